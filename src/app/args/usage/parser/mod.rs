//! Writes a parser in plain shell, which needs no other program.
//!
//! The code reads from top to bottom, as one that is written by hand does:
//!
//! 1. Functions: the help, the errors, and those `helpers` that this usage needs.
//! 2. Each option's `variables` get their first values.
//! 3. One loop takes the `words`, and sets the operands aside.
//! 4. `_check` names the operands, and checks the value that has won for each variable.
//!
//! All its own names start with an underscore. It must give the same result as a
//! [`Call`](super::Call), in dash, bash 3.2, BusyBox and zsh.

mod code;
mod helpers;
mod variables;
mod words;

use std::collections::HashSet;

use code::{Arm, Code, in_double_quotes, literal, pattern};

use super::model::{Lists, Page, Usage};
use super::parameter::{Parameter, Shape, alternatives};

const HEADER: &str = "# Generated from the help text by aequo-tui. Edit the help, and run `aequo-tui args --update`.";

pub fn generate(usage: &Usage) -> String {
    let mut code = Code::of(HEADER);
    if has_array_and_string_of_one_name(usage) {
        code.push("# One command has an array where another has a string of the same name.");
        code.push("# shellcheck disable=SC2128,SC2178");
        // A directive holds for one statement. An indent would get into the strings of two lines.
        code.push("{");
        code.append(statements(usage));
        code.push("}");
    } else {
        code.append(statements(usage));
    }
    code.into_text()
}

fn has_array_and_string_of_one_name(usage: &Usage) -> bool {
    let parameters = usage.pages().flat_map(Page::parameters);
    let (lists, others): (Vec<_>, Vec<_>) =
        parameters.partition(|parameter| parameter.shape == Shape::List);
    let lists: HashSet<_> = lists.iter().map(|parameter| parameter.variable()).collect();
    usage.lists == Lists::Arrays
        && others
            .iter()
            .any(|parameter| lists.contains(&parameter.variable()))
}

fn statements(usage: &Usage) -> Code {
    let mut code = help(usage);
    code.append_paragraph(errors(usage));
    code.append_paragraph(helpers::needed_by(usage));
    if !usage.subcommands.is_empty() {
        code.append_paragraph(choice_of_subcommand(usage));
    }
    code.append_paragraph(Code::of("# Names the operands, and checks the values."));
    code.push_block("_check() {", check(usage), "}");

    let mut start = variables::first_values(&usage.top, usage.lists);
    if !usage.subcommands.is_empty() {
        start.push("subcommand=''");
    }
    start.push("_errors=''");
    code.append_paragraph(start);
    code.append(words::read_all(usage));
    code.push("_check \"$@\"");
    code.push("[ -z \"$_errors\" ] || _fail");
    code.append(mention_of_variables(usage));
    code
}

fn help(usage: &Usage) -> Code {
    let mut arms = Vec::new();
    for subcommand in usage
        .subcommands
        .iter()
        .filter(|subcommand| !subcommand.page.text.is_empty())
    {
        arms.push(Arm::new(
            pattern(&subcommand.name),
            printing(&subcommand.page),
        ));
    }
    let mut body = Code::default();
    if arms.is_empty() {
        body.append(printing(&usage.top));
    } else {
        arms.push(Arm::new("*", printing(&usage.top)));
        body.push_case("$subcommand", arms);
    }
    let mut code = Code::default();
    code.push_block("_help() {", body, "}");
    code
}

fn printing(page: &Page) -> Code {
    let lines: Vec<_> = page.text.lines().map(literal).collect();
    Code::of_lines(&format!("printf '%s\\n' \\\n  {}", lines.join(" \\\n  ")))
}

/// The errors are collected, so that all are printed together, and none if `--help` follows.
fn errors(usage: &Usage) -> Code {
    let name = in_double_quotes(&usage.name);
    let advice = literal(&usage.advice());
    let mut code = Code::default();
    code.push_lines(&format!(
        "_error() {{ _errors=\"${{_errors}}{name}: $1\n\"; }}"
    ));
    code.push(format!(
        "_fail() {{ printf '%s%s\\n' \"$_errors\" {advice} >&2; exit 2; }}"
    ));
    code
}

fn choice_of_subcommand(usage: &Usage) -> Code {
    let mut arms = Vec::new();
    for subcommand in &usage.subcommands {
        let first_values = variables::first_values(&subcommand.page, usage.lists);
        arms.push(Arm::new(pattern(&subcommand.name), first_values));
    }
    let names = alternatives(&usage.subcommand_names());
    let mut unknown = Code::of(format!("_error \"unknown command '$1'; use {names}\""));
    unknown.push("_fail");
    arms.push(Arm::new("*", unknown));
    let mut body = Code::of("subcommand=$1");
    body.push_case("$1", arms);
    let mut code = Code::default();
    code.push_block("_subcommand() {", body, "}");
    code
}

/// The body of a function, so that it can shift the operands and leave the script's as they are.
fn check(usage: &Usage) -> Code {
    let mut code = variables::last_values(&usage.top, usage.lists);
    if !usage.subcommands.is_empty() {
        let missing = Code::of(format!("_error {}", literal(&usage.missing_subcommand())));
        let mut arms = vec![Arm::new("''", missing)];
        for subcommand in &usage.subcommands {
            let mut body = variables::last_values(&subcommand.page, usage.lists);
            if subcommand.page.has_repeated_operand() {
                body.push("return 0");
            }
            if !body.is_empty() {
                arms.push(Arm::new(pattern(&subcommand.name), body));
            }
        }
        code.push_case("$subcommand", arms);
    }
    if !usage.top.has_repeated_operand() {
        code.push("[ $# -eq 0 ] || _error \"unexpected operand '$1'\"");
    }
    code
}

/// shellcheck warns of a variable that nothing reads, and the script need not read them all.
fn mention_of_variables(usage: &Usage) -> Code {
    let mut words = Vec::new();
    for parameter in usage.pages().flat_map(Page::parameters) {
        let word = format!("\"${{{}-}}\"", as_one_word(parameter, usage.lists));
        if !variables::is_read_by_parser(parameter, usage.lists) && !words.contains(&word) {
            words.push(word);
        }
    }
    let mut code = Code::default();
    if !words.is_empty() {
        code.push("# This stops shellcheck's warnings about unused variables.");
        code.push_wrapped(": ", &words, " ", "");
    }
    code
}

/// What stands in `${…}` for all of a variable's value.
fn as_one_word(parameter: &Parameter, lists: Lists) -> String {
    let is_array = parameter.shape == Shape::List && lists == Lists::Arrays;
    parameter.variable() + if is_array { "[*]" } else { "" }
}

/// A first body for a new script, which prints each variable.
pub fn sample_body(usage: &Usage) -> String {
    let mut code = printing_variables(&usage.top, usage.lists);
    if !usage.subcommands.is_empty() {
        let subcommands = usage.subcommands.iter();
        let arms = subcommands.map(|subcommand| {
            Arm::new(
                pattern(&subcommand.name),
                printing_variables(&subcommand.page, usage.lists),
            )
        });
        code.push_case("$subcommand", arms.collect());
    }
    code.into_text()
}

fn printing_variables(page: &Page, lists: Lists) -> Code {
    let mut code = Code::default();
    for parameter in page.parameters() {
        let value = match as_one_word(parameter, lists) {
            array if array.ends_with(']') => format!("${{{array}-}}"),
            variable => format!("${variable}"),
        };
        code.push_lines(&format!("printf '%s\\n' \"{}: {value}\"", parameter.name));
    }
    code
}
