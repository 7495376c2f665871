//! The threads that do what an update must not.

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use super::pane::Lane;

/// Work that sends its own result.
type Task = Box<dyn FnOnce() + Send>;

/// A queue whose tasks all run, in order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Queue {
    Files,
    /// It can block for seconds, and must not hold up a save.
    Clipboard,
}

/// One thread, and the way to give it work.
struct Worker {
    sender: Sender<Task>,
    thread: JoinHandle<()>,
}

impl Worker {
    fn start(run: fn(&Receiver<Task>)) -> Self {
        let (sender, tasks) = mpsc::channel();
        Self {
            sender,
            thread: thread::spawn(move || run(&tasks)),
        }
    }

    fn give(&self, task: impl FnOnce() + Send + 'static) {
        // A worker that has panicked has also asked the loop to end.
        _ = self.sender.send(Box::new(task));
    }
}

fn run_newest(tasks: &Receiver<Task>) {
    while let Ok(oldest) = tasks.recv() {
        let newest = tasks.try_iter().last().unwrap_or(oldest);
        newest();
    }
}

fn run_all(tasks: &Receiver<Task>) {
    for task in tasks {
        task();
    }
}

/// A thread for each lane of reads and each queue of writes, started when it is first needed.
#[derive(Default)]
pub struct Workers {
    lanes: HashMap<Lane, Worker>,
    queues: HashMap<Queue, Worker>,
}

impl Workers {
    /// Runs `task`, unless a newer one reaches its lane first.
    pub fn read(&mut self, lane: Lane, task: impl FnOnce() + Send + 'static) {
        self.lanes
            .entry(lane)
            .or_insert_with(|| Worker::start(run_newest))
            .give(task);
    }

    /// Runs `task` after those before it in its queue.
    pub fn write(&mut self, queue: Queue, task: impl FnOnce() + Send + 'static) {
        self.queues
            .entry(queue)
            .or_insert_with(|| Worker::start(run_all))
            .give(task);
    }

    pub fn has_writers(&self) -> bool {
        !self.queues.is_empty()
    }

    /// Waits for every write. Reads end with the process.
    pub fn finish_writes(&mut self) {
        self.finish(Queue::Files);
        self.finish(Queue::Clipboard);
    }

    /// Waits for the writes of one queue.
    pub fn finish(&mut self, queue: Queue) {
        if let Some(Worker { sender, thread }) = self.queues.remove(&queue) {
            drop(sender);
            _ = thread.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIMEOUT: std::time::Duration = std::time::Duration::from_secs(60);

    /// Gives a worker three tasks while it is busy, and returns the numbers of those that ran.
    fn tasks_that_run(give: impl Fn(&mut Workers, Task)) -> Vec<u8> {
        let mut workers = Workers::default();
        let (started, has_started) = mpsc::channel();
        let (release, released) = mpsc::channel::<()>();
        let block = move || {
            started.send(()).unwrap();
            _ = released.recv();
        };
        give(&mut workers, Box::new(block));
        has_started.recv_timeout(TIMEOUT).unwrap();
        let (ran, numbers) = mpsc::channel();
        for number in 1..=3 {
            let ran = ran.clone();
            give(&mut workers, Box::new(move || ran.send(number).unwrap()));
        }
        drop((release, ran));
        std::iter::from_fn(|| numbers.recv_timeout(TIMEOUT).ok()).collect()
    }

    #[test]
    fn of_waiting_reads_the_newest_runs_and_of_writes_each() {
        assert_eq!(
            tasks_that_run(|workers, task| workers.read(Lane::new("test"), task)),
            [3]
        );
        assert_eq!(
            tasks_that_run(|workers, task| workers.write(Queue::Files, task)),
            [1, 2, 3]
        );
    }
}
