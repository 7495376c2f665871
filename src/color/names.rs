//! Names for colours and attributes: those of ex_aequo, and those of CSS that ex_aequo lacks.

use std::str::FromStr;

use super::{Attribute, Basic, Code, Color, Error, Layer, Rgb, byte, is_number};
use crate::UnknownName;

/// One `rrggbb name` a line, ordered by hue and then by lightness.
const TABLE: &str = include_str!("../../assets/color-names.txt");

/// The name of each colour that has one: the basic sixteen, ex_aequo's, and then those CSS names
/// that ex_aequo leaves free. `color0` to `color255` are understood too, but not listed.
pub fn names() -> impl Iterator<Item = (&'static str, Color)> {
    let taken: Vec<_> = builtin_names().map(|(name, _)| squeezed(name)).collect();
    let css = css_names().filter(move |(name, _)| !taken.iter().any(|taken| taken == name));
    builtin_names().chain(css)
}

fn builtin_names() -> impl Iterator<Item = (&'static str, Color)> {
    let basic = Basic::ALL
        .iter()
        .map(|&basic| (basic.name(), Color::Basic(basic)));
    basic.chain(TABLE.lines().filter_map(|line| {
        let (hex, name) = line.split_once(' ')?;
        Some((
            name,
            Rgb::from_packed(u32::from_str_radix(hex, 16).ok()?).into(),
        ))
    }))
}

fn unsorted_css_names() -> impl Iterator<Item = (&'static str, Color)> {
    palette::named::entries().map(|(name, c)| (name, Rgb::new(c.red, c.green, c.blue).into()))
}

fn css_names() -> impl Iterator<Item = (&'static str, Color)> {
    let mut names: Vec<_> = unsorted_css_names().collect();
    names.sort_unstable_by_key(|(name, _)| *name);
    names.into_iter()
}

/// A name without its case and separators, so that `Dark Orange` equals `dark_orange`.
fn squeezed(name: &str) -> String {
    letters(name).collect()
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars()
        .filter(|c| !matches!(c, ' ' | '-' | '_'))
        .map(|c| c.to_ascii_lowercase())
}

fn find(mut names: impl Iterator<Item = (&'static str, Color)>, wanted: &str) -> Option<Color> {
    names
        .find(|(name, _)| letters(name).eq(letters(wanted)))
        .map(|(_, color)| color)
}

/// The colour that CSS gives a name.
pub(super) fn css_color(name: &str) -> Result<Color, Error> {
    find(css_names(), name).ok_or_else(|| {
        UnknownName::new("CSS colour", name, css_names().map(|(name, _)| name)).into()
    })
}

/// The colour that a bare name means.
pub(super) fn color(name: &str) -> Result<Color, Error> {
    let plain = squeezed(name);
    let index = plain
        .strip_prefix("color")
        .or_else(|| plain.strip_prefix("colour"));
    if let Some(index) = index.filter(|index| is_number(index)) {
        return byte("index", index).map(Color::Indexed);
    }
    find(builtin_names(), &plain)
        .or_else(|| find(css_names(), &plain))
        .or_else(|| find(builtin_names(), &plain.replace("gray", "grey")))
        .or_else(|| find(builtin_names(), &plain.replace("grey", "gray")))
        .ok_or_else(|| {
            let instructions = Attribute::ALL.iter().map(|a| a.name()).chain(["reset"]);
            let known = names().map(|(name, _)| name).chain(instructions);
            UnknownName::new("colour", name, known).into()
        })
}

/// Takes a leading `bg_` off a colour.
pub(super) fn split_layer(text: &str) -> (Layer, &str) {
    match text.split_at_checked(3) {
        Some((prefix, rest)) if ["bg_", "bg-", "bg "].contains(&&*prefix.to_ascii_lowercase()) => {
            (Layer::Background, rest)
        }
        _ => (Layer::Foreground, text),
    }
}

/// The attribute or the reset that a name stands for.
pub(super) fn instruction(name: &str) -> Option<Code> {
    if name.eq_ignore_ascii_case("reset") {
        return Some(Code::Reset);
    }
    name.parse().ok().map(Code::Attribute)
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let (layer, rest) = split_layer(name);
        match instruction(name) {
            Some(code) => Ok(code),
            None => Ok(Self::Color(layer, color(rest)?)),
        }
    }
}

impl Color {
    /// A name for this colour: its own, or one whose RGB value is the same.
    pub fn name(self) -> Option<&'static str> {
        if let Some(basic) = self.index().and_then(Basic::from_index) {
            return Some(basic.name());
        }
        let rgb = Self::Rgb(self.rgb());
        let mut builtin = builtin_names().filter(|&(_, color)| color == rgb);
        if let Some((name, _)) = builtin.find(|(name, _)| color(name) == Ok(rgb)) {
            return Some(name);
        }
        // A CSS name is skipped if ex_aequo uses it for another colour.
        let css = unsorted_css_names().filter(|&(name, css)| css == rgb && color(name) == Ok(rgb));
        css.map(|(name, _)| name).min()
    }
}
