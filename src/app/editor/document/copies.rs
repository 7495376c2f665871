//! Copies of text that would otherwise be lost, below the state folder.
//!
//! A copy is a plain file, so there is no format to migrate.

use std::cmp::Reverse;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::Format;
use crate::app::os::private;
use crate::app::view::display;
use crate::files::{Error, write};
use crate::path::{basename_without_ext, is_markdown};

/// How long text that was given up is kept.
const KEEPING_TIME: Duration = Duration::from_hours(30 * 24);

/// Why a text was copied.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// The program may end, or has ended, without asking. A copy that outlasts its program stays
    /// until the user deletes it.
    Recovered,
    /// The user gave up their edits.
    Discarded,
    /// The user had a file replaced.
    Overwritten,
    /// The user undid their edits with a key that is also a letter.
    Undone,
}

impl Reason {
    fn word(self) -> &'static str {
        match self {
            Self::Recovered => "recovered",
            Self::Discarded => "discarded",
            Self::Overwritten => "overwritten",
            Self::Undone => "undone",
        }
    }
}

/// A copy on the disk that the user can open.
pub struct KeptCopy {
    pub path: PathBuf,
    pub made: SystemTime,
    /// Whether it is a recovery copy, as opposed to text that was given up.
    pub is_recovered: bool,
}

impl KeptCopy {
    /// Whether it is for the Markdown pane, as opposed to being a script or a set of styles.
    pub fn is_of_a_document(&self) -> bool {
        let ending = self.path.extension().unwrap_or_default();
        ending != Format::Script.extension() && ending != Format::Styles.extension()
    }
}

/// The place for copies: the state folder, if the user has one.
#[derive(Clone)]
pub struct Copies(pub Option<PathBuf>);

impl Copies {
    pub fn folder(&self, reason: Reason) -> Option<PathBuf> {
        let name = if reason == Reason::Recovered {
            "recovery"
        } else {
            "discarded"
        };
        Some(self.0.as_ref()?.join(name))
    }

    /// Keeps `text` under a name that starts and ends like `name`.
    pub fn keep(&self, name: &Path, text: &str, reason: Reason) -> Result<PathBuf, Error> {
        self.keep_bytes(name, text.as_bytes(), reason)
    }

    /// Keeps what the file at `path` holds, before it is overwritten.
    pub fn keep_file(&self, path: &Path) -> Result<(), Error> {
        if !path.is_file() {
            return Ok(());
        }
        let bytes = fs::read(path).map_err(|error| Error::Read(path.to_owned(), error))?;
        self.keep_bytes(path, &bytes, Reason::Overwritten)?;
        Ok(())
    }

    /// Writes the copy below the state folder, or in the temporary folder if that fails.
    fn keep_bytes(&self, name: &Path, bytes: &[u8], reason: Reason) -> Result<PathBuf, Error> {
        const LONGEST_STEM: usize = 200;
        let stem = basename_without_ext(name).to_string_lossy();
        let stem = &stem[..stem.floor_char_boundary(LONGEST_STEM)];
        let extension = name.extension().and_then(|extension| extension.to_str());
        let extension = extension.unwrap_or(Format::Markdown.extension());
        let file_name = |number| format!("{stem}.{}-{number}.{extension}", reason.word());
        if let Some(folder) = self.folder(reason)
            && let Ok(copy) = keep_in(&folder, file_name, bytes, reason)
        {
            return Ok(copy);
        }
        keep_in(&std::env::temp_dir(), file_name, bytes, reason)
    }

    /// The recovery copies and then the others, each with the newest first.
    pub fn list(&self) -> Vec<KeptCopy> {
        let mut copies = self.list_folder(Reason::Recovered);
        copies.retain(|copy| is_markdown(&copy.path) || !copy.is_of_a_document());
        copies.retain(|copy| !is_in_use(&copy.path));
        copies.extend(self.list_folder(Reason::Discarded));
        copies
    }

    fn list_folder(&self, reason: Reason) -> Vec<KeptCopy> {
        let Some(Ok(entries)) = self.folder(reason).map(fs::read_dir) else {
            return Vec::new();
        };
        let mut copies = Vec::new();
        for entry in entries.flatten() {
            if let Ok(made) = entry.metadata().and_then(|stat| stat.modified()) {
                let is_recovered = reason == Reason::Recovered;
                copies.push(KeptCopy {
                    path: entry.path(),
                    made,
                    is_recovered,
                });
            }
        }
        copies.sort_by_key(|copy| Reverse(copy.made));
        copies
    }

    /// Deletes the text that was given up more than 30 days before `now`.
    pub fn remove_expired(&self, now: SystemTime) {
        for copy in self.list_folder(Reason::Discarded) {
            let age = now.duration_since(copy.made).unwrap_or_default();
            if age > KEEPING_TIME {
                // One that cannot be deleted is tried again at the next launch.
                _ = fs::remove_file(copy.path);
            }
        }
    }

    /// The message about recovery copies that is shown at start-up, if there are any.
    pub fn reminder(&self) -> Option<String> {
        let mut copies = self.list();
        copies.retain(|copy| copy.is_recovered);
        let (newest, older) = copies.split_first()?;
        let shown = crate::app::os::abbreviated(&newest.path);
        let mut reminder = format!("Unsaved text was recovered: {}", display::path(&shown));
        if !older.is_empty() {
            reminder += &format!(" and {} more", older.len());
        }
        Some(reminder)
    }
}

/// Writes a new file in `folder`, unless an earlier copy has the same content.
fn keep_in(
    folder: &Path,
    file_name: impl Fn(u32) -> String,
    bytes: &[u8],
    reason: Reason,
) -> Result<PathBuf, Error> {
    private::create_folder(folder).map_err(|error| Error::Write(folder.to_owned(), error))?;
    let numbered = |number| folder.join(file_name(number));
    let mut earlier = (1..).map(numbered).take_while(|path| path.is_file());
    // A recovery copy is not shared, since the run that has made it may change or remove it.
    if reason != Reason::Recovered
        && let Some(twin) = earlier.find(|path| holds(path, bytes))
        && renew(&twin).is_ok()
    {
        return Ok(twin);
    }
    write::create_numbered(numbered, bytes, None)
}

/// Whether a recovery copy belongs to a program that still runs.
fn is_in_use(copy: &Path) -> bool {
    copy.is_file() && File::open(copy).is_ok_and(|file| is_locked(&file))
}

/// A file system without locks gives another error. A copy there is always listed.
fn is_locked(file: &File) -> bool {
    matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock))
}

fn holds(path: &Path, bytes: &[u8]) -> bool {
    let has_length = path
        .metadata()
        .is_ok_and(|stat| stat.len() == bytes.len() as u64);
    has_length && fs::read(path).is_ok_and(|content| content == bytes)
}

fn renew(copy: &Path) -> io::Result<()> {
    File::options()
        .write(true)
        .open(copy)?
        .set_modified(SystemTime::now())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_that_was_given_up_stays_for_30_days_without_a_reminder() {
        let folder = tempfile::tempdir().unwrap();
        let copies = Copies(Some(folder.path().to_owned()));
        for text in ["one", "two", "one"] {
            copies
                .keep("a.md".as_ref(), text, Reason::Discarded)
                .unwrap();
        }
        assert_eq!(copies.reminder(), None);
        let recovered = copies
            .keep("a.md".as_ref(), "one", Reason::Recovered)
            .unwrap();
        let after_days = |days: u64| SystemTime::now() + Duration::from_hours(days * 24);

        copies.remove_expired(after_days(29));
        assert_eq!(copies.list().len(), 3);
        copies.remove_expired(after_days(31));
        let left: Vec<_> = copies.list().into_iter().map(|copy| copy.path).collect();
        assert_eq!(left, [recovered]);
    }
}
