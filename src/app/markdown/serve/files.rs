//! Which files are served, and at which addresses.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use url::Url;

use crate::app::markdown::document::export::{self, Page};
use crate::app::markdown::document::links;
use crate::app::markdown::page::urls::Base;
use crate::app::os::git::work_tree;
use crate::files::cause;
use crate::files::write::folder_of;

pub const PLAIN_TEXT: &str = "text/plain; charset=utf-8";

/// Stands for the top of the repository, which `..` cannot reach without leaving the secret behind.
const TOP: &str = "~top/";
const LARGEST: u64 = 256 << 20;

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
    #[error("The file is larger than the limit of 256 MiB.")]
    TooLarge,
    #[error("The file cannot be read: {}.", cause(.0))]
    Unreadable(io::Error),
    #[error(transparent)]
    NoText(#[from] crate::files::Error),
    #[error(transparent)]
    NoPage(#[from] export::Error),
    #[error("no random numbers: {0}")]
    NoRandomness(getrandom::Error),
}

/// The document's folder, and the one that nothing outside of is served. Neither has links in it.
pub struct Folders {
    own: PathBuf,
    top: PathBuf,
}

impl Folders {
    pub fn of(document: &Path) -> Result<Self, Error> {
        let own = dunce::canonicalize(folder_of(document)).map_err(Error::FolderGone)?;
        Ok(Self {
            top: work_tree(&own).unwrap_or(&own).to_owned(),
            own,
        })
    }

    /// A URL in `document` as a URL of a file, unless it leads elsewhere.
    fn absolute(&self, url: &str, document: &Path) -> Option<Url> {
        let folder = dunce::canonicalize(folder_of(document)).ok()?;
        let url = Url::parse(&Base::new(&folder, &self.top)?.absolute(url)?).ok()?;
        (url.scheme() == "file").then_some(url)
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
            dunce::canonicalize(folder_of(document)).is_ok_and(|folder| folder == self.own);
        let works = is_in_own_folder && !is_folder && !url.starts_with('/') && !url.contains("..");
        (!works).then(|| format!("{TOP}{below}{slash}"))
    }

    /// The file at an address, and whether it is hidden under the name asked for or under its own.
    pub fn file(&self, address: &str) -> Result<(PathBuf, bool), Error> {
        let name = percent_decode_str(address).decode_utf8_lossy();
        let (folder, name) = name
            .strip_prefix(TOP)
            .map_or((&self.own, &*name), |below| (&self.top, below));
        let path = folder.join(name);
        let path = links::readme_in(&path).unwrap_or(path);
        let path = if path.exists() {
            path
        } else {
            path.with_added_extension("md")
        };
        let file = dunce::canonicalize(path).ok().filter(|file| file.is_file());
        let below = file.as_ref().and_then(|file| {
            file.strip_prefix(&self.own)
                .or(file.strip_prefix(&self.top))
                .ok()
        });
        let is_hidden = |path: &Path| {
            path.iter().any(|name| {
                name.as_encoded_bytes().starts_with(b".") && name != "." && name != ".."
            })
        };
        let is_hidden = is_hidden(below.ok_or(Error::NotServed)?) || is_hidden(name.as_ref());
        Ok((file.ok_or(Error::NotServed)?, is_hidden))
    }

    /// The files that a page shows as pictures.
    pub fn pictures_of(&self, page: &Page) -> HashSet<PathBuf> {
        let file = |url: String| {
            dunce::canonicalize(self.absolute(&url, page.source())?.to_file_path().ok()?).ok()
        };
        page.picture_urls().into_iter().filter_map(file).collect()
    }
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
        "mp4" => "video/mp4",
        "webm" => "video/webm",
        "pdf" | "zip" | "gz" => "application/octet-stream",
        _ => PLAIN_TEXT,
    }
}

pub fn read(file: &Path) -> Result<Vec<u8>, Error> {
    if file.metadata().is_ok_and(|stat| stat.len() > LARGEST) {
        return Err(Error::TooLarge);
    }
    std::fs::read(file).map_err(Error::Unreadable)
}
