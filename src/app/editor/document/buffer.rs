//! The text of a document, with a cursor, a selection and a history of its edits.
//!
//! It is one string, shared with the worker that renders it. ratatui-textarea was not taken: it
//! measures every line again at each key, and scrolls by `u16`.

use std::ops::Range;
use std::sync::Arc;

use tui_input::InputRequest;
use unicode_segmentation::UnicodeSegmentation;

use super::edit::{Edit, count_line_ends};
use crate::app::problem::Repair;

/// Something to do to a text or its cursor. Each is at most one step of undo.
pub enum Command<'a> {
    /// Puts a text at the cursor, or in the place of the selection.
    Insert(&'a str),
    /// Applies a repair that fits the text.
    Replace(&'a Repair),
    /// Applies an edit. The cursor and the selection stay with their text.
    Apply(Edit),
    /// Applies an edit, and puts the cursor at this byte of the new text.
    ApplyAndMove(Edit, usize),
    /// Puts the cursor at this byte, or at the start of the character that holds it.
    MoveTo(usize),
    /// Moves the cursor to this byte, and selects the text on the way.
    SelectTo(usize),
    /// What a key does in a one-line field, where the field is the cursor's line.
    Line(InputRequest),
    Undo,
    Redo,
}

/// A text, its cursor and its history.
#[derive(Default)]
pub struct EditBuffer {
    text: Arc<String>,
    /// Grows with each change of the text.
    revision: u64,
    /// The first byte that may differ from the revision before.
    changed_from: usize,
    /// A byte at the start of a character.
    cursor: usize,
    /// The other end of the selection.
    anchor: Option<usize>,
    /// The line ends before the cursor, and those of the whole text. Counting them at each key
    /// would take longer than the key, in a long text.
    lines_above: usize,
    line_ends: usize,
    done: Vec<Step>,
    undone: Vec<Step>,
    /// Whether the next typed character joins the last step.
    is_typing: bool,
    cut: String,
}

/// One step through the history: the edit that takes it, and the cursor before and after that.
struct Step {
    edit: Edit,
    cursor_before: usize,
    cursor_after: usize,
}

/// The line that holds `byte`, without its end.
pub fn line_around(text: &str, byte: usize) -> Range<usize> {
    let (before, after) = text.as_bytes().split_at(byte.min(text.len()));
    let end = before.len() + memchr::memchr(b'\n', after).unwrap_or(after.len());
    memchr::memrchr(b'\n', before).map_or(0, |at| at + 1)..end
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl EditBuffer {
    pub(super) fn new(text: Arc<String>) -> Self {
        Self {
            line_ends: count_line_ends(&text),
            text,
            ..Self::default()
        }
    }

    pub fn text(&self) -> &Arc<String> {
        &self.text
    }

    pub(super) fn revision(&self) -> u64 {
        self.revision
    }

    /// How many bytes at the start are sure to be as they were in an earlier revision.
    pub(super) fn unchanged_since(&self, revision: u64) -> usize {
        match self.revision - revision {
            0 => self.text.len(),
            1 => self.changed_from,
            _ => 0,
        }
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// The selected bytes. The range is never empty.
    pub fn selection(&self) -> Option<Range<usize>> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.cursor)?;
        Some(anchor.min(self.cursor)..anchor.max(self.cursor))
    }

    /// The selection, or else the empty range at the cursor.
    pub fn selection_or_cursor(&self) -> Range<usize> {
        self.selection().unwrap_or(self.cursor..self.cursor)
    }

    /// The line that holds `byte`, without its end.
    pub fn line_around(&self, byte: usize) -> Range<usize> {
        line_around(&self.text, byte)
    }

    /// The number of lines. An empty one after the last line end counts.
    pub fn line_count(&self) -> usize {
        self.line_ends + 1
    }

    /// The number of the line that holds `byte`, from 1. This is quick near the cursor.
    pub fn line_number(&self, byte: usize) -> usize {
        let byte = self.text.floor_char_boundary(byte);
        if byte < self.cursor {
            1 + self.lines_above - count_line_ends(&self.text[byte..self.cursor])
        } else {
            1 + self.lines_above + count_line_ends(&self.text[self.cursor..byte])
        }
    }

    /// The first byte of the line with this number, or else of the last line.
    pub fn start_of_line(&self, number: usize) -> usize {
        let lines_above = number.saturating_sub(1).min(self.line_ends);
        let (before, after) = self.text.as_bytes().split_at(self.cursor);
        let end_of_previous = if lines_above <= self.lines_above {
            memchr::memrchr_iter(b'\n', before).nth(self.lines_above - lines_above)
        } else {
            let mut later_ends = memchr::memchr_iter(b'\n', after).map(|end| self.cursor + end);
            later_ends.nth(lines_above - self.lines_above - 1)
        };
        end_of_previous.map_or(0, |end| end + 1)
    }

    /// Where a request would take the cursor, if it is a move.
    pub fn destination(&self, request: InputRequest) -> Option<usize> {
        match request {
            InputRequest::SetCursor(byte) => Some(byte),
            InputRequest::GoToPrevChar => Some(self.character_before()),
            InputRequest::GoToNextChar => Some(self.character_after()),
            InputRequest::GoToPrevWord => Some(self.word_before()),
            InputRequest::GoToNextWord => Some(self.word_after()),
            InputRequest::GoToStart => Some(self.line_around(self.cursor).start),
            InputRequest::GoToEnd => Some(self.line_around(self.cursor).end),
            _ => None,
        }
    }

    fn character_before(&self) -> usize {
        let previous = self.text[..self.cursor].graphemes(true).next_back();
        self.cursor - previous.map_or(0, str::len)
    }

    fn character_after(&self) -> usize {
        let next = self.text[self.cursor..].graphemes(true).next();
        self.cursor + next.map_or(0, str::len)
    }

    fn word_before(&self) -> usize {
        let to_word = self.text[..self.cursor].trim_end_matches(|c| !is_in_word(c));
        to_word.trim_end_matches(is_in_word).len()
    }

    fn word_after(&self) -> usize {
        let from_word = self.text[self.cursor..].trim_start_matches(|c| !is_in_word(c));
        self.text.len() - from_word.trim_start_matches(is_in_word).len()
    }

    /// Adds text at the end. This does not count as an edit, and cannot be undone.
    pub(super) fn append(&mut self, text: &str) {
        self.changed_from = self.text.len();
        self.line_ends += count_line_ends(text);
        Arc::make_mut(&mut self.text).push_str(text);
        self.revision += 1;
    }

    /// Replaces the whole text, and forgets the history.
    pub(super) fn reset(&mut self, text: Arc<String>) {
        let cursor = self.cursor;
        *self = Self {
            revision: self.revision + 1,
            ..Self::new(text)
        };
        self.move_to(cursor);
    }

    pub(super) fn run(&mut self, command: Command) {
        match command {
            Command::Insert(text) => self.replace(self.selection_or_cursor(), text),
            Command::Replace(repair) => {
                // An undo then leads to the repair, and not to where the cursor was.
                self.move_to(repair.span.end);
                self.replace(repair.span.clone(), &repair.new);
            }
            Command::Apply(edit) => {
                let anchor = self.anchor.map(|anchor| edit.destination(anchor));
                let cursor = edit.destination(self.cursor);
                self.apply(edit, cursor);
                self.anchor = anchor;
            }
            Command::ApplyAndMove(edit, cursor) => self.apply(edit, cursor),
            Command::MoveTo(byte) => self.move_to(byte),
            Command::SelectTo(byte) => {
                let anchor = self.anchor.unwrap_or(self.cursor);
                self.move_to(byte);
                self.anchor = Some(anchor);
            }
            Command::Line(request) => self.edit_line(request),
            Command::Undo => {
                if let Some(step) = self.done.pop() {
                    let way_back = self.take(step);
                    self.undone.push(way_back);
                }
            }
            Command::Redo => {
                if let Some(step) = self.undone.pop() {
                    let way_back = self.take(step);
                    self.done.push(way_back);
                }
            }
        }
    }

    fn move_to(&mut self, byte: usize) {
        self.lines_above = self.line_number(byte) - 1;
        self.cursor = self.text.floor_char_boundary(byte);
        self.anchor = None;
        self.is_typing = false;
    }

    fn replace(&mut self, span: Range<usize>, inserted: &str) {
        let cursor = span.start + inserted.len();
        self.apply(Edit::new(span, inserted), cursor);
    }

    fn apply(&mut self, edit: Edit, cursor: usize) {
        if edit.changes_nothing_in(&self.text) {
            return self.move_to(cursor);
        }
        let way_back = self.take(Step {
            edit,
            cursor_before: self.cursor,
            cursor_after: cursor,
        });
        self.done.push(way_back);
        self.undone.clear();
    }

    /// Takes a step, and returns the one that leads back.
    fn take(&mut self, step: Step) -> Step {
        // Above the edit, the cursor's count of lines stays right.
        self.changed_from = step.edit.start();
        self.move_to(self.changed_from);
        let inverse = step.edit.apply(&mut self.text);
        self.line_ends = self.line_ends + step.edit.line_ends() - inverse.line_ends();
        self.revision += 1;
        self.move_to(step.cursor_after);
        Step {
            edit: inverse,
            cursor_before: step.cursor_after,
            cursor_after: step.cursor_before,
        }
    }

    /// Inserts a typed character. The characters of a word join into one step of undo.
    fn type_char(&mut self, typed: char) {
        let joins = self.is_typing;
        let revision = self.revision;
        self.run(Command::Insert(typed.encode_utf8(&mut [0; 4])));
        if joins && let [.., word, _] = &mut self.done[..] {
            word.edit.lengthen(typed.len_utf8());
            word.cursor_before = self.cursor;
            self.done.pop();
        }
        // A character that is typed over itself makes no step for the next one to join.
        self.is_typing = !typed.is_whitespace() && self.revision != revision;
    }

    fn edit_line(&mut self, request: InputRequest) {
        use InputRequest::*;
        if let Some(byte) = self.destination(request) {
            return self.move_to(byte);
        }
        let cursor = self.cursor;
        match (request, self.selection()) {
            (InsertChar(typed), _) => self.type_char(typed),
            (Yank, _) => self.run(Command::Insert(&self.cut.clone())),
            (DeletePrevChar | DeleteNextChar, Some(selection)) => self.replace(selection, ""),
            (_, Some(selection)) => self.cut(selection),
            (DeletePrevChar, _) => self.replace(self.character_before()..cursor, ""),
            (DeleteNextChar, _) => self.replace(cursor..self.character_after(), ""),
            (DeletePrevWord, _) => self.cut(self.word_before()..cursor),
            (DeleteNextWord, _) => self.cut(cursor..self.word_after()),
            (DeleteLine | DeleteFromStart, _) => self.cut(self.line_around(cursor).start..cursor),
            (DeleteTillEnd, _) => {
                let end = self.line_around(cursor).end;
                self.cut(cursor..end.max(self.character_after()));
            }
            _ => {}
        }
    }

    fn cut(&mut self, span: Range<usize>) {
        if !span.is_empty() {
            self.cut = self.text[span.clone()].to_owned();
            self.replace(span, "");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undo_takes_back_a_word_at_a_time_and_redo_restores_it() {
        let mut buffer = EditBuffer::new(Arc::new("日本\n".into()));
        for c in "one two".chars() {
            buffer.run(Command::Line(InputRequest::InsertChar(c)));
        }
        buffer.run(Command::Line(InputRequest::DeleteTillEnd));
        let states = ["one two\n", "one two日本\n", "one 日本\n", "日本\n"];
        for state in states {
            assert_eq!(**buffer.text(), state);
            buffer.run(Command::Undo);
        }
        for state in states.into_iter().rev() {
            assert_eq!(**buffer.text(), state);
            buffer.run(Command::Redo);
        }
    }
}
