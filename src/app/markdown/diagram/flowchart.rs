//! Flowcharts. A statement can go on over several lines, so the text is read as one.

use super::graph::{Dialect, Direction, Edge, Graph, MOST_EDGES, NodeId, Shape};
use super::label::Label;
use super::source::{Source, group, keyword, pattern, statement};
use super::{Error, SyntaxError};

/// The brackets of the shapes, the longer ones first.
const BRACKETS: [(&str, &str); 14] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("[/", "/]"),
    ("[/", "\\]"),
    ("[\\", "\\]"),
    ("[\\", "/]"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

pattern!(
    ARROW,
    r"^(?:(?<name>[^\s\x22@]+)@)?(?<arrow>[xo<]?(?:--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?)|~~~+)"
);
pattern!(
    ARROW_AROUND_TEXT,
    r#"(?s)^(?:(?<name>[^\s"@]+)@)?(?<start>[xo<]?(?:--|==|-\.))\s*(?<text>"[^"]*"|.*?)\s*(?<arrow>--+[-xo>]|==+[=xo>]|-?\.+-[xo>]?)"#
);
pattern!(SHAPE_DATA, r#"^@\{(?<data>(?:"[^"]*"|[^"}])*)\}"#);
pattern!(
    FIELD,
    r#"(?<name>[a-z]+) *: *(?<value>"[^"]*"|'[^']*'|[^,\n]*)"#
);
pattern!(CLASS, r"^:::[^\s;&|\[-]+(?:-[^\s;&|\[.>-]+)*");

/// A `subgraph` whose `end` has yet to come.
struct OpenFrame {
    id: NodeId,
    line: usize,
    mentioned: Vec<NodeId>,
}

/// The state of reading one flowchart.
struct FlowchartParser<'a> {
    source: &'a Source,
    rest: &'a str,
    graph: Graph,
    open: Vec<OpenFrame>,
    /// The names that were given to edges, as in `A name@--> B`.
    edge_names: Vec<&'a str>,
}

pub fn read(source: &Source) -> Result<Graph, Error> {
    let mut parser = FlowchartParser {
        source,
        rest: &source.body,
        graph: Graph::new(Dialect::Flowchart),
        open: Vec::new(),
        edge_names: Vec::new(),
    };
    let head = parser.take_statement();
    if !head.is_empty() {
        let direction = Direction::named(head);
        parser.graph.direction = direction.ok_or(Error::NotUnderstood(source.first_line))?;
    }
    loop {
        parser.rest = parser
            .rest
            .trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if parser.rest.is_empty() {
            break;
        }
        parser.statement()?;
    }
    match parser.open.pop() {
        Some(frame) => Err(SyntaxError::Unclosed("subgraph".into()).at(frame.line)),
        None => Ok(parser.graph),
    }
}

impl<'a> FlowchartParser<'a> {
    fn line(&self) -> usize {
        let read = &self.source.body[..self.source.body.len() - self.rest.len()];
        self.source.first_line + read.matches('\n').count()
    }

    fn not_understood(&self) -> Error {
        Error::NotUnderstood(self.line())
    }

    fn skip_spaces(&mut self) {
        self.rest = self
            .rest
            .trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
    }

    /// The text up to the next line end or semicolon outside quotes and square brackets.
    fn take_statement(&mut self) -> &'a str {
        let mut is_quoted = false;
        let mut is_bracketed = false;
        let mut end = self.rest.len();
        for (at, c) in self.rest.char_indices() {
            match c {
                '"' => is_quoted = !is_quoted,
                '[' => is_bracketed = true,
                ']' => is_bracketed = false,
                _ => {}
            }
            if !is_quoted && (c == '\n' || c == ';' && !is_bracketed) {
                end = at;
                break;
            }
        }
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        statement(taken)
    }

    fn statement(&mut self) -> Result<(), Error> {
        let line = self.line();
        let mut words = self.rest.split(|c: char| c.is_whitespace() || c == ';');
        match words.next().unwrap_or_default() {
            "subgraph" => {
                let (_, head) = keyword(self.take_statement());
                self.open_frame(head, line);
            }
            "end" => {
                self.rest = &self.rest["end".len()..];
                self.close_frame(line)?;
            }
            "direction" => {
                let (_, name) = keyword(self.take_statement());
                let direction = Direction::named(name).ok_or(Error::NotUnderstood(line))?;
                if let Some(frame) = self.open.last() {
                    self.graph.direct(Some(frame.id), direction);
                }
            }
            "class" | "classDef" | "click" | "linkStyle" | "style" => _ = self.take_statement(),
            comment if comment.starts_with("%%") => {
                self.rest = self.rest.trim_start_matches(|c| c != '\n');
            }
            _ => self.chain()?,
        }
        Ok(())
    }

    fn open_frame(&mut self, head: &str, line: usize) {
        let is_titled = !head.starts_with('"') && head.ends_with(']');
        let (name, title) = match head.split_once('[') {
            Some((name, title)) if is_titled => (name.trim(), &title[..title.len() - 1]),
            _ => (head.trim_matches('"'), head),
        };
        let id = if name.is_empty() {
            self.graph.add(Label::default(), Shape::BOX)
        } else {
            self.graph.node(name, Shape::BOX)
        };
        self.graph[id].shape = Shape::Frame(None);
        self.graph[id].label = Label::new(title);
        self.mention(id);
        self.open.push(OpenFrame {
            id,
            line,
            mentioned: Vec::new(),
        });
    }

    /// A node belongs to the first frame to end that has mentioned it.
    fn close_frame(&mut self, line: usize) -> Result<(), Error> {
        let Some(frame) = self.open.pop() else {
            return Err(SyntaxError::Stray("end".into()).at(line));
        };
        for node in frame.mentioned {
            if self.graph.frame_of(node).is_none() {
                self.graph.enclose(node, frame.id);
            }
        }
        Ok(())
    }

    fn mention(&mut self, node: NodeId) {
        if let Some(frame) = self.open.last_mut() {
            frame.mentioned.push(node);
        }
    }

    /// Reads a statement such as `A[text] --> B & C -.-> D`.
    fn chain(&mut self) -> Result<(), Error> {
        let mut sources = self.nodes()?;
        while let Some((arrow, label)) = self.arrow()? {
            let line = self.line();
            self.rest = self.rest.trim_start();
            if self.rest.is_empty() || self.rest.starts_with(';') {
                return Err(SyntaxError::LooseArrow.at(line));
            }
            let targets = self.nodes()?;
            if self.graph.edges.len() + sources.len() * targets.len() > MOST_EDGES {
                return Err(Error::TooMany);
            }
            for &from in &sources {
                for &to in &targets {
                    self.graph
                        .edges
                        .push(Edge::new(from, &arrow, to, label.clone()));
                }
            }
            sources = targets;
        }
        self.skip_spaces();
        if self.rest.starts_with("->") {
            return Err(SyntaxError::ShortArrow.at(self.line()));
        }
        let is_over = self.rest.is_empty() || self.rest.starts_with(['\n', ';']);
        if is_over || self.rest.starts_with("%%") {
            Ok(())
        } else {
            Err(self.not_understood())
        }
    }

    fn nodes(&mut self) -> Result<Vec<NodeId>, Error> {
        let mut nodes = Vec::new();
        loop {
            nodes.extend(self.node()?);
            self.skip_spaces();
            let Some(rest) = self.rest.strip_prefix('&') else {
                return Ok(nodes);
            };
            self.rest = rest.trim_start();
        }
    }

    fn name(&mut self) -> &'a str {
        let mut starts = self.rest.char_indices().map(|(at, _)| at);
        let end = starts.find(|&at| ends_name(&self.rest[at..]));
        let (name, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        name
    }

    /// Reads a node. Returns `None` if the name belongs to an edge.
    fn node(&mut self) -> Result<Option<NodeId>, Error> {
        let name = self.name();
        if name == "end" {
            return Err(SyntaxError::NodeCalledEnd.at(self.line()));
        }
        if name.is_empty() {
            return Err(self.not_understood());
        }
        if self.edge_names.contains(&name) {
            self.shape_data();
            return Ok(None);
        }
        let id = self.graph.node(name, Shape::BOX);
        self.mention(id);
        let (mut shape, mut label) = self.bracketed()?.unzip();
        if let Some(class) = CLASS.find(self.rest) {
            self.rest = &self.rest[class.end()..];
        }
        for field in FIELD.captures_iter(self.shape_data()) {
            let value = group(&field, "value").trim().trim_matches('\'');
            match group(&field, "name") {
                "label" => label = Some(Label::new(value)),
                "shape" => shape = Some(named_shape(value.trim_matches('"'))),
                _ => {}
            }
        }
        let node = &mut self.graph[id];
        if !matches!(node.shape, Shape::Frame(_)) {
            node.shape = shape.unwrap_or(node.shape);
            if let Some(label) = label {
                node.label = label;
            }
        }
        Ok(Some(id))
    }

    /// What stands in `@{ shape: circle, label: "text" }`.
    fn shape_data(&mut self) -> &'a str {
        let Some(found) = SHAPE_DATA.captures(self.rest) else {
            return "";
        };
        self.rest = &self.rest[found[0].len()..];
        group(&found, "data")
    }

    fn bracketed(&mut self) -> Result<Option<(Shape, Label)>, Error> {
        let Some((open, _)) = BRACKETS
            .iter()
            .find(|(open, _)| self.rest.starts_with(open))
        else {
            return Ok(None);
        };
        let pairs = BRACKETS.iter().filter(|(other, _)| other == open);
        let closers: Vec<_> = pairs.map(|(_, close)| *close).collect();
        let (label, close) = self.text_between(open, &closers)?;
        Ok(Some((Shape::Brackets(open, close), label)))
    }

    /// The label after `open`, and the one of `closers` that ends it.
    fn text_between(
        &mut self,
        open: &str,
        closers: &[&'static str],
    ) -> Result<(Label, &'static str), Error> {
        let line = self.line();
        let inside = &self.rest[open.len()..];
        let mut start = 0;
        if let Some(quoted) = inside.strip_prefix('"') {
            let length = quoted.find('"');
            start = length.ok_or_else(|| SyntaxError::Unclosed("\"".into()).at(line))? + 2;
        }
        for (offset, c) in inside[start..].char_indices() {
            let (text, rest) = inside.split_at(start + offset);
            if let Some(close) = closers.iter().find(|close| rest.starts_with(**close)) {
                self.rest = &rest[close.len()..];
                return Ok((Label::new(text), close));
            }
            if !"[](){}|\"".contains(c) {
                continue;
            }
            // Between slanted brackets, Mermaid has other rules.
            if c == '"' || open.contains(['/', '\\']) && !"[]".contains(c) {
                return Err(Error::NotUnderstood(line));
            }
            let first_line = inside.lines().next().unwrap_or_default();
            if !closers.iter().any(|close| first_line.contains(close)) {
                break;
            }
            return Err(SyntaxError::NeedsQuotes(c).at(line));
        }
        Err(SyntaxError::Unclosed(open.into()).at(line))
    }

    /// The next arrow in its plain spelling, and its label. It may stand on the next line.
    fn arrow(&mut self) -> Result<Option<(String, Label)>, Error> {
        let rest = self.rest.trim_start();
        let Some(found) = ARROW
            .captures(rest)
            .or_else(|| ARROW_AROUND_TEXT.captures(rest))
        else {
            return Ok(None);
        };
        self.rest = &rest[found[0].len()..];
        self.edge_names.push(group(&found, "name"));
        let arrow = plain_arrow(&[group(&found, "start"), group(&found, "arrow")].concat());
        let mut label = Label::new(group(&found, "text"));
        if self.rest.trim_start().starts_with('|') {
            self.rest = self.rest.trim_start();
            label = self.text_between("|", &["|"])?.0;
        }
        // The label of an invisible line would float.
        if arrow == "~~~" && !label.is_empty() {
            return Ok(Some(("-.-".to_owned(), label)));
        }
        Ok(Some((arrow, label)))
    }
}

/// Whether `rest` starts with something that cannot be part of a node's name.
fn ends_name(rest: &str) -> bool {
    const SIGNS: [&str; 5] = ["--", "-.", "->", "==", ":::"];
    rest.starts_with(|c: char| c.is_whitespace() || "[](){}<>|;@~\"".contains(c))
        || SIGNS.iter().any(|sign| rest.starts_with(sign))
}

/// An arrow at its shortest. A mark at its start counts only beside the same mark at its end.
fn plain_arrow(written: &str) -> String {
    let head = written.chars().next_back().filter(|c| "xo>".contains(*c));
    let tail = match (written.chars().next(), head) {
        (Some('<'), Some('>')) => "<",
        (Some('x'), Some('x')) => "x",
        (Some('o'), Some('o')) => "o",
        _ => "",
    };
    let (line, bare_end) = if written.contains('.') {
        ("-.-", "")
    } else if written.contains('=') {
        ("==", "=")
    } else if written.contains('~') {
        ("~~~", "")
    } else {
        ("--", "-")
    };
    let end = head.map_or(bare_end.to_owned(), String::from);
    format!("{tail}{line}{end}")
}

/// The closest of the shapes that there are brackets for.
fn named_shape(name: &str) -> Shape {
    match name {
        "rounded" | "event" | "stadium" | "pill" | "terminal" => Shape::Brackets("(", ")"),
        "circle" | "circ" => Shape::Brackets("((", "))"),
        "cyl" | "cylinder" | "database" | "db" => Shape::Brackets("[(", ")]"),
        "diam" | "diamond" | "decision" | "question" => Shape::Brackets("{", "}"),
        "subproc" | "subprocess" | "subroutine" | "fr-rect" => Shape::Brackets("[[", "]]"),
        _ => Shape::BOX,
    }
}
