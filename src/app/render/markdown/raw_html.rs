//! Raw HTML as elements, so that a README's `<details>` or `<table>` is shown like Markdown's own.

use crate::markdown::raw::is_void;
use crate::markdown::raw::tokens::{Attributes, Token, decode_entities, tokens};
use crate::markdown::{Element, MAX_DEPTH, Node};

/// `nodes`, with each raw tag turned into an element around the nodes up to its end tag.
pub fn nested(nodes: Vec<Node>) -> Vec<Node> {
    nest(nodes, 0)
}

fn nest(mut nodes: Vec<Node>, depth: usize) -> Vec<Node> {
    if !nodes.iter().any(|node| matches!(node, Node::Html(_))) {
        for node in &mut nodes {
            nest_children(node, depth);
        }
        return nodes;
    }
    let mut open = Open(vec![Element::default()]);
    let mut follows_raw_block = false;
    for mut node in nodes {
        let is_raw_block = matches!(&node, Node::Html(html) if html.block);
        if is_raw_block && follows_raw_block {
            open.separate_blocks();
        }
        follows_raw_block = is_raw_block;
        let Node::Html(html) = &node else {
            open.close_implied_by(if let Node::Element(element) = &node {
                &element.tag
            } else {
                ""
            });
            nest_children(&mut node, depth + open.0.len());
            open.add(node);
            continue;
        };
        for token in tokens(&html.source) {
            match token {
                Token::Text(text) => open.add(Node::Text(decode_entities(text).into_owned())),
                Token::Open(tag, attributes) => {
                    open.close_implied_by(&tag);
                    let mut element = Element::new(&*tag, []);
                    let decoded = |(name, value): (&str, &str)| {
                        (name.to_ascii_lowercase(), decode_entities(value).into())
                    };
                    element.atts = Attributes(attributes).map(decoded).collect();
                    element.line = html.line;
                    let is_leaf = is_void(&tag)
                        || attributes.ends_with(" /")
                        || depth + open.0.len() > MAX_DEPTH;
                    if is_leaf { open.add(element.into()) } else { open.0.push(element) }
                }
                Token::Close(tag) => {
                    let level = open.0.iter().rposition(|element| element.tag == tag);
                    if let Some(level) = level {
                        open.close_from(level);
                    }
                }
            }
        }
    }
    open.close_from(1);
    open.0.pop().map(|root| root.children).unwrap_or_default()
}

fn nest_children(node: &mut Node, depth: usize) {
    if let Node::Element(element) = node {
        element.children = nest(std::mem::take(&mut element.children), depth + 1);
    }
}

/// The elements that wait for their end tags, below a root without a tag.
struct Open(Vec<Element>);

impl Open {
    fn add(&mut self, node: Node) {
        if let Some(parent) = self.0.last_mut() {
            parent.children.push(node);
        }
    }

    /// Keeps two blocks of the source apart that may both be inline HTML, such as two pictures.
    fn separate_blocks(&mut self) {
        let holds_blocks = |open: &Element| {
            matches!(&*open.tag, "" | "div" | "center" | "details" | "section" | "td")
        };
        if self.0.last().is_some_and(holds_blocks) {
            self.add(Element::new("p", []).into());
        }
    }

    fn close_from(&mut self, level: usize) {
        while self.0.len() > level
            && let Some(element) = self.0.pop()
        {
            self.add(element.into());
        }
    }

    fn close_implied_by(&mut self, tag: &str) {
        while self.0.last().is_some_and(|open| crate::markdown::raw::ends_at(&open.tag, tag)) {
            self.close_from(self.0.len() - 1);
        }
    }
}
