//! The problems of a coloured text, and the one that is selected.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::app::problem::Level;
use crate::app::text::legibility;
use crate::app::text::log::Pen;
use crate::app::text::log::meaning::of_pen;
use crate::app::text::transcript::Transcript;
use crate::app::tui::widgets::{Emphasis, Wrapped};
use crate::app::view::display;
use crate::app::view::motion::Direction;
use crate::app::view::scheme::Scheme;
use crate::app::view::theme::{ERROR, WARNING};

/// One entry of the list.
pub struct Problem {
    /// The number of its sequence.
    pub place: usize,
    level: Level,
    message: String,
    /// For text that is too faint: its style, and the name of the scheme in which it is faintest.
    pub faint: Option<(Pen, String)>,
}

/// The problems, the worst first.
#[derive(Default)]
pub struct Problems {
    all: Vec<Problem>,
    schemes: Vec<Scheme>,
    selected: Option<usize>,
    /// What to use in place of the selected style.
    advice: String,
}

impl Problems {
    pub fn use_schemes(&mut self, schemes: Vec<Scheme>) {
        self.schemes = schemes;
    }

    pub fn judge(&mut self, transcript: &Transcript) {
        let selected = self.selected.map(|index| self.all[index].message.clone());
        self.all.clear();
        for finding in transcript.mistakes() {
            self.all.push(Problem {
                place: finding.place.line,
                level: Level::Error,
                message: finding.message,
                faint: None,
            });
        }
        for fault in legibility::faint_styles(&transcript.review, &self.schemes) {
            self.all.push(Problem {
                place: fault.usage.given_at.line,
                level: fault.level(),
                message: fault.problem().message,
                faint: Some((fault.pen, fault.schemes[0].0.clone())),
            });
        }
        self.all
            .sort_by_key(|problem| problem.level == Level::Warning);
        let is_selected = |problem: &Problem| Some(&problem.message) == selected.as_ref();
        self.selected = self.all.iter().position(is_selected);
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn is_at(&self, place: usize) -> bool {
        self.all.iter().any(|problem| problem.place == place)
    }

    pub fn step(&mut self, direction: Direction) -> Option<&Problem> {
        let last = self.all.len().checked_sub(1)?;
        self.select(match (self.selected, direction) {
            (Some(index), _) => direction.step(index, self.all.len()),
            (None, Direction::Forward) => 0,
            (None, Direction::Backward) => last,
        })
    }

    pub fn select(&mut self, index: usize) -> Option<&Problem> {
        let problem = self.all.get(index)?;
        self.selected = Some(index);
        self.advice.clear();
        if let Some((pen, _)) = problem.faint {
            let better = legibility::suggestion(pen, &self.schemes);
            let words = of_pen(better);
            self.advice = format!(" Readable in all: {words} (\\e[{}m).", better.sgr());
        }
        Some(problem)
    }

    /// The rows from the selected problem on, each with the number of its problem.
    pub fn lines(&self, width: u16, most: usize) -> Vec<(usize, Line<'static>)> {
        let mut lines = Vec::new();
        let indexes = (0..self.all.len()).cycle().skip(self.selected.unwrap_or(0));
        for index in indexes.take(self.all.len().min(most)) {
            let Problem { level, message, .. } = &self.all[index];
            let emphasis = Emphasis::if_equal(Some(index), self.selected);
            let advice = if emphasis == Emphasis::Selected {
                &*self.advice
            } else {
                ""
            };
            let text = format!("{level}: {}{advice}", display::safe(message));
            let rows = Wrapped::new(&text, style(*level), width.saturating_sub(2)).into_lines();
            // A problem is shown whole or not at all.
            if !lines.is_empty() && lines.len() + rows.len() > most {
                break;
            }
            for (number, mut line) in rows.into_iter().enumerate() {
                let marker = if number == 0 {
                    emphasis.marker()
                } else {
                    Span::raw("  ")
                };
                line.spans.insert(0, marker);
                lines.push((index, line));
            }
        }
        lines
    }
}

fn style(level: Level) -> Style {
    match level {
        Level::Error => ERROR,
        Level::Warning => WARNING,
    }
}
