//! The Args pane: a command line, explained or parsed again at every key.

mod actions;
mod draft;
mod examples;
mod explainer;
mod explainer_view;
mod hints;
mod mouse;
mod parser;
mod parser_view;
mod parts;
mod repairs;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crossterm::event::KeyCode;
use draft::{Draft, Fields, Input};
use examples::EXAMPLES;
use explainer::Explainer;
use explainer_view::ExplainerView;
use parser::Parser;
use parser_view::ParserView;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;

use super::explain::{Asking, Machine, ManualCache, Session};
use super::spec::analysis::Analysis;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pager::News;
use crate::app::tui::pane::{AnyMessage, Clip, Context, Handover, Lane, Pane, PaneMessage};
use crate::app::tui::reader::Reader;
use crate::app::tui::widgets::{Field, Focus, Hint, Panel, Reply, Scene};
use crate::app::view::motion::Motion;

const CHECK: Lane = Lane::new("check arguments on disk");
const LOOK_UP: Lane = Lane::new("read manuals");
const MANUAL: Lane = Lane::new("the manual");

/// What the pane does with the line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Explaining,
    Parsing,
}

/// The answers of the pane's jobs.
enum Message {
    /// The analysis with the rules that look at the disk, for the edit with this number.
    Checked {
        edit: u64,
        analysis: Box<Analysis>,
    },
    /// Manuals, each under the name of its program.
    LookedUp(ManualCache),
    Manual(News),
    Asked {
        program: String,
        cache: ManualCache,
    },
}

impl PaneMessage for Message {}

/// The Args pane.
pub struct Args {
    drafts: Vec<Draft>,
    current: usize,
    editing: Option<Input>,
    mode: Mode,
    explainer: Explainer,
    parser: Parser,
    manual: Option<Reader>,
    edits: u64,
    /// Whether the fields have changed since they were last read.
    is_stale: bool,
    /// Whether the rules that look at the disk have yet to answer.
    is_checking: bool,
    /// The program that is running for its help.
    asked: Option<String>,
    /// Whether the line came from a shell's prompt, and goes back there.
    picks_line: bool,
    /// While a line from another pane is shown: what was here before.
    visit: Option<Visit>,
    /// The line before and after each repair that can still be undone.
    repaired: Vec<(String, String)>,
}

/// The draft whose place a line from another pane has taken.
struct Visit {
    index: usize,
    draft: Draft,
}

impl Args {
    /// A pane that opens on `line`, or else on the first example.
    pub fn new(line: Option<&str>, session: Session, machine: Arc<Machine>) -> Self {
        let draft = |(_, spec, line): &(_, &str, &str)| Draft {
            line: Field::new(line),
            spec: Field::new(spec),
        };
        let mut drafts: Vec<_> = EXAMPLES.iter().map(draft).collect();
        if let Some(line) = line {
            drafts[0].line = Field::new(line);
        }
        Self {
            drafts,
            current: 0,
            editing: if line == Some("") {
                Some(Input::Line)
            } else {
                None
            },
            mode: Mode::Explaining,
            explainer: Explainer::new(session, machine),
            parser: Parser::new(),
            manual: None,
            edits: 0,
            is_stale: true,
            is_checking: false,
            asked: None,
            picks_line: line.is_some(),
            visit: None,
            repaired: Vec::new(),
        }
    }

    fn draft(&self) -> &Draft {
        &self.drafts[self.current]
    }

    fn edit(&mut self, input: Option<Input>) {
        self.editing = input;
        self.is_stale = true;
    }

    /// The field that is being edited, or else the command line, which then is.
    fn field(&mut self) -> &mut Field {
        self.is_stale = true;
        let draft = &mut self.drafts[self.current];
        match self.editing.get_or_insert(Input::Line) {
            Input::Line => &mut draft.line,
            Input::Spec => &mut draft.spec,
        }
    }

    /// The insides of the explanation's list and of its paragraph.
    fn areas(&self, area: Rect) -> (Rect, Rect) {
        let [_, list, paragraph] = explainer_view::panels(&self.explainer, area).map(Panel::inner);
        (list, paragraph)
    }

    fn explain(&mut self, cx: &mut Context) -> Mode {
        let Draft { line, spec } = &self.drafts[self.current];
        if !spec.text().trim().is_empty() || self.editing == Some(Input::Spec) {
            self.explainer.explain("", None);
            return Mode::Parsing;
        }
        let cursor = self.editing.is_some().then(|| line.cursor());
        self.explainer.explain(line.text(), cursor);
        if self.explainer.is_looking_up() {
            let job = self.explainer.job(Asking::None);
            cx.read(LOOK_UP, move || Message::LookedUp(job()));
        }
        // A first word that is still being typed may yet become a program's name.
        let is_begun = self.editing.is_some() && !line.text().contains([' ', ':']);
        let explanation = &self.explainer.explanation;
        if explanation.is_command_line || is_begun || line.text().trim().is_empty() {
            Mode::Explaining
        } else if self.explainer.is_looking_up() {
            self.mode
        } else if self.explainer.refusal.is_some() && line.text().contains(['|', ';', '(']) {
            Mode::Explaining
        } else {
            Mode::Parsing
        }
    }

    fn parse(&mut self, cx: &mut Context) {
        let line = self.draft().line.text().to_owned();
        let spec = self.draft().spec.text().to_owned();
        self.parser.show(Analysis::quick(&line, &spec));
        self.is_checking = self.parser.analysis.has_disk_rules();
        let edit = self.edits;
        if self.is_checking {
            cx.read(CHECK, move || Message::Checked {
                edit,
                analysis: Box::new(Analysis::thorough(&line, &spec)),
            });
        }
    }

    /// Puts the cursor after the selected part, so that editing goes on there.
    fn follow_selection(&mut self) {
        if let Some(part) = self.explainer.part() {
            self.drafts[self.current].line.move_to(part.span.end);
        }
    }

    /// Puts back what the user had here before a line came from another pane.
    fn end_visit(&mut self) {
        if let Some(Visit { index, draft }) = self.visit.take() {
            self.drafts[index] = draft;
            self.explainer.selected = 0;
            self.is_stale = true;
        }
    }

    fn caption(&self) -> String {
        let (topic, spec, line) = EXAMPLES[self.current];
        let is_unchanged = self.draft().line.text() == line && self.draft().spec.text() == spec;
        let caption = format!(
            "example {} of {}: {topic}",
            self.current + 1,
            EXAMPLES.len()
        );
        if is_unchanged { caption } else { String::new() }
    }
}

impl Pane for Args {
    fn focus(&self) -> Focus {
        match (&self.manual, self.editing) {
            (Some(manual), _) => manual.pager.focus(),
            (None, Some(_)) => Focus::Typing,
            (None, None) => Focus::Browsing,
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        match &self.manual {
            Some(manual) => manual.scopes(),
            None => vec![Scope::Pane(PaneId::Args), Scope::Browsing],
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        self.take_action(action, cx);
    }

    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            manual.key(key, action, cx);
            return;
        }
        if self.complete(key, cx.area) {
            return;
        }
        match Motion::while_typing(key) {
            Some(Motion::Up) => self.edit(Some(Input::Line)),
            Some(Motion::Down) if self.mode == Mode::Parsing => self.edit(Some(Input::Spec)),
            _ if matches!(self.field().key(key), Reply::Pending) => {}
            _ => self.edit(None),
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if let Some(manual) = &mut self.manual
            && manual.pager.focus() == Focus::Typing
        {
            return manual.paste(text, cx.area);
        }
        self.manual = None;
        // A whole line that is pasted over an example takes its place.
        if self.editing.is_none() && !self.caption().is_empty() {
            self.drafts[self.current] = Draft {
                line: Field::default(),
                spec: self.draft().spec.clone(),
            };
        }
        self.explainer.cache.forget_gaps();
        self.field().paste(text);
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            if !matches!(manual.mouse(mouse, cx.area), Reply::Pending) {
                self.manual = None;
            }
            return;
        }
        match self.mode {
            Mode::Explaining => self.click_or_scroll_in_explanation(mouse, cx.area),
            Mode::Parsing => self.click_or_scroll_in_parser(mouse, cx.area),
        }
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        if let Some(manual) = &self.manual {
            return manual.pager.must_wait(action);
        }
        let is_busy = self.is_checking || self.explainer.is_looking_up() || self.asked.is_some();
        match (self.editing, action) {
            (None, action) => is_busy && action.is_some_and(Action::uses_content),
            (Some(_), Some(Action::Move(_))) => self.explainer.is_looking_up(),
            (Some(_), _) => false,
        }
    }

    fn waits_with(&self, key: Key) -> bool {
        self.editing.is_some() && key.code == KeyCode::Right && self.explainer.is_looking_up()
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        let Ok(message) = message.downcast::<Message>() else {
            return;
        };
        match *message {
            Message::Checked { edit, analysis } if edit == self.edits => {
                self.parser.show(*analysis);
                self.is_checking = false;
            }
            Message::Checked { .. } => {}
            Message::Manual(news) => {
                if let Some(manual) = &mut self.manual {
                    manual.pager.receive(news);
                }
            }
            Message::LookedUp(cache) => {
                self.explainer.cache.merge(cache);
                self.is_stale |= self.explainer.is_looking_up();
            }
            Message::Asked { program, cache } => {
                cx.tell(format!("Ran {program} --help"));
                self.asked.take_if(|asked| *asked == program);
                self.explainer.cache.merge(cache);
                self.is_stale = true;
            }
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        if let Some(manual) = &mut self.manual {
            manual.settle(MANUAL, Message::Manual, cx);
        }
        if !std::mem::take(&mut self.is_stale) {
            return;
        }
        self.edits += 1;
        self.is_checking = false;
        self.mode = self.explain(cx);
        if self.mode == Mode::Parsing {
            self.parse(cx);
        }
    }

    fn take_over(&mut self, handover: Handover, _cx: &mut Context) {
        let Handover::Line(text) = handover else {
            return;
        };
        self.end_visit();
        let visitor = Draft {
            line: Field::new(&text),
            spec: Field::default(),
        };
        self.visit = Some(Visit {
            index: self.current,
            draft: std::mem::replace(&mut self.drafts[self.current], visitor),
        });
        self.manual = None;
        self.explainer.selected = 0;
        self.edit(None);
    }

    fn visit(&mut self, problem: &Problem, _cx: &mut Context) {
        self.go_to_byte(problem.place.span.start);
    }

    fn repair(&mut self, problem: &Problem, cx: &mut Context) {
        self.apply_repair(problem, cx);
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let in_manual = self
            .manual
            .as_ref()
            .and_then(|manual| manual.pager.selected_lines());
        if let Some(lines) = in_manual {
            return vec![lines];
        }
        match self.mode {
            Mode::Explaining => self.explainer.clips(),
            Mode::Parsing => self.parser.clips(self.draft()),
        }
    }

    fn picked(&self, area: Rect) -> Option<Clip> {
        if self.picks_line {
            return Some(Clip::new("the line", self.draft().line.text()));
        }
        self.clips(area).into_iter().next()
    }

    fn hints(&self) -> Vec<Hint> {
        hints::of(self)
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let fields = Fields {
            draft: self.draft(),
            editing: self.editing,
            caption: &self.caption(),
        };
        match self.mode {
            Mode::Explaining => ExplainerView {
                pane: &self.explainer,
                fields,
            }
            .render(area, buffer, scene),
            Mode::Parsing => ParserView {
                pane: &self.parser,
                fields,
            }
            .render(area, buffer, scene),
        }
        if let Some(manual) = &self.manual {
            manual.render(area, buffer, scene);
        }
    }
}
