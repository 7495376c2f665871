//! The text of one version of a file, for a diff. A worker reads it.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use crate::app::os::git;
use crate::app::today::work::Content;
use crate::files::cause;
use crate::files::text::Text;

const LARGEST: u64 = 4 << 20;

/// Why a version has no text.
#[derive(Debug, PartialEq, Eq)]
pub enum NoText {
    Binary,
    /// In a sentence.
    Other(String),
}

fn too_large() -> NoText {
    NoText::Other("The file is larger than 4 MiB, which is the limit for a diff.".to_owned())
}

/// The text that `content` stands for. `file` is the file's absolute path now.
pub fn text(content: &Content, file: &Path) -> Result<String, NoText> {
    let bytes = match content {
        Content::Absent => Vec::new(),
        Content::Text(text) => return Ok(text.to_string()),
        Content::Disk => on_disk(file)?,
        Content::Object { top, name } => in_git(top, name)?,
        Content::Unknown => {
            return Err(NoText::Other(
                "The pane had not kept this file's earlier text.".to_owned(),
            ));
        }
    };
    Text::decode(bytes, file, None).map(Text::into_unix).map_err(|_| NoText::Binary)
}

fn on_disk(file: &Path) -> Result<Vec<u8>, NoText> {
    let mut bytes = Vec::new();
    let read = file.symlink_metadata().and_then(|stat| {
        if stat.is_symlink() {
            bytes = file.read_link()?.into_os_string().into_encoded_bytes();
        } else if stat.is_file() {
            File::open(file)?.take(LARGEST + 1).read_to_end(&mut bytes)?;
        }
        Ok(())
    });
    match read {
        Err(error) if error.kind() != ErrorKind::NotFound => {
            Err(NoText::Other(format!("Cannot read it: {}.", cause(&error))))
        }
        _ if bytes.len() as u64 > LARGEST => Err(too_large()),
        _ => Ok(bytes),
    }
}

fn in_git(top: &Path, name: &str) -> Result<Vec<u8>, NoText> {
    let ask = |what| {
        git::output(top, &["cat-file", what, name])
            .map_err(|error| NoText::Other(format!("{error}.")))
    };
    let size = String::from_utf8_lossy(&ask("-s")?).trim().parse().unwrap_or(u64::MAX);
    if size > LARGEST { Err(too_large()) } else { ask("blob") }
}

/// The version of the file at the absolute path `file` in the commit `head`.
pub fn committed(top: &Path, head: Option<&str>, file: &Path) -> Content {
    let find = || {
        let mut git = git::command(top);
        git.args(["ls-tree", head?, "--"]).arg(file.strip_prefix(top).ok()?);
        let entry = String::from_utf8_lossy(&git::run(&mut git, &[]).ok()?).into_owned();
        let name = entry.split_whitespace().skip(1).take(2).collect::<Vec<_>>();
        (name.first() == Some(&"blob")).then(|| name.last().map(|id| (*id).to_owned()))?
    };
    find().map_or(Content::Absent, |name| Content::Object { top: top.into(), name })
}
