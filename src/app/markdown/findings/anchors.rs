//! The places in a document that a link can name.

use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

use foldhash::{HashMap, HashSet};
use icu_normalizer::DecomposingNormalizerBorrowed;
use regex::Regex;

use super::names::Names;
use crate::markdown::slug::Slugs;

/// The anchors of one document, in lower case: GitHub finds one in any case.
#[derive(Default)]
pub struct Anchors {
    slugs: Slugs,
    /// Those that it has on GitHub.
    names: HashSet<String>,
    /// The titles of which a site may make other anchors: terms, and headings with ornaments.
    titles: Vec<String>,
    /// The [`letters`] of the titles of its tabs.
    tabs: HashSet<String>,
    /// Whether a site adds text to the document, which may have anchors of its own.
    pub may_have_more: bool,
    /// Only an anchor that is not among the names needs these.
    by_letters: OnceLock<HashMap<String, String>>,
    sorted: OnceLock<Names>,
}

/// The letters and digits of a name, without accents. Site generators agree on those, and differ
/// in the rest.
fn letters(name: &str) -> String {
    let decomposed = DecomposingNormalizerBorrowed::new_nfkd().normalize(name);
    let mut letters = decomposed.to_lowercase();
    letters.retain(char::is_alphanumeric);
    letters
}

/// A title without what a site turns into an icon or a badge: `:tada:`, or `{{% new %}}`.
fn without_ornaments(title: &str) -> Cow<'_, str> {
    static ORNAMENT: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r":[a-z0-9_+-]+:|\{\{.*?\}\}|\{%.*?%\}").expect("the pattern is valid")
    });
    ORNAMENT.replace_all(title, "")
}

impl Anchors {
    pub fn add_heading(&mut self, title: &str) {
        self.names.insert(self.slugs.next(title));
        if title.contains([':', '{']) {
            self.titles.push(title.to_owned());
        }
        // The sites let a heading name its id, as in `Title {#id}`.
        let Some((words, list)) = title.rsplit_once('{') else {
            return;
        };
        self.names.insert(Slugs::default().next(words.trim()));
        if let Some((_, id)) = list.split_once('#').or(list.split_once("id=")) {
            self.add_id(
                id.trim_start_matches('"')
                    .split([' ', '}', '"'])
                    .next()
                    .unwrap_or(id),
            );
        }
    }

    /// GitHub keeps the white space around the text of a raw heading, and makes dashes of it.
    pub fn add_raw_heading(&mut self, title: &str) {
        self.add_heading(title.trim());
        self.names
            .insert(Slugs::default().next(&title.replace('\n', "")));
    }

    /// A site may give an anchor to a component with a title, such as `<Accordion title="Logs">`.
    pub fn add_component(&mut self, title: &str) {
        self.names.insert(Slugs::default().next(title));
    }

    pub fn add_term(&mut self, title: &str) {
        self.titles.push(title.to_owned());
    }

    pub fn add_tab(&mut self, title: &str) {
        self.tabs.insert(letters(&without_ornaments(title)));
    }

    pub fn add_id(&mut self, id: &str) {
        let id = id.strip_prefix("user-content-").unwrap_or(id);
        self.names.insert(id.to_lowercase());
    }

    pub fn add_footnote(&mut self, label: &str) {
        self.add_id(&format!("fn-{label}"));
        self.add_id(&format!("fnref-{label}"));
    }

    /// Whether the document has an anchor, or GitHub's page around it has.
    pub fn has(&self, anchor: &str) -> bool {
        let anchor = anchor.to_lowercase();
        let anchor = anchor.strip_prefix("user-content-").unwrap_or(&anchor);
        let is_line = anchor.strip_prefix('l').is_some_and(|lines| {
            lines.starts_with(|c: char| c.is_ascii_digit())
                && lines
                    .chars()
                    .all(|c| c.is_ascii_digit() || "-lc".contains(c))
        });
        let is_pages = ["", "readme", "start-of-content", "top"].contains(&anchor)
            || anchor.ends_with("-ov-file")
            || anchor.starts_with(":~:");
        is_line || is_pages || self.names.contains(anchor)
    }

    /// Each name and title under its letters. Some generators drop all that is not ASCII, so it
    /// stands under the rest too.
    fn by_letters(&self) -> &HashMap<String, String> {
        self.by_letters.get_or_init(|| {
            let mut names: Vec<_> = self.names.iter().collect();
            names.sort();
            let mut by_letters = HashMap::default();
            for name in names.into_iter().chain(&self.titles) {
                let all = letters(&without_ornaments(name));
                let ascii = all.chars().filter(char::is_ascii).collect();
                by_letters.entry(all).or_insert_with(|| name.clone());
                by_letters.entry(ascii).or_insert_with(|| name.clone());
            }
            by_letters
        })
    }

    /// Whether some site generator may make this anchor of one of the titles.
    pub fn has_one_like(&self, anchor: &str) -> bool {
        let by_letters = self.by_letters();
        let wanted = letters(anchor);
        if by_letters.contains_key(&wanted) {
            return true;
        }
        // Each generator numbers a repeated title in its own way.
        let unnumbered = anchor.trim_end_matches(|c: char| c.is_ascii_digit());
        if unnumbered.ends_with(['-', '_']) && by_letters.contains_key(&letters(unnumbered)) {
            return true;
        }
        // A tab is numbered, or has its title, perhaps after that of its heading.
        if self.tabs.is_empty() {
            return false;
        }
        let mut endings = wanted.char_indices().map(|(at, _)| &wanted[at..]);
        wanted.starts_with("tabbed") || endings.any(|ending| self.tabs.contains(ending))
    }

    pub fn closest_to(&self, anchor: &str) -> Option<String> {
        if let Some(name) = self.by_letters().get(&letters(anchor))
            && self.names.contains(name)
        {
            return Some(name.clone());
        }
        let sorted = self
            .sorted
            .get_or_init(|| Names::new(self.names.iter().cloned().collect()));
        sorted.closest(anchor)
    }
}
