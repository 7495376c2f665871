//! The `/` field: it reads any spelling of a colour, explains it, and offers names that are like it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::names::Names;
use crate::app::keys::{Key, Motion};
use crate::app::render::display::padded;
use crate::app::render::theme::{AMBER, MUTED, PLAIN, RED, cell_style};
use crate::app::tui::input::{Gesture, Mouse};
use crate::app::tui::widgets::{Canvas, Emphasis, Field, Reply, inside, split_top};
use crate::color;
use crate::color::{Code, Color, Decoded, Error, Layer, Style};

const EXAMPLES: &str = r"208, #ff8700, 255,135,0, dark orange, hsl(32 100% 50%), \e[1;38;5;208m";

/// What the finder hands to the pane.
pub enum Found {
    Color(Color),
    Style(Style),
}

/// Where the cursor is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Decoded,
    Name,
}

/// The field, and what its text may mean.
pub struct Finder {
    field: Field,
    decoded: Result<Decoded, Error>,
    names: Names,
    row: Row,
}

impl Finder {
    pub fn new() -> Self {
        Self {
            field: Field::default(),
            decoded: Err(Error::Empty),
            names: Names::of(Vec::new()),
            row: Row::Decoded,
        }
    }

    fn first_row(&self) -> Row {
        if self.decoded.is_ok() { Row::Decoded } else { Row::Name }
    }

    fn read_again(&mut self) {
        let text = self.field.text();
        self.decoded = color::decode(text);
        let is_wordy = text.trim_start().starts_with(char::is_alphabetic);
        self.names = if is_wordy { Names::matching(text) } else { Names::of(Vec::new()) };
        self.row = self.first_row();
    }

    fn found(&self) -> Option<Found> {
        if self.row == Row::Name {
            return self.names.selected().map(Found::Color);
        }
        let style = self.decoded.as_ref().ok()?.style;
        let names_a_layer = self.field.text().contains(['[', ';', '=', '{']);
        let alone =
            style.foreground.filter(|&color| style == Code::Color(Layer::Foreground, color).into());
        Some(alone.filter(|_| !names_a_layer).map_or(Found::Style(style), Found::Color))
    }

    /// The field, the explanation and the list.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let (field, rest) = split_top(area, 2);
        let rows = |decoded: &Decoded| decoded.parts.len() + 3 * decoded.notes.len();
        let height = self.decoded.as_ref().map_or(4, |it| rows(it).min(100) as u16 + 2);
        let (explanation, list) = split_top(rest, height);
        [field, explanation, list]
    }

    pub fn key(&mut self, key: Key, area: Rect) -> Reply<Found> {
        let [.., list] = self.layout(area);
        if let Some(motion) = Motion::while_typing(key) {
            let (rows, before) = (motion.rows(list.height), self.names.selected());
            if self.row == Row::Decoded {
                if rows > 0 && before.is_some() {
                    self.row = Row::Name;
                }
            } else if self.names.move_by(rows, list) == before && rows < 0 {
                self.row = self.first_row();
            }
            return Reply::Pending;
        }
        match self.field.key(key) {
            Reply::Chosen(()) => self.found().map_or(Reply::Pending, Reply::Chosen),
            Reply::Cancelled => Reply::Cancelled,
            Reply::Pending => {
                self.read_again();
                Reply::Pending
            }
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.field.paste(text);
        self.read_again();
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Option<Found> {
        let [.., list] = self.layout(area);
        if let Gesture::Scroll(rows) = mouse.gesture {
            if self.names.move_by(rows, list).is_some() {
                self.row = Row::Name;
            }
            return None;
        }
        self.names.click(mouse.at, list).map(Found::Color)
    }

    pub fn draw(&self, canvas: &mut Canvas, panel: Rect) {
        canvas.focused_panel(panel, "Find a colour");
        let [field, explanation, list] = self.layout(inside(panel));
        self.field.draw(canvas, field, "/ ", "type or paste");
        match &self.decoded {
            Ok(Decoded { style, parts, notes }) => {
                let sample = Span::styled("Sample text", cell_style(*style));
                let patch = style.main_color().map(|(_, color)| {
                    Span::styled("    ", crate::app::render::theme::swatch(color))
                });
                let head = [Emphasis::if_equal(self.row, Row::Decoded).marker()]
                    .into_iter()
                    .chain(patch)
                    .chain([" ".into(), sample])
                    .collect::<Line>();
                let width = parts.iter().map(|part| part.code.len()).max().unwrap_or(0);
                let parts = parts.iter().map(|part| {
                    let code = Span::styled(format!("  {}  ", padded(&part.code, width)), AMBER);
                    Line::from(vec![code, Span::styled(part.meaning.as_str(), PLAIN)])
                });
                let (first, rest) = split_top(explanation, 1);
                canvas.lines(first, [head]);
                let below = canvas.paragraph(rest, &notes.join(" "), MUTED);
                canvas.lines(if notes.is_empty() { rest } else { below }, parts);
            }
            Err(Error::Empty) => {
                _ = canvas.paragraph(
                    explanation,
                    &format!("Any spelling will do: {EXAMPLES}"),
                    MUTED,
                );
            }
            Err(error) => {
                let style = if self.names.selected().is_some() { MUTED } else { RED };
                canvas.paragraph(explanation, &error.to_string(), style);
            }
        }
        self.names.draw(canvas, list, Emphasis::if_equal(self.row, Row::Name));
    }
}
