//! Colours as the eye compares them, in Oklab (Ottosson, 2020).

use std::sync::LazyLock;

use palette::convert::FromColorUnclamped;
use palette::{LinSrgb, Oklab, Srgb};

use crate::color::{Color, Rgb};

/// Below this chroma a colour is a grey, and its hue means nothing. The palest entry of the
/// palette that is not a grey has 0.04.
const GREY_CHROMA: f32 = 0.03;
/// How many degrees apart two colours may be, and still have the same hue.
const HUE_TOLERANCE: f32 = 30.0;

/// A colour's place in Oklab.
#[derive(Clone, Copy)]
pub struct Point(Oklab);

impl From<Rgb> for Point {
    fn from(Rgb { r, g, b }: Rgb) -> Self {
        let linear: LinSrgb = Srgb::new(r, g, b).into_linear();
        Self(Oklab::from_color_unclamped(linear))
    }
}

impl Point {
    /// Black and white are 1 apart, and about 0.02 is just noticeable.
    pub fn distance(self, other: Self) -> f32 {
        let (l, a, b) = (self.0 - other.0).into_components();
        (l * l + a * a + b * b).sqrt()
    }

    /// Whether both are greys, or both have about the same hue.
    pub fn has_hue_of(self, other: Self) -> bool {
        match (self.hue(), other.hue()) {
            (Some(one), Some(other)) => {
                let angle = (one - other).abs();
                angle.min(360.0 - angle) <= HUE_TOLERANCE
            }
            (None, None) => true,
            _ => false,
        }
    }

    /// In degrees. A grey has none.
    fn hue(self) -> Option<f32> {
        let Oklab { a, b, .. } = self.0;
        if a.hypot(b) < GREY_CHROMA {
            return None;
        }
        Some(b.atan2(a).to_degrees())
    }
}

/// The entries from 16 to 255 that have the hue of `rgb`, each with its distance, the nearest first.
pub fn entries_like(rgb: Rgb) -> Vec<(Color, f32)> {
    static ENTRIES: LazyLock<Vec<(Color, Point)>> = LazyLock::new(|| {
        let entries = (16..=255).map(Color::Indexed);
        entries.map(|entry| (entry, entry.rgb().into())).collect()
    });
    let wanted = Point::from(rgb);
    let mut entries = Vec::new();
    for &(entry, point) in ENTRIES.iter() {
        if point.has_hue_of(wanted) {
            entries.push((entry, point.distance(wanted)));
        }
    }
    entries.sort_by(|one, other| one.1.total_cmp(&other.1));
    entries
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Ottosson gives red as (0.628, 0.225, 0.126), and blue as (0.452, -0.032, -0.312).
    #[test]
    fn distances_and_hues_are_those_of_oklab() {
        let [red, blue] = [Rgb::new(255, 0, 0), Rgb::new(0, 0, 255)].map(Point::from);
        assert!((red.distance(blue) - 0.537).abs() < 0.001);
        assert!((red.hue().unwrap() - 29.2).abs() < 0.1);
        let greys = entries_like(Rgb::new(120, 122, 125));
        assert_eq!((greys.len(), greys[0].0), (30, Color::Indexed(243)));
    }
}
