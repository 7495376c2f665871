//! The third stage: what a command's operands are by its synopsis, and what its small languages say.
//!
//! Both depend on words that may come later, such as the last operand of cp, or grep's `-E`.

use super::command::{Command, Follows, Next, Operand};
use super::explanation::Part;
use super::receiver::Origin;
use crate::app::args::grammar::Word;
use crate::app::args::manual::keywords;
use crate::app::args::manual::roles::{self, Call};
use crate::app::args::manual::synopsis::{Term, leaves};

/// No synopsis has more operands before a command.
const MOST_BEFORE_A_COMMAND: usize = 3;
/// Stands for an operand that the line does not show. As an expansion, it fits any role.
const UNSEEN: &str = "$";

/// Adds the roles and the readings to the parts of a command that has been bound.
pub fn assign(command: &Command, parts: &mut [Part]) {
    name_operands(command, parts);
    read_operands(command, parts);
    if command.receiver.quirks.takes_keywords {
        read_keywords(command, parts);
    }
    read_values(command, parts);
}

fn name_operands(command: &Command, parts: &mut [Part]) {
    if command.operands.is_empty() {
        return;
    }
    let end = if command.receiver.gets_more {
        End::FromInput
    } else {
        End::Nothing
    };
    let hands_over = command.quirks.runs.is_some() || command.next != Next::Anything;
    let mut fit = command.roles(None, end);
    if fit.is_none() && hands_over {
        fit = command.roles(None, End::Open);
    }
    let Some((usage, roles)) = fit else { return };
    let mut pairs = command.operands.iter().zip(&roles);
    if pairs.any(|(operand, role)| operand.may_be_value(*role)) {
        return;
    }
    for (index, (operand, role)) in command.operands.iter().zip(roles).enumerate() {
        let (Some(place), Some(role)) = (operand.part, role) else {
            continue;
        };
        let part = &mut parts[place];
        part.role = shown_role(roles::alternatives(usage, role, &operand.text), command);
        let is_passed_on = command.is_after_dashes(index)
            && part.role.as_deref().is_some_and(is_arguments_slot)
            && command.receiver.origin != Origin::Builtin;
        if is_passed_on {
            part.command = None;
        }
    }
}

fn read_operands(command: &Command, parts: &mut [Part]) {
    let each_language = command
        .quirks
        .each_language
        .or(command.receiver.quirks.each_language);
    for (index, operand) in command.operands.iter().enumerate() {
        let is_first = index == 0 && !command.lacks_first_operand();
        let language = if is_first && command.quirks.first_language.is_some() {
            command.quirks.first_language
        } else if command.is_after_dashes(index) {
            None
        } else {
            each_language
        };
        if let (Some(place), Some(language)) = (operand.part, language)
            && operand.is_literal
            && let Some(reading) = language.read(&operand.text, &command.options)
        {
            parts[place].lead_with(&reading);
        }
    }
}

fn read_values(command: &Command, parts: &mut [Part]) {
    for value in &command.values {
        let mut languages = command.quirks.value_languages.iter();
        let language = languages.find(|(option, _)| value.option.iter().any(|name| name == option));
        if let (Some((_, language)), Some(text)) = (language, &value.text)
            && let Some(reading) = language.read(text, &command.options)
        {
            parts[value.option_part].lead_with(&reading);
            parts[value.part].lead_with(&reading);
        }
    }
}

/// Explains operands such as `dev eth0`. The synopsis gives unreliable roles for those.
fn read_keywords(command: &Command, parts: &mut [Part]) {
    let mut value = None;

    for operand in &command.operands {
        let Some(part) = operand.part.map(|place| &mut parts[place]) else {
            continue;
        };
        part.role = value.take();
        if part.role.is_none()
            && let Some(keyword) = command.synopses.iter().find_map(|(manual, _)| {
                keywords::find(manual, &operand.text, &command.receiver.name)
            })
        {
            part.lead_with(&keyword.text);
            value = keyword.value;
        }
    }
}

impl Operand {
    /// Whether it may be the value of the option before it, and so not what `role` says.
    fn may_be_value(&self, role: Option<&str>) -> bool {
        match self.follows {
            Follows::OpenOption => true,
            Follows::Flag => {
                let is_number = self.text.parse::<u64>().is_ok();
                is_number && role.is_some_and(|role| role.contains("file"))
            }
            Follows::Other => false,
        }
    }
}

/// What a synopsis says of an operand, as far as other programs go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Plain,
    /// The next operand is a command, so the options have ended.
    BeforeCommand,
    Command,
    /// A file of code, which gets the words after it.
    Script,
}

/// Whether one of the usages names `option` outside any brackets.
fn has_usage_for(usages: &[Vec<Term>], option: &str) -> bool {
    let mut terms = usages.iter().flatten();
    terms.any(|term| matches!(term, Term::Option(name) if name == option))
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
    fn is_after_dashes(&self, operand: usize) -> bool {
        self.before_dashes.is_some_and(|before| operand >= before)
    }

    /// The usage that fits the operands so far and `more`, and the roles of both.
    fn roles(&self, more: Option<&str>, end: End) -> Option<(&[Term], Vec<Option<&str>>)> {
        for (manual, words_in_name) in &self.synopses {
            let mut operands: Vec<_> = self.path[*words_in_name..]
                .iter()
                .map(String::as_str)
                .collect();
            // sed's synopsis does not say that `-e` stands for its script. grep's has a usage for that.
            let instead = self.quirks.instead_of_first;
            if self.lacks_first_operand()
                && !instead
                    .iter()
                    .any(|option| has_usage_for(&manual.usages, option))
                && manual.usages.len() == 1
            {
                operands.push(UNSEEN);
            }
            // In `gpg --sign doc`, the synopsis's `command` is the option.
            let has_command_option = self
                .options
                .iter()
                .any(|option| manual.lists_as_command(option));
            if has_command_option && manual.has_slot_for_a_command() {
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
    pub fn slot(&self, word: &Word) -> Slot {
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
        let has_later_arguments = later
            .iter()
            .any(|term| matches!(term, Term::Operand(name) if is_arguments_slot(name)));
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
            && has_later_arguments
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

/// Whether some of the words may be meant for another program.
pub fn takes_arguments(usage: &[Term]) -> bool {
    let mut terms = leaves(usage).into_iter();
    terms.any(|term| matches!(term, Term::Operand(name) if is_for_another_program(name)))
}

/// Whether a placeholder stands for a command, or for its arguments.
pub fn is_for_another_program(name: &str) -> bool {
    is_arguments_slot(name) || is_command_slot(name)
}

/// The role of an operand that may have any of these names.
fn shown_role(mut names: Vec<&str>, command: &Command) -> Option<String> {
    // If one of the names was typed as it stands, they are keywords that only look like placeholders.
    let is_typed = command
        .operands
        .iter()
        .any(|operand| names.contains(&operand.text.as_str()));
    if names.len() > 1 && is_typed {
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
