//! A command's subcommands, and the words that only look like one.

use std::sync::Arc;

use super::lookups::Lookups;
use crate::app::args::explain::cache::{Known, Subject, page_name};
use crate::app::args::explain::command::{Command, Follows, Next};
use crate::app::args::explain::doubt::Doubt;
use crate::app::args::explain::explanation::Explanation;
use crate::app::args::explain::question::About;
use crate::app::args::explain::quirks::{Quirks, Style};
use crate::app::args::explain::receiver::Origin;
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::{Answer, Manual, is_a_name};

/// Binds a word that stands where a subcommand does.
pub struct SubcommandBinder<'b, 'a> {
    pub lookups: &'b mut Lookups<'a>,
    pub out: &'b mut Explanation,
}

impl SubcommandBinder<'_, '_> {
    /// Binds the first of `words` if it stands where a subcommand does. False if it is an operand.
    pub fn bind(&mut self, command: &mut Command, words: &[Word]) -> bool {
        let word = &words[0];
        let mut path = [&command.path[..], std::slice::from_ref(&word.text)].concat();
        let quirks = Quirks::of(&page_name(&path)).unwrap_or(Quirks::none());
        if let Some(name) = quirks.stands_for {
            path[command.path.len()] = name.to_owned();
        }
        let Some((parent, words_in_name)) = command.synopses.first().cloned() else {
            // `uv run` starts a command, whether uv has a manual or not.
            if quirks.runs.is_some() {
                self.add_subcommand(command, word, path, None);
            }
            return quirks.runs.is_some();
        };
        if !may_have_subcommands(command, &parent) {
            return false;
        }
        let is_listed = parent.commands.contains(&word.text);
        let may_be_value = command.follows(self.out.parts.last()) == Follows::OpenOption;
        if may_be_value
            && !is_listed
            && words
                .iter()
                .any(|later| parent.commands.contains(&later.text))
        {
            let part = command.receiver.part(word.span.clone(), Kind::Argument);
            self.out.parts.push(part.with_help(word.meaning()));
            return true;
        }
        if !is_a_name(&word.text) {
            return false;
        }
        let Some(known) = self.lookups.known(Subject::Program(path.clone())) else {
            command.receiver.doubts.push(Doubt::StillLookingUp);
            return false;
        };

        let is_help = command.receiver.origin == Origin::Help;
        let item = described_in(command, &parent, &word.text);
        let described = match (own_manual(&known, &parent), item) {
            (Some(manual), item) => {
                self.enter_manual(command, &path, &manual);
                // A list of subcommands says more of each than its own `--help` does.
                if is_help && item.is_some() {
                    item
                } else {
                    Some(manual)
                }
            }
            (None, item) if is_help && (is_listed || item.is_some()) => {
                command.receiver.doubts.push(Doubt::SubcommandNotRead);
                // What follows `help` is not a call.
                if known.manual().is_none() && word.text != "help" {
                    self.lookups.note_gap(&path, &known);
                }
                item.inspect(|item| enter_item(command, item))
            }
            (None, Some(item)) => {
                enter_item(command, &item);
                Some(item)
            }
            (None, None) if is_listed => {
                command.receiver.doubts.push(Doubt::SubcommandHasNoPage);
                None
            }
            // The list of subcommands is about an earlier word.
            (None, None) if command.path.len() > words_in_name => return false,
            (None, None) => {
                if may_be_value {
                    command.receiver.doubts.push(Doubt::MayBeValue);
                }
                return self.unlisted(command, &parent, word);
            }
        };
        self.add_subcommand(command, word, path, described);
        true
    }

    /// Adds the part for a subcommand, which receives the next words. `described` is its text.
    fn add_subcommand(
        &mut self,
        command: &mut Command,
        word: &Word,
        path: Vec<String>,
        described: Option<Arc<Manual>>,
    ) {
        let receiver = &mut command.receiver;
        receiver.name = format!("{} {}", receiver.name, word.text).into();
        let mut part = receiver.part(word.span.clone(), Kind::Subcommand);
        if let Some(described) = described {
            part = part.with_help(described.summary.as_deref());
            part.manual = Some((Arc::clone(&described), described.start));
        }
        self.out.parts.push(part);
        command.quirks = Quirks::of(&page_name(&path)).unwrap_or(receiver.quirks);
        command.path = path;
        command.is_in_values = false;
    }

    /// Goes on with a subcommand that has a manual of its own.
    fn enter_manual(&mut self, command: &mut Command, path: &[String], manual: &Arc<Manual>) {
        let receiver = &mut command.receiver;
        receiver.doubts = command.start.doubt.into_iter().collect();
        receiver.outer.append(&mut receiver.manuals);
        receiver.manuals.push(Arc::clone(manual));
        if manual.accepts.negations == Answer::Yes {
            receiver.accepts.negations = Answer::Yes;
        }
        command.synopses = vec![(Arc::clone(manual), path.len())];
        self.lookups
            .add_other_pages(command, command.receiver.quirks);
        if let Some(quirks) = Quirks::of(&page_name(path)) {
            self.lookups.add_other_pages(command, quirks);
        }
    }

    /// Deals with a word in the place of a subcommand that the manual does not list. False if it may
    /// be an operand.
    fn unlisted(&mut self, command: &mut Command, parent: &Arc<Manual>, word: &Word) -> bool {
        // Pages such as `ps-tree` and `ps-watcher` are not subcommands of a program that has none.
        const FEWEST_UNLISTED: usize = 8;
        if !parent.needs_a_command() {
            return false;
        }
        let known = self
            .lookups
            .known(Subject::Subcommands(command.path.clone()));
        let Some(Known::Subcommands(others)) = known.as_deref() else {
            command.receiver.doubts.push(Doubt::StillLookingUp);
            return false;
        };
        // In a page, a single word may be a misread operand.
        let fewest_listed = if command.receiver.origin == Origin::Help {
            1
        } else {
            2
        };
        if parent.commands.len() < fewest_listed && others.len() < FEWEST_UNLISTED {
            if parent.has_commands() {
                command.receiver.doubts.push(Doubt::UnlistedSubcommand);
            }
            return false;
        }
        if parent.accepts.hidden_aliases == Answer::Yes && self.hidden_alias(command, parent, word)
        {
            return true;
        }
        let about = About::UnlistedSubcommand {
            parent: Arc::clone(parent),
            others: others.clone(),
        };
        self.out.ask(&command.receiver, word, about);
        command.receiver.manuals.clear();
        command.receiver.outer.clear();
        command.receiver.doubts.push(Doubt::SubcommandNotRead);
        command.synopses.clear();
        command.next = Next::Anything;
        let path = [&command.path[..], std::slice::from_ref(&word.text)].concat();
        let quirks = Quirks::of(&page_name(&path));
        self.add_subcommand(command, word, path, None);
        if let Some(quirks) = quirks {
            self.lookups.add_other_pages(command, quirks);
        }
        true
    }

    /// Binds `word` if the help of a listed subcommand gives it as another name.
    fn hidden_alias(&mut self, command: &mut Command, parent: &Manual, word: &Word) -> bool {
        for name in parent.commands.iter().filter(|name| *name != "help") {
            let path = [&command.path[..], std::slice::from_ref(name)].concat();
            let Some(known) = self.lookups.known(Subject::Program(path.clone())) else {
                command.receiver.doubts.push(Doubt::StillLookingUp);
                continue;
            };
            if let Some(manual) = known.manual().filter(|manual| manual.has_alias(&word.text)) {
                self.enter_manual(command, &path, manual);
                // An alias can stand for the subcommand with options of its own.
                command.receiver.doubts.push(Doubt::SubcommandHasNoPage);
                self.add_subcommand(command, word, path, parent.item(name));
                return true;
            }
            if known.can_be_asked() {
                command.receiver.doubts.push(Doubt::UnlistedSubcommand);
                self.lookups.note_unasked(path);
            }
        }
        false
    }
}

fn may_have_subcommands(command: &Command, parent: &Manual) -> bool {
    let receiver = &command.receiver;
    let is_usual = receiver.origin != Origin::Builtin && receiver.quirks.style == Style::Usual;
    // A help lists subcommands only if there are some, whatever its usage shows.
    let has_list = receiver.origin == Origin::Help && !parent.commands.is_empty();
    is_usual && (has_list || parent.has_commands() || !parent.takes_operands())
}

/// The page or the help that is about the subcommand alone.
fn own_manual(known: &Known, parent: &Manual) -> Option<Arc<Manual>> {
    match known {
        // `apt-get` is a program of its own, and no page for `apt get`.
        Known::Page {
            is_installed: true, ..
        } if !parent.has_commands() => None,
        // Some programs print the same help, whatever stands before `--help`.
        Known::Answer(manual)
            if !manual.commands.is_empty() && manual.commands == parent.commands =>
        {
            None
        }
        known => known.manual().cloned(),
    }
}

/// The part of a manual that describes the subcommand `word`. One that is about it alone goes before
/// one that it shares with others.
fn described_in(command: &Command, parent: &Manual, word: &str) -> Option<Arc<Manual>> {
    if !parent.has_commands() {
        return None;
    }
    let is_listed = parent.commands.iter().any(|name| name == word) || parent.needs_a_command();
    let listed = if is_listed { parent.item(word) } else { None };
    if listed.as_ref().is_some_and(|listed| !listed.is_shared) || command.path.len() > 1 {
        return listed;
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
        .or(listed)
}

/// Goes on with a subcommand that its program's page describes.
fn enter_item(command: &mut Command, item: &Arc<Manual>) {
    let receiver = &mut command.receiver;
    receiver.doubts.push(Doubt::SubcommandHasNoPage);
    // An item such as `git-add(1)` refers to a page that is missing here, and has other options.
    if item.synopsis().trim_end().ends_with("(1)") {
        receiver.manuals.clear();
        receiver.doubts.push(Doubt::SubcommandNotRead);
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
