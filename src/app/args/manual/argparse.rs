//! The help of Python's argparse, in the spelling of other libraries.

use std::ops::Range;

fn column(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// Any other help stays as it is.
pub fn like_others(mut lines: Vec<String>) -> Vec<String> {
    let Some(start) = lines.iter().position(|line| line.starts_with("usage:")) else {
        return lines;
    };
    let length = lines[start..]
        .iter()
        .take_while(|line| !line.trim().is_empty())
        .count();
    list_subparsers(&mut lines, start..start + length);
    mark_operands(&mut lines, start..start + length);
    lines
}

/// The usage ends in `{add,remove} ...`, and the subcommands stand below that word among the
/// operands. This gives them a slot and a list of their own.
fn list_subparsers(lines: &mut Vec<String>, usage: Range<usize>) {
    let text = lines[usage.clone()].join(" ");
    let words: Vec<_> = text.split_whitespace().collect();
    let [.., slot, "..."] = words[..] else {
        return;
    };
    let is_slot = |line: &String| column(line) == 2 && first_word(line) == slot;
    let Some(head) = lines
        .iter()
        .rposition(is_slot)
        .filter(|&head| head >= usage.end)
    else {
        return;
    };
    let below = lines[head + 1..]
        .iter()
        .take_while(|line| column(line) > 2)
        .count();
    let listed = lines[head + 1..=head + below]
        .iter()
        .skip_while(|line| column(line) > 4);
    let mut list: Vec<_> = listed.cloned().collect();
    // A subcommand without a help is named in the braces alone.
    let braced = slot
        .strip_prefix('{')
        .and_then(|names| names.strip_suffix('}'));
    for name in braced.into_iter().flat_map(|names| names.split(',')) {
        if !list
            .iter()
            .any(|line| column(line) == 4 && first_word(line) == name)
        {
            list.push(format!("    {name}"));
        }
    }
    if list.is_empty() {
        return;
    }
    list.insert(0, "commands:".to_owned());
    lines.splice(head..=head + below, list);
    for line in &mut lines[usage] {
        *line = line.replace(slot, "<command>");
    }
}

/// An operand's name is in lower case, as a word would be that is typed as it stands.
fn mark_operands(lines: &mut [String], usage: Range<usize>) {
    let section = lines
        .iter()
        .skip_while(|line| *line != "positional arguments:")
        .skip(1);
    let items = section
        .take_while(|line| column(line) > 0)
        .filter(|line| column(line) == 2);
    let names: Vec<_> = items.map(|line| first_word(line).to_owned()).collect();
    let mark = |word: &str| {
        let name = word.trim_matches(['[', ']']);
        if name.starts_with(char::is_lowercase) && names.iter().any(|known| known == name) {
            word.replace(name, &format!("<{name}>"))
        } else {
            word.to_owned()
        }
    };
    for line in &mut lines[usage] {
        // The program and its subcommands stand before the first option.
        let call_length = if column(line) == 0 {
            line.find(" [")
        } else {
            None
        };
        let (call, rest) = line.split_at(call_length.unwrap_or(0));
        *line = call.to_owned() + &rest.split(' ').map(mark).collect::<Vec<_>>().join(" ");
    }
}
