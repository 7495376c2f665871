//! A parse as text: a table, JSON, an Elixir term, or shell code.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::json;

use crate::args::rule::Check;
use crate::args::{Error, ErrorKind, Key, Parsed, Rule, Value};
use crate::quote;

/// The columns of the table: key, value and type.
pub fn rows(parsed: &Parsed) -> impl Iterator<Item = [String; 3]> {
    let kwds = parsed
        .kwds
        .iter()
        .map(|(name, value)| (name.clone(), value));
    let args = parsed
        .args
        .iter()
        .enumerate()
        .map(|(at, value)| (format!("[{at}]"), value));
    kwds.chain(args).map(|(key, value)| {
        let kind = match value {
            Value::Text(_) => "text",
            Value::Bool(_) => "bool",
            Value::Int(_) => "int",
            Value::Float(_) => "float",
        };
        [key, json_value(value).to_string(), kind.to_owned()]
    })
}

pub fn table(parsed: &Parsed) -> String {
    columns(&rows(parsed).collect::<Vec<_>>())
}

/// Rows of a name, a value and a remark, in columns.
pub fn columns(rows: &[[String; 3]]) -> String {
    // One long value must not push every other row's remark off the screen.
    const WIDEST: usize = 24;
    let [keys, values] = [0, 1].map(|column| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
            .min(WIDEST)
    });
    rows.iter()
        .map(|[key, value, kind]| format!("{key:keys$}  {value:values$}  {kind}\n"))
        .collect()
}

pub fn json_value(value: &Value) -> serde_json::Value {
    match value {
        Value::Text(text) => json!(text),
        Value::Bool(value) => json!(value),
        Value::Int(value) => json!(value),
        Value::Float(value) => json!(value),
    }
}

pub fn json_error(error: &Error) -> serde_json::Value {
    let key = error.key.as_ref().map(|key| match key {
        Key::Name(name) => json!(name),
        Key::Position(position) => json!(position),
    });
    json!({
        "kind": error.kind.name(),
        "message": error.message,
        "key": key,
        "value": error.value.as_ref().map(json_value),
        "word": error.word,
    })
}

pub fn json(parsed: &Parsed) -> serde_json::Value {
    let kwds: BTreeMap<_, _> = parsed
        .kwds
        .iter()
        .map(|(k, v)| (k, json_value(v)))
        .collect();
    json!({
        "ok": parsed.is_ok(),
        "args": parsed.args.iter().map(json_value).collect::<Vec<_>>(),
        "kwds": kwds,
        "errors": parsed.errors.iter().map(json_error).collect::<Vec<_>>(),
    })
}

/// The term that ex_aequo returns.
pub fn elixir(parsed: &Parsed) -> String {
    let args = joined(parsed.args.iter().map(elixir_value));
    let kwds = joined(
        parsed
            .kwds
            .iter()
            .map(|(k, v)| format!("{}: {}", atom(k), elixir_value(v))),
    );
    let fields = format!("args: [{args}], kwds: %{{{kwds}}}");
    match &parsed.errors[..] {
        [] => format!("{{:ok, %{{{fields}}}}}"),
        [only] if only.kind == ErrorKind::MissingValue => {
            format!(
                "{{:error, %{{{fields}, error: {}}}}}",
                elixir_string(&only.message)
            )
        }
        errors => {
            // Elixir shows a list of pairs that start with an atom as a keyword list.
            let errors = if errors
                .iter()
                .all(|error| error.kind == ErrorKind::MissingRequiredKwd)
            {
                joined(
                    errors
                        .iter()
                        .map(|e| format!("{}: {}", e.kind.name(), elixir_details(e))),
                )
            } else {
                joined(
                    errors
                        .iter()
                        .map(|e| format!("{{:{}, {}}}", e.kind.name(), elixir_details(e))),
                )
            };
            format!("{{:error, %{{{fields}, errors: [{errors}]}}}}")
        }
    }
}

fn elixir_details(error: &Error) -> String {
    let key = error.key.as_ref().map(|key| match key {
        Key::Name(name) => format!(":{}", atom(name)),
        Key::Position(position) => position.to_string(),
    });
    let details = match (&error.kind, &error.value) {
        (ErrorKind::IllegalNumberOfArgs { needed, given }, _) => {
            let range = match needed.max() {
                Some(max) => format!("{}..{max}", needed.min()),
                None => format!("{{{}, :infinity}}", needed.min()),
            };
            Some(format!("{range}, {given}"))
        }
        (ErrorKind::NotInIntRange(range), Some(value)) => {
            Some(format!("{value}, {}..{}", range.start(), range.end()))
        }
        (_, Some(value)) => Some(elixir_value(value)),
        (_, None) if key.is_none() => Some(elixir_string(&error.message)),
        (_, None) => None,
    };
    joined(key.into_iter().chain(details))
}

fn elixir_value(value: &Value) -> String {
    match value {
        Value::Text(text) => elixir_string(text),
        // Elixir has no `1e21`: it wants `1.0e21`.
        Value::Float(_) if !value.to_string().contains('.') => {
            value.to_string().replace('e', ".0e")
        }
        _ => value.to_string(),
    }
}

fn elixir_string(text: &str) -> String {
    quote::json(text).replace("#{", r"\#{")
}

/// The name of an atom, in quotes where it needs them.
fn atom(name: &str) -> String {
    let stem = name.strip_suffix(['?', '!']).unwrap_or(name);
    let plain = stem.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if plain {
        name.to_owned()
    } else {
        elixir_string(name)
    }
}

fn joined(parts: impl Iterator<Item = String>) -> String {
    parts.collect::<Vec<_>>().join(", ")
}

/// Two keywords whose names differ only in what a shell variable cannot hold.
#[derive(Debug, thiserror::Error)]
#[error("`{0}` and `{1}` would both set {2}; give only one of them")]
pub struct Clash(String, String, String);

/// Code for `eval` that sets `kw_NAME` for each keyword, and the positional parameters.
pub fn shell(parsed: &Parsed) -> Result<String, Clash> {
    let mut code = String::new();
    let mut taken = BTreeMap::new();
    for (name, value) in &parsed.kwds {
        let variable = format!(
            "kw_{}",
            name.replace(|c: char| !c.is_ascii_alphanumeric(), "_")
        );
        _ = writeln!(code, "{variable}={}", quote::shell(&value.to_string()));
        // Otherwise `a_b:` could overwrite the checked value of `a-b:` with an unchecked one.
        if let Some(other) = taken.insert(variable.clone(), name) {
            return Err(Clash(other.clone(), name.clone(), variable));
        }
    }
    let args = parsed
        .args
        .iter()
        .map(|arg| format!(" {}", quote::shell(&arg.to_string())));
    Ok(format!("{code}set --{}\n", args.collect::<String>()))
}

impl Rule {
    /// The Rust expression that builds this rule.
    pub(crate) fn rust_code(&self) -> String {
        match &self.0 {
            Check::Any => "Rule::any()".into(),
            Check::Int => "Rule::int()".into(),
            Check::IntRange(range) => format!("Rule::int_range({range:?})"),
            Check::Float => "Rule::float()".into(),
            Check::Bool => "Rule::bool()".into(),
            Check::OneOf(choices) => format!("Rule::one_of({choices:?})"),
            Check::Matching(regex) => format!("Rule::matching(Regex::new({:?})?)", regex.as_str()),
            Check::ExistingPath => "Rule::existing_path()".into(),
            Check::Custom(closure) => format!("Rule::custom({closure:?})"),
        }
    }

    /// Whether applying it looks at the disk.
    pub(crate) fn reads_disk(&self) -> bool {
        matches!(self.0, Check::ExistingPath)
    }
}
