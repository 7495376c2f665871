//! A text field of one line, with readline's keys.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};
use tui_input::{Input, InputRequest};
use unicode_segmentation::UnicodeSegmentation;

use super::{Emphasis, Reply, Scene};
use crate::app::terminal::key::Key;
use crate::app::view::display::{fitting, safe, width};
use crate::app::view::theme::{ACCENT, MUTED, PLAIN};

/// One line of text with a cursor.
#[derive(Debug, Clone, Default)]
pub struct Field(Input);

/// What the user sees as one character of a field.
pub struct Grapheme<'a> {
    pub byte: usize,
    pub text: &'a str,
    pub width: usize,
}

/// What a key means to text, in a field and in the document's editor alike.
pub fn request(key: Key) -> Option<InputRequest> {
    use InputRequest::*;
    let ctrl = key.modifiers == KeyModifiers::CONTROL;
    let alt = key.modifiers == KeyModifiers::ALT;
    if let Some(typed) = key.typed() {
        return Some(InsertChar(typed));
    }
    Some(match (key.code, key.ctrl()) {
        (KeyCode::Left, _) if ctrl || alt => GoToPrevWord,
        (KeyCode::Right, _) if ctrl || alt => GoToNextWord,
        (KeyCode::Backspace, _) if ctrl || alt => DeletePrevWord,
        (KeyCode::Delete, _) if ctrl || alt => DeleteNextWord,
        (KeyCode::Char('b'), _) if alt => GoToPrevWord,
        (KeyCode::Char('f'), _) if alt => GoToNextWord,
        (KeyCode::Char('d'), _) if alt => DeleteNextWord,
        (KeyCode::Left, _) | (_, Some('b')) => GoToPrevChar,
        (KeyCode::Right, _) | (_, Some('f')) => GoToNextChar,
        (KeyCode::Home, _) | (_, Some('a')) => GoToStart,
        (KeyCode::End, _) | (_, Some('e')) => GoToEnd,
        (KeyCode::Backspace, _) | (_, Some('h')) => DeletePrevChar,
        (KeyCode::Delete, _) | (_, Some('d')) => DeleteNextChar,
        (_, Some('w')) => DeletePrevWord,
        (_, Some('u')) => DeleteLine,
        (_, Some('k')) => DeleteTillEnd,
        (_, Some('y')) => Yank,
        _ => return None,
    })
}

impl Field {
    pub fn new(text: &str) -> Self {
        Self(Input::new(text.to_owned()))
    }

    pub fn text(&self) -> &str {
        self.0.value()
    }

    /// Edits the text. `Enter` accepts it, and `Esc` leaves.
    pub fn key(&mut self, key: Key) -> Reply<()> {
        match key.code {
            KeyCode::Enter => Reply::Chosen(()),
            KeyCode::Esc => Reply::Cancelled,
            _ => {
                if let Some(request) = request(key) {
                    self.0.handle(request);
                }
                Reply::Pending
            }
        }
    }

    pub fn clear(&mut self) {
        self.0.handle(InputRequest::DeleteLine);
    }

    /// Inserts all of `text` at once, but for the line end that a copied line brings along.
    pub fn paste(&mut self, text: &str) {
        let text = text.trim_end_matches('\n');
        let (before, after) = self.text().split_at(self.cursor());
        let cursor = self.0.cursor() + text.chars().count();
        self.0 = Input::new([before, text, after].concat()).with_cursor(cursor);
    }

    /// Puts `text` in the place of some bytes, and the cursor after it.
    pub fn replace(&mut self, bytes: Range<usize>, text: &str) {
        let whole = [&self.text()[..bytes.start], text, &self.text()[bytes.end..]].concat();
        self.0 = Input::new(whole);
        self.move_to(bytes.start + text.len());
    }

    pub fn move_to(&mut self, byte: usize) {
        self.0
            .handle(InputRequest::SetCursor(self.text()[..byte].chars().count()));
    }

    /// The byte that the cursor stands before.
    pub fn cursor(&self) -> usize {
        self.text()
            .char_indices()
            .nth(self.0.cursor())
            .map_or(self.text().len(), |(at, _)| at)
    }

    /// The graphemes that fit in `room` cells. In a selected field, the cursor is among them.
    pub fn visible(&self, room: u16, emphasis: Emphasis) -> impl Iterator<Item = Grapheme<'_>> {
        let text = self.text();
        let room = usize::from(room);
        let before = if emphasis == Emphasis::Selected {
            &text[..self.cursor()]
        } else {
            ""
        };
        let start = before.len() - fitting(before.graphemes(true).rev(), room.saturating_sub(1));
        let end = start + fitting(text[start..].graphemes(true), room);
        text[start..end]
            .grapheme_indices(true)
            .map(move |(offset, text)| Grapheme {
                byte: start + offset,
                text,
                width: width(&safe(text)),
            })
    }

    /// The text as a widget, each grapheme in the style for its byte. A selected one has the cursor.
    pub fn styled<S: Fn(usize) -> Style>(
        &self,
        emphasis: Emphasis,
        style: S,
    ) -> StyledField<'_, S> {
        StyledField {
            field: self,
            emphasis,
            style,
        }
    }

    /// The focused field as a widget behind a prompt, with a hint for as long as it is empty.
    pub fn prompted<'a>(&'a self, prompt: &'a str, placeholder: &'a str) -> PromptedField<'a> {
        PromptedField {
            field: self,
            prompt,
            placeholder,
            emphasis: Emphasis::Selected,
        }
    }
}

/// See [`Field::styled`].
pub struct StyledField<'a, S> {
    field: &'a Field,
    emphasis: Emphasis,
    style: S,
}

impl<S: Fn(usize) -> Style> StatefulWidget for StyledField<'_, S> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let cursor = self.field.cursor();
        let mut line = Line::default();
        let mut column = 0;
        for grapheme in self.field.visible(area.width, self.emphasis) {
            line.push_span(Span::styled(
                safe(grapheme.text),
                (self.style)(grapheme.byte),
            ));
            if grapheme.byte < cursor {
                column += grapheme.width as u16;
            }
        }
        line.render(area, buffer);
        if self.emphasis == Emphasis::Selected && !area.is_empty() {
            scene.cursor = Some(Position::new(area.x + column.min(area.width - 1), area.y));
        }
    }
}

/// See [`Field::prompted`].
pub struct PromptedField<'a> {
    field: &'a Field,
    prompt: &'a str,
    placeholder: &'a str,
    emphasis: Emphasis,
}

impl PromptedField<'_> {
    /// Says whether the keys go to this field.
    pub fn emphasis(self, emphasis: Emphasis) -> Self {
        Self { emphasis, ..self }
    }
}

impl StatefulWidget for PromptedField<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let prompt_width = Length(width(self.prompt) as u16);
        let [prompt, text] = Layout::horizontal([prompt_width, Fill(1)]).areas(area);
        let style = match self.emphasis {
            Emphasis::Selected => ACCENT,
            Emphasis::Normal => MUTED,
        };
        Line::styled(self.prompt, style).render(prompt, buffer);
        if self.field.text().is_empty() {
            Line::from(Span::styled(self.placeholder, MUTED)).render(text, buffer);
        }
        self.field
            .styled(self.emphasis, |_| PLAIN)
            .render(text, buffer, scene);
    }
}
