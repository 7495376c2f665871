//! The options that earlier builds of a program had, so that a new name need not be guessed.

use std::collections::HashMap;
use std::sync::Arc;

use crate::app::args::manual::{Entry, Manual};

/// The options of earlier helps as they were last seen, under the help's name and each spelling.
/// Two subcommands may use one letter for different options.
#[derive(Clone, Default)]
pub struct FormerOptions(HashMap<(String, String), FormerOption>);

/// What an option is known by when one of its names changes.
#[derive(Clone)]
struct FormerOption {
    spellings: Vec<String>,
    description: Arc<str>,
}

impl FormerOption {
    fn is_now(&self, entry: &Entry) -> bool {
        let mut names = entry.names.iter();
        let keeps_a_name = names.any(|name| self.spellings.contains(&name.text));
        keeps_a_name || !self.description.is_empty() && self.description == entry.text
    }
}

fn is_long(spelling: &str) -> bool {
    spelling.chars().count() > 2
}

impl FormerOptions {
    pub fn remember(&mut self, help: &Manual) {
        for entry in &help.entries {
            let option = FormerOption {
                spellings: entry.names.iter().map(|name| name.text.clone()).collect(),
                description: Arc::clone(&entry.text),
            };
            for spelling in &option.spellings {
                let key = (help.name.clone(), spelling.clone());
                self.0.insert(key, option.clone());
            }
        }
    }

    /// The name that `help` has for the option that was once `spelling`, if only one fits.
    pub fn new_name(&self, spelling: &str, help: &Manual) -> Option<String> {
        let former = self.0.get(&(help.name.clone(), spelling.to_owned()))?;
        let mut entries = help.entries.iter().filter(|entry| former.is_now(entry));
        let (Some(entry), None) = (entries.next(), entries.next()) else {
            return None;
        };
        let names = entry.names.iter().map(|name| &name.text);
        let mut alike = names.filter(|name| is_long(name) == is_long(spelling));
        alike.find(|name| !former.spellings.contains(name)).cloned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn help(subcommand: &str, option: &str) -> Manual {
        let text = format!("Usage: foo {subcommand} [OPTIONS]\n\nOptions:\n  {option}\n");
        let path = ["foo", subcommand].map(str::to_owned);
        crate::app::args::help::read(&text, &path).unwrap()
    }

    #[test]
    fn an_option_is_renamed_only_within_its_own_subcommand() {
        let mut former = FormerOptions::default();
        former.remember(&help("show", "-c, --color  Use colours"));
        let renamed = help("show", "-c, --paint  Paint it");
        assert_eq!(former.new_name("--color", &renamed).unwrap(), "--paint");
        let other = help("load", "-c, --config  Read settings");
        assert_eq!(former.new_name("--color", &other), None);
    }
}
