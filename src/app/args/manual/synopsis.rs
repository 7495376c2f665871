//! A synopsis as a grammar: the ways to call a program, each a row of terms.

use super::page::ITALIC;

const DEEPEST: usize = 12;

/// One piece of a usage.
#[derive(Debug, Clone, PartialEq)]
pub enum Term {
    /// An option, without its value.
    Option(String),
    /// `[OPTION]...`
    AnyOptions,
    /// `--`
    EndOfOptions,
    /// A word that is typed as it stands, such as a subcommand.
    Literal(String),
    /// A word of the user's, with its name in lower case.
    Operand(String),
    /// One of several rows. In square brackets, the last of them is empty.
    Choice(Vec<Vec<Term>>),
    /// Once or more.
    Repeat(Box<Term>),
}

/// One way to call a program, from the first word after its name.
pub type Usage = Vec<Term>;

/// What the rest of the page knows about the words of its synopsis.
pub struct Vocabulary<'a> {
    /// Whether an option has a value, if the page describes it.
    pub takes_value: &'a dyn Fn(&str) -> Option<bool>,
    pub commands: &'a [String],
}

/// The usage that each of the [calls](super::calls) describes.
pub fn usages(calls: &[String], vocabulary: &Vocabulary) -> Vec<Usage> {
    let mut usages = read(calls, vocabulary, Marking::of(calls));
    if let [only] = &usages[..]
        && has_unmarked_operands(only, vocabulary)
    {
        usages = read(calls, vocabulary, Marking::None);
    }
    for usage in &mut usages {
        repeat_last_plural(usage);
    }
    usages
}

fn read(calls: &[String], vocabulary: &Vocabulary, marking: Marking) -> Vec<Usage> {
    let parser = Parser {
        vocabulary,
        marking,
    };
    calls.iter().flat_map(|call| parser.rows(call, 0)).collect()
}

/// Some pages mark the values of their options, but none of their operands. Such a usage ends in an
/// optional word, and seems to have no operand before that and no subcommand.
fn has_unmarked_operands(usage: &Usage, vocabulary: &Vocabulary) -> bool {
    let [before @ .., Term::Choice(last)] = &usage[..] else {
        return false;
    };
    let has_operand = leaves(before)
        .iter()
        .any(|term| matches!(term, Term::Operand(_)));
    let has_command = leaves(usage)
        .iter()
        .any(|term| matches!(term, Term::Literal(word) if vocabulary.commands.contains(word)));
    last.len() == 2 && !has_operand && !has_command
}

/// `term` once or more. What may be repeated is not a fixed word.
fn repeated(term: Term) -> Term {
    Term::Repeat(Box::new(match term {
        Term::Literal(word) if word != "-" => Term::Operand(name_of(&word)),
        term => term,
    }))
}

/// Whether `chunk` is an ending that the word before it may have, as in `pkg [{=version | /release}]`.
fn is_ending(chunk: &str) -> bool {
    chunk.starts_with('[')
        && chunk
            .trim_start_matches(['[', '{', '(', ' '])
            .starts_with('=')
}

/// Whether the rows are those of `[--color auto | always | never]`: one option and its values.
fn are_values_of_an_option(rows: &[Vec<Term>]) -> bool {
    rows.len() > 2
        && matches!(&rows[0][..], [Term::Option(name)] if name.starts_with("--"))
        && rows[1..]
            .iter()
            .all(|row| matches!(row[..], [Term::Operand(_) | Term::Literal(_)]))
}

/// `[files]` stands for any number of them, if nothing follows.
fn repeat_last_plural(row: &mut [Term]) {
    match row.last_mut() {
        Some(Term::Choice(rows)) => {
            for row in rows {
                repeat_last_plural(row);
            }
        }
        Some(last) => {
            if matches!(&*last, Term::Operand(name) if name.ends_with('s') && !name.ends_with("ss"))
            {
                *last = Term::Repeat(Box::new(last.clone()));
            }
        }
        None => {}
    }
}

/// How a synopsis tells its placeholders from words that are typed as they stand. Capitals always do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marking {
    Angles,
    Italics,
    None,
}

impl Marking {
    fn of(calls: &[String]) -> Self {
        let text = calls.join("\n");
        let mut words = text.split([' ', '[', ']', '.', '\n']);
        if text.contains('<') && !text.contains("< ") {
            Self::Angles
        } else if text.contains(ITALIC) {
            Self::Italics
        } else if words.any(is_in_capitals) {
            Self::Angles
        } else {
            Self::None
        }
    }
}

/// Reads the terms of one page's synopsis.
struct Parser<'a> {
    vocabulary: &'a Vocabulary<'a>,
    marking: Marking,
}

impl Parser<'_> {
    /// The rows of `text`, which are separated by bars.
    fn rows(&self, text: &str, depth: usize) -> Vec<Vec<Term>> {
        let mut rows = vec![Vec::new()];
        if depth > DEEPEST {
            return rows;
        }
        let mut awaits_value = false;
        // Only the first word of a run of italics has the mark.
        let mut is_in_italics = false;
        for chunk in split_outside_brackets(text, char::is_whitespace) {
            let plain = chunk.replace(ITALIC, "");
            let Some(row) = rows.last_mut() else { break };
            if plain == "|" || plain == "/" {
                rows.push(Vec::new());
                awaits_value = false;
                is_in_italics = false;
            } else if plain.trim_matches(['[', ']', ' ', ',']) == "..." || plain == "…" {
                let last = row.pop();
                row.extend(last.map(repeated));
            } else if is_ending(&plain) && !awaits_value {
                if plain.ends_with("...") {
                    let last = row.pop();
                    row.extend(last.map(repeated));
                }
            } else if awaits_value
                && !plain
                    .trim_start_matches(['[', '(', '{', ' '])
                    .starts_with('-')
            {
                awaits_value = false;
            } else if !plain.is_empty() && !self.belongs_to_option(row.last(), &plain) {
                let term = match self.term(chunk, depth) {
                    Term::Literal(word) if is_in_italics && word != "-" => Term::Operand(word),
                    term => term,
                };
                is_in_italics = chunk.contains(ITALIC)
                    && !chunk.ends_with([']', '}', ')'])
                    && !is_in_capitals(&plain);
                awaits_value = self.lacks_its_value(&plain, depth);
                row.push(term);
            }
        }
        if are_values_of_an_option(&rows) {
            rows.truncate(1);
        }
        rows
    }

    /// Whether `chunk` is an option, or a choice of options, whose value is the next word.
    fn lacks_its_value(&self, chunk: &str, depth: usize) -> bool {
        let mut options = chunk
            .trim_matches(['(', ')', '{', '}', '[', ']', ' '])
            .split('|')
            .map(str::trim);
        let is_optional_alone = chunk.starts_with('[') && !chunk.contains('|');
        !is_optional_alone
            && options.all(|option| {
                let is_bare = option.starts_with('-')
                    && option.len() > 1
                    && !option.contains([' ', '=', '<', '[']);
                is_bare
                    && option != "--"
                    && (self.vocabulary.takes_value)(option).unwrap_or(depth > 0)
            })
    }

    /// Whether `chunk` goes on with the value of the option before it, as in `--table table [(column)]`.
    fn belongs_to_option(&self, last: Option<&Term>, chunk: &str) -> bool {
        let Some(Term::Option(option)) = last else {
            return false;
        };
        chunk.starts_with("[(") && (self.vocabulary.takes_value)(option) == Some(true)
    }

    fn term(&self, chunk: &str, depth: usize) -> Term {
        let chunk = chunk.trim_end_matches([ITALIC, ',']);
        if let Some(once) = chunk.strip_suffix("...").or(chunk.strip_suffix('…')) {
            return repeated(self.term(once.trim_end_matches('.'), depth));
        }
        if let Some(once) = chunk.strip_suffix('*')
            && once.ends_with(']')
        {
            return repeated(self.term(once, depth));
        }
        let alternatives = split_outside_brackets(chunk, |c| c == '|');
        if alternatives.len() > 1 {
            return Term::Choice(
                alternatives
                    .iter()
                    .map(|one| vec![self.term(one, depth)])
                    .collect(),
            );
        }
        let chunk = group_of_options(chunk).unwrap_or(chunk);
        let bare = chunk.trim_start_matches(ITALIC);
        if bare.starts_with(['[', '{', '(']) && closing(bare) == Some(bare.len() - 1) {
            let italic = if bare.len() < chunk.len() {
                ITALIC.to_string()
            } else {
                String::new()
            };
            let mut rows = self.rows(&(italic + bare[1..bare.len() - 1].trim()), depth + 1);
            if bare.starts_with('[') {
                rows.push(Vec::new());
            }
            return Term::Choice(rows);
        }
        self.word(chunk)
    }

    fn word(&self, chunk: &str) -> Term {
        let plain = chunk.replace(ITALIC, "");
        let name = name_of(&plain);
        let stands_for_options = name.split(['-', '_', ' ']).any(|word| {
            matches!(
                word,
                "option" | "options" | "opts" | "flag" | "flags" | "switches" | "option(s)"
            )
        });
        let is_marked = plain.contains('<') || is_in_capitals(&plain);
        let is_placeholder = match self.marking {
            Marking::Angles => is_marked,
            Marking::Italics => is_marked || chunk.contains(ITALIC) || plain.starts_with('\''),
            Marking::None => true,
        };
        if plain == "--" {
            Term::EndOfOptions
        } else if stands_for_options && !plain.starts_with("--") {
            Term::AnyOptions
        } else if name.is_empty() && plain != "-" || is_reference(&name) {
            Term::Choice(vec![Vec::new()])
        } else if plain.len() > 1 && plain.starts_with('-') {
            let end = plain.find(['=', '<', '[']).unwrap_or(plain.len());
            Term::Option(plain[..end].to_owned())
        } else if plain.starts_with('+') && !is_marked {
            Term::Option(plain)
        } else if plain == "-" || !is_placeholder || self.vocabulary.commands.contains(&plain) {
            Term::Literal(plain)
        } else {
            Term::Operand(name)
        }
    }
}

/// `(--attach|--inline)` for `(--attach|--inline)[=<boundary>]`, or with a bracket too many after it.
fn group_of_options(chunk: &str) -> Option<&str> {
    let inside = chunk.strip_prefix(['(', '{', '['])?;
    let (group, rest) = chunk.split_at(closing(chunk)? + 1);
    (inside.starts_with('-') && rest.starts_with(['[', '=', ']'])).then_some(group)
}

/// Whether `name` is that of another page, such as `apt-cache(8)`.
fn is_reference(name: &str) -> bool {
    let inside = name.trim_end_matches(')').rsplit_once('(');
    inside.is_some_and(|(_, section)| section.parse::<u8>().is_ok())
}

pub fn is_in_capitals(word: &str) -> bool {
    !word.starts_with('-')
        && word.chars().filter(char::is_ascii_uppercase).count()
            > word.chars().filter(char::is_ascii_lowercase).count()
}

/// `host` for `[user@]<HOST>`: in lower case, and without what may be left out.
pub fn name_of(word: &str) -> String {
    let mut required = String::new();
    let mut open = 0usize;
    for c in word.chars() {
        match c {
            '[' => open += 1,
            ']' => open = open.saturating_sub(1),
            c if open == 0 => required.push(c),
            _ => {}
        }
    }
    let name = if required.contains(char::is_alphabetic) {
        &required
    } else {
        word
    };
    let name = name
        .replace(['[', ']', '<', '>', '\'', '"', '‘', '’'], "")
        .replace("...", "");
    if name.contains(char::is_alphabetic) {
        name.to_lowercase()
    } else {
        String::new()
    }
}

/// Each character of `text` with its place, and with how many brackets are open after it.
fn nesting(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let mut closers = Vec::new();
    text.char_indices().map(move |(at, c)| {
        let rest = &text[at + c.len_utf8()..];
        match c {
            c if closers.last() == Some(&c) => _ = closers.pop(),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            '(' => closers.push(')'),
            '<' if !rest.starts_with(' ') && rest.contains('>') => closers.push('>'),
            '\'' if rest.contains('\'') => closers.push('\''),
            _ => {}
        }
        (at, c, closers.len())
    })
}

/// Where the bracket closes that `text` starts with.
fn closing(text: &str) -> Option<usize> {
    nesting(text)
        .find(|&(.., open)| open == 0)
        .map(|(at, ..)| at)
}

fn split_outside_brackets(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, c, open) in nesting(text) {
        if open == 0 && is_separator(c) {
            pieces.push(&text[start..at]);
            start = at + c.len_utf8();
        }
    }
    pieces.push(&text[start..]);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

impl Term {
    /// Turns each word that is typed as it stands into an operand, unless it is one of `words`.
    pub fn make_operands_except(&mut self, words: &[String]) {
        match self {
            Self::Literal(word) if word != "-" && !words.contains(word) => {
                *self = Self::Operand(name_of(word));
            }
            Self::Choice(rows) => {
                for term in rows.iter_mut().flatten() {
                    term.make_operands_except(words);
                }
            }
            _ => {}
        }
    }

    /// Calls `visit` with each word and each option in it, in order.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        match self {
            Self::Choice(rows) => {
                for term in rows.iter().flatten() {
                    term.visit(visit);
                }
            }
            Self::Repeat(term) => term.visit(visit),
            _ => visit(self),
        }
    }
}

/// The words and the options of a usage, in order.
pub fn leaves(usage: &[Term]) -> Vec<&Term> {
    let mut leaves = Vec::new();
    for term in usage {
        term.visit(&mut |leaf| leaves.push(leaf));
    }
    leaves
}

/// The words that may come first in `row`, and whether it may also have none.
pub fn first_words<'a>(row: &'a [Term], firsts: &mut Vec<&'a Term>) -> bool {
    for term in row {
        let may_be_empty = match term {
            Term::Option(_) | Term::AnyOptions | Term::EndOfOptions => true,
            Term::Literal(_) | Term::Operand(_) => {
                firsts.push(term);
                false
            }
            Term::Repeat(term) => first_words(std::slice::from_ref(term), firsts),
            Term::Choice(rows) => rows.iter().filter(|row| first_words(row, firsts)).count() > 0,
        };
        if !may_be_empty {
            return false;
        }
    }
    true
}
