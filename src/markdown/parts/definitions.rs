//! What one part of a document needs to know of the others: the links and footnotes that they define.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};
use memchr::memmem;
use pulldown_cmark::{Event, Options, Parser, RefDefs, Tag};
use unicase::UniCase;

use super::cuts::Verbatim;
use crate::markdown::escape::position;

/// Where a reference leads.
#[derive(Clone, PartialEq, Eq)]
pub struct Target {
    pub url: String,
    pub title: String,
}

/// A link's definition, the byte at which it stands, and whether anything has relied on it.
struct Link {
    target: Target,
    at: usize,
    is_used: AtomicBool,
}

/// The first definition of each label. The labels are [`folded`].
#[derive(Default)]
pub struct Definitions {
    links: HashMap<String, Link>,
    pub footnotes: HashSet<String>,
}

/// The real definitions, stored as their differences from the guess. That is far cheaper than a copy.
#[derive(Default)]
pub struct Truth {
    /// The bytes at which the guess is right.
    confirmed: Vec<usize>,
    /// The links that the guess lacks or has from too late a place, and all footnotes.
    pub others: Definitions,
}

/// A label that the guess lacked, and what it was taken to mean instead.
pub type Assumption = (String, Option<Target>);

/// A label in one spelling, so that labels which CommonMark treats as the same are equal.
pub fn folded(label: &str) -> Cow<'_, str> {
    if !label.is_ascii() {
        UniCase::new(label).to_folded_case().into()
    } else if label.bytes().any(|byte| byte.is_ascii_uppercase()) {
        label.to_ascii_lowercase().into()
    } else {
        label.into()
    }
}

/// The labels of what may be references to footnotes, each with the byte after it.
pub fn citations(text: &str) -> impl Iterator<Item = (String, usize)> {
    const LONGEST_LABEL: usize = 1000;
    memmem::find_iter(text.as_bytes(), "[^").filter_map(|at| {
        let near = &text[at + 2..text.floor_char_boundary(at + LONGEST_LABEL)];
        let mut is_escaped = false;
        let length = near.bytes().position(|byte| {
            let ends = !is_escaped && b"[]".contains(&byte);
            is_escaped = !is_escaped && byte == b'\\';
            ends
        })?;
        let words: Vec<_> = near[..length].split_ascii_whitespace().collect();
        if !near[length..].starts_with(']') {
            return None;
        }
        Some((words.join(" "), at + length + 3))
    })
}

/// A definition that is read as it is written, and the byte at which it stands.
struct PlainLink<'a> {
    label: &'a str,
    url: &'a str,
    at: usize,
}

/// The definitions of a text whose lines are all empty or `[label]: url`, with nothing to unescape.
/// Most look like this, and reading them here saves setting up a parser.
fn plain_links(text: &str) -> Option<Vec<PlainLink<'_>>> {
    let mut links = Vec::new();
    let mut at = 0;
    for line in text.split('\n') {
        if !line.is_empty() {
            let (label, rest) = line.strip_prefix('[')?.split_once(']')?;
            let url = rest.strip_prefix(": ")?;
            let is_plain = label.len() < 200
                && label.bytes().all(is_of_label)
                && is_evenly_spaced(label)
                && !url.is_empty()
                && position(url.as_bytes(), |byte| !is_of_url(byte)).is_none();
            if !is_plain {
                return None;
            }
            links.push(PlainLink { label, url, at });
        }
        at += line.len() + 1;
    }
    Some(links)
}

fn is_of_label(byte: u8) -> bool {
    matches!(byte, b' '..=b'Z' | b'_'..=b'~')
}

fn is_of_url(byte: u8) -> bool {
    (b'#'..=b'%').contains(&byte)
        | (b'*'..=b';').contains(&byte)
        | (b'='..=b'Z').contains(&byte)
        | (b'_'..=b'~').contains(&byte)
}

/// Whether `label` is words with one space between each two.
fn is_evenly_spaced(label: &str) -> bool {
    label
        .as_bytes()
        .split(|&byte| byte == b' ')
        .all(|word| !word.is_empty())
}

impl Definitions {
    pub fn link(&self, folded_label: &str) -> Option<&Target> {
        let link = self.links.get(folded_label)?;
        // Writing only once keeps the cores from fighting over this cache line.
        if !link.is_used.load(Ordering::Relaxed) {
            link.is_used.store(true, Ordering::Relaxed);
        }
        Some(&link.target)
    }

    fn add_link(&mut self, label: Cow<str>, url: &str, title: &str, at: usize) {
        self.links
            .entry(label.into_owned())
            .or_insert_with(|| Link {
                target: Target {
                    url: url.to_owned(),
                    title: title.to_owned(),
                },
                at,
                is_used: false.into(),
            });
    }

    /// Adds those of a later part.
    pub fn extend(&mut self, later: Self) {
        for (label, link) in later.links {
            self.links.entry(label).or_insert(link);
        }
        self.footnotes.extend(later.footnotes);
    }

    /// Parses only the blocks in `span` that hold `]:`, as if nothing stood around them. That is
    /// nearly always right. `is_wanted` gets what stands before the `]:`, and can save the parse.
    pub fn guess(
        verbatim: &Verbatim,
        span: Range<usize>,
        options: Options,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Self {
        const LONGEST_LABEL: usize = 1000;
        let text = verbatim.text;
        let mut guess = Self::default();
        let mut parsed = 0;
        for at in memmem::find_iter(text[span.clone()].as_bytes(), "]:").map(|at| span.start + at) {
            let before = &text[text.floor_char_boundary(at.saturating_sub(LONGEST_LABEL))..at];
            if at < parsed || verbatim.around(at).is_some() || !is_wanted(before) {
                continue;
            }
            let blocks = verbatim.blocks_around(at);
            parsed = blocks.end;
            if let Some(links) = plain_links(&text[blocks.clone()]) {
                for PlainLink { label, url, at } in links {
                    guess.add_link(folded(label), url, "", blocks.start + at);
                }
                continue;
            }
            let parser = Parser::new_ext(&text[blocks.clone()], options);
            for (label, definition) in parser.reference_definitions().iter() {
                let title = definition.title.as_deref().unwrap_or_default();
                guess.add_link(
                    folded(label),
                    &definition.dest,
                    title,
                    blocks.start + definition.span.start,
                );
            }
            if text[blocks].contains("[^") {
                for event in parser {
                    guess.note(&event);
                }
            }
        }
        guess
    }

    #[inline]
    pub fn note(&mut self, event: &Event) {
        if let Event::Start(Tag::FootnoteDefinition(label)) = event {
            self.footnotes.insert(folded(label).into_owned());
        }
    }
}

impl Truth {
    /// Notes the definitions of a part. `place` turns an offset in the part into one in the document.
    pub fn add_links(
        &mut self,
        definitions: &RefDefs,
        guess: &Definitions,
        place: impl Fn(usize) -> usize,
    ) {
        for (label, definition) in definitions.iter() {
            let (label, at) = (folded(label), place(definition.span.start));
            let title = definition.title.as_deref().unwrap_or_default();
            match guess.links.get(&*label) {
                Some(first) if first.at < at => {}
                Some(Link {
                    target, at: same, ..
                }) if *same == at && target.url == *definition.dest && target.title == title => {
                    self.confirmed.push(at);
                }
                _ => self.others.add_link(label, &definition.dest, title, at),
            }
        }
    }

    /// Adds the definitions of a later part.
    pub fn extend(&mut self, later: Self) {
        self.confirmed.extend(later.confirmed);
        self.others.extend(later.others);
    }

    /// Whether `guess` and the `assumptions` were right wherever they were relied on.
    pub fn confirms(mut self, guess: &Definitions, assumptions: &[Assumption]) -> bool {
        self.confirmed.sort_unstable();
        if self.others.footnotes != guess.footnotes {
            return false;
        }
        for (label, link) in &guess.links {
            if link.is_used.load(Ordering::Relaxed) && !self.confirms_link(label, link) {
                return false;
            }
        }
        assumptions
            .iter()
            .all(|(label, target)| self.other_target(label) == target.as_ref())
    }

    fn confirms_link(&self, label: &str, guessed: &Link) -> bool {
        match self.other_target(label) {
            Some(target) => *target == guessed.target,
            None => self.confirmed.binary_search(&guessed.at).is_ok(),
        }
    }

    fn other_target(&self, label: &str) -> Option<&Target> {
        self.others.links.get(label).map(|link| &link.target)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_definition_is_what_the_parser_makes_of_it() {
        let options = crate::markdown::Options::new(crate::markdown::Flavor::Gfm).parser_options();
        let mut plain = 0;
        for c in (0..=127).map(char::from).chain(['é']) {
            let labels = [
                format!("{c}"),
                format!("{c}a"),
                format!("a{c}b"),
                format!("a{c}"),
            ];
            let texts = labels
                .iter()
                .flat_map(|label| [format!("[{label}]: u"), format!("[l]: {label}")]);
            for text in texts.map(|line| format!("[first]: /one\n{line}\n\n")) {
                let Some(links) = plain_links(&text) else {
                    continue;
                };
                let parser = Parser::new_ext(&text, options);
                assert_eq!(
                    parser.reference_definitions().iter().count(),
                    links.len(),
                    "{text:?}"
                );
                for PlainLink { label, url, at } in links {
                    let parsed = parser.reference_definitions().get(label).unwrap();
                    assert_eq!((&*parsed.dest, parsed.span.start), (url, at), "{text:?}");
                    assert_eq!(parsed.title, None);
                }
                plain += 1;
            }
        }
        assert!(plain > 600, "{plain}");
    }
}
