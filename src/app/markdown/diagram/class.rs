//! Class diagrams.

use super::graph::{Dialect, Direction, Edge, Graph, NodeId, Shape};
use super::label::Label;
use super::script::{Slot, Statement};
use super::source::{Source, group, keyword, pattern, statement};
use super::{Error, SyntaxError};

/// The name of a class, with its type parameters.
const NAME: &str = r"(?:`[^`]+`|[\w]+(?:[.-][\w]+)*)(?:~[^~]*(?:~[^~]*~)?~)?";

pattern!(CLASS, r":::[A-Za-z0-9_-]+");
pattern!(
    RELATION,
    &format!(
        r#"^(?<from>{NAME})\s*(?:"(?<from_end>[^"]*)")?\s*(?<tail><\||[*o<]|\(\))?(?<line>--|\.\.)(?<head>\|>|[*>]|o\b|\(\))?\s*(?:"(?<to_end>[^"]*)")?\s*(?<to>{NAME})\s*(?::(?<label>.*))?$"#
    )
);
pattern!(
    DECLARATION,
    &format!(
        r#"^(?<name>{NAME})\s*(?:\[(?<label>"[^"]*")\])?\s*(?<annotation><<[^>]+>>)?\s*(?<body>\{{.*)?$"#
    )
);
pattern!(
    MEMBER,
    &format!(r"^(?<annotation><<[^>]+>>)?\s*(?<name>{NAME})\s*(?::(?<member>.*))?$")
);
pattern!(NOTE, r#"^(?:for\s+(?<name>\S+)\s+)?(?<text>".*")$"#);

/// The state of reading one class diagram.
struct ClassParser {
    graph: Graph,
    /// The open namespaces, each with its line.
    namespaces: Vec<(NodeId, usize)>,
    /// The class whose braces are open, and their line.
    open: Option<(NodeId, usize)>,
}

pub fn read(source: &Source) -> Result<Graph, Error> {
    let mut parser = ClassParser {
        graph: Graph::new(Dialect::Class),
        namespaces: Vec::new(),
        open: None,
    };
    for (line, text) in source.lines() {
        let text = CLASS.replace_all(statement(text), "");
        if let Some((class, _)) = parser.open {
            parser.body(class, &text);
        } else if text == "}" {
            let closed = parser.namespaces.pop();
            closed.ok_or_else(|| SyntaxError::Stray("}".into()).at(line))?;
        } else {
            let understood = parser.statement(text.trim_end_matches(';'), line);
            understood.ok_or(Error::NotUnderstood(line))?;
        }
    }
    match parser.open.or(parser.namespaces.pop()) {
        Some((_, line)) => Err(SyntaxError::Unclosed("{".into()).at(line)),
        None => Ok(parser.graph),
    }
}

impl ClassParser {
    fn statement(&mut self, text: &str, line: usize) -> Option<()> {
        if let Some(found) = RELATION.captures(text) {
            self.relation(&found);
            return Some(());
        }
        match keyword(text) {
            ("" | "callback" | "classDef" | "click" | "cssClass" | "link" | "style", _) => {}
            ("direction", name) => self.graph.direction = Direction::named(name)?,
            ("class", declaration) => self.declare(declaration, line)?,
            ("namespace", head) => {
                let found = DECLARATION.captures(head)?;
                let title = found.name("label").or(found.name("name"))?;
                let frame = self
                    .graph
                    .add(Label::new(title.as_str()), Shape::Frame(None));
                self.place(frame);
                self.namespaces.push((frame, line));
            }
            ("note", note) => {
                let found = NOTE.captures(note)?;
                let note = self
                    .graph
                    .add(Label::new(group(&found, "text")), Shape::BOX);
                if let Some(name) = found.name("name") {
                    let class = self.class(name.as_str());
                    self.graph
                        .edges
                        .push(Edge::new(note, "..", class, Label::default()));
                }
            }
            _ => {
                let found = MEMBER.captures(text)?;
                let class = self.class(group(&found, "name"));
                self.member(class, group(&found, "annotation"));
                self.member(class, group(&found, "member"));
            }
        }
        Some(())
    }

    fn place(&mut self, node: NodeId) {
        if let Some(&(namespace, _)) = self.namespaces.last() {
            self.graph.enclose(node, namespace);
        }
    }

    /// `List~T~` and `List` are the same class.
    fn class(&mut self, written: &str) -> NodeId {
        let written = written.replace('`', "");
        let name = written.split('~').next().unwrap_or_default();
        let class = self.graph.node(name, Shape::BOX);
        if name != written {
            self.graph[class].label = Label::plain(&with_angle_brackets(&written));
        }
        class
    }

    fn declare(&mut self, declaration: &str, line: usize) -> Option<()> {
        let found = DECLARATION.captures(declaration)?;
        let class = self.class(group(&found, "name"));
        self.place(class);
        if let Some(label) = found.name("label") {
            self.graph[class].label = Label::new(label.as_str());
        }
        self.member(class, group(&found, "annotation"));
        if let Some(body) = group(&found, "body").strip_prefix('{') {
            self.open = Some((class, line));
            self.body(class, body);
        }
        Some(())
    }

    /// Takes a line between the braces of a class.
    fn body(&mut self, class: NodeId, text: &str) {
        let last = text.strip_suffix('}').filter(|rest| !rest.contains('{'));
        if last.is_some() {
            self.open = None;
        }
        self.member(class, last.unwrap_or(text));
    }

    fn member(&mut self, class: NodeId, text: &str) {
        let text = text.trim();
        let annotation = text
            .strip_prefix("<<")
            .and_then(|rest| rest.strip_suffix(">>"));
        let row = match annotation {
            Some(name) => Statement::new("<<")
                .label(&Label::plain(name), Slot::Line)
                .syntax(">>"),
            None if text.is_empty() => return,
            None => {
                let member = Label::unquoted(&with_angle_brackets(text));
                Statement::default().label(&member, Slot::Line)
            }
        };
        self.graph[class].rows.push(row);
    }

    /// The layout draws a mark at one end only, so a second one joins the multiplicity.
    fn relation(&mut self, found: &regex::Captures) {
        let [from, to] = ["from", "to"].map(|name| self.class(group(found, name)));
        let [mut tail, line, head] = ["tail", "line", "head"].map(|name| group(found, name));
        let mut from_end = group(found, "from_end").to_owned();
        if !tail.is_empty() && !head.is_empty() {
            let mark = match tail {
                "*" => "◆",
                "o" => "◇",
                _ => "↔",
            };
            from_end = format!("{mark} {from_end}");
            tail = "";
        }
        let label = Label::new(group(found, "label"));
        self.graph.edges.push(Edge {
            ends: [
                Label::plain(&from_end),
                Label::plain(group(found, "to_end")),
            ],
            ..Edge::new(from, &[tail, line, head].concat(), to, label)
        });
    }
}

/// `List<T>` for `List~T~`. A tilde at the start is a member's visibility.
fn with_angle_brackets(text: &str) -> String {
    let mut shown = String::new();
    let mut depth = 0_usize;
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let starts_a_word = characters.peek().is_some_and(|next| next.is_alphanumeric());
        match c {
            '~' if !shown.is_empty() && (starts_a_word || depth == 0) => {
                depth += 1;
                shown.push('<');
            }
            '~' if depth > 0 => {
                depth -= 1;
                shown.push('>');
            }
            _ => shown.push(c),
        }
    }
    shown
}
