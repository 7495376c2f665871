//! The commands of a line, and which program each one runs.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::cache::{Known, ManualCache, Subject, base_name, page_name};
use super::explanation::{Explanation, Gap, Part};
use super::operands::Operand;
use super::options::Value;
use super::quirks::Quirks;
use super::receiver::{Certainty, Receiver};
use super::session::Session;
use crate::app::args::grammar::{self, Kind, MAX_NESTING, Shell, Word};
use crate::app::args::manual::Manual;
use crate::app::problem::{self, Problem};
use crate::choice::DidYouMean;

/// The state of explaining one line.
pub struct Walk<'a> {
    cache: &'a ManualCache,
    pub out: Explanation,
    aliases: HashMap<&'a str, &'a str>,
    functions: HashSet<&'a str>,
    /// The functions and aliases that the line defines.
    defined: HashSet<String>,
    wanted: HashSet<Subject>,
    /// The programs that have a gap.
    undescribed: HashSet<Vec<String>>,
}

/// How a command is started.
#[derive(Clone, Copy)]
pub struct Start {
    pub depth: usize,
    /// The shell that runs it. Another program knows none of a shell's builtins and aliases.
    pub shell: Option<Shell>,
    pub gets_more: bool,
    /// On another machine, or from text that we do not fully know: nothing there is called wrong.
    pub is_uncertain: bool,
}

impl Start {
    pub fn in_shell(shell: Shell) -> Self {
        Self {
            depth: 0,
            shell: Some(shell),
            gets_more: false,
            is_uncertain: false,
        }
    }
}

/// Where a command's manual comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Page,
    Builtin,
    /// Its `--help`.
    Answer,
}

/// What a command makes of its next word.
#[derive(Clone, PartialEq, Eq)]
pub enum Next {
    Anything,
    /// The options have ended.
    Operand,
    /// Its first operand is a line for a shell.
    Script,
    /// It goes on to this program, of which nothing is known.
    PassedOn(String),
}

/// One command, while its words are read.
pub struct Command {
    pub receiver: Receiver,
    /// The program as it was written, and its subcommands so far.
    pub path: Vec<String>,
    pub start: Start,
    pub origin: Origin,
    pub next: Next,
    /// The manuals whose synopsis may fit, the most specific first, each with the number of words
    /// of `path` that its name stands for.
    pub synopses: Vec<(Arc<Manual>, usize)>,
    pub operands: Vec<Operand>,
    /// How many operands stand before `--`, if that has come.
    pub before_dashes: Option<usize>,
    /// Each spelling of the options so far.
    pub options: Vec<String>,
    pub values: Vec<Value>,
    /// Whether the signal that it sends has been named.
    pub has_signal: bool,
}

impl Command {
    /// How sure one can be that `manual` has all the options.
    pub fn certainty(&self, manual: &Manual) -> Certainty {
        let is_other_builtin =
            self.origin == Origin::Builtin && self.start.shell != Some(Shell::Bash);
        if self.start.is_uncertain || is_other_builtin {
            Certainty::None
        } else if manual.is_complete && !self.receiver.quirks.takes_unlisted_options {
            Certainty::Full
        } else {
            Certainty::OfSlips
        }
    }
}

impl<'a> Walk<'a> {
    pub fn new(session: &'a Session, cache: &'a ManualCache) -> Self {
        Self {
            cache,
            out: Explanation::default(),
            aliases: session.aliases(),
            functions: session.functions(),
            defined: HashSet::new(),
            wanted: HashSet::new(),
            undescribed: HashSet::new(),
        }
    }

    pub fn script(&mut self, text: &str, mut start: Start) {
        let script = grammar::parse(text, start.shell.unwrap_or(Shell::Bash));
        self.out.is_too_deep |= script.is_too_deep;
        self.out.is_command_line |= !script.tokens.is_empty();
        start.is_uncertain |= script.is_doubtful;
        self.defined.extend(script.functions);
        for token in script.tokens {
            let part = Part::new(token.span, token.kind, start.depth + token.depth);
            self.out.parts.push(part.with_help(token.meaning));
        }
        // bash does not read the script of `sh -c` until it runs.
        if start.depth == 0 {
            self.out.problems.extend(script.fault);
            self.out.problems.extend(script.lookalikes);
        }
        for call in &script.calls {
            if call.words[0].text == "alias" {
                let names = call
                    .words
                    .iter()
                    .filter_map(|word| word.text.split_once('='));
                self.defined.extend(names.map(|(name, _)| name.to_owned()));
            }
            self.call(
                &call.words,
                Start {
                    depth: start.depth + call.depth,
                    ..start
                },
            );
        }
    }

    /// A word that `shell` reads as a line of its own.
    pub fn inner_script(&mut self, word: &Word, shell: Shell, start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        let is_uncertain = start.is_uncertain || !word.is_literal();
        let parts = self.out.parts.len();
        let problems = self.out.problems.len();
        let respellings = self.out.respellings.len();
        self.script(
            &word.as_script(),
            Start {
                depth: start.depth,
                is_uncertain,
                ..Start::in_shell(shell)
            },
        );
        if word.span.len() != word.text.len() + 2 {
            // Without quotes around all of it, a new space would split the word.
            self.out.respellings.truncate(respellings);
        }
        let mut spans = Vec::new();
        for part in &mut self.out.parts[parts..] {
            spans.push(&mut part.span);
        }
        for problem in &mut self.out.problems[problems..] {
            spans.push(&mut problem.place.span);
            spans.extend(problem.repair.as_mut().map(|repair| &mut repair.span));
        }
        for (span, _) in &mut self.out.respellings[respellings..] {
            spans.push(span);
        }
        for span in spans {
            *span = if span.start < span.end {
                word.source_of(span)
            } else {
                word.span.start..word.span.start
            };
        }
    }

    /// What is known of `subject`. Nothing, until it has been looked up.
    pub fn known(&mut self, subject: Subject) -> Option<Arc<Known>> {
        let known = self.cache.get(&subject);
        if known.is_none() && self.wanted.insert(subject.clone()) {
            self.out.wanted.push(subject);
        }
        known
    }

    pub fn note_gap(&mut self, path: &[String], known: &Known) {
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
            Known::Missing { closest } if !name.contains('/') => {
                let hint = DidYouMean(closest.as_deref());
                format!("{name} is no program on this machine, but your shell may know it{hint}")
            }
            _ => format!("{name} has no manual page."),
        };
        let is_installed = !matches!(known, Known::Missing { .. });
        let can_be_asked = is_installed && !matches!(known, Known::Unhelpful(_));
        self.out.gaps.push(Gap {
            path: path.to_vec(),
            message,
            is_installed,
            can_be_asked,
        });
    }

    pub fn call(&mut self, words: &[Word], start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        let mut command = match self.begin_alias(&words[0], start) {
            Some(command) => command,
            None => self.begin(&words[0], start),
        };
        self.read_all(&mut command, words);
        self.finish(command);
    }

    /// Reads the words after the first.
    fn read_all(&mut self, command: &mut Command, words: &[Word]) {
        let mut at = 1;
        while at < words.len() {
            at += self.read(command, &words[at..], at);
        }
    }

    /// Explains a word that is one of the user's aliases. The words after it go on where its text ends.
    fn begin_alias(&mut self, word: &Word, start: Start) -> Option<Command> {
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
                let wrapped_text = command.receiver.quirks.runs.is_some() && call.words.len() > 1;
                if wrapped_text {
                    command.next = Next::PassedOn(text.to_owned());
                } else {
                    self.read_all(&mut command, &call.words);
                }
                command
            }
            _ => Command {
                next: Next::PassedOn(text.to_owned()),
                ..command_of(word, Quirks::none(), start)
            },
        };
        let inner = std::mem::replace(&mut self.out, outer);
        self.out.wanted.extend(inner.wanted);
        self.out.gaps.extend(inner.gaps);
        self.out.is_command_line = true;
        command.values.clear();
        for operand in &mut command.operands {
            operand.part = None;
        }
        let summary = command
            .receiver
            .manuals
            .first()
            .and_then(|manual| manual.summary.as_deref());
        let mut part = Part {
            depth: start.depth,
            ..command.receiver.part(word.span.clone(), Kind::Command)
        }
        .with_help(summary);
        part.lead_with(&format!("Your alias for `{text}`."));
        self.out.parts.push(part);
        Some(command)
    }

    /// Explains the word that names the program.
    fn begin(&mut self, word: &Word, start: Start) -> Command {
        let name = base_name(&word.text);
        let is_users = start.shell.is_some() && self.functions.contains(word.text.as_str());
        let is_defined = self.defined.contains(&word.text);
        let quirks = match Quirks::of(name) {
            Some(quirks) if !is_defined && !is_users => quirks,
            _ => Quirks::none(),
        };
        let builtin_of = start
            .shell
            .filter(|shell| quirks.builtin_of.contains(shell) && name == word.text);
        let is_named = word.is_literal() || word.text == "[" || word.text.starts_with("~/");
        let mut command = command_of(word, quirks, start);
        let known = match builtin_of {
            _ if is_defined || !is_named => None,
            Some(shell) => self.known(Subject::Builtin(shell, name.to_owned())),
            None => self.known(Subject::Program(command.path.clone())),
        };
        command.origin = match known.as_deref() {
            _ if builtin_of.is_some() => Origin::Builtin,
            Some(Known::Answer(_)) => Origin::Answer,
            _ => Origin::Page,
        };
        // A function of the user's mostly wraps the program of its name, and may take more.
        command.start.is_uncertain |= is_users;
        let manual = known.as_deref().and_then(Known::manual);
        let is_missing = matches!(known.as_deref(), None | Some(Known::Missing { .. }));
        self.out.is_command_line |=
            !is_missing || is_users || builtin_of.is_some() || word.text.starts_with("./");
        match (manual, known.as_deref()) {
            (Some(manual), _) => {
                command.receiver.certainty = command.certainty(manual);
                command.receiver.manuals.push(Arc::clone(manual));
                command.synopses.push((Arc::clone(manual), 1));
                self.add_other_pages(&mut command, quirks);
            }
            _ if builtin_of.is_some() || command.start.is_uncertain => {}
            (None, Some(known)) => self.report_undescribed(word, known, start),
            (None, None) => {}
        }
        let help = match manual {
            Some(manual) => manual.summary.clone(),
            None if is_defined => Some("A function or an alias that this line defines.".to_owned()),
            None if builtin_of.is_some() => Some("A builtin of the shell.".to_owned()),
            None => word.meaning(),
        };
        let mut part = Part {
            depth: start.depth,
            ..command.receiver.part(word.span.clone(), Kind::Command)
        }
        .with_help(help);
        if is_users {
            part.lead_with("A function of your shell.");
        }
        self.out.parts.push(part);
        command
    }

    /// Adds the manuals of the programs whose options the command takes too.
    pub fn add_other_pages(&mut self, command: &mut Command, quirks: &Quirks) {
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
                None => {
                    command.receiver.certainty = command.receiver.certainty.min(Certainty::OfSlips);
                }
            }
        }
    }

    fn report_undescribed(&mut self, word: &Word, known: &Known, start: Start) {
        let path = std::slice::from_ref(&word.text);
        // zsh and fish load functions when they are first called, and take a folder's name as `cd`.
        let may_be_the_shells = matches!(start.shell, Some(Shell::Zsh | Shell::Fish));
        let closest = match known {
            Known::Missing { closest } if !word.text.contains('/') && !may_be_the_shells => closest,
            _ => return self.note_gap(path, known),
        };
        if self.cache.lacks_pages {
            self.note_gap(path, known);
        }
        if !word.text.contains("{}") {
            let message = format!("there is no program `{}` on this machine", word.text);
            let problem = Problem::new(problem::Kind::UnknownCommand, word.span.clone(), message)
                .about(&word.text, closest.clone())
                .repaired_by_suggestion();
            self.out.problems.push(problem);
        }
    }
}

/// The command that `word` starts, before anything is known of it.
fn command_of(word: &Word, quirks: &'static Quirks, start: Start) -> Command {
    let path = vec![word.text.clone()];
    let receiver = Receiver {
        name: page_name(&path).into(),
        quirks,
        manuals: Vec::new(),
        depth: start.depth + 1,
        certainty: Certainty::None,
        gets_more: start.gets_more,
    };
    Command {
        receiver,
        path,
        start,
        origin: Origin::Page,
        next: Next::Anything,
        synopses: Vec::new(),
        operands: Vec::new(),
        before_dashes: None,
        options: Vec::new(),
        values: Vec::new(),
        has_signal: false,
    }
}
