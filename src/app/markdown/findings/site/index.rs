//! All that a link can lead to in one site.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::route::{Route, routes_of};
use crate::app::markdown::findings::dialect;
use crate::app::markdown::findings::disk::is_foreign;
use crate::app::markdown::findings::names::Names;
use crate::files::read_text;
use crate::path::is_markdown;

/// A folder with more is hardly a site. It may be a home folder that happens to hold a `conf.py`.
const MOST_ENTRIES: usize = 200_000;

/// The files and folders under each route.
type ByRoute = HashMap<Route, Vec<PathBuf>>;

/// The pages, files, folders and labels of a site.
#[derive(Default)]
pub struct Index {
    by_route: ByRoute,
    /// The pages again, under the last name of each route, and under its last two.
    by_ending: ByRoute,
    /// In lower case.
    labels: HashSet<String>,
    last_names: OnceLock<Names>,
    /// Whether the site has more entries than were read.
    pub is_incomplete: bool,
}

/// The text of a file. It is empty for anything else: reading a pipe would block.
pub fn text_of(path: &Path) -> String {
    if !path.is_file() {
        return String::new();
    }
    read_text(path).unwrap_or_default()
}

fn may_be_served(entry: &ignore::DirEntry, top: &Path) -> bool {
    if is_foreign(entry.file_name()) {
        return false;
    }
    if !entry.path_is_symlink() {
        return true;
    }
    dunce::canonicalize(entry.path()).is_ok_and(|real| real.starts_with(top))
}

fn add(map: &mut ByRoute, route: Route, path: &Path) {
    let paths = map.entry(route).or_default();
    if paths.last().is_none_or(|last| last != path) {
        paths.push(path.to_owned());
    }
}

impl Index {
    /// Reads all that git does not ignore below some folders. Symbolic links are followed within `top`.
    pub fn of(roots: &[PathBuf], top: &Path) -> Self {
        let mut index = Self::default();
        let mut entries = 0;
        for root in roots {
            let top = top.to_owned();
            let mut walk = ignore::WalkBuilder::new(root);
            walk.ignore(false).hidden(false).follow_links(true);
            walk.filter_entry(move |entry| may_be_served(entry, &top));
            for entry in walk.sort_by_file_name(Ord::cmp).build().flatten() {
                entries += 1;
                if entries > MOST_ENTRIES {
                    index.is_incomplete = true;
                    return index;
                }
                index.add(root, entry.path());
            }
        }
        index
    }

    fn add(&mut self, root: &Path, path: &Path) {
        let is_page =
            is_markdown(path) || path.extension().is_some_and(|extension| extension == "rst");
        let text = if is_page {
            text_of(path)
        } else {
            String::new()
        };
        self.labels
            .extend(dialect::labels(&text).map(str::to_lowercase));
        for route in routes_of(path.strip_prefix(root).unwrap_or(path), &text) {
            add(&mut self.by_ending, route.ending(1), path);
            add(&mut self.by_ending, route.ending(2), path);
            add(&mut self.by_route, route, path);
        }
    }

    pub fn has_label(&self, label: &str) -> bool {
        self.labels.contains(&label.to_lowercase())
    }

    pub fn at(&self, route: &Route) -> Option<&[PathBuf]> {
        self.by_route.get(route).map(Vec::as_slice)
    }

    /// What has a route with the same last `count` names, of which there may be one or two.
    pub fn ending_like(&self, route: &Route, count: usize) -> Option<&[PathBuf]> {
        self.by_ending.get(&route.ending(count)).map(Vec::as_slice)
    }

    /// The last name of a route that is closest to `name`.
    pub fn closest_name(&self, name: &str) -> Option<String> {
        let names = self.last_names.get_or_init(|| {
            let routes = self.by_route.keys();
            Names::new(
                routes
                    .filter_map(|route| route.names().last().cloned())
                    .collect(),
            )
        });
        names.closest(name)
    }
}
