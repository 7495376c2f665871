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
    let warning = |text| Message {
        severity: Severity::Warning,
        file: None,
        line: 0,
        text,
    };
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
    let refusals: Vec<_> = (merged.iter())
        .filter_map(|(key, value)| {
            let value = value.as_ref()?;
            let wanted = apply(&mut options, key, value).err()?;
            Some(warning(format!("Option {key} takes {wanted}, not {value}")))
        })
        .collect();
    if refusals.is_empty() {
        Ok(options)
    } else {
        Err(InvalidOptions(refusals))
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
    #[error("gfm, commonmark or earmark")]
    Flavor,
    #[error("sanitize, pass or escape")]
    RawHtml,
}

/// Sets one option.
fn apply(options: &mut Options, key: &str, value: &Value) -> Result<(), Wanted> {
    let text = || {
        if let Value::Text(text) = value {
            Ok(text)
        } else {
            Err(Wanted::Text)
        }
    };
    let count = || match value {
        Value::Int(number) if let Ok(count) = usize::try_from(*number) => Ok(count),
        _ => Err(Wanted::Count),
    };
    match key {
        "annotations" => options.annotations = Some(text()?.clone()),
        "code_class_prefix" => {
            options.code_class_prefix = text()?.split_whitespace().map(str::to_owned).collect();
        }
        "file" => options.file = Some(text()?.into()),
        "flavor" => options.flavor = text()?.parse().map_err(|_| Wanted::Flavor)?,
        "line" => options.line = count()?,
        "raw_html" => options.raw_html = text()?.parse().map_err(|_| Wanted::RawHtml)?,
        "timeout" => options.timeout = Some(Duration::from_millis(count()? as u64)),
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
