//! The size of a graph's drawing, estimated from its nodes and edges.
//!
//! The layout puts the nodes of a frame into layers, each below the nodes that point to it, and a
//! frame within a frame is one large node. The layers give the length along the flow. Across the
//! flow, nodes that follow each other share a lane, and every other edge needs a lane of its own.

use std::collections::BTreeSet;

use super::graph::{Direction, Graph, NodeId, ON_LINE, Shape, Turn};
use super::script::Slot;
use super::size::{self, Size};

/// The walls of a box or a frame, and the space beside them.
const MARGIN: Size = Size {
    columns: 9,
    rows: 4,
};
/// The space between two layers, without the labels and the bends of their edges.
const GAP: usize = 5;
/// An edge, and the space beside it.
const LINE: usize = 3;

/// A size in the terms of the flow.
#[derive(Clone, Copy, Default)]
struct Extent {
    along: usize,
    across: usize,
}

/// The way in which the edges of a frame run on the screen.
#[derive(Clone, Copy)]
enum Flow {
    Vertical,
    Horizontal,
}

impl Flow {
    fn of(direction: Direction) -> Self {
        match direction {
            Direction::Down | Direction::Up => Self::Vertical,
            Direction::Right | Direction::Left => Self::Horizontal,
        }
    }

    fn extent(self, Size { columns, rows }: Size) -> Extent {
        match self {
            Self::Vertical => Extent {
                along: rows,
                across: columns,
            },
            Self::Horizontal => Extent {
                along: columns,
                across: rows,
            },
        }
    }

    fn size(self, Extent { along, across }: Extent) -> Size {
        match self {
            Self::Vertical => Size {
                columns: across,
                rows: along,
            },
            Self::Horizontal => Size {
                columns: along,
                rows: across,
            },
        }
    }
}

/// An edge between two members of one frame, by their places among the members.
struct Link {
    from: usize,
    to: usize,
    label: Extent,
}

/// A graph in one of its spellings.
pub struct Estimate<'a> {
    pub graph: &'a Graph,
    pub turn: Turn,
    pub wrap: usize,
}

impl Estimate<'_> {
    pub fn size(&self) -> Size {
        let flow = Flow::of(self.graph.direction_for(self.turn));
        let mut extent = flow.extent(self.frame(None, flow));
        extent.across *= self.drift();
        flow.size(extent)
    }

    /// The layout pulls each node towards its neighbours, and so spreads the lanes apart, above all
    /// where edges meet. These factors cover the worst that a search for such graphs has found.
    fn drift(&self) -> usize {
        let edges = &self.graph.edges;
        let targets: BTreeSet<_> = edges.iter().map(|edge| edge.to).collect();
        let is_forest = targets.len() == edges.len();
        if is_forest { 2 } else { 4 }
    }

    /// The size of what is inside a frame, or else of the whole graph.
    fn frame(&self, frame: Option<NodeId>, outer_flow: Flow) -> Size {
        let members = self.graph.members(frame);
        let mut inner_edges = Vec::new();
        // The edges that leave the frame.
        let mut ports = 0;
        for edge in &self.graph.edges {
            let [from, to] = [edge.from, edge.to].map(|node| self.member_with(node, &members));
            match (from, to) {
                (Some(from), Some(to)) if from != to => inner_edges.push((from, to, &edge.label)),
                (Some(_), None) | (None, Some(_)) => ports += 1,
                _ => {}
            }
        }
        let flow = match frame.map(|frame| self.graph[frame].shape) {
            Some(Shape::Frame(Some(direction))) if ports == 0 && self.turn == Turn::AsWritten => {
                Flow::of(direction)
            }
            _ => outer_flow,
        };
        let mut links = Vec::new();
        for (from, to, label) in inner_edges {
            let label = Size::of_label(label, Slot::Lines(ON_LINE), self.wrap);
            let label = flow.extent(label);
            links.push(Link { from, to, label });
        }
        let mut boxes = Vec::new();
        for &member in &members {
            boxes.push(flow.extent(self.node(member, flow)));
        }
        flow.size(arrange(&boxes, &mut links, ports))
    }

    /// Which of `members` is the node, or has it inside.
    fn member_with(&self, node: NodeId, members: &[NodeId]) -> Option<usize> {
        let mut outwards = std::iter::successors(Some(node), |&inner| self.graph.frame_of(inner));
        outwards.find_map(|id| members.binary_search(&id).ok())
    }

    fn node(&self, id: NodeId, flow: Flow) -> Size {
        let node = &self.graph[id];
        let mut size;
        if matches!(node.shape, Shape::Frame(_)) {
            size = self.frame(Some(id), flow);
            let title = Size::of_label(&node.label, Slot::Line, self.wrap);
            size.columns = size.columns.max(title.columns);
        } else {
            size = Size::of_label(&node.label, self.graph.box_slot(), self.wrap);
        }
        for row in node.rows.chunks(1) {
            let parts = size::labels(row, self.wrap);
            let columns = parts.iter().map(|part| part.columns + 2).sum();
            size.columns = size.columns.max(columns);
            size.rows += 1;
        }
        // The layout draws one loop, with its label beside it.
        let mut edges = self.graph.edges.iter();
        if let Some(edge) = edges.find(|edge| edge.from == id && edge.to == id) {
            size.columns += 4 + Size::of_label(&edge.label, Slot::Line, self.wrap).columns;
            size.rows += 2;
        }
        Size {
            columns: size.columns + MARGIN.columns,
            rows: size.rows + MARGIN.rows,
        }
    }
}

/// The room for `boxes` and their `links`, and for `ports` edges that lead elsewhere.
fn arrange(boxes: &[Extent], links: &mut [Link], ports: usize) -> Extent {
    let layers = assign_layers(boxes.len(), links);
    let layer_count = layers.iter().max().map_or(0, |last| last + 1);
    let mut longest_boxes = vec![0; layer_count];
    for (&layer, extent) in layers.iter().zip(boxes) {
        longest_boxes[layer] = extent.along.max(longest_boxes[layer]);
    }
    let mut longest_labels = vec![0; layer_count];
    // An edge may bend in each gap that it crosses, and each bend takes a track.
    let mut tracks = ports * layer_count;
    for link in &*links {
        for layer in [layers[link.from], layers[link.to] - 1] {
            longest_labels[layer] = link.label.along.max(longest_labels[layer]);
        }
        tracks += layers[link.to] - layers[link.from];
    }
    let lengths = longest_boxes.iter().chain(&longest_labels);
    Extent {
        along: lengths.sum::<usize>() + GAP * layer_count + tracks,
        across: width_of_lanes(boxes, links, &layers) + LINE * ports,
    }
}

/// The layer of each box. Links that close a circle are turned round, and all are put in an order in
/// which each comes after those that lead to it.
fn assign_layers(box_count: usize, links: &mut [Link]) -> Vec<usize> {
    let mut visited = vec![false; box_count];
    let mut finished = Vec::new();
    let sources = (0..box_count).filter(|&index| links.iter().all(|link| link.to != index));
    for start in sources.chain(0..box_count) {
        visit(start, links, &mut visited, &mut finished);
    }
    let mut order = vec![0; box_count];
    for (place, &index) in finished.iter().rev().enumerate() {
        order[index] = place;
    }
    for link in &mut *links {
        if order[link.from] > order[link.to] {
            std::mem::swap(&mut link.from, &mut link.to);
        }
    }
    links.sort_by_key(|link| order[link.from]);
    let mut layers = vec![0; box_count];
    for link in &*links {
        layers[link.to] = layers[link.to].max(layers[link.from] + 1);
    }
    layers
}

/// Searches depth first, as the layout does.
fn visit(index: usize, links: &[Link], visited: &mut [bool], finished: &mut Vec<usize>) {
    if visited[index] {
        return;
    }
    visited[index] = true;
    for link in links.iter().filter(|link| link.from == index) {
        visit(link.to, links, visited, finished);
    }
    finished.push(index);
}

fn width_of_lanes(boxes: &[Extent], links: &[Link], layers: &[usize]) -> usize {
    // For each box, the width of the lane that ends with it, if one does.
    let mut lanes: Vec<_> = boxes.iter().map(|extent| Some(extent.across)).collect();
    let mut has_joined = vec![false; boxes.len()];
    let mut others = 0;
    for link in links {
        let is_next = layers[link.from] + 1 == layers[link.to] && !has_joined[link.to];
        if is_next && let Some(lane) = lanes[link.from].take() {
            let needed = boxes[link.to].across.max(link.label.across);
            lanes[link.to] = Some(lane.max(needed));
            has_joined[link.to] = true;
        } else {
            others += LINE + link.label.across;
        }
    }
    lanes.into_iter().flatten().sum::<usize>() + others
}
