//! Layouts that the real programs in `tests/programs` do not print.

use crate::app::args::manual::{Manual, Name, Omission, Takes, Values};

fn read_help(text: &str) -> Manual {
    super::read(text, &["t".to_owned()]).unwrap()
}

/// Each spelling, with `=` if it needs a value and `?` if it may have one.
fn spellings(manual: &Manual) -> String {
    let mark = |name: &Name| match name.takes {
        Takes::Nothing => name.text.clone(),
        Takes::Optional | Takes::OptionalWord | Takes::Unclear => format!("{}?", name.text),
        Takes::Required | Takes::Two => format!("{}=", name.text),
    };
    manual
        .spellings()
        .map(|(_, name)| mark(name))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_summary_leaves_out_a_line_with_the_version() {
    for (start, summary) in [
        ("t 1.15.0\nTimes things", "Times things"),
        ("t 2 things at once", "t 2 things at once"),
    ] {
        let manual = read_help(&format!(
            "{start}\n\nUsage: t [OPTIONS]\n\nOptions:\n  -v  More"
        ));
        assert_eq!(manual.summary.as_deref(), Some(summary));
    }
}

#[test]
fn the_help_of_each_common_framework_is_read() {
    let clap = "Builds things\n\nUsage: t [OPTIONS] <COMMAND>\n\nCommands:\n  run   Runs it\n\nOptions:\n  \
        -j, --jobs <N>\n          How many\n\n          - one\n\n      --color[=<WHEN>]\n          Tint\n  -v...\n          More";
    let argparse = "usage: t [-h] [-j N]\n         {run} ...\n\npositional arguments:\n  {run}\n    run       Runs it\n\n\
        options:\n  -j N, --jobs N\n              How many\n  --color [WHEN]  Tint\n  -v          More";
    let cobra = "Usage:\n  t [command]\n\nAvailable Commands:\n  run   Runs it\n\nFlags:\n  \
        -j, --jobs int                How many\n      --color string[=\"auto\"]   Tint\n  -v                            More";
    let click = "Usage: t [OPTIONS] COMMAND\n\n  Builds things for you and me.\n\nOptions:\n  -j, --jobs INTEGER  How\n                      \
        many\n  --color [WHEN]      Tint\n  -v                  More\n\nCommands:\n  run  Runs it";
    let commander = "Usage: t [options] [command]\n\nOptions:\n  \x1b[1m-j, --jobs\x1b[0m <n>  How many\n  --color [when]  Tint\n  \
        -v              More\n\nCommands:\n  run|r [options] <file>  Runs it";
    for text in [clap, argparse, cobra, click, commander] {
        let manual = read_help(text);
        assert_eq!(
            spellings(&manual).replace(" -h", ""),
            "-j= --jobs= --color? -v",
            "{text}"
        );
        assert!(
            manual.option("-j").unwrap().0.text.starts_with("How many"),
            "{text}"
        );
        assert!(manual.has_commands(), "{text}");
        assert_eq!(
            manual.item("run").unwrap().summary.as_deref(),
            Some("Runs it"),
            "{text}"
        );
    }
}

#[test]
fn an_optional_operand_in_lower_case_is_no_subcommand() {
    for usage in [
        "[OPTIONS] [pattern] [path]...",
        "[options] [from] <to>",
        "[name] file",
    ] {
        let text = format!("Usage: t {usage}\n\nOptions:\n  -v  More");
        let manual = read_help(&text);
        assert!(manual.takes_operands() && !manual.has_commands(), "{usage}");
    }
}

#[test]
fn options_in_two_columns_have_a_text_each() {
    let manual = read_help(
        "Usage: t [options]\n\
        \x20 -f   only fresh files     -u       only new files\n\
        \x20 -d   delete (-dd: all)    -o FILE  write here,\n\
        \x20                                    and nowhere else\n\
        \x20 -r   go into each folder, also into a hidden one",
    );
    assert_eq!(spellings(&manual), "-f -d -r -u -o=");
    let text = |name| &*manual.option(name).unwrap().0.text;
    assert_eq!(text("-f"), "only fresh files");
    assert_eq!(text("-o"), "write here, and nowhere else");
    assert_eq!(text("-r"), "go into each folder, also into a hidden one");
}

#[test]
fn kubectl_s_defaults_are_no_values_and_its_global_options_are_elsewhere() {
    let manual = read_help(
        "Options:\n    -A, --all=false:\n\tList all.\n\n    -o, --output='':\n\tThe format.\n\n\
        Usage:\n  t [flags]\n\nUse \"t options\" for a list of global command-line options.",
    );
    assert_eq!(spellings(&manual), "-A --all -o= --output=");
    assert_eq!(&*manual.option("-o").unwrap().0.text, "The format.");
    assert_eq!(manual.omission, Some(Omission::ShortHelp));
}

#[test]
fn an_older_typer_s_wrapped_choices_are_joined() {
    let manual = read_help(
        "╭─ Options ───────────────────────────────╮\n\
        │ *  --kind  -k  [small|mid  Which one    │\n\
        │                dle|large]  to make.     │\n\
        │    --name      TEXT                     │\n\
        │    --loud      --no-loud   [default: x] │\n\
        ╰─────────────────────────────────────────╯",
    );
    assert_eq!(spellings(&manual), "--kind= -k= --name= --loud --no-loud");
    let (kind, _) = manual.option("-k").unwrap();
    assert_eq!(kind.values, Values::only(["small", "middle", "large"]));
    assert_eq!(&*kind.text, "Which one to make.");
}

#[test]
fn a_usage_may_call_the_program_by_another_name() {
    for call in ["python -m other add", "cli.js add|a", "t [-v] add"] {
        let help = format!("Usage: {call} <name>\n\nOptions:\n  -v  More");
        let manual = super::read(&help, &["t".to_owned(), "add".to_owned()]).unwrap();
        assert!(manual.takes_operands() && !manual.has_commands(), "{call}");
    }
}

#[test]
fn a_help_that_has_a_longer_one_may_leave_options_out() {
    let omission = |option| read_help(&format!("  -v  More\n  {option}  Help")).omission;
    for option in ["--help-all", "--long-help", "--help <category>"] {
        assert_eq!(omission(option), Some(Omission::ShortHelp), "{option}");
    }
    assert_eq!(omission("--help"), None);
}
