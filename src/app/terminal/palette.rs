//! The eighteen colours that a terminal's theme decides.

use crate::color::{Attribute, Basic, Color, Rgb, Style};

/// How far dim text is moved towards its background. Terminals take a third to a half.
const DIMMING: f32 = 0.4;

/// As much of a theme as is known. For the rest, xterm's entries on a dark background stand in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Palette {
    pub foreground: Option<Rgb>,
    pub background: Option<Rgb>,
    pub colors: [Option<Rgb>; 16],
}

/// One of a palette's colours.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Foreground,
    Background,
    Entry(Basic),
}

impl Palette {
    pub fn set(&mut self, slot: Slot, rgb: Rgb) {
        match slot {
            Slot::Foreground => self.foreground = Some(rgb),
            Slot::Background => self.background = Some(rgb),
            Slot::Entry(basic) => self.colors[usize::from(basic.index())] = Some(rgb),
        }
    }

    /// The value of an entry from 0 to 15, if that is known.
    pub fn entry(&self, color: Color) -> Option<Rgb> {
        *self.colors.get(usize::from(color.index()?))?
    }

    pub fn rgb(&self, color: Color) -> Rgb {
        self.entry(color).unwrap_or_else(|| color.rgb())
    }

    pub fn background(&self) -> Rgb {
        self.background.unwrap_or(Rgb::BLACK)
    }

    pub fn foreground(&self) -> Rgb {
        let usual = if self.is_light() {
            Rgb::BLACK
        } else {
            Color::Basic(Basic::White).rgb()
        };
        self.foreground.unwrap_or(usual)
    }

    /// The colours of a style's text and of what is behind it, with reverse and dim worked out.
    pub fn colors_of(&self, style: Style) -> (Rgb, Rgb) {
        let mut text = style
            .foreground
            .map_or(self.foreground(), |color| self.rgb(color));
        let mut behind = style
            .background
            .map_or(self.background(), |color| self.rgb(color));
        if style.has(Attribute::Reverse) {
            std::mem::swap(&mut text, &mut behind);
        }
        if style.has(Attribute::Dim) {
            text = text.mix(behind, DIMMING);
        }
        (text, behind)
    }

    pub fn is_light(&self) -> bool {
        self.background().contrast(Rgb::BLACK) > self.background().contrast(Rgb::WHITE)
    }
}

/// A colour as a theme file or a terminal writes it.
pub fn parse_rgb(text: &str) -> Option<Rgb> {
    let text = text.trim().trim_matches(['"', '\'']);
    let is_bare_hex = text.len() == 6 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
    // The built-in schemes are written so, and the decoder would take a millisecond of each start for them.
    if is_bare_hex {
        let [_, r, g, b] = u32::from_str_radix(text, 16).ok()?.to_be_bytes();
        return Some(Rgb::new(r, g, b));
    }
    // A name is X11's, which CSS has taken over.
    let is_name = text.chars().all(|c| c.is_alphabetic() || c == ' ');
    let prefix = if is_name { "css:" } else { "" };
    match crate::color::decode(&format!("{prefix}{text}"))
        .ok()?
        .style
        .foreground?
    {
        Color::Rgb(rgb) => Some(rgb),
        _ => None,
    }
}
