//! Single instructions to the terminal, and the style that they add up to.

use std::fmt;

use super::{Color, Rgb};
use crate::choice::choices;

choices! {
    /// A way to show text, other than its colours.
    #[non_exhaustive]
    pub enum Attribute("attribute") {
        /// SGR 1.
        Bold = "bold",
        /// SGR 2.
        Dim = "dim",
        /// SGR 3.
        Italic = "italic" | "italics",
        /// SGR 4.
        Underline = "underline" | "uline" | "underscore" | "underlined",
        /// SGR 7: foreground and background change places.
        Reverse = "reverse" | "reversed",
        /// SGR 9.
        Strikethrough = "strikethrough" | "crossed_out",
    }
}

impl Attribute {
    /// The SGR parameter that turns it on.
    pub(super) const fn parameter(self) -> u16 {
        match self {
            Self::Bold => 1,
            Self::Dim => 2,
            Self::Italic => 3,
            Self::Underline => 4,
            Self::Reverse => 7,
            Self::Strikethrough => 9,
        }
    }
}

/// Where a colour goes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Layer {
    /// The text itself.
    #[default]
    Foreground,
    /// The cells behind the text.
    Background,
}

impl Layer {
    /// The layer that this one is read against.
    pub const fn other(self) -> Self {
        match self {
            Self::Foreground => Self::Background,
            Self::Background => Self::Foreground,
        }
    }
}

impl fmt::Display for Layer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Foreground => "foreground",
            Self::Background => "background",
        })
    }
}

/// One instruction to the terminal. It displays as its SGR parameters, and parses from a name
/// such as `red`, `color42`, `bg_azure1`, `bold` or `reset`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Code {
    /// Sets the colour of a layer.
    Color(Layer, Color),
    /// Turns an attribute on.
    Attribute(Attribute),
    /// Returns to the terminal's defaults.
    Reset,
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (base, color) = match *self {
            Self::Reset => return f.write_str("0"),
            Self::Attribute(attribute) => return write!(f, "{}", attribute.parameter()),
            Self::Color(Layer::Foreground, color) => (30, color),
            Self::Color(Layer::Background, color) => (40, color),
        };
        match color {
            Color::Basic(basic) if basic.index() < 8 => write!(f, "{}", base + basic.index()),
            Color::Basic(basic) => write!(f, "{}", base + 60 + basic.index() - 8),
            Color::Indexed(index) => write!(f, "{};5;{index}", base + 8),
            Color::Rgb(Rgb { r, g, b }) => write!(f, "{};2;{r};{g};{b}", base + 8),
        }
    }
}

/// Colours and attributes together. The default is the terminal's own look.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Style {
    /// The colour of the text.
    pub foreground: Option<Color>,
    /// The colour behind the text.
    pub background: Option<Color>,
    attributes: u8,
}

impl Style {
    /// This style after one more instruction.
    #[must_use]
    pub fn with(mut self, code: Code) -> Self {
        match code {
            Code::Color(layer, color) => self.set_color(layer, Some(color)),
            Code::Attribute(attribute) => self.set(attribute, true),
            Code::Reset => self = Self::default(),
        }
        self
    }

    /// The colour of a layer, unless the terminal's own shows there.
    pub const fn color(self, layer: Layer) -> Option<Color> {
        match layer {
            Layer::Foreground => self.foreground,
            Layer::Background => self.background,
        }
    }

    /// Gives a layer a colour, or takes its colour away.
    pub const fn set_color(&mut self, layer: Layer, color: Option<Color>) {
        match layer {
            Layer::Foreground => self.foreground = color,
            Layer::Background => self.background = color,
        }
    }

    /// The foreground, or else the background: the colour that stands for the whole style.
    pub fn main_color(self) -> Option<(Layer, Color)> {
        [Layer::Foreground, Layer::Background]
            .into_iter()
            .find_map(|layer| Some((layer, self.color(layer)?)))
    }

    /// Whether an attribute is on.
    pub const fn has(self, attribute: Attribute) -> bool {
        self.attributes & (1 << attribute as u8) != 0
    }

    /// Turns an attribute on or off.
    #[expect(clippy::fn_params_excessive_bools, reason = "the value that is set")]
    pub const fn set(&mut self, attribute: Attribute, on: bool) {
        let bit = 1 << attribute as u8;
        self.attributes = if on {
            self.attributes | bit
        } else {
            self.attributes & !bit
        };
    }

    /// The instructions that make up the style: attributes, foreground, background.
    pub fn codes(self) -> impl Iterator<Item = Code> {
        let attributes = Attribute::ALL.iter().copied().filter(move |&a| self.has(a));
        let colors = [Layer::Foreground, Layer::Background]
            .into_iter()
            .filter_map(move |layer| Some(Code::Color(layer, self.color(layer)?)));
        attributes.map(Code::Attribute).chain(colors)
    }

    /// Its SGR parameters, such as `1;38;5;208`. Those of the default style are `0`.
    pub fn sgr(self) -> String {
        let codes: Vec<_> = self.codes().map(|code| code.to_string()).collect();
        if codes.is_empty() {
            Code::Reset.to_string()
        } else {
            codes.join(";")
        }
    }
}

impl From<Code> for Style {
    fn from(code: Code) -> Self {
        Self::default().with(code)
    }
}
