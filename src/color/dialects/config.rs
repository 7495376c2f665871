//! Config languages with words of their own for a style: tmux, vim and CSS.

use super::setting::{Names, colors_in};
use super::{console_color, words};
use crate::color::literal::{color, unwrapped};
use crate::color::reading::Reading;
use crate::color::{Attribute, Code, Error, Layer, names};

const TMUX_SEPARATORS: [char; 4] = [',', ' ', '"', '\''];

pub fn is_tmux(text: &str) -> bool {
    text.contains("#[") || text.split(TMUX_SEPARATORS).any(sets_tmux_color)
}

fn sets_tmux_color(item: &str) -> bool {
    item.len() > 3 && matches!(item.get(..3), Some("fg=" | "bg="))
}

pub fn tmux(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.replace("##", "");
    let mut styles: Vec<_> = text
        .split("#[")
        .skip(1)
        .filter_map(|s| s.split(']').next())
        .collect();
    if styles.is_empty() {
        styles.push(&text);
    }
    // Outside `#[…]`, words with spaces between them may be those of a command.
    let is_only_style = text.contains("#[") || !text.contains(' ');
    for item in styles.iter().flat_map(|style| style.split(TMUX_SEPARATORS)) {
        match item.split_once('=') {
            Some((_, "default" | "terminal")) => {}
            Some(("fg", name)) => reading.code(Code::Color(Layer::Foreground, color(name)?)),
            Some(("bg", name)) => reading.code(Code::Color(Layer::Background, color(name)?)),
            None if item == "default" => reading.code(Code::Reset),
            None if names::instruction(item).is_some() => reading.instruction(item),
            _ => {
                if is_only_style && !item.is_empty() {
                    reading.skip(item);
                }
            }
        }
    }
    Ok(())
}

/// A `:highlight` command. Where it has colours for the terminal and for the GUI, the former count.
pub fn vim(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let settings: Vec<_> = (text
        .split_whitespace()
        .filter_map(|word| word.split_once('=')))
    .map(|(key, value)| (key, unwrapped(value)))
    .filter(|(_, value)| !matches!(*value, "none" | "fg" | "bg" | "foreground" | "background"))
    .collect();
    let keys: Vec<_> = settings.iter().map(|(key, _)| *key).collect();
    let has_gui_colors = keys.contains(&"guifg") || keys.contains(&"guibg");
    let has_terminal_colors = keys.contains(&"ctermfg") || keys.contains(&"ctermbg");
    let has_terminal_attributes = keys.contains(&"cterm") || keys.contains(&"term");
    let is_gui = !has_terminal_colors && (has_gui_colors || !has_terminal_attributes);
    if has_gui_colors && !is_gui {
        reading.remark("The cterm colours were read. Vim uses the gui ones under termguicolors.");
    }
    for &(key, value) in &settings {
        let (part, named) = match (key.strip_prefix("cterm"), key.strip_prefix("gui")) {
            (Some(part), _) if !is_gui || part.is_empty() => (part, console_color(value)),
            (_, Some(part)) if is_gui => (part, names::css_color(value).ok()),
            _ => continue,
        };
        match part {
            "fg" | "bg" => {
                let layer = if part == "fg" {
                    Layer::Foreground
                } else {
                    Layer::Background
                };
                let color = named.map_or_else(|| color(value), Ok)?;
                reading.code(Code::Color(layer, color));
            }
            "" => {
                for word in words(value) {
                    reading.instruction(match word {
                        "inverse" | "standout" => "reverse",
                        "undercurl" | "underdouble" | "underdotted" | "underdashed" => "underline",
                        word => word,
                    });
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Declarations of CSS, and the lines of Xresources that look like them.
pub fn css(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut has_text_color = false;
    for declaration in text.split([';', '{', '}']) {
        let Some((before, value)) = declaration.split_once(':') else {
            continue;
        };
        let property = before
            .rsplit([' ', '"', '\n', '\t', '.', '*'])
            .find(|word| !word.is_empty());
        let value = value.split(['!', '>']).next().unwrap_or(value);
        let layer = match property.unwrap_or_default() {
            "background" | "background-color" => Layer::Background,
            "color" => Layer::Foreground,
            other if other.ends_with("color") && !has_text_color => Layer::Foreground,
            "opacity" => {
                if !matches!(value.trim(), "1" | "1.0" | "100%") {
                    reading.code(Code::Attribute(Attribute::Dim));
                }
                continue;
            }
            "font" | "font-weight" | "font-style" | "text-decoration" | "text-decoration-line" => {
                for word in words(&value.replace("line-through", "strikethrough")) {
                    let is_heavy = matches!(word, "bolder" | "600" | "700" | "800" | "900");
                    reading.instruction(if is_heavy { "bold" } else { word });
                }
                continue;
            }
            _ => continue,
        };
        has_text_color |= property == Some("color");
        match colors_in(value, Names::Css)?[..] {
            [] if words(value).any(means_no_color) => {}
            [] => reading.code(Code::Color(layer, color(value)?)),
            [color] => reading.code(Code::Color(layer, color)),
            _ => return Err(Error::SeveralColors(declaration.trim().to_owned())),
        }
    }
    Ok(())
}

fn means_no_color(word: &str) -> bool {
    matches!(
        word,
        "none" | "inherit" | "transparent" | "currentcolor" | "var"
    )
}
