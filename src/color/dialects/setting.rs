//! A line that sets something to a colour, in whatever language: `accent = "#ff8700" # warm`.

use super::words;
use crate::color::literal::{color, literals, unwrapped};
use crate::color::reading::Reading;
use crate::color::{Code, Color, Error, Layer, is_number, names};

/// Whose names a line uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    /// `red` is `#ff0000`.
    Css,
    /// `red` is the terminal's red.
    Terminal,
}

impl Names {
    fn color(self, name: &str) -> Option<Color> {
        if self == Self::Css
            && let Ok(color) = names::css_color(name)
        {
            return Some(color);
        }
        names::color(name).ok()
    }
}

/// The colours of a value: those that are spelt in figures, or else those that are named.
pub fn colors_in(value: &str, names: Names) -> Result<Vec<Color>, Error> {
    let literals = literals(value);
    if literals.is_empty() {
        let words = value.split([' ', ',']).map(unwrapped);
        return Ok(words.filter_map(|word| names.color(word)).collect());
    }
    literals
        .into_iter()
        .map(|span| color(&value[span]))
        .collect()
}

/// Whether `text` has the shape of `key = value` or `key: value`.
pub fn is_setting(text: &str) -> bool {
    let key = text
        .split_once(['=', ':'])
        .map_or("", |(key, _)| unwrapped(key));
    key.contains(char::is_alphabetic) && !matches!(key, "css" | "rgb" | "rgba" | "rgbi")
}

/// Reads the colour or the style that a line sets. A line without one reads as nothing.
pub fn read(line: &str, reading: &mut Reading) -> Result<(), Error> {
    let line = without_comment(line);
    let first_literal = literals(line).first().map(|span| span.start);
    let separator = line[..first_literal.unwrap_or(line.len())].find(['=', ':']);
    let Some(value_start) = separator.or(first_literal).or_else(|| line.rfind(' ')) else {
        return Ok(());
    };
    let (key, value) = line.split_at(value_start);
    let is_css = value.starts_with(':') && (line.ends_with(';') || key.contains(['*', '.']));
    let names = if is_css { Names::Css } else { Names::Terminal };
    let is_about_color = key_words(key).any(names_a_color);
    let mut layer = key_words(key).find_map(key_layer).unwrap_or_default();

    // A literal such as `#f80` is always a colour. A word or a number is a colour only in a style.
    let is_style = words(value).all(|word| is_style_word(word, names));
    let reads_words = is_about_color || is_style && separator.is_some();
    let takes_an_index = key_words(key).last().is_some_and(is_color_word);
    let mut reads_number = takes_an_index && words(value).count() == 1;
    for word in key_words(key).filter(|word| names::instruction(word).is_some()) {
        reading.skip(word);
    }
    // Without a separator, the words before the colour are not a key.
    if separator.is_none() && !unwrapped(key).is_empty() {
        reading.leave_out(key.trim());
    }
    let mut taken = Vec::new();
    for token in tokens(value) {
        if let Token::Word(word) = token
            && !(reads_words && is_style_word(word, names))
        {
            reading.leave_out(word);
        }
        let found = match token {
            Token::Literal(text) => Some(color(text)?),
            Token::Word(word) if is_number(word) && reads_number => Some(color(word)?),
            Token::Word(word) if is_number(word) => None,
            Token::Word(word) => {
                reads_number = layer_of(word).is_some();
                layer = layer_of(word).unwrap_or(layer);
                if reads_words {
                    reading.instruction(word);
                } else if names::instruction(word).is_some() {
                    reading.skip(word);
                }
                if reads_words { names.color(word) } else { None }
            }
        };
        let Some(found) = found else { continue };
        if taken.contains(&layer) {
            return Err(Error::SeveralColors(line.to_owned()));
        }
        taken.push(layer);
        reads_number = false;
        reading.code(Code::Color(layer, found));
    }
    Ok(())
}

/// A piece of a value.
enum Token<'a> {
    Literal(&'a str),
    Word(&'a str),
}

fn tokens(value: &str) -> Vec<Token<'_>> {
    // `bright-red` is one name.
    fn words_of(text: &str) -> impl Iterator<Item = Token<'_>> {
        let words = text.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '-' | '.'));
        words.filter(|word| !word.is_empty()).map(Token::Word)
    }
    let mut tokens = Vec::new();
    let mut end = 0;
    for span in literals(value) {
        tokens.extend(words_of(&value[end..span.start]));
        end = span.end;
        tokens.push(Token::Literal(&value[span]));
    }
    tokens.extend(words_of(&value[end..]));
    tokens
}

fn without_comment(line: &str) -> &str {
    let line = line.trim();
    let starts = [" # ", "\t# ", " //", "/*", " -- ", " ! "]
        .iter()
        .filter_map(|mark| line.find(mark));
    let mut end = starts.filter(|&at| at > 0).min().unwrap_or(line.len());
    // After a quoted value, `#` starts a comment even without a space.
    if let Some(at) = line.find("\" #").or_else(|| line.find("' #")) {
        end = end.min(at + 1);
    }
    line[..end].trim_end()
}

fn key_words(key: &str) -> impl Iterator<Item = &str> {
    key.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn names_a_color(word: &str) -> bool {
    let properties = [
        "style", "border", "outline", "fill", "stroke", "shadow", "accent",
    ];
    is_color_word(word) || properties.contains(&word)
}

fn is_color_word(word: &str) -> bool {
    word.ends_with("color") || word.ends_with("colour") || key_layer(word).is_some()
}

fn key_layer(word: &str) -> Option<Layer> {
    if word == "on" { None } else { layer_of(word) }
}

fn layer_of(word: &str) -> Option<Layer> {
    match word {
        "fg" | "foreground" | "foregroundcolor" => Some(Layer::Foreground),
        "bg" | "background" | "backgroundcolor" | "bgcolor" | "on" => Some(Layer::Background),
        _ => None,
    }
}

fn is_style_word(word: &str, names: Names) -> bool {
    let joins = matches!(word, "modifiers" | "bright" | "true") || layer_of(word).is_some();
    let is_figures = word.chars().all(|c| c.is_ascii_hexdigit());
    joins || is_figures || names::instruction(word).is_some() || names.color(word).is_some()
}
