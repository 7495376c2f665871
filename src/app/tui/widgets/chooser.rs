//! A dialog that offers a list to choose from: a menu, a question, or a fuzzy picker.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length, Min};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{StatefulWidget, Widget};

use super::{
    Cursor, Emphasis, Field, Focus, Hint, Panel, Popup, Reply, Scene, SelectTable, Wrapped,
};
use crate::app::config::keys::Action;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::view::display;
use crate::app::view::fuzzy::Fuzzy;
use crate::app::view::motion::Motion;
use crate::app::view::theme::{ACCENT, MUTED};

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
        Self {
            detail: display::safe(&lines.join(" ")).into_owned(),
            ..self
        }
    }

    pub fn hotkey(self, key: char) -> Self {
        Self {
            hotkey: Some(key),
            ..self
        }
    }

    /// Its two cells in the list: the key with the label, and the detail.
    fn cells(
        &self,
        label_width: usize,
        detail_width: usize,
        emphasis: Emphasis,
    ) -> [Line<'static>; 2] {
        let hotkey = self.hotkey.map(|key| format!("{key} ")).unwrap_or_default();
        let label = vec![
            Span::styled(hotkey, ACCENT),
            Span::styled(display::clip(&self.label, label_width), emphasis.style()),
        ];
        [
            Line::from(label),
            Line::styled(display::clip(&self.detail, detail_width), MUTED),
        ]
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
struct Areas {
    popup: Rect,
    filter: Rect,
    list: Rect,
    /// Where labels are cut, the selected one stands here whole.
    whole: Rect,
}

impl<T: Clone> Chooser<T> {
    /// A question whose answers each have a key. It can always be cancelled.
    pub fn question(
        title: &str,
        answers: impl IntoIterator<Item = (char, &'static str, T)>,
        cancel: T,
    ) -> Self {
        let answers = answers.into_iter().chain([('c', "Cancel", cancel)]);
        let choices = answers.map(|(key, label, answer)| Choice::new(label, answer).hotkey(key));
        Self::new(title, choices)
    }

    pub fn new(title: &str, choices: impl IntoIterator<Item = Choice<T>>) -> Self {
        let choices: Vec<_> = choices.into_iter().collect();
        let labels = choices.iter().map(|choice| display::width(&choice.label));
        let details = choices.iter().map(|choice| display::width(&choice.detail));
        Self {
            title: title.to_owned(),
            shown: (0..choices.len()).collect(),
            filter: None,
            cursor: Cursor::default(),
            widest_label: labels.max().unwrap_or(0),
            widest_detail: details.max().unwrap_or(0),
            choices,
        }
    }

    /// Lets typing narrow the list.
    pub fn with_filter(self) -> Self {
        Self {
            filter: Some(Field::default()),
            ..self
        }
    }

    pub fn focus(&self) -> Focus {
        if self.filter.is_some() {
            Focus::Typing
        } else {
            Focus::Dialog
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        vec![
            Hint::Key("↑↓", "move"),
            Hint::Key("Enter", "choose"),
            Hint::Key("Esc", "close"),
        ]
    }

    fn layout(&self, area: Rect) -> Areas {
        let filter_height = u16::from(self.filter.is_some());
        let wanted =
            (self.widest_label + self.widest_detail + 10).max(display::width(&self.title) + 6);
        let width = (wanted.clamp(34, 100) as u16).min(area.width - area.width / 20);
        let is_cut = self.widest_label + 6 > width.into();
        let whole_height = if is_cut { 4 } else { 0 };
        let height = self.choices.len().clamp(1, 28) as u16 + filter_height + whole_height + 2;
        let popup = area.centered(Length(width), Length(height));
        let heights = [Length(filter_height), Min(1), Length(whole_height)];
        let [filter, list, whole] = Layout::vertical(heights).areas(Panel::inner(popup));
        Areas {
            popup,
            filter,
            list,
            whole,
        }
    }

    fn chosen(&self) -> Reply<T> {
        match self.shown.get(self.cursor.selected) {
            Some(&index) => Reply::Chosen(self.choices[index].value.clone()),
            None => Reply::Pending,
        }
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, area: Rect) -> Reply<T> {
        if key.typed().is_some()
            && let Some(choice) = self
                .choices
                .iter()
                .find(|choice| choice.hotkey == key.typed())
        {
            return Reply::Chosen(choice.value.clone());
        }
        let motion = match action {
            Some(Action::Move(motion)) => Some(motion),
            _ => Motion::while_typing(key),
        };
        if let Some(motion) = motion {
            let height = self.layout(area).list.height;
            self.cursor
                .move_by(motion.rows(height), height, self.shown.len());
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
        let Areas { popup, list, .. } = self.layout(area);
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
}

impl<T: Clone> StatefulWidget for &Chooser<T> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Areas {
            popup,
            filter,
            list,
            whole,
        } = self.layout(area);
        let length = self.shown.len();
        let mut panel =
            Panel::new(&self.title).scrolled(self.cursor.window(list.height, length), length);
        if length > usize::from(list.height) {
            panel = panel.note(format!("{}/{length}", self.cursor.selected + 1), MUTED);
        }
        Popup(panel).render(popup, buffer, scene);
        if let Some(field) = &self.filter {
            field
                .prompted("/ ", "type to narrow the list")
                .render(filter, buffer, scene);
        }
        if length == 0 {
            Line::styled("  Nothing matches.", MUTED).render(list, buffer);
        }

        let room = usize::from(list.width).saturating_sub(2);
        if let Some(choice) = self
            .shown
            .get(self.cursor.selected)
            .map(|&index| &self.choices[index])
        {
            let [_, text] = Layout::vertical([Length(1), Fill(1)]).areas(whole);
            Wrapped::new(&choice.label, MUTED, text.width).render(text, buffer);
        }
        let has_hotkeys = self.choices.iter().any(|choice| choice.hotkey.is_some());
        let hotkey_width = if has_hotkeys { 2 } else { 0 };
        let label_width = (hotkey_width + self.widest_label).min(room);
        let text_width = label_width.saturating_sub(hotkey_width);
        let detail_width = room.saturating_sub(label_width + 2);
        let widths = [Length(label_width as u16), Fill(1)];
        let spacing = if label_width + 2 < room { 2 } else { 0 };
        SelectTable {
            cursor: self.cursor,
            length,
            widths,
            spacing,
            row: |index: usize, emphasis| {
                self.choices[self.shown[index]].cells(text_width, detail_width, emphasis)
            },
        }
        .render(list, buffer);
    }
}
