//! ex_aequo's `Color`: escape codes and text in one list.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::{self, Write};

use super::{Code, Layer, Rgb};

/// Text to show, or an instruction on how to show what follows.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Item<'a> {
    /// Text, passed on as it is.
    Text(Cow<'a, str>),
    /// An instruction, which becomes an escape sequence.
    Code(Code),
}

impl<'a> From<&'a str> for Item<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Item<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<Code> for Item<'_> {
    fn from(code: Code) -> Self {
        Self::Code(code)
    }
}

impl From<Rgb> for Item<'_> {
    fn from(rgb: Rgb) -> Self {
        Self::Code(Code::Color(Layer::Foreground, rgb.into()))
    }
}

/// Options of [`format()`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormatOptions {
    /// Ends the result with a reset.
    pub reset: bool,
}

impl FormatOptions {
    /// The options that end the result with a reset.
    pub const RESET: Self = Self { reset: true };
}

/// Whether escape codes are written or dropped. The free functions of this module ask the
/// environment each time; a `Painter` is told once.
///
/// ```
/// use aequo::color::{Code, FormatOptions, Item, Painter};
///
/// let sky = [Item::Code("azure1".parse()?), "The sky?".into()];
/// let painted = Painter::Color.format_to_string(sky.clone(), FormatOptions::RESET);
/// assert_eq!(painted, "\x1b[38;2;240;255;255mThe sky?\x1b[0m");
/// assert_eq!(Painter::Plain.format_to_string(sky, FormatOptions::RESET), "The sky?");
/// # Ok::<(), aequo::color::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Painter {
    /// Writes every code.
    Color,
    /// Drops every code, the reset too.
    Plain,
}

impl Painter {
    /// The painter for a value of `NO_COLOR`, which counts only when it is not empty.
    pub fn for_no_color(value: Option<&OsStr>) -> Self {
        if value.is_some_and(|value| !value.is_empty()) {
            Self::Plain
        } else {
            Self::Color
        }
    }

    /// The painter for this process's `NO_COLOR`.
    pub fn from_env() -> Self {
        Self::for_no_color(std::env::var_os("NO_COLOR").as_deref())
    }

    /// The escape sequence of one instruction.
    pub fn code(self, code: Code) -> String {
        match self {
            Self::Color => format!("\x1b[{code}m"),
            Self::Plain => String::new(),
        }
    }

    /// See [`format()`].
    pub fn format<'a>(
        self,
        items: impl IntoIterator<Item = impl Into<Item<'a>>>,
        options: FormatOptions,
    ) -> Vec<Cow<'a, str>> {
        let mut pieces = Vec::new();
        for item in items {
            match item.into() {
                Item::Text(text) => pieces.push(text),
                Item::Code(code) if self == Self::Color => pieces.push(self.code(code).into()),
                Item::Code(_) => {}
            }
        }
        if options.reset && self == Self::Color {
            pieces.push(self.code(Code::Reset).into());
        }
        pieces
    }

    /// See [`format_to_string`].
    pub fn format_to_string<'a>(
        self,
        items: impl IntoIterator<Item = impl Into<Item<'a>>>,
        options: FormatOptions,
    ) -> String {
        self.format(items, options).concat()
    }

    /// See [`putc`].
    pub fn putc<'a>(
        self,
        mut out: impl Write,
        items: impl IntoIterator<Item = impl Into<Item<'a>>>,
    ) -> io::Result<()> {
        writeln!(
            out,
            "{}",
            self.format_to_string(items, FormatOptions::default())
        )
    }
}

/// The sequence that sets a true-colour foreground. Empty under `NO_COLOR`.
pub fn rgb(r: u8, g: u8, b: u8) -> String {
    Painter::from_env().code(Code::Color(Layer::Foreground, Rgb::new(r, g, b).into()))
}

/// The sequence that returns to the terminal's defaults. Empty under `NO_COLOR`.
pub fn reset() -> String {
    Painter::from_env().code(Code::Reset)
}

/// Each item as the string to send. Under `NO_COLOR` only the text remains.
pub fn format<'a>(
    items: impl IntoIterator<Item = impl Into<Item<'a>>>,
    options: FormatOptions,
) -> Vec<Cow<'a, str>> {
    Painter::from_env().format(items, options)
}

/// [`format()`], joined into one string.
pub fn format_to_string<'a>(
    items: impl IntoIterator<Item = impl Into<Item<'a>>>,
    options: FormatOptions,
) -> String {
    Painter::from_env().format_to_string(items, options)
}

/// Writes the formatted items and a newline to `out`.
pub fn putc<'a>(
    out: impl Write,
    items: impl IntoIterator<Item = impl Into<Item<'a>>>,
) -> io::Result<()> {
    Painter::from_env().putc(out, items)
}
