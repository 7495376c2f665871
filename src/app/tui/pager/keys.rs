//! The keys and the mouse, which do the same in every text, and the hints and notes about them.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Pager;
use super::selection::Selection;
use crate::app::config::keys::{Action, Scope};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{Context, Effect};
use crate::app::tui::widgets::{Focus, Hint, Reply, Scene};
use crate::app::view::display;
use crate::app::view::display::count;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::{Overflow, Source};
use crate::app::view::theme::{ACCENT, MUTED};

/// What a pager has made of an action.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use]
pub enum Outcome {
    Handled,
    /// It is for the pager's owner.
    Left,
}

impl<S: Source> Pager<S> {
    pub fn focus(&self) -> Focus {
        match self.prompt {
            Some(_) => Focus::Typing,
            None => Focus::Browsing,
        }
    }

    /// The scopes of keys that hold in it, around those of its `owner`.
    pub fn scopes(&self, owner: &[Scope]) -> Vec<Scope> {
        let mut scopes = Vec::new();
        if self.has_selection() {
            scopes.push(Scope::Selection);
        }
        if self.is_searching() {
            scopes.push(Scope::Search);
        }
        if self.link.is_some() {
            scopes.push(Scope::Link);
        }
        scopes.extend(owner);
        scopes.extend([Scope::Pager, Scope::Browsing]);
        scopes
    }

    /// Whether an action depends on a match that is still being looked for. A move does not wait.
    pub fn must_wait(&self, action: Option<Action>) -> bool {
        use Action::*;
        let needs_the_match = matches!(
            action,
            Some(
                NextMatch
                    | PreviousMatch
                    | Select(_)
                    | SelectLines
                    | CopyLines
                    | OpenEditor
                    | Edit
                    | Open
            )
        );
        needs_the_match && self.is_seeking()
    }

    pub fn act(&mut self, action: Action, area: Rect, cx: &mut Context) -> Outcome {
        match action {
            Action::Move(motion) => self.move_by_key(motion, area),
            Action::Section(direction) => {
                self.stop_awaiting_a_match();
                self.end_loose_selection();
                self.go_to_landmark(direction, area);
            }
            Action::Search => self.open_prompt(area),
            Action::NextMatch => self.next_match(Direction::Forward, area),
            Action::PreviousMatch => self.next_match(Direction::Backward, area),
            Action::Select(motion) => {
                self.start_selection(area);
                self.travel(motion, area);
            }
            Action::SelectLines if self.moves_select() => {
                self.selection = None;
            }
            Action::SelectLines => self.start_selection(area).is_sticky = true,
            Action::CopyLines => match self.selected_lines() {
                Some(clip) => {
                    cx.emit(Effect::Copy(clip));
                    self.drop_selection();
                }
                None => cx.complain("No lines are selected"),
            },
            Action::Wrap => {
                self.view.wraps = !self.view.wraps;
                self.view.sideways = 0;
                self.reveal_cursor(area);
            }
            Action::Follow if self.is_following => self.is_following = false,
            Action::Follow => {
                self.drop_selection();
                self.is_following = true;
                self.go_to_end(area);
            }
            Action::Cancel if self.has_selection() => self.drop_selection(),
            Action::Cancel if self.link.is_some() => self.link = None,
            Action::Cancel if self.is_searching() => self.search = None,
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    pub fn move_by_key(&mut self, motion: Motion, area: Rect) {
        self.stop_awaiting_a_match();
        self.end_loose_selection();
        self.travel(motion, area);
    }

    /// Ends the selection and the search.
    pub fn clear(&mut self) {
        self.drop_selection();
        self.link = None;
        self.prompt = None;
        self.search = None;
    }

    /// A key for the field of a search.
    pub fn key(&mut self, key: Key, area: Rect) {
        self.edit_prompt(area, |field| field.key(key));
    }

    /// Text for the field of a search.
    pub fn paste(&mut self, text: &str, area: Rect) {
        self.edit_prompt(area, |field| {
            field.paste(text);
            Reply::Pending
        });
    }

    /// A click only selects: a link is followed on a key press alone.
    pub fn mouse(&mut self, Mouse { gesture, at }: Mouse, area: Rect) {
        self.stop_awaiting_a_match();
        match gesture {
            Gesture::Scroll(rows) => {
                if rows <= 0 {
                    self.is_following = false;
                }
                self.view.scroll_by(rows, area);
                if self.selection.is_none() {
                    self.bring_cursor_into_view(area);
                }
            }
            Gesture::Click => {
                let spot = self.view.spot_at(at, area);
                self.drop_selection();
                self.pressed = spot.map(|(block, _)| block);
                self.link =
                    spot.and_then(|(block, byte)| self.source().block(block).link_at(byte?));
                if let Some(block) = self.pressed {
                    self.put_cursor(block);
                }
            }
            Gesture::Drag => {
                let Some(anchor) = self.pressed else { return };
                // Past an edge, the selection grows by a line at each move of the mouse.
                let in_view = self.view.blocks_in_view(area);
                self.cursor = Some(match self.view.spot_at(at, area) {
                    Some((block, _)) => block,
                    None if at.y < area.y => in_view.start.saturating_sub(1),
                    None => in_view.end,
                });
                self.selection = Some(Selection {
                    anchor,
                    is_sticky: false,
                });
                self.is_following = false;
                self.reveal_cursor(area);
            }
        }
    }

    /// The column of its line that the mouse is on.
    pub fn column_at(&self, mouse: Mouse, area: Rect) -> Option<usize> {
        let (index, byte) = self.view.spot_at(mouse.at, area)?;
        let block = self.source().block(index);
        let before = block.text.get(..byte.unwrap_or(usize::MAX));
        Some(display::width(before.unwrap_or(&block.text)))
    }

    /// The hints for a selection, a search or a link. Empty if there is none of these.
    pub fn hints(&self) -> Vec<Hint> {
        if self.prompt.is_some() {
            vec![Hint::Key("Enter", "done"), Hint::Key("Esc", "cancel")]
        } else if self.has_selection() {
            vec![
                Hint::Action(Action::CopyLines, "copy the lines"),
                Hint::Action(Action::Cancel, "end selection"),
            ]
        } else if self.is_searching() {
            vec![
                Hint::Pair(Action::NextMatch, Action::PreviousMatch, "matches"),
                Hint::Action(Action::Cancel, "end search"),
            ]
        } else if self.link.is_some() {
            vec![Hint::Action(Action::Cancel, "unselect")]
        } else {
            Vec::new()
        }
    }

    /// What the lower border of its panel says of it, the most urgent first.
    pub fn notes(&self, area: Rect, scene: &Scene) -> Vec<(String, Style)> {
        let mut notes = vec![(self.progress(area), MUTED)];
        notes.extend(self.search_note());
        if let Some(blocks) = self.selected() {
            notes.push((format!("{} selected", count(blocks.len(), "line")), ACCENT));
        }
        if self.is_following {
            notes.push(("following".to_owned(), ACCENT));
        }
        if self.view.excess(area) > 0 {
            let left = scene.key(Action::Move(Motion::Left));
            let right = scene.key(Action::Move(Motion::Right));
            let mut note = format!("too wide: {left} {right} scroll");
            if self.view.overflow() == Overflow::Scroll && !self.view.wraps {
                note += &format!(", {} wraps", scene.key(Action::Wrap));
            }
            notes.push((note, ACCENT));
        }
        notes
    }

    /// How far down the text is scrolled. Empty if all of it is in view.
    pub fn progress(&self, area: Rect) -> String {
        if self.view.is_all_in_view(area) {
            return String::new();
        }
        if self.keeps_cursor
            && let Some(cursor) = self.cursor()
        {
            let line = self.source().block(cursor).line;
            let last = self.source().block(self.view.length() - 1).line;
            return format!("line {line} of {last}");
        }
        if self.view.is_at_end(area) {
            return "end".to_owned();
        }
        let percent = self.view.blocks_in_view(area).end * 100 / self.view.length();
        format!("{}%", percent.min(99))
    }
}
