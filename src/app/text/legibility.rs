//! Which styles of a text cannot be read in which colour scheme, and what to use instead.

use super::log::meaning::of_pen;
use super::log::review::Usage;
use super::log::{Effect, Pen, Review};
use crate::app::problem::{Kind, Level, Problem};
use crate::app::view::scheme::Scheme;
use crate::color::{Basic, Color, Rgb};

/// Below this contrast, text cannot be made out.
const INVISIBLE: f32 = 1.5;
/// Below this, it is too faint even in large letters (WCAG 2.1).
const FAINT: f32 = 3.0;

/// A style that is too faint in at least one scheme.
#[derive(Clone)]
pub struct FaintStyle {
    pub pen: Pen,
    pub usage: Usage,
    /// The name of each such scheme with the contrast there, the worst first.
    pub schemes: Vec<(String, f32)>,
}

fn contrast(pen: Pen, scheme: &Scheme) -> f32 {
    let (text, behind) = pen.colors(&scheme.palette);
    text.contrast(behind).ratio()
}

/// The faint styles of a text, in its order.
pub fn faint_styles(review: &Review, schemes: &[Scheme]) -> Vec<FaintStyle> {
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
            faults.push(FaintStyle {
                pen,
                usage: usage.clone(),
                schemes: faint,
            });
        }
    }
    faults.sort_by_cached_key(|fault| (fault.usage.shown_at, fault.pen.sgr()));
    faults
}

impl FaintStyle {
    pub fn level(&self) -> Level {
        if self.schemes[0].1 < INVISIBLE {
            Level::Error
        } else {
            Level::Warning
        }
    }

    /// What is wrong, with the worst scheme by name.
    pub fn problem(&self) -> Problem {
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
        let message = format!(
            "“{}” in {style} {what} in {scheme} ({ratio:.2}:1){others}.",
            self.usage.text
        );
        Problem::new(Kind::Contrast, self.usage.given_at.clone(), message).at_level(self.level())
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
        // Not every terminal has true colour, so such a colour must be clearly nearer.
        let is_true_color = other
            .foreground
            .is_some_and(|color| color.index().is_none());
        let weight = if is_true_color { 1.2 } else { 1.0 };
        weight * schemes.iter().map(in_scheme).sum::<f32>()
    };
    // Only if no text colour will do is the background changed too: to a fixed one, or to none.
    let fixed = pen
        .background
        .map(|color| Color::Indexed(color.rgb().nearest_256()));
    for background in [pen.background, fixed, None] {
        let mut legible = Vec::new();
        for mut other in [pen, pen.without(Effect::Dim)] {
            other.background = background;
            for foreground in text_colors(pen) {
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

/// The default, the palette, and lighter and darker shades of the pen's own colour.
fn text_colors(pen: Pen) -> Vec<Option<Color>> {
    const SHADES: u8 = 25;
    let mut colors = vec![None];
    colors.extend(Basic::ALL.iter().map(|&basic| Some(Color::Basic(basic))));
    colors.extend((16..=255).map(|index| Some(Color::Indexed(index))));
    if let Some(own) = pen.foreground {
        for end in [Rgb::BLACK, Rgb::WHITE] {
            let shade = |step| own.rgb().mix(end, f32::from(step) / f32::from(SHADES));
            colors.extend((0..SHADES).map(|step| Some(shade(step).into())));
        }
    }
    colors
}
