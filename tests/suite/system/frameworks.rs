//! `explain` and `check` against the parsers of real programs. `.ci/frameworks` builds those.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Sandbox, run};

const WITH_SUBCOMMANDS: [&str; 7] = [
    "argparse",
    "clap",
    "click",
    "cobra",
    "commander",
    "typer",
    "yargs",
];
/// These are only the subcommand `build`.
const WITHOUT_SUBCOMMANDS: [&str; 2] = ["flag", "optparse"];

/// Each program accepts these, before its subcommand and after `build`.
const OUTER: [&str; 5] = ["", "", "-v", "--color never", "-C src"];
#[rustfmt::skip]
const INNER: [&str; 8] = [
    "", "-r", "--cache", "-o out", "--output=out", "--format json", "--jobs 4", "--retries=2 --sign",
];

/// What follows `build`. Which of these are right differs between the frameworks.
#[rustfmt::skip]
const TRIED_WITH_BUILD: [&str; 26] = [
    "", "a.txt b.txt", "-- --bogus", "a.txt --release", "-ro out", "-f yaml", "--output -", "--jobs=-1",
    "--no-cache", "--no-sign", "--rel", "--re 2", "--relaese", "--formt json", "--bogus", "--bogus=1", "-Z", "-rZ",
    "--format xml", "--format=jsno", "--release=true", "--output", "--format", "--output --cache", "--dry-run", "--version",
];
#[rustfmt::skip]
const TRIED_WHOLE: [&str; 27] = [
    "ship box", "ship -n box --carrier post", "ship box --dryRun", "ship box --dry-rum", "ship box --dry_run", "ship box --release",
    "ship box --courier post", "send box -n", "send box --carier post", "shipp box", "biuld", "bui", "deploy",
    "depot list --all", "depot list --any", "depot lsit", "depot close north", "depot close west", "depot close north --all",
    "build --verbose", "build --directory src", "--release=true build", "--colour never build",
    "--color sometimes build", "--color=nevr ship box", "--quiet build", "--verb build",
];
#[rustfmt::skip]
const WRAPPERS: [&str; 9] = [
    "{}", "{}", "{}", "timeout -s KILL 5 {}", "sudo -u me {}", "env A=1 nice -n 5 {} | cat", "echo | xargs -I% {}",
    r"find . -exec {} \;", "sh -c '{}'",
];

/// The words after `parcel`.
fn calls(framework: &str, random: &mut Rng) -> Vec<String> {
    let mut calls = Vec::new();
    let has_subcommands = WITH_SUBCOMMANDS.contains(&framework);
    for tried in TRIED_WITH_BUILD.repeat(2) {
        let own = format!("{} {tried}", random.choice(INNER).unwrap());
        if has_subcommands {
            calls.push(format!("{} build {own}", random.choice(OUTER).unwrap()));
        } else {
            calls.push(own);
        }
    }
    if has_subcommands {
        calls.extend(TRIED_WHOLE.map(str::to_owned));
    }
    calls
}

/// The line, counted from `first`, the column and the kind of each problem.
fn places(problems: &[Value], first: u64) -> BTreeSet<(usize, u64, String)> {
    let mut places = BTreeSet::new();
    for problem in problems {
        let index = problem["line"].as_u64().unwrap() - first;
        let column = problem["column"].as_u64().unwrap();
        places.insert((index as usize, column, problem["kind"].to_string()));
    }
    places
}

/// How many lines the program refuses, and those among them that we let pass.
fn compare(framework: &str, folder: &Path) -> (usize, Vec<String>) {
    let sandbox = Sandbox::new();
    let program = folder.join(framework).join("parcel");
    let program = program.to_str().unwrap();
    let mut random = Rng::with_seed(32);
    let calls = calls(framework, &mut random);
    let mut script = String::new();
    for call in &calls {
        let wrapper = random.choice(WRAPPERS).unwrap();
        script += &(wrapper.replace("{}", &format!("{program} {call}")) + "\n");
    }

    let explained = run(
        &mut sandbox.aequo("explain --json --ask-program -"),
        &script,
    );
    let explained: Value = serde_json::from_str(&explained.stdout).unwrap();
    let explained = places(explained["problems"].as_array().unwrap(), 1);
    sandbox.write("a.md", format!("```sh\n{script}```\n"));
    let checked = run(sandbox.aequo("check --json --program").arg(program), "").stdout;
    let checked: Vec<_> = checked.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(explained, places(&checked, 2), "{framework}:\n{script}");

    let mut refused = 0;
    let mut missed = Vec::new();
    for (index, call) in calls.iter().enumerate() {
        let is_accepted = run(sandbox.command(program).args(call.split_whitespace()), "").code == 0;
        let has_alarm = explained.iter().any(|(line, ..)| *line == index);
        assert!(!(is_accepted && has_alarm), "{framework} accepts {call}");
        refused += usize::from(!is_accepted);
        if !is_accepted && !has_alarm {
            missed.push(format!("{framework}: {call}"));
        }
    }
    (refused, missed)
}

#[test]
#[ignore = "needs the programs that .ci/frameworks builds in $AEQUO_FRAMEWORKS"]
fn both_commands_pass_what_a_real_parser_accepts_and_catch_most_of_what_it_refuses() {
    let folder = PathBuf::from(std::env::var_os("AEQUO_FRAMEWORKS").unwrap());
    let mut refused = 0;
    let mut missed = Vec::new();
    for framework in WITH_SUBCOMMANDS.into_iter().chain(WITHOUT_SUBCOMMANDS) {
        let (own_refused, own_missed) = compare(framework, &folder);
        println!("{framework}: {} of {own_refused} missed", own_missed.len());
        assert!(own_missed.len() * 4 < own_refused, "{own_missed:#?}");
        refused += own_refused;
        missed.extend(own_missed);
    }
    println!("{} of {refused} missed: {missed:#?}", missed.len());
    assert!(missed.len() * 10 <= refused);
}
