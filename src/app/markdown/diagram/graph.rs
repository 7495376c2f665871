//! Boxes and the lines between them: what flowcharts and state, class and ER diagrams share.

use std::collections::{BTreeSet, HashMap};

use super::label::Label;
use super::script::{Slot, Statement};

/// The most nodes and edges that are laid out. With `&`, a short statement can make very many.
pub const MOST_NODES: usize = 500;
pub const MOST_EDGES: usize = 500;

/// The widths at which the layout would break a word in a box, and on a line.
const IN_BOX: usize = 28;
pub const ON_LINE: usize = 24;

/// The kind of diagram that a graph is written as. A state diagram is a flowchart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Flowchart,
    Class,
    Entity,
}

/// Which way a graph's lines run.
#[derive(Clone, Copy)]
pub enum Direction {
    Down,
    Up,
    Right,
    Left,
}

impl Direction {
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "TB" | "TD" | "v" => Some(Self::Down),
            "BT" | "^" => Some(Self::Up),
            "LR" | ">" => Some(Self::Right),
            "RL" | "<" => Some(Self::Left),
            _ => None,
        }
    }

    fn statement(self) -> Statement {
        Statement::new(match self {
            Self::Down => "direction TB",
            Self::Up => "direction BT",
            Self::Right => "direction LR",
            Self::Left => "direction RL",
        })
    }
}

/// Whether a graph keeps its directions, or has one throughout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turn {
    AsWritten,
    Down,
    Right,
}

/// A node's place in its graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(usize);

/// How a node is drawn.
#[derive(Clone, Copy)]
pub enum Shape {
    /// As a flowchart draws what stands between these brackets.
    Brackets(&'static str, &'static str),
    /// As one of a flowchart's shapes without a label, by its name.
    Mark(&'static str),
    /// Around other nodes.
    Frame(Option<Direction>),
}

impl Shape {
    pub const BOX: Self = Self::Brackets("[", "]");
}

/// A box or a frame.
pub struct Node {
    pub label: Label,
    pub shape: Shape,
    /// The statements for the members of a class, or the attributes of an entity.
    pub rows: Vec<Statement>,
    frame: Option<NodeId>,
}

/// A line between two nodes.
#[derive(Clone)]
pub struct Edge {
    pub from: NodeId,
    pub to: NodeId,
    /// As the graph's dialect spells it.
    pub arrow: String,
    pub label: Label,
    /// The multiplicities beside `from` and `to`.
    pub ends: [Label; 2],
}

/// Nodes in the order of their first mention, and edges.
pub struct Graph {
    dialect: Dialect,
    pub direction: Direction,
    nodes: Vec<Node>,
    names: HashMap<String, NodeId>,
    pub edges: Vec<Edge>,
}

impl std::fmt::Display for NodeId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "n{}", self.0)
    }
}

impl std::ops::Index<NodeId> for Graph {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl std::ops::IndexMut<NodeId> for Graph {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0]
    }
}

impl Edge {
    pub fn new(from: NodeId, arrow: &str, to: NodeId, label: Label) -> Self {
        Self {
            from,
            to,
            arrow: arrow.to_owned(),
            label,
            ends: Default::default(),
        }
    }

    /// The nodes at which it has an arrowhead, a cross or another mark, each with the sign for that.
    fn heads(&self) -> impl Iterator<Item = (NodeId, char)> {
        let signs = [self.arrow.chars().next(), self.arrow.chars().next_back()];
        let ends = [self.from, self.to].into_iter().zip(signs);
        ends.filter_map(|(node, sign)| Some((node, sign.filter(|&sign| "<>xo*".contains(sign))?)))
    }
}

impl Graph {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            direction: Direction::Down,
            nodes: Vec::new(),
            names: HashMap::new(),
            edges: Vec::new(),
        }
    }

    /// A node that no name refers to.
    pub fn add(&mut self, label: Label, shape: Shape) -> NodeId {
        self.nodes.push(Node {
            label,
            shape,
            rows: Vec::new(),
            frame: None,
        });
        NodeId(self.nodes.len() - 1)
    }

    /// The node with a name. A new one has `shape`, and its name as its label.
    pub fn node(&mut self, name: &str, shape: Shape) -> NodeId {
        if let Some(&id) = self.names.get(name) {
            return id;
        }
        let id = self.add(Label::new(name), shape);
        self.names.insert(name.to_owned(), id);
        id
    }

    pub fn frame_of(&self, node: NodeId) -> Option<NodeId> {
        self[node].frame
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes that are directly inside a frame, or else in none, in ascending order.
    pub fn members(&self, frame: Option<NodeId>) -> Vec<NodeId> {
        let ids = (0..self.nodes.len()).map(NodeId);
        ids.filter(|&id| self[id].frame == frame).collect()
    }

    pub fn direction_for(&self, turn: Turn) -> Direction {
        match turn {
            Turn::AsWritten => self.direction,
            Turn::Down => Direction::Down,
            Turn::Right => Direction::Right,
        }
    }

    /// What the label in a box can hold.
    pub fn box_slot(&self) -> Slot {
        match self.dialect {
            Dialect::Flowchart => Slot::Lines(IN_BOX),
            Dialect::Class | Dialect::Entity => Slot::Words(IN_BOX),
        }
    }

    /// Puts a node into a frame, unless that frame is inside the node.
    pub fn enclose(&mut self, node: NodeId, frame: NodeId) {
        if !self.is_within(frame, node) {
            self[node].frame = Some(frame);
        }
    }

    /// Sets the direction inside a frame, or else that of the whole graph.
    pub fn direct(&mut self, frame: Option<NodeId>, direction: Direction) {
        match frame {
            Some(frame) => self[frame].shape = Shape::Frame(Some(direction)),
            None => self.direction = direction,
        }
    }

    fn is_within(&self, node: NodeId, outer: NodeId) -> bool {
        std::iter::successors(Some(node), |&inner| self[inner].frame).any(|id| id == outer)
    }

    /// The layout has no line from a frame to itself or into itself, and draws only one loop.
    fn is_drawn(&self, index: usize) -> bool {
        let edge = &self.edges[index];
        if edge.from != edge.to {
            let is_nested =
                self.is_within(edge.from, edge.to) || self.is_within(edge.to, edge.from);
            return !is_nested;
        }
        let is_first_loop = !self.edges[..index]
            .iter()
            .any(|earlier| earlier.from == edge.from && earlier.to == edge.to);
        is_first_loop && !self.is_frame(edge.from)
    }

    fn is_frame(&self, node: NodeId) -> bool {
        matches!(self[node].shape, Shape::Frame(_))
    }

    fn drawn_edges(&self) -> impl Iterator<Item = &Edge> {
        let drawn = (0..self.edges.len()).filter(|&index| self.is_drawn(index));
        drawn.map(|index| &self.edges[index])
    }

    /// How many boxes and frames must have an arrowhead. The signs of an ER diagram are words.
    pub fn target_count(&self) -> usize {
        if self.dialect == Dialect::Entity {
            return 0;
        }
        let heads = self.drawn_edges().flat_map(Edge::heads);
        heads.map(|(node, _)| node).collect::<BTreeSet<_>>().len()
    }

    fn heads_at_frames(&self, edge: &Edge) -> impl Iterator<Item = char> {
        edge.heads()
            .filter(|(node, _)| self.is_frame(*node))
            .map(|(_, sign)| sign)
    }

    /// What a head looks like that enters a frame from above, if all at frames are plain arrows.
    pub fn head_at_frames(&self) -> Option<&'static str> {
        let mut heads = self
            .drawn_edges()
            .flat_map(|edge| self.heads_at_frames(edge));
        if heads.all(|sign| "<>".contains(sign)) {
            Some("▼")
        } else {
            None
        }
    }

    pub fn edges_not_drawn(&self) -> Vec<String> {
        let left_out = (0..self.edges.len()).filter(|&index| !self.is_drawn(index));
        left_out
            .map(|index| self.in_words(&self.edges[index]))
            .collect()
    }

    pub fn edges_with_ends(&self) -> Vec<String> {
        let edges = self
            .edges
            .iter()
            .filter(|edge| !edge.ends.iter().all(Label::is_empty));
        edges.map(|edge| self.in_words(edge)).collect()
    }

    pub fn ends(&self) -> impl Iterator<Item = &Label> {
        self.edges.iter().flat_map(|edge| &edge.ends)
    }

    /// An edge as a line of text, such as `Ship 1 ── 0..* Cabin: holds`.
    fn in_words(&self, edge: &Edge) -> String {
        let line = if edge.arrow.ends_with('>') {
            "─►"
        } else {
            "──"
        };
        let [from, to] = [edge.from, edge.to].map(|node| match self[node].shape {
            Shape::Mark(_) => "●".to_owned(),
            _ => self[node].label.line(),
        });
        let [from_end, to_end] = edge.ends.each_ref().map(Label::line);
        let mut text = format!("{from} {from_end} {line} {to_end} {to}");
        if !edge.label.is_empty() {
            text = format!("{text}: {}", edge.label.line());
        }
        Label::plain(&text).line()
    }

    pub fn statements(&self, turn: Turn) -> Vec<Statement> {
        let kind = match self.dialect {
            Dialect::Flowchart => "flowchart",
            Dialect::Class => "classDiagram",
            Dialect::Entity => "erDiagram",
        };
        let direction = self.direction_for(turn);
        let mut statements = vec![Statement::new(kind), direction.statement()];
        self.write_nodes(None, turn, &mut statements);
        // A line that is drawn later would wipe out the trace of a head under a frame's title.
        let mut edges: Vec<_> = self.drawn_edges().collect();
        edges.sort_by_key(|edge| self.heads_at_frames(edge).count());
        statements.extend(edges.into_iter().map(|edge| self.edge(edge)));
        statements
    }

    fn write_nodes(&self, frame: Option<NodeId>, turn: Turn, statements: &mut Vec<Statement>) {
        for id in self.members(frame) {
            let Node {
                label, shape, rows, ..
            } = &self[id];
            match (self.dialect, *shape) {
                (Dialect::Class, Shape::Frame(_)) => {
                    statements.push(
                        Statement::new("namespace ")
                            .label(label, Slot::Line)
                            .syntax(" {"),
                    );
                    self.write_nodes(Some(id), turn, statements);
                    statements.push(Statement::new("}"));
                }
                (_, Shape::Frame(direction)) => {
                    let head = Statement::new(format!("subgraph {id}["));
                    statements.push(head.quoted(label, Slot::Line).syntax("]"));
                    if turn == Turn::AsWritten {
                        statements.extend(direction.map(Direction::statement));
                    }
                    self.write_nodes(Some(id), turn, statements);
                    statements.push(Statement::new("end"));
                }
                (Dialect::Class | Dialect::Entity, _) => {
                    let keyword = if self.dialect == Dialect::Class {
                        "class "
                    } else {
                        ""
                    };
                    let head = Statement::new(format!("{keyword}{id}["));
                    statements.push(head.quoted(label, self.box_slot()).syntax("] {"));
                    statements.extend(rows.iter().cloned());
                    statements.push(Statement::new("}"));
                }
                (_, Shape::Mark(name)) => {
                    statements.push(Statement::new(format!(
                        "{id}@{{ shape: {name}, label: \"\" }}"
                    )));
                }
                (_, Shape::Brackets(open, close)) => {
                    let head = Statement::new(format!("{id}{open}"));
                    statements.push(head.quoted(label, self.box_slot()).syntax(close));
                }
            }
        }
    }

    fn edge(&self, edge: &Edge) -> Statement {
        let Edge {
            from,
            to,
            arrow,
            label,
            ends,
        } = edge;
        // Of a loop's label, only one line is drawn.
        let slot = if from == to {
            Slot::Line
        } else {
            Slot::Lines(ON_LINE)
        };
        match self.dialect {
            Dialect::Flowchart => Statement::new(format!("{from} {arrow}|"))
                .label(label, slot)
                .syntax(format!("| {to}")),
            Dialect::Class => Statement::new(format!("{from} "))
                .quoted(&ends[0], Slot::End)
                .syntax(format!(" {arrow} "))
                .quoted(&ends[1], Slot::End)
                .syntax(format!(" {to} : "))
                .label(label, slot),
            Dialect::Entity => Statement::new(format!("{from} {arrow} {to} : ")).label(label, slot),
        }
    }
}
