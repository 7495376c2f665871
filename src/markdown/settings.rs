//! Options from pairs of keys and values, as Earmark's `make_options` takes them.

use std::time::Duration;

use super::{Message, Options, Severity, Switch, Value};
use crate::params::{UnknownKeys, merge_params_strict};

/// The keys besides the switches. Earmark accepts `pedantic`, and does nothing with it.
const KEYS: [&str; 8] = [
    "annotations",
    "code_class_prefix",
    "file",
    "flavor",
    "line",
    "pedantic",
    "raw_html",
    "timeout",
];

/// All that is wrong with a set of options, as warnings on line 0.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.iter().map(|message| message.text.as_str()).collect::<Vec<_>>().join("; "))]
pub struct InvalidOptions(pub Vec<Message>);

/// Earmark's default options, changed by `pairs`. The keys are the names of the fields of
/// [`Options`], other than its processors. A `timeout` is in milliseconds, and the prefixes of
/// `code_class_prefix` are separated by spaces.
///
/// ```
/// use aequo::markdown::{Value, make_options};
///
/// assert!(make_options([("breaks", true)])?.breaks);
///
/// let pairs = [("no_such_option", Value::from(true)), ("gfm", false.into()), ("nor_this", 42.into())];
/// let texts: Vec<_> = make_options(pairs).unwrap_err().0.into_iter().map(|m| m.text).collect();
/// assert_eq!(texts, ["Unrecognized option no_such_option: true", "Unrecognized option nor_this: 42"]);
/// # Ok::<(), aequo::markdown::InvalidOptions>(())
/// ```
pub fn make_options<'a>(
    pairs: impl IntoIterator<Item = (&'a str, impl Into<Value>)>,
) -> Result<Options, InvalidOptions> {
    let known = Switch::ALL
        .iter()
        .map(|switch| switch.name())
        .chain(KEYS)
        .map(|key| (key, None));
    let given = pairs
        .into_iter()
        .map(|(key, value)| (key, Some(value.into())));
    let merged = merge_params_strict(known, given).map_err(|UnknownKeys(unknown)| {
        let unknown = unknown
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)));
        let texts = unknown.map(|(key, value)| format!("Unrecognized option {key}: {value}"));
        InvalidOptions(texts.map(warning).collect())
    })?;

    // The flavour decides the defaults of all the others.
    let mut options = Options::default();
    if let Some(Value::Text(flavor)) = &merged["flavor"]
        && let Ok(flavor) = flavor.parse()
    {
        options = Options::new(flavor);
    }
    let mut refusals = Vec::new();
    for (key, value) in &merged {
        if let Some(value) = value
            && let Err(wanted) = apply(&mut options, key, value)
        {
            refusals.push(warning(format!("Option {key} takes {wanted}, not {value}")));
        }
    }
    if refusals.is_empty() {
        Ok(options)
    } else {
        Err(InvalidOptions(refusals))
    }
}

fn warning(text: String) -> Message {
    Message {
        severity: Severity::Warning,
        file: None,
        line: 0,
        text,
    }
}

/// What an option takes, when it was given something else.
#[derive(Debug, thiserror::Error)]
enum Wanted {
    #[error("a string")]
    Text,
    #[error("a whole number from 0")]
    Count,
    #[error("true or false")]
    Bool,
    #[error("gfm, commonmark, earmark or docs")]
    Flavor,
    #[error("sanitize, pass or escape")]
    RawHtml,
}

/// Sets one option.
fn apply(options: &mut Options, key: &str, value: &Value) -> Result<(), Wanted> {
    match key {
        "annotations" => options.annotations = Some(as_text(value)?.to_owned()),
        "code_class_prefix" => {
            options.code_class_prefix = as_text(value)?
                .split_whitespace()
                .map(str::to_owned)
                .collect();
        }
        "file" => options.file = Some(as_text(value)?.into()),
        "flavor" => options.flavor = as_text(value)?.parse().map_err(|_| Wanted::Flavor)?,
        "line" => options.line = as_count(value)?,
        "raw_html" => options.raw_html = as_text(value)?.parse().map_err(|_| Wanted::RawHtml)?,
        "timeout" => options.timeout = Some(Duration::from_millis(as_count(value)? as u64)),
        _ => {
            let &Value::Bool(on) = value else {
                return Err(Wanted::Bool);
            };
            if let Ok(switch) = key.parse() {
                options.set(switch, on);
            }
        }
    }
    Ok(())
}

fn as_text(value: &Value) -> Result<&str, Wanted> {
    match value {
        Value::Text(text) => Ok(text),
        _ => Err(Wanted::Text),
    }
}

fn as_count(value: &Value) -> Result<usize, Wanted> {
    match value {
        Value::Int(number) => usize::try_from(*number).map_err(|_| Wanted::Count),
        _ => Err(Wanted::Count),
    }
}
