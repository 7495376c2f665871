//! The text of each file as it was when its change was marked as seen.

use std::path::{Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};

use crate::app::os::private;

/// A larger file is not kept.
const LARGEST: usize = 1 << 20;
/// Past this, the oldest are removed.
const MOST_BYTES: u64 = 32 << 20;
/// What an empty file is taken to cost.
const BLOCK: u64 = 4096;

/// The folder with one file for each marked path.
#[derive(Clone, PartialEq)]
pub struct Snapshots(pub PathBuf);

/// A file name that stands for these bytes.
pub fn hashed_name(bytes: &[u8]) -> String {
    let hash = Sha256::digest(bytes);
    let digits = hash.iter().take(16).map(|byte| format!("{byte:02x}"));
    digits.collect::<Vec<_>>().concat()
}

impl Snapshots {
    /// Where the text of the file at the absolute `path` is kept.
    pub fn file_for(&self, path: &Path) -> PathBuf {
        self.0
            .join(hashed_name(path.as_os_str().as_encoded_bytes()))
    }

    /// Keeps each text in place of what was kept for its path. Without a text, nothing is kept.
    pub fn set(&self, texts: impl Iterator<Item = (PathBuf, Option<String>)>) -> io::Result<()> {
        let mut written = 0;
        for (path, text) in texts {
            let target = self.file_for(&path);
            match text {
                Some(text) if text.len() <= LARGEST && written < MOST_BYTES => {
                    private::write(&target, text.as_bytes())?;
                    written += BLOCK.max(text.len() as u64);
                }
                _ => {
                    if target.exists() {
                        fs::remove_file(target)?;
                    }
                }
            }
        }
        if written > 0 {
            self.keep_to_the_bound()?;
        }
        Ok(())
    }

    fn keep_to_the_bound(&self) -> io::Result<()> {
        let mut files = Vec::new();
        for entry in self.0.read_dir()?.flatten() {
            if let Ok(stat) = entry.metadata() {
                files.push((stat.modified()?, stat.len().max(BLOCK), entry.path()));
            }
        }
        files.sort();
        let mut bytes = 0;
        for (_, size, path) in files.into_iter().rev() {
            bytes += size;
            if bytes > MOST_BYTES {
                _ = fs::remove_file(path);
            }
        }
        Ok(())
    }
}
