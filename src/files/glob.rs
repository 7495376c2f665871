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
        let base = without_dot(&self.base);
        match without_dot(path).strip_prefix(base) {
            Ok(below) => self.rest.is_match(below),
            Err(_) => false,
        }
    }

    pub(super) fn expand(&self) -> Vec<PathBuf> {
        let pattern = self.rest.glob().glob();
        let start = if self.base.as_os_str().is_empty() {
            Path::new(".")
        } else {
            &self.base
        };
        if pattern.is_empty() {
            return if self.base.exists() {
                vec![self.base.clone()]
            } else {
                Vec::new()
            };
        }
        let depth = if pattern.contains("**") {
            None
        } else {
            Some(pattern.matches('/').count() + 1)
        };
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
        let mut paths = Vec::new();
        for entry in walk.build().flatten().filter(|entry| entry.depth() > 0) {
            if let Ok(below) = entry.path().strip_prefix(start)
                && self.rest.is_match(below)
            {
                paths.push(self.base.join(below));
            }
        }
        paths.sort();
        paths
    }
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}

impl FromStr for Glob {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self, Error> {
        Self::new(pattern)
    }
}
