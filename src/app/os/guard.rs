//! Running another crate's code on a stranger's text, where a panic or a long wait must end only that.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex, MutexGuard, Once, PoisonError, mpsc};
use std::time::{Duration, Instant};

/// How long after its deadline a piece of work is still waited for by the next.
const PATIENCE: Duration = Duration::from_secs(10);

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Why guarded work has no result.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    Panicked,
    TimedOut,
    /// Earlier work is long overdue, and still runs.
    Busy,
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

/// A place for work that cannot be stopped, where only one piece runs at a time.
pub struct Workplace {
    /// The deadline of the work that is running.
    running: Mutex<Option<Instant>>,
    is_free: Condvar,
}

impl Workplace {
    pub const fn new() -> Self {
        Self {
            running: Mutex::new(None),
            is_free: Condvar::new(),
        }
    }

    /// Runs `work` [`quietly`] on a thread with a large stack, and tells it its deadline. Work that
    /// is late is left to finish alone. The wait for earlier work does not count towards `limit`.
    pub fn run_within<T: Send + 'static>(
        &'static self,
        limit: Duration,
        work: impl FnOnce(Instant) -> T + Send + 'static,
    ) -> Result<T, Failure> {
        let deadline = self.enter(limit)?;
        let (sender, result) = mpsc::channel();
        let builder = std::thread::Builder::new().stack_size(128 << 20);
        let thread = builder.spawn(move || {
            let done = quietly(|| work(deadline));
            self.leave();
            _ = sender.send(done);
        });
        if thread.is_err() {
            self.leave();
            return Err(Failure::Busy);
        }
        result.recv_timeout(limit).unwrap_or(Err(Failure::TimedOut))
    }

    fn running(&self) -> MutexGuard<'_, Option<Instant>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until the place is free, takes it, and returns the new deadline.
    fn enter(&self, limit: Duration) -> Result<Instant, Failure> {
        let mut running = self.running();
        while let Some(deadline) = *running {
            let left = (deadline + PATIENCE).checked_duration_since(Instant::now());
            let waited = self
                .is_free
                .wait_timeout(running, left.ok_or(Failure::Busy)?);
            running = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        Ok(*running.insert(Instant::now() + limit))
    }

    fn leave(&self) {
        *self.running() = None;
        self.is_free.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;

    const LONG: Duration = Duration::from_secs(60);

    #[test]
    fn a_panic_and_a_wait_end_only_the_work() {
        static PLACE: Workplace = Workplace::new();
        assert_eq!(PLACE.run_within(LONG, |_| 1), Ok(1));
        let panicked = PLACE.run_within(LONG, |_| -> u8 { panic!() });
        assert_eq!(panicked, Err(Failure::Panicked));
        let (_release, held) = mpsc::channel::<()>();
        let late = PLACE.run_within(Duration::ZERO, move |_| held.recv());
        assert_eq!(late, Err(Failure::TimedOut));
    }

    #[test]
    fn no_work_starts_beside_work_that_is_late() {
        static PLACE: Workplace = Workplace::new();
        static HAS_ENDED: AtomicBool = AtomicBool::new(false);
        let (next_has_started, news) = mpsc::channel::<()>();
        let late = PLACE.run_within(Duration::ZERO, move |_| {
            // Only work that starts too early ends this wait before its time.
            let is_alone = news.recv_timeout(Duration::from_millis(200)).is_err();
            HAS_ENDED.store(is_alone, Ordering::SeqCst);
        });
        assert!(matches!(late, Ok(()) | Err(Failure::TimedOut)));
        let next = PLACE.run_within(LONG, move |_| {
            _ = next_has_started.send(());
            HAS_ENDED.load(Ordering::SeqCst)
        });
        assert_eq!(next, Ok(true));
    }
}
