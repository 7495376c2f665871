//! The text that `--help` prints, as clap, argparse, cobra, click and commander lay it out.

use super::page::{Paragraph, Role, STEP, Writer};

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

pub fn paragraphs(output: &str) -> Vec<Paragraph> {
    let mut writer = Writer::default();
    let mut item: Option<Item> = None;
    let mut is_in_usage = false;
    writer.whole(Role::Section, "DESCRIPTION");
    for line in output.lines().map(without_decoration) {
        let text = line.trim();
        let column = line.len() - line.trim_start().len();
        if text.is_empty() {
            writer.end_paragraph();
            if std::mem::take(&mut is_in_usage) {
                writer.whole(Role::Section, "DESCRIPTION");
            }
        } else if let Some(usage) = after_usage(text) {
            writer.indent = 0;
            writer.whole(Role::Section, "SYNOPSIS");
            writer.text(usage);
            is_in_usage = true;
        } else if is_in_usage && column > 0 && !text.starts_with('-') {
            writer.text(text);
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

fn start_item(text: &str, column: usize, writer: &mut Writer) -> Option<Item> {
    let (names, description) = split_item(text);
    writer.indent = 0;
    let is_prose = description.is_empty() && !text.starts_with('-') && text.split(' ').count() > 3;
    if is_prose {
        writer.text(text);
        return None;
    }
    writer.end_paragraph();
    writer.whole(Role::Tag, names);
    writer.indent = STEP;
    writer.text(description);
    let text_column = (!description.is_empty()).then(|| column + text.len() - description.len());
    // argparse lists its subcommands below `{add,remove}`, each an item of its own.
    (!names.starts_with('{')).then_some(Item {
        column,
        text_column,
    })
}

/// The names in a line of a list, and the description that a gap parts from them.
pub fn split_item(line: &str) -> (&str, &str) {
    let gaps = line
        .match_indices("  ")
        .chain(line.match_indices('\t'))
        .map(|(at, _)| at);
    let gap = gaps
        .filter(|&at| !line[at..].trim_start().starts_with('-'))
        .min();
    let (names, description) = line.split_at(gap.unwrap_or(line.len()));
    (names, description.trim_start())
}

fn after_usage(line: &str) -> Option<&str> {
    let (word, rest) = line.split_at_checked("usage".len())?;
    let is_usage = word.eq_ignore_ascii_case("usage") && (rest.is_empty() || rest.starts_with(':'));
    is_usage.then(|| rest.trim_start_matches(':'))
}

/// A line without colours, overstriking and the boxes that some libraries draw.
fn without_decoration(line: &str) -> String {
    let mut plain = String::new();
    let mut characters = line.chars();
    while let Some(c) = characters.next() {
        match c {
            '\x1b' => _ = characters.by_ref().find(char::is_ascii_alphabetic),
            '\x08' => _ = plain.pop(),
            '\t' => plain.push_str("    "),
            '│' => plain.push(' '),
            '╭' | '╮' | '╰' | '╯' | '─' => {}
            _ if c.is_control() => {}
            _ => plain.push(c),
        }
    }
    if line.contains('╭') {
        format!("{}:", plain.trim())
    } else {
        plain
    }
}
