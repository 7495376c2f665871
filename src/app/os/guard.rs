//! Running another crate's code on a stranger's text, where a panic or a long wait must end only that.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Once, mpsc};
use std::time::Duration;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Why guarded work has no result.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    Panicked,
    TimedOut,
}

/// Runs `work`. If it panics, nothing is printed and the program goes on.
pub fn quietly<T>(work: impl FnOnce() -> T) -> Result<T, Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_GUARDED.get() {
                usual(info);
            }
        }));
    });
    IS_GUARDED.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(false);
    result.map_err(|_| Failure::Panicked)
}

/// Runs `work` [`quietly`] on a thread with a large stack, which is left to finish alone if it is late.
pub fn within<T: Send + 'static>(
    limit: Duration,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Failure> {
    /// With this many threads still at work, no more are started.
    const MOST: usize = 16;
    static RUNNING: AtomicUsize = AtomicUsize::new(0);
    if RUNNING.load(Ordering::Relaxed) >= MOST {
        return Err(Failure::TimedOut);
    }
    RUNNING.fetch_add(1, Ordering::Relaxed);
    let (sender, result) = mpsc::channel();
    let run = move || {
        let done = quietly(work);
        RUNNING.fetch_sub(1, Ordering::Relaxed);
        sender.send(done).is_ok()
    };
    std::thread::Builder::new()
        .stack_size(128 << 20)
        .spawn(run)
        .map_err(|_| Failure::TimedOut)?;
    result.recv_timeout(limit).unwrap_or(Err(Failure::TimedOut))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_and_a_wait_end_only_the_work() {
        let long = Duration::from_secs(60);
        assert_eq!(within(long, || 1), Ok(1));
        assert_eq!(within(long, || -> u8 { panic!() }), Err(Failure::Panicked));
        let (_release, held) = mpsc::channel::<()>();
        assert_eq!(
            within(Duration::ZERO, move || held.recv()),
            Err(Failure::TimedOut)
        );
    }
}
