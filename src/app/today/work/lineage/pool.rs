//! The recent commits of the branches and of their reflogs, and which is a version of which.

use std::collections::HashMap;
use std::time::SystemTime;

use crate::app::today::work::log::Logged;
use crate::app::today::work::reflog::{Entry, Making};
use crate::app::today::work::twins::{self, Label, Patches};

/// The place of a commit in a [`Pool`]. A commit that was made later has a higher one.
pub type Index = usize;

/// What an amend, a rebase and a cherry-pick leave of a commit, unless its message is changed.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Signature {
    label: Label,
    /// A script may make several such commits in one second, one on top of the other.
    repetition: usize,
}

/// A commit with what the pool knows of it.
pub struct Member {
    pub logged: Logged,
    /// The first commit that has the same signature.
    pub identity: Index,
    /// The commit that was rewritten into this one.
    pub predecessor: Option<Index>,
    /// What its first entry in a reflog says, if it has any.
    pub making: Option<Making>,
    pub parents: Vec<Index>,
    signature: Signature,
}

/// Commits in the order in which they were made, whether or not a branch still has them.
pub struct Pool {
    pub members: Vec<Member>,
    indexes: HashMap<String, Index>,
}

/// A commit and its ancestors.
pub struct Line(Vec<bool>);

impl Line {
    /// Whether it has this commit, or another with the same identity.
    pub fn has(&self, member: &Member) -> bool {
        self.0[member.identity]
    }
}

impl Pool {
    /// Both lists have the newest first.
    pub fn new(mut log: Vec<Logged>, reflog: &[Entry], patches: &Patches) -> Self {
        let mut first_entries = HashMap::new();
        for (position, entry) in reflog.iter().rev().enumerate() {
            let first = (position, entry.making);
            let (_, making) = first_entries.entry(&entry.id).or_insert(first);
            // In the same second, another reflog may have gone first.
            if *making == Making::Unknown {
                *making = entry.making;
            }
        }
        // Within one second, only the reflog knows the order.
        log.reverse();
        log.sort_by_key(|logged| {
            let position = first_entries.get(&logged.id).map(|(position, _)| *position);
            (logged.committed, position)
        });

        let ids = log.iter().map(|logged| logged.id.clone());
        let mut pool = Self {
            members: Vec::new(),
            indexes: ids.zip(0..).collect(),
        };
        let mut identities = HashMap::new();
        let mut authored: HashMap<_, Vec<Index>> = HashMap::new();
        for (index, logged) in log.into_iter().enumerate() {
            let parents = logged.parents.iter();
            let parents: Vec<_> = parents.filter_map(|id| pool.index_of(id)).collect();
            let siblings = authored.entry((logged.author.emails[0].clone(), logged.time));
            let siblings = siblings.or_default();
            let original = pool.with_same_patch(&logged, siblings, patches);
            let signature = match original {
                Some(original) => pool.members[original].signature.clone(),
                None => pool.signature_of(&logged, &parents),
            };
            let mut member = Member {
                identity: *identities.entry(signature.clone()).or_insert(index),
                predecessor: None,
                making: first_entries.get(&logged.id).map(|(_, making)| *making),
                logged,
                parents,
                signature,
            };
            member.predecessor = original.or_else(|| pool.predecessor_of(&member, siblings));
            siblings.push(index);
            pool.members.push(member);
        }
        pool
    }

    pub fn index_of(&self, id: &str) -> Option<Index> {
        self.indexes.get(id).copied()
    }

    fn signature_of(&self, logged: &Logged, parents: &[Index]) -> Signature {
        let mut signature = Signature {
            label: twins::label(logged),
            repetition: 0,
        };
        if let Some(parent) = parents.first().and_then(|&index| self.members.get(index))
            && parent.logged.time == logged.time
            && parent.logged.subject == logged.subject
        {
            signature.repetition = parent.signature.repetition + 1;
        }
        signature
    }

    /// The latest of the `siblings` that a commit is a copy of, if their patches leave no doubt.
    fn with_same_patch(
        &self,
        logged: &Logged,
        siblings: &[Index],
        patches: &Patches,
    ) -> Option<Index> {
        let patch = patches.get(&logged.id)?;
        let mut alike = siblings.to_vec();
        alike.retain(|&index| patches.get(&self.members[index].logged.id) == Some(patch));
        let latest = *alike.last()?;
        let identity = self.members[latest].identity;
        let is_one_commit = alike
            .iter()
            .all(|&index| self.members[index].identity == identity);
        if logged.committed > logged.time && is_one_commit {
            Some(latest)
        } else {
            None
        }
    }

    /// `siblings` are the earlier commits that the same author has authored at the same time.
    fn predecessor_of(&self, member: &Member, siblings: &[Index]) -> Option<Index> {
        let is_later = member.logged.committed > member.logged.time;
        let mut best = None;
        for &index in siblings {
            let sibling = &self.members[index];
            let has_same_identity = sibling.identity == member.identity;
            let has_same_parents = sibling.logged.parents == member.logged.parents;
            // A commit that is rebased onto its own first version looks like a repetition of that.
            let is_namesake =
                sibling.logged.subject == member.logged.subject && !member.parents.contains(&index);
            // Commits that a script has made in one second look alike without being versions.
            let is_version = match member.making {
                Some(Making::Edited) => has_same_identity || has_same_parents,
                Some(Making::Copied) => has_same_identity || is_later && is_namesake,
                Some(Making::New) => is_later && has_same_identity && has_same_parents,
                Some(Making::Unknown) | None => is_later && has_same_identity,
            };
            if is_version {
                best = best.max(Some((has_same_identity, has_same_parents, index)));
            }
        }
        best.map(|(.., index)| index)
    }

    /// A commit and those that it was rewritten from, the newest first.
    pub fn versions(&self, index: Index) -> impl Iterator<Item = Index> {
        std::iter::successors(Some(index), |&index| self.members[index].predecessor)
    }

    pub fn first_version(&self, index: Index) -> Index {
        self.versions(index).last().unwrap_or(index)
    }

    /// Treats a commit, in all its versions, as if it had been authored at `time`.
    pub fn backdate(&mut self, index: Index, time: SystemTime) {
        let identity = self.members[index].identity;
        for member in &mut self.members {
            if member.identity == identity {
                member.logged.time = time.min(member.logged.time);
            }
        }
    }

    /// When the content of a commit was last open to change, as far as can be told.
    pub fn made(&self, index: Index) -> SystemTime {
        let member = &self.members[index];
        match member.predecessor {
            Some(_) => member.logged.committed,
            None => member.logged.time,
        }
    }

    pub fn line_of(&self, index: Index) -> Line {
        let mut is_visited = vec![false; self.members.len()];
        let mut line = is_visited.clone();
        let mut waiting = vec![index];
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut is_visited[index], true) {
                line[self.members[index].identity] = true;
                waiting.extend(&self.members[index].parents);
            }
        }
        Line(line)
    }
}
