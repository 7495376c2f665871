//! The options that a half-typed word may become.

use std::ops::Range;
use std::sync::Arc;

use super::explanation::Explanation;
use crate::app::args::grammar::Kind;

/// The word before the cursor, and what it may become.
#[derive(Default)]
pub struct Completions {
    pub typed: Range<usize>,
    pub candidates: Vec<Candidate>,
}

/// An option on offer.
pub struct Candidate {
    /// What takes the place of the typed word.
    pub replacement: String,
    pub title: String,
    pub help: Arc<str>,
}

/// Why an option is offered, the best reason first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    NameStarts,
    NameHolds,
    Description,
}

pub fn at(line: &str, cursor: usize, explanation: &Explanation) -> Option<Completions> {
    let start = line[..cursor]
        .rfind([' ', '\t', '\n'])
        .map_or(0, |at| at + 1);
    let typed = &line[start..cursor];
    let is_at_end_of_word = line[cursor..]
        .chars()
        .next()
        .is_none_or(char::is_whitespace);
    let part = explanation.parts.get(explanation.part_at(start))?;
    let (manual, _) = part.manual.as_ref()?;
    if !typed.starts_with('-')
        || typed.contains('=')
        || !is_at_end_of_word
        || part.kind == Kind::Value
    {
        return None;
    }
    // A correct cluster such as `-la` must not start a search for "la".
    let is_wrong = explanation
        .problems
        .iter()
        .any(|problem| (start..cursor).contains(&problem.place.span.start));
    let stem = typed.trim_start_matches('-').to_lowercase();
    let searches =
        stem.len() > 1 && (typed.starts_with("--") || is_wrong) && manual.option(typed).is_none();
    // Two letters start some word in almost every description.
    const SHORTEST_WORD: usize = 3;
    let mut found = Vec::new();
    for (entry, name) in manual.spellings() {
        if name.text.starts_with(typed) {
            found.push((Match::NameStarts, entry, name));
        } else if searches && name.text.contains(&stem) {
            found.push((Match::NameHolds, entry, name));
        } else if searches && stem.len() >= SHORTEST_WORD && has_words(&entry.text, &stem) {
            found.push((Match::Description, entry, name));
        }
    }
    // Each option is offered once, in the spelling that matches best.
    found.sort_by_key(|(reason, entry, name)| (entry.place, *reason, name.is_short()));
    found.dedup_by_key(|(_, entry, _)| entry.place);
    found.sort_by_key(|(reason, _, name)| (*reason, name.text != typed));
    if found.iter().all(|(_, _, name)| name.text == typed) {
        return None;
    }
    let candidates = found.into_iter().map(|(_, entry, name)| {
        let takes_equals = entry.title.contains(&format!("{}=", name.text));
        Candidate {
            replacement: format!("{}{}", name.text, if takes_equals { '=' } else { ' ' }),
            title: entry.title.clone(),
            help: Arc::clone(&entry.text),
        }
    });
    Some(Completions {
        typed: start..cursor,
        candidates: candidates.collect(),
    })
}

/// Whether the first paragraph of `text` has a word that starts with each piece of `stem`.
fn has_words(text: &str, stem: &str) -> bool {
    let text = text.lines().next().unwrap_or_default().to_lowercase();
    stem.split('-').all(|piece| {
        text.split(|c: char| !c.is_alphanumeric())
            .any(|word| word.starts_with(piece))
    })
}
