//! Scripts, and the commands in them.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::app::args::explain::cache::{Known, ManualCache, Subject, base_name};
use crate::app::args::explain::command::{Command, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::{Explanation, Part};
use crate::app::args::explain::quirks::Quirks;
use crate::app::args::explain::roles;
use crate::app::args::explain::session::Session;
use crate::app::args::grammar::{self, Kind, MAX_NESTING, Script, Shell, Word};

/// The state of binding one text.
pub struct Binder<'a> {
    pub(super) session: &'a Session,
    pub(super) cache: &'a ManualCache,
    pub(super) out: Explanation,
    pub(super) aliases: HashMap<&'a str, &'a str>,
    pub(super) functions: HashSet<&'a str>,
    /// The functions and aliases that the text defines.
    pub(super) defined: HashSet<String>,
    /// Whether a file has been sourced, which may have defined any name.
    pub(super) has_sourced: bool,
    /// A program among these may have been tested for or installed, as in `command -v NAME`.
    pub(super) earlier_operands: HashSet<String>,
    /// The programs that have a gap.
    pub(super) undescribed: HashSet<Vec<String>>,
    wanted: HashSet<Subject>,
    commands: usize,
}

impl<'a> Binder<'a> {
    pub fn new(session: &'a Session, cache: &'a ManualCache) -> Self {
        Self {
            session,
            cache,
            out: Explanation::default(),
            aliases: session.aliases(),
            functions: session.functions(),
            defined: HashSet::new(),
            has_sourced: false,
            earlier_operands: HashSet::new(),
            undescribed: HashSet::new(),
            wanted: HashSet::new(),
            commands: 0,
        }
    }

    /// Binds the whole of `text`, which the grammar has split into `script`.
    pub fn bind(mut self, text: &str, script: Script, mut start: Start) -> Explanation {
        if asks_for_the_system(text, &script) {
            start.add_doubt(Doubt::OtherSystem);
        }
        self.script(script, start);
        self.out
    }

    fn script(&mut self, script: Script, mut start: Start) {
        self.out.is_too_deep |= script.is_too_deep;
        self.out.is_command_line |= !script.tokens.is_empty();
        if script.is_doubtful {
            start.add_doubt(Doubt::UnknownText);
        }
        self.defined.extend(script.functions);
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
                self.defined
                    .extend(definitions.map(|(name, _)| name.to_owned()));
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
        let (starters, words) = words.split_at(self.place_of_own_program(words).unwrap_or(0));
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

    pub(super) fn new_command(
        &mut self,
        word: &Word,
        quirks: &'static Quirks,
        start: Start,
    ) -> Command {
        self.commands += 1;
        Command::new(word, quirks, start, self.commands)
    }

    /// What is known of `subject`. Nothing, until it has been looked up.
    pub(super) fn known(&mut self, subject: Subject) -> Option<Arc<Known>> {
        let known = self.cache.get(&subject);
        if known.is_none() && self.wanted.insert(subject.clone()) {
            self.out.wanted.push(subject);
        }
        known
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
