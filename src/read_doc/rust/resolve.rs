//! From a path to a module or an item, through modules and re-exports.

use std::collections::HashSet;
use std::sync::Arc;

use super::outline::{Access, Entry, Kind};
use super::scopes::{Entrance, ScopeId, Scopes};
use crate::read_doc::LookupError;

/// Re-exports and `#[path]` can lead round in circles that never repeat a step exactly.
const LONGEST_PATH: usize = 24;

/// What a path leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Module(ScopeId),
    /// The entry with this number in a module.
    Entry(ScopeId, usize),
}

/// What a name asks for, as its `!` or `()` tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Anything,
    Macro,
    Function,
}

impl Wanted {
    pub fn accepts(self, entry: &Entry) -> bool {
        match self {
            Self::Anything => true,
            Self::Macro => matches!(entry.kind, Kind::Macro),
            Self::Function => matches!(entry.kind, Kind::Function),
        }
    }
}

/// Where a name is looked for in a module.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// Among the items and imports that have this access.
    Named(Access),
    Globs,
}

/// Why an item that a module seems to have is not in the sources.
pub enum Absence {
    /// It is re-exported from the crate of this name.
    Dependency(String),
    /// The macro of this name makes it.
    Macro(String),
}

/// The state of one lookup.
pub struct Search<'a> {
    pub scopes: &'a mut Scopes,
    /// The first file that could not be read. It is reported if the item is not found elsewhere.
    pub obstacle: Option<LookupError>,
    /// The reason for the first dead end. It is reported if every path is a dead end.
    pub absence: Option<Absence>,
    wanted: Wanted,
    tried: HashSet<(ScopeId, Vec<String>)>,
}

impl<'a> Search<'a> {
    pub fn new(scopes: &'a mut Scopes) -> Self {
        Self {
            scopes,
            obstacle: None,
            absence: None,
            wanted: Wanted::Anything,
            tried: HashSet::new(),
        }
    }

    pub fn enter(&mut self, entrance: Entrance) -> Option<ScopeId> {
        self.scopes
            .enter(entrance)
            .map_err(|error| self.obstacle.get_or_insert(error))
            .ok()
    }

    /// What is at `path` in the first crate, or in the crate whose name `path` starts with.
    pub fn target(&mut self, path: &[String], wanted: Wanted) -> Option<Target> {
        let in_own_crate = self
            .enter(Entrance::Crate(0))
            .and_then(|root| self.target_from(root, path, wanted));
        let is_crate_alone = path.len() == 1 && wanted == Wanted::Anything;
        if in_own_crate.is_some() && !is_crate_alone {
            return in_own_crate;
        }
        self.wanted = wanted;
        self.tried.clear();
        self.in_named_crate(path, 0).or(in_own_crate)
    }

    /// What `path` means where it is written in `scope`.
    pub fn target_from(
        &mut self,
        scope: ScopeId,
        path: &[String],
        wanted: Wanted,
    ) -> Option<Target> {
        self.wanted = wanted;
        self.tried.clear();
        self.resolve(scope, path, 0)
    }

    fn in_named_crate(&mut self, path: &[String], fixed: usize) -> Option<Target> {
        let (name, rest) = path.split_first()?;
        let krate = self
            .scopes
            .crates
            .iter()
            .position(|krate| krate.names.contains(name))?;
        let root = self.enter(Entrance::Crate(krate))?;
        self.resolve(root, rest, fixed.saturating_sub(1))
    }

    /// Follows `path` from `scope`. Its first `fixed` segments are a glob's own path, and are not
    /// looked for in globs again.
    fn resolve(&mut self, scope: ScopeId, path: &[String], fixed: usize) -> Option<Target> {
        let Some((head, rest)) = path.split_first() else {
            return (self.wanted == Wanted::Anything).then_some(Target::Module(scope));
        };
        if path.len() > LONGEST_PATH || !self.tried.insert((scope, path.to_vec())) {
            return None;
        }
        let start = match head.as_str() {
            "crate" => self.enter(Entrance::Crate(self.scopes[scope].krate)),
            "super" => self.scopes[scope].parent,
            "self" => Some(scope),
            // A public item wins over a private item of the same name.
            _ => {
                let mut order = [
                    Step::Named(Access::Public),
                    Step::Named(Access::Restricted),
                    Step::Named(Access::Private),
                    Step::Globs,
                ];
                // Each glob needs another file to be parsed, so globs come last except for the final name.
                if rest.is_empty() {
                    order[1..].rotate_right(1);
                }
                let found = order
                    .into_iter()
                    .find_map(|step| self.take(step, scope, path, fixed));
                if found.is_none() && fixed == 0 {
                    self.explain_dead_end(scope, head);
                }
                return found;
            }
        };
        self.resolve(start?, rest, fixed.saturating_sub(1))
    }

    /// Follows `path` through one kind of a module's items and imports.
    fn take(
        &mut self,
        step: Step,
        scope: ScopeId,
        path: &[String],
        fixed: usize,
    ) -> Option<Target> {
        let declared = match step {
            Step::Named(access) => self.declared(scope, path, fixed, access),
            Step::Globs => None,
        };
        declared.or_else(|| self.imported(scope, path, fixed, step))
    }

    /// Looks for the reason why `name` leads nowhere in `scope`.
    fn explain_dead_end(&mut self, scope: ScopeId, name: &str) {
        let module = &self.scopes[scope].module;
        let exports = module
            .imports
            .iter()
            .filter(|import| import.access == Access::Public);
        let dependency = exports
            .filter(|import| import.name.as_deref() == Some(name))
            .find_map(|import| {
                import
                    .path
                    .first()
                    .filter(|first| !self.is_in_workspace(scope, first))
            });
        let call = module
            .calls
            .iter()
            .find(|call| call.words.iter().any(|word| word == name));
        if self.absence.is_some() {
            return;
        }
        if let Some(dependency) = dependency {
            self.absence = Some(Absence::Dependency(dependency.clone()));
        } else if let Some(call) = call {
            self.absence = Some(Absence::Macro(call.name.clone()));
        }
    }

    /// Whether a path that starts with `first`, written in `scope`, stays inside the workspace.
    fn is_in_workspace(&self, scope: ScopeId, first: &String) -> bool {
        if matches!(first.as_str(), "crate" | "self" | "super") {
            return true;
        }
        for outer in self.scopes.outwards(scope) {
            let entries = &self.scopes[outer].module.entries;
            if entries.iter().any(|entry| entry.name == *first) {
                return true;
            }
        }
        self.scopes
            .crates
            .iter()
            .any(|krate| krate.names.contains(first))
    }

    fn declared(
        &mut self,
        scope: ScopeId,
        path: &[String],
        fixed: usize,
        access: Access,
    ) -> Option<Target> {
        let (head, rest) = path.split_first()?;
        let module = Arc::clone(&self.scopes[scope].module);
        let all = module.entries.iter().enumerate();
        let mut named: Vec<_> = all
            .filter(|(_, item)| item.name == *head && item.access == access)
            .collect();
        // If `#[cfg]` gives several items of one name, often only one has docs.
        named.sort_by_key(|(_, entry)| entry.docs.is_empty() && !entry.kind.is_module());
        for (index, entry) in named {
            if rest.is_empty() && !self.wanted.accepts(entry) {
                continue;
            }
            if entry.kind.is_module() {
                if let Some(inner) = self.enter(Entrance::Item(scope, index))
                    && let Some(target) = self.resolve(inner, rest, fixed.saturating_sub(1))
                {
                    return Some(target);
                }
            } else if rest.is_empty() {
                return Some(Target::Entry(scope, index));
            }
        }
        None
    }

    fn imported(
        &mut self,
        scope: ScopeId,
        path: &[String],
        fixed: usize,
        step: Step,
    ) -> Option<Target> {
        let (head, rest) = path.split_first()?;
        let module = Arc::clone(&self.scopes[scope].module);
        for import in &module.imports {
            let (path, fixed) = match &import.name {
                Some(name) if name == head && step == Step::Named(import.access) => {
                    let fixed = if fixed == 0 {
                        0
                    } else {
                        import.path.len() + fixed - 1
                    };
                    ([&import.path, rest].concat(), fixed)
                }
                None if import.access != Access::Private && step == Step::Globs && fixed == 0 => {
                    ([&import.path, path].concat(), import.path.len())
                }
                _ => continue,
            };
            // In the 2015 edition, a `use` starts at the root.
            let root = self.enter(Entrance::Crate(self.scopes[scope].krate))?;
            let found = (self.resolve(scope, &path, fixed))
                .or_else(|| self.in_named_crate(&path, fixed))
                .or_else(|| self.resolve(root, &path, path.len()));
            if found.is_some() {
                return found;
            }
        }
        None
    }
}
