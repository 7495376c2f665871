//! The recovery copies: backups of unsaved text, which are updated while the program runs.
//!
//! A copy is locked while its program runs, so that a second instance does not offer to recover it.
//! The system releases the lock however the program ends.

use std::collections::HashMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::document::copies::{Copies, Reason};
use crate::app::os::{self, private};
use crate::app::tui::recovery::Order;
use crate::files::Error;

/// The recovery copies of this run, by the numbers of their documents.
pub struct RecoveryCopies {
    copies: Copies,
    documents: HashMap<u64, RecoveryCopy>,
}

impl RecoveryCopies {
    pub fn new(copies: Copies) -> Self {
        Self {
            copies,
            documents: HashMap::new(),
        }
    }

    /// Gives the path of the copy, if one was written.
    pub fn carry_out(&mut self, order: &Order) -> Result<Option<PathBuf>, Error> {
        match order {
            Order::Keep {
                document,
                name,
                text,
            } => {
                let copy = self.documents.entry(*document);
                let copy = copy.or_insert_with(|| RecoveryCopy::new(self.copies.clone()));
                copy.keep(name, text).map(Some)
            }
            Order::Remove(document) => {
                if let Some(mut copy) = self.documents.remove(document) {
                    copy.remove();
                }
                Ok(None)
            }
        }
    }

    /// Removes the copies of all documents but those that `orders` keep.
    pub fn remove_all_but(&mut self, orders: &[Order]) {
        let mut kept = Vec::new();
        for order in orders {
            if let Order::Keep { document, .. } = order {
                kept.push(document);
            }
        }
        for (document, copy) in &mut self.documents {
            if !kept.contains(&document) {
                copy.remove();
            }
        }
    }
}

/// The recovery copy of one document, which exists only while that has unsaved text.
struct RecoveryCopy {
    copies: Copies,
    written: Option<Written>,
}

/// A recovery copy on the disk.
struct Written {
    /// The name of its document.
    name: PathBuf,
    path: PathBuf,
    lock: Option<File>,
}

impl RecoveryCopy {
    fn new(copies: Copies) -> Self {
        Self {
            copies,
            written: None,
        }
    }

    /// Makes `text` of the document called `name` the content of the copy, and returns its path.
    fn keep(&mut self, name: &Path, text: &str) -> Result<PathBuf, Error> {
        let path = match self.rewrite(name, text) {
            Some(path) => path,
            None => self.write_anew(name, text)?,
        };
        os::sync_folder_of(&path);
        Ok(path)
    }

    fn rewrite(&mut self, name: &Path, text: &str) -> Option<PathBuf> {
        let written = self.written.as_mut()?;
        if written.name != name {
            return None;
        }
        // Windows cannot replace a file that is open.
        if cfg!(windows) {
            written.lock = None;
        }
        written.lock = Some(private::write(&written.path, text.as_bytes()).ok()?);
        Some(written.path.clone())
    }

    /// Writes a new copy, and only then removes the earlier one.
    fn write_anew(&mut self, name: &Path, text: &str) -> Result<PathBuf, Error> {
        let path = self.copies.keep(name, text, Reason::Recovered)?;
        let lock = File::open(&path).ok().filter(|file| file.lock().is_ok());
        self.remove();
        self.written = Some(Written {
            name: name.to_owned(),
            path: path.clone(),
            lock,
        });
        Ok(path)
    }

    fn remove(&mut self) {
        let Some(Written { path, lock, .. }) = self.written.take() else {
            return;
        };
        drop(lock);
        // A copy that cannot be removed is mentioned at the next launch, which loses nothing.
        _ = fs::remove_file(path);
        if let Some(folder) = self.copies.folder(Reason::Recovered) {
            // This fails while other copies are in it.
            _ = fs::remove_dir(folder);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::{Duration, Instant};

    use super::*;
    use crate::app::editor::KeptCopy;

    #[test]
    fn a_run_keeps_one_copy_which_others_see_only_once_that_run_is_gone() {
        let folder = tempfile::tempdir().unwrap();
        let copies = Copies(Some(folder.path().to_owned()));
        let listed = || -> Vec<_> {
            let read = |copy: KeptCopy| fs::read_to_string(copy.path);
            copies.list().into_iter().flat_map(read).collect()
        };
        let name = Path::new("a.md");
        let mut killed = RecoveryCopy::new(copies.clone());
        let path = killed.keep(name, "one").unwrap();
        assert!(listed().is_empty());
        assert_eq!(killed.keep(name, "two").unwrap(), path);
        assert!(listed().is_empty());
        drop(killed);
        // A child that another test is just starting shares the lock for a moment.
        let deadline = Instant::now() + Duration::from_secs(20);
        while listed().is_empty() && Instant::now() < deadline {
            std::thread::yield_now();
        }
        assert_eq!(listed(), ["two"]);

        let mut saved = RecoveryCopy::new(copies.clone());
        let first = saved.keep(name, "two").unwrap();
        let second = saved.keep(Path::new("b.md"), "three").unwrap();
        assert!(!first.exists() && second.exists());
        saved.remove();
        assert!(!second.exists());
        assert_eq!(listed(), ["two"]);
    }
}
