//! The commands of a line: which program each one runs, and what each word is to that program.

use std::collections::HashSet;
use std::sync::Arc;

use super::cache::{Known, ManualCache, Subject, base_name};
use super::explanation::{Explanation, Gap, Mistake, Part, Problem};
use super::options::{Reader, Receiver, runs_a_command};
use super::quirks::{Quirks, Runs, Style};
use crate::app::args::grammar::{self, Kind, MAX_NESTING, Word};
use crate::app::args::manual::Manual;

/// No more programs and subcommands than this are looked up for one line.
const MOST_SUBJECTS: usize = 200;
const DASHES: [char; 4] = ['–', '—', '−', '‑'];

/// The state of explaining one line.
pub struct Walk<'a> {
    cache: &'a ManualCache,
    pub out: Explanation,
    /// The functions and aliases that the line defines.
    defined: HashSet<String>,
    consulted: HashSet<Subject>,
}

/// How a command is started.
#[derive(Clone, Copy, Default)]
pub struct Start {
    depth: usize,
    /// By another program, which knows none of the shell's builtins.
    is_by_program: bool,
    gets_more: bool,
    /// On another machine, or from text that we do not fully know: nothing there is called wrong.
    is_uncertain: bool,
}

/// One command, while its words are read.
struct Command {
    receiver: Receiver,
    /// The program as it was written, and its subcommands so far.
    path: Vec<String>,
    start: Start,
    operands: usize,
    takes_options: bool,
    was_asked: bool,
    /// Whether the next operand is a line for a shell.
    awaits_script: bool,
}

impl<'a> Walk<'a> {
    pub fn new(cache: &'a ManualCache) -> Self {
        Self {
            cache,
            out: Explanation::default(),
            defined: HashSet::new(),
            consulted: HashSet::new(),
        }
    }

    pub fn script(&mut self, text: &str, start: Start) {
        let script = grammar::parse(text);
        self.out.is_too_deep |= script.is_too_deep;
        self.out.is_command_line |= !script.tokens.is_empty();
        self.defined.extend(script.functions);
        for token in script.tokens {
            let part = Part::new(token.span, token.kind, start.depth + token.depth);
            self.out.parts.push(part.with_help(token.meaning));
        }
        // bash does not read the script of `sh -c` until it runs.
        let faults = if start.depth == 0 {
            script.fault.into_iter().chain(script.lookalikes).collect()
        } else {
            Vec::new()
        };
        for fault in faults {
            let (span, message, suggestion) = (fault.span, fault.message, fault.suggestion);
            self.out.problems.push(Problem {
                kind: Mistake::Syntax,
                span,
                message,
                suggestion,
            });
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

    /// A word that a shell reads as a line of its own.
    fn inner_script(&mut self, word: &Word, start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        let is_uncertain = start.is_uncertain || !word.is_literal();
        let (parts, problems) = (self.out.parts.len(), self.out.problems.len());
        let respellings = self.out.respellings.len();
        self.script(
            &word.as_script(),
            Start {
                depth: start.depth,
                is_uncertain,
                ..Start::default()
            },
        );
        if word.span.len() != word.text.len() + 2 {
            // Without quotes around all of it, a new space would split the word.
            self.out.respellings.truncate(respellings);
        }
        let spans = (self.out.parts[parts..]
            .iter_mut()
            .map(|part| &mut part.span))
        .chain(
            self.out.problems[problems..]
                .iter_mut()
                .map(|problem| &mut problem.span),
        )
        .chain(
            self.out.respellings[respellings..]
                .iter_mut()
                .map(|(span, _)| span),
        );
        for span in spans {
            *span = if span.start < span.end {
                word.source_of(span)
            } else {
                word.span.start..word.span.start
            };
        }
    }

    fn known(&mut self, subject: Subject) -> Option<Arc<Known>> {
        if self.consulted.len() >= MOST_SUBJECTS && !self.consulted.contains(&subject) {
            return None;
        }
        let known = self.cache.get(&subject);
        if self.consulted.insert(subject.clone()) && known.is_none() {
            self.out.wanted.push(subject);
        }
        known
    }

    fn note_gap(&mut self, path: &[String], known: &Known) {
        let usual = || format!("{} has no manual page.", path.join(" "));
        let is_installed = known.is_installed || path.len() > 1;
        let can_be_asked = is_installed && !known.was_asked;
        let gap = Gap {
            path: path.to_vec(),
            message: known.obstacle.clone().unwrap_or_else(usual),
            is_installed,
            can_be_asked,
        };
        if !self.out.gaps.contains(&gap) {
            self.out.gaps.push(gap);
        }
    }

    fn call(&mut self, words: &[Word], start: Start) {
        if start.depth > MAX_NESTING {
            self.out.is_too_deep = true;
            return;
        }
        let mut command = self.begin(&words[0], start);
        let mut at = 1;
        while at < words.len() {
            at += self.read(&mut command, &words[at..], at);
        }
    }

    /// Explains the word that names the program.
    fn begin(&mut self, word: &Word, start: Start) -> Command {
        let name = base_name(&word.text);
        let quirks = Quirks::of(name);
        let is_builtin = quirks.is_builtin && name == word.text && !start.is_by_program;
        let is_defined = self.defined.contains(&word.text);
        let is_named = word.is_literal() || word.text == "[" || word.text.starts_with("~/");
        let path = vec![word.text.clone()];
        let known = match is_builtin {
            _ if is_defined || !is_named => None,
            true => self.known(Subject::Builtin(name.to_owned())),
            false => self.known(Subject::Program(path.clone())),
        };
        let manual = known.as_ref().and_then(|known| known.manual.clone());
        let exists = manual.is_some() || known.as_ref().is_some_and(|known| known.is_installed);
        self.out.is_command_line |= exists || is_builtin || word.text.starts_with("./");
        let help = match &manual {
            Some(manual) => manual.summary.clone(),
            None if is_defined => Some("A function or an alias that this line defines.".to_owned()),
            None if is_builtin => Some("A builtin of the shell.".to_owned()),
            None => word.meaning(),
        };
        match &known {
            Some(_) if manual.is_some() || is_builtin || start.is_uncertain => {}
            Some(known) if exists || word.text.contains('/') => self.note_gap(&path, known),
            Some(known) => self.unknown_command(word, known),
            None => {}
        }
        let receiver = Receiver {
            name: name.into(),
            quirks: if is_defined {
                Quirks::default()
            } else {
                quirks
            },
            is_strict: manual.as_ref().is_some_and(|manual| manual.is_complete)
                && !start.is_uncertain,
            manuals: manual.into_iter().collect(),
            depth: start.depth + 1,
            gets_more: start.gets_more,
        };
        let part = Part {
            depth: start.depth,
            ..receiver.part(word.span.clone(), Kind::Command)
        };
        self.out.parts.push(part.with_help(help));
        let was_asked = known.is_some_and(|known| known.was_asked);
        Command {
            receiver,
            path,
            start,
            operands: 0,
            takes_options: true,
            was_asked,
            awaits_script: false,
        }
    }

    fn unknown_command(&mut self, word: &Word, known: &Known) {
        // A page that cannot be read still shows that the name is a program's.
        if known.obstacle.is_some() {
            self.note_gap(std::slice::from_ref(&word.text), known);
        }
        if !word.text.contains("{}") && !known.has_page {
            self.out.problems.push(Problem {
                kind: Mistake::UnknownCommand,
                span: word.span.clone(),
                message: format!("there is no program `{}` on this machine", word.text),
                suggestion: known.closest.clone(),
            });
        }
    }

    /// Reads the first of `words`, which is the command's word number `place`, and those that
    /// belong to it. Returns how many that were.
    fn read(&mut self, command: &mut Command, words: &[Word], place: usize) -> usize {
        let Command {
            receiver,
            takes_options,
            ..
        } = &*command;
        let word = &words[0];
        let text = word.text.as_str();
        let style = receiver.quirks.style;
        let is_operator = style == Style::Test
            || style == Style::Expression && !text.starts_with('-') && text.len() == 1;
        let takes_plus = receiver
            .manuals
            .first()
            .is_some_and(|manual| manual.synopsis.contains("[+"));
        let has_sign =
            text.starts_with('-') || text.starts_with('+') && takes_plus && receiver.knows(text);
        let is_option = *takes_options
            && has_sign
            && text.len() > 1
            && style != Style::Test
            && !text[1..].starts_with(['$', '`'])
            && (style != Style::Text || receiver.knows(text));
        let is_first_letters =
            place == 1 && !text.is_empty() && text.chars().all(|c| c.is_ascii_alphabetic());
        if is_operator
            && !matches!((style, text), (Style::Expression, "=" | "<" | ">"))
            && let Some(meaning) = grammar::of_test_operator(text)
        {
            let kind = if has_sign {
                Kind::Option
            } else {
                Kind::Operator
            };
            let option = has_sign.then(|| text.to_owned());
            self.out.parts.push(
                Part {
                    option,
                    ..receiver.part(word.span.clone(), kind)
                }
                .with_help(Some(meaning)),
            );
        } else if text == "--" && *takes_options {
            let help = "Ends the options: no later word is one, even if it starts with a dash.";
            let part = Part {
                option: Some(text.to_owned()),
                ..receiver.part(word.span.clone(), Kind::Option)
            };
            self.out.parts.push(part.with_help(Some(help)));
            command.takes_options = false;
        } else if is_option {
            return self.options(command, words);
        } else if is_first_letters && style == Style::Cluster {
            let mut reader = Reader::new(receiver, words, &mut self.out);
            reader.cluster(0);
            return reader.used;
        } else if !self.dashless(receiver, word, place) {
            return self.operand(command, words);
        }
        1
    }

    fn options(&mut self, command: &mut Command, words: &[Word]) -> usize {
        let receiver = &command.receiver;
        let mut reader = Reader::new(receiver, words, &mut self.out);
        reader.read();
        let Reader { used, seen, .. } = reader;
        let inner = Start {
            depth: receiver.depth + 1,
            is_by_program: true,
            gets_more: false,
            ..command.start
        };
        if receiver
            .quirks
            .script_option
            .is_some_and(|option| seen.iter().any(|earlier| earlier == option))
        {
            match used {
                1 => command.awaits_script = true,
                _ => self.inner_script(&words[used - 1], inner),
            }
        }
        if receiver.quirks.style == Style::Expression && runs_a_command(&words[0].text) {
            return 1 + self.executed(receiver, words, inner);
        }
        if receiver.quirks.is_builtin && matches!(&*words[0].text, "-v" | "-V") {
            // `command -v` only looks its operand up.
            command.receiver.quirks.runs = None;
        }
        used
    }

    /// The command after find's `-exec`, up to its `;` or `{} +`. Returns the number of its words.
    fn executed(&mut self, find: &Receiver, words: &[Word], start: Start) -> usize {
        let is_end = |at: &usize| {
            words[*at].text == ";" || words[*at].text == "+" && words[at - 1].text.contains("{}")
        };
        let end = (1..words.len()).find(is_end);
        let command = &words[1..end.unwrap_or(words.len())];
        if !command.is_empty() {
            self.call(command, start);
        }
        let Some(end) = end.map(|at| &words[at]) else {
            self.out.problems.push(Problem {
                kind: Mistake::MissingValue,
                span: words[0].span.clone(),
                message: format!(
                    "{} needs a command that ends with \\; or {{}} +",
                    words[0].text
                ),
                suggestion: None,
            });
            return command.len();
        };
        let help = match end.text.as_str() {
            "+" => "Ends the command, which gets many files at once in place of {}.",
            _ => "Ends the command, which runs once for each file, with its name in place of {}.",
        };
        let part = Part {
            option: Some(words[0].text.clone()),
            ..find.part(end.span.clone(), Kind::Value)
        };
        self.out.parts.push(part.with_help(Some(help)));
        command.len() + 1
    }

    /// Reads `aux` for ps or `if=file` for dd, if that is what the word is.
    fn dashless(&mut self, receiver: &Receiver, word: &Word, place: usize) -> bool {
        let span = &word.span;
        let parts = match (receiver.quirks.style, word.text.split_once('=')) {
            (Style::Pairs, Some((name, _))) => {
                let middle = word.boundary(name.len() + 1);
                let value = Part {
                    option: Some(name.to_owned()),
                    ..receiver.part(middle..span.end, Kind::Value)
                };
                receiver
                    .dashless(span.start..middle, name)
                    .map(|part| vec![part, value.with_help(word.meaning())])
            }
            (Style::Dashless, None)
                if place == 1 && span.len() == word.text.len() && span.len() < 20 =>
            {
                let letter = |at| {
                    receiver.dashless(
                        span.start + at..span.start + at + 1,
                        word.text.get(at..=at)?,
                    )
                };
                (0..span.len()).map(letter).collect()
            }
            _ => None,
        };
        let is_read = parts.is_some();
        self.out.parts.extend(parts.into_iter().flatten());
        is_read
    }

    fn operand(&mut self, command: &mut Command, words: &[Word]) -> usize {
        let word = &words[0];
        let quirks = command.receiver.quirks;
        if quirks.assigns && grammar::assignment_length(&word.text).is_some() {
            let part = command.receiver.part(word.span.clone(), Kind::Assignment);
            self.out
                .parts
                .push(part.with_help(Some(grammar::of_assignment(word, None))));
            return 1;
        }
        if let Some(runs) = quirks
            .runs
            .filter(|runs| runs.after_operands == command.operands && word.text != "-")
        {
            self.wrapped(command, runs, words);
            return words.len();
        }
        if command.operands == 0
            && quirks.runs.is_none()
            && !command.awaits_script
            && self.subcommand(command, word)
        {
            return 1;
        }
        let receiver = &mut command.receiver;
        let help = if word.text == "]" && &*receiver.name == "[" {
            Some("Ends the test.".to_owned())
        } else {
            word.meaning()
        };
        self.out.parts.push(
            receiver
                .part(word.span.clone(), Kind::Argument)
                .with_help(help),
        );
        if word.text.starts_with(DASHES) && quirks.style != Style::Text {
            self.out.problems.push(typographic_dash(receiver, word));
        }
        command.operands += 1;
        if receiver
            .manuals
            .first()
            .is_some_and(|manual| manual.passes_arguments_on())
        {
            receiver.is_strict = false;
        }
        if quirks.script_option.is_some() && &*receiver.name != "su"
            || quirks.is_builtin && quirks.style != Style::Signal
        {
            command.takes_options = false;
        }
        if std::mem::take(&mut command.awaits_script) {
            self.inner_script(
                word,
                Start {
                    depth: receiver.depth + 1,
                    ..command.start
                },
            );
        }
        1
    }

    /// The command that a wrapper such as sudo runs.
    fn wrapped(&mut self, wrapper: &Command, runs: Runs, words: &[Word]) {
        let receiver = &wrapper.receiver;
        let start = Start {
            depth: receiver.depth,
            is_by_program: !runs.through_shell && !receiver.quirks.is_builtin,
            gets_more: runs.adds_arguments || wrapper.start.gets_more,
            is_uncertain: runs.is_remote || wrapper.start.is_uncertain,
        };
        let is_a_line =
            |word: &Word| runs.through_shell && word.text.contains([' ', ';', '|', '&']);
        if !is_a_line(&words[0]) {
            return self.call(words, start);
        }
        for word in words {
            self.out.parts.push(
                receiver
                    .part(word.span.clone(), Kind::Argument)
                    .with_help(word.meaning()),
            );
        }
        self.inner_script(&words[0], start);
    }

    /// Makes `word` the command's subcommand, if it is one.
    fn subcommand(&mut self, command: &mut Command, word: &Word) -> bool {
        let is_a_name = word.text.starts_with(|c: char| c.is_ascii_lowercase())
            && word
                .text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
        if !is_a_name {
            return false;
        }
        let Some(parent) = command.receiver.manuals.first().cloned() else {
            return false;
        };
        if command.receiver.quirks.is_builtin || command.receiver.quirks.style != Style::Usual {
            return false;
        }
        let path = [&command.path[..], std::slice::from_ref(&word.text)].concat();
        let known = self.known(Subject::Program(path.clone()));
        // `apt-get` is a program of its own, and no page for `apt get`.
        let own = known.as_ref().and_then(|known| {
            if known.is_installed && !parent.has_commands() {
                None
            } else {
                known.manual.clone()
            }
        });
        let is_announced =
            parent.has_commands() || command.path.len() > 1 && parent.synopsis_has(&word.text);
        let item = is_announced
            .then(|| parent.item(&word.text, None))
            .flatten()
            .map(Arc::new);
        let receiver = &mut command.receiver;
        let described: Arc<Manual> = match (own, item) {
            (Some(manual), item) => {
                receiver.is_strict = manual.is_complete && !command.start.is_uncertain;
                receiver.manuals = vec![Arc::clone(&manual)];
                match item {
                    Some(item) if command.was_asked => item,
                    _ => manual,
                }
            }
            (None, Some(item)) => {
                receiver.is_strict = false;
                // The page of `git stash` describes the options that its `pop` only lists.
                let place = if command.path.len() > 1 {
                    receiver.manuals.len()
                } else {
                    0
                };
                receiver.manuals.insert(place, Arc::clone(&item));
                if command.was_asked
                    && let Some(known) = known
                {
                    self.note_gap(&path, &known);
                }
                item
            }
            (None, None) => {
                receiver.is_strict &= known.is_some() && !parent.has_commands();
                return false;
            }
        };
        receiver.name = format!("{} {}", receiver.name, word.text).into();
        let manual = Some((Arc::clone(&described), described.start));
        let part = Part {
            manual,
            ..receiver.part(word.span.clone(), Kind::Subcommand)
        };
        self.out
            .parts
            .push(part.with_help(described.summary.as_deref()));
        command.path = path;
        true
    }
}

/// A word that starts with one of the [`DASHES`] of a web page.
fn typographic_dash(receiver: &Receiver, word: &Word) -> Problem {
    let name = word.text.trim_start_matches(DASHES).trim_start_matches('-');
    let [short, long] = ["-", "--"].map(|dashes| format!("{dashes}{name}"));
    let is_long = name.len() > 1
        && (receiver.knows(&long) || !receiver.knows(&short) && word.text.starts_with('—'));
    Problem {
        kind: Mistake::UnknownOption,
        span: word.span.clone(),
        message: "this starts with a typographic dash, so it is no option".to_owned(),
        suggestion: Some(if is_long { long } else { short }),
    }
}
