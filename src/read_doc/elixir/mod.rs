//! Docs from Elixir sources. A module may be in any file, so all of a project's files are read.

mod lexer;
mod outline;

use std::path::{Path, PathBuf};

use outline::{Docs, Item, Kind};

use super::LookupError;
use crate::UnknownName;
use crate::files::read_text;

/// The documented items of a project's Elixir files.
pub struct Project {
    folder: PathBuf,
    has_files: bool,
    items: Vec<Item>,
    /// Each file that could not be read, with its text if it has one.
    broken: Vec<(LookupError, String)>,
}

fn is_source(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension == "ex" || extension == "exs")
        && path.is_file()
}

impl Project {
    pub fn read(folder: &Path) -> Self {
        let top = folder
            .ancestors()
            .find(|top| top.join("mix.exs").is_file())
            .unwrap_or(folder);
        let mut walk = ignore::WalkBuilder::new(top);
        walk.filter_entry(|entry| {
            !["_build", "deps", "node_modules", "target"]
                .iter()
                .any(|name| entry.file_name() == *name)
        });
        let mut files: Vec<_> = walk
            .build()
            .flatten()
            .map(|entry| entry.into_path())
            .filter(|path| is_source(path))
            .collect();
        files.sort();

        let (folder, has_files) = (folder.to_owned(), !files.is_empty());
        let mut project = Self {
            folder,
            has_files,
            items: Vec::new(),
            broken: Vec::new(),
        };
        for file in files {
            match read_text(&file).map(|text| (outline::items(&text), text)) {
                Ok((Ok(items), _)) => project.items.extend(items),
                Ok((Err(error), text)) => {
                    let line = 1 + text[..error.at].matches('\n').count();
                    project
                        .broken
                        .push((LookupError::syntax(&file, line, error.cause), text));
                }
                Err(error) => project.broken.push((error.into(), String::new())),
            }
        }
        project
    }

    pub fn docs(&self, wanted: &str) -> Result<String, LookupError> {
        let (kind, name) = match wanted.split_once(':') {
            Some(("t", name)) => (Some(Kind::Type), name),
            Some(("c", name)) => (Some(Kind::Callback), name),
            _ => (None, wanted),
        };
        let with_arity = name
            .rsplit_once('/')
            .and_then(|(name, arity)| Some((name, Some(arity.parse().ok()?))));
        let (name, arity) = with_arity.unwrap_or((name, None));
        let fitting = self.items.iter().filter(|item| {
            item.name == name
                && kind.is_none_or(|kind| kind == item.kind)
                && arity.is_none_or(|arity| item.arities.contains(&arity))
        });
        // Only the first clause of a function has its docs.
        let best = fitting.min_by_key(|item| (item.docs == Docs::None, item.kind));
        match best.map(|item| &item.docs) {
            Some(Docs::Text(text)) => Ok(text.clone()),
            Some(Docs::Computed) => Err(LookupError::Computed(wanted.to_owned())),
            Some(Docs::None) => Err(LookupError::Undocumented(wanted.to_owned())),
            None => Err(self.explain_absence(wanted, name, arity)),
        }
    }

    fn explain_absence(&self, wanted: &str, name: &str, arity: Option<usize>) -> LookupError {
        let module = name
            .rsplit('.')
            .find(|part| part.starts_with(char::is_uppercase))
            .unwrap_or(name);
        let suspect = self
            .broken
            .iter()
            .find(|(_, text)| text.is_empty() || text.contains(module));
        if let Some((error, _)) = suspect {
            return error.clone();
        }
        if !self.has_files {
            return LookupError::NoSources(self.folder.clone());
        }
        let known = self.items.iter().map(|item| {
            if arity.is_some() && item.kind != Kind::Module {
                format!("{}/{}", item.name, item.arities.end())
            } else {
                item.name.clone()
            }
        });
        UnknownName::new("item", wanted, known).into()
    }
}
