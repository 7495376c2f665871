//! One word that starts with a dash: which options it holds, and which words are their values.

use std::ops::Range;
use std::sync::Arc;

use super::explanation::{Explanation, Part};
use super::meaning::entry_for;
use super::quirks::Style;
use super::receiver::{Found, Receiver};
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Name, Takes};
use crate::app::args::reading::signal;

/// The value of an option, for whoever reads its language once the command has been read.
pub struct Value {
    /// The places of the option and of the value among the parts.
    pub option_part: usize,
    pub part: usize,
    /// Each spelling of the option.
    pub option: Vec<String>,
    /// Nothing, if the shell replaces some of it.
    pub text: Option<String>,
}

/// Reads the options in `words[0]`, and takes their values from the words after it.
pub struct Reader<'a> {
    pub receiver: &'a Receiver,
    pub words: &'a [Word],
    /// How many of the words have been read.
    pub used: usize,
    /// Each spelling of the options that were found.
    pub seen: Vec<String>,
    pub values: Vec<Value>,
    pub out: &'a mut Explanation,
}

/// The spelling that was typed, and the others of its entry.
pub(super) fn spellings(typed: &str, found: Option<Found>) -> Vec<String> {
    let mut spellings = vec![typed.to_owned()];
    if let Some(found) = found
        && !typed.starts_with("--no-")
    {
        spellings.extend(found.entry.names.iter().map(|name| name.text.clone()));
    }
    spellings
}

impl<'a> Reader<'a> {
    pub fn new(receiver: &'a Receiver, words: &'a [Word], out: &'a mut Explanation) -> Self {
        Self {
            receiver,
            words,
            used: 1,
            seen: Vec::new(),
            values: Vec::new(),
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
            || has_long_names && !self.is_cluster_among_words()
        {
            self.long(name);
        } else {
            self.cluster(1);
        }
    }

    /// The option of this name, or one that stands for it: `-newerXY` has capitals for any letter,
    /// and `-digest` is a family that has `-sha256`.
    fn with_pattern(&self, name: &str) -> Option<Found<'a>> {
        let fits = |found: &Found| {
            let stem = found
                .name
                .text
                .trim_end_matches(|c: char| c.is_ascii_uppercase());
            stem.len() > 3 && name.starts_with(stem) && found.name.text.len() == name.len()
        };
        let family = || {
            let mut families = self.receiver.quirks.families.iter();
            let (option, _) =
                families.find(|(_, starts)| starts.iter().any(|start| name.starts_with(start)))?;
            self.receiver.find(option)
        };
        self.receiver
            .find(name)
            .or_else(|| self.receiver.all().find(fits))
            .or_else(family)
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
    fn option_with_value(&mut self, start: usize, found: Found) {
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
        let own = [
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
        let mut spellings: Vec<_> = quirks.number_option.into_iter().chain(own).collect();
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
        if has_value {
            self.attached_value(name.len() + 1, &option, found);
        } else if let Some(found) = found {
            self.separate_values(found.name, Some(found), span);
        }
    }

    fn identify(&mut self, name: &str, span: Range<usize>) -> (Part, Option<Found<'a>>) {
        let receiver = self.receiver;
        if let Some(found) = self.with_pattern(name) {
            return (receiver.described(span, found), Some(found));
        }
        let with_other_dashes = match name.strip_prefix("--") {
            Some(_) => name[1..].to_owned(),
            None => format!("-{name}"),
        };
        if receiver.quirks.takes_any_dashes
            && let Some(found) = receiver.find(&with_other_dashes)
        {
            return (receiver.described(span, found), Some(found));
        }
        let plain = Part {
            option: Some(name.to_owned()),
            ..receiver.part(span.clone(), Kind::Option)
        };
        let opposite = match name.strip_prefix("--no-") {
            Some(rest) => format!("--{rest}"),
            None => format!("--no-{}", name.trim_start_matches('-')),
        };
        if name.starts_with("--")
            && let Some(found) = receiver.find(&opposite)
        {
            let help = format!("The opposite of {opposite}: {}", found.entry.text);
            return (
                Part {
                    option: plain.option,
                    ..receiver.described(span, found)
                }
                .with_help(Some(help)),
                None,
            );
        }
        let mut starting = Vec::new();
        // Programs whose options are words after one dash mostly take the start of one. find does not.
        let takes_starts = name.starts_with("--") || receiver.quirks.style != Style::Expression;
        if takes_starts && name.len() > 2 {
            starting.extend(
                receiver
                    .all()
                    .filter(|found| found.name.text.starts_with(name)),
            );
        }
        starting.dedup_by_key(|found| found.entry.place);
        let mention = receiver
            .manuals
            .iter()
            .find_map(|manual| Some((manual, manual.mention(name)?)));
        match (&starting[..], mention) {
            (&[found], None) => return (receiver.described(span, found), Some(found)),
            (_, Some((manual, mention))) => {
                let part = Part {
                    manual: Some((Arc::clone(manual), mention.place)),
                    ..plain
                };
                return (part.with_help(Some(mention.help())), None);
            }
            ([], None) if let Some(custom) = customary_meaning(name) => {
                return (plain.with_help(Some(custom)), None);
            }
            ([], None) => self.unknown(name, span),
            (several, None) => self.ambiguous(name, span, several),
        }
        (plain, None)
    }

    /// Adds the value that `word` holds from the byte `start` of its text on. Its option is the last
    /// part that is one.
    fn value(&mut self, word: &Word, start: usize, option: &str, found: Option<Found>) {
        let span = word.boundary(start)..word.span.end;
        let text = &word.text[start..];
        let found = found.map(|found| entry_for(found, text));
        let mut part = Part {
            option: Some(option.to_owned()),
            role: found.and_then(|found| found.name.role()),
            ..self.receiver.part(span.clone(), Kind::Value)
        }
        .with_help(word.meaning_within(&span));
        let Some(option_part) = self
            .out
            .parts
            .iter()
            .rposition(|part| part.kind == Kind::Option)
        else {
            return;
        };
        if let Some(found) = found {
            let own = &mut self.out.parts[option_part];
            if own
                .manual
                .as_ref()
                .is_some_and(|(_, place)| *place != found.entry.place)
            {
                *own = self.receiver.described(own.span.clone(), found);
            }
            if let Some(meaning) = self.receiver.meaning_of_value(found, text) {
                own.lead_with(&meaning);
                part.lead_with(&meaning);
            }
        }
        self.values.push(Value {
            option_part,
            part: self.out.parts.len(),
            option: spellings(option, found),
            text: word.is_literal().then(|| text.to_owned()),
        });
        self.out.parts.push(part);
    }

    pub(super) fn attached_value(&mut self, start: usize, option: &str, found: Option<Found>) {
        let word = self.word();
        if word.boundary(start) < word.span.end {
            self.value(word, start, option, found);
        }
    }

    pub(super) fn separate_values(
        &mut self,
        name: &Name,
        found: Option<Found>,
        span: Range<usize>,
    ) {
        // find's `-not expr` is followed by more of the expression, and `-exec` by a command.
        let is_expression = self.receiver.quirks.style == Style::Expression;
        let count = match name.takes {
            _ if is_expression
                && (name.placeholder.starts_with("expr") || runs_a_command(&name.text)) =>
            {
                0
            }
            Takes::Required => 1,
            Takes::Two => 2,
            _ => 0,
        };
        for number in 0..count {
            match self.words.get(self.used) {
                Some(word) => {
                    self.used += 1;
                    self.value(word, 0, &name.text, found);
                }
                None if number == 0 => self.missing_value(name, found, span.clone()),
                None => {}
            }
        }
    }
}

/// What an option that many pages leave out does in most programs.
fn customary_meaning(option: &str) -> Option<&'static str> {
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
