//! A command's subcommands, and the words that only look like one.

use std::sync::Arc;

use super::cache::{Known, Subject, page_name};
use super::calls::{Command, Next, Origin, Walk};
use super::explanation::Part;
use super::quirks::{Quirks, Style};
use super::receiver::Certainty;
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Manual, is_a_name};
use crate::app::problem::{self, Problem};

impl Walk<'_> {
    /// Makes `word` the command's subcommand, if it is one or is meant as one.
    pub fn subcommand(&mut self, command: &mut Command, word: &Word) -> bool {
        let Some((parent, words_in_name)) = command.synopses.first().cloned() else {
            return false;
        };
        let is_usual =
            command.origin != Origin::Builtin && command.receiver.quirks.style == Style::Usual;
        let is_in_outer_synopsis =
            command.path.len() > 1 && parent.start > 0 && parent.has_commands();
        if !is_usual
            || !is_a_name(&word.text)
            || !parent.has_commands() && parent.takes_operands() && !is_in_outer_synopsis
        {
            return false;
        }
        let mut path = [&command.path[..], std::slice::from_ref(&word.text)].concat();
        if let Some(name) = Quirks::of(&page_name(&path)).and_then(|quirks| quirks.stands_for) {
            path[command.path.len()] = name.to_owned();
        }
        let Some(known) = self.known(Subject::Program(path.clone())) else {
            command.receiver.certainty = Certainty::None;
            return false;
        };
        let own = match &*known {
            // `apt-get` is a program of its own, and no page for `apt get`.
            Known::Page {
                is_installed: true, ..
            } if !parent.has_commands() => None,
            known => known.manual().cloned(),
        };
        let item = if parent.has_commands() {
            described_in(command, &parent, &word.text)
        } else {
            None
        };
        let described = match (own, item) {
            (Some(manual), item) => {
                self.enter_page(command, &path, &manual);
                // A list of subcommands says more of each than its own `--help` does.
                match item {
                    Some(item) if command.origin == Origin::Answer => Some(item),
                    _ => Some(manual),
                }
            }
            (None, Some(item)) => {
                enter_item(command, &item);
                if command.origin == Origin::Answer {
                    self.note_gap(&path, &known);
                }
                Some(item)
            }
            (None, None) if parent.commands.contains(&word.text) => {
                command.receiver.certainty = command.receiver.certainty.min(Certainty::OfSlips);
                None
            }
            // The list of subcommands is about an earlier word.
            (None, None) if command.path.len() > words_in_name => return false,
            (None, None) => return self.unlisted(command, &parent, word),
        };
        let receiver = &mut command.receiver;
        receiver.name = format!("{} {}", receiver.name, word.text).into();
        let mut part = receiver.part(word.span.clone(), Kind::Subcommand);
        if let Some(described) = described {
            part = Part {
                manual: Some((Arc::clone(&described), described.start)),
                ..part
            }
            .with_help(described.summary.as_deref());
        }
        self.out.parts.push(part);
        command.path = path;
        true
    }

    /// Goes on with a subcommand that has a manual of its own.
    fn enter_page(&mut self, command: &mut Command, path: &[String], manual: &Arc<Manual>) {
        command.receiver.certainty = command.certainty(manual);
        command.receiver.manuals = vec![Arc::clone(manual)];
        command.synopses = vec![(Arc::clone(manual), path.len())];
        self.add_other_pages(command, command.receiver.quirks);
        self.add_other_pages(
            command,
            Quirks::of(&page_name(path)).unwrap_or(Quirks::none()),
        );
    }

    /// Deals with a word in the place of a subcommand that the manual does not list. False if it may
    /// be an operand.
    fn unlisted(&mut self, command: &mut Command, parent: &Manual, word: &Word) -> bool {
        if !parent.needs_a_command() {
            return false;
        }
        let known = self.known(Subject::Subcommands(command.path.clone()));
        let Some(Known::Subcommands(others)) = known.as_deref() else {
            command.receiver.certainty = Certainty::None;
            return false;
        };
        // Pages such as `ps-tree` and `ps-watcher` are no subcommands of a program that has none.
        const FEWEST_UNLISTED: usize = 8;
        if parent.commands.len() < 2 && others.len() < FEWEST_UNLISTED {
            if parent.has_commands() {
                command.receiver.certainty = command.receiver.certainty.min(Certainty::OfSlips);
            }
            return false;
        }
        let text = &word.text;
        let names = || parent.commands.iter().chain(others);
        let is_cut_short =
            command.receiver.quirks.takes_prefixes && names().any(|name| name.starts_with(text));
        let may_be_right = others.contains(text)
            || is_cut_short
            || command.start.is_uncertain
            || text == "help"
            || parent.has_word(text);
        let slip = if may_be_right {
            None
        } else {
            slip_of(text, names())
        };
        if let Some(meant) = slip {
            let message = format!("{} has no subcommand {text}", command.receiver.name);
            let problem =
                Problem::new(problem::Kind::UnknownSubcommand, word.span.clone(), message)
                    .about(text, Some(meant.clone()))
                    .repaired_by_suggestion();
            self.out.problems.push(problem);
        }
        let receiver = &mut command.receiver;
        receiver.name = format!("{} {text}", receiver.name).into();
        receiver.manuals.clear();
        receiver.certainty = Certainty::None;
        self.out
            .parts
            .push(receiver.part(word.span.clone(), Kind::Subcommand));
        command.path.push(text.clone());
        command.synopses.clear();
        command.next = Next::Anything;
        if let Some(quirks) = Quirks::of(&page_name(&command.path)) {
            self.add_other_pages(command, quirks);
        }
        true
    }
}

/// The part of a manual that describes the subcommand `word`. One that is about it alone goes before
/// one that it shares with others.
fn described_in(command: &Command, parent: &Manual, word: &str) -> Option<Arc<Manual>> {
    let is_listed = parent.commands.iter().any(|name| name == word) || parent.needs_a_command();
    let own = if is_listed { parent.item(word) } else { None };
    if own.as_ref().is_some_and(|own| !own.is_shared) || command.path.len() > 1 {
        return own;
    }
    let others = command
        .receiver
        .manuals
        .iter()
        .skip(1)
        .filter(|other| other.commands.iter().any(|name| name == word));
    others
        .filter_map(|other| other.item(word))
        .find(|item| !item.is_shared)
        .or(own)
}

/// Goes on with a subcommand that its program's page describes.
fn enter_item(command: &mut Command, item: &Arc<Manual>) {
    let receiver = &mut command.receiver;
    receiver.certainty = match command.origin {
        // Its own `--help` has not been read.
        Origin::Answer => Certainty::None,
        _ => receiver.certainty.min(Certainty::OfSlips),
    };
    // An item such as `git-add(1)` refers to a page that is missing here, and has other options.
    if item.synopsis().trim_end().ends_with("(1)") {
        receiver.manuals.clear();
        receiver.certainty = Certainty::None;
        command.synopses.clear();
        return;
    }
    // What the item only mentions in passing, the list of options says better.
    let lists_options = item.entries.iter().any(|entry| !entry.body.is_empty());
    let place = if lists_options {
        0
    } else {
        receiver.manuals.len()
    };
    receiver.manuals.insert(place, Arc::clone(item));
    command
        .synopses
        .insert(0, (Arc::clone(item), command.path.len() + 1));
}

/// The name that `word` is a slip of the fingers for.
fn slip_of<'a>(word: &str, names: impl Iterator<Item = &'a String>) -> Option<&'a String> {
    let most_edits = match word.len() {
        ..2 => return None,
        2..8 => 1,
        _ => 2,
    };
    let distances = names
        .filter(|name| name.len() > 2)
        .map(|name| (strsim::osa_distance(word, name), name));
    distances
        .filter(|(edits, _)| *edits <= most_edits)
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, name)| name)
}
