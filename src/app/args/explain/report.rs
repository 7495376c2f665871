//! An explanation as text, as JSON and as Markdown, and the line with its options spelt long.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use serde_json::json;

use super::explanation::{Explanation, Part};
use crate::app::args::grammar::Kind;
use crate::app::view::display;
use crate::app::view::text::wrap;
use crate::app::view::theme::{ACCENT, BOLD, ERROR, GOOD, KEYWORD, MUTED, NAME, PLAIN, WARNING};

/// The tone of each kind of part, on the screen and in a pipe.
pub const fn style(kind: Kind) -> Style {
    match kind {
        Kind::Command | Kind::Subcommand => BOLD,
        Kind::Option => ACCENT,
        Kind::Value => GOOD,
        Kind::Argument => PLAIN,
        Kind::Operator | Kind::Keyword => KEYWORD,
        Kind::Redirect => WARNING,
        Kind::Assignment => NAME,
        Kind::Comment => MUTED,
    }
}

/// The columns by which a part is indented in a list.
pub fn indent(part: &Part) -> usize {
    2 * part.depth.min(6)
}

/// What a list says beside a part.
pub fn remark(part: &Part) -> String {
    match (part.summary(), part.kind, &part.role) {
        ("", Kind::Option | Kind::Subcommand, _) if part.title.is_none() => {
            "(not described)".to_owned()
        }
        // That an operand is a file is what everybody expects.
        ("", Kind::Argument, Some(role)) if role == "file" => String::new(),
        ("", Kind::Argument, Some(role)) => format!("<{role}>"),
        (summary, Kind::Argument, Some(role)) => format!("<{role}> {summary}"),
        (summary, ..) => summary.to_owned(),
    }
}

/// What there is to say of a part that nothing describes.
pub fn blank(part: &Part, command: &str) -> String {
    match (part.kind, &part.manual) {
        (Kind::Command, _) => "No manual describes this program.".to_owned(),
        (Kind::Subcommand, _) => "No manual describes this subcommand.".to_owned(),
        (Kind::Argument, _) if let Some(role) = &part.role => {
            format!("The synopsis of {command} calls this <{role}>.")
        }
        (Kind::Option, Some(_)) => {
            format!("The manual of {command} does not describe this option.")
        }
        (Kind::Option, None) => format!("An option of {command}, which has no manual here."),
        _ => format!("An argument, which {command} receives as it is."),
    }
}

/// Written part by part, since each may hold a long paragraph.
pub fn write_json(line: &str, explanation: &Explanation, out: &mut impl Write) -> io::Result<()> {
    write!(
        out,
        "{{\"ok\":{},\"parts\":[",
        explanation.problems.is_empty()
    )?;
    for (index, part) in explanation.parts.iter().enumerate() {
        let part = json!({
            "start": part.span.start,
            "end": part.span.end,
            "text": &line[part.span.clone()],
            "kind": part.kind.name(),
            "command": part.command.as_deref(),
            "option": part.option,
            "role": part.role,
            "help": part.help.as_deref(),
        });
        write!(
            out,
            "{}{}",
            if index == 0 { "" } else { "," },
            display::safe_json(&part)
        )?;
    }
    let problems = explanation.problems.iter().map(|problem| {
        let span = &problem.place.span;
        json!({
            "kind": problem.kind.name(),
            "start": span.start,
            "end": span.end,
            "line": problem.place.line,
            "column": problem.place.column,
            "text": &line[span.clone()],
            "message": problem.message,
            "suggestion": problem.suggestion,
        })
    });
    let notes = explanation.notes().into_iter();
    let [problems, notes] =
        [problems.collect(), notes.collect()].map(|objects| display::safe_json(&objects));
    writeln!(out, "],\"problems\":{problems},\"notes\":{notes}}}")
}

/// The list of parts, and below it each problem with its caret.
pub fn lines(line: &str, explanation: &Explanation, width: usize) -> Vec<Line<'static>> {
    const WIDEST_LABEL: usize = 28;
    let rows = explanation.rows(line);
    let widths = rows
        .iter()
        .map(|row| display::width(&indented_label(line, explanation, row)));
    let column = widths
        .filter(|&width| width <= WIDEST_LABEL)
        .max()
        .unwrap_or(0)
        + 2;
    let mut lines = Vec::new();
    for row in &rows {
        let part = &explanation.parts[row.start];
        let mut label = Span::styled(indented_label(line, explanation, row), style(part.kind));
        let remark = remark(part);
        let remark = display::safe(&remark);
        if label.width() >= column || remark.is_empty() {
            lines.push(std::mem::take(&mut label).into());
        }
        for piece in wrap(&remark, width.saturating_sub(column).max(20))
            .into_iter()
            .filter(|row| !row.is_empty())
        {
            let gap = " ".repeat(column.saturating_sub(label.width()));
            let text = gap + remark[piece].trim_end();
            lines.push(Line::from(vec![std::mem::take(&mut label), text.into()]));
        }
    }
    let has_several_lines = line.trim_end().contains('\n');
    for problem in &explanation.problems {
        lines.push(Line::default());
        let place = if has_several_lines {
            format!("line {}: ", problem.place.line)
        } else {
            String::new()
        };
        let sentence = format!("error: {place}{}", display::safe(&problem.sentence()));
        lines.push(Line::styled(sentence, ERROR));
        lines.extend(display::with_caret(line, &problem.place.span, width));
    }
    lines
}

fn indented_label(line: &str, explanation: &Explanation, row: &Range<usize>) -> String {
    let label = explanation.label(line, row);
    " ".repeat(indent(&explanation.parts[row.start])) + &display::safe(&label)
}

/// At least `least` backticks, and more than any run of them in `text`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// Text with Markdown's special characters escaped.
fn prose(text: &str) -> String {
    crate::quote::escaped(text, "\\`*_[]<>&~$", "\\")
}

pub fn markdown(line: &str, explanation: &Explanation) -> String {
    let mut page = format!("{0}sh\n{line}\n{0}\n\n", fence(line, 3));
    // A list item may lie only one level below the one before it.
    let mut depths: Vec<usize> = Vec::new();
    for row in explanation.rows(line) {
        let part = &explanation.parts[row.start];
        depths.retain(|&depth| depth < part.depth);
        let label = explanation.label(line, &row);
        let padding = if label.contains('`') { " " } else { "" };
        _ = write!(
            page,
            "{}- {1}{padding}{label}{padding}{1}",
            "  ".repeat(depths.len()),
            fence(&label, 1)
        );
        match part.summary() {
            "" if part.kind == Kind::Argument
                && let Some(role) = &part.role =>
            {
                _ = writeln!(page, ": {}", prose(role));
            }
            "" => page.push('\n'),
            summary => _ = writeln!(page, ": {}", prose(summary)),
        }
        depths.push(part.depth);
    }
    for problem in &explanation.problems {
        _ = write!(page, "\n**Error:** {}\n", prose(&problem.sentence()));
    }
    page
}

pub fn spelt_long(line: &str, explanation: &Explanation) -> String {
    let mut long = String::new();
    let mut copied = 0;
    for (span, replacement) in &explanation.respellings {
        long.extend([
            line.get(copied..span.start).unwrap_or_default(),
            replacement,
        ]);
        copied = span.end;
    }
    long + &line[copied..]
}
