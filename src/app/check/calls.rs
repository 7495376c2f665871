//! The calls of a program in a code block. They are parsed, and never run.

use std::ops::Range;

use super::program::{Program, name_of};
use crate::app::args::grammar::{self, Shell};
use crate::app::markdown::shell_block;

/// Takes the place of each byte of a placeholder, so that `<file>` is no redirection.
const FILLER: char = '\u{1}';
/// A block is not parsed again more often than this after a line that is no shell.
const MOST_RESTARTS: usize = 50;

/// The words after which a command may follow.
#[rustfmt::skip]
const WRAPPERS: [&str; 22] = [
    "bundle", "bunx", "dlx", "doas", "env", "exec", "-m", "nice", "nohup", "npx", "pipx", "pnpm", "poetry",
    "python", "python3", "run", "sudo", "time", "uv", "uvx", "xargs", "yarn",
];

/// One word of a call.
pub struct Word {
    pub text: String,
    /// Its bytes in the block.
    pub span: Range<usize>,
    pub kind: WordKind,
}

/// What is known of a word's text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WordKind {
    Literal,
    /// Such as `[OPTIONS]`.
    SomeOptions,
    /// Such as `<file>`, `FILE`, `...` or `$name`.
    Unknown,
}

/// The words that a program is given.
pub struct Call {
    pub words: Vec<Word>,
    /// Whether it gets more than these, as it does from xargs.
    pub gets_more: bool,
}

pub fn of(program: &Program, language: &str, code: &str) -> Vec<Call> {
    if !code.contains(&program.name) {
        return Vec::new();
    }
    let script = script(language, code);
    let shell = language.parse().unwrap_or(Shell::Bash);
    let mut calls = Vec::new();
    let mut start = 0;
    for _ in 0..MOST_RESTARTS {
        let parsed = grammar::parse(&script[start..], shell);
        let end = parsed
            .fault
            .as_ref()
            .map_or(script.len(), |fault| start + fault.place.span.start);
        let is_before_fault =
            |words: &&[grammar::Word]| words.iter().all(|word| start + word.span.end <= end);
        for words in parsed
            .calls
            .iter()
            .map(|call| &call.words[..])
            .filter(is_before_fault)
        {
            let Some(place) = place_of(program, words) else {
                continue;
            };
            let is_cut_short = parsed.fault.is_some()
                && words
                    .last()
                    .is_some_and(|last| !script[start + last.span.end..end].contains('\n'));
            calls.push(Call {
                words: words[place + 1..]
                    .iter()
                    .map(|own| word(own, start, code))
                    .collect(),
                gets_more: is_cut_short || words[..place].iter().any(|word| word.text == "xargs"),
            });
        }
        match script[end..].find('\n') {
            Some(length) => start = end + length + 1,
            None => break,
        }
    }
    calls
}

/// The block with spaces for its prompts and its output, and with its placeholders filled.
fn script(language: &str, code: &str) -> String {
    let blank = |byte: u8| if byte == b'\n' { '\n' } else { ' ' };
    let mut script = String::with_capacity(code.len());
    for line in shell_block::commands(language, code)
        .into_iter()
        .flat_map(|command| command.lines)
    {
        let mut before = code[script.len()..line.start].bytes();
        // Spaces after a backslash would end the command, where the author has meant it to go on.
        if script.ends_with('\\') && before.len() > 0 {
            script.push('\n');
            script.extend(before.by_ref().skip(1).map(|_| ' '));
        }
        script.extend(before.map(blank));
        fill_placeholders(&code[line], &mut script);
    }
    script
}

fn fill_placeholders(line: &str, script: &mut String) {
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let length = match placeholder(rest) {
            Some(length) => {
                script.extend(std::iter::repeat_n(FILLER, length));
                length
            }
            None => {
                script.push(c);
                c.len_utf8()
            }
        };
        rest = &rest[length..];
    }
}

/// The length of the `<name>`, `[name]` or `(one|other)` that `text` starts with.
fn placeholder(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    let pairs = [('<', '>'), ('[', ']'), ('{', '}'), ('(', ')')];
    let (open, close) = pairs
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let mut depth = 0;
    let end = text[..text.floor_char_boundary(LONGEST)].find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    let inside = &text[1..end];
    let is_tight = !inside.is_empty() && inside.trim() == inside && !inside.starts_with(['(', '<']);
    let is_choice = inside.contains('|') && !inside.contains(' ');
    let has_whole_quotes = ['\'', '"']
        .iter()
        .all(|&quote| inside.matches(quote).count().is_multiple_of(2));
    (is_tight && has_whole_quotes && (open != '(' || is_choice)).then_some(end + 1)
}

/// The place of the word that names the program, if only wrappers such as `sudo` come before it.
fn place_of(program: &Program, words: &[grammar::Word]) -> Option<usize> {
    let place = words
        .iter()
        .position(|word| name_of(&word.text) == program.name)?;
    let is_wrapper = |word: &grammar::Word| {
        WRAPPERS.contains(&word.text.as_str())
            || program
                .words
                .iter()
                .any(|own| name_of(own) == name_of(&word.text))
            || grammar::assignment_length(&word.text).is_some()
    };
    words[..place].iter().all(is_wrapper).then_some(place)
}

fn word(word: &grammar::Word, start: usize, code: &str) -> Word {
    let span = start + word.span.start..start + word.span.end;
    let written = code[span.clone()].to_lowercase();
    let name = word.text.split('=').next().unwrap_or_default();
    let is_capitals = !name.starts_with('-') && !name.contains(char::is_lowercase);
    let is_placeholder =
        is_capitals || name.contains([FILLER, '$', '`', '*', '…']) || name.contains("...");
    let names_options =
        written.starts_with("[-") || written.contains("option") || written.contains("flag");
    let kind = if !is_placeholder {
        WordKind::Literal
    } else if names_options && !name.starts_with('-') {
        WordKind::SomeOptions
    } else {
        WordKind::Unknown
    };
    Word {
        text: word.text.clone(),
        span,
        kind,
    }
}
