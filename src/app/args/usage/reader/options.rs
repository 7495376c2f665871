//! The names of an option, from the start of its line: `-e, --env <name>`.

use crate::app::args::usage::parameter::{Parameter, Shape};
use crate::app::args::usage::source::Line;
use crate::app::problem::{Problem, Repair};

/// A piece of an option's line, or of a usage line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token {
    /// `-e`, `--env`, `--[no-]color`, or a cluster of letters.
    Option,
    /// `<name>` or `NAME`.
    Placeholder,
    /// Any other word.
    Word,
    Equals,
    /// A comma or a bar.
    Or,
    Repeat,
    Open,
    Close,
}

const NEGATABLE: &str = "--[no-]";

/// Cuts a line into its pieces.
pub fn tokens(line: Line<'_>) -> Result<Vec<(Token, Line<'_>)>, Box<Problem>> {
    let mut tokens = Vec::new();
    let mut rest = line.trimmed();
    while let Some(first) = rest.text.chars().next() {
        let (token, length) = match first {
            '.' if rest.text.starts_with("...") => (Token::Repeat, 3),
            '…' => (Token::Repeat, first.len_utf8()),
            '[' => (Token::Open, 1),
            ']' => (Token::Close, 1),
            ',' | '|' => (Token::Or, 1),
            '=' => (Token::Equals, 1),
            '<' => match rest.text[1..].find(['<', '>']) {
                Some(end) if rest.text[1 + end..].starts_with('>') => (Token::Placeholder, end + 2),
                _ => return Err(rest.piece(0..1).fault("this `<` has no `>`").into()),
            },
            '-' => {
                let skipped = if rest.text.starts_with(NEGATABLE) {
                    NEGATABLE.len()
                } else {
                    0
                };
                (
                    Token::Option,
                    skipped + word_length(&rest.text[skipped..], "=[],|<"),
                )
            }
            _ => {
                let word = &rest.text[..word_length(rest.text, "[],|<")];
                let is_in_capitals =
                    first.is_ascii_uppercase() && !word.contains(char::is_lowercase);
                let token = if is_in_capitals {
                    Token::Placeholder
                } else {
                    Token::Word
                };
                (token, word.len())
            }
        };
        tokens.push((token, rest.piece(0..length)));
        rest = rest.piece(length..rest.text.len()).trimmed();
    }
    Ok(tokens)
}

fn word_length(text: &str, stops: &str) -> usize {
    let end = text.find(|c: char| c.is_whitespace() || c == '…' || stops.contains(c));
    let word = &text[..end.unwrap_or(text.len())];
    word.find("...").unwrap_or(word.len())
}

/// Whether a name can be part of a shell variable's, once its dashes are underscores.
pub fn is_a_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphanumeric())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_')
}

/// The option that the head of an item names, without its notes.
pub fn read(head: Line) -> Result<Parameter, Box<Problem>> {
    let mut option = Parameter::new("", Shape::Flag);
    let mut is_repeated = false;
    let mut previous = Token::Or;
    for (token, piece) in tokens(head)? {
        if option.spellings.is_empty() && token != Token::Option {
            let message = "an option's line starts with a dash, as in `-v, --verbose`";
            return Err(head.fault(message).into());
        }
        match (previous, token) {
            (Token::Or | Token::Option | Token::Placeholder, Token::Option) => {
                add_spelling(piece, &mut option)?;
            }
            (Token::Option | Token::Equals, Token::Placeholder) => {
                option.placeholder = piece.text.to_owned();
            }
            (Token::Option | Token::Placeholder, Token::Repeat) => is_repeated = true,
            (Token::Option, Token::Equals) => {}
            (Token::Option | Token::Placeholder | Token::Repeat, Token::Or) => {}
            _ => return Err(stray(token, piece, previous)),
        }
        previous = token;
    }
    if matches!(previous, Token::Or | Token::Equals) {
        return Err(head
            .fault(format!("something is missing after `{}`", head.text))
            .into());
    }
    option.name = option.title().trim_start_matches('-').to_owned();
    option.shape = match (option.placeholder.as_str(), is_repeated) {
        ("", false) => Shape::Flag,
        ("", true) => Shape::Count,
        (_, false) => Shape::Single,
        (_, true) => Shape::List,
    };
    if option.negation.is_some() && option.shape != Shape::Flag {
        return Err(head.fault("only a plain flag can have `[no-]`").into());
    }
    Ok(option)
}

fn add_spelling(piece: Line, option: &mut Parameter) -> Result<(), Box<Problem>> {
    let negatable = piece.text.strip_prefix(NEGATABLE);
    if let Some(name) = negatable.or(piece.text.strip_prefix("--"))
        && is_a_name(name)
    {
        option.spellings.push(format!("--{name}"));
        if negatable.is_some() && option.negation.replace(format!("--no-{name}")).is_some() {
            return Err(piece
                .fault("only one name of an option can have `[no-]`")
                .into());
        }
        return Ok(());
    }
    let name = &piece.text[1..];
    if !is_a_name(name) {
        let message = format!(
            "`{}` is not a valid name for an option; use letters, digits and dashes",
            piece.text
        );
        return Err(piece.fault(message).into());
    }
    if name.len() > 1 {
        let fault = piece.fault("a long option has two dashes");
        let meant = format!("--{name}");
        return Err(fault
            .about(piece.text, Some(meant))
            .repaired_by_suggestion()
            .into());
    }
    option.spellings.push(piece.text.to_owned());
    Ok(())
}

/// The fault of a token that cannot follow the one before it.
fn stray(token: Token, piece: Line, previous: Token) -> Box<Problem> {
    let text = piece.text;
    let message = match token {
        Token::Open => "a value cannot be optional; a note comes after two spaces".to_owned(),
        Token::Placeholder if previous == Token::Placeholder => {
            "an option takes one value at most".to_owned()
        }
        Token::Word if previous == Token::Equals => {
            format!("write a value as <{text}> or in capitals")
        }
        Token::Word => {
            format!("write a value as <{text}> or in capitals, and a description after two spaces")
        }
        _ => format!("`{text}` is not understood here"),
    };
    let mut fault = piece.fault(message);
    // A word with one capital starts a sentence.
    if token == Token::Word && previous != Token::Equals && text.starts_with(char::is_uppercase) {
        fault.message = "put two spaces before the description".to_owned();
        fault.repair = Some(Repair::new(piece.start, text, &format!(" {text}")));
    }
    fault.into()
}
