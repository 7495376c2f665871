//! Videos, sounds and embedded pages, which neither a terminal nor a safe page can play.

use std::borrow::Cow;

use super::allows_tag;
use super::tokens::{Attributes, Token, decode_entities, tokens};
use crate::markdown::escape::{Quotes, escape};

/// The most characters of an address that a label shows.
const LONGEST_ADDRESS: usize = 60;

/// `html` with a link before each tag that would load something and is not allowed to.
pub fn with_labels(html: &str) -> Cow<'_, str> {
    let mut labelled = String::new();
    let mut copied = 0;
    for token in tokens(html) {
        if let Token::Open(tag, attributes) = token
            && let Some(label) = label(&tag, attributes)
        {
            // The attributes are a slice of `html`, which follows `<` and the tag's name.
            let start = attributes.as_ptr().addr() - html.as_ptr().addr() - tag.len() - 1;
            labelled.extend([&html[copied..start], &label]);
            copied = start;
        }
    }
    if labelled.is_empty() {
        html.into()
    } else {
        (labelled + &html[copied..]).into()
    }
}

fn label(tag: &str, attributes: &str) -> Option<String> {
    let value_of = |names: &[&str]| {
        let is_wanted = |name: &str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
        let mut all = Attributes(attributes);
        let (_, value) = all.find(|(name, value)| is_wanted(name) && !value.trim().is_empty())?;
        Some(decode_entities(value.trim()).into_owned())
    };
    let address = value_of(&["src", "data", "url"]);
    let is_custom_player = tag.contains('-') && value_of(&["videoid", "video-id"]).is_some();
    let kind = match tag {
        "video" | "audio" => tag,
        "source" if value_of(&["type"]).is_some_and(|kind| kind.starts_with("audio")) => "audio",
        "source" => "video",
        _ if tag == "track" || allows_tag(tag) => return None,
        _ => "embedded",
    };
    if address.is_none() && !is_custom_player {
        return None;
    }

    let name = value_of(&["title", "aria-label", "playlabel"]);
    let name = name.or_else(|| address.as_deref().map(short_address));
    let mut text = String::new();
    let words = format!("[▶ {kind}: {}]", name.as_deref().unwrap_or(tag));
    escape(&mut text, &words, Quotes::Double);
    let Some(address) = address else {
        return Some(text + " ");
    };
    let mut link = String::from("<a href=\"");
    escape(&mut link, &address, Quotes::Double);
    Some(link + "\">" + &text + "</a> ")
}

/// An address without its scheme and its query.
fn short_address(address: &str) -> String {
    let bare = address.split_once("//").map_or(address, |(_, rest)| rest);
    let bare = bare.split(['?', '#']).next().unwrap_or(bare);
    match bare.char_indices().nth(LONGEST_ADDRESS) {
        Some((end, _)) => format!("{}…", &bare[..end]),
        None => bare.to_owned(),
    }
}
