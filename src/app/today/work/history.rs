//! The committed part of a day's work.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use super::change::Commit;
use super::compare::{Pair, Pairs};
use super::records::{Fields, Record};
use super::repository::Scratch;
use crate::app::os::git::{self, Error};
use crate::files::Day;

/// Whose work of which day is wanted.
#[derive(Debug, Clone, Copy)]
pub struct Question {
    pub day: Day,
    pub period: Period,
    pub authors: Authors,
}

/// Whether a day ends at the files on disk or at a commit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Period {
    Today,
    Earlier,
}

/// Whose commits count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Authors {
    #[default]
    All,
    Me,
}

/// What the commits of a day have done.
#[derive(Default)]
pub struct History {
    /// Newest first.
    pub commits: Vec<Arc<Commit>>,
    /// Each file before and after them.
    pub pairs: Pairs,
    /// When each file was last committed.
    pub times: HashMap<PathBuf, SystemTime>,
    /// Whether a shallow clone lacks the day's base.
    pub is_cut_off: bool,
}

/// A commit as the log has it.
struct Logged {
    commit: Commit,
    is_merge: bool,
    /// Its author's address, as it was committed and as the mailmap has it.
    emails: [String; 2],
    records: Vec<Record>,
}

fn last_before(scratch: &Scratch, head: &str, time: SystemTime) -> Result<Option<String>, Error> {
    let seconds = time
        .duration_since(SystemTime::UNIX_EPOCH)
        .unwrap_or_default()
        .as_secs();
    let limit = format!("--min-age={}", seconds.saturating_sub(1));
    scratch.line(&["rev-list", "-1", "--first-parent", &limit, head, "--"])
}

/// The oldest commit that a shallow clone has, if it had a parent.
fn shallow_end(scratch: &Scratch, head: &str) -> Result<Option<String>, Error> {
    let oldest = scratch.line(&["rev-list", "--first-parent", "--max-parents=0", head, "--"])?;
    let Some(oldest) = oldest else {
        return Ok(None);
    };
    let object = git::run(&mut scratch.reading(&["cat-file", "commit", &oldest]), &[])?;
    let second_line = object
        .split(|&byte| byte == b'\n')
        .nth(1)
        .unwrap_or_default();
    Ok(second_line.starts_with(b"parent ").then_some(oldest))
}

/// The commits after `base` that touch the root, each before its parents.
fn log(scratch: &Scratch, base: Option<&str>, end: &str) -> Result<Vec<Logged>, Error> {
    const FORMAT: &str = "--format=%x01%H%x00%P%x00%ct%x00%ae%x00%aE%x00%aN%x00%s";
    let mut git = scratch.reading(&["log", FORMAT, "--date-order", "--diff-merges=first-parent"]);
    git.args(["--raw", "--numstat", "--no-abbrev", "-M", "-z", end]);
    git.args(base.map(|base| format!("^{base}")));
    let scope = Some(scratch.repository.scope()).filter(|scope| scope.as_os_str() != ".");
    git.args(scope.map(|_| "--full-history"))
        .arg("--")
        .args(scope);
    let output = git::run(&mut git, &[])?;
    let mut fields = Fields::new(&output);
    let mut log = Vec::new();
    while !fields.is_empty() {
        let id = fields.text().chars().skip(1).collect();
        let is_merge = fields.text().contains(' ');
        let seconds = Duration::from_secs(fields.text().parse::<u32>().unwrap_or(u32::MAX).into());
        let time = SystemTime::UNIX_EPOCH + seconds;
        let emails = [fields.text(), fields.text()];
        let (author, subject) = (fields.text(), fields.text());
        let records = fields.records();
        let changes = records
            .iter()
            .map(|record| Arc::new(record.change(scratch.repository, time)));
        let commit = Commit {
            id,
            time,
            author,
            subject,
            changes: changes.collect(),
        };
        if scope.is_none() || !records.is_empty() {
            log.push(Logged {
                commit,
                is_merge,
                emails,
                records,
            });
        }
    }
    Ok(log)
}

/// Each file from before the first of these commits that touches it, to after the last.
fn pairs_of(log: &[Logged]) -> Pairs {
    let mut pairs = Pairs::new();
    let mut note = |path: &PathBuf, pair: Pair| {
        let new = pair.new.clone();
        pairs.entry(path.clone()).or_insert(pair).new = new;
    };
    for record in log
        .iter()
        .rev()
        .filter(|logged| !logged.is_merge)
        .flat_map(|logged| &logged.records)
    {
        match &record.from {
            Some(from) => {
                note(
                    from,
                    Pair {
                        new: None,
                        ..record.into()
                    },
                );
                note(
                    &record.path,
                    Pair {
                        old: None,
                        ..record.into()
                    },
                );
            }
            None => note(&record.path, record.into()),
        }
    }
    pairs
}

fn pairs_between(scratch: &Scratch, base: Option<&str>, end: &str) -> Result<Pairs, Error> {
    let base = scratch.tree_or_empty(base)?;
    let mut git = scratch.reading(&["diff-tree", "-r", "--raw", "-z", &base, end, "--"]);
    let output = git::run(git.arg(scratch.repository.scope()), &[])?;
    let records = Fields::new(&output).records();
    Ok(records
        .iter()
        .map(|record| (record.path.clone(), record.into()))
        .collect())
}

impl History {
    pub fn read(scratch: &Scratch, head: Option<&str>, question: Question) -> Result<Self, Error> {
        let Some(head) = head else {
            return Ok(Self::default());
        };
        let end = match question.period {
            Period::Today => Some(head.to_owned()),
            Period::Earlier => last_before(scratch, head, question.day.end())?,
        };
        let mut history = Self::default();
        let mut base = last_before(scratch, head, question.day.start())?;
        if base.is_none() {
            base = shallow_end(scratch, head)?;
            history.is_cut_off = base.is_some();
        }
        let Some(end) = end.filter(|end| Some(end) != base.as_ref()) else {
            return Ok(history);
        };

        let mut log = log(scratch, base.as_deref(), &end)?;
        // A merge brings in older commits, which are not the day's.
        log.retain(|logged| logged.commit.time >= question.day.start());
        history.pairs = match question.authors {
            Authors::All => pairs_between(scratch, base.as_deref(), &end)?,
            Authors::Me => {
                let own = scratch.repository.email.as_ref().ok_or(Error::NoIdentity)?;
                log.retain(|logged| {
                    logged
                        .emails
                        .iter()
                        .any(|email| email.eq_ignore_ascii_case(own))
                });
                pairs_of(&log)
            }
        };
        for Logged {
            commit,
            records,
            is_merge,
            ..
        } in log
        {
            if question.authors == Authors::All || !is_merge {
                for path in records.iter().flat_map(Record::paths) {
                    history.times.entry(path.clone()).or_insert(commit.time);
                }
            }
            history.commits.push(Arc::new(commit));
        }
        Ok(history)
    }
}
