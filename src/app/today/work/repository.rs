//! Asking git about a repository in such a way that its config has no say.
//!
//! A config can name programs (filters, converters, hooks) and change what a diff is. So all that
//! looks at content runs in a [`Scratch`] repository of our own, which borrows only the objects,
//! the work tree and the few settings that say how files lie on this disk.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::{fs, io};

use crate::app::os::git::{self, Error};
use crate::app::os::owner::TemporaryFolder;
use crate::app::os::variable;
use crate::files::cause;

/// A work tree, and the part of it that lies in the root.
#[derive(Clone)]
pub struct Repository {
    pub top: Arc<Path>,
    pub root: PathBuf,
    scope: PathBuf,
    place: PathBuf,
    pub common: PathBuf,
    /// The scratch repository's config file.
    config: String,
    /// The user's own file of attributes.
    attributes: PathBuf,
    /// The addresses that the user's own commits may have.
    pub emails: Vec<String>,
    /// Whether it is a partial clone, which lacks objects by design.
    pub is_partial: bool,
    id_length: usize,
}

/// A temporary repository that shares the objects and the work tree of a real one.
pub struct Scratch<'a> {
    pub repository: &'a Repository,
    folder: TemporaryFolder,
}

impl Repository {
    pub fn open(top: &Path, root: &Path) -> Result<Self, Error> {
        const WANTED: &str = concat!(
            r"^(core\.(autocrlf|eol|filemode|symlinks|ignorecase|precomposeunicode|attributesfile",
            r"|sparsecheckout|sparsecheckoutcone)|extensions\.(objectformat|partialclone)",
            r"|remote\..*\.promisor|(user|author)\.email)$"
        );
        let home = std::env::home_dir().unwrap_or_default();
        let config_home = match variable("XDG_CONFIG_HOME") {
            folder if folder.is_empty() => home.join(".config"),
            folder => folder.into(),
        };
        let below = root
            .strip_prefix(top)
            .ok()
            .filter(|below| !below.as_os_str().is_empty());
        let mut emails = BTreeMap::from([(String::new(), variable("GIT_AUTHOR_EMAIL"))]);
        let settings = git::lookup(top, &["config", "-z", "--get-regexp", WANTED])?;
        let mut repository = Self {
            top: top.into(),
            root: root.to_owned(),
            common: git::common_folder(top).ok_or(Error::NoWorkTree)?,
            config: "[core]\nrepositoryformatversion = 1\nbigFileThreshold = 64m\n".to_owned(),
            scope: below.unwrap_or(Path::new(".")).to_owned(),
            place: top.strip_prefix(root).unwrap_or(Path::new("")).to_owned(),
            attributes: config_home.join("git/attributes"),
            emails: Vec::new(),
            is_partial: false,
            id_length: 40,
        };
        for setting in settings.unwrap_or_default().split_terminator('\0') {
            let (name, value) = setting.split_once('\n').unwrap_or((setting, "true"));
            let (section, key) = name.split_once('.').unwrap_or_default();
            if key == "email" {
                emails.insert(section.to_owned(), value.to_owned());
            } else if section == "remote" || key == "partialclone" {
                repository.is_partial = true;
            } else if key == "attributesfile" {
                let in_home = value.strip_prefix("~/").map(|below| home.join(below));
                repository.attributes = in_home.unwrap_or_else(|| top.join(value));
            } else if value.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
                repository.config += &format!("[{section}]\n{key} = {value}\n");
            }
            if value == "sha256" {
                repository.id_length = 64;
            }
        }
        repository
            .emails
            .extend(emails.into_values().filter(|email| !email.is_empty()));
        Ok(repository)
    }

    /// The same part of another of its work trees.
    pub fn at(&self, top: &Path) -> Self {
        Self {
            top: top.into(),
            ..self.clone()
        }
    }

    /// The root as a pathspec.
    pub fn scope(&self) -> &Path {
        &self.scope
    }

    /// The top, relative to the root. It is empty unless the repository lies below the root.
    pub fn place(&self) -> &Path {
        &self.place
    }

    /// A path of git's, relative to the root.
    pub fn in_root(&self, path: &Path) -> PathBuf {
        self.place()
            .join(path.strip_prefix(self.scope()).unwrap_or(path))
    }

    /// An id that no object has.
    pub fn unused_id(&self) -> String {
        "1".repeat(self.id_length)
    }

    pub fn scratch(&self) -> Result<Scratch<'_>, Error> {
        let folder = self
            .make_scratch_folder()
            .map_err(|error| Error::NoScratch(cause(&error)))?;
        Ok(Scratch {
            repository: self,
            folder,
        })
    }

    fn make_scratch_folder(&self) -> io::Result<TemporaryFolder> {
        let folder = TemporaryFolder::new()?;
        let path = folder.path();
        for name in ["objects", "refs", "info", "git"] {
            fs::create_dir(path.join(name))?;
        }
        fs::write(path.join("HEAD"), "ref: refs/heads/none\n")?;
        fs::write(path.join("config"), &self.config)?;
        for name in ["shallow", "info/attributes"] {
            if self.common.join(name).is_file() {
                fs::copy(self.common.join(name), path.join(name))?;
            }
        }
        if self.attributes.is_file() {
            fs::copy(&self.attributes, path.join("git/attributes"))?;
        }
        Ok(folder)
    }
}

impl Scratch<'_> {
    /// git without the real repository's objects. Writing an object that exists there would touch it.
    pub fn writing(&self, arguments: &[&str]) -> Command {
        let folder = self.folder.path();
        let mut git = git::command(&self.repository.top);
        for (name, _) in std::env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"GIT_") {
                git.env_remove(name);
            }
        }
        git.env("GIT_CONFIG_NOSYSTEM", "1")
            .env("GIT_ATTR_NOSYSTEM", "1");
        git.env("HOME", folder).env("XDG_CONFIG_HOME", folder);
        git.env("GIT_DIR", folder)
            .env("GIT_WORK_TREE", &*self.repository.top);
        git.args(arguments);
        git
    }

    /// git with all objects, and the scratch index.
    pub fn reading(&self, arguments: &[&str]) -> Command {
        let mut git = self.writing(arguments);
        git.env(
            "GIT_OBJECT_DIRECTORY",
            self.repository.common.join("objects"),
        );
        git.env(
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            git::quoted(self.folder.path().join("objects").as_os_str()),
        );
        git
    }

    /// git with all objects, and the real index.
    pub fn reading_real_index(&self, arguments: &[&str]) -> Result<Command, Error> {
        let control = git::control_folder(&self.repository.top).ok_or(Error::NoWorkTree)?;
        let mut git = self.reading(arguments);
        git.env("GIT_DIR", control)
            .env("GIT_COMMON_DIR", self.folder.path());
        Ok(git)
    }

    /// Puts a file into the scratch folder.
    pub fn file(&self, name: &str, content: &[u8]) -> Result<PathBuf, Error> {
        let path = self.folder.path().join(name);
        fs::write(&path, content).map_err(|error| Error::NoScratch(cause(&error)))?;
        Ok(path)
    }

    pub fn blob(&self, id: &str) -> Result<Vec<u8>, Error> {
        git::run(&mut self.reading(&["cat-file", "blob", id]), &[])
    }

    /// Stores a text in the scratch repository, and returns its id.
    pub fn store(&self, text: &str) -> Result<String, Error> {
        let id = git::run(
            &mut self.writing(&["hash-object", "-w", "--stdin"]),
            text.as_bytes(),
        )?;
        Ok(String::from_utf8_lossy(&id).trim().to_owned())
    }

    /// The commits whose parents a shallow clone lacks, one a line.
    pub fn shallow_commits(&self) -> String {
        fs::read_to_string(self.folder.path().join("shallow")).unwrap_or_default()
    }

    pub fn clear_index(&self) {
        _ = fs::remove_file(self.folder.path().join("index"));
    }

    /// The one line that git prints for these arguments, if it prints any.
    pub fn line(&self, arguments: &[&str]) -> Result<Option<String>, Error> {
        let output = git::run(&mut self.reading(arguments), &[])?;
        Ok(String::from_utf8_lossy(&output)
            .lines()
            .next()
            .map(str::to_owned))
    }

    /// `commit`, or else the empty tree.
    pub fn tree_or_empty(&self, commit: Option<&str>) -> Result<String, Error> {
        match commit {
            Some(commit) => Ok(commit.to_owned()),
            None => Ok(self
                .line(&["hash-object", "-t", "tree", "--stdin"])?
                .unwrap_or_default()),
        }
    }
}
