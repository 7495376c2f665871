//! What the JSON of files, changes and notes has in common.

use std::path::Path;

use serde_json::Value;

/// Adds `path_bytes` for a path that is not UTF-8, which a string cannot hold.
pub fn add_path_bytes(object: &mut Value, path: &Path) {
    if path.to_str().is_none() {
        object["path_bytes"] = path.as_os_str().as_encoded_bytes().into();
    }
}
