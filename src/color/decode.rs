//! From whatever people paste to a style, with an account of each part.

use super::{Code, Color, Error, Layer, Rgb, Style, byte, css, dialects, is_number, names, sgr};

/// What a pasted text turned out to mean.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The style that it turns on. Where it ends with a reset, the style before that.
    pub style: Style,
    /// Its instructions, in order.
    pub parts: Vec<Part>,
}

/// One instruction of a decoded text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The instruction as SGR parameters, such as `38;5;208`.
    pub code: String,
    /// What it does, in words.
    pub meaning: String,
}

/// Collects instructions as a terminal would follow them.
#[derive(Default)]
pub(super) struct Reading {
    current: Style,
    decoded: Decoded,
}

impl Reading {
    pub fn code(&mut self, code: Code) {
        let meaning = match code {
            Code::Reset => "reset".to_owned(),
            Code::Attribute(attribute) => attribute.to_string(),
            Code::Color(layer, Color::Basic(basic)) => format!("{layer} {basic}"),
            Code::Color(layer, Color::Indexed(index)) => format!("{layer} colour {index}"),
            Code::Color(layer, Color::Rgb(rgb)) => format!("{layer} {rgb}"),
        };
        self.note(code.to_string(), meaning, |style| *style = style.with(code));
        if code != Code::Reset {
            self.decoded.style = self.current;
        }
    }

    /// Follows the attribute or the reset that `word` names, if it names one.
    pub fn instruction(&mut self, word: &str) {
        if let Some(code) = names::instruction(word) {
            self.code(code);
        }
    }

    /// An instruction that turns something off, or that a [`Style`] has no room for.
    pub fn note(&mut self, code: String, meaning: String, change: impl FnOnce(&mut Style)) {
        change(&mut self.current);
        self.decoded.parts.push(Part { code, meaning });
    }
}

/// Reads a colour or a style in any spelling, whatever its case and the punctuation around it.
///
/// Up to three digits are a palette index. A bare name is ex_aequo's, or else that of CSS, which
/// `css:` in front forces. `bg_` in front of a colour makes it the background.
///
/// ```
/// use aequo::color::{Rgb, decode};
///
/// for text in ["#FF8700;", "255, 135, 0", "Dark Orange", r"'\033[1;38:5:208m'", "%F{208}"] {
///     let color = decode(text)?.style.foreground;
///     assert_eq!(color.map(|color| color.rgb()), Some(Rgb::new(255, 135, 0)));
/// }
/// # Ok::<(), aequo::color::Error>(())
/// ```
pub fn decode(text: &str) -> Result<Decoded, Error> {
    let text = text.to_lowercase();
    let mut reading = Reading::default();
    if !dialects::read(&text, &mut reading)? {
        read_bare(unwrapped(&text), &mut reading)?;
    }
    Ok(reading.decoded)
}

/// `text` without the spaces, quotes and punctuation that came along with it.
pub(super) fn unwrapped(text: &str) -> &str {
    let start = text.char_indices().find(|&(at, c)| {
        let signs_a_number = c == '-' && text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        c.is_alphanumeric() || c == '#' || signs_a_number
    });
    let text = &text[start.map_or(text.len(), |(at, _)| at)..];
    text.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '%')
}

fn read_bare(text: &str, reading: &mut Reading) -> Result<(), Error> {
    // One entry of `LS_COLORS`, such as `di=01;34`.
    if let Some((_, value)) = text.split_once('=').filter(|(_, value)| sgr::is_parameters(value)) {
        return sgr::read(value, reading);
    }
    let parameters = text.strip_suffix('m').unwrap_or(text).replace(' ', "");
    if sgr::is_parameters(&parameters) && (text.contains([';', ':']) || text.ends_with('m')) {
        return match parameters.split(';').collect::<Vec<_>>()[..] {
            // `255;135;0` is no SGR, but it is plain what it means.
            [r, g, b] if !sgr::is_plausible(&[r, g, b]) => {
                let rgb = Rgb::from_channels([r, g, b])?;
                reading.code(Code::Color(Layer::Foreground, rgb.into()));
                Ok(())
            }
            _ => sgr::read(&parameters, reading),
        };
    }
    let (layer, rest) = names::split_layer(text);
    let code = names::instruction(text).map_or_else(|| Ok(Code::Color(layer, color(rest)?)), Ok);
    code.map(|code| reading.code(code))
}

/// Reads one colour from lower-case text.
pub(super) fn color(text: &str) -> Result<Color, Error> {
    const HEX: &str = "3 or 6 hex digits, as in #f80 or #ff8700";
    let text = unwrapped(text);
    if text.is_empty() {
        return Err(Error::Empty);
    }
    if let Some(name) = text.strip_prefix("css:") {
        return names::css_color(name.trim());
    }
    if let Some(digits) = text.strip_prefix('#').or_else(|| text.strip_prefix("0x")) {
        let rgb = Rgb::from_hex(digits.trim());
        return rgb.map(Color::Rgb).ok_or_else(|| Error::malformed(text, HEX));
    }
    if let Some((function, arguments)) = text.split_once('(') {
        return match function.trim() {
            "color" | "colour" if is_number(arguments) => color(arguments),
            function => css::function(function, arguments).map(Color::Rgb),
        };
    }
    let is_hex = match text.len() {
        3 => !is_number(text),
        len => len == 6 || len == 8 && !is_number(text),
    };
    if let Some(rgb) = Rgb::from_hex(text).filter(|_| is_hex) {
        return Ok(rgb.into());
    }
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        return names::color(text);
    }
    let numbers: Vec<_> = text.split([',', ' ', '\t']).filter(|n| !n.is_empty()).collect();
    match numbers[..] {
        [digits] if digits.contains(|c: char| c.is_alphabetic()) => {
            Err(Error::malformed(text, HEX))
        }
        [index] => byte("index", index).map(Color::Indexed),
        [r, g, b] => Rgb::from_channels([r, g, b]).map(Color::Rgb),
        _ => Err(Error::malformed(text, "three channels, as in 255,135,0")),
    }
}
