//! How far apart two colours are to the eye: difference, nearest palette entry, contrast.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use palette::color_difference::{Ciede2000, Wcag21RelativeContrast};
use palette::{FromColor, Lab, Mix, Oklab, Srgb};

use super::{Basic, Color, Rgb};

static PALETTE: LazyLock<Vec<Lab>> = LazyLock::new(|| {
    (0..=255)
        .map(|index| Color::Indexed(index).rgb().lab())
        .collect()
});

impl Rgb {
    fn lab(self) -> Lab {
        // Converting from bytes uses a table, where floats would need a power.
        Lab::from_color(Srgb::new(self.r, self.g, self.b).into_linear::<f32>())
    }

    /// The CIEDE2000 difference (CIE 142-2001) under D65. About 1 is just noticeable.
    pub fn difference(self, other: Self) -> f32 {
        self.lab().difference(other.lab())
    }

    fn nearest_among(self, indexes: RangeInclusive<u8>) -> u8 {
        // CIEDE2000 is slow, and never less than the gap in lightness over its weight S_L.
        const GREATEST_WEIGHT: f32 = 1.75;
        let lab = self.lab();
        let mut candidates = Vec::new();
        for index in indexes {
            let entry = PALETTE[usize::from(index)];
            candidates.push(((lab.l - entry.l).abs(), index, entry));
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut nearest = 0;
        let mut least_difference = f32::INFINITY;
        for (lightness_gap, index, entry) in candidates {
            if lightness_gap > least_difference * GREATEST_WEIGHT {
                break;
            }
            let difference = lab.difference(entry);
            if difference < least_difference {
                nearest = index;
                least_difference = difference;
            }
        }
        nearest
    }

    /// The nearest of the palette entries 16–255, which no theme changes, by CIEDE2000.
    pub fn nearest_256(self) -> u8 {
        self.nearest_among(16..=255)
    }

    /// The nearest of the sixteen basic colours, by CIEDE2000 on their nominal values.
    pub fn nearest_16(self) -> Basic {
        Basic::ALL[usize::from(self.nearest_among(0..=15))]
    }

    /// The contrast between two colours, as WCAG 2.1 defines it.
    pub fn contrast(self, other: Self) -> Contrast {
        Contrast(self.srgb().relative_contrast(other.srgb()))
    }
}

impl Color {
    /// The nearest colour whose contrast with `against` reaches `verdict`, if there is one.
    /// For a palette entry, the result is a palette entry too.
    pub fn nearest_passing(self, against: Rgb, verdict: Verdict) -> Option<Self> {
        let passes = |color: &Self| color.rgb().contrast(against).verdict() >= verdict;
        if passes(&self) {
            return Some(self);
        }
        let rgb = self.rgb();
        let candidates: Vec<Self> = if self.index().is_some() {
            (16..=255).map(Self::Indexed).filter(passes).collect()
        } else {
            // Contrast depends on lightness alone, so the colour is mixed with black or with white.
            let mut mixed = Vec::new();
            for end in [Rgb::BLACK, Rgb::WHITE] {
                let mut steps =
                    (0..=255u8).map(|step| rgb.mix(end, f32::from(step) / 255.0).into());
                mixed.extend(steps.find(passes));
            }
            mixed
        };
        let differences = candidates.into_iter().map(|c| (c, rgb.difference(c.rgb())));
        differences
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(color, _)| color)
    }
}

impl Rgb {
    /// The colour that lies `share` of the way to `other`, in Oklab.
    pub(crate) fn mix(self, other: Self, share: f32) -> Self {
        let [from, to] = [self, other].map(|rgb| Oklab::from_color(rgb.srgb()));
        Self::from_srgb(Srgb::from_color(from.mix(to, share)))
    }
}

/// A WCAG contrast ratio, from 1 to 21. It displays as `4.54:1`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Contrast(f32);

impl Contrast {
    /// The ratio as a number.
    pub const fn ratio(self) -> f32 {
        self.0
    }

    /// The level that text with this contrast meets.
    pub fn verdict(self) -> Verdict {
        match self.0 {
            7.0.. => Verdict::Aaa,
            4.5.. => Verdict::Aa,
            3.0.. => Verdict::AaLarge,
            _ => Verdict::Fail,
        }
    }
}

impl fmt::Display for Contrast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // WCAG forbids rounding up to a threshold: 4.499 fails, and must not show as 4.50.
        let rounded = Self((self.0 * 100.0).round() / 100.0);
        let crosses = rounded.verdict() != self.verdict();
        write!(
            f,
            "{:.2}:1",
            if crosses { rounded.0 - 0.01 } else { rounded.0 }
        )
    }
}

/// A WCAG conformance level, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Below 3:1.
    Fail,
    /// From 3:1, which is enough for large text only.
    AaLarge,
    /// From 4.5:1.
    Aa,
    /// From 7:1.
    Aaa,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fail => "fails",
            Self::AaLarge => "large only",
            Self::Aa => "AA",
            Self::Aaa => "AAA",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Pairs 1, 7, 17 and 25 of the test data in Sharma, Wu and Dalal (2005).
    #[test]
    fn ciede2000_matches_the_published_pairs() {
        let pairs = [
            ((50.0, 2.6772, -79.7751), (50.0, 0.0, -82.7485), 2.0425),
            ((50.0, 0.0, 0.0), (50.0, -1.0, 2.0), 2.3669),
            ((50.0, 2.5, 0.0), (73.0, 25.0, -18.0), 27.1492),
            (
                (60.2574, -34.0099, 36.2677),
                (60.4626, -34.1751, 39.4387),
                1.2644,
            ),
        ];
        for (a, b, expected) in pairs {
            let [a, b]: [Lab; 2] = [a, b].map(Lab::from_components);
            assert!(
                (a.difference(b) - expected).abs() < 0.001,
                "{a:?} against {b:?}"
            );
        }
        assert!((Rgb::BLACK.difference(Rgb::WHITE) - 100.0).abs() < 0.01);
    }

    #[test]
    fn the_shortcut_finds_what_a_full_search_finds() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let rgb = Rgb::new(random.u8(..), random.u8(..), random.u8(..));
            let difference = |index| rgb.difference(Color::Indexed(index).rgb());
            let least = (16..=255).map(difference).fold(f32::INFINITY, f32::min);
            assert_eq!(difference(rgb.nearest_256()), least, "{rgb}");
        }
    }

    #[test]
    fn a_ratio_never_displays_as_a_threshold_that_it_misses() {
        assert_eq!(Contrast(4.499).to_string(), "4.49:1");
        assert_eq!(Contrast(4.478).to_string(), "4.48:1");
    }
}
