//! The published cases, from `../shared/cases`. Without them, these tests fail.

use serde_json::{Value, json};

use crate::support::{Sandbox, run};

fn read(name: &str) -> String {
    let path = format!("{}/../shared/cases/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn cases(name: &str, count: usize) -> Vec<Value> {
    let cases: Vec<Value> = serde_json::from_str(&read(name)).unwrap();
    assert_eq!(cases.len(), count);
    cases
}

fn text(value: &Value) -> String {
    value
        .as_str()
        .map_or_else(|| value.to_string(), str::to_owned)
}

fn spec_examples(flavor: &str, count: usize, comparable: fn(String) -> String) {
    let (sandbox, line) = (
        Sandbox::new(),
        format!("md --raw-html pass --flavor {flavor}"),
    );
    for case in cases(&format!("{flavor}.json"), count) {
        let html = run(&mut sandbox.aequo(&line), text(&case["markdown"])).stdout;
        assert_eq!(comparable(html), comparable(text(&case["html"])), "{case}");
    }
}

#[test]
#[ignore = "needs ../shared/cases"]
fn commonmark() {
    spec_examples("commonmark", 652, |html| html);
}

#[test]
#[ignore = "needs ../shared/cases"]
fn gfm() {
    spec_examples("gfm", 24, |html| html.replace(" />", ">"));
}

#[test]
#[ignore = "needs ../shared/cases"]
fn earmark() {
    let sandbox = Sandbox::new();
    for case in cases("earmark.json", 63) {
        let options = case["options"].as_object().unwrap().iter();
        let switches =
            options.flat_map(|(key, value)| [format!("--{}", key.replace('_', "-")), text(value)]);
        let html = run(
            sandbox.aequo("earmark").args(switches),
            text(&case["markdown"]),
        )
        .stdout;
        assert_eq!(html, text(&case["html"]), "{case}");
    }
}

#[test]
#[ignore = "needs ../shared/cases"]
fn args() {
    let sandbox = Sandbox::new();
    let sorted = |mut kinds: Vec<String>| {
        kinds.sort();
        json!(kinds)
    };
    for mut case in cases("args.json", 34) {
        let [spec, words] =
            ["spec", "words"].map(|key| case[key].as_array().unwrap().iter().map(text));
        let ran = run(
            sandbox
                .aequo("args --format json")
                .args(spec)
                .arg("--")
                .args(words),
            "",
        );
        let mut found: Value = serde_json::from_str(&ran.stdout).unwrap();
        found["errors"] = sorted(
            found["errors"]
                .as_array()
                .unwrap()
                .iter()
                .map(|e| text(&e["kind"]))
                .collect(),
        );
        case["expect"]["errors"] = sorted(
            case["expect"]["errors"]
                .as_array()
                .unwrap()
                .iter()
                .map(text)
                .collect(),
        );
        assert_eq!(found, case["expect"], "{case}");
    }
}

#[test]
#[ignore = "needs ../shared/cases"]
fn color_names() {
    let (sandbox, table) = (Sandbox::new(), read("color-names.tsv"));
    let rows: Vec<_> = table
        .lines()
        .skip(1)
        .filter_map(|row| row.split_once('\t'))
        .collect();
    assert_eq!(rows.len(), 468);
    for (name, sgr) in rows {
        assert_eq!(
            sandbox.run(&format!("ls-colors :{name}")).succeeded(),
            format!("\x1b[{sgr}m\x1b[0m\n")
        );
        assert_eq!(
            aequo::color::decode(name).unwrap().style.sgr(),
            sgr,
            "{name}"
        );
    }
}

/// Prints the patterns of a case that its output offends. They are Python's, with lookaheads.
const JUDGE: &str = r"
import json, re, sys
case, output = json.load(sys.stdin)
output = re.sub('\x1b\\[[0-9;:]*m', '', output)
for key, is_wanted in [('has', True), ('lacks', False)]:
    for pattern in case.get(key, []):
        if bool(re.search(pattern, output, re.M)) != is_wanted:
            print(key, pattern)
";

#[test]
#[ignore = "needs ../shared/cases, git and python3"]
fn faults() {
    scripts("faults.json", 40);
}

#[test]
#[ignore = "needs ../shared/cases, jq, python3, three compressors and the common manuals"]
fn explain() {
    scripts("explain.json", 33);
}

#[test]
#[ignore = "needs ../shared/cases, jq and python3"]
fn colors() {
    scripts("colors.json", 33);
}

#[test]
#[ignore = "needs ../shared/cases, git, git-lfs, jq and python3"]
fn today() {
    scripts("today.json", 19);
}

#[test]
#[ignore = "needs ../shared/cases, git 2.45, jq and python3"]
fn review() {
    scripts("review.json", 19);
}

#[test]
#[ignore = "needs ../shared/cases, git and python3"]
fn markdown() {
    scripts("markdown.json", 31);
}

#[test]
#[ignore = "needs ../shared/cases, git, jq and python3"]
fn check() {
    scripts("check.json", 12);
}

#[test]
#[ignore = "needs ../shared/cases, bash, git, ps, python3 and xz"]
fn lifetime() {
    scripts("lifetime.json", 10);
}

#[test]
#[ignore = "needs ../shared/cases, jq, python3, zsh and the manuals of apt, gawk, jq and make"]
fn whole_scripts() {
    scripts("scripts.json", 23);
}

#[test]
#[ignore = "needs ../shared/cases, dash, fish, jq, python3 and zsh"]
fn help_texts_as_specs() {
    scripts("usage.json", 14);
}

#[test]
#[ignore = "needs ../shared/cases, dash, jq, python3 and rustc"]
fn styles_and_manners() {
    scripts("styles.json", 29);
}

#[test]
#[ignore = "needs ../shared/cases, git, jq and python3"]
fn the_user_s_program_and_other_people_s_sites() {
    scripts("program.json", 29);
}

#[test]
#[ignore = "needs ../shared/cases"]
fn pages_keep_their_words() {
    scripts("pages.json", 9);
}

/// Runs each case's script in a folder with its files, and judges what it prints.
fn scripts(name: &str, count: usize) {
    let mut wrong = Vec::new();
    for case in cases(name, count) {
        let sandbox = Sandbox::new();
        for (name, content) in case["files"].as_object().into_iter().flatten() {
            sandbox.write(name, text(content));
        }
        let input = case["stdin"].as_str().unwrap_or_default();
        // The sandbox has a home of its own, in which rustup would find no toolchain.
        let rustc = std::path::Path::new(env!("CARGO")).with_file_name("rustc");
        let script = format!(
            "rustc() {{ '{}' \"$@\"; }}\n{}",
            rustc.display(),
            text(&case["run"])
        );
        let ran = run(sandbox.command("sh").args(["-c", &script]), input);
        let question = json!([case, ran.stdout]).to_string();
        let offended = run(sandbox.command("python3").args(["-c", JUDGE]), question).succeeded();
        if !offended.is_empty() {
            wrong.push(format!("{}: {offended} {ran:?}", case["name"]));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs ../shared/cases, bash and the common manuals"]
fn one_liners() {
    let (sandbox, lines) = (Sandbox::new(), read("one-liners.txt"));
    let (mut disagreements, mut alarms, mut options, mut explained) = (0, 0, 0, 0);
    for line in lines.lines() {
        // With -n, bash reads a line and runs nothing.
        let is_valid = run(sandbox.command("bash").arg("-n"), line).code == 0;
        let json: Value =
            serde_json::from_str(&run(&mut sandbox.aequo("explain --json"), line).stdout).unwrap();
        let [parts, problems] = ["parts", "problems"].map(|key| json[key].as_array().unwrap());
        let has = |kind: &str| problems.iter().any(|problem| problem["kind"] == kind);
        disagreements += usize::from(has("syntax") == is_valid);
        alarms += usize::from(has("unknown_option"));
        let covered: String = parts.iter().map(|part| text(&part["text"])).collect();
        assert_eq!(
            covered.replace([' ', '\t'], ""),
            line.replace([' ', '\t'], "")
        );
        let has_manual = |option: &&Value| {
            let is_its_program = |part: &&Value| part["command"] == option["command"];
            parts
                .iter()
                .find(is_its_program)
                .is_some_and(|program| program["help"].is_string())
        };
        for option in parts
            .iter()
            .filter(|part| part["kind"] == "option")
            .filter(has_manual)
        {
            options += 1;
            explained += usize::from(option["help"].is_string());
        }
    }
    println!(
        "{disagreements} disagree with bash, {alarms} have an unknown option, {explained} of {options} options explained"
    );
    assert!(
        disagreements <= 10 && alarms < 40 && options > 1000 && explained * 100 >= options * 97
    );
}
