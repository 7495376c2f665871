//! The usual layout of a help: a usage, headings, and lists with an indented item a line.

use super::usage::after_heading;
use crate::app::args::manual::page::{STEP, Writer};
use crate::app::args::manual::synopsis::is_in_capitals;
use crate::app::args::manual::{Paragraph, Role, is_a_name, split_item};

/// The item whose description may go on in the next lines.
struct Item {
    /// The column of its names, and that of its description once that is known.
    column: usize,
    text_column: Option<usize>,
}

impl Item {
    fn is_continued_by(&self, column: usize, text: &str) -> bool {
        match self.text_column {
            Some(text_column) => column >= text_column,
            // A long option without a short one stands four columns further in.
            None => column > self.column + if text.starts_with('-') { 4 } else { 0 },
        }
    }
}

pub fn indent_of(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

pub fn paragraphs(lines: Vec<String>) -> Vec<Paragraph> {
    let mut writer = Writer::default();
    let mut item: Option<Item> = None;
    let mut is_in_usage = false;
    writer.whole(Role::Section, "DESCRIPTION");
    for line in lines {
        let text = line.trim();
        let column = indent_of(&line);
        if text.is_empty() {
            writer.end_paragraph();
            // Some helps have an empty line between the word `Usage:` and the usage.
            if !writer.ends_with_heading() && std::mem::take(&mut is_in_usage) {
                writer.whole(Role::Section, "DESCRIPTION");
            }
        } else if let Some(usage) = after_heading(text) {
            writer.indent = 0;
            writer.whole(Role::Section, "SYNOPSIS");
            writer.text(&with_operands_marked(usage));
            is_in_usage = true;
        } else if is_in_usage && column > 0 && !text.starts_with('-') && !is_heading(text) {
            writer.end_line();
            let usage = text.trim_start_matches("or:").trim_start();
            writer.text(&with_operands_marked(usage));
        } else if column > 0
            && item.as_ref().is_none_or(|item| column < item.column)
            && is_heading(text)
        {
            item = None;
            is_in_usage = false;
            writer.indent = 0;
            writer.whole(Role::Section, &text.trim_end_matches(':').to_uppercase());
        } else if column == 0 && !text.starts_with('-') {
            item = None;
            is_in_usage = false;
            writer.indent = 0;
            let is_heading = text.ends_with(':') || !text.contains(char::is_lowercase);
            if is_heading {
                writer.whole(Role::Section, &text.trim_end_matches(':').to_uppercase());
            } else {
                writer.text(text);
            }
        } else if let Some(item) = item
            .as_mut()
            .filter(|item| item.is_continued_by(column, text))
        {
            item.text_column.get_or_insert(column);
            writer.text(text);
        } else {
            if std::mem::take(&mut is_in_usage) {
                writer.whole(Role::Section, "OPTIONS");
            }
            item = start_item(text, column, &mut writer);
        }
    }
    writer.finish()
}

/// clap and commander write an optional operand as `[name]`. Beside `[OPTIONS]` or `<file>`, that
/// would be taken for a word that is typed as it stands.
fn with_operands_marked(usage: &str) -> String {
    let has_marks = usage.contains('<') || usage.split([' ', '[', ']', '.']).any(is_in_capitals);
    if !has_marks {
        return usage.to_owned();
    }
    let words: Vec<_> = usage.split(' ').map(with_operand_marked).collect();
    words.join(" ")
}

fn with_operand_marked(word: &str) -> String {
    let inside = word.trim_end_matches('.').strip_prefix('[');
    match inside.and_then(|inside| inside.strip_suffix(']')) {
        Some(name) if is_a_name(name) => word.replace(name, &format!("<{name}>")),
        _ => word.to_owned(),
    }
}

fn is_heading(text: &str) -> bool {
    text.ends_with(':') && text.starts_with(char::is_uppercase) && text.split(' ').count() <= 3
}

/// The names of an option with its value, where a layout has put that elsewhere, and the description.
fn option_and_description(text: &str) -> (String, &str) {
    let (mut names, mut description) = split_item(text);
    // Some leave a single space before the description, which then starts with a capital.
    if description.is_empty()
        && let Some((at, _)) = text
            .match_indices(' ')
            .find(|(at, _)| starts_a_sentence(&text[at + 1..]))
    {
        names = &text[..at];
        description = &text[at + 1..];
    }
    let names = names.trim_end_matches([' ', ':']);
    let description = description.trim_start_matches([':', ' ']);
    // Some have a column for the value.
    let (column, rest) = split_item(description);
    let is_value = column.starts_with(['<', '[']) || !column.contains(char::is_lowercase);
    let has_value = !names.rsplit(' ').next().unwrap_or(names).starts_with('-');
    if is_value && !has_value && !rest.is_empty() && !column.is_empty() {
        let value = column.replace(['[', ']', ' '], "");
        return (format!("{names} {value}"), rest);
    }
    (names.to_owned(), description)
}

fn starts_a_sentence(text: &str) -> bool {
    let mut letters = text.chars();
    let is_capitalised = letters.next().is_some_and(char::is_uppercase)
        && letters.next().is_some_and(char::is_lowercase);
    is_capitalised && text.contains(' ')
}

fn start_item(text: &str, column: usize, writer: &mut Writer) -> Option<Item> {
    // Typer marks what is required with a star.
    let text = text.trim_start_matches("* ").trim_start();
    let (names, description) = if text.starts_with('-') {
        option_and_description(text)
    } else {
        let (names, description) = split_item(text);
        let (names, description) = match text.split_once(" - ") {
            Some(parts) if description.is_empty() && !parts.0.trim().contains(' ') => parts,
            _ => (names, description.trim_start_matches("- ")),
        };
        (names.trim_end_matches(':').to_owned(), description)
    };
    writer.indent = 0;
    let is_prose = description.is_empty() && !text.starts_with('-') && text.split(' ').count() > 3;
    if is_prose {
        writer.text(text);
        return None;
    }
    writer.end_paragraph();
    writer.whole(Role::Tag, &names);
    writer.indent = STEP;
    writer.text(description);
    let text_column = match description.len() {
        0 => None,
        length => Some(column + text.len() - length),
    };
    Some(Item {
        column,
        text_column,
    })
}

/// A line without colours, overstriking and the boxes that some frameworks draw.
pub fn without_decoration(line: &str) -> String {
    let mut plain = String::new();
    let mut characters = line.chars();
    while let Some(c) = characters.next() {
        match c {
            '\x1b' => _ = characters.by_ref().find(char::is_ascii_alphabetic),
            '\x08' => _ = plain.pop(),
            '\t' if plain.is_empty() => plain.push_str("        "),
            '\t' => plain.push_str("    "),
            '│' => plain.push(' '),
            '╭' | '╮' | '╰' | '╯' | '┌' | '┐' | '└' | '┘' | '─' => {}
            c if c.is_control() => {}
            c => plain.push(c),
        }
    }
    if line.contains(['╭', '┌']) {
        format!("{}:", plain.trim())
    } else {
        plain
    }
}
