//! The changes that the user has marked as seen, in a file that running copies share.
//!
//! Format 1 is `{"version":1,"days":{"2026-03-02":{"/absolute/path":["fingerprint"]}}}`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::SystemTime;

use chrono::NaiveDate;
use flate2::Crc;
use serde_json::{Value, json};

use super::snapshots::Snapshots;
use super::state_file::{Error, StateFile};
use super::work::Change;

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
pub struct Store(StateFile);

/// What the marks are made in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Review {
    Day(NaiveDate),
    /// A branch takes days to review, so the marks of all days hold. New ones go to this date.
    Branch(NaiveDate),
}

/// The marks of each day.
type Calendar = BTreeMap<NaiveDate, Marks>;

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

    pub fn set(&mut self, marks: &[Mark], seen: Seen) {
        for mark in marks {
            let fingerprints = self.0.entry(mark.path.clone()).or_default();
            match seen {
                Seen::Yes => fingerprints.insert(mark.fingerprint.clone()),
                Seen::No => fingerprints.remove(&mark.fingerprint),
            };
        }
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
        if !stat.is_file() {
            return None;
        }
        return Some(format!("{}@{}", stat.len(), time.as_nanos()));
    }
    let mut crc = Crc::new();
    crc.update(&bytes);
    Some(format!("{}:{:08x}", bytes.len(), crc.sum()))
}

impl Review {
    pub fn date(self) -> NaiveDate {
        match self {
            Self::Day(date) | Self::Branch(date) => date,
        }
    }

    fn includes(self, day: NaiveDate) -> bool {
        self.date() == day || matches!(self, Self::Branch(_))
    }

    fn marks(self, calendar: Calendar) -> Marks {
        let mut all = Marks::default();
        for (_, marks) in calendar.into_iter().filter(|(day, _)| self.includes(*day)) {
            for (path, fingerprints) in marks.0 {
                all.0.entry(path).or_default().extend(fingerprints);
            }
        }
        all
    }
}

impl Store {
    pub fn in_folder(state: &Path) -> Self {
        Self(StateFile {
            path: state.join("seen.json"),
            version: 1,
        })
    }

    pub fn path(&self) -> &Path {
        &self.0.path
    }

    pub fn snapshots(&self) -> Snapshots {
        Snapshots(self.path().with_extension(""))
    }

    pub fn load(&self, review: Review) -> Result<Marks, Error> {
        Ok(review.marks(self.0.read(parse)?))
    }

    /// Stores some marks, drops the days that have expired, and returns the marks of the review.
    pub fn set(
        &self,
        review: Review,
        marks: &[Mark],
        seen: Seen,
        today: NaiveDate,
    ) -> Result<Marks, Error> {
        let _lock = self.0.lock()?;
        let mut calendar = self.0.read(parse)?;
        let date = review.date();
        calendar.retain(|day, _| *day == date || (today - *day).num_days() <= KEPT_DAYS);
        calendar.entry(date).or_default();
        for (day, day_marks) in &mut calendar {
            if *day == date || seen == Seen::No && review.includes(*day) {
                day_marks.set(marks, seen);
            }
        }
        let days: BTreeMap<_, _> = calendar
            .iter()
            .map(|(day, marks)| (day.to_string(), &marks.0))
            .collect();
        self.0.write([("days", json!(days))])?;
        Ok(review.marks(calendar))
    }
}

fn parse(mut file: Value) -> Option<Calendar> {
    let days: BTreeMap<String, _> = serde_json::from_value(file["days"].take()).ok()?;
    let mut calendar = Calendar::new();
    for (day, marks) in days {
        calendar.insert(day.parse().ok()?, Marks(marks));
    }
    Some(calendar)
}

#[cfg(test)]
mod tests {
    use std::fs;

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

    fn set(store: &Store, day: &str, path: &str) -> Result<Marks, Error> {
        store.set(Review::Day(date(day)), &[mark(path)], Seen::Yes, date(day))
    }

    #[test]
    fn format_1_opens_and_its_old_days_expire() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(folder.path());
        let text = r#"{"version":1,"days":{"2026-01-02":{"/a":["3:352441c2"]},"2026-03-01":{"/b":["x"]}}}"#;
        fs::write(folder.path().join("seen.json"), text).unwrap();
        fs::write(folder.path().join("a"), "abc").unwrap();
        assert_eq!(
            fingerprint(&folder.path().join("a")).unwrap(),
            mark("/a").fingerprint
        );
        let marks = store.load(Review::Day(date("2026-01-02"))).unwrap();
        assert_eq!(marks.get(&mark("/a")), Seen::Yes);
        set(&store, "2026-03-02", "/c").unwrap();
        let days = store.0.read(parse).unwrap().into_keys();
        assert!(days.eq(["2026-03-01", "2026-03-02"].map(date)));
    }

    #[test]
    fn a_branch_has_the_marks_of_earlier_days_and_can_take_them_back() {
        let folder = tempfile::tempdir().unwrap();
        let (store, today) = (Store::in_folder(folder.path()), date("2026-03-02"));
        set(&store, "2026-03-01", "/a").unwrap();
        let seen = |review| store.load(review).unwrap().get(&mark("/a"));
        assert_eq!(seen(Review::Day(today)), Seen::No);
        assert_eq!(seen(Review::Branch(today)), Seen::Yes);
        store
            .set(Review::Branch(today), &[mark("/a")], Seen::No, today)
            .unwrap();
        assert_eq!(seen(Review::Branch(today)), Seen::No);
    }

    #[test]
    fn copies_that_write_at_once_lose_no_mark() {
        let folder = tempfile::tempdir().unwrap();
        let store = &Store::in_folder(&folder.path().join("state"));
        std::thread::scope(|scope| {
            for number in 0..20 {
                scope.spawn(move || set(store, "2026-03-02", &format!("/{number}")).unwrap());
            }
        });
        let marks = store.load(Review::Day(date("2026-03-02"))).unwrap();
        assert_eq!(marks.0.len(), 20);
    }

    #[test]
    fn a_damaged_or_newer_file_is_named_and_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::in_folder(folder.path());
        for (text, cause) in [
            ("{", "damaged"),
            ("[]", "damaged"),
            (r#"{"version":2}"#, "newer release"),
        ] {
            fs::write(store.path(), text).unwrap();
            let error = set(&store, "2026-03-02", "/a").unwrap_err();
            assert!(error.to_string().contains(cause));
            assert_eq!(fs::read_to_string(store.path()).unwrap(), text);
        }
    }
}
