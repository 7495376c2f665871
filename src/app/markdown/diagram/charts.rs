//! The diagrams in which each line stands for itself: pie, Gantt, journey, timeline, mind map and
//! git graph.

use super::Error;
use super::fit::{Body, Diagram};
use super::label::Label;
use super::script::{Part, Slot, Statement};
use super::source::{Source, group, keyword, pattern, statement};

pattern!(
    SLICE,
    r#"^(?<label>"[^"]*"|'[^']*')\s*:\s*(?<value>[0-9.]+)$"#
);
pattern!(
    STEP,
    r"^(?<label>[^:]+):\s*(?<score>[0-9]+)\s*(?::(?<actors>.*))?$"
);
// The layout counts days one by one, and could not be stopped.
pattern!(
    CENTURIES,
    r"(?:^|[,\s])[0-9]{6,}(?:\.[0-9]+)?\s*[dw]\s*(?:,|$)"
);
pattern!(EVENT_COLON, r":(?:\s|$)");
pattern!(
    IDEA,
    r"^[^\[({)]*(?:\(\(|\)\)|\{\{|[(\[)])(?<label>.+?)(?:\)\)|\(\(|\}\}|[)\](])$"
);
pattern!(GIT_FIELD, r#"(?<name>[a-z]+)\s*:\s*(?<value>"[^"]*"|\S+)"#);

/// Reads a chart with `read_line`, which gives nothing for a line that it does not understand.
pub fn read(source: &Source, read_line: fn(&str) -> Option<Statement>) -> Result<Diagram, Error> {
    let mut title = Label::default();
    // Only from top to bottom does a git graph have room for the ids of its commits.
    let mut head = source.kind.replace("gitGraph", "gitGraph TB:");
    let mut statements = Vec::new();
    for (line, mut text) in source.lines() {
        let (first, rest) = keyword(text.trim());
        let is_direction = matches!(first.trim_end_matches(':'), "" | "LR" | "TB" | "TD" | "BT");
        if first == "showData" || line == source.first_line && is_direction {
            if first == "showData" {
                head.push_str(" showData");
            }
            text = rest;
        }
        match keyword(statement(text)) {
            ("", _) => {}
            ("title", rest) if source.kind != "mindmap" => title = Label::new(rest),
            _ => statements.push(read_line(text).ok_or(Error::NotUnderstood(line))?),
        }
    }
    statements.insert(0, Statement::new(head));
    Ok(Diagram {
        title,
        body: Body::Chart(statements),
    })
}

fn starting_with(text: &str) -> Statement {
    Statement::default().label(&Label::unquoted(text), Slot::Line)
}

fn section(name: &str) -> Statement {
    Statement::new("section ").label(&Label::unquoted(name), Slot::Line)
}

pub fn pie(line: &str) -> Option<Statement> {
    let found = SLICE.captures(statement(line))?;
    let label = Label::new(group(&found, "label").trim_matches('\''));
    let slice = Statement::default().quoted(&label, Slot::Line);
    Some(slice.syntax(" : ").syntax(group(&found, "value")))
}

pub fn gantt(line: &str) -> Option<Statement> {
    let text = statement(line);
    Some(match keyword(text) {
        ("section", name) => section(name),
        ("dateFormat", _) | ("excludes", "weekends") => Statement::new(text),
        // These move the bars in ways that the layout does not know.
        ("excludes" | "includes" | "inclusiveEndDates" | "weekend", _) => return None,
        ("axisFormat" | "click" | "tickInterval" | "todayMarker" | "topAxis" | "weekday", _) => {
            Statement::default()
        }
        _ => {
            let (task, times) = text.split_once(':')?;
            if CENTURIES.is_match(times) {
                return None;
            }
            starting_with(task).syntax(" : ").syntax(times)
        }
    })
}

pub fn journey(line: &str) -> Option<Statement> {
    let text = statement(line);
    if let ("section", name) = keyword(text) {
        return Some(section(name));
    }
    let found = STEP.captures(text)?;
    let step =
        starting_with(group(&found, "label")).syntax(format!(": {}: ", group(&found, "score")));
    Some(step.label(&Label::unquoted(group(&found, "actors")), Slot::Line))
}

pub fn timeline(line: &str) -> Option<Statement> {
    let text = statement(line);
    if let ("section", name) = keyword(text) {
        return Some(section(name));
    }
    let mut texts = EVENT_COLON.split(text);
    let mut period = starting_with(texts.next()?);
    for event in texts {
        period = period
            .syntax(" : ")
            .label(&Label::unquoted(event), Slot::Line);
    }
    Some(period)
}

pub fn mindmap(line: &str) -> Option<Statement> {
    let indent = &line[..line.len() - line.trim_start().len()];
    let text = statement(line).split(":::").next()?.trim();
    if text.is_empty() || text.starts_with("::icon(") {
        return Some(Statement::default());
    }
    let written = match IDEA.captures(text) {
        Some(found) => group(&found, "label"),
        // A label that goes on in the next line.
        None if text.contains(['[', ']', '`']) => return None,
        None => text,
    };
    let idea = Statement::new(indent).syntax("[");
    Some(idea.label(&Label::new(written), Slot::Line).syntax("]"))
}

pub fn git_graph(line: &str) -> Option<Statement> {
    let (command, rest) = keyword(statement(line));
    let branch = keyword(rest).0.trim_matches('"');
    let mut written = Statement::new(format!("{command} "));
    match command {
        "commit" | "cherry-pick" => {}
        "branch" => written = written.label(&Label::plain(branch), Slot::Line),
        "checkout" | "merge" | "switch" => written = written.with(Part::Name(branch.to_owned())),
        _ => return None,
    }
    let mut caption = Vec::new();
    for field in GIT_FIELD.captures_iter(rest) {
        let [name, value] = ["name", "value"].map(|part| group(&field, part));
        let text = Label::new(value).line();
        match (command, name) {
            ("cherry-pick", "id") => caption.push(format!("← {text}")),
            (_, "id" | "msg") => caption.push(text),
            (_, "tag") if text.is_empty() => {}
            (_, "tag") => caption.push(format!("[{text}]")),
            _ => written = written.syntax(format!(" {name}: {value}")),
        }
    }
    // A commit's message may stand alone.
    if command == "commit" && rest.starts_with('"') {
        caption.push(Label::new(rest).line());
    }
    if matches!(command, "commit" | "cherry-pick" | "merge") {
        written = written.with(Part::Caption(caption.join(" ")));
    }
    Some(written)
}
