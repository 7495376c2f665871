use std::io::Write;
use std::process::Command;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::{Value, json};

#[cfg(unix)]
use crate::support::as_people_save;
use crate::support::{Sandbox, run};

const PAGE: &str = include_str!("../../pages/man1/pack.1");

/// `explain`, with the folders `man` and `bin` of the sandbox for its pages and its programs.
fn explain(sandbox: &Sandbox, flags: &str, line: &str) -> Command {
    let mut command = sandbox.aequo(&format!("explain {flags}"));
    let usual = std::env::var_os("PATH").unwrap();
    let folders = std::iter::once(sandbox.path("bin")).chain(std::env::split_paths(&usual));
    let path = std::env::join_paths(folders).unwrap();
    command
        .arg(line)
        .env("MANPATH", sandbox.path("man"))
        .env("PATH", path);
    command
}

fn as_json(mut command: Command) -> Value {
    serde_json::from_str(&run(&mut command, "").stdout).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A sandbox with the program `tool`, which notes its arguments in `ran` and then runs `script`.
#[cfg(unix)]
fn with_tool(script: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("tool.sh", format!("#!/bin/sh\necho \"$*\" >>ran\n{script}"));
    sandbox.write("man/man1/pack.1", PAGE);
    // Another process makes the program: a file that any thread here has open cannot be run.
    sandbox
        .sh("mkdir bin; cp tool.sh bin/tool; chmod +x bin/tool")
        .succeeded();
    sandbox
}

#[test]
fn the_json_has_each_part_and_each_problem() {
    let sandbox = Sandbox::new();
    sandbox.write("man/man1/pack.1.gz", gzip(PAGE.as_bytes()));
    let part = |start, text: &str, kind, option: Option<&str>, help: Option<&str>| {
        json!({
            "start": start, "end": start + text.len(), "text": text, "kind": kind,
            "command": "pack", "option": option, "help": help,
            "role": (kind == "value").then_some("bundle"),
        })
    };
    let expected = json!({
        "ok": false,
        "parts": [
            part(0, "pack", "command", None, Some("put files into one")),
            part(5, "-z", "option", Some("-z"), Some("Compress the bundle.")),
            part(7, "f", "option", Some("-f"), Some("Use this bundle.")),
            part(9, "é", "value", Some("-f"), None),
            part(12, "--verbos3", "option", Some("--verbos3"), None),
        ],
        "problems": [{
            "kind": "unknown_option", "start": 12, "end": 21, "line": 1, "column": 12, "text": "--verbos3",
            "message": "pack has no option --verbos3", "suggestion": "--verbose",
        }],
        "notes": [],
    });
    assert_eq!(
        as_json(explain(&sandbox, "--json", "pack -zf é --verbos3")),
        expected
    );
}

#[test]
#[cfg(unix)]
fn the_text_has_a_row_for_each_part_and_a_caret_for_each_problem() {
    let sandbox = with_tool("");
    let ran = run(&mut explain(&sandbox, "", "pack -v \x1b[2J -f"), "");
    let expected = "pack    put files into one\n  -v    Name each file.\n  ␛[2J\n  -f    Use this bundle.\n\n\
        error: -f needs a value (BUNDLE)\n  pack -v ␛[2J -f\n               ^^\n";
    assert_eq!(ran.failed(1, ""), expected);
    run(&mut explain(&sandbox, "", "-"), "a ".repeat(40_000)).failed(2, "limit of 64 KiB");
}

#[test]
#[cfg(unix)]
fn a_line_and_a_page_mean_the_same_however_they_were_saved() {
    let sandbox = with_tool("");
    let line = "pack -v \\\n  --file “café déjà vu”\n";
    let clean = run(&mut explain(&sandbox, "--json", "-"), line).stdout;
    for ((form, line), (_, page)) in as_people_save(line).into_iter().zip(as_people_save(PAGE)) {
        sandbox.write("man/man1/pack.1", page);
        assert_eq!(
            run(&mut explain(&sandbox, "--json", "-"), line).stdout,
            clean,
            "{form}"
        );
    }
}

#[test]
#[cfg(unix)]
fn a_page_that_cannot_be_read_is_named_with_the_cause() {
    let cases: [(&str, Vec<u8>, &str); 6] = [
        (
            "a.1.gz",
            gzip(PAGE.as_bytes())[..99].into(),
            "it is damaged",
        ),
        (
            "b.1.gz",
            gzip(&vec![b'a'; 9 << 20]),
            "larger than the limit of 8 MiB",
        ),
        ("c.1", ".so man1/c.1\n".into(), "without end"),
        ("d.1", ".so ../../tool.sh\n".into(), "which is not a page"),
        ("e.1.xz", "".into(), "compressed with xz"),
        ("f.1", "\0\u{1}\0\u{2}\0\0\0".into(), "it is damaged"),
    ];
    let sandbox = with_tool("");
    for (file, content, cause) in cases {
        sandbox.write(format!("man/man1/{file}"), content);
        let output = run(
            &mut explain(&sandbox, "", &format!("{} -x", &file[..1])),
            "",
        )
        .succeeded();
        assert!(output.contains(file) && output.contains(cause), "{output}");
    }
}

#[test]
fn without_manuals_the_grammar_is_still_explained() {
    let line = if cfg!(windows) {
        "cmd -e 2>&1"
    } else {
        "sh -e 2>&1"
    };
    let output = run(&mut explain(&Sandbox::new(), "", line), "").succeeded();
    assert!(
        output.contains("Sends the errors") && output.contains("no manual pages"),
        "{output}"
    );
}

#[test]
#[cfg(unix)]
fn a_program_is_run_only_on_request_and_only_for_its_help() {
    let script = r"case $1 in
        go) printf 'Options:\n  -j, --jobs <N>  How many\n';;
        *) cat; printf 'Commands:\n  go  Starts\n\nOptions:\n  -q  Quiet\n' >&2; exit 2;;
        esac";
    let sandbox = with_tool(script);
    let line = "tool -q go -j 4 $(tool wipe) --jbos";
    let silent = as_json(explain(&sandbox, "--json", line));
    assert!(silent["ok"] == true && silent["parts"][1]["help"].is_null());
    assert!(!sandbox.path("ran").exists());
    let asked = as_json(explain(&sandbox, "--json --ask-program", line));
    let helps = [1, 2, 3].map(|index| asked["parts"][index]["help"].clone());
    assert_eq!(helps, ["Quiet", "Starts", "How many"]);
    assert_eq!(asked["problems"][0]["suggestion"], "--jobs");
    assert_eq!(sandbox.read("ran"), "--help\ngo --help\n");
}

#[test]
#[cfg(unix)]
fn a_program_that_hangs_or_floods_is_stopped() {
    for (script, cause) in [
        ("sleep 600", "within 3 seconds"),
        ("yes", "more than 1 MiB"),
    ] {
        let sandbox = with_tool(script);
        let output = run(&mut explain(&sandbox, "--ask-program", "tool -x"), "").succeeded();
        assert!(output.contains(cause), "{output}");
    }
}

#[test]
#[cfg(unix)]
fn in_the_pane_a_key_asks_the_program() {
    let sandbox = with_tool("echo '  -q  Say nothing at all'");
    let mut command = sandbox.aequo("--line './bin/tool -q'");
    let mut terminal = crate::support::Terminal::start(command.env("MANPATH", sandbox.path("man")));
    terminal.shows("has no manual page. r runs it with --help");
    assert!(!sandbox.path("ran").exists());
    terminal.send("r").shows("Say nothing at all");
}

#[test]
#[cfg(unix)]
fn an_answer_is_remembered_until_the_program_changes() {
    let sandbox = with_tool(r"printf 'Options:\n  -q  Quiet\n'");
    let help = |flags| as_json(explain(&sandbox, flags, "tool -q"))["parts"][1]["help"].clone();
    assert_eq!(help("--json --ask-program"), "Quiet");
    assert_eq!(help("--json"), "Quiet");
    assert_eq!(sandbox.read("ran"), "--help\n");
    sandbox.sh("echo >>bin/tool").succeeded();
    assert_eq!(help("--json"), Value::Null);
}

#[test]
#[cfg(unix)]
fn an_alias_is_explained_as_the_command_that_it_stands_for() {
    let json = as_json(explain(
        &with_tool(""),
        "--json --alias 'p=pack -z'",
        "p -v",
    ));
    let alias = json["parts"][0]["help"].as_str().unwrap();
    assert!(alias.starts_with("Your alias for `pack -z`."), "{alias}");
    assert_eq!(json["parts"][1]["help"], "Name each file.");
    assert_eq!(json["ok"], true);
}
