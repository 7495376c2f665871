//! What one part of a document needs to know of the others: the links and footnotes that they define.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::{HashMap, HashSet};
use memchr::memmem;
use pulldown_cmark::{Event, Options, Parser, RefDefs, Tag};
use unicase::UniCase;

use super::cuts::Verbatim;

/// Where a reference leads.
#[derive(Clone, PartialEq, Eq)]
pub struct Target {
    pub url: String,
    pub title: String,
}

/// A link's definition, and whether anything has relied on it.
struct Link {
    target: Target,
    is_used: AtomicBool,
}

/// The first definition of each label. The labels are [`folded`].
#[derive(Default)]
pub struct Definitions {
    links: HashMap<String, Link>,
    pub footnotes: HashSet<String>,
}

/// A label that the guess lacked, and what it was taken to mean instead.
pub type Assumption = (String, Option<Target>);

/// One spelling for the labels that CommonMark takes for the same.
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
        near[length..].starts_with(']').then(|| (words.join(" "), at + length + 3))
    })
}

impl Definitions {
    pub fn link(&self, folded_label: &str) -> Option<&Target> {
        let link = self.links.get(folded_label)?;
        // Threads that only read do not fight over the memory.
        if !link.is_used.load(Ordering::Relaxed) {
            link.is_used.store(true, Ordering::Relaxed);
        }
        Some(&link.target)
    }

    pub fn add_links(&mut self, definitions: &RefDefs) {
        for (label, definition) in definitions.iter() {
            self.links.entry(folded(label).into_owned()).or_insert_with(|| {
                let title = definition.title.as_deref().unwrap_or_default().to_owned();
                Link {
                    target: Target { url: definition.dest.to_string(), title },
                    is_used: false.into(),
                }
            });
        }
    }

    /// Adds those of a later part.
    pub fn extend(&mut self, later: Self) {
        for (label, link) in later.links {
            self.links.entry(label).or_insert(link);
        }
        self.footnotes.extend(later.footnotes);
    }

    /// Whether these, the true definitions, give what `guess` and the `assumptions` have given.
    pub fn confirm(&self, guess: &Self, assumptions: &[Assumption]) -> bool {
        let truth = |label: &str| self.links.get(label).map(|link| &link.target);
        let mut used = guess.links.iter().filter(|(_, link)| link.is_used.load(Ordering::Relaxed));
        self.footnotes == guess.footnotes
            && used.all(|(label, link)| truth(label) == Some(&link.target))
            && assumptions.iter().all(|(label, target)| truth(label) == target.as_ref())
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
            let own = verbatim.widen(at..at);
            parsed = own.end;
            let parser = Parser::new_ext(&text[own.clone()], options);
            guess.add_links(parser.reference_definitions());
            if text[own].contains("[^") {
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
