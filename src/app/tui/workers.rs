//! The threads that do what an update must not: one for each lane, and one for each feed.

use std::collections::HashMap;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use super::event::{Feed, Job, Lane, Post};
use crate::app::subscription::Subscription;

pub struct Workers {
    post: Post,
    lanes: HashMap<Lane, (Sender<Job>, JoinHandle<()>)>,
    pub feeds: HashMap<Feed, Subscription>,
}

impl Workers {
    pub fn new(post: Post) -> Self {
        Self { post, lanes: HashMap::new(), feeds: HashMap::new() }
    }

    pub fn run(&mut self, lane: Lane, job: Job) {
        let (sender, _) = self.lanes.entry(lane).or_insert_with(|| {
            let (sender, jobs) = mpsc::channel::<Job>();
            let post = self.post.clone();
            let work = move || {
                while let Ok(job) = jobs.recv() {
                    _ = post.send(jobs.try_iter().last().unwrap_or(job)());
                }
            };
            (sender, thread::spawn(work))
        });
        // A worker that has panicked has also asked the loop to end.
        _ = sender.send(job);
    }

    /// Waits for the jobs whose results outlive the program. The others end with the process.
    pub fn finish(&mut self) {
        for lane in [Lane::Save, Lane::Export, Lane::Clipboard] {
            if let Some((sender, thread)) = self.lanes.remove(&lane) {
                drop(sender);
                _ = thread.join();
            }
        }
    }
}
