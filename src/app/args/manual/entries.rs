//! A page's options, its synopsis and its summary, found by the shape of its paragraphs.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use super::accepts::Accepts;
use super::items::{Item, items};
use super::mentions::{Mentions, has_word};
use super::names::{Name, Takes};
use super::omissions::Omission;
use super::page::{ITALIC, Paragraph, Role, joined_text};
use super::synopsis::{self, Usage, Vocabulary};
use super::values::Values;
use super::{calls, commands, listing, settings};

/// What a page says about one command.
pub struct Manual {
    pub page: Arc<[Paragraph]>,
    /// The paragraph at which this command's part of the page starts.
    pub start: usize,
    /// The name of its page, such as `git-add`, or of its item.
    pub name: String,
    pub summary: Option<String>,
    pub usages: Vec<Usage>,
    pub entries: Vec<Entry>,
    /// The subcommands that it lists.
    pub commands: Vec<String>,
    /// The values that a help lists for operands, by the role of each.
    pub operand_values: HashMap<String, Values>,
    /// Why the program may have options that this manual does not mention.
    pub omission: Option<Omission>,
    pub accepts: Accepts,
    /// Whether it is an item whose text stands for several subcommands at once.
    pub is_shared: bool,
    pub(super) marked_synopsis: String,
    pub(super) items: Vec<Item>,
    /// The items that have been asked for.
    pub(super) excerpts: Mutex<HashMap<String, Option<Arc<Self>>>>,
    /// For each spelling, the entries that have it and its place among their names.
    pub(super) index: HashMap<String, Vec<(usize, usize)>>,
    pub mentions: Mentions,
    /// The paragraphs about its subcommands, its builtins and other programs, whose options are not its own.
    foreign: Vec<Range<usize>>,
}

/// The part of a page that a manual is made of.
pub(super) struct Excerpt {
    pub page: Arc<[Paragraph]>,
    pub name: String,
    pub part: Range<usize>,
    pub items: Vec<Item>,
    pub summary: Option<String>,
    pub synopsis: String,
    /// The other programs that the page describes, in capitals.
    pub other_programs: Vec<String>,
}

/// One option, in all its spellings.
pub struct Entry {
    pub names: Vec<Name>,
    /// The names as the page writes them.
    pub title: String,
    /// Its paragraphs, with an empty line between them.
    pub text: Arc<str>,
    /// The paragraph at which it starts.
    pub place: usize,
    /// The paragraphs of its text.
    pub body: Range<usize>,
    /// What a framework's help says of its values. See [`Manual::values`].
    pub values: Values,
}

/// The paragraphs below the first heading that has one of these titles.
fn section<'a>(page: &'a [Paragraph], titles: &[&str]) -> &'a [Paragraph] {
    let title = page.iter().position(|paragraph| {
        paragraph.is_heading() && titles.contains(&&*paragraph.text().to_uppercase())
    });
    let Some(title) = title else {
        return &[];
    };
    let body = &page[title + 1..];
    let end = body.iter().position(|paragraph| {
        paragraph.role == Role::Section || paragraph.role == page[title].role
    });
    &body[..end.unwrap_or(body.len())]
}

impl Manual {
    /// The manual of the program `name`, which may be one of several that the page describes.
    pub fn new(page: Vec<Paragraph>, name: &str) -> Self {
        let page: Arc<[Paragraph]> = page.into();
        let lines = match section(&page, &["SYNOPSIS", "SYNTAX", "USAGE", "USAGE:"]) {
            // A page that lacks the title has its synopsis below its name.
            [] => section(&page, &["NAME"]).get(1..).unwrap_or_default(),
            lines => lines,
        };
        let lines = lines.iter().filter(|line| line.role != Role::Subsection);
        let synopsis: Vec<_> = lines.map(|line| line.marked.as_str()).collect();
        // The first section has the name, in whatever language.
        let mut sections = page
            .iter()
            .skip_while(|paragraph| paragraph.role != Role::Section);
        let first = sections
            .find(|paragraph| paragraph.role == Role::Text)
            .map(Paragraph::text)
            .unwrap_or_default();
        let dashes = [" - ", " — ", " – ", " -- "];
        let (names, summary) = dashes
            .iter()
            .find_map(|dash| first.split_once(dash))
            .unwrap_or(("", &first));
        let is_usage = synopsis
            .first()
            .is_some_and(|usage| usage.replace(ITALIC, "") == summary);
        let mut other_programs: Vec<_> = names
            .split(',')
            .map(|other| other.trim().to_uppercase())
            .collect();
        match other_programs
            .iter()
            .position(|other| other.eq_ignore_ascii_case(name))
        {
            Some(program) => _ = other_programs.remove(program),
            None => other_programs.clear(),
        }
        Self::of_excerpt(Excerpt {
            name: name.to_owned(),
            part: 0..page.len(),
            items: items(&page),
            summary: if summary.is_empty() || is_usage {
                None
            } else {
                Some(summary.trim().to_owned())
            },
            synopsis: synopsis.join("\n"),
            other_programs,
            page: Arc::clone(&page),
        })
    }

    pub(super) fn of_excerpt(excerpt: Excerpt) -> Self {
        let Excerpt {
            page,
            name,
            part,
            items,
            summary,
            synopsis,
            other_programs,
        } = excerpt;
        let mentions = Mentions::new(Arc::clone(&page), &name);
        let mut manual = Self {
            start: part.start,
            page,
            name,
            summary,
            usages: Vec::new(),
            entries: Vec::new(),
            commands: Vec::new(),
            operand_values: HashMap::new(),
            omission: None,
            accepts: Accepts::OF_PAGE,
            is_shared: false,
            marked_synopsis: synopsis,
            items,
            excerpts: Mutex::default(),
            index: HashMap::new(),
            mentions,
            foreign: Vec::new(),
        };
        // Inside an item, what looks like a list of commands belongs to that item.
        if part.start == 0 {
            manual.set_aside(&other_programs);
        }
        for place in part.clone() {
            if manual.is_foreign(place) {
                manual.mentions.note_words(place);
            } else {
                manual.mentions.note_paragraph(place);
            }
        }
        // zsh's page lists these letters again, with no more than the setting's name.
        for entry in settings::with_a_letter(&manual) {
            manual.add(entry);
        }
        listing::add_listed(&mut manual);
        listing::add_tabulated(&mut manual, part.clone());
        for entry in settings::entries(&manual) {
            manual.add(entry);
        }
        let listed = manual.index.len();
        listing::add_from_synopsis(&mut manual, part);
        let unlisted = manual.index.len() - listed;
        if listed == 0 || unlisted > listed / 4 {
            manual.omission = Some(Omission::NoList);
        }
        manual.read_synopsis();
        manual
    }

    /// Notes the subcommands, and the paragraphs whose options are not this program's own.
    fn set_aside(&mut self, other_programs: &[String]) {
        let own_name = self.name.to_uppercase();
        for item in &self.items {
            let titles = item.titles(&self.page);
            let words: Vec<_> = titles.split([' ', ',', '(', ')', ':']).collect();
            let is_of_other_program = !words.contains(&own_name.as_str())
                && other_programs
                    .iter()
                    .any(|other| words.contains(&other.as_str()));
            let is_of_language = words
                .iter()
                .any(|word| matches!(*word, "BUILTIN" | "BUILTINS" | "CONDITIONAL"));
            if is_of_other_program || is_of_language && !own_name.contains("BUILTIN") {
                self.foreign.push(item.tags.start..item.body.end);
            } else if commands::is_in_list_of_commands(item, &self.page) {
                let mut names = commands::names_of(item, &self.page, &self.name);
                names.retain(|name| commands::is_a_name(name));
                if !names.is_empty() {
                    self.foreign.push(item.body.clone());
                }
                self.commands.extend(names);
            }
        }
        // What is nested lies within its outer item, and the rest is in order.
        self.foreign.dedup_by(|inner, outer| inner.end <= outer.end);
    }

    pub(super) fn is_foreign(&self, place: usize) -> bool {
        let next = self.foreign.partition_point(|range| range.end <= place);
        self.foreign
            .get(next)
            .is_some_and(|range| range.contains(&place))
    }

    fn read_synopsis(&mut self) {
        let vocabulary = Vocabulary {
            takes_value: &|spelling| Some(self.option(spelling)?.1.needs_value()),
            commands: &self.commands,
        };
        self.usages = synopsis::usages(
            &calls::in_synopsis(&self.marked_synopsis, &self.name),
            &vocabulary,
        );
        self.commands.extend(self.first_literals());
        self.commands.sort();
        self.commands.dedup();
    }

    pub fn synopsis(&self) -> String {
        self.marked_synopsis.replace(ITALIC, "")
    }

    /// Whether it describes a subcommand of another program, as OpenSSL's page `ts` does. Such a page
    /// lists many names, and its synopsis never calls this one.
    pub fn is_of_other_program(&self) -> bool {
        const MANY: usize = 10;
        let names = section(&self.page, &["NAME"]).first();
        let synopsis = self.synopsis();
        let is_called = synopsis
            .lines()
            .any(|line| line.split_whitespace().next() == Some(&self.name));
        names.is_some_and(|names| names.marked.matches(',').count() > MANY) && !is_called
    }

    /// Whether it has `word` below the heading `Aliases`.
    pub fn has_alias(&self, word: &str) -> bool {
        let mut lines = section(&self.page, &["ALIASES"]).iter();
        lines.any(|line| has_word(&line.marked, word))
    }

    /// The first paragraph of its description.
    pub fn description(&self) -> Option<String> {
        if self.start > 0 {
            return None;
        }
        let mut paragraphs = section(&self.page, &["DESCRIPTION"]).iter();
        let first = paragraphs.find(|paragraph| paragraph.role == Role::Text)?;
        Some(first.running_text())
    }

    pub(super) fn text_of(&self, paragraphs: Range<usize>) -> String {
        joined_text(&self.page[paragraphs])
    }

    /// The option that is spelt exactly so.
    pub fn option(&self, spelling: &str) -> Option<(&Entry, &Name)> {
        self.options(spelling).next()
    }

    /// Each entry for this spelling. `-perm mode` and `-perm /mode` have one each.
    pub fn options(&self, spelling: &str) -> impl Iterator<Item = (&Entry, &Name)> {
        let places = self.index.get(spelling).into_iter().flatten();
        places.map(|&(entry, place)| (&self.entries[entry], &self.entries[entry].names[place]))
    }

    /// The title of an entry's subsection, if another subsection of the same list describes the same
    /// spelling in other words. A page does that for a program with several modes.
    pub fn mode_of(&self, entry: &Entry, name: &Name) -> Option<String> {
        let item = self.item_in_subsection(entry)?;
        for (other, _) in self.options(&name.text) {
            if let Some(other_item) = self.item_in_subsection(other)
                && other_item.section == item.section
                && other_item.heading != item.heading
                && other.text != entry.text
            {
                return Some(self.page[item.heading].text());
            }
        }
        None
    }

    fn item_in_subsection(&self, entry: &Entry) -> Option<&Item> {
        self.item_of(entry)
            .filter(|item| !item.is_nested && item.heading != item.section)
    }

    /// Each spelling with its option, in the order of the entries.
    pub fn spellings(&self) -> impl Iterator<Item = (&Entry, &Name)> {
        let all = self
            .entries
            .iter()
            .flat_map(|entry| entry.names.iter().map(move |name| (entry, name)));
        all.filter(|(_, name)| {
            self.option(&name.text)
                .is_some_and(|(_, listed)| std::ptr::eq(listed, *name))
        })
    }

    /// Whether its options are mostly words with one dash, as those of find are.
    pub fn has_single_dash_names(&self) -> bool {
        self.single_dash_names() * 3 > self.index.len()
    }

    /// How many of its options are words with one dash.
    pub fn single_dash_names(&self) -> usize {
        let names = self.index.keys();
        names
            .filter(|name| name.len() > 3 && !name.starts_with("--"))
            .count()
    }

    /// Lets `change` correct each option, or give it more names.
    pub fn correct_entries(&mut self, change: impl Fn(&mut Entry)) {
        self.index.clear();
        for mut entry in std::mem::take(&mut self.entries) {
            change(&mut entry);
            self.add(entry);
        }
    }

    /// Adds an option, and indexes its spellings.
    pub(super) fn add(&mut self, entry: Entry) {
        for (place, name) in entry.names.iter().enumerate() {
            let places = self.index.entry(name.text.clone()).or_default();
            // `--color` and `--color=WHEN` may be listed apart.
            if let Some(&(known, known_place)) = places.first()
                && let Some(known) = self.entries.get_mut(known)
                && known.names[known_place].takes == Takes::Nothing
                && name.text.starts_with("--")
                && name.takes != Takes::Nothing
            {
                known.names[known_place].takes = Takes::Optional;
            }
            places.push((self.entries.len(), place));
        }
        self.entries.push(entry);
    }

    /// Whether the page lists this option among its commands, as gpg's does with `--sign`.
    pub fn lists_as_command(&self, spelling: &str) -> bool {
        let item = self
            .option(spelling)
            .and_then(|(entry, _)| self.item_of(entry));
        item.is_some_and(|item| {
            commands::is_in_list_of_commands(item, &self.page)
                && !item.titles(&self.page).contains("OPTION")
        })
    }

    fn item_of(&self, entry: &Entry) -> Option<&Item> {
        let place = self
            .items
            .binary_search_by_key(&entry.place, |item| item.tags.start);
        Some(&self.items[place.ok()?])
    }
}
