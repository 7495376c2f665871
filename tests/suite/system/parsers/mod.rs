//! The generated parsers, completions and manual pages, in the programs that they are for.

mod helps;

use std::collections::BTreeMap;
use std::path::PathBuf;

use fastrand::Rng;
use helps::Help;
use serde_json::Value;

use crate::support::{Sandbox, run, seeds};

/// What a script has printed on its output and on its error output, and its exit code.
type Outcome = (String, String, i32);

/// Each shell that can run a script with this first line, with its whole path.
fn shells_for(interpreter: &str, sandbox: &Sandbox) -> Vec<(PathBuf, &'static [&'static str])> {
    let all: [(_, &[_]); 4] = [
        ("bash", &["-eu"]),
        ("zsh", &["-feu"]),
        ("dash", &["-eu"]),
        ("busybox", &["sh", "-eu"]),
    ];
    let count = if interpreter == "sh" { 4 } else { 2 };
    let mut shells = Vec::new();
    for (name, flags) in &all[..count] {
        let found = run(
            sandbox
                .command("sh")
                .args(["-c", &format!("command -v {name}")]),
            "",
        );
        shells.push((found.succeeded().trim().into(), *flags));
    }
    // Such as a bash 3.2.
    shells.extend(std::env::var_os("AEQUO_OTHER_BASH").map(|path| (path.into(), all[0].1)));
    shells
}

fn script(interpreter: &str, help: &Help) -> String {
    let comment: String = help
        .text
        .lines()
        .map(|line| format!("# {line}\n"))
        .collect();
    format!("#!/bin/{interpreter}\n{comment}")
}

/// Each variable that the JSON promises, with its value.
fn variables(json: &Value) -> Vec<(String, &Value)> {
    let mut variables = Vec::new();
    for (field, prefix) in [("kwds", "opt"), ("operands", "arg")] {
        for (name, value) in json[field].as_object().unwrap() {
            let name = if name.len() == 1 {
                name.clone()
            } else {
                name.to_lowercase().replace('-', "_")
            };
            variables.push((format!("{prefix}_{name}"), value));
        }
    }
    if json["command"].is_string() {
        variables.push(("subcommand".to_owned(), &json["command"]));
    }
    variables
}

/// Code that prints `"$@"`, and then each of those variables.
fn printing(json: &Value, interpreter: &str) -> String {
    let show = r#"for word do printf '<%s>' "$word"; done; echo"#;
    let mut code = format!("{show}\n");
    for (name, value) in variables(json) {
        code += &match (value.is_array(), interpreter) {
            (false, _) => format!("set -- \"${name}\""),
            (true, "sh") => format!("eval \"set -- ${name}\""),
            (true, _) => format!("set --; [ ${{#{name}[@]}} -eq 0 ] || set -- \"${{{name}[@]}}\""),
        };
        code += &format!("; {show}\n");
    }
    code
}

/// What the script must do, by the JSON of `args --usage`.
fn expected(json: &Value) -> Outcome {
    if let Some(help) = json["help"].as_str() {
        return (help.to_owned(), String::new(), 0);
    }
    let mut errors = String::new();
    for error in json["errors"].as_array().unwrap() {
        // The generated parser suggests nothing.
        let suggestion = format!(
            "; did you mean `{}`?",
            error["suggestion"].as_str().unwrap_or_default()
        );
        errors += &format!(
            "{}\n",
            error["message"]
                .as_str()
                .unwrap()
                .trim_end_matches(&suggestion)
        );
    }
    if let Some((name, _)) = errors.split_once(':') {
        return (String::new(), format!("{errors}Try '{name} --help'.\n"), 2);
    }
    let mut output = shown(&json["args"]) + "\n";
    for (_, value) in variables(json) {
        output += &(shown(value) + "\n");
    }
    (output, String::new(), 0)
}

fn shown(value: &Value) -> String {
    match value {
        Value::Array(values) => values.iter().map(shown).collect(),
        Value::String(text) => format!("<{text}>"),
        Value::Null => "<>".to_owned(),
        other => format!("<{other}>"),
    }
}

/// Words, an environment, and the JSON for them: the first that is accepted, or else the last.
fn line_for(
    help: &Help,
    tries: usize,
    random: &mut Rng,
    sandbox: &Sandbox,
) -> (Vec<String>, Vec<(String, String)>, Value) {
    let words = help.words(random);
    let environment = help.environment(random);
    let mut command = sandbox.aequo("args --usage help --format json --");
    let ran = run(command.args(&words).envs(environment.clone()), "");
    let json: Value = serde_json::from_str(&ran.stdout).unwrap();
    assert_eq!(ran.code, i32::from(json["ok"] == false), "{ran:?}");
    if ran.code != 0 && tries > 1 {
        return line_for(help, tries - 1, random, sandbox);
    }
    (words, environment, json)
}

#[test]
#[ignore = "needs bash, BusyBox, dash, shellcheck and zsh"]
fn the_generated_parser_gives_the_result_of_args_in_every_shell() {
    let sandbox = Sandbox::new();
    let mut exit_codes = BTreeMap::new();
    for seed in seeds(240) {
        let mut random = Rng::with_seed(seed);
        let help = Help::new(&mut random);
        let interpreter = if seed % 4 == 3 { "bash" } else { "sh" };
        sandbox.write("help", script(interpreter, &help));
        sandbox.run("args --update help").succeeded();
        let parser = sandbox.read("help");
        let findings = run(sandbox.command("shellcheck").arg("help"), "");
        assert_eq!(
            (findings.stdout.as_str(), findings.code),
            ("", 0),
            "{parser}"
        );

        let shells = shells_for(interpreter, &sandbox);
        // Most random lines are wrong, so every other one is the best of several.
        for tries in [1, 8].repeat(6) {
            let (words, mut environment, json) = line_for(&help, tries, &mut random, &sandbox);
            let expected = expected(&json);
            *exit_codes.entry(expected.2).or_insert(0) += 1;

            // Nothing that the script inherits may change a variable.
            let inherited = variables(&json).into_iter().map(|(name, _)| name);
            let inherited = inherited
                .chain(["_errors", "_operands", "_batch", "_count", "_value"].map(String::from));
            environment.extend(inherited.map(|name| (name, "7".to_owned())));
            let body = printing(&json, interpreter);
            sandbox.write("generated", format!("{parser}{body}"));
            let case = format!("seed {seed}, {environment:?} {words:?}\n{parser}");
            for (shell, flags) in &shells {
                let mut command = sandbox.command(shell);
                command.args(*flags).arg("generated").args(&words);
                let ran = run(command.envs(environment.clone()).env("PATH", ""), "");
                assert_eq!(
                    (ran.stdout, ran.stderr, ran.code),
                    expected,
                    "{shell:?}, {case}"
                );
            }

            let call = r#"eval "$(aequo-tui args --usage help --format shell -- "$@")""#;
            sandbox.write("evaluating", format!("{call}\n{body}"));
            let (shell, flags) = random.choice(&shells).unwrap();
            let mut command = sandbox.command(shell);
            let ran = run(
                command
                    .args(*flags)
                    .arg("evaluating")
                    .args(&words)
                    .envs(environment),
                "",
            );
            assert_eq!(
                (ran.stdout, ran.code),
                (expected.0, expected.2),
                "eval in {shell:?}, {case}"
            );
        }
    }
    assert!(!sandbox.path("ran").exists());
    println!("lines by exit code: {exit_codes:?}");
    assert!(
        exit_codes[&0] * 4 > exit_codes[&2],
        "too few lines are right: {exit_codes:?}"
    );
}

#[test]
#[ignore = "needs bash, BusyBox, dash and zsh"]
fn thousands_of_operands_keep_their_order_around_the_options() {
    let sandbox = Sandbox::new();
    let script = r#"#!/bin/sh
# Usage: copy [-v] <file>... <target>
#   -v  Say more
printf '%s\n' "$@"
eval "set -- $arg_file"
printf '%s\n' "$@" "$arg_target"
"#;
    sandbox.write("copy", script);
    sandbox.run("args --update copy").succeeded();
    let operands: Vec<_> = (0..2_000).map(|n| format!("it's $({n})")).collect();
    let (before, after) = operands.split_at(1_234);
    for (shell, flags) in shells_for("sh", &sandbox) {
        let mut command = sandbox.command(&shell);
        command.args(flags).arg("copy");
        let ran = run(command.args(before).arg("-v").args(after), "");
        let expected = (operands.join("\n") + "\n").repeat(2);
        assert!(ran.succeeded() == expected, "{shell:?}");
    }
}

#[test]
#[ignore = "needs bash, fish, man and zsh"]
fn completions_and_the_manual_page_are_read_by_their_programs_and_run_no_text() {
    let sandbox = Sandbox::new();
    for seed in seeds(64) {
        let text = Help::new(&mut Rng::with_seed(seed)).text;
        sandbox.write(
            "help",
            text.replace("it's$x", "tool").replace("my-tool.sh", "tool"),
        );
        for product in ["bash", "zsh", "fish", "man"] {
            let printed = sandbox.run(&format!("args --usage help --generate {product}"));
            sandbox.write(product, printed.succeeded());
        }
        let script = r#"
            options=$(grep -o -e '--[[:alnum:]_-]*' help || true)
            bash -c '. ./bash; for option; do
                COMP_WORDS=(tool "$option" ""); COMP_CWORD=2; _tool tool "" "$option" 2>/dev/null
            done' bash $options
            zsh -n zsh
            fish --no-config -c 'source fish; for option in $argv; complete -C "tool $option "; end' -- $options >/dev/null
            man --warnings -l man | grep -c SYNOPSIS
        "#;
        let ran = run(sandbox.command("sh").args(["-ec", script]), "");
        // Some fonts lack some characters.
        let warnings = ran
            .stderr
            .lines()
            .filter(|line| !line.contains("character"));
        assert_eq!(
            (warnings.collect(), ran.code),
            (Vec::<&str>::new(), 0),
            "{text}"
        );
        assert!(!sandbox.path("ran").exists(), "{text}");
    }
}
