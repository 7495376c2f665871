//! What zsh and fish write differently from bash.

use super::scanner::Parser;
use super::script::{Kind, Shell};
use super::words::Place;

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

impl Parser<'_> {
    /// Reads one command of fish, behind any keywords. Its blocks are not matched with their ends.
    pub fn fish_command(&mut self) {
        while let keyword = self.bare_word()
            && let Some((meaning, follows)) = fish_keyword(keyword)
        {
            self.take(keyword.len(), Kind::Keyword, meaning);
            self.skip_blanks();
            if let Follows::Words(meaning) = follows {
                self.fish_head(keyword, meaning);
            }
        }
        self.simple_command();
    }

    fn fish_head(&mut self, keyword: &str, meaning: &str) {
        let mut place = 0;
        while self.is_at_word() {
            if (keyword, place, self.bare_word()) == ("for", 1, "in") {
                self.take(2, Kind::Keyword, "The words to loop over follow.");
            } else {
                let word = self.word(Place::Argument);
                match (keyword, place) {
                    ("for", 0) => self.operand(&word, "The variable that holds each word in turn."),
                    ("function", 0) => {
                        self.operand(&word, "The function's name.");
                        self.script.functions.push(word.text);
                    }
                    _ => self.operand(&word, meaning),
                }
            }
            self.skip_blanks();
            place += 1;
        }
    }

    /// Passes the words that zsh lets stand before a command.
    pub fn zsh_prefix(&mut self) {
        while self.shell == Shell::Zsh {
            let keyword = self.bare_word();
            let meaning = match keyword {
                "noglob" => "Runs the command without expanding its wildcards.",
                "nocorrect" => "Runs the command without correcting its spelling.",
                "repeat" => "Runs the command so many times.",
                _ => return,
            };
            self.take(keyword.len(), Kind::Keyword, meaning);
            self.skip_blanks();
            if keyword == "repeat" && self.is_at_word() {
                let count = self.word(Place::Plain);
                self.operand(&count, "How often.");
                self.skip_blanks();
            }
        }
    }

    /// The length of zsh's pattern for a range of numbers, such as `<1-20>`, if one comes next.
    pub fn numeric_pattern(&self) -> Option<usize> {
        if self.shell != Shell::Zsh {
            return None;
        }
        let after_digits =
            |text: &'_ str| text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let rest = self.rest();
        let from_dash = &rest[rest.len() - after_digits(rest.strip_prefix('<')?)..];
        let from_end = &rest[rest.len() - after_digits(from_dash.strip_prefix('-')?)..];
        Some(rest.len() - from_end.strip_prefix('>')?.len())
    }
}
