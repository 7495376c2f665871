//! The first word of a command: which program, builtin, alias or function it names.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::lookups::Lookups;
use crate::app::args::explain::cache::{Known, Subject, base_name};
use crate::app::args::explain::command::{Command, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::{Explanation, Part};
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::Quirks;
use crate::app::args::explain::receiver::Origin;
use crate::app::args::explain::session::Session;
use crate::app::args::grammar::{Kind, Shell, Word};
use crate::app::args::help::{Program, name_of};
use crate::app::args::manual::{Answer, Manual};

/// What the first word of a command can name, beyond the programs of this machine.
pub struct Programs<'a> {
    session: &'a Session,
    aliases: HashMap<&'a str, &'a str>,
    functions: HashSet<&'a str>,
    /// The functions and aliases that the text defines.
    defined: HashSet<String>,
    /// Whether a file has been sourced, which may have defined any name.
    has_sourced: bool,
    /// A program among these may have been tested for or installed, as in `command -v NAME`.
    earlier_operands: HashSet<String>,
    /// How many commands have begun.
    commands: usize,
}

impl<'a> Programs<'a> {
    pub fn new(session: &'a Session) -> Self {
        Self {
            session,
            aliases: session.aliases(),
            functions: session.functions(),
            defined: HashSet::new(),
            has_sourced: false,
            earlier_operands: HashSet::new(),
            commands: 0,
        }
    }

    /// Notes the functions or aliases that the text defines.
    pub fn define(&mut self, names: impl IntoIterator<Item = String>) {
        self.defined.extend(names);
    }

    pub fn note_operand(&mut self, text: &str) {
        if !self.earlier_operands.contains(text) {
            self.earlier_operands.insert(text.to_owned());
        }
    }

    /// The text of one of the user's aliases.
    pub fn alias(&self, name: &str) -> Option<&'a str> {
        self.aliases.get(name).copied()
    }

    pub fn new_command(&mut self, word: &Word, quirks: &'static Quirks, start: Start) -> Command {
        self.commands += 1;
        Command::new(word, quirks, start, self.commands)
    }

    /// The place of the word that names one of the user's own programs, where the words before it
    /// only start that program, as `python3 -m` does.
    pub fn place_of_own_program(&self, words: &[Word]) -> Option<usize> {
        self.session.programs().iter().find_map(|program| {
            let mut names = words.iter().map(|word| name_of(&word.text));
            let place = names.position(|name| name == program.name)?;
            let mut before = words[..place].iter();
            before
                .all(|word| starts(program, &word.text))
                .then_some(place)
        })
    }

    /// Explains the word that names the program.
    pub fn begin(
        &mut self,
        word: &Word,
        mut start: Start,
        lookups: &mut Lookups,
        out: &mut Explanation,
    ) -> Command {
        if self.defined.contains(&word.text) {
            let command = self.new_command(word, Quirks::none(), start);
            let help = "A function or an alias that this text defines.";
            let part = command_part(&command, word).with_help(Some(help));
            out.parts.push(part);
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

        let known = look_up(&mut command, word, lookups);
        let is_builtin = command.receiver.origin == Origin::Builtin;
        let is_missing = matches!(known.as_deref(), None | Some(Known::Missing { .. }));
        out.is_command_line |= !is_missing || is_users || is_builtin || word.text.starts_with("./");
        let help = if let Some(manual) = known.as_deref().and_then(Known::manual) {
            take_manual(&mut command, manual, lookups);
            manual.summary.clone()
        } else if is_builtin {
            Some("A builtin of the shell.".to_owned())
        } else {
            if let Some(known) = &known {
                self.note_undescribed(&command, word, known, lookups, out);
            }
            word.meaning()
        };
        let mut part = command_part(&command, word).with_help(help);
        if is_users {
            part.lead_with("A function of your shell.");
        }
        out.parts.push(part);
        command
    }

    fn note_undescribed(
        &self,
        command: &Command,
        word: &Word,
        known: &Known,
        lookups: &mut Lookups,
        out: &mut Explanation,
    ) {
        let is_elsewhere = matches!(
            command.start.doubt,
            Some(Doubt::Remote | Doubt::UserFunction)
        );
        if is_elsewhere || word.text.contains("{}") {
            return;
        }
        match known {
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
                out.ask(&receiver, word, About::MissingProgram { meant });
                if lookups.lacks_pages() {
                    lookups.note_gap(&command.path, known);
                }
            }
            _ => lookups.note_gap(&command.path, known),
        }
    }
}

pub fn command_part(command: &Command, word: &Word) -> Part {
    Part {
        depth: command.start.depth,
        ..command.receiver.part(word.span.clone(), Kind::Command)
    }
}

/// Finds what is known of the program, and notes in `command` where that comes from.
fn look_up(command: &mut Command, word: &Word, lookups: &mut Lookups) -> Option<Arc<Known>> {
    let receiver = &mut command.receiver;
    if let Some(shell) = command.start.shell
        && receiver.quirks.builtin_of.contains(&shell)
        && !word.text.contains('/')
    {
        receiver.origin = Origin::Builtin;
        if shell != Shell::Bash {
            receiver.doubts.push(Doubt::OtherShell);
        }
        return lookups.known(Subject::Builtin(shell, word.text.clone()));
    }
    let is_named = word.is_literal() || word.text == "[" || word.text.starts_with("~/");
    if !is_named && !receiver.is_own {
        return None;
    }
    let known = lookups.known(Subject::Program(command.path.clone()))?;
    if matches!(*known, Known::Answer(_)) {
        receiver.origin = Origin::Help;
    }
    Some(known)
}

fn take_manual(command: &mut Command, manual: &Arc<Manual>, lookups: &mut Lookups) {
    let receiver = &mut command.receiver;
    receiver.accepts = manual.accepts;
    if receiver.quirks.takes_negations {
        receiver.accepts.negations = Answer::Yes;
    }
    receiver.manuals.push(Arc::clone(manual));
    command.synopses.push((Arc::clone(manual), 1));
    lookups.add_other_pages(command, command.quirks);
}

/// Whether `word` only starts `program`, as `python3` and `-m` do.
fn starts(program: &Program, word: &str) -> bool {
    let quirks = Quirks::of(base_name(word));
    program.is_started_with(word)
        || word == "-m"
        || quirks.is_some_and(|quirks| quirks.starts_programs)
}
