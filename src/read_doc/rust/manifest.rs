//! The crates that a folder's `Cargo.toml` and its workspace speak of.

use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

use crate::files::{Glob, files, read_text};
use crate::read_doc::LookupError;

/// A package with the file that its modules start from.
pub struct Crate {
    /// The names of its package and its library, with `_` for `-`.
    pub names: Vec<String>,
    pub folder: PathBuf,
    pub root_file: PathBuf,
}

/// The crate that `folder` is in, and then the other members of its workspace.
pub fn crates(folder: &Path) -> Result<Vec<Crate>, LookupError> {
    let mut crates = Vec::new();
    let mut tops = folder
        .ancestors()
        .filter(|top| top.join("Cargo.toml").is_file())
        .peekable();
    if tops.peek().is_none() {
        crates.extend(without_manifest(folder));
    }
    for top in tops {
        let Manifest { package, members } = Manifest::read(top)?;
        crates.extend(package);
        if let Some(members) = members {
            // A broken member must not hide the docs of the others.
            crates.extend(
                members
                    .iter()
                    .filter_map(|member| Manifest::read(member).ok()?.package),
            );
            break;
        }
    }
    if crates.is_empty() {
        Err(LookupError::NoSources(folder.to_owned()))
    } else {
        Ok(crates)
    }
}

fn without_manifest(folder: &Path) -> Option<Crate> {
    let candidates =
        ["src/lib.rs", "src/main.rs", "lib.rs", "main.rs"].map(|file| folder.join(file));
    let root_file = candidates.into_iter().find(|file| file.is_file())?;
    Some(Crate {
        names: Vec::new(),
        folder: folder.to_owned(),
        root_file,
    })
}

fn section<'t, 'i>(table: &'t DeTable<'i>, name: &str) -> Option<&'t DeValue<'i>> {
    table.get(name).map(|section| section.get_ref())
}

fn string(section: Option<&DeValue>, key: &str) -> Option<String> {
    Some(section?.get(key)?.get_ref().as_str()?.to_owned())
}

/// What matters here of one `Cargo.toml`.
struct Manifest {
    package: Option<Crate>,
    members: Option<Vec<PathBuf>>,
}

impl Manifest {
    fn read(folder: &Path) -> Result<Self, LookupError> {
        let file = folder.join("Cargo.toml");
        let text = read_text(&file)?;
        let table = DeTable::parse(&text).map_err(|error| {
            let line = text[..error.span().map_or(0, |span| span.start)]
                .matches('\n')
                .count();
            LookupError::syntax(&file, line + 1, error.message())
        })?;

        let first_binary = section(table.get_ref(), "bin")
            .and_then(|all| all.get(0))
            .map(|binary| binary.get_ref());
        let roots = [
            string(section(table.get_ref(), "lib"), "path"),
            Some("src/lib.rs".into()),
            string(first_binary, "path"),
            Some("src/main.rs".into()),
        ];
        let root_file = roots
            .iter()
            .flatten()
            .map(|file| folder.join(file))
            .find(|file| file.is_file());
        let names = [
            string(section(table.get_ref(), "package"), "name"),
            string(section(table.get_ref(), "lib"), "name"),
        ];
        let package = section(table.get_ref(), "package")
            .and(root_file)
            .map(|root_file| Crate {
                names: names
                    .iter()
                    .flatten()
                    .map(|name| name.replace('-', "_"))
                    .collect(),
                folder: folder.to_owned(),
                root_file,
            });

        let members = section(table.get_ref(), "workspace").map(|workspace| {
            let patterns = workspace
                .get("members")
                .and_then(|members| members.get_ref().as_array());
            let patterns = patterns
                .into_iter()
                .flatten()
                .filter_map(|pattern| pattern.get_ref().as_str());
            // The folder goes in as `~`, so that a `[` or `*` in its own name is not a wildcard.
            let globs = patterns
                .filter_map(|pattern| Glob::with_home(&format!("~/{pattern}"), folder).ok());
            globs.flat_map(|glob| files(&glob)).collect()
        });
        Ok(Self { package, members })
    }
}
