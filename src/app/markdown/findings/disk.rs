//! The files that links lead to. Each folder is listed once.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use foldhash::{HashMap, HashSet};
use ignore::gitignore::Gitignore;

use super::memo::Memo;
use super::names::Names;
use crate::choice::closest;
use crate::files::write::folder_of;
use crate::path::basename_without_ext;

/// What is known of the disk during one check.
#[derive(Default)]
pub struct Disk {
    folders: Memo<Listing>,
    real_folders: Memo<PathBuf>,
    ignore_files: Memo<Gitignore>,
}

/// The entries of a folder. There are none if it cannot be listed.
#[derive(Default)]
pub struct Listing {
    names: HashSet<OsString>,
    pub folders: Vec<PathBuf>,
    /// The symbolic links that lead nowhere. They are not among the names.
    dangling: HashSet<OsString>,
    /// Only a name that is not there needs these.
    stems: OnceLock<Stems>,
}

/// The names of a folder without their extensions, which would make any two short names similar.
struct Stems {
    sorted: Names,
    /// The names that have each stem, which is in lower case here.
    names: HashMap<String, Vec<String>>,
}

/// What a path leads to.
pub enum Lookup {
    Found(PathBuf),
    Missing(Missing),
    /// It goes through a folder that cannot be listed, or that is empty as a submodule may be.
    Unknown,
}

/// The part of a path that is not there.
pub struct Missing {
    pub name: String,
    folder: PathBuf,
    /// What follows it in the path.
    rest: PathBuf,
}

impl Missing {
    pub fn is_a_folder(&self) -> bool {
        self.rest.components().next().is_some()
    }
}

/// Why a name is not there.
pub enum Cause {
    Absent,
    Dangling,
    /// It is there in this letter case.
    OtherCase(String),
}

fn stem_of(name: &str) -> String {
    basename_without_ext(name).to_string_lossy().to_lowercase()
}

impl Listing {
    fn of(folder: &Path) -> Self {
        let mut listing = Self::default();
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            match entry.file_type() {
                Ok(kind) if kind.is_symlink() && !entry.path().exists() => {
                    listing.dangling.insert(entry.file_name());
                    continue;
                }
                Ok(kind) if kind.is_dir() => listing.folders.push(entry.path()),
                _ => {}
            }
            listing.names.insert(entry.file_name());
        }
        listing.folders.sort();
        listing
    }

    pub fn has(&self, name: impl AsRef<OsStr>) -> bool {
        self.names.contains(name.as_ref())
    }

    fn stems(&self) -> &Stems {
        self.stems.get_or_init(|| {
            let mut all: Vec<_> = self
                .names
                .iter()
                .map(|name| name.to_string_lossy())
                .collect();
            all.sort();
            let mut names = HashMap::<_, Vec<_>>::default();
            for name in all {
                names.entry(stem_of(&name)).or_default().push(name.into());
            }
            Stems {
                sorted: Names::new(names.keys().cloned().collect()),
                names,
            }
        })
    }

    fn in_other_case(&self, name: &str) -> Option<String> {
        let mut names = self.stems().names.get(&stem_of(name))?.iter();
        names
            .find(|listed| unicase::eq(listed.as_str(), name))
            .cloned()
    }

    fn closest(&self, name: &str) -> Option<String> {
        let with_extension = format!("{name}.md");
        if self.has(&with_extension) {
            return Some(with_extension);
        }
        let stems = self.stems();
        let stem = stems.sorted.closest(&stem_of(name))?;
        closest(name, &stems.names[&stem])
    }
}

impl Disk {
    pub fn listing(&self, folder: &Path) -> Arc<Listing> {
        self.folders.get(folder, || Listing::of(folder))
    }

    /// A document's absolute path. A symbolic link stays one, since links start from both of its ends.
    pub fn whole_path(&self, document: &Path) -> PathBuf {
        let folder = folder_of(document);
        let real = self
            .real_folders
            .get(folder, || dunce::canonicalize(folder).unwrap_or_default());
        real.join(document.file_name().unwrap_or_default())
    }

    /// Follows `path` from `folder`, name by name, as a server does that minds the letter case.
    pub fn look_up(&self, folder: &Path, path: &Path) -> Lookup {
        let mut place = folder.to_owned();
        let mut components = without_detours(path).into_iter();
        while let Some(component) = components.next() {
            let Component::Normal(name) = component else {
                place.pop();
                continue;
            };
            let listing = self.listing(&place);
            if listing.has(name) || is_spelt_otherwise(&listing, &place, name) {
                place.push(name);
                continue;
            }
            if listing.names.is_empty() && listing.dangling.is_empty() && !place.is_file() {
                return Lookup::Unknown;
            }
            return Lookup::Missing(Missing {
                name: name.to_string_lossy().into_owned(),
                folder: place,
                rest: components.collect(),
            });
        }
        Lookup::Found(place)
    }

    /// Where `path` leads from `folder`, if that certainly exists.
    pub fn find(&self, folder: &Path, path: &str) -> Option<PathBuf> {
        match self.look_up(folder, Path::new(path)) {
            Lookup::Found(found) => Some(found),
            Lookup::Missing(_) | Lookup::Unknown => None,
        }
    }

    pub fn cause(&self, missing: &Missing) -> Cause {
        let listing = self.listing(&missing.folder);
        if listing.dangling.contains(OsStr::new(&missing.name)) {
            return Cause::Dangling;
        }
        let name = listing.in_other_case(&missing.name);
        name.map_or(Cause::Absent, Cause::OtherCase)
    }

    /// The name that is closest to a missing one, if the rest of the path goes on from there.
    pub fn closest(&self, missing: &Missing) -> Option<String> {
        let name = self.listing(&missing.folder).closest(&missing.name)?;
        match self.look_up(&missing.folder.join(&name), &missing.rest) {
            Lookup::Found(_) => Some(name),
            Lookup::Missing(_) | Lookup::Unknown => None,
        }
    }

    /// Whether a `.gitignore` from `top` down would ignore `path`, which need not exist.
    pub fn is_ignored(&self, path: &Path, top: &Path) -> bool {
        let folders = path.ancestors().skip(1);
        for folder in folders.take_while(|folder| folder.starts_with(top)) {
            if !self.listing(folder).has(".gitignore") {
                continue;
            }
            let rules = self
                .ignore_files
                .get(folder, || Gitignore::new(folder.join(".gitignore")).0);
            // It may be meant as a folder, which more rules match.
            let verdict = rules.matched_path_or_any_parents(path, true);
            if !verdict.is_none() {
                return verdict.is_ignore();
            }
        }
        false
    }
}

/// Whether a folder holds none of the project's own files, even if git tracks it.
pub fn is_foreign(name: &OsStr) -> bool {
    name == ".git" || name == "node_modules"
}

/// Whether the file exists although the listing spells its name differently. Some file systems store
/// an accent apart from its letter.
fn is_spelt_otherwise(listing: &Listing, folder: &Path, name: &OsStr) -> bool {
    let text = name.to_string_lossy();
    !text.is_ascii() && listing.in_other_case(&text).is_none() && folder.join(name).exists()
}

/// The components of `a/../b` as a browser sees them: only `b`. Those that go up come first.
pub fn without_detours(path: &Path) -> Vec<Component<'_>> {
    let mut kept = Vec::new();
    for component in path.components() {
        match component {
            Component::ParentDir if matches!(kept.last(), Some(Component::Normal(_))) => {
                _ = kept.pop();
            }
            Component::ParentDir | Component::Normal(_) => kept.push(component),
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    kept
}

/// `path` from `folder`, without any `..`.
pub fn joined(folder: &Path, path: &Path) -> PathBuf {
    let mut place = folder.to_owned();
    for component in without_detours(path) {
        match component {
            Component::Normal(name) => place.push(name),
            _ => _ = place.pop(),
        }
    }
    place
}
