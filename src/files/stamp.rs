//! Telling that a file has changed, without reading it.

use std::path::Path;
use std::time::SystemTime;

use super::os;

/// What changes when a file is written or replaced.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    pub modified: SystemTime,
    pub size: u64,
    /// It tells a file from another one with the same time and size.
    identity: os::Identity,
}

impl Stamp {
    /// `None` if there is no file.
    pub fn of(path: &Path) -> Option<Self> {
        let stat = path.metadata().ok()?;
        Some(Self {
            modified: stat.modified().ok()?,
            size: stat.len(),
            identity: os::identity(&stat),
        })
    }
}
