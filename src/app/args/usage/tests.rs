//! Help texts as people write them, and what words mean under them.

use fastrand::Rng;
use serde_json::{Value, json};

use super::update::{State, examine, new_script};
use super::{Call, Source, Trial, Usage, parser, report};
use crate::app::cli::tests::snapshot;
use crate::rounds::seeds;

const DEPLOY: &str = "Deploy an application.

Usage: deploy [options] <app> [<file>...]

Options:
  -e, --env <name>        Where to [required] [possible values: dev, prod] [env: DEPLOY_ENV]
  -j, --jobs <n>          Jobs at once [default: 4] [rule: 1..16]
  -I, --include <dir>...  Also look here
  -v, --verbose...        Say more
      --[no-]color        Use colours [default: true]
";

const NOTES: &str = "Usage: notes [options] <command>
Options:
  -q, --quiet  Say less
Commands:
  add   Write a note
  list  Show the notes

Usage: notes add [options] <text>
  -t, --tag <name>  File it under this
";

fn usage(help: &str) -> Usage {
    Usage::read(&Source::of(help)).unwrap_or_else(|faults| panic!("{faults:?} in\n{help}"))
}

/// The JSON for a line, which may start with variables of the environment.
fn call(help: &str, line: &str) -> Value {
    let json = Trial::new(help, line, None).json;
    serde_json::from_str(&json).unwrap_or_else(|_error| panic!("faults in\n{help}"))
}

fn errors(help: &str, line: &str) -> Vec<String> {
    let json = call(help, line);
    let errors = json["errors"].as_array().unwrap().iter();
    let messages = errors.map(|error| error["message"].as_str().unwrap().to_owned());
    messages.collect()
}

fn faults(help: &str) -> Vec<String> {
    let faults = Usage::read(&Source::of(help)).err().unwrap_or_default();
    let lines = faults.iter();
    let lines = lines.map(|fault| format!("{}: {}", fault.place.line, fault.sentence()));
    lines.collect()
}

fn updated(script: &str) -> String {
    let (_, state) = examine(&Source::of(script)).unwrap();
    let mut text = script.to_owned();
    if let Some(edit) = state.edit() {
        text.replace_range(edit.span.clone(), &edit.new);
    }
    text
}

#[test]
fn every_layout_of_one_help_means_the_same() {
    #[rustfmt::skip]
    let helps = [
        "Usage: t [options] <file>\n\nOptions:\n  -o, --out <f>  Where [default: a]\n  -v  Loud\n",
        "usage: t [-v] [-o F] <file>\n\n  -o F, --out F  Where [default: a]\n  -v  Loud\n",
        "USAGE:\n    t [OPTIONS] <file>\n\nFLAGS:\n    -v\tLoud\n\nOPTIONS:\n    -o, --out=F\tWhere [default: a]\n",
        "Usage: ./bin/t [OPTION]... <file>\n\n  -o | --out <f>\n      Where\n      [default: a]\n  -v\n",
        "Usage: t [-v]\n         [--out=<f>] <file>\nOutput:\n  -o  --out  <f>  Where [default:\n        a]\n  -v  Loud\n",
        "Usage: t [options] [--] <file>\nOptions:\n  -o, --out <f>  As with\n                 -x in tar [default: a]\n  -v  [host:port]\n  -h, --help  This\nExamples:\n  -x  no option\n",
        "#!/bin/sh\n\n# Usage: t [options] <file>\n#\n#   -o, --out <f>  Where [default: a]\n#   -v  Loud\nset -e\n#   -x  no option\n",
    ];
    for help in helps {
        let json = call(help, "-v x");
        assert_eq!(json["kwds"], json!({"out": "a", "v": true}), "{help}");
        assert_eq!(json["operands"], json!({"file": "x"}), "{help}");
        assert_eq!(call(help, "x -ob")["kwds"]["out"], "b", "{help}");
    }
}

#[test]
fn what_is_not_understood_is_a_fault_with_its_line() {
    #[rustfmt::skip]
    let options = [
        ("-o, --out file  Where", "write a value as <file>"),
        ("-v, --verbose Say more", "put two spaces before the description"),
        ("-verbose  Say more", "did you mean `--verbose`?"),
        ("--color[=WHEN]  Paint", "a value cannot be optional"),
        ("--size <w> <h>  Size", "one value at most"),
        ("--[no-]out <f>  Where", "only a plain flag"),
        ("--help <topic>  Help", "--help prints the help"),
        ("-j <n>  Jobs [defualt: 4]", "did you mean `default`?"),
        ("-j <n>  Jobs [unit: ms]", "`unit` is not a note"),
        ("-j <n>  Jobs [default: 4", "this note has no `]`"),
        ("-j <n>  Jobs [default: 4] [default: 5]", "two notes `default`"),
        ("-j <n>  Jobs [default: 0] [rule: 1..16]", "the default must be an integer from 1 to 16"),
        ("-j <n>  Jobs [rule: even]", "`even` is not a rule"),
        ("-j  Jobs [rule: int]", "-j takes no value"),
        ("-m <m>  Mode [possible values: a, a]", "list each value once"),
        ("-m <m>  Mode [env: $(reboot)]", "not a valid name for a variable"),
        ("-m <m>  Mode [env: opt_m]", "that the parser sets itself"),
        ("--dry_run  Again", "the variable opt_dry_run already belongs to --dry-run in line 3"),
        ("-n, --name <n>  Again", "-n already belongs to --dry-run in line 3"),
    ];
    for (line, message) in options {
        let help = format!("Usage: t [options]\nOptions:\n  -n, --dry-run  Only print\n  {line}\n");
        let found = faults(&help);
        let is_it = |fault: &String| fault.starts_with("4: ") && fault.contains(message);
        assert!(found.len() == 1 && is_it(&found[0]), "{line}: {found:?}");
    }
    #[rustfmt::skip]
    let usage_lines = [
        ("[options]", "the script's name must follow"),
        ("t file", "write an operand as <file>"),
        ("t [<file>", "this `[` has no `]`"),
        ("t <a>... <b>...", "would leave no word for <b>"),
        ("t [<a> <b>]", "give `<b>` brackets of its own"),
        ("t <a> | <b>", "a choice is not understood"),
        ("t [--force]", "--force is not listed"),
    ];
    for (line, message) in usage_lines {
        let found = faults(&format!("A tool.\nUsage: {line}\n"));
        let is_it = |fault: &String| fault.starts_with("2: ") && fault.contains(message);
        assert!(found.len() == 1 && is_it(&found[0]), "{line}: {found:?}");
    }
}

#[test]
fn a_part_in_the_wrong_place_is_told_where_it_belongs() {
    let late = faults("#!/bin/sh\nset -e\n# Usage: t\n");
    assert!(late[0].starts_with("3: this usage line is not in the opening comment"));
    let listed = faults("Usage: t <command>\nCommands:\n  add <text>  Add it\n");
    assert!(listed[0].ends_with("add a line `Usage: t add <text>` at the end"));
    let in_prose = usage("Usage: t\n  -k <n>  Keep (default: 3)\n  -v  Loud (default)\n");
    let warning = "-k has no default: write [default: …] in square brackets";
    assert_eq!(in_prose.warnings(), [warning]);
}

#[test]
fn a_directive_for_shellcheck_is_no_part_of_the_help() {
    let script = "#!/bin/sh\n# shellcheck disable=SC2317\n# shellcheck a folder\n# Usage: t\n";
    assert_eq!(
        call(script, "-h")["help"],
        "shellcheck a folder\nUsage: t\n"
    );
}

#[test]
fn the_line_wins_over_the_environment_and_only_the_winner_is_checked() {
    let env = |line| call(DEPLOY, line)["kwds"]["env"].clone();
    assert_eq!(env("DEPLOY_ENV=dev web"), "dev");
    assert_eq!(env("DEPLOY_ENV=dev web -e prod"), "prod");
    assert_eq!(call(DEPLOY, "DEPLOY_ENV=x -e x -e dev web")["ok"], true);
    let required = "deploy: --env (or DEPLOY_ENV) is required";
    assert_eq!(errors(DEPLOY, "DEPLOY_ENV= web"), [required]);
    let empty = "deploy: --env (or DEPLOY_ENV) must be dev or prod, not ''";
    assert_eq!(errors(DEPLOY, "DEPLOY_ENV=dev --env= web"), [empty]);
}

#[test]
fn all_errors_are_told_unless_the_help_is_asked_for() {
    let line = "--verbos --color=no -j999 -e prd --include";
    let expected = [
        "deploy: unknown option --verbos; did you mean `--verbose`?",
        "deploy: --color takes no value",
        "deploy: --include needs a value",
        "deploy: --env (or DEPLOY_ENV) must be dev or prod, not 'prd'; did you mean `prod`?",
        "deploy: --jobs must be an integer from 1 to 16, not '999'",
        "deploy: <app> is required",
    ];
    assert_eq!(errors(DEPLOY, line), expected);
    let asking = call(DEPLOY, "--verbos -vh");
    assert_eq!(asking["help"], DEPLOY);
    assert_eq!(asking["errors"], json!([]));
    assert_eq!(call(DEPLOY, "-e dev -- --help")["args"], json!(["--help"]));
}

#[test]
fn a_repeated_or_optional_operand_leaves_words_for_the_required_ones() {
    let operands = |usage, line| call(&format!("Usage: t {usage}"), line)["operands"].clone();
    let copy = json!({"from": ["a", "b"], "to": "c"});
    assert_eq!(operands("<from>... <to>", "a b c"), copy);
    let link = json!({"from": null, "to": "a"});
    assert_eq!(operands("[<from>] <to>", "a"), link);
    let files = json!({"FILE": ["a", "b"]});
    assert_eq!(operands("FILE [FILE ...]", "a b"), files);
    let extra = "t: unexpected operand 'b'";
    assert_eq!(errors("Usage: t <one>", "a b c"), [extra]);
}

#[test]
fn an_operand_keeps_its_notes_without_the_heading_arguments() {
    for gap in ["", "\n", "\nWhere:\n"] {
        let help =
            format!("Usage: t N\n{gap}  N  A count [rule: int]\nEnv:\n  M  More [default: 1]\n");
        assert_eq!(call(&help, "07")["operands"], json!({"N": 7}), "{help}");
    }
}

#[test]
fn a_subcommand_has_its_own_options_and_help() {
    let json = call(NOTES, "add -t work -q Call");
    assert_eq!(json["command"], "add");
    assert_eq!(json["kwds"], json!({"quiet": true, "tag": "work"}));
    assert_eq!(json["args"], json!(["Call"]));
    assert_eq!(call(NOTES, "list")["kwds"], json!({"quiet": false}));
    let (top, own) = NOTES.split_once("\n\n").unwrap();
    assert_eq!(call(NOTES, "add --help")["help"], own);
    assert_eq!(call(NOTES, "list --help")["help"], format!("{top}\n"));
    assert_eq!(errors(NOTES, "list -t"), ["notes: unknown option -t"]);
    let missing = "notes: a command is required: add or list";
    assert_eq!(errors(NOTES, "-q"), [missing]);
    let unknown = "notes: unknown command 'lsit'; use add or list; did you mean `list`?";
    assert_eq!(errors(NOTES, "lsit --tag x"), [unknown]);
}

#[test]
fn a_parser_has_only_the_functions_that_its_help_needs() {
    let functions = |help| {
        let code = parser::generate(&usage(help));
        let names = code.lines().filter_map(|line| line.split_once("() {"));
        let names: Vec<_> = names.map(|(name, _)| name).collect();
        names.join(" ")
    };
    assert_eq!(
        functions("Usage: t [-v]\n  -v  Loud"),
        "_help _error _fail _check"
    );
    let all = "_help _error _fail _has_value _quote _integer _check";
    assert_eq!(functions(DEPLOY), all);
}

#[test]
fn the_parser_of_a_usual_script_is_plain() {
    let script = new_script(&Source::of(DEPLOY), &usage(DEPLOY));
    snapshot("args_generated_script", script);
}

#[test]
fn an_update_changes_only_what_is_between_the_markers() {
    let script = "#!/bin/sh\r\n# Usage: t <a>\r\n\r\necho \"$arg_a\"";
    let first = updated(script);
    assert!(first.starts_with("#!/bin/sh\r\n# Usage: t <a>\r\n# begin @parser\r\n"));
    assert!(first.ends_with("\r\n# end @parser\r\n\r\necho \"$arg_a\""));
    assert_eq!(first.matches('\n').count(), first.matches("\r\n").count());
    assert_eq!(examine(&Source::of(&first)).unwrap().1, State::UpToDate);

    let change = |text: &str| text.replacen("t <a>", "t <a> <b>", 1);
    assert_eq!(updated(&change(&first)), updated(&change(script)));
    let without_line_end = updated("#!/bin/sh\n# Usage: t");
    assert!(without_line_end.contains("# Usage: t\n# begin @parser\n"));
}

#[test]
fn markers_that_do_not_pair_are_refused() {
    let (begin, end) = ("# begin @parser\n", "# end @parser\n");
    for (markers, line) in [
        (begin.to_owned(), 4),
        ([end, begin].concat(), 4),
        ([begin, end, begin, end].concat(), 6),
    ] {
        let script = format!("#!/bin/sh\n# Usage: t\n\n{markers}echo mine\n");
        let faults = examine(&Source::of(&script)).unwrap_err();
        assert_eq!(faults[0].place.line, line, "{script}");
    }
}

#[test]
fn a_help_that_is_half_typed_has_faults_inside_it_or_else_a_parser() {
    const TYPED: [&str; 14] = [
        "[", "]", "<", ">", "...", "é", "-", " ", "\n", "\t", "=", ":", "#", "Usage: ",
    ];
    for seed in seeds(4_000) {
        let mut random = Rng::with_seed(seed);
        let mut help = random.choice([DEPLOY, NOTES]).unwrap().to_owned();
        for _ in 0..random.usize(1..4) {
            let start = help.floor_char_boundary(random.usize(..=help.len()));
            let end = help.floor_char_boundary(start + random.usize(..6));
            help.replace_range(start..end, random.choice(TYPED).unwrap());
        }
        let trial = Trial::new(&help, "add -vq --env=dev x", None);
        assert_eq!(trial.usage.is_some(), trial.faults.is_empty(), "{help}");
        for (bytes, _) in &trial.marks {
            assert!(help.get(bytes.clone()).is_some(), "{bytes:?} in {help}");
        }
        let Some(usage) = trial.usage else { continue };
        // The script that is made from a help has that help.
        let script = new_script(&Source::of(&help), &usage);
        let (own, state) = examine(&Source::of(&script)).expect(&script);
        assert_eq!(state, State::UpToDate, "{help}");
        let json = |usage| report::json(&Call::new(usage, &["-h"], &|_name| None));
        assert_eq!(json(&own), json(&usage), "{help}");
    }
}
