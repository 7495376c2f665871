//! What zsh and fish write differently from bash.

use super::parser::Parser;
use super::script::{Kind, Shell};
use super::words::Place;
use super::{compound, lists, words};

/// What follows a keyword of fish.
enum Follows {
    /// A command, if anything.
    Command,
    /// Words that the shell itself reads, each with this meaning.
    Words(&'static str),
}

fn fish_keyword(word: &str) -> Option<(&'static str, Follows)> {
    Some(match word {
        "and" => (
            "Runs the next command only if the last one succeeded.",
            Follows::Command,
        ),
        "or" => (
            "Runs the next command only if the last one failed.",
            Follows::Command,
        ),
        "not" => (
            "Turns success into failure, and failure into success.",
            Follows::Command,
        ),
        "if" => (
            "Runs the block if the next command succeeds.",
            Follows::Command,
        ),
        "else" => (
            "Runs the block if no condition before it held.",
            Follows::Command,
        ),
        "while" => (
            "Repeats the block while the next command succeeds.",
            Follows::Command,
        ),
        "begin" => ("Starts a block of commands.", Follows::Command),
        "end" => ("Ends the block.", Follows::Command),
        "for" => (
            "Runs the block once for each word.",
            Follows::Words("Words to loop over."),
        ),
        "switch" => (
            "Runs the case that matches the word.",
            Follows::Words("The word to compare."),
        ),
        "case" => (
            "Starts the commands for these patterns.",
            Follows::Words("A pattern that the word may match."),
        ),
        "function" => (
            "Defines a function, up to `end`.",
            Follows::Words("Describes the function."),
        ),
        _ => return None,
    })
}

/// Reads one command of fish, behind any keywords. Its blocks are not matched with their ends.
pub fn fish_command(parser: &mut Parser) {
    while let keyword = parser.bare_word()
        && let Some((meaning, follows)) = fish_keyword(keyword)
    {
        parser.take(keyword.len(), Kind::Keyword, meaning);
        parser.skip_blanks();
        if let Follows::Words(meaning) = follows {
            fish_head(parser, keyword, meaning);
        }
    }
    lists::read_simple_command(parser);
}

fn fish_head(parser: &mut Parser, keyword: &str, meaning: &str) {
    let mut place = 0;
    while lists::is_at_word(parser) {
        if (keyword, place, parser.bare_word()) == ("for", 1, "in") {
            parser.take(2, Kind::Keyword, "The words to loop over follow.");
        } else {
            let word = words::read_word(parser, Place::Argument);
            match (keyword, place) {
                ("for", 0) => compound::note_operand(
                    parser,
                    &word,
                    "The variable that holds each word in turn.",
                ),
                ("function", 0) => {
                    compound::note_operand(parser, &word, "The function's name.");
                    parser.script.functions.push(word.text);
                }
                _ => compound::note_operand(parser, &word, meaning),
            }
        }
        parser.skip_blanks();
        place += 1;
    }
}

/// Passes the words that zsh lets stand before a command.
pub fn zsh_prefix(parser: &mut Parser) {
    while parser.shell == Shell::Zsh {
        let keyword = parser.bare_word();
        let meaning = match keyword {
            "noglob" => "Runs the command without expanding its wildcards.",
            "nocorrect" => "Runs the command without correcting its spelling.",
            "repeat" => "Runs the command so many times.",
            _ => return,
        };
        parser.take(keyword.len(), Kind::Keyword, meaning);
        parser.skip_blanks();
        if keyword == "repeat" && lists::is_at_word(parser) {
            let count = words::read_word(parser, Place::Plain);
            compound::note_operand(parser, &count, "How often.");
            parser.skip_blanks();
        }
    }
}

/// The length of zsh's pattern for a range of numbers, such as `<1-20>`, if one comes next.
pub fn numeric_pattern(parser: &Parser) -> Option<usize> {
    if parser.shell != Shell::Zsh {
        return None;
    }
    let rest = parser.rest();
    let after_first = rest
        .strip_prefix('<')?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    let after_last = after_first
        .strip_prefix('-')?
        .trim_start_matches(|c: char| c.is_ascii_digit());
    Some(rest.len() - after_last.strip_prefix('>')?.len())
}
