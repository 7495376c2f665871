//! The recent commits of the branches and of their reflogs, and which is a version of which.

use std::collections::{HashMap, HashSet};
use std::time::SystemTime;

use crate::app::today::work::log::Logged;
use crate::app::today::work::reflog::Entry;

/// The place of a commit in a [`Pool`]. A commit that was made later has a higher one.
pub type Index = usize;

/// What an amend, a rebase and a cherry-pick leave of a commit, unless its message is changed.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Identity {
    email: String,
    time: SystemTime,
    subject: String,
    /// A script may make several such commits in one second, one on top of the other.
    repetition: usize,
}

/// A commit with what the pool knows of it.
pub struct Member {
    pub logged: Logged,
    pub identity: Identity,
    /// The commit that was rewritten into this one.
    pub predecessor: Option<Index>,
    pub is_in_reflog: bool,
    /// Whether the reflog shows that no older content was edited when it was made.
    pub is_unedited: bool,
    parents: Vec<Index>,
}

/// Commits in the order in which they were made, whether or not a branch still has them.
pub struct Pool {
    pub members: Vec<Member>,
    indexes: HashMap<String, Index>,
}

impl Pool {
    /// Both lists have the newest first.
    pub fn new(mut log: Vec<Logged>, reflog: &[Entry]) -> Self {
        let mut first_seen = HashMap::new();
        let mut unedited = HashSet::new();
        for (position, entry) in reflog.iter().rev().enumerate() {
            first_seen.entry(&entry.id).or_insert(position);
            if entry.rules_out_an_edit() {
                unedited.insert(&entry.id);
            }
        }
        // Within one second, only the reflog knows the order.
        log.reverse();
        log.sort_by_key(|logged| (logged.committed, first_seen.get(&logged.id).copied()));

        let ids = log.iter().map(|logged| logged.id.clone());
        let mut pool = Self {
            members: Vec::new(),
            indexes: ids.zip(0..).collect(),
        };
        let mut authored: HashMap<_, Vec<Index>> = HashMap::new();
        for logged in log {
            let parents = logged.parents.iter();
            let parents: Vec<_> = parents.filter_map(|id| pool.index_of(id)).collect();
            let identity = pool.identity_of(&logged, &parents);
            let siblings = authored.entry((identity.email.clone(), identity.time));
            let siblings = siblings.or_default();
            let predecessor = pool.predecessor_of(&logged, &identity, siblings);
            siblings.push(pool.members.len());
            pool.members.push(Member {
                is_in_reflog: first_seen.contains_key(&logged.id),
                is_unedited: unedited.contains(&logged.id),
                logged,
                identity,
                predecessor,
                parents,
            });
        }
        pool
    }

    pub fn index_of(&self, id: &str) -> Option<Index> {
        self.indexes.get(id).copied()
    }

    fn identity_of(&self, logged: &Logged, parents: &[Index]) -> Identity {
        let mut identity = Identity {
            email: logged.author.emails[0].clone(),
            time: logged.time,
            subject: logged.subject.clone(),
            repetition: 0,
        };
        if let Some(parent) = parents.first().and_then(|&index| self.members.get(index)) {
            identity.repetition = parent.identity.repetition;
            let is_repeated = identity == parent.identity;
            identity.repetition = if is_repeated {
                identity.repetition + 1
            } else {
                0
            };
        }
        identity
    }

    /// `siblings` are the earlier commits that the same author has authored at the same time.
    fn predecessor_of(
        &self,
        logged: &Logged,
        identity: &Identity,
        siblings: &[Index],
    ) -> Option<Index> {
        if logged.committed <= logged.time {
            return None;
        }
        let mut best = None;
        for &index in siblings {
            let sibling = &self.members[index];
            let has_same_identity = sibling.identity == *identity;
            let has_same_parents = sibling.logged.parents == logged.parents;
            if has_same_identity || has_same_parents {
                best = best.max(Some((has_same_parents, has_same_identity, index)));
            }
        }
        best.map(|(.., index)| index)
    }

    /// A commit and those that it was rewritten from, the newest first.
    pub fn versions(&self, index: Index) -> impl Iterator<Item = Index> {
        std::iter::successors(Some(index), |&index| self.members[index].predecessor)
    }

    /// When the content of a commit was last open to change, as far as can be told.
    pub fn made(&self, index: Index) -> SystemTime {
        let member = &self.members[index];
        match member.predecessor {
            Some(_) => member.logged.committed,
            None => member.logged.time,
        }
    }

    /// The identities of a commit and of its ancestors.
    pub fn line_of(&self, index: Index) -> HashSet<&Identity> {
        let mut is_visited = vec![false; self.members.len()];
        let mut line = HashSet::new();
        let mut waiting = vec![index];
        while let Some(index) = waiting.pop() {
            if !std::mem::replace(&mut is_visited[index], true) {
                line.insert(&self.members[index].identity);
                waiting.extend(&self.members[index].parents);
            }
        }
        line
    }
}
