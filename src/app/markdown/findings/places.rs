//! Where a document is read, on GitHub or on a site, and which anchors it has there.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::anchors::Anchors;
use super::dialect::Dialect;
use super::disk::Disk;
use super::memo::Memo;
use super::site::Site;
use super::survey::Survey;
use crate::app::os::git::work_tree;
use crate::files::text::Text;
use crate::files::write::folder_of;
use crate::markdown::Error;
use crate::markdown::front_matter::front_matter;
use crate::path::basename_without_ext;

/// What one check learns of a project. Each folder is listed once, and each document read once.
pub struct Places {
    /// What a leading slash stands for outside a repository.
    root: PathBuf,
    pub disk: Disk,
    anchors: Memo<Option<Anchors>>,
    homes: Memo<Home>,
    /// The sites whose settings are in a folder.
    sites_in: Memo<Vec<Arc<Site>>>,
    /// Like `sites_in`, with those of its subfolders, since `website/` may take its pages from `docs/`.
    sites_near: Memo<Vec<Arc<Site>>>,
}

/// What the documents of one folder have in common.
pub struct Home {
    /// The top of their repository, if they are in one.
    pub repository: Option<PathBuf>,
    /// What a leading slash stands for on GitHub.
    pub top: PathBuf,
    /// The sites whose source they are.
    sites: Vec<Arc<Site>>,
    /// Whether they are in a folder that a site has to itself, such as `website/`.
    pub is_beside_a_source: bool,
    /// Whether they are in a crate's source, where rustdoc reads them.
    is_for_rustdoc: bool,
}

impl Home {
    /// Where GitHub starts to follow the link `name` of a document in `folder`.
    pub fn start_of<'a>(&'a self, name: &str, folder: &'a Path) -> &'a Path {
        if name.starts_with('/') {
            &self.top
        } else {
            folder
        }
    }
}

/// Who shows a document, and so gives its links their meaning.
pub enum Host {
    GitHub,
    Sites(Vec<Arc<Site>>),
    /// A generator of which nothing more is known.
    UnknownSite,
}

impl Host {
    pub fn sites(&self) -> &[Arc<Site>] {
        match self {
            Self::Sites(sites) => sites,
            Self::GitHub | Self::UnknownSite => &[],
        }
    }

    pub fn dialect(&self) -> Dialect {
        match self {
            Self::GitHub => Dialect::GitHub,
            Self::Sites(_) | Self::UnknownSite => Dialect::Site,
        }
    }
}

impl Places {
    pub fn new(root: PathBuf) -> Self {
        Self {
            root,
            disk: Disk::default(),
            anchors: Memo::default(),
            homes: Memo::default(),
            sites_in: Memo::default(),
            sites_near: Memo::default(),
        }
    }

    /// `folder` is an absolute path.
    pub fn home(&self, folder: &Path) -> Arc<Home> {
        self.homes.get(folder, || {
            let repository = work_tree(folder);
            let top = match repository {
                Some(top) => top,
                None if folder.starts_with(&self.root) => &self.root,
                None => folder,
            };
            let mut home = Home {
                repository: repository.map(Path::to_owned),
                top: top.to_owned(),
                sites: Vec::new(),
                is_beside_a_source: false,
                is_for_rustdoc: false,
            };
            for above in folder.ancestors() {
                let sites = if above.starts_with(top) {
                    self.sites_near(above, top)
                } else if repository.is_none() {
                    self.sites_in(above, above)
                } else {
                    break;
                };
                let holding = sites.iter().filter(|site| site.holds(folder));
                home.sites.extend(holding.cloned());
                home.is_beside_a_source |=
                    above != top && above.starts_with(top) && !self.sites_in(above, top).is_empty();
                home.is_for_rustdoc |=
                    above.ends_with("src") && self.disk.listing(folder_of(above)).has("Cargo.toml");
            }
            home.sites.dedup_by(|one, other| Arc::ptr_eq(one, other));
            home
        })
    }

    fn sites_in(&self, folder: &Path, top: &Path) -> Arc<Vec<Arc<Site>>> {
        self.sites_in.get(folder, || {
            let sites = Site::all_in(folder, top, &self.disk);
            sites.into_iter().map(Arc::new).collect()
        })
    }

    fn sites_near(&self, folder: &Path, top: &Path) -> Arc<Vec<Arc<Site>>> {
        self.sites_near.get(folder, || {
            let mut sites = Vec::new();
            for below in &self.disk.listing(folder).folders {
                sites.extend_from_slice(&self.sites_in(below, top));
            }
            sites.extend_from_slice(&self.sites_in(folder, top));
            sites
        })
    }

    /// The host of a document with this text. `file` is an absolute path.
    pub fn host(&self, file: Option<&Path>, text: &str) -> Host {
        let is_for_a_site = has_site_settings(text);
        let Some(file) = file else {
            return if is_for_a_site {
                Host::UnknownSite
            } else {
                Host::GitHub
            };
        };
        let home = self.home(folder_of(file));
        if !is_for_a_site && is_shown_by_github(file, &home) {
            return Host::GitHub;
        }
        if !home.sites.is_empty() {
            return Host::Sites(home.sites.clone());
        }
        let is_mdx = file.extension().is_some_and(|extension| extension == "mdx");
        if is_for_a_site || is_mdx || home.is_for_rustdoc {
            Host::UnknownSite
        } else {
            Host::GitHub
        }
    }

    /// The text of a document, as its host reads it.
    pub fn survey<'a>(&self, document: &Path, text: &'a str) -> Result<Survey<'a>, Error> {
        Survey::new(text, self.host(Some(document), text).dialect())
    }

    /// The anchors of a document, or `None` if it cannot be read.
    pub fn anchors(&self, document: &Path) -> Arc<Option<Anchors>> {
        self.anchors.get(document, || {
            if !document.is_file() {
                return None;
            }
            let text = Text::read(document, None).ok()?.into_unix();
            Some(self.survey(document, &text).ok()?.anchors)
        })
    }
}

/// Whether a document is read on GitHub, whatever site is made of the folder around it.
fn is_shown_by_github(file: &Path, home: &Home) -> bool {
    let is_readme = basename_without_ext(file).eq_ignore_ascii_case("readme");
    is_readme && folder_of(file) == home.top && home.repository.is_some()
        || file.starts_with(home.top.join(".github"))
}

/// Whether a document's front matter tells a site generator where and how to show it.
fn has_site_settings(text: &str) -> bool {
    #[rustfmt::skip]
    const KEYS: [&str; 6] = ["id:", "layout:", "permalink:", "sidebar", "slug:", "weight:"];
    let mut lines = text[..front_matter(text)].lines();
    lines.any(|line| KEYS.iter().any(|key| line.starts_with(key)))
}
