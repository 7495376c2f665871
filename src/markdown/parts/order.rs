//! Work on all cores whose results are taken in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use crate::cores;

/// With more threads than this, the one thread that takes the results cannot keep up.
const MOST_THREADS: usize = 8;

/// Calls `work` for each number below `count`, and `take` on this thread with each result in turn.
pub fn in_order<T: Send, Stop>(
    count: usize,
    work: impl Fn(usize) -> T + Sync,
    mut take: impl FnMut(usize, T) -> ControlFlow<Stop>,
) -> ControlFlow<Stop> {
    let next = AtomicUsize::new(0);
    let do_next = || {
        let number = next.fetch_add(1, Ordering::Relaxed);
        if number >= count {
            return None;
        }
        Some((number, work(number)))
    };
    let threads = cores::count().min(MOST_THREADS).min(count);
    thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        let do_next = &do_next;
        cores::start_helpers(scope, threads.saturating_sub(1), move || {
            while do_next().is_some_and(|result| sender.send(result).is_ok()) {}
        });
        let mut ready = BTreeMap::new();
        let mut wanted = 0;
        while wanted < count {
            if let Some(result) = ready.remove(&wanted) {
                take(wanted, result)?;
                wanted += 1;
                continue;
            }
            // Nothing comes only if a thread has panicked, which the scope then reports.
            let result = results
                .try_recv()
                .ok()
                .or_else(do_next)
                .or_else(|| results.recv().ok());
            let Some((number, result)) = result else {
                break;
            };
            ready.insert(number, result);
        }
        ControlFlow::Continue(())
    })
}
