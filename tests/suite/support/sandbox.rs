//! A temporary home for one test.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A home folder, and below it the folder `work`, in which commands run, and their `tmp`.
pub struct Sandbox {
    pub home: tempfile::TempDir,
}

impl Sandbox {
    pub fn new() -> Self {
        let home = tempfile::tempdir().unwrap();
        fs::create_dir(home.path().join("work")).unwrap();
        fs::create_dir(home.path().join("tmp")).unwrap();
        Self { home }
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.home.path().join("work").join(name)
    }

    pub fn set_modified(&self, name: &str, time: impl Into<SystemTime>) -> &Self {
        // Windows sets the time only of a file that is open for writing.
        fs::File::options()
            .read(true)
            .write(cfg!(windows))
            .open(self.path(name))
            .unwrap()
            .set_modified(time.into())
            .unwrap();
        self
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }
}
