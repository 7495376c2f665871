//! The text of one version of a file, for a diff. A worker reads it.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::app::os::git;
use crate::app::today::seen;
use crate::app::today::work::{Change, Content, Remark};
use crate::app::view::display;
use crate::files::cause;
use crate::files::text::Text;

const LARGEST: u64 = 4 << 20;

/// Why there is no text to show.
#[derive(Debug, thiserror::Error)]
pub enum NoText {
    #[error("A binary file has no diff.")]
    Binary,
    /// What the first bytes say that the file is, and its size.
    #[error("{kind}, {}.", display::size(*.size))]
    OtherFormat { kind: &'static str, size: u64 },
    #[error("The file is larger than 4 MiB, which is the limit for a diff.")]
    TooLarge,
    #[error("The file is empty.")]
    Empty,
    #[error("A link to {}.", display::path(.0))]
    Link(PathBuf),
    #[error("This is no longer a regular file.")]
    NoFile,
    #[error("The pane had not kept this file's earlier text.")]
    NotKept,
    #[error("There is no diff: {}.", .0.words())]
    Hidden(Remark),
    #[error("Only its line ends or its encoding have changed.")]
    OnlyLineEnds,
    #[error("Only white space has changed, and that is being ignored.")]
    OnlyWhitespace,
    /// The two versions are the same, as this sentence explains.
    #[error("{0}")]
    Equal(&'static str),
    #[error("Cannot read it: {}.", cause(.0))]
    Unreadable(#[from] io::Error),
    #[error("{0}.")]
    Git(#[from] git::Error),
}

/// The text that `content` stands for. `file` is the file's absolute path now.
pub fn text(content: &Content, file: &Path) -> Result<String, NoText> {
    decoded(bytes(content, file)?, file)
}

/// The same as it is stored.
pub fn bytes(content: &Content, file: &Path) -> Result<Vec<u8>, NoText> {
    Ok(match content {
        Content::Absent => Vec::new(),
        Content::Text(text) => text.as_bytes().to_vec(),
        Content::Disk => on_disk(file)?,
        Content::Elsewhere(file) => on_disk(file)?,
        Content::Object { top, name } => in_git(top, name)?,
        Content::Unknown => return Err(NoText::NotKept),
    })
}

pub fn decoded(bytes: Vec<u8>, file: &Path) -> Result<String, NoText> {
    Text::decode(bytes, file, None)
        .map(Text::into_unix)
        .map_err(|_| NoText::Binary)
}

/// The text of the version that a change has led to, unless the file has changed again since.
pub fn text_after(change: &Change, file: &Path) -> Option<String> {
    // The disk is read much sooner than git is asked, and usually has that very version.
    let on_disk = text(&Content::Disk, file).ok();
    if seen::fingerprint(file).is_some_and(|now| now == change.fingerprint) {
        return on_disk;
    }
    match change.new {
        Content::Disk => None,
        _ => text(&change.new, file).ok(),
    }
}

/// Whether git stores the file at the absolute path `file` through a filter, such as LFS.
pub fn has_filter(top: &Path, file: &Path) -> bool {
    let mut git = git::command(top);
    git.args(["check-attr", "-z", "filter", "--"]).arg(file);
    let answer = git::run(&mut git, &[]).unwrap_or_default();
    git::records(&answer)
        .nth(2)
        .is_some_and(git::is_attribute_set)
}

fn on_disk(file: &Path) -> Result<Vec<u8>, NoText> {
    let bytes = match read_link_or_file(file) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        Err(error) => return Err(NoText::Unreadable(error)),
    };
    if bytes.len() as u64 > LARGEST {
        return Err(NoText::TooLarge);
    }
    Ok(bytes)
}

/// The target of a link, or the start of a file. Anything else is empty.
fn read_link_or_file(file: &Path) -> io::Result<Vec<u8>> {
    let stat = file.symlink_metadata()?;
    if stat.is_symlink() {
        return Ok(file.read_link()?.into_os_string().into_encoded_bytes());
    }
    let mut bytes = Vec::new();
    if stat.is_file() {
        File::open(file)?
            .take(LARGEST + 1)
            .read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn in_git(top: &Path, name: &str) -> Result<Vec<u8>, NoText> {
    let size = git::output(top, &["cat-file", "-s", name])?;
    let size = String::from_utf8_lossy(&size).trim().parse();
    if size.unwrap_or(u64::MAX) > LARGEST {
        return Err(NoText::TooLarge);
    }
    Ok(git::output(top, &["cat-file", "blob", name])?)
}

/// The version of the file at the absolute path `file` in the commit `head`.
pub fn committed(top: &Path, head: Option<&str>, file: &Path) -> Content {
    match head.and_then(|head| blob_id(top, head, file)) {
        Some(name) => Content::Object {
            top: top.into(),
            name,
        },
        None => Content::Absent,
    }
}

fn blob_id(top: &Path, commit: &str, file: &Path) -> Option<String> {
    let mut git = git::command(top);
    git.args(["ls-tree", commit, "--"]);
    git.arg(git::path(file.strip_prefix(top).ok()?));
    let output = git::run(&mut git, &[]).ok()?;
    let entry = String::from_utf8_lossy(&output);
    match entry.split_whitespace().collect::<Vec<_>>()[..] {
        [_mode, "blob", id, ..] => Some(id.to_owned()),
        _ => None,
    }
}
