//! The language of a prompt in bash and in zsh. Nothing in it is run: what the shell would fill
//! in gets a sample, or stands as it is written.

use std::ops::Range;

use crate::app::text::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use crate::choice::choices;
use crate::color::{self, Notation};

choices! {
    /// A shell that has prompts.
    pub enum Shell("shell") {
        Bash = "bash",
        Zsh = "zsh",
    }
}

pub fn contains_any(text: &str, signs: &[&str]) -> bool {
    signs.iter().any(|sign| text.contains(sign))
}

impl Shell {
    /// The shell that `text` is written for.
    pub fn of(text: &str) -> Self {
        let is_zsh = contains_any(
            text,
            &[
                "%{", "%F{", "%K{", "%n", "%~", "%#", "%B", "PROMPT=", "PROMPT+=",
            ],
        );
        let is_bash = contains_any(text, &[r"\[", r"\u@", r"\w", r"\W", r"\h"]);
        let has_name_of_zsh =
            contains_any(text, &["PROMPT=", "PROMPT+="]) && !contains_any(text, &["PS1", r"\["]);
        if has_name_of_zsh || is_zsh && !is_bash {
            Self::Zsh
        } else {
            Self::Bash
        }
    }

    /// The brackets around what takes no room.
    pub fn markers(self) -> (&'static str, &'static str) {
        match self {
            Self::Bash => (r"\[", r"\]"),
            Self::Zsh => ("%{", "%}"),
        }
    }
}

/// One piece of a prompt.
pub struct Piece {
    pub span: Range<usize>,
    pub role: Role,
    /// What the terminal gets for it.
    pub sent: String,
}

/// What a piece is to the shell's count of columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// `\[` or `%{`
    Open,
    Close,
    /// It takes no room, and the shell must be told so.
    Invisible,
    Visible,
    /// zsh's own escapes, such as `%F{red}`, whose width zsh knows.
    Native,
    /// `%G`, which gives the text in `%{ %}` a width.
    Width,
    /// A variable or a command, which may give anything.
    Unknown,
}

/// What `\u`, `%n` and their like stand for in the sample.
#[rustfmt::skip]
const SAMPLES: [(&str, &str, &str); 19] = [
    ("u", "n", "user"), ("h", "m", "host"), ("H", "M", "host.example"), ("w", "~", "~/code/app"), ("W", "cC.", "app"),
    ("", "d/", "/home/user/code/app"), ("$", "", "$"), ("", "#", "%"), ("tT", "*", "09:41:07"), ("A", "T", "09:41"),
    ("@", "t@", "09:41 AM"), ("dD", "DwW", "Mon Mar 02"), ("j", "j?", "0"), ("!#", "!hiL", "42"), ("l", "ly", "pts/0"),
    ("s", "N", "sh"), ("vV", "", "5.2"), ("\\", "", "\\"), ("n", "", "\n"),
];

/// Cuts a prompt into pieces.
pub struct Cutter<'a> {
    shell: Shell,
    text: &'a str,
    tokenizer: Tokenizer,
    /// For each open `%(x.yes.no)`, its separator, until that has been passed.
    conditions: Vec<Option<char>>,
}

impl<'a> Cutter<'a> {
    pub fn pieces(text: &'a str, shell: Shell) -> Vec<Piece> {
        // `cat -v` shows a prompt with carets. Otherwise a backslash has a meaning in any prompt.
        let tokenizer = Tokenizer::new(if text.contains("^[[") {
            Spelling::Caret
        } else {
            Spelling::Source
        });
        let mut cutter = Self {
            shell,
            text,
            tokenizer,
            conditions: Vec::new(),
        };
        let mut pieces = Vec::new();
        let mut at = 0;
        while at < text.len() {
            let (length, role, mut sent) = cutter.piece(&cutter.text[at..]);
            // The sample shows the first branch of each condition.
            if cutter.conditions.last().is_some_and(Option::is_none) {
                sent.clear();
            }
            pieces.push(Piece {
                span: at..at + length,
                role,
                sent,
            });
            at += length;
        }
        pieces
    }

    fn piece(&mut self, rest: &str) -> (usize, Role, String) {
        let markers: &[(&str, Role)] = match self.shell {
            Shell::Bash => &[
                (r"\[", Role::Open),
                (r"\]", Role::Close),
                (r"\001", Role::Open),
                (r"\002", Role::Close),
                ("\x01", Role::Open),
                ("\x02", Role::Close),
            ],
            Shell::Zsh => &[("%{", Role::Open), ("%}", Role::Close)],
        };
        if let Some((marker, role)) = markers.iter().find(|(marker, _)| rest.starts_with(marker)) {
            return (marker.len(), *role, String::new());
        }
        if let Some(piece) = self.sequence(rest) {
            return piece;
        }
        if let Some(piece) = substitution(rest, self.shell) {
            return piece;
        }
        let escape = match self.shell {
            Shell::Bash => bash_escape(rest),
            Shell::Zsh => self.zsh_escape(rest),
        };
        if let Some(piece) = escape {
            return piece;
        }
        let length = rest.ceil_char_boundary(1);
        (length, Role::Visible, rest[..length].to_owned())
    }

    fn sequence(&mut self, rest: &str) -> Option<(usize, Role, String)> {
        // Plain text would be scanned to its end, once for each of its characters.
        let start = &rest[..rest.ceil_char_boundary(8)];
        let first = self
            .tokenizer
            .next(start, Rest::Nothing)
            .filter(|token| token.kind != Kind::Text)?;
        if first.kind == Kind::Control {
            let role = if first.bytes == "\x07" {
                Role::Invisible
            } else {
                Role::Visible
            };
            let is_text = match self.shell {
                Shell::Bash => first.written == r"\t",
                Shell::Zsh => first.written != first.bytes,
            };
            if is_text {
                return None;
            }
            return Some((first.written.len(), role, first.bytes.to_string()));
        }
        let end = [r"\]", "%}", r"\002"]
            .iter()
            .filter_map(|marker| rest.find(marker))
            .min();
        let rest = &rest[..end.unwrap_or(rest.len())];
        if let Some(length) = self.unfinished_color(rest) {
            let sent = self.tokenizer.spelling().read(&rest[..length]);
            return Some((length, Role::Invisible, sent));
        }
        let token = self.tokenizer.next(rest, Rest::Nothing)?;
        if !token.bytes.starts_with("\x1b[") || !token.written.contains(['$', '%']) {
            return Some((
                token.written.len(),
                Role::Invisible,
                token.bytes.into_owned(),
            ));
        }
        // As in `\e[${color}m`, whose numbers only the shell knows.
        let mut at = token.written.find(['$', '%'])?;
        while let Some(next) = rest[at..].chars().next() {
            at += substitution_length(&rest[at..]).unwrap_or(next.len_utf8());
            if next.is_ascii_alphabetic() {
                break;
            }
        }
        Some((at, Role::Invisible, String::new()))
    }

    /// The length of a sequence that stops after its numbers, as in `\e[32\u`. A terminal would
    /// take some of what follows for its end.
    fn unfinished_color(&self, rest: &str) -> Option<usize> {
        let (_, escape) = self.tokenizer.spelling().first(rest)?;
        let numbers = rest[escape..].strip_prefix('[')?;
        let after = numbers.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        let length = rest.len() - after.len();
        // `\e[2 q` sets the cursor's shape.
        let may_go_on = after.starts_with(|c: char| c.is_ascii_alphabetic() || ":%@".contains(c))
            || after.starts_with(" q")
            || substitution_length(after.trim_start_matches('\\')).is_some();
        let ends_in_number = rest[escape..length].ends_with(|c: char| c.is_ascii_digit());
        if may_go_on || !ends_in_number {
            return None;
        }
        Some(length)
    }

    fn zsh_escape(&mut self, rest: &str) -> Option<(usize, Role, String)> {
        let first = rest.chars().next()?;
        match self.conditions.last_mut() {
            Some(separator) if *separator == Some(first) => *separator = None,
            Some(None) if first == ')' => _ = self.conditions.pop(),
            _ => return self.percent_escape(rest),
        }
        Some((first.len_utf8(), Role::Native, String::new()))
    }

    fn percent_escape(&mut self, rest: &str) -> Option<(usize, Role, String)> {
        let body = rest
            .strip_prefix('%')?
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == '-');
        let letter = body.chars().next()?;
        let count = &rest[1..rest.len() - body.len()];
        let mut after = &body[letter.len_utf8()..];
        let mut argument = count;
        if matches!(letter, 'F' | 'K' | 'D')
            && after.starts_with('{')
            && let Some(length) = bracketed_length(after, b'{', b'}')
        {
            argument = &after[1..length - 1];
            after = &after[length..];
        }
        let (role, sent) = match letter {
            'F' | 'K' => {
                let (layer, default) = if letter == 'F' {
                    ("", "39")
                } else {
                    ("bg_", "49")
                };
                let decoded = color::decode(&format!("{layer}{argument}"));
                // A colour that only the shell knows, as in `%F{$color}`, still needs its reset.
                let unknown = if argument.contains(['$', '%']) {
                    default.replace('9', "7")
                } else {
                    default.to_owned()
                };
                sgr(&decoded.map_or(unknown, |decoded| decoded.style.sgr()))
            }
            'f' => sgr("39"),
            'k' => sgr("49"),
            'B' => sgr("1"),
            'b' => sgr("22"),
            'U' => sgr("4"),
            'u' => sgr("24"),
            'S' => sgr("7"),
            's' => sgr("27"),
            'E' => (Role::Native, "\x1b[K".to_owned()),
            'G' => (Role::Width, String::new()),
            // `%2{…%}` is two columns wide.
            '{' => return Some((rest.len() - after.len(), Role::Open, String::new())),
            '(' => {
                let mut test = after
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .chars();
                self.conditions.push(test.nth(1));
                after = test.as_str();
                (Role::Native, String::new())
            }
            '<' | '>' => {
                after = after.split_once(letter).map_or("", |(_, more)| more);
                (Role::Native, String::new())
            }
            '~' if count == "1" => (Role::Visible, "app".to_owned()),
            '%' | ')' => (Role::Visible, letter.to_string()),
            _ => (
                Role::Visible,
                SAMPLES
                    .iter()
                    .find(|sample| sample.1.contains(letter))
                    .map_or("", |sample| sample.2)
                    .to_owned(),
            ),
        };
        Some((rest.len() - after.len(), role, sent))
    }
}

/// One of zsh's style escapes, which sends these SGR parameters.
fn sgr(parameters: &str) -> (Role, String) {
    (Role::Native, format!("\x1b[{parameters}m"))
}

fn bash_escape(rest: &str) -> Option<(usize, Role, String)> {
    let letter = rest.strip_prefix('\\')?.chars().next()?;
    let (.., sample) = SAMPLES.iter().find(|sample| sample.0.contains(letter))?;
    let format_end = if rest.starts_with(r"\D{") {
        rest.find('}')
    } else {
        None
    };
    Some((
        format_end.map_or(2, |at| at + 1),
        Role::Visible,
        sample.to_string(),
    ))
}

/// The length of `text` up to the bracket that closes its first, with that bracket.
fn bracketed_length(text: &str, open: u8, close: u8) -> Option<usize> {
    let mut depth = 0;
    for (offset, byte) in text.bytes().enumerate() {
        if byte == open {
            depth += 1;
        } else if byte == close {
            depth -= 1;
            if depth == 0 {
                return Some(offset + 1);
            }
        }
    }
    None
}

/// The length of the variable or the command that `body` starts with.
pub fn substitution_length(body: &str) -> Option<usize> {
    Some(match body.as_bytes() {
        [b'`', ..] => body[1..].find('`')? + 2,
        [b'$', b'(', ..] => bracketed_length(body, b'(', b')')?,
        [b'$', b'{', ..] => bracketed_length(body, b'{', b'}')?,
        [b'$', first, ..] if first.is_ascii_alphabetic() || *first == b'_' => {
            let name = body[1..]
                .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .map_or(body.len(), |index| index + 1);
            name + body[name..]
                .strip_prefix('[')
                .and_then(|rest| rest.find(']'))
                .map_or(0, |index| index + 2)
        }
        _ => return None,
    })
}

/// A variable or a command. Those of tput and of zsh's colors module are known to be invisible.
fn substitution(rest: &str, shell: Shell) -> Option<(usize, Role, String)> {
    if rest.starts_with("$?") {
        return Some((2, Role::Visible, "0".to_owned()));
    }
    let body = rest
        .strip_prefix('\\')
        .filter(|rest| rest.starts_with("$(") || rest.starts_with("${"))
        .unwrap_or(rest);
    let length = substitution_length(body)?;
    let written = &rest[..rest.len() - body.len() + length];
    let name = body[..length].trim_start_matches(['$', '(', '{', '`']);
    if shell == Shell::Zsh
        && let Some(parameters) = of_oh_my_zsh(name)
    {
        return Some((written.len(), Role::Native, format!("\x1b[{parameters}m")));
    }
    let name = name.to_lowercase();
    let module = [
        "fg[",
        "bg[",
        "fg_bold[",
        "bg_bold[",
        "fg_no_bold[",
        "bg_no_bold[",
        "reset_color",
    ];
    let is_of_module = shell == Shell::Zsh && module.iter().any(|start| name.starts_with(start));
    let is_style = is_of_module || name.starts_with("tput ");
    let style = if is_style {
        color::decode(written).ok()
    } else {
        None
    };
    Some(match style {
        Some(decoded) => (
            written.len(),
            Role::Invisible,
            Notation::Raw.sequence(decoded.style),
        ),
        None => (written.len(), Role::Unknown, written.to_owned()),
    })
}

/// The SGR parameters for oh-my-zsh's `FG[141]`, `BG[17]` or `FX[bold]`, which have their own brackets.
fn of_oh_my_zsh(name: &str) -> Option<String> {
    let (table, rest) = name.split_once('[')?;
    let (key, _) = rest.split_once(']')?;
    // A colour that only the shell knows still needs its reset.
    let index = key.parse::<u8>().unwrap_or(7);
    Some(match (table, key) {
        ("FG", _) => format!("38;5;{index}"),
        ("BG", _) => format!("48;5;{index}"),
        ("FX", "reset") => "0".to_owned(),
        ("FX", "bold") => "1".to_owned(),
        ("FX", "no-bold") => "22".to_owned(),
        ("FX", "underline") => "4".to_owned(),
        ("FX", "no-underline") => "24".to_owned(),
        // The sample leaves out the rarer effects. This is the usual font, and changes nothing.
        ("FX", _) => "10".to_owned(),
        _ => return None,
    })
}
