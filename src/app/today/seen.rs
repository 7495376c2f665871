//! The changes that the user has marked as seen, in a file that running copies share.
//!
//! Format 1 is `{"version":1,"days":{"2026-03-02":{"/absolute/path":["fingerprint"]}}}`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use chrono::NaiveDate;
use flate2::Crc;
use serde_json::{Value, json};

use super::snapshots::Snapshots;
use super::work::Change;
use crate::app::os::private;
use crate::app::view::display;
use crate::files::text::Text;
use crate::files::{self, cause, write};

const VERSION: u64 = 1;
const KEPT_DAYS: i64 = 30;
/// A larger file is known by its size and time instead of its content.
const LARGEST_HASHED: u64 = 16 << 20;

/// One version of one file.
#[derive(Clone)]
pub struct Mark {
    path: String,
    fingerprint: String,
}

/// Whether a change has been seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    No,
    Yes,
}

/// The marks of one day: for each path, the fingerprints that have been seen.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Marks(BTreeMap<String, BTreeSet<String>>);

/// The file with the marks of all days.
#[derive(Clone)]
pub struct Store(pub PathBuf);

impl Mark {
    pub fn of(root: &Path, change: &Change) -> Self {
        let path = root.join(&change.path).to_string_lossy().into_owned();
        Self {
            path,
            fingerprint: change.fingerprint.clone(),
        }
    }
}

impl Marks {
    pub fn get(&self, mark: &Mark) -> Seen {
        let is_seen = self
            .0
            .get(&mark.path)
            .is_some_and(|all| all.contains(&mark.fingerprint));
        if is_seen { Seen::Yes } else { Seen::No }
    }

    /// Whether another version of the file has been seen, and this one has not.
    pub fn is_outdated(&self, mark: &Mark) -> bool {
        self.0.contains_key(&mark.path) && self.get(mark) == Seen::No
    }

    pub fn set(&mut self, mark: Mark, seen: Seen) {
        let fingerprints = self.0.entry(mark.path).or_default();
        match seen {
            Seen::Yes => fingerprints.insert(mark.fingerprint),
            Seen::No => fingerprints.remove(&mark.fingerprint),
        };
        self.0.retain(|_, fingerprints| !fingerprints.is_empty());
    }
}

/// What stands for the content of the file or the link at `path`, the same in every release.
pub fn fingerprint(path: &Path) -> Option<String> {
    let stat = path.symlink_metadata().ok()?;
    let mut bytes = Vec::new();
    if stat.is_symlink() {
        bytes = path.read_link().ok()?.into_os_string().into_encoded_bytes();
    } else if stat.is_file() && stat.len() <= LARGEST_HASHED {
        File::open(path)
            .ok()?
            .take(LARGEST_HASHED)
            .read_to_end(&mut bytes)
            .ok()?;
    } else {
        let time = stat
            .modified()
            .ok()?
            .duration_since(SystemTime::UNIX_EPOCH)
            .ok()?;
        return stat
            .is_file()
            .then(|| format!("{}@{}", stat.len(), time.as_nanos()));
    }
    let mut crc = Crc::new();
    crc.update(&bytes);
    Some(format!("{}:{:08x}", bytes.len(), crc.sum()))
}

/// Why the marks cannot be read or stored.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {}", display::path(.0), cause(.1))]
    Io(PathBuf, #[source] io::Error),
    #[error("{}: it is damaged; delete it to start anew", display::path(.0))]
    Damaged(PathBuf),
    #[error("{}: a newer release has written it", display::path(.0))]
    TooNew(PathBuf),
    #[error(transparent)]
    NotWritten(#[from] files::Error),
}

impl Store {
    pub fn snapshots(&self) -> Snapshots {
        Snapshots(self.0.with_extension(""))
    }

    pub fn load(&self, date: NaiveDate) -> Result<Marks, Error> {
        Ok(self.read()?.remove(&date).unwrap_or_default())
    }

    /// Stores one mark, drops the days that have expired, and returns the marks of `date`.
    pub fn set(
        &self,
        date: NaiveDate,
        mark: Mark,
        seen: Seen,
        today: NaiveDate,
    ) -> Result<Marks, Error> {
        let _lock = self
            .lock()
            .map_err(|error| Error::Io(self.0.clone(), error))?;
        let mut days = self.read()?;
        days.retain(|day, _| *day == date || (today - *day).num_days() <= KEPT_DAYS);
        days.entry(date).or_default().set(mark, seen);
        let stored: BTreeMap<_, _> = days
            .iter()
            .map(|(day, marks)| (day.to_string(), &marks.0))
            .collect();
        let text = format!("{}\n", json!({"version": VERSION, "days": stored}));
        private::write(&self.0, text.as_bytes())
            .map_err(|error| files::Error::Write(self.0.clone(), error))?;
        Ok(days.remove(&date).unwrap_or_default())
    }

    /// Keeps other copies from writing between our reading and our writing.
    fn lock(&self) -> io::Result<File> {
        private::create_folder(write::folder_of(&self.0))?;
        let file = File::create(self.0.with_extension("lock"))?;
        file.lock()?;
        Ok(file)
    }

    fn read(&self) -> Result<BTreeMap<NaiveDate, Marks>, Error> {
        let damaged = || Error::Damaged(self.0.clone());
        let bytes = match fs::read(&self.0) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(BTreeMap::new()),
            bytes => bytes.map_err(|error| Error::Io(self.0.clone(), error))?,
        };
        let text = Text::decode(bytes, &self.0, None)
            .map_err(|_| damaged())?
            .content;
        let mut file: Value = serde_json::from_str(&text).map_err(|_| damaged())?;
        if file["version"].as_u64().ok_or_else(damaged)? > VERSION {
            return Err(Error::TooNew(self.0.clone()));
        }
        let days: BTreeMap<String, _> =
            serde_json::from_value(file["days"].take()).map_err(|_| damaged())?;
        let dated =
            |(day, marks): (String, _)| Ok((day.parse().map_err(|_| damaged())?, Marks(marks)));
        days.into_iter().map(dated).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mark(path: &str) -> Mark {
        Mark {
            path: path.to_owned(),
            fingerprint: "3:352441c2".to_owned(),
        }
    }

    fn date(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn format_1_opens_and_its_old_days_expire() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store(folder.path().join("seen.json"));
        let text = r#"{"version":1,"days":{"2026-01-02":{"/a":["3:352441c2"]},"2026-03-01":{"/b":["x"]}}}"#;
        fs::write(&store.0, text).unwrap();
        fs::write(folder.path().join("a"), "abc").unwrap();
        assert_eq!(
            fingerprint(&folder.path().join("a")).unwrap(),
            mark("/a").fingerprint
        );
        assert_eq!(
            store.load(date("2026-01-02")).unwrap().get(&mark("/a")),
            Seen::Yes
        );
        store
            .set(
                date("2026-03-02"),
                mark("/c"),
                Seen::Yes,
                date("2026-03-02"),
            )
            .unwrap();
        assert!(
            store
                .read()
                .unwrap()
                .into_keys()
                .eq(["2026-03-01", "2026-03-02"].map(date))
        );
    }

    #[test]
    fn copies_that_write_at_once_lose_no_mark() {
        let folder = tempfile::tempdir().unwrap();
        let (store, day) = (
            &Store(folder.path().join("state/seen.json")),
            date("2026-03-02"),
        );
        std::thread::scope(|scope| {
            for number in 0..20 {
                scope.spawn(move || {
                    store
                        .set(day, mark(&format!("/{number}")), Seen::Yes, day)
                        .unwrap()
                });
            }
        });
        assert_eq!(store.load(day).unwrap().0.len(), 20);
    }

    #[test]
    fn a_damaged_or_newer_file_is_named_and_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let (store, day) = (Store(folder.path().join("seen.json")), date("2026-03-02"));
        for (text, cause) in [
            ("{", "damaged"),
            ("[]", "damaged"),
            (r#"{"version":2}"#, "newer release"),
        ] {
            fs::write(&store.0, text).unwrap();
            assert!(
                store
                    .set(day, mark("/a"), Seen::Yes, day)
                    .unwrap_err()
                    .to_string()
                    .contains(cause)
            );
            assert_eq!(fs::read_to_string(&store.0).unwrap(), text);
        }
    }
}
