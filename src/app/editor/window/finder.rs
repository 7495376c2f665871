//! Finding and replacing in the editor.
//!
//! It looks for the typed text itself. A pager also tries that as a regular expression, but here
//! `[x]` or `v1.2` would then replace text that the user has not meant.

use std::ops::Range;

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::widgets::StatefulWidget;

use crate::app::config::keys::Action;
use crate::app::editor::document::{Command, Document, Edit, Version};
use crate::app::terminal::key::Key;
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::{Emphasis, Field, Hint, Reply, Scene, search_note};
use crate::app::view::display;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::{Layer, Query, TooLarge};
use crate::app::view::theme::{ACCENT, CURRENT_MATCH, ERROR, MATCH, MUTED};

/// The matches are counted at each key, so the count stops here.
const MOST_COUNTED: usize = 100_000;

/// The two fields, and what they find. The current match is the one at the document's cursor.
pub struct Finder {
    sought: Field,
    replacement: Field,
    step: Step,
    /// What an empty field looks for, when the next match is asked for.
    last_sought: String,
    query: Result<Option<Query>, TooLarge>,
    /// Where the user was. Each key in the first field searches from there.
    origin: usize,
    tally: Option<Tally>,
}

/// Which field has the keys.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Finding,
    Replacing,
}

/// The matches in one version of the text.
struct Tally {
    version: Version,
    cursor: usize,
    /// The number of the match at the cursor, from 1.
    number: Option<usize>,
    total: usize,
}

impl Finder {
    /// Starts with the selected text, if that lies within one line.
    pub fn open(document: &mut Document, last_sought: &str) -> Self {
        let selection = document.buffer().selection_or_cursor();
        let mut selected = &document.text()[selection.clone()];
        if selected.contains('\n') {
            selected = "";
        }
        let mut finder = Self {
            sought: Field::new(selected),
            replacement: Field::default(),
            step: Step::Finding,
            last_sought: last_sought.to_owned(),
            query: Ok(None),
            origin: selection.start,
            tally: None,
        };
        finder.search_anew(document);
        finder
    }

    pub fn sought(&self) -> &str {
        self.sought.text()
    }

    fn query(&self) -> Option<&Query> {
        self.query.as_ref().ok()?.as_ref()
    }

    pub fn hints(&self) -> Vec<Hint> {
        match self.step {
            Step::Finding => vec![
                Hint::Key("↓↑", "matches"),
                Hint::Action(Action::SwitchField, "replace"),
                Hint::Key("Enter", "done"),
            ],
            Step::Replacing => vec![
                Hint::Key("Enter", "replace"),
                Hint::Key("Esc", "done"),
                Hint::Action(Action::ReplaceAll, "replace all"),
                Hint::Key("↓", "skip"),
                Hint::Action(Action::Undo, "undo"),
            ],
        }
    }

    /// Anything but [`Reply::Pending`] closes it. The cursor stays at the match.
    pub fn key(
        &mut self,
        document: &mut Document,
        key: Key,
        action: Option<Action>,
        cx: &mut Context,
    ) -> Reply<()> {
        match (action, self.step) {
            (Some(Action::SwitchField), Step::Finding) => {
                self.recall_if_empty(document);
                self.step = Step::Replacing;
            }
            (Some(Action::SwitchField), Step::Replacing) => self.step = Step::Finding,
            (Some(Action::FindText | Action::Move(Motion::Down)), _) => {
                self.go_to_next(document, Direction::Forward);
            }
            (Some(Action::Move(Motion::Up)), _) => self.go_to_next(document, Direction::Backward),
            // Before the user has seen the second field, this would delete every match.
            (Some(Action::ReplaceAll), Step::Finding) => self.step = Step::Replacing,
            (Some(Action::ReplaceAll), Step::Replacing) => return self.replace_all(document, cx),
            (_, Step::Replacing) if key.code == KeyCode::Enter => self.replace(document),
            (_, Step::Replacing) => return self.replacement.key(key),
            (_, Step::Finding) => {
                let before = self.sought().to_owned();
                let reply = self.sought.key(key);
                if self.sought() != before {
                    self.search_anew(document);
                }
                return reply;
            }
        }
        Reply::Pending
    }

    pub fn paste(&mut self, document: &mut Document, text: &str) {
        match self.step {
            Step::Finding => {
                self.sought.paste(text);
                self.search_anew(document);
            }
            Step::Replacing => self.replacement.paste(text),
        }
    }

    fn search_anew(&mut self, document: &mut Document) {
        self.query = match self.sought() {
            "" => Ok(None),
            sought => Query::literal(sought).map(Some),
        };
        self.tally = None;
        document.edit(Command::MoveTo(self.origin));
        self.seek(document, self.origin, Direction::Forward);
    }

    fn recall_if_empty(&mut self, document: &mut Document) {
        if self.sought().is_empty() {
            self.sought = Field::new(&self.last_sought);
            self.search_anew(document);
        }
    }

    fn go_to_next(&mut self, document: &mut Document, direction: Direction) {
        if self.sought().is_empty() {
            return self.recall_if_empty(document);
        }
        let from = match (self.current(document), direction) {
            (Some(current), Direction::Forward) => current.end,
            _ => document.buffer().cursor(),
        };
        self.seek(document, from, direction);
    }

    fn seek(&self, document: &mut Document, from: usize, direction: Direction) {
        if let Some(query) = self.query()
            && let Some(start) = next_match(query, document.text(), from, direction)
        {
            document.edit(Command::MoveTo(start));
        }
    }

    fn current(&self, document: &Document) -> Option<Range<usize>> {
        let cursor = document.buffer().cursor();
        let found = self.query()?.matches(&document.text()[cursor..]).next()?;
        if found.start > 0 {
            return None;
        }
        Some(cursor..cursor + found.end)
    }

    /// Replaces the current match, and goes to the next. Without one it only goes there, so that
    /// nothing is replaced that the user has not seen.
    fn replace(&mut self, document: &mut Document) {
        if let Some(current) = self.current(document) {
            let new = self.replacement_for(&document.text()[current.clone()]);
            document.edit(Command::Apply(Edit::new(current, &new)));
        }
        self.seek(document, document.buffer().cursor(), Direction::Forward);
    }

    fn replace_all(&mut self, document: &mut Document, cx: &mut Context) -> Reply<()> {
        let text = document.text();
        let mut edit = Edit::default();
        if let Some(query) = self.query() {
            for found in query.matches(text) {
                edit.push(found.clone(), &self.replacement_for(&text[found]));
            }
        }
        if edit.places() == 0 {
            cx.complain("There is no match to replace");
            return Reply::Pending;
        }
        let undo = cx.key(Action::Undo);
        let matches = search_note::matches(edit.places());
        cx.tell(format!("Replaced {matches}; {undo} undoes it"));
        document.edit(Command::Apply(edit));
        Reply::Chosen(())
    }

    /// A text in lower case also finds `Word` and `WORD`. A replacement in lower case keeps their capitals.
    fn replacement_for(&self, found: &str) -> String {
        let new = self.replacement.text();
        if has_capitals(self.sought()) || has_capitals(new) {
            return new.to_owned();
        }
        let letters: Vec<_> = found.chars().filter(|c| c.is_alphabetic()).collect();
        if letters.len() > 1 && letters.iter().all(|c| c.is_uppercase()) {
            return new.to_uppercase();
        }
        match (letters.first(), new.find(char::is_alphabetic)) {
            (Some(first), Some(start)) if first.is_uppercase() => {
                let end = new.ceil_char_boundary(start + 1);
                [&new[..start], &new[start..end].to_uppercase(), &new[end..]].concat()
            }
            _ => new.to_owned(),
        }
    }

    /// Counts the matches, unless that has been done for this text and this cursor.
    pub fn count(&mut self, document: &Document) {
        let version = document.version();
        let cursor = document.buffer().cursor();
        let Some(query) = self.query() else { return };
        if let Some(tally) = &self.tally
            && tally.version == version
            && tally.cursor == cursor
        {
            return;
        }
        let mut tally = Tally {
            version,
            cursor,
            number: None,
            total: 0,
        };
        for found in query.matches(document.text()).take(MOST_COUNTED + 1) {
            tally.total += 1;
            if found.contains(&cursor) {
                tally.number = Some(tally.total);
            }
        }
        self.tally = Some(tally);
    }

    /// The matches among the bytes in view.
    pub fn layer(&self, document: &Document, view: Range<usize>) -> Layer {
        let Some(query) = self.query() else {
            return Layer::new();
        };
        // A match may reach across the first or the last row.
        let text = document.text();
        let start = text.floor_char_boundary(view.start.saturating_sub(self.sought().len()));
        let end = text.ceil_char_boundary(view.end + self.sought().len());
        let mut layer = Layer::new();
        for found in query.matches(&text[start..end]) {
            let bytes = start + found.start..start + found.end;
            let is_current = bytes.contains(&document.buffer().cursor());
            layer.push((bytes, if is_current { CURRENT_MATCH } else { MATCH }));
        }
        layer
    }

    fn shows_replacement(&self) -> bool {
        self.step == Step::Replacing || !self.replacement.text().is_empty()
    }

    fn emphasis_of(&self, step: Step) -> Emphasis {
        if step == self.step {
            Emphasis::Selected
        } else {
            Emphasis::Normal
        }
    }

    /// How the search stands, such as "2 of 7".
    fn note(&self) -> (String, Style) {
        match (&self.query, &self.tally) {
            (Err(_), _) => ("this text is too long".to_owned(), ERROR),
            (_, None) => (String::new(), MUTED),
            (_, Some(tally)) if tally.total > MOST_COUNTED => {
                (format!("over {MOST_COUNTED} matches"), ACCENT)
            }
            (_, Some(Tally { number, total, .. })) => match number {
                Some(number) => (format!("{number} of {total}"), ACCENT),
                None => search_note::of_total(*total),
            },
        }
    }
}

fn has_capitals(text: &str) -> bool {
    text.chars().any(char::is_uppercase)
}

/// The start of the first match from a byte on, or of the last before it. It goes round at the ends.
fn next_match(query: &Query, text: &str, from: usize, direction: Direction) -> Option<usize> {
    let from = text.floor_char_boundary(from);
    let mut later = query.matches(&text[from..]).map(|found| from + found.start);
    let mut all = query.matches(text).map(|found| found.start);
    match direction {
        Direction::Forward => later.next().or_else(|| all.next()),
        Direction::Backward => {
            let earlier = all.take_while(|&start| start < from);
            earlier.last().or_else(|| later.last())
        }
    }
}

impl StatefulWidget for &Finder {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        /// Below this width, only the field that has the keys is shown.
        const ROOM_FOR_BOTH: u16 = 60;
        let fields = search_note::render(self.note(), area, buffer);
        let shares = if area.width >= ROOM_FOR_BOTH && self.shows_replacement() {
            [Length(area.width * 2 / 5), Fill(1)]
        } else if self.step == Step::Finding {
            [Fill(1), Length(0)]
        } else {
            [Length(0), Fill(1)]
        };
        let [first, second] = Layout::horizontal(shares).areas(fields);

        let placeholder = match self.last_sought.as_str() {
            "" => "text".to_owned(),
            last => format!("text, or ↓ for {}", display::safe(last)),
        };
        let sought = self.sought.prompted(" find: ", &placeholder);
        let sought = sought.emphasis(self.emphasis_of(Step::Finding));
        sought.render(first, buffer, scene);
        let replacement = self.replacement.prompted(" replace with: ", "nothing");
        let replacement = replacement.emphasis(self.emphasis_of(Step::Replacing));
        replacement.render(second, buffer, scene);
    }
}
