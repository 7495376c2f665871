//! The URLs in finished HTML, for a page that is stored away from its source.

use std::path::Path;

use url::Url;

use crate::markdown::escape::{Quotes, escape};
use crate::markdown::raw::tokens::{Attributes, Token, decode_entities, offset_in, tokens};

/// Replaces each URL of a link or a picture in `html` for which `change` returns another.
pub fn rewrite(html: &str, change: impl Fn(&str) -> Option<String>) -> String {
    let mut rewritten = String::with_capacity(html.len());
    let mut copied = 0;
    for token in tokens(html) {
        let Token::Open(_, attributes) = token else {
            continue;
        };
        for (name, value) in Attributes(attributes).filter(|(_, value)| !value.is_empty()) {
            let changed = match name.to_ascii_lowercase().as_str() {
                "href" | "src" | "poster" => change(&decode_entities(value)),
                "srcset" => Some(change_candidates(&decode_entities(value), &change)),
                _ => None,
            };
            let Some(changed) = changed else { continue };
            let start = offset_in(html, value);
            rewritten.push_str(&html[copied..start]);
            escape(&mut rewritten, &changed, Quotes::Both);
            copied = start + value.len();
        }
    }
    rewritten + &html[copied..]
}

/// The URLs of the pictures in `html`.
pub fn of_pictures(html: &str) -> Vec<String> {
    let mut urls = Vec::new();
    for token in tokens(html) {
        let Token::Open(_, attributes) = token else {
            continue;
        };
        for (name, value) in Attributes(attributes) {
            let value = decode_entities(value);
            match name.to_ascii_lowercase().as_str() {
                "src" | "poster" => urls.push(value.into_owned()),
                "srcset" => urls.extend(
                    value
                        .split(',')
                        .filter_map(|candidate| candidate.split_whitespace().next())
                        .map(str::to_owned),
                ),
                _ => {}
            }
        }
    }
    urls
}

/// The URLs of the links in `html`.
pub fn of_links(html: &str) -> Vec<String> {
    let mut urls = Vec::new();
    for token in tokens(html) {
        if let Token::Open(tag, attributes) = token
            && tag == "a"
        {
            urls.extend(attribute(attributes, "href"));
        }
    }
    urls
}

fn attribute(attributes: &str, name: &str) -> Option<String> {
    let (_, value) =
        Attributes(attributes).find(|(written, _)| written.eq_ignore_ascii_case(name))?;
    Some(decode_entities(value).into_owned())
}

/// `html` with a label in the place of each picture from the web, for a page that loads none.
pub fn with_labels_for_remote_pictures(html: &str) -> String {
    let mut labelled = String::with_capacity(html.len());
    let mut copied = 0;
    for token in tokens(html) {
        let Token::Open(tag, attributes) = token else {
            continue;
        };
        let url = attribute(attributes, if tag == "img" { "src" } else { "srcset" });
        if !["img", "source"].contains(&&*tag) || !url.is_some_and(|url| is_remote(&url)) {
            continue;
        }
        // The attributes stand between the tag's name and its `>`.
        let start = offset_in(html, attributes);
        labelled.push_str(&html[copied..start - tag.len() - 1]);
        copied = html.len().min(start + attributes.len() + 1);
        if tag == "img" {
            let alt = attribute(attributes, "alt").filter(|alt| !alt.trim().is_empty());
            labelled
                .push_str("<span class=\"remote\" title=\"A picture from the web is not loaded\">");
            escape(
                &mut labelled,
                alt.as_deref().unwrap_or("image"),
                Quotes::Both,
            );
            labelled.push_str("</span>");
        }
    }
    labelled + &html[copied..]
}

fn is_remote(url: &str) -> bool {
    url.starts_with("//") || Url::parse(url).is_ok_and(|url| url.scheme() != "data")
}

/// A `srcset` is a list such as `small.png 1x, large.png 2x`.
fn change_candidates(list: &str, change: impl Fn(&str) -> Option<String>) -> String {
    if list.contains("data:") {
        return list.to_owned();
    }
    let candidates = list.split(',').map(|candidate| {
        let candidate = candidate.trim();
        let (url, size) = candidate.split_at(candidate.find(' ').unwrap_or(candidate.len()));
        change(url).unwrap_or_else(|| url.to_owned()) + size
    });
    candidates.collect::<Vec<_>>().join(", ")
}

/// Where the relative URLs of a document start.
pub struct Base {
    folder: Url,
    /// What a leading slash stands for.
    top: Url,
}

impl Base {
    /// Both are absolute paths of folders.
    pub fn new(folder: &Path, top: &Path) -> Option<Self> {
        let folder = Url::from_directory_path(folder).ok()?;
        Some(Self {
            folder,
            top: Url::from_directory_path(top).ok()?,
        })
    }

    /// Makes a relative `url` absolute. `None` if it is absolute already, or leads to a place in the page.
    pub fn absolute(&self, url: &str) -> Option<String> {
        if url.starts_with('#') || Url::parse(url).is_ok() {
            return None;
        }
        if url.starts_with("//") {
            return Some(format!("https:{url}"));
        }
        let joined = match url.strip_prefix('/') {
            Some(below) => self.top.join(&format!("./{below}")),
            None => self.folder.join(url),
        };
        joined.ok().map(String::from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relative_urls_become_absolute_and_all_else_stays() {
        let [folder, top] = ["file:///my%20docs/", "file:///"].map(|url| Url::parse(url).unwrap());
        let base = Base { folder, top };
        let html = r##"<a href="#top">href="x"</a><a href='https://e.test/?a&amp;b'></a>
            <!-- <img src=c.png> --><IMG SRC=../p.png srcset="a.png 1x,b&amp;c.png 2x">"##;
        let expected = r##"<a href="#top">href="x"</a><a href='https://e.test/?a&amp;b'></a>
            <!-- <img src=c.png> --><IMG SRC=file:///p.png srcset="file:///my%20docs/a.png 1x, file:///my%20docs/b&amp;c.png 2x">"##;
        assert_eq!(rewrite(html, |url| base.absolute(url)), expected);
    }
}
