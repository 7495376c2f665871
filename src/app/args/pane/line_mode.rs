//! What the pane does while it shows one line: it explains the line, or parses it against the spec.

use ratatui::layout::Rect;

use super::draft::{Draft, Input};
use super::explainer::{Completion, Explainer};
use super::message::Message;
use super::parser::Parser;
use super::read_state::{LOOK_UP, Mode, ReadState};
use super::{line_view, parser_view};
use crate::app::args::explain::Asking;
use crate::app::args::spec::analysis::Analysis;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::{Field, Panel, Reply};
use crate::app::view::motion::Motion;

const CHECK: Lane = Lane::new("check arguments on disk");

/// The parts of the pane that a line uses, borrowed for one event.
pub struct LineMode<'a> {
    pub draft: &'a mut Draft,
    pub editing: &'a mut Option<Input>,
    pub explainer: &'a mut Explainer,
    pub parser: &'a mut Parser,
    pub state: &'a mut ReadState,
}

impl LineMode<'_> {
    /// Starts typing in a field, or with `None` stops typing.
    pub fn edit(&mut self, input: Option<Input>) {
        *self.editing = input;
        self.state.is_stale = true;
    }

    /// The field that is being edited. If there is none, this starts editing the command line.
    pub fn field(&mut self) -> &mut Field {
        self.state.is_stale = true;
        match self.editing.get_or_insert(Input::Line) {
            Input::Line => &mut self.draft.line,
            Input::Spec => &mut self.draft.spec,
        }
    }

    /// Explains or parses the line as it is now.
    pub fn read(&mut self, cx: &mut Context) {
        if !self.draft.spec.text().trim().is_empty() || *self.editing == Some(Input::Spec) {
            self.explainer.explain("", None);
            self.state.mode = Mode::Parsing;
        } else {
            self.explain(cx);
            self.state.mode = self.mode_without_spec();
        }
        if self.state.mode == Mode::Parsing {
            self.parse(cx);
        }
    }

    fn explain(&mut self, cx: &mut Context) {
        let line = &self.draft.line;
        let cursor = self.editing.is_some().then_some(line.cursor());
        self.explainer.explain(line.text(), cursor);
        if self.explainer.is_looking_up() {
            let job = self.explainer.job(Asking::None);
            cx.read(LOOK_UP, move || Message::LookedUp(job()));
        }
    }

    /// A line that starts with a program is explained. Any other is parsed as ex_aequo would.
    fn mode_without_spec(&self) -> Mode {
        let line = self.draft.line.text();
        // A first word that is still being typed may yet become a program's name.
        let is_begun = self.editing.is_some() && !line.contains([' ', ':']);
        if self.explainer.explanation.is_command_line || is_begun || line.trim().is_empty() {
            return Mode::Explaining;
        }
        // Until the lookup is done, the view stays as it is, so that it does not flicker.
        let explains = if self.explainer.is_looking_up() {
            self.state.mode != Mode::Parsing
        } else {
            self.explainer.refusal.is_some() && line.contains(['|', ';', '('])
        };
        if explains {
            Mode::Explaining
        } else {
            Mode::Parsing
        }
    }

    fn parse(&mut self, cx: &mut Context) {
        let line = self.draft.line.text().to_owned();
        let spec = self.draft.spec.text().to_owned();
        self.parser.show(Analysis::quick(&line, &spec));
        self.state.is_checking = self.parser.analysis.has_disk_rules();
        let edit = self.state.edits;
        if self.state.is_checking {
            cx.read(CHECK, move || Message::Checked {
                edit,
                analysis: Box::new(Analysis::thorough(&line, &spec)),
            });
        }
    }

    /// Puts the cursor after the selected part, so that editing goes on there.
    pub fn follow_selection(&mut self) {
        if let Some(part) = self.explainer.part() {
            self.draft.line.move_to(part.span.end);
        }
    }

    /// Puts the cursor on a byte of the line, and selects the part there.
    pub fn go_to(&mut self, byte: usize) {
        let line = &mut self.draft.line;
        line.move_to(line.text().floor_char_boundary(byte));
        if self.state.mode == Mode::Explaining {
            self.explainer
                .select(self.explainer.explanation.part_at(byte));
            self.follow_selection();
        } else {
            self.edit(Some(Input::Line));
        }
    }

    pub fn key(&mut self, key: Key, area: Rect) {
        if self.complete(key, area) {
            return;
        }
        match Motion::while_typing(key) {
            Some(Motion::Up) => self.edit(Some(Input::Line)),
            Some(Motion::Down) if self.state.mode == Mode::Parsing => self.edit(Some(Input::Spec)),
            _ => {
                if !matches!(self.field().key(key), Reply::Pending) {
                    self.edit(None);
                }
            }
        }
    }

    /// Gives a key to the list of completions. False if the key is for the text instead.
    fn complete(&mut self, key: Key, area: Rect) -> bool {
        if self.state.is_stale {
            return false;
        }
        let (_, areas) = line_view::areas(self.explainer, area);
        let line = &self.draft.line;
        let rest_of_line = &line.text()[line.cursor()..];
        match self.explainer.complete(key, rest_of_line, areas.list) {
            Completion::Unrelated => return false,
            Completion::Browsed => {}
            Completion::Accepted(edit) => self.field().replace(edit.span, &edit.new),
        }
        true
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) {
        match self.state.mode {
            Mode::Explaining => self.mouse_in_explanation(mouse, area),
            Mode::Parsing | Mode::Trying => self.mouse_in_parser(mouse, area),
        }
    }

    fn mouse_in_explanation(&mut self, mouse: Mouse, area: Rect) {
        let (line, explanation) = line_view::areas(self.explainer, area);
        self.explainer.mouse(mouse, &explanation);
        if mouse.gesture != Gesture::Click {
            return;
        }
        if line.contains(mouse.at) {
            return self.edit(Some(Input::Line));
        }
        self.follow_selection();
        self.edit(None);
    }

    fn mouse_in_parser(&mut self, mouse: Mouse, area: Rect) {
        let [line, spec, words, result] = parser_view::layout(area);
        match mouse.gesture {
            Gesture::Scroll(rows) if words.contains(mouse.at) => {
                self.parser.words.view.scroll_by(rows, Panel::inner(words));
            }
            Gesture::Scroll(rows) => self
                .parser
                .result
                .view
                .scroll_by(rows, Panel::inner(result)),
            Gesture::Click if line.contains(mouse.at) => self.edit(Some(Input::Line)),
            Gesture::Click if spec.contains(mouse.at) => self.edit(Some(Input::Spec)),
            Gesture::Click => self.edit(None),
            Gesture::Drag => {}
        }
    }
}
