//! Reading commits from `git log`, and what each of them has changed.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use super::compare::Pair;
use super::records::{Blob, Fields, Record};
use super::repository::Scratch;
use super::sum::{Conflict, replayed};
use crate::app::os::git::{self, Error};

/// A commit as the log has it.
#[derive(Clone)]
pub struct Logged {
    pub id: String,
    pub parents: Vec<String>,
    /// When it was authored. If it was committed even earlier, that time.
    pub time: SystemTime,
    pub committed: SystemTime,
    pub author: Person,
    pub committer: Person,
    pub subject: String,
    /// Empty until [`add_records`].
    pub records: Vec<Record>,
    /// Whether a partial clone lacks the trees that tell what it has changed.
    pub is_unreadable: bool,
}

/// An author or a committer.
#[derive(Clone)]
pub struct Person {
    pub name: String,
    /// As it was committed, and as the mailmap has it.
    pub emails: [String; 2],
}

/// How much is wanted of the files that a commit has changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// The ids of their versions alone. A renamed file is a deleted one and an added one.
    Versions,
    Lines,
}

impl Logged {
    pub fn is_merge(&self) -> bool {
        self.parents.len() > 1
    }

    /// The commit as the work of the one who has rewritten it, at the time of that.
    pub fn into_amend(self) -> Self {
        Self {
            time: self.committed,
            author: self.committer.clone(),
            subject: format!("{} (amended)", self.subject),
            ..self
        }
    }
}

impl Person {
    fn read(fields: &mut Fields) -> Self {
        Self {
            name: fields.text(),
            emails: [fields.text(), fields.text()],
        }
    }

    pub fn has_one_of(&self, addresses: &[String]) -> bool {
        let mut emails = self.emails.iter();
        emails.any(|email| {
            addresses
                .iter()
                .any(|address| address.eq_ignore_ascii_case(email))
        })
    }
}

pub fn time_of(seconds: &str) -> SystemTime {
    let seconds = seconds.parse::<u32>().unwrap_or(u32::MAX);
    SystemTime::UNIX_EPOCH + Duration::from_secs(seconds.into())
}

pub fn list<'a>(ids: impl IntoIterator<Item = &'a String>) -> Vec<u8> {
    ids.into_iter()
        .flat_map(|id| id.bytes().chain([b'\n']))
        .collect()
}

fn read<'a>(
    scratch: &Scratch,
    options: &[&str],
    ids: impl IntoIterator<Item = &'a String>,
) -> Result<Vec<Logged>, Error> {
    const FORMAT: &str =
        "--format=%H%x00%P%x00%at%x00%ct%x00%aN%x00%ae%x00%aE%x00%cN%x00%ce%x00%cE%x00%s";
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
        let id = fields.text();
        let parents = fields.text();
        let authored = time_of(&fields.text());
        let committed = time_of(&fields.text());
        log.push(Logged {
            id,
            parents: parents.split_whitespace().map(str::to_owned).collect(),
            time: authored.min(committed),
            committed,
            author: Person::read(&mut fields),
            committer: Person::read(&mut fields),
            subject: fields.text(),
            records: Vec::new(),
            is_unreadable: false,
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
        &[
            &format!("--max-age={}", seconds.as_secs()),
            "--ignore-missing",
        ],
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

/// What leads to `head` and not to `base`, each commit before its parents.
pub fn beyond(scratch: &Scratch, base: &str, head: &String) -> Result<Vec<Logged>, Error> {
    let log = read(scratch, &[&format!("^{base}")], [head])?;
    Ok(children_first(log))
}

/// The files of the root that differ between two commits.
pub fn between(scratch: &Scratch, old: &str, new: &str) -> Result<Vec<Record>, Error> {
    let mut git = scratch.reading(&["diff-tree", "-r", "--raw", "-z", old, new, "--"]);
    let output = git::run(git.arg(git::path(scratch.repository.scope())), &[])?;
    Ok(Fields::new(&output).records())
}

/// Finds out what each commit has changed in the root.
pub fn add_records(
    scratch: &Scratch,
    log: &mut [&mut Logged],
    detail: Detail,
) -> Result<(), Error> {
    let plain = log.iter().filter(|logged| !logged.is_merge());
    let ids: Vec<_> = plain.map(|logged| &logged.id).collect();
    let together = of_plain(scratch, &ids, detail);
    let mut together = match together {
        Err(Error::Failed(_)) => None,
        records => Some(records?),
    };
    for logged in log {
        let records = match (&logged.parents[..], &mut together) {
            ([first, second], _) => of_merge(scratch, &logged.id, first, second),
            (_, Some(together)) => Ok(together.remove(&logged.id).unwrap_or_default()),
            // One commit whose trees a partial clone lacks must not hide the others.
            (_, None) => of_plain(scratch, &[&logged.id], detail)
                .map(|mut alone| alone.remove(&logged.id).unwrap_or_default()),
        };
        match records {
            Err(Error::Failed(_)) if scratch.repository.is_partial => logged.is_unreadable = true,
            records => logged.records = records?,
        }
    }
    Ok(())
}

/// What each of these commits has changed. None of them is a merge.
fn of_plain(
    scratch: &Scratch,
    ids: &[&String],
    detail: Detail,
) -> Result<HashMap<String, Vec<Record>>, Error> {
    let mut records = HashMap::new();
    if ids.is_empty() {
        return Ok(records);
    }
    let mut git = scratch.reading(&["log", "--format=%x01%H", "--no-walk=unsorted", "--stdin"]);
    git.args(["--raw", "--no-abbrev", "-z"]);
    match detail {
        Detail::Versions => git.arg("--no-renames"),
        Detail::Lines => git.args(["--numstat", "-M"]),
    };
    git.arg("--").arg(git::path(scratch.repository.scope()));
    let output = match git::run(&mut git, &list(ids.iter().copied())) {
        // To count lines and to find renames, git needs content that a partial clone may lack.
        Err(_) if detail == Detail::Lines => return of_plain(scratch, ids, Detail::Versions),
        output => output?,
    };
    let mut fields = Fields::new(&output);
    while !fields.is_empty() {
        let id: String = fields.text().chars().skip(1).collect();
        records.insert(id, fields.records());
    }
    Ok(records)
}

/// The files that differ from both parents of a merge, each from what git would have made of it to
/// what it is. The two are the same where the merge has changed nothing itself.
fn of_merge(
    scratch: &Scratch,
    merge: &str,
    first: &str,
    second: &str,
) -> Result<Vec<Record>, Error> {
    let mut theirs = old_versions(between(scratch, second, merge)?);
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
    let mut bases = old_versions(between(
        scratch,
        &scratch.tree_or_empty(base.as_deref())?,
        merge,
    )?);
    for record in &mut records {
        let theirs = theirs.remove(&record.path).flatten();
        let base = bases
            .remove(&record.path)
            .unwrap_or_else(|| record.new.clone());
        let brought = Pair {
            old: base,
            new: theirs,
        };
        if let Ok(merged) = replayed(scratch, record.old.as_ref(), &brought, Conflict::KeepBoth) {
            record.old = merged;
        }
    }
    Ok(records)
}

fn old_versions(records: Vec<Record>) -> HashMap<PathBuf, Option<Blob>> {
    records
        .into_iter()
        .map(|record| (record.path, record.old))
        .collect()
}
