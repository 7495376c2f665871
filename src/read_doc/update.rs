//! One file: what would change in it, and making that change.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Format, Options, Rewritten, Sources, rewrite};
use crate::files::lines::unix_line_ends;
use crate::files::text::Text;
use crate::files::{Error, write};

/// The change that would bring a file up to date. Making one writes nothing.
#[derive(Debug, Clone)]
pub struct Update {
    path: PathBuf,
    old: Text,
    new: Rewritten,
}

impl Update {
    /// Reads the file at `path`, in any encoding, and fills its blocks.
    pub fn plan(
        path: impl AsRef<Path>,
        sources: &mut Sources,
        options: &Options,
    ) -> Result<Self, Error> {
        let path = path.as_ref();
        let old = Text::read(path, None)?;
        let new = rewrite(&old.content, Format::of(path), sources, options);
        Ok(Self {
            path: path.to_owned(),
            old,
            new,
        })
    }

    /// The new text, and the problems that were found.
    pub fn rewritten(&self) -> &Rewritten {
        &self.new
    }

    /// Whether the file would change.
    pub fn is_stale(&self) -> bool {
        self.new.text != self.old.content
    }

    /// The change as a unified diff, which is empty for a current file.
    pub fn diff(&self) -> String {
        let name = self.path.to_string_lossy();
        let [old, new] = [&self.old.content, &self.new.text].map(|text| unix_line_ends(text));
        similar::TextDiff::from_lines(&*old, &*new)
            .unified_diff()
            .header(&name, &name)
            .to_string()
    }

    /// Writes the change atomically, keeping the file's encoding, its permissions and a link to
    /// it. A current file is not touched, and one that another program has changed since the plan
    /// was made is refused.
    pub fn apply(&self) -> Result<(), Error> {
        if !self.is_stale() {
            return Ok(());
        }
        let bytes = self.old.encode(&self.new.text)?;
        write::replace(&self.path, &bytes, || self.check_file())
    }

    /// Fails if the file holds text that writing the change would lose.
    fn check_file(&self) -> Result<(), Error> {
        if !self.path.is_file() {
            return Ok(());
        }
        let found = Text::read(&self.path, None)?.content;
        if found == self.old.content || found == self.new.text {
            return Ok(());
        }
        let cause = io::Error::other("another program has changed it meanwhile");
        Err(Error::Write(self.path.clone(), cause))
    }

    /// Copies the file to the first free name of `FILE.bup1`, `FILE.bup2`, …, and returns it.
    pub fn keep_copy(&self) -> Result<PathBuf, Error> {
        let read = fs::read(&self.path).and_then(|bytes| Ok((bytes, fs::metadata(&self.path)?)));
        let (bytes, stat) = read.map_err(|error| Error::Read(self.path.clone(), error))?;
        let name = |number| self.path.with_added_extension(format!("bup{number}"));
        write::create_numbered(name, &bytes, Some(&stat))
    }
}
