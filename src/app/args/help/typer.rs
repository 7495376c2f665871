//! Python's Typer and rich-click, which draw click's help in boxes.

use super::click::Click;
use super::framework::Framework;
use super::layout::indent_of;
use crate::app::args::manual::{Accepts, Entry, Values, split_item};

/// It has a column for each kind of name and one for the value, and wraps each column by itself.
pub struct Typer;

/// An option, gathered from the lines of its columns.
struct Row {
    names: String,
    value: String,
    value_column: usize,
    description: String,
}

impl Framework for Typer {
    fn has_written(&self, help: &str) -> bool {
        help.contains("╭─ ") || help.contains("┌─ ")
    }

    fn accepts(&self, help: &str) -> Accepts {
        // Other frameworks draw boxes too. The phrase may be wrapped.
        if help.contains("Show this message") {
            Click.accepts(help)
        } else {
            Accepts::OF_PAGE
        }
    }

    fn rewrite(&self, lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        let mut result = Vec::new();
        let mut row: Option<Row> = None;
        for line in lines {
            if let Some(row) = &mut row
                && indent_of(&line) >= row.value_column
                && !line.trim().is_empty()
            {
                row.go_on(&line);
                continue;
            }
            result.extend(row.take().map(Row::into_line));
            row = Row::start(&line);
            if row.is_none() {
                result.push(line);
            }
        }
        result.extend(row.map(Row::into_line));
        result
    }

    fn values(&self, placeholder: &str, description: &str) -> Values {
        Click.values(placeholder, description)
    }

    fn correct(&self, option: &mut Entry) {
        Click.correct(option);
    }
}

impl Row {
    fn start(line: &str) -> Option<Self> {
        // A star marks what is required.
        let text = line.trim().trim_start_matches("* ").trim_start();
        if !text.starts_with('-') {
            return None;
        }
        let (names, rest) = split_item(text);
        let (value, description) = match split_item(rest) {
            (value, description) if is_value(value) => (value, description),
            _ => ("", rest),
        };
        let names = names.split([' ', ',']).filter(|name| !name.is_empty());
        Some(Self {
            names: names.collect::<Vec<_>>().join(", "),
            value: value.to_owned(),
            value_column: line.trim_end().len() - rest.len(),
            description: description.to_owned(),
        })
    }

    fn go_on(&mut self, line: &str) {
        let mut text = line.trim();
        if !self.value.is_empty() && indent_of(line) == self.value_column {
            let (value, rest) = split_item(text);
            self.value += value;
            text = rest;
        }
        self.description += &format!(" {text}");
    }

    fn into_line(self) -> String {
        let value = if self.value == "<bool>" {
            ""
        } else {
            &self.value
        };
        let option = format!("{} {value}", self.names);
        format!("  {}  {}", option.trim_end(), self.description.trim())
    }
}

/// Whether a column has a type such as `TEXT`, `<str>` or `[a|b]`, and not the description.
fn is_value(column: &str) -> bool {
    let is_note = column.contains(": ") || column == "[required]";
    let before_brackets = column.split(['[', '<']).next().unwrap_or_default();
    !column.is_empty() && !is_note && !before_brackets.contains(char::is_lowercase)
}
