//! The work in one repository, kept current.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::{Days, NaiveDate};

use super::branches::{self, Tip};
use super::change::{Change, Content};
use super::compare::{self, Pairs, Patch};
use super::history::{self, History};
use super::question::{Authors, Branches, Period, Question};
use super::repository::Repository;
use super::state::State;
use super::summary::Summary;
use super::uncommitted;
use crate::app::os::clock::Clock;
use crate::app::os::git::{self, Error};

/// With more paths than this, looking at everything is quicker than naming them.
const MOST_PATHS: usize = 100;

/// What is known of one work tree, and of the branches that it answers for.
pub struct Tracker {
    question: Question,
    tips: Vec<Tip>,
    /// For each of the tips.
    histories: Vec<History>,
    own: Branch,
    others: Vec<Branch>,
}

/// One branch, with the work tree that it is seen from.
struct Branch {
    repository: Repository,
    tip: Tip,
    state: State,
}

impl Tracker {
    pub fn new(top: &Path, root: &Path, question: Question) -> Result<Self, Error> {
        let repository = Repository::open(top, root)?;
        if question.authors == Authors::Me && repository.emails.is_empty() {
            return Err(Error::NoIdentity);
        }
        let own = Branch {
            repository,
            tip: Tip::default(),
            state: State::default(),
        };
        let mut tracker = Self {
            question,
            tips: Vec::new(),
            histories: Vec::new(),
            own,
            others: Vec::new(),
        };
        tracker.look_at_all()?;
        Ok(tracker)
    }

    /// Takes in a commit, a checkout, or anything else.
    pub fn look_at_all(&mut self) -> Result<(), Error> {
        let question = self.question;
        let repository = &self.own.repository;
        let tips = branches::tips(repository, question.branches)?;
        let is_own = |tip: &Tip| tip.top.as_deref() == Some(&*repository.top);
        let place = tips.iter().position(is_own).ok_or(Error::NoWorkTree)?;
        let scratch = repository.scratch()?;
        let read_histories = || history::read(&scratch, &tips, question);
        let (histories, uncommitted) = git::beside(
            || (tips != self.tips).then(read_histories).transpose(),
            || {
                uncommitted::find(
                    &scratch,
                    tips[place].commit.as_deref(),
                    &[repository.scope()],
                )
            },
        );
        if let Some(histories) = histories? {
            self.histories = histories;
        }
        let state = &mut self.own.state;
        state.history = self.histories[place].clone();
        state.uncommitted = uncommitted?;
        state.drop_touched(&scratch, question, |_| true)?;
        state.compare(&scratch, question, &[])?;

        self.others.clear();
        // Of several work trees, the first answers for all that have no tracker.
        if place == 0 && question.branches == Branches::All {
            for (tip, history) in tips.iter().zip(&self.histories).skip(1) {
                if tip.top.is_some() || !history.commits.is_empty() {
                    self.others
                        .push(Branch::read(repository, tip, history, question)?);
                }
            }
        }
        self.own.tip = tips[place].clone();
        self.tips = tips;
        Ok(())
    }

    /// Takes in changes to the files or folders at these absolute paths.
    pub fn look_at(&mut self, paths: &[&Path]) -> Result<(), Error> {
        if paths.len() > MOST_PATHS {
            return self.look_at_all();
        }
        let Branch {
            repository,
            tip,
            state,
        } = &mut self.own;
        let paths: Vec<_> = paths
            .iter()
            .flat_map(|path| path.strip_prefix(&repository.top))
            .collect();
        let scratch = repository.scratch()?;
        let found = uncommitted::find(&scratch, tip.commit.as_deref(), &paths)?;
        let is_news = |known: &Path| paths.iter().any(|path| known.starts_with(path));
        state.uncommitted.retain(|known, _| !is_news(known));
        state.uncommitted.extend(found);
        state.drop_touched(&scratch, self.question, is_news)?;
        state.compare(&scratch, self.question, &paths)
    }

    pub fn summary(&self) -> Summary {
        self.own.summary(self.question)
    }

    /// The other branches that have work, but for those whose work tree `is_tracked`.
    pub fn other_summaries(&self, is_tracked: impl Fn(&Path) -> bool) -> Vec<Summary> {
        let mut summaries = Vec::new();
        for branch in self.untracked(&is_tracked) {
            let mut summary = branch.summary(self.question);
            let repository = &branch.repository;
            for change in summary
                .changes
                .iter_mut()
                .filter(|change| change.new == Content::Disk)
            {
                let below = change
                    .path
                    .strip_prefix(repository.place())
                    .unwrap_or(&change.path);
                let file = repository.top.join(repository.scope()).join(below);
                Arc::make_mut(change).new = Content::Elsewhere(file);
            }
            summary.top = Arc::clone(&self.own.repository.top);
            if !summary.is_idle() {
                summaries.push(summary);
            }
        }
        summaries
    }

    fn untracked(&self, is_tracked: impl Fn(&Path) -> bool) -> impl Iterator<Item = &Branch> {
        self.others
            .iter()
            .filter(move |branch| !branch.tip.top.as_deref().is_some_and(&is_tracked))
    }

    /// The changes that `is_wanted` picks, as a patch. Those whose content is not known are left out.
    pub fn patch(
        &self,
        purpose: Patch,
        is_wanted: impl Fn(&Change) -> bool,
        is_tracked: impl Fn(&Path) -> bool,
    ) -> Result<Vec<u8>, Error> {
        let mut patch = Vec::new();
        for Branch {
            repository, state, ..
        } in [&self.own].into_iter().chain(self.untracked(is_tracked))
        {
            let mut pairs = Pairs::new();
            for (record, time) in state.work(self.question) {
                let change = record.change(repository, time);
                if is_wanted(&change) && !change.is_hidden() {
                    let pair =
                        |path: &PathBuf| Some((path.clone(), state.compared.get(path)?.0.clone()));
                    pairs.extend(record.paths().filter_map(pair));
                }
            }
            patch.extend(compare::patch(
                &repository.scratch()?,
                &pairs,
                purpose,
                self.question.whitespace,
            )?);
        }
        Ok(patch)
    }
}

impl Branch {
    fn read(
        own: &Repository,
        tip: &Tip,
        history: &History,
        question: Question,
    ) -> Result<Self, Error> {
        let repository = own.at(tip.top.as_deref().unwrap_or(&own.top));
        let scratch = repository.scratch()?;
        let mut state = State::default();
        state.history = history.clone();
        state.uncommitted = match tip.top {
            Some(_) => uncommitted::find(&scratch, tip.commit.as_deref(), &[repository.scope()])?,
            None => BTreeMap::new(),
        };
        state.drop_touched(&scratch, question, |_| true)?;
        state.compare(&scratch, question, &[])?;
        Ok(Self {
            repository,
            tip: tip.clone(),
            state,
        })
    }

    fn summary(&self, question: Question) -> Summary {
        let Self {
            repository,
            tip,
            state,
        } = self;
        let cut_off = "this clone is shallow, so what its oldest commit changed is not known";
        let mut summary = Summary {
            head: tip.commit.clone(),
            branch: tip.branch.clone(),
            commits: state.history.commits.clone(),
            caveat: state.history.is_cut_off.then_some(cut_off),
            ..Summary::new(&repository.top, repository.place())
        };
        for (record, time) in state.work(question) {
            let change = Arc::new(record.change(repository, time));
            if record.paths().any(|path| state.on_disk(path).is_some()) {
                summary.uncommitted.push(change.path.clone());
            }
            summary.changes.push(change);
        }
        summary
    }
}

/// The latest day before the first of `question` with work in one of these work trees.
pub fn last_working_day(
    tops: &[PathBuf],
    root: &Path,
    question: Question,
    clock: Clock,
) -> Option<NaiveDate> {
    // Each step looks twice as far back, up to about eleven years.
    const STEPS: u32 = 12;
    let back = |days| Some(clock.day(question.first.date().checked_sub_days(Days::new(days))?));
    for step in 0..STEPS {
        let window = Question {
            first: back((2 << step) - 1)?,
            last: back(1 << step)?,
            period: Period::Earlier,
            ..question
        };
        let mut latest = None;
        for tracker in tops.iter().flat_map(|top| Tracker::new(top, root, window)) {
            for summary in tracker
                .other_summaries(|_| false)
                .into_iter()
                .chain([tracker.summary()])
            {
                let commits = summary.commits.iter().map(|commit| commit.time);
                latest = latest.max(
                    commits
                        .chain(summary.changes.iter().map(|change| change.time))
                        .max(),
                );
            }
        }
        if let Some(time) = latest {
            return Some(clock.local(time).date_naive());
        }
    }
    None
}
