//! Outside a repository: the text of the listed files as it was last seen, and how it has changed.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use similar::{DiffTag, TextDiff};

use crate::app::today::scan::Entry;
use crate::app::today::work::{Change, Content, Lines, Status};
use crate::app::today::{seen, versions};

/// How much text is kept in all. That of the files that changed longest ago goes first.
const BUDGET: usize = 32 << 20;
const LARGEST: u64 = 256 << 10;
const MOST_FILES: usize = 2000;
const TIME_LIMIT: Duration = Duration::from_millis(100);

/// What is remembered of one file.
struct Known {
    text: Content,
    change: Option<Arc<Change>>,
    time: SystemTime,
}

/// What is remembered, by the paths below the root.
#[derive(Default)]
pub struct Memory(HashMap<PathBuf, Known>);

fn read(root: &Path, file: &Entry) -> Content {
    if file.size > LARGEST {
        return Content::Unknown;
    }
    match versions::text(&Content::Disk, &root.join(&file.path)) {
        Ok(text) => Content::Text(text.into()),
        Err(_) => Content::Unknown,
    }
}

fn text_of(content: &Content) -> Option<&str> {
    match content {
        Content::Text(text) => Some(text),
        Content::Absent => Some(""),
        _ => None,
    }
}

fn lines_between(old: &Content, new: &Content) -> Option<Lines> {
    let diff = TextDiff::configure()
        .timeout(TIME_LIMIT)
        .diff_lines(text_of(old)?, text_of(new)?);
    let mut lines = Lines::default();
    for step in diff
        .ops()
        .iter()
        .filter(|step| step.tag() != DiffTag::Equal)
    {
        lines.added += step.new_range().len() as u64;
        lines.removed += step.old_range().len() as u64;
    }
    Some(lines)
}

impl Known {
    fn set_time(&mut self, time: SystemTime) {
        self.time = time;
        if let Some(change) = &mut self.change {
            Arc::make_mut(change).time = time;
        }
    }

    fn bytes(&self) -> usize {
        let texts = [
            Some(&self.text),
            self.change.as_ref().map(|change| &change.old),
        ];
        texts
            .into_iter()
            .flatten()
            .filter_map(text_of)
            .map(str::len)
            .sum()
    }
}

impl Memory {
    /// Reads the files that are there at the start, newest first, as far as the budget goes.
    pub fn learn<'a>(&mut self, root: &Path, files: impl Iterator<Item = &'a Arc<Entry>>) {
        let mut bytes = 0;
        for file in files.take(MOST_FILES) {
            let known = Known {
                text: read(root, file),
                change: None,
                time: file.modified,
            };
            bytes += known.bytes();
            if bytes > BUDGET {
                break;
            }
            self.0.insert(file.path.clone(), known);
        }
    }

    /// Takes in files that have been written, newest first, and files that have left the list.
    pub fn update(
        &mut self,
        root: &Path,
        written: &[&Arc<Entry>],
        gone: &[&Arc<Entry>],
        now: SystemTime,
    ) {
        for file in gone.iter().take(MOST_FILES) {
            if root.join(&file.path).symlink_metadata().is_ok() {
                self.0.remove(&file.path);
            } else {
                self.note(root, &file.path, Content::Absent, now);
            }
        }
        let mut bytes = 0;
        for file in written.iter().take(MOST_FILES) {
            let text = if bytes < BUDGET {
                read(root, file)
            } else {
                Content::Unknown
            };
            bytes += text_of(&text).map_or(0, str::len);
            self.note(root, &file.path, text, file.modified);
        }
        self.keep_to_the_budget();
    }

    fn note(&mut self, root: &Path, path: &Path, new: Content, time: SystemTime) {
        // A file is read some time after it was listed, so its text can arrive before its time.
        if let Some(known) = self.0.get_mut(path)
            && known.text == new
            && new != Content::Unknown
        {
            return known.set_time(time);
        }
        let old = self
            .0
            .get(path)
            .map_or(Content::Unknown, |known| known.text.clone());
        let status = match (&old, &new) {
            (_, Content::Absent) => Some(Status::Deleted),
            (Content::Absent, _) => Some(Status::Added),
            _ => {
                // A file that is not known may be new, or an older file that has been saved.
                if self.0.contains_key(path) {
                    Some(Status::Modified)
                } else {
                    None
                }
            }
        };
        let change = status.map(|status| Change {
            path: path.to_owned(),
            status,
            from: None,
            remark: None,
            lines: lines_between(&old, &new),
            time,
            is_uncommitted: false,
            is_generated: false,
            old,
            new: new.clone(),
            fingerprint: seen::fingerprint(&root.join(path)).unwrap_or_default(),
        });
        self.0.insert(
            path.to_owned(),
            Known {
                text: new,
                change: change.map(Arc::new),
                time,
            },
        );
    }

    fn keep_to_the_budget(&mut self) {
        let by_age: BTreeMap<_, _> = self
            .0
            .iter()
            .map(|(path, stored)| ((stored.time, path), stored.bytes()))
            .collect();
        let mut bytes = 0;
        let mut dropped = Vec::new();
        for (index, ((_, path), size)) in by_age.into_iter().rev().enumerate() {
            bytes += size;
            if bytes > BUDGET || index >= MOST_FILES {
                dropped.push(path.clone());
            }
        }
        for path in dropped {
            self.0.remove(&path);
        }
    }

    /// By path.
    pub fn changes(&self) -> Vec<Arc<Change>> {
        let mut changes: Vec<_> = self
            .0
            .values()
            .filter_map(|known| known.change.clone())
            .collect();
        changes.sort_by(|one, other| one.path.cmp(&other.path));
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_that_is_read_ahead_of_its_listing_gets_the_time_of_its_own_save() {
        let folder = tempfile::tempdir().unwrap();
        let listed_at = |second| {
            Arc::new(Entry {
                path: "a.txt".into(),
                modified: SystemTime::UNIX_EPOCH + Duration::from_secs(second),
                size: 4,
            })
        };
        let saves = [1, 2, 3].map(listed_at);
        let mut memory = Memory::default();
        std::fs::write(folder.path().join("a.txt"), "one\n").unwrap();
        memory.learn(folder.path(), saves[..1].iter());
        // The third save has happened before the second is looked at.
        std::fs::write(folder.path().join("a.txt"), "six\n").unwrap();
        for save in &saves[1..] {
            memory.update(folder.path(), &[save], &[], SystemTime::now());
        }
        let change = &memory.changes()[0];
        assert_eq!(change.time, saves[2].modified);
        assert_eq!(text_of(&change.old), Some("one\n"));
    }

    #[test]
    fn the_texts_stay_within_the_budget_and_the_newest_are_kept() {
        let folder = tempfile::tempdir().unwrap();
        let mut memory = Memory::default();
        for number in 0..150 {
            let path = PathBuf::from(number.to_string());
            std::fs::write(folder.path().join(&path), "x".repeat(LARGEST as usize)).unwrap();
            let modified = SystemTime::UNIX_EPOCH + Duration::from_secs(number);
            let file = Arc::new(Entry {
                path,
                modified,
                size: LARGEST,
            });
            memory.update(folder.path(), &[&file], &[], modified);
        }
        assert_eq!(memory.0.values().map(Known::bytes).sum::<usize>(), BUDGET);
        assert!(memory.0.contains_key(Path::new("149")) && !memory.0.contains_key(Path::new("0")));
    }
}
