//! A document as a stream of calls, which either builds a tree or is written at once.

use super::raw::is_name;
use super::source::Source;
use super::{Element, Html, Node};

/// Where raw HTML stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    /// On lines of its own.
    Block,
    /// Inside a paragraph.
    Inline,
}

/// Receives a document in order. `at` is a byte of the source while parsing, and a line while a
/// tree is replayed.
pub trait Sink {
    fn open(&mut self, tag: &str, atts: &[(&str, &str)], at: usize);
    /// Called for void elements too.
    fn close(&mut self, tag: &str);
    fn text(&mut self, text: &str);
    fn html(&mut self, html: &str, placement: Placement, at: usize);

    /// Notes a fact about the element that was opened last.
    fn flag(&mut self, _name: &str) {}

    /// An element that holds nothing but `text`.
    fn leaf(&mut self, tag: &str, atts: &[(&str, &str)], text: &str, at: usize) {
        self.open(tag, atts, at);
        self.text(text);
        self.close(tag);
    }
}

pub fn replay(nodes: &[Node], sink: &mut impl Sink) {
    for node in nodes {
        match node {
            Node::Text(text) => sink.text(text),
            Node::Html(html) => {
                let placement = if html.block {
                    Placement::Block
                } else {
                    Placement::Inline
                };
                sink.html(&html.source, placement, html.line);
            }
            Node::Element(element) => {
                // A processor can give an element or an attribute any name, and names cannot be escaped.
                let atts = element
                    .atts
                    .iter()
                    .map(|(name, value)| (name.as_str(), value.as_str()));
                let atts: Vec<_> = atts.filter(|(name, _)| is_name(name)).collect();
                let tag = if is_name(&element.tag) {
                    &element.tag
                } else {
                    "span"
                };
                sink.open(tag, &atts, element.line);
                replay(&element.children, sink);
                sink.close(tag);
            }
        }
    }
}

/// The sink that builds a tree.
pub struct TreeBuilder<'a> {
    source: &'a Source<'a>,
    current: Element,
    parents: Vec<Element>,
}

impl<'a> TreeBuilder<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self {
            source,
            current: Element::default(),
            parents: Vec::new(),
        }
    }

    pub fn finish(self) -> Vec<Node> {
        self.current.children
    }
}

impl Sink for TreeBuilder<'_> {
    fn open(&mut self, tag: &str, atts: &[(&str, &str)], at: usize) {
        let element = Element {
            atts: atts
                .iter()
                .map(|&(name, value)| (name.into(), value.into()))
                .collect(),
            line: self.source.line(at),
            ..Element::new(tag, [])
        };
        self.parents
            .push(std::mem::replace(&mut self.current, element));
    }

    fn close(&mut self, _tag: &str) {
        let Some(parent) = self.parents.pop() else {
            return;
        };
        let mut element = std::mem::replace(&mut self.current, parent);
        // Most elements have one child, and a vector starts with room for four.
        element.children.shrink_to_fit();
        self.current.children.push(element.into());
    }

    fn text(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        match self.current.children.last_mut() {
            Some(Node::Text(last)) => last.push_str(text),
            _ => self.current.children.push(text.into()),
        }
    }

    fn html(&mut self, html: &str, placement: Placement, at: usize) {
        let block = placement == Placement::Block;
        let html = Html {
            source: html.to_owned(),
            block,
            line: self.source.line(at),
        };
        self.current.children.push(Node::Html(html));
    }

    fn flag(&mut self, name: &str) {
        self.current.meta.insert(name.to_owned(), true.into());
    }
}
