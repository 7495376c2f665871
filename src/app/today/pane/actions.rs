//! What the keys do in the Today pane.

use ratatui::layout::Rect;

use super::view::Areas;
use super::{Mode, Today};
use crate::app::config::keys::{Action, PaneId};
use crate::app::os::location::{Candidates, Location};
use crate::app::today::preview::comparison::Aspect;
use crate::app::today::work::{Authors, Whitespace};
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Effect, Handover};
use crate::app::tui::widgets::Panel;
use crate::app::view::display;
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::Columns;
use crate::path::is_markdown;

/// How many lines around a change can be chosen.
const CONTEXTS: [usize; 8] = [0, 1, 3, 6, 12, 25, 100, 1_000_000];

impl Today {
    pub(super) fn take_action(&mut self, action: Action, cx: &mut Context) {
        // A low window has no preview below the list.
        let lacks_preview = matches!(action, Action::Note | Action::EditNote)
            && self.preview_area(cx.area).is_empty();
        if (action == Action::Search || lacks_preview) && self.list.selected().is_some() {
            self.mode = Mode::FullPreview;
        }
        let layout = Areas::new(self, cx.area);
        let preview = Panel::inner(layout.preview);
        if let Action::Section(direction) = action
            && self.preview.pager.selected().is_none()
        {
            return self.step_section(direction, &layout, cx);
        }
        if self.is_for_the_preview(action)
            && self.preview.pager.act(action, preview, cx) == Outcome::Handled
        {
            return;
        }
        let half_page = (preview.height / 2).max(1) as isize;
        let scope = &mut self.list.scope;
        match action {
            Action::Move(motion) => {
                self.list
                    .move_by(motion.rows(layout.rows.height), layout.rows.height);
            }
            Action::PreviewUp => self.preview.pager.view.scroll_by(-half_page, preview),
            Action::PreviewDown => self.preview.pager.view.scroll_by(half_page, preview),
            Action::Open => self.open(cx),
            Action::OpenEditor => self.edit(preview, cx),
            Action::MarkSeen => self.list.switch_seen(cx),
            Action::MarkAllSeen => self.list.mark_all(cx),
            Action::Note => self.start_note(preview, cx),
            Action::EditNote => self.edit_note(preview, cx),
            Action::RemoveNote => self.remove_note(preview, cx),
            Action::RemoveAllNotes => self.remove_all_notes(cx),
            Action::RestoreNotes => self.restore_notes(cx),
            Action::SwitchColumns => self.switch_columns(preview, cx),
            Action::Branch => self.switch_branch(cx),
            Action::NextUnseen => {
                self.list
                    .go_to_unseen(Direction::Forward, layout.rows.height, cx);
            }
            Action::PreviousUnseen => {
                self.list
                    .go_to_unseen(Direction::Backward, layout.rows.height, cx);
            }
            Action::Mine => self.switch_authors(cx),
            Action::Cancel | Action::Close if self.mode == Mode::FullPreview => {
                self.close_preview();
            }
            Action::ListProblems => cx.list_problems(self.problems(cx)),
            Action::Repair => cx.tell("There is nothing to repair here"),
            Action::Cancel => self.list.clear_filter(cx),
            Action::NextView => self.list.next_grouping(cx),
            Action::Find => {
                self.close_preview();
                self.mode = Mode::Filtering;
            }
            Action::ShowAll => self.list.switch_coverage(),
            Action::EarlierDay => scope.go_to_day(scope.days_ago + 1),
            Action::LaterDay => scope.go_to_day(scope.days_ago.saturating_sub(1)),
            Action::Diff => self.switch_aspect(cx),
            Action::MoreContext => self.step_context(Direction::Forward, cx),
            Action::LessContext => self.step_context(Direction::Backward, cx),
            Action::LastWorkingDay => self.list.seek_last_working_day(cx),
            Action::IgnoreWhitespace => {
                scope.whitespace = match scope.whitespace {
                    Whitespace::Counts => Whitespace::Ignored,
                    Whitespace::Ignored => Whitespace::Counts,
                };
            }
            _ => {}
        }
    }

    /// Whether an action is for the preview, as opposed to the list.
    fn is_for_the_preview(&self, action: Action) -> bool {
        match action {
            Action::Move(Motion::Left | Motion::Right) => true,
            Action::Move(_) => self.mode == Mode::FullPreview || self.preview.pager.moves_select(),
            _ => true,
        }
    }

    /// Goes through the hunks of all files. In a file that is shown as it is, through its paragraphs.
    fn step_section(&mut self, direction: Direction, layout: &Areas, cx: &mut Context) {
        let area = Panel::inner(layout.preview);
        let pager = &mut self.preview.pager;
        let has_more_text = match direction {
            Direction::Forward => !pager.view.is_at_end(area),
            Direction::Backward => pager.view.first_in_view(area) > 0,
        };
        if self.preview.map.hunks.is_empty() && has_more_text {
            _ = pager.act(Action::Section(direction), area, cx);
            return;
        }
        if self.preview.step_hunk(direction, area) {
            return;
        }
        match (self.list.neighbour(direction), direction) {
            (Some(row), _) => {
                self.list.go_to_row(row, layout.rows.height);
                self.preview.arrival = Some(direction);
            }
            (None, Direction::Forward) => {
                self.preview.pager.view.scroll(Motion::Last, area);
                cx.tell("This is the last hunk");
            }
            (None, Direction::Backward) => cx.tell("This is the first hunk"),
        }
    }

    fn switch_columns(&mut self, preview: Rect, cx: &mut Context) {
        if self.columns(preview) == Columns::Two {
            self.chosen_columns = Some(Columns::One);
            return cx.tell("Diffs are unified");
        }
        // Two columns cannot be wrapped.
        if self.preview.pager.wraps() {
            _ = self.preview.pager.act(Action::Wrap, preview, cx);
        }
        self.chosen_columns = Some(Columns::Two);
        cx.tell("Diffs stand side by side");
    }

    fn switch_branch(&mut self, cx: &mut Context) {
        let is_outside_git =
            self.list.listing.complete && self.list.health().repositories.is_empty();
        if is_outside_git && !self.list.scope.is_branch {
            return cx.complain("There is no git repository here, and so no branch");
        }
        self.list.scope.is_branch = !self.list.scope.is_branch;
    }

    fn open(&mut self, cx: &mut Context) {
        if let Some(fold) = self.list.selected_fold() {
            return self.list.switch_fold(fold.kind, cx);
        }
        if self.mode == Mode::FullPreview {
            return self.close_preview();
        }
        let Some(item) = self.list.selected() else {
            return;
        };
        let wants_diff = self.chosen.is_some_and(|aspect| aspect != Aspect::File);
        let has_notes = self.notebook.notes.by_file.contains_key(&item.file.path);
        let is_document = is_markdown(&item.file.path) && !item.is_deleted();
        if is_document && !wants_diff && !has_notes {
            let file = self.list.root.join(&item.file.path);
            cx.hand_over(PaneId::Markdown, Handover::File(file));
        } else {
            self.mode = Mode::FullPreview;
        }
    }

    fn step_context(&mut self, direction: Direction, cx: &mut Context) {
        let next = match direction {
            Direction::Forward => CONTEXTS.into_iter().find(|&lines| lines > self.context),
            Direction::Backward => CONTEXTS.into_iter().rfind(|&lines| lines < self.context),
        };
        self.context = next.unwrap_or(self.context);
        if CONTEXTS.last() == Some(&self.context) {
            cx.tell("A diff shows the whole file");
        } else {
            cx.tell(format!(
                "{} around a change",
                display::count(self.context, "line")
            ));
        }
    }

    fn switch_aspect(&mut self, cx: &mut Context) {
        let path = self
            .list
            .selected()
            .map(|item| item.file.path.clone())
            .unwrap_or_default();
        let failure = self
            .list
            .listing
            .work
            .repository_of(&path)
            .and_then(|summary| summary.failure.as_ref());
        match (self.next_aspect(), failure) {
            (Some(next), _) => self.chosen = Some(next),
            (None, Some(failure)) => cx.complain(format!("No diff: {failure}")),
            (None, None) => {
                cx.complain("No diff: outside git, a file has one only after it changes while it is watched");
            }
        }
    }

    fn switch_authors(&mut self, cx: &mut Context) {
        let scope = &mut self.list.scope;
        match scope.authors {
            Authors::Me => scope.authors = Authors::All,
            Authors::All if self.list.listing.work.is_in_git() => scope.authors = Authors::Me,
            Authors::All => cx.complain("There are no commits here to choose from"),
        }
    }

    /// Opens the editor, at the change in view if a diff is shown.
    fn edit(&self, preview: Rect, cx: &mut Context) {
        let Some(item) = self.list.selected() else {
            return;
        };
        if item.is_deleted() {
            cx.complain("This file has been deleted");
            return;
        }
        let shows_diff = self.aspect(item) != Aspect::File && self.preview.sentence.is_none();
        let mut line = None;
        if shows_diff || self.mode == Mode::FullPreview {
            // The tail of a long log has no line numbers.
            line = Some(self.preview.pager.line_to_edit(preview)).filter(|&line| line > 0);
        }
        let file = self.list.root.join(&item.file.path);
        cx.emit(Effect::Edit(Candidates {
            named: self.preview.pager.named_locations(preview),
            folder: self.list.root.clone(),
            fallback: Some(Location { file, line }),
        }));
    }
}
