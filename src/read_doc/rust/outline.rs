//! One module as a list of names with their docs, which is all that is kept of its syntax tree.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{
    Attribute, Fields, ForeignItem, Ident, ImplItem, Item, TraitItem, Type, UseTree, Visibility,
};

use super::docs::{Docs, Origin, string, values_of};
use crate::files::read_text;
use crate::files::write::folder_of;
use crate::read_doc::LookupError;

/// What one module declares.
#[derive(Default)]
pub struct Module {
    pub docs: Docs,
    pub entries: Vec<Entry>,
    pub imports: Vec<Import>,
    pub impls: Vec<Impl>,
    pub calls: Vec<MacroCall>,
}

/// A call of a macro that may make items.
pub struct MacroCall {
    pub name: String,
    /// The identifiers among its arguments.
    pub words: Vec<String>,
}

/// An item, a field or a variant.
pub struct Entry {
    pub name: String,
    pub kind: Kind,
    pub access: Access,
    pub docs: Docs,
}

/// What sort of thing an entry is.
pub enum Kind {
    Inline(Arc<Module>),
    /// `mod name;`: the files that may hold it, each with the folder of its own submodules.
    External(Vec<(PathBuf, PathBuf)>),
    /// A type or a trait, with its fields, variants or methods.
    Type(Vec<Entry>),
    Function,
    Macro,
    Other,
}

impl Kind {
    pub fn is_module(&self) -> bool {
        matches!(self, Self::Inline(_) | Self::External(_))
    }

    pub fn members(&self) -> &[Entry] {
        if let Self::Type(members) = self {
            members
        } else {
            &[]
        }
    }
}

/// One leaf of a `use`.
pub struct Import {
    /// The name that it brings in. A glob has none.
    pub name: Option<String>,
    pub path: Vec<String>,
    pub access: Access,
}

/// An `impl` block: the path of its type, and its members.
pub struct Impl {
    pub target: Vec<String>,
    pub members: Vec<Entry>,
}

impl Module {
    /// Parses the file of `origin`, whose submodules are in `folder`.
    pub fn read(origin: Origin, folder: &Path) -> Result<Self, LookupError> {
        let text = read_text(origin.file)?;
        let tokens = text.parse().map_err(|error: proc_macro2::LexError| {
            let cause = "a bracket, a quote or a comment is never closed";
            LookupError::syntax(origin.file, error.span().start().line, cause)
        })?;
        if let Some(line) = too_deep(tokens) {
            return Err(LookupError::syntax(
                origin.file,
                line,
                "it nests too deeply",
            ));
        }
        let file = syn::parse_file(&text)
            .map_err(|error| LookupError::syntax(origin.file, error.span().start().line, error))?;
        let mut module = Self {
            docs: Docs::new(&file.attrs, origin),
            ..Self::default()
        };
        Outliner {
            origin,
            folder,
            path_base: folder_of(origin.file),
        }
        .add_all(&file.items, &mut module);
        Ok(module)
    }
}

/// The line at which brackets nest deeper than syn, which recurses, can safely follow.
fn too_deep(tokens: TokenStream) -> Option<usize> {
    const DEEPEST: usize = 64;
    let mut open = vec![tokens.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > DEEPEST => {
                return Some(group.span().start().line);
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

fn words_of(tokens: TokenStream) -> Vec<String> {
    let words = tokens.into_iter().flat_map(|token| match token {
        TokenTree::Ident(word) => vec![word.unraw().to_string()],
        TokenTree::Group(group) => words_of(group.stream()),
        _ => Vec::new(),
    });
    words.collect()
}

/// Turns the items of one file or inline module into entries.
#[derive(Clone, Copy)]
struct Outliner<'a> {
    origin: Origin<'a>,
    /// Where `mod name;` looks.
    folder: &'a Path,
    /// What `#[path]` is relative to.
    path_base: &'a Path,
}

impl Outliner<'_> {
    fn entry(self, name: &Ident, attrs: &[Attribute], kind: Kind) -> Entry {
        Entry {
            name: name.unraw().to_string(),
            kind,
            access: Access::Public,
            docs: Docs::new(attrs, self.origin),
        }
    }

    fn add_all(self, items: &[Item], module: &mut Module) {
        for item in items {
            self.add(item, module);
        }
    }

    fn add(self, item: &Item, module: &mut Module) {
        let (name, attrs, vis, kind) = match item {
            Item::Const(item) => (&item.ident, &item.attrs, &item.vis, Kind::Other),
            Item::Static(item) => (&item.ident, &item.attrs, &item.vis, Kind::Other),
            Item::Type(item) => (&item.ident, &item.attrs, &item.vis, Kind::Type(Vec::new())),
            Item::Fn(item) => (&item.sig.ident, &item.attrs, &item.vis, Kind::Function),
            Item::Struct(item) => (
                &item.ident,
                &item.attrs,
                &item.vis,
                self.fields(&item.fields),
            ),
            Item::Union(item) => (
                &item.ident,
                &item.attrs,
                &item.vis,
                self.fields(&Fields::Named(item.fields.clone())),
            ),
            Item::Enum(item) => {
                let variants = item
                    .variants
                    .iter()
                    .map(|v| self.entry(&v.ident, &v.attrs, self.fields(&v.fields)));
                (
                    &item.ident,
                    &item.attrs,
                    &item.vis,
                    Kind::Type(variants.collect()),
                )
            }
            Item::Trait(item) => {
                let members = item
                    .items
                    .iter()
                    .filter_map(|member| self.trait_member(member));
                (
                    &item.ident,
                    &item.attrs,
                    &item.vis,
                    Kind::Type(members.collect()),
                )
            }
            Item::Mod(item) => (&item.ident, &item.attrs, &item.vis, self.submodule(item)),
            Item::Macro(syn::ItemMacro {
                ident: Some(name),
                attrs,
                ..
            }) => {
                module.entries.push(self.entry(name, attrs, Kind::Macro));
                return;
            }
            // Macros such as `cfg_unix! { … }` hold plain items.
            Item::Macro(call) => {
                let body = call.mac.parse_body::<syn::File>();
                match (body, call.mac.path.segments.last()) {
                    (Ok(body), _) => self.add_all(&body.items, module),
                    (Err(_), Some(name)) => module.calls.push(MacroCall {
                        name: name.ident.to_string(),
                        words: words_of(call.mac.tokens.clone()),
                    }),
                    (Err(_), None) => {}
                }
                return;
            }
            Item::ForeignMod(item) => {
                return module
                    .entries
                    .extend(item.items.iter().filter_map(|item| match item {
                        ForeignItem::Fn(item) => {
                            Some(self.entry(&item.sig.ident, &item.attrs, Kind::Function))
                        }
                        ForeignItem::Static(item) => {
                            Some(self.entry(&item.ident, &item.attrs, Kind::Other))
                        }
                        _ => None,
                    }));
            }
            Item::ExternCrate(item) if item.ident != "self" => {
                let name = item
                    .rename
                    .as_ref()
                    .map_or(&item.ident, |(_, name)| name)
                    .to_string();
                let path = vec![item.ident.to_string()];
                module.imports.push(Import {
                    name: Some(name),
                    path,
                    access: Access::of(&item.vis),
                });
                return;
            }
            Item::Impl(item) => return self.add_impl(item, module),
            Item::Use(item) => {
                return add_imports(&item.tree, Vec::new(), Access::of(&item.vis), module);
            }
            _ => return,
        };
        module.entries.push(Entry {
            access: Access::of(vis),
            ..self.entry(name, attrs, kind)
        });
    }

    fn fields(self, fields: &Fields) -> Kind {
        let mut entries = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let name = match &field.ident {
                Some(name) => name.unraw().to_string(),
                None => index.to_string(),
            };
            entries.push(Entry {
                name,
                kind: Kind::Other,
                access: Access::of(&field.vis),
                docs: Docs::new(&field.attrs, self.origin),
            });
        }
        Kind::Type(entries)
    }

    fn trait_member(self, member: &TraitItem) -> Option<Entry> {
        Some(match member {
            TraitItem::Fn(item) => self.entry(&item.sig.ident, &item.attrs, Kind::Function),
            TraitItem::Const(item) => self.entry(&item.ident, &item.attrs, Kind::Other),
            TraitItem::Type(item) => self.entry(&item.ident, &item.attrs, Kind::Other),
            _ => return None,
        })
    }

    fn add_impl(self, block: &syn::ItemImpl, module: &mut Module) {
        let Type::Path(target) = &*block.self_ty else {
            return;
        };
        let members = block.items.iter().filter_map(|member| match member {
            ImplItem::Fn(item) => Some(self.entry(&item.sig.ident, &item.attrs, Kind::Function)),
            ImplItem::Const(item) => Some(self.entry(&item.ident, &item.attrs, Kind::Other)),
            ImplItem::Type(item) => Some(self.entry(&item.ident, &item.attrs, Kind::Other)),
            _ => None,
        });
        let target = target
            .path
            .segments
            .iter()
            .map(|segment| segment.ident.unraw().to_string());
        // A type's own methods come before those that it has from a trait.
        let place = if block.trait_.is_some() {
            module.impls.len()
        } else {
            0
        };
        module.impls.insert(
            place,
            Impl {
                target: target.collect(),
                members: members.collect(),
            },
        );
    }

    fn submodule(self, item: &syn::ItemMod) -> Kind {
        let path = values_of("path", &item.attrs).find_map(|value| string(value, self.origin));
        let path = path.map(|path| self.path_base.join(path));
        let folder = self.folder.join(item.ident.unraw().to_string());
        match (&item.content, path) {
            (Some((_, items)), path) => {
                let folder = path.unwrap_or(folder);
                let mut module = Module::default();
                Outliner {
                    origin: self.origin,
                    folder: &folder,
                    path_base: &folder,
                }
                .add_all(items, &mut module);
                Kind::Inline(Arc::new(module))
            }
            (None, Some(file)) => Kind::External(vec![(file.clone(), folder_of(&file).to_owned())]),
            (None, None) => {
                let files = [folder.with_added_extension("rs"), folder.join("mod.rs")];
                Kind::External(files.map(|file| (file, folder.clone())).into())
            }
        }
    }
}

/// Who can name an item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Public,
    /// `pub(crate)` and its like.
    Restricted,
    Private,
}

impl Access {
    fn of(visibility: &Visibility) -> Self {
        match visibility {
            Visibility::Inherited => Self::Private,
            Visibility::Restricted(_) => Self::Restricted,
            _ => Self::Public,
        }
    }
}

/// Adds the leaves of a `use` whose segments so far are `path`.
fn add_imports(tree: &UseTree, mut path: Vec<String>, access: Access, module: &mut Module) {
    match tree {
        UseTree::Group(group) => {
            for tree in &group.items {
                add_imports(tree, path.clone(), access, module);
            }
        }
        UseTree::Path(step) => {
            path.push(step.ident.unraw().to_string());
            add_imports(&step.tree, path, access, module);
        }
        UseTree::Glob(_) => module.imports.push(Import {
            name: None,
            path,
            access,
        }),
        UseTree::Name(leaf) => {
            push_leaf(&mut path, &leaf.ident);
            module.imports.push(Import {
                name: path.last().cloned(),
                path,
                access,
            });
        }
        UseTree::Rename(leaf) => {
            push_leaf(&mut path, &leaf.ident);
            let name = Some(leaf.rename.unraw().to_string());
            module.imports.push(Import { name, path, access });
        }
    }
}

/// In `use a::{self}`, the leaf `self` stands for the path so far.
fn push_leaf(path: &mut Vec<String>, leaf: &Ident) {
    if leaf != "self" {
        path.push(leaf.unraw().to_string());
    }
}
