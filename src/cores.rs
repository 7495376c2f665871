//! Work that is shared out among the processor's cores.

use std::sync::{Mutex, mpsc};
use std::thread::{self, Scope};

/// How many threads can run at once.
pub fn count() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `work` on up to `count` more threads. The caller must also work, since there may be none.
///
/// Linux often queues a new thread behind its parent, for milliseconds, while another core is idle.
/// So the parent sleeps until the threads run: on waking, it gets an idle core.
pub fn start_helpers<'scope>(
    scope: &'scope Scope<'scope, '_>,
    count: usize,
    work: impl FnOnce() + Clone + Send + 'scope,
) {
    let (starting, all_started) = mpsc::channel::<()>();
    for _ in 0..count {
        let (starting, work) = (starting.clone(), work.clone());
        _ = thread::Builder::new().spawn_scoped(scope, move || {
            drop(starting);
            work();
        });
    }
    drop(starting);
    _ = all_started.recv();
}

/// Cuts `items` into one share for each core, and calls `work` with the index at which each share
/// starts, and with the share. No share but the last has fewer than `least` items.
pub fn share_out<T: Send>(items: &mut [T], least: usize, work: impl Fn(usize, &mut [T]) + Sync) {
    if items.len() < 2 * least {
        return work(0, items);
    }
    let length = items.len().div_ceil(count()).max(least);
    let threads = items.len().div_ceil(length);
    let shares = Mutex::new(items.chunks_mut(length).enumerate());
    let work_on_shares = || {
        while let Some((number, share)) = next_of(&shares) {
            work(number * length, share);
        }
    };
    thread::scope(|scope| {
        start_helpers(scope, threads - 1, work_on_shares);
        work_on_shares();
    });
}

/// Takes the next item, and releases the lock before the caller works on it.
fn next_of<I: Iterator>(items: &Mutex<I>) -> Option<I::Item> {
    items.lock().ok()?.next()
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_item_is_worked_on_once_and_knows_its_index() {
        for length in [0, 1, 5, 6, 7, 100, 101] {
            let mut items = vec![0; length];
            super::share_out(&mut items, 3, |start, share| {
                for (index, item) in (start..).zip(share) {
                    *item += index + 1;
                }
            });
            assert_eq!(items, Vec::from_iter(1..=length));
        }
    }
}
