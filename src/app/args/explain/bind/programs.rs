//! The first word of a command: which program, builtin, alias or function it names.

use std::sync::Arc;

use super::calls::Binder;
use crate::app::args::explain::cache::{Known, Subject, base_name};
use crate::app::args::explain::command::{Command, Next, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::{Gap, Part};
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::Quirks;
use crate::app::args::explain::receiver::Origin;
use crate::app::args::grammar::{self, Kind, Shell, Word};
use crate::app::args::help::name_of;
use crate::app::args::manual::{Answer, Manual};

impl Binder<'_> {
    /// The place of the word that names one of the user's own programs, where the words before it
    /// only start that program, as `python3 -m` does.
    pub(super) fn place_of_own_program(&self, words: &[Word]) -> Option<usize> {
        self.session.programs().iter().find_map(|program| {
            let mut names = words.iter().map(|word| name_of(&word.text));
            let place = names.position(|name| name == program.name)?;
            let is_starter = |word: &Word| {
                let quirks = Quirks::of(base_name(&word.text));
                program.is_started_with(&word.text)
                    || word.text == "-m"
                    || quirks.is_some_and(|quirks| quirks.starts_programs)
            };
            words[..place].iter().all(is_starter).then_some(place)
        })
    }

    /// Explains a word that is one of the user's aliases. The words after it go on where its text ends.
    pub(super) fn begin_alias(&mut self, word: &Word, start: Start) -> Option<Command> {
        let shell = start.shell?;
        let is_bare = word.span.len() == word.text.len();
        let text = *self.aliases.get(word.text.as_str())?;
        if !is_bare {
            return None;
        }
        let script = grammar::parse(text, shell);
        let outer = std::mem::take(&mut self.out);
        let mut command = match &script.calls[..] {
            [call] if script.tokens.is_empty() => {
                let mut command = self.begin(&call.words[0], start);
                // The command of `sudo apt` would end with the alias, and leave the rest to sudo.
                if command.quirks.runs.is_some() && call.words.len() > 1 {
                    command.next = Next::PassedOn(text.to_owned());
                } else {
                    self.bind_words(&mut command, &call.words);
                }
                command
            }
            _ => Command {
                next: Next::PassedOn(text.to_owned()),
                ..self.new_command(word, Quirks::none(), start)
            },
        };
        let inner = std::mem::replace(&mut self.out, outer);
        self.out.wanted.extend(inner.wanted);
        self.out.unasked.extend(inner.unasked);
        self.out.gaps.extend(inner.gaps);
        self.out.is_command_line = true;
        command.values.clear();
        for operand in &mut command.operands {
            operand.part = None;
        }
        let manual = command.receiver.manuals.first();
        let summary = manual.and_then(|manual| manual.summary.as_deref());
        let mut part = command_part(&command, word).with_help(summary);
        part.lead_with(&format!("Your alias for `{text}`."));
        self.out.parts.push(part);
        Some(command)
    }

    /// Explains the word that names the program.
    pub(super) fn begin(&mut self, word: &Word, mut start: Start) -> Command {
        if self.defined.contains(&word.text) {
            let command = self.new_command(word, Quirks::none(), start);
            let help = "A function or an alias that this text defines.";
            let part = command_part(&command, word).with_help(Some(help));
            self.out.parts.push(part);
            return command;
        }
        let is_users = start.shell.is_some() && self.functions.contains(word.text.as_str());
        if is_users {
            // It mostly wraps the program of its name, and may take more.
            start.add_doubt(Doubt::UserFunction);
        }
        let is_own = self
            .place_of_own_program(std::slice::from_ref(word))
            .is_some();
        let quirks = match Quirks::of(base_name(&word.text)) {
            Some(quirks) if !is_users && !is_own => quirks,
            _ => Quirks::none(),
        };
        self.has_sourced |= quirks.defines_names;
        let mut command = self.new_command(word, quirks, start);
        if is_own {
            command.path[0] = name_of(&word.text).to_owned();
            command.receiver.name = name_of(&word.text).into();
            command.receiver.is_own = true;
        }

        let known = self.look_up_program(&mut command, word);
        let is_builtin = command.receiver.origin == Origin::Builtin;
        let is_missing = matches!(known.as_deref(), None | Some(Known::Missing { .. }));
        self.out.is_command_line |=
            !is_missing || is_users || is_builtin || word.text.starts_with("./");
        let help = match known.as_deref() {
            Some(known) if let Some(manual) = known.manual() => {
                self.take_manual(&mut command, manual);
                manual.summary.clone()
            }
            _ if is_builtin => Some("A builtin of the shell.".to_owned()),
            Some(known) => {
                self.note_undescribed(&command, word, known);
                word.meaning()
            }
            None => word.meaning(),
        };
        let mut part = command_part(&command, word).with_help(help);
        if is_users {
            part.lead_with("A function of your shell.");
        }
        self.out.parts.push(part);
        command
    }

    /// Finds what is known of the program, and notes in `command` where that comes from.
    fn look_up_program(&mut self, command: &mut Command, word: &Word) -> Option<Arc<Known>> {
        let receiver = &mut command.receiver;
        if let Some(shell) = command.start.shell
            && receiver.quirks.builtin_of.contains(&shell)
            && !word.text.contains('/')
        {
            receiver.origin = Origin::Builtin;
            if shell != Shell::Bash {
                receiver.doubts.push(Doubt::OtherShell);
            }
            return self.known(Subject::Builtin(shell, word.text.clone()));
        }
        let is_named = word.is_literal() || word.text == "[" || word.text.starts_with("~/");
        if !is_named && !receiver.is_own {
            return None;
        }
        let known = self.known(Subject::Program(command.path.clone()))?;
        if matches!(*known, Known::Answer(_)) {
            receiver.origin = Origin::Help;
        }
        Some(known)
    }

    fn take_manual(&mut self, command: &mut Command, manual: &Arc<Manual>) {
        let receiver = &mut command.receiver;
        receiver.accepts = manual.accepts;
        if receiver.quirks.takes_negations {
            receiver.accepts.negations = Answer::Yes;
        }
        receiver.manuals.push(Arc::clone(manual));
        command.synopses.push((Arc::clone(manual), 1));
        self.add_other_pages(command, command.quirks);
    }

    /// Adds the manuals of the programs whose options the command takes too.
    pub(super) fn add_other_pages(&mut self, command: &mut Command, quirks: &Quirks) {
        for name in quirks.other_pages.iter() {
            let subject = match Quirks::of(name) {
                Some(other) if other.builtin_of.contains(&Shell::Bash) => {
                    Subject::Builtin(Shell::Bash, name.to_owned())
                }
                _ => Subject::Page {
                    name: name.to_owned(),
                    program: command.path[0].clone(),
                },
            };
            match self.known(subject).as_deref().and_then(Known::manual) {
                Some(manual) => command.receiver.manuals.push(Arc::clone(manual)),
                None => command.receiver.doubts.push(Doubt::OtherPageMissing),
            }
        }
    }

    fn note_undescribed(&mut self, command: &Command, word: &Word, known: &Known) {
        let is_elsewhere = matches!(
            command.start.doubt,
            Some(Doubt::Remote | Doubt::UserFunction)
        );
        match known {
            _ if is_elsewhere || word.text.contains("{}") => {}
            Known::Missing { meant } if !word.text.contains('/') => {
                let mut receiver = command.receiver.clone();
                // zsh and fish load functions when they are first called, and take a folder's name as `cd`.
                if matches!(command.start.shell, Some(Shell::Zsh | Shell::Fish)) {
                    receiver.doubts.push(Doubt::OtherShell);
                }
                if self.has_sourced || self.earlier_operands.contains(&word.text) {
                    receiver.doubts.push(Doubt::MayBeDefined);
                }
                let meant = meant.clone();
                self.out
                    .ask(&receiver, word, About::MissingProgram { meant });
                if self.cache.lacks_pages {
                    self.note_gap(&command.path, known);
                }
            }
            _ => self.note_gap(&command.path, known),
        }
    }

    /// Notes that nothing describes the program and the subcommands in `path`.
    pub(super) fn note_gap(&mut self, path: &[String], known: &Known) {
        if !self.undescribed.insert(path.to_vec()) {
            return;
        }
        let name = path.join(" ");
        let message = match known {
            Known::Unreadable(error) => error.to_string(),
            Known::Unhelpful(error) => format!("`{name} --help` did not help: {error}."),
            _ if self.cache.lacks_pages && !name.contains('/') => {
                "This machine has no manual pages installed.".to_owned()
            }
            _ => format!("{name} has no manual page."),
        };
        if known.can_be_asked() {
            self.out.unasked.push(path.to_vec());
        }
        self.out.gaps.push(Gap {
            path: path.to_vec(),
            message,
            is_installed: !matches!(known, Known::Missing { .. }),
            can_be_asked: known.can_be_asked(),
        });
    }
}

fn command_part(command: &Command, word: &Word) -> Part {
    Part {
        depth: command.start.depth,
        ..command.receiver.part(word.span.clone(), Kind::Command)
    }
}
