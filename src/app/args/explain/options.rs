//! One word that starts with a dash: which options it holds, and which words are their values.

use std::ops::Range;
use std::sync::Arc;

use super::explanation::{Explanation, Mistake, Part, Problem};
use super::quirks::{Quirks, Style};
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Entry, Manual, Name, Takes};
use crate::choice::closest;

/// The program or the subcommand that receives words.
pub struct Receiver {
    pub name: Arc<str>,
    pub quirks: Quirks,
    /// The manuals that describe its options, the most specific first.
    pub manuals: Vec<Arc<Manual>>,
    /// The depth of its options.
    pub depth: usize,
    /// Whether an option that the manuals lack is surely wrong.
    pub is_strict: bool,
    /// Whether it gets more words than the line shows, as it does from xargs.
    pub gets_more: bool,
}

/// An option of a manual.
#[derive(Clone, Copy)]
struct Found<'a> {
    manual: &'a Arc<Manual>,
    entry: &'a Entry,
    name: &'a Name,
}

/// Reads the options in `words[0]`, and takes their values from the words after it.
pub struct Reader<'a> {
    pub receiver: &'a Receiver,
    pub words: &'a [Word],
    /// How many of the words have been read.
    pub used: usize,
    /// The options that were found.
    pub seen: Vec<String>,
    pub out: &'a mut Explanation,
}

impl Receiver {
    pub fn part(&self, span: Range<usize>, kind: Kind) -> Part {
        let manual = self
            .manuals
            .first()
            .map(|manual| (Arc::clone(manual), manual.start));
        Part {
            command: Some(Arc::clone(&self.name)),
            manual,
            ..Part::new(span, kind, self.depth)
        }
    }

    fn find(&self, spelling: &str) -> Option<Found<'_>> {
        self.manuals.iter().find_map(|manual| {
            let (entry, name) = manual.option(spelling)?;
            Some(Found {
                manual,
                entry,
                name,
            })
        })
    }

    fn all(&self) -> impl Iterator<Item = Found<'_>> {
        self.manuals.iter().flat_map(|manual| {
            manual.spellings().map(move |(entry, name)| Found {
                manual,
                entry,
                name,
            })
        })
    }

    /// Whether `word` is an option, or a cluster of options, that the manuals have.
    pub fn knows(&self, word: &str) -> bool {
        let is_letter = |c| self.find(&format!("-{c}")).is_some();
        self.find(word.split('=').next().unwrap_or(word)).is_some()
            || word.chars().skip(1).all(is_letter)
    }

    fn described(&self, span: Range<usize>, found: Found) -> Part {
        Part {
            option: Some(found.name.text.clone()),
            title: Some(found.entry.title.clone()),
            help: Some(Arc::clone(&found.entry.text)).filter(|text| !text.is_empty()),
            manual: Some((Arc::clone(found.manual), found.entry.place)),
            ..self.part(span, Kind::Option)
        }
    }

    /// The part for an option that a page describes under its bare `name`, such as `if` or `u`.
    pub fn dashless(&self, span: Range<usize>, name: &str) -> Option<Part> {
        let item = self.manuals.first()?.item(name, None)?;
        let part = Part {
            option: Some(name.to_owned()),
            title: Some(item.synopsis.clone()),
            ..self.part(span, Kind::Option)
        };
        let manual = Some((Arc::clone(&self.manuals[0]), item.start));
        Some(Part { manual, ..part }.with_help(item.summary))
    }
}

impl<'a> Reader<'a> {
    pub fn new(receiver: &'a Receiver, words: &'a [Word], out: &'a mut Explanation) -> Self {
        Self {
            receiver,
            words,
            used: 1,
            seen: Vec::new(),
            out,
        }
    }

    fn word(&self) -> &'a Word {
        &self.words[0]
    }

    /// Where some bytes of the word's text were written, with the quotes at its ends.
    fn span(&self, bytes: Range<usize>) -> Range<usize> {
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
        if self.read_number() {
            return;
        }
        let is_long = text.starts_with("--") || name.len() > 2 && self.with_pattern(name).is_some();
        let is_undescribed =
            receiver.manuals.is_empty() && receiver.quirks.valued_letters.is_empty();
        let is_no_cluster =
            has_long_names && !receiver.knows(text) && !self.starts_with_valued_letter();
        if is_long || is_undescribed || is_no_cluster {
            self.long(name)
        } else {
            self.cluster(1)
        }
    }

    /// Whether the word is a short option with its value, such as `-O3`.
    fn starts_with_valued_letter(&self) -> bool {
        let first = self
            .word()
            .text
            .get(..2)
            .and_then(|letter| self.receiver.find(letter));
        first.is_some_and(|found| found.name.takes != Takes::Nothing)
    }

    /// The option of this name, or one such as `-newerXY` whose capitals stand for any letter.
    fn with_pattern(&self, name: &str) -> Option<Found<'a>> {
        let fits = |found: &Found| {
            let stem = found
                .name
                .text
                .trim_end_matches(|c: char| c.is_ascii_uppercase());
            stem.len() > 3 && name.starts_with(stem) && found.name.text.len() == name.len()
        };
        self.receiver
            .find(name)
            .or_else(|| self.receiver.all().find(fits))
    }

    /// `head -5` and `kill -HUP`.
    fn read_number(&mut self) -> bool {
        let Receiver { quirks, .. } = self.receiver;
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
        let signal = (quirks.style == Style::Signal).then_some("-s");
        let found = quirks
            .number_option
            .into_iter()
            .chain(own)
            .chain(signal)
            .find_map(|spelling| self.receiver.find(spelling));
        let part = match found {
            Some(found) if signal.is_some() => {
                let help = format!("Sends the signal {}.", &text[1..]);
                self.receiver
                    .described(span.clone(), found)
                    .with_help(Some(help))
            }
            Some(found) => self.receiver.described(span.clone(), found),
            None if quirks.number_option.is_some() || signal.is_some() => {
                self.receiver.part(span.clone(), Kind::Option)
            }
            None => self.receiver.part(span.clone(), Kind::Argument),
        };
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
        self.seen.push(option.clone());
        if has_value {
            self.attached_value(span.end, &option);
        } else if let Some(found) = found {
            self.separate_values(found.name, span);
        }
    }

    fn identify(&mut self, name: &str, span: Range<usize>) -> (Part, Option<Found<'a>>) {
        let receiver = self.receiver;
        if let Some(found) = self.with_pattern(name) {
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
        if name.starts_with("--") && name.len() > 2 {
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
            (_, Some((manual, (place, sentence)))) => {
                let help = format!("Not listed in the manual, which says: {sentence}");
                return (
                    Part {
                        manual: Some((Arc::clone(manual), place)),
                        ..plain
                    }
                    .with_help(Some(help)),
                    None,
                );
            }
            ([], None) => self.unknown(name, span),
            (several, None) => self.ambiguous(name, span, several),
        }
        (plain, None)
    }

    fn may_judge(&self, name: &str) -> bool {
        let is_customary = matches!(name, "--help" | "--version" | "--usage");
        let is_mentioned = self
            .receiver
            .manuals
            .iter()
            .any(|manual| manual.mentions(name));
        let is_a_name = !name.contains(['$', '`', '*', '?', '{', '[']) || self.word().is_literal();
        self.receiver.is_strict && is_a_name && !is_customary && !is_mentioned
    }

    fn unknown(&mut self, name: &str, span: Range<usize>) {
        if !self.may_judge(name) {
            return;
        }
        let names = || self.receiver.all().map(|found| found.name.text.as_str());
        let typed = self.word().text.split('=').next().unwrap_or(name);
        let bare = typed.trim_start_matches('-');
        let with_other_dashes =
            names().find(|name| bare.len() > 1 && name.trim_start_matches('-') == bare);
        let in_other_case = names().find(|known| known.eq_ignore_ascii_case(name));
        let near = || {
            let near = closest(
                bare,
                names()
                    .filter(|name| name.len() > 2)
                    .map(|name| name.trim_start_matches('-')),
            )?;
            if name.len() <= 2 {
                return None;
            }
            names().find(|name| name.trim_start_matches('-') == near)
        };
        let suggestion = with_other_dashes
            .or(in_other_case)
            .or_else(near)
            .map(str::to_owned);
        let message = format!("{} has no option {name}", self.receiver.name);
        self.out.problems.push(Problem {
            kind: Mistake::UnknownOption,
            span,
            message,
            suggestion,
        });
    }

    fn ambiguous(&mut self, name: &str, span: Range<usize>, several: &[Found]) {
        const MOST: usize = 6;
        if self.may_judge(name) {
            let names: Vec<_> = several
                .iter()
                .take(MOST)
                .map(|found| found.name.text.as_str())
                .collect();
            let more = if several.len() > MOST { ", …" } else { "" };
            let message = format!("{name} could be {}{more}", names.join(", "));
            self.out.problems.push(Problem {
                kind: Mistake::AmbiguousOption,
                span,
                message,
                suggestion: None,
            });
        }
    }

    /// The letters of the word from the byte `first` on. From 0 on it is `tar xzf`, in which each
    /// letter that takes a value takes the next word.
    pub fn cluster(&mut self, first: usize) {
        let word = self.word();
        let receiver = self.receiver;
        let mut respellings = Vec::new();
        let mut has_failed = false;
        for (at, letter) in word.text.char_indices().skip(first) {
            let end = at + letter.len_utf8();
            let span = self.span(if at == first { 0..end } else { at..end });
            let spelling = format!("-{letter}");
            let found = receiver.find(&spelling);
            let guessed = Name {
                takes: if receiver.quirks.valued_letters.contains(letter) {
                    Takes::Required
                } else {
                    Takes::Nothing
                },
                text: spelling.clone(),
                placeholder: String::new(),
            };
            let name = found.map_or(&guessed, |found| found.name);
            if found.is_none() && !letter.is_alphabetic() && at > first {
                // What follows is a number or an expansion, as in `-n$COUNT`.
                self.attached_value(span.start, &self.seen.last().cloned().unwrap_or_default());
                return;
            }
            self.out.parts.push(match found {
                Some(found) => receiver.described(span.clone(), found),
                None => Part {
                    option: Some(spelling.clone()),
                    ..receiver.part(span.clone(), Kind::Option)
                },
            });
            if found.is_none() && !has_failed {
                has_failed = true;
                self.unknown(&spelling, span.clone());
            }
            self.seen.push(spelling.clone());
            let rest = &word.text[end..];
            let is_attached = first > 0
                && !rest.is_empty()
                && match name.takes {
                    Takes::Nothing => false,
                    Takes::Unclear => {
                        !receiver.knows(&format!("-{rest}"))
                            && !receiver.knows(&format!("-{}", &rest[..rest.ceil_char_boundary(1)]))
                    }
                    Takes::Optional | Takes::Required | Takes::Two => true,
                };
            let next = if name.needs_value() && !is_attached {
                self.words.get(self.used)
            } else {
                None
            };
            let value_start = if is_attached {
                Some(span.end)
            } else {
                next.map(|word| word.span.start)
            };
            let (replaced, long) = respelt(found, &spelling, span.clone(), value_start);
            respellings.push((
                replaced,
                if at == first {
                    long
                } else {
                    format!(" {long}")
                },
            ));
            has_failed |= first == 0 && next.is_some() && !rest.is_empty();
            if is_attached {
                self.attached_value(span.end, &spelling);
                break;
            }
            self.separate_values(name, span);
        }
        // Quotes among the letters would not survive.
        let letters = first + self.seen.len();
        let is_bare = word.boundary(letters) == word.span.start + letters
            && (letters < word.text.len() || word.span.len() == letters);
        if is_bare && !has_failed && !word.text.starts_with('+') {
            self.out.respellings.extend(respellings);
        }
    }

    fn value(&mut self, word: &Word, span: Range<usize>, option: &str) {
        let part = Part {
            option: Some(option.to_owned()),
            ..self.receiver.part(span.clone(), Kind::Value)
        };
        self.out
            .parts
            .push(part.with_help(word.meaning_within(&span)));
    }

    fn attached_value(&mut self, start: usize, option: &str) {
        let word = self.word();
        if start < word.span.end {
            self.value(word, start..word.span.end, option);
        }
    }

    fn separate_values(&mut self, name: &Name, span: Range<usize>) {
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
                    self.value(word, word.span.clone(), &name.text);
                }
                None if number == 0 && self.receiver.is_strict && !self.receiver.gets_more => {
                    let what = if name.placeholder.is_empty() {
                        String::new()
                    } else {
                        format!(" ({})", name.placeholder)
                    };
                    let message = format!("{} needs a value{what}", name.text);
                    let span = span.clone();
                    self.out.problems.push(Problem {
                        kind: Mistake::MissingValue,
                        span,
                        message,
                        suggestion: None,
                    });
                }
                None => {}
            }
        }
    }
}

/// Whether this part of an expression is followed by a command.
pub fn runs_a_command(option: &str) -> bool {
    matches!(option, "-exec" | "-execdir" | "-ok" | "-okdir")
}

/// What to replace, and with what, to spell a short option long. Its value starts at `value_start`.
fn respelt(
    found: Option<Found>,
    short: &str,
    span: Range<usize>,
    value_start: Option<usize>,
) -> (Range<usize>, String) {
    let fits = |name: &&Name| {
        name.text.starts_with("--")
            && if value_start.is_some() {
                name.takes != Takes::Nothing
            } else {
                !name.needs_value()
            }
    };
    let Some((entry, long)) =
        found.and_then(|found| Some((found.entry, found.entry.names.iter().find(fits)?)))
    else {
        return (span, short.to_owned());
    };
    let takes_equals = long.takes == Takes::Optional
        || ["=", "[="]
            .iter()
            .any(|sign| entry.title.contains(&format!("{}{sign}", long.text)));
    match value_start {
        Some(start) => (
            span.start..start,
            format!("{}{}", long.text, if takes_equals { '=' } else { ' ' }),
        ),
        None => (span, long.text.clone()),
    }
}
