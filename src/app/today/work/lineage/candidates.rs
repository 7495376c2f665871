//! Choosing the commits that recent ones may have taken in, before any file of theirs is read.
//!
//! A commit never takes in one of its ancestors. So a history that has only grown has no candidates,
//! and costs nothing more.

use std::collections::HashSet;

use super::pool::{Index, Pool};
use crate::app::today::work::branches::Tip;
use crate::app::today::work::log::Logged;
use crate::app::today::work::question::DayRange;

/// Only so many of the latest are tried.
const MOST_CANDIDATES: usize = 2000;
/// Each costs a walk through the pool.
const MOST_FORMER_TIPS: usize = 200;

/// The oldest comes first.
pub fn find(pool: &Pool, tips: &[&Tip], recent: &[&Logged], days: DayRange) -> Vec<Index> {
    let mut lines = Vec::new();
    for id in tips.iter().filter_map(|tip| tip.commit.as_ref()) {
        if let Some(index) = pool.index_of(id)
            && !days.starts_after(pool.members[index].logged.committed)
        {
            lines.push(pool.line_of(index));
        }
    }
    let former = former_tips(pool, recent).into_iter().take(MOST_FORMER_TIPS);
    let former: Vec<_> = former.map(|tip| (tip, pool.line_of(tip))).collect();
    let authors: HashSet<_> = recent.iter().map(|logged| &logged.author.name).collect();

    let mut candidates = Vec::new();
    for (index, member) in pool.members.iter().enumerate() {
        let logged = &member.logged;
        let is_in_reflog = member.making.is_some();
        // The rest of a large project's history is not what the user has squashed.
        let is_near =
            is_in_reflog || days.covers(logged.time) || authors.contains(&logged.author.name);
        let is_lacking = lines.iter().any(|line| !line.has(member));
        let was_lacking = former
            .iter()
            .any(|(tip, line)| index < *tip && !line.has(member));
        if !logged.is_merge() && (is_lacking && is_near || was_lacking && is_in_reflog) {
            candidates.push(index);
        }
    }
    candidates.split_off(candidates.len().saturating_sub(MOST_CANDIDATES))
}

/// Where the user's branches stood before a merge or a rebase gave them more ancestors.
fn former_tips(pool: &Pool, recent: &[&Logged]) -> Vec<Index> {
    let mut tips = Vec::new();
    for index in recent.iter().filter_map(|logged| pool.index_of(&logged.id)) {
        let member = &pool.members[index];
        if member.logged.is_merge() {
            tips.extend(&member.parents);
        }
        tips.extend(pool.versions(index).skip(1));
    }
    tips.retain(|&tip| pool.members[tip].making.is_some());
    tips
}
