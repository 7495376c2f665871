//! Colour spaces as three sliders each, and the colours related to a given one.

use palette::convert::FromColorUnclamped;
use palette::{FromColor, Hsl, Oklch, Srgb};

use crate::color::Rgb;

/// A way to pick a colour with three numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Rgb,
    Hsl,
    Oklch,
}

/// One of a space's three numbers, which runs from 0 to `max`.
#[derive(Debug, Clone, Copy)]
pub struct Axis {
    pub letter: char,
    pub max: f32,
    /// The smallest step that a key makes.
    pub step: f32,
    pub unit: &'static str,
}

impl Axis {
    const fn new(letter: char, max: f32, step: f32, unit: &'static str) -> Self {
        Self {
            letter,
            max,
            step,
            unit,
        }
    }

    const fn percent(letter: char) -> Self {
        Self::new(letter, 100.0, 1.0, "%")
    }

    /// `value` moved by a number of steps. A hue goes round; the others stop at their ends.
    pub fn moved(self, value: f32, steps: f32) -> f32 {
        let value = ((value / self.step).round() + steps) * self.step;
        if self.letter == 'H' {
            value.rem_euclid(self.max)
        } else {
            value.clamp(0.0, self.max)
        }
    }

    pub fn label(self, value: f32) -> String {
        let decimals = if self.step < 1.0 { 3 } else { 0 };
        format!("{value:.decimals$}{}", self.unit)
    }
}

impl Space {
    pub const ALL: [Self; 3] = [Self::Rgb, Self::Hsl, Self::Oklch];

    pub const fn title(self) -> &'static str {
        match self {
            Self::Rgb => "RGB",
            Self::Hsl => "HSL",
            Self::Oklch => "OKLCH",
        }
    }

    pub fn axes(self) -> [Axis; 3] {
        let hue = Axis::new('H', 360.0, 1.0, "°");
        match self {
            Self::Rgb => ['R', 'G', 'B'].map(|letter| Axis::new(letter, 255.0, 1.0, "")),
            Self::Hsl => [hue, Axis::percent('S'), Axis::percent('L')],
            Self::Oklch => [Axis::percent('L'), Axis::new('C', 0.33, 0.002, ""), hue],
        }
    }

    pub fn coordinates(self, rgb: Rgb) -> [f32; 3] {
        match self {
            Self::Rgb => [rgb.r, rgb.g, rgb.b].map(f32::from),
            Self::Hsl => {
                let Hsl {
                    hue,
                    saturation,
                    lightness,
                    ..
                } = Hsl::from_color(rgb.srgb());
                [
                    hue.into_positive_degrees(),
                    saturation * 100.0,
                    lightness * 100.0,
                ]
            }
            Self::Oklch => {
                let Oklch { l, chroma, hue } = Oklch::from_color(rgb.srgb());
                [l * 100.0, chroma, hue.into_positive_degrees()]
            }
        }
    }

    pub fn color(self, [a, b, c]: [f32; 3]) -> Rgb {
        Rgb::from_srgb(match self {
            Self::Rgb => Srgb::new(a / 255.0, b / 255.0, c / 255.0),
            Self::Hsl => Srgb::from_color(Hsl::new(a, b / 100.0, c / 100.0)),
            Self::Oklch => within_gamut(Oklch::new(a / 100.0, b, c)),
        })
    }
}

/// Gives up chroma until sRGB can show the colour. Clipping the channels would shift its hue.
fn within_gamut(color: Oklch) -> Srgb {
    let unchanged = with_chroma(color, color.chroma);
    if is_in_gamut(unchanged) {
        return unchanged;
    }
    let (mut low, mut high) = (0.0, color.chroma);
    for _ in 0..12 {
        let middle = f32::midpoint(low, high);
        if is_in_gamut(with_chroma(color, middle)) {
            low = middle;
        } else {
            high = middle;
        }
    }
    with_chroma(color, low)
}

fn with_chroma(color: Oklch, chroma: f32) -> Srgb {
    Srgb::from_color_unclamped(Oklch { chroma, ..color })
}

/// Allows for a little rounding.
fn is_in_gamut(color: Srgb) -> bool {
    let channels = [color.red, color.green, color.blue];
    channels
        .iter()
        .all(|channel| (-0.002..=1.002).contains(channel))
}

/// A family of colours that go with a given one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Tints,
    Shades,
    Harmonies,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Tints, Self::Shades, Self::Harmonies];
    pub const SIZE: usize = 7;

    pub const fn title(self) -> &'static str {
        match self {
            Self::Tints => "tints",
            Self::Shades => "shades",
            Self::Harmonies => "harmony",
        }
    }

    /// Even steps from `base` towards `end`, without those two.
    fn mixes(base: Rgb, end: Rgb) -> [Rgb; Self::SIZE] {
        std::array::from_fn(|step| base.mix(end, (step + 1) as f32 / (Self::SIZE + 1) as f32))
    }

    /// Each member, with the name of its relation to `base`.
    pub fn members(self, base: Rgb) -> [(Rgb, &'static str); Self::SIZE] {
        match self {
            Self::Tints => Self::mixes(base, Rgb::WHITE).map(|rgb| (rgb, "tint")),
            Self::Shades => Self::mixes(base, Rgb::BLACK).map(|rgb| (rgb, "shade")),
            Self::Harmonies => {
                let [hue, saturation, lightness] = Space::Hsl.coordinates(base);
                [
                    (30.0, "analogous"),
                    (120.0, "triadic"),
                    (150.0, "split complement"),
                    (180.0, "complement"),
                    (210.0, "split complement"),
                    (240.0, "triadic"),
                    (330.0, "analogous"),
                ]
                .map(|(turn, name)| (Space::Hsl.color([hue + turn, saturation, lightness]), name))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_survives_the_trip_through_each_space() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let rgb = Rgb::new(random.u8(..), random.u8(..), random.u8(..));
            for space in Space::ALL {
                assert_eq!(space.color(space.coordinates(rgb)), rgb, "{space:?}");
            }
        }
    }
}
