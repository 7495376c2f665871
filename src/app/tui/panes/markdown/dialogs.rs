//! The pane's dialogs, and what their answers set in motion.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::view::Layout;
use super::{Markdown, Target};
use crate::app::document::{Origin, Stored};
use crate::app::keys::{Action, Key};
use crate::app::render::sheet::Query;
use crate::app::tui::event::{Clip, Context, Effect, Mouse};
use crate::app::tui::panes::{Focus, Hint};
use crate::app::tui::widgets::{
    Choice, Chooser, Cursor, Field, Reader, Reply, inside, split_left, stepped,
};
use crate::markdown::{Flavor, Options, RawHtml, Switch};
use crate::read_doc::Update;

pub enum Dialog {
    Choose(Chooser<Intent>),
    /// It stays open, and stands aside so that the output can be seen to change.
    Options(Chooser<Intent>),
    /// The name to save under, and what to do afterwards.
    Name(Field, Option<Box<Intent>>),
    Search(Field),
    Docs(Reader, Arc<Update>),
}

/// Something that the user has asked for.
#[derive(Clone)]
pub enum Intent {
    Nothing,
    Jump(Target),
    /// Opens a document, and remembers the way back.
    Visit(Origin, Option<Target>),
    Return,
    /// Ends the program, with what was picked.
    Leave(Option<Clip>),
    /// Drops the edits, and goes on.
    Discard(Box<Intent>),
    /// Saves, and goes on.
    Save(Option<Box<Intent>>),
    AskName(Option<Box<Intent>>),
    Overwrite(PathBuf, Option<Box<Intent>>),
    Reload(Stored),
    ConfirmExport(PathBuf),
    Export,
    Browse(PathBuf),
    NextFlavor,
    NextRawHtml,
    Flip(Switch),
}

impl Dialog {
    pub fn focus(&self) -> Focus {
        match self {
            Self::Choose(chooser) | Self::Options(chooser) => chooser.focus(),
            Self::Name(..) | Self::Search(_) => Focus::Typing,
            Self::Docs(..) => Focus::Dialog,
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let leave = Hint::Key("Esc", "close");
        match self {
            Self::Choose(chooser) => chooser.hints(),
            Self::Options(_) => vec![Hint::Key("↑↓", "move"), Hint::Key("Enter", "switch"), leave],
            Self::Name(..) => vec![Hint::Key("Enter", "save"), leave],
            Self::Search(_) => vec![Hint::Key("Enter", "done"), leave],
            Self::Docs(_, update) if update.is_stale() => {
                vec![Hint::Action(Action::Open, "apply"), Hint::Key("↑↓", "scroll"), leave]
            }
            Self::Docs(..) => Reader::HINTS.into(),
        }
    }

    /// The part of the pane in whose middle it stands.
    pub fn area(&self, pane: Rect) -> Rect {
        if matches!(self, Self::Options(_)) {
            split_left(pane, pane.width.saturating_sub(36)).1
        } else {
            pane
        }
    }
}

impl Markdown {
    pub(super) fn pursue(&mut self, intent: Intent, cx: &mut Context) {
        match intent {
            Intent::Nothing => {}
            Intent::Jump(target) => self.go_to(target, cx),
            Intent::Visit(origin, target)
                if origin == self.document.origin && self.document.is_loaded() =>
            {
                if let Some(target) = target {
                    self.history.push((origin, self.viewer.line()));
                    self.go_to(target, cx);
                }
            }
            Intent::Visit(..) | Intent::Return | Intent::Leave(_) if self.document.is_dirty() => {
                self.ask_about_edits(intent)
            }
            Intent::Visit(origin, target) => {
                if self.document.is_loaded() {
                    self.history.push((self.document.origin.clone(), self.viewer.line()));
                }
                self.load(origin, cx);
                self.target = target;
            }
            Intent::Return => {
                if let Some((origin, line)) = self.history.pop() {
                    self.load(origin, cx);
                    self.target = Some(Target::Line(line));
                }
            }
            Intent::Leave(picked) => cx.emit(picked.map_or(Effect::Quit, Effect::Pick)),
            Intent::Discard(then) => {
                self.document.discard_edits();
                self.wanted.revision += 1;
                self.pursue(*then, cx);
            }
            Intent::Save(then) => match self.document.path() {
                Some(path) => self.save(path.to_owned(), false, then, cx),
                None => self.pursue(Intent::AskName(then), cx),
            },
            Intent::AskName(then) => self.dialog = Some(Dialog::Name(Field::default(), then)),
            Intent::Overwrite(path, then) => self.save(path, true, then, cx),
            Intent::Reload(stored) => {
                self.document.take_from_disk(stored);
                self.wanted.revision += 1;
            }
            Intent::ConfirmExport(path) => self.ask_to_overwrite(&path, Intent::Export),
            Intent::Export => self.export(true, cx),
            Intent::Browse(page) => cx.emit(Effect::Browse(page.into())),
            Intent::NextFlavor => {
                let flavor = stepped(Flavor::ALL, self.options.flavor, 1);
                self.options = Options { raw_html: self.options.raw_html, ..Options::new(flavor) };
            }
            Intent::NextRawHtml => {
                self.options.raw_html = stepped(RawHtml::ALL, self.options.raw_html, 1)
            }
            Intent::Flip(switch) => self.options.set(switch, !self.options.get(switch)),
        }
    }

    pub(super) fn ask(
        &mut self,
        question: &str,
        answers: impl IntoIterator<Item = (char, &'static str, Intent)>,
    ) {
        let answers = answers.into_iter().chain([('c', "Cancel", Intent::Nothing)]);
        let choices = answers.map(|(key, label, intent)| Choice::new(label, intent).hotkey(key));
        self.dialog = Some(Dialog::Choose(Chooser::new(question, choices)));
    }

    pub(super) fn offer_options(&mut self, selected: usize) {
        let options = &self.options;
        let switches = Switch::ALL.iter().map(|&switch| {
            Choice::new(switch.name(), Intent::Flip(switch)).detail(if options.get(switch) {
                "● on"
            } else {
                "○ off"
            })
        });
        let choices = [
            Choice::new("flavor", Intent::NextFlavor).detail(&format!("{:10}", options.flavor)),
            Choice::new("raw HTML", Intent::NextRawHtml).detail(options.raw_html.name()),
        ];
        let mut chooser = Chooser::new("Options", choices.into_iter().chain(switches));
        chooser.cursor = Cursor::centered(selected, 0);
        self.dialog = Some(Dialog::Options(chooser));
    }

    pub(super) fn dialog_key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        let Some(dialog) = &mut self.dialog else { return };
        let area = dialog.area(cx.area);
        let reply = match dialog {
            Dialog::Choose(chooser) | Dialog::Options(chooser) => chooser.key(key, action, area),
            Dialog::Name(field, _) | Dialog::Search(field) => {
                field.key(key).map(|()| Intent::Nothing)
            }
            Dialog::Docs(reader, _) => reader.key(action, area).map(|()| Intent::Nothing),
        };
        self.answer(reply, cx);
    }

    pub(super) fn dialog_mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let Some(dialog) = &mut self.dialog else { return };
        let area = dialog.area(cx.area);
        let reply = match dialog {
            Dialog::Choose(chooser) | Dialog::Options(chooser) => chooser.mouse(mouse, area),
            Dialog::Docs(reader, _) => reader.mouse(mouse, area).without_choice(),
            Dialog::Name(..) | Dialog::Search(_) => return,
        };
        self.answer(reply, cx);
    }

    pub(super) fn dialog_paste(&mut self, text: &str, cx: &mut Context) {
        match &mut self.dialog {
            Some(Dialog::Choose(chooser)) => chooser.paste(text),
            Some(Dialog::Name(field, _) | Dialog::Search(field)) => field.paste(text),
            _ => {}
        }
        self.answer(Reply::Pending, cx);
    }

    fn answer(&mut self, reply: Reply<Intent>, cx: &mut Context) {
        let area = inside(Layout::new(self, cx.area).result);
        match (self.dialog.take(), reply) {
            (Some(Dialog::Search(field)), Reply::Pending) => {
                self.viewer.search(Query::new(field.text()), area);
                self.dialog = Some(Dialog::Search(field));
            }
            (dialog, Reply::Pending) => self.dialog = dialog,
            (Some(Dialog::Search(_)), Reply::Cancelled) => self.viewer.clear_selection(),
            (Some(Dialog::Options(chooser)), Reply::Chosen(change)) => {
                self.pursue(change, cx);
                self.wanted.revision += 1;
                // The text of every block may change, so the place is kept by its line.
                self.target = Some(Target::Line(self.viewer.line()));
                self.offer_options(chooser.cursor.selected);
            }
            (Some(Dialog::Name(field, then)), Reply::Chosen(_))
                if !field.text().trim().is_empty() =>
            {
                self.save_as(field.text().trim(), then, cx);
            }
            (Some(Dialog::Docs(_, update)), Reply::Chosen(_)) => self.apply_docs(update, cx),
            (_, Reply::Chosen(intent)) => self.pursue(intent, cx),
            (_, Reply::Cancelled) => {}
        }
    }
}
