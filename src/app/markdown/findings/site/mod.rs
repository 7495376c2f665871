//! A documentation site, as far as its source tells where links lead.
//!
//! No generator's rules are copied. One rule holds for all: a link is dead if it fits no page or
//! file under any usual spelling. [`generators`] tells a site and its sources, a [`Route`] is an
//! address without what spellings differ in, and the [`Index`] has the routes of all files.

mod generators;
mod index;
mod route;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, OnceLock};

use generators::{ADDRESS_LISTS, ASSETS, GENERATED, GENERATORS, Generator, Reach};
use index::{Index, text_of};
use regex::Regex;
pub use route::Route;
use route::{page_stem, routes_of};

use super::disk::{Disk, joined};
use crate::path::is_markdown;

/// One site.
pub struct Site {
    /// Where its settings are.
    folder: PathBuf,
    /// The folder outside which it has no file.
    top: PathBuf,
    /// The folders with its pages.
    sources: Vec<PathBuf>,
    reach: Reach,
    settings: String,
    /// Only a link that names no file as it stands needs these.
    roots: OnceLock<Vec<PathBuf>>,
    index: OnceLock<Index>,
    named_in_settings: OnceLock<HashSet<Route>>,
}

/// What a site makes of a link.
pub enum Fit {
    /// It leads to one of these.
    Paths(Vec<PathBuf>),
    /// It may lead to something that the source does not show.
    Unknown,
    Nothing,
}

/// The text of a file, or of the settings in a folder such as `.vitepress`.
fn read_settings(path: &Path) -> String {
    const STEMS: [&str; 4] = ["config", "hugo", "languages", "module"];
    let Ok(entries) = path.read_dir() else {
        return text_of(path);
    };
    let mut text = String::new();
    for file in entries.flatten().map(|entry| entry.path()) {
        let stem = file.file_stem().unwrap_or_default();
        if STEMS.iter().any(|known| stem == *known) {
            text += &text_of(&file);
            text.push('\n');
        }
    }
    text
}

/// What settings in any format give to one of the `keys`.
fn values_of<'a>(keys: &[&str], settings: &'a str) -> Vec<&'a str> {
    static SETTING: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#"(\w+)["']? *[:=] *["']?([^"'\s,{}]+)"#).expect("the pattern is valid")
    });
    let mut values = Vec::new();
    for setting in SETTING.captures_iter(settings) {
        let (_, [key, value]) = setting.extract();
        if keys.contains(&key) {
            values.push(value);
        }
    }
    values
}

impl Site {
    /// The sites whose settings are in `folder`. No source lies outside `top`.
    pub fn all_in(folder: &Path, top: &Path, disk: &Disk) -> Vec<Self> {
        let generators = GENERATORS.iter();
        generators
            .filter_map(|generator| Self::of(generator, folder, top, disk))
            .collect()
    }

    fn of(generator: &Generator, folder: &Path, top: &Path, disk: &Disk) -> Option<Self> {
        let listing = disk.listing(folder);
        let mut signs = generator.signs.iter();
        let sign = signs.find(|sign| match sign.split_once('/') {
            Some((first, _)) => listing.has(first) && disk.find(folder, sign).is_some(),
            None => listing.has(sign),
        })?;
        let settings = read_settings(&folder.join(sign));
        let mut names = values_of(generator.source_keys, &settings);
        names.extend(generator.sources);
        let mut sources: Vec<_> = names
            .into_iter()
            .filter_map(|name| disk.find(folder, name))
            .collect();
        sources.retain(|source| source.starts_with(top) && source.is_dir());
        sources.sort();
        sources.dedup();
        if sources.is_empty() {
            return None;
        }
        Some(Self {
            folder: folder.to_owned(),
            top: top.to_owned(),
            sources,
            reach: generator.reach,
            settings,
            roots: OnceLock::new(),
            index: OnceLock::new(),
            named_in_settings: OnceLock::new(),
        })
    }

    pub fn holds(&self, folder: &Path) -> bool {
        self.sources.iter().any(|source| folder.starts_with(source))
    }

    pub fn finds_by_name(&self) -> bool {
        self.reach == Reach::ByName
    }

    /// The folders from which something is served.
    fn roots(&self) -> &[PathBuf] {
        self.roots.get_or_init(|| {
            let mut roots = self.sources.clone();
            for folder in self.sources.iter().chain([&self.folder]) {
                roots.extend(ASSETS.map(|name| folder.join(name)));
            }
            roots.sort();
            roots.dedup();
            roots.retain(|root| root.is_dir());
            roots
        })
    }

    fn index(&self) -> &Index {
        self.index
            .get_or_init(|| Index::of(self.roots(), &self.top))
    }

    /// Whether any of its pages defines this id or label.
    pub fn has_label(&self, label: &str) -> bool {
        self.index().has_label(label)
    }

    /// The folders at which a relative link of a page may start: the page's own, and the one that
    /// the site makes of the page.
    pub fn starts_of(&self, page: &Path, text: &str) -> Vec<Route> {
        let mut starts = Vec::new();
        for relative in self
            .sources
            .iter()
            .flat_map(|source| page.strip_prefix(source))
        {
            starts.push(Route::of_path(relative.parent().unwrap_or(relative)));
            for route in routes_of(relative, text) {
                starts.extend([route.parent(), route]);
            }
        }
        starts
    }

    /// What a link fits, from a page with these `starts`.
    pub fn fit(&self, link: &str, starts: &[Route]) -> Fit {
        let index = self.index();
        let mut routes: Vec<_> = starts.iter().filter_map(|start| start.join(link)).collect();
        if !link.starts_with('.') {
            routes.extend(Route::default().join(link));
        }
        let at_routes = routes.iter().filter_map(|route| index.at(route));
        let mut paths: Vec<_> = at_routes.flatten().cloned().collect();
        if !paths.is_empty() {
            paths.dedup();
            return Fit::Paths(paths);
        }
        let route = match routes.last() {
            Some(route) => route,
            None if is_file_name(link) => return Fit::Nothing,
            None => return Fit::Unknown,
        };
        let paths = match self.reach {
            Reach::ByName => index.ending_like(route, 1),
            Reach::ByPath if link.starts_with('/') => self.below_any_base(route),
            Reach::ByPath => None,
        };
        if let Some(paths) = paths {
            return Fit::Paths(paths.to_vec());
        }
        if index.is_incomplete {
            return Fit::Unknown;
        }
        if is_markdown(Path::new(link)) {
            return Fit::Nothing;
        }
        let may_be_made = routes.iter().any(|route| self.may_make(route));
        let may_be_label = !link.contains(['.', '#']) && self.has_label(link);
        if may_be_made || may_be_label {
            Fit::Unknown
        } else {
            Fit::Nothing
        }
    }

    /// Whether a link in `folder` goes up above the site's root.
    pub fn is_left_by(&self, link: &str, folder: &Path) -> bool {
        !link.starts_with('/') && !self.holds(&joined(folder, Path::new(link)))
    }

    /// The settings may put any folders before a route. So its last two names have to do, and a
    /// page at the top of a source is found by its name.
    fn below_any_base(&self, route: &Route) -> Option<&[PathBuf]> {
        let index = self.index();
        let route = route.without_date();
        let by_ending = index.ending_like(&route, 2);
        by_ending.or_else(|| index.at(&route.ending(1)))
    }

    /// Whether the site may have a page that has no source: a generated one, or a redirect.
    fn may_make(&self, route: &Route) -> bool {
        let mut names = route.names().iter();
        let named = self.named_in_settings.get_or_init(|| self.read_addresses());
        names.any(|name| GENERATED.contains(&name.as_str())) || named.contains(route)
    }

    /// The words of the settings that may be addresses: those in quotes, and those from the root.
    fn read_addresses(&self) -> HashSet<Route> {
        static ADDRESS: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r#"(?m)["']([\w./-]+)["']|(?:^|\s)(/[\w./-]+)"#)
                .expect("the pattern is valid")
        });
        let lists = ADDRESS_LISTS.map(|name| text_of(&self.folder.join(name)));
        let mut routes = HashSet::new();
        for text in lists.iter().chain([&self.settings]) {
            for found in ADDRESS.captures_iter(text) {
                let (_, [address]) = found.extract();
                // A source file is named for the navigation, where it may be as dead as in a link.
                if !is_markdown(Path::new(address)) {
                    routes.extend(Route::default().join(address));
                }
            }
        }
        routes
    }

    /// The files that a build would have to write for a link in `folder` to work.
    pub fn files_for(&self, link: &str, folder: &Path) -> Vec<PathBuf> {
        let mut starts = vec![folder.to_owned()];
        if link.starts_with('/') {
            starts = self.roots().to_vec();
        }
        let as_source = format!("{}.md", page_stem(link.trim_end_matches('/')));
        let mut files = Vec::new();
        for start in starts {
            files.extend([link, &as_source].map(|name| joined(&start, Path::new(name))));
        }
        files
    }

    /// The last name of a link, and the closest one with which the link would fit.
    pub fn closest_name(&self, link: &str, starts: &[Route]) -> Option<(String, String)> {
        let last = link.trim_end_matches('/').rsplit('/').next()?;
        let closest = self.index().closest_name(page_stem(last))?;
        let meant = closest + &last[page_stem(last).len()..];
        if Path::new(&meant).extension() != Path::new(last).extension() {
            return None;
        }
        let (before, after) = link.rsplit_once(last)?;
        match self.fit(&[before, &meant, after].concat(), starts) {
            Fit::Paths(_) => Some((last.to_owned(), meant)),
            Fit::Unknown | Fit::Nothing => None,
        }
    }
}

/// Whether a link is spelt as the name of a file in the source, and not as a page's address.
pub fn is_file_name(link: &str) -> bool {
    const FILES: [&str; 7] = ["gif", "jpeg", "jpg", "pdf", "png", "svg", "webp"];
    let path = Path::new(link);
    let extension = path.extension().unwrap_or_default();
    is_markdown(path) || FILES.iter().any(|known| extension == *known)
}
