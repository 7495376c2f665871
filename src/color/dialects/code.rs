//! The spellings of libraries: ratatui, colorama and Lip Gloss.

use super::words;
use crate::color::literal::{color, unwrapped};
use crate::color::notation::ratatui_variant;
use crate::color::reading::Reading;
use crate::color::{Attribute, Basic, Code, Color, Error, Layer, Rgb, byte};

pub fn ratatui(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.rfind("style::").map_or(text, |start| &text[start..]);
    let mut words = words(text);
    let mut layer = Layer::Foreground;
    while let Some(word) = words.next() {
        let mut next = || words.next().unwrap_or_default();
        match word {
            "fg" => layer = Layer::Foreground,
            "bg" => layer = Layer::Background,
            "color" => {
                let color = match next() {
                    "indexed" => Color::Indexed(byte("index", next())?),
                    "rgb" => Rgb::from_channels([next(), next(), next()])?.into(),
                    variant => Basic::ALL
                        .iter()
                        .find(|&&basic| ratatui_variant(basic).eq_ignore_ascii_case(variant))
                        .map(|&basic| Color::Basic(basic))
                        .ok_or_else(|| Error::malformed(variant, "a variant of ratatui's Color"))?,
                };
                reading.code(Code::Color(layer, color));
            }
            _ => reading.instruction(word),
        }
    }
    Ok(())
}

/// `Fore.RED`, `Back.LIGHTBLUE_EX` and `Style.BRIGHT`.
pub fn colorama(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let words: Vec<_> = words(text).collect();
    for pair in words
        .windows(2)
        .filter(|pair| text.contains(&pair.join(".")))
    {
        match (pair[0], pair[1]) {
            ("fore" | "back", "reset") | ("style", "reset_all") => reading.code(Code::Reset),
            ("fore", name) => reading.code(Code::Color(Layer::Foreground, colorama_color(name)?)),
            ("back", name) => reading.code(Code::Color(Layer::Background, colorama_color(name)?)),
            ("style", "bright") => reading.code(Code::Attribute(Attribute::Bold)),
            ("style", "dim") => reading.code(Code::Attribute(Attribute::Dim)),
            _ => {}
        }
    }
    Ok(())
}

fn colorama_color(name: &str) -> Result<Color, Error> {
    let light = name
        .strip_prefix("light")
        .and_then(|rest| rest.strip_suffix("_ex"));
    let name = light.map_or(name.to_owned(), |color| format!("bright_{color}"));
    Ok(Color::Basic(name.parse()?))
}

/// `lipgloss.Color("205")`, or a chain such as `NewStyle().Bold(true).Background(lipgloss.Color("17"))`.
pub fn lipgloss(text: &str, reading: &mut Reading) -> Result<(), Error> {
    if text.contains("adaptivecolor") {
        return Err(Error::SeveralColors(text.trim().to_owned()));
    }
    let mut layer = Layer::Foreground;
    // Each piece ends with the name of a call, and the next starts with its argument.
    let pieces: Vec<_> = text.split('(').collect();
    for pair in pieces.windows(2) {
        let call = words(pair[0]).last().unwrap_or_default();
        let argument = unwrapped(pair[1].split(')').next().unwrap_or_default());
        match (call, argument) {
            ("color" | "ansicolor", _) if reading.style().color(layer).is_some() => {
                return Err(Error::SeveralColors(text.trim().to_owned()));
            }
            ("color" | "ansicolor", _) => reading.code(Code::Color(layer, color(argument)?)),
            ("foreground" | "background", _) if !argument.ends_with("color") => {
                reading.skip(argument);
            }
            ("foreground", _) => layer = Layer::Foreground,
            ("background", _) => layer = Layer::Background,
            ("faint", "true") => reading.code(Code::Attribute(Attribute::Dim)),
            (_, "true") => reading.instruction(call),
            _ => {}
        }
    }
    Ok(())
}
