//! How some programs depart from the usual, as `assets/programs.txt` lists it.

const TABLE: &str = include_str!("../../../../assets/programs.txt");

/// What a program's page cannot tell. The table's opening comment describes each field.
#[derive(Default, Clone, Copy)]
pub struct Quirks {
    pub is_builtin: bool,
    pub runs: Option<Runs>,
    pub assigns: bool,
    pub script_option: Option<&'static str>,
    pub valued_letters: &'static str,
    pub number_option: Option<&'static str>,
    pub style: Style,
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
    /// `chmod -x` and `echo -hello`
    Text,
}

fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    TABLE
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.rsplit_once(": "))
}

pub fn builtins() -> impl Iterator<Item = &'static str> {
    rows()
        .filter(|(_, traits)| *traits == "builtin")
        .flat_map(|(names, _)| names.split(' '))
}

impl Quirks {
    pub fn of(program: &str) -> Self {
        let mut quirks = Self::default();
        let own = rows().filter(|(names, _)| names.split(' ').any(|name| name == program));
        for word in own.flat_map(|(_, traits)| traits.split(' ')) {
            let (key, value) = word.split_once('=').unwrap_or((word, ""));
            match key {
                "builtin" => quirks.is_builtin = true,
                "runs" => {
                    quirks.runs.get_or_insert_default().after_operands = value.parse().unwrap_or(0);
                }
                "line" => quirks.runs.get_or_insert_default().through_shell = true,
                "remote" => quirks.runs.get_or_insert_default().is_remote = true,
                "input" => quirks.runs.get_or_insert_default().adds_arguments = true,
                "assigns" => quirks.assigns = true,
                "script" => quirks.script_option = Some(value),
                "values" => quirks.valued_letters = value,
                "number" => quirks.number_option = Some(value),
                _ => quirks.style = Style::named(value),
            }
        }
        quirks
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
            "test" => Self::Test,
            "text" => Self::Text,
            _ => Self::Usual,
        }
    }
}
