//! The pane while it parses words against a spec.

use ratatui::layout::Rect;

use super::draft::Draft;
use super::parser_view as view;
use crate::app::args::spec::analysis::Analysis;
use crate::app::args::spec::report;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::Clip;
use crate::app::tui::widgets::Panel;
use crate::app::view::motion::Motion;
use crate::args::split;
use crate::quote;

/// How the result is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Table,
    Json,
    Elixir,
}

impl Format {
    const ALL: [Self; 3] = [Self::Table, Self::Json, Self::Elixir];

    pub const fn title(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Json => "JSON",
            Self::Elixir => "Elixir",
        }
    }
}

/// The words of the line, and what the spec makes of them.
pub struct Parser {
    pub analysis: Analysis,
    pub format: Format,
    pub words: Pager,
    pub result: Pager,
}

/// The words of `text`, each quoted for a shell and behind a space.
fn requoted(text: &str) -> String {
    let words = split(text).words.into_iter();
    words
        .map(|word| format!(" {}", quote::shell(&word.text)))
        .collect()
}

impl Parser {
    pub fn new() -> Self {
        Self {
            analysis: Analysis::quick("", ""),
            format: Format::Table,
            words: Pager::default(),
            result: Pager::default(),
        }
    }

    pub fn show(&mut self, analysis: Analysis) {
        self.words.show(view::words(&analysis));
        self.result
            .show(view::result(&analysis.parsed, self.format));
        self.analysis = analysis;
    }

    pub fn next_format(&self) -> Option<Format> {
        let mut later = Format::ALL
            .into_iter()
            .skip_while(|&format| format != self.format);
        later.nth(1)
    }

    pub fn step_format(&mut self) {
        self.format = self.next_format().unwrap_or(Format::Table);
        self.result
            .show(view::result(&self.analysis.parsed, self.format));
    }

    pub fn scroll(&mut self, motion: Motion, area: Rect) {
        let [.., words, result] = view::layout(area).map(Panel::inner);
        self.words.view.scroll(motion, words);
        self.result.view.scroll(motion, result);
    }

    fn report(&self, format: Format) -> String {
        let parsed = &self.analysis.parsed;
        match format {
            Format::Table => {
                let errors = parsed
                    .errors
                    .iter()
                    .map(|error| format!("{}: {error}\n", error.kind.name()));
                report::table(parsed) + &errors.collect::<String>()
            }
            Format::Json => report::json(parsed).to_string(),
            Format::Elixir => report::elixir(parsed),
        }
    }

    /// The subcommand that gives the same result.
    fn command(&self, draft: &Draft) -> String {
        let spec = requoted(draft.spec.text());
        let line = requoted(draft.line.text());
        format!(
            "aequo-tui args{spec} --format {} --{line}",
            self.format.title().to_lowercase()
        )
    }

    pub fn clips(&self, draft: &Draft) -> Vec<Clip> {
        let others = Format::ALL
            .into_iter()
            .filter(|&other| other != self.format);
        let mut clips = Vec::new();
        for format in std::iter::once(self.format).chain(others) {
            let name = format!("the result as {}", format.title());
            clips.push(Clip::new(name, self.report(format)));
        }
        if let Ok(flags) = &self.analysis.flags {
            clips.push(Clip::new("the command", self.command(draft)));
            clips.push(Clip::new("the spec in Rust", flags.rust_code()));
        }
        clips
    }
}
