//! A dialog that offers a list to choose from: a menu, a question, or a fuzzy picker.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, Cursor, Field, Reply, centered, inside, marker, split_top};
use crate::app::fuzzy::Fuzzy;
use crate::app::keys::{Action, Key, Motion};
use crate::app::render::display;
use crate::app::render::theme::{ACCENT, MUTED, PLAIN, SELECTED};
use crate::app::tui::event::{Gesture, Mouse};
use crate::app::tui::panes::{Focus, Hint};

pub struct Choice<T> {
    label: String,
    detail: String,
    hotkey: Option<char>,
    value: T,
}

impl<T> Choice<T> {
    pub fn new(label: &str, value: T) -> Self {
        Self { label: display::clip(label, 400), detail: String::new(), hotkey: None, value }
    }

    pub fn detail(self, detail: &str) -> Self {
        let start = &detail[..detail.floor_char_boundary(400)];
        let lines: Vec<_> = start.lines().map(str::trim).collect();
        Self { detail: display::safe(&lines.join(" ")).into_owned(), ..self }
    }

    pub fn hotkey(self, key: char) -> Self {
        Self { hotkey: Some(key), ..self }
    }
}

pub struct Chooser<T> {
    title: String,
    choices: Vec<Choice<T>>,
    /// The places of the choices that pass the filter.
    shown: Vec<usize>,
    filter: Option<Field>,
    pub cursor: Cursor,
    /// The widest label and the widest detail.
    widths: (usize, usize),
}

impl<T: Clone> Chooser<T> {
    pub fn new(title: &str, choices: impl IntoIterator<Item = Choice<T>>) -> Self {
        let choices: Vec<_> = choices.into_iter().collect();
        let widest = |part: fn(&Choice<T>) -> &str| {
            choices.iter().map(|c| display::width(part(c))).max().unwrap_or(0)
        };
        let widths = (widest(|choice| &choice.label), widest(|choice| &choice.detail));
        let shown = (0..choices.len()).collect();
        Self {
            title: title.to_owned(),
            choices,
            shown,
            filter: None,
            cursor: Cursor::default(),
            widths,
        }
    }

    /// Lets typing narrow the list.
    pub fn with_filter(self) -> Self {
        Self { filter: Some(Field::default()), ..self }
    }

    pub fn offers(&self, wanted: impl Fn(&T) -> bool) -> bool {
        self.choices.iter().any(|choice| wanted(&choice.value))
    }

    pub fn focus(&self) -> Focus {
        if self.filter.is_some() { Focus::Typing } else { Focus::Dialog }
    }

    pub fn hints(&self) -> Vec<Hint> {
        vec![Hint::Key("↑↓", "move"), Hint::Key("Enter", "choose"), Hint::Key("Esc", "close")]
    }

    /// The popup, the filter's row and the list.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let filter_height = u16::from(self.filter.is_some());
        let width = (self.widths.0 + self.widths.1 + 10)
            .max(display::width(&self.title) + 6)
            .clamp(34, 100);
        let height = self.choices.len().clamp(1, 28) as u16 + filter_height + 2;
        let popup = centered(area, (width as u16).min(area.width - area.width / 20), height);
        let (filter, list) = split_top(inside(popup), filter_height);
        [popup, filter, list]
    }

    fn chosen(&self) -> Reply<T> {
        self.shown
            .get(self.cursor.selected)
            .map_or(Reply::Pending, |&at| Reply::Chosen(self.choices[at].value.clone()))
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, area: Rect) -> Reply<T> {
        let [.., list] = self.layout(area);
        let hot = self
            .choices
            .iter()
            .find(|choice| choice.hotkey.is_some() && choice.hotkey == key.typed());
        match (hot, Motion::in_list(key, action), key.code, action, &mut self.filter) {
            (Some(choice), ..) => return Reply::Chosen(choice.value.clone()),
            (_, Some(motion), ..) => {
                self.cursor.move_by(motion.rows(list.height), list.height, self.shown.len())
            }
            (_, _, KeyCode::Enter, ..) | (.., Some(Action::Open), _) => return self.chosen(),
            (_, _, KeyCode::Esc, ..) | (.., Some(Action::Quit), _) => return Reply::Cancelled,
            (.., Some(filter)) => {
                filter.key(key);
                self.refilter();
            }
            _ => {}
        }
        Reply::Pending
    }

    pub fn paste(&mut self, text: &str) {
        self.filter.iter_mut().for_each(|filter| filter.paste(text));
        self.refilter();
    }

    fn refilter(&mut self) {
        let Some(filter) = &self.filter else { return };
        self.shown = Fuzzy::new(filter.text())
            .rank(self.choices.iter().map(|choice| choice.label.trim_start()));
        self.cursor = Cursor::default();
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<T> {
        let [popup, _, list] = self.layout(area);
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
        let [popup, filter_row, list] = self.layout(area);
        canvas.popup(popup, &self.title);
        if let Some(filter) = &self.filter {
            filter.draw(canvas, filter_row, "/ ", "type to narrow the list");
        }
        if self.shown.is_empty() {
            canvas.line(list, Span::styled("  Nothing matches.", MUTED));
        }
        let room = usize::from(list.width).saturating_sub(2);
        let label_width = self.widths.0.min(room);
        let line = |row: usize| {
            let (choice, selected) = (&self.choices[self.shown[row]], row == self.cursor.selected);
            Line::from(vec![
                marker(selected),
                Span::styled(
                    choice.hotkey.map(|key| format!("{key} ")).unwrap_or_default(),
                    ACCENT,
                ),
                Span::styled(
                    display::padded(&choice.label, label_width),
                    if selected { SELECTED } else { PLAIN },
                ),
                Span::styled(
                    format!(
                        "  {}",
                        display::clip(&choice.detail, room.saturating_sub(label_width + 2))
                    ),
                    MUTED,
                ),
            ])
        };
        canvas.lines(list, self.cursor.window(list.height, self.shown.len()).map(line));
        if self.shown.len() > usize::from(list.height) {
            canvas.footnote(
                popup,
                [(format!("{}/{}", self.cursor.selected + 1, self.shown.len()), MUTED)],
            );
        }
    }
}
