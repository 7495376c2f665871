//! One word, with its quotes, its expansions and the commands inside it.

use super::parser::{Parser, ends_a_word};
use super::script::{Expansion, Kind, Shell, Word};
use super::{dialects, lists, sentences};
use crate::app::problem::{self, Problem};
use crate::args::quoting::{Piece, Quoting, closing_backquote};

/// Where a word stands, which decides what is special in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Wildcards and braces are expanded.
    Argument,
    /// It may hold an array.
    Assignment,
    /// Inside `[[ ]]`, where `@(a|b)` is a pattern.
    Condition,
    /// After `=~`, where parentheses and bars are the expression's own.
    Regex,
    Plain,
}

/// The length of the `name=`, `name+=` or `name[index]=` that `text` starts with.
pub fn assignment_length(text: &str) -> Option<usize> {
    let name = name_length(text);
    let mut rest = &text[name..];
    if rest.starts_with('[') {
        let end = rest.find([']', ' ', '\n'])?;
        rest = rest[end..].strip_prefix(']')?;
    }
    let value = rest.strip_prefix('+').unwrap_or(rest).strip_prefix('=')?;
    (name > 0).then_some(text.len() - value.len())
}

fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .unwrap_or(text.len())
}

pub fn read_word(parser: &mut Parser, place: Place) -> Word {
    let mut word = Word::at(parser.at);
    let value_start = assignment_length(parser.rest()).map(|length| parser.at + length);
    // The characters that no quote protects.
    let mut bare = String::new();
    while let Some(c) = parser.peek() {
        let start = parser.at;
        match c {
            '<' | '>' if parser.rest()[1..].starts_with('(') => {
                read_substitution(parser, &mut word, &parser.rest()[..2]);
            }
            '<' if let Some(length) = dialects::numeric_pattern(parser) => {
                parser.at += length;
                note_expansion(
                    parser,
                    &mut word,
                    start,
                    "zsh matches a number in this range.",
                );
            }
            '=' if parser.shell == Shell::Zsh
                && start == word.span.start
                && parser.rest().starts_with("=(") =>
            {
                read_substitution(parser, &mut word, "=(");
            }
            '(' if parser.shell == Shell::Fish => read_substitution(parser, &mut word, "("),
            '(' if place == Place::Assignment && value_start == Some(start) => {
                read_array(parser, &mut word);
            }
            '(' if parser.shell == Shell::Zsh
                && place == Place::Argument
                && lists::empty_parentheses(parser).is_none() =>
            {
                parser.at += 1;
                parser.nested(|parser| skip_to(parser, ")"));
                close(parser, start, "(", ")");
                let meaning = "In zsh, the parentheses hold alternatives, or at a pattern's end, conditions on the files.";
                note_expansion(parser, &mut word, start, meaning);
            }
            '(' if place == Place::Regex || bare.ends_with(['!', '@', '*', '+', '?']) => {
                pattern_group(parser, &mut word, place);
            }
            '|' if place == Place::Regex => copy_character(parser, &mut word),
            c if ends_a_word(c) => break,
            '\\' | '\'' | '"' | '`' | '$' => read_special(parser, &mut word),
            _ => {
                bare.push(c);
                copy_character(parser, &mut word);
                continue;
            }
        }
        bare.push('"');
    }
    word.span.end = parser.at;
    if place == Place::Argument {
        for meaning in sentences::of_wildcards(&bare, &word.text) {
            word.expansions.push(Expansion {
                span: word.span.clone(),
                meaning,
                holds_commands: false,
            });
        }
    }
    note_lookalikes(parser, &word, &bare);
    word
}

fn note_lookalikes(parser: &mut Parser, word: &Word, bare: &str) {
    const QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];
    // `it’s` is only an apostrophe.
    let is_quoted = bare.split('=').any(|piece| piece.starts_with(QUOTES));
    let message = if is_quoted {
        "these are typographic quotes, which the shell reads as ordinary letters"
    } else if bare.contains('\u{a0}') {
        "this holds a no-break space, which does not separate words for the shell"
    } else {
        return;
    };
    let written = &parser.text[word.span.clone()];
    let plain = written
        .replace(['“', '”', '„'], "\"")
        .replace(['‘', '’'], "'");
    let suggestion = Some(plain.replace('\u{a0}', " "));
    let fault = Problem::new(problem::Kind::Syntax, word.span.clone(), message)
        .about(written, suggestion)
        .repaired_by_suggestion();
    parser.script.lookalikes.push(fault);
}

pub fn copy_character(parser: &mut Parser, word: &mut Word) {
    if let Some(c) = parser.peek() {
        word.push(c, parser.at..parser.at + c.len_utf8());
        parser.at += c.len_utf8();
    }
}

/// Reads the escape, the quoted text or the expansion that starts here.
fn read_special(parser: &mut Parser, word: &mut Word) {
    let mut quoting = Quoting {
        escapes_in_single_quotes: parser.shell == Shell::Fish,
        open: None,
    };
    loop {
        let start = parser.at;
        match quoting.next(parser.text, &mut parser.at) {
            None => break,
            Some(Piece::Substitution('$')) => read_dollar(parser, word),
            Some(Piece::Substitution(_)) if parser.shell != Shell::Fish => {
                read_backticks(parser, word);
            }
            Some(Piece::Substitution(_) | Piece::Bare(_)) => copy_character(parser, word),
            Some(Piece::Quoted(c)) => word.push(c, start..parser.at),
            Some(Piece::Decoded(_)) => c_quoted(parser, word, start),
            Some(Piece::Mark) => {}
        }
        if quoting.open.is_none() {
            return;
        }
    }
    let Some(open) = quoting.open else { return };
    match open.closer {
        Some(quote) => {
            let has_dollar = parser.text[open.start..].starts_with('$');
            let opener = &parser.text[open.start..=open.start + usize::from(has_dollar)];
            close(parser, open.start, opener, &quote.to_string());
        }
        None => word.push('\\', open.start..parser.at),
    }
}

/// Passes `closer`, which must come next for what was opened at `start`.
fn close(parser: &mut Parser, start: usize, opener: &str, closer: &str) {
    if parser.rest().starts_with(closer) {
        parser.at += closer.len();
    } else {
        let message = format!("this {opener} has no closing {closer}");
        // Only at the very end of the text is it certain that no shell finds the closer.
        if parser.peek().is_none() && !parser.script.is_doubtful && parser.depth == 0 {
            parser.fail_in_any_shell(start..start + opener.len(), message);
        } else {
            parser.fail(start..start + opener.len(), message);
        }
    }
}

/// Adds the `$'…'` that has been passed. Its escapes stay as they were written, so that each
/// character of the word has a place of its own in the line.
fn c_quoted(parser: &mut Parser, word: &mut Word, start: usize) {
    let inside = &parser.text[start + 2..parser.at];
    for (offset, c) in inside.strip_suffix('\'').unwrap_or(inside).char_indices() {
        let at = start + 2 + offset;
        word.push(c, at..at + c.len_utf8());
    }
    let meaning = "In $'…', escapes such as \\n and \\t become the characters themselves.";
    word.expansions.push(Expansion {
        span: start..parser.at,
        meaning: meaning.to_owned(),
        holds_commands: false,
    });
}

/// Adds what has been passed since `start` to the word, as an expansion.
fn note_expansion(parser: &mut Parser, word: &mut Word, start: usize, meaning: impl Into<String>) {
    for (offset, c) in parser.text[start..parser.at].char_indices() {
        word.push(c, start + offset..start + offset + c.len_utf8());
    }
    let holds_commands = parser
        .script
        .calls
        .last()
        .is_some_and(|call| call.words[0].span.start > start);
    word.expansions.push(Expansion {
        span: start..parser.at,
        meaning: meaning.into(),
        holds_commands,
    });
}

fn read_dollar(parser: &mut Parser, word: &mut Word) {
    let start = parser.at;
    let after = &parser.rest()[1..];
    match after.chars().next() {
        Some('(') if is_arithmetic(after) => {
            parser.at += 1;
            read_arithmetic(parser, start);
            note_expansion(
                parser,
                word,
                start,
                "$((…)) becomes the result of this calculation.",
            );
        }
        Some('(') => read_substitution(parser, word, "$("),
        Some(open @ ('{' | '[')) => {
            parser.at += 2;
            let closer = if open == '{' { "}" } else { "]" };
            parser.nested(|parser| skip_to(parser, closer));
            close(parser, start, &parser.text[start..start + 2], closer);
            note_expansion(
                parser,
                word,
                start,
                match &parser.text[start..parser.at] {
                    written if parser.shell == Shell::Zsh && written.contains('(') => {
                        "zsh expands a variable here, with flags.".to_owned()
                    }
                    written => sentences::of_parameter(written),
                },
            );
        }
        Some(c) if c.is_ascii_alphanumeric() || "_@*#?-$!".contains(c) => {
            parser.at += 1 + name_length(after).max(1);
            note_expansion(
                parser,
                word,
                start,
                sentences::of_parameter(&parser.text[start..parser.at]),
            );
        }
        _ => copy_character(parser, word),
    }
}

/// Passes text up to `closer`, with the quotes and the expansions in it.
fn skip_to(parser: &mut Parser, closer: &str) {
    let mut ignored = Word::default();
    let mut open = 0;
    while let Some(c) = parser.peek()
        && (open > 0 || !parser.rest().starts_with(closer))
    {
        match (closer, c) {
            (")", '(') | ("]", '[') => open += 1,
            (")", ')') | ("]", ']') => open -= 1,
            _ => {}
        }
        read_special(parser, &mut ignored);
    }
}

pub fn is_at_arithmetic(parser: &Parser) -> bool {
    is_arithmetic(parser.rest())
}

/// Passes `(( … ))`. With its dollar, if it has one, it starts at `start`.
pub fn read_arithmetic(parser: &mut Parser, start: usize) {
    parser.at += 2;
    let opener = &parser.text[start..parser.at];
    parser.nested(|parser| skip_to(parser, ")"));
    close(parser, start, opener, "))");
}

/// `$(…)`, `<(…)` or `>(…)`.
fn read_substitution(parser: &mut Parser, word: &mut Word, opener: &str) {
    let start = parser.at;
    let like = match opener {
        "(" => "$(",
        "=(" => "<(",
        _ => opener,
    };
    let meaning = sentences::of_token(like);
    parser.nested(|parser| {
        parser.take(opener.len(), Kind::Operator, meaning);
        lists::read_list(parser);
        if parser.operator() == Some(")") {
            parser.take(1, Kind::Operator, "Ends the inner command.");
        } else {
            close(parser, start, opener, ")");
        }
    });
    note_expansion(
        parser,
        word,
        start,
        sentences::of_substitution(like).replace(like, opener),
    );
}

fn read_backticks(parser: &mut Parser, word: &mut Word) {
    let start = parser.at;
    let whole = parser.text;
    let end = closing_backquote(&parser.rest()[1..]).map(|length| start + 1 + length);
    parser.nested(|parser| {
        parser.take(1, Kind::Operator, sentences::of_token("$("));
        // bash reads this text only after it has taken backslashes out, so we judge nothing.
        let fault = parser.script.fault.take();
        parser.text = &whole[..end.unwrap_or(whole.len())];
        lists::read_all(parser);
        parser.text = whole;
        parser.script.fault = fault;
        match end {
            Some(_) => _ = parser.take(1, Kind::Operator, "Ends the inner command."),
            None => close(parser, start, "`", "`"),
        }
    });
    note_expansion(parser, word, start, sentences::of_substitution("`"));
}

fn read_array(parser: &mut Parser, word: &mut Word) {
    let start = parser.at;
    parser.at += 1;
    parser.nested(|parser| {
        parser.skip_lines();
        while lists::is_at_word(parser) {
            read_word(parser, Place::Argument);
            parser.skip_lines();
        }
    });
    close(parser, start, "(", ")");
    note_expansion(
        parser,
        word,
        start,
        "The words in parentheses become an array.",
    );
}

/// The parentheses of `!(a|b)`, or of a regular expression.
fn pattern_group(parser: &mut Parser, word: &mut Word, place: Place) {
    let start = parser.at;
    parser.at += 1;
    parser.nested(|parser| skip_to(parser, ")"));
    close(parser, start, "(", ")");
    let earlier_lines = &parser.text[..parser.text[..start].rfind('\n').unwrap_or(0)];
    if !matches!(place, Place::Condition | Place::Regex) && !earlier_lines.contains("extglob") {
        let message = "this pattern needs `shopt -s extglob` on an earlier line";
        parser.fail(start - 1..parser.at, message);
    }
    note_expansion(
        parser,
        word,
        start,
        "The parentheses group alternatives of a pattern.",
    );
}

/// Whether `text` starts with `(( … ))`, as opposed to a subshell in a subshell.
fn is_arithmetic(text: &str) -> bool {
    let Some(inside) = text.strip_prefix("((") else {
        return false;
    };
    let mut open = 0;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'(' => open += 1,
            b')' if open == 0 => return inside[at..].starts_with("))"),
            b')' => open -= 1,
            _ => {}
        }
    }
    true
}
