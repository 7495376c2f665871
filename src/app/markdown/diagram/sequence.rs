//! Sequence diagrams.

use super::fit::{Body, Diagram};
use super::label::Label;
use super::script::{Part, Slot, Statement};
use super::source::{Source, group, keyword, pattern, statement};
use super::{Error, SyntaxError};

/// The widths at which the layout would break a word in a participant's box, and in a message.
const IN_BOX: usize = 20;
pub const IN_MESSAGE: usize = 40;

const BLOCKS: [&str; 6] = ["alt", "break", "critical", "loop", "opt", "par"];
/// The words that start a further branch, each with its block.
const BRANCHES: [(&str, &str); 3] = [("else", "alt"), ("and", "par"), ("option", "critical")];

pattern!(
    MESSAGE,
    r"^(?<from>[^:<>]+?)\s*(?<arrow><<--?>>|--?>>?|--?[x)])\s*(?<activation>[+-]?)\s*(?<to>[^:<>]+?)\s*(?::(?<text>.*))?$"
);
pattern!(
    PARTICIPANT,
    r#"^(?<name>.+?)(?:@\{(?<data>.*)\})?(?:\s+as\s+(?<label>.*))?$"#
);
pattern!(ALIAS, r#""?alias"?\s*:\s*(?<label>"[^"]*")"#);
pattern!(
    NOTE,
    r"^(?<side>(?i-u)left of|right of|over)\s+(?<names>[^:]+):(?<text>.*)$"
);
// A semicolon ends a statement, unless it ends an entity.
pattern!(UNTIL_SEMICOLON, r"(?:[#&][a-zA-Z0-9]+;|[^;])+");

/// Someone who sends or gets messages.
struct Participant {
    name: String,
    label: Label,
    /// The number of its `box`.
    group: Option<usize>,
}

/// What an `end` closes.
enum Open {
    Block(&'static str),
    /// A coloured background, which is not drawn.
    Background,
    Group,
}

/// The numbers that `autonumber` gives to messages.
struct Numbering {
    next: f64,
    step: f64,
}

/// The state of reading one sequence diagram.
#[derive(Default)]
struct SequenceParser {
    title: Label,
    participants: Vec<Participant>,
    groups: Vec<Label>,
    events: Vec<Statement>,
    /// Each with its line.
    open: Vec<(Open, usize)>,
    numbering: Option<Numbering>,
}

pub fn read(source: &Source) -> Result<Diagram, Error> {
    let mut parser = SequenceParser::default();
    for (line, text) in source.lines() {
        for found in UNTIL_SEMICOLON.find_iter(text) {
            parser.statement(found.as_str().trim(), line)?;
        }
    }
    if let Some((open, line)) = parser.open.pop() {
        let name = match open {
            Open::Block(name) => name,
            Open::Background => "rect",
            Open::Group => "box",
        };
        return Err(SyntaxError::Unclosed(name.into()).at(line));
    }
    let mut statements = vec![Statement::new("sequenceDiagram")];
    statements.extend(parser.declarations());
    statements.extend(parser.events);
    Ok(Diagram {
        title: parser.title,
        body: Body::Sequence(statements),
    })
}

fn text(written: &str) -> Label {
    let written = written.trim();
    let wrapping = written
        .strip_prefix("wrap:")
        .or(written.strip_prefix("nowrap:"));
    Label::unquoted(wrapping.unwrap_or(written))
}

impl SequenceParser {
    fn statement(&mut self, written: &str, line: usize) -> Result<(), Error> {
        let (word, rest) = keyword(written);
        let word = word.to_lowercase();
        if word.starts_with("%%") || word.starts_with('#') {
            return Ok(());
        }
        if let Some(block) = BLOCKS.into_iter().find(|block| *block == word) {
            self.open.push((Open::Block(block), line));
            self.heading(block, rest);
            return Ok(());
        }
        if let Some((branch, block)) = BRANCHES.into_iter().find(|(branch, _)| *branch == word) {
            if !matches!(self.open.last(), Some((Open::Block(open), _)) if *open == block) {
                return Err(SyntaxError::Stray(word).at(line));
            }
            self.heading(branch, rest);
            return Ok(());
        }
        match word.as_str() {
            "" | "destroy" | "details" | "link" | "links" | "properties" => {}
            "title" | "title:" => self.title = text(rest),
            "autonumber" => self.numbering = numbering(statement(rest)),
            "participant" | "actor" => self.declare(rest).ok_or(Error::NotUnderstood(line))?,
            "create" => self
                .declare(keyword(rest).1)
                .ok_or(Error::NotUnderstood(line))?,
            "activate" | "deactivate" => {
                let id = self.participant(statement(rest));
                self.events.push(Statement::new(format!("{word} n{id}")));
            }
            "note" => self.note(rest).ok_or(Error::NotUnderstood(line))?,
            "rect" => self.open.push((Open::Background, line)),
            "box" => {
                self.groups.push(text(without_color(rest)));
                self.open.push((Open::Group, line));
            }
            "end" => match self.open.pop() {
                Some((Open::Block(_), _)) => self.events.push(Statement::new("end")),
                Some(_) => {}
                None => return Err(SyntaxError::Stray(word).at(line)),
            },
            _ => self.message(written, line)?,
        }
        Ok(())
    }

    fn heading(&mut self, keyword: &'static str, condition: &str) {
        let heading = Statement::default()
            .with(Part::Keyword(keyword))
            .syntax(" ");
        self.events
            .push(heading.label(&text(condition), Slot::Line));
    }

    /// The number of the participant with a name, which is added if it is new.
    fn participant(&mut self, name: &str) -> usize {
        let name = name.trim();
        if let Some(known) = self
            .participants
            .iter()
            .position(|known| known.name == name)
        {
            return known;
        }
        let group = match self.open.last() {
            Some((Open::Group, _)) => Some(self.groups.len() - 1),
            _ => None,
        };
        self.participants.push(Participant {
            name: name.to_owned(),
            label: Label::new(name),
            group,
        });
        self.participants.len() - 1
    }

    fn declare(&mut self, declaration: &str) -> Option<()> {
        let found = PARTICIPANT.captures(declaration)?;
        let id = self.participant(group(&found, "name"));
        let alias = ALIAS.captures(group(&found, "data"));
        let label = found
            .name("label")
            .or(alias.and_then(|alias| alias.name("label")));
        if let Some(label) = label {
            self.participants[id].label = Label::new(label.as_str());
        }
        Some(())
    }

    fn note(&mut self, note: &str) -> Option<()> {
        let found = NOTE.captures(note)?;
        let names = group(&found, "names").split(',');
        let ids: Vec<_> = names
            .map(|name| format!("n{}", self.participant(name)))
            .collect();
        let head = Statement::new(format!(
            "note {} {}: ",
            group(&found, "side"),
            ids.join(",")
        ));
        self.events
            .push(head.label(&text(group(&found, "text")), Slot::Lines(IN_MESSAGE)));
        Some(())
    }

    fn message(&mut self, written: &str, line: usize) -> Result<(), Error> {
        let found = MESSAGE
            .captures(written)
            .ok_or(Error::NotUnderstood(line))?;
        if [group(&found, "from"), group(&found, "to")]
            .concat()
            .contains("()")
        {
            return Err(Error::NotUnderstood(line));
        }
        let Some(message) = found.name("text") else {
            return Err(SyntaxError::NoColon.at(line));
        };
        let [from, to] = ["from", "to"].map(|end| self.participant(group(&found, end)));
        let mut label = text(message.as_str());
        if let Some(numbering) = &mut self.numbering {
            label = text(&format!("{}. {}", numbering.next, message.as_str()));
            numbering.next = ((numbering.next + numbering.step) * 100.0).round() / 100.0;
        }
        let [arrow, activation] = ["arrow", "activation"].map(|name| group(&found, name));
        let head = Statement::new(format!("n{from}{arrow}{activation}n{to}: "));
        self.events
            .push(head.label(&label, Slot::Lines(IN_MESSAGE)));
        Ok(())
    }

    fn declarations(&self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut ids = 0..;
        for neighbours in self
            .participants
            .chunk_by(|one, next| one.group == next.group)
        {
            let group = neighbours[0].group.map(|group| &self.groups[group]);
            if let Some(title) = group {
                // Without a colour, the title's first word might be taken for one.
                statements.push(Statement::new("box rgb(0,0,0) ").label(title, Slot::Line));
            }
            for (participant, id) in neighbours.iter().zip(&mut ids) {
                let head = Statement::new(format!("participant n{id} as "));
                statements.push(head.quoted(&participant.label, Slot::Lines(IN_BOX)));
            }
            if group.is_some() {
                statements.push(Statement::new("end"));
            }
        }
        statements
    }
}

fn numbering(arguments: &str) -> Option<Numbering> {
    let mut numbers = arguments.split_whitespace().map(str::parse);
    Some(Numbering {
        next: numbers.next().unwrap_or(Ok(1.0)).ok()?,
        step: numbers.next().unwrap_or(Ok(1.0)).ok()?,
    })
}

/// The title in `box Aqua Title` or `box rgb(1, 2, 3) Title`.
fn without_color(head: &str) -> &str {
    if head.starts_with("rgb") || head.starts_with("hsl") {
        return head.split_once(')').map_or(head, |(_, title)| title);
    }
    let (first, rest) = keyword(head);
    let first = first.to_lowercase();
    if first == "transparent" || palette::named::from_str(&first).is_some() {
        rest
    } else {
        head
    }
}
