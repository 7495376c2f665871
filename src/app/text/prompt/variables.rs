//! The variables that a text sets beside its prompt, such as `CYAN='\033[36m'`.

use std::collections::HashMap;
use std::ops::Range;

use super::pieces::{Cutter, Role, Shell};

/// A longer value is not a colour, and is left unknown.
const LONGEST_VALUE: usize = 256;

/// A variable whose value is sure.
#[derive(Clone)]
pub struct Variable {
    pub value: String,
    /// Where the value is written, with its quotes.
    pub word: Range<usize>,
}

/// What is known of each variable. `None` stands for one that is set to something unknown.
#[derive(Default)]
pub struct Variables(HashMap<String, Option<Variable>>);

impl Variables {
    pub fn set(&mut self, name: &str, variable: Variable, shell: Shell) {
        // A script empties its colours for a terminal that has none, where nothing can go wrong.
        if variable.value.is_empty() {
            return;
        }
        let is_short = variable.value.len().max(variable.word.len()) <= LONGEST_VALUE;
        let is_known = is_short && !has_unknown_part(&variable.value, shell);
        let agrees = match self.0.get(name) {
            Some(Some(earlier)) => earlier.value == variable.value,
            Some(None) => false,
            None => true,
        };
        if is_known && agrees {
            self.0.entry(name.to_owned()).or_insert(Some(variable));
        } else {
            self.forget(name);
        }
    }

    pub fn forget(&mut self, name: &str) {
        self.0.insert(name.to_owned(), None);
    }

    /// The variable that `text` starts with, as `$NAME` or `${NAME}`, and the length of that.
    pub fn named_by(&self, text: &str, shell: Shell) -> Option<(&Variable, usize)> {
        let rest = text.strip_prefix('$')?;
        let (name, length) = match rest.strip_prefix('{') {
            Some(rest) => {
                let (name, _) = rest.split_once('}')?;
                (name, name.len() + 3)
            }
            None => {
                let after =
                    rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
                // In zsh this is a subscript.
                if shell == Shell::Zsh && after.starts_with('[') {
                    return None;
                }
                (&rest[..rest.len() - after.len()], text.len() - after.len())
            }
        };
        Some((self.0.get(name)?.as_ref()?, length))
    }
}

fn has_unknown_part(value: &str, shell: Shell) -> bool {
    let pieces = Cutter::pieces(value, shell);
    pieces.iter().any(|piece| piece.role == Role::Unknown)
}
