//! The `/` field: it reads any spelling of a colour, explains it, and offers names that are like it.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::names::Names;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::widgets::{Emphasis, Field, Reply, Scene, Wrapped};
use crate::app::view::display::padded;
use crate::app::view::motion::Motion;
use crate::app::view::theme::{ERROR, MUTED, PLAIN, WARNING, cell_style, swatch};
use crate::color::{self, Code, Color, Decoded, Error, Layer, Style};

const EXAMPLES: &str = r"208, #ff8700, 255,135,0, dark orange, hsl(32 100% 50%), \e[1;38;5;208m";

/// What the finder hands to the pane.
pub enum Pick {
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
        if self.decoded.is_ok() {
            Row::Decoded
        } else {
            Row::Name
        }
    }

    fn read_again(&mut self) {
        let text = self.field.text();
        self.decoded = color::decode(text);
        let is_wordy = text.trim_start().starts_with(char::is_alphabetic);
        self.names = if is_wordy {
            Names::matching(text)
        } else {
            Names::of(Vec::new())
        };
        self.row = self.first_row();
    }

    fn found(&self) -> Option<Pick> {
        if self.row == Row::Name {
            return self.names.selected().map(Pick::Color);
        }
        let style = self.decoded.as_ref().ok()?.style;
        let names_a_layer = self.field.text().contains(['[', ';', '=', '{']);
        let alone = style
            .foreground
            .filter(|&color| style == Code::Color(Layer::Foreground, color).into());
        match alone {
            Some(color) if !names_a_layer => Some(Pick::Color(color)),
            _ => Some(Pick::Style(style)),
        }
    }

    /// The field, the explanation and the list.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let height = match &self.decoded {
            Ok(decoded) => (decoded.parts.len() + 3 * decoded.notes.len()).min(100) as u16 + 2,
            Err(_) => 4,
        };
        let [field, rest] = Layout::vertical([Length(2), Fill(1)]).areas(area);
        let [explanation, list] = Layout::vertical([Length(height), Fill(1)]).areas(rest);
        [field, explanation, list]
    }

    pub fn key(&mut self, key: Key, area: Rect) -> Reply<Pick> {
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

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Option<Pick> {
        let [.., list] = self.layout(area);
        if let Gesture::Scroll(rows) = mouse.gesture {
            if self.names.move_by(rows, list).is_some() {
                self.row = Row::Name;
            }
            return None;
        }
        self.names.click(mouse.at, list).map(Pick::Color)
    }

    /// What the text has been read as, or why it has not.
    fn explanation(&self, width: u16) -> Vec<Line<'_>> {
        let Decoded {
            style,
            parts,
            notes,
            ..
        } = match &self.decoded {
            Ok(decoded) => decoded,
            Err(Error::Empty) => {
                let invitation = format!("Any spelling will do: {EXAMPLES}");
                return Wrapped::new(&invitation, MUTED, width).into_lines();
            }
            Err(error) => {
                let style = if self.names.selected().is_some() {
                    MUTED
                } else {
                    ERROR
                };
                return Wrapped::new(&error.to_string(), style, width).into_lines();
            }
        };
        let mut head = Line::from(Emphasis::if_equal(self.row, Row::Decoded).marker());
        if let Some((_, color)) = style.main_color() {
            head.push_span(Span::styled("    ", swatch(color)));
        }
        head.push_span(" ");
        head.push_span(Span::styled("Sample text", cell_style(*style)));
        let mut lines = vec![head];
        if !notes.is_empty() {
            lines.extend(Wrapped::new(&notes.join(" "), MUTED, width).into_lines());
        }
        let widest = parts.iter().map(|part| part.code.len()).max().unwrap_or(0);
        for part in parts {
            let code = Span::styled(format!("  {}  ", padded(&part.code, widest)), WARNING);
            lines.push(Line::from(vec![
                code,
                Span::styled(part.meaning.as_str(), PLAIN),
            ]));
        }
        lines
    }
}

impl StatefulWidget for &Finder {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let [field, explanation, list] = self.layout(area);
        self.field
            .prompted("/ ", "type or paste")
            .render(field, buffer, scene);
        Text::from(self.explanation(explanation.width)).render(explanation, buffer);
        self.names
            .list(Emphasis::if_equal(self.row, Row::Name), list.width)
            .render(list, buffer);
    }
}
