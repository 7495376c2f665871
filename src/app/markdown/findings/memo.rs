//! A cache of results by path, each of which is computed once.

use std::ffi::OsString;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

/// A cache that threads share. A path is hashed as plain text, because hashing it by components
/// would cost more than the lookup saves.
pub struct Memo<T>(Mutex<HashMap<OsString, Arc<OnceLock<Arc<T>>>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Memo<T> {
    pub fn get(&self, path: &Path, work_out: impl FnOnce() -> T) -> Arc<T> {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = match all.get(path.as_os_str()) {
            Some(slot) => Arc::clone(slot),
            None => Arc::clone(all.entry(path.into()).or_default()),
        };
        drop(all);
        Arc::clone(slot.get_or_init(|| Arc::new(work_out())))
    }
}
