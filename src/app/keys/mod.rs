//! The keys in force: the table's defaults, as the config file has changed them.

mod key;
mod table;

use std::fmt::Write;

use crossterm::event::KeyCode;
pub use key::Key;
pub use table::{Action, Motion};
use table::{Binding, FIELD_KEYS, Scope, TABLE};

use crate::UnknownName;
use crate::app::tui::PaneId;

#[derive(Clone)]
pub struct Keymap(Vec<Entry>);

#[derive(Clone)]
struct Entry {
    scope: Scope,
    binding: &'static Binding,
    keys: Vec<Key>,
    changed: bool,
}

/// Why an action cannot have the keys that were asked for.
#[derive(Debug, thiserror::Error)]
pub enum BindError {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("`{0}` is already given to `{1}`")]
    Taken(Key, &'static str),
}

/// A titled part of the key reference.
pub struct Section {
    pub title: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub keys: Vec<String>,
    pub help: &'static str,
    /// Its name in the config file, if it has one.
    pub name: Option<&'static str>,
}

impl Scope {
    fn overlaps(self, other: Self) -> bool {
        !matches!((self, other), (Self::Pane(a), Self::Pane(b)) if a != b)
    }
}

impl Motion {
    /// The motion of a key in a list, which may have a text field above it.
    pub fn in_list(key: Key, action: Option<Action>) -> Option<Self> {
        match (action, key.code, key.ctrl()) {
            (Some(Action::Move(motion)), ..) => Some(motion),
            (_, KeyCode::Up, _) | (.., Some('p')) => Some(Self::Up),
            (_, KeyCode::Down, _) | (.., Some('n')) => Some(Self::Down),
            (_, KeyCode::PageUp, _) => Some(Self::PageUp),
            (_, KeyCode::PageDown, _) => Some(Self::PageDown),
            _ => None,
        }
    }
}

impl Default for Keymap {
    fn default() -> Self {
        let entries = TABLE.iter().flat_map(|&(scope, bindings)| {
            bindings.iter().map(move |binding| {
                let keys = binding.keys.split(' ').filter_map(|key| key.parse().ok()).collect();
                Entry { scope, binding, keys, changed: false }
            })
        });
        Self(entries.collect())
    }
}

impl Keymap {
    /// Gives the action called `name` these keys, and takes them from any that has them by default.
    pub fn rebind(&mut self, name: &str, keys: &[Key]) -> Result<(), BindError> {
        let named = self.0.iter().filter(|entry| entry.binding.name == name);
        let scopes: Vec<_> = named.map(|entry| entry.scope).collect();
        if scopes.is_empty() {
            return Err(UnknownName::new(
                "action",
                name,
                self.0.iter().map(|entry| entry.binding.name),
            )
            .into());
        }
        for entry in &mut self.0 {
            if entry.binding.name == name {
                (entry.keys, entry.changed) = (keys.to_vec(), true);
            } else if scopes.iter().any(|scope| scope.overlaps(entry.scope)) {
                if let Some(&taken) =
                    keys.iter().find(|key| entry.changed && entry.keys.contains(key))
                {
                    return Err(BindError::Taken(taken, entry.binding.name));
                }
                entry.keys.retain(|key| !keys.contains(key));
            }
        }
        Ok(())
    }

    /// What `key` does in `pane`, outside a text field.
    pub fn action(&self, key: Key, pane: PaneId) -> Option<Action> {
        self.find(key, |scope| scope.overlaps(Scope::Pane(pane)))
    }

    /// What `key` does even in a text field, where every printable key is text.
    pub fn action_while_typing(&self, key: Key, pane: PaneId) -> Option<Action> {
        self.find(key, |scope| scope == Scope::Always || scope == Scope::Pane(pane))
            .filter(|_| key.typed().is_none())
    }

    fn find(&self, key: Key, applies: impl Fn(Scope) -> bool) -> Option<Action> {
        let entry =
            self.0.iter().find(|entry| applies(entry.scope) && entry.keys.contains(&key))?;
        Some(entry.binding.action)
    }

    /// The first key of an action, for hints.
    pub fn key_of(&self, action: Action) -> Option<Key> {
        self.0.iter().find(|entry| entry.binding.action == action)?.keys.first().copied()
    }

    /// The reference for one pane, or for all of them.
    pub fn sections(&self, pane: Option<PaneId>) -> Vec<Section> {
        let scopes = TABLE.iter().map(|(scope, _)| *scope);
        let shown =
            scopes.filter(|scope| pane.is_none_or(|pane| scope.overlaps(Scope::Pane(pane))));
        let section = |scope| {
            let row = |entry: &Entry| Row {
                keys: entry.keys.iter().map(Key::to_string).collect(),
                help: entry.binding.help,
                name: Some(entry.binding.name),
            };
            let title = match scope {
                Scope::Always => "Everywhere",
                Scope::Browsing => "Outside a text field",
                Scope::Pane(pane) => pane.title(),
            };
            Section {
                title,
                rows: self.0.iter().filter(|entry| entry.scope == scope).map(row).collect(),
            }
        };
        let field_row = |&(keys, help): &(&str, _)| Row {
            keys: keys.split(' ').map(Into::into).collect(),
            help,
            name: None,
        };
        let fields =
            Section { title: "In a text field", rows: FIELD_KEYS.iter().map(field_row).collect() };
        shown.map(section).chain([fields]).collect()
    }

    /// The reference as a page of the manual.
    pub fn markdown(&self) -> String {
        let mut page = String::from(
            "# Keys\n\nThis page is the output of `aequo-tui keys`. In a text field every printable key is text.\n\
             The last column names the action in the [config file](configuration.md).\n",
        );
        for Section { title, rows } in self.sections(None) {
            _ = write!(page, "\n## {title}\n\n| keys | action | name |\n|---|---|---|\n");
            for Row { keys, help, name } in rows {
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
            assert_eq!(keys.iter().map(Key::to_string).collect::<Vec<_>>().join(" "), binding.keys);
        }
    }

    #[test]
    fn no_key_has_two_meanings_in_one_place() {
        let Keymap(entries) = Keymap::default();
        for (index, a) in entries.iter().enumerate() {
            for b in entries[index + 1..].iter().filter(|b| a.scope.overlaps(b.scope)) {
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
    fn alt_gr_types_its_character() {
        use crossterm::event::{KeyEvent, KeyModifiers};
        let key =
            Key::from(KeyEvent::new(KeyCode::Char('@'), KeyModifiers::CONTROL | KeyModifiers::ALT));
        assert_eq!(key.typed(), Some('@'));
    }
}
