//! Globs as a filter on the files below a root.

use std::path::Path;
use std::str::FromStr;

use crate::files::{self, Glob};

/// Picks files by a glob, or leaves them out if it starts with `!`.
/// As in an ignore file, a glob without a slash looks at the name alone.
#[derive(Debug, Clone)]
pub struct Selector {
    glob: Glob,
    leaves_out: bool,
}

/// Whether the file at `path` below `root` is left out by none of the `selectors`, and is picked by
/// one of them if any picks files.
pub fn selects(selectors: &[Selector], root: &Path, path: &Path) -> bool {
    let mut is_picked = selectors.iter().all(|selector| selector.leaves_out);
    for selector in selectors {
        if !selector.leaves_out {
            is_picked = is_picked || selector.matches(root, path);
        } else if selector.matches_it_or_a_folder(root, path) {
            return false;
        }
    }
    is_picked
}

/// Whether one of the `selectors` names the file at `path` below `root`, or a folder that holds it,
/// and none with a `!` does.
pub fn names_it_or_a_folder(selectors: &[Selector], root: &Path, path: &Path) -> bool {
    let mut is_named = false;
    for selector in selectors {
        if selector.matches_it_or_a_folder(root, path) {
            if selector.leaves_out {
                return false;
            }
            is_named = true;
        }
    }
    is_named
}

impl FromStr for Selector {
    type Err = files::Error;

    fn from_str(text: &str) -> Result<Self, files::Error> {
        let left_out = text.strip_prefix('!');
        let pattern = left_out.map_or(text, |pattern| pattern.trim_end_matches('/'));
        let mut glob = Glob::new(pattern)?;
        // The root of a scan has no links in it, so the glob's folders must have none either.
        if glob.base.is_absolute()
            && let Ok(real) = dunce::canonicalize(&glob.base)
        {
            glob.base = real;
        }
        Ok(Self {
            glob,
            leaves_out: left_out.is_some(),
        })
    }
}

impl Selector {
    /// A glob that may name a folder, and so may end in a slash.
    pub fn of_file_or_folder(text: &str) -> Result<Self, files::Error> {
        text.trim_end_matches('/').parse()
    }

    fn matches(&self, root: &Path, path: &Path) -> bool {
        let glob = &self.glob;
        if glob.base.is_absolute() {
            glob.is_match(&root.join(path))
        } else if glob.base.as_os_str().is_empty() && !glob.rest.glob().glob().contains('/') {
            path.file_name()
                .is_some_and(|name| glob.rest.is_match(name))
        } else {
            glob.is_match(path)
        }
    }

    fn matches_it_or_a_folder(&self, root: &Path, path: &Path) -> bool {
        path.ancestors()
            .any(|ancestor| self.matches(root, ancestor))
    }
}
