//! The result of looking an item up.

/// An item's docs, as far as they can be read from the source.
pub struct ItemDocs {
    pub text: String,
    /// The computed attributes that are missing from the text.
    pub left_out: Vec<String>,
}
