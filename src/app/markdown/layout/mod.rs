//! Turns the engine's tree into a layout to read. The HTML is written from the same tree.
//!
//! A [`Renderer`] takes the top-level nodes as they come, and nests their raw HTML. Its `Builder`
//! then walks each node and collects the text of one block at a time. It hands each finished block
//! to a `BlockWriter`, which adds the margins of the lists and quotes around it, and the empty lines.

mod blocks;
pub mod excerpt;
mod figures;
pub mod html_lines;
mod inlines;
pub mod pipe;
mod raw_html;
mod tables;
#[cfg(test)]
mod tests;
pub mod tree;
pub mod trees;
pub mod views;
mod writer;

use std::collections::HashMap;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::style::{Modifier, Style};
use writer::BlockWriter;

use super::math::scripts::Script;
use crate::app::view::text::figure::Figure;
use crate::app::view::text::{Block, Gallery, Gutter, TextLayout};
use crate::markdown::raw::is_block;
use crate::markdown::slug::Slugs;
use crate::markdown::{Element, Node, find_att_in_node};

/// The places to jump to in a document, by source line.
#[derive(Default)]
pub struct Outline {
    pub headings: Vec<Heading>,
    pub anchors: HashMap<String, usize>,
    /// The levels of the last heading and of those that it stands under.
    open_levels: Vec<usize>,
}

/// An entry of the outline.
pub struct Heading {
    pub level: usize,
    /// How many headings it stands under.
    pub depth: usize,
    pub title: String,
    pub line: usize,
}

impl Outline {
    /// Adds a heading under the last one of a higher rank. Levels may be skipped, or start anywhere.
    pub fn push(&mut self, level: usize, title: String, line: usize) {
        while self.open_levels.pop_if(|open| *open >= level).is_some() {}
        self.headings.push(Heading {
            level,
            depth: self.open_levels.len(),
            title,
            line,
        });
        self.open_levels.push(level);
    }
}

/// Whether the text says where each link leads.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum LinkTargets {
    #[default]
    Hidden,
    Shown,
}

/// Whether the command lines of a shell block can be selected, as links are.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Commands {
    #[default]
    Plain,
    Selectable,
}

/// How a document is shown, apart from its text.
#[derive(Clone, Default)]
pub struct Setting {
    pub targets: LinkTargets,
    pub reading_width: Option<NonZeroU16>,
    /// The folder that the paths of pictures start at. Without it, a picture is only a label.
    pub pictures: Option<PathBuf>,
    pub gallery: Gallery,
    pub commands: Commands,
}

/// The layout and the outline of a whole tree.
pub fn render(tree: Vec<Node>, setting: &Setting) -> (TextLayout, Outline) {
    let mut renderer = Renderer::new(setting);
    renderer.add(tree);
    renderer.finish()
}

/// Makes a layout from the top-level nodes of a document as they come.
pub struct Renderer {
    nesting: raw_html::Nesting,
    builder: Builder,
}

impl Renderer {
    pub fn new(setting: &Setting) -> Self {
        Self {
            nesting: raw_html::Nesting::default(),
            builder: Builder {
                setting: setting.clone(),
                out: BlockWriter::new(setting.reading_width),
                ..Builder::default()
            },
        }
    }

    pub fn add(&mut self, nodes: Vec<Node>) {
        self.builder
            .nodes(&self.nesting.extend(nodes), Look::default());
    }

    pub fn finish(self) -> (TextLayout, Outline) {
        let Self {
            nesting,
            mut builder,
        } = self;
        // Each node is dropped once it is done, so the tree and the layout do not add up in memory.
        for node in nesting.finish() {
            builder.node(&node, Look::default());
        }
        builder.end_block();
        (builder.out.layout, builder.outline)
    }
}

/// What an element passes on to its content.
#[derive(Clone, Copy, Default)]
struct Look<'a> {
    style: Style,
    link: Option<&'a str>,
    centered: bool,
    in_cell: bool,
    in_heading: bool,
    script: Option<Script>,
    list_depth: usize,
}

impl Look<'_> {
    fn with(self, style: Style) -> Self {
        Self {
            style: self.style.patch(style),
            ..self
        }
    }

    fn modified(self, modifier: Modifier) -> Self {
        self.with(Style::new().add_modifier(modifier))
    }
}

/// Walks the tree, and collects the layout and the outline.
#[derive(Default)]
struct Builder {
    out: BlockWriter,
    outline: Outline,
    slugs: Slugs,
    setting: Setting,
    /// The text that is being collected.
    block: Block,
    /// The source line of the latest element.
    line: usize,
    /// The number of the link that the text is in, once it has one.
    link: Option<usize>,
    /// The pictures of the cell that is being collected.
    cell_pictures: Vec<Arc<Figure>>,
}

impl Builder {
    fn nodes(&mut self, nodes: &[Node], look: Look) {
        for node in nodes {
            self.node(node, look);
        }
    }

    fn node(&mut self, node: &Node, look: Look) {
        match node {
            Node::Text(text) => self.text(text, look),
            Node::Element(element) => {
                self.note_anchor(element);
                if !is_block(&element.tag) {
                    self.inline(element, look);
                } else if look.in_cell {
                    tables::add_block_to_cell(self, element, look);
                } else {
                    self.block(element, look);
                }
            }
            _ => {}
        }
    }

    fn note_anchor(&mut self, element: &Element) {
        if let Some(name) =
            find_att_in_node(element, "id").or_else(|| find_att_in_node(element, "name"))
        {
            self.outline
                .anchors
                .entry(name.to_owned())
                .or_insert(element.line);
        }
    }

    fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        if !block.text.trim().is_empty() || block.runs.iter().any(|run| run.link.is_some()) {
            self.out.emit(block);
        }
    }

    fn within(&mut self, gutter: Gutter, element: &Element, look: Look) {
        self.out.open(gutter);
        let blocks_before = self.out.layout.blocks.len();
        self.nodes(&element.children, look);
        self.end_block();
        if self.out.layout.blocks.len() == blocks_before {
            // Even an empty item has its marker.
            self.out.emit(Block {
                line: element.line,
                ..Block::default()
            });
        }
        self.out.close();
    }
}

fn plain_text(element: &Element) -> String {
    element.children.iter().map(Node::text).collect()
}

fn elements<'a>(parent: &'a Element, tags: &'a [&str]) -> impl Iterator<Item = &'a Element> {
    parent.children.iter().filter_map(|node| match node {
        Node::Element(element) if tags.contains(&element.tag.as_str()) => Some(element),
        _ => None,
    })
}

/// The text of a `pre`. HTML ignores a line end straight after its start tag.
fn code_of(pre: &Element) -> String {
    let mut code = plain_text(pre);
    if matches!(pre.children.first(), Some(Node::Text(text)) if text.starts_with('\n')) {
        code.remove(0);
    }
    code
}
