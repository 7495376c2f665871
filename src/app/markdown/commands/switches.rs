//! Earmark's options as switches, which `earmark` and `md` share.

use std::ffi::OsString;
use std::time::Duration;

use clap::{Arg, ArgAction, ArgMatches, Command, FromArgMatches};
use encoding_rs::Encoding;

use crate::markdown::{Options, Switch};

const HEADING: &str = "Markdown options, each also as --no-NAME and --NAME true|false";

// The flags that set the Markdown options.
#[derive(clap::Args)]
pub struct Switches {
    /// More classes for fenced code: each of these prefixes, followed by the language
    #[arg(long, value_name = "PREFIXES", allow_hyphen_values = true)]
    code_class_prefix: Option<String>,

    /// Text from this marker to the end of its line is left out of the HTML
    #[arg(long, value_name = "MARKER", allow_hyphen_values = true)]
    annotations: Option<String>,

    /// The number of the first line, in messages
    #[arg(long, value_name = "N")]
    line: Option<usize>,

    /// Give up on a document after this many milliseconds
    #[arg(long, value_name = "MS")]
    timeout: Option<u64>,

    /// The encoding of input without a byte-order mark, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,

    #[command(flatten)]
    toggles: Toggles,
}

/// A name that no encoding has.
#[derive(Debug, thiserror::Error)]
#[error("try utf-8, utf-16le, windows-1252 or shift_jis")]
struct UnknownEncoding;

fn encoding(name: &str) -> Result<&'static Encoding, UnknownEncoding> {
    Encoding::for_label_no_replacement(name.as_bytes()).ok_or(UnknownEncoding)
}

impl Switches {
    pub fn apply(&self, mut options: Options) -> Options {
        for &(switch, on) in &self.toggles.0 {
            options.set(switch, on);
        }
        let prefixes = self
            .code_class_prefix
            .iter()
            .flat_map(|prefixes| prefixes.split_whitespace());
        Options {
            code_class_prefix: prefixes.map(str::to_owned).collect(),
            annotations: self.annotations.clone(),
            line: self.line.unwrap_or(options.line),
            timeout: self.timeout.map(Duration::from_millis),
            ..options
        }
    }
}

/// `--NAME`, `--NAME=BOOL` and the hidden `--no-NAME`. The last to be given wins.
fn toggle(name: &str, help: &'static str) -> [Arg; 2] {
    let on = name.replace('_', "-");
    let off = format!("no-{on}");
    let positive = Arg::new(on.clone())
        .long(on.clone())
        .value_name("BOOL")
        .value_parser(clap::value_parser!(bool));
    let positive = positive
        .num_args(0..=1)
        .require_equals(true)
        .default_missing_value("true")
        .hide_possible_values(true);
    let negative = Arg::new(off.clone())
        .long(off.clone())
        .action(ArgAction::SetTrue)
        .hide(true);
    [positive.help(help).help_heading(HEADING), negative]
        .map(|arg| arg.overrides_with_all([on.clone(), off.clone()]))
}

fn toggled(matches: &ArgMatches, name: &str) -> Option<bool> {
    let name = name.replace('_', "-");
    if matches.get_flag(&format!("no-{name}")) {
        Some(false)
    } else {
        matches.get_one(&name).copied()
    }
}

/// Earmark takes `--breaks false`, but in `--breaks file.md` the next word is not a value. clap cannot
/// tell the two apart, so the first is joined into `--breaks=false` beforehand.
pub fn join_values(mut words: Vec<OsString>) -> Vec<OsString> {
    let takes_toggles = words
        .get(1)
        .is_some_and(|command| command == "earmark" || command == "md");
    let mut at = 2;
    while takes_toggles && at + 1 < words.len() && words[at] != "--" {
        if (words[at + 1] == "true" || words[at + 1] == "false") && is_toggle(&words[at]) {
            let value = words.remove(at + 1);
            words[at].extend(["=".into(), value]);
        }
        at += 1;
    }
    words
}

/// Whether `word` is a flag that may be followed by `true` or `false`.
fn is_toggle(word: &OsString) -> bool {
    let switches = Switch::ALL.iter().map(|switch| switch.name());
    let mut names = switches.chain(["pedantic", "eex", "template"]);
    names.any(|name| *word == *format!("--{}", name.replace('_', "-")))
}

/// The switches that were given, each with its value.
struct Toggles(Vec<(Switch, bool)>);

impl clap::Args for Toggles {
    fn augment_args(command: Command) -> Command {
        command.args(
            Switch::ALL
                .iter()
                .flat_map(|switch| toggle(switch.name(), switch.summary())),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Toggles {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut toggles = Vec::new();
        for &switch in Switch::ALL.iter() {
            if let Some(value) = toggled(matches, switch.name()) {
                toggles.push((switch, value));
            }
        }
        Ok(Self(toggles))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
