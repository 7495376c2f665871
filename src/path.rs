//! File names without their last extension.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// The last component of `path` without its last extension. A leading dot starts no extension.
///
/// ```
/// use aequo::path::basename_without_ext;
///
/// assert_eq!(basename_without_ext("a/b/c.txt"), "c");
/// assert_eq!(basename_without_ext("a/b/c.txt.eex"), "c.txt");
/// assert_eq!(basename_without_ext("a/b/c"), "c");
/// assert_eq!(basename_without_ext(".profile"), ".profile");
/// ```
pub fn basename_without_ext<P: AsRef<Path> + ?Sized>(path: &P) -> &OsStr {
    path.as_ref().file_stem().unwrap_or_default()
}

/// The whole of `path` without its last extension.
///
/// ```
/// use aequo::path::fullname_without_ext;
/// use std::path::Path;
///
/// assert_eq!(fullname_without_ext("a/b/c.txt"), Path::new("a/b/c"));
/// assert_eq!(fullname_without_ext("a/b/c.txt.eex"), Path::new("a/b/c.txt"));
/// assert_eq!(fullname_without_ext("a/b/c"), Path::new("a/b/c"));
/// assert_eq!(fullname_without_ext("/c"), Path::new("/c"));
/// ```
pub fn fullname_without_ext(path: impl AsRef<Path>) -> PathBuf {
    path.as_ref().with_extension("")
}

/// Whether a file's name says that it holds Markdown.
pub(crate) fn is_markdown(path: &Path) -> bool {
    const EXTENSIONS: [&str; 7] = ["livemd", "markdown", "md", "mdown", "mdx", "mkd", "mkdn"];
    path.extension()
        .is_some_and(|found| EXTENSIONS.iter().any(|e| found.eq_ignore_ascii_case(e)))
}
