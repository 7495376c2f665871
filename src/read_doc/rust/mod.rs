//! Docs from Rust sources. Only the files on the way to an item are parsed.

mod docs;
mod manifest;
mod members;
mod outline;
mod readme;
mod resolve;
mod scopes;

use std::path::Path;

use members::ScopedDocs;
use outline::Access;
use resolve::{Absence, Search, Target, Wanted};
use scopes::Scopes;

use super::LookupError;
use super::item_docs::ItemDocs;
use crate::UnknownName;
use crate::choice::closest;

/// The crates of a project, as far as they have been read.
pub struct Workspace(Scopes);

impl Workspace {
    pub fn find(folder: &Path) -> Result<Self, LookupError> {
        manifest::crates(folder).map(Scopes::new).map(Self)
    }

    pub fn docs(&mut self, name: &str) -> Result<ItemDocs, LookupError> {
        let (path, wanted) = match (name.strip_suffix('!'), name.strip_suffix("()")) {
            (Some(path), _) => (path, Wanted::Macro),
            (_, Some(path)) => (path, Wanted::Function),
            _ => (name, Wanted::Anything),
        };
        let path: Vec<_> = path
            .split("::")
            .map(|segment| segment.trim_start_matches("r#").replace('-', "_"))
            .collect();
        let mut search = Search::new(&mut self.0);
        let Some((docs, scope)) = lookup(&mut search, &path, wanted) else {
            return Err(why_not_found(&mut search, name, path));
        };
        let entries = &self.0[scope].module.entries;
        let text = readme::fit(&docs.text(name)?, &|name| {
            entries.iter().any(|entry| entry.name == name)
        });
        Ok(ItemDocs {
            text,
            left_out: docs.computed(),
        })
    }
}

fn why_not_found(search: &mut Search, name: &str, path: Vec<String>) -> LookupError {
    let item = name.to_owned();
    match (search.obstacle.take(), search.absence.take()) {
        (Some(obstacle), _) => obstacle,
        (_, Some(Absence::Dependency(dependency))) => LookupError::Foreign { item, dependency },
        (_, Some(Absence::Macro(maker))) => LookupError::MadeByMacro { item, maker },
        (None, None) => {
            let mut unknown = UnknownName::new("item", name, [""; 0]);
            unknown.closest = correction(search, path);
            unknown.into()
        }
    }
}

fn lookup(search: &mut Search, path: &[String], wanted: Wanted) -> Option<ScopedDocs> {
    match search.target(path, wanted) {
        Some(Target::Module(scope)) => {
            // An exported macro is public, and so wins over a private module of its name.
            let is_hidden = search.scopes[scope].access != Access::Public;
            let exported = if is_hidden {
                search.exported_macro(path)
            } else {
                None
            };
            exported.or_else(|| Some((search.scopes[scope].docs.clone(), scope)))
        }
        Some(Target::Entry(scope, index)) => Some((
            search.scopes[scope].module.entries[index].docs.clone(),
            scope,
        )),
        None => {
            // The last segment may be a member, or the last two a variant and its field.
            let mut splits = (1..path.len()).rev().take(2).map(|at| path.split_at(at));
            let member = splits.find_map(|(owner, members)| search.member(owner, members, wanted));
            if member.is_some() || wanted == Wanted::Function {
                return member;
            }
            search.exported_macro(path)
        }
    }
}

/// `path`, with its first unknown segment replaced by the closest name in that place.
fn correction(search: &mut Search, mut path: Vec<String>) -> Option<String> {
    let (known, target) = (0..path.len())
        .rev()
        .find_map(|known| Some((known, search.target(&path[..known], Wanted::Anything)?)))?;
    let scopes = &*search.scopes;
    let names: Vec<_> = match target {
        Target::Module(scope) => {
            let module = &scopes[scope].module;
            let imports = module
                .imports
                .iter()
                .filter(|import| import.access != Access::Private);
            let crates = if known == 0 { &scopes.crates[..] } else { &[] };
            let entries = module.entries.iter().map(|entry| &entry.name);
            entries
                .chain(imports.flat_map(|import| &import.name))
                .chain(crates.iter().flat_map(|krate| &krate.names))
                .collect()
        }
        Target::Entry(scope, index) => {
            let owner = &scopes[scope].module.entries[index];
            let blocks = scopes.modules().flat_map(|module| &module.impls);
            let own_blocks = blocks.filter(|block| block.target.last() == Some(&owner.name));
            let methods = own_blocks.flat_map(|block| &block.members);
            owner
                .kind
                .members()
                .iter()
                .chain(methods)
                .map(|member| &member.name)
                .collect()
        }
    };
    path[known] = closest(&path[known], names).filter(|name| *name != path[known])?;
    Some(path.join("::"))
}
