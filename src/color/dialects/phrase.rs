//! Styles that are written as a row of words: those of starship, git, rich and fish, and chalk's chains.

use crate::color::literal::{color, literals, unwrapped};
use crate::color::reading::Reading;
use crate::color::{Basic, Code, Color, Error, Layer, names};

/// The attribute or the reset that a word names, in one of these dialects.
fn instruction(word: &str) -> Option<Code> {
    names::instruction(match word {
        "dimmed" | "faint" => "dim",
        "italics" => "italic",
        "ul" | "underlined" => "underline",
        "inverted" | "inverse" => "reverse",
        "strike" => "strikethrough",
        word => word,
    })
}

/// A colour by the names that these dialects have for the terminal's sixteen, or in any spelling.
fn terminal_color(name: &str) -> Result<Color, Error> {
    let basic_name = name.replace("purple", "magenta");
    let bright = basic_name
        .strip_prefix("bright")
        .or(basic_name.strip_prefix("br"))
        .or(basic_name.strip_suffix("bright"));
    let basic_name = match bright {
        Some(plain) => format!("bright_{}", plain.trim_start_matches(['-', '_'])),
        None => basic_name,
    };
    basic_name
        .parse()
        .map(Color::Basic)
        .or_else(|_| color(name))
}

/// The words of the value that `text` sets, or else all of its words.
fn value_words(text: &str) -> Vec<&str> {
    let value = text.split_once('=').map_or(text, |(_, value)| value).trim();
    let value = match value.strip_prefix(['"', '\'']) {
        Some(inside) => inside.split(['"', '\'']).next().unwrap_or(inside),
        None => value.split(" # ").next().unwrap_or(value),
    };
    value.split_whitespace().collect()
}

/// Whether it is like `bold fg:208 bg:17` or `italic red on white`.
pub fn is_phrase(text: &str) -> bool {
    let words = value_words(text);
    if words.iter().any(|word| has_layer(word)) {
        return true;
    }
    let is_row =
        words.len() > 1 && words.iter().all(|word| is_simple(word)) && starts_style(words[0]);
    let has_attribute = words.iter().any(|word| instruction(word).is_some());
    is_row && (has_attribute || words.contains(&"on"))
}

/// Whether a word is like `fg:208`.
fn has_layer(word: &str) -> bool {
    matches!(word.split_once(':'), Some(("fg" | "bg", name)) if !name.is_empty())
}

fn is_simple(word: &str) -> bool {
    word.chars()
        .all(|c| c.is_alphanumeric() || "#-_".contains(c))
}

fn starts_style(word: &str) -> bool {
    word == "on" || instruction(word).is_some() || terminal_color(word).is_ok()
}

pub fn phrase(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut layer = Layer::Foreground;
    let mut words = value_words(text).into_iter().peekable();
    while let Some(word) = words.next() {
        if let Some((prefix @ ("fg" | "bg"), name)) = word.split_once(':') {
            let layer = if prefix == "fg" {
                Layer::Foreground
            } else {
                Layer::Background
            };
            if name != "none" {
                read_color(layer, name, reading);
            }
        } else if word == "on" {
            layer = Layer::Background;
        } else if let Some(code) = instruction(word) {
            reading.code(code);
        } else if let Some(name) = words.peek().map(|next| format!("{word}_{next}"))
            && names::color(&name).is_ok()
        {
            // `dark orange` is one name.
            words.next();
            read_color(layer, &name, reading);
        } else {
            let has_foreground = layer == Layer::Foreground && reading.style().foreground.is_some();
            if has_foreground && terminal_color(word).is_ok() {
                reading.remark(format!("`{word}` was read as the background, as git does."));
                layer = Layer::Background;
            }
            read_color(layer, word, reading);
        }
    }
    if reading.is_empty() {
        return Err(Error::NoColor(text.trim().to_owned()));
    }
    Ok(())
}

/// What stands in each opening tag of rich's markup, such as `[bold green]done[/]`.
pub fn markup_tags(text: &str) -> impl Iterator<Item = &str> {
    let has_closing_tag = text.contains("[/");
    text.match_indices('[').filter_map(move |(at, _)| {
        let after = &text[at + 1..];
        let inside = &after[..after.find([']', '['])?];
        let first = inside.split_whitespace().next()?;
        // `#[bold]` is tmux's, and `[255 135 0]` is a list of channels.
        if text[..at].ends_with('#') || !first.starts_with(|c: char| c.is_alphabetic() || c == '#')
        {
            return None;
        }
        let is_tag = has_closing_tag || inside.trim().contains(' ');
        (is_tag && starts_style(first) && !inside.contains([',', '"', '\''])).then_some(inside)
    })
}

/// Reads the first tag of rich's markup, and names the others.
pub fn markup(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut tags = markup_tags(text);
    let first = tags.next().unwrap_or_default();
    phrase(first, reading)?;
    for other in tags.filter(|&other| other != first) {
        reading.skip(&format!("[{other}]"));
    }
    Ok(())
}

fn read_color(layer: Layer, name: &str, reading: &mut Reading) {
    match terminal_color(name) {
        Ok(color) => reading.code(Code::Color(layer, color)),
        Err(_) => reading.skip(name),
    }
}

/// The arguments of fish's `set_color`. Its options differ even in lower case.
pub fn fish(text: &str, reading: &mut Reading) {
    let arguments = text.split_once("set_color ").map_or(text, |(_, rest)| rest);
    let arguments = arguments
        .split([';', ')', '|', '\n'])
        .next()
        .unwrap_or(arguments);
    let mut colors = Vec::new();
    let mut words = arguments.split([' ', '=']).filter(|word| !word.is_empty());
    while let Some(word) = words.next() {
        match (word, word.strip_prefix('-')) {
            ("normal", _) => reading.code(Code::Reset),
            ("--background", _) => {
                colors.extend(words.next().map(|name| (Layer::Background, name)));
            }
            (_, Some(long)) if long.starts_with('-') => match instruction(&long[1..]) {
                Some(code) => reading.code(code),
                None => reading.skip(word),
            },
            (_, Some(letters)) => {
                let (switches, background) =
                    letters.split_at(letters.find('b').unwrap_or(letters.len()));
                for letter in switches.chars() {
                    let names = ["bold", "dim", "italic", "reverse", "underline"];
                    match "odiru".find(letter) {
                        Some(place) => reading.instruction(names[place]),
                        None => reading.skip(&format!("-{letter}")),
                    }
                }
                let name = match background.strip_prefix('b') {
                    Some("") => words.next(),
                    attached => attached,
                };
                colors.extend(name.map(|name| (Layer::Background, name)));
            }
            _ => colors.push((Layer::Foreground, word)),
        }
    }
    for (layer, name) in colors {
        // A second colour is a fallback, for a terminal that lacks the first.
        if reading.style().color(layer).is_some() {
            reading.skip(name);
        } else if name != "normal" {
            read_color(layer, &fish_color(name), reading);
        }
    }
}

/// A colour of fish in the usual spelling. fish reads three or six digits as hex.
fn fish_color(word: &str) -> String {
    let word = word.trim_matches(['"', '\'']);
    let is_hex = matches!(word.len(), 3 | 6) && word.chars().all(|c| c.is_ascii_hexdigit());
    if is_hex {
        format!("#{word}")
    } else {
        word.to_owned()
    }
}

/// A chain such as `chalk.bold.bgHex('#ff8700')('text')`.
pub fn chalk(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut rest = text
        .find("chalk.")
        .map_or(text, |at| &text[at + "chalk".len()..])
        .trim();
    while let Some((name, after)) = next_link(rest) {
        rest = after;
        let (layer, name) = match name.strip_prefix("bg") {
            Some(name) => (Layer::Background, name),
            None => (Layer::Foreground, name),
        };
        if matches!(name, "hex" | "rgb" | "ansi256")
            && let Some((argument, after)) =
                rest.strip_prefix('(').and_then(|rest| rest.split_once(')'))
        {
            rest = after;
            let argument = unwrapped(argument);
            let is_known = !literals(argument).is_empty()
                || argument.starts_with(|c: char| c.is_ascii_digit());
            match color(argument) {
                Ok(color) => reading.code(Code::Color(layer, color)),
                Err(error) if is_known => return Err(error),
                Err(_) => reading.skip(argument),
            }
        } else if let Some(code) = instruction(name) {
            reading.code(code);
        } else if matches!(name, "gray" | "grey") {
            reading.code(Code::Color(layer, Color::Basic(Basic::BrightBlack)));
        } else {
            read_color(layer, name, reading);
        }
    }
    Ok(())
}

/// The name that `chain` starts with, with or without its dot, and what follows it.
fn next_link(chain: &str) -> Option<(&str, &str)> {
    let chain = chain.strip_prefix('.').unwrap_or(chain);
    let end = chain
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(chain.len());
    if end == 0 {
        return None;
    }
    Some(chain.split_at(end))
}
