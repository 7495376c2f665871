//! The items that a module path cannot reach: fields, variants, members of `impl` blocks, and exported macros.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use super::docs::Docs;
use super::outline::{Access, Entry, Module};
use super::resolve::{Search, Target, Wanted};
use super::scopes::{Entrance, ScopeId};

/// Docs, and the module in which they are written.
pub type ScopedDocs = (Docs, ScopeId);

/// The member at `path` among `members`. If `#[cfg]` gives several of one name, often only one has docs.
fn find<'a>(members: &'a [Entry], path: &[String], wanted: Wanted) -> Option<&'a Entry> {
    let (name, rest) = path.split_first()?;
    let mut named = members.iter().filter(|member| member.name == *name);
    if !rest.is_empty() {
        return find(named.next()?.kind.members(), rest, wanted);
    }
    named
        .filter(|member| wanted.accepts(member))
        .min_by_key(|member| member.docs.is_empty())
}

impl Search<'_> {
    /// The member at `path` of the type at `owner`.
    pub fn member(
        &mut self,
        owner: &[String],
        path: &[String],
        wanted: Wanted,
    ) -> Option<ScopedDocs> {
        let target @ Target::Entry(home, index) = self.target(owner, Wanted::Anything)? else {
            return None;
        };
        let module = Arc::clone(&self.scopes[home].module);
        let owner = &module.entries[index];
        let in_impls = |search: &mut Self, scope, module: &Module| {
            for block in &module.impls {
                if block.target.last() != Some(&owner.name) {
                    continue;
                }
                let Some(member) = find(&block.members, path, wanted) else {
                    continue;
                };
                // Another type may have the same name.
                let implemented = search.target_from(scope, &block.target, Wanted::Anything);
                if implemented.is_none_or(|implemented| implemented == target) {
                    return Some((member.docs.clone(), scope));
                }
            }
            None
        };
        match find(owner.kind.members(), path, wanted) {
            Some(field) if field.access != Access::Private && !field.docs.is_empty() => {
                Some((field.docs.clone(), home))
            }
            // A private field gives way to a method of its name, but only in the same file.
            Some(field) => in_impls(self, home, &module).or(Some((field.docs.clone(), home))),
            None => self.through_crate(home, in_impls),
        }
    }

    /// `#[macro_export]` puts a macro at the root, wherever it is written.
    pub fn exported_macro(&mut self, path: &[String]) -> Option<ScopedDocs> {
        let (name, krate) = path.split_last()?;
        let Target::Module(root) = self.target(krate, Wanted::Anything)? else {
            return None;
        };
        if self.scopes[root].parent.is_some() {
            return None;
        }
        // A broken file that is met only on this last resort says nothing about a misspelt name.
        Search::new(self.scopes).through_crate(root, |_, scope, module| {
            let found = find(&module.entries, std::slice::from_ref(name), Wanted::Macro)?;
            Some((found.docs.clone(), scope))
        })
    }

    /// Visits a crate's modules until `visit` finds something: `start` and those below it first.
    fn through_crate(
        &mut self,
        start: ScopeId,
        mut visit: impl FnMut(&mut Self, ScopeId, &Module) -> Option<ScopedDocs>,
    ) -> Option<ScopedDocs> {
        let mut visited = HashSet::new();
        let mut tops = self.scopes.outwards(start).collect::<Vec<_>>().into_iter();
        let mut entrances = VecDeque::new();
        loop {
            let next = match entrances.pop_front() {
                Some(entrance) => self.enter(entrance),
                None => Some(tops.next()?),
            };
            let Some(scope) = next.filter(|&scope| visited.insert(scope)) else {
                continue;
            };
            let module = Arc::clone(&self.scopes[scope].module);
            if let Some(found) = visit(self, scope, &module) {
                return Some(found);
            }
            let inner = (0..module.entries.len()).filter(|&at| module.entries[at].kind.is_module());
            entrances.extend(inner.map(|at| Entrance::Item(scope, at)));
        }
    }
}
