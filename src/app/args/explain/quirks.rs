//! How some programs depart from the usual, as `assets/programs.txt` lists it.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::app::args::grammar::Shell;
use crate::app::args::reading::Language;

const TABLE: &str = include_str!("../../../../assets/programs.txt");

/// What a program's page cannot tell. The table's opening comment describes each field.
#[derive(Default, Clone)]
pub struct Quirks {
    pub runs: Option<Runs>,
    pub assigns: bool,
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
        self.iter().any(|own| names.iter().any(|name| name == own))
    }
}

/// How a program runs another.
#[derive(Default, Clone, Copy)]
pub struct Runs {
    pub after_operands: usize,
    pub through_shell: bool,
    pub is_remote: bool,
    pub adds_arguments: bool,
}

/// A way to write options.
#[derive(Default, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    #[default]
    Usual,
    /// `tar xzf a.tgz`
    Cluster,
    /// `ps aux`
    Dashless,
    /// `dd if=a`
    Pairs,
    /// `kill -HUP`
    Signal,
    /// `find ! -name a`
    Expression,
    Test,
    /// `stty sane -echo`
    Settings,
    /// `chmod -x` and `echo -hello`
    Text,
}

static PROGRAMS: LazyLock<HashMap<&str, Quirks>> = LazyLock::new(|| {
    let mut programs = HashMap::<_, Quirks>::new();
    let rows = TABLE.lines().filter(|line| !line.starts_with('#'));
    for (names, traits) in rows.filter_map(|line| line.rsplit_once(": ")) {
        for name in names.split_whitespace() {
            for word in traits.split(' ') {
                programs.entry(name).or_default().add(word);
            }
        }
    }
    programs
});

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

    /// Those of a program that has none.
    pub fn none() -> &'static Self {
        static NONE: LazyLock<Quirks> = LazyLock::new(Quirks::default);
        &NONE
    }

    fn add(&mut self, word: &'static str) {
        let (key, value) = word.split_once('=').unwrap_or((word, ""));
        match key {
            "builtin" => self.builtin_of.extend(Shell::ALL),
            "zsh" => self.builtin_of.push(Shell::Zsh),
            "fish" => self.builtin_of.push(Shell::Fish),
            "runs" => self.runs.get_or_insert_default().after_operands = value.parse().unwrap_or(0),
            "line" => self.runs.get_or_insert_default().through_shell = true,
            "remote" => self.runs.get_or_insert_default().is_remote = true,
            "input" => self.runs.get_or_insert_default().adds_arguments = true,
            "assigns" => self.assigns = true,
            "script" => self.script_option = Some(value),
            "values" => self.valued_letters = value,
            "number" => self.number_option = Some(value),
            "style" => self.style = Style::named(value),
            "plus" => self.takes_plus = true,
            "prefixes" => self.takes_prefixes = true,
            "dashes" => self.takes_any_dashes = true,
            "keywords" => self.takes_keywords = true,
            "more" => self.takes_unlisted_options = true,
            "is" => self.stands_for = Some(value),
            "also" => self.other_pages = List(value),
            "last" => self.last_options = List(value),
            "instead" => self.instead_of_first = List(value),
            "idle" => self.idle_options = List(value),
            _ if let Some(option) = key.strip_prefix("any") => {
                self.families.push((option, List(value)));
            }
            "first" => self.first_language = value.parse().ok(),
            "each" => self.each_language = value.parse().ok(),
            option => self
                .value_languages
                .extend(value.parse().ok().map(|language| (option, language))),
        }
    }
}

impl Style {
    fn named(name: &str) -> Self {
        match name {
            "cluster" => Self::Cluster,
            "dashless" => Self::Dashless,
            "pairs" => Self::Pairs,
            "signal" => Self::Signal,
            "expression" => Self::Expression,
            "settings" => Self::Settings,
            "test" => Self::Test,
            "text" => Self::Text,
            _ => Self::Usual,
        }
    }
}
