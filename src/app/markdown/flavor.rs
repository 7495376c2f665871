//! Chooses the flavour and the options for a document that a person reads, on a terminal or as a page.

use crate::markdown::front_matter::front_matter;
use crate::markdown::{Flavor, Options, RawHtml, docs};

/// The flavour that the user has `named`, or else the flavour that the text is written in.
pub fn for_reading(named: Option<Flavor>, text: &str) -> Flavor {
    if let Some(flavor) = named {
        return flavor;
    }
    let body = &text[front_matter(text)..];
    let uses_docs_syntax = docs::respell(body).text.is_some();
    if uses_docs_syntax {
        Flavor::Docs
    } else {
        Flavor::Gfm
    }
}

/// Changes `options` so that a terminal shows the title, and a label for each video.
pub fn for_terminal(options: Options) -> Options {
    Options {
        shows_title: true,
        labels_players: true,
        ..options
    }
}

/// Like [`for_terminal`], but for a whole page, where trusted HTML may play its videos.
pub fn for_page(options: Options) -> Options {
    Options {
        labels_players: options.raw_html != RawHtml::Pass,
        ..for_terminal(options)
    }
}
