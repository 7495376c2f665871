//! The committed part of the work, branch by branch.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use super::branches::{self, Tip, Unfinished};
use super::caveat::Caveat;
use super::change::{Commit, Remark};
use super::lineage::{Lineage, Step};
use super::log::{self, Detail, Logged};
use super::question::{Authors, Base, Branches, DayRange, Question, Span};
use super::records::Record;
use super::repository::Scratch;
use super::sum::{Sum, is_same};
use super::{compare, reflog, twins};
use crate::app::os::git::{self, Error};

/// What the commits of one branch have done.
#[derive(Default, Clone)]
pub struct History {
    /// Newest first.
    pub commits: Vec<Arc<Commit>>,
    pub sum: Sum,
    /// When each file was last committed.
    pub times: HashMap<PathBuf, SystemTime>,
    /// The commits that the work has started from, the oldest first.
    pub starts: Vec<String>,
    /// The name of what the branch is compared with, unless the work is that of some days.
    pub base: Option<String>,
    pub caveats: Vec<Caveat>,
}

/// A commit or a step, and the place of the tip that it counts for.
type Claimed<T> = (usize, T);

/// The history of each of the `tips`. A change counts for the first that has it, or a copy of it.
pub fn read(scratch: &Scratch, tips: &[Tip], question: &Question) -> Result<Vec<History>, Error> {
    match &question.span {
        Span::Days(days) => of_days(scratch, tips, *days, question),
        Span::Branch(base) => Ok(vec![of_branch(scratch, &tips[0], base, question.authors)?]),
    }
}

fn of_days(
    scratch: &Scratch,
    tips: &[Tip],
    days: DayRange,
    question: &Question,
) -> Result<Vec<History>, Error> {
    let heads = tips.iter().filter_map(|tip| tip.commit.as_ref());
    let mut recent = claim(log::since(scratch, days.first.start(), heads)?, tips);
    let has_remote_work = recent.iter().any(|(tip, _)| tips[*tip].is_remote);
    let addresses = if question.authors == Authors::Me || has_remote_work {
        user_addresses(scratch)?
    } else {
        Vec::new()
    };
    recent.retain(|(tip, logged)| !tips[*tip].is_remote || logged.author.has_one_of(&addresses));

    let mut histories = vec![History::default(); tips.len()];
    let mut steps = steps(scratch, tips, recent, days, &mut histories)?;
    if question.authors == Authors::Me {
        steps.retain(|(_, step)| step.logged.author.has_one_of(&addresses));
    }
    let shallow = scratch.shallow_commits();
    for (tip, _) in steps.extract_if(.., |(_, step)| shallow.contains(&step.logged.id)) {
        histories[tip].caveats.push(Caveat::Shallow);
    }
    let whole = steps.iter_mut().filter(|(_, step)| step.is_whole);
    let mut whole: Vec<_> = whole.map(|(_, step)| &mut step.logged).collect();
    log::add_records(scratch, &mut whole, Detail::Lines)?;
    let mut steps = without_copies(scratch, steps);
    // Commits that were rewritten since fit each other in the order in which they were made.
    if steps
        .iter()
        .any(|(_, step)| step.shown_id != step.logged.id)
    {
        steps.sort_by_key(|(_, step)| step.order);
    }
    for (tip, step) in steps {
        histories[tip].starts.extend(step.starts);
        histories[tip].add(scratch, step.logged, step.shown_id);
    }

    if tips[0].stash.is_some() {
        histories[0].caveats.extend(stashes(scratch, days));
    }
    for (tip, history) in tips.iter().zip(&mut histories) {
        let is_rebasing = matches!(tip.unfinished, Some(Unfinished::Rebase(_)));
        if is_rebasing && question.branches == Branches::CheckedOut {
            history.caveats.push(Caveat::Rebasing);
        }
        history.commits.reverse();
        history.caveats.dedup();
    }
    Ok(histories)
}

/// The work of the days in the `recent` commits. What cannot be told is added to the `histories`.
fn steps(
    scratch: &Scratch,
    tips: &[Tip],
    recent: Vec<Claimed<Logged>>,
    days: DayRange,
    histories: &mut [History],
) -> Result<Vec<Claimed<Step>>, Error> {
    if recent.is_empty() {
        return Ok(Vec::new());
    }
    let mut active = Vec::new();
    for (place, tip) in tips.iter().enumerate() {
        if tip.top.is_some() || recent.iter().any(|(owner, _)| *owner == place) {
            active.push(tip);
        }
    }
    let commits: Vec<_> = recent.iter().map(|(_, logged)| logged).collect();
    let mut lineage = Lineage::read(scratch, &active, &commits, days)?;
    let mut steps = Vec::new();
    let mut doubtful = vec![Vec::new(); tips.len()];
    for (tip, logged) in &recent {
        let found = lineage.steps(logged)?;
        steps.extend(found.known.into_iter().map(|step| (*tip, step)));
        if found.is_doubtful {
            doubtful[*tip].push(logged.id.clone());
        }
    }
    for (history, ids) in histories.iter_mut().zip(doubtful) {
        if !ids.is_empty() {
            history.caveats.push(Caveat::Rewritten(ids));
        }
    }
    Ok(steps)
}

fn of_branch(
    scratch: &Scratch,
    tip: &Tip,
    base: &Base,
    authors: Authors,
) -> Result<History, Error> {
    let (name, base) = branches::find_base(&scratch.repository.top, base)?;
    let Some(head) = &tip.commit else {
        return Err(Error::Unrelated(name));
    };
    let Ok(Some(fork)) = scratch.line(&["merge-base", head, &base]) else {
        return Err(Error::Unrelated(name));
    };
    let mut log = log::beyond(scratch, &base, head)?;
    if authors == Authors::Me {
        let addresses = user_addresses(scratch)?;
        log.retain(|logged| logged.author.has_one_of(&addresses));
    }
    log::add_records(scratch, &mut Vec::from_iter(&mut log), Detail::Lines)?;

    let latest = log.iter().map(|logged| logged.time).max();
    let mut history = History::default();
    for logged in log.into_iter().rev() {
        let id = logged.id.clone();
        match authors {
            Authors::Me => history.add(scratch, logged, id),
            Authors::All => history.list(scratch, logged, id),
        }
    }
    if authors == Authors::All {
        let records = match log::between(scratch, &fork, head) {
            Err(Error::Failed(_)) if scratch.repository.is_partial => {
                return Err(Error::LacksBase(name));
            }
            records => records?,
        };
        history.sum.pairs = compare::pairs_of(&records);
        for path in history.sum.pairs.keys() {
            // A merge may have changed a file that no other commit has.
            let time = latest.unwrap_or(SystemTime::UNIX_EPOCH);
            history.times.entry(path.clone()).or_insert(time);
        }
    }
    history.commits.reverse();
    history.starts = vec![fork];
    history.base = Some(name);
    Ok(history)
}

/// The user's addresses, and those that the mailmap makes of them.
fn user_addresses(scratch: &Scratch) -> Result<Vec<String>, Error> {
    let mut addresses = scratch.repository.emails.clone();
    if addresses.is_empty() {
        return Ok(addresses);
    }
    let contacts = addresses.iter().map(|email| format!("<{email}>"));
    let mapped = git::run(scratch.reading(&["check-mailmap"]).args(contacts), &[])?;
    for contact in String::from_utf8_lossy(&mapped).lines() {
        addresses.extend(contact.rsplit(['<', '>']).nth(1).map(str::to_owned));
    }
    Ok(addresses)
}

/// The commits by their tips, and for each tip the oldest first.
fn claim(log: Vec<Logged>, tips: &[Tip]) -> Vec<Claimed<Logged>> {
    let mut owners = HashMap::new();
    for (place, tip) in tips.iter().enumerate().rev() {
        owners.extend(tip.commit.clone().map(|id| (id, place)));
    }
    let mut claimed = Vec::new();
    for logged in log {
        let owner = owners.get(&logged.id).copied().unwrap_or(0);
        for parent in &logged.parents {
            let known = owners.entry(parent.clone()).or_insert(owner);
            *known = owner.min(*known);
        }
        claimed.push((owner, logged));
    }
    claimed.reverse();
    claimed.sort_by_key(|(owner, _)| *owner);
    claimed
}

/// A cherry-pick and a rebase keep a commit's author, time, subject and patch. This finds the copies
/// whose times do not tell which was made from which.
fn without_copies(scratch: &Scratch, all: Vec<Claimed<Step>>) -> Vec<Claimed<Step>> {
    let commits = Vec::from_iter(all.iter().map(|(_, step)| &step.logged));
    let patches = twins::patches(scratch, &commits);
    let mut kept: Vec<Claimed<Step>> = Vec::new();
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    for (tip, step) in all {
        let logged = &step.logged;
        let key = (twins::label(logged), patches.get(&logged.id));
        let places = alike.entry(key).or_default();
        // A script may make several such commits in one second, one on top of the other.
        let follows_its_twin = places
            .iter()
            .any(|&place| logged.parents.contains(&kept[place].1.logged.id));
        if places.is_empty() || follows_its_twin || !step.is_whole {
            places.push(kept.len());
            kept.push((tip, step));
        }
    }
    kept
}

/// The stashes that were made in the days, and that hold files of the root.
fn stashes(scratch: &Scratch, days: DayRange) -> Vec<Caveat> {
    let repository = scratch.repository;
    let entries = reflog::read(&repository.top, &["refs/stash".to_owned()]);
    let mut stashes = Vec::new();
    for (number, entry) in entries.iter().enumerate() {
        if !days.covers(entry.time) {
            continue;
        }
        let id = &entry.id;
        let tracked = log::between(scratch, &format!("{id}^1"), id);
        // Untracked files are in a third parent, if there are any.
        let untracked = scratch
            .tree_or_empty(None)
            .and_then(|empty| log::between(scratch, &empty, &format!("{id}^3")));
        let records = tracked.into_iter().chain(untracked).flatten();
        let paths = BTreeSet::from_iter(records.map(|record| repository.in_root(&record.path)));
        if !paths.is_empty() {
            let paths = Vec::from_iter(paths);
            stashes.push(Caveat::Stash { number, paths });
        }
    }
    stashes
}

impl History {
    /// Takes in the next commit, from the oldest on. It is listed under `id`.
    fn add(&mut self, scratch: &Scratch, logged: Logged, id: String) {
        for record in &logged.records {
            self.sum.add(scratch, record);
            if record.remark == Some(Remark::IncludesOthers) {
                self.sum.mixed.insert(record.path.clone());
            }
        }
        self.list(scratch, logged, id);
    }

    /// Like `add`, without adding its changes to the sum.
    fn list(&mut self, scratch: &Scratch, mut logged: Logged, id: String) {
        let repository = scratch.repository;
        if logged.is_unreadable {
            self.caveats.push(Caveat::LacksTrees);
        }
        logged.records.retain(|record| {
            record.from.is_some() || !is_same(record.old.as_ref(), record.new.as_ref())
        });
        for path in logged.records.iter().flat_map(Record::paths) {
            let time = self.times.entry(path.clone()).or_insert(logged.time);
            *time = logged.time.max(*time);
        }
        let is_elsewhere = repository.scope().as_os_str() != "." || logged.is_merge();
        if logged.records.is_empty() && is_elsewhere {
            return;
        }
        let changes = logged
            .records
            .iter()
            .map(|record| Arc::new(record.change(repository, logged.time)));
        self.commits.push(Arc::new(Commit {
            changes: changes.collect(),
            id,
            time: logged.time,
            author: logged.author.name,
            subject: logged.subject,
        }));
    }
}
