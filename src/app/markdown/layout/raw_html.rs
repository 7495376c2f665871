//! Raw HTML as elements, so that a README's `<details>` or `<table>` is shown like Markdown's own.

use crate::markdown::raw::is_void;
use crate::markdown::raw::tokens::{Attributes, Token, decode_entities, tokens};
use crate::markdown::{Element, MAX_DEPTH, Node};

/// Turns each raw tag into an element around the nodes up to its end tag.
pub struct Nesting {
    /// The elements that wait for their end tags, below a root without a tag.
    elements: Vec<Element>,
    follows_raw_block: bool,
}

impl Default for Nesting {
    fn default() -> Self {
        Self {
            elements: vec![Element::default()],
            follows_raw_block: false,
        }
    }
}

fn nest(mut nodes: Vec<Node>, depth: usize) -> Vec<Node> {
    if !nodes.iter().any(|node| matches!(node, Node::Html(_))) {
        for node in &mut nodes {
            nest_children(node, depth);
        }
        return nodes;
    }
    let mut nesting = Nesting::default();
    for node in nodes {
        nesting.push(node, depth);
    }
    nesting.finish()
}

fn nest_children(node: &mut Node, depth: usize) {
    if let Node::Element(element) = node {
        element.children = nest(std::mem::take(&mut element.children), depth + 1);
    }
}

/// Whether an element looks the same when it is cut in two. The root has no tag.
fn is_plain_container(element: &Element) -> bool {
    matches!(
        &*element.tag,
        "" | "div" | "center" | "details" | "section" | "span"
    )
}

fn holds_blocks(element: &Element) -> bool {
    matches!(
        &*element.tag,
        "" | "div" | "center" | "details" | "section" | "td"
    )
}

fn without_children(element: &Element) -> Element {
    Element {
        atts: element.atts.clone(),
        line: element.line,
        ..Element::new(&*element.tag, [])
    }
}

impl Nesting {
    /// Takes the next top-level nodes, and returns those that are complete. A plain container that
    /// is still open is cut in two, or one `<div>` without an end would hold a whole document back.
    pub fn extend(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        let can_cut = matches!(nodes.first(), Some(Node::Element(_)))
            && self.elements.iter().all(is_plain_container);
        let mut complete = Vec::new();
        if can_cut {
            let elements = self.elements.iter().map(without_children).collect();
            let continuation = Self {
                elements,
                follows_raw_block: false,
            };
            complete = std::mem::replace(self, continuation).finish();
        }
        for node in nodes {
            self.push(node, 0);
        }
        complete
    }

    pub fn finish(mut self) -> Vec<Node> {
        self.close_from(1);
        self.elements
            .pop()
            .map(|root| root.children)
            .unwrap_or_default()
    }

    fn push(&mut self, mut node: Node, depth: usize) {
        let is_raw_block = matches!(&node, Node::Html(html) if html.block);
        if is_raw_block && self.follows_raw_block {
            self.separate_blocks();
        }
        self.follows_raw_block = is_raw_block;
        let Node::Html(html) = &node else {
            self.close_implied_by(if let Node::Element(element) = &node {
                &element.tag
            } else {
                ""
            });
            nest_children(&mut node, depth + self.elements.len());
            self.add(node);
            return;
        };
        for token in tokens(&html.source) {
            match token {
                Token::Text(text) => self.add(Node::Text(decode_entities(text).into_owned())),
                Token::Open(tag, attributes) => {
                    self.close_implied_by(&tag);
                    let mut element = Element::new(&*tag, []);
                    for (name, value) in Attributes(attributes) {
                        element
                            .atts
                            .push((name.to_ascii_lowercase(), decode_entities(value).into()));
                    }
                    element.line = html.line;
                    let is_leaf = is_void(&tag)
                        || attributes.ends_with(" /")
                        || depth + self.elements.len() > MAX_DEPTH;
                    if is_leaf {
                        self.add(element.into());
                    } else {
                        self.elements.push(element);
                    }
                }
                Token::Close(tag) => {
                    let level = self.elements.iter().rposition(|element| element.tag == tag);
                    if let Some(level) = level {
                        self.close_from(level);
                    }
                }
            }
        }
    }

    fn add(&mut self, node: Node) {
        if let Some(parent) = self.elements.last_mut() {
            parent.children.push(node);
        }
    }

    /// Keeps two blocks of the source apart that may both be inline HTML, such as two pictures.
    fn separate_blocks(&mut self) {
        if self.elements.last().is_some_and(holds_blocks) {
            self.add(Element::new("p", []).into());
        }
    }

    fn close_from(&mut self, level: usize) {
        while self.elements.len() > level
            && let Some(element) = self.elements.pop()
        {
            self.add(element.into());
        }
    }

    fn close_implied_by(&mut self, tag: &str) {
        while self
            .elements
            .last()
            .is_some_and(|open| crate::markdown::raw::ends_at(&open.tag, tag))
        {
            self.close_from(self.elements.len() - 1);
        }
    }
}
