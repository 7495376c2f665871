//! The one owner of child processes and temporary folders, so that none outlives the program.
//!
//! A [`Child`] or a [`TemporaryFolder`] ends when it is dropped. That is not enough, since a signal
//! drops nothing, and neither does an exit while a worker is busy. So each is also entered in one
//! list, which is cleared on every way out:
//!
//! | way out | what clears the list |
//! |---|---|
//! | a return from `main`, or a panic | dropping [`MainGuard`] |
//! | a signal | a thread that then dies of the signal, unless [`take_over_signals`] was called |
//! | `kill -9`, an abort | the system's `Keeper` ends the children, and the next run removes the folders |
//!
//! Only [`start_lasting`] makes a process that outlives the program.

mod child;
mod folder;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::path::Path;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use child::{Child, output, run_in_foreground, start_lasting};
use folder::LockedFolder;
pub use folder::{TemporaryFolder, remove_abandoned_folders};
#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

use system::{Group, Keeper};
pub use system::{private_file_options, private_folder_builder, take_over_signals};

/// How long the end waits for a write, which may hang on a network drive.
const LONGEST_WRITE: Duration = Duration::from_secs(10);

/// All that must not outlive the program.
struct Holdings {
    groups: Vec<Arc<Group>>,
    keeper: Keeper,
    folders: Vec<LockedFolder>,
    /// How many [`uninterrupted`] writes are under way.
    writes: usize,
    is_ending: bool,
}

static HOLDINGS: Mutex<Holdings> = Mutex::new(Holdings {
    groups: Vec::new(),
    keeper: Keeper::new(),
    folders: Vec::new(),
    writes: 0,
    is_ending: false,
});
static WRITE_HAS_ENDED: Condvar = Condvar::new();

fn holdings() -> MutexGuard<'static, Holdings> {
    HOLDINGS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The list, for adding to it. Once the program is ending, the calling thread stops here.
fn holdings_to_add_to() -> MutexGuard<'static, Holdings> {
    // A run that never owns anything is spared the thread.
    system::watch_signals();
    let holdings = holdings();
    if !holdings.is_ending {
        return holdings;
    }
    drop(holdings);
    loop {
        std::thread::park();
    }
}

/// Lets the writes finish, ends the children and removes the folders.
///
/// While the result is held, no other thread can go on and report the loss of its child as an error.
fn end_all() -> MutexGuard<'static, Holdings> {
    let mut holdings = holdings();
    holdings.is_ending = true;
    let (mut holdings, _) = WRITE_HAS_ENDED
        .wait_timeout_while(holdings, LONGEST_WRITE, |holdings| holdings.writes > 0)
        .unwrap_or_else(PoisonError::into_inner);
    // The children go first, since git would write into the folders again.
    for group in holdings.groups.drain(..) {
        group.kill();
        group.wait();
    }
    holdings.keeper.dismiss();
    for folder in holdings.folders.drain(..) {
        folder.remove();
    }
    holdings
}

/// Ends all that the program owns when it is dropped. `main` holds it.
pub struct MainGuard;

impl Drop for MainGuard {
    fn drop(&mut self) {
        drop(end_all());
    }
}

/// Runs `write`, which writes the file at `path`. A signal waits for it, and so leaves neither a
/// staged file nor half a text.
pub fn uninterrupted<T>(path: &Path, write: impl FnOnce() -> T) -> T {
    // A pipe or a device has nothing to lose, and may block for ever.
    if path.metadata().is_ok_and(|stat| !stat.is_file()) {
        return write();
    }
    holdings_to_add_to().writes += 1;
    let _running = RunningWrite;
    write()
}

/// One of [`Holdings::writes`], which ends even if the write panics.
struct RunningWrite;

impl Drop for RunningWrite {
    fn drop(&mut self) {
        holdings().writes -= 1;
        WRITE_HAS_ENDED.notify_all();
    }
}
