//! What the keys and the answers to dialogs do.

use super::dialog::{Answer, Dialog};
use super::problems::Purpose;
use super::view::Areas;
use super::{Markdown, exports, source, view};
use crate::app::config::keys::{Action, PaneId};
use crate::app::editor::{self, Command, IfExists, Origin};
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{Context, Handover};
use crate::app::tui::widgets::{Cursor, Reply};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::LinkKind;

impl Markdown {
    /// The actions that need a document.
    pub(super) fn act_on_document(&mut self, action: Action, cx: &mut Context) {
        let line = self.line();
        let area = self.result_area(cx.area);
        if self.preview.content.pager.act(action, area, cx) == Outcome::Handled {
            return;
        }
        let content = &self.preview.content;
        match action {
            Action::NextView => self.preview.show_next_view(),
            Action::Changes => self.preview.switch_changes(),
            Action::ShowAsText => self.show_as_text(cx),
            Action::Cancel => cx.hand_back(),
            Action::Open if let Some(link) = content.pager.link().cloned() => match link.kind {
                LinkKind::Url => self.navigate(cx, |navigator, cx| {
                    navigator.follow_link(&link.target, line, cx)
                }),
                LinkKind::Command => cx.hand_over(PaneId::Args, Handover::Line(link.target)),
            },
            Action::Outline if !Areas::new(self, cx.area).outline.is_empty() => {
                self.dialog = Some(Dialog::InOutline { from_line: line });
            }
            Action::Outline => {
                self.dialog = Dialog::outline(&content.outline.headings, line, cx.area.height);
                if self.dialog.is_none() {
                    cx.complain("This document has no headings");
                }
            }
            Action::ListProblems => self.check_for(Purpose::List, cx),
            Action::Repair => self.check_for(Purpose::Repair, cx),
            Action::Options => {
                self.dialog = Some(Dialog::options(self.preview.options(), Cursor::default()));
            }
            Action::Edit => self.start_editing(cx),
            Action::OpenEditor => {
                let line = content.pager.line_to_edit(area);
                let named = content.pager.named_locations(area);
                self.navigator.keeper.open_elsewhere(line, named, cx);
            }
            Action::Undo if self.editor.is_none() => self.navigator.keeper.undo_with_copy(cx),
            Action::Undo => self.navigator.keeper.step_history(Command::Undo, cx),
            Action::Redo => self.navigator.keeper.step_history(Command::Redo, cx),
            Action::Save => {
                let step = self.navigator.keeper.save(cx);
                self.take_step(step, cx);
            }
            Action::Export => self.exports.start(self.page(), cx),
            Action::Browser => self.exports.show_in_browser(self.page(), cx),
            Action::ReadDoc => self.doc_blocks.ask(&self.navigator.keeper.document, cx),
            _ => self.move_about(action, cx),
        }
    }

    fn start_editing(&mut self, cx: &Context) {
        let result = self.result_area(cx.area);
        let document = &mut self.navigator.keeper.document;
        let pager = &mut self.preview.content.pager;
        self.editor = Some(source::open_editor(
            document,
            pager,
            result,
            view::editor_area(cx.area),
        ));
    }

    fn check_for(&mut self, purpose: Purpose, cx: &mut Context) {
        let navigator = &self.navigator;
        self.checks.check_for(
            purpose,
            &navigator.keeper.document,
            navigator.keeper.root(),
            cx,
        );
    }

    /// For a text that was wrongly taken for Markdown.
    fn show_as_text(&self, cx: &mut Context) {
        let document = self.document();
        let handover = match (document.origin(), document.path()) {
            (Origin::OpenPipe(open), _) => Handover::Pipe(open.pipe.clone()),
            (_, Some(file)) if !document.is_dirty() && !document.is_new() => {
                Handover::File(file.to_owned())
            }
            _ => Handover::Text(document.text().to_string()),
        };
        cx.hand_over(PaneId::Text, handover);
    }

    fn move_about(&mut self, action: Action, cx: &mut Context) {
        let area = self.result_area(cx.area);
        let pager = &mut self.preview.content.pager;
        let direction = match action {
            Action::PreviousChange | Action::PreviousLink => Direction::Backward,
            _ => Direction::Forward,
        };
        match action {
            Action::Open => pager.move_by_key(Motion::PageDown, area),
            Action::NextChange | Action::PreviousChange if pager.change_count() == 0 => {
                cx.complain("There is no search, and no change to go to");
            }
            Action::NextChange | Action::PreviousChange => pager.next_change(direction, area),
            Action::NextLink | Action::PreviousLink => {
                pager.next_link(direction, area);
                if pager.link().is_none() {
                    cx.complain("This view has no links");
                }
            }
            _ => {}
        }
    }

    /// Acts on what the open dialog has made of a key, a paste or a click.
    pub(super) fn take_reply(&mut self, reply: Reply<Answer>, cx: &mut Context) {
        match reply {
            Reply::Pending => {}
            Reply::Cancelled => self.answer(Answer::Cancel, cx),
            Reply::Chosen(answer) => self.answer(answer, cx),
        }
    }

    fn answer(&mut self, answer: Answer, cx: &mut Context) {
        let closed = self.dialog.take();
        match answer {
            Answer::Cancel => self.answer(Answer::File(editor::Answer::Cancel), cx),
            Answer::Jump(target) => self.preview.go_to(target, self.result_area(cx.area), cx),
            Answer::Open(path) => self.open_file(path, cx),
            Answer::File(answer) => {
                let step = self.navigator.keeper.answer(answer, cx);
                self.take_step(step, cx);
            }
            Answer::OverwritePage(page) => {
                exports::export(
                    *page,
                    IfExists::Overwrite(self.navigator.keeper.copies.clone()),
                    cx,
                );
            }
            Answer::ApplyDocs(update) => {
                let copies = self.navigator.keeper.copies.clone();
                self.doc_blocks
                    .apply(update, &self.navigator.keeper.document, copies, cx);
            }
            Answer::ChangeOptions(change) => {
                self.preview.change_options(change);
                if let Some(Dialog::Options(chooser)) = closed {
                    self.dialog = Some(Dialog::options(self.preview.options(), chooser.cursor));
                }
            }
        }
    }
}
