//! Whether a style can be read in a scheme. Every pane and subcommand uses this one scale.

use super::perception::{Point, entries_like};
use super::{Scheme, Side};
use crate::app::terminal::palette::Palette;
use crate::choice::choices;
use crate::color::{Code, Color, Layer, Rgb, Style};

choices! {
    /// How well text stands out from its background, from worst to best.
    pub enum Legibility("legibility") {
        /// Below 1.5:1.
        Unreadable = "unreadable",
        /// Below 3:1, which WCAG 2.1 asks even of large text.
        Hard = "hard to read",
        Readable = "readable",
    }
}

impl Legibility {
    pub fn of(ratio: f32) -> Self {
        match ratio {
            3.0.. => Self::Readable,
            1.5.. => Self::Hard,
            _ => Self::Unreadable,
        }
    }
}

/// The contrast of a style in one scheme.
#[derive(Debug, Clone, PartialEq)]
pub struct Rating {
    pub scheme: String,
    pub side: Side,
    pub ratio: f32,
}

impl Rating {
    pub fn legibility(&self) -> Legibility {
        Legibility::of(self.ratio)
    }

    /// The ratio with two decimals. They are cut, so that 1.499 does not look as if it passed.
    pub fn short_ratio(&self) -> f64 {
        (f64::from(self.ratio) * 100.0).floor() / 100.0
    }

    /// Such as `hard to read in nord (2.10:1)`.
    pub fn phrase(&self) -> String {
        let (legibility, ratio) = (self.legibility(), self.short_ratio());
        format!("{legibility} in {} ({ratio:.2}:1)", self.scheme)
    }
}

fn ratio(style: Style, palette: &Palette) -> f32 {
    let (text, behind) = palette.colors_of(style);
    text.contrast(behind).ratio()
}

pub fn is_readable(style: Style, schemes: &[Scheme]) -> bool {
    schemes
        .iter()
        .all(|scheme| Legibility::of(ratio(style, &scheme.palette)) == Legibility::Readable)
}

/// The schemes in which a style is faint, which is anything but readable. The worst comes first.
pub fn faint_in(style: Style, schemes: &[Scheme]) -> Vec<Rating> {
    let mut faint = Vec::new();
    for scheme in schemes {
        let ratio = ratio(style, &scheme.palette);
        if Legibility::of(ratio) != Legibility::Readable {
            faint.push(Rating {
                scheme: scheme.name.clone(),
                side: scheme.side(),
                ratio,
            });
        }
    }
    faint.sort_by(|one, other| one.ratio.total_cmp(&other.ratio));
    faint
}

/// `style` with the nearest colour of the same hue on `layer` that is readable in all `schemes`.
///
/// A palette colour becomes an entry if any will do, since not every terminal has true colour.
pub fn nearest_readable(style: Style, layer: Layer, schemes: &[Scheme]) -> Option<Style> {
    let color = style.color(layer)?;
    let rgb = color.rgb();
    // An RGB colour tries its shades first. A pale one loses its hue as it gets darker, and then
    // needs an entry too.
    if color.index().is_some() {
        first_readable(entries(rgb), style, layer, schemes)
            .or_else(|| first_readable(shades(rgb), style, layer, schemes))
    } else {
        first_readable(shades(rgb), style, layer, schemes)
            .or_else(|| first_readable(entries(rgb), style, layer, schemes))
    }
}

/// `style` with the first of the `colors` that makes it readable.
fn first_readable(
    colors: impl Iterator<Item = Color>,
    style: Style,
    layer: Layer,
    schemes: &[Scheme],
) -> Option<Style> {
    colors
        .map(|color| style.with(Code::Color(layer, color)))
        .find(|&changed| is_readable(changed, schemes))
}

/// The palette entries of a colour's hue, the nearest first.
fn entries(rgb: Rgb) -> impl Iterator<Item = Color> {
    entries_like(rgb).into_iter().map(|(entry, _)| entry)
}

/// Ever darker and lighter shades of a colour, for as long as they have its hue.
fn shades(rgb: Rgb) -> impl Iterator<Item = Color> {
    const STEPS: u8 = 100;
    let original = Point::from(rgb);
    let shares = (1..=STEPS).map(|step| f32::from(step) / f32::from(STEPS));
    shares
        .flat_map(move |share| [Rgb::BLACK, Rgb::WHITE].map(|end| rgb.mix(end, share)))
        .filter(move |&shade| original.has_hue_of(shade.into()))
        .map(Color::Rgb)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::view::scheme::built_in;

    #[test]
    fn every_entry_has_a_colour_of_its_own_hue_that_is_readable_in_all_schemes() {
        let schemes = built_in();
        for index in 0..=255 {
            let color = Color::Indexed(index);
            let style = Code::Color(Layer::Foreground, color).into();
            let better = nearest_readable(style, Layer::Foreground, &schemes);
            let better = better.unwrap_or_else(|| panic!("none for {index}"));
            let point = Point::from(better.foreground.unwrap().rgb());
            assert!(point.has_hue_of(color.rgb().into()), "{index}");
            assert_eq!(faint_in(better, &schemes), []);
        }
    }
}
