//! The calls of a program in the text of its synopsis, each on one line.

use super::page::ITALIC;

const LONGEST_USAGE: usize = 8 << 10;
const MOST_USAGES: usize = 300;

/// The lines of `synopsis` that call the program `name`, without that name. For `git-add` they
/// start with `git add`. A page that never uses the name is read for the first name that it has.
pub fn in_synopsis(synopsis: &str, name: &str) -> Vec<String> {
    let mut calls: Vec<String> = Vec::new();
    let mut is_open = false;
    let program = name.split(['-', '_']).next().unwrap_or(name);
    // Italics may begin with the space before their word.
    let synopsis = synopsis.replace(&format!("{ITALIC} "), &format!(" {ITALIC}"));
    // `+|-d` and `{+|-}d` are one option, with either sign.
    let synopsis = synopsis.replace("+|-", "-").replace("-|+", "-");
    let synopsis = synopsis.replace("{-}", "-");
    for line in synopsis.lines().map(str::trim) {
        let line = line.strip_prefix("Usage: ").unwrap_or(line);
        let (line, _remark) = line.split_once("  (").unwrap_or((line, ""));
        let plain = line.replace(ITALIC, "");
        let first = plain.split(' ').next().unwrap_or_default();
        let names_a_program = first.starts_with(char::is_lowercase)
            || first.starts_with(['/', '.']) && first != "...";
        let is_definition = plain.contains(":=") || plain.ends_with(':');
        let is_prose = first.starts_with(char::is_uppercase)
            && first.contains(char::is_lowercase)
            && first != program
            || plain.contains(" is ");
        let goes_on = is_open
            && first != program
            && calls.last().is_some_and(|call| is_unfinished(call, line));
        let starts_call = names_a_program || first == program;
        if is_definition || is_prose {
            is_open = false;
        } else if let Some(call) = calls.last_mut()
            && (goes_on || is_open && !starts_call)
        {
            *call += &format!("\n{line}");
        } else if starts_call {
            calls.push(line.to_owned());
            is_open = true;
        }
    }
    calls.retain(|call| call.len() < LONGEST_USAGE);
    calls.truncate(MOST_USAGES);
    let calls: Vec<_> = calls.iter().map(|call| on_one_line(call)).collect();
    let named = all_after_name(&calls, name);
    if !named.is_empty() {
        return named;
    }
    let first_word = calls.first().and_then(|call| call.split(' ').next());
    let path = first_word.unwrap_or_default().replace(ITALIC, "");
    all_after_name(&calls, path.rsplit('/').next().unwrap_or_default())
}

fn all_after_name(calls: &[String], name: &str) -> Vec<String> {
    let rests = calls.iter().filter_map(|call| after_name(call, name));
    rests.map(str::to_owned).collect()
}

fn unclosed_brackets(text: &str) -> usize {
    let closed = text.matches(']').count();
    text.matches('[').count().saturating_sub(closed)
}

/// Joins the lines of a call. Where its author has forgotten a bracket, it ends with its line.
fn on_one_line(call: &str) -> String {
    if unclosed_brackets(call) == 0 {
        return call.replace('\n', " ");
    }
    let mut lines = Vec::new();
    for line in call.lines() {
        lines.push(line.to_owned() + &"]".repeat(unclosed_brackets(line)));
    }
    lines.join(" ")
}

/// Whether `line` goes on with `call`: a bracket is open, or it starts with a placeholder.
fn is_unfinished(call: &str, line: &str) -> bool {
    let is_open = call.matches(['[', '{']).count() > call.matches([']', '}']).count();
    is_open || line.starts_with(ITALIC) && !call.starts_with(ITALIC)
}

fn after_name<'a>(call: &'a str, name: &str) -> Option<&'a str> {
    let mut rest = call;
    let mut read = String::new();
    while read.len() < name.len() {
        let (word, after) = rest.split_once([' ', '\t']).unwrap_or((rest, ""));
        if word.is_empty() {
            return None;
        }
        if !read.is_empty() {
            read.push('-');
        }
        // In `openssl dgst|digest`, the second name stands for the first.
        let word = word.split('|').next().unwrap_or(word).replace(ITALIC, "");
        read += word.rsplit('/').next().unwrap_or_default();
        rest = after.trim_start();
    }
    (read.replace('_', "-") == name.replace('_', "-")).then_some(rest)
}
