//! A whole web page around a document: a title, a stylesheet, and highlighted code.

pub mod urls;

use super::diagram;
use super::math::{self, Mode};
use crate::app::view::highlight::{Language, highlight};
use crate::markdown::escape::{Quotes, escape};
use crate::markdown::raw::tokens::{Attributes, Token, decode_entities, offset_in, tokens};
use crate::markdown::slug::Slugs;
use crate::markdown::{Element, Node, Options, RawHtml, find_att_in_node, map_elements, transform};

const STYLESHEET: &str = include_str!("../../../../assets/page.css");

/// The columns of code that fit the page's width.
const DIAGRAM_WIDTH: usize = 86;

/// The page for `tree`. Its title is the first heading, or else `name`.
pub fn standalone(tree: Vec<Node>, options: &Options, name: &str) -> String {
    let policy = match options.raw_html {
        RawHtml::Pass => "",
        _ => "<meta http-equiv=\"Content-Security-Policy\" content=\"script-src 'none'\">\n",
    };
    with_head(tree, options, name, policy)
}

/// The same page, with `head` at the start of its head.
pub fn with_head(tree: Vec<Node>, options: &Options, name: &str, head: &str) -> String {
    let heading = tree
        .iter()
        .find(|node| matches!(node, Node::Element(element) if matches!(&*element.tag, "h1" | "h2")))
        .map(Node::text)
        .filter(|text| !text.trim().is_empty());
    let mut title = String::new();
    escape(
        &mut title,
        heading.as_deref().unwrap_or(name).trim(),
        Quotes::Double,
    );
    let mut body = transform(&map_elements(tree, highlighted), options);
    if options.flavor.is_like_github() {
        body = with_heading_ids(&body);
    }
    let body = with_mathml(&body);
    format!(
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n{head}\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLESHEET}</style>\n</head>\n\
         <body>\n<main>\n{body}</main>\n</body>\n</html>\n"
    )
}

/// `html` with its formulas as MathML, which the sanitiser would not have let through.
fn with_mathml(html: &str) -> String {
    const START: &str = "<span class=\"math math-";
    let mut pieces = html.split(START);
    let mut page = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let converted = piece.split_once("\">").and_then(|(mode, rest)| {
            let (tex, after) = rest
                .split_once("</span>")
                .filter(|(tex, _)| !tex.contains('<'))?;
            let mode = if mode == "display" {
                Mode::Display
            } else {
                Mode::Inline
            };
            Some([math::mathml(&decode_entities(tex), mode)?.as_str(), after].concat())
        });
        page += &converted.unwrap_or_else(|| [START, piece].concat());
    }
    page
}

/// `html`, in which the headings that were written as HTML have ids too, as they do on GitHub.
fn with_heading_ids(html: &str) -> String {
    let mut slugs = Slugs::default();
    for token in tokens(html) {
        if let Token::Open(_, attributes) = token
            && let Some(id) = id_in(attributes)
        {
            slugs.next(id);
        }
    }
    let mut with_ids = String::with_capacity(html.len());
    let mut copied = 0;
    let mut tokens = tokens(html);
    while let Some(token) = tokens.next() {
        let Token::Open(tag, attributes) = token else {
            continue;
        };
        if !matches!(tag.as_bytes(), [b'h', b'1'..=b'6']) || id_in(attributes).is_some() {
            continue;
        }
        let mut title = String::new();
        for token in tokens
            .by_ref()
            .take_while(|token| *token != Token::Close(tag.clone()))
        {
            if let Token::Text(text) = token {
                title.push_str(&decode_entities(text));
            }
        }
        let id = slugs.next(title.trim());
        if !id.is_empty() {
            let at = offset_in(html, attributes);
            with_ids.extend([&html[copied..at], " id=\"", &id, "\""]);
            copied = at;
        }
    }
    with_ids + &html[copied..]
}

fn id_in(attributes: &str) -> Option<&str> {
    let (_, id) = Attributes(attributes).find(|(name, _)| name.eq_ignore_ascii_case("id"))?;
    Some(id)
}

/// The language of a fenced block, from the class that its `code` element has in any flavour.
pub fn language(code: &Element) -> Option<Language> {
    language_name(code).map(Language::new)
}

pub fn language_name(code: &Element) -> Option<&str> {
    let class = find_att_in_node(code, "class")?.split_whitespace().next()?;
    Some(class.strip_prefix("language-").unwrap_or(class))
}

/// A Mermaid block as box drawing, which needs no script. If that fails, its source says why.
fn drawn(source: &str) -> Element {
    let text = match diagram::draw(source, DIAGRAM_WIDTH) {
        Ok(lines) => lines.join("\n"),
        Err(cause) => format!("{}\n\nNot shown: {cause}.", source.trim_end()),
    };
    let mut pre = Element::new("pre", [Element::new("code", [text.as_str().into()]).into()]);
    pre.atts.push(("class".into(), "diagram".into()));
    pre
}

fn highlighted(mut element: Element) -> Element {
    if let ("pre", [code @ Node::Element(inner)]) = (&*element.tag, &element.children[..])
        && language_name(inner) == Some("mermaid")
    {
        return drawn(&code.text());
    }
    if element.tag == "pre"
        && let [Node::Element(code)] = &mut element.children[..]
        && let Some(language) = language(code)
        && let [Node::Text(text)] = &code.children[..]
    {
        let lines: Vec<_> = text.split('\n').collect();
        let mut nodes = Vec::new();
        for (line, tokens) in lines.iter().zip(highlight(&language, &lines)) {
            let mut written = 0;
            for (span, token) in tokens {
                let mut marked = Element::new("span", [line[span.clone()].into()]);
                marked
                    .atts
                    .push(("class".into(), format!("hl-{}", token.name())));
                nodes.extend([line[written..span.start].into(), marked.into()]);
                written = span.end;
            }
            nodes.extend([line[written..].into(), "\n".into()]);
        }
        nodes.pop();
        code.children = nodes;
    }
    element
}
