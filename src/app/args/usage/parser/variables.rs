//! The generated code that gives each variable its value, and checks it.
//!
//! An option with one value starts with that of the environment or with its default, and the line
//! overwrites it. If it has neither, it starts unset, which tells it from an empty value on the line.
//! A list or a count starts empty, and falls back on those two only if it stays so.

use std::ops::RangeInclusive;

use super::code::{Arm, Code, in_double_quotes, literal, pattern};
use super::helpers::checks_of;
use crate::app::args::usage::model::{Lists, Page};
use crate::app::args::usage::parameter::{Check, Parameter, Shape};

/// What the options of a page are before the words are read.
pub fn first_values(page: &Page, lists: Lists) -> Code {
    let mut code = Code::default();
    for option in &page.options {
        code.append(match option.shape {
            Shape::Flag | Shape::Single => falling_back(option),
            Shape::Count => Code::of(format!("{}=0", option.variable())),
            Shape::List => emptying(option, lists),
        });
    }
    code
}

/// Settles each variable of a page. It takes the page's operands from the function's arguments.
pub fn last_values(page: &Page, lists: Lists) -> Code {
    let mut code = Code::default();
    for option in &page.options {
        code.append(match option.shape {
            Shape::Flag | Shape::Single => settling(option),
            Shape::Count => settling_count(option),
            Shape::List => settling_list(option, lists),
        });
    }
    for (operand, reserved) in page.operands_with_reserve() {
        code.append(match operand.shape {
            Shape::List => naming_list(operand, reserved, lists),
            _ => naming(operand, reserved),
        });
    }
    code
}

/// Whether the code for a parameter is sure to read its variable.
pub fn is_read_by_parser(parameter: &Parameter, lists: Lists) -> bool {
    match parameter.shape {
        Shape::Count => true,
        Shape::List => lists == Lists::QuotedWords && !parameter.is_operand(),
        Shape::Flag | Shape::Single => !checks_of(parameter).is_empty(),
    }
}

/// The word for the environment's value or else the default, if there is a default.
fn fallback_word(parameter: &Parameter) -> Option<String> {
    let default = parameter.fallback()?;
    let is_number = !default.is_empty() && default.bytes().all(|byte| byte.is_ascii_digit());
    let is_bare = is_number || !parameter.takes_a_value();
    let default = if is_bare {
        default.to_owned()
    } else {
        literal(default)
    };
    Some(match &parameter.env {
        Some(env) => format!("${{{env}:-{default}}}"),
        None => default,
    })
}

/// Whether it matters if the variable was given an empty value or none.
fn can_be_unset(parameter: &Parameter) -> bool {
    parameter.fallback().is_none() && (parameter.is_required || !checks_of(parameter).is_empty())
}

/// Gives a variable with one value what it has if the line gives it none.
fn falling_back(parameter: &Parameter) -> Code {
    let variable = parameter.variable();
    if let Some(word) = fallback_word(parameter) {
        return Code::of(format!("{variable}={word}"));
    }
    if !can_be_unset(parameter) {
        return Code::of(match &parameter.env {
            Some(env) => format!("{variable}=${{{env}-}}"),
            None => format!("{variable}=''"),
        });
    }
    let mut code = Code::of(format!("unset {variable}"));
    if let Some(env) = &parameter.env {
        code.push(format!("[ -z \"${{{env}-}}\" ] || {variable}=${env}"));
    }
    code
}

/// Checks the value that has won.
fn settling(parameter: &Parameter) -> Code {
    let variable = parameter.variable();
    let checks = checking_variable(parameter);
    if !can_be_unset(parameter) {
        return checks;
    }
    let mut code = Code::default();
    code.push_if(
        &format!("[ -z \"${{{variable}+set}}\" ]"),
        lacking(parameter),
        checks,
    );
    code
}

/// What happens if nothing gives a variable its one value.
fn lacking(parameter: &Parameter) -> Code {
    if parameter.is_required {
        Code::of(format!("_error {}", literal(&parameter.missing())))
    } else {
        Code::of(format!("{}=''", parameter.variable()))
    }
}

fn settling_count(option: &Parameter) -> Code {
    let mut code = Code::default();
    if option.env.is_some() || option.fallback() != Some("0") {
        let condition = format!("[ \"${}\" -eq 0 ]", option.variable());
        code.push_if(&condition, falling_back(option), Code::default());
        code.append(settling(option));
    }
    code
}

/// Takes the next operand, unless it is one of the `reserved` ones.
fn naming(operand: &Parameter, reserved: usize) -> Code {
    let condition = format!(
        "[ $# -gt {} ]",
        if operand.is_required { 0 } else { reserved }
    );
    let mut taking = Code::of(format!("{}=$1", operand.variable()));
    taking.push("shift");
    let mut code = Code::default();
    if operand.env.is_none() && operand.default.is_none() {
        taking.append(checking_variable(operand));
        code.push_if(&condition, taking, lacking(operand));
    } else {
        code.push_if(&condition, taking, falling_back(operand));
        code.append(settling(operand));
    }
    code
}

fn emptying(list: &Parameter, lists: Lists) -> Code {
    let empty = if lists == Lists::Arrays { "()" } else { "''" };
    Code::of(format!("{}={empty}", list.variable()))
}

/// Checks the value of the shell's parameter `source`, and adds it to a list.
pub fn adding(list: &Parameter, source: &str, lists: Lists) -> Code {
    let variable = list.variable();
    let mut code = checking(list, source);
    let value = if converts(list) { "_value" } else { source };
    match lists {
        Lists::Arrays => code.push(format!("{variable}+=(\"${value}\")")),
        Lists::QuotedWords => {
            code.push(format!("_quote \"${value}\""));
            code.push(format!("{variable}=\"${variable} $_quoted\""));
        }
    }
    code
}

fn settling_list(list: &Parameter, lists: Lists) -> Code {
    let is_empty = match lists {
        Lists::Arrays => format!("[ ${{#{}[@]}} -eq 0 ]", list.variable()),
        Lists::QuotedWords => format!("[ -z \"${}\" ]", list.variable()),
    };
    let mut code = Code::default();
    if let Some(word) = fallback_word(list) {
        let mut body = Code::of(format!("_word={word}"));
        body.append(adding(list, "_word", lists));
        code.push_if(&is_empty, body, Code::default());
        return code;
    }
    if let Some(env) = &list.env {
        let condition = format!("{is_empty} && [ -n \"${{{env}-}}\" ]");
        code.push_if(&condition, adding(list, env, lists), Code::default());
    }
    if list.is_required {
        code.push_if(&is_empty, lacking(list), Code::default());
    }
    code
}

/// Takes all operands but the `reserved` ones. A required list takes one of those rather than none.
fn naming_list(list: &Parameter, reserved: usize, lists: Lists) -> Code {
    let variable = list.variable();
    let mut code = Code::default();
    let condition = if list.is_required && reserved > 0 {
        code.push(format!("_left={reserved}"));
        code.push(format!(
            "[ $# -gt {reserved} ] || _left=$(($# > 0 ? $# - 1 : 0))"
        ));
        "[ $# -gt \"$_left\" ]".to_owned()
    } else {
        format!("[ $# -gt {reserved} ]")
    };
    let mut body = match lists {
        Lists::Arrays => {
            code.append(emptying(list, lists));
            adding(list, "1", lists)
        }
        Lists::QuotedWords => {
            code.push_block(&format!("{variable}=$("), printing(list, &condition), ")");
            checking(list, "1")
        }
    };
    if !body.is_empty() || reserved > 0 {
        body.push("shift");
        code.push_while(&condition, body);
    }
    code.append(settling_list(list, lists));
    code
}

/// Prints operands as quoted words. Adding each to a string would copy that again and again.
fn printing(list: &Parameter, condition: &str) -> Code {
    let mut body = match list.checks.last() {
        Some(Check::Integer(range)) => {
            let mut body = Code::of(format!("{} || :", is_integer("1", range)));
            body.push("_quote \"$_value\"");
            body
        }
        _ => Code::of("_quote \"$1\""),
    };
    body.push("printf ' %s' \"$_quoted\"");
    body.push("shift");
    let mut code = Code::default();
    code.push_while(condition, body);
    code
}

/// Whether its checks leave the value in `_value`, as the script is to get it.
fn converts(parameter: &Parameter) -> bool {
    matches!(
        checks_of(parameter).last(),
        Some(Check::Integer(_) | Check::Boolean)
    )
}

fn checking_variable(parameter: &Parameter) -> Code {
    let variable = parameter.variable();
    let mut code = checking(parameter, &variable);
    if converts(parameter) {
        code.push(format!("{variable}=$_value"));
    }
    code
}

/// Notes an error for each check that the value of the shell's parameter `source` fails.
fn checking(parameter: &Parameter, source: &str) -> Code {
    let mut code = Code::default();
    for check in checks_of(parameter) {
        let refusal = in_double_quotes(&parameter.refusal(check));
        let error = format!("_error \"{refusal}'${source}'\"");
        match check {
            Check::OneOf(values) => {
                let accepted = Arm {
                    patterns: values.iter().map(|value| pattern(value)).collect(),
                    body: Code::default(),
                };
                code.push_case(
                    &format!("${source}"),
                    vec![accepted, Arm::new("*", Code::of(error))],
                );
            }
            Check::Integer(range) => code.push_or(&is_integer(source, range), &error),
            Check::Boolean => code.push_or(&format!("_boolean \"${source}\""), &error),
            Check::Path => code.push_or(&format!("[ -e \"${source}\" ]"), &error),
        }
    }
    code
}

fn is_integer(source: &str, range: &RangeInclusive<i64>) -> String {
    format!("_integer \"${source}\" {} {}", range.start(), range.end())
}
