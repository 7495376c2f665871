//! The version of a file that git has.

use std::path::Path;

use crate::app::os::git;
use crate::files::text::Text;
use crate::files::write::folder_of;

/// The text of `file` in the last commit, if it is tracked.
pub fn committed_text(file: &Path) -> Option<String> {
    let object = format!("HEAD:./{}", file.file_name()?.to_str()?);
    let bytes = git::output(folder_of(file), &["cat-file", "blob", &object]).ok()?;
    Some(Text::decode(bytes, file, None).ok()?.into_unix())
}
