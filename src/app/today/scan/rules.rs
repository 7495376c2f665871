//! Which files are left out of a scan.
//!
//! Inside a repository git's rules decide: its ignore files and excludes count, they stop at its
//! top, and no tracked file is ignored. Outside of one, `.gitignore` and `.ignore` files still say
//! what their authors do not care about. No rule brings back a hidden name: [`Coverage`] does.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder, Glob, gitconfig_excludes_path};

use crate::app::os::{git, path_from};

/// What holds for the entries of one folder.
#[derive(Clone)]
pub struct Rules {
    patterns: Option<Arc<Patterns>>,
    repository: Option<Arc<Repository>>,
    reach: Reach,
    coverage: Coverage,
}

/// Which files a scan is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Coverage {
    /// Those that are neither hidden nor ignored.
    Visible,
    /// Inside a repository, the hidden ones too.
    Versioned,
    All,
    /// None. It visits the folders of `Versioned`, to find repositories.
    Folders,
}

/// How much of a folder is listed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// All of it, hidden and ignored files too.
    Everything,
    /// What no pattern ignores.
    Usual,
    /// The folder is ignored, and is entered for the tracked files in it.
    Tracked,
    /// The folder is ignored by a rule for everything, and is searched for repositories.
    Repositories,
}

/// The patterns of one file, in front of those of the files that it overrides.
struct Patterns {
    globs: Gitignore,
    outer: Option<Arc<Patterns>>,
    /// Whether a `*` in this file is meant for its own folder's files, and not for other projects.
    surrounds_projects: bool,
}

/// A work tree.
struct Repository {
    top: PathBuf,
    ignores_case: bool,
    /// Sorted by their bytes. git is asked only once something is found to be ignored.
    tracked: OnceLock<Vec<Box<[u8]>>>,
}

impl Repository {
    fn tracked(&self) -> &[Box<[u8]>] {
        self.tracked.get_or_init(|| {
            let output = git::output(&self.top, &["ls-files", "-z"]).unwrap_or_default();
            git::records(&output).map(Box::from).collect()
        })
    }

    /// Whether `path` is a tracked file, a submodule, or a folder with tracked files in it.
    fn tracks(&self, path: &Path) -> bool {
        let Ok(below) = path.strip_prefix(&self.top) else {
            return false;
        };
        let file = git::path(below).into_encoded_bytes();
        let folder = [&file[..], b"/"].concat();
        let tracked = self.tracked();
        let is_file = first_from(tracked, &file) == Some(&file[..]);
        is_file || first_from(tracked, &folder).is_some_and(|found| found.starts_with(&folder))
    }
}

/// The first of some `sorted` paths that does not come before `start`.
fn first_from<'a>(sorted: &'a [Box<[u8]>], start: &[u8]) -> Option<&'a [u8]> {
    let place = sorted.partition_point(|path| **path < *start);
    sorted.get(place).map(Box::as_ref)
}

impl Rules {
    /// The rules for the root of a scan. The root is listed even if a rule above it ignores it.
    pub fn for_root(root: &Path, coverage: Coverage) -> Self {
        let mut rules = Self {
            patterns: None,
            repository: None,
            reach: Reach::Usual,
            coverage,
        };
        if coverage == Coverage::All {
            return Self {
                reach: Reach::Everything,
                ..rules
            };
        }
        let top = git::work_tree(root);
        if top.is_none()
            && let Some(file) = gitconfig_excludes_path()
        {
            rules.add_file(&file, root, root);
        }
        let mut folders: Vec<_> = root.ancestors().collect();
        folders.retain(|folder| top.is_none_or(|top| folder.starts_with(top)));
        for folder in folders.into_iter().rev() {
            rules.read_folder(folder, root);
        }
        rules
    }

    /// Whether the file `name` is listed. `folder` is the one that these rules are for.
    pub fn lists_file(&self, folder: &Path, name: &OsStr) -> bool {
        if self.reach != Reach::Everything && self.hides(name) {
            return false;
        }
        match self.reach {
            Reach::Everything => true,
            Reach::Usual if self.patterns.is_none() => true,
            Reach::Usual => {
                let path = folder.join(name);
                self.ignoring(&path, Kind::File).is_none() || self.tracks(&path)
            }
            Reach::Tracked | Reach::Repositories => self.tracks(&folder.join(name)),
        }
    }

    pub fn lists_hidden(&self) -> bool {
        let is_versioned = self.repository.is_some() && self.reach != Reach::Repositories;
        self.reach == Reach::Everything || is_versioned && self.coverage != Coverage::Visible
    }

    fn hides(&self, name: &OsStr) -> bool {
        name == ".git" || name.as_encoded_bytes().starts_with(b".") && !self.lists_hidden()
    }

    /// Whether the folder at `path`, which is in this one, is entered, and in which way.
    pub fn admit(&self, path: &Path) -> Option<Admitted> {
        if self.reach != Reach::Everything && self.hides(path.file_name().unwrap_or_default()) {
            return None;
        }
        let ignoring = match self.reach {
            Reach::Everything => return Some(Admitted(self.clone())),
            Reach::Usual => match self.ignoring(path, Kind::Folder) {
                None => return Some(Admitted(self.clone())),
                ignoring => ignoring,
            },
            Reach::Tracked | Reach::Repositories => None,
        };
        let is_blanket = ignoring.is_some_and(|(glob, patterns)| {
            patterns.surrounds_projects && matches!(glob.original(), "*" | "/*" | "**" | "*/")
        });
        let is_project = self.repository.is_none() && git::is_top(path);
        let reach = if is_blanket || is_project || self.reach == Reach::Repositories {
            Reach::Repositories
        } else if self.tracks(path) {
            Reach::Tracked
        } else {
            return None;
        };
        Some(Admitted(Self {
            reach,
            ..self.clone()
        }))
    }

    /// The top of the work tree that this folder is in.
    pub fn top(&self) -> Option<&Path> {
        self.repository.as_ref().map(|repository| &*repository.top)
    }

    fn tracks(&self, path: &Path) -> bool {
        self.repository
            .as_ref()
            .is_some_and(|repository| repository.tracks(path))
    }

    /// The pattern that ignores `path`. The nearest file that has a say decides.
    fn ignoring(&self, path: &Path, kind: Kind) -> Option<(&Glob, &Patterns)> {
        let mut next = self.patterns.as_deref();
        while let Some(patterns) = next {
            match patterns.globs.matched(path, kind == Kind::Folder) {
                Match::Ignore(glob) => return Some((glob, patterns)),
                Match::Whitelist(_) => return None,
                Match::None => next = patterns.outer.as_deref(),
            }
        }
        None
    }

    /// Takes in what `folder` itself says.
    fn read_folder(&mut self, folder: &Path, root: &Path) {
        if git::is_top(folder) {
            self.start_repository(folder, root);
        }
        if self.reach == Reach::Usual {
            // git does not follow a link here.
            let file = folder.join(".gitignore");
            if file.symlink_metadata().is_ok_and(|stat| stat.is_file()) {
                self.add_file(&file, folder, root);
            }
            if self.repository.is_none() {
                self.add_file(&folder.join(".ignore"), folder, root);
            }
        }
    }

    fn start_repository(&mut self, top: &Path, root: &Path) {
        let settings = Settings::of(top);
        let repository = Repository {
            top: top.to_owned(),
            ignores_case: settings.ignores_case,
            tracked: OnceLock::new(),
        };
        self.patterns = None;
        self.repository = Some(Arc::new(repository));
        self.reach = Reach::Usual;
        let local_excludes = git::common_folder(top).map(|folder| folder.join("info/exclude"));
        for file in settings.excludes_file.into_iter().chain(local_excludes) {
            self.add_file(&file, top, root);
        }
    }

    /// Adds the patterns of `file`, which are anchored at `folder`.
    fn add_file(&mut self, file: &Path, folder: &Path, root: &Path) {
        // Reading a pipe of that name would block.
        if !file.is_file() {
            return;
        }
        let Ok(bytes) = std::fs::read(file) else {
            return;
        };
        let mut builder = GitignoreBuilder::new(folder);
        _ = builder.case_insensitive(
            self.repository
                .as_ref()
                .is_some_and(|repository| repository.ignores_case),
        );
        builder.allow_unclosed_class(false);
        for line in String::from_utf8_lossy(&bytes)
            .trim_start_matches('\u{feff}')
            .lines()
        {
            // git skips a pattern that it cannot read, too.
            _ = builder.add_line(None, &as_glob(line));
        }
        let Some(globs) = builder.build().ok().filter(|globs| !globs.is_empty()) else {
            return;
        };
        let is_above_root = root.starts_with(folder) && root != folder;
        let surrounds_projects = is_above_root || root == folder && self.repository.is_none();
        let outer = self.patterns.take();
        self.patterns = Some(Arc::new(Patterns {
            globs,
            outer,
            surrounds_projects,
        }));
    }
}

/// A folder that is to be entered, and whose own ignore files have not been read yet.
#[derive(Clone)]
pub struct Admitted(Rules);

impl Admitted {
    /// The rules for a folder that is known to have no ignore files and no `.git`.
    pub fn unchanged(self) -> Rules {
        self.0
    }

    pub fn enter(self, folder: &Path, root: &Path) -> Rules {
        let Self(mut rules) = self;
        if rules.reach != Reach::Everything {
            rules.read_folder(folder, root);
        }
        rules
    }
}

/// A pattern that ends with a slash is for folders alone.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    File,
    Folder,
}

/// One of git's patterns in the syntax of `ignore`, which has `{a,b}` and lacks named classes.
fn as_glob(pattern: &str) -> String {
    const CLASSES: [(&str, &str); 6] = [
        ("[:alnum:]", "a-zA-Z0-9"),
        ("[:alpha:]", "a-zA-Z"),
        ("[:digit:]", "0-9"),
        ("[:lower:]", "a-z"),
        ("[:upper:]", "A-Z"),
        ("[:xdigit:]", "0-9a-fA-F"),
    ];
    let mut glob = String::new();
    for c in pattern.chars() {
        if matches!(c, '{' | '}') && !glob.ends_with('\\') {
            glob.push('\\');
        }
        glob.push(c);
    }
    for (name, range) in CLASSES {
        glob = glob.replace(name, range);
    }
    glob
}

/// What git's configuration says about ignoring, with its includes and for one repository.
struct Settings {
    excludes_file: Option<PathBuf>,
    ignores_case: bool,
}

impl Settings {
    fn of(top: &Path) -> Self {
        let wanted = r"^core\.(excludesfile|ignorecase)$";
        let output = git::output(top, &["config", "-z", "--path", "--get-regexp", wanted]);
        // Without git, the usual places are still looked at.
        let usual = match output {
            Err(git::Error::NotInstalled) => gitconfig_excludes_path(),
            _ => usual_excludes_file(),
        };
        let mut settings = Self {
            excludes_file: usual,
            ignores_case: false,
        };
        for record in git::records(&output.unwrap_or_default()) {
            if let Some(path) = record.strip_prefix(b"core.excludesfile\n") {
                settings.excludes_file = Some(top.join(path_from(path)));
            } else if let Some(value) = record.strip_prefix(b"core.ignorecase\n") {
                let mut words = ["true", "yes", "on", "1"].into_iter();
                settings.ignores_case =
                    words.any(|word| value.eq_ignore_ascii_case(word.as_bytes()));
            }
        }
        settings
    }
}

fn usual_excludes_file() -> Option<PathBuf> {
    let chosen = std::env::var_os("XDG_CONFIG_HOME").filter(|folder| !folder.is_empty());
    let folder = chosen
        .map(PathBuf::from)
        .or_else(|| Some(std::env::home_dir()?.join(".config")));
    Some(folder?.join("git/ignore"))
}
