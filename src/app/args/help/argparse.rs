//! Python's argparse, and the older optparse.

use std::ops::Range;

use super::framework::Framework;
use super::layout::indent_of;
use super::notes;
use crate::app::args::manual::{Accepts, Answer, Entry, Omission, Takes, Values, split_item};

/// It accepts any unique start of a long option.
pub struct Argparse;

impl Framework for Argparse {
    fn has_written(&self, help: &str) -> bool {
        let phrases = ["show this help message and exit", "\npositional arguments:"];
        phrases.iter().any(|phrase| help.contains(phrase))
    }

    fn accepts(&self, help: &str) -> Accepts {
        // optparse writes this word with a capital.
        let options_as_values = if help.starts_with("usage:") {
            Answer::No
        } else {
            Answer::Yes
        };
        Accepts {
            abbreviations: Answer::Yes,
            options_as_values,
            ..Accepts::STRICT
        }
    }

    fn rewrite(&self, mut lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        let Some(start) = lines.iter().position(|line| line.starts_with("usage:")) else {
            return lines;
        };
        let usage = lines[start..]
            .iter()
            .take_while(|line| !line.trim().is_empty());
        let usage = start..start + usage.count();
        list_subparsers(&mut lines, usage.clone());
        mark_operands(&mut lines, usage);
        lines
    }

    fn values(&self, placeholder: &str, _description: &str) -> Values {
        Values::in_braces(placeholder)
    }

    fn correct(&self, option: &mut Entry) {
        let last_spelling = option.title.rsplit(", ").next().unwrap_or_default();
        if last_spelling.matches(' ').count() > 1 && !last_spelling.contains('[') {
            notes::set_takes(option, Takes::Two);
        }
    }

    fn omission(&self, help: &str) -> Option<Omission> {
        let has_default = is_dispatcher(help) || names_a_default_subcommand(help);
        has_default.then_some(Omission::DefaultSubcommand)
    }
}

/// Whether its only operand is a choice such as `{check,upload}`. Such a program mostly hides a
/// second one, which takes the rest of the line for the chosen command.
fn is_dispatcher(help: &str) -> bool {
    let section = help
        .lines()
        .skip_while(|line| *line != "positional arguments:");
    let operands: Vec<_> = section
        .skip(1)
        .take_while(|line| !line.is_empty())
        .collect();
    matches!(operands[..], [only] if only.starts_with("  {") && only.ends_with('}'))
}

/// argparse has no default subcommand. A program that adds one says so in its own words.
fn names_a_default_subcommand(help: &str) -> bool {
    let items = help.lines().filter(|line| indent_of(line) == 4);
    items.map(first_word).any(|command| {
        let ways = ["by default ", "default: ", "defaults to "];
        let mut phrases = ways.iter().map(|way| format!("{way}{command}"));
        !command.is_empty() && phrases.any(|phrase| help.contains(&phrase))
    })
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// The usage ends in `{add,remove} ...`, and the subcommands stand below that word among the
/// operands. This gives them a slot and a list of their own.
fn list_subparsers(lines: &mut Vec<String>, usage: Range<usize>) {
    let text = lines[usage.clone()].join(" ");
    let words: Vec<_> = text.split_whitespace().collect();
    let [.., slot, "..."] = words[..] else {
        return;
    };
    let Some(head) = lines
        .iter()
        .rposition(|line| indent_of(line) == 2 && first_word(line) == slot)
        .filter(|&head| head >= usage.end)
    else {
        return;
    };
    let below = lines[head + 1..]
        .iter()
        .take_while(|line| indent_of(line) > 2)
        .count();
    let listed = lines[head + 1..=head + below]
        .iter()
        .skip_while(|line| indent_of(line) > 4);
    let mut list: Vec<_> = listed.map(|line| with_aliases_listed(line)).collect();
    // A subcommand without a help is named in the braces alone.
    let braced = slot
        .strip_prefix('{')
        .and_then(|names| names.strip_suffix('}'));
    for name in braced.into_iter().flat_map(|names| names.split(',')) {
        let mut items = list.iter().filter(|line| indent_of(line) == 4);
        if !items.any(|item| {
            split_item(item.trim())
                .0
                .split(", ")
                .any(|listed| listed == name)
        }) {
            list.push(format!("    {name}"));
        }
    }
    if list.is_empty() {
        return;
    }
    list.insert(0, "commands:".to_owned());
    lines.splice(head..=head + below, list);
    for line in &mut lines[usage] {
        *line = line.replace(slot, "<command>");
    }
}

/// `ship, send` for the item `ship (send)`.
fn with_aliases_listed(line: &str) -> String {
    let (names, description) = split_item(line.trim());
    match names.strip_suffix(')') {
        Some(names) if indent_of(line) == 4 => {
            format!("    {}  {description}", names.replace(" (", ", "))
        }
        _ => line.to_owned(),
    }
}

/// Puts `<…>` around the operands in the usage. In lower case, they would look like literal words.
fn mark_operands(lines: &mut [String], usage: Range<usize>) {
    let section = lines
        .iter()
        .skip_while(|line| *line != "positional arguments:")
        .skip(1);
    let items = section
        .take_while(|line| indent_of(line) > 0)
        .filter(|line| indent_of(line) == 2);
    let names: Vec<_> = items.map(|line| first_word(line).to_owned()).collect();
    for line in &mut lines[usage] {
        // The program and its subcommands stand before the first option.
        let call_length = if indent_of(line) == 0 {
            line.find(" [")
        } else {
            None
        };
        let (call, rest) = line.split_at(call_length.unwrap_or(0));
        let words: Vec<_> = rest.split(' ').map(|word| marked(word, &names)).collect();
        *line = call.to_owned() + &words.join(" ");
    }
}

fn marked(word: &str, operands: &[String]) -> String {
    let name = word.trim_matches(['[', ']']);
    if name.starts_with(char::is_lowercase) && operands.iter().any(|operand| operand == name) {
        word.replace(name, &format!("<{name}>"))
    } else {
        word.to_owned()
    }
}
