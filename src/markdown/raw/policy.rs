//! What sanitising lets through: about what GitHub allows in a README.

use std::sync::LazyLock;

#[rustfmt::skip]
const TAGS: &[&str] = &[
    "a", "abbr", "article", "aside", "b", "bdi", "bdo", "big", "blockquote", "br", "caption",
    "center", "cite", "code", "col", "colgroup", "dd", "del", "details", "dfn", "div", "dl", "dt",
    "em", "figcaption", "figure", "footer", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "i",
    "img", "ins", "kbd", "li", "mark", "nav", "ol", "p", "picture", "pre", "q", "rp", "rt", "ruby",
    "s", "samp", "section", "small", "source", "span", "strike", "strong", "sub", "summary", "sup",
    "table", "tbody", "td", "tfoot", "th", "thead", "time", "tr", "tt", "u", "ul", "var", "wbr",
];

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "align", "alt", "aria-label", "border", "class", "colspan", "data-footnote-backref",
    "data-footnote-backref-idx", "data-footnote-ref", "data-footnotes", "datetime", "dir", "height",
    "href", "id", "lang", "media", "name", "open", "rel", "rowspan", "span", "src", "srcset",
    "start", "target", "title", "type", "valign", "width",
];

const SCHEMES: &[&str] = &[
    "ftp", "git", "http", "https", "irc", "ircs", "mailto", "sms", "ssh", "tel", "xmpp",
];

pub fn allows_tag(tag: &str) -> bool {
    TAGS.contains(&tag)
}

/// `name` is in lower case, and `value` is decoded.
pub fn allows_attribute(name: &str, value: &str) -> bool {
    ATTRIBUTES.contains(&name) && has_safe_value(name, value)
}

fn has_safe_value(name: &str, value: &str) -> bool {
    match name {
        "href" => is_safe_url(value, UrlUse::Link),
        "src" => is_safe_url(value, UrlUse::Image),
        "srcset" => value
            .split(',')
            .all(|candidate| is_safe_url(candidate, UrlUse::Link)),
        _ => true,
    }
}

/// What a browser does with a URL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UrlUse {
    Link,
    Image,
}

/// Whether following `url` can run no script. An image may also be a bitmap in the URL itself.
pub fn is_safe_url(url: &str, usage: UrlUse) -> bool {
    let Some(end) = url.find([':', '/', '?']) else {
        return true;
    };
    if !url[end..].starts_with(':') || url.starts_with('#') {
        return true;
    }
    let scheme = url[..end].trim();
    let is_bitmap = ["png", "gif", "jpeg", "webp"].iter().any(|kind| {
        url.strip_prefix("data:image/")
            .is_some_and(|rest| rest.starts_with(kind))
    });
    // `page#fn:1` has no scheme, but `java&#115cript:` may have one once a browser has read it.
    let is_fragment = scheme.contains('#') && !scheme.contains('&');
    SCHEMES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(scheme))
        || is_fragment
        || usage == UrlUse::Image && is_bitmap
}

pub fn sanitize_document(html: &str) -> String {
    static CLEANER: LazyLock<ammonia::Builder> = LazyLock::new(|| {
        let mut cleaner = ammonia::Builder::empty();
        cleaner
            .add_tags(TAGS)
            .add_generic_attributes(ATTRIBUTES)
            .url_schemes(SCHEMES.iter().copied().chain(["data"]).collect())
            .link_rel(None)
            .attribute_filter(|_, name, value| has_safe_value(name, value).then_some(value.into()))
            // What follows is the engine's own: task lists, and the cells of Earmark's tables.
            .add_tags(["input"])
            .add_tag_attributes("input", ["checked", "disabled"])
            .add_tag_attributes("td", ["style"])
            .add_tag_attributes("th", ["style"])
            .filter_style_properties(["text-align"].into());
        cleaner
    });
    CLEANER.clean(html).to_string()
}
