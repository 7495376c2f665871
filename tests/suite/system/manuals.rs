//! `explain` on the installed manuals, against what the programs themselves accept.

use regex::Regex;
use serde_json::Value;

use crate::support::{Sandbox, run};

const GNU: &str = "base64 cat chmod chown cmp comm cp csplit cut date df diff du env expand fmt fold grep \
    gzip head install join ln ls md5sum mkdir mktemp mv nl numfmt od paste pr readlink realpath rm sed \
    seq shuf sort split stat tac tail tar tee timeout touch tr truncate uniq wc who xargs";

/// Counts how many options are explained, and how many take a value exactly when they should.
#[derive(Default, Debug)]
struct Tally {
    options: usize,
    unexplained: Vec<String>,
    wrong_values: Vec<String>,
}

/// Whether an option takes the next word.
#[derive(PartialEq)]
enum Next {
    Value,
    Other,
}

impl Tally {
    fn add(&mut self, sandbox: &Sandbox, command: &str, option: &str, truth: Next) {
        let line = format!("{command} {option} x");
        let json = run(sandbox.aequo("explain --json").arg(&line), "").stdout;
        let json: Value = serde_json::from_str(&json).unwrap();
        let [.., option, next] = &json["parts"].as_array().unwrap()[..] else {
            panic!("{line}")
        };
        self.options += 1;
        if option["help"].is_null() {
            self.unexplained.push(line.clone());
        }
        if (next["kind"] == "value") != (truth == Next::Value) {
            self.wrong_values.push(line);
        }
    }

    #[track_caller]
    fn check(&self, least: usize) {
        println!("{self:?}");
        assert!(self.options >= least);
        assert!(self.unexplained.len() * 100 <= self.options);
        assert!(self.wrong_values.len() * 100 <= self.options * 3);
    }
}

/// Whether the formatted page has an option, which is all that we can be asked to know.
fn in_manual(sandbox: &Sandbox, page: &str) -> impl Fn(&&str) -> bool + use<> {
    let text = sandbox
        .sh(&format!("LC_ALL=C MANWIDTH=2000 man {page} 2>/dev/null"))
        .stdout;
    assert!(!text.is_empty(), "no manual for {page}");
    move |option| {
        text.split(|c: char| !c.is_alphanumeric() && c != '-')
            .any(|word| word == *option)
    }
}

#[test]
#[ignore = "needs the GNU programs and their manuals"]
fn the_long_options_of_gnu_programs() {
    let (sandbox, mut tally) = (Sandbox::new(), Tally::default());
    let complaint = |program, words: &[&str]| {
        run(sandbox.command(program).args(words).env("LC_ALL", "C"), "").stderr
    };
    for program in GNU.split(' ') {
        // getopt answers an empty name with all the names that it could stand for.
        let all = complaint(program, &["--=x"]);
        let options = all
            .split('\'')
            .filter(|option| !matches!(*option, "--help" | "--version" | "--usage"));
        for option in options
            .filter(|option| option.starts_with("--"))
            .filter(in_manual(&sandbox, program))
        {
            let is_passed =
                complaint(program, &[option, "--no-1", "--no-2"]).contains("option '--no-1'");
            tally.add(
                &sandbox,
                program,
                option,
                if is_passed { Next::Other } else { Next::Value },
            );
        }
    }
    tally.check(600);
}

#[test]
#[ignore = "needs git, curl, ssh, find and their manuals"]
fn the_options_of_git_curl_ssh_and_find() {
    let (sandbox, mut tally) = (Sandbox::new(), Tally::default());
    let next = |text: &str| {
        if text.is_empty() {
            Next::Other
        } else {
            Next::Value
        }
    };
    sandbox.sh("git init -q").succeeded();
    for command in
        "add branch checkout clone commit fetch grep merge push rebase status tag".split(' ')
    {
        let all = sandbox
            .sh(&format!("git {command} --git-completion-helper-all"))
            .succeeded();
        let is_in_manual = in_manual(&sandbox, &format!("git-{command}"));
        for word in all.split_whitespace().take_while(|word| *word != "--") {
            let option = word.trim_end_matches('=');
            if is_in_manual(&option) {
                tally.add(
                    &sandbox,
                    &format!("git {command}"),
                    option,
                    next(&word[option.len()..]),
                );
            }
        }
    }
    let listed = [
        ("curl", "curl --help all", r"(?m)^.{5}(--[\w.-]+)( [<\[]|)"),
        ("ssh", "ssh 2>&1", r"\[(-\w)( )"),
    ];
    for (program, script, pattern) in listed {
        for found in Regex::new(pattern)
            .unwrap()
            .captures_iter(&sandbox.sh(script).stdout)
        {
            tally.add(&sandbox, program, &found[1], next(&found[2]));
        }
    }
    let help = sandbox.sh("find --help").succeeded();
    for found in Regex::new(r" (-[a-z_]{3,}0?)( [A-Z\[]|)")
        .unwrap()
        .captures_iter(&help)
    {
        if !matches!(&found[1], "-not" | "-and" | "-exec" | "-execdir" | "-okdir") {
            tally.add(&sandbox, "find", &found[1], next(&found[2]));
        }
    }
    tally.check(500);
}

#[test]
#[ignore = "needs git, apt, the GNU programs and their manuals"]
fn an_option_that_the_program_refuses_is_unknown_whatever_the_page_s_prose_says() {
    let sandbox = Sandbox::new();
    run(sandbox.command("git").args(["init", "--quiet"]), "").succeeded();
    let commands = "git commit, git merge, git rebase, apt-get, chmod, seq";
    for command in commands.split(", ") {
        let line = format!("{command} --bogusflag");
        let refusal = run(sandbox.command("sh").args(["-c", &line]), "").stderr;
        assert!(refusal.contains("bogusflag"), "{line}: {refusal}");
        let json = run(sandbox.aequo("explain --json").arg(&line), "").stdout;
        let json: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["problems"][0]["kind"], "unknown_option", "{line}");
    }
}
