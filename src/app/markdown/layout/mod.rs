//! The engine's tree as a layout to read. The HTML is written from the same tree.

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

use std::collections::HashMap;
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::style::Style;

use super::math::scripts::Script;
use crate::app::view::text::figure::Figure;
use crate::app::view::text::{Block, Gallery, Gutter, Kind, TextLayout};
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

impl TextLayout {
    pub fn rendered(tree: Vec<Node>, setting: &Setting) -> (Self, Outline) {
        let mut renderer = Renderer::new(setting);
        renderer.add(tree);
        renderer.finish()
    }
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
        (builder.layout, builder.outline)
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
}

/// Walks the tree, and collects the layout and the outline.
#[derive(Default)]
struct Builder {
    layout: TextLayout,
    outline: Outline,
    slugs: Slugs,
    setting: Setting,
    /// The text that is being collected.
    block: Block,
    gutter: Vec<Gutter>,
    /// The source line of the latest element.
    line: usize,
    /// The gutter of an empty line that must come before the next block.
    gap: Option<Vec<Gutter>>,
    /// Whether the innermost container is still empty.
    at_start: bool,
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
                    self.block_in_cell(element, look);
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

    /// The gap belongs to the outermost container that asks for it. None comes first in a container.
    fn ask_for_gap(&mut self) {
        let is_first = self.layout.is_empty() || self.at_start;
        if !is_first
            && self
                .gap
                .as_ref()
                .is_none_or(|gap| gap.len() > self.gutter.len())
        {
            self.gap = Some(self.gutter.iter().map(Gutter::continued).collect());
        }
    }

    fn end_block(&mut self) {
        let block = std::mem::take(&mut self.block);
        if !block.text.trim().is_empty() || block.runs.iter().any(|run| run.link.is_some()) {
            self.emit(block);
        }
    }

    fn close_gap(&mut self) {
        if let Some(gutter) = self.gap.take() {
            let line = self.layout.blocks.last().map_or(0, |block| block.line);
            self.layout.push(Block {
                line,
                gutter,
                ..Block::default()
            });
        }
    }

    fn emit(&mut self, mut block: Block) {
        // No window is wide enough for more, and each block has its own copy.
        const DEEPEST: usize = 32;
        self.close_gap();
        let outermost = self.gutter.len().saturating_sub(DEEPEST);
        block
            .gutter
            .splice(..0, self.gutter[outermost..].iter().cloned());
        if !matches!(block.kind, Kind::Row(_) | Kind::Border(..)) {
            block.reading_width = self.setting.reading_width;
        }
        self.layout.push(block);
        for gutter in self.gutter.iter_mut().filter(|gutter| !gutter.repeats) {
            *gutter = gutter.continued();
        }
        self.at_start = false;
    }

    fn within(&mut self, gutter: Gutter, element: &Element, look: Look) {
        self.gutter.push(gutter);
        self.at_start = true;
        let blocks_before = self.layout.blocks.len();
        self.nodes(&element.children, look);
        self.end_block();
        if self.layout.blocks.len() == blocks_before {
            // Even an empty item has its marker.
            self.emit(Block {
                line: element.line,
                ..Block::default()
            });
        }
        self.at_start = false;
        self.gutter.pop();
        if let Some(gap) = &mut self.gap {
            gap.truncate(self.gutter.len());
        }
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
