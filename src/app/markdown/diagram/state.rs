//! State diagrams.

use std::collections::HashMap;

use super::graph::{Dialect, Direction, Edge, Graph, NodeId, Shape};
use super::label::Label;
use super::source::{Source, group, keyword, pattern, statement};
use super::{Error, SyntaxError};

const STATE: Shape = Shape::Brackets("(", ")");

pattern!(CLASS, r":::[A-Za-z0-9_-]+");
pattern!(
    TRANSITION,
    r"^(?<from>[^\s:]+?)\s*-->\s*(?<to>[^\s:]+)\s*(?::(?<label>.*))?$"
);
pattern!(DESCRIPTION, r"^(?<name>[^\s:{}]+)\s*(?::(?<label>.*))?$");
pattern!(
    DECLARATION,
    r#"^(?:"(?<label>[^"]*)"(?:\s+as\s+(?<alias>[^\s{]+))?|(?<name>[^\s{<\[]+))\s*(?:(?:<<|\[\[)(?<role>[a-z]+)(?:>>|\]\]))?\s*(?<brace>\{)?$"#
);
pattern!(
    NOTE,
    r"^(?:left|right) of\s+(?<name>[^\s:]+)\s*(?::(?<label>.*))?$"
);

/// The whole diagram, or a composite state.
#[derive(Default)]
struct Scope {
    frame: Option<NodeId>,
    line: usize,
    /// The start and the end that `[*]` stands for here, by the names of their shapes.
    marks: HashMap<&'static str, NodeId>,
}

/// The state of reading one state diagram.
struct StateParser {
    graph: Graph,
    scope: Scope,
    outer: Vec<Scope>,
    /// The states whose label is no longer their name.
    described: Vec<NodeId>,
    /// The state that was declared last, whose brace may stand on the next line.
    declared: Option<NodeId>,
}

pub fn read(source: &Source) -> Result<Graph, Error> {
    let mut parser = StateParser {
        graph: Graph::new(Dialect::Flowchart),
        scope: Scope::default(),
        outer: Vec::new(),
        described: Vec::new(),
        declared: None,
    };
    let mut lines = source.lines();
    while let Some((line, text)) = lines.next() {
        let text = CLASS.replace_all(statement(text).trim_end_matches(';'), "");
        let understood = match keyword(&text) {
            ("}", "") => {
                let outer = parser.outer.pop();
                parser.scope = outer.ok_or_else(|| SyntaxError::Stray("}".into()).at(line))?;
                Some(())
            }
            ("note" | "Note", note) => parser.note(note, &mut lines),
            _ => parser.statement(&text, line),
        };
        understood.ok_or(Error::NotUnderstood(line))?;
    }
    if parser.outer.is_empty() {
        Ok(parser.graph)
    } else {
        Err(SyntaxError::Unclosed("{".into()).at(parser.scope.line))
    }
}

impl StateParser {
    fn statement(&mut self, text: &str, line: usize) -> Option<()> {
        if let Some(found) = TRANSITION.captures(text) {
            let from = self.end_of_transition(group(&found, "from"), "start");
            let to = self.end_of_transition(group(&found, "to"), "stop");
            let label = Label::new(group(&found, "label"));
            self.graph.edges.push(Edge::new(from, "-->", to, label));
            return Some(());
        }
        match keyword(text) {
            ("" | "class" | "classDef" | "click" | "hide" | "scale" | "style", _) => {}
            // Each of the regions that run side by side has its own start and end.
            ("--", "") => self.scope.marks.clear(),
            ("{", "") => self.open(self.declared?, line),
            ("direction", name) => self.graph.direct(self.scope.frame, Direction::named(name)?),
            ("state", declaration) => self.declare(declaration, line)?,
            _ => {
                let found = DESCRIPTION.captures(text)?;
                let state = self.state(group(&found, "name"));
                self.describe(state, group(&found, "label"));
            }
        }
        Some(())
    }

    fn place(&mut self, node: NodeId) -> NodeId {
        if let Some(frame) = self.scope.frame {
            self.graph.enclose(node, frame);
        }
        node
    }

    fn state(&mut self, name: &str) -> NodeId {
        let node = self.graph.node(name, STATE);
        self.place(node)
    }

    fn end_of_transition(&mut self, name: &str, mark: &'static str) -> NodeId {
        if name != "[*]" {
            return self.state(name);
        }
        let node = *self
            .scope
            .marks
            .entry(mark)
            .or_insert_with(|| self.graph.add(Label::default(), Shape::Mark(mark)));
        self.place(node)
    }

    /// The first description takes the place of the name, and later ones are added to it.
    fn describe(&mut self, state: NodeId, description: &str) {
        let label = Label::new(description);
        if label.is_empty() {
            return;
        }
        if self.described.contains(&state) {
            self.graph[state].label.append(label);
        } else {
            self.graph[state].label = label;
            self.described.push(state);
        }
    }

    fn declare(&mut self, declaration: &str, line: usize) -> Option<()> {
        let found = DECLARATION.captures(declaration)?;
        let names = ["alias", "name", "label"].map(|name| group(&found, name));
        let state = self.state(names.into_iter().find(|name| !name.is_empty())?);
        self.describe(state, group(&found, "label"));
        self.declared = Some(state);
        match group(&found, "role") {
            "" => {}
            "choice" => self.graph[state].shape = Shape::Mark("diamond"),
            "fork" | "join" => {
                self.graph[state].shape = Shape::BOX;
                self.graph[state].label = Label::plain("━━━━━");
            }
            _ => return None,
        }
        if !group(&found, "brace").is_empty() {
            self.open(state, line);
        }
        Some(())
    }

    fn open(&mut self, state: NodeId, line: usize) {
        self.graph[state].shape = Shape::Frame(None);
        let scope = Scope {
            frame: Some(state),
            line,
            marks: HashMap::new(),
        };
        self.outer.push(std::mem::replace(&mut self.scope, scope));
    }

    /// A note without a colon has its text in the next lines.
    fn note<'a>(
        &mut self,
        head: &str,
        lines: &mut impl Iterator<Item = (usize, &'a str)>,
    ) -> Option<()> {
        let found = NOTE.captures(head)?;
        let mut label = Label::unquoted(group(&found, "label"));
        if found.name("label").is_none() {
            loop {
                let (_, line) = lines.next()?;
                if line.trim() == "end note" {
                    break;
                }
                label.append(Label::unquoted(line));
            }
        }
        let state = self.graph.node(group(&found, "name"), STATE);
        let note = self.graph.add(label, Shape::BOX);
        if let Some(frame) = self.graph.frame_of(state) {
            self.graph.enclose(note, frame);
        }
        self.graph
            .edges
            .push(Edge::new(state, "-.-", note, Label::default()));
        Some(())
    }
}
