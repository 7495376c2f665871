//! How some programs depart from the usual, as `assets/programs.txt` lists it.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::doubt::Doubt;
use crate::app::args::grammar::Shell;
use crate::app::args::reading::Language;
use crate::choice::choices;

const TABLE: &str = include_str!("../../../../assets/programs.txt");

/// What a program's page cannot tell. The table's opening comment describes each field.
#[derive(Default, Clone)]
pub struct Quirks {
    pub runs: Option<Runs>,
    /// After how many operands `NAME=value` sets a variable.
    pub assigns_after: Option<usize>,
    pub is_shell: bool,
    pub first_is_action: bool,
    pub defines_names: bool,
    pub starts_programs: bool,
    pub is_ordered: bool,
    pub takes_negations: bool,
    pub takes_names: bool,
    pub script_option: Option<&'static str>,
    pub valued_letters: &'static str,
    pub number_option: Option<&'static str>,
    pub style: Style,
    /// The shells that run it themselves.
    pub builtin_of: Vec<Shell>,
    pub takes_plus: bool,
    pub takes_prefixes: bool,
    pub takes_any_dashes: bool,
    pub takes_keywords: bool,
    pub takes_unlisted_options: bool,
    /// The subcommand that this one is another name for.
    pub stands_for: Option<&'static str>,
    pub other_pages: List,
    pub last_options: List,
    pub instead_of_first: List,
    /// With one of these, it runs no command.
    pub idle_options: List,
    /// The options that stand for a whole family, each with how the names in that family start.
    pub families: Vec<(&'static str, List)>,
    pub first_language: Option<Language>,
    pub each_language: Option<Language>,
    pub value_languages: Vec<(&'static str, Language)>,
}

/// Names with commas between them.
#[derive(Default, Clone, Copy)]
pub struct List(&'static str);

impl List {
    pub fn iter(self) -> impl Iterator<Item = &'static str> {
        self.0.split(',').filter(|name| !name.is_empty())
    }

    pub fn has_any_of(self, names: &[String]) -> bool {
        self.iter()
            .any(|known| names.iter().any(|name| name == known))
    }
}

/// How a program runs another.
#[derive(Default, Clone, Copy)]
pub struct Runs {
    pub after_operands: usize,
    pub through_shell: bool,
    /// What is in doubt about the command that it runs.
    pub doubt: Option<Doubt>,
    pub adds_arguments: bool,
}

choices! {
    /// A way to write options.
    #[derive(Default)]
    pub enum Style("style") {
        #[default]
        Usual = "usual",
        /// `tar xzf a.tgz`
        Cluster = "cluster",
        /// `ps aux`
        Dashless = "dashless",
        /// `dd if=a`
        Pairs = "pairs",
        /// `kill -HUP`
        Signal = "signal",
        /// `find ! -name a`
        Expression = "expression",
        Test = "test",
        /// `stty sane -echo`
        Settings = "settings",
        /// `chmod -x` and `echo -hello`
        Text = "text",
    }
}

/// A word of the table that is not a trait, or a line without traits.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: `{word}` is not understood")]
struct UnknownTrait {
    line: usize,
    word: &'static str,
}

/// The table is a part of the program, and every test of a line reads it.
static PROGRAMS: LazyLock<HashMap<&str, Quirks>> =
    LazyLock::new(|| read(TABLE).unwrap_or_else(|error| panic!("assets/programs.txt, {error}")));

fn read(table: &'static str) -> Result<HashMap<&'static str, Quirks>, UnknownTrait> {
    let mut programs = HashMap::<_, Quirks>::new();
    for (line, text) in (1..).zip(table.lines()) {
        if text.is_empty() || text.starts_with('#') {
            continue;
        }
        let (names, traits) = text
            .rsplit_once(": ")
            .ok_or(UnknownTrait { line, word: text })?;
        for name in names.split_whitespace() {
            let quirks = programs.entry(name).or_default();
            for word in traits.split(' ') {
                let added = match word.split_once('=') {
                    Some((key, value)) if !value.is_empty() => quirks.set(key, value),
                    _ => quirks.switch_on(word),
                };
                added.ok_or(UnknownTrait { line, word })?;
            }
        }
    }
    Ok(programs)
}

/// The names of bash's builtins.
pub fn builtins() -> Vec<&'static str> {
    let builtins = PROGRAMS
        .iter()
        .filter(|(_, quirks)| quirks.builtin_of.contains(&Shell::Bash));
    let mut names: Vec<_> = builtins.map(|(name, _)| *name).collect();
    names.sort_unstable();
    names
}

impl Quirks {
    pub fn of(program: &str) -> Option<&'static Self> {
        // `python3.12` is a `python3`.
        if program.starts_with("python3.") {
            return PROGRAMS.get("python3");
        }
        PROGRAMS.get(program)
    }

    /// The quirks of a program that the table does not list.
    pub fn none() -> &'static Self {
        static NONE: LazyLock<Quirks> = LazyLock::new(Quirks::default);
        &NONE
    }

    /// Sets a trait without a value. `None` if there is no such trait.
    fn switch_on(&mut self, name: &str) -> Option<()> {
        match name {
            "builtin" => self.builtin_of.extend(Shell::ALL),
            "zsh" => self.builtin_of.push(Shell::Zsh),
            "fish" => self.builtin_of.push(Shell::Fish),
            "runs" => self.runs = Some(Runs::default()),
            "line" => self.runs.as_mut()?.through_shell = true,
            "remote" => self.runs.as_mut()?.doubt = Some(Doubt::Remote),
            "project" => self.runs.as_mut()?.doubt = Some(Doubt::ProjectVersion),
            "input" => self.runs.as_mut()?.adds_arguments = true,
            "starts" => self.starts_programs = true,
            "assigns" => self.assigns_after = Some(0),
            "shell" => self.is_shell = true,
            "action" => self.first_is_action = true,
            "defines" => self.defines_names = true,
            "ordered" => self.is_ordered = true,
            "negates" => self.takes_negations = true,
            "names" => self.takes_names = true,
            "plus" => self.takes_plus = true,
            "prefixes" => self.takes_prefixes = true,
            "dashes" => self.takes_any_dashes = true,
            "keywords" => self.takes_keywords = true,
            "more" => self.takes_unlisted_options = true,
            _ => return None,
        }
        Some(())
    }

    /// Sets a trait to a value. `None` if there is no such trait or value.
    fn set(&mut self, name: &'static str, value: &'static str) -> Option<()> {
        match name {
            "runs" => self.runs.get_or_insert_default().after_operands = value.parse().ok()?,
            "assigns" => self.assigns_after = Some(value.parse().ok()?),
            "script" => self.script_option = Some(value),
            "values" => self.valued_letters = value,
            "number" => self.number_option = Some(value),
            "style" => self.style = value.parse().ok()?,
            "is" => self.stands_for = Some(value),
            "also" => self.other_pages = List(value),
            "last" => self.last_options = List(value),
            "instead" => self.instead_of_first = List(value),
            "idle" => self.idle_options = List(value),
            "first" => self.first_language = Some(value.parse().ok()?),
            "each" => self.each_language = Some(value.parse().ok()?),
            _ => return self.set_for_option(name, value),
        }
        Some(())
    }

    /// Sets a trait whose name is an option, such as `-k`, or a family of options, such as `any-digest`.
    fn set_for_option(&mut self, name: &'static str, value: &'static str) -> Option<()> {
        if name.starts_with("any-") {
            self.families.push((&name["any".len()..], List(value)));
        } else if name.starts_with('-') {
            self.value_languages.push((name, value.parse().ok()?));
        } else {
            return None;
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reader_refuses_what_it_does_not_know() {
        #[rustfmt::skip]
        let tables = [
            ("a: more\nb: mroe", "mroe"), ("\nb: style=tidy", "style=tidy"), ("\nb: runs=x", "runs=x"),
            ("\nb: -e=cobol", "-e=cobol"), ("\nb: more=yes", "more=yes"), ("\nb: also", "also"),
            ("\nb: remote", "remote"), ("\nb more", "b more"),
        ];
        for (table, word) in tables {
            assert_eq!(read(table).err(), Some(UnknownTrait { line: 2, word }));
        }
    }
}
