//! Patterns for paths: `*`, `?`, `[a-z]`, `**`, `{a,b}` and a leading `~`.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::str::FromStr;

use globset::{GlobBuilder, GlobMatcher};

use super::Error;

/// A pattern for paths. `*` stays within one name, and `**` spans folders.
///
/// A backslash escapes the next character, except on Windows, where it separates folders.
#[derive(Debug, Clone)]
pub struct Glob {
    /// The folders in front of the first wildcard, where a search starts.
    pub(crate) base: PathBuf,
    /// The pattern below `base`.
    pub(crate) rest: GlobMatcher,
}

impl Glob {
    /// Reads `pattern`, in which a leading `~` is the user's home folder.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        Self::with_home(pattern, &std::env::home_dir().unwrap_or_else(|| "~".into()))
    }

    /// Reads `pattern`, in which a leading `~` is `home`.
    pub fn with_home(pattern: &str, home: &Path) -> Result<Self, Error> {
        let plain = pattern.replace(MAIN_SEPARATOR, "/");
        let literal = plain
            .find(['*', '?', '[', '{', '\\'])
            .unwrap_or(plain.len());
        let cut = if plain == "~" {
            1
        } else {
            plain[..literal].rfind('/').map_or(0, |at| at + 1)
        };
        let (base, rest) = (&pattern[..cut], &plain[cut..]);
        let base = Path::new(base);
        let base = base
            .strip_prefix("~")
            .map_or_else(|_| base.to_owned(), |below| home.join(below));
        let glob = GlobBuilder::new(rest)
            .literal_separator(true)
            .empty_alternates(true)
            .build();
        let glob =
            glob.map_err(|error| Error::BadGlob(pattern.into(), error.kind().to_string()))?;
        Ok(Self {
            base,
            rest: glob.compile_matcher(),
        })
    }

    /// Whether the pattern matches the whole of `path`.
    pub fn is_match(&self, path: &Path) -> bool {
        let plain = |path| Path::strip_prefix(path, ".").unwrap_or(path);
        plain(path)
            .strip_prefix(plain(&self.base))
            .is_ok_and(|below| self.rest.is_match(below))
    }

    pub(super) fn expand(&self) -> Vec<PathBuf> {
        let pattern = self.rest.glob().glob();
        let start = if self.base.as_os_str().is_empty() {
            Path::new(".")
        } else {
            &self.base
        };
        if pattern.is_empty() {
            return self
                .base
                .exists()
                .then(|| self.base.clone())
                .into_iter()
                .collect();
        }
        let depth = (!pattern.contains("**")).then(|| pattern.matches('/').count() + 1);
        // As in a shell, a hidden name is found only by a pattern that spells out its dot.
        let spells_a_dot = pattern
            .split(['/', '{', ','])
            .any(|part| part.starts_with('.'));
        let mut walk = ignore::WalkBuilder::new(start);
        walk.standard_filters(false)
            .hidden(!spells_a_dot)
            .max_depth(depth);
        // Without `**` the depth is bounded, so a link cannot lead round in circles.
        walk.follow_links(depth.is_some());
        // The walker's own `min_depth` loses count of its folders, and panics.
        let mut paths: Vec<_> = (walk.build().flatten().filter(|entry| entry.depth() > 0))
            .filter_map(|entry| {
                let below = entry.path().strip_prefix(start).ok()?;
                self.rest.is_match(below).then(|| self.base.join(below))
            })
            .collect();
        paths.sort();
        paths
    }
}

impl FromStr for Glob {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}
