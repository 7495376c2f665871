//! A glob as a filter on the files below a root.

use std::path::Path;

use crate::files::Glob;

/// Picks files by a glob. As in an ignore file, a glob without a slash looks at the name alone.
#[derive(Debug, Clone)]
pub struct Selector(Glob);

impl Selector {
    pub fn new(mut glob: Glob) -> Self {
        // The root of a scan has no links in it, so the glob's folders must have none either.
        if glob.base.is_absolute()
            && let Ok(real) = dunce::canonicalize(&glob.base)
        {
            glob.base = real;
        }
        Self(glob)
    }

    /// Whether it picks the file at `path` below `root`.
    pub fn selects(&self, root: &Path, path: &Path) -> bool {
        let Self(glob) = self;
        if glob.base.is_absolute() {
            glob.is_match(&root.join(path))
        } else if glob.base.as_os_str().is_empty() && !glob.rest.glob().glob().contains('/') {
            path.file_name()
                .is_some_and(|name| glob.rest.is_match(name))
        } else {
            glob.is_match(path)
        }
    }
}
