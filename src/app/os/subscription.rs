//! What wakes a watching thread: file events, gathered into batches, and the wish to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use notify::{Config, EventKindMask, RecommendedWatcher, Watcher};

/// What wakes a watching thread.
enum Signal {
    Event(notify::Result<notify::Event>),
    Stop,
}

/// Keeps a watching thread alive. Dropping it ends the thread, without waiting for it.
#[derive(Debug)]
pub struct Subscription {
    sender: Sender<Signal>,
    stopped: Arc<AtomicBool>,
}

impl Subscription {
    pub fn spawn(run: impl FnOnce(Inbox) + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::channel();
        let stopped = Arc::new(AtomicBool::new(false));
        let inbox = Inbox {
            sender: sender.clone(),
            receiver,
            stopped: Arc::clone(&stopped),
        };
        std::thread::spawn(move || run(inbox));
        Self { sender, stopped }
    }

    /// Delivers an event as if the system had sent it.
    #[cfg(test)]
    pub fn inject(&self, event: notify::Result<notify::Event>) {
        self.sender.send(Signal::Event(event)).unwrap();
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.stopped.store(true, Ordering::Relaxed);
        _ = self.sender.send(Signal::Stop);
    }
}

/// The watching thread's end of a [`Subscription`].
pub struct Inbox {
    sender: Sender<Signal>,
    receiver: Receiver<Signal>,
    stopped: Arc<AtomicBool>,
}

impl Inbox {
    /// A watcher that reports here. It leaves out reads, or a preview would wake it for ever.
    pub fn watcher(&self) -> notify::Result<RecommendedWatcher> {
        let sender = self.sender.clone();
        let config = Config::default().with_follow_symlinks(false);
        RecommendedWatcher::new(
            move |event| _ = sender.send(Signal::Event(event)),
            config.with_event_kinds(EventKindMask::CORE),
        )
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// [`is_stopped`](Self::is_stopped), for other threads to ask.
    pub fn stopped(&self) -> impl Fn() -> bool + Send + Sync + 'static {
        let stopped = Arc::clone(&self.stopped);
        move || stopped.load(Ordering::Relaxed)
    }

    /// Waits up to `timeout` for an event, and then collects more for the length of `window`.
    /// `None` means stop.
    pub fn batch(
        &self,
        timeout: Duration,
        window: Duration,
    ) -> Option<Vec<notify::Result<notify::Event>>> {
        let mut events = Vec::new();
        let mut deadline = Instant::now() + timeout;
        while let Some(left) = deadline.checked_duration_since(Instant::now())
            && let Ok(Signal::Event(event)) = self.receiver.recv_timeout(left)
        {
            if events.is_empty() {
                deadline = Instant::now() + window;
            }
            events.push(event);
        }
        if self.is_stopped() {
            None
        } else {
            Some(events)
        }
    }
}
