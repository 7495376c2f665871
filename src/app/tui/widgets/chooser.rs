//! A dialog that offers a list to choose from: a menu, a question, or a fuzzy picker.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, Cursor, Emphasis, Field, Focus, Hint, Reply, centered, inside, split_top};
use crate::app::fuzzy::Fuzzy;
use crate::app::keys::{Action, Key, Motion};
use crate::app::render::display;
use crate::app::render::theme::{ACCENT, MUTED};
use crate::app::tui::input::{Gesture, Mouse};

/// No window shows more of a label or a detail than this.
const LONGEST_TEXT: usize = 400;

/// One row of a [`Chooser`], and the value that choosing it gives.
pub struct Choice<T> {
    label: String,
    detail: String,
    hotkey: Option<char>,
    value: T,
}

impl<T> Choice<T> {
    pub fn new(label: &str, value: T) -> Self {
        Self {
            label: display::clip(label, LONGEST_TEXT),
            detail: String::new(),
            hotkey: None,
            value,
        }
    }

    pub fn detail(self, detail: &str) -> Self {
        let start = &detail[..detail.floor_char_boundary(LONGEST_TEXT)];
        let lines: Vec<_> = start.lines().map(str::trim).collect();
        Self { detail: display::safe(&lines.join(" ")).into_owned(), ..self }
    }

    pub fn hotkey(self, key: char) -> Self {
        Self { hotkey: Some(key), ..self }
    }
}

/// A list of choices in a popup.
pub struct Chooser<T> {
    title: String,
    choices: Vec<Choice<T>>,
    /// The places of the choices that pass the filter.
    shown: Vec<usize>,
    filter: Option<Field>,
    pub cursor: Cursor,
    widest_label: usize,
    widest_detail: usize,
}

/// The parts of a chooser on the screen.
struct Layout {
    popup: Rect,
    filter: Rect,
    list: Rect,
}

impl<T: Clone> Chooser<T> {
    pub fn new(title: &str, choices: impl IntoIterator<Item = Choice<T>>) -> Self {
        let choices: Vec<_> = choices.into_iter().collect();
        let widest = |part: fn(&Choice<T>) -> &str| {
            choices.iter().map(|choice| display::width(part(choice))).max().unwrap_or(0)
        };
        Self {
            title: title.to_owned(),
            shown: (0..choices.len()).collect(),
            filter: None,
            cursor: Cursor::default(),
            widest_label: widest(|choice| &choice.label),
            widest_detail: widest(|choice| &choice.detail),
            choices,
        }
    }

    /// Lets typing narrow the list.
    pub fn with_filter(self) -> Self {
        Self { filter: Some(Field::default()), ..self }
    }

    pub fn focus(&self) -> Focus {
        if self.filter.is_some() { Focus::Typing } else { Focus::Dialog }
    }

    pub fn hints(&self) -> Vec<Hint> {
        vec![Hint::Key("↑↓", "move"), Hint::Key("Enter", "choose"), Hint::Key("Esc", "close")]
    }

    fn layout(&self, area: Rect) -> Layout {
        let filter_height = u16::from(self.filter.is_some());
        let wanted =
            (self.widest_label + self.widest_detail + 10).max(display::width(&self.title) + 6);
        let width = (wanted.clamp(34, 100) as u16).min(area.width - area.width / 20);
        let height = self.choices.len().clamp(1, 28) as u16 + filter_height + 2;
        let popup = centered(area, width, height);
        let (filter, list) = split_top(inside(popup), filter_height);
        Layout { popup, filter, list }
    }

    fn chosen(&self) -> Reply<T> {
        match self.shown.get(self.cursor.selected) {
            Some(&index) => Reply::Chosen(self.choices[index].value.clone()),
            None => Reply::Pending,
        }
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, area: Rect) -> Reply<T> {
        if key.typed().is_some()
            && let Some(choice) = self.choices.iter().find(|choice| choice.hotkey == key.typed())
        {
            return Reply::Chosen(choice.value.clone());
        }
        let motion = match action {
            Some(Action::Move(motion)) => Some(motion),
            _ => Motion::while_typing(key),
        };
        if let Some(motion) = motion {
            let height = self.layout(area).list.height;
            self.cursor.move_by(motion.rows(height), height, self.shown.len());
        } else if key.code == KeyCode::Enter || action == Some(Action::Open) {
            return self.chosen();
        } else if key.is_escape() || action == Some(Action::Quit) {
            return Reply::Cancelled;
        } else if let Some(filter) = &mut self.filter {
            filter.key(key);
            self.refilter();
        }
        Reply::Pending
    }

    pub fn paste(&mut self, text: &str) {
        if let Some(filter) = &mut self.filter {
            filter.paste(text);
            self.refilter();
        }
    }

    fn refilter(&mut self) {
        let Some(filter) = &self.filter else { return };
        let labels = self.choices.iter().map(|choice| choice.label.trim_start());
        self.shown = Fuzzy::new(filter.text()).rank(labels);
        self.cursor = Cursor::default();
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<T> {
        let Layout { popup, list, .. } = self.layout(area);
        let length = self.shown.len();
        match (mouse.gesture, self.cursor.row_at(mouse.at, list, length)) {
            (Gesture::Scroll(rows), _) => self.cursor.move_by(rows.signum(), list.height, length),
            (Gesture::Click, Some(row)) => {
                self.cursor.select(row, list.height, length);
                return self.chosen();
            }
            (Gesture::Click, None) if !popup.contains(mouse.at) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Layout { popup, filter, list } = self.layout(area);
        canvas.popup(popup, &self.title);
        if let Some(field) = &self.filter {
            field.draw(canvas, filter, "/ ", "type to narrow the list");
        }
        if self.shown.is_empty() {
            canvas.line(list, Span::styled("  Nothing matches.", MUTED));
        }
        let rows = self.cursor.window(list.height, self.shown.len());
        canvas.lines(list, rows.map(|row| self.line(row, list.width)));
        if self.shown.len() > usize::from(list.height) {
            let place = format!("{}/{}", self.cursor.selected + 1, self.shown.len());
            canvas.footnote(popup, [(place, MUTED)]);
        }
    }

    fn line(&self, row: usize, width: u16) -> Line<'static> {
        let choice = &self.choices[self.shown[row]];
        let emphasis = Emphasis::if_equal(row, self.cursor.selected);
        let room = usize::from(width).saturating_sub(2);
        let label_width = self.widest_label.min(room);
        let hotkey = choice.hotkey.map(|key| format!("{key} ")).unwrap_or_default();
        let detail = display::clip(&choice.detail, room.saturating_sub(label_width + 2));
        Line::from(vec![
            emphasis.marker(),
            Span::styled(hotkey, ACCENT),
            Span::styled(display::padded(&choice.label, label_width), emphasis.style()),
            Span::styled(format!("  {detail}"), MUTED),
        ])
    }
}
