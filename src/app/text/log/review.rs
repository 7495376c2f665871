//! What is likely to be wrong with a coloured text: a style that leaks, and text too faint to read.

use std::sync::Arc;

use foldhash::HashMap;

use super::meaning::of_pen;
use super::pen::{Effect, Pen};
use super::tokens::{Kind, Token};
use crate::app::terminal::palette::Palette;
use crate::app::view::display::count;
use crate::color::Verdict;

/// More styles than this are not told apart, so that memory stays bounded.
pub const MOST_PENS: usize = 16_384;
const LONGEST_SAMPLE: usize = 60;

/// The notes that are taken while a text is read. A place is whatever the caller counts in.
#[derive(Default, Clone)]
pub struct Review {
    pen: Pen,
    /// The place of the last sequence that has changed the style.
    changed_at: usize,
    /// Each style that visible text has.
    pub used: HashMap<Pen, Usage>,
    broken: usize,
    first_broken: usize,
}

/// How a text uses one style.
#[derive(Clone)]
pub struct Usage {
    /// The place of the sequence that first gave it.
    pub given_at: usize,
    /// The place of its first text, and the start of that.
    pub shown_at: usize,
    pub text: Arc<str>,
    /// How many stretches of text have it.
    pub count: usize,
}

/// Something that the user should know about a text.
#[derive(Clone)]
pub struct Finding {
    pub place: usize,
    pub message: String,
}

impl Review {
    pub fn follow(&mut self, token: &Token, place: usize) {
        let before = self.pen;
        self.pen.follow(token);
        if self.pen != before {
            self.changed_at = place;
        }
        match token.kind {
            Kind::Text if !self.pen.is_plain() && !self.pen.has(Effect::Hidden) => {
                self.note_use(token.written.trim(), place);
            }
            Kind::Broken => {
                self.broken += 1;
                if self.broken == 1 {
                    self.first_broken = place;
                }
            }
            _ => {}
        }
    }

    fn note_use(&mut self, text: &str, place: usize) {
        if text.is_empty() {
            return;
        }
        if let Some(usage) = self.used.get_mut(&self.pen) {
            usage.count += 1;
        } else if self.used.len() < MOST_PENS {
            let usage = Usage {
                given_at: self.changed_at,
                shown_at: place,
                text: text[..text.floor_char_boundary(LONGEST_SAMPLE)].into(),
                count: 1,
            };
            self.used.insert(self.pen, usage);
        }
    }

    pub fn mistakes(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        if self.broken > 0 {
            let message = format!("{} cannot be read.", count(self.broken, "broken sequence"));
            findings.push(Finding {
                place: self.first_broken,
                message,
            });
        }
        if !self.pen.is_plain() {
            let message = format!(
                "Never reset, so it leaks into what follows: {}.",
                of_pen(self.pen)
            );
            findings.push(Finding {
                place: self.changed_at,
                message,
            });
        }
        findings
    }

    /// The styles whose contrast is below 3:1, which is too little even for large text.
    pub fn faint(&self, palette: &Palette) -> Vec<Finding> {
        let finding = |(&pen, usage): (&Pen, &Usage)| {
            let (text, behind) = pen.colors(palette);
            let contrast = text.contrast(behind);
            let is_colored = pen.foreground.is_some() || pen.background.is_some();
            let is_faint = is_colored && contrast.verdict() == Verdict::Fail;
            let message = || {
                format!(
                    "Hard to read: {} has a contrast of {contrast} on {behind}.",
                    of_pen(pen)
                )
            };
            is_faint.then(|| Finding {
                place: usage.given_at,
                message: message(),
            })
        };
        let mut findings: Vec<_> = self.used.iter().filter_map(finding).collect();
        findings.sort_by_key(|finding| finding.place);
        findings
    }
}
