//! A script's opening comment as its manual, for `explain` and `check`. The script is never run.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::model::{Subcommand, Usage};
use super::parameter::{Check, Parameter, Shape};
use super::source::Source;
use super::update::is_parsed_by_its_help;
use crate::app::args::grammar::Shell;
use crate::app::args::help;
use crate::app::args::manual::synopsis::name_of;
use crate::app::args::manual::{Accepts, Answer, Manual, Omission, Values};
use crate::files::text::Text;

/// How much of a script is read. That holds the longest help, and the line that starts its parser.
const MOST_BYTES: u64 = 1 << 20;

/// What our parsers accept.
const ACCEPTS: Accepts = Accepts {
    outer_options: Answer::Yes,
    options_as_values: Answer::Yes,
    ..Accepts::STRICT
};

/// The manual of `path`, which is a program and its subcommands, if `file` is a shell script whose
/// opening comment has a usage line.
pub fn of_script(file: &Path, path: &[String]) -> Option<Manual> {
    let text = start_of_script(file)?;
    let source = Source::of(&text);
    if !source.is_shell_script() || !source.has_usage_line() {
        return None;
    }
    let Ok(usage) = Usage::read(&source) else {
        // It was written for people alone, and is read like any `--help`.
        if path.len() > 1 {
            return None;
        }
        let lines: Vec<_> = source.help.iter().map(|line| line.text).collect();
        let mut manual = help::read(&lines.join("\n"), path)?;
        manual.omission.get_or_insert(Omission::NoList);
        return Some(manual);
    };
    let subcommand = match &path[1..] {
        [] => None,
        [name] => Some(usage.subcommand(name)?),
        _ => return None,
    };
    let mut manual = help::read(&in_usual_layout(&usage, subcommand, path), path)?;
    note_values(&mut manual, &usage, subcommand);
    if is_parsed_by_its_help(&source) {
        manual.accepts = ACCEPTS;
        manual.omission = None;
    } else if usage
        .pages_for(subcommand)
        .iter()
        .all(|page| page.options.is_empty())
    {
        manual.omission = Some(Omission::NoList);
    }
    Some(manual)
}

fn start_of_script(path: &Path) -> Option<String> {
    let mut file = File::open(path).ok()?;
    let mut bytes = Vec::new();
    // That leaves room for a byte order mark. Most programs are not scripts, and are not read on.
    file.by_ref().take(8).read_to_end(&mut bytes).ok()?;
    if !bytes.contains(&b'!') && Shell::of_file_name(path).is_none() {
        return None;
    }
    file.take(MOST_BYTES).read_to_end(&mut bytes).ok()?;
    Some(Text::decode(bytes, path, None).ok()?.into_unix())
}

/// The help of one page, written so that the lenient reader of helps cannot misread it.
fn in_usual_layout(usage: &Usage, subcommand: Option<&Subcommand>, path: &[String]) -> String {
    let page = subcommand.map_or(&usage.top, |subcommand| &subcommand.page);
    let summary = subcommand.map_or(page.summary(), |subcommand| subcommand.description.clone());
    let mut text = format!("{summary}\n\nUsage: {} [OPTIONS]", path.join(" "));
    let mut arguments = String::from("\nArguments:\n");
    for operand in &page.operands {
        let dots = if operand.shape == Shape::List {
            "..."
        } else {
            ""
        };
        let written = format!("<{}>{dots}", operand.name);
        text += &if operand.is_required {
            format!(" {written}")
        } else {
            format!(" [{written}]")
        };
        arguments += &format!("  {written}  {}\n", operand.description);
    }
    let has_subcommands = subcommand.is_none() && !usage.subcommands.is_empty();
    text += if has_subcommands {
        " <COMMAND>\n"
    } else {
        "\n"
    };
    if !page.operands.is_empty() {
        text += &arguments;
    }
    text += "\nOptions:\n";
    for option in &page.options {
        let value = if option.takes_a_value() {
            format!(" {}", option.placeholder)
        } else {
            String::new()
        };
        text += &format!(
            "  {}{value}  {}\n",
            option.spellings.join(", "),
            option.description
        );
        if let Some(negation) = &option.negation {
            text += &format!("  {negation}  The opposite of {}\n", option.title());
        }
    }
    text += &format!(
        "  {}  Print the help\n",
        usage.help_spellings(subcommand).join(", ")
    );
    if has_subcommands {
        text += "\nCommands:\n";
        for subcommand in &usage.subcommands {
            text += &format!("  {}  {}\n", subcommand.name, subcommand.description);
        }
    }
    text + "\n" + &page.epilogue
}

fn note_values(manual: &mut Manual, usage: &Usage, subcommand: Option<&Subcommand>) {
    let page = subcommand.map_or(&usage.top, |subcommand| &subcommand.page);
    manual.correct_entries(|entry| {
        let mut options = page.options.iter();
        let option =
            options.find(|option| entry.names.iter().any(|name| option.is_spelt(&name.text)));
        entry.values = option.map(values_of).unwrap_or_default();
    });
    for operand in &page.operands {
        if let Some(values) = operand.possible_values() {
            let values = Values::Only(values.to_vec());
            manual.operand_values.insert(name_of(&operand.name), values);
        }
    }
}

fn values_of(option: &Parameter) -> Values {
    if !option.takes_a_value() {
        return Values::Any;
    }
    match option.checks.first() {
        Some(Check::OneOf(values)) => Values::Only(values.clone()),
        Some(&Check::ANY_INTEGER) => Values::Integers,
        Some(Check::Integer(range)) => Values::Between(range.clone()),
        _ => Values::Any,
    }
}
