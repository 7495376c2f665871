//! Which styles of a text cannot be read in which colour scheme, and what to use instead.

use super::log::meaning::of_pen;
use super::log::review::Usage;
use super::log::{Effect, Pen, Review};
use super::scheme::Scheme;
use crate::choice::choices;
use crate::color::{Basic, Color};

/// Below this contrast, text cannot be made out.
const INVISIBLE: f32 = 1.5;
/// Below this, it is too faint even in large letters (WCAG 2.1).
const FAINT: f32 = 3.0;

choices! {
    /// How bad a fault is.
    pub enum Level("level") {
        Error = "error",
        Warning = "warning",
    }
}

/// A style that is too faint in at least one scheme.
#[derive(Clone)]
pub struct Fault {
    pub pen: Pen,
    pub usage: Usage,
    /// The name of each such scheme with the contrast there, the worst first.
    pub schemes: Vec<(String, f32)>,
}

fn contrast(pen: Pen, scheme: &Scheme) -> f32 {
    let (text, behind) = pen.colors(&scheme.palette);
    text.contrast(behind).ratio()
}

/// The faults of a text, in its order.
pub fn faults(review: &Review, schemes: &[Scheme]) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (&pen, usage) in &review.used {
        let mut faint = Vec::new();
        for scheme in schemes {
            let ratio = contrast(pen, scheme);
            if ratio < FAINT {
                // Cut and not rounded, so that 1.499 does not look as if it passed.
                faint.push((scheme.name.clone(), (ratio * 100.0).floor() / 100.0));
            }
        }
        faint.sort_by(|one, other| one.1.total_cmp(&other.1));
        if !faint.is_empty() {
            faults.push(Fault {
                pen,
                usage: usage.clone(),
                schemes: faint,
            });
        }
    }
    faults.sort_by_cached_key(|fault| (fault.usage.shown_at, fault.pen.sgr()));
    faults
}

impl Fault {
    pub fn level(&self) -> Level {
        if self.schemes[0].1 < INVISIBLE {
            Level::Error
        } else {
            Level::Warning
        }
    }

    /// What is wrong, with the worst scheme by name.
    pub fn sentence(&self) -> String {
        let (scheme, ratio) = &self.schemes[0];
        let what = match self.level() {
            Level::Error => "cannot be read",
            Level::Warning => "is hard to read",
        };
        let others = match self.schemes.len() - 1 {
            0 => String::new(),
            count => format!(", and is faint in {count} more"),
        };
        let style = of_pen(self.pen);
        format!(
            "“{}” in {style} {what} in {scheme} ({ratio:.2}:1){others}.",
            self.usage.text
        )
    }
}

/// Finds the style that looks most like a faulty one, and is not faint in any of the schemes.
pub fn suggestion(pen: Pen, schemes: &[Scheme]) -> Pen {
    let is_legible = |other: &Pen| {
        schemes
            .iter()
            .all(|scheme| contrast(*other, scheme) >= FAINT)
    };
    let distance = |other: &Pen| -> f32 {
        let in_scheme = |scheme: &Scheme| {
            let (text, behind) = pen.colors(&scheme.palette);
            let (other_text, other_behind) = other.colors(&scheme.palette);
            text.difference(other_text) + behind.difference(other_behind)
        };
        schemes.iter().map(in_scheme).sum()
    };
    // Only if no text colour will do is the background changed too: to a fixed one, or to none.
    let fixed = pen
        .background
        .map(|color| Color::Indexed(color.rgb().nearest_256()));
    for background in [pen.background, fixed, None] {
        let mut legible = Vec::new();
        for mut other in [pen, pen.without(Effect::Dim)] {
            other.background = background;
            for foreground in text_colors() {
                other.foreground = foreground;
                if is_legible(&other) {
                    legible.push((distance(&other), other));
                }
            }
        }
        if let Some((_, nearest)) = legible.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            return nearest;
        }
    }
    Pen::default()
}

fn text_colors() -> impl Iterator<Item = Option<Color>> {
    let basic = Basic::ALL.iter().map(|&basic| Color::Basic(basic));
    let fixed = (16..=255).map(Color::Indexed);
    [None].into_iter().chain(basic.chain(fixed).map(Some))
}
