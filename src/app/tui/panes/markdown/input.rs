//! What the keys and the mouse do in the Markdown pane.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::Markdown;
use super::dialogs::{Dialog, Intent};
use super::editor::Editor;
use super::view::{self, Layout};
use crate::app::keys::{Action, Key, Motion};
use crate::app::render::views::View;
use crate::app::tui::event::{Clip, Context, Effect, Gesture, Mouse};
use crate::app::tui::panes::{Focus, Hint, Pane};
use crate::app::tui::widgets::{Canvas, Field, inside, stepped};

impl Markdown {
    fn step_history(&mut self, backwards: bool, cx: &mut Context) {
        if self.document.buffer.step_history(backwards) {
            self.wanted.revision += 1;
        } else {
            cx.tell(if backwards { "Nothing to undo" } else { "Nothing to redo" });
        }
    }

    fn open_editor(&mut self, cx: &mut Context) {
        match self.document.path() {
            Some(path) if !self.document.is_dirty() => {
                cx.emit(Effect::Edit(path.to_owned(), Some(self.viewer.line())))
            }
            _ => cx.complain("Save the document first: an editor needs it in a file"),
        }
    }
}

impl Pane for Markdown {
    fn focus(&self) -> Focus {
        match (&self.dialog, &self.editor) {
            (Some(dialog), _) => dialog.focus(),
            (None, Some(_)) => Focus::Typing,
            (None, None) => Focus::Browsing,
        }
    }

    fn is_loading(&self) -> bool {
        !self.is_rendered() && self.document.trouble.is_none()
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        let area = inside(Layout::new(self, cx.area).result);
        match action {
            Action::PickFile => self.find_files(cx),
            Action::Back => self.go_back(cx),
            _ if !self.document.is_loaded() => {}
            Action::Move(motion) => self.viewer.scroll(motion, area),
            Action::NextView => self.wanted.view = stepped(&View::ALL, self.wanted.view, 1),
            Action::Find => self.dialog = Some(Dialog::Search(Field::default())),
            Action::NextMatch | Action::PreviousMatch
                if !self.viewer.next_match(action == Action::NextMatch, area) =>
            {
                cx.complain("No match");
            }
            Action::NextLink | Action::PreviousLink
                if !self.viewer.next_link(action == Action::NextLink, area) =>
            {
                cx.complain("This view has no links");
            }
            Action::Open if self.viewer.link().is_some() => self.follow_link(cx),
            Action::Open => self.viewer.scroll(Motion::PageDown, area),
            Action::Cancel => self.viewer.clear_selection(),
            Action::Outline => self.offer_outline(cx),
            Action::Messages => self.offer_messages(cx),
            Action::Options => self.offer_options(0),
            Action::Edit => {
                self.editor = Some(Editor::at_line(&mut self.document.buffer, self.viewer.line()))
            }
            Action::OpenEditor => self.open_editor(cx),
            Action::Undo | Action::Redo => self.step_history(action == Action::Undo, cx),
            Action::Save => self.pursue(Intent::Save(None), cx),
            Action::Export => self.export(false, cx),
            Action::Browser => self.show_in_browser(cx),
            Action::ReadDoc => self.check_docs(true, cx),
            _ => {}
        }
    }

    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        let area = inside(Layout::new(self, cx.area).source);
        match (&mut self.editor, action) {
            _ if self.dialog.is_some() => self.dialog_key(key, action, cx),
            (_, Some(action @ (Action::Save | Action::Undo | Action::Redo))) => {
                self.act(action, cx)
            }
            (Some(_), _) if key.code == KeyCode::Esc => self.editor = None,
            (Some(editor), _) => {
                let length = self.document.buffer.text().len();
                editor.key(&mut self.document.buffer, key, area);
                self.wanted.revision += u64::from(self.document.buffer.text().len() != length);
            }
            (None, _) => {}
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if self.dialog.is_some() {
            self.dialog_paste(text, cx);
        } else if self.editor.is_some() {
            self.document.buffer.insert(text);
            self.wanted.revision += 1;
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let layout = Layout::new(self, cx.area);
        let (source, result) = (inside(layout.source), inside(layout.result));
        match (mouse.gesture, &mut self.editor) {
            _ if self.dialog.is_some() => self.dialog_mouse(mouse, cx),
            (Gesture::Scroll(rows), Some(editor)) => {
                editor.move_by(&mut self.document.buffer, rows, source)
            }
            (_, Some(editor)) => editor.click(&mut self.document.buffer, mouse.at, source),
            (Gesture::Scroll(rows), None) => self.viewer.scroll_by(rows, result),
            // A click only selects: a link is followed on a key press alone.
            (Gesture::Click, None) => self.viewer.select_link_at(mouse.at, result),
            (Gesture::Drag, None) => {}
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        if let Some(opening) = self.opening.take() {
            self.start(opening, cx);
        }
        self.render_if_stale(cx);
        self.align(cx);
    }

    fn clips(&self, area: Rect) -> Vec<Clip> {
        self.offers(inside(Layout::new(self, area).result))
    }

    fn hints(&self) -> Vec<Hint> {
        let action = Hint::Action;
        if let Some(dialog) = &self.dialog {
            return dialog.hints();
        }
        if self.editor.is_some() {
            return vec![
                Hint::Key("Esc", "done"),
                action(Action::Save, "save"),
                action(Action::Undo, "undo"),
                action(Action::Redo, "redo"),
            ];
        }
        let timely = [
            (self.viewer.link().is_some(), action(Action::Open, "follow")),
            (
                self.viewer.is_searching(),
                Hint::Pair(Action::NextMatch, Action::PreviousMatch, "matches"),
            ),
            (self.document.is_dirty(), action(Action::Save, "save")),
            (!self.history.is_empty(), action(Action::Back, "back")),
        ];
        let always = [
            action(Action::NextView, stepped(&View::ALL, self.wanted.view, 1).title()),
            action(Action::Outline, "outline"),
            action(Action::Find, "search"),
            action(Action::Edit, "edit"),
            action(Action::Copy, "copy"),
            action(Action::PickFile, "files"),
            Hint::Pair(Action::PreviousLink, Action::NextLink, "links"),
            action(Action::Options, "options"),
            action(Action::Export, "export"),
            action(Action::Browser, "browser"),
        ];
        timely
            .into_iter()
            .filter(|(applies, _)| *applies)
            .map(|(_, hint)| hint)
            .chain(always)
            .collect()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        view::draw(self, canvas, area);
    }
}
