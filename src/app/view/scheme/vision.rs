//! How colours look to people who lack one of the three kinds of cone.

use palette::{LinSrgb, Srgb};

use crate::choice::choices;
use crate::color::Rgb;

choices! {
    /// A kind of colour vision.
    #[derive(Default)]
    pub enum Vision("colour vision") {
        #[default]
        Typical = "typical",
        Deuteranopia = "deuteranopia",
        Protanopia = "protanopia",
        Tritanopia = "tritanopia",
    }
}

/// A map of linear sRGB, row by row.
type Matrix = [[f32; 3]; 3];

// Viénot, Brettel and Mollon (1999), as DaltonLens has worked them out for sRGB.
const PROTAN: Matrix = [
    [0.11238, 0.88762, 0.0],
    [0.11238, 0.88762, 0.0],
    [0.00401, -0.00401, 1.0],
];
const DEUTAN: Matrix = [
    [0.29275, 0.70725, 0.0],
    [0.29275, 0.70725, 0.0],
    [-0.02234, 0.02234, 1.0],
];
// Brettel, Viénot and Mollon (1997): one map for each side of the plane with this normal.
const TRITAN_NORMAL: [f32; 3] = [0.03901, -0.02788, -0.01113];
const TRITAN: [Matrix; 2] = [
    [
        [1.01277, 0.13548, -0.14826],
        [-0.01243, 0.86812, 0.14431],
        [0.07589, 0.805, 0.11911],
    ],
    [
        [0.93678, 0.18979, -0.12657],
        [0.06154, 0.81526, 0.1232],
        [-0.37562, 1.12767, 0.24796],
    ],
];

fn dot([r, g, b]: [f32; 3], color: LinSrgb) -> f32 {
    r * color.red + g * color.green + b * color.blue
}

impl Vision {
    /// Its name, with what it means.
    pub fn label(self) -> &'static str {
        match self {
            Self::Typical => "typical",
            Self::Deuteranopia => "deuteranopia (no green)",
            Self::Protanopia => "protanopia (no red)",
            Self::Tritanopia => "tritanopia (no blue)",
        }
    }

    pub fn simulate(self, rgb: Rgb) -> Rgb {
        let linear: LinSrgb = rgb.srgb().into_linear();
        let matrix = match self {
            Self::Typical => return rgb,
            Self::Protanopia => PROTAN,
            Self::Deuteranopia => DEUTAN,
            Self::Tritanopia => TRITAN[usize::from(dot(TRITAN_NORMAL, linear) < 0.0)],
        };
        let [r, g, b] = matrix.map(|row| dot(row, linear).clamp(0.0, 1.0));
        Rgb::from_srgb(Srgb::from_linear(LinSrgb::new(r, g, b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn greys_stay_and_the_lost_hues_fall_together() {
        let (grey, red) = (Rgb::new(90, 90, 90), Rgb::new(255, 0, 0));
        assert!(
            Vision::ALL
                .iter()
                .all(|vision| vision.simulate(grey) == grey)
        );
        // Without linear light, these would be far darker: #1d1d01 and #4b4b00.
        assert_eq!(Vision::Protanopia.simulate(red).to_string(), "#5e5e0d");
        assert_eq!(Vision::Deuteranopia.simulate(red).to_string(), "#939300");
        let Rgb { g, b, .. } = Vision::Tritanopia.simulate(Rgb::new(0, 255, 0));
        assert!(b > g, "green turns to a light blue");
    }
}
