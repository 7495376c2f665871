//! One call against the program's help. Where a word's meaning is open, the rest is left alone.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::calls::{Call, Word, WordKind};
use super::help::{Help, Library, names_a_command};
use super::program::Program;
use crate::app::args::manual::{Entry, Name, Takes, is_a_name};
use crate::app::problem::{Kind, Problem};
use crate::choice::closest;

/// What the next word that is no option can be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    /// The first operand, which may be a subcommand.
    First,
    /// The same, or the value of the option before it.
    FirstOrValue,
    LaterOperand,
}

/// The state of reading one call.
struct Judge<'a> {
    program: &'a Program,
    call: &'a Call,
    rest: &'a [Word],
    subcommands: Vec<String>,
    help: Arc<Help>,
    /// The helps of the program and of the subcommands before the last.
    outer: Vec<Arc<Help>>,
    next: Next,
    problems: Vec<Problem>,
}

/// What is wrong in a call. The places are bytes of its code block.
pub fn problems(program: &Program, call: &Call) -> Vec<Problem> {
    let mut judge = Judge {
        program,
        call,
        rest: &call.words,
        subcommands: Vec::new(),
        help: Arc::clone(&program.help),
        outer: Vec::new(),
        next: Next::First,
        problems: Vec::new(),
    };
    while let Some(word) = judge.rest.split_off_first() {
        if judge.read(word).is_break() {
            break;
        }
    }
    judge.problems
}

impl Judge<'_> {
    fn name(&self) -> String {
        [std::slice::from_ref(&self.program.name), &self.subcommands]
            .concat()
            .join(" ")
    }

    fn library(&self) -> Library {
        self.program.help.library
    }

    /// The helps whose options may stand here.
    fn helps(&self) -> impl Iterator<Item = &Arc<Help>> {
        let count = if self.library().takes_outer_options() {
            self.outer.len()
        } else {
            0
        };
        std::iter::once(&self.help).chain(&self.outer[..count])
    }

    fn report(
        &mut self,
        word: &Word,
        kind: Kind,
        text: &str,
        message: String,
        suggestion: Option<String>,
    ) {
        let problem = Problem::new(kind, word.span.clone(), message);
        self.problems.push(problem.about(text, suggestion));
    }

    fn read(&mut self, word: &Word) -> ControlFlow<()> {
        let is_number = word
            .text
            .trim_start_matches('-')
            .starts_with(|c: char| c.is_ascii_digit());
        let is_option = word.text.starts_with('-') && word.text.len() > 1 && !is_number;
        match word.kind {
            WordKind::SomeOptions => Continue(()),
            WordKind::Unknown if is_option => Break(()),
            WordKind::Literal if word.text == "--" => Break(()),
            WordKind::Literal if is_option && !word.text.contains(' ') => self.option(word),
            WordKind::Literal | WordKind::Unknown => self.operand(word),
        }
    }

    fn option(&mut self, word: &Word) -> ControlFlow<()> {
        let name = word.text.split('=').next().unwrap_or_default();
        let help = self
            .helps()
            .find(|help| help.manual.option(name).is_some())
            .cloned();
        if let Some((entry, own)) = help.as_ref().and_then(|help| help.manual.option(name)) {
            return if name == word.text {
                self.values(word, entry, own)
            } else {
                Continue(())
            };
        }
        if name.starts_with("--") || self.help.manual.has_single_dash_names() {
            return self.unlisted(word, name);
        }
        for (at, letter) in name.char_indices().skip(1) {
            let short = format!("-{letter}");
            let help = self
                .helps()
                .find(|help| help.manual.option(&short).is_some())
                .cloned();
            let Some((entry, own)) = help.as_ref().and_then(|help| help.manual.option(&short))
            else {
                // A long option with one dash is named whole.
                let is_word = self
                    .helps()
                    .any(|help| help.mentions(name) || help.mentions(&format!("-{name}")));
                return self.unlisted(word, if is_word { name } else { &short });
            };
            if own.takes != Takes::Nothing {
                let is_last = at + letter.len_utf8() == word.text.len();
                return if is_last {
                    self.values(word, entry, own)
                } else {
                    Continue(())
                };
            }
        }
        Continue(())
    }

    /// Takes the words that are the values of an option.
    fn values(&mut self, word: &Word, entry: &Entry, name: &Name) -> ControlFlow<()> {
        let takes_many = entry.title.contains("...") || entry.title.contains('…');
        if takes_many && names_a_command(&name.placeholder) {
            return Break(());
        }
        if self.next == Next::First
            && (takes_many || !name.needs_value() && name.takes != Takes::Nothing)
        {
            self.next = Next::FirstOrValue;
        }
        if !name.needs_value() {
            return Continue(());
        }
        let is_missing = match self.rest.first() {
            None => !self.call.gets_more,
            // Other libraries may take a value that starts with a dash.
            Some(next) => {
                self.library() == Library::Argparse && self.help.manual.option(&next.text).is_some()
            }
        };
        if is_missing {
            let message = format!("{} needs a value", entry.title.trim());
            self.report(word, Kind::MissingValue, &name.text, message, None);
        } else {
            let count = if name.takes == Takes::Two { 2 } else { 1 };
            self.rest = self.rest.get(count..).unwrap_or_default();
        }
        Continue(())
    }

    /// An option that the help does not list.
    fn unlisted(&mut self, word: &Word, name: &str) -> ControlFlow<()> {
        if self.next == Next::First && !word.text.contains('=') {
            self.next = Next::FirstOrValue;
        }
        let is_subcommand = |later: &Word| self.help.manual.commands.contains(&later.text);
        let may_be_for_later = matches!(self.library(), Library::Cobra | Library::Unknown)
            && self
                .rest
                .iter()
                .any(|later| is_subcommand(later) && self.subcommand_mentions(later, name));
        if may_be_for_later || self.help.is_partial() || self.may_be_right(name) {
            return Continue(());
        }
        let spellings = self.helps().flat_map(|help| help.manual.spellings());
        let names: Vec<_> = spellings.map(|(_, own)| own.text.clone()).collect();
        let is_slip = |known: &String| name.len() > 3 && strsim::osa_distance(name, known) == 1;
        if self.help.may_pass_options_on() && !names.iter().any(is_slip) {
            return Break(());
        }
        let mut message = format!("`{}` has no option `{name}`", self.name());
        if self
            .outer
            .iter()
            .any(|outer| outer.manual.option(name).is_some())
        {
            message.push_str(": it goes before the subcommand");
        }
        self.report(
            word,
            Kind::UnknownOption,
            name,
            message,
            closest_option(name, &names),
        );
        Continue(())
    }

    fn subcommand_mentions(&self, subcommand: &Word, option: &str) -> bool {
        let path = [
            &self.subcommands[..],
            std::slice::from_ref(&subcommand.text),
        ]
        .concat();
        let help = self.program.help_of(&path, &self.help);
        help.is_none_or(|help| help.mentions(option) || !help.manual.commands.is_empty())
    }

    fn may_be_right(&self, name: &str) -> bool {
        let bare = name.trim_start_matches('-');
        let opposite = match bare.strip_prefix("no-") {
            Some(rest) => format!("--{rest}"),
            None => format!("--no-{bare}"),
        };
        let is_start = |help: &Help| {
            help.manual
                .spellings()
                .any(|(_, own)| own.text.starts_with(name))
        };
        let is_long = name.starts_with("--");
        let may_have = |help: &Arc<Help>| {
            help.mentions(name)
                || help.has_alias(bare)
                || is_long
                    && help
                        .text
                        .contains(&format!("--[no-]{}", bare.trim_start_matches("no-")))
                || is_long && self.library() != Library::Argparse && help.mentions(&opposite)
                || is_long && self.library().takes_starts() && is_start(help)
        };
        ["--help", "-h"].contains(&name) || self.helps().any(may_have)
    }

    fn operand(&mut self, word: &Word) -> ControlFlow<()> {
        let help = Arc::clone(&self.help);
        let manual = &help.manual;
        let is_literal = word.kind == WordKind::Literal;
        if is_literal && manual.commands.contains(&word.text) {
            // After an operand it may be either, as in `tool FILE build`.
            return if self.next == Next::LaterOperand {
                Break(())
            } else {
                self.enter(word)
            };
        }
        if manual.commands.is_empty() || self.next == Next::LaterOperand {
            self.next = Next::LaterOperand;
            return if help.passes_words_on() {
                Break(())
            } else {
                Continue(())
            };
        }
        if self.next == Next::FirstOrValue
            && self
                .rest
                .iter()
                .any(|later| manual.commands.contains(&later.text))
        {
            return Continue(());
        }
        if is_literal && self.next == Next::First && is_a_name(&word.text) {
            self.unlisted_subcommand(word);
        }
        // It may be the operand of a subcommand that is taken when none is named.
        Break(())
    }

    fn enter(&mut self, subcommand: &Word) -> ControlFlow<()> {
        self.subcommands.push(subcommand.text.clone());
        // What follows `help` is no call.
        if subcommand.text == "help" || self.rest.is_empty() {
            return Break(());
        }
        let Some(help) = self.program.help_of(&self.subcommands, &self.help) else {
            return Break(());
        };
        self.outer.push(std::mem::replace(&mut self.help, help));
        self.next = Next::First;
        Continue(())
    }

    fn unlisted_subcommand(&mut self, word: &Word) {
        let (help, text) = (&self.help, word.text.as_str());
        let commands = &help.manual.commands;
        let is_slip = |known: &String| {
            text.len() > 3 && strsim::osa_distance(text, known) <= 1 + text.len() / 8
        };
        let is_start = |known: &String| known.starts_with(text);
        let is_alias = |known: &String| {
            let path = [&self.subcommands[..], std::slice::from_ref(known)].concat();
            self.program
                .help_of(&path, help)
                .is_some_and(|own| own.has_alias(text))
        };
        let may_be_right = match self.library() {
            _ if text == "help" || help.has_alias(text) || help.lists(text) => true,
            _ if !help.manual.needs_a_command() => true,
            Library::Cobra if help.runs_without_subcommand() && !commands.iter().any(is_slip) => {
                true
            }
            Library::Unknown => {
                help.mentions(text)
                    || commands.iter().any(is_start)
                    || !commands.iter().any(is_slip)
            }
            Library::Cobra => commands.iter().any(is_alias),
            // An alias stands in brackets after its subcommand.
            Library::Argparse => {
                help.mentions(&format!("{text})")) || help.mentions(&format!("({text}"))
            }
            Library::Clap | Library::Click | Library::Commander => false,
        };
        if !may_be_right {
            let message = format!("`{}` has no subcommand `{text}`", self.name());
            let suggestion = closest(text, commands);
            self.report(word, Kind::UnknownSubcommand, text, message, suggestion);
        }
    }
}

fn closest_option(name: &str, known: &[String]) -> Option<String> {
    let bare = |name: &str| name.trim_start_matches('-').to_owned();
    if bare(name).chars().count() == 1 {
        return known
            .iter()
            .find(|own| own.eq_ignore_ascii_case(name))
            .cloned();
    }
    let near = closest(&bare(name), known.iter().map(|own| bare(own)))?;
    let is_near = strsim::osa_distance(&near, &bare(name)) * 3 <= name.len();
    if !is_near && !near.contains(&bare(name)) && !name.contains(&near) {
        return None;
    }
    known.iter().find(|own| bare(own) == near).cloned()
}
