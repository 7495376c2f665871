//! What the keys and the mouse do, beyond what the pager takes.

use std::path::PathBuf;

use ratatui::layout::Rect;

use super::view::Areas;
use super::{LANE, Message, Text};
use crate::app::config::keys::{Action, PaneId};
use crate::app::os::compression::Compression;
use crate::app::os::location::{Candidates, Location};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::text::hunks;
use crate::app::text::sequences::Aim;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Effect, Handover};
use crate::app::view::motion::{Direction, Motion};

impl Text {
    pub(super) fn take_action(&mut self, action: Action, cx: &mut Context) {
        let area = Areas::new(self, cx.area).content;
        match action {
            Action::Move(Motion::Up) if self.shows_sequences() => self.listing.step(-1),
            Action::Move(Motion::Down) if self.shows_sequences() => self.listing.step(1),
            Action::Follow if !self.may_grow() => {
                self.pager.move_by_key(Motion::Last, area);
                cx.tell("This text has ended");
            }
            // The end of a pipe is not known yet, so it is followed until it has come.
            Action::Move(Motion::Last) if self.is_unfinished() && !self.pager.is_following() => {
                _ = self.pager.act(Action::Follow, area, cx);
            }
            _ => {
                if self.pager.act(action, area, cx) != Outcome::Handled {
                    self.take_pane_action(action, area, cx);
                }
            }
        }
    }

    /// Handles the actions that the pager has no use for.
    fn take_pane_action(&mut self, action: Action, area: Rect, cx: &mut Context) {
        let reading = &self.playback.transcript.reading;
        match action {
            Action::LineUp => self.pager.move_by_key(Motion::Up, area),
            Action::LineDown => self.pager.move_by_key(Motion::Down, area),
            Action::Cancel if self.has_something_to_end() => self.tour.end(&mut self.simulation),
            Action::Cancel => cx.hand_back(),
            Action::Interrupt => self.arrival.interrupt(),
            Action::NextScheme | Action::PreviousScheme | Action::NextVision => {
                self.simulation.act(action, cx);
            }
            Action::ReadOtherwise => {
                self.tour.end(&mut self.simulation);
                self.playback.read_otherwise();
            }
            Action::ShowAsDocument => self.show_as_document(cx),
            Action::ListSequences => self.switch_listing(cx),
            Action::ListProblems if !reading.follows_sequences() => {
                cx.tell(format!("Nothing is checked in {reading}"));
            }
            Action::ListProblems => cx.list_problems(self.problems()),
            Action::NextProblem => self.step_through_problems(Direction::Forward, cx),
            Action::PreviousProblem => self.step_through_problems(Direction::Backward, cx),
            Action::Repair => self.repair_at_hand(cx),
            Action::UndoRepair => self.undo_repair(cx),
            Action::NextView => cx.hand_over(PaneId::Colors, Handover::Return),
            Action::Open if !reading.follows_sequences() => {
                self.pager.move_by_key(Motion::Down, area);
            }
            Action::Open => self.take_style_to_picker(cx),
            Action::TakeStyles => self.take_styles_to_colors(cx),
            Action::OpenEditor => self.edit(area, cx),
            _ => {}
        }
    }

    /// Whether a problem is on show, or another scheme than the user's own.
    pub(super) fn has_something_to_end(&self) -> bool {
        self.tour.stop().is_some() || self.simulation.is_in_other_scheme()
    }

    /// The text's file, if another program can read the text from it.
    fn plain_file(&self) -> Option<PathBuf> {
        let file = self.arrival.file.as_ref()?;
        let ending = file.extension().unwrap_or_default().to_string_lossy();
        if Compression::of_extension(&ending).is_some() {
            return None;
        }
        Some(self.folder.join(file))
    }

    fn show_as_document(&self, cx: &mut Context) {
        let handover = match self.plain_file() {
            Some(file) => Handover::File(file),
            None => Handover::Text(self.playback.text().whole()),
        };
        cx.hand_over(PaneId::Markdown, handover);
    }

    fn take_style_to_picker(&self, cx: &mut Context) {
        let pen = if self.shows_sequences() {
            self.listing.selected().map(|mark| mark.pen)
        } else {
            let cursor = self.pager.cursor();
            cursor.and_then(|row| self.pager.source().first_pen(row))
        };
        match pen.filter(|pen| !pen.is_plain()) {
            Some(pen) => cx.hand_over(PaneId::Colors, Handover::Style(pen.style())),
            None => cx.tell("There is no style here to take to the picker"),
        }
    }

    fn take_styles_to_colors(&self, cx: &mut Context) {
        let styles = self.playback.transcript.review.styles();
        if styles.is_empty() {
            cx.tell("No text here has a style");
        } else {
            cx.hand_over(PaneId::Colors, Handover::Styles(styles));
        }
    }

    /// Opens the editor at the file that the line names, or else at the text's own.
    fn edit(&self, area: Rect, cx: &mut Context) {
        let Some(row) = self.pager.cursor() else {
            return;
        };
        let lines = self.pager.source();
        cx.emit(Effect::Edit(Candidates {
            named: [
                hunks::locations(lines, row),
                self.pager.named_locations(area),
            ]
            .concat(),
            folder: self.folder.clone(),
            fallback: self
                .plain_file()
                .map(|file| Location::new(file, lines.line_of(row))),
        }));
        // The loop waits for the editor before it starts the next job.
        cx.read(LANE.task("edit"), || Message::Edited);
    }

    pub(super) fn take_mouse(&mut self, mouse: Mouse, pane: Rect) {
        let Areas {
            content,
            list,
            notes,
            ..
        } = Areas::new(self, pane);
        if list.contains(mouse.at) {
            return self.listing.mouse(mouse, list);
        }
        if notes.contains(mouse.at) {
            return;
        }
        let column = self.pager.column_at(mouse, content);
        self.pager.mouse(mouse, content);
        if mouse.gesture == Gesture::Click
            && self.shows_sequences()
            && let Some((row, column)) = self.pager.cursor().zip(column)
        {
            self.listing.aim_at(Aim::Cell { row, column }, Some(row));
        }
    }
}
