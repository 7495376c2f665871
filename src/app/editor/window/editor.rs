//! What the keys and the mouse do to a text that is being edited.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::StatefulWidget;
use tui_input::InputRequest;

use super::Window;
use super::finder::Finder;
use super::rows::{Tables, cells, text_area};
use crate::app::config::keys::{Action, Scope};
use crate::app::editor::document::{Command, Document, Format};
use crate::app::editor::markup::table::{Table, is_row};
use crate::app::editor::markup::{indentation, is_verbatim, list};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{Clip, Context, Effect};
use crate::app::tui::widgets::{Focus, Hint, Reply, Scene, request};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::Layer;

/// A window in which the user types.
pub struct Editor {
    window: Window,
    /// The column that the cursor returns to after shorter rows.
    column: Option<usize>,
    /// The number of the line that `Enter` has started with a mark.
    continued_line: Option<usize>,
    finder: Option<Finder>,
    /// What the finder has looked for when it was last open.
    last_sought: String,
    /// Whether the mouse was last pressed in the text, so that a drag selects.
    is_pressed: bool,
}

impl Editor {
    /// Starts in a window, or else where the document's cursor is.
    pub fn new(mut window: Window, document: &Document, area: Rect) -> Self {
        if document.format() == Format::Markdown {
            window.tables = Tables::Scrolled(0);
        }
        window.jump_to_cursor(document, area);
        Self {
            window,
            column: None,
            continued_line: None,
            finder: None,
            last_sought: String::new(),
            is_pressed: false,
        }
    }

    pub fn window(&self) -> Window {
        self.window
    }

    pub fn focus(&self) -> Focus {
        match self.finder {
            Some(_) => Focus::Typing,
            None => Focus::Editing,
        }
    }

    /// Its scopes of keys, the innermost first.
    pub fn scopes(&self, document: &Document) -> Vec<Scope> {
        if self.finder.is_some() {
            vec![Scope::Finder, Scope::Editor]
        } else if document.buffer().selection().is_some() {
            vec![Scope::SelectedText, Scope::Editor]
        } else {
            vec![Scope::Editor]
        }
    }

    pub fn hints(&self, document: &Document) -> Vec<Hint> {
        if let Some(finder) = &self.finder {
            return finder.hints();
        }
        let paste = Hint::Action(Action::Paste, "paste");
        if document.buffer().selection().is_some() {
            return vec![
                Hint::Action(Action::Cut, "cut"),
                Hint::Action(Action::CopyText, "copy"),
                Hint::Key("Esc", "unselect"),
                Hint::Action(Action::Indent, "indent"),
                paste,
            ];
        }
        let mut hints = vec![
            Hint::Key("Esc", "done"),
            Hint::Action(Action::Save, "save"),
            Hint::Action(Action::FindText, "find"),
            Hint::Action(Action::Undo, "undo"),
            Hint::Key("Shift-←→", "select"),
            paste,
            Hint::Action(Action::Redo, "redo"),
        ];
        let line = document.buffer().line_around(document.buffer().cursor());
        if document.format() == Format::Markdown && is_row(&document.text()[line]) {
            hints.insert(2, Hint::Action(Action::Indent, "next cell"));
        } else {
            hints.push(Hint::Action(Action::Indent, "indent"));
        }
        hints
    }

    /// Brings the window and the count of matches up to date with the document.
    pub fn settle(&mut self, document: &Document, area: Rect) {
        self.window.follow_cursor(document, area);
        if let Some(finder) = &mut self.finder {
            finder.count(document);
        }
    }

    /// Takes a key. `Esc` closes the finder, ends the selection, or else cancels the editor.
    pub fn key(
        &mut self,
        document: &mut Document,
        key: Key,
        action: Option<Action>,
        area: Rect,
        cx: &mut Context,
    ) -> Reply<()> {
        if let Some(finder) = &mut self.finder {
            if !matches!(finder.key(document, key, action, cx), Reply::Pending) {
                self.close_finder();
            }
            self.window.jump_to_cursor(document, area);
            return Reply::Pending;
        }
        let column = self.column.take();
        let text = document.buffer();
        match action {
            Some(Action::Indent) => tab(document, Direction::Forward, cx),
            Some(Action::Outdent) => tab(document, Direction::Backward, cx),
            Some(Action::CopyText) => copy(document, cx),
            Some(Action::Cut) => {
                copy(document, cx);
                document.edit(Command::Insert(""));
            }
            Some(Action::FindText) => self.finder = Some(Finder::open(document, &self.last_sought)),
            _ => {
                if !key.is_escape() {
                    self.column = column;
                    self.move_or_type(document, key, area);
                } else if text.selection().is_some() {
                    document.edit(Command::MoveTo(text.cursor()));
                } else {
                    return Reply::Cancelled;
                }
            }
        }
        Reply::Pending
    }

    pub fn paste(&mut self, document: &mut Document, text: &str, area: Rect) {
        self.column = None;
        self.continued_line = None;
        match &mut self.finder {
            Some(finder) => {
                finder.paste(document, text);
                self.window.jump_to_cursor(document, area);
            }
            None => document.edit(Command::Insert(text)),
        }
    }

    pub fn mouse(&mut self, document: &mut Document, mouse: Mouse, area: Rect) {
        let command = match mouse.gesture {
            Gesture::Scroll(rows) => {
                let byte = self.rows_on(document, rows, area);
                match document.buffer().selection() {
                    Some(_) => Command::SelectTo(byte),
                    None => Command::MoveTo(byte),
                }
            }
            Gesture::Click if area.contains(mouse.at) => {
                self.is_pressed = true;
                self.close_finder();
                Command::MoveTo(self.byte_at(document, mouse.at, area))
            }
            Gesture::Drag if self.is_pressed => {
                Command::SelectTo(self.byte_at(document, mouse.at, area))
            }
            Gesture::Click | Gesture::Drag => {
                self.is_pressed = false;
                return;
            }
        };
        document.edit(command);
    }

    /// Draws the finder, if it is open, in the place of a panel's lower border.
    pub fn render_finder(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        if let Some(finder) = &self.finder
            && let Some(border) = panel.inner(Margin::new(1, 0)).rows().next_back()
        {
            finder.render(border, buffer, scene);
        }
    }

    pub(super) fn match_layer(&self, document: &Document, view: Range<usize>) -> Layer {
        match &self.finder {
            Some(finder) => finder.layer(document, view),
            None => Layer::new(),
        }
    }

    fn close_finder(&mut self) {
        if let Some(finder) = self.finder.take()
            && !finder.sought().is_empty()
        {
            self.last_sought = finder.sought().to_owned();
        }
    }

    fn move_or_type(&mut self, document: &mut Document, key: Key, area: Rect) {
        let command = if let Some(unshifted) = key.without_shift()
            && let Some(byte) = self.destination(document, unshifted, area)
        {
            Command::SelectTo(byte)
        } else if let Some(byte) = self.destination(document, key, area) {
            match (request(key), document.buffer().selection()) {
                (Some(InputRequest::GoToPrevChar), Some(bytes)) => Command::MoveTo(bytes.start),
                (Some(InputRequest::GoToNextChar), Some(bytes)) => Command::MoveTo(bytes.end),
                _ => Command::MoveTo(byte),
            }
        } else if let Some(command) = self.help_with_list(document, key) {
            command
        } else if let Some(request) = request(key) {
            Command::Line(request)
        } else if key.code == KeyCode::Enter {
            Command::Insert("\n")
        } else {
            return;
        };
        document.edit(command);
    }

    /// What a key does differently in a list or a quote.
    fn help_with_list(&mut self, document: &Document, key: Key) -> Option<Command<'static>> {
        let text = document.buffer();
        let line = text.line_number(text.cursor());
        if key == Key::ENTER {
            self.continued_line = None;
            let command = list::continuation(text.text(), text.cursor())?;
            if !is_in_prose(document) {
                return None;
            }
            self.continued_line = Some(line + 1);
            return Some(command);
        }
        if key.typed() != Some(' ') || self.continued_line != Some(line) {
            return None;
        }
        let command = list::typed_mark(text.text(), text.cursor())?;
        self.continued_line = None;
        Some(command)
    }

    /// Where a key takes the cursor, if it is a move.
    fn destination(&mut self, document: &Document, key: Key, area: Rect) -> Option<usize> {
        if let Some(motion) = Motion::while_typing(key) {
            return Some(self.rows_on(document, motion.rows(area.height), area));
        }
        self.column = None;
        match (key.code, key.modifiers) {
            (KeyCode::Home, KeyModifiers::CONTROL) => Some(0),
            (KeyCode::End, KeyModifiers::CONTROL) => Some(document.text().len()),
            _ => document.buffer().destination(request(key)?),
        }
    }

    /// The byte that lies some rows below the cursor, or above it.
    fn rows_on(&mut self, document: &Document, by: isize, area: Rect) -> usize {
        let rows = self.window.all_rows(document, area);
        let cursor = document.buffer().cursor();
        let from = rows.around(cursor).start;
        let column = self
            .column
            .unwrap_or_else(|| cells(&document.text()[from..cursor]));
        self.column = Some(column);
        rows.byte_at(&rows.moved(from, by), column)
    }

    /// The byte under the mouse. Past an edge it is in the next row, so that a drag scrolls.
    fn byte_at(&mut self, document: &Document, at: Position, area: Rect) -> usize {
        self.column = None;
        let row = at.y as isize - area.y as isize;
        let row = row.clamp(-1, area.height as isize);
        let column = at.x.saturating_sub(text_area(document, area).x);
        let rows = self.window.all_rows(document, area);
        let row = rows.moved(self.window.top, row);
        let hidden = rows.scrolled_by(&row).unwrap_or(0);
        rows.byte_at(&row, hidden + usize::from(column))
    }
}

/// Whether the keys that help with Markdown apply: not in a script, in code, or to a selection.
fn is_in_prose(document: &Document) -> bool {
    let text = document.buffer();
    document.format() == Format::Markdown
        && text.selection().is_none()
        && !is_verbatim(text.text(), text.cursor())
}

/// In a table, goes to the next or previous cell. Elsewhere, indents or outdents the line.
fn tab(document: &mut Document, direction: Direction, cx: &mut Context) {
    let cursor = document.buffer().cursor();
    let command = match Table::around(document.text(), cursor) {
        Some(table) if is_in_prose(document) => table.step(cursor, direction),
        _ => Ok(Command::Apply(indentation::shift(document, direction))),
    };
    match command {
        Ok(command) => document.edit(command),
        Err(refusal) => cx.complain(refusal),
    }
}

fn copy(document: &Document, cx: &mut Context) {
    match document.buffer().selection() {
        Some(bytes) => {
            let clip = Clip::new("the selection", &document.text()[bytes]);
            cx.emit(Effect::Copy(clip));
        }
        None => cx.complain("Nothing is selected: hold Shift and move, or drag"),
    }
}
