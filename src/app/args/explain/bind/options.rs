//! One word that starts with a dash: which options it holds, and which words are their values.

use std::ops::Range;
use std::sync::Arc;

use crate::app::args::explain::command::Value;
use crate::app::args::explain::explanation::{Explanation, Part};
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::Style;
use crate::app::args::explain::receiver::{ListedOption, Origin, Receiver};
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Answer, Takes};
use crate::app::args::reading::signal;

/// Reads the options in `words[0]`, and takes their values from the words after it.
pub struct OptionWord<'a> {
    pub receiver: &'a Receiver,
    pub words: &'a [Word],
    /// How many of the words have been read.
    pub used: usize,
    /// Each spelling of the options that were found.
    pub seen: Vec<String>,
    pub values: Vec<Value>,
    /// If the last option takes any number of values, what it calls them.
    pub list_of: Option<String>,
    pub out: &'a mut Explanation,
}

/// The spelling that was typed, and the others of its entry.
pub(super) fn spellings(typed: &str, found: Option<ListedOption>) -> Vec<String> {
    let mut spellings = vec![typed.to_owned()];
    if let Some(found) = found
        && !typed.starts_with("--no-")
    {
        spellings.extend(found.entry.names.iter().map(|name| name.text.clone()));
    }
    spellings
}

impl<'a> OptionWord<'a> {
    pub fn new(receiver: &'a Receiver, words: &'a [Word], out: &'a mut Explanation) -> Self {
        Self {
            receiver,
            words,
            used: 1,
            seen: Vec::new(),
            values: Vec::new(),
            list_of: None,
            out,
        }
    }

    pub fn word(&self) -> &'a Word {
        &self.words[0]
    }

    /// Where some bytes of the word's text were written, with the quotes at its ends.
    pub(super) fn span(&self, bytes: Range<usize>) -> Range<usize> {
        let word = self.word();
        let end = if bytes.end == word.text.len() {
            word.span.end
        } else {
            word.boundary(bytes.end)
        };
        word.boundary(bytes.start)..end
    }

    pub fn read(&mut self) {
        let receiver = self.receiver;
        let text = self.word().text.as_str();
        let name = text.split('=').next().unwrap_or(text);
        let has_long_names = receiver
            .manuals
            .first()
            .is_some_and(|manual| manual.has_single_dash_names());
        if self.read_number() || self.read_word_with_colon() || self.read_word_with_number() {
            return;
        }
        let is_long = text.starts_with("--") || name.len() > 2 && self.with_pattern(name).is_some();
        let is_undescribed =
            receiver.manuals.is_empty() && receiver.quirks.valued_letters.is_empty();
        let lacks_a_dash = name.len() > 3
            && receiver.find(&format!("-{name}")).is_some()
            && self.fails_as_cluster();
        if is_long
            || is_undescribed
            || lacks_a_dash
            || self.is_unlisted_word(name)
            || has_long_names && !self.is_cluster_among_words()
        {
            self.long(name);
        } else {
            self.cluster(1);
        }
    }

    /// Whether `name` is a word such as `-strip`, for a program that has others like it.
    fn is_unlisted_word(&self, name: &str) -> bool {
        let is_word = name.len() > 3
            && name[1..]
                .chars()
                .all(|c| c.is_ascii_lowercase() || c == '-');
        let mut manuals = self.receiver.manuals.iter();
        let has_such_words = self.receiver.quirks.takes_any_dashes
            || manuals.any(|manual| manual.single_dash_names() > 1);
        is_word && has_such_words && self.fails_as_cluster()
    }

    /// Leaves an option that no manual lists to the judge.
    pub(super) fn ask_about(&mut self, name: &str, span: Range<usize>, about: About) {
        let word = self.word();
        let is_replaced = name.contains(['$', '`', '*', '?', '{', '[']) && !word.is_literal();
        // argparse takes a word with a space for an operand, and a person means it as one.
        let is_text = word
            .text
            .split('=')
            .next()
            .is_some_and(|name| name.contains(' '));
        let is_text = is_text && self.receiver.origin == Origin::Help;
        if !is_replaced && !is_text && !self.receiver.manuals.is_empty() {
            self.out.ask_at(self.receiver, span, name, about);
        }
    }

    /// The option of this name, or one that stands for it: `-newerXY` has capitals for any letter,
    /// and `-digest` is a family that has `-sha256`.
    fn with_pattern(&self, name: &str) -> Option<ListedOption<'a>> {
        let receiver = self.receiver;
        if let Some(found) = receiver.find(name) {
            return Some(found);
        }
        for found in receiver.all() {
            let listed = &found.name.text;
            let stem = listed.trim_end_matches(|c: char| c.is_ascii_uppercase());
            if stem.len() > 3 && name.starts_with(stem) && listed.len() == name.len() {
                return Some(found);
            }
        }
        for (option, starts) in &receiver.quirks.families {
            if starts.iter().any(|start| name.starts_with(start)) {
                return receiver.find(option);
            }
        }
        None
    }

    /// `jmap -dump:format=b`, where the page has the colon too.
    fn read_word_with_colon(&mut self) -> bool {
        let text = &self.word().text;
        let Some((name, _)) = text.split_once(':') else {
            return false;
        };
        let Some(found) = self.receiver.find(name) else {
            return false;
        };
        let placeholder = found.name.placeholder.trim_start_matches('[');
        if !placeholder.starts_with(':') {
            return false;
        }
        self.option_with_value(name.len() + 1, found);
        true
    }

    /// `java -Xmx512M`.
    fn read_word_with_number(&mut self) -> bool {
        let text = &self.word().text;
        let end = text.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
        let is_word = end > 3 && !text.starts_with("--") && self.receiver.find(text).is_none();
        let found = match self.receiver.find(&text[..end]) {
            Some(found) if is_word && found.name.needs_value() => found,
            _ => return false,
        };
        self.option_with_value(end, found);
        true
    }

    /// Adds the word as the option `found`, with its value from the byte `start` on.
    fn option_with_value(&mut self, start: usize, found: ListedOption) {
        let part = self.receiver.described(self.span(0..start), found);
        self.out.parts.push(part);
        self.attached_value(start, &found.name.text, Some(found));
    }

    /// `head -5` and `kill -HUP`.
    fn read_number(&mut self) -> bool {
        let quirks = self.receiver.quirks;
        let Word { text, span, .. } = self.word();
        let is_signal =
            quirks.style == Style::Signal && text.len() > 3 && !text.contains(char::is_lowercase);
        let is_number = text[1..].starts_with(|c: char| c.is_ascii_digit());
        // `xargs -0` and `ssh -4` are ordinary options.
        let is_letter = self
            .receiver
            .find(&text[..text.ceil_char_boundary(2)])
            .is_some()
            || quirks.runs.is_some() && quirks.number_option.is_none();
        if !is_signal && !is_number || is_number && is_letter {
            return false;
        }
        let usual = [
            "-NUM",
            "-#",
            "-<number>",
            "-<n>",
            "-<num>",
            "-NUMBER",
            "-<signal>",
            "-signal",
            "-SIGNAL",
        ];
        let sends_signals = quirks.style == Style::Signal;
        let mut spellings: Vec<_> = quirks.number_option.into_iter().chain(usual).collect();
        if sends_signals {
            spellings.push("-s");
        }
        let mut part = match spellings
            .into_iter()
            .find_map(|spelling| self.receiver.find(spelling))
        {
            Some(found) => self.receiver.described(span.clone(), found),
            None if quirks.number_option.is_some() || sends_signals => {
                self.receiver.part(span.clone(), Kind::Option)
            }
            None => self.receiver.part(span.clone(), Kind::Argument),
        };
        if sends_signals {
            let signal =
                signal::read(&text[1..]).unwrap_or_else(|| format!("signal {}", &text[1..]));
            part = part.with_help(Some(format!("Sends the {signal}.")));
        }
        self.out.parts.push(part);
        true
    }

    /// An option that is a whole word, or the part of it before `=`.
    fn long(&mut self, name: &str) {
        let word = self.word();
        let has_value = name.len() < word.text.len();
        let span = if has_value {
            word.span.start..word.boundary(name.len() + 1)
        } else {
            word.span.clone()
        };
        let (part, found) = self.identify(name, span.clone());
        let option = part.option.clone().unwrap_or_default();
        self.out.parts.push(part);
        self.seen.extend(spellings(&option, found));
        if has_value && found.is_some_and(|found| found.name.takes == Takes::Nothing) {
            self.ask_about(name, word.span.clone(), About::ValueForFlag);
        }
        if has_value {
            self.attached_value(name.len() + 1, &option, found);
        } else if let Some(found) = found {
            self.separate_values(found.name, Some(found), span);
        }
    }

    /// The part for the option `name`, and the entry that tells its values.
    fn identify(&mut self, name: &str, span: Range<usize>) -> (Part, Option<ListedOption<'a>>) {
        let receiver = self.receiver;
        if let Some(found) = self.with_pattern(name).or_else(|| self.respelt(name)) {
            return (receiver.described(span, found), Some(found));
        }
        if let Some(part) = self.negation(name, span.clone()) {
            return (part, None);
        }
        let mut part = receiver.part(span.clone(), Kind::Option);
        part.option = Some(name.to_owned());
        for manual in receiver.usable_manuals() {
            if let Some(mention) = manual.mentions.find(name) {
                part.manual = Some((Arc::clone(manual), mention.place));
                return (part.with_help(Some(mention.help())), None);
            }
        }
        match &self.starting_with(name)[..] {
            &[found] => return (receiver.described(span, found), Some(found)),
            [] if let Some(custom) = customary_meaning(name, receiver) => {
                part = part.with_help(Some(custom));
            }
            [] => self.ask_about(name, span, About::UnlistedOption),
            several if name.starts_with("--") => {
                let names = several.iter().map(|found| found.name.text.clone());
                self.ask_about(name, span, About::AmbiguousOption(names.collect()));
            }
            _ => {}
        }
        (part, None)
    }

    /// The option that `name` spells with another number of dashes, or in camel case.
    fn respelt(&self, name: &str) -> Option<ListedOption<'a>> {
        let receiver = self.receiver;
        if receiver.quirks.takes_any_dashes {
            return match name.strip_prefix("--") {
                Some(_) => receiver.find(&name[1..]),
                None => receiver.find(&format!("-{name}")),
            };
        }
        if receiver.accepts.camel_case == Answer::No {
            return None;
        }
        let mut all = receiver.all();
        all.find(|found| is_in_other_case(&found.name.text, name))
    }

    /// The part for `--no-cache` where only `--cache` is listed, or the other way round.
    fn negation(&self, name: &str, span: Range<usize>) -> Option<Part> {
        let opposite = match name.strip_prefix("--no-") {
            Some(rest) => format!("--{rest}"),
            None => format!("--no-{}", name.strip_prefix("--")?),
        };
        let found = self.receiver.find(&opposite)?;
        let lead = match self.receiver.accepts.negations {
            Answer::Yes => "The opposite of",
            Answer::Maybe => "Not listed, but in many programs the opposite of",
            Answer::No => return None,
        };
        let help = format!("{lead} {opposite}: {}", found.entry.text);
        let mut part = self.receiver.described(span, found).with_help(Some(help));
        part.option = Some(name.to_owned());
        Some(part)
    }

    /// The options that `name` may be short for.
    fn starting_with(&self, name: &str) -> Vec<ListedOption<'a>> {
        let receiver = self.receiver;
        // Programs whose options are words after one dash mostly take the start of one. find does not.
        let is_of_find = receiver.quirks.style == Style::Expression && !name.starts_with("--");
        if receiver.accepts.abbreviations == Answer::No || is_of_find {
            return Vec::new();
        }
        let starting = receiver
            .all()
            .filter(|found| found.name.text.starts_with(name));
        let mut starting: Vec<_> = starting.collect();
        starting.dedup_by_key(|found| found.entry.place);
        starting
    }
}

/// Whether one name is the other in camel case, as `--dryRun` is `--dry-run`.
fn is_in_other_case(listed: &str, typed: &str) -> bool {
    listed.contains(char::is_uppercase) != typed.contains(char::is_uppercase)
        && listed.replace('-', "").to_lowercase() == typed.replace('-', "").to_lowercase()
}

/// What an option that many pages leave out does in most programs.
fn customary_meaning(option: &str, receiver: &Receiver) -> Option<&'static str> {
    if !receiver.accepts.unlisted.contains(&option) {
        return None;
    }
    match option {
        "--help" => Some("Not listed in the manual. In most programs, it shows their help."),
        "--version" => Some("Not listed in the manual. In most programs, it shows their version."),
        _ => None,
    }
}

/// Whether this part of an expression is followed by a command.
pub fn runs_a_command(option: &str) -> bool {
    matches!(option, "-exec" | "-execdir" | "-ok" | "-okdir")
}
