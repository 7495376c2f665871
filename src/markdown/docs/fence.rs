//! The line that opens a code block, and what follows its signs.

use super::components::Attributes;
use super::directives::Directive;
use super::indentation::column_of;
use crate::markdown::earmark::opening_fence;

/// The line that has opened a code block.
#[derive(Clone, Copy)]
pub struct Fence<'a> {
    pub signs: &'a str,
    /// The column of the first sign.
    column: usize,
}

impl<'a> Fence<'a> {
    pub fn opened_by(line: &'a str) -> Option<Self> {
        let signs = opening_fence(line.trim_start_matches(['>', ' ', '\t']))?;
        Some(Self {
            signs,
            column: column_of(&line[line.find(signs)?..], line),
        })
    }

    /// Signs that are indented further are a part of the code.
    pub fn is_closed_by(self, line: &str) -> bool {
        let text = line.trim_start_matches(['>', ' ', '\t']);
        let after = text.trim_start_matches(&self.signs[..1]);
        text.starts_with(self.signs)
            && after.trim().is_empty()
            && column_of(text, line) < self.column + 4
    }
}

/// The language and the title in a fence's info, such as `js{1,3} [main.js]` or `py title="a.py"`.
pub fn language_and_title(info: &str) -> (&str, Option<&str>) {
    match Directive::of(info) {
        Some(Directive::Code(language)) => return (language, None),
        Some(Directive::Other(argument)) if !argument.is_empty() => {
            return (
                info[..info.len() - argument.len()].trim_end(),
                Some(argument),
            );
        }
        _ => {}
    }
    let bracketed = info
        .split_once(" [")
        .and_then(|(_, rest)| rest.strip_suffix(']'));
    let title = Attributes(info)
        .first_of(&["title", "file", "filename"])
        .or(bracketed);
    let language = match info.strip_prefix('{').map(str::trim_start) {
        Some(classes) if classes.starts_with('.') => classes[1..].split([' ', '}']).next(),
        Some(_) => info.split(' ').next(),
        None => info
            .split([' ', '{'])
            .next()
            .filter(|word| !word.contains('=')),
    };
    let language = language.unwrap_or_default();
    (
        language.split(":line-numbers").next().unwrap_or(language),
        title,
    )
}
