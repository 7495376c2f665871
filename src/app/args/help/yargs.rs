//! yargs, for Node.js.

use super::framework::Framework;
use super::layout::indent_of;
use super::notes;
use crate::app::args::manual::{Accepts, Answer, Entry, Omission, Takes, Values};

/// It gives an option's type after the description. Its help does not tell whether the program is
/// strict, so an unlisted option is called wrong even if the program ignores it.
pub struct Yargs;

/// Whether one of the subcommands is taken when none is named.
fn has_default_command(help: &str) -> bool {
    help.contains("[default]")
}

impl Framework for Yargs {
    fn has_written(&self, help: &str) -> bool {
        help.contains("[boolean]")
    }

    fn accepts(&self, help: &str) -> Accepts {
        let other_subcommands = if has_default_command(help) {
            Answer::Maybe
        } else {
            Answer::No
        };
        Accepts {
            negations: Answer::Yes,
            camel_case: Answer::Yes,
            outer_options: Answer::Yes,
            inner_options: Answer::Yes,
            values_for_flags: Answer::Yes,
            // Unless the program demands one, which its help does not show.
            missing_values: Answer::Yes,
            other_subcommands,
            unlisted: &["--help", "help"],
            ..Accepts::STRICT
        }
    }

    fn rewrite(&self, lines: Vec<String>, path: &[&str]) -> Vec<String> {
        let mut result: Vec<String> = Vec::new();
        let mut is_in_commands = false;
        for line in lines {
            let line = line.replace("..]", "...]").replace("..>", "...>");
            let text = line.trim();
            let indent = indent_of(&line);
            if indent == 0 && !text.is_empty() {
                is_in_commands = text == "Commands:";
            }
            let looks_like_usage =
                !text.ends_with(':') && text.contains(['<', '[']) && !text.contains(": ");
            if result.is_empty() && looks_like_usage {
                result.push(format!("Usage: {text}"));
            } else if let Some(last) = result.last_mut()
                && indent > 2
                && !text.starts_with('-')
            {
                // The notes are set flush right, so they may start left of the description.
                *last += &format!(" {text}");
            } else if is_in_commands && indent == 2 {
                result.push(without_call(text, path.len()));
            } else {
                result.push(line);
            }
        }
        result
    }

    fn values(&self, _placeholder: &str, description: &str) -> Values {
        notes::after(description, "[choices: ").map_or(Values::Any, notes::quoted_values)
    }

    fn correct(&self, option: &mut Entry) {
        let description = option.text.clone();
        if description.contains("[boolean]") || description.contains("[count]") {
            return;
        }
        let mut types = ["string", "number", "array"].into_iter();
        let value_type = types.find(|name| description.contains(&format!("[{name}]")));
        if value_type.is_none() && option.values == Values::Any {
            return notes::set_takes(option, Takes::OptionalWord);
        }
        notes::set_takes(option, Takes::Required);
        let placeholder = format!("<{}>", value_type.unwrap_or("choice"));
        let dots = if value_type == Some("array") {
            "..."
        } else {
            ""
        };
        option.title += &format!(" {placeholder}{dots}");
        for name in &mut option.names {
            name.placeholder = placeholder.clone();
        }
    }

    fn omission(&self, help: &str) -> Option<Omission> {
        has_default_command(help).then_some(Omission::DefaultSubcommand)
    }
}

/// An item of the list of subcommands starts with the `length` words that call the program.
fn without_call(item: &str, length: usize) -> String {
    let description = item.splitn(length + 1, ' ').last().unwrap_or_default();
    // The default subcommand may have no word of its own, so that its description follows.
    if description.starts_with(' ') {
        return String::new();
    }
    format!("  {description}")
}
