//! Rust's clap.

use super::framework::Framework;
use super::notes;
use crate::app::args::manual::{Accepts, Entry, Name, Values};

/// It accepts nothing but what it lists.
pub struct Clap;

impl Framework for Clap {
    fn has_written(&self, help: &str) -> bool {
        help.contains("Print help") || help.contains("Prints help")
    }

    fn accepts(&self, _help: &str) -> Accepts {
        Accepts::STRICT
    }

    fn values(&self, _placeholder: &str, description: &str) -> Values {
        possible_values(description)
    }

    fn correct(&self, option: &mut Entry) {
        let Some(usual) = option.names.last().cloned() else {
            return;
        };
        for alias in notes::aliases(&option.text) {
            // Before version 4.5, an alias was shown without its dashes.
            let bare = alias.trim_start_matches('-');
            let dashes = if bare.len() == 1 { "-" } else { "--" };
            option.names.push(Name {
                text: format!("{dashes}{bare}"),
                ..usual.clone()
            });
        }
    }
}

/// The values in `[possible values: a, b]`, or in the list `- a: text` that a long help has instead.
fn possible_values(description: &str) -> Values {
    if let Some(list) = notes::after(description, "[possible values: ") {
        return Values::only(list.split(','));
    }
    let Some((_, list)) = description.split_once("Possible values: - ") else {
        return Values::Any;
    };
    let items = list.lines().next().unwrap_or_default().split(" - ");
    let names = items.filter_map(|item| item.split_whitespace().next());
    Values::only(names.map(|name| name.trim_end_matches(':')))
}
