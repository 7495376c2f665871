//! The text of a document, with a cursor and a history of its edits.
//!
//! It is one string, shared with the worker that renders it. ratatui-textarea was not taken: it
//! measures every line again at each key, and scrolls by `u16`.

use std::ops::Range;
use std::sync::Arc;

use tui_input::InputRequest;
use unicode_segmentation::UnicodeSegmentation;

#[derive(Default)]
pub struct Buffer {
    text: Arc<String>,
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

impl Buffer {
    pub fn new(text: Arc<String>) -> Self {
        Self { text, ..Self::default() }
    }

    pub fn text(&self) -> &Arc<String> {
        &self.text
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn set_cursor(&mut self, byte: usize) {
        (self.cursor, self.is_typing) = (self.text.floor_char_boundary(byte), false);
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
        ends.take(number.saturating_sub(1)).last().map_or(0, |end| end + 1)
    }

    pub fn insert(&mut self, text: &str) {
        self.replace(self.cursor..self.cursor, text);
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

    fn apply(&mut self, Edit { start, removed, inserted }: &Edit) {
        Arc::make_mut(&mut self.text).replace_range(*start..start + removed.len(), inserted);
        self.set_cursor(start + inserted.len());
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

    /// Undoes the last edit, or does again the last that was undone. False if there is none.
    pub fn step_history(&mut self, backwards: bool) -> bool {
        let Some(Edit { start, removed, inserted }) =
            (if backwards { &mut self.done } else { &mut self.undone }).pop()
        else {
            return false;
        };
        let inverse = Edit { start, removed: inserted, inserted: removed };
        self.apply(&inverse);
        (if backwards { &mut self.undone } else { &mut self.done }).push(inverse);
        true
    }

    /// Does what the same key does in a field, where the field is the cursor's line.
    pub fn handle(&mut self, request: InputRequest) {
        let (cursor, line) = (self.cursor, self.line_around(self.cursor));
        let (before, after) = self.text.split_at(cursor);
        let char_before = || cursor - before.graphemes(true).next_back().map_or(0, str::len);
        let char_after = || cursor + after.graphemes(true).next().map_or(0, str::len);
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let word_before =
            || before.trim_end_matches(|c| !is_word(c)).trim_end_matches(is_word).len();
        let word_after = || {
            self.text.len()
                - after.trim_start_matches(|c| !is_word(c)).trim_start_matches(is_word).len()
        };
        match request {
            InputRequest::InsertChar(typed) => self.type_char(typed),
            InputRequest::SetCursor(byte) => self.set_cursor(byte),
            InputRequest::GoToPrevChar => self.set_cursor(char_before()),
            InputRequest::GoToNextChar => self.set_cursor(char_after()),
            InputRequest::GoToPrevWord => self.set_cursor(word_before()),
            InputRequest::GoToNextWord => self.set_cursor(word_after()),
            InputRequest::GoToStart => self.set_cursor(line.start),
            InputRequest::GoToEnd => self.set_cursor(line.end),
            InputRequest::DeletePrevChar => self.replace(char_before()..cursor, ""),
            InputRequest::DeleteNextChar => self.replace(cursor..char_after(), ""),
            InputRequest::DeletePrevWord => self.cut(word_before()..cursor),
            InputRequest::DeleteNextWord => self.cut(cursor..word_after()),
            InputRequest::DeleteLine | InputRequest::DeleteFromStart => {
                self.cut(line.start..cursor)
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
        let mut buffer = Buffer::new(Arc::new("日本\n".into()));
        "one two".chars().for_each(|c| buffer.handle(InputRequest::InsertChar(c)));
        buffer.handle(InputRequest::DeleteTillEnd);
        let mut states = vec![buffer.text().to_string()];
        while buffer.step_history(true) {
            states.push(buffer.text().to_string());
        }
        assert_eq!(states, ["one two\n", "one two日本\n", "one 日本\n", "日本\n"]);
        while buffer.step_history(false) {}
        assert_eq!(**buffer.text(), "one two\n");
    }
}
