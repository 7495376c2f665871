//! What each address stands for.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use super::files::{self, Error, Folders, Resource};
use super::http::Status;
use super::listeners::Listeners;
use crate::app::editor::brief;
use crate::app::markdown::document::export::Page;
use crate::app::markdown::page::urls;
use crate::app::os::follow::follow_all;
use crate::app::os::subscription::Subscription;
use crate::files::stamp::Stamp;
use crate::files::text::Text;
use crate::path::is_markdown;

const SCRIPT: &str = include_str!("../../../../assets/live.js");
/// How many of the documents and pictures that were served last are watched.
const MOST_FOLLOWED: usize = 500;

/// What a request gets.
pub enum Answer {
    Page {
        html: String,
        nonce: String,
    },
    File {
        media_type: &'static str,
        file: File,
        length: u64,
    },
    Events,
    Refusal(Status, String),
}

/// The document, and what the server's threads share.
pub struct Site {
    pub secret: String,
    state: Mutex<State>,
    pub listeners: Listeners,
}

/// The part of a site that changes.
struct State {
    page: Page,
    followed: Vec<PathBuf>,
    following: Option<Subscription>,
    /// The pictures and documents that the linked documents which were served lead to.
    linked: HashSet<PathBuf>,
    /// Each picture's time and size when a page first showed it.
    first_seen: HashMap<PathBuf, Option<Stamp>>,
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
            followed: Vec::new(),
            following: None,
            linked: HashSet::new(),
            first_seen: HashMap::new(),
        };
        Ok(Self {
            secret: random_word()?,
            state: Mutex::new(state),
            listeners: Listeners::default(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, page: Page) {
        let old = std::mem::replace(&mut self.state().page, page.clone());
        if !old.is_like(&page) {
            self.listeners.announce();
        }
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
            return Answer::Refusal(
                Status::Forbidden,
                "This address lacks its secret.".to_owned(),
            );
        }
        let main = self.state().page.clone();
        let answer = Folders::of(main.source()).and_then(|folders| match path {
            "" => self.page(&main, &folders),
            "events" => Ok(Answer::Events),
            _ => self.file(path, &main, &folders),
        });
        answer.unwrap_or_else(|error| Answer::Refusal(Status::NotFound, error.to_string()))
    }

    fn page(self: &Arc<Self>, page: &Page, folders: &Folders) -> Result<Answer, Error> {
        let nonce = random_word()?;
        let html = page.html_with_head(&format!(
            "<script type=\"module\" nonce=\"{nonce}\">\n{SCRIPT}</script>\n"
        ))?;
        let html = urls::with_labels_for_remote_pictures(&html);
        let mut pictures = HashMap::new();
        for url in urls::of_pictures(&html) {
            if let Some(file) = folders.path(&url, page.source()) {
                pictures.insert(url, file);
            }
        }
        self.watch(pictures.values());
        let html = urls::rewrite(&html, |url| {
            let address = folders.address(url, page.source());
            let address = address.map(|address| format!("/{}/{address}", self.secret));
            let Some(version) = pictures.get(url).and_then(|file| self.version(file)) else {
                return address;
            };
            let bare = address.as_deref().unwrap_or(url).split(['?', '#']).next()?;
            Some(format!("{bare}?{version}"))
        });
        Ok(Answer::Page { html, nonce })
    }

    /// A picture that has changed needs another address, or the page would keep the old one.
    fn version(&self, picture: &Path) -> Option<String> {
        let now = Stamp::of(picture);
        let first = *self
            .state()
            .first_seen
            .entry(picture.to_owned())
            .or_insert(now);
        if now == first {
            return None;
        }
        let Stamp { modified, size, .. } = now?;
        let time = modified
            .duration_since(SystemTime::UNIX_EPOCH)
            .unwrap_or_default();
        Some(format!("{}-{size}", time.as_nanos()))
    }

    fn file(
        self: &Arc<Self>,
        address: &str,
        main: &Page,
        folders: &Folders,
    ) -> Result<Answer, Error> {
        let Resource { path, is_hidden } = folders.find(address)?;
        let is_main = dunce::canonicalize(main.source()).is_ok_and(|source| source == path);
        if is_main {
            return self.page(main, folders);
        }
        if is_hidden && !self.is_linked(&path, main, folders) {
            return Err(Error::NotServed);
        }
        if path.is_dir() {
            let listing = main.of_other(path.join("index.md"), files::listing(&path)?);
            return self.page(&listing, folders);
        }
        if !is_markdown(&path) {
            let file = File::open(&path).map_err(Error::Unreadable)?;
            return Ok(Answer::File {
                media_type: files::media_type(&path),
                length: file.metadata().map_err(Error::Unreadable)?.len(),
                file,
            });
        }
        let text = Text::read(&path, None).map_err(brief)?.into_unix();
        let page = main.of_other(path.clone(), text);
        let linked = folders.linked_from(&page);
        self.state().linked.extend(linked);
        self.watch([&path]);
        self.page(&page, folders)
    }

    /// Whether the main page, or a document that has been served, leads to `file`.
    fn is_linked(&self, file: &Path, main: &Page, folders: &Folders) -> bool {
        self.state().linked.contains(file) || folders.linked_from(main).contains(file)
    }

    fn watch<'a>(self: &Arc<Self>, files: impl IntoIterator<Item = &'a PathBuf>) {
        let mut state = self.state();
        let mut new: Vec<_> = files.into_iter().cloned().collect();
        new.sort();
        new.dedup();
        // With fewer than all at once, a page with very many pictures cannot push out its own.
        new.truncate(MOST_FOLLOWED / 2);
        if new.iter().all(|file| state.followed.contains(file)) {
            return;
        }
        state.followed.retain(|file| !new.contains(file));
        state.followed.splice(..0, new);
        state.followed.truncate(MOST_FOLLOWED);
        let site = Arc::downgrade(self);
        state.following = Some(follow_all(state.followed.clone(), move || {
            if let Some(site) = site.upgrade() {
                site.listeners.announce();
            }
        }));
    }
}
