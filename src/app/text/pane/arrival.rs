//! How the text of the pane comes in.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Sender};

use crate::app::os::capture::Capture;
use crate::app::os::subscription::Subscription;
use crate::app::text::feed::{Feed, FeedThread, Following, News};
use crate::app::tui::pane::{Context, PaneMessage};
use crate::app::view::display;

/// The pane's end of a [`Feed`]. For a text that was pasted, nothing is to come.
#[derive(Default)]
pub struct Arrival {
    /// What the title calls the text.
    pub name: Option<String>,
    unstarted: Option<Feed>,
    orders: Option<Sender<Following>>,
    command: Option<Capture>,
    /// Its file, if it has one. The end of such a text is sure to come soon.
    pub file: Option<PathBuf>,
    /// Whether the text has not ended yet.
    pub is_open: bool,
    /// Why the text is incomplete, or how its command has failed.
    pub trouble: Option<String>,
    following: Following,
}

impl Arrival {
    pub fn of(feed: Feed) -> Self {
        let (name, command) = match &feed {
            Feed::File(path) => (display::file_name(path), None),
            Feed::Pipe(_) => ("Pipe".to_owned(), None),
            Feed::Command(capture) => (display::safe(&capture.name).into(), Some(capture.clone())),
        };
        Self {
            name: Some(name),
            file: match &feed {
                Feed::File(path) => Some(path.clone()),
                _ => None,
            },
            unstarted: Some(feed),
            command,
            is_open: true,
            ..Self::default()
        }
    }

    /// Starts the reading thread, unless that has been done.
    pub fn start<M: PaneMessage>(
        &mut self,
        message: impl Fn(News) -> M + Send + 'static,
        cx: &mut Context,
    ) {
        let Some(feed) = self.unstarted.take() else {
            return;
        };
        let (sender, orders) = mpsc::channel();
        self.orders = Some(sender);
        cx.subscribe(move |sink| {
            Subscription::spawn(move |_| {
                let thread = FeedThread {
                    send: move |news| sink(message(news)),
                    orders,
                };
                thread.run(feed);
            })
        });
    }

    pub fn follow(&mut self, following: Following) {
        if std::mem::replace(&mut self.following, following) != following {
            self.look_again();
        }
    }

    /// Has the file looked at once, whether it is followed or not.
    pub fn look_again(&self) {
        if let Some(orders) = &self.orders {
            // Only a file's thread needs to know.
            _ = orders.send(self.following);
        }
    }

    pub fn is_of_a_command(&self) -> bool {
        self.command.is_some()
    }

    pub fn is_running(&self) -> bool {
        let Some(command) = &self.command else {
            return false;
        };
        self.is_open && !command.is_interrupted.load(Ordering::Relaxed)
    }

    pub fn interrupt(&self) {
        if let Some(command) = &self.command {
            command.is_interrupted.store(true, Ordering::Relaxed);
        }
    }
}
