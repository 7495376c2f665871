//! Videos, sounds and embedded pages, which neither a terminal nor a safe page can play.

use std::borrow::Cow;

use super::allows_tag;
use super::tokens::{Attributes, Token, decode_entities, start_of_tag, tokens};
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
            let start = start_of_tag(html, &tag, attributes);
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
    if tag == "track" || tag != "source" && allows_tag(tag) {
        return None;
    }
    let address = first_value(attributes, &["src", "data", "url"]);
    let is_custom_player =
        tag.contains('-') && first_value(attributes, &["videoid", "video-id"]).is_some();
    let kind = match tag {
        "video" | "audio" => tag,
        "source" => match first_value(attributes, &["type"]) {
            Some(media_type) if media_type.starts_with("audio") => "audio",
            _ => "video",
        },
        _ => "embedded",
    };
    if address.is_none() && !is_custom_player {
        return None;
    }

    let name = first_value(attributes, &["title", "aria-label", "playlabel"]);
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

/// The decoded value of the first attribute that has one of `names` and is not empty.
fn first_value(attributes: &str, names: &[&str]) -> Option<String> {
    for (name, value) in Attributes(attributes) {
        let is_wanted = names.iter().any(|wanted| wanted.eq_ignore_ascii_case(name));
        if is_wanted && !value.trim().is_empty() {
            return Some(decode_entities(value.trim()).into_owned());
        }
    }
    None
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
