//! Where a document's links lead, and which other documents there are.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::app::markdown::page::urls::{self, Base};
use crate::app::os::git::work_tree;
use crate::path::{basename_without_ext, is_markdown};

/// What a link's target stands for.
#[derive(Debug, PartialEq, Eq)]
pub enum Link {
    /// A URL for the browser.
    Web,
    /// A URL with a scheme that is not opened.
    OtherScheme(String),
    /// A place in the same document.
    Here { anchor: Option<String> },
    /// A file or a folder, with its name decoded.
    Local {
        name: String,
        anchor: Option<String>,
    },
}

impl Link {
    pub fn new(target: &str) -> Self {
        let (place, anchor) = match target.split_once('#') {
            Some((place, anchor)) => (place, Some(anchor.to_owned())),
            None => (target, None),
        };
        if let Some((scheme, _)) = place.split_once(':')
            && !scheme.contains('/')
        {
            return match scheme.to_ascii_lowercase().as_str() {
                "http" | "https" | "mailto" => Self::Web,
                other => Self::OtherScheme(other.to_owned()),
            };
        }
        if place.is_empty() {
            return Self::Here { anchor };
        }
        let without_query = place.split('?').next().unwrap_or(place);
        let name = percent_decode_str(without_query)
            .decode_utf8_lossy()
            .into_owned();
        Self::Local { name, anchor }
    }
}

/// Why a link leads to no document, with the name that it gives.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0} is not a Markdown file")]
    NoDocument(String),
    #[error("{0} does not exist")]
    Missing(String),
}

/// The document that a [local link](Link::Local) in `folder` means: a folder's README, or a file,
/// whose extension a wiki leaves out. As on GitHub, a leading slash stands for the [top](top_of).
pub fn find_document(name: &str, folder: &Path, root: &Path) -> Result<PathBuf, Error> {
    let path = match name.strip_prefix('/') {
        Some(below) => top_of(folder, root).join(below),
        None => folder.join(name),
    };
    let file = [path.clone(), path.with_added_extension("md")]
        .into_iter()
        .find(|path| is_text_file(path));
    let found = file.or_else(|| readme_in(&path));
    match found.and_then(|file| dunce::canonicalize(file).ok()) {
        Some(file) => Ok(file),
        None if path.exists() => Err(Error::NoDocument(name.to_owned())),
        None => Err(Error::Missing(name.to_owned())),
    }
}

fn is_text_file(path: &Path) -> bool {
    let is_plain = path.extension().is_none_or(|extension| extension == "txt");
    path.is_file() && (is_markdown(path) || is_plain)
}

/// The top of the repository that holds `folder`. Outside a repository, that is `root`.
fn top_of<'a>(folder: &'a Path, root: &'a Path) -> &'a Path {
    work_tree(folder).unwrap_or(root)
}

/// Where the relative URLs of a document in `folder` start.
pub fn base(folder: &Path) -> Option<Base> {
    let folder = dunce::canonicalize(folder).ok()?;
    Base::new(&folder, top_of(&folder, &folder))
}

/// `html`, in which each link to a document leads to that document's page, if `page_of` knows one.
/// `page_of` gives the page's path from where this HTML is stored.
pub fn link_pages(html: &str, folder: &Path, page_of: impl Fn(&Path) -> Option<PathBuf>) -> String {
    const UNFIT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
    let Ok(folder) = dunce::canonicalize(folder) else {
        return html.to_owned();
    };
    urls::rewrite(html, |url| {
        let Link::Local { name, anchor } = Link::new(url) else {
            return None;
        };
        let page = page_of(&find_document(&name, &folder, &folder).ok()?)?;
        let names = page
            .iter()
            .map(|name| utf8_percent_encode(&name.to_string_lossy(), UNFIT).to_string());
        let mut url = names.collect::<Vec<_>>().join("/");
        if let Some(anchor) = anchor {
            url = format!("{url}#{anchor}");
        }
        Some(url)
    })
}

/// A folder's README. One with an extension comes before one without.
pub fn readme_in(folder: &Path) -> Option<PathBuf> {
    let readmes = folder
        .read_dir()
        .ok()?
        .flatten()
        .map(|entry| entry.path())
        .filter(|path| is_readme(path));
    readmes.min_by_key(|path| (path.extension().is_none(), path.clone()))
}

fn is_readme(path: &Path) -> bool {
    let is_text = is_markdown(path) || path.extension().is_none();
    basename_without_ext(path).eq_ignore_ascii_case("readme") && is_text && path.is_file()
}

/// The Markdown files below `root`, the nearest first.
pub fn documents_in(root: &Path) -> Vec<PathBuf> {
    const MOST_FILES: usize = 20_000;
    let paths = ignore::Walk::new(root)
        .flatten()
        .map(ignore::DirEntry::into_path);
    let documents = paths.filter(|path| is_markdown(path) && path.is_file());
    let mut documents: Vec<_> = documents.take(MOST_FILES).collect();
    documents.sort_by_cached_key(|path| (path.components().count(), path.clone()));

    documents
}
