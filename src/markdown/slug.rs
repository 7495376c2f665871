//! Ids for headings, as GitHub makes them.

use foldhash::HashMap;
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup};
use pulldown_cmark::{Event, Tag, TagEnd};

use super::events::Spanned;

/// Ends an id that has yet to be numbered. Unicode keeps this code point free for such uses.
const DEFERRED: &str = "\u{fdd0}";

/// Gives each heading an id of its own.
#[derive(Default)]
pub struct Slugs {
    /// The titles so far, each with the last number that a repeat of it was given.
    titles: HashMap<String, usize>,
    /// Whether ids are only marked for now, because the headings of earlier parts are not known yet.
    defers: bool,
    /// How many ids have been deferred, less those that have been numbered.
    deferred: isize,
}

impl Slugs {
    /// For a part of a document. Its ids are marked, for [`number_deferred`](Self::number_deferred).
    pub(super) fn deferred() -> Self {
        Self {
            defers: true,
            ..Self::default()
        }
    }

    pub(super) fn take_deferred_count(&mut self) -> usize {
        std::mem::take(&mut self.deferred).unsigned_abs()
    }

    /// Appends `html` to `out` with its ids numbered, after `count` more have been deferred.
    pub(super) fn number_deferred(&mut self, html: &str, count: usize, out: &mut String) {
        self.deferred += count.cast_signed();
        let mut copied = 0;
        for mark in memchr::memmem::find_iter(html.as_bytes(), DEFERRED) {
            self.deferred -= 1;
            let Some((before, slug)) = html[copied..mark].rsplit_once('"') else {
                continue;
            };
            let id = self.numbered(slug.to_owned());
            copied = mark + DEFERRED.len();
            let is_empty = id.is_empty() && html[copied..].starts_with('"');
            match before.strip_suffix(" id=") {
                Some(without_id) if is_empty => {
                    out.push_str(without_id);
                    copied += 1;
                }
                _ => out.extend([before, "\"", &id]),
            }
        }
        out.push_str(&html[copied..]);
    }

    /// Whether the marks found match the ids deferred. They differ if the document's own text has the mark.
    pub(super) fn has_numbered_all(&self) -> bool {
        self.deferred == 0
    }

    pub(super) fn of_heading(&mut self, content: &[Spanned]) -> String {
        let mut title = String::new();
        let mut images = 0;
        for (event, _) in content {
            match event {
                Event::Start(Tag::Image { .. }) => images += 1,
                Event::End(TagEnd::Image) => images -= 1,
                Event::Text(text)
                | Event::Code(text)
                | Event::InlineMath(text)
                | Event::DisplayMath(text)
                    if images == 0 =>
                {
                    title.push_str(text);
                }
                _ => {}
            }
        }
        if self.defers {
            self.deferred += 1;
            return slug_of(&title) + DEFERRED;
        }
        self.next(&title)
    }

    /// The title in lower case, without punctuation and with dashes for spaces. A repeated one is
    /// numbered from `-1`.
    pub fn next(&mut self, title: &str) -> String {
        self.numbered(slug_of(title))
    }

    fn numbered(&mut self, slug: String) -> String {
        if !self.is_taken(&slug) {
            self.titles.insert(slug.clone(), 0);
            return slug;
        }
        let mut repeats = self.titles.get(&slug).copied().unwrap_or(0);
        loop {
            repeats += 1;
            let numbered = format!("{slug}-{repeats}");
            if !self.titles.contains_key(&numbered) {
                self.titles.insert(slug, repeats);
                return numbered;
            }
        }
    }

    /// Whether an earlier heading has this id, with or without a number after it.
    fn is_taken(&self, slug: &str) -> bool {
        if self.titles.contains_key(slug) {
            return true;
        }
        let Some((title, number)) = slug.rsplit_once('-') else {
            return false;
        };
        if number.starts_with('0') {
            return false;
        }
        let Ok(number) = number.parse() else {
            return false;
        };
        self.titles.get(title).is_some_and(|&last| last >= number)
    }
}

fn slug_of(title: &str) -> String {
    let mut slug = String::with_capacity(title.len() + DEFERRED.len());
    let lower = if title.is_ascii() {
        title.into()
    } else {
        std::borrow::Cow::from(title.to_lowercase())
    };
    for c in lower.chars() {
        if c == ' ' {
            slug.push('-');
        } else if c == '-' || c == '_' || is_kept(c) {
            slug.push(c.to_ascii_lowercase());
        }
    }
    slug
}

/// Whether GitHub keeps a character: a letter, a mark, a decimal digit, or a connector such as `‿`.
/// It drops other numbers, such as `²` and `½`.
fn is_kept(c: char) -> bool {
    const KEPT: GeneralCategoryGroup = GeneralCategoryGroup::Mark
        .union(GeneralCategoryGroup::DecimalNumber)
        .union(GeneralCategoryGroup::ConnectorPunctuation);
    c.is_alphabetic() || KEPT.contains(CodePointMapData::<GeneralCategory>::new().get(c))
}
