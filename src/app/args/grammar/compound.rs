//! Groups, conditions, loops and functions.

use std::ops::Range;

use super::conditions::{Brackets, ConditionWord, Expecting, comparison_meant};
use super::lists::COMPOUND_OPENERS;
use super::parser::Parser;
use super::script::{Kind, Shell, Word};
use super::words::Place;
use super::{lists, sentences, words};
use crate::app::problem::{self, Problem};

/// Reads a compound command, if one comes next.
pub fn read_compound(parser: &mut Parser) -> bool {
    match parser.bare_word() {
        "" if words::is_at_arithmetic(parser) => arithmetic_command(parser),
        "" if parser.operator() == Some("(") => read_group(parser, "(", ")"),
        "{" => read_group(parser, "{", "}"),
        "if" => read_if(parser),
        word @ ("while" | "until") => {
            let opener = take_reserved(parser, word);
            read_body(parser, &opener);
            read_loop_body(parser, &opener);
        }
        word @ ("for" | "select") => read_for(parser, word),
        "case" => read_case(parser),
        "[[" => read_test(parser),
        "function" => {
            take_reserved(parser, "function");
            let name = required_word(parser, "the function's name");
            function_body(parser, &name);
        }
        _ => return false,
    }
    true
}

/// Passes the reserved word or the bracket that comes next.
fn take_reserved(parser: &mut Parser, word: &str) -> Range<usize> {
    let kind = if matches!(word, "(" | ")") {
        Kind::Operator
    } else {
        Kind::Keyword
    };
    parser.take(word.len(), kind, sentences::of_token(word))
}

/// Passes `word`, which must come next for the construct that starts at `opener`.
fn expect(parser: &mut Parser, word: &str, opener: &Range<usize>) -> Range<usize> {
    if parser.operator().unwrap_or(parser.bare_word()) == word {
        return take_reserved(parser, word);
    }
    let name = &parser.text[opener.clone()];
    match parser.peek() {
        None => parser.fail(opener.clone(), format!("this `{name}` has no `{word}` yet")),
        Some(_) => parser.fail(
            parser.next_span(),
            format!("`{name}` needs its `{word}` here"),
        ),
    }
    opener.clone()
}

fn required_word(parser: &mut Parser, what: &str) -> Word {
    let before = parser.at;
    parser.skip_blanks();
    if !lists::is_at_word(parser) {
        let last = parser.text.floor_char_boundary(before.saturating_sub(1));
        parser.fail(last..before, format!("{what} is missing after this"));
    }
    words::read_word(parser, Place::Plain)
}

/// Notes a word that the shell itself reads.
pub fn note_operand(parser: &mut Parser, word: &Word, role: &str) {
    let meaning = word
        .meaning()
        .map_or(role.to_owned(), |more| format!("{role} {more}"));
    if !word.span.is_empty() {
        parser.nested(|parser| parser.note(word.span.clone(), Kind::Argument, Some(meaning)));
    }
}

/// A list that may not be empty.
fn read_body(parser: &mut Parser, opener: &Range<usize>) {
    if parser.nested(lists::read_list) == 0 && parser.peek().is_some() {
        let name = &parser.text[opener.clone()];
        parser.fail(
            parser.next_span(),
            format!("a command must follow `{name}`"),
        );
    }
}

fn read_group(parser: &mut Parser, open: &str, close: &str) {
    let opener = take_reserved(parser, open);
    read_body(parser, &opener);
    expect(parser, close, &opener);
}

fn read_if(parser: &mut Parser) {
    let opener = take_reserved(parser, "if");
    loop {
        read_body(parser, &opener);
        let then = expect(parser, "then", &opener);
        read_body(parser, &then);
        if parser.bare_word() != "elif" {
            break;
        }
        take_reserved(parser, "elif");
    }
    if parser.bare_word() == "else" {
        let otherwise = take_reserved(parser, "else");
        read_body(parser, &otherwise);
    }
    expect(parser, "fi", &opener);
}

fn read_loop_body(parser: &mut Parser, opener: &Range<usize>) {
    let start = expect(parser, "do", opener);
    read_body(parser, &start);
    expect(parser, "done", opener);
}

fn read_for(parser: &mut Parser, keyword: &str) {
    let opener = take_reserved(parser, keyword);
    parser.skip_blanks();
    if words::is_at_arithmetic(parser) {
        arithmetic_command(parser);
    } else {
        let name = required_word(parser, "the variable's name");
        note_operand(parser, &name, "The variable that holds each word in turn.");
        parser.skip_lines();
        if parser.shell == Shell::Zsh && parser.operator() == Some("(") {
            let words = words::read_word(parser, Place::Argument);
            note_operand(parser, &words, "Words to loop over.");
        } else if parser.bare_word() == "in" {
            take_reserved(parser, "in");
            parser.skip_blanks();
            while lists::is_at_word(parser) {
                let word = words::read_word(parser, Place::Argument);
                note_operand(parser, &word, "Words to loop over.");
                parser.skip_blanks();
            }
        }
    }
    parser.skip_blanks();
    if parser.operator() == Some(";") {
        parser.take(1, Kind::Operator, "Ends the head of the loop.");
    }
    parser.skip_lines();
    if parser.bare_word() == "{" {
        read_group(parser, "{", "}");
    } else if parser.shell == Shell::Zsh && parser.bare_word() != "do" && lists::is_at_word(parser)
    {
        // zsh's short loop has one command, and neither `do` nor `done`.
        parser.nested(lists::read_command);
    } else {
        read_loop_body(parser, &opener);
    }
}

fn read_case(parser: &mut Parser) {
    let opener = take_reserved(parser, "case");
    let subject = required_word(parser, "the word to compare");
    note_operand(parser, &subject, "The word to compare.");
    parser.skip_lines();
    expect(parser, "in", &opener);
    parser.skip_lines();
    while parser.bare_word() != "esac"
        && (lists::is_at_word(parser) || parser.operator() == Some("("))
    {
        read_patterns(parser);
        parser.nested(lists::read_list);
        let Some(end @ (";;" | ";&" | ";;&")) = parser.operator() else {
            break;
        };
        parser.take(end.len(), Kind::Operator, sentences::of_token(end));
        parser.skip_lines();
    }
    expect(parser, "esac", &opener);
}

fn read_patterns(parser: &mut Parser) {
    if parser.operator() == Some("(") {
        parser.take(1, Kind::Operator, "Starts the patterns.");
    }
    loop {
        let pattern = required_word(parser, "a pattern");
        note_operand(parser, &pattern, "A pattern that the word may match.");
        parser.skip_blanks();
        match parser.operator() {
            Some("|") => parser.take(1, Kind::Operator, "Or the next pattern."),
            Some(")") => {
                parser.take(
                    1,
                    Kind::Operator,
                    "Ends the patterns. Their commands follow.",
                );
                return;
            }
            _ => return parser.fail(pattern.span, "a `)` must follow this pattern"),
        };
    }
}

/// `[[ … ]]`
fn read_test(parser: &mut Parser) {
    let opener = take_reserved(parser, "[[");
    parser.nested(read_condition);
    expect(parser, "]]", &opener);
}

fn read_condition(parser: &mut Parser) {
    let mut expecting = Expecting::default();
    let mut place = Place::Condition;
    loop {
        parser.skip_lines();
        let symbols = ["&&", "||", "(", ")", "<", ">"];
        let symbol = symbols
            .into_iter()
            .find(|symbol| parser.rest().starts_with(symbol));
        let next = match symbol {
            Some(symbol) if place != Place::Regex => symbol,
            _ => parser.bare_word(),
        };
        let starts_a_group = place == Place::Regex && symbol == Some("(");
        if next == "]]" && expecting == Expecting::Operand {
            parser.fail(parser.next_span(), "an operand must come before `]]`");
        }
        if next == "]]" || !lists::is_at_word(parser) && symbol.is_none() {
            return;
        }
        let role = expecting.read(next, Brackets::Double);
        if let ConditionWord::Operator(meaning) = role {
            parser.take(next.len(), Kind::Operator, meaning);
        } else if lists::is_at_word(parser) || starts_a_group {
            condition_operand(parser, role, place);
        } else {
            return;
        }
        place = if next == "=~" {
            Place::Regex
        } else {
            Place::Condition
        };
    }
}

fn condition_operand(parser: &mut Parser, role: ConditionWord, place: Place) {
    let word = words::read_word(parser, place);
    if role == ConditionWord::Stray {
        let message = format!(
            "`[[` needs an operator here, and has none called {}",
            word.text
        );
        let fault = Problem::new(problem::Kind::Syntax, word.span.clone(), message)
            .about(&word.text, comparison_meant(&word.text))
            .repaired_by_suggestion();
        parser.note_fault(fault);
    }
    let usual = match place {
        Place::Regex => "A regular expression.",
        _ => "An operand.",
    };
    let meaning = word.meaning().or(Some(usual.into()));
    parser.note(word.span, Kind::Argument, meaning);
}

fn arithmetic_command(parser: &mut Parser) {
    let start = parser.at;
    words::read_arithmetic(parser, start);
    let meaning = "Calculates with whole numbers, and succeeds unless the result is 0.";
    parser.note(start..parser.at, Kind::Keyword, Some(meaning.to_owned()));
}

pub fn function_body(parser: &mut Parser, name: &Word) {
    let meaning = format!("Defines the function {}.", name.text);
    parser.note(name.span.clone(), Kind::Assignment, Some(meaning));
    parser.script.functions.push(name.text.clone());
    parser.skip_blanks();
    if let Some(length) = lists::empty_parentheses(parser) {
        parser.take(
            length,
            Kind::Operator,
            "Makes the name a function. Its commands follow.",
        );
    }
    parser.skip_lines();
    if COMPOUND_OPENERS.contains(&parser.bare_word()) || parser.operator() == Some("(") {
        lists::read_command(parser);
    } else {
        parser.fail(
            name.span.clone(),
            "this function needs its commands, in `{ …; }`",
        );
    }
}
