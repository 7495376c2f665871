//! The diff of the selected file. A worker makes it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::patch::Originals;
use crate::app::today::listing::{Item, Standing};
use crate::app::today::versions::{self, NoText};
use crate::app::today::work::{Change, Content, Remark, Status, Work};
use crate::app::view::highlight::Language;
use crate::app::view::text::{Diff, DiffOptions};

/// What the preview shows of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Aspect {
    File,
    /// What its row counts: the day's change, one commit's, or outside git the last one seen.
    Change,
    Uncommitted,
    /// What has changed since the user marked it as seen.
    SinceMark,
}

/// Two versions of a file that are to be compared.
#[derive(Clone, PartialEq)]
pub struct Comparison {
    old: Old,
    new: Content,
    /// What the diff is, for its title.
    pub title: String,
    /// What to say if the two have the same lines.
    if_equal: Option<&'static str>,
    remark: Option<Remark>,
}

/// The result of a comparison.
pub struct Compared {
    pub diff: Diff,
    /// The later version.
    pub text: String,
    /// `None` if one of the versions is not stored as UTF-8.
    pub originals: Option<Originals>,
}

/// The earlier version.
#[derive(Clone, PartialEq)]
enum Old {
    Known(Content),
    /// The file in which it was kept when it was marked.
    Marked(PathBuf),
    /// The first of these paths below the root that the commit has.
    Committed {
        top: Arc<Path>,
        head: Option<String>,
        paths: Vec<PathBuf>,
    },
}

impl Aspect {
    /// Those that an item has, in the order in which a key steps through them.
    pub fn all_for(item: &Item, work: &Work) -> &'static [Self] {
        let is_in_git = work
            .repository_of(&item.file.path)
            .is_some_and(|summary| summary.failure.is_none());

        match (&item.standing, is_in_git, item.is_deleted()) {
            (Standing::Elsewhere(..), ..) => &[Self::Change],
            (Standing::Noted, ..) => &[Self::File],
            (_, true, true) => &[Self::Change, Self::Uncommitted],
            (_, true, false) => &[Self::File, Self::Change, Self::Uncommitted],
            (_, false, true) => &[Self::Change],
            (Standing::Changed(_), false, false) => &[Self::File, Self::Change],
            (_, false, false) => &[Self::File],
        }
    }

    /// What says most about an item: its diff, unless there is none or it is a growing log.
    pub fn best_for(item: &Item) -> Self {
        let Some(change) = item.change() else {
            return Self::File;
        };
        let has_only_grown = matches!(
            (&change.old, &change.new),
            (Content::Text(old), Content::Text(new)) if new.starts_with(&**old)
        );
        let has_no_diff = has_only_grown || change.old == Content::Unknown;
        if has_no_diff && change.status != Status::Deleted {
            Self::File
        } else {
            Self::Change
        }
    }
}

impl Comparison {
    /// From the text in the file `kept` to the version that `change` has led to.
    pub fn since_mark(change: &Change, kept: PathBuf) -> Self {
        Self {
            old: Old::Marked(kept),
            new: change.new.clone(),
            title: "since your mark".to_owned(),
            if_equal: Some("Its lines are as they were when you marked it."),
            remark: None,
        }
    }

    /// `None` for [`Aspect::File`].
    pub fn new(item: &Item, work: &Work, aspect: Aspect) -> Option<Self> {
        let repository = work
            .repository_of(&item.file.path)
            .filter(|summary| summary.failure.is_none());
        let title = match (aspect, &item.standing) {
            (Aspect::File, _) => return None,
            (Aspect::Uncommitted, _) => {
                let repository = repository?;
                let from = item.change().and_then(|change| change.from.clone());
                let paths = [item.file.path.clone()].into_iter().chain(from).collect();
                let (top, head) = (Arc::clone(&repository.top), repository.head.clone());
                return Some(Self {
                    old: Old::Committed { top, head, paths },
                    new: Content::Disk,
                    title: "not yet committed".to_owned(),
                    if_equal: Some("This file has no uncommitted changes to its lines."),
                    remark: None,
                });
            }
            (_, Standing::Committed(_, id)) => format!("commit {id}"),
            (_, Standing::Elsewhere(_, branch)) => format!("on {branch}"),
            _ => match (work.base(), repository) {
                (Some(base), _) => format!("since {base}"),
                (None, Some(_)) => "the day's diff".to_owned(),
                (None, None) => "the last change".to_owned(),
            },
        };
        let Some(change) = item.change() else {
            return Some(Self {
                old: Old::Known(Content::Absent),
                new: Content::Absent,
                title,
                if_equal: Some("This file was touched, but is not part of the day's work."),
                remark: None,
            });
        };
        let if_equal = match (change.remark, change.status) {
            (Some(Remark::OnlyMode), _) => Some("Only its mode has changed."),
            (_, Status::Renamed) => Some("The file was renamed, and its lines are the same."),
            (_, Status::Modified) => None,
            (_, Status::Added | Status::Deleted) => Some("The file is empty."),
        };
        Some(Self {
            old: Old::Known(change.old.clone()),
            new: change.new.clone(),
            title,
            if_equal,
            remark: change.remark,
        })
    }

    /// The diff of the file at `path` below `root`.
    pub fn diff(&self, root: &Path, path: &Path, options: DiffOptions) -> Result<Compared, NoText> {
        let file = root.join(path);
        let old = match &self.old {
            Old::Marked(kept) if !kept.is_file() => return Err(NoText::NotKept),
            Old::Marked(kept) => Content::Elsewhere(kept.clone()),
            Old::Known(content) => content.clone(),
            Old::Committed { top, head, paths } => {
                let mut found = paths
                    .iter()
                    .map(|path| versions::committed(top, head.as_deref(), &root.join(path)));
                found
                    .find(|content| *content != Content::Absent)
                    .unwrap_or(Content::Absent)
            }
        };
        match (&old, self.remark) {
            (Content::Absent, Some(Remark::Filtered)) => {}
            (_, Some(remark)) if remark.hides_content() => return Err(NoText::Hidden(remark)),
            (Content::Object { top, .. }, _)
                if self.new == Content::Disk && versions::has_filter(top, &file) =>
            {
                return Err(NoText::Hidden(Remark::Filtered));
            }
            _ => {}
        }
        let old_bytes = versions::bytes(&old, &file)?;
        let new_bytes = versions::bytes(&self.new, &file)?;
        let old_text = versions::decoded(old_bytes.clone(), &file)?;
        let text = versions::decoded(new_bytes.clone(), &file)?;
        let Some(diff) = Diff::new(&old_text, &text, &Language::of_file(path), options) else {
            if !old_text.lines().eq(text.lines()) {
                return Err(NoText::OnlyWhitespace);
            }
            return Err(match self.if_equal {
                Some(sentence) => NoText::Equal(sentence),
                None => NoText::OnlyLineEnds,
            });
        };
        let stored = as_stored(old_bytes, &old_text).zip(as_stored(new_bytes, &text));
        let originals = stored.map(|(stored_old, stored_new)| Originals {
            old: unless_absent(&old, stored_old),
            new: unless_absent(&self.new, stored_new),
        });
        Ok(Compared {
            diff,
            text,
            originals,
        })
    }
}

fn unless_absent(version: &Content, text: String) -> Option<String> {
    match version {
        Content::Absent => None,
        _ => Some(text),
    }
}

/// The bytes of a version, if they are text with as many lines as are shown.
fn as_stored(bytes: Vec<u8>, shown: &str) -> Option<String> {
    let stored = String::from_utf8(bytes).ok()?;
    if stored.lines().count() != shown.lines().count() {
        return None;
    }
    Some(stored)
}
