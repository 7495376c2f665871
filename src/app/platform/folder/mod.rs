//! The entries of one folder, for a scan that reads many thousands of them.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(test, not(target_os = "linux")))]
mod portable;

use std::fs::Metadata;
use std::time::SystemTime;

#[cfg(target_os = "linux")]
pub use linux::Folder;
#[cfg(not(target_os = "linux"))]
pub use portable::Folder;

/// What an entry is. Links are not followed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Other,
}

/// What a scan needs to know of a regular file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stat {
    pub modified: SystemTime,
    pub size: u64,
}

impl Stat {
    /// Nothing, for other than a regular file.
    pub fn of(metadata: &Metadata) -> Option<Self> {
        let modified = metadata.modified().ok().filter(|_| metadata.is_file())?;
        Some(Self { modified, size: metadata.len() })
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::collections::BTreeMap;
    use std::ffi::OsStr;
    use std::fs::{self, File};
    use std::os::unix::ffi::OsStrExt;
    use std::time::{Duration, SystemTime};

    #[test]
    fn the_linux_reader_gives_what_the_standard_library_gives() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path();
        for number in 0..3000 {
            fs::write(path.join(format!("file {number}")), "x".repeat(number % 7)).unwrap();
        }
        fs::write(path.join(OsStr::from_bytes(&[0xff; 255])), "").unwrap();
        fs::create_dir(path.join(".folder")).unwrap();
        std::os::unix::fs::symlink("file 1", path.join("link")).unwrap();
        let before_1970 = SystemTime::UNIX_EPOCH - Duration::from_millis(86_400_250);
        File::create(path.join("old")).unwrap().set_modified(before_1970).unwrap();

        let ours = super::linux::Folder::read(path).unwrap();
        let ours: BTreeMap<_, _> = ours
            .entries()
            .map(|it| (it.name(), (it.kind(), it.stat().unwrap(), it.is_marked_hidden())))
            .collect();
        let usual = super::portable::Folder::read(path).unwrap();
        let usual: BTreeMap<_, _> = usual
            .entries()
            .map(|it| (it.name(), (it.kind(), it.stat().unwrap(), it.is_marked_hidden())))
            .collect();
        assert_eq!(ours.len(), 3004);
        assert!(ours == usual);
    }
}
