//! A code block as a script for the shell, in which each byte keeps its place.

use crate::app::markdown::shell_block;

/// The block with spaces for its prompts and its output, and with its placeholders filled.
pub fn of(language: &str, code: &str) -> String {
    let mut script = String::with_capacity(code.len());
    for line in shell_block::commands(language, code)
        .into_iter()
        .flat_map(|command| command.lines)
    {
        let mut before = code[script.len()..line.start].bytes();
        // Spaces after a backslash would end the command, where the author has meant it to go on.
        if script.ends_with('\\') && before.len() > 0 {
            script.push('\n');
            script.extend(before.by_ref().skip(1).map(|_| ' '));
        }
        script.extend(before.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        fill_placeholders(&code[line], &mut script);
    }
    script
}

/// Turns each placeholder into a variable, so that `<file>` is not a redirection and its value is unknown.
fn fill_placeholders(line: &str, script: &mut String) {
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let Some(length) = placeholder(rest) else {
            script.push(c);
            rest = &rest[c.len_utf8()..];
            continue;
        };
        let starts_a_word = script.is_empty() || script.ends_with(char::is_whitespace);
        if starts_a_word && stands_for_options(&rest[..length]) {
            *script += &" ".repeat(length);
        } else {
            *script += &format!("${}", "_".repeat(length - 1));
        }
        rest = &rest[length..];
    }
}

/// Whether a placeholder is one like `[OPTIONS]` or `[-v]`, without which the line is still valid.
fn stands_for_options(placeholder: &str) -> bool {
    let name = placeholder.to_lowercase();
    name.starts_with("[-")
        || name.starts_with('[') && (name.contains("option") || name.contains("flag"))
}

/// The length of the `<name>`, `[name]` or `(one|other)` that `text` starts with.
fn placeholder(text: &str) -> Option<usize> {
    const LONGEST: usize = 200;
    let pairs = [('<', '>'), ('[', ']'), ('{', '}'), ('(', ')')];
    let (open, close) = pairs
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let mut depth = 0;
    let end = text[..text.floor_char_boundary(LONGEST)].find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    let inside = &text[1..end];
    let is_tight = !inside.is_empty() && inside.trim() == inside && !inside.starts_with(['(', '<']);
    let is_choice = inside.contains('|') && !inside.contains(' ');
    let has_whole_quotes = crate::args::split(inside).unfinished.is_none();
    let is_placeholder = is_tight && has_whole_quotes && (open != '(' || is_choice);
    if is_placeholder { Some(end + 1) } else { None }
}
