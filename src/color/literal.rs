//! One colour, as a name or in figures: hex, channels, a CSS function or an X11 specification.

use std::ops::Range;

use super::{Color, Error, Rgb, byte, css, is_number, names};

/// `text` without the spaces, quotes and punctuation that came along with it.
pub(super) fn unwrapped(text: &str) -> &str {
    let start = text.char_indices().find(|&(at, c)| {
        let signs_a_number = c == '-' && text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        c.is_alphanumeric() || c == '#' || signs_a_number
    });
    let text = &text[start.map_or(text.len(), |(at, _)| at)..];
    text.trim_end_matches(|c: char| !c.is_alphanumeric() && c != '%')
}

/// Reads one colour from lower-case text.
pub(super) fn color(text: &str) -> Result<Color, Error> {
    const HEX: &str = "3 or 6 hex digits, as in #f80 or #ff8700";
    if let Some(rgb) = from_unit_channels(text) {
        return Ok(rgb.into());
    }
    let text = unwrapped(text);
    if text.is_empty() {
        return Err(Error::Empty);
    }
    if let Some(name) = text.strip_prefix("css:") {
        return names::css_color(name.trim());
    }
    if let Some((form @ ("rgb" | "rgba" | "rgbi"), channels)) = text.split_once(':') {
        return from_x11(form, channels).map(Color::Rgb);
    }
    if let Some(packed) = Packed::new(text) {
        return Ok(packed.rgb().into());
    }
    if let Some(digits) = text.strip_prefix('#').or_else(|| text.strip_prefix("0x")) {
        let rgb = Rgb::from_hex(digits.trim());
        return rgb
            .map(Color::Rgb)
            .ok_or_else(|| Error::malformed(text, HEX));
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
    if is_hex && let Some(rgb) = Rgb::from_hex(text) {
        return Ok(rgb.into());
    }
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
        return names::color(text);
    }
    let numbers: Vec<_> = text
        .split([',', ' ', '\t'])
        .filter(|n| !n.is_empty())
        .collect();
    match numbers[..] {
        [digits] if digits.contains(|c: char| c.is_alphabetic()) => {
            Err(Error::malformed(text, HEX))
        }
        [index] => byte("index", index).map(Color::Indexed),
        [r, g, b] => Rgb::from_channels([r, g, b]).map(Color::Rgb),
        _ => Err(Error::malformed(text, "three channels, as in 255,135,0")),
    }
}

/// Where `text` spells a colour in a way that can mean nothing else.
pub(super) fn literals(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, _) in text.char_indices() {
        if found.last().is_some_and(|last| at < last.end) || text[..at].ends_with(is_in_word) {
            continue;
        }
        found.extend(literal_length(&text[at..]).map(|length| at..at + length));
    }
    found
}

/// The length of the literal that `text` starts with.
fn literal_length(text: &str) -> Option<usize> {
    for (prefix, lengths) in [("#", &[3, 4, 6, 8, 9, 12][..]), ("0x", &[6, 8])] {
        if text.starts_with(prefix) {
            let digits = &text[prefix.len()..word_end(text, prefix.len(), "_-")];
            let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
            let is_color = is_hex && lengths.contains(&digits.len());
            return is_color.then_some(prefix.len() + digits.len());
        }
    }
    let (name, rest) = text.split_at(word_end(text, 0, ""));
    if matches!(name, "rgb" | "rgba" | "rgbi") && rest.starts_with(':') {
        return Some(word_end(text, name.len() + 1, "/."));
    }
    let is_call = rest.starts_with('(') || name.is_empty() && rest.starts_with('[');
    if !is_call {
        return None;
    }
    let window = &text[..text.floor_char_boundary(LONGEST_CALL)];
    let call = &text[..=window.find([')', ']'])?];
    (css::FUNCTIONS.contains(&name) || from_unit_channels(call).is_some()).then_some(call.len())
}

/// Where the ASCII letters, digits and `also` characters end that start at `from`.
fn word_end(text: &str, from: usize, also: &str) -> usize {
    let length = text[from..].find(|c: char| !c.is_ascii_alphanumeric() && !also.contains(c));
    length.map_or(text.len(), |length| from + length)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

const LONGEST_CALL: usize = 200;

/// Channels from 0.0 to 1.0, as in `1.0, 0.53, 0` or `vec3(1., .5, 0.)`.
fn from_unit_channels(text: &str) -> Option<Rgb> {
    let (function, list) = text.split_once('(').unwrap_or(("", text));
    let is_other_space = ["hs", "hl", "hw", "lab", "lch"]
        .iter()
        .any(|name| function.contains(name));
    if is_other_space || function.contains(['=', ' ']) && !function.trim().is_empty() {
        return None;
    }
    let is_srgb = list.starts_with("srgb ");
    let words = list
        .trim_start_matches("srgb ")
        .split(|c| ",;/()[]{}\"' \t".contains(c));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let ([r, g, b] | [r, g, b, _]) = words[..] else {
        return None;
    };
    if !is_srgb && ![r, g, b].iter().any(|word| word.contains('.')) {
        return None;
    }
    Some(Rgb::new(
        unit_channel(r)?,
        unit_channel(g)?,
        unit_channel(b)?,
    ))
}

fn unit_channel(text: &str) -> Option<u8> {
    let share: f32 = text.trim_end_matches('f').parse().ok()?;
    if !(0.0..=1.0).contains(&share) {
        return None;
    }
    Some((share * 255.0).round() as u8)
}

/// `rgb:ff/87/00` with one to four digits a channel, or `rgbi:1/0.5/0`.
fn from_x11(form: &str, channels: &str) -> Result<Rgb, Error> {
    let read_channel = if form == "rgbi" {
        unit_channel
    } else {
        hex_channel
    };
    let values: Option<Vec<_>> = channels.split('/').map(read_channel).collect();
    match values.as_deref() {
        Some(&[r, g, b] | &[r, g, b, _]) => Ok(Rgb::new(r, g, b)),
        _ => Err(Error::malformed(
            channels,
            "three channels, as in rgb:ff/87/00",
        )),
    }
}

/// One to four hex digits, scaled to a byte.
fn hex_channel(digits: &str) -> Option<u8> {
    if digits.len() > 4 {
        return None;
    }
    let value = u16::from_str_radix(digits, 16).ok()?;
    let full = (1u32 << (4 * digits.len())) - 1;
    Some(((u32::from(value) * 255 + full / 2) / full) as u8)
}

/// Eight hex digits after `0x`. Android and Flutter put the alpha first, and others put it last.
pub(super) struct Packed([u8; 4]);

impl Packed {
    pub fn new(text: &str) -> Option<Self> {
        let digits = text.strip_prefix("0x").filter(|digits| digits.len() == 8)?;
        Some(Self(u32::from_str_radix(digits, 16).ok()?.to_be_bytes()))
    }

    /// Most colours are opaque, so an `ff` at one end only is taken for the alpha.
    fn has_alpha_last(&self) -> bool {
        self.0[3] == 0xff && self.0[0] != 0xff
    }

    fn rgb(&self) -> Rgb {
        let [a, b, c, d] = self.0;
        if self.has_alpha_last() {
            Rgb::new(a, b, c)
        } else {
            Rgb::new(b, c, d)
        }
    }

    /// How it was read, and what the other reading gives.
    pub fn remark(&self) -> String {
        let [a, b, c, d] = self.0;
        let start = "Eight digits after 0x were read as";
        if self.has_alpha_last() {
            format!(
                "{start} RGBA, with the alpha last. As ARGB they are {}.",
                Rgb::new(b, c, d)
            )
        } else {
            format!(
                "{start} ARGB, with the alpha first. As RGBA they are {}.",
                Rgb::new(a, b, c)
            )
        }
    }
}
