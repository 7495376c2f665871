//! The flavour that a document is shown in on a terminal.

use crate::markdown::source::front_matter;
use crate::markdown::{Flavor, docs};

/// The one that the user has `named`, or else the one that the text is written in.
pub fn for_reading(named: Option<Flavor>, text: &str) -> Flavor {
    let body = || &text[front_matter(text)..];
    match named {
        Some(flavor) => flavor,
        None if docs::respell(body()).text.is_some() => Flavor::Docs,
        None => Flavor::Gfm,
    }
}
