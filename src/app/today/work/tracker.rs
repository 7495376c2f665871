//! The work in one repository, kept current.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use chrono::{Days, NaiveDate};

use super::branches::{self, Tip};
use super::change::{Change, Content};
use super::compare::{self, Pairs, Patch};
use super::history::{self, History};
use super::patch::{self, BranchPatch};
use super::question::{Authors, Branches, DayRange, Period, Question, Span};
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
    checked_out: Branch,
    others: Vec<Branch>,
}

/// One branch, with the work tree that it is seen from.
struct Branch {
    repository: Repository,
    tip: Tip,
    state: State,
}

impl Tracker {
    pub fn new(top: &Path, root: &Path, question: &Question) -> Result<Self, Error> {
        let repository = Repository::open(top, root)?;
        if question.authors == Authors::Me && repository.emails.is_empty() {
            return Err(Error::NoIdentity);
        }
        let checked_out = Branch {
            repository,
            tip: Tip::default(),
            state: State::default(),
        };
        let mut tracker = Self {
            question: question.clone(),
            tips: Vec::new(),
            histories: Vec::new(),
            checked_out,
            others: Vec::new(),
        };
        tracker.look_at_all()?;
        Ok(tracker)
    }

    /// Takes in a commit, a checkout, or anything else.
    pub fn look_at_all(&mut self) -> Result<(), Error> {
        let question = &self.question;
        let repository = &self.checked_out.repository;
        let tips = branches::tips(repository, question)?;
        let place = tips
            .iter()
            .position(|tip| tip.top.as_deref() == Some(&*repository.top));
        let place = place.ok_or(Error::NoWorkTree)?;
        let scratch = repository.scratch()?;
        let (histories, uncommitted) = git::beside(
            || {
                if tips == self.tips {
                    return Ok(None);
                }
                history::read(&scratch, &tips, question).map(Some)
            },
            || {
                uncommitted::find(
                    &scratch,
                    &tips[place],
                    &question.span,
                    &[repository.scope()],
                )
            },
        );
        if let Some(histories) = histories? {
            self.histories = histories;
        }
        let state = &mut self.checked_out.state;
        state.history = self.histories[place].clone();
        state.uncommitted = uncommitted?;
        state.drop_touched(&scratch, question, |_| true)?;
        state.compare(&scratch, question, &[])?;

        self.others.clear();
        // Of several work trees, the first answers for all that have no tracker.
        if place == 0 && question.branches == Branches::All {
            for (tip, history) in tips.iter().zip(&self.histories).skip(1) {
                if tip.top.is_some() || !history.commits.is_empty() || !history.caveats.is_empty() {
                    self.others
                        .push(Branch::read(repository, tip, history, question)?);
                }
            }
        }
        self.checked_out.tip = tips[place].clone();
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
        } = &mut self.checked_out;
        let paths: Vec<_> = paths
            .iter()
            .flat_map(|path| path.strip_prefix(&repository.top))
            .collect();
        let scratch = repository.scratch()?;
        let found = uncommitted::find(&scratch, tip, &self.question.span, &paths)?;
        let is_news = |known: &Path| paths.iter().any(|path| known.starts_with(path));
        state.uncommitted.retain(|known, _| !is_news(known));
        state.uncommitted.extend(found);
        state.drop_touched(&scratch, &self.question, is_news)?;
        state.compare(&scratch, &self.question, &paths)
    }

    pub fn summary(&self) -> Summary {
        self.checked_out.summary(&self.question)
    }

    /// The other branches that have work, except those whose work tree `is_tracked`.
    pub fn other_summaries(&self, is_tracked: impl Fn(&Path) -> bool) -> Vec<Summary> {
        let mut summaries = Vec::new();
        for branch in self.untracked(&is_tracked) {
            let mut summary = branch.summary(&self.question);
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
            summary.top = Arc::clone(&self.checked_out.repository.top);
            if !summary.is_idle() || !summary.caveats.is_empty() {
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

    /// The changes that `is_wanted` picks, as a patch for each branch that has any.
    pub fn patches(
        &self,
        purpose: Patch,
        is_wanted: impl Fn(&Path) -> bool,
        is_tracked: impl Fn(&Path) -> bool,
    ) -> Result<Vec<BranchPatch>, Error> {
        let mut patches = Vec::new();
        for branch in [&self.checked_out]
            .into_iter()
            .chain(self.untracked(is_tracked))
        {
            patches.push(branch.patch(&self.question, purpose, &is_wanted)?);
        }
        patches.retain(|patch| !patch.text.is_empty());
        Ok(patches)
    }
}

impl Branch {
    fn read(
        main: &Repository,
        tip: &Tip,
        history: &History,
        question: &Question,
    ) -> Result<Self, Error> {
        let repository = main.at(tip.top.as_deref().unwrap_or(&main.top));
        let scratch = repository.scratch()?;
        let mut state = State::default();
        state.history = history.clone();
        state.uncommitted = match tip.top {
            Some(_) => uncommitted::find(&scratch, tip, &question.span, &[repository.scope()])?,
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

    fn summary(&self, question: &Question) -> Summary {
        let Self {
            repository,
            tip,
            state,
        } = self;
        let mut summary = Summary {
            head: tip.commit.clone(),
            branch: tip.branch.clone(),
            base: state.history.base.clone(),
            commits: state.history.commits.clone(),
            caveats: state.history.caveats.clone(),
            ..Summary::new(&repository.top, repository.place())
        };
        for (record, time) in state.work(question) {
            summary.changes.push(Arc::new(Change {
                is_uncommitted: record.paths().any(|path| state.on_disk(path).is_some()),
                ..record.change(repository, time)
            }));
        }
        summary
    }

    /// The changes whose content is not known are left out.
    fn patch(
        &self,
        question: &Question,
        purpose: Patch,
        is_wanted: impl Fn(&Path) -> bool,
    ) -> Result<BranchPatch, Error> {
        let mut pairs = Pairs::new();
        for (record, time) in self.state.work(question) {
            let change = record.change(&self.repository, time);
            if !is_wanted(&change.path) || change.is_hidden() {
                continue;
            }
            for path in record.paths() {
                if let Some((pair, _)) = self.state.compared.get(path) {
                    pairs.insert(path.clone(), pair.clone());
                }
            }
        }
        let scratch = self.repository.scratch()?;
        let mut starts = self.state.history.starts.clone();
        starts.extend(self.tip.commit.clone());
        let footing = patch::fit(&scratch, &mut pairs, &starts)?;
        Ok(BranchPatch {
            title: self.summary(question).title(),
            text: compare::patch(&scratch, &pairs, purpose, question.whitespace)?,
            footing,
        })
    }
}

/// The latest day before `date` on which one of these work trees has work such as `question` asks for.
pub fn last_working_day(
    tops: &[PathBuf],
    root: &Path,
    date: NaiveDate,
    question: &Question,
    clock: Clock,
) -> Option<NaiveDate> {
    // Each step looks twice as far back, up to about eleven years.
    const STEPS: u32 = 12;
    for step in 0..STEPS {
        let window = Question {
            span: Span::Days(DayRange {
                first: clock.day(date.checked_sub_days(Days::new((2 << step) - 1))?),
                last: clock.day(date.checked_sub_days(Days::new(1 << step))?),
                period: Period::Earlier,
            }),
            ..*question
        };
        let mut times = Vec::new();
        for tracker in tops.iter().flat_map(|top| Tracker::new(top, root, &window)) {
            let mut summaries = tracker.other_summaries(|_| false);
            summaries.push(tracker.summary());
            for summary in summaries {
                times.extend(summary.commits.iter().map(|commit| commit.time));
                times.extend(summary.changes.iter().map(|change| change.time));
            }
        }
        if let Some(time) = times.into_iter().max() {
            return Some(clock.local(time).date_naive());
        }
    }
    None
}
