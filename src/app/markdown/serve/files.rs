//! Which files are served, and at which addresses.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use url::Url;

use crate::app::markdown::document::export::{self, Page};
use crate::app::markdown::document::links;
use crate::app::markdown::page::urls::{self, Base};
use crate::app::os::git::work_tree;
use crate::files::cause;
use crate::files::write::folder_of;
use crate::path::is_markdown;

pub const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

/// Stands for the top of the repository, which `..` cannot reach without leaving the secret behind.
const TOP: &str = "~top/";

/// Why an address has no answer.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// One answer for all, so that it does not tell which files exist.
    #[error(
        "There is no such file, or it is hidden, or it lies outside the document's repository."
    )]
    NotServed,
    #[error("The folder is gone: {}.", cause(.0))]
    FolderGone(io::Error),
    #[error("The file cannot be read: {}.", cause(.0))]
    Unreadable(io::Error),
    #[error(transparent)]
    NoText(#[from] crate::files::Error),
    #[error(transparent)]
    NoPage(#[from] export::Error),
    #[error("no random numbers: {0}")]
    NoRandomness(getrandom::Error),
}

/// The document's folder, and the top folder outside which nothing is served. Both paths are canonical.
pub struct Folders {
    document: PathBuf,
    top: PathBuf,
}

/// A file, or a folder without a README.
pub struct Resource {
    pub path: PathBuf,
    /// Whether it is hidden under the name asked for, or under its own.
    pub is_hidden: bool,
}

/// What a path stands for: a folder's README, or a document whose extension is left out.
fn resolved(path: PathBuf) -> Option<PathBuf> {
    let path = links::readme_in(&path).unwrap_or(path);
    let path = if path.exists() {
        path
    } else {
        path.with_added_extension("md")
    };
    let path = dunce::canonicalize(path).ok()?;
    if path.is_file() || path.is_dir() {
        Some(path)
    } else {
        None
    }
}

impl Folders {
    pub fn of(document: &Path) -> Result<Self, Error> {
        let folder = dunce::canonicalize(folder_of(document)).map_err(Error::FolderGone)?;
        Ok(Self {
            top: work_tree(&folder).unwrap_or(&folder).to_owned(),
            document: folder,
        })
    }

    /// A URL in `document` as a URL of a file, unless it leads elsewhere.
    fn absolute(&self, url: &str, document: &Path) -> Option<Url> {
        let folder = dunce::canonicalize(folder_of(document)).ok()?;
        let url = Url::parse(&Base::new(&folder, &self.top)?.absolute(url)?).ok()?;
        if url.scheme() == "file" {
            Some(url)
        } else {
            None
        }
    }

    /// The address for a URL in `document` that would not work as it is.
    pub fn address(&self, url: &str, document: &Path) -> Option<String> {
        let absolute = self.absolute(url, document)?;
        let is_folder = absolute.to_file_path().is_ok_and(|path| path.is_dir());
        let below = absolute
            .as_str()
            .strip_prefix(Url::from_directory_path(&self.top).ok()?.as_str())?;
        // The links of a folder's README start inside that folder.
        let slash =
            if is_folder && !below.is_empty() && !below.contains('#') && !below.ends_with('/') {
                "/"
            } else {
                ""
            };
        let is_in_own_folder =
            dunce::canonicalize(folder_of(document)).is_ok_and(|folder| folder == self.document);
        let works = is_in_own_folder && !is_folder && !url.starts_with('/') && !url.contains("..");
        if works {
            return None;
        }
        Some(format!("{TOP}{below}{slash}"))
    }

    /// The path that a URL in `document` names, if that is one that may be served.
    pub fn path(&self, url: &str, document: &Path) -> Option<PathBuf> {
        let path = self.absolute(url, document)?.to_file_path().ok()?;
        if path.starts_with(&self.top) {
            Some(path)
        } else {
            None
        }
    }

    pub fn find(&self, address: &str) -> Result<Resource, Error> {
        let name = percent_decode_str(address).decode_utf8_lossy();
        let (folder, name) = name
            .strip_prefix(TOP)
            .map_or((&self.document, &*name), |below| (&self.top, below));
        let path = resolved(folder.join(name)).ok_or(Error::NotServed)?;
        let below = path
            .strip_prefix(&self.document)
            .or(path.strip_prefix(&self.top));
        let below = below.map_err(|_| Error::NotServed)?;
        let is_hidden = has_hidden_name(below) || has_hidden_name(name.as_ref());
        Ok(Resource { path, is_hidden })
    }

    /// The pictures that a page shows and the documents and videos that it links to. These are served even
    /// if they are hidden, as those in `.github` are.
    pub fn linked_from(&self, page: &Page) -> HashSet<PathBuf> {
        let html = page.body();
        let mut linked = HashSet::new();
        for url in urls::of_pictures(&html) {
            let file = self.file(&url, page.source());
            linked.extend(file.filter(|file| media_type(file).starts_with("image/")));
        }
        for url in urls::of_links(&html) {
            let file = self.file(&url, page.source());
            linked.extend(file.filter(|file| is_markdown(file) || is_playable(media_type(file))));
        }
        linked
    }

    /// The existing file that a URL in `document` leads to.
    fn file(&self, url: &str, document: &Path) -> Option<PathBuf> {
        resolved(self.path(url, document)?).filter(|file| file.is_file())
    }
}

fn has_hidden_name(path: &Path) -> bool {
    path.iter()
        .any(|name| name.as_encoded_bytes().starts_with(b".") && name != "." && name != "..")
}

/// A file name as Markdown in which no character has a special meaning.
fn escaped(name: &str) -> String {
    let mut escaped = String::new();
    for c in name.chars() {
        if c.is_alphanumeric() {
            escaped.push(c);
        } else {
            escaped += &format!("&#{};", u32::from(c));
        }
    }
    escaped
}

/// A document with a link to each entry of a folder that is not hidden.
pub fn listing(folder: &Path) -> Result<String, Error> {
    let entries = folder.read_dir().map_err(Error::Unreadable)?.flatten();
    let mut entries: Vec<_> = entries
        .map(|entry| (entry.path().is_file(), entry.file_name()))
        .collect();
    entries.sort();
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    let mut listing = format!("# {}\n\n", escaped(&name));
    for (is_file, name) in entries {
        let name = name.to_string_lossy();
        if !name.starts_with('.') {
            let slash = if is_file { "" } else { "/" };
            let url = utf8_percent_encode(&name, NON_ALPHANUMERIC)
                .to_string()
                .replace("%2E", ".");
            listing.push_str(&format!("- [{}{slash}](./{url}{slash})\n", escaped(&name)));
        }
    }
    Ok(listing)
}

pub fn media_type(file: &Path) -> &'static str {
    match file
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
        .as_str()
    {
        "png" => "image/png",
        "jpg" | "jpeg" => "image/jpeg",
        "gif" => "image/gif",
        "webp" => "image/webp",
        "avif" => "image/avif",
        "svg" => "image/svg+xml",
        "ico" => "image/x-icon",
        "mp4" | "m4v" | "mov" => "video/mp4",
        "webm" => "video/webm",
        "ogv" => "video/ogg",
        "mp3" => "audio/mpeg",
        "m4a" => "audio/mp4",
        "ogg" | "opus" => "audio/ogg",
        "wav" => "audio/wav",
        "pdf" | "zip" | "gz" => "application/octet-stream",
        _ => PLAIN_TEXT,
    }
}

pub fn is_playable(media_type: &str) -> bool {
    media_type.starts_with("video/") || media_type.starts_with("audio/")
}
