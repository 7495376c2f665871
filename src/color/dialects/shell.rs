//! The shells' own spellings: zsh's prompt and its colors module, tput, and PowerShell.

use super::{console_color, read_sequences, words};
use crate::color::literal::color;
use crate::color::notation::capability;
use crate::color::reading::Reading;
use crate::color::{Attribute, Code, Color, Error, Layer, Rgb, byte, names};

pub fn zsh(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.replace("%%", "");
    let mut colors_ended = false;
    for escape in text.split('%').skip(1) {
        let Some((letter, rest)) = escape.split_at_checked(1) else {
            continue;
        };
        let argument = rest
            .strip_prefix('{')
            .and_then(|rest| rest.split('}').next());
        match (letter, argument) {
            ("f", Some(name)) => reading.code(Code::Color(Layer::Foreground, color(name)?)),
            ("k", Some(name)) => reading.code(Code::Color(Layer::Background, color(name)?)),
            // In lower case, `%B` and `%b` look alike. After a `%f`, it is taken to end the bold text.
            ("f" | "k", None) => colors_ended = true,
            ("b", _) if !colors_ended => reading.code(Code::Attribute(Attribute::Bold)),
            ("u", _) if !colors_ended => reading.code(Code::Attribute(Attribute::Underline)),
            ("{", _) => {
                read_sequences(rest, reading)?;
                zsh_colors_module(rest, reading)?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// `$fg[red]`, `$bg_bold[blue]` and `$reset_color`, and Oh My Zsh's `$FG[208]`.
pub fn zsh_colors_module(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut words = words(text);
    while let Some(word) = words.next() {
        let layer = match word {
            "fg" | "fg_bold" | "fg_no_bold" => Layer::Foreground,
            "bg" | "bg_bold" | "bg_no_bold" => Layer::Background,
            "reset_color" => {
                reading.code(Code::Reset);
                continue;
            }
            _ => continue,
        };
        if matches!(word, "fg_bold" | "bg_bold") {
            reading.code(Code::Attribute(Attribute::Bold));
        }
        match words.next().unwrap_or_default() {
            "default" => {}
            "grey" | "gray" => reading.code(Code::Color(layer, color("black")?)),
            name => reading.code(Code::Color(layer, color(name)?)),
        }
    }
    Ok(())
}

pub fn tput(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut words = words(text);
    let mut previous = "";
    while let Some(word) = words.next() {
        let attribute = Attribute::ALL
            .iter()
            .find(|&&attribute| capability(attribute) == word);
        match (word, attribute) {
            ("setaf", _) => reading.code(Code::Color(Layer::Foreground, entry(words.next())?)),
            ("setab", _) => reading.code(Code::Color(Layer::Background, entry(words.next())?)),
            ("sgr0", _) => reading.code(Code::Reset),
            (_, Some(&attribute)) if previous == "tput" => reading.code(Code::Attribute(attribute)),
            _ => {}
        }
        previous = word;
    }
    Ok(())
}

fn entry(index: Option<&str>) -> Result<Color, Error> {
    byte("index", index.unwrap_or_default()).map(Color::Indexed)
}

pub fn is_powershell(text: &str) -> bool {
    let marks = [
        "-foregroundcolor",
        "-backgroundcolor",
        "consolecolor",
        "write-host",
        "$psstyle.",
    ];
    let sets_the_console = text.contains(['$', '[']) && text.contains("groundcolor");
    sets_the_console || marks.iter().any(|mark| text.contains(mark))
}

/// `-ForegroundColor DarkYellow`, `[ConsoleColor]::Red` and `$PSStyle.Foreground.BrightRed`.
pub fn powershell(text: &str, reading: &mut Reading) -> Result<(), Error> {
    if text.contains("$psstyle.") {
        return ps_style(text, reading);
    }
    let mut layer = None;
    for word in words(text) {
        // A parameter may be cut short, down to its first letter.
        if "foregroundcolor".starts_with(word) || word == "consolecolor" && layer.is_none() {
            layer = Some(Layer::Foreground);
        } else if "backgroundcolor".starts_with(word) {
            layer = Some(Layer::Background);
        } else if let (Some(wanted), Some(color)) = (layer, console_color(word)) {
            reading.code(Code::Color(wanted, color));
            layer = None;
        }
    }
    Ok(())
}

fn ps_style(text: &str, reading: &mut Reading) -> Result<(), Error> {
    for member in text.split("$psstyle.").skip(1) {
        let mut words = words(member);
        let mut next = || words.next().unwrap_or_default();
        let layer = match next() {
            "foreground" => Layer::Foreground,
            "background" => Layer::Background,
            word => {
                reading.instruction(word);
                continue;
            }
        };
        let color = match next() {
            "fromrgb" => match next() {
                hex if hex.starts_with("0x") => color(hex)?,
                red => Rgb::from_channels([red, next(), next()])?.into(),
            },
            name => names::color(name)?,
        };
        reading.code(Code::Color(layer, color));
    }
    Ok(())
}
