//! The package `flag` of Go's standard library.

use super::cobra::Cobra;
use super::framework::Framework;
use crate::app::args::manual::{Accepts, Answer, Values};

/// Its options are words after one dash or two, and they end at the first operand.
pub struct GoFlag;

impl Framework for GoFlag {
    fn has_written(&self, help: &str) -> bool {
        help.lines().any(|line| line.starts_with("Usage of "))
    }

    fn accepts(&self, _help: &str) -> Accepts {
        Accepts {
            late_options: Answer::No,
            values_for_flags: Answer::Yes,
            options_as_values: Answer::Yes,
            unlisted: &["--help", "-help", "-h"],
            ..Accepts::STRICT
        }
    }

    fn rewrite(&self, lines: Vec<String>, _path: &[&str]) -> Vec<String> {
        lines.into_iter().map(with_both_dashes).collect()
    }

    fn values(&self, placeholder: &str, description: &str) -> Values {
        Cobra.values(placeholder, description)
    }
}

fn with_both_dashes(line: String) -> String {
    match line.strip_prefix("  -") {
        Some(rest) if !rest.starts_with('-') => {
            let name = rest.split(' ').next().unwrap_or(rest);
            format!("  -{name}, --{rest}")
        }
        _ => line,
    }
}
