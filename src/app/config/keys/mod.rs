//! The keys in force: the table's defaults, as the config file has changed them.

mod action;
mod table;

use std::fmt::Write;

pub use action::Action;
pub use table::PaneId;
use table::{Binding, FIELD_KEYS, Scope, TABLE};

use crate::UnknownName;
use crate::app::terminal::key::Key;
use crate::app::view::motion::Motion;

/// Every action with the keys that it has.
#[derive(Clone)]
pub struct Keymap(Vec<Entry>);

/// One row of the table, with the keys in force.
#[derive(Clone)]
struct Entry {
    scope: Scope,
    binding: &'static Binding,
    keys: Vec<Key>,
    /// Whether the config file has set the keys.
    is_custom: bool,
}

/// Why an action cannot have the keys that were asked for.
#[derive(Debug, thiserror::Error)]
pub enum BindError {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("`{key}` is already given to `{action}`")]
    Taken { key: Key, action: &'static str },
}

/// A titled part of the key reference.
pub struct Section {
    pub title: String,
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

impl Default for Keymap {
    fn default() -> Self {
        let mut entries = Vec::new();
        for &(scope, bindings) in TABLE {
            for binding in bindings {
                let keys = binding
                    .keys
                    .split(' ')
                    .filter_map(|key| key.parse().ok())
                    .collect();
                entries.push(Entry {
                    scope,
                    binding,
                    keys,
                    is_custom: false,
                });
            }
        }
        Self(entries)
    }
}

impl Keymap {
    /// Gives the action called `name` these keys, and takes them from any that has them by default.
    pub fn rebind(&mut self, name: &str, keys: &[Key]) -> Result<(), BindError> {
        let named = self
            .0
            .iter()
            .filter(|entry| entry.binding.name == name && !entry.binding.is_borrowed);
        let scopes: Vec<_> = named.map(|entry| entry.scope).collect();
        if scopes.is_empty() {
            let names = self.0.iter().map(|entry| entry.binding.name);
            return Err(UnknownName::new("action", name, names).into());
        }
        for entry in &mut self.0 {
            if entry.binding.name == name {
                entry.keys = keys.to_vec();
                entry.is_custom = !entry.binding.is_borrowed;
            } else if scopes
                .iter()
                .any(|scope| scope.overlaps(entry.scope) && !scope.hides(entry.scope))
            {
                let is_hidden = scopes.iter().any(|scope| entry.scope.hides(*scope));
                if entry.is_custom && is_hidden {
                    continue;
                }
                if entry.is_custom
                    && let Some(&key) = keys.iter().find(|key| entry.keys.contains(key))
                {
                    return Err(BindError::Taken {
                        key,
                        action: entry.binding.name,
                    });
                }
                entry.keys.retain(|key| !keys.contains(key));
            }
        }
        self.withdraw_borrowed_keys();
        Ok(())
    }

    fn withdraw_borrowed_keys(&mut self) {
        let owners: Vec<_> = self
            .0
            .iter()
            .filter(|entry| !entry.binding.is_borrowed)
            .cloned()
            .collect();
        for entry in self.0.iter_mut().filter(|entry| entry.binding.is_borrowed) {
            for owner in owners
                .iter()
                .filter(|owner| owner.scope.overlaps(entry.scope))
            {
                entry.keys.retain(|key| !owner.keys.contains(key));
            }
        }
    }

    /// What `key` does in `pane`, outside a text field.
    pub fn action(&self, key: Key, pane: PaneId) -> Option<Action> {
        self.find(key, |scope| {
            scope != Scope::Editor && scope.overlaps(Scope::Pane(pane))
        })
    }

    /// What `key` does in the editor of a document.
    pub fn action_while_editing(&self, key: Key, pane: PaneId) -> Option<Action> {
        if key.typed().is_some() {
            return None;
        }
        self.find(key, |scope| scope == Scope::Editor)
            .or_else(|| self.action_while_typing(key, pane))
    }

    /// What `key` does in a text field, where every printable key is text.
    pub fn action_while_typing(&self, key: Key, pane: PaneId) -> Option<Action> {
        if key.typed().is_some() {
            return None;
        }
        let bound = self.find(key, |scope| {
            scope == Scope::Always || scope == Scope::Pane(pane)
        });
        match bound {
            Some(action) => Some(action),
            None if key.is_escape() => Some(Action::Cancel),
            None => Motion::while_typing(key).map(Action::Move),
        }
    }

    fn find(&self, key: Key, applies: impl Fn(Scope) -> bool) -> Option<Action> {
        let entry = self
            .0
            .iter()
            .find(|entry| applies(entry.scope) && entry.keys.contains(&key))?;
        Some(entry.binding.action)
    }

    /// The first key of an action, for hints.
    pub fn key_of(&self, action: Action) -> Option<Key> {
        let entry = self
            .0
            .iter()
            .find(|entry| entry.binding.action == action && !entry.binding.is_borrowed)?;
        entry.keys.first().copied()
    }

    /// The reference for one pane, or for all of them.
    pub fn sections(&self, pane: Option<PaneId>) -> Vec<Section> {
        let mut sections = Vec::new();
        for &(scope, _) in TABLE {
            if pane.is_some_and(|pane| !scope.overlaps(Scope::Pane(pane))) {
                continue;
            }
            let entries = self.0.iter().filter(|entry| entry.scope == scope);
            let rows = entries.map(|entry| Row {
                keys: entry.keys.iter().map(Key::to_string).collect(),
                help: entry.binding.help,
                name: Some(entry.binding.name),
                action: Some(entry.binding.action),
            });
            sections.push(Section {
                title: scope.title(),
                rows: rows.collect(),
            });
        }
        let rows = FIELD_KEYS.iter().map(|&(keys, help)| Row {
            keys: keys.split(' ').map(Into::into).collect(),
            help,
            name: None,
            action: None,
        });
        sections.push(Section {
            title: "In a text field".to_owned(),
            rows: rows.collect(),
        });
        sections
    }

    /// The reference as a page of the manual.
    pub fn markdown(&self) -> String {
        let mut page = String::from(
            "# Keys\n\nThis page is the output of `aequo-tui keys`. In a text field every printable key is text.\n\
             The last column names the action in the [config file](configuration.md).\n",
        );
        for Section { title, rows } in self.sections(None) {
            _ = write!(
                page,
                "\n## {title}\n\n| keys | action | name |\n|---|---|---|\n"
            );
            for Row {
                keys, help, name, ..
            } in rows
            {
                let keys: Vec<_> = keys.iter().map(|key| format!("`{key}`")).collect();
                let name = name.map(|name| format!("`{name}` ")).unwrap_or_default();
                _ = writeln!(page, "| {} | {help} | {name}|", keys.join(" "));
            }
        }
        page
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_key_is_read_and_written_the_same() {
        for Entry { binding, keys, .. } in Keymap::default().0 {
            assert_eq!(
                keys.iter()
                    .map(Key::to_string)
                    .collect::<Vec<_>>()
                    .join(" "),
                binding.keys
            );
        }
    }

    #[test]
    fn on_a_mac_where_alt_types_a_character_each_first_key_works() {
        for section in Keymap::default().sections(None) {
            for row in section.rows {
                assert!(!row.keys[0].starts_with("Alt"), "{}", row.help);
            }
        }
    }

    #[test]
    fn no_key_has_two_meanings_in_one_place() {
        let Keymap(entries) = Keymap::default();
        for (index, a) in entries.iter().enumerate() {
            for b in entries[index + 1..]
                .iter()
                .filter(|b| a.scope.overlaps(b.scope) && !a.scope.hides(b.scope))
            {
                assert!(
                    a.keys.iter().all(|key| !b.keys.contains(key)),
                    "{} and {}",
                    a.binding.name,
                    b.binding.name
                );
            }
        }
    }

    #[test]
    fn tab_indents_in_the_editor_unless_the_config_has_taken_it() {
        let tab: Key = "Tab".parse().unwrap();
        let mut keymap = Keymap::default();
        keymap.rebind("indent", &[tab]).unwrap();
        assert_eq!(
            keymap.action_while_editing(tab, PaneId::Markdown),
            Some(Action::Indent)
        );
        assert_eq!(keymap.action(tab, PaneId::Markdown), Some(Action::NextPane));

        let mut keymap = Keymap::default();
        keymap.rebind("next_pane", &[tab]).unwrap();
        assert_eq!(
            keymap.action_while_editing(tab, PaneId::Markdown),
            Some(Action::NextPane)
        );
    }

    #[test]
    fn alt_gr_types_its_character() {
        use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
        let key = Key::from(KeyEvent::new(
            KeyCode::Char('@'),
            KeyModifiers::CONTROL | KeyModifiers::ALT,
        ));
        assert_eq!(key.typed(), Some('@'));
    }

    #[test]
    fn a_name_that_another_pane_has_borrowed_takes_no_key_there() {
        let key: Key = "d".parse().unwrap();
        for names in [["next_match", "diff"], ["diff", "next_match"]] {
            let mut keymap = Keymap::default();
            for name in names {
                keymap.rebind(name, &[key]).unwrap();
            }
            assert_eq!(keymap.action(key, PaneId::Today), Some(Action::Diff));
            assert_eq!(
                keymap.action(key, PaneId::Markdown),
                Some(Action::NextMatch)
            );
        }
    }
}
