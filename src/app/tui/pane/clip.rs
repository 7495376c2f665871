//! What a pane offers to copy.

use std::ffi::OsString;
use std::sync::Arc;

/// Something that can be copied or picked.
#[derive(Clone)]
pub struct Clip {
    pub label: String,
    pub preview: String,
    /// Called on a worker, since a document's HTML takes time to make.
    pub content: Arc<dyn Fn() -> OsString + Send + Sync>,
}

impl Clip {
    pub fn new(label: impl Into<String>, content: impl Into<OsString>) -> Self {
        let content = content.into();
        let preview = content.to_string_lossy().into_owned();
        Self::lazy(label, preview, move || content.clone())
    }

    /// A clip whose content is made only if it is chosen.
    pub fn lazy(
        label: impl Into<String>,
        preview: String,
        content: impl Fn() -> OsString + Send + Sync + 'static,
    ) -> Self {
        Self {
            label: label.into(),
            preview,
            content: Arc::new(content),
        }
    }
}
