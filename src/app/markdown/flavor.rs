//! How a document is read when it is shown to a person, on a terminal or as a page.

use crate::markdown::front_matter::front_matter;
use crate::markdown::{Flavor, Options, RawHtml, docs};

/// The one that the user has `named`, or else the one that the text is written in.
pub fn for_reading(named: Option<Flavor>, text: &str) -> Flavor {
    let body = || &text[front_matter(text)..];
    match named {
        Some(flavor) => flavor,
        None if docs::respell(body()).text.is_some() => Flavor::Docs,
        None => Flavor::Gfm,
    }
}

/// `options`, with which a terminal shows all of a document's words.
pub fn for_terminal(options: Options) -> Options {
    Options {
        shows_title: true,
        labels_players: true,
        ..options
    }
}

/// The same for a whole page, where trusted HTML may play its videos.
pub fn for_page(options: Options) -> Options {
    Options {
        labels_players: options.raw_html != RawHtml::Pass,
        ..for_terminal(options)
    }
}
