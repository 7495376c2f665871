//! The notes that frameworks add to a description, such as `[possible values: a, b]`.

use crate::app::args::manual::{Entry, Manual, Takes, Values, is_a_name};

/// What stands between `opener` and the next closing bracket.
pub fn after<'a>(description: &'a str, opener: &str) -> Option<&'a str> {
    let (_, rest) = description.split_once(opener)?;
    Some(rest.split_once([']', ')'])?.0)
}

/// The values in a list such as `"a", "b", default: "a"`. A line may end inside one of them.
pub fn quoted_values(list: &str) -> Values {
    let list = list.replace(char::is_whitespace, "");
    let values = list.split(',').take_while(|piece| !piece.contains(":\""));
    Values::only(values.map(|value| value.trim_matches('"')))
}

/// The names in each note such as `[alias: a]` or `[aliases: a, b]`.
pub fn aliases(description: &str) -> Vec<&str> {
    let openers = ["[alias: ", "[aliases: ", "[short aliases: ", "(aliases: "];
    let lists = openers.map(|opener| after(description, opener));
    let names = lists.into_iter().flatten().flat_map(|list| list.split(','));
    names.map(str::trim).collect()
}

pub fn add_aliases_of_subcommands(manual: &mut Manual) {
    for command in manual.commands.clone() {
        let Some(item) = manual.item(&command) else {
            continue;
        };
        let names = aliases(item.summary.as_deref().unwrap_or_default());
        let names = names.into_iter().filter(|name| is_a_name(name));
        manual.commands.extend(names.map(str::to_owned));
    }
}

/// What the option calls its value, or nothing.
pub fn placeholder(option: &Entry) -> String {
    let last = option.names.last();
    last.map(|name| name.placeholder.clone())
        .unwrap_or_default()
}

pub fn set_takes(option: &mut Entry, takes: Takes) {
    for name in &mut option.names {
        name.takes = takes;
    }
}
