//! The three ways in which a terminal is told a colour.

use std::fmt;

use super::{Error, byte};
use crate::choice::choices;

/// A colour in sRGB. It displays as `#rrggbb`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rgb {
    /// The red channel.
    pub r: u8,
    /// The green channel.
    pub g: u8,
    /// The blue channel.
    pub b: u8,
}

impl Rgb {
    /// `#000000`.
    pub const BLACK: Self = Self::new(0, 0, 0);
    /// `#ffffff`.
    pub const WHITE: Self = Self::new(255, 255, 255);

    /// The colour with these channels.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b }
    }

    pub(super) const fn from_packed(packed: u32) -> Self {
        let [_, r, g, b] = packed.to_be_bytes();
        Self { r, g, b }
    }

    /// Reads three decimal channels.
    pub(crate) fn from_channels([r, g, b]: [&str; 3]) -> Result<Self, Error> {
        Ok(Self::new(
            byte("red", r)?,
            byte("green", g)?,
            byte("blue", b)?,
        ))
    }

    /// Reads `rgb`, `rgba`, `rrggbb` or `rrggbbaa`. A terminal has no use for the alpha.
    pub(super) fn from_hex(digits: &str) -> Option<Self> {
        let nibbles = digits
            .chars()
            .map(|c| c.to_digit(16))
            .collect::<Option<Vec<_>>>()?;
        let packed = match nibbles[..] {
            [r, g, b] | [r, g, b, _] => (r << 16 | g << 8 | b) * 0x11,
            [r, s, g, h, b, c] | [r, s, g, h, b, c, _, _] => pack([r, s, g, h, b, c]),
            // X11 allows three and four digits a channel, of which the first two count here.
            [r, s, _, g, h, _, b, c, _] | [r, s, _, _, g, h, _, _, b, c, _, _] => {
                pack([r, s, g, h, b, c])
            }
            _ => return None,
        };
        Some(Self::from_packed(packed))
    }

    pub(crate) fn srgb(self) -> palette::Srgb {
        palette::Srgb::new(self.r, self.g, self.b).into_format()
    }

    /// The nearest 8-bit colour, with each channel clipped to the gamut.
    pub(crate) fn from_srgb(color: palette::Srgb) -> Self {
        let (r, g, b) = color.into_format().into_components();
        Self { r, g, b }
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)
    }
}

choices! {
    /// The sixteen colours that have codes of their own, 30–37 and 90–97.
    #[allow(missing_docs, reason = "the names say it all")]
    pub enum Basic("basic colour") {
        Black = "black",
        Red = "red",
        Green = "green",
        Yellow = "yellow",
        Blue = "blue",
        Magenta = "magenta",
        Cyan = "cyan",
        White = "white",
        BrightBlack = "bright_black",
        BrightRed = "bright_red",
        BrightGreen = "bright_green",
        BrightYellow = "bright_yellow",
        BrightBlue = "bright_blue",
        BrightMagenta = "bright_magenta",
        BrightCyan = "bright_cyan",
        BrightWhite = "bright_white",
    }
}

impl Basic {
    /// Its place in the palette, from 0 to 15.
    pub const fn index(self) -> u8 {
        self as u8
    }

    /// The basic colour at a palette index below 16.
    pub fn from_index(index: u8) -> Option<Self> {
        Self::ALL.get(usize::from(index)).copied()
    }
}

/// A colour, in the form in which it is sent to the terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Color {
    /// One of the sixteen that every colour terminal has: `31`.
    Basic(Basic),
    /// An entry of the 256-colour palette: `38;5;208`.
    Indexed(u8),
    /// A true colour: `38;2;255;135;0`.
    Rgb(Rgb),
}

impl Color {
    /// The palette index, if the colour was given as a palette entry.
    pub const fn index(self) -> Option<u8> {
        match self {
            Self::Basic(basic) => Some(basic.index()),
            Self::Indexed(index) => Some(index),
            Self::Rgb(_) => None,
        }
    }

    /// Whether the terminal's theme decides how it looks, as it does for entries 0–15.
    pub fn is_themed(self) -> bool {
        self.index().is_some_and(|index| index < 16)
    }

    /// Its RGB value. For a [themed](Self::is_themed) colour that is nominal: xterm's default.
    pub fn rgb(self) -> Rgb {
        match self {
            Self::Basic(basic) => palette_entry(basic.index()),
            Self::Indexed(index) => palette_entry(index),
            Self::Rgb(rgb) => rgb,
        }
    }
}

impl From<Rgb> for Color {
    fn from(rgb: Rgb) -> Self {
        Self::Rgb(rgb)
    }
}

/// Six hex digits as one number.
fn pack(digits: [u32; 6]) -> u32 {
    digits.iter().fold(0, |number, digit| number << 4 | digit)
}

fn palette_entry(index: u8) -> Rgb {
    const SYSTEM: [u32; 16] = [
        0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5, 0x7f7f7f,
        0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
    ];
    const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    match index {
        0..16 => Rgb::from_packed(SYSTEM[usize::from(index)]),
        16..232 => {
            let place = usize::from(index - 16);
            Rgb::new(
                CUBE_LEVELS[place / 36],
                CUBE_LEVELS[place / 6 % 6],
                CUBE_LEVELS[place % 6],
            )
        }
        232.. => {
            let grey = 8 + (index - 232) * 10;
            Rgb::new(grey, grey, grey)
        }
    }
}
