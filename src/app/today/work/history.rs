//! The committed part of the work, branch by branch.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use super::amends;
use super::branches::Tip;
use super::change::Commit;
use super::log::{self, Logged};
use super::question::{Authors, Question};
use super::records::Record;
use super::repository::Scratch;
use super::sum::{Sum, is_same};
use crate::app::os::git::{self, Error};

/// What the commits of one branch have done.
#[derive(Default, Clone)]
pub struct History {
    /// Newest first.
    pub commits: Vec<Arc<Commit>>,
    pub sum: Sum,
    /// When each file was last committed.
    pub times: HashMap<PathBuf, SystemTime>,
    /// Whether a shallow clone lacks the parent of one of them.
    pub is_cut_off: bool,
}

/// A commit, and the place of the tip that it counts for.
type Claimed = (usize, Logged);

/// The history of each of the `tips`. A commit counts for the first that has it, or a copy of it.
pub fn read(scratch: &Scratch, tips: &[Tip], question: Question) -> Result<Vec<History>, Error> {
    let heads = tips.iter().filter_map(|tip| tip.commit.as_ref());
    let mut all = claim(log::since(scratch, question.first.start(), heads)?, tips);
    if question.authors == Authors::Me {
        let own = own_addresses(scratch)?;
        let is_own = |email: &String| own.iter().any(|own| own.eq_ignore_ascii_case(email));
        all.retain(|(_, logged)| logged.emails.iter().any(is_own));
    }
    let Amended { added, undone } = amended(scratch, tips, &all, question)?;
    all.retain(|(_, logged)| question.covers(logged.time));

    let mut histories = vec![History::default(); tips.len()];
    let shallow =
        std::fs::read_to_string(scratch.repository.common.join("shallow")).unwrap_or_default();
    for (tip, _) in all.extract_if(.., |(_, logged)| shallow.contains(&logged.id)) {
        histories[tip].is_cut_off = true;
    }
    let mut commits: Vec<_> = all.iter_mut().map(|(_, logged)| logged).collect();
    log::add_records(scratch, &mut commits)?;
    for (tip, logged) in added
        .into_iter()
        .chain(without_copies(all).into_iter().rev())
    {
        histories[tip].add(scratch, logged);
    }
    for (tip, record) in undone {
        histories[tip].sum.add(scratch, &record);
    }
    for history in &mut histories {
        history.commits.reverse();
    }
    Ok(histories)
}

/// The user's addresses, and those that the mailmap makes of them.
fn own_addresses(scratch: &Scratch) -> Result<Vec<String>, Error> {
    let mut own = scratch.repository.emails.clone();
    let contacts = own.iter().map(|email| format!("<{email}>"));
    let mapped = git::run(scratch.reading(&["check-mailmap"]).args(contacts), &[])?;
    for contact in String::from_utf8_lossy(&mapped).lines() {
        own.extend(contact.rsplit(['<', '>']).nth(1).map(str::to_owned));
    }
    Ok(own)
}

/// The commits by their tips, and for each tip in the order of the log.
fn claim(log: Vec<Logged>, tips: &[Tip]) -> Vec<Claimed> {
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
    claimed.sort_by_key(|(owner, _)| *owner);
    claimed
}

/// A cherry-pick and a rebase keep a commit's author, time, subject and files.
fn without_copies(all: Vec<Claimed>) -> Vec<Claimed> {
    let mut kept: Vec<Claimed> = Vec::new();
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    for (tip, logged) in all {
        let paths: Vec<_> = logged
            .records
            .iter()
            .map(|record| record.path.clone())
            .collect();
        let key = (
            logged.emails[0].clone(),
            logged.time,
            logged.subject.clone(),
            paths,
        );
        let places = alike.entry(key).or_default();
        // A script may make several such commits in one second, one on top of the other.
        let is_parent = |&place: &usize| kept[place].1.parents.contains(&logged.id);
        if places.is_empty() || places.iter().any(is_parent) {
            places.push(kept.len());
            kept.push((tip, logged));
        }
    }
    kept
}

/// What amends on other days than their commits' mean for the work.
#[derive(Default)]
struct Amended {
    /// Amends of earlier commits, each as a commit of its own, the oldest first.
    added: Vec<Claimed>,
    /// The changes that take later amends back.
    undone: Vec<(usize, Record)>,
}

fn amended(
    scratch: &Scratch,
    tips: &[Tip],
    all: &[Claimed],
    question: Question,
) -> Result<Amended, Error> {
    let mut files = Vec::new();
    for tip in tips {
        let control = tip.top.as_deref().and_then(git::control_folder);
        files.extend(control.map(|folder| folder.join("logs/HEAD")));
        let logs = scratch.repository.common.join("logs/refs/heads");
        files.extend(tip.branch.as_ref().map(|name| logs.join(name)));
    }
    let amends = amends::since(question.first.start(), &files);
    let made = log::exactly(scratch, amends.iter().map(|amend| &amend.new))?;
    let mut amended = Amended::default();
    for amend in &amends {
        let Some(made) = made.iter().find(|made| made.id == amend.new) else {
            continue;
        };
        let is_its_heir =
            |(_, logged): &&Claimed| logged.time == made.time && logged.emails == made.emails;
        let heirs = all.iter().filter(is_its_heir);
        let Some((tip, heir)) = heirs.min_by_key(|(_, logged)| logged.subject != made.subject)
        else {
            continue;
        };
        match (question.covers(heir.time), question.covers(amend.time)) {
            (false, true) => {
                let records = log::between(scratch, &amend.old, &amend.new).unwrap_or_default();
                let subject = format!("{} (amended)", heir.subject);
                if !records.is_empty() {
                    amended.added.push((
                        *tip,
                        Logged {
                            time: amend.time,
                            subject,
                            records,
                            ..heir.clone()
                        },
                    ));
                }
            }
            (true, false) => {
                let records = log::between(scratch, &amend.new, &amend.old).unwrap_or_default();
                amended
                    .undone
                    .splice(..0, records.into_iter().map(|record| (*tip, record)));
            }
            _ => {}
        }
    }
    Ok(amended)
}

impl History {
    /// Takes in the next commit, from the oldest on.
    fn add(&mut self, scratch: &Scratch, mut logged: Logged) {
        let repository = scratch.repository;
        for record in &logged.records {
            self.sum.add(scratch, record);
        }
        logged.records.retain(|record| {
            record.from.is_some() || !is_same(record.old.as_ref(), record.new.as_ref())
        });
        for path in logged.records.iter().flat_map(Record::paths) {
            let time = self.times.entry(path.clone()).or_insert(logged.time);
            *time = logged.time.max(*time);
        }
        let is_elsewhere = repository.scope().as_os_str() != "." || logged.parents.len() > 1;
        if logged.records.is_empty() && is_elsewhere {
            return;
        }
        let change = |record: &Record| Arc::new(record.change(repository, logged.time));
        self.commits.push(Arc::new(Commit {
            changes: logged.records.iter().map(change).collect(),
            id: logged.id,
            time: logged.time,
            author: logged.author,
            subject: logged.subject,
        }));
    }
}
