//! The subcommands that a page lists, and the part of the page that describes one of them.

use std::sync::{Arc, PoisonError};

use super::calls;
use super::entries::{Excerpt, Manual};
use super::items::Item;
use super::mentions::has_word;
use super::omissions::Omission;
use super::page::{Paragraph, Role};
use super::synopsis::{self, Term};

/// What a synopsis calls the word that says what to do.
const SLOTS: [&str; 7] = [
    "command",
    "commands",
    "subcommand",
    "sub-command",
    "cmd",
    "verb",
    "object",
];

/// The names in the tags of `item`: `install, remove`, `run|r [file]`, `git-add(1)` or `[-]echo`.
pub fn names_of(item: &Item, page: &[Paragraph], program: &str) -> Vec<String> {
    let mut names = Vec::new();
    for tag in page[item.tags.clone()].iter().map(Paragraph::text) {
        let tag = tag.trim_start_matches(['*', ' ']).trim_start_matches("[-]");
        let tag = tag
            .strip_prefix(&format!("{} ", program.replace('-', " ")))
            .unwrap_or(tag);
        let tag = tag.strip_prefix(&format!("{program}-")).unwrap_or(tag);
        // After a bracket, a comma or a bar separates operands, not names.
        let head = tag.split(['[', '<', '{', '(']).next().unwrap_or(tag);
        let head = if head.trim().is_empty() {
            tag.split(' ').next().unwrap_or(tag)
        } else {
            head
        };
        for piece in head.split([',', '|']) {
            names.extend(
                piece
                    .trim_start()
                    .split([' ', '=', '\t'])
                    .next()
                    .map(str::to_owned),
            );
        }
    }
    let first = page[item.body.clone()]
        .first()
        .map(Paragraph::text)
        .unwrap_or_default();
    names.extend(
        first
            .strip_prefix("(alias: ")
            .and_then(|rest| rest.strip_suffix(')'))
            .map(str::to_owned),
    );
    names.retain(|name| !name.is_empty());
    names
}

pub fn is_a_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_lowercase())
        && word
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_:".contains(c))
}

/// Whether `item` stands in a list of subcommands.
pub fn is_in_list_of_commands(item: &Item, page: &[Paragraph]) -> bool {
    let titles = item.titles(page);
    let words: Vec<_> = titles.split(|c: char| !c.is_alphabetic()).collect();
    let is_list = words
        .iter()
        .any(|word| word.ends_with("COMMANDS") || matches!(*word, "VERBS" | "SUBCOMMAND"));
    let is_inside_the_program = words
        .iter()
        .any(|word| matches!(*word, "BUILTIN" | "BUILTINS" | "INTERACTIVE"));
    is_list && !is_inside_the_program && !item.is_nested
}

fn is_slot(term: &Term) -> bool {
    matches!(term, Term::Operand(name) | Term::Literal(name) if SLOTS.contains(&name.as_str()))
}

/// Whether `term` is neither a subcommand nor the arguments of one.
fn is_plain_operand(term: &Term) -> bool {
    matches!(term, Term::Operand(name) if !is_slot(term) && !name.starts_with("arg"))
}

impl Manual {
    /// The words that may be its first operand.
    fn first_operands(&self) -> Vec<&Term> {
        let mut firsts = Vec::new();
        for usage in &self.usages {
            synopsis::first_words(usage, &mut firsts);
        }
        firsts
    }

    /// Whether its synopsis has an operand.
    pub fn takes_operands(&self) -> bool {
        !self.first_operands().is_empty()
    }

    /// The words that its synopsis lets come first as they stand.
    pub(super) fn first_literals(&self) -> Vec<String> {
        let mut literals = Vec::new();
        for term in self.first_operands() {
            if let Term::Literal(word) = term
                && is_a_name(word)
            {
                literals.push(word.clone());
            }
        }
        literals
    }

    /// For a manual that lists all its subcommands: takes any other word of a usage for an operand.
    pub fn keep_only_listed_commands(&mut self) {
        let items = self
            .items
            .iter()
            .filter(|item| is_in_list_of_commands(item, &self.page));
        let listed: Vec<_> = items
            .flat_map(|item| names_of(item, &self.page, &self.name))
            .collect();
        self.commands.retain(|name| listed.contains(name));
        for term in self.usages.iter_mut().flatten() {
            term.make_operands_except(&self.commands);
        }
    }

    pub fn has_slot_for_a_command(&self) -> bool {
        self.first_operands().into_iter().any(is_slot)
    }

    /// Whether its first operand may name what to do, as with `git` and `apt`.
    pub fn has_commands(&self) -> bool {
        self.has_slot_for_a_command()
            || !self.first_literals().is_empty()
            || !self.commands.is_empty() && !self.takes_operands()
    }

    /// Whether its first operand can be nothing but a subcommand.
    pub fn needs_a_command(&self) -> bool {
        // In `[TASK] [COMMAND]`, one and the same usage lets either come first.
        for usage in &self.usages {
            let mut firsts = Vec::new();
            synopsis::first_words(usage, &mut firsts);
            if firsts.iter().copied().any(is_slot) && firsts.into_iter().any(is_plain_operand) {
                return false;
            }
        }
        self.has_slot_for_a_command() || !self.first_operands().into_iter().any(is_plain_operand)
    }

    /// The name of its item such as `+toolchain`, if it has just one.
    pub fn name_with_plus(&self) -> Option<String> {
        let names = self
            .items
            .iter()
            .flat_map(|item| names_of(item, &self.page, &self.name));
        let mut names = names.filter(|name| name.starts_with('+'));
        let name = names.next()?;
        names.next().is_none().then_some(name)
    }

    /// Whether the page has `word` anywhere.
    pub fn has_word(&self, word: &str) -> bool {
        let mut texts = self.page.iter().map(|paragraph| &paragraph.marked);
        texts.any(|text| text.contains(word) && has_word(text, word))
    }

    /// The part of the page about `word`: a subcommand, a builtin, or an operand such as `if=`.
    pub fn item(&self, word: &str) -> Option<Arc<Self>> {
        let mut known = self.excerpts.lock().unwrap_or_else(PoisonError::into_inner);
        known
            .entry(word.to_owned())
            .or_insert_with(|| self.item_under(word, "").map(Arc::new))
            .clone()
    }

    /// Like `item`, below a title that holds `title`.
    pub fn item_under(&self, word: &str, title: &str) -> Option<Self> {
        let page = &self.page;
        let candidates = self
            .items
            .iter()
            .filter(|item| self.is_about(item, word, title));
        let item =
            candidates.min_by_key(|item| (!is_in_list_of_commands(item, page), item.is_nested))?;

        let mut synopsis: Vec<_> = page[item.tags.clone()]
            .iter()
            .map(|tag| own_call(&tag.marked, word).to_owned())
            .collect();
        // The page's own synopsis may have the options that the tag leaves out.
        for call in calls::in_synopsis(&self.marked_synopsis, &self.name) {
            if let Some(rest) = after_word(&call, word) {
                synopsis.push(format!("{word} {rest}"));
            }
        }
        let first_prose = item.body.clone().find(|&place| {
            page[place].role == Role::Text && !page[place].marked.starts_with("(alias: ")
        });
        let inner = self
            .items
            .iter()
            .filter(|inner| item.body.contains(&inner.tags.start));
        let mut manual = Self::of_excerpt(Excerpt {
            page: Arc::clone(page),
            name: word.to_owned(),
            part: item.body.clone(),
            items: inner.cloned().collect(),
            summary: first_prose.map(|place| self.text_of(place..place + 1)),
            synopsis: synopsis.join("\n"),
            other_programs: Vec::new(),
        });
        manual.start = item.tags.start;
        manual.is_shared = names_of(item, page, &self.name).len() > 2;
        // Here the synopsis is the list of options.
        manual.omission = manual.entries.is_empty().then_some(Omission::NoList);
        manual.accepts = self.accepts;
        Some(manual)
    }

    /// Whether `item` has the name `word`, and stands below a title that holds `title`.
    fn is_about(&self, item: &Item, word: &str, title: &str) -> bool {
        // This quick test rules out most items. Italics may begin after the sign.
        let letters = word.trim_start_matches('+');
        let start = &self.page[item.tags.start..item.body.end.min(item.tags.end + 1)];
        if !start
            .iter()
            .any(|paragraph| paragraph.marked.contains(letters))
        {
            return false;
        }
        let names = names_of(item, &self.page, &self.name);
        let titles = item.titles(&self.page);
        names.iter().any(|name| name == word)
            && titles.contains(title)
            && !titles.contains("EXAMPLE")
    }
}

/// The call of `word` in a tag that has several, such as `add FILE..., remove FILE...`.
fn own_call<'a>(tag: &'a str, word: &str) -> &'a str {
    let calls: Vec<_> = tag.split(", ").collect();
    let are_calls = calls.iter().all(|call| {
        call.split_once(' ')
            .is_some_and(|(name, _)| is_a_name(name))
    });
    let mut calls = calls.into_iter();
    match calls.find(|call| call.split_once(' ').is_some_and(|(name, _)| name == word)) {
        Some(call) if are_calls => call,
        _ => tag,
    }
}

/// What follows `word` in a call, where it stands outside all brackets.
fn after_word<'a>(call: &'a str, word: &str) -> Option<&'a str> {
    let mut start = 0;
    for part in call.split(' ') {
        let before = &call[..start];
        let is_outside =
            before.matches(['[', '{', '(']).count() == before.matches([']', '}', ')']).count();
        start = call.len().min(start + part.len() + 1);
        if is_outside && part.trim_start_matches(super::page::ITALIC) == word {
            return Some(&call[start..]);
        }
    }
    None
}
