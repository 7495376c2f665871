//! Reading styles out of source code and config files.
//!
//! Each dialect's function takes lower-case text, and ignores whatever is not in its dialect.

mod code;
mod config;
mod ls_colors;
mod phrase;
pub(super) mod setting;
mod shell;

use super::reading::Reading;
use super::{Basic, Color, Error, sgr};

/// Reads `text` in the dialect that it is written in. If it is in none, nothing is read.
pub(super) fn read(text: &str, reading: &mut Reading) -> Result<(), Error> {
    if ls_colors::is_list(text) {
        ls_colors::read_list(text, reading)
    } else if has_any(text, &["%f{", "%k{", "%{"]) || matches!(text.trim(), "%b" | "%u" | "%b%u") {
        shell::zsh(text, reading)
    } else if sequences(text).next().is_some() {
        read_sequences(text, reading)
    } else if has_any(text, &["fg[", "bg[", "_bold[", "reset_color"]) {
        shell::zsh_colors_module(text, reading)
    } else if has_any(text, &["tput ", "setaf ", "setab "]) {
        shell::tput(text, reading)
    } else if has_any(
        text,
        &["ctermfg=", "ctermbg=", "cterm=", "guifg=", "guibg=", "gui="],
    ) {
        config::vim(text, reading)
    } else if text.contains("set_color ") {
        phrase::fish(text, reading);
        Ok(())
    } else if text.contains("chalk.") || text.trim_start_matches([' ', '.']).starts_with("bghex(") {
        phrase::chalk(text, reading)
    } else if text.contains("lipgloss.") {
        code::lipgloss(text, reading)
    } else if phrase::is_phrase(text) {
        phrase::phrase(text, reading)
    } else if phrase::markup_tags(text).next().is_some() {
        phrase::markup(text, reading)
    } else if config::is_tmux(text) {
        config::tmux(text, reading)
    } else if shell::is_powershell(text) {
        shell::powershell(text, reading)
    } else if has_any(text, &["style::", "color::"]) {
        code::ratatui(text, reading)
    } else if has_any(
        text,
        &[
            "fore.",
            "back.",
            "style.bright",
            "style.dim",
            "style.reset_all",
        ],
    ) {
        code::colorama(text, reading)
    } else if has_any(
        text,
        &[
            "color:",
            "background:",
            "font-",
            "opacity:",
            "text-decoration:",
        ],
    ) {
        config::css(text, reading)
    } else {
        ls_colors::read_entry(text, reading)
    }
}

fn has_any(text: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| text.contains(mark))
}

/// The parameters of each SGR sequence in `text`.
fn sequences(text: &str) -> impl Iterator<Item = &str> {
    text.split('[').skip(1).filter_map(sequence)
}

fn read_sequences(text: &str, reading: &mut Reading) -> Result<(), Error> {
    for parameters in sequences(text) {
        sgr::read(parameters, reading)?;
    }
    Ok(())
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

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The names of the Windows console, which PowerShell and vim use: `red` is the bright one there.
fn console_color(name: &str) -> Option<Color> {
    let basic = match name.replace("grey", "gray").as_str() {
        "black" => Basic::Black,
        "darkred" => Basic::Red,
        "darkgreen" => Basic::Green,
        "darkyellow" | "brown" => Basic::Yellow,
        "darkblue" => Basic::Blue,
        "darkmagenta" => Basic::Magenta,
        "darkcyan" => Basic::Cyan,
        "gray" | "lightgray" => Basic::White,
        "darkgray" => Basic::BrightBlack,
        name => format!("bright_{}", name.trim_start_matches("light"))
            .parse()
            .ok()?,
    };
    Some(Color::Basic(basic))
}
