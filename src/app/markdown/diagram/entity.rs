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
    let mut entity = |name: &str| graph.node(name.trim_matches('"'), Shape::BOX);
    if let Some(found) = RELATION.captures(text) {
        let [from, to] = ["from", "to"].map(|name| entity(group(&found, name)));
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
        let id = entity(group(&found, "name"));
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
    let width = |column: usize| {
        let cells = attributes.iter().map(|cells| cells[column].line());
        let widest = cells.map(|cell| display::width(&cell)).max();
        widest
            .filter(|&widest| widest > 0)
            .map_or(0, |widest| widest + 2)
    };
    let (name_width, keys_width) = (width(1), width(2));
    let row = |[kind, name, keys, comment]: &Attribute| {
        let mut row = Statement::default()
            .label(&kind.padded(0), Slot::Line)
            .then(" ");
        let cells = [(name, name_width), (keys, keys_width), (comment, 0)];
        let count = cells
            .iter()
            .rposition(|(cell, _)| !cell.is_empty())
            .unwrap_or(0);
        for (index, (cell, width)) in cells.into_iter().enumerate().take(count + 1) {
            let width = if index == count { 0 } else { width };
            row = row.label(&cell.padded(width), Slot::Line);
        }
        row
    };
    attributes.iter().map(row).collect()
}
