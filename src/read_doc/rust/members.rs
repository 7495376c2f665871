//! What no path leads to: fields, variants, the members of `impl` blocks, and exported macros.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use super::docs::Docs;
use super::outline::{Access, Entry, Module};
use super::resolve::{Search, Target, Wanted};
use super::scopes::{Door, ScopeId};

/// Docs, and the module in which they are written.
pub type Found = (Docs, ScopeId);

/// The member at `path` among `members`. Of twins under `#[cfg]`, often only one has docs.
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
    pub fn member(&mut self, owner: &[String], path: &[String], wanted: Wanted) -> Option<Found> {
        let target @ Target::Entry(home, index) = self.target(owner, Wanted::Anything)? else {
            return None;
        };
        let module = Arc::clone(&self.scopes[home].module);
        let owner = &module.entries[index];
        let in_impls = |search: &mut Self, scope, module: &Module| {
            let mut blocks = module
                .impls
                .iter()
                .filter(|b| b.target.last() == Some(&owner.name));
            blocks.find_map(|block| {
                let member = find(&block.members, path, wanted)?;
                // Another type may have the same name.
                let implemented = search.target_from(scope, &block.target, Wanted::Anything);
                implemented
                    .is_none_or(|name| name == target)
                    .then(|| (member.docs.clone(), scope))
            })
        };
        match find(owner.kind.members(), path, wanted) {
            Some(own) if own.access != Access::Private && !own.docs.is_empty() => {
                Some((own.docs.clone(), home))
            }
            // A private field gives way to a method of its name, but only in the same file.
            Some(own) => in_impls(self, home, &module).or(Some((own.docs.clone(), home))),
            None => self.through_crate(home, in_impls),
        }
    }

    /// `#[macro_export]` puts a macro at the root, wherever it is written.
    pub fn exported_macro(&mut self, path: &[String]) -> Option<Found> {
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
        mut visit: impl FnMut(&mut Self, ScopeId, &Module) -> Option<Found>,
    ) -> Option<Found> {
        let mut visited = HashSet::new();
        let mut tops = self.scopes.outwards(start).collect::<Vec<_>>().into_iter();
        let mut doors = VecDeque::new();
        loop {
            let next = match doors.pop_front() {
                Some(door) => self.enter(door),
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
            doors.extend(inner.map(|at| Door::Item(scope, at)));
        }
    }
}
