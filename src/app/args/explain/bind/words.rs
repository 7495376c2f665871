//! What one word is to its command: an option in one of several styles, or an operand.

use super::calls::Binder;
use super::conditions::bind_condition_word;
use super::options::{OptionWord, runs_a_command};
use crate::app::args::explain::command::{Command, Next, Start};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::Part;
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::Style;
use crate::app::args::explain::receiver::Receiver;
use crate::app::args::explain::roles::is_for_another_program;
use crate::app::args::grammar::{self, Kind, Shell, Word};

impl Binder<'_> {
    /// Binds the words after the first.
    pub(super) fn bind_words(&mut self, command: &mut Command, words: &[Word]) {
        let mut at = 1;
        while at < words.len() {
            at += self.read(command, &words[at..], at);
        }
    }

    /// Reads the first of `words`, which is the command's word number `place`, and those that
    /// belong to it. Returns how many that were.
    fn read(&mut self, command: &mut Command, words: &[Word], place: usize) -> usize {
        let receiver = &command.receiver;
        let word = &words[0];
        let text = word.text.as_str();
        if let Next::PassedOn(other) = &command.next {
            let mut part = Part::new(word.span.clone(), Kind::Argument, receiver.depth)
                .with_help(word.meaning());
            part.role = Some("argument".to_owned());
            part.lead_with(&format!("Is passed on to `{other}`."));
            self.out.parts.push(part);
            return 1;
        }
        let style = receiver.quirks.style;
        if style == Style::Test {
            bind_condition_word(&mut self.out, command, words);
            return 1;
        }
        let takes_options = command.next != Next::Operand;
        let is_operator = style == Style::Expression && matches!(text, "!" | "(" | ")" | ",");
        let has_plus = text.starts_with('+') && receiver.quirks.takes_plus && receiver.knows(text);
        let has_sign = text.starts_with('-') || has_plus;
        let is_option = takes_options
            && has_sign
            && text.len() > 1
            && !text[1..].starts_with(['$', '`'])
            && (style != Style::Text || receiver.knows(text) || receiver.may_be_long_option(text))
            && !command.takes_as_process_group(text);
        let is_first_letters =
            place == 1 && !text.is_empty() && text.chars().all(|c| c.is_ascii_alphabetic());
        if is_operator && let Some(meaning) = grammar::of_test_operator(text) {
            let part = receiver.part(word.span.clone(), Kind::Operator);
            self.out.parts.push(part.with_help(Some(meaning)));
        } else if text == "--" && takes_options {
            let help = "Ends the options: no later word is one, even if it starts with a dash.";
            let part = Part {
                option: Some(text.to_owned()),
                ..receiver.part(word.span.clone(), Kind::Option)
            };
            self.out.parts.push(part.with_help(Some(help)));
            command.before_dashes = Some(command.operands.len());
            if command.next != Next::Script {
                command.next = Next::Operand;
            }
        } else if is_option {
            return self.options(command, words, |option| option.read());
        } else if let Some(part) = command.setting_before_subcommand(word) {
            self.out.parts.push(part);
        } else if is_first_letters && style == Style::Cluster {
            return self.options(command, words, |option| option.cluster(0));
        } else if !self.dashless(receiver, word, place) {
            return self.operand(command, words);
        }
        1
    }

    fn options(
        &mut self,
        command: &mut Command,
        words: &[Word],
        read: impl FnOnce(&mut OptionWord),
    ) -> usize {
        let receiver = &command.receiver;
        let quirks = receiver.quirks;
        let first_part = self.out.parts.len();
        let mut option = OptionWord::new(receiver, words, &mut self.out);
        read(&mut option);
        let OptionWord {
            used,
            seen,
            values,
            list_of,
            ..
        } = option;
        if words[0].text.starts_with('+') {
            turn_off(
                &mut self.out.parts[first_part..],
                values.first().and_then(|value| value.text.as_deref()),
            );
            return used;
        }
        let mut inner = command.inner_start();
        // The words after `env -S TEXT` go to the command in that text.
        inner.gets_more = quirks.last_options.has_any_of(&seen);
        if quirks
            .script_option
            .is_some_and(|option| seen.iter().any(|earlier| earlier == option))
        {
            let is_its_value = values.iter().any(|value| {
                value
                    .option
                    .iter()
                    .any(|name| Some(&**name) == quirks.script_option)
            });
            if is_its_value && used > 1 {
                self.inner_script(&words[used - 1], shell_named(&receiver.name), inner);
            } else if !is_its_value {
                command.next = Next::Script;
            }
        }
        if quirks.style == Style::Expression && runs_a_command(&words[0].text) {
            return 1 + self.executed(receiver, words, inner);
        }
        if quirks.last_options.has_any_of(&seen) {
            let code = values
                .last()
                .and_then(|value| value.text.as_deref())
                .filter(|code| !code.contains([' ', '(', ';']));
            let code = code.or(words
                .get(used)
                .map(|word| word.text.as_str())
                .filter(|word| word.ends_with(".jar")));
            command.next = Next::PassedOn(code.unwrap_or("the program").to_owned());
        }
        command.has_signal |= quirks.style == Style::Signal
            && (seen.is_empty() || seen.iter().any(|name| name == "-s"));
        command.is_in_values = list_of.is_some();
        if list_of.is_some_and(|role| is_for_another_program(&role)) {
            command.receiver.doubts.push(Doubt::MayBePassedOn);
        }
        command.options.extend(seen);
        command.values.extend(values);
        used
    }

    /// The command after find's `-exec`, up to its `;` or `{} +`. Returns the number of its words.
    fn executed(&mut self, find: &Receiver, words: &[Word], start: Start) -> usize {
        let end = (1..words.len()).find(|&at| {
            words[at].text == ";" || words[at].text == "+" && words[at - 1].text.contains("{}")
        });
        let command = &words[1..end.unwrap_or(words.len())];
        if !command.is_empty() {
            self.call(command, start);
        }
        let Some(end) = end.map(|at| &words[at]) else {
            self.out.ask(find, &words[0], About::UnendedCommand);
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

    /// Reads `aux` for ps, `if=file` for dd or `sane` for stty, if that is what the word is.
    fn dashless(&mut self, receiver: &Receiver, word: &Word, place: usize) -> bool {
        let span = &word.span;
        let parts = match (receiver.quirks.style, word.text.split_once('=')) {
            (Style::Pairs, Some((name, _))) => {
                let middle = word.boundary(name.len() + 1);
                receiver.dashless(span.start..middle, name).map(|option| {
                    let role = option
                        .title
                        .as_ref()
                        .and_then(|title| Some(title.split_once('=')?.1.to_lowercase()));
                    let value = Part {
                        option: Some(name.to_owned()),
                        role,
                        ..receiver.part(middle..span.end, Kind::Value)
                    };
                    vec![option, value.with_help(word.meaning())]
                })
            }
            (Style::Settings, None) => receiver
                .dashless(span.clone(), &word.text)
                .map(|part| vec![part]),
            (Style::Dashless, None)
                if place == 1 && span.len() == word.text.len() && span.len() < 20 =>
            {
                let letters = (0..span.len()).map(|at| {
                    let start = span.start + at;
                    receiver.dashless(start..start + 1, word.text.get(at..=at)?)
                });
                letters.collect()
            }
            _ => None,
        };
        let is_read = parts.is_some();
        self.out.parts.extend(parts.into_iter().flatten());
        is_read
    }
}

/// Rewrites the help of options that were given with a plus. `value` is that of `+o`.
fn turn_off(parts: &mut [Part], value: Option<&str>) {
    let valued = parts
        .iter()
        .find(|part| part.kind == Kind::Value)
        .and_then(|part| part.option.clone());
    for part in parts {
        let (Some(option), Some(help)) = (&part.option, &part.help) else {
            continue;
        };
        let (setting, help) = match value {
            Some(value) if part.option == valued => {
                (value, help.trim_start_matches(&format!("{value}: ")))
            }
            // `+o` alone lists the settings.
            Some(_) | None if option == "-o" => continue,
            Some(_) | None => (option.as_str(), &**help),
        };
        part.help = Some(format!("Turns off {setting}, which would mean: {help}").into());
    }
}

/// The grammar that the shell of this name has, as far as it is known.
pub fn shell_named(name: &str) -> Shell {
    name.parse().unwrap_or(Shell::Bash)
}

impl Command {
    /// The part for a word such as `+nightly` in `cargo +nightly build`, which is not a subcommand.
    fn setting_before_subcommand(&self, word: &Word) -> Option<Part> {
        let manual = self.receiver.manuals.first()?;
        if !word.text.starts_with('+') || !self.operands.is_empty() || !manual.has_commands() {
            return None;
        }
        self.receiver
            .dashless(word.span.clone(), &manual.name_with_plus()?)
    }

    /// In `kill -9 -123`, only the first number is a signal.
    fn takes_as_process_group(&self, word: &str) -> bool {
        self.has_signal && !self.receiver.knows(word)
    }
}
