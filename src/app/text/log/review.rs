//! What is likely to be wrong with a coloured text: a style that leaks, and text too faint to read.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::HashMap;

use super::meaning::of_pen;
use super::pen::{Effect, Pen};
use super::tokens::{Kind, Token};
use crate::app::problem::{self, Level, Place, Problem};
use crate::app::terminal::palette::Palette;
use crate::app::view::display::count;
use crate::app::view::scheme::legibility::Legibility;
use crate::color::Style;

/// More styles than this are not told apart, so that memory stays bounded.
pub const MOST_PENS: usize = 16_384;
const LONGEST_SAMPLE: usize = 60;

/// The notes that are taken while a text is read.
#[derive(Default, Clone)]
pub struct Review {
    pen: Pen,
    /// The place of the last sequence that has changed the style.
    changed_at: Place,
    /// Each style that visible text has.
    pub used: HashMap<Pen, Usage>,
    broken: usize,
    first_broken: Place,
}

/// How a text uses one style.
#[derive(Clone)]
pub struct Usage {
    /// The place of the sequence that first gave it.
    pub given_at: Place,
    /// The line of its first text, and the start of that.
    pub shown_at: usize,
    pub text: Arc<str>,
    /// How many stretches of text have it.
    pub count: usize,
}

impl Review {
    pub fn follow(&mut self, token: &Token, place: &Place) {
        let before = self.pen;
        self.pen.follow(token);
        if self.pen != before {
            self.changed_at = place.clone();
        }
        match token.kind {
            Kind::Text if !self.pen.is_plain() && !self.pen.has(Effect::Hidden) => {
                self.note_use(token.bytes.trim_matches(is_space_or_shape), place.line);
            }
            Kind::Broken => {
                self.broken += 1;
                if self.broken == 1 {
                    self.first_broken = place.clone();
                }
            }
            _ => {}
        }
    }

    fn note_use(&mut self, text: &str, line: usize) {
        if text.is_empty() {
            return;
        }
        if let Some(usage) = self.used.get_mut(&self.pen) {
            usage.count += 1;
        } else if self.used.len() < MOST_PENS {
            let usage = Usage {
                given_at: self.changed_at.clone(),
                shown_at: line,
                text: text[..text.floor_char_boundary(LONGEST_SAMPLE)].into(),
                count: 1,
            };
            self.used.insert(self.pen, usage);
        }
    }

    /// The styles of the visible text, each with its first text, the commonest first.
    pub fn styles(&self) -> Vec<(String, Style)> {
        let mut used: Vec<_> = self.used.iter().collect();
        used.retain(|(pen, _)| pen.style() != Style::default());
        used.sort_by_key(|(_, usage)| {
            let first = (usage.shown_at, usage.given_at.span.start);
            (Reverse(usage.count), first)
        });
        used.into_iter()
            .map(|(pen, usage)| (usage.text.to_string(), pen.style()))
            .collect()
    }

    /// The style that is still on, if any is, and the place of the sequence that gave it.
    pub fn leak(&self) -> Option<(Pen, Place)> {
        if self.pen.is_plain() {
            return None;
        }
        Some((self.pen, self.changed_at.clone()))
    }

    /// What is wrong with the sequences, in whatever colours.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        if self.broken > 0 {
            let message = format!("{} cannot be read.", count(self.broken, "broken sequence"));
            let place = self.first_broken.clone();
            problems.push(Problem::new(problem::Kind::BrokenSequence, place, message));
        }
        if let Some((pen, place)) = self.leak() {
            let style = of_pen(pen);
            let message = format!("Never reset, so it leaks into what follows: {style}.");
            problems.push(Problem::new(problem::Kind::MissingReset, place, message));
        }
        problems
    }

    /// The styles whose contrast is below 3:1, which is too little even for large text.
    pub fn faint(&self, palette: &Palette) -> Vec<Problem> {
        let mut problems = Vec::new();
        for (&pen, usage) in &self.used {
            let (text, behind) = palette.colors_of(pen.style());
            let contrast = text.contrast(behind);
            let is_colored = pen.foreground.is_some() || pen.background.is_some();
            let rating = match Legibility::of(contrast.ratio()) {
                Legibility::Unreadable if is_colored => "Unreadable",
                Legibility::Hard if is_colored => "Hard to read",
                _ => continue,
            };
            let style = of_pen(pen);
            let message = format!("{rating}: {style} has a contrast of {contrast} on {behind}.");
            let problem = Problem::new(problem::Kind::Contrast, usage.given_at.clone(), message);
            problems.push(problem.at_level(Level::Warning));
        }
        problems.sort_by_key(|problem| (problem.place.line, problem.place.span.start));
        problems
    }
}

/// Whether a character is a space or a shape. The two colours of a shape are both part of a
/// picture, and are often meant to be close.
fn is_space_or_shape(c: char) -> bool {
    let is_shape = matches!(c,
        // Lines of boxes, blocks and geometric shapes.
        '\u{2500}'..='\u{25ff}'
        // Braille, in which plots are drawn.
        | '\u{2800}'..='\u{28ff}'
        // Powerline's arrows.
        | '\u{e0b0}'..='\u{e0d7}'
        // Octants, sextants and wedges.
        | '\u{1cd00}'..='\u{1cde5}' | '\u{1fb00}'..='\u{1fbaf}'
    );
    is_shape || c.is_whitespace()
}
