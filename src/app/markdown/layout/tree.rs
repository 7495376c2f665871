//! The engine's tree as it is: one node a line.

use crate::app::view::display::safe;
use crate::app::view::text::{Block, Gutter, TextLayout};
use crate::app::view::theme::{FAINT, GOOD, MUTED, NAME, PLAIN, SELECTED, WARNING};
use crate::markdown::Node;

pub fn layout(nodes: &[Node]) -> TextLayout {
    let mut layout = TextLayout::default();
    add_nodes(&mut layout, nodes, &mut Vec::new(), 1);
    layout
}

/// `trunk` has the lines that pass these nodes on their way to later ones further out.
fn add_nodes(
    layout: &mut TextLayout,
    nodes: &[Node],
    trunk: &mut Vec<&'static str>,
    parent_line: usize,
) {
    const DEEPEST: usize = 16;
    let mut line = parent_line;
    for (index, node) in nodes.iter().enumerate() {
        let (branch, onwards) = if trunk.is_empty() {
            ("", "")
        } else if index + 1 == nodes.len() {
            ("└ ", "  ")
        } else {
            ("├ ", "│ ")
        };
        let passing = trunk[trunk.len().saturating_sub(DEEPEST)..].concat();
        let mut block = Block::default()
            .behind(Gutter::bar(&passing, FAINT))
            .behind(Gutter::marker(branch, FAINT));
        let mut children: &[Node] = &[];
        match node {
            Node::Element(element) => {
                line = element.line;
                children = &element.children;
                block.push(&safe(&element.tag), SELECTED, None);
                for (name, value) in &element.atts {
                    block.push(&format!(" {}=", safe(name)), NAME, None);
                    block.push(&safe(&format!("{value:?}")), GOOD, None);
                }
                for (name, value) in &element.meta {
                    block.push(&safe(&format!(" {name}: {value}")), WARNING, None);
                }
                block.push(&format!("  :{line}"), MUTED, None);
            }
            Node::Html(html) => {
                line = html.line;
                block.push("raw ", WARNING, None);
                block.push(&safe(&format!("{:?}", html.source)), PLAIN, None);
            }
            Node::Text(text) => block.push(&safe(&format!("{text:?}")), PLAIN, None),
        }
        layout.push(Block { line, ..block });
        trunk.push(onwards);
        add_nodes(layout, children, trunk, line);
        trunk.pop();
    }
}
