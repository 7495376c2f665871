//! Which styles of a text cannot be read in which colour scheme, and what to use instead.

use super::log::meaning::of_pen;
use super::log::review::Usage;
use super::log::{Pen, Review};
use crate::app::problem::{Kind, Level, Problem};
use crate::app::view::display::count;
use crate::app::view::scheme::Scheme;
use crate::app::view::scheme::legibility::{
    Legibility, Rating, faint_in, is_readable, nearest_readable,
};
use crate::color::{Attribute, Color, Layer};

/// Stands in for the default colour of text, where that has to be replaced.
const GREY: Color = Color::Indexed(244);

/// A style that is too faint in at least one scheme.
#[derive(Clone)]
pub struct FaintStyle {
    pub pen: Pen,
    pub usage: Usage,
    /// One for each such scheme, the worst first.
    pub ratings: Vec<Rating>,
}

/// The faint styles of a text, in its order.
pub fn faint_styles(review: &Review, schemes: &[Scheme]) -> Vec<FaintStyle> {
    let mut styles = Vec::new();
    for (&pen, usage) in &review.used {
        let ratings = faint_in(pen.style(), schemes);
        if !ratings.is_empty() {
            styles.push(FaintStyle {
                pen,
                usage: usage.clone(),
                ratings,
            });
        }
    }
    styles.sort_by_cached_key(|style| (style.usage.shown_at, style.pen.sgr()));
    styles
}

impl FaintStyle {
    pub fn worst(&self) -> &Rating {
        &self.ratings[0]
    }

    pub fn level(&self) -> Level {
        match self.worst().legibility() {
            Legibility::Unreadable => Level::Error,
            Legibility::Hard | Legibility::Readable => Level::Warning,
        }
    }

    /// Whether it is merely hard to read, and in one of the six plain colours from red to cyan.
    /// A theme chooses these to be read on its background, so the program is not to blame.
    pub fn is_up_to_the_theme(&self) -> bool {
        let style = self.pen.style();
        let is_plain_color = matches!(style.foreground.and_then(Color::index), Some(1..=6));
        let is_as_the_theme_has_it = style.background.is_none() && !style.has(Attribute::Dim);
        self.level() == Level::Warning && is_plain_color && is_as_the_theme_has_it
    }

    /// What is wrong, with the worst scheme by name.
    pub fn problem(&self) -> Problem {
        let others = match self.ratings.len() - 1 {
            0 => String::new(),
            more => format!(", and is faint in {}", count(more, "more scheme")),
        };
        let (text, style) = (&self.usage.text, of_pen(self.pen));
        let message = format!("“{text}” in {style} is {}{others}.", self.worst().phrase());
        Problem::new(Kind::Contrast, self.usage.given_at.clone(), message).at_level(self.level())
    }
}

/// A style of the same hue as a faint one that is readable in all `schemes`.
pub fn suggestion(pen: Pen, schemes: &[Scheme]) -> Pen {
    let original = pen.style();
    let mut undimmed = original;
    undimmed.set(Attribute::Dim, false);
    // Only if no text colour will do is the background changed too: to a fixed one, or to none.
    let fixed = original
        .background
        .map(|color| Color::Indexed(color.rgb().nearest_256()));
    for background in [original.background, fixed, None] {
        for mut style in [original, undimmed] {
            style.background = background;
            style.foreground = style.foreground.or(Some(GREY));
            if is_readable(style, schemes) {
                return pen.restyled(style);
            }
            if let Some(better) = nearest_readable(style, Layer::Foreground, schemes) {
                return pen.restyled(better);
            }
        }
    }
    Pen::default()
}
