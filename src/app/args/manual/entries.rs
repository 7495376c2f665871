//! A page's options, its subcommands and its summary, found by the shape of its paragraphs.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::help::split_item;
use super::names::{self, Name, Placeholders, Takes};
use super::page::{ITALIC, Paragraph, Role};

/// A line longer than this is prose, whatever follows it.
const LONGEST_TAG: usize = 400;

/// What a page says about one command.
pub struct Manual {
    pub page: Arc<[Paragraph]>,
    /// The paragraph at which this command's part of the page starts.
    pub start: usize,
    pub summary: Option<String>,
    pub synopsis: String,
    pub entries: Vec<Entry>,
    /// Whether an option that the page does not mention is surely none.
    pub is_complete: bool,
    /// For each spelling, its entry and its place among that entry's names.
    index: HashMap<String, (usize, usize)>,
    items: Vec<Item>,
    /// For each word with a dash, the first paragraph that has it.
    mentions: HashMap<String, usize>,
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
}

/// One or more tags, and the indented paragraphs that describe them.
#[derive(Clone)]
struct Item {
    tags: Range<usize>,
    body: Range<usize>,
    /// The paragraph that holds its section's title.
    section: usize,
    is_nested: bool,
}

impl Manual {
    pub fn new(page: Vec<Paragraph>) -> Self {
        let page: Arc<[Paragraph]> = page.into();
        let section = |wanted: &[&str]| {
            let is_title = |paragraph: &Paragraph| {
                paragraph.role == Role::Section
                    && wanted.contains(&&*paragraph.text().to_uppercase())
            };
            let body = page
                .iter()
                .skip_while(move |paragraph| !is_title(paragraph))
                .skip(1);
            body.take_while(|paragraph| paragraph.role != Role::Section)
                .map(|paragraph| &*paragraph.marked)
                .collect::<Vec<_>>()
        };
        let synopsis = section(&["SYNOPSIS", "SYNTAX", "USAGE"]).join("\n");
        // The first section has the name, in whatever language.
        let first = page
            .iter()
            .skip_while(|paragraph| paragraph.role != Role::Section)
            .find(|paragraph| paragraph.role == Role::Text);
        let summary = first.map(Paragraph::text).map(|line| {
            let after_dash = [" - ", " — ", " – ", " -- "]
                .iter()
                .find_map(|dash| line.split_once(dash));
            after_dash
                .map_or(line.as_str(), |(_, summary)| summary)
                .trim()
                .to_owned()
        });
        let items = items(&page);
        Self::of_part(Arc::clone(&page), 0..page.len(), items, summary, synopsis)
    }

    fn of_part(
        page: Arc<[Paragraph]>,
        part: Range<usize>,
        items: Vec<Item>,
        summary: Option<String>,
        synopsis: String,
    ) -> Self {
        let mut manual = Self {
            mentions: mentions(&page, part.clone()),
            start: part.start,
            page,
            summary,
            synopsis,
            entries: Vec::new(),
            is_complete: false,
            index: HashMap::new(),
            items,
        };
        manual.add_listed();
        manual.add_tabulated(part.clone());
        let listed = manual.index.len();
        manual.add_from_synopsis(part.clone());
        let unlisted = manual.index.len() - listed;
        manual.is_complete = listed > 0 && unlisted <= listed / 4 && !manual.defers(part);
        manual.synopsis.retain(|c| c != ITALIC);
        manual
    }

    fn add(&mut self, entry: Entry) {
        let mut is_new = false;
        for (place, name) in entry.names.iter().enumerate() {
            let Some(&(known, known_place)) = self.index.get(&name.text) else {
                self.index
                    .insert(name.text.clone(), (self.entries.len(), place));
                is_new = true;
                continue;
            };
            // `--color` and `--color=WHEN` may be listed apart.
            if let Some(first) = self
                .entries
                .get_mut(known)
                .map(|entry| &mut entry.names[known_place])
                && first.takes == Takes::Nothing
                && name.text.starts_with("--")
                && name.takes != Takes::Nothing
            {
                first.takes = Takes::Optional;
            }
        }
        if is_new {
            self.entries.push(entry);
        }
    }

    fn add_listed(&mut self) {
        let page = Arc::clone(&self.page);
        let tags = |item: &Item| {
            page[item.tags.clone()]
                .iter()
                .map(|tag| tag.marked.as_str())
        };
        let values = self
            .items
            .iter()
            .flat_map(tags)
            .filter_map(|tag| tag.split_once('='));
        let (capitals, others): (Vec<_>, Vec<_>) =
            values.partition(|(_, value)| value.contains(char::is_uppercase));
        let placeholders = if capitals.len() > others.len() {
            Placeholders::Capitals
        } else {
            Placeholders::Any
        };
        let mut items = self.items.clone();
        // Where an option is described twice, the plain list of options wins.
        items.sort_by_cached_key(|item| {
            let title = page[item.section].text().to_uppercase();
            (
                title.contains("EXAMPLE") || title == "SYNOPSIS",
                item.is_nested,
            )
        });
        for item in items {
            let own_tags: Vec<_> = tags(&item).filter(|tag| names_options(tag)).collect();
            let mut names = Vec::new();
            for tag in &own_tags {
                names.extend(names::in_tag(split_item(tag).0, placeholders));
            }
            if names.is_empty() {
                continue;
            }
            for at in 0..names.len() {
                let has_value =
                    |other: &Name| other.text == names[at].text && other.takes != Takes::Nothing;
                if names[at].takes == Takes::Nothing && names.iter().any(has_value) {
                    names[at].takes = Takes::Optional;
                }
            }
            let title = own_tags.join(", ").replace(ITALIC, "");
            let text = match self.text_of(item.body.clone()) {
                text if text.is_empty() => split_item(&title).1.to_owned(),
                text => text,
            };
            self.add(Entry {
                names,
                title,
                text: text.into(),
                place: item.tags.start,
            });
        }
    }

    /// Takes in lines such as `-v, --verbose   say more`, which some pages have instead of a list.
    fn add_tabulated(&mut self, part: Range<usize>) {
        for place in part {
            let line = self.page[place].marked.trim_start_matches([' ', ITALIC]);
            if !line.starts_with('-') {
                continue;
            }
            let (tag, text) = split_item(line);
            let (tag, text) = match (text, line.strip_suffix(':'), self.page.get(place + 1)) {
                ("", Some(tag), Some(next)) => (tag, next.marked.as_str()),
                ("", ..) => line.split_once(": ").unwrap_or(("", "")),
                _ => (tag, text),
            };
            let names = names::in_tag(
                &tag[..tag.floor_char_boundary(LONGEST_TAG)],
                Placeholders::Any,
            );
            let [title, text] = [tag, text].map(|marked| marked.replace(ITALIC, ""));
            self.add(Entry {
                names,
                title,
                text: text.into(),
                place,
            });
        }
    }

    /// Takes in the options that only the synopsis lists, each with a sentence that mentions it.
    fn add_from_synopsis(&mut self, part: Range<usize>) {
        const MOST: usize = 300;
        let mut names = names::in_synopsis(&self.synopsis);
        // A page with long options of one dash has no clusters in its synopsis.
        if self.has_single_dash_names() {
            return;
        }
        names.sort_by_key(|name| !name.needs_value());
        for name in names.into_iter().take(MOST) {
            if !self.index.contains_key(&name.text) {
                let (place, text) = self
                    .mention(&name.text)
                    .unwrap_or((part.start, String::new()));
                let title = format!("{} {}", name.text, name.placeholder)
                    .trim_end()
                    .to_owned();
                self.add(Entry {
                    names: vec![name],
                    title,
                    text: text.into(),
                    place,
                });
            }
        }
    }

    /// Whether the page leaves some of the options to another page.
    fn defers(&self, part: Range<usize>) -> bool {
        #[rustfmt::skip]
        const PHRASES: [&str; 10] = [
            "most frequently used options", "most useful options", "same options as", "accepts all options",
            "accepts all the options", "options accepted by", "options understood by", "complete list of options",
            "full list of options", "options are passed to",
        ];
        let is_deferring = |text: &str| PHRASES.iter().any(|phrase| text.contains(phrase));
        self.page[part]
            .iter()
            .any(|paragraph| paragraph.marked.contains("option") && is_deferring(&paragraph.marked))
    }

    fn text_of(&self, paragraphs: Range<usize>) -> String {
        const LONGEST: usize = 16 << 10;
        let mut text = String::new();
        for paragraph in &self.page[paragraphs] {
            if text.len() > LONGEST {
                break;
            }
            if !text.is_empty() {
                text.push_str(if paragraph.is_tight { "\n" } else { "\n\n" });
            }
            match paragraph.role {
                Role::Verbatim => text.push_str(&paragraph.text()),
                _ => text.push_str(
                    &paragraph
                        .text()
                        .split_whitespace()
                        .collect::<Vec<_>>()
                        .join(" "),
                ),
            }
        }
        text
    }

    /// The option that is spelt exactly so.
    pub fn option(&self, spelling: &str) -> Option<(&Entry, &Name)> {
        let &(entry, place) = self.index.get(spelling)?;
        Some((&self.entries[entry], &self.entries[entry].names[place]))
    }

    /// Each spelling with its option, in the order of the entries.
    pub fn spellings(&self) -> impl Iterator<Item = (&Entry, &Name)> {
        let all = self
            .entries
            .iter()
            .flat_map(|entry| entry.names.iter().map(move |name| (entry, name)));
        all.filter(|(_, name)| {
            self.option(&name.text)
                .is_some_and(|(_, own)| std::ptr::eq(own, *name))
        })
    }

    /// Whether its options are mostly words with one dash, as those of find are.
    pub fn has_single_dash_names(&self) -> bool {
        let is_one = |name: &&String| name.len() > 3 && !name.starts_with("--");
        self.index.keys().filter(is_one).count() * 3 > self.index.len()
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.mentions.contains_key(word)
    }

    /// The first paragraph of prose that has `word`, and the sentence there.
    pub fn mention(&self, word: &str) -> Option<(usize, String)> {
        let place = *self
            .mentions
            .get(word)
            .filter(|&&place| is_prose(&self.page[place]))?;
        let text = self.text_of(place..place + 1);
        let sentence = text
            .split_inclusive(". ")
            .find(|sentence| dashed_words(sentence).any(|own| own == word));
        Some((place, sentence?.trim().to_owned()))
    }

    /// Whether its first operand names what to do, as with `git` and `apt`.
    pub fn has_commands(&self) -> bool {
        let synopsis = self.synopsis.to_lowercase();
        let has_list = |item: &Item| self.page[item.section].text().ends_with("COMMANDS");
        synopsis.contains("command")
            || synopsis.contains("} ...")
            || self.items.iter().any(has_list)
    }

    /// Whether the words after its first operand may be meant for a script or another program.
    pub fn passes_arguments_on(&self) -> bool {
        let synopsis = self.synopsis.to_lowercase();
        let mut words = synopsis.split(|c: char| !c.is_alphabetic());
        words.any(|word| matches!(word, "arg" | "args" | "argument" | "arguments" | "command"))
    }

    /// Whether the synopsis has `word` as it is, as in `git stash pop`.
    pub fn synopsis_has(&self, word: &str) -> bool {
        self.synopsis
            .split([' ', '\n', '[', ']', '{', '}', '(', ')', '|', ','])
            .any(|own| own == word)
    }

    /// The item whose tag starts with `word`: a subcommand, a builtin, or an operand such as `if=`.
    pub fn item(&self, word: &str, section: Option<&str>) -> Option<Self> {
        let starts_with_it = |tag: &Paragraph| {
            let text = tag.text();
            let first = |name: &str| name.trim_start().split([' ', '[', '=']).next() == Some(word);
            text.split([',', '|'])
                .take(if text.contains('[') { 1 } else { 4 })
                .any(first)
        };
        let is_in_section = |item: &&Item| {
            section.is_none_or(|heading| self.page[item.section].text().contains(heading))
        };
        let alias = format!("(alias: {word})");
        let has_alias = |item: &&Item| {
            self.page[item.body.clone()]
                .first()
                .is_some_and(|paragraph| paragraph.marked == alias)
        };
        let named = (self.items.iter().filter(is_in_section))
            .filter(|item| self.page[item.tags.clone()].iter().any(starts_with_it));
        let item = self
            .items
            .iter()
            .find(has_alias)
            .or(named.min_by_key(|item| item.is_nested))?;
        let tags = self.page[item.tags.clone()]
            .iter()
            .map(|tag| tag.marked.as_str());
        let inner = self
            .items
            .iter()
            .filter(|inner| item.body.contains(&inner.tags.start));
        let prose = item
            .body
            .clone()
            .find(|&place| self.page[place].role == Role::Text);
        let mut manual = Self::of_part(
            Arc::clone(&self.page),
            item.body.clone(),
            inner.cloned().collect(),
            prose.map(|place| self.text_of(place..place + 1)),
            tags.collect::<Vec<_>>().join("\n"),
        );
        manual.start = item.tags.start;
        // Here the synopsis is the list of options.
        manual.is_complete = !manual.entries.is_empty();
        Some(manual)
    }
}

/// Whether a tag starts with an option, or has one between operands, as `expr1 -o expr2` has.
fn names_options(tag: &str) -> bool {
    let plain = tag.replace(ITALIC, "");
    let words: Vec<_> = plain.split_whitespace().collect();
    let is_infix = |left: &str, middle: &str| left.ends_with('1') && middle.starts_with('-');
    plain.trim_start().starts_with('-')
        || matches!(words[..], [left, middle, _] if is_infix(left, middle))
}

fn items(page: &[Paragraph]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let mut section = 0;
    // The end of the outermost item so far.
    let mut outer_end = 0;
    let mut at = 0;
    while let Some(first) = page.get(at) {
        if first.role == Role::Section {
            section = at;
        }
        let may_be_tag = |paragraph: &Paragraph| match paragraph.role {
            Role::Tag => true,
            Role::Text | Role::Verbatim | Role::Subsection => {
                paragraph.marked.len() < LONGEST_TAG && !paragraph.marked.ends_with([':', '.'])
                    || paragraph.marked.ends_with("...")
            }
            Role::Section => false,
        };
        // Tags without text of their own share that of the last.
        let joins = |paragraph: &&Paragraph| {
            paragraph.indent == first.indent
                && paragraph.role == first.role
                && may_be_tag(paragraph)
                && (paragraph.role == Role::Tag
                    || paragraph.is_tight
                    || names_options(&paragraph.marked) && names_options(&first.marked))
        };
        let tags = at..at
            + 1
            + page[at + 1..].iter().take(40).take_while(joins).count()
                * usize::from(may_be_tag(first));
        let is_below = |paragraph: &&Paragraph| match first.role {
            Role::Subsection => !matches!(paragraph.role, Role::Section | Role::Subsection),
            _ => paragraph.indent > first.indent,
        };
        let body = tags.end..tags.end + page[tags.end..].iter().take_while(is_below).count();
        let is_item = match first.role {
            Role::Tag => true,
            Role::Subsection => names_options(&first.marked),
            _ => may_be_tag(first) && !body.is_empty(),
        };
        if is_item {
            items.push(Item {
                tags: tags.clone(),
                body: body.clone(),
                section,
                is_nested: at < outer_end,
            });
            outer_end = outer_end.max(body.end);
        }
        at = if is_item { tags.end } else { at + 1 };
    }
    items
}

fn is_prose(paragraph: &Paragraph) -> bool {
    paragraph.role == Role::Text && !paragraph.marked.contains("[-")
}

fn dashed_words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    words.filter(|word| word.len() > 1 && word.starts_with('-'))
}

fn mentions(page: &[Paragraph], part: Range<usize>) -> HashMap<String, usize> {
    let mut mentions = HashMap::new();
    for place in part {
        for word in dashed_words(&page[place].marked) {
            let first = mentions.entry(word.to_owned()).or_insert(place);
            if !is_prose(&page[*first]) {
                *first = place;
            }
        }
    }
    mentions
}
