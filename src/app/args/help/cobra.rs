//! Go's Cobra, also with the templates of kubectl and gh.

use super::framework::Framework;
use super::notes;
use crate::app::args::manual::{Accepts, Answer, Entry, Omission, Takes, Values};

/// It finds the subcommand first, and then reads all options by that subcommand's list.
pub struct Cobra;

impl Framework for Cobra {
    fn has_written(&self, help: &str) -> bool {
        let phrases = ["[flags]", "  help for ", "--help\" for more information"];
        phrases.iter().any(|phrase| help.contains(phrase)) || hides_global_options(help)
    }

    fn accepts(&self, help: &str) -> Accepts {
        // A program that runs without a subcommand may take any word as an operand.
        let mut usages = help
            .lines()
            .filter(|line| line.trim_end().ends_with("[flags]"));
        let other_subcommands = if usages.any(|usage| !usage.contains("command")) {
            Answer::Maybe
        } else {
            Answer::No
        };
        Accepts {
            inner_options: Answer::Yes,
            values_for_flags: Answer::Yes,
            options_as_values: Answer::Yes,
            other_subcommands,
            hidden_aliases: Answer::Yes,
            unlisted: &["--help", "-h", "help"],
            ..Accepts::STRICT
        }
    }

    fn rewrite(&self, lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        lines.into_iter().map(without_default).collect()
    }

    fn values(&self, placeholder: &str, _description: &str) -> Values {
        match placeholder {
            "int" | "int32" | "int64" | "uint" => Values::Integers,
            _ => Values::Any,
        }
    }

    fn correct(&self, option: &mut Entry) {
        // `-vv` counts to two, and so does `--verbose=2`.
        if notes::placeholder(option) == "count" {
            notes::set_takes(option, Takes::Nothing);
        }
    }

    fn omission(&self, help: &str) -> Option<Omission> {
        hides_global_options(help).then_some(Omission::ShortHelp)
    }
}

fn hides_global_options(help: &str) -> bool {
    help.contains(" options\" for a list of global")
}

/// kubectl shows an option's default in the place of its value: `--all=false:` and `--output='':`.
fn without_default(line: String) -> String {
    let Some((names, default)) = line.split_once('=') else {
        return line;
    };
    let Some((default, description)) = default.split_once(':') else {
        return line;
    };
    if !names.split_whitespace().all(|word| word.starts_with('-')) {
        return line;
    }
    let is_flag = matches!(default, "true" | "false");
    let value = if is_flag { "" } else { "=VALUE" };
    let is_on_its_own = line.trim_end().ends_with(':');
    let description = if is_on_its_own { "" } else { description };
    format!("{names}{value}  {}", description.trim())
}
