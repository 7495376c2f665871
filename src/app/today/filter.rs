//! The filter of the list: fuzzy text or a glob, and words with a `!` that leave files out.

use std::cmp::Reverse;
use std::path::{MAIN_SEPARATOR_STR, Path};

use crate::app::os::selector::{Selector, selects};
use crate::app::view::fuzzy::Fuzzy;

/// What the user has typed after `/`.
pub struct Filter<'a> {
    root: &'a Path,
    globs: Vec<Selector>,
    /// A path that holds one of these, in lower case, is left out.
    unwanted: Vec<String>,
    /// The fuzzy text, as it was typed and ready to match.
    wanted: Option<(String, Fuzzy)>,
    picks_files: bool,
}

/// Text with a wildcard is a glob. `None` for any other text, and for a glob that is half typed.
fn glob(text: &str) -> Option<Selector> {
    if !text.contains(['*', '?', '[', '{']) {
        return None;
    }
    text.parse().ok()
}

/// On Windows too, people type `/` between folders.
fn native(text: &str) -> String {
    text.replace('/', MAIN_SEPARATOR_STR)
}

impl<'a> Filter<'a> {
    pub fn new(text: &str, root: &'a Path) -> Self {
        let (left_out, picking): (Vec<_>, Vec<_>) =
            text.split(' ').partition(|word| word.starts_with('!'));
        let picking = picking.join(" ");
        let picking = picking.trim();
        let mut filter = Self {
            root,
            globs: Vec::new(),
            unwanted: Vec::new(),
            wanted: None,
            picks_files: !picking.is_empty(),
        };
        for word in left_out {
            match glob(word) {
                Some(selector) => filter.globs.push(selector),
                None if word == "!" => {}
                None => filter.unwanted.push(native(&word[1..]).to_lowercase()),
            }
        }
        if let Some(selector) = glob(picking) {
            filter.globs.push(selector);
        } else if filter.picks_files {
            filter.wanted = Some((native(picking), Fuzzy::new(&native(picking))));
        }
        filter
    }

    /// Whether it asks for certain files, as opposed to only leaving some out.
    pub fn picks_files(&self) -> bool {
        self.picks_files
    }

    pub fn ranks_files(&self) -> bool {
        self.wanted.is_some()
    }

    pub fn passes(&mut self, path: &Path) -> bool {
        if !selects(&self.globs, self.root, path) {
            return false;
        }
        if !self.unwanted.is_empty() {
            let lower = path.to_string_lossy().to_lowercase();
            if self.unwanted.iter().any(|word| lower.contains(word)) {
                return false;
            }
        }
        match &mut self.wanted {
            Some((_, fuzzy)) => fuzzy.score(&path.to_string_lossy()).is_some(),
            None => true,
        }
    }

    /// A better match sorts first. The best is a file that has the very name.
    pub fn rank(&mut self, path: &Path) -> Option<Reverse<(bool, Option<u32>)>> {
        let (text, fuzzy) = self.wanted.as_mut()?;
        let score = fuzzy.score(&path.to_string_lossy());
        Some(Reverse((path.ends_with(text), score)))
    }
}
