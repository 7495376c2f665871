//! The Args pane: a command line, parsed again at every key.

mod examples;
mod view;

use crate::app::spec::analysis::Analysis;
use examples::EXAMPLES;
use ratatui::layout::Rect;

use crate::app::clock::Clock;
use crate::app::keys::{Action, Direction, Key, Motion};
use crate::app::render::sheet::Viewer;
use crate::app::spec::report;
use crate::app::tui::input::{Gesture, Mouse};
use crate::app::tui::pane::{AnyMessage, Clip, Context, Lane, Pane, PaneMessage};
use crate::app::tui::widgets::{Canvas, Field, Focus, Hint, Reply, inside, stepped};
use crate::args::split;
use crate::quote;

const CHECK: Lane = Lane("check arguments on disk");

/// One of the two fields.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Line,
    Spec,
}

/// How the result is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Table,
    Json,
    Elixir,
}

impl Format {
    const ALL: [Self; 3] = [Self::Table, Self::Json, Self::Elixir];

    const fn title(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Json => "JSON",
            Self::Elixir => "Elixir",
        }
    }
}

/// An example, with whatever the user has made of it. Stepping on loses nothing.
struct Draft {
    line: Field,
    spec: Field,
}

/// The analysis with the rules that look at the disk, for the edit with this number.
struct Message {
    edit: u64,
    analysis: Analysis,
}

impl PaneMessage for Message {}

/// The Args pane.
pub struct Args {
    drafts: Vec<Draft>,
    current: usize,
    editing: Option<Part>,
    format: Format,
    edits: u64,
    /// Whether the rules that look at the disk have yet to answer.
    is_checking: bool,
    analysis: Analysis,
    words: Viewer,
    result: Viewer,
    /// Whether the analysis, or only the two viewers, are behind the fields.
    stale: Option<Stale>,
}

/// How much is out of date.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stale {
    Viewers,
    Analysis,
}

impl Args {
    pub fn new() -> Self {
        Self {
            drafts: EXAMPLES
                .iter()
                .map(|(_, spec, line)| Draft { line: Field::new(line), spec: Field::new(spec) })
                .collect(),
            current: 0,
            editing: None,
            format: Format::Table,
            edits: 0,
            is_checking: false,
            analysis: Analysis::quick("", ""),
            words: Viewer::default(),
            result: Viewer::default(),
            stale: Some(Stale::Analysis),
        }
    }

    fn draft(&self) -> &Draft {
        &self.drafts[self.current]
    }

    /// The field that is being edited, or else the command line, which then is.
    fn field(&mut self) -> &mut Field {
        self.stale = Some(Stale::Analysis);
        let draft = &mut self.drafts[self.current];
        match self.editing.get_or_insert(Part::Line) {
            Part::Line => &mut draft.line,
            Part::Spec => &mut draft.spec,
        }
    }

    fn step(&mut self, direction: Direction) {
        self.current = direction.step(self.current, self.drafts.len());
        self.stale = Some(Stale::Analysis);
    }

    fn report(&self, format: Format) -> String {
        let parsed = &self.analysis.parsed;
        match format {
            Format::Table => {
                let errors =
                    parsed.errors.iter().map(|error| format!("{}: {error}\n", error.kind.name()));
                report::table(parsed) + &errors.collect::<String>()
            }
            Format::Json => report::json(parsed).to_string(),
            Format::Elixir => report::elixir(parsed),
        }
    }

    /// The subcommand that gives the same result.
    fn command(&self) -> String {
        let quoted = |text: &str| {
            split(text).words.into_iter().map(|word| format!(" {}", quote::shell(&word.text)))
        };
        let [spec, line] = [&self.draft().spec, &self.draft().line]
            .map(|field| quoted(field.text()).collect::<String>());
        format!("aequo-tui args{spec} --format {} --{line}", self.format.title().to_lowercase())
    }
}

impl Pane for Args {
    fn focus(&self) -> Focus {
        if self.editing.is_some() { Focus::Typing } else { Focus::Browsing }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        match action {
            Action::Edit | Action::Open => self.editing = Some(Part::Line),
            Action::EditSpec => self.editing = Some(Part::Spec),
            Action::ClearLine => self.field().clear(),
            Action::NextExample | Action::Move(Motion::Right) => self.step(Direction::Forward),
            Action::PreviousExample | Action::Move(Motion::Left) => self.step(Direction::Backward),
            Action::NextView => {
                self.format = stepped(&Format::ALL, self.format, Direction::Forward);
                self.stale = self.stale.max(Some(Stale::Viewers));
            }
            Action::Move(motion) => {
                let [.., words, result] = view::layout(cx.area).map(inside);
                self.words.scroll(motion, words);
                self.result.scroll(motion, result);
            }
            _ => {}
        }
    }

    fn key(&mut self, key: Key, _action: Option<Action>, _cx: &mut Context) {
        match Motion::while_typing(key) {
            Some(Motion::Up) => self.editing = Some(Part::Line),
            Some(Motion::Down) => self.editing = Some(Part::Spec),
            _ if matches!(self.field().key(key), Reply::Pending) => {}
            _ => self.editing = None,
        }
    }

    fn paste(&mut self, text: &str, _cx: &mut Context) {
        self.field().paste(text);
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let [line, spec, words, result] = view::layout(cx.area);
        match mouse.gesture {
            Gesture::Scroll(rows) if words.contains(mouse.at) => {
                self.words.scroll_by(rows, inside(words));
            }
            Gesture::Scroll(rows) => self.result.scroll_by(rows, inside(result)),
            Gesture::Click => {
                let fields = [(line, Part::Line), (spec, Part::Spec)];
                self.editing = fields
                    .into_iter()
                    .find(|(panel, _)| panel.contains(mouse.at))
                    .map(|(_, part)| part);
            }
            Gesture::Drag => {}
        }
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        self.is_checking && self.editing.is_none() && action.is_some_and(Action::uses_content)
    }

    fn receive(&mut self, message: AnyMessage, _cx: &mut Context) {
        if let Ok(message) = message.downcast::<Message>()
            && message.edit == self.edits
        {
            self.analysis = message.analysis;
            self.is_checking = false;
            self.stale = self.stale.max(Some(Stale::Viewers));
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        let stale = self.stale.take();
        if stale == Some(Stale::Analysis) {
            let line = self.draft().line.text().to_owned();
            let spec = self.draft().spec.text().to_owned();
            self.analysis = Analysis::quick(&line, &spec);
            self.is_checking = self.analysis.has_disk_rules();
            self.edits += 1;
            let edit = self.edits;
            if self.is_checking {
                cx.read(CHECK, move || Message {
                    edit,
                    analysis: Analysis::thorough(&line, &spec),
                });
            }
        }
        if stale.is_some() {
            self.words.show(view::words(&self.analysis));
            self.result.show(view::result(&self.analysis.parsed, self.format));
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let others = Format::ALL.into_iter().filter(|&other| other != self.format);
        let result = |format: Format| {
            Clip::new(format!("the result as {}", format.title()), self.report(format))
        };
        let mut clips: Vec<_> = std::iter::once(self.format).chain(others).map(result).collect();
        if let Ok(flags) = &self.analysis.flags {
            clips.push(Clip::new("the command", self.command()));
            clips.push(Clip::new("the spec in Rust", flags.rust_code()));
        }
        clips
    }

    fn hints(&self) -> Vec<Hint> {
        if self.editing.is_some() {
            return vec![
                Hint::Key("Esc", "done"),
                Hint::Key("Ctrl-U", "clear"),
                Hint::Key("↑↓", "line or spec"),
            ];
        }
        vec![
            Hint::Action(Action::Edit, "edit"),
            Hint::Action(Action::EditSpec, "spec"),
            Hint::Pair(Action::PreviousExample, Action::NextExample, "examples"),
            Hint::Action(
                Action::NextView,
                stepped(&Format::ALL, self.format, Direction::Forward).title(),
            ),
            Hint::Action(Action::Copy, "copy"),
            Hint::Action(Action::ClearLine, "new line"),
            Hint::Action(Action::CopyAs, "copy as"),
        ]
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        view::draw(self, canvas, area);
    }
}
