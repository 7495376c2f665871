//! HTML that stands in the Markdown: its tags, how deep they nest, and which of them are safe.
//!
//! Sanitising has two layers. Each piece is first cut down to the allowed tags as it is parsed,
//! which makes the tree safe and bounds the nesting. The finished document then goes through
//! ammonia, which reads it as a browser does. In a long document, only the blocks with raw HTML do.

mod filter;
pub(super) mod players;
mod policy;
mod stretches;
pub mod tokens;

pub(crate) use filter::Filter;
pub use policy::{UrlUse, allows_tag, is_safe_url};
pub(super) use policy::{allows_attribute, sanitize_document};
pub(super) use stretches::{Piece, Stretches};

pub fn is_void(tag: &str) -> bool {
    matches!(
        tag,
        "area"
            | "base"
            | "br"
            | "col"
            | "embed"
            | "hr"
            | "img"
            | "input"
            | "link"
            | "meta"
            | "source"
            | "track"
            | "wbr"
    )
}

#[rustfmt::skip]
pub fn is_block(tag: &str) -> bool {
    matches!(
        tag,
        "article" | "aside" | "blockquote" | "caption" | "center" | "dd" | "details" | "div" | "dl"
            | "dt" | "figcaption" | "figure" | "footer" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
            | "header" | "hr" | "li" | "nav" | "ol" | "p" | "pre" | "section" | "summary" | "table"
            | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" | "ul"
    )
}

/// Whether the start of `next` ends `open`, as each `<li>` ends the one before it.
pub fn ends_at(open: &str, next: &str) -> bool {
    match open {
        "p" => is_block(next),
        "dd" | "dt" => matches!(next, "dd" | "dt"),
        "td" | "th" => matches!(next, "td" | "th" | "tr"),
        "li" | "tr" | "a" | "option" => next == open,
        _ => false,
    }
}

/// Whether `name` can stand as the name of a tag or an attribute.
pub fn is_name(name: &str) -> bool {
    !name.is_empty()
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || "-_:.@".contains(c))
}
