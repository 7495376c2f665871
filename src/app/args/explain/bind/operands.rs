//! A command's operands, and where another program takes over.

use super::calls::Binder;
use super::words::shell_named;
use crate::app::args::explain::command::{Command, Follows, Next, Operand, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::Part;
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::{Runs, Style};
use crate::app::args::explain::receiver::Origin;
use crate::app::args::explain::roles::{Slot, takes_arguments};
use crate::app::args::grammar::{self, Kind, Shell, Word};
use crate::app::args::manual::{Answer, Values, values};

/// The dashes that a web page makes of a hyphen.
const TYPOGRAPHIC_DASHES: [char; 4] = ['–', '—', '−', '‑'];

impl Binder<'_> {
    /// Binds the first of `words`, which is not an option. Returns how many words that took.
    pub(super) fn operand(&mut self, command: &mut Command, words: &[Word]) -> usize {
        let word = &words[0];
        if command.takes_as_assignment(word) {
            let part = command.receiver.part(word.span.clone(), Kind::Assignment);
            let help = grammar::of_assignment(word, None);
            self.out.parts.push(part.with_help(Some(help)));
            return 1;
        }
        if let Some(runs) = command.quirks.runs
            && runs.after_operands == command.operands.len()
            && word.text != "-"
            && !command.runs_nothing()
        {
            self.wrapped(command, runs, words);
            return words.len();
        }
        if command.takes_as_line(words) {
            self.add_operand(command, word, Slot::Plain);
            command.next = Next::Operand;
            let shell = match command.receiver.origin {
                Origin::Builtin => command.start.shell.unwrap_or(Shell::Bash),
                _ => shell_named(&command.receiver.name),
            };
            self.inner_script(word, shell, command.inner_start());
            return 1;
        }
        let slot = if command.quirks.runs.is_some() {
            Slot::Plain
        } else if command.operands.is_empty() && self.subcommands().bind(command, words) {
            return 1;
        } else {
            command.slot(word)
        };
        if slot == Slot::Command && !word.text.starts_with('-') {
            // It may run in a container, or be read by a shell first.
            let runs = Runs {
                through_shell: true,
                doubt: Some(Doubt::Remote),
                ..Runs::default()
            };
            self.wrapped(command, runs, words);
            return words.len();
        }
        self.add_operand(command, word, slot);
        command.go_on_after(word, slot);
        1
    }

    fn add_operand(&mut self, command: &mut Command, word: &Word, slot: Slot) {
        let receiver = &command.receiver;
        let style = receiver.quirks.style;
        let mut part = match slot {
            Slot::Command => Part::new(word.span.clone(), Kind::Argument, receiver.depth),
            _ => receiver
                .part(word.span.clone(), Kind::Argument)
                .with_help(word.meaning()),
        };
        // In quotes, such a dash is text that the author meant.
        let is_bare = word.span.len() == word.text.len();
        if word.text.starts_with(TYPOGRAPHIC_DASHES) && is_bare && style != Style::Text {
            self.out.ask(receiver, word, About::TypographicDash);
        }
        if receiver.quirks.takes_names
            && word.is_literal()
            && let Some(manual) = receiver.manuals.first()
        {
            part = part.with_help(values::text_on_name(manual, &word.text));
            let owner = receiver.name.to_string();
            let listed = Values::AtLeast(values::described_names(manual));
            self.out.ask(receiver, word, About::Value { owner, listed });
        }
        let follows = match style {
            Style::Usual => command.follows(self.out.parts.last()),
            _ => Follows::Other,
        };
        command.operands.push(Operand {
            follows,
            part: Some(self.out.parts.len()),
            text: word.text.clone(),
            is_literal: word.is_literal(),
        });
        self.out.parts.push(part);
        self.programs.note_operand(&word.text);
    }

    /// Leaves to the judge each operand whose role has a list of values. The roles must be known.
    pub(super) fn ask_about_operands(&mut self, command: &Command) {
        let Some((manual, _)) = command.synopses.first() else {
            return;
        };
        for operand in command.operands.iter().filter(|operand| operand.is_literal) {
            if let Some(part) = operand.part.map(|place| &self.out.parts[place])
                && let Some(listed) = part
                    .role
                    .as_ref()
                    .and_then(|role| manual.operand_values.get(role))
            {
                let about = About::Value {
                    owner: command.receiver.name.to_string(),
                    listed: listed.clone(),
                };
                self.out
                    .ask_at(&command.receiver, part.span.clone(), &operand.text, about);
            }
        }
    }

    /// The command that a wrapper such as sudo runs.
    fn wrapped(&mut self, wrapper: &Command, runs: Runs, words: &[Word]) {
        let receiver = &wrapper.receiver;
        let shell = if receiver.origin == Origin::Builtin {
            wrapper.start.shell
        } else if runs.through_shell {
            Some(Shell::Bash)
        } else {
            None
        };
        let fills_in_braces = wrapper.options.iter().any(|option| option == "-I");
        let mut start = Start {
            depth: receiver.depth,
            shell,
            gets_more: runs.adds_arguments && !fills_in_braces || wrapper.start.gets_more,
            doubt: wrapper.start.doubt,
        };
        if let Some(doubt) = runs.doubt {
            start.add_doubt(doubt);
        }
        let is_a_line = runs.through_shell && words[0].text.contains([' ', ';', '|', '&']);
        if !is_a_line {
            return self.call(words, start);
        }
        for word in words {
            let part = receiver.part(word.span.clone(), Kind::Argument);
            self.out.parts.push(part.with_help(word.meaning()));
        }
        self.inner_script(&words[0], Shell::Bash, start);
    }
}

impl Command {
    fn takes_as_assignment(&self, word: &Word) -> bool {
        let operands = self.operands.len() + usize::from(self.lacks_first_operand());
        self.quirks
            .assigns_after
            .is_some_and(|before| operands >= before)
            && grammar::assignment_length(&word.text).is_some()
    }

    /// Whether the first of `words` is a line for a shell, as after `sh -c`.
    fn takes_as_line(&self, words: &[Word]) -> bool {
        // `trap INT`, `trap - INT` and `trap 2 3` name only signals.
        let is_action = self.quirks.first_is_action
            && self.operands.is_empty()
            && words.len() > 1
            && words[0].text.contains(char::is_alphabetic)
            && !self.runs_nothing();
        self.next == Next::Script || is_action
    }

    /// Decides what the words after the operand `word` can be.
    fn go_on_after(&mut self, word: &Word, slot: Slot) {
        let receiver = &mut self.receiver;
        let quirks = receiver.quirks;
        let is_script_file = quirks.is_shell && self.next != Next::Operand;
        let ends_options = quirks.is_ordered
            || receiver.accepts.late_options == Answer::No
            || receiver.origin == Origin::Builtin && quirks.style != Style::Signal;
        if is_script_file || matches!(slot, Slot::Script | Slot::Command) {
            self.next = Next::PassedOn(word.text.clone());
        } else if slot == Slot::BeforeCommand || ends_options {
            self.next = Next::Operand;
        } else if let Some(manual) = receiver.manuals.first()
            && !receiver.doubts.contains(&Doubt::MayBePassedOn)
        {
            // A subcommand may still come, and is no longer recognised.
            let has_subcommands = receiver.origin == Origin::Help && !manual.commands.is_empty();
            if has_subcommands || manual.usages.iter().any(|usage| takes_arguments(usage)) {
                receiver.doubts.push(Doubt::MayBePassedOn);
            }
        }
    }
}
