//! Reading styles out of source code: escape sequences, zsh prompts, tput, tmux, ratatui and CSS.
//!
//! Each reader takes lower-case text, and passes over whatever is not its own.

use super::decode::{Reading, color};
use super::notation::{capability, ratatui_variant};
use super::{Attribute, Basic, Code, Color, Error, Layer, byte, names, sgr};

/// Reads `text` in the dialect that it is written in. False if it is written in none.
pub(super) fn read(text: &str, reading: &mut Reading) -> Result<bool, Error> {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    let sequences = || text.split('[').skip(1).filter_map(sequence);
    if has(&["%f{", "%k{", "%{"]) || matches!(text.trim(), "%b" | "%u" | "%b%u") {
        zsh(text, reading)?;
    } else if sequences().next().is_some() {
        for parameters in sequences() {
            sgr::read(parameters, reading)?;
        }
    } else if has(&["tput ", "setaf ", "setab "]) {
        tput(text, reading)?;
    } else if has(&["#[", "fg=", "bg="]) {
        tmux(text, reading)?;
    } else if has(&["style::", "color::"]) {
        ratatui(text, reading)?;
    } else if has(&["color:", "background:", "font-", "opacity:", "text-decoration:"]) {
        css(text, reading)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// The parameters of the sequence whose `[` stood just before `text`. How its escape byte was
/// spelt does not matter, so every spelling is understood.
fn sequence(text: &str) -> Option<&str> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != ';' && c != ':')?;
    let (parameters, rest) = text.split_at(end);
    let after = rest.strip_prefix('m')?;
    let is_a_word = parameters.is_empty() && after.starts_with(char::is_alphabetic);
    (!is_a_word).then_some(parameters)
}

fn zsh(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.replace("%%", "");
    let mut colors_ended = false;
    for escape in text.split('%').skip(1) {
        let Some((letter, rest)) = escape.split_at_checked(1) else { continue };
        let argument = rest.strip_prefix('{').and_then(|rest| rest.split('}').next());
        match (letter, argument) {
            ("f", Some(name)) => reading.code(Code::Color(Layer::Foreground, color(name)?)),
            ("k", Some(name)) => reading.code(Code::Color(Layer::Background, color(name)?)),
            // With the case gone, `%B` and `%b` look alike. After a `%f`, it is the end that is meant.
            ("f" | "k", None) => colors_ended = true,
            ("b", _) if !colors_ended => reading.code(Code::Attribute(Attribute::Bold)),
            ("u", _) if !colors_ended => reading.code(Code::Attribute(Attribute::Underline)),
            ("{", _) => {
                for parameters in rest.split('[').skip(1).filter_map(sequence) {
                    sgr::read(parameters, reading)?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn tput(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut words = words(text);
    let mut previous = "";
    while let Some(word) = words.next() {
        let attribute = Attribute::ALL.iter().find(|&&attribute| capability(attribute) == word);
        let mut index = || byte("index", words.next().unwrap_or_default()).map(Color::Indexed);
        match (word, attribute) {
            ("setaf", _) => reading.code(Code::Color(Layer::Foreground, index()?)),
            ("setab", _) => reading.code(Code::Color(Layer::Background, index()?)),
            ("sgr0", _) => reading.code(Code::Reset),
            (_, Some(&attribute)) if previous == "tput" => reading.code(Code::Attribute(attribute)),
            _ => {}
        }
        previous = word;
    }
    Ok(())
}

fn tmux(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.replace("##", "");
    let mut styles: Vec<_> = text.split("#[").skip(1).filter_map(|s| s.split(']').next()).collect();
    if styles.is_empty() {
        styles.push(&text);
    }
    for item in styles.iter().flat_map(|style| style.split([',', ' ', '"', '\''])) {
        match item.split_once('=') {
            Some((_, "default" | "terminal")) => {}
            Some(("fg", name)) => reading.code(Code::Color(Layer::Foreground, color(name)?)),
            Some(("bg", name)) => reading.code(Code::Color(Layer::Background, color(name)?)),
            None if item == "default" => reading.code(Code::Reset),
            _ => reading.instruction(item),
        }
    }
    Ok(())
}

fn ratatui(text: &str, reading: &mut Reading) -> Result<(), Error> {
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
                    "rgb" => super::Rgb::from_channels([next(), next(), next()])?.into(),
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

fn css(text: &str, reading: &mut Reading) -> Result<(), Error> {
    for (property, value) in text.split([';', '}']).filter_map(|d| d.split_once(':')) {
        let property = property.rsplit([' ', '{', '"', '\n', '\t']).find(|word| !word.is_empty());
        let value = value.split(['!', '>']).next().unwrap_or(value);
        let css_color =
            || names::css_color(super::decode::unwrapped(value)).or_else(|_| color(value));
        match property.unwrap_or_default() {
            "background" | "background-color" => {
                reading.code(Code::Color(Layer::Background, css_color()?));
            }
            "opacity" => reading.code(Code::Attribute(Attribute::Dim)),
            property if property.ends_with("color") => {
                reading.code(Code::Color(Layer::Foreground, css_color()?));
            }
            _ => {
                for word in words(&value.replace("line-through", "strikethrough")) {
                    reading.instruction(word);
                }
            }
        }
    }
    Ok(())
}
