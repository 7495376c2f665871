//! Reading commits from `git log`, and what each of them has changed.

use std::collections::HashMap;
use std::time::{Duration, SystemTime};

use super::records::{Blob, Fields, Record};
use super::repository::Scratch;
use super::sum;
use crate::app::os::git::{self, Error};

/// A commit as the log has it.
#[derive(Clone)]
pub struct Logged {
    pub id: String,
    pub parents: Vec<String>,
    /// When it was authored. If it was committed even earlier, that time.
    pub time: SystemTime,
    /// Its author's address, as it was committed and as the mailmap has it.
    pub emails: [String; 2],
    pub author: String,
    pub subject: String,
    /// Empty until [`add_records`].
    pub records: Vec<Record>,
}

pub fn time_of(seconds: &str) -> SystemTime {
    let seconds = seconds.parse::<u32>().unwrap_or(u32::MAX);
    SystemTime::UNIX_EPOCH + Duration::from_secs(seconds.into())
}

fn list<'a>(ids: impl IntoIterator<Item = &'a String>) -> Vec<u8> {
    ids.into_iter()
        .flat_map(|id| id.bytes().chain([b'\n']))
        .collect()
}

fn read<'a>(
    scratch: &Scratch,
    options: &[&str],
    ids: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<Logged>, Error> {
    const FORMAT: &str = "--format=%H%x00%P%x00%at%x00%ct%x00%ae%x00%aE%x00%aN%x00%s";
    let ids = list(ids);
    if ids.is_empty() {
        return Ok(Vec::new());
    }
    let output = git::run(
        scratch
            .reading(&["log", FORMAT, "-z"])
            .args(options)
            .arg("--stdin"),
        &ids,
    )?;
    let mut fields = Fields::new(&output);
    let mut log = Vec::new();
    while !fields.is_empty() {
        log.push(Logged {
            id: fields.text(),
            parents: fields
                .text()
                .split_whitespace()
                .map(str::to_owned)
                .collect(),
            time: time_of(&fields.text()).min(time_of(&fields.text())),
            emails: [fields.text(), fields.text()],
            author: fields.text(),
            subject: fields.text(),
            records: Vec::new(),
        });
    }
    Ok(log)
}

/// What was committed from `start` on and leads to the `tips`, each commit before its parents.
pub fn since<'a>(
    scratch: &Scratch,
    start: SystemTime,
    tips: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<Logged>, Error> {
    let seconds = start
        .duration_since(SystemTime::UNIX_EPOCH)
        .unwrap_or_default();
    let log = read(
        scratch,
        &[&format!("--max-age={}", seconds.as_secs())],
        tips,
    )?;
    Ok(children_first(log))
}

/// With `--date-order` git would do this itself, but would walk the whole history of old branches for it.
fn children_first(log: Vec<Logged>) -> Vec<Logged> {
    let mut children: HashMap<String, usize> = HashMap::new();
    for parent in log.iter().flat_map(|logged| &logged.parents) {
        *children.entry(parent.clone()).or_default() += 1;
    }
    let mut waiting = HashMap::new();
    let mut sorted = Vec::new();
    for logged in log {
        let mut next = vec![logged];
        while let Some(logged) = next.pop() {
            if children.get(&logged.id).is_some_and(|count| *count > 0) {
                waiting.insert(logged.id.clone(), logged);
                continue;
            }
            for parent in &logged.parents {
                children
                    .entry(parent.clone())
                    .and_modify(|count| *count -= 1);
                next.extend(waiting.remove(parent));
            }
            sorted.push(logged);
        }
    }
    sorted
}

/// Those of these commits that still exist.
pub fn exactly<'a>(
    scratch: &Scratch,
    ids: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<Logged>, Error> {
    read(scratch, &["--no-walk=unsorted", "--ignore-missing"], ids)
}

/// The files of the root that differ between two commits.
pub fn between(scratch: &Scratch, old: &str, new: &str) -> Result<Vec<Record>, Error> {
    let mut git = scratch.reading(&["diff-tree", "-r", "--raw", "-z", old, new, "--"]);
    let output = git::run(git.arg(git::path(scratch.repository.scope())), &[])?;
    Ok(Fields::new(&output).records())
}

/// Finds out what each commit has changed in the root.
pub fn add_records(scratch: &Scratch, log: &mut [&mut Logged]) -> Result<(), Error> {
    let plain = log.iter().filter(|logged| logged.parents.len() < 2);
    let ids = list(plain.map(|logged| &logged.id));
    let ask = |options: &[&str]| {
        let mut git = scratch.reading(&["log", "--format=%x01%H", "--no-walk=unsorted", "--stdin"]);
        git.args(["--raw", "--no-abbrev", "-z"]).args(options);
        git::run(
            git.arg("--").arg(git::path(scratch.repository.scope())),
            &ids,
        )
    };
    let mut records = HashMap::new();
    if !ids.is_empty() {
        // To count lines and to find renames, git needs content that a partial clone may lack.
        let output = ask(&["--numstat", "-M"]).or_else(|_| ask(&["--no-renames"]))?;
        let mut fields = Fields::new(&output);
        while !fields.is_empty() {
            let id: String = fields.text().chars().skip(1).collect();
            records.insert(id, fields.records());
        }
    }
    for logged in log {
        logged.records = match &logged.parents[..] {
            [first, second] => of_merge(scratch, &logged.id, first, second)?,
            _ => records.remove(&logged.id).unwrap_or_default(),
        };
    }
    Ok(())
}

/// The files that differ from both parents of a merge, each from what git would have made of it to
/// what it is. The two are the same where the merge has changed nothing itself.
fn of_merge(
    scratch: &Scratch,
    merge: &str,
    first: &str,
    second: &str,
) -> Result<Vec<Record>, Error> {
    let olds = |records: Vec<Record>| -> HashMap<_, Option<Blob>> {
        records
            .into_iter()
            .map(|record| (record.path, record.old))
            .collect()
    };
    let mut theirs = olds(between(scratch, second, merge)?);
    let mut records = if theirs.is_empty() {
        Vec::new()
    } else {
        between(scratch, first, merge)?
    };
    records.retain(|record| theirs.contains_key(&record.path));
    if records.is_empty() {
        return Ok(records);
    }
    let base = scratch
        .line(&["merge-base", first, second])
        .unwrap_or_default();
    let mut bases = olds(between(
        scratch,
        &scratch.tree_or_empty(base.as_deref())?,
        merge,
    )?);
    for record in &mut records {
        let theirs = theirs.remove(&record.path).flatten();
        let base = bases
            .remove(&record.path)
            .unwrap_or_else(|| record.new.clone());
        if base == record.old {
            record.old = theirs;
        } else if let (Some(ours), Some(theirs)) = (&record.old, &theirs)
            && let Some(merged) = sum::merged(
                scratch,
                [Some(ours), base.as_ref(), Some(theirs)],
                sum::Conflict::KeepBoth,
            )
        {
            record.old = Some(merged);
        }
    }
    Ok(records)
}
