//! The keys as lists for people: for the help, the manual and the config file.

use std::fmt::Write;

use super::names::OTHER_NAMES;
use super::table::{FIELD_KEYS, TABLE};
use super::{Action, Entry, Keyboard, Keymap, Scope};
use crate::app::terminal::key::Key;

/// A titled part of the key reference.
pub struct Section {
    /// The keys of a text field have none.
    pub scope: Option<Scope>,
    pub title: &'static str,
    pub rows: Vec<Row>,
}

/// One line of the key reference.
pub struct Row {
    pub keys: Vec<String>,
    pub help: &'static str,
    /// Its name in the config file, if it has one.
    pub name: Option<&'static str>,
    pub action: Option<Action>,
}

impl Keymap {
    /// Every scope with its keys, and then the keys of a text field.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections = Vec::new();
        for &(scope, _) in TABLE {
            sections.push(self.section(scope, |entry| self.unclaimed_keys(entry)));
        }
        let rows = FIELD_KEYS.iter().map(|&(keys, help)| Row {
            keys: keys.split(' ').map(Into::into).collect(),
            help,
            name: None,
            action: None,
        });
        sections.push(Section {
            scope: None,
            title: "In a text field",
            rows: rows.collect(),
        });
        sections
    }

    /// One scope, with the keys that reach each of its actions on a view's keyboard.
    pub fn section_on(&self, scope: Scope, keyboard: &Keyboard) -> Section {
        self.section(scope, |entry| {
            let all = keyboard.keys.iter();
            let bound = all.filter(|(_, binding)| std::ptr::eq(*binding, entry.binding));
            bound.map(|(key, _)| *key).collect()
        })
    }

    fn section(&self, scope: Scope, keys_of: impl Fn(&Entry) -> Vec<Key>) -> Section {
        let mut rows = Vec::new();
        for entry in &self.0 {
            if entry.scope == scope && entry.within.is_none() {
                rows.push(Row {
                    keys: keys_of(entry).iter().map(Key::to_string).collect(),
                    help: entry.binding.help,
                    name: Some(entry.binding.name),
                    action: Some(entry.binding.action),
                });
            }
        }
        Section {
            scope: Some(scope),
            title: scope.title(),
            rows,
        }
    }

    /// The keys of an entry, less those that the config file has given to another action.
    fn unclaimed_keys(&self, entry: &Entry) -> Vec<Key> {
        let mut keys = entry.keys().to_vec();
        for (_, other) in self.claims() {
            if entry.setting.is_none() && other.home().clashes_with(entry.scope) {
                keys.retain(|key| !other.keys().contains(key));
            }
        }
        keys
    }

    /// The reference as a page of the manual.
    pub fn markdown(&self) -> String {
        let mut page = String::from(
            "# Keys\n\nThis page is the output of `aequo-tui keys`. In a text field every printable key is text.\n\
             The last column names the action in the [config file](configuration.md).\n",
        );
        for Section { title, rows, .. } in self.sections() {
            _ = write!(
                page,
                "\n## {title}\n\n| keys | action | name |\n|---|---|---|\n"
            );
            for row in rows {
                let keys: Vec<_> = row.keys.iter().map(|key| format!("`{key}`")).collect();
                let name = row
                    .name
                    .map(|name| format!("`{name}` "))
                    .unwrap_or_default();
                _ = writeln!(page, "| {} | {} | {name}|", keys.join(" "), row.help);
            }
        }
        page += "\n## Other names\n\nIn the config file, each name on the left also sets the keys of the action on the right.\n\n\
                 | name | where | action |\n|---|---|---|\n";
        for other in OTHER_NAMES
            .iter()
            .filter(|other| other.name != other.action)
        {
            let place = other.within.title();
            _ = writeln!(page, "| `{}` | {place} | `{}` |", other.name, other.action);
        }
        page
    }
}
