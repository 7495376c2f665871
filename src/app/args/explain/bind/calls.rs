//! Scripts, and the commands in them.

use super::lookups::Lookups;
use super::programs::{Programs, command_part};
use super::subcommands::SubcommandBinder;
use crate::app::args::explain::cache::{ManualCache, base_name};
use crate::app::args::explain::command::{Command, Next, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::{Explanation, Part};
use crate::app::args::explain::quirks::Quirks;
use crate::app::args::explain::roles;
use crate::app::args::explain::session::Session;
use crate::app::args::grammar::{self, Kind, MAX_NESTING, Script, Shell, Word};

/// The state of binding one text.
pub struct Binder<'a> {
    pub(super) out: Explanation,
    pub(super) programs: Programs<'a>,
    lookups: Lookups<'a>,
}

impl<'a> Binder<'a> {
    pub fn new(session: &'a Session, cache: &'a ManualCache) -> Self {
        Self {
            out: Explanation::default(),
            programs: Programs::new(session),
            lookups: Lookups::new(cache),
        }
    }

    /// Binds the whole of `text`, which the grammar has split into `script`.
    pub fn bind(mut self, text: &str, script: Script, mut start: Start) -> Explanation {
        if asks_for_the_system(text, &script) {
            start.add_doubt(Doubt::OtherSystem);
        }
        self.script(script, start);
        self.lookups.finish(&mut self.out);
        self.out
    }

    fn script(&mut self, script: Script, mut start: Start) {
        self.out.is_too_deep |= script.is_too_deep;
        self.out.is_command_line |= !script.tokens.is_empty();
        if script.is_doubtful {
            start.add_doubt(Doubt::UnknownText);
        }
        self.programs.define(script.functions);
        for token in script.tokens {
            let part = Part::new(token.span, token.kind, start.depth + token.depth);
            self.out.parts.push(part.with_help(token.meaning));
        }
        for call in &script.calls {
            if call.words[0].text == "alias" {
                let definitions = call
                    .words
                    .iter()
                    .filter_map(|word| word.text.split_once('='));
                self.programs
                    .define(definitions.map(|(name, _)| name.to_owned()));
            }
            let depth = start.depth + call.depth;
            self.call(&call.words, Start { depth, ..start });
        }
    }

    /// A word that `shell` reads as a line of its own. Its syntax is not judged, since bash does not
    /// read the script of `sh -c` until it runs.
    pub(super) fn inner_script(&mut self, word: &Word, shell: Shell, mut start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        start.shell = Some(shell);
        if !word.is_literal() {
            start.add_doubt(Doubt::UnknownText);
        }
        let parts = self.out.parts.len();
        let questions = self.out.questions.len();
        let respellings = self.out.respellings.len();
        self.script(grammar::parse(&word.as_script(), shell), start);
        if word.span.len() != word.text.len() + 2 {
            // Without quotes around all of it, a new space would split the word.
            self.out.respellings.truncate(respellings);
        }
        let mut spans = Vec::new();
        for part in &mut self.out.parts[parts..] {
            spans.push(&mut part.span);
        }
        for question in &mut self.out.questions[questions..] {
            spans.push(&mut question.span);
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

    /// Binds one command, and gives its operands their roles.
    pub(super) fn call(&mut self, words: &[Word], start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        let (starters, words) =
            words.split_at(self.programs.place_of_own_program(words).unwrap_or(0));
        for word in starters {
            let part = Part::new(word.span.clone(), Kind::Keyword, start.depth);
            self.out
                .parts
                .push(part.with_help(Some("Starts your program.")));
        }
        let mut command = match self.begin_alias(&words[0], start) {
            Some(command) => command,
            None => self.begin(&words[0], start),
        };
        self.bind_words(&mut command, words);
        roles::assign(&command, &mut self.out.parts);
        self.ask_about_operands(&command);
        if command.path.len() > 1 {
            let receiver = command.receiver;
            self.out.subcommands.insert(receiver.command, receiver);
        }
    }

    /// Explains a word that is one of the user's aliases. The words after it go on where its text ends.
    fn begin_alias(&mut self, word: &Word, start: Start) -> Option<Command> {
        let shell = start.shell?;
        let is_bare = word.span.len() == word.text.len();
        let text = self.programs.alias(&word.text)?;
        if !is_bare {
            return None;
        }
        let script = grammar::parse(text, shell);
        // The words of the alias are not in the line, so their parts are dropped.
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
                ..self.programs.new_command(word, Quirks::none(), start)
            },
        };
        self.out = outer;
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

    fn begin(&mut self, word: &Word, start: Start) -> Command {
        self.programs
            .begin(word, start, &mut self.lookups, &mut self.out)
    }

    pub(super) fn subcommands(&mut self) -> SubcommandBinder<'_, 'a> {
        SubcommandBinder {
            lookups: &mut self.lookups,
            out: &mut self.out,
        }
    }
}

/// Whether a script finds out which system or which shell it runs on. It then has branches for
/// programs that the manuals here do not describe, such as `date -j` for a Mac.
fn asks_for_the_system(text: &str, script: &Script) -> bool {
    let mut programs = script
        .calls
        .iter()
        .map(|call| base_name(&call.words[0].text));
    let asks = programs.any(|name| name == "uname") && script.calls.len() > 1;
    asks || text.contains("OSTYPE") || text.contains("ZSH_VERSION")
}
