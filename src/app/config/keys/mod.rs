//! The keys in force: the table's defaults, as the config file has changed them.
//!
//! The [`Keymap`] holds the keys of every [`Scope`]. A view names the scopes that hold in it, and
//! gets a [`Keyboard`], in which each key has one meaning.

mod action;
mod names;
mod reference;
mod scope;
mod table;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub use action::Action;
use names::{Claim, OTHER_NAMES, own_claim};
pub use reference::{Row, Section};
pub use scope::{PaneId, Scope};
use table::{Binding, TABLE};

use crate::UnknownName;
use crate::app::terminal::key::Key;

/// Every action with the keys that it has.
#[derive(Clone)]
pub struct Keymap(Vec<Entry>);

/// One row of the table, with the keys in force.
#[derive(Clone)]
struct Entry {
    scope: Scope,
    binding: &'static Binding,
    /// The default keys are parsed on first use, since most subcommands never need them.
    keys: OnceLock<Vec<Key>>,
    /// The line of the config file that has set the keys.
    setting: Option<Setting>,
    /// For keys that were set under another name: the scope in which that name counts.
    within: Option<Scope>,
}

/// A line of the config file.
#[derive(Clone, Copy)]
struct Setting {
    name: &'static str,
    claim: Claim,
}

/// Of the entries that have one key in a view, the one with the first rank gets it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Taken,
    OfTheView,
    Yielding,
    General,
}

/// Why an action cannot have the keys that were asked for.
#[derive(Debug, thiserror::Error)]
pub enum BindError {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("`{key}` is already given to `{action}`")]
    Taken { key: Key, action: &'static str },
}

/// What each key means in one view.
#[derive(Clone, Default)]
pub struct Keyboard {
    /// In the order of their ranks, and with no key twice.
    keys: Vec<(Key, &'static Binding)>,
    /// The first key of each action of the other views, for a sentence that recommends it.
    elsewhere: Vec<(Key, Action)>,
}

impl Default for Keymap {
    fn default() -> Self {
        let mut entries = Vec::new();
        for &(scope, bindings) in TABLE {
            for binding in bindings {
                entries.push(Entry {
                    scope,
                    binding,
                    keys: OnceLock::new(),
                    setting: None,
                    within: None,
                });
            }
        }
        Self(entries)
    }
}

impl Entry {
    fn keys(&self) -> &[Key] {
        self.keys.get_or_init(|| self.binding.default_keys())
    }

    /// Whether it stands for another name of its action, in a scope that holds only for a while.
    fn is_passing_alias(&self) -> bool {
        self.within.is_some() && self.scope.is_passing()
    }

    fn has_by_default(&self, key: Key) -> bool {
        self.binding.default_keys().contains(&key)
    }

    fn rank(&self) -> Rank {
        match self.setting.map(|setting| setting.claim) {
            Some(Claim::Takes) => Rank::Taken,
            Some(Claim::Yields) => Rank::Yielding,
            None if self.scope.is_general() => Rank::General,
            None => Rank::OfTheView,
        }
    }

    /// The narrowest scope that it needs.
    fn home(&self) -> Scope {
        self.within.unwrap_or(self.scope)
    }

    fn holds_in(&self, scopes: &[Scope]) -> bool {
        scopes.contains(&self.scope) && self.within.is_none_or(|scope| scopes.contains(&scope))
    }

    /// A key that both want in one place, so that one of the two could not be reached.
    fn contested_key(&self, other: &Self) -> Option<Key> {
        // An action that has been given keys under both of its names has them all.
        if self.binding.action == other.binding.action {
            return None;
        }
        // Two names that could share a key in an earlier release still can, whatever scopes came later.
        if self.is_passing_alias()
            || other.is_passing_alias()
            || !self.home().clashes_with(other.home())
        {
            return None;
        }
        let mut shared = self
            .keys()
            .iter()
            .copied()
            .filter(|key| other.keys().contains(key));
        shared.find(|&key| !self.has_by_default(key) || !other.has_by_default(key))
    }

    /// Whether its keys stand in place of the default keys of `other`.
    fn replaces(&self, other: &Self) -> bool {
        self.within.is_some()
            && other.setting.is_none()
            && std::ptr::eq(self.binding, other.binding)
    }
}

impl Keymap {
    /// Gives the action called `name` these keys. They win over the defaults of other actions.
    pub fn rebind(&mut self, name: &str, keys: &[Key]) -> Result<(), BindError> {
        let names = self.0.iter().map(|entry| entry.binding.name);
        let Some(name) = names.clone().find(|known| *known == name) else {
            return Err(UnknownName::new("action", name, names).into());
        };
        let mut aliases = Vec::new();
        for entry in self.0.iter_mut().filter(|entry| entry.within.is_none()) {
            if entry.binding.name == name {
                entry.keys = keys.to_vec().into();
                entry.setting = Some(Setting {
                    name,
                    claim: own_claim(name),
                });
            }
            for other in OTHER_NAMES {
                if other.name == name && other.action == entry.binding.name {
                    aliases.push(Entry {
                        keys: keys.to_vec().into(),
                        setting: Some(Setting {
                            name,
                            claim: other.claim,
                        }),
                        within: Some(other.within),
                        ..entry.clone()
                    });
                }
            }
        }
        self.0.extend(aliases);
        self.check_claims_of(name)
    }

    /// The entries that take their keys, each with the name of the line that has set them.
    fn claims(&self) -> impl Iterator<Item = (&'static str, &Entry)> {
        let taking = self.0.iter().filter(|entry| entry.rank() == Rank::Taken);
        taking.filter_map(|entry| Some((entry.setting?.name, entry)))
    }

    fn check_claims_of(&self, name: &str) -> Result<(), BindError> {
        for (_, entry) in self.claims().filter(|(line, _)| *line == name) {
            for (action, other) in self.claims().filter(|(line, _)| *line != name) {
                if let Some(key) = entry.contested_key(other) {
                    return Err(BindError::Taken { key, action });
                }
            }
        }
        Ok(())
    }

    /// The keys of a view in which `scopes` hold, the innermost first.
    pub fn keyboard(&self, scopes: &[Scope]) -> Keyboard {
        let mut entries: Vec<_> = self
            .0
            .iter()
            .filter(|entry| entry.holds_in(scopes))
            .collect();
        let mut aliases = entries.clone();
        aliases.retain(|entry| entry.within.is_some());
        entries.retain(|entry| !aliases.iter().any(|alias| alias.replaces(entry)));
        entries.sort_by_cached_key(|entry| {
            let depth = scopes.iter().position(|scope| *scope == entry.scope);
            (entry.rank(), depth, entry.within.is_none())
        });

        let mut keyboard = Keyboard::default();
        for entry in &entries {
            for &key in entry.keys() {
                if keyboard.action(key).is_none() {
                    keyboard.keys.push((key, entry.binding));
                }
            }
        }
        for entry in &self.0 {
            let action = entry.binding.action;
            let is_here = entries.iter().any(|here| here.binding.action == action);
            if !is_here && let Some(&key) = entry.keys().first() {
                keyboard.elsewhere.push((key, action));
            }
        }
        keyboard
    }
}

impl Keyboard {
    pub fn action(&self, key: Key) -> Option<Action> {
        let (_, binding) = self.keys.iter().find(|(bound, _)| *bound == key)?;
        Some(binding.action)
    }

    /// The first key that reaches an action in this view.
    pub fn own_key_of(&self, action: Action) -> Option<Key> {
        let (key, _) = self
            .keys
            .iter()
            .find(|(_, binding)| binding.action == action)?;
        Some(*key)
    }

    /// The first key of an action here or else in another view, for hints.
    pub fn key_of(&self, action: Action) -> Option<Key> {
        let elsewhere = self.elsewhere.iter().find(|(_, other)| *other == action);
        self.own_key_of(action).or(elsewhere.map(|(key, _)| *key))
    }

    /// Like `key_of`, for a sentence.
    pub fn label_of(&self, action: Action) -> String {
        let key = self.key_of(action);
        key.map_or_else(|| "(no key)".to_owned(), Key::label)
    }

    pub fn with_printable_keys_first(mut self) -> Self {
        self.keys.sort_by_key(|(key, _)| key.typed().is_none());
        self
    }

    /// The keyboard of a text field, to which every printable key is text.
    pub fn without_printable_keys(mut self) -> Self {
        self.keys.retain(|(key, _)| key.typed().is_none());
        self.elsewhere.clear();
        self
    }
}
