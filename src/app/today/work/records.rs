//! Reading what git prints for `--raw --numstat -z`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::change::{Change, Content, Lines, Remark, Status};
use super::repository::Repository;
use crate::app::os::path_from;

/// What stands before each commit of a log, whose fields follow.
pub const COMMIT_MARK: u8 = 1;

/// An entry of a tree.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Blob {
    pub mode: String,
    pub id: String,
    /// The content of a version that was worked out here, and that the repository lacks.
    pub text: Option<Arc<str>>,
}

/// One file of a diff. Its paths are relative to the top.
#[derive(Debug, Clone)]
pub struct Record {
    pub path: PathBuf,
    pub from: Option<PathBuf>,
    pub old: Option<Blob>,
    pub new: Option<Blob>,
    pub lines: Option<Lines>,
    /// Whether git has given counts for it, or has called it binary.
    pub is_counted: bool,
    pub is_generated: bool,
    pub remark: Option<Remark>,
}

impl Blob {
    pub fn new(mode: &str, id: &str) -> Option<Self> {
        if mode == "000000" {
            return None;
        }
        Some(Self {
            mode: mode.to_owned(),
            id: id.to_owned(),
            text: None,
        })
    }

    /// git gives no id for a file that differs from the index.
    pub fn is_on_disk_only(&self) -> bool {
        self.id.bytes().all(|digit| digit == b'0')
    }

    pub fn is_submodule(&self) -> bool {
        self.mode == "160000"
    }

    fn content(blob: Option<&Self>, top: &Arc<Path>) -> Content {
        match blob {
            None => Content::Absent,
            Some(Self {
                text: Some(text), ..
            }) => Content::Text(Arc::clone(text)),
            Some(blob) if blob.is_on_disk_only() => Content::Disk,
            Some(blob) if blob.is_submodule() => {
                Content::Text(format!("Submodule at {}\n", blob.id).into())
            }
            Some(blob) => Content::Object {
                top: Arc::clone(top),
                name: blob.id.clone(),
            },
        }
    }
}

impl Record {
    /// One that git has not compared.
    pub fn new(path: &Path, old: Option<Blob>, new: Option<Blob>) -> Self {
        Self {
            path: path.to_owned(),
            from: None,
            old,
            new,
            lines: None,
            is_counted: false,
            is_generated: false,
            remark: None,
        }
    }

    pub fn has_other_mode(&self) -> bool {
        matches!((&self.old, &self.new), (Some(old), Some(new)) if old.mode != new.mode)
    }

    pub fn status(&self) -> Status {
        if self.from.is_some() {
            return Status::Renamed;
        }
        match (&self.old, &self.new) {
            (None, _) => Status::Added,
            (_, None) => Status::Deleted,
            _ => Status::Modified,
        }
    }

    /// Its old name, if it was renamed, and its name.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.from.iter().chain([&self.path])
    }

    pub fn change(&self, repository: &Repository, time: SystemTime) -> Change {
        let is_only_mode = self.lines == Some(Lines::default()) && self.has_other_mode();
        let remark = match self.remark {
            None if is_only_mode => Some(Remark::OnlyMode),
            remark => remark,
        };
        Change {
            path: repository.in_root(&self.path),
            status: self.status(),
            from: self.from.as_ref().map(|from| repository.in_root(from)),
            lines: self.lines,
            remark,
            time,
            is_uncommitted: false,
            is_generated: self.is_generated,
            old: Blob::content(self.old.as_ref(), &repository.top),
            new: Blob::content(self.new.as_ref(), &repository.top),
            fingerprint: self
                .new
                .as_ref()
                .map(|blob| blob.id.clone())
                .unwrap_or_default(),
        }
    }
}

fn number(digits: &[u8]) -> Option<u64> {
    str::from_utf8(digits).ok()?.parse().ok()
}

/// git's output, field by field.
pub struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    pub fn new(output: &'a [u8]) -> Self {
        Self(output)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn bytes(&mut self) -> &'a [u8] {
        let end = memchr::memchr(0, self.0).unwrap_or(self.0.len());
        let field = &self.0[..end];
        self.0 = self.0.get(end + 1..).unwrap_or_default();
        field
    }

    pub fn text(&mut self) -> String {
        String::from_utf8_lossy(self.bytes()).into_owned()
    }

    /// The files of one diff, up to the next commit.
    pub fn records(&mut self) -> Vec<Record> {
        let mut records = Vec::new();
        let mut counts = HashMap::new();
        while self
            .0
            .trim_ascii_start()
            .first()
            .is_some_and(|&byte| byte != COMMIT_MARK)
        {
            let field = self.bytes().trim_ascii_start();
            match field.strip_prefix(b":") {
                Some(raw) => records.extend(self.raw(&String::from_utf8_lossy(raw))),
                None => counts.extend(self.numstat(field)),
            }
        }
        self.0 = self.0.trim_ascii_start();
        for record in &mut records {
            record.lines = counts.get(&record.path).copied().flatten();
            record.is_counted = counts.contains_key(&record.path);
        }
        records
    }

    fn raw(&mut self, field: &str) -> Option<Record> {
        let [old_mode, new_mode, old_id, new_id, status] = field.split(' ').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let from = if status.starts_with('R') {
            Some(path_from(self.bytes()))
        } else {
            None
        };
        let path = path_from(self.bytes());
        let record = Record::new(
            &path,
            Blob::new(old_mode, old_id),
            Blob::new(new_mode, new_id),
        );
        Some(Record { from, ..record })
    }

    /// A binary file has dashes for numbers, and a renamed one has its two names in the next fields.
    fn numstat(&mut self, field: &[u8]) -> Option<(PathBuf, Option<Lines>)> {
        let mut columns = field.splitn(3, |&byte| byte == b'\t');
        let (added, removed, mut path) = (columns.next()?, columns.next()?, columns.next()?);
        if path.is_empty() {
            self.bytes();
            path = self.bytes();
        }
        let lines = number(added).zip(number(removed));
        Some((
            path_from(path),
            lines.map(|(added, removed)| Lines { added, removed }),
        ))
    }
}
