//! What each sequence does, in plain words.

use base64::Engine;

use super::pen::{Instruction, Pen, instructions, number};
use super::tokens::{Kind, Token};
use crate::app::view::display::{clip, count};
use crate::color::{Color, Layer};

/// The cells of a title or a URL that a sentence quotes.
const LONGEST_QUOTE: usize = 200;

pub fn meaning(token: &Token) -> String {
    match token.kind {
        Kind::Text => "text".to_owned(),
        Kind::Sgr => instructions(token.csi().0)
            .map(of_instruction)
            .collect::<Vec<_>>()
            .join(", "),
        Kind::Csi => of_csi(token.csi().0, token.csi().1),
        Kind::Osc => of_osc(token.string()),
        Kind::Dcs => of_string(&token.bytes[1..]).to_owned(),
        Kind::Esc => of_esc(&token.bytes[1..]).to_owned(),
        Kind::Control => of_control(&token.bytes).to_owned(),
        Kind::Broken => match token.bytes.as_bytes().get(1) {
            None => "broken: an escape character with nothing after it",
            Some(b'[') if token.bytes[2..].ends_with(|c| matches!(c, '@'..='~')) => {
                "broken: a sequence with malformed parameters"
            }
            Some(b'[') => "broken: a sequence that is cut off before its final letter",
            Some(_) => "broken: a sequence that is cut off before its end",
        }
        .to_owned(),
    }
}

/// `None` is the terminal's default colour.
fn color_name(color: Option<Color>) -> String {
    match color {
        None => "default".to_owned(),
        Some(Color::Basic(basic)) => basic.name().replace('_', " "),
        Some(Color::Indexed(index)) => format!("colour {index}"),
        Some(color) => color.rgb().to_string(),
    }
}

/// A whole style, such as "bold, red text".
pub fn of_pen(pen: Pen) -> String {
    if pen.is_plain() {
        return "plain text".to_owned();
    }
    let mut instructions: Vec<_> = pen.effects().map(Instruction::On).collect();
    if pen.foreground.is_some() {
        instructions.push(Instruction::Color(Layer::Foreground, pen.foreground));
    }
    if pen.background.is_some() {
        instructions.push(Instruction::Color(Layer::Background, pen.background));
    }
    let words: Vec<_> = instructions.into_iter().map(of_instruction).collect();
    words.join(", ")
}

fn of_instruction(instruction: Instruction) -> String {
    match instruction {
        Instruction::Reset => "reset the style".to_owned(),
        Instruction::On(effect) => effect.to_string(),
        Instruction::Underline(kind) => format!("{kind} underline"),
        Instruction::Off(effects) => {
            format!(
                "{} off",
                effects
                    .iter()
                    .map(|effect| effect.name())
                    .collect::<Vec<_>>()
                    .join(" and ")
            )
        }
        Instruction::Color(Layer::Foreground, color) => format!("{} text", color_name(color)),
        Instruction::Color(Layer::Background, color) => format!("{} background", color_name(color)),
        Instruction::UnderlineColor(color) => format!("{} for the underline", color_name(color)),
        Instruction::BadColor => "a colour with missing or wrong numbers".to_owned(),
        Instruction::Rare(parameter) => match parameter {
            10 => "the usual font".to_owned(),
            11..=19 => format!("alternative font {}", parameter - 10),
            20 => "Fraktur".to_owned(),
            26 => "proportional spacing".to_owned(),
            50 => "proportional spacing off".to_owned(),
            51 => "framed".to_owned(),
            52 => "encircled".to_owned(),
            54 => "frame and circle off".to_owned(),
            60..=64 => "a mark beside ideograms".to_owned(),
            65 => "marks beside ideograms off".to_owned(),
            73 => "superscript".to_owned(),
            74 => "subscript".to_owned(),
            75 => "superscript and subscript off".to_owned(),
            _ => format!("unknown parameter {parameter}"),
        },
    }
}

fn of_csi(parameters: &str, letter: char) -> String {
    let prefix = parameters.chars().next().filter(|c| matches!(c, '<'..='?'));
    let suffix = parameters
        .chars()
        .next_back()
        .filter(|c| matches!(c, ' '..='/'));
    let numbers: Vec<_> = parameters
        .trim_start_matches(['<', '=', '>', '?'])
        .split(';')
        .map(number)
        .collect();
    let first = numbers[0];
    let amount = first.max(1) as usize;
    let second = numbers.get(1).copied().unwrap_or(0).max(1);
    match (prefix, suffix, letter) {
        (None, None, 'A') => format!("move the cursor up {}", count(amount, "line")),
        (None, None, 'B' | 'e') => format!("move the cursor down {}", count(amount, "line")),
        (None, None, 'C' | 'a') => format!("move the cursor right {}", count(amount, "column")),
        (None, None, 'D') => format!("move the cursor left {}", count(amount, "column")),
        (None, None, 'E') => format!(
            "move the cursor down {}, to the start",
            count(amount, "line")
        ),
        (None, None, 'F') => format!("move the cursor up {}, to the start", count(amount, "line")),
        (None, None, 'G' | '`') => format!("move the cursor to column {amount}"),
        (None, None, 'd') => format!("move the cursor to row {amount}"),
        (None, None, 'H' | 'f') => format!("move the cursor to row {amount}, column {second}"),
        (None, None, 'I') => format!("move the cursor on {}", count(amount, "tab stop")),
        (None, None, 'Z') => format!("move the cursor back {}", count(amount, "tab stop")),
        (None, None, '@') => format!("insert {}", count(amount, "blank")),
        (None, None, 'P') => format!("delete {}", count(amount, "character")),
        (None, None, 'X') => format!("erase {}", count(amount, "character")),
        (None, None, 'L') => format!("insert {}", count(amount, "line")),
        (None, None, 'M') => format!("delete {}", count(amount, "line")),
        (None, None, 'S') => format!("scroll up {}", count(amount, "line")),
        (None, None, 'T') => format!("scroll down {}", count(amount, "line")),
        (None, None, 'b') => format!("repeat the last character {}", count(amount, "time")),
        (None, None, 'r') if numbers.len() > 1 => format!("scroll only rows {amount} to {second}"),
        (None, None, 'R') => format!("answer: the cursor is at row {amount}, column {second}"),
        (None | Some('?'), None, 'h' | 'l') => {
            let modes = numbers.iter().map(|&mode| of_mode(prefix, mode, letter));
            modes.collect::<Vec<_>>().join(", ")
        }
        (_, Some('$'), 'p') => format!("ask whether mode {first} is on"),
        (None, Some(' '), 'q') => {
            let shape = ["default", "block", "underline", "bar"].get(first.div_ceil(2) as usize);
            let blink = if first % 2 == 1 { "blinking " } else { "" };
            format!(
                "give the cursor the {blink}{} shape",
                shape.unwrap_or(&"unknown")
            )
        }
        _ => of_plain_csi(prefix, suffix, letter, first).to_owned(),
    }
}

fn of_plain_csi(
    prefix: Option<char>,
    suffix: Option<char>,
    letter: char,
    first: u32,
) -> &'static str {
    match (prefix, suffix, letter, first) {
        (_, None, 'J', 0) => "erase from the cursor to the end of the screen",
        (_, None, 'J', 1) => "erase from the start of the screen to the cursor",
        (_, None, 'J', 2) => "erase the whole screen",
        (_, None, 'J', 3) => "erase the scrollback",
        (_, None, 'K', 0) => "erase to the end of the line",
        (_, None, 'K', 1) => "erase to the start of the line",
        (_, None, 'K', 2) => "erase the whole line",
        (None, None, 's', _) => "save the cursor's place",
        (None, None, 'u', _) => "restore the cursor's place",
        (None, None, 'r', _) => "scroll the whole screen again",
        (None, None, 'g', _) => "clear tab stops",
        (None, None, 'i', _) => "control the printer",
        (None, None, 'n', 5) => "ask for the terminal's status",
        (_, None, 'n', 6) => "ask where the cursor is",
        (Some('?'), None, 'n', 996) => "ask whether the theme is dark or light",
        (None, None, 'c', _) => "ask what the terminal can do",
        (Some('?'), None, 'c', _) => "answer: what the terminal can do",
        (Some('>' | '='), None, 'c' | 'q', _) => "ask for the terminal's name and version",
        (Some('>'), None, 'm', _) => "change how keys with modifiers are sent",
        (Some('?'), None, 'u' | 'm', _) => "ask how keys are sent",
        (Some('>' | '='), None, 'u', _) => "turn the kitty keyboard protocol on",
        (Some('<'), None, 'u', _) => "turn the kitty keyboard protocol off",
        (Some('<'), None, 'M' | 'm', _) => "a report of the mouse",
        (Some('?'), None, 's', _) => "save modes",
        (Some('?'), None, 'r', _) => "restore modes",
        (None, None, 't', 22) => "save the window's title",
        (None, None, 't', 23) => "restore the window's title",
        (None, None, 't', 8) => "resize the window",
        (None, None, 't', 11..=21) => "ask about the window, such as for its size",
        (None, None, 't', _) => "move or change the window",
        (None, None, '~', 200) => "pasted text starts",
        (None, None, '~', 201) => "pasted text ends",
        (None, None, '~', _) => "a key, such as Delete or F5",
        (None, Some('!'), 'p', _) => "reset the terminal's modes and style",
        _ => "an unknown control sequence",
    }
}

/// `letter` is `h` to turn the mode on.
fn of_mode(prefix: Option<char>, mode: u32, letter: char) -> String {
    let is_on = letter == 'h';
    let name = match (prefix, mode) {
        (Some(_), 25) => return format!("{} the cursor", if is_on { "show" } else { "hide" }),
        (Some(_), 47 | 1047 | 1049) => {
            return format!(
                "{} the alternate screen",
                if is_on { "switch to" } else { "leave" }
            );
        }
        (None, 4) => "inserting",
        (None, 20) => "a return after each line feed",
        (Some(_), 1) => "application cursor keys",
        (Some(_), 3) => "132 columns",
        (Some(_), 5) => "reverse video for the screen",
        (Some(_), 6) => "positions within the margins",
        (Some(_), 7) => "line wrapping",
        (Some(_), 12) => "a blinking cursor",
        (Some(_), 9 | 1000) => "reports of mouse clicks",
        (Some(_), 1002) => "reports of mouse drags",
        (Some(_), 1003) => "reports of all mouse moves",
        (Some(_), 1004) => "reports of focus",
        (Some(_), 1005 | 1006 | 1015 | 1016) => "extended mouse coordinates",
        (Some(_), 1034) => "the eighth bit for Meta",
        (Some(_), 1048) => "the saved cursor",
        (Some(_), 2004) => "bracketed paste",
        (Some(_), 2026) => "synchronised output",
        (Some(_), 2027) => "grapheme clusters",
        (Some(_), 2031) => "reports of theme changes",
        _ => &format!("mode {mode}"),
    };
    format!("turn {name} {}", if is_on { "on" } else { "off" })
}

fn quoted(text: &str) -> String {
    clip(text, LONGEST_QUOTE)
}

/// Describes an OSC command that sets a value, or asks for it with `?`.
fn setting(what: &str, value: &str) -> String {
    match value {
        "?" => format!("ask for {what}"),
        _ => format!("set {what} to {}", quoted(value)),
    }
}

fn of_osc(body: &str) -> String {
    let (command, text) = body.split_once(';').unwrap_or((body, ""));
    let (first, rest) = text.split_once(';').unwrap_or((text, ""));
    match (command, first) {
        ("0" | "2", _) => format!("set the window's title to “{}”", quoted(text)),
        ("1", _) => format!("set the tab's title to “{}”", quoted(text)),
        ("4", _) => setting(&format!("palette colour {}", number(first)), rest),
        ("7", _) => format!("report the current folder, {}", quoted(text)),
        ("8", _) if rest.is_empty() => "end the link".to_owned(),
        ("8", _) => format!("start a link to {}", quoted(rest)),
        ("9", "4") => "show progress in the taskbar".to_owned(),
        ("9" | "99" | "777", _) => format!("show a notification, “{}”", quoted(text)),
        ("10", _) => setting("the default text colour", text),
        ("11", _) => setting("the default background colour", text),
        ("12", _) => setting("the cursor's colour", text),
        ("22", _) => setting("the mouse pointer", text),
        ("52", _) if rest == "?" => "ask for the clipboard's text".to_owned(),
        ("52", _) => match base64::engine::general_purpose::STANDARD.decode(rest) {
            Ok(bytes) => {
                format!(
                    "copy “{}” to the clipboard",
                    quoted(&String::from_utf8_lossy(&bytes))
                )
            }
            Err(_) => "clear the clipboard".to_owned(),
        },
        ("104" | "110" | "111" | "112", _) => "reset colours to the theme's".to_owned(),
        ("133" | "633", "A") => "mark the start of the prompt".to_owned(),
        ("133" | "633", "B") => "mark the start of the command".to_owned(),
        ("133" | "633", "C") => "mark the start of the command's output".to_owned(),
        ("133" | "633", "D") => "mark the end of the command's output".to_owned(),
        ("133" | "633", _) => "tell the terminal about the shell".to_owned(),
        ("1337", _) if first.starts_with("File=") => "show a picture, as iTerm2 does".to_owned(),
        ("1337", _) => "a command for iTerm2".to_owned(),
        _ => format!(
            "an unknown command to the terminal, number {}",
            number(command)
        ),
    }
}

fn of_string(body: &str) -> &'static str {
    let after_numbers = body[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    match &body[..1] {
        "P" if after_numbers.starts_with('q') => "show a sixel picture",
        "P" if after_numbers.starts_with("$q") => "ask for a setting",
        "P" if after_numbers.starts_with("+q") => "ask for a terminfo capability",
        "P" if after_numbers.starts_with("tmux;") => "pass a sequence through tmux",
        "P" => "a string for the terminal's device",
        "_" if after_numbers.starts_with('G') => "show a picture, as kitty does",
        "_" if after_numbers.starts_with("bk;") => "a timestamp of Buildkite",
        "k" => "name the window in screen or tmux",
        _ => "a private string, which most terminals ignore",
    }
}

fn of_esc(body: &str) -> &'static str {
    match body {
        "7" => "save the cursor's place and the style",
        "8" => "restore the cursor's place and the style",
        "c" => "reset the terminal",
        "D" => "move the cursor down a line",
        "E" => "move the cursor to the next line",
        "M" => "move the cursor up a line",
        "H" => "set a tab stop",
        "=" => "turn the application keypad on",
        ">" => "turn the application keypad off",
        "\\" => "end a string",
        "k" => "start a title, in screen and tmux",
        "(B" => "use the ASCII characters",
        "(0" => "use the line-drawing characters",
        "#8" => "fill the screen with E",
        _ => match body.chars().next() {
            Some('#') => "change the size of the line",
            Some('(' | ')' | '*' | '+' | '%') => "choose a character set",
            _ => "an unknown escape sequence",
        },
    }
}

fn of_control(character: &str) -> &'static str {
    match character {
        "\n" => "new line",
        "\r" => "return to the start of the line",
        "\t" => "move to the next tab stop",
        "\x07" => "ring the bell",
        "\x08" => "move the cursor left 1 column",
        "\x0b" | "\x0c" => "move the cursor down a line",
        "\x0e" => "switch to the second character set",
        "\x0f" => "switch to the first character set",
        "\x01" => "start text that readline does not count",
        "\x02" => "end text that readline does not count",
        _ => "a control character that terminals ignore",
    }
}
