//! A usage as a command of clap, from which its crates make completions and a manual page.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, Command, ValueHint};

use super::model::{Page, Subcommand, Usage};
use super::parameter::{Check, Parameter, Shape};

/// What the command is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Completions,
    ManualPage,
}

/// A script's name that would be code in a file of completions.
#[derive(Debug, thiserror::Error)]
#[error("completions need a name of letters, digits, dots and dashes after `Usage:`, not `{0}`")]
pub struct OddName(String);

/// The generators put names and values into shell code as they are. So only these get there.
fn is_plain(word: &str) -> bool {
    word.chars()
        .all(|c| c.is_alphanumeric() || "-_./+@".contains(c))
}

pub fn command(usage: &Usage, purpose: Purpose) -> Result<Command, OddName> {
    if purpose == Purpose::Completions && !is_plain(&usage.name) {
        return Err(OddName(usage.name.clone()));
    }
    let mut top = of_page(usage, None, purpose).about(usage.top.summary());
    for subcommand in &usage.subcommands {
        let command = of_page(usage, Some(subcommand), purpose);
        top = top.subcommand(command.about(subcommand.description.clone()));
    }
    Ok(top.disable_help_subcommand(true))
}

fn of_page(usage: &Usage, subcommand: Option<&Subcommand>, purpose: Purpose) -> Command {
    let page = subcommand.map_or(&usage.top, |subcommand| &subcommand.page);
    let name = subcommand.map_or(&usage.name, |subcommand| &subcommand.name);
    let mut command = Command::new(name.clone()).disable_help_flag(true);
    // The page shows the options of the top once, and a shell offers them after each subcommand.
    let pages = match purpose {
        Purpose::Completions => usage.pages_for(subcommand),
        Purpose::ManualPage => vec![page],
    };
    for option in pages.iter().flat_map(|page| &page.options) {
        command = command.arg(spelt(of_parameter(option, purpose), &option.spellings));
        if let Some(negation) = &option.negation {
            let arg = Arg::new(negation.clone()).action(ArgAction::SetTrue);
            let arg = arg.help(format!("The opposite of {}", option.title()));
            command = command.arg(spelt(arg, &[negation]));
        }
    }
    let help = Arg::new("--help")
        .action(ArgAction::Help)
        .help("Print the help");
    command = command.arg(spelt(help, &usage.help_spellings(subcommand)));
    command = command.args(operands(page, purpose));
    if !page.synopsis.is_empty() {
        command = command.override_usage(page.synopsis.clone());
    }
    if !page.about.is_empty() {
        command = command.long_about(page.about.clone());
    }
    command.after_help(page.epilogue.clone())
}

/// clap has rules of its own for the order of operands. They hold if only the last is a list.
fn operands(page: &Page, purpose: Purpose) -> Vec<Arg> {
    let mut args = Vec::new();
    let mut may_be_required = true;
    for operand in &page.operands {
        may_be_required &= operand.is_required;
        let arg = of_parameter(operand, purpose).required(may_be_required);
        if operand.shape == Shape::List && purpose == Purpose::Completions {
            args.push(arg.num_args(1..));
            break;
        }
        args.push(arg.action(ArgAction::Set));
    }
    args
}

fn of_parameter(parameter: &Parameter, purpose: Purpose) -> Arg {
    let action = match parameter.shape {
        Shape::Flag => ArgAction::SetTrue,
        Shape::Count => ArgAction::Count,
        Shape::Single => ArgAction::Set,
        Shape::List => ArgAction::Append,
    };
    let id = parameter.variable();
    let arg = Arg::new(id)
        .action(action)
        .help(parameter.description.clone());
    if !parameter.takes_a_value() {
        return arg;
    }
    let name = parameter.placeholder.trim_matches(['<', '>']);
    if purpose == Purpose::ManualPage {
        return arg.value_name(name.to_owned());
    }
    let arg = arg.value_name(if is_plain(name) { name } else { "value" }.to_owned());
    if let Some(values) = parameter.possible_values() {
        let plain = values.iter().filter(|value| is_plain(value)).cloned();
        return arg.value_parser(PossibleValuesParser::new(plain));
    }
    match parameter.checks.last() {
        Some(Check::Integer(_)) => arg.value_hint(ValueHint::Other),
        _ => arg.value_hint(ValueHint::AnyPath),
    }
}

fn spelt(mut arg: Arg, spellings: &[impl AsRef<str>]) -> Arg {
    for spelling in spellings.iter().map(AsRef::as_ref) {
        let letter = spelling.chars().last();
        arg = match spelling.strip_prefix("--").map(str::to_owned) {
            Some(long) if arg.get_long().is_none() => arg.long(long),
            Some(long) => arg.visible_alias(long),
            None if arg.get_short().is_none() => arg.short(letter),
            None => arg.visible_short_alias(letter),
        };
    }
    arg
}
