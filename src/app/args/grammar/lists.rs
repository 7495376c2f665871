//! Lists, pipelines, simple commands and redirects.

use std::ops::Range;

use super::parser::{HereDocument, Parser, ends_a_word};
use super::script::{Call, Kind, Script, Shell, Word};
use super::words::{Place, assignment_length};
use super::{compound, dialects, sentences, words};

/// The reserved words that end a list.
const CLOSERS: [&str; 8] = ["then", "elif", "else", "fi", "do", "done", "esac", "}"];
/// The reserved words that start a compound command.
pub const COMPOUND_OPENERS: [&str; 7] = ["{", "if", "while", "until", "for", "case", "[["];
/// Longest first.
const REDIRECTS: [&str; 12] = [
    "&>>", "<<<", "<<-", "&>", "<<", ">>", "<&", ">&", "<>", ">|", "<", ">",
];
/// The builtins whose arguments may assign arrays.
const DECLARATIONS: [&str; 8] = [
    "alias", "declare", "eval", "export", "let", "local", "readonly", "typeset",
];

pub fn parse(text: &str, shell: Shell) -> Script {
    let mut parser = Parser {
        shell,
        text,
        at: 0,
        depth: 0,
        script: Script::default(),
        here_documents: Vec::new(),
    };
    read_all(&mut parser);
    parser.script
}

/// Reads to the end of the text, past anything that closes what was never opened.
pub fn read_all(parser: &mut Parser) {
    read_list(parser);
    while parser.peek().is_some() {
        skip_unexpected(parser);
        read_list(parser);
    }
}

/// Reports the next token as out of place, and passes it.
fn skip_unexpected(parser: &mut Parser) {
    let span = parser.next_span();
    let token = &parser.text[span.clone()];
    let message = match token {
        ")" => "this `)` closes no `(`; to pass it to a program, write `\\)`".to_owned(),
        ";" | "&" | "|" | "&&" | "||" | "|&" => format!("a command must come before `{token}`"),
        _ => format!("`{token}` is out of place here"),
    };
    parser.fail(span.clone(), message);
    let kind = if parser.operator().is_some() {
        Kind::Operator
    } else {
        Kind::Keyword
    };
    parser.take(span.len(), kind, sentences::of_token(token));
}

fn is_at_end_of_list(parser: &Parser) -> bool {
    parser.peek().is_none()
        || matches!(parser.operator(), Some(")" | ";;" | ";&" | ";;&"))
        || parser.shell != Shell::Fish && CLOSERS.contains(&parser.bare_word())
}

/// Reads commands up to whatever ends them, and returns how many there were.
pub fn read_list(parser: &mut Parser) -> usize {
    let mut count = 0;
    loop {
        parser.skip_lines();
        if is_at_end_of_list(parser) {
            return count;
        }
        if parser.operator().is_some_and(|operator| operator != "(") {
            skip_unexpected(parser);
            continue;
        }
        skip_prompt(parser);
        read_chain(parser);
        count += 1;
        match parser.operator() {
            Some("&")
                if parser.shell == Shell::Zsh && parser.rest()[1..].starts_with(['!', '|']) =>
            {
                parser.take(
                    2,
                    Kind::Operator,
                    "Runs it in the background, and disowns it.",
                );
            }
            Some(end @ (";" | "&")) => {
                _ = parser.take(1, Kind::Operator, sentences::of_token(end));
            }
            _ => {
                if parser.peek() != Some('\n') && !is_at_end_of_list(parser) {
                    parser.fail(
                        parser.next_span(),
                        "a `;` or a new line must come before this",
                    );
                }
            }
        }
    }
}

/// Passes a prompt that was copied along, such as `$ ` or `me@host:~$ `.
fn skip_prompt(parser: &mut Parser) {
    let word = parser.bare_word();
    let names_a_host = word.contains('@') && word.ends_with(['$', '#', '%']);
    let is_prompt = matches!(word, "$" | "%" | "❯" | "➜") || names_a_host;
    let before = parser.text[..parser.at].trim_end_matches([' ', '\t']);
    let starts_a_line = before.is_empty() || before.ends_with('\n');
    if is_prompt && starts_a_line && parser.rest()[word.len()..].starts_with(' ') {
        parser.take(
            word.len(),
            Kind::Comment,
            "A copied prompt, which is not part of the command.",
        );
        parser.skip_blanks();
    }
}

/// Commands that `|`, `&&` and `||` join.
fn read_chain(parser: &mut Parser) {
    loop {
        pipeline_prefix(parser);
        dialects::zsh_prefix(parser);
        read_command(parser);
        parser.skip_blanks();
        let Some(joint @ ("|" | "|&" | "&&" | "||")) = parser.operator() else {
            return;
        };
        let span = parser.take(joint.len(), Kind::Operator, sentences::of_token(joint));
        parser.skip_lines();
        if is_at_end_of_list(parser) || parser.operator().is_some_and(|next| next != "(") {
            parser.fail(span, format!("a command must follow `{joint}`"));
            return;
        }
    }
}

fn pipeline_prefix(parser: &mut Parser) {
    while let word @ ("!" | "time" | "coproc") = parser.bare_word() {
        // Only the program of that name has other options than `-p`.
        let after = parser.rest()[word.len()..].trim_start_matches(' ');
        if word == "time" && after.starts_with('-') && !after.starts_with("-p ") {
            return;
        }
        parser.take(word.len(), Kind::Keyword, sentences::of_token(word));
        parser.skip_blanks();
        if word == "time" && parser.bare_word() == "-p" {
            parser.take(2, Kind::Option, "Print the times in the POSIX format.");
            parser.skip_blanks();
        }
        if word == "coproc" {
            coprocess_name(parser);
        }
    }
}

/// The word after `coproc` is a name only if a compound command follows it.
fn coprocess_name(parser: &mut Parser) {
    let name = parser.bare_word();
    let after = parser.rest()[name.len()..].trim_start_matches([' ', '\t']);
    let next = after.split([' ', '\t', '\n']).next().unwrap_or_default();
    let is_compound = next.starts_with('(') || COMPOUND_OPENERS.contains(&next);
    if is_compound && !name.is_empty() && !COMPOUND_OPENERS.contains(&name) {
        let meaning = "The name of the array that holds the descriptors of its pipes.";
        parser.take(name.len(), Kind::Argument, meaning);
        parser.skip_blanks();
    }
}

pub fn read_command(parser: &mut Parser) {
    if parser.shell == Shell::Fish {
        return dialects::fish_command(parser);
    }
    if !compound::read_compound(parser) {
        return read_simple_command(parser);
    }
    parser.skip_blanks();
    while read_redirect(parser) {
        parser.skip_blanks();
    }
}

pub fn read_simple_command(parser: &mut Parser) {
    let mut words: Vec<Word> = Vec::new();
    let mut assignments = Vec::new();
    let mut open_parentheses = 0;
    loop {
        parser.skip_blanks();
        if read_redirect(parser) {
            continue;
        }
        match parser.operator() {
            Some("(") if parser.shell == Shell::Fish => {
                words.push(words::read_word(parser, Place::Argument));
            }
            Some("(") if words.len() == 1 && empty_parentheses(parser).is_some() => {
                return compound::function_body(parser, &words[0]);
            }
            Some("(") if parser.shell == Shell::Zsh => {
                words.push(words::read_word(parser, Place::Argument));
            }
            Some("(") => {
                let advice = "to pass it to the program, write `\\(`";
                parser.fail(
                    parser.next_span(),
                    format!("`(` is special to the shell; {advice}"),
                );
                open_parentheses += 1;
                words.push(one_character(parser));
            }
            Some(")") if open_parentheses > 0 => {
                open_parentheses -= 1;
                words.push(one_character(parser));
            }
            Some(_) => break,
            None if matches!(parser.peek(), None | Some('\n')) => break,
            None if parser.shell == Shell::Zsh && parser.bare_word() == "}" && parser.depth > 0 => {
                break;
            }
            None if words.is_empty() && assignment_length(parser.rest()).is_some() => {
                assignments.push(words::read_word(parser, Place::Assignment));
            }
            None => {
                let declares = words
                    .first()
                    .is_some_and(|first| DECLARATIONS.contains(&&*first.text));
                let assigns = declares && assignment_length(parser.rest()).is_some();
                words.push(words::read_word(
                    parser,
                    if assigns {
                        Place::Assignment
                    } else {
                        Place::Argument
                    },
                ));
            }
        }
    }
    for word in assignments {
        let meaning = sentences::of_assignment(&word, words.first());
        parser.note(word.span, Kind::Assignment, Some(meaning));
    }
    if !words.is_empty() {
        parser.script.calls.push(Call {
            words,
            depth: parser.depth,
        });
    }
}

fn one_character(parser: &mut Parser) -> Word {
    let mut word = Word::at(parser.at);
    words::copy_character(parser, &mut word);
    word.span.end = parser.at;
    word
}

/// The length of the `()` that comes next.
pub fn empty_parentheses(parser: &Parser) -> Option<usize> {
    let after = parser
        .rest()
        .strip_prefix('(')?
        .trim_start_matches(' ')
        .strip_prefix(')')?;
    Some(parser.rest().len() - after.len())
}

/// Whether a word starts here.
pub fn is_at_word(parser: &Parser) -> bool {
    let substitutes = parser.rest().starts_with("<(")
        || parser.rest().starts_with(">(")
        || parser.shell == Shell::Fish && parser.peek() == Some('(');
    substitutes || parser.peek().is_some_and(|c| !ends_a_word(c))
}

/// Reads a redirect with its target, if one comes next.
fn read_redirect(parser: &mut Parser) -> bool {
    let start = parser.at;
    let word = parser.bare_word();
    let is_descriptor = word.bytes().all(|byte| byte.is_ascii_digit())
        || word.starts_with('{') && word.ends_with('}') && word.len() > 2;
    let descriptor = if is_descriptor { word } else { "" };
    let rest = &parser.rest()[descriptor.len()..];
    let Some(operator) = REDIRECTS
        .into_iter()
        .find(|operator| rest.starts_with(operator))
    else {
        return false;
    };
    let is_substitution = operator.len() == 1 && rest[1..].starts_with('(')
        || dialects::numeric_pattern(parser).is_some();
    if is_substitution || operator.starts_with('&') && !descriptor.is_empty() {
        return false;
    }
    let arrow: Range<usize> = start..start + descriptor.len() + operator.len();
    parser.at = arrow.end;
    parser.skip_blanks();
    if !is_at_word(parser) {
        let wanted = if operator.starts_with("<<") {
            "a word"
        } else {
            "a file name"
        };
        parser.fail(arrow.clone(), format!("{wanted} must follow `{operator}`"));
        let meaning = sentences::of_redirect(descriptor, operator, "…");
        parser.note(arrow, Kind::Redirect, Some(meaning));
        return true;
    }
    let target = words::read_word(parser, Place::Argument);
    let mut meaning = sentences::of_redirect(descriptor, operator, &target.text);
    if let Some(more) = target.meaning() {
        meaning = format!("{meaning} {more}");
    }
    parser.note(start..parser.at, Kind::Redirect, Some(meaning));
    if matches!(operator, "<<" | "<<-") {
        let document = HereDocument {
            delimiter: target.text,
            strips_tabs: operator == "<<-",
        };
        parser.here_documents.push(document);
    }
    true
}
