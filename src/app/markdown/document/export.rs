//! A document as a web page: in a file beside its source, or for the server.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::links;
use crate::app::editor::{Document, IfExists, brief};
use crate::app::markdown::{flavor, page};
use crate::app::view::display;
use crate::files::{self, write};
use crate::markdown::{self, Flavor, Node, Options};
use crate::path::{basename_without_ext, fullname_without_ext};

/// Why a document has no page, or why that was not written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{} cannot be converted: {cause}", display::file_name(.document))]
    Refused {
        document: PathBuf,
        cause: markdown::Error,
    },
    #[error("{} exists, and was left as it is", display::file_name(.0))]
    Exists(PathBuf),
    #[error(transparent)]
    File(files::Error),
}

impl From<files::Error> for Error {
    fn from(error: files::Error) -> Self {
        Self::File(brief(error))
    }
}

/// A document as it was when its page was asked for. Later edits and other documents do not
/// change what is written, or where.
#[derive(Clone)]
pub struct Page {
    text: Arc<String>,
    options: Options,
    /// The flavour that the user has chosen. Without one, the text tells it.
    named_flavor: Option<Flavor>,
    /// Where the document is, or would be if it had a file.
    source: PathBuf,
}

impl Page {
    /// `folder` is where the document's relative links start.
    pub fn new(
        document: &Document,
        folder: &Path,
        options: &Options,
        named_flavor: Option<Flavor>,
    ) -> Self {
        Self {
            text: Arc::clone(document.text()),
            options: options.clone(),
            named_flavor,
            source: folder.join(document.name().file_name().unwrap_or_default()),
        }
    }

    /// The file that an export makes.
    pub fn path(&self) -> PathBuf {
        page_path(&self.source)
    }

    pub fn exists(&self) -> bool {
        self.path().symlink_metadata().is_ok()
    }

    /// Writes the page beside its source. A link to a document that has a page leads to that.
    pub fn export(&self, if_exists: IfExists) -> Result<PathBuf, Error> {
        let path = self.path();
        let folder = write::folder_of(&self.source);
        let html = links::link_pages(&self.html()?, folder, |document| {
            let page = page_path(document);
            // This document's own page is about to exist.
            if page.is_file() || page == path {
                Some(relative(&page, folder))
            } else {
                None
            }
        });
        write::replace(&path, html.as_bytes(), || match &if_exists {
            IfExists::Ask if self.exists() => Err(Error::Exists(path.clone())),
            IfExists::Ask => Ok(()),
            IfExists::Overwrite(copies) => Ok(copies.keep_file(&path)?),
        })?;
        Ok(path)
    }

    pub fn source(&self) -> &Path {
        &self.source
    }

    /// Whether both are the same text of the same file, read in the same way.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_text = Arc::ptr_eq(&self.text, &other.text) || self.text == other.text;
        is_same_text && self.source == other.source && self.options == other.options
    }

    /// The page of another document, with these options.
    pub fn of_other(&self, source: PathBuf, text: String) -> Self {
        Self::of_file(source, text, self.options.clone(), self.named_flavor)
    }

    pub fn of_file(
        source: PathBuf,
        text: String,
        options: Options,
        named_flavor: Option<Flavor>,
    ) -> Self {
        Self {
            text: Arc::new(text),
            options,
            named_flavor,
            source,
        }
    }

    fn options(&self) -> Options {
        flavor::for_page(Options {
            flavor: flavor::for_reading(self.named_flavor, &self.text),
            ..self.options.clone()
        })
    }

    fn tree(&self) -> Result<Vec<Node>, Error> {
        match markdown::as_ast(&self.text, &self.options()) {
            Ok(output) => Ok(output.value),
            Err(cause) => Err(Error::Refused {
                document: self.source.clone(),
                cause,
            }),
        }
    }

    fn html(&self) -> Result<String, Error> {
        let title = basename_without_ext(&self.source).to_string_lossy();
        Ok(page::standalone(self.tree()?, &self.options, &title))
    }

    pub fn html_with_head(&self, head: &str) -> Result<String, Error> {
        let title = basename_without_ext(&self.source).to_string_lossy();
        Ok(page::with_head(self.tree()?, &self.options, &title, head))
    }

    /// The document's HTML without the page around it. It is empty if the document is refused.
    pub fn body(&self) -> String {
        let html = markdown::as_html(&self.text, &self.options());
        html.map(|html| html.value).unwrap_or_default()
    }
}

fn page_path(source: &Path) -> PathBuf {
    let path = fullname_without_ext(source).with_added_extension("html");
    // The source itself may be called `.html`.
    if path == source {
        path.with_added_extension("html")
    } else {
        path
    }
}

/// The way from `folder` to `path`, which are both absolute.
fn relative(path: &Path, folder: &Path) -> PathBuf {
    let shared = path
        .iter()
        .zip(folder)
        .take_while(|(one, other)| one == other)
        .count();
    let up = folder.iter().skip(shared).map(|_| "..".as_ref());
    up.chain(path.iter().skip(shared)).collect()
}
