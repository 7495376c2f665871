//! What each address stands for.

use std::collections::{HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::files::{self, Error, Folders};
use crate::app::markdown::document::brief;
use crate::app::markdown::document::export::Page;
use crate::app::markdown::page::urls;
use crate::app::os::follow::follow;
use crate::app::os::subscription::Subscription;
use crate::files::text::Text;
use crate::path::is_markdown;

const SCRIPT: &str = include_str!("../../../../assets/live.js");
/// How many of the linked documents that were opened last are watched.
const MOST_FOLLOWED: usize = 8;

/// What a request gets.
pub enum Answer {
    Page {
        html: String,
        nonce: String,
    },
    File {
        media_type: &'static str,
        bytes: Vec<u8>,
    },
    Events,
    Refusal(u16, String),
}

/// The document, and what the server's threads share.
pub struct Site {
    pub secret: String,
    state: Mutex<State>,
    changed: Condvar,
}

/// The part of a site that changes.
struct State {
    page: Page,
    changes: u64,
    followed: VecDeque<(PathBuf, Subscription)>,
    /// The pictures of the linked documents that have been served.
    pictures: HashSet<PathBuf>,
}

fn random_word() -> Result<String, Error> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(Error::NoRandomness)?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

impl Site {
    pub fn new(page: Page) -> Result<Self, Error> {
        let state = State {
            page,
            changes: 0,
            followed: VecDeque::new(),
            pictures: HashSet::new(),
        };
        Ok(Self {
            secret: random_word()?,
            state: Mutex::new(state),
            changed: Condvar::new(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, page: Page) {
        let old = std::mem::replace(&mut self.state().page, page.clone());
        if !old.is_like(&page) {
            self.announce();
        }
    }

    fn announce(&self) {
        self.state().changes += 1;
        self.changed.notify_all();
    }

    pub fn changes(&self) -> u64 {
        self.state().changes
    }

    /// The number of changes, once it differs from `seen` or the time is up.
    pub fn await_change(&self, seen: u64, timeout: Duration) -> u64 {
        let waited = self
            .changed
            .wait_timeout_while(self.state(), timeout, |state| state.changes == seen);
        waited.unwrap_or_else(PoisonError::into_inner).0.changes
    }

    pub fn answer(self: &Arc<Self>, url: &str) -> Answer {
        let path = url
            .split('?')
            .next()
            .unwrap_or(url)
            .strip_prefix('/')
            .unwrap_or_default();
        let (secret, path) = path.split_once('/').unwrap_or_default();
        // The time that this takes tells nothing about how much of a guess is right.
        let difference = secret
            .bytes()
            .zip(self.secret.bytes())
            .fold(0, |all, (a, b)| all | (a ^ b));
        if difference != 0 || secret.len() != self.secret.len() {
            return Answer::Refusal(403, "This address lacks its secret.".to_owned());
        }
        let main = self.state().page.clone();
        let answer = Folders::of(main.source()).and_then(|folders| match path {
            "" => self.page(&main, &folders),
            "events" => Ok(Answer::Events),
            _ => self.file(path, &main, &folders),
        });
        answer.unwrap_or_else(|error| Answer::Refusal(404, error.to_string()))
    }

    fn page(&self, page: &Page, folders: &Folders) -> Result<Answer, Error> {
        let nonce = random_word()?;
        let html = page.html_with_head(&format!(
            "<script type=\"module\" nonce=\"{nonce}\">\n{SCRIPT}</script>\n"
        ))?;
        let html = urls::rewrite(&html, |url| {
            Some(format!(
                "/{}/{}",
                self.secret,
                folders.address(url, page.source())?
            ))
        });
        Ok(Answer::Page { html, nonce })
    }

    fn file(
        self: &Arc<Self>,
        address: &str,
        main: &Page,
        folders: &Folders,
    ) -> Result<Answer, Error> {
        let (file, is_hidden) = folders.file(address)?;
        let is_shown =
            || self.state().pictures.contains(&file) || folders.pictures_of(main).contains(&file);
        let is_main = dunce::canonicalize(main.source()).is_ok_and(|source| source == file);
        if is_hidden && !is_main && !(files::media_type(&file).starts_with("image/") && is_shown())
        {
            return Err(Error::NotServed);
        }
        if !is_markdown(&file) {
            return Ok(Answer::File {
                media_type: files::media_type(&file),
                bytes: files::read(&file)?,
            });
        }
        if is_main {
            return self.page(main, folders);
        }
        let page = main.of_other(
            file.clone(),
            Text::read(&file, None).map_err(brief)?.into_unix(),
        );
        let pictures = folders.pictures_of(&page);
        self.state().pictures.extend(pictures);
        self.watch(file);
        self.page(&page, folders)
    }

    fn watch(self: &Arc<Self>, file: PathBuf) {
        let is_it = |(own, _): &(PathBuf, Subscription)| Path::new(own) == file;
        let mut state = self.state();
        if !state.followed.iter().any(is_it) {
            let site = Arc::downgrade(self);
            let subscription = follow(file.clone(), move || {
                if let Some(site) = site.upgrade() {
                    site.announce();
                }
            });
            state.followed.push_front((file, subscription));
            state.followed.truncate(MOST_FOLLOWED);
        }
    }
}
