//! The shell functions that a parser calls. It gets only those that it needs.

use super::code::Code;
use crate::app::args::usage::model::{Lists, Usage};
use crate::app::args::usage::parameter::{Check, Parameter, Shape};

const HAS_VALUE: &str = r#"_has_value() {
  [ "$1" -gt 0 ] || { _error "$_word needs a value"; return 1; }
}"#;

const QUOTE: &str = r#"# Sets _quoted to $1 as a word for eval.
_quote() {
  _quoted="'" _rest=$1
  while :; do
    case $_rest in *\'*) ;; *) break ;; esac
    _quoted="$_quoted${_rest%%\'*}'\\''" _rest=${_rest#*\'}
  done
  _quoted="$_quoted$_rest'"
}"#;

const BOOLEAN: &str = "# Sets _value to true or false, if $1 is a word for one of them.
_boolean() {
  _value=
  case $1 in
    1 | [Tt][Rr][Uu][Ee] | [Yy][Ee][Ss] | [Oo][Nn]) _value=true ;;
    0 | [Ff][Aa][Ll][Ss][Ee] | [Nn][Oo] | [Oo][Ff][Ff]) _value=false ;;
    *) return 1 ;;
  esac
}";

const INTEGER: &str = r#"_value=${1#[-+]}
case $_value in '' | *[!0-9]*) return 1 ;; esac
_value=${_value#"${_value%%[!0]*}"}
case $1 in -*[!0]*) _value=-$_value ;; esac
[ "${_value:=0}" -ge "$2" ] && [ "$_value" -le "$3" ]"#;

/// zsh compares a number that overflows by its first 18 digits. It also misreads the least integer.
const WITHOUT_OVERFLOW: &str = r#" &&
  { [ "$((_value))" = "$_value" ] || [ "$_value" = "$2" ]; }"#;

/// The checks that run in the script. A flag's value needs one only if it can come from outside.
pub fn checks_of(parameter: &Parameter) -> &[Check] {
    if parameter.takes_a_value() || parameter.env.is_some() {
        &parameter.checks
    } else {
        &[]
    }
}

pub fn needed_by(usage: &Usage) -> Code {
    let parameters: Vec<_> = usage.pages().flat_map(|page| page.parameters()).collect();
    let checks: Vec<_> = parameters
        .iter()
        .flat_map(|parameter| checks_of(parameter))
        .collect();
    let mut code = Code::default();
    if parameters
        .iter()
        .any(|parameter| parameter.takes_a_value() && !parameter.is_operand())
    {
        code.append_paragraph(Code::of_lines(HAS_VALUE));
    }
    if usage.lists == Lists::QuotedWords
        && parameters
            .iter()
            .any(|parameter| parameter.shape == Shape::List)
    {
        code.append_paragraph(Code::of_lines(QUOTE));
    }
    if checks.contains(&&Check::Boolean) {
        code.append_paragraph(Code::of_lines(BOOLEAN));
    }
    let mut largest_bound = None;
    for check in checks {
        if let Check::Integer(range) = check {
            let bound = range.start().unsigned_abs().max(range.end().unsigned_abs());
            largest_bound = largest_bound.max(Some(bound));
        }
    }
    if let Some(bound) = largest_bound {
        let can_overflow = bound >= 10u64.pow(17);
        let test_of_overflow = if can_overflow { WITHOUT_OVERFLOW } else { "" };
        let body = Code::of_lines(&[INTEGER, test_of_overflow].concat());
        let comment =
            "# Whether $1 is an integer from $2 to $3. Sets _value to it, without leading zeros.";
        code.append_paragraph(Code::of(comment));
        code.push_block("_integer() {", body, "} 2>/dev/null");
    }
    code
}
