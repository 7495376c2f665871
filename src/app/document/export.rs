//! A document as a web page in a file: beside its source, or in the cache for the browser.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Document, IfExists, brief, links};
use crate::app::render::{display, page, urls};
use crate::files::{Error, write};
use crate::markdown::{self, Options};
use crate::path::{basename_without_ext, fullname_without_ext};

/// A document as it was when its page was asked for. Later edits and other documents do not
/// change what is written, or where.
#[derive(Clone)]
pub struct Page {
    text: Arc<String>,
    options: Options,
    /// Where the document is, or would be if it had a file.
    source: PathBuf,
}

impl Page {
    /// `folder` is where the document's relative links start.
    pub fn new(document: &Document, folder: &Path, options: &Options) -> Self {
        Self {
            text: Arc::clone(document.text()),
            options: options.clone(),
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
    pub fn export(&self, if_exists: IfExists) -> Result<PathBuf, String> {
        let path = self.path();
        let folder = write::folder_of(&self.source);
        let html = links::link_pages(&self.html()?, folder, |document| {
            let page = page_path(document);
            (page.is_file() || page == path).then(|| relative(&page, folder))
        });
        if if_exists == IfExists::Ask && self.exists() {
            return Err(format!("{} exists, and was left as it is", display::file_name(&path)));
        }
        write::replace(&path, html.as_bytes()).map_err(brief)?;
        Ok(path)
    }

    /// Writes the page below `cache`, with links that still lead to the files beside its source.
    pub fn write_for_browser(&self, cache: &Path) -> Result<PathBuf, String> {
        // Many documents are called README, and each needs a page of its own.
        let mut hasher = DefaultHasher::new();
        self.source.hash(&mut hasher);
        let folder = cache.join(format!("{:016x}", hasher.finish()));
        fs::create_dir_all(&folder)
            .map_err(|error| Error::Write(folder.clone(), error).to_string())?;

        let mut html = self.html()?;
        // `<base href>` would send `#heading` links to the source's folder too.
        if let Some(base) = links::base(write::folder_of(&self.source)) {
            html = urls::rewrite(&html, |url| base.absolute(url));
        }
        let path = folder.join(self.path().file_name().unwrap_or_default());
        write::replace(&path, html.as_bytes()).map_err(brief)?;
        Ok(path)
    }

    fn html(&self) -> Result<String, String> {
        let name = display::file_name(&self.source);
        let parsed = markdown::as_ast(&self.text, &self.options);
        let tree = parsed.map_err(|error| format!("{name} has no page: {error}"))?.value;
        let title = basename_without_ext(&self.source).to_string_lossy();
        Ok(page::standalone(tree, &self.options, &title))
    }
}

fn page_path(source: &Path) -> PathBuf {
    let path = fullname_without_ext(source).with_added_extension("html");
    // The source itself may be called `.html`.
    if path == source { path.with_added_extension("html") } else { path }
}

/// The way from `folder` to `path`, which are both absolute.
fn relative(path: &Path, folder: &Path) -> PathBuf {
    let shared = path.iter().zip(folder).take_while(|(one, other)| one == other).count();
    let up = folder.iter().skip(shared).map(|_| "..".as_ref());
    up.chain(path.iter().skip(shared)).collect()
}
