//! The modules of a workspace's crates. Each is parsed when it is first entered, and only once.

use std::collections::HashMap;
use std::ops::Index;
use std::path::PathBuf;
use std::sync::Arc;

use super::docs::{Docs, Origin};
use super::manifest::Crate;
use super::outline::{Access, Kind, Module};
use crate::files::write::folder_of;
use crate::read_doc::LookupError;

/// The number of a module that has been entered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ScopeId(usize);

/// The way into a module.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entrance {
    /// The root of the crate with this number.
    Crate(usize),
    /// The `mod` item with this number in a module.
    Item(ScopeId, usize),
}

/// A module that has been entered.
pub struct Scope {
    pub module: Arc<Module>,
    /// With those on its `mod` line.
    pub docs: Docs,
    pub access: Access,
    pub krate: usize,
    pub parent: Option<ScopeId>,
    file: PathBuf,
}

/// The crates, and those of their modules that have been entered.
pub struct Scopes {
    pub crates: Vec<Crate>,
    all: Vec<Scope>,
    entered: HashMap<Entrance, Result<ScopeId, LookupError>>,
}

impl Index<ScopeId> for Scopes {
    type Output = Scope;

    fn index(&self, ScopeId(index): ScopeId) -> &Scope {
        &self.all[index]
    }
}

impl Scopes {
    pub fn new(crates: Vec<Crate>) -> Self {
        Self {
            crates,
            all: Vec::new(),
            entered: HashMap::new(),
        }
    }

    pub fn enter(&mut self, entrance: Entrance) -> Result<ScopeId, LookupError> {
        if let Some(known) = self.entered.get(&entrance) {
            return known.clone();
        }
        let read = match entrance {
            Entrance::Crate(krate) => self.read_root(krate),
            Entrance::Item(outer, index) => self.read_inner(outer, index),
        };
        let entered = read.map(|scope| {
            self.all.push(scope);
            ScopeId(self.all.len() - 1)
        });
        self.entered.insert(entrance, entered.clone());
        entered
    }

    /// The modules that have been entered so far.
    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        self.all.iter().map(|scope| &*scope.module)
    }

    /// `scope`, and the modules around it up to the crate's root.
    pub fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    fn read_root(&self, krate: usize) -> Result<Scope, LookupError> {
        let Crate {
            folder,
            root_file: file,
            ..
        } = &self.crates[krate];
        let module = Arc::new(Module::read(
            Origin {
                file,
                package: folder,
            },
            folder_of(file),
        )?);
        Ok(Scope {
            docs: module.docs.clone(),
            access: Access::Public,
            module,
            krate,
            parent: None,
            file: file.clone(),
        })
    }

    fn read_inner(&self, outer: ScopeId, index: usize) -> Result<Scope, LookupError> {
        let Scope {
            module,
            krate,
            file,
            ..
        } = &self[outer];
        let entry = &module.entries[index];
        let (module, file) = match &entry.kind {
            Kind::External(places) => {
                let existing = places.iter().find(|(file, _)| file.is_file());
                let (file, folder) = existing.unwrap_or(&places[0]);
                let file = dunce::canonicalize(file).unwrap_or_else(|_| file.clone());
                if self.outwards(outer).any(|scope| self[scope].file == file) {
                    let cause = format!("{} includes itself", file.display());
                    return Err(LookupError::BadSource(cause));
                }
                let origin = Origin {
                    file: &file,
                    package: &self.crates[*krate].folder,
                };
                (Arc::new(Module::read(origin, folder)?), file)
            }
            Kind::Inline(module) => (Arc::clone(module), file.clone()),
            _ => (Arc::default(), file.clone()),
        };
        let docs = entry.docs.followed_by(&module.docs);
        Ok(Scope {
            docs,
            access: entry.access,
            module,
            krate: *krate,
            parent: Some(outer),
            file,
        })
    }
}
