//! A text field of one line, with readline's keys.

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use tui_input::{Input, InputRequest};
use unicode_segmentation::UnicodeSegmentation;

use super::{Canvas, Reply, split_left};
use crate::app::keys::Key;
use crate::app::render::display::{safe, width};
use crate::app::render::theme::{ACCENT, MUTED, PLAIN};

#[derive(Debug, Clone, Default)]
pub struct Field(Input);

/// What a key means to text, in a field and in the document's editor alike.
pub fn request(key: Key) -> Option<InputRequest> {
    use InputRequest::*;
    let (ctrl, alt) = (key.modifiers == KeyModifiers::CONTROL, key.modifiers == KeyModifiers::ALT);
    Some(match (key.code, key.ctrl()) {
        _ if let Some(typed) = key.typed() => InsertChar(typed),
        (KeyCode::Left, _) if ctrl || alt => GoToPrevWord,
        (KeyCode::Right, _) if ctrl || alt => GoToNextWord,
        (KeyCode::Backspace, _) if ctrl || alt => DeletePrevWord,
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
            KeyCode::Enter => return Reply::Chosen(()),
            KeyCode::Esc => return Reply::Cancelled,
            _ => request(key).and_then(|request| self.0.handle(request)),
        };
        Reply::Pending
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

    fn cursor(&self) -> usize {
        self.text().char_indices().nth(self.0.cursor()).map_or(self.text().len(), |(at, _)| at)
    }

    /// The graphemes in view, each with its byte and its width. A focused field shows its cursor.
    pub fn visible(&self, room: u16, focused: bool) -> impl Iterator<Item = (usize, &str, usize)> {
        let text = self.text();
        let within = |room: u16| {
            let mut left = usize::from(room);
            move |grapheme: &str| {
                left.checked_sub(width(&safe(grapheme))).map(|rest| left = rest).is_some()
            }
        };
        let before = if focused { &text[..self.cursor()] } else { "" };
        let mut fits = within(room.saturating_sub(1));
        let start = before.grapheme_indices(true).rev().take_while(|(_, g)| fits(g)).last();
        let start = start.map_or(before.len(), |(at, _)| at);
        let mut fits = within(room);
        let graphemes = text[start..].grapheme_indices(true).take_while(move |(_, g)| fits(g));
        graphemes.map(move |(at, grapheme)| (start + at, grapheme, width(&safe(grapheme))))
    }

    /// Draws the text, each grapheme in the style for its byte.
    pub fn draw_styled(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        focused: bool,
        style: impl Fn(usize) -> Style,
    ) {
        let cursor = self.cursor();
        let (mut line, mut column) = (Line::default(), 0);
        for (at, grapheme, width) in self.visible(area.width, focused) {
            line.push_span(Span::styled(safe(grapheme), style(at)));
            column += if at < cursor { width as u16 } else { 0 };
        }
        canvas.line(area, line);
        if focused && !area.is_empty() {
            canvas.cursor = Some(Position::new(area.x + column.min(area.width - 1), area.y));
        }
    }

    /// Draws a focused field behind a prompt, with a hint for as long as it is empty.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, prompt: &str, placeholder: &str) {
        let (before, area) = split_left(area, width(prompt) as u16);
        canvas.line(before, Span::styled(prompt, ACCENT));
        if self.text().is_empty() {
            canvas.line(area, Span::styled(placeholder, MUTED));
        }
        self.draw_styled(canvas, area, true, |_| PLAIN);
    }
}
