//! Groups, conditions, loops and functions.

use std::ops::Range;

use super::conditions::{Brackets, ConditionWord, Expecting, comparison_meant};
use super::parser::COMPOUND_OPENERS;
use super::scanner::Parser;
use super::script::{Kind, Shell, Word};
use super::sentences;
use super::words::Place;
use crate::app::problem::{self, Problem};

impl Parser<'_> {
    /// Reads a compound command, if one comes next.
    pub fn compound(&mut self) -> bool {
        match self.bare_word() {
            "" if self.is_at_arithmetic() => self.arithmetic_command(),
            "" if self.operator() == Some("(") => self.group("(", ")"),
            "{" => self.group("{", "}"),
            "if" => self.conditional(),
            word @ ("while" | "until") => {
                let opener = self.reserved(word);
                self.body(&opener);
                self.loop_body(&opener);
            }
            word @ ("for" | "select") => self.for_loop(word),
            "case" => self.case(),
            "[[" => self.test(),
            "function" => {
                self.reserved("function");
                let name = self.required_word("the function's name");
                self.function_body(&name);
            }
            _ => return false,
        }
        true
    }

    /// Passes the reserved word or the bracket that comes next.
    fn reserved(&mut self, word: &str) -> Range<usize> {
        let kind = if matches!(word, "(" | ")") {
            Kind::Operator
        } else {
            Kind::Keyword
        };
        self.take(word.len(), kind, sentences::of_token(word))
    }

    /// Passes `word`, which must come next for the construct that starts at `opener`.
    fn expect(&mut self, word: &str, opener: &Range<usize>) -> Range<usize> {
        if self.operator().unwrap_or(self.bare_word()) == word {
            return self.reserved(word);
        }
        let name = &self.text[opener.clone()];
        match self.peek() {
            None => self.fail(opener.clone(), format!("this `{name}` has no `{word}` yet")),
            Some(_) => self.fail(
                self.next_span(),
                format!("`{name}` needs its `{word}` here"),
            ),
        }
        opener.clone()
    }

    fn required_word(&mut self, what: &str) -> Word {
        let before = self.at;
        self.skip_blanks();
        if !self.is_at_word() {
            let last = self.text.floor_char_boundary(before.saturating_sub(1));
            self.fail(last..before, format!("{what} is missing after this"));
        }
        self.word(Place::Plain)
    }

    /// Notes a word that the shell itself reads.
    pub fn operand(&mut self, word: &Word, role: &str) {
        let meaning = word
            .meaning()
            .map_or(role.to_owned(), |more| format!("{role} {more}"));
        if !word.span.is_empty() {
            self.nested(|parser| parser.note(word.span.clone(), Kind::Argument, Some(meaning)));
        }
    }

    /// A list that may not be empty.
    fn body(&mut self, opener: &Range<usize>) {
        if self.nested(Self::list) == 0 && self.peek().is_some() {
            let name = &self.text[opener.clone()];
            self.fail(self.next_span(), format!("a command must follow `{name}`"));
        }
    }

    fn group(&mut self, open: &str, close: &str) {
        let opener = self.reserved(open);
        self.body(&opener);
        self.expect(close, &opener);
    }

    fn conditional(&mut self) {
        let opener = self.reserved("if");
        loop {
            self.body(&opener);
            let then = self.expect("then", &opener);
            self.body(&then);
            if self.bare_word() != "elif" {
                break;
            }
            self.reserved("elif");
        }
        if self.bare_word() == "else" {
            let otherwise = self.reserved("else");
            self.body(&otherwise);
        }
        self.expect("fi", &opener);
    }

    fn loop_body(&mut self, opener: &Range<usize>) {
        let start = self.expect("do", opener);
        self.body(&start);
        self.expect("done", opener);
    }

    fn for_loop(&mut self, keyword: &str) {
        let opener = self.reserved(keyword);
        self.skip_blanks();
        if self.is_at_arithmetic() {
            self.arithmetic_command();
        } else {
            let name = self.required_word("the variable's name");
            self.operand(&name, "The variable that holds each word in turn.");
            self.skip_lines();
            if self.shell == Shell::Zsh && self.operator() == Some("(") {
                let words = self.word(Place::Argument);
                self.operand(&words, "Words to loop over.");
            } else if self.bare_word() == "in" {
                self.reserved("in");
                self.skip_blanks();
                while self.is_at_word() {
                    let word = self.word(Place::Argument);
                    self.operand(&word, "Words to loop over.");
                    self.skip_blanks();
                }
            }
        }
        self.skip_blanks();
        if self.operator() == Some(";") {
            self.take(1, Kind::Operator, "Ends the head of the loop.");
        }
        self.skip_lines();
        if self.bare_word() == "{" {
            self.group("{", "}");
        } else if self.shell == Shell::Zsh && self.bare_word() != "do" && self.is_at_word() {
            // zsh's short loop has one command, and neither `do` nor `done`.
            self.nested(Self::command);
        } else {
            self.loop_body(&opener);
        }
    }

    fn case(&mut self) {
        let opener = self.reserved("case");
        let subject = self.required_word("the word to compare");
        self.operand(&subject, "The word to compare.");
        self.skip_lines();
        self.expect("in", &opener);
        self.skip_lines();
        while self.bare_word() != "esac" && (self.is_at_word() || self.operator() == Some("(")) {
            self.patterns();
            self.nested(Self::list);
            let Some(end @ (";;" | ";&" | ";;&")) = self.operator() else {
                break;
            };
            self.take(end.len(), Kind::Operator, sentences::of_token(end));
            self.skip_lines();
        }
        self.expect("esac", &opener);
    }

    fn patterns(&mut self) {
        if self.operator() == Some("(") {
            self.take(1, Kind::Operator, "Starts the patterns.");
        }
        loop {
            let pattern = self.required_word("a pattern");
            self.operand(&pattern, "A pattern that the word may match.");
            self.skip_blanks();
            match self.operator() {
                Some("|") => self.take(1, Kind::Operator, "Or the next pattern."),
                Some(")") => {
                    self.take(
                        1,
                        Kind::Operator,
                        "Ends the patterns. Their commands follow.",
                    );
                    return;
                }
                _ => return self.fail(pattern.span, "a `)` must follow this pattern"),
            };
        }
    }

    /// `[[ … ]]`
    fn test(&mut self) {
        let opener = self.reserved("[[");
        self.nested(Self::condition);
        self.expect("]]", &opener);
    }

    fn condition(&mut self) {
        let mut expecting = Expecting::default();
        let mut place = Place::Condition;
        loop {
            self.skip_lines();
            let symbols = ["&&", "||", "(", ")", "<", ">"];
            let symbol = symbols
                .into_iter()
                .find(|symbol| self.rest().starts_with(symbol));
            let next = match symbol {
                Some(symbol) if place != Place::Regex => symbol,
                _ => self.bare_word(),
            };
            let starts_a_group = place == Place::Regex && symbol == Some("(");
            if next == "]]" && expecting == Expecting::Operand {
                self.fail(self.next_span(), "an operand must come before `]]`");
            }
            if next == "]]" || !self.is_at_word() && symbol.is_none() {
                return;
            }
            let role = expecting.read(next, Brackets::Double);
            if let ConditionWord::Operator(meaning) = role {
                self.take(next.len(), Kind::Operator, meaning);
            } else if self.is_at_word() || starts_a_group {
                self.condition_operand(role, place);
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

    fn condition_operand(&mut self, role: ConditionWord, place: Place) {
        let word = self.word(place);
        if role == ConditionWord::Stray {
            let message = format!(
                "`[[` needs an operator here, and has none called {}",
                word.text
            );
            let fault = Problem::new(problem::Kind::Syntax, word.span.clone(), message)
                .about(&word.text, comparison_meant(&word.text))
                .repaired_by_suggestion();
            self.note_fault(fault);
        }
        let usual = match place {
            Place::Regex => "A regular expression.",
            _ => "An operand.",
        };
        let meaning = word.meaning().or(Some(usual.into()));
        self.note(word.span, Kind::Argument, meaning);
    }

    fn arithmetic_command(&mut self) {
        let start = self.at;
        self.arithmetic(start);
        let meaning = "Calculates with whole numbers, and succeeds unless the result is 0.";
        self.note(start..self.at, Kind::Keyword, Some(meaning.to_owned()));
    }

    pub fn function_body(&mut self, name: &Word) {
        let meaning = format!("Defines the function {}.", name.text);
        self.note(name.span.clone(), Kind::Assignment, Some(meaning));
        self.script.functions.push(name.text.clone());
        self.skip_blanks();
        if let Some(length) = self.empty_parentheses() {
            self.take(
                length,
                Kind::Operator,
                "Makes the name a function. Its commands follow.",
            );
        }
        self.skip_lines();
        if COMPOUND_OPENERS.contains(&self.bare_word()) || self.operator() == Some("(") {
            self.command();
        } else {
            self.fail(
                name.span.clone(),
                "this function needs its commands, in `{ …; }`",
            );
        }
    }
}
