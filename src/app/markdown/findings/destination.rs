//! The file that a link leads to, on GitHub or on the sites of its document.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::disk::{Cause, Lookup, Missing, joined};
use super::github;
use super::places::{Home, Host, Places};
use super::site::{Fit, Route, Site, is_file_name};
use super::survey::Survey;
use crate::files::write::{folder_of, link_target};
use crate::path::{basename_without_ext, is_markdown};

/// The folders whose documents a site puts into other pages.
const PARTIALS: [&str; 6] = [
    "_common",
    "_includes",
    "_partials",
    "includes",
    "partials",
    "snippets",
];

/// What the part of a link before its anchor leads to.
pub enum Destination {
    /// One of these.
    Paths(Vec<PathBuf>),
    Nowhere(Missing),
    Unknown,
}

/// Follows the links of one document.
pub struct Finder<'a> {
    survey: &'a Survey<'a>,
    file: &'a Path,
    host: &'a Host,
    places: &'a Places,
    home: Arc<Home>,
    /// For each of its sites, where a relative link may start.
    starts: OnceCell<Vec<Vec<Route>>>,
    is_template: OnceCell<bool>,
}

/// Whether a link is spelt as an address on a site, and not as the way to a file of its source.
pub fn is_address(name: &str) -> bool {
    name.starts_with('/') || !is_file_name(name)
}

impl<'a> Finder<'a> {
    /// `file` is an absolute path.
    pub fn new(survey: &'a Survey, file: &'a Path, host: &'a Host, places: &'a Places) -> Self {
        Self {
            survey,
            file,
            host,
            places,
            home: places.home(folder_of(file)),
            starts: OnceCell::new(),
            is_template: OnceCell::new(),
        }
    }

    /// Each site of the document, with the places at which a relative link may start.
    fn sites_with_starts(&self) -> impl Iterator<Item = (&Arc<Site>, &Vec<Route>)> {
        let sites = self.host.sites();
        let starts = self.starts.get_or_init(|| {
            let starts = sites
                .iter()
                .map(|site| site.starts_of(self.file, self.survey.text));
            starts.collect()
        });
        sites.iter().zip(starts)
    }

    fn is_template(&self) -> bool {
        *self.is_template.get_or_init(|| self.survey.is_template())
    }

    /// Whether a site puts the document into other pages, from which its links then start.
    pub fn is_partial(&self) -> bool {
        if matches!(self.host, Host::GitHub) {
            return false;
        }
        let stem = basename_without_ext(self.file).to_string_lossy();
        let is_hidden = stem.starts_with('_') && !stem.starts_with("_index");
        if is_hidden && !self.finds_by_name() {
            return true;
        }
        let mut folders = self
            .file
            .strip_prefix(&self.home.top)
            .unwrap_or(self.file)
            .iter();
        folders.any(|name| PARTIALS.iter().any(|partial| name == *partial))
    }

    fn finds_by_name(&self) -> bool {
        self.host.sites().iter().any(|site| site.finds_by_name())
    }

    pub fn destination(&self, name: &str) -> Destination {
        let disk = &self.places.disk;
        let on_github = github::look_up(name, self.file, &self.home, disk);
        // On a site, an address may lead to a page that has the name of a folder beside it.
        let is_file = matches!(&on_github, Lookup::Found(path) if !path.is_dir());
        let on_sites = if is_file {
            Fit::Nothing
        } else {
            self.fit(name)
        };
        let missing = match (on_github, on_sites) {
            (Lookup::Missing(missing), Fit::Paths(_)) if self.has_wrong_case(name, &missing) => {
                return Destination::Nowhere(missing);
            }
            (_, Fit::Paths(paths)) => return Destination::Paths(paths),
            (Lookup::Found(path), _) => return Destination::Paths(vec![path]),
            (Lookup::Unknown, _) | (_, Fit::Unknown) => return Destination::Unknown,
            (Lookup::Missing(missing), Fit::Nothing) => missing,
        };
        if let Some(folder) = self.other_start()
            && let Lookup::Found(path) = disk.look_up(&folder, name.as_ref())
        {
            return Destination::Paths(vec![path]);
        }
        if self.may_be_the_sites(name, &missing) || self.may_be_generated(name) {
            return Destination::Unknown;
        }
        Destination::Nowhere(missing)
    }

    /// Another folder at which a link may start: beside the file that this document is a symbolic
    /// link to, or else the folder that a site makes of each page.
    fn other_start(&self) -> Option<PathBuf> {
        if self.file.is_symlink() {
            return dunce::canonicalize(folder_of(&link_target(self.file))).ok();
        }
        match self.host {
            Host::GitHub => None,
            Host::UnknownSite | Host::Sites(_) => Some(self.file.with_extension("")),
        }
    }

    /// Whether a link that fits nothing may still have a meaning on the document's site.
    fn may_be_the_sites(&self, name: &str, missing: &Missing) -> bool {
        match self.host {
            // A template's links are meant for the pages that are made of it.
            Host::GitHub if name.ends_with(".html") && self.is_template() => true,
            // Beside its source, a site may keep its output or an archive.
            Host::GitHub => self.home.is_beside_a_source && name.starts_with('/'),
            // A bundler reads such a name from the project's top.
            Host::UnknownSite | Host::Sites(_) if name.starts_with('~') => true,
            Host::UnknownSite => is_address(name),
            // Another site may be served beside this one, as one book is beside another.
            Host::Sites(sites) => {
                let is_other_page = is_markdown(Path::new(name)) && missing.is_a_folder();
                let leaves = sites
                    .iter()
                    .all(|site| site.is_left_by(name, folder_of(self.file)));
                leaves && (is_other_page || name.ends_with(".html"))
            }
        }
    }

    /// Whether git ignores the file that a link lacks. A build may write that.
    fn may_be_generated(&self, name: &str) -> bool {
        let folder = folder_of(self.file);
        let top = &self.home.top;
        let start = self.home.start_of(name, folder);
        let mut files = vec![joined(start, Path::new(name))];
        for site in self.host.sites() {
            files.extend(site.files_for(name, folder));
        }
        files
            .iter()
            .any(|file| self.places.disk.is_ignored(file, top))
    }

    /// All that the document's sites make of a link.
    fn fit(&self, name: &str) -> Fit {
        let mut paths = Vec::new();
        let mut otherwise = Fit::Nothing;
        for (site, starts) in self.sites_with_starts() {
            match site.fit(name, starts) {
                Fit::Paths(found) => paths.extend(found),
                Fit::Unknown => otherwise = Fit::Unknown,
                Fit::Nothing => {}
            }
        }
        if paths.is_empty() {
            otherwise
        } else {
            Fit::Paths(paths)
        }
    }

    /// A site may change the letter case of an address, but it looks for a file as it is spelt.
    fn has_wrong_case(&self, name: &str, missing: &Missing) -> bool {
        if is_address(name) || self.finds_by_name() {
            return false;
        }
        matches!(self.places.disk.cause(missing), Cause::OtherCase(_))
    }

    /// The last name of an address, and the closest one with which it would fit.
    pub fn closest_on_sites(&self, name: &str) -> Option<(String, String)> {
        let mut sites = self.sites_with_starts();
        sites.find_map(|(site, starts)| site.closest_name(name, starts))
    }
}
