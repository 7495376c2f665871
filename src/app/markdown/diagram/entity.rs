//! Entity relationship diagrams.

use super::graph::{Dialect, Direction, Edge, Graph, NodeId, Shape};
use super::label::Label;
use super::script::{Slot, Statement};
use super::source::{Source, group, keyword, pattern, statement};
use super::{Error, SyntaxError};
use crate::app::view::display;

const NAME: &str = r#"(?:"[^"]+"|[\w]+(?:[.-][\w]+)*)"#;
const CARDINALITY: &str = r"\|\||[|}]o|o[|{]|\}\||\|\{|(?:one|zero) or (?:zero|one|more|many)|many\([01]\)|[01]\+|many|only one|one|1";

pattern!(CLASS, r":::[A-Za-z0-9_,-]+");
pattern!(
    RELATION,
    &format!(
        r"^(?<from>{NAME})\s*(?<from_end>{CARDINALITY})\s*(?<line>[-.]{{2}}|optionally to|to)\s*(?<to_end>{CARDINALITY})\s*(?<to>{NAME})\s*:(?<label>.*)$"
    )
);
pattern!(
    ENTITY,
    &format!(r"^(?<name>{NAME})\s*(?:\[(?<label>[^\]]*)\])?\s*(?<body>\{{.*)?$")
);
pattern!(
    ATTRIBUTE,
    r#"^\s*(?<type>[^\s"}]+)\s+(?<name>[^\s"}]+)(?<keys>(?:[\s,]+[PFU]K\b)*)\s*(?<comment>"[^"]*")?"#
);

/// The type, the name, the keys and the comment.
type Attribute = [Label; 4];

/// An entity whose braces are open.
struct Open {
    entity: NodeId,
    line: usize,
    attributes: Vec<Attribute>,
}

pub fn read(source: &Source) -> Result<Graph, Error> {
    let mut graph = Graph::new(Dialect::Entity);
    let mut open: Option<Open> = None;
    for (line, text) in source.lines() {
        let text = CLASS.replace_all(statement(text), "");
        let mut rest: &str = &text;
        if open.is_none() {
            let declared = take_statement(&text, &mut graph).ok_or(Error::NotUnderstood(line))?;
            let Declared::Open(entity, body) = declared else {
                continue;
            };
            rest = body;
            open = Some(Open {
                entity,
                line,
                attributes: Vec::new(),
            });
        }
        while let (Some(open), Some(found)) = (&mut open, ATTRIBUTE.captures(rest)) {
            let cells = ["type", "name", "keys", "comment"];
            open.attributes
                .push(cells.map(|cell| Label::new(group(&found, cell))));
            rest = &rest[found[0].len()..];
        }
        match rest.trim() {
            "" => {}
            "}" if let Some(closed) = open.take() => {
                graph[closed.entity].rows.extend(rows(&closed.attributes));
            }
            _ => return Err(Error::NotUnderstood(line)),
        }
    }
    match open {
        Some(open) => Err(SyntaxError::Unclosed("{".into()).at(open.line)),
        None => Ok(graph),
    }
}

/// What a statement outside braces leaves for the next.
enum Declared<'a> {
    Nothing,
    /// An entity, and what follows its opening brace.
    Open(NodeId, &'a str),
}

fn take_statement<'a>(text: &'a str, graph: &mut Graph) -> Option<Declared<'a>> {
    if let Some(found) = RELATION.captures(text) {
        let from = entity(graph, group(&found, "from"));
        let to = entity(graph, group(&found, "to"));
        let [from_end, to_end] = ["from_end", "to_end"].map(|end| cardinality(group(&found, end)));
        let is_identifying = matches!(group(&found, "line"), "--" | "to");
        let line = if is_identifying { "--" } else { ".." };
        let arrow = [from_end.sign, line, to_end.sign].concat();
        graph.edges.push(Edge {
            ends: [from_end.shown, to_end.shown].map(Label::plain),
            ..Edge::new(from, &arrow, to, Label::new(group(&found, "label")))
        });
        return Some(Declared::Nothing);
    }
    if let Some(found) = ENTITY.captures(text) {
        let id = entity(graph, group(&found, "name"));
        if let Some(label) = found.name("label") {
            graph[id].label = Label::new(label.as_str());
        }
        let body = group(&found, "body").strip_prefix('{');
        return Some(body.map_or(Declared::Nothing, |body| Declared::Open(id, body)));
    }
    match keyword(text) {
        ("" | "class" | "classDef" | "style", _) => {}
        ("direction", name) => graph.direction = Direction::named(name)?,
        _ => return None,
    }
    Some(Declared::Nothing)
}

fn entity(graph: &mut Graph, name: &str) -> NodeId {
    graph.node(name.trim_matches('"'), Shape::BOX)
}

/// How many of an entity take part in a relation.
struct Cardinality {
    sign: &'static str,
    shown: &'static str,
}

fn cardinality(written: &str) -> Cardinality {
    let (sign, shown) = match written {
        "||" | "1" | "one" | "only one" => ("||", "1"),
        "|o" | "o|" | "zero or one" | "one or zero" => ("o|", "0..1"),
        "}|" | "|{" | "1+" | "many(1)" | "one or more" | "one or many" => ("|{", "1..*"),
        _ => ("o{", "0..*"),
    };
    Cardinality { sign, shown }
}

/// The attributes in columns. The layout wants two words for each, so the last three are one.
fn rows(attributes: &[Attribute]) -> Vec<Statement> {
    let name_width = column_width(attributes, 1);
    let keys_width = column_width(attributes, 2);
    let mut rows = Vec::new();
    for [kind, name, keys, comment] in attributes {
        let mut row = Statement::default()
            .label(&kind.padded(0), Slot::Line)
            .syntax(" ");
        let cells = [(name, name_width), (keys, keys_width), (comment, 0)];
        let last = cells
            .iter()
            .rposition(|(cell, _)| !cell.is_empty())
            .unwrap_or(0);
        for (cell, width) in &cells[..last] {
            row = row.label(&cell.padded(*width), Slot::Line);
        }
        // The last cell is not padded, so that the box stays narrow.
        rows.push(row.label(&cells[last].0.padded(0), Slot::Line));
    }
    rows
}

/// The width of a column with the gap after it, or 0 if the column is empty.
fn column_width(attributes: &[Attribute], column: usize) -> usize {
    let widths = attributes
        .iter()
        .map(|cells| display::width(&cells[column].line()));
    match widths.max() {
        None | Some(0) => 0,
        Some(widest) => widest + 2,
    }
}
