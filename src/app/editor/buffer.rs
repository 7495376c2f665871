//! The text of a document, with a cursor and a history of its edits.
//!
//! It is one string, shared with the worker that renders it. ratatui-textarea was not taken: it
//! measures every line again at each key, and scrolls by `u16`.

use std::ops::Range;
use std::sync::Arc;

use tui_input::InputRequest;
use unicode_segmentation::UnicodeSegmentation;

use super::indentation;
use crate::app::problem::Repair;

/// Something to do to a text or its cursor.
#[derive(Clone, Copy)]
pub enum Command<'a> {
    Insert(&'a str),
    /// Applies a repair that fits the text.
    Replace(&'a Repair),
    /// Puts the cursor at this byte, or at the start of the character that holds it.
    MoveTo(usize),
    /// What a key does in a one-line field, where the field is the cursor's line.
    Line(InputRequest),
    /// Moves the cursor's line one level to the right.
    Indent,
    Outdent,
    Undo,
    Redo,
}

/// A text, its cursor and its history.
#[derive(Default)]
pub struct EditBuffer {
    text: Arc<String>,
    /// Grows with each change of the text.
    revision: u64,
    /// A byte at the start of a character.
    cursor: usize,
    done: Vec<Edit>,
    undone: Vec<Edit>,
    /// Whether the next typed character joins the last edit.
    is_typing: bool,
    cut: String,
}

/// At `start`, `inserted` took the place of `removed`.
struct Edit {
    start: usize,
    removed: String,
    inserted: String,
}

impl EditBuffer {
    pub(super) fn new(text: Arc<String>) -> Self {
        Self {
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

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    /// The line that holds `byte`, without its end.
    pub fn line_around(&self, byte: usize) -> Range<usize> {
        let (before, after) = self.text.as_bytes().split_at(byte.min(self.text.len()));
        let end = before.len() + memchr::memchr(b'\n', after).unwrap_or(after.len());
        memchr::memrchr(b'\n', before).map_or(0, |at| at + 1)..end
    }

    /// The number of the line that holds `byte`, from 1.
    pub fn line_number(&self, byte: usize) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..byte.min(self.text.len())]).count()
    }

    pub fn start_of_line(&self, number: usize) -> usize {
        let ends = memchr::memchr_iter(b'\n', self.text.as_bytes());
        ends.take(number.saturating_sub(1))
            .last()
            .map_or(0, |end| end + 1)
    }

    /// Adds text at the end, which is no edit.
    pub(super) fn append(&mut self, text: &str) {
        Arc::make_mut(&mut self.text).push_str(text);
        self.revision += 1;
    }

    /// Replaces the whole text, and forgets the history.
    pub(super) fn reset(&mut self, text: Arc<String>) {
        let cursor = text.floor_char_boundary(self.cursor);
        *self = Self {
            text,
            revision: self.revision + 1,
            cursor,
            ..Self::default()
        };
    }

    pub(super) fn run(&mut self, command: Command) {
        match command {
            Command::Insert(text) => self.insert(text),
            Command::Replace(repair) => self.replace(repair.span.clone(), &repair.new),
            Command::MoveTo(byte) => self.move_to(byte),
            Command::Line(request) => self.edit_line(request),
            Command::Indent => self.indent(),
            Command::Outdent => self.outdent(),
            Command::Undo => {
                if let Some(edit) = self.done.pop() {
                    let inverse = self.revert(edit);
                    self.undone.push(inverse);
                }
            }
            Command::Redo => {
                if let Some(edit) = self.undone.pop() {
                    let inverse = self.revert(edit);
                    self.done.push(inverse);
                }
            }
        }
    }

    fn move_to(&mut self, byte: usize) {
        self.cursor = self.text.floor_char_boundary(byte);
        self.is_typing = false;
    }

    fn insert(&mut self, text: &str) {
        self.replace(self.cursor..self.cursor, text);
    }

    fn indent(&mut self) {
        let line = self.line_around(self.cursor);
        let cursor = self.cursor;
        let step = indentation::step_in(&self.text[..line.start], &self.text[line.clone()]);
        self.replace(line.start..line.start, &step);
        self.move_to(cursor + step.len());
    }

    fn outdent(&mut self) {
        let line = self.line_around(self.cursor);
        let cursor = self.cursor;
        let step = indentation::step_out(&self.text[..line.start], &self.text[line.clone()]);
        self.replace(line.start..line.start + step, "");
        self.move_to(cursor.saturating_sub(step).max(line.start));
    }

    fn replace(&mut self, span: Range<usize>, inserted: &str) {
        let edit = Edit {
            start: span.start,
            removed: self.text[span].to_owned(),
            inserted: inserted.to_owned(),
        };
        if edit.removed != edit.inserted {
            self.apply(&edit);
            self.done.push(edit);
            self.undone.clear();
        }
    }

    fn apply(&mut self, edit: &Edit) {
        let span = edit.start..edit.start + edit.removed.len();
        Arc::make_mut(&mut self.text).replace_range(span, &edit.inserted);
        self.revision += 1;
        self.move_to(edit.start + edit.inserted.len());
    }

    /// Takes an edit back, and returns the edit that did so.
    fn revert(&mut self, edit: Edit) -> Edit {
        let inverse = Edit {
            start: edit.start,
            removed: edit.inserted,
            inserted: edit.removed,
        };
        self.apply(&inverse);
        inverse
    }

    /// A word is undone at a time.
    fn type_char(&mut self, typed: char) {
        let joins = self.is_typing;
        self.insert(typed.encode_utf8(&mut [0; 4]));
        if joins && let [.., word, _] = &mut self.done[..] {
            word.inserted.push(typed);
            self.done.pop();
        }
        self.is_typing = !typed.is_whitespace();
    }

    fn edit_line(&mut self, request: InputRequest) {
        let cursor = self.cursor;
        let line = self.line_around(cursor);
        let (before, after) = self.text.split_at(cursor);
        let char_before = || cursor - before.graphemes(true).next_back().map_or(0, str::len);
        let char_after = || cursor + after.graphemes(true).next().map_or(0, str::len);
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let word_before = || {
            before
                .trim_end_matches(|c| !is_word(c))
                .trim_end_matches(is_word)
                .len()
        };
        let word_after = || {
            self.text.len()
                - after
                    .trim_start_matches(|c| !is_word(c))
                    .trim_start_matches(is_word)
                    .len()
        };
        match request {
            InputRequest::InsertChar(typed) => self.type_char(typed),
            InputRequest::SetCursor(byte) => self.move_to(byte),
            InputRequest::GoToPrevChar => self.move_to(char_before()),
            InputRequest::GoToNextChar => self.move_to(char_after()),
            InputRequest::GoToPrevWord => self.move_to(word_before()),
            InputRequest::GoToNextWord => self.move_to(word_after()),
            InputRequest::GoToStart => self.move_to(line.start),
            InputRequest::GoToEnd => self.move_to(line.end),
            InputRequest::DeletePrevChar => self.replace(char_before()..cursor, ""),
            InputRequest::DeleteNextChar => self.replace(cursor..char_after(), ""),
            InputRequest::DeletePrevWord => self.cut(word_before()..cursor),
            InputRequest::DeleteNextWord => self.cut(cursor..word_after()),
            InputRequest::DeleteLine | InputRequest::DeleteFromStart => {
                self.cut(line.start..cursor);
            }
            InputRequest::DeleteTillEnd => self.cut(cursor..line.end.max(char_after())),
            InputRequest::Yank => self.insert(&self.cut.clone()),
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
