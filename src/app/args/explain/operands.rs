//! A command's operands: their roles, their readings, and where another program takes over.

use super::cache::page_name;
use super::calls::{Command, Next, Origin, Start, Walk};
use super::explanation::Part;
use super::mistakes::{DASHES, typographic_dash};
use super::quirks::{Quirks, Runs, Style};
use super::receiver::Certainty;
use super::words::shell_named;
use crate::app::args::grammar::{self, Kind, Shell, Word};
use crate::app::args::manual::roles::{self, Call};
use crate::app::args::manual::synopsis::{Term, leaves};

/// No synopsis has more operands before a command.
const MOST_BEFORE_A_COMMAND: usize = 3;
/// Stands for an operand that the line does not show. As an expansion, it fits any role.
const UNSEEN: &str = "$";

/// One operand of a command.
pub struct Operand {
    /// Its place among the parts, unless an alias holds it.
    pub part: Option<usize>,
    pub text: String,
    pub is_literal: bool,
    pub follows: Follows,
}

/// What stands before an operand, which may make it a value instead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Follows {
    UnlistedOption,
    /// The manual names no value for it, but some pages never do.
    Flag,
    Other,
}

impl Follows {
    fn after(last: &Part) -> Self {
        let is_named = last.option.as_ref().is_some_and(|option| option != "--");
        if last.kind != Kind::Option || !is_named {
            Self::Other
        } else if last.title.is_none() {
            Self::UnlistedOption
        } else {
            Self::Flag
        }
    }
}

impl Operand {
    /// Whether it may be the value of the option before it, and so not what `role` says.
    fn may_be_value(&self, role: Option<&str>) -> bool {
        match self.follows {
            Follows::UnlistedOption => true,
            Follows::Flag => {
                let is_number = self.text.parse::<u64>().is_ok();
                is_number && role.is_some_and(|role| role.contains("file"))
            }
            Follows::Other => false,
        }
    }
}

/// What a synopsis says of an operand, as far as other programs go.
#[derive(PartialEq, Eq)]
enum Slot {
    Plain,
    /// The next operand is a command, so the options have ended.
    BeforeCommand,
    Command,
    /// A file of code, which gets the words after it.
    Script,
}

fn is_command_slot(name: &str) -> bool {
    matches!(
        name,
        "command" | "cmd" | "program" | "prog" | "utility" | "prog-and-args" | "executable"
    )
}

fn is_arguments_slot(name: &str) -> bool {
    name.split(['-', '_', ' ']).any(|word| {
        matches!(
            word,
            "arg" | "args" | "argument" | "arguments" | "parameters"
        )
    })
}

impl Command {
    /// Its own quirks as a subcommand, or else the program's.
    fn specific_quirks(&self) -> &'static Quirks {
        Quirks::of(&page_name(&self.path)).unwrap_or(self.receiver.quirks)
    }

    fn lacks_first_operand(&self) -> bool {
        self.specific_quirks()
            .instead_of_first
            .has_any_of(&self.options)
    }

    /// The usage that fits the operands so far and `more`, and the roles of both.
    fn roles(&self, more: Option<&str>, end: End) -> Option<(&[Term], Vec<Option<&str>>)> {
        for (manual, words_in_name) in &self.synopses {
            let mut operands: Vec<_> = self.path[*words_in_name..]
                .iter()
                .map(String::as_str)
                .collect();
            // sed's synopsis does not say that `-e` stands for its script. grep's has a usage for that.
            let has_usage_for = |option: &str| {
                manual
                    .usages
                    .iter()
                    .flatten()
                    .any(|term| matches!(term, Term::Option(name) if name == option))
            };
            let instead = self.specific_quirks().instead_of_first;
            if self.lacks_first_operand()
                && !instead.iter().any(has_usage_for)
                && manual.usages.len() == 1
            {
                operands.push(UNSEEN);
            }
            // In `gpg --sign doc`, the synopsis's `command` is the option.
            let is_command = |option: &String| manual.lists_as_command(option);
            if self.options.iter().any(is_command) && manual.has_slot_for_a_command() {
                operands.push(UNSEEN);
            }
            let before = operands.len();
            operands.extend(
                self.operands
                    .iter()
                    .map(|operand| operand.text.as_str())
                    .chain(more),
            );
            let shown = operands.len();
            if end == End::FromInput {
                operands.push(UNSEEN);
            }
            let call = Call {
                operands: &operands,
                options: &self.options,
                before_dashes: self.before_dashes.map(|count| before + count),
                is_unfinished: end == End::Open,
            };
            if let Some((usage, roles)) = roles::assign(&manual.usages, &call) {
                return Some((usage, roles[before..shown].to_vec()));
            }
        }
        None
    }

    /// What the synopsis makes of `word` as the next operand.
    fn slot(&self, word: &Word) -> Slot {
        const RUNNING: [&str; 8] = [
            "run", "execut", "evaluat", "invok", "launch", "start", "spawn", "trace",
        ];
        let Some((manual, _)) = self.synopses.first() else {
            return Slot::Plain;
        };
        if self.operands.len() > MOST_BEFORE_A_COMMAND || self.runs_nothing() {
            return Slot::Plain;
        }
        let Some((usage, roles)) = self.roles(Some(&word.text), End::Open) else {
            return Slot::Plain;
        };
        let Some(&Some(role)) = roles.last() else {
            return Slot::Plain;
        };
        let leaves = leaves(usage);
        let place = leaves
            .iter()
            .position(|term| matches!(term, Term::Operand(name) if name == role))
            .unwrap_or(0);
        let later = &leaves[place + 1..];
        let has_later = |test: fn(&str) -> bool| {
            later
                .iter()
                .any(|term| matches!(term, Term::Operand(name) if test(name)))
        };
        let summary = manual.summary.as_deref().unwrap_or_default().to_lowercase();
        let runs_something = RUNNING
            .iter()
            .any(|stem| summary.split(' ').any(|word| word.starts_with(stem)));
        let is_script = role.contains("script")
            || role.contains("program")
            || role == "command_file"
            || role.ends_with("class");
        if is_command_slot(role)
            && manual.commands.is_empty()
            && (runs_something || !self.operands.is_empty())
        {
            Slot::Command
        } else if (is_script || is_command_slot(role) && manual.commands.is_empty())
            && has_later(is_arguments_slot)
        {
            Slot::Script
        } else if matches!(later.first(), Some(Term::Operand(name)) if is_command_slot(name))
            && self.path.len() > 1
            && !role.contains('=')
        {
            Slot::BeforeCommand
        } else {
            Slot::Plain
        }
    }
}

/// What comes after the operands that the line shows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Nothing,
    /// What xargs adds.
    FromInput,
    /// They have not all been read yet.
    Open,
}

impl Walk<'_> {
    pub fn operand(&mut self, command: &mut Command, words: &[Word]) -> usize {
        let word = &words[0];
        let quirks = command.receiver.quirks;
        if quirks.assigns && grammar::assignment_length(&word.text).is_some() {
            let part = command.receiver.part(word.span.clone(), Kind::Assignment);
            self.out
                .parts
                .push(part.with_help(Some(grammar::of_assignment(word, None))));
            return 1;
        }
        if let Some(runs) = quirks.runs
            && runs.after_operands == command.operands.len()
            && word.text != "-"
            && !command.runs_nothing()
        {
            self.wrapped(command, runs, words);
            return words.len();
        }
        let is_script = command.next == Next::Script;
        if command.operands.is_empty()
            && quirks.runs.is_none()
            && !is_script
            && self.subcommand(command, word)
        {
            return 1;
        }
        let slot = if quirks.runs.is_some() || is_script {
            Slot::Plain
        } else {
            command.slot(word)
        };
        if slot == Slot::Command && !word.text.starts_with('-') {
            // It may run in a container, or be read by a shell first.
            let runs = Runs {
                through_shell: true,
                is_remote: true,
                ..Runs::default()
            };
            self.wrapped(command, runs, words);
            return words.len();
        }

        let receiver = &mut command.receiver;
        let help = if word.text == "]" && &*receiver.name == "[" {
            Some("Ends the test.".to_owned())
        } else {
            word.meaning()
        };
        let mut part = receiver
            .part(word.span.clone(), Kind::Argument)
            .with_help(help);
        if word.text.starts_with(DASHES) && quirks.style != Style::Text {
            self.out.problems.push(typographic_dash(receiver, word));
        }
        if slot == Slot::Command {
            part = Part::new(part.span, Kind::Argument, part.depth);
        }
        let follows = match self.out.parts.last() {
            Some(last) if quirks.style == Style::Usual => Follows::after(last),
            _ => Follows::Other,
        };
        command.operands.push(Operand {
            follows,
            part: Some(self.out.parts.len()),
            text: word.text.clone(),
            is_literal: word.is_literal(),
        });
        self.out.parts.push(part);

        let is_shell = quirks.script_option.is_some() && &*receiver.name != "su";
        if is_script {
            command.next = Next::Operand;
            let start = Start {
                depth: receiver.depth + 1,
                ..command.start
            };
            self.inner_script(word, shell_named(&receiver.name), start);
        } else if is_shell && command.next != Next::Operand
            || matches!(slot, Slot::Script | Slot::Command)
        {
            command.next = Next::PassedOn(word.text.clone());
        } else if slot == Slot::BeforeCommand
            || command.origin == Origin::Builtin && quirks.style != Style::Signal
        {
            command.next = Next::Operand;
        } else if receiver
            .manuals
            .first()
            .is_some_and(|manual| manual.usages.iter().any(|usage| takes_arguments(usage)))
        {
            // The words from here on may be meant for something else.
            receiver.certainty = receiver.certainty.min(Certainty::OfSlips);
        }
        1
    }

    /// The command that a wrapper such as sudo runs.
    fn wrapped(&mut self, wrapper: &Command, runs: Runs, words: &[Word]) {
        let receiver = &wrapper.receiver;
        let shell = match wrapper.origin {
            Origin::Builtin => wrapper.start.shell,
            _ if runs.through_shell => Some(Shell::Bash),
            _ => None,
        };
        let start = Start {
            depth: receiver.depth,
            shell,
            gets_more: runs.adds_arguments && !wrapper.options.iter().any(|option| option == "-I")
                || wrapper.start.gets_more,
            is_uncertain: runs.is_remote || wrapper.start.is_uncertain,
        };
        let is_a_line = runs.through_shell && words[0].text.contains([' ', ';', '|', '&']);
        if !is_a_line {
            return self.call(words, start);
        }
        for word in words {
            self.out.parts.push(
                receiver
                    .part(word.span.clone(), Kind::Argument)
                    .with_help(word.meaning()),
            );
        }
        self.inner_script(&words[0], Shell::Bash, start);
    }

    /// Explains operands such as `dev eth0`. What a synopsis makes of such a row is not to be trusted.
    fn read_keywords(&mut self, command: &Command) {
        let keyword = |word: &str| {
            command
                .synopses
                .iter()
                .find_map(|(manual, _)| manual.keyword(word, &command.receiver.name))
        };
        let mut value = None;

        for operand in &command.operands {
            let Some(part) = operand.part.map(|place| &mut self.out.parts[place]) else {
                continue;
            };
            part.role = value.take();
            if part.role.is_none()
                && let Some(keyword) = keyword(&operand.text)
            {
                part.lead_with(&keyword.text);
                value = keyword.value;
            }
        }
    }

    /// Gives the operands their roles, and reads what is written in a small language. Both depend on
    /// words that may come later, such as the last operand of cp, or grep's `-E`.
    pub fn finish(&mut self, command: Command) {
        let quirks = command.specific_quirks();
        let hands_over = command.receiver.quirks.runs.is_some() || command.next != Next::Anything;
        let roles = match command.receiver.gets_more {
            _ if command.operands.is_empty() => None,
            true => command.roles(None, End::FromInput),
            false => command.roles(None, End::Nothing),
        };
        let roles = if roles.is_none() && hands_over {
            command.roles(None, End::Open)
        } else {
            roles
        };
        let (usage, mut roles) = roles.unwrap_or_default();
        let mut pairs = command.operands.iter().zip(&roles);
        if pairs.any(|(operand, role)| operand.may_be_value(*role)) {
            roles.clear();
        }
        for (index, operand) in command.operands.iter().enumerate() {
            let Some(part) = operand.part.map(|place| &mut self.out.parts[place]) else {
                continue;
            };
            let role = roles.get(index).copied().flatten();
            let names = role.map(|role| roles::alternatives(usage, role, &operand.text));
            part.role = names.and_then(|names| shown_role(names, &command));
            let is_after_dashes = command.before_dashes.is_some_and(|before| index >= before);
            if is_after_dashes
                && part.role.as_deref().is_some_and(is_arguments_slot)
                && command.origin != Origin::Builtin
            {
                part.command = None;
            }
            let language = match quirks.first_language {
                Some(language) if index == 0 && !command.lacks_first_operand() => Some(language),
                _ if is_after_dashes => None,
                _ => quirks
                    .each_language
                    .or(command.receiver.quirks.each_language),
            };
            if operand.is_literal
                && let Some(reading) =
                    language.and_then(|language| language.read(&operand.text, &command.options))
            {
                part.lead_with(&reading);
            }
        }
        if command.receiver.quirks.takes_keywords {
            self.read_keywords(&command);
        }
        for value in &command.values {
            let language = quirks
                .value_languages
                .iter()
                .find(|(option, _)| value.option.iter().any(|name| name == option));
            if let (Some((_, language)), Some(text)) = (language, &value.text)
                && let Some(reading) = language.read(text, &command.options)
            {
                self.out.parts[value.option_part].lead_with(&reading);
                self.out.parts[value.part].lead_with(&reading);
            }
        }
    }
}

fn takes_arguments(usage: &[Term]) -> bool {
    leaves(usage).into_iter().any(|term| matches!(term, Term::Operand(name) if is_arguments_slot(name) || is_command_slot(name)))
}

/// The role of an operand that may have any of these names.
fn shown_role(mut names: Vec<&str>, command: &Command) -> Option<String> {
    // If the line has one of them as it stands, they are keywords that only look like placeholders.
    let is_typed = |name: &&str| command.operands.iter().any(|operand| operand.text == *name);
    if names.len() > 1 && names.iter().any(is_typed) {
        return None;
    }
    // bash's synopsis has `[command_string | file]`, and only `-c` makes it the first.
    if names[0] == "command_string" {
        let is_a_line = command.options.iter().any(|option| option == "-c");
        names = vec![if is_a_line { names[0] } else { "file" }];
    }
    let names: Vec<_> = names.into_iter().map(without_condition).collect();
    Some(names.join(" or "))
}

/// `script` for `script-only-if-no-other-script`.
fn without_condition(name: &str) -> &str {
    let end = ["-only-if-", "-if-"]
        .into_iter()
        .find_map(|condition| name.find(condition));
    name[..end.unwrap_or(name.len())].trim_start_matches('+')
}
