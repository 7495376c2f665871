//! Terminal colours: names, escape codes in both directions, nearest matches and contrast.
//!
//! A [`Color`] is one of the sixteen [`Basic`] colours, a palette entry, or an [`Rgb`] value. It
//! keeps that form, because each form has its own escape code. A [`Style`] is a foreground, a
//! background and some [`Attribute`]s, and is built from single [`Code`]s as a terminal would do it.
//!
//! [`Notation`] writes a style in the spelling of a shell, a language or a config file. [`decode`]
//! goes the other way, and reads all of those spellings and many more. Its [`Decoded`] result also
//! explains each part, and says where the text could have meant something else.
//!
//! [`format()`] and [`putc`] come from ex_aequo. They mix codes with text, and honour `NO_COLOR`.
//!
//! ```
//! use aequo::color::{Color, Notation, decode};
//!
//! let style = decode("colour208")?.style;
//! assert_eq!(style.foreground, Some(Color::Indexed(208)));
//! assert_eq!(Notation::Octal.sequence(style), r"\033[38;5;208m");
//! # Ok::<(), aequo::color::Error>(())
//! ```

mod css;
mod decode;
mod dialects;
mod literal;
mod measure;
mod names;
mod notation;
mod paint;
mod reading;
mod sgr;
mod style;
mod value;

pub use decode::decode;
pub use measure::{Contrast, Verdict};
pub use names::names;
pub use notation::Notation;
pub use paint::{FormatOptions, Item, Painter, format, format_to_string, putc, reset, rgb};
pub use reading::{Decoded, Part};
pub use style::{Attribute, Code, Layer, Style};
pub use value::{Basic, Color, Rgb};

/// Why a text names no colour.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There was nothing to read.
    #[error("no colour given; try 208, #ff8700 or dark_orange")]
    Empty,
    /// The text is a line of code or of a config file that sets no colour.
    #[error("there is no colour in `{0}`")]
    NoColor(String),
    /// The line holds more than one colour for the same layer.
    #[error("there are several colours in `{0}`; give one of them")]
    SeveralColors(String),
    /// The name is in none of the tables.
    #[error(transparent)]
    Unknown(#[from] crate::UnknownName),
    /// A number lies outside its range.
    #[error("{what} {value} is out of range: it runs from {min} to {max}")]
    #[non_exhaustive]
    OutOfRange {
        /// What the number stands for, such as "red".
        what: &'static str,
        /// The number as it was written.
        value: String,
        /// The least value allowed.
        min: i32,
        /// The greatest value allowed.
        max: i32,
    },
    /// The text starts like one spelling and does not follow it.
    #[error("cannot read `{text}`: expected {expected}")]
    #[non_exhaustive]
    Malformed {
        /// The part that could not be read.
        text: String,
        /// What would have been right.
        expected: &'static str,
    },
}

impl Error {
    fn malformed(text: &str, expected: &'static str) -> Self {
        Self::Malformed {
            text: text.to_owned(),
            expected,
        }
    }
}

/// Reads a channel or a palette index.
pub(crate) fn byte(what: &'static str, text: &str) -> Result<u8, Error> {
    let text = text.trim();
    text.parse().map_err(|_| {
        if is_number(text.strip_prefix('-').unwrap_or(text)) {
            Error::OutOfRange {
                what,
                value: text.to_owned(),
                min: 0,
                max: 255,
            }
        } else {
            Error::malformed(text, "a whole number from 0 to 255")
        }
    })
}

pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}
