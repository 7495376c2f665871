//! From a path to an item: through modules, re-exports and `impl` blocks, parsing files on the way.

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::docs::{Docs, Origin};
use super::manifest::{Crate, crates};
use super::outline::{Entry, Kind, Module};
use super::readme;
use crate::UnknownName;
use crate::choice::closest;
use crate::files::write::folder_of;
use crate::read_doc::LookupError;

/// Re-exports and `#[path]` can lead round in circles that never repeat a step exactly.
const LONGEST_PATH: usize = 24;

pub struct Workspace {
    crates: Vec<Crate>,
    scopes: Vec<Scope>,
    opened: HashMap<Parent, Result<ScopeId, LookupError>>,
    search: Search,
}

type ScopeId = usize;

/// What a module hangs from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Parent {
    Crate(usize),
    Entry(ScopeId, usize),
}

/// A module that has been opened.
struct Scope {
    module: Arc<Module>,
    /// With those on its `mod` line.
    docs: Docs,
    krate: usize,
    parent: Option<ScopeId>,
    file: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Module(ScopeId),
    Entry(ScopeId, usize),
}

/// The state of one lookup.
#[derive(Default)]
struct Search {
    /// `!` or `()`, if the name asks for a macro or a function.
    suffix: &'static str,
    tried: HashSet<(ScopeId, Vec<String>)>,
    /// The first file that could not be read. It is reported if the item is not found elsewhere.
    obstacle: Option<LookupError>,
}

impl Search {
    fn accepts(&self, entry: &Entry) -> bool {
        matches!((self.suffix, &entry.kind), ("", _) | ("!", Kind::Macro) | ("()", Kind::Function))
    }
}

impl Workspace {
    pub fn find(folder: &Path) -> Result<Self, LookupError> {
        Ok(Self {
            crates: crates(folder)?,
            scopes: Vec::new(),
            opened: HashMap::new(),
            search: Search::default(),
        })
    }

    pub fn docs(&mut self, name: &str) -> Result<String, LookupError> {
        let suffix = ["!", "()"].into_iter().find(|suffix| name.ends_with(suffix)).unwrap_or("");
        let segments = name[..name.len() - suffix.len()].split("::");
        let path: Vec<_> = segments.map(|s| s.trim_start_matches("r#").replace('-', "_")).collect();
        self.search = Search { suffix, ..Search::default() };
        match self.lookup(&path) {
            Some((docs, scope)) => {
                let entries = &self.scopes[scope].module.entries;
                Ok(readme::fit(&docs.text(name)?, &|name| {
                    entries.iter().any(|entry| entry.name == name)
                }))
            }
            None => Err(self.search.obstacle.take().unwrap_or_else(|| {
                let mut unknown = UnknownName::new("item", name, [""; 0]);
                unknown.closest = self.correction(&path);
                unknown.into()
            })),
        }
    }

    fn lookup(&mut self, path: &[String]) -> Option<(Docs, ScopeId)> {
        match self.target(path) {
            Some(Target::Module(scope)) => return Some((self.scopes[scope].docs.clone(), scope)),
            Some(Target::Entry(scope, index)) => {
                return Some((self.scopes[scope].module.entries[index].docs.clone(), scope));
            }
            None => {}
        }
        // A member of a type, or the field of a variant.
        let mut splits =
            (path.len().saturating_sub(2).max(1)..path.len()).rev().map(|at| path.split_at(at));
        splits
            .find_map(|(owner, members)| self.member(owner, members))
            .or_else(|| self.exported_macro(path))
    }

    /// The module or item at `path`, which may start with the name of a crate.
    fn target(&mut self, path: &[String]) -> Option<Target> {
        self.search.tried.clear();
        let in_own_crate = self.open(Parent::Crate(0)).and_then(|root| self.resolve(root, path, 0));
        let is_crate_alone = path.len() == 1 && self.search.suffix.is_empty();
        let by_crate =
            (is_crate_alone || in_own_crate.is_none()).then(|| self.in_named_crate(path, 0));
        by_crate.flatten().or(in_own_crate)
    }

    fn in_named_crate(&mut self, path: &[String], fixed: usize) -> Option<Target> {
        let (name, rest) = path.split_first()?;
        let krate = self.crates.iter().position(|krate| krate.names.contains(name))?;
        let root = self.open(Parent::Crate(krate))?;
        self.resolve(root, rest, fixed.saturating_sub(1))
    }

    /// Follows `path` from `scope`. Its first `fixed` segments are a glob's own path, and are not
    /// looked for in globs again.
    fn resolve(&mut self, scope: ScopeId, path: &[String], fixed: usize) -> Option<Target> {
        let Some((head, rest)) = path.split_first() else { return Some(Target::Module(scope)) };
        if path.len() > LONGEST_PATH || !self.search.tried.insert((scope, path.to_vec())) {
            return None;
        }
        let start = match head.as_str() {
            "crate" => self.open(Parent::Crate(self.scopes[scope].krate)),
            "super" => self.scopes[scope].parent,
            "self" => Some(scope),
            // What a module shows to the world wins over a private thing of the same name.
            _ => {
                return [true, false]
                    .into_iter()
                    .find_map(|public| self.named(scope, path, fixed, public));
            }
        };
        self.resolve(start?, rest, fixed.saturating_sub(1))
    }

    fn named(
        &mut self,
        scope: ScopeId,
        path: &[String],
        fixed: usize,
        public: bool,
    ) -> Option<Target> {
        let (head, rest) = path.split_first()?;
        let module = Arc::clone(&self.scopes[scope].module);
        let named = module
            .entries
            .iter()
            .enumerate()
            .filter(|(_, e)| e.name == *head && e.public == public);
        let mut entries: Vec<_> = named.collect();
        // Of twins under `#[cfg]`, often only one has docs.
        entries.sort_by_key(|(_, entry)| entry.docs.is_empty() && !entry.kind.is_module());
        let own = entries.into_iter().find_map(|(index, entry)| match entry.kind.is_module() {
            _ if rest.is_empty() && !self.search.accepts(entry) => None,
            true => {
                let inner = self.open(Parent::Entry(scope, index))?;
                self.resolve(inner, rest, fixed.saturating_sub(1))
            }
            false => rest.is_empty().then_some(Target::Entry(scope, index)),
        });
        own.or_else(|| {
            module.imports.iter().find_map(|import| {
                let (path, fixed) = match &import.name {
                    Some(name) if name == head && import.public == public => {
                        let fixed = if fixed == 0 { 0 } else { import.path.len() + fixed - 1 };
                        ([&import.path, rest].concat(), fixed)
                    }
                    // Globs come last of all, since each costs a file.
                    None if import.public && !public && fixed == 0 => {
                        ([&import.path, path].concat(), import.path.len())
                    }
                    _ => return None,
                };
                // In the 2015 edition, a `use` starts at the root.
                let root = self.open(Parent::Crate(self.scopes[scope].krate))?;
                (self.resolve(scope, &path, fixed))
                    .or_else(|| self.in_named_crate(&path, fixed))
                    .or_else(|| self.resolve(root, &path, path.len()))
            })
        })
    }

    fn open(&mut self, parent: Parent) -> Option<ScopeId> {
        let opened = self.opened.get(&parent).cloned().unwrap_or_else(|| {
            self.scopes.push(self.read(parent)?);
            Ok(self.scopes.len() - 1)
        });
        self.opened.insert(parent, opened.clone());
        opened.map_err(|error| self.search.obstacle.get_or_insert(error)).ok()
    }

    fn read(&self, parent: Parent) -> Result<Scope, LookupError> {
        let (outer, index) = match parent {
            Parent::Entry(outer, index) => (outer, index),
            Parent::Crate(krate) => {
                let Crate { folder, root_file: file, .. } = &self.crates[krate];
                let module =
                    Arc::new(Module::read(Origin { file, package: folder }, folder_of(file))?);
                return Ok(Scope {
                    docs: module.docs.clone(),
                    module,
                    krate,
                    parent: None,
                    file: file.clone(),
                });
            }
        };
        let Scope { module, krate, file, .. } = &self.scopes[outer];
        let entry = &module.entries[index];
        let (module, file) = match &entry.kind {
            Kind::External(places) => {
                let (file, folder) =
                    places.iter().find(|(file, _)| file.is_file()).unwrap_or(&places[0]);
                let file = file.canonicalize().unwrap_or_else(|_| file.clone());
                let mut ancestors =
                    std::iter::successors(Some(outer), |&scope| self.scopes[scope].parent);
                if ancestors.any(|scope| self.scopes[scope].file == file) {
                    return Err(LookupError::BadSource(format!(
                        "{} includes itself",
                        file.display()
                    )));
                }
                let origin = Origin { file: &file, package: &self.crates[*krate].folder };
                (Arc::new(Module::read(origin, folder)?), file)
            }
            Kind::Inline(module) => (Arc::clone(module), file.clone()),
            _ => (Arc::default(), file.clone()),
        };
        Ok(Scope {
            docs: entry.docs.followed_by(&module.docs),
            module,
            krate: *krate,
            parent: Some(outer),
            file,
        })
    }

    /// Visits a crate's modules until `visit` finds something: `start` and those below it first.
    fn search_crate<T>(
        &mut self,
        start: ScopeId,
        mut visit: impl FnMut(&mut Self, ScopeId, &Module) -> Option<T>,
    ) -> Option<T> {
        let mut visited = HashSet::new();
        let tops: Vec<_> =
            std::iter::successors(Some(start), |&scope| self.scopes[scope].parent).collect();
        for top in tops {
            let mut queue = VecDeque::from([Ok(top)]);
            while let Some(next) = queue.pop_front() {
                let Some(scope) = next
                    .map_or_else(|parent| self.open(parent), Some)
                    .filter(|&s| visited.insert(s))
                else {
                    continue;
                };
                let module = Arc::clone(&self.scopes[scope].module);
                if let Some(found) = visit(self, scope, &module) {
                    return Some(found);
                }
                let children =
                    module.entries.iter().enumerate().filter(|(_, entry)| entry.kind.is_module());
                queue.extend(children.map(|(index, _)| Err(Parent::Entry(scope, index))));
            }
        }
        None
    }

    fn member(&mut self, owner: &[String], path: &[String]) -> Option<(Docs, ScopeId)> {
        let suffix = std::mem::take(&mut self.search.suffix);
        let target = self.target(owner);
        let wanted = Search { suffix, ..Search::default() };
        let find = |members: &[Entry]| {
            let mut fitting = members.iter().filter(|member| member.name == path[0]);
            match &path[1..] {
                [] => fitting
                    .filter(|m| wanted.accepts(m))
                    .min_by_key(|m| m.docs.is_empty())
                    .map(|m| (m.docs.clone(), m.public)),
                [field, ..] => fitting
                    .next()?
                    .kind
                    .members()
                    .iter()
                    .find(|f| f.name == *field)
                    .map(|f| (f.docs.clone(), true)),
            }
        };
        let found = target.and_then(|target| {
            let Target::Entry(home, index) = target else { return None };
            let module = Arc::clone(&self.scopes[home].module);
            let owner = &module.entries[index];
            let own = find(owner.kind.members());
            // A private field gives way to the method of the same name.
            if own.as_ref().is_some_and(|(docs, public)| *public && !docs.is_empty()) {
                return own.map(|(docs, _)| (docs, home));
            }
            let from_impl = self.search_crate(home, |this, scope, module| {
                let blocks =
                    module.impls.iter().filter(|block| block.target.last() == Some(&owner.name));
                let found = blocks.filter_map(|block| Some((block, find(&block.members)?.0))).find(
                    |(block, _)| {
                        this.search.tried.clear();
                        this.resolve(scope, &block.target, 0).is_none_or(|other| other == target)
                    },
                );
                // With a field to fall back on, the other files are not worth parsing.
                found.map(|(_, docs)| Some((docs, scope))).or(own.as_ref().map(|_| None))
            });
            from_impl.flatten().or(own.map(|(docs, _)| (docs, home)))
        });
        self.search.suffix = suffix;
        found
    }

    /// `#[macro_export]` puts a macro at the root, wherever it is written.
    fn exported_macro(&mut self, path: &[String]) -> Option<(Docs, ScopeId)> {
        let (name, krate) = path.split_last()?;
        let suffix = std::mem::take(&mut self.search.suffix);
        let root = self.target(krate).filter(|_| suffix != "()");
        let Some(Target::Module(root)) = root else { return None };
        self.scopes[root].parent.is_none().then_some(())?;
        // A broken file that is met only on this last resort says nothing about a misspelt name.
        let obstacle = self.search.obstacle.clone();
        let found = self.search_crate(root, |_, scope, module| {
            let is_it = |entry: &&Entry| entry.name == *name && matches!(entry.kind, Kind::Macro);
            module.entries.iter().find(is_it).map(|entry| (entry.docs.clone(), scope))
        });
        self.search.obstacle = obstacle;
        found
    }

    /// `path`, with its first unknown segment replaced by the closest name in that place.
    fn correction(&mut self, path: &[String]) -> Option<String> {
        self.search.suffix = "";
        let (known, target) =
            (0..path.len()).rev().find_map(|known| Some((known, self.target(&path[..known])?)))?;
        let (Target::Module(scope) | Target::Entry(scope, _)) = target;
        let module = &self.scopes[scope].module;
        let names: Vec<_> = match target {
            Target::Module(_) => {
                let crates =
                    self.crates.iter().flat_map(|krate| &krate.names).filter(|_| known == 0);
                let imports = module
                    .imports
                    .iter()
                    .filter(|import| import.public)
                    .flat_map(|import| &import.name);
                module
                    .entries
                    .iter()
                    .map(|entry| &entry.name)
                    .chain(imports)
                    .chain(crates)
                    .collect()
            }
            Target::Entry(_, index) => {
                let owner = &module.entries[index];
                let blocks = self.scopes.iter().flat_map(|scope| &scope.module.impls);
                let methods = blocks
                    .filter(|b| b.target.last() == Some(&owner.name))
                    .flat_map(|b| &b.members);
                owner.kind.members().iter().chain(methods).map(|member| &member.name).collect()
            }
        };
        let mut path = path.to_vec();
        path[known] = closest(&path[known], names).filter(|name| *name != path[known])?;
        Some(path.join("::"))
    }
}
