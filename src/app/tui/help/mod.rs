//! The help: the keys and the menus, in a list that can be searched, and that runs what is chosen.

mod entries;

use crossterm::event::KeyCode;
pub use entries::{Command, Entry, Menus, View};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, StatefulWidget, Widget};

use super::widgets::{Cursor, Emphasis, Field, Focus, Hint, Panel, Popup, Reply, Scene};
use crate::app::config::keys::{Action, Keymap};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::view::display;
use crate::app::view::motion::Motion;
use crate::app::view::theme::{ACCENT, BOLD, MUTED};

const KEY_COLUMN: usize = 15;

/// A line of the list.
#[derive(Clone, Copy)]
enum Row {
    Heading(&'static str),
    /// The place of an entry.
    Entry(usize),
}

/// The help while it is open.
pub struct Help {
    entries: Vec<Entry>,
    shown: Vec<Row>,
    /// The rows that it has without a search, which decide its height.
    height: usize,
    /// `None` until the user starts to search. Until then `j`, `k` and `q` are commands.
    search: Option<Field>,
    cursor: Cursor,
}

/// The entries that match, or without a search those of the pane at hand under their headings.
fn rows(entries: &[Entry], typed: &str) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut heading = "";
    for (place, entry) in entries.iter().enumerate() {
        if !typed.trim().is_empty() {
            if entry.matches(typed) {
                rows.push(Row::Entry(place));
            }
        } else if entry.elsewhere.is_none() {
            if entry.heading != heading {
                heading = entry.heading;
                rows.push(Row::Heading(heading));
            }
            rows.push(Row::Entry(place));
        }
    }
    rows
}

impl Help {
    /// `menus` has those of each open pane.
    pub fn new(keys: &Keymap, view: &View, menus: &[Menus]) -> Self {
        let entries = entries::entries(keys, view, menus);
        let shown = rows(&entries, "");
        // Someone who comes from a field goes on typing. A `q` must not close the help then, and
        // send the rest of the word to that field.
        let search = match view.focus {
            Focus::Typing | Focus::Editing => Some(Field::default()),
            Focus::Browsing | Focus::Dialog => None,
        };
        Self {
            entries,
            height: shown.len(),
            shown,
            search,
            cursor: Cursor::centered(1, 4),
        }
    }

    pub fn focus(&self) -> Focus {
        if self.search.is_some() {
            Focus::Typing
        } else {
            Focus::Dialog
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        if self.search.is_none() {
            hints.push(Hint::Action(Action::Find, "search"));
        }
        hints.extend([
            Hint::Key("↑↓", "move"),
            Hint::Key("Enter", "run"),
            Hint::Key("Esc", "close"),
        ]);
        hints
    }

    fn row(&self, place: usize) -> Option<&Entry> {
        match *self.shown.get(place)? {
            Row::Entry(place) => Some(&self.entries[place]),
            Row::Heading(_) => None,
        }
    }

    /// The entry that `key` runs.
    pub fn choice(&self, key: Key) -> Option<&Entry> {
        let entry = self.row(self.cursor.selected)?;
        if key.code != KeyCode::Enter || entry.command.is_none() {
            return None;
        }
        Some(entry)
    }

    /// The popup, the search field and the list.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let popup = area.centered(Length(90), Length(self.height as u16 + 3));
        let [field, list] = Layout::vertical([Length(1), Fill(1)]).areas(Panel::inner(popup));
        [popup, field, list]
    }

    fn move_by(&mut self, rows: isize, area: Rect) {
        let (height, length) = (self.layout(area)[2].height, self.shown.len());
        self.cursor.move_by(rows, height, length);
        if self.row(self.cursor.selected).is_none() {
            // A heading cannot be selected, so the cursor moves one row further.
            let step = if rows < 0 && self.cursor.selected > 0 {
                -1
            } else {
                1
            };
            self.cursor.move_by(step, height, length);
        }
    }

    fn edit_search(&mut self, edit: impl FnOnce(&mut Field)) {
        let search = self.search.get_or_insert_default();
        edit(search);
        self.shown = rows(&self.entries, search.text());
        self.cursor = Cursor::centered(usize::from(self.row(0).is_none()), 4);
    }

    /// Handles any key that does not [run an entry](Self::choice).
    pub fn key(&mut self, key: Key, action: Option<Action>, area: Rect) -> Reply<()> {
        if key.is_escape() {
            return Reply::Cancelled;
        }
        match action {
            Some(Action::Cancel | Action::Quit | Action::Help) => return Reply::Cancelled,
            Some(Action::Move(motion)) if !matches!(motion, Motion::Left | Motion::Right) => {
                self.move_by(motion.rows(self.layout(area)[2].height), area);
            }
            Some(Action::Find) => self.edit_search(|_| {}),
            _ => {
                if self.search.is_some() || key.typed().is_some() {
                    self.edit_search(|field| _ = field.key(key));
                }
            }
        }
        Reply::Pending
    }

    pub fn paste(&mut self, text: &str) {
        self.edit_search(|field| field.paste(text));
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<()> {
        let [popup, _, list] = self.layout(area);
        match (
            mouse.gesture,
            self.cursor.row_at(mouse.at, list, self.shown.len()),
        ) {
            (Gesture::Scroll(rows), _) => self.move_by(rows, area),
            (Gesture::Click, Some(row)) => {
                self.move_by(row as isize - self.cursor.selected as isize, area);
            }
            (Gesture::Click, None) if !popup.contains(mouse.at) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    fn line(&self, place: usize, width: u16) -> Line<'static> {
        let entry = match self.shown[place] {
            Row::Heading(title) => return Span::styled(title, BOLD).into(),
            Row::Entry(place) => &self.entries[place],
        };
        let emphasis = Emphasis::if_equal(place, self.cursor.selected);
        let keys = display::padded(&entry.keys, KEY_COLUMN - 1) + " ";
        let pane = entry
            .elsewhere
            .map(|pane| format!("{}: ", pane.title()))
            .unwrap_or_default();
        let room = usize::from(width).saturating_sub(KEY_COLUMN + 2 + pane.len());
        let help = display::clip(&entry.help, room);
        vec![
            emphasis.marker(),
            Span::styled(keys, ACCENT),
            Span::styled(pane, MUTED),
            Span::styled(help, emphasis.style()),
        ]
        .into()
    }
}

impl StatefulWidget for &Help {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        const INVITATION: &str = "type what you want to do";
        let [popup, field, list] = self.layout(area);
        let window = self.cursor.window(list.height, self.shown.len());
        let mut panel = Panel::new("Keys").scrolled(window.clone(), self.shown.len());
        if window.end < self.shown.len() {
            panel = panel.note(format!("{} more", self.shown.len() - window.end), MUTED);
        }
        Popup(panel).render(popup, buffer, scene);
        match &self.search {
            Some(search) => search
                .prompted("/ ", INVITATION)
                .render(field, buffer, scene),
            None => {
                let spans = vec![Span::styled("/ ", ACCENT), Span::styled(INVITATION, MUTED)];
                Line::from(spans).render(field, buffer);
            }
        }
        if self.shown.is_empty() {
            Line::styled("  Nothing matches these words.", MUTED).render(list, buffer);
        }
        let rows = List::new(window.map(|place| self.line(place, list.width)));
        Widget::render(rows, list, buffer);
    }
}
