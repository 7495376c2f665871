//! `args --usage` and `args --update`, and a script's comment as its manual.

use crate::support::{Sandbox, as_people_save};

const SCRIPT: &str = "#!/bin/sh
# Deploy an application, café and all.
#
# Usage: deploy [options] <app>
#
# Options:
#   -e, --env <name>  Where to [required] [possible values: dev, prod]
#   -j, --jobs <n>    Jobs at once [default: 4] [rule: 1..16]
#   -f, --force       Do not ask

touch ran
echo \"$arg_app $opt_env $opt_jobs $opt_force\"
";

fn with_script() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("deploy.sh", SCRIPT);
    sandbox
}

#[test]
fn wrong_words_are_exit_1_and_a_wrong_help_is_exit_2_with_each_line() {
    let sandbox = with_script();
    let ran = sandbox.run("args --usage deploy.sh -- -e prod -j 999 --froce web");
    let expected = "deploy: unknown option --froce; did you mean `--force`?
deploy: --jobs must be an integer from 1 to 16, not '999'
Try 'deploy --help'.
";
    assert_eq!((ran.code, ran.stderr.as_str()), (1, expected));

    let faulty = SCRIPT.replace("<name>", "name").replace("rule", "rul");
    sandbox.write("deploy.sh", &faulty);
    for line in ["args --usage deploy.sh", "args --update deploy.sh"] {
        let ran = sandbox.run(line);
        assert!(ran.stderr.contains("deploy.sh:7: write a value as <name>"));
        ran.failed(2, "deploy.sh:8: `rul` is not a note; did you mean `rule`?");
    }
    assert_eq!(sandbox.read("deploy.sh"), faulty);
}

#[test]
fn a_help_is_refused_above_256_kib_however_long_its_script_may_be() {
    let sandbox = Sandbox::new();
    let help = |size: usize| format!("Usage: t\n\n{}\n", "a".repeat(size - 11));
    sandbox.write("help", help(256 << 10));
    sandbox.run("args --usage help").succeeded();
    sandbox.write("help", help((256 << 10) + 1));
    sandbox.run("args --usage help").failed(2, "256 KiB");
    sandbox.write("long.sh", SCRIPT.to_owned() + &"true\n".repeat(100_000));
    sandbox.run("args --update long.sh").succeeded();
}

#[test]
fn check_tells_a_missing_or_stale_parser_and_writes_nothing() {
    let sandbox = with_script();
    let check = || {
        let before = sandbox.read("deploy.sh");
        let ran = sandbox.run("args --update deploy.sh --check");
        assert_eq!(sandbox.read("deploy.sh"), before);
        (ran.code, ran.stdout.split('.').nth(1).unwrap().to_owned())
    };
    assert_eq!(check(), (1, "sh is missing".to_owned()));
    sandbox.run("args --update deploy.sh").succeeded();
    assert_eq!(check(), (0, "sh is up to date".to_owned()));
    let changed = sandbox.read("deploy.sh").replacen("1..16", "1..8", 1);
    sandbox.write("deploy.sh", changed);
    assert_eq!(check(), (1, "sh is out of date".to_owned()));
}

#[test]
fn a_script_as_people_save_it_gets_the_same_parser_and_keeps_its_encoding() {
    let sandbox = with_script();
    let parser = sandbox.run("args --usage deploy.sh --generate parser");
    let parser = parser.succeeded();
    let marked = format!("ask\n# begin @parser\n{parser}# end @parser\n");
    let updated = as_people_save(&SCRIPT.replace("ask\n", &marked));
    for ((name, before), (_, after)) in as_people_save(SCRIPT).into_iter().zip(updated) {
        sandbox.write("deploy.sh", before);
        let generated = sandbox.run("args --usage deploy.sh --generate parser");
        assert_eq!(generated.succeeded(), parser, "{name}");
        sandbox.run("args --update deploy.sh").succeeded();
        let bytes = std::fs::read(sandbox.path("deploy.sh")).unwrap();
        assert!(bytes == after, "{name}");
    }
}

#[test]
fn no_parser_is_written_into_what_is_no_shell_script() {
    let sandbox = Sandbox::new();
    sandbox.write("help.txt", "Usage: t\n");
    sandbox.write("tool.py", "#!/usr/bin/env python3\n# Usage: t\n");
    for name in ["help.txt", "tool.py"] {
        sandbox.run(&format!("args --usage {name}")).succeeded();
        let ran = sandbox.run(&format!("args --update {name}"));
        ran.failed(2, "is not a script for sh, bash or zsh");
    }
}

#[test]
#[cfg(unix)]
fn an_updated_script_keeps_its_mode_and_inherits_no_option() {
    let sandbox = with_script();
    sandbox.set_mode("deploy.sh", 0o750);
    sandbox.run("args --update deploy.sh").succeeded();
    assert!(
        sandbox
            .sh("ls -l deploy.sh")
            .stdout
            .starts_with("-rwxr-x---")
    );
    let ran = sandbox.sh("opt_force=true opt_jobs=9 ./deploy.sh web -e prod");
    assert_eq!(ran.succeeded(), "web prod 4 false\n");
    let ran = sandbox.sh("./deploy.sh web");
    ran.failed(2, "deploy: --env is required");
}

#[test]
#[cfg(unix)]
fn the_eval_of_the_manual_ends_the_script_on_any_failure() {
    let sandbox = Sandbox::new();
    let eval = r#"eval "$(aequo-tui args --usage "$0" --format shell -- "$@" || echo exit 2)""#;
    let manual = include_str!("../../../docs/parsing.md");
    assert!(manual.contains(eval));
    sandbox.write(
        "deploy.sh",
        SCRIPT.replace("ask\n", &format!("ask\n{eval}\n")),
    );
    let without_program = sandbox.sh("PATH=/nowhere /bin/sh deploy.sh -e dev web");
    without_program.failed(2, "not found");
    sandbox
        .sh("sh deploy.sh web")
        .failed(2, "--env is required");
    let help = sandbox.sh("sh deploy.sh --help").succeeded();
    assert!(help.starts_with("Deploy an application"));
    assert!(!sandbox.path("ran").exists());
    let ran = sandbox.sh("sh deploy.sh -fj08 -e dev '$(touch x)'");
    assert_eq!(ran.succeeded(), "$(touch x) dev 8 true\n");
}

#[test]
#[cfg(unix)]
fn explain_and_check_read_the_comment_and_never_run_the_script() {
    let sandbox = with_script();
    sandbox.set_mode("deploy.sh", 0o755);
    sandbox.run("args --update deploy.sh").succeeded();
    let explained = sandbox.run("explain './deploy.sh -e prod web'").succeeded();
    assert!(explained.contains("Where to"), "{explained}");
    sandbox.write(
        "README.md",
        "```sh\n./deploy.sh --froce -j 99 -e dev web\n```\n",
    );
    let ran = sandbox.run("check --program ./deploy.sh README.md");
    assert_eq!(ran.code, 1, "{ran:?}");
    for expected in ["did you mean `--force`?", "1 to 16"] {
        assert!(ran.stdout.contains(expected), "{ran:?}");
    }
    assert!(!sandbox.path("ran").exists());
}
