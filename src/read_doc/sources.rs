//! The docs of a project's items, by name and in either language.

use std::path::{Path, PathBuf};

use super::item_docs::ItemDocs;
use super::{elixir, rust};
use crate::UnknownName;

/// The sources of one project. Each file is read when an item needs it, and only once.
pub struct Sources {
    folder: PathBuf,
    rust: Option<rust::Workspace>,
    elixir: Option<elixir::Project>,
}

/// Why an item's docs could not be found or read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LookupError {
    /// No item has the name.
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    /// The item has no docs, or hides them with `@doc false`.
    #[error("`{0}` has no documentation")]
    Undocumented(String),
    /// Only a compiler could tell the item's docs.
    #[error("the docs of `{0}` are computed, and cannot be read from the source")]
    Computed(String),
    /// The item is re-exported from a crate whose sources are not in the project.
    #[error("`{item}` is re-exported from the dependency `{dependency}`, whose source is not read")]
    #[non_exhaustive]
    Foreign {
        /// The name that was asked for.
        item: String,
        /// The crate that it comes from.
        dependency: String,
    },
    /// The item exists only once a macro has been expanded.
    #[error("`{item}` is made by the macro `{maker}!`, and macros are not expanded")]
    #[non_exhaustive]
    MadeByMacro {
        /// The name that was asked for.
        item: String,
        /// The macro's name.
        maker: String,
    },
    /// A file on the way to the item cannot be read or parsed. The text names it, and the cause.
    #[error("{0}")]
    BadSource(String),
    /// The folder holds no project.
    #[error("no Rust or Elixir sources at {}; name their folder with --source", .0.display())]
    NoSources(PathBuf),
}

impl LookupError {
    pub(super) fn syntax(file: &Path, line: usize, cause: impl std::fmt::Display) -> Self {
        Self::BadSource(format!("{}:{line} does not parse: {cause}", file.display()))
    }
}

impl From<crate::files::Error> for LookupError {
    fn from(error: crate::files::Error) -> Self {
        Self::BadSource(error.to_string())
    }
}

impl Sources {
    /// The project in `folder`, or the one that `folder` is part of.
    pub fn new(folder: impl AsRef<Path>) -> Self {
        let folder = folder.as_ref();
        let folder = dunce::canonicalize(folder).unwrap_or_else(|_| folder.to_owned());
        Self {
            folder,
            rust: None,
            elixir: None,
        }
    }

    /// The docs of an item as Markdown that is fit for a README.
    ///
    /// Rust names are paths: `crate`, `module::Type::method`, `my_crate::name!`. Elixir names are
    /// `My.Module` and `My.Module.fun`, with an optional `/arity`, and with `t:` or `c:` in front
    /// to pick a type or a callback.
    pub fn docs(&mut self, name: &str) -> Result<String, LookupError> {
        self.item_docs(name).map(|docs| docs.text)
    }

    pub(super) fn item_docs(&mut self, name: &str) -> Result<ItemDocs, LookupError> {
        let ItemDocs {
            text: docs,
            left_out,
        } = if name.contains("::") {
            self.rust_docs(name)?
        } else if name.contains('.') {
            self.elixir_docs(name)?
        } else {
            self.docs_in_either_language(name)?
        };
        let first = docs.find(|c: char| !c.is_whitespace());
        let first = first.ok_or_else(|| LookupError::Undocumented(name.to_owned()))?;
        let start = docs[..first].rfind('\n').map_or(0, |at| at + 1);
        Ok(ItemDocs {
            text: docs[start..].trim_end().to_owned(),
            left_out,
        })
    }

    /// Tries Rust first. If both fail, the error is that of the language which came closer.
    fn docs_in_either_language(&mut self, name: &str) -> Result<ItemDocs, LookupError> {
        let rust_error = match self.rust_docs(name) {
            Ok(docs) => return Ok(docs),
            Err(error) => error,
        };
        self.elixir_docs(name)
            .map_err(|elixir_error| match (&rust_error, &elixir_error) {
                (LookupError::NoSources(_), _) => elixir_error,
                (_, LookupError::NoSources(_)) => rust_error,
                (LookupError::Unknown(UnknownName { closest: None, .. }), _) => elixir_error,
                _ => rust_error,
            })
    }

    fn rust_docs(&mut self, name: &str) -> Result<ItemDocs, LookupError> {
        let workspace = match self.rust.take() {
            Some(workspace) => workspace,
            None => rust::Workspace::find(&self.folder)?,
        };
        self.rust.insert(workspace).docs(name)
    }

    fn elixir_docs(&mut self, name: &str) -> Result<ItemDocs, LookupError> {
        let project = self
            .elixir
            .get_or_insert_with(|| elixir::Project::read(&self.folder));
        Ok(ItemDocs {
            text: project.docs(name)?,
            left_out: Vec::new(),
        })
    }
}

impl std::fmt::Debug for Sources {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Sources")
            .field("folder", &self.folder)
            .finish_non_exhaustive()
    }
}
