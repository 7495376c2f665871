//! A change to a text, which is made and taken back as a whole.

use std::ops::Range;
use std::sync::Arc;

/// New text for any number of places. It keeps nothing of the text between them, so replacing every
/// match in a long document costs memory for the matches alone.
#[derive(Default)]
pub struct Edit {
    /// In order, and without overlap.
    changes: Vec<Change>,
    /// The new text of all changes, one after the other.
    inserted: String,
}

/// The bytes that go, and how many take their place.
struct Change {
    span: Range<usize>,
    length: usize,
}

pub(super) fn count_line_ends(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

impl Edit {
    pub fn new(span: Range<usize>, inserted: &str) -> Self {
        let mut edit = Self::default();
        edit.push(span, inserted);
        edit
    }

    /// Adds a change that lies after all others.
    pub fn push(&mut self, span: Range<usize>, inserted: &str) {
        self.inserted.push_str(inserted);
        self.changes.push(Change {
            span,
            length: inserted.len(),
        });
    }

    /// The number of places that it changes.
    pub fn places(&self) -> usize {
        self.changes.len()
    }

    /// The first byte that it may change.
    pub(super) fn start(&self) -> usize {
        self.changes.first().map_or(0, |first| first.span.start)
    }

    pub(super) fn line_ends(&self) -> usize {
        count_line_ends(&self.inserted)
    }

    /// Lets the last change remove this many more bytes.
    pub(super) fn lengthen(&mut self, bytes: usize) {
        if let Some(last) = self.changes.last_mut() {
            last.span.end += bytes;
        }
    }

    fn replacements(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        let mut rest = self.inserted.as_str();
        self.changes.iter().map(move |change| {
            let (new_text, later) = rest.split_at(change.length);
            rest = later;
            (change.span.clone(), new_text)
        })
    }

    pub(super) fn changes_nothing_in(&self, text: &str) -> bool {
        self.replacements().all(|(span, new)| text[span] == *new)
    }

    /// Where a byte will be afterwards. One that is replaced will be at the end of the new text.
    pub(super) fn destination(&self, byte: usize) -> usize {
        let mut moved = byte;
        for Change { span, length } in &self.changes {
            if span.start > byte {
                break;
            }
            moved = moved + length - (span.end.min(byte) - span.start);
        }
        moved
    }

    /// Changes the text, and returns the edit that takes this one back.
    pub(super) fn apply(&self, text: &mut Arc<String>) -> Self {
        let mut inverse = Self::default();
        let (mut added, mut removed) = (0, 0);
        for (span, new) in self.replacements() {
            let start = span.start + added - removed;
            added += new.len();
            removed += span.len();
            inverse.push(start..start + new.len(), &text[span]);
        }

        if let [change] = &self.changes[..] {
            Arc::make_mut(text).replace_range(change.span.clone(), &self.inserted);
            return inverse;
        }
        // In place, each change would move all the text after it.
        let mut edited = String::with_capacity(text.len() + added - removed);
        let mut done = 0;
        for (span, new) in self.replacements() {
            edited.push_str(&text[done..span.start]);
            edited.push_str(new);
            done = span.end;
        }
        edited.push_str(&text[done..]);
        *text = Arc::new(edited);
        inverse
    }
}
