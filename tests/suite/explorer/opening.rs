//! What opens where, for a path and for standard input.

use crate::support::{Sandbox, Terminal};

fn start(sandbox: &Sandbox, script: &str) -> Terminal {
    Terminal::start(sandbox.command("sh").args(["-c", script]))
}

#[test]
fn each_kind_of_file_opens_in_its_pane() {
    let sandbox = Sandbox::new();
    let cases = [
        ("a.md", "plain \x1b[1m", "a.md · rendered"),
        ("install.sh", "# Installs\n\nmake\n", "Parts of line 1"),
        ("run", "#!/bin/sh\nmake\n", "Parts of line 1"),
        (
            "run.sh",
            "#!/usr/bin/perl\n",
            "run.sh · read as source code",
        ),
        ("main.rs", "fn main() {}\n", "main.rs · read as source code"),
        (
            "fix",
            "# Fix\n\n--- a\n+++ b\n@@ -1 +1 @@\n",
            "fix · read as a patch",
        ),
        ("README", "# Tool\n\nIt is *quick*.\n", "README · rendered"),
        (
            "COPYING",
            "Anyone may\ncopy this.\n",
            "COPYING · read as plain text",
        ),
    ];
    for (name, text, title) in cases {
        sandbox.write(name, text);
        Terminal::start(&sandbox.aequo(name)).shows(title);
    }
    Terminal::start(&sandbox.aequo("--pane markdown COPYING")).shows("Anyone may copy this.");
    Terminal::start(&sandbox.aequo("--pane text run")).shows("run · read as source code");
    Terminal::start(&sandbox.aequo("--pane args COPYING")).shows("2  copy this.");
    Terminal::start(&sandbox.aequo("--pane text README")).shows("▸ # Tool");
    Terminal::start(&sandbox.aequo("--pane colors COPYING")).shows("read as a log");
}

#[test]
fn a_pipe_or_a_file_on_standard_input_is_read_without_a_dash() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "\x1b[33mcommit 1a2b\x1b[m\n");
    let cases = [
        ("aequo-tui <out", "▸ commit 1a2b"),
        ("cat out | aequo-tui", "read as a log"),
        ("seq 3 | aequo-tui", "read as plain text"),
        ("echo '# Title' | aequo-tui", "standard input · rendered"),
        ("printf '#!/bin/sh\\nls\\n' | aequo-tui", "Parts of line 1"),
        ("{ echo waiting; sleep 60; } | aequo-tui", "▸ waiting"),
        ("gzip <out | aequo-tui", "▸ commit 1a2b"),
        ("true | aequo-tui", "256 colours"),
        ("aequo-tui </dev/null", "256 colours"),
    ];
    for (script, text) in cases {
        start(&sandbox, script).shows(text);
    }
}

#[test]
fn standard_input_is_left_alone_when_there_is_other_work() {
    let sandbox = Sandbox::new();
    sandbox.write("in", "kept\n");
    for flags in [".", "--pick", "--pane args", "--line ls", "--run -- true"] {
        let script = format!("{{ aequo-tui {flags}; echo \"then $(cat)\"; }} <in");
        start(&sandbox, &script)
            .shows("? help")
            .send("q")
            .shows("then kept");
    }
}

#[test]
fn as_the_pager_of_git_it_ends_at_once_if_there_is_nothing_to_show() {
    let sandbox = Sandbox::new();
    for sign in ["GIT_PAGER_IN_USE=true", "GIT_EXEC_PATH=/usr/lib/git-core"] {
        let mut terminal = start(&sandbox, &format!("true | {sign} aequo-tui"));
        assert_eq!(terminal.exit_code(), 0);
        assert_eq!(terminal.output, b"");
    }
}

#[test]
fn binary_data_is_refused_with_its_name() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.bin",
        b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0\x10\x11\x12",
    );
    for (script, name) in [
        ("aequo-tui a.bin", "a.bin"),
        ("aequo-tui <a.bin", "<stdin>"),
    ] {
        let mut terminal = start(&sandbox, script);
        assert_eq!(terminal.exit_code(), 2);
        let message = terminal.text();
        assert!(
            message.contains(name) && message.contains("binary"),
            "{message}"
        );
    }
}

#[test]
#[ignore = "needs git and man"]
fn it_serves_as_the_pager_of_git_and_of_man() {
    let sandbox = Sandbox::new();
    sandbox.write("a.txt", "one\ntwo\n");
    let commit = "git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm First";
    sandbox.sh(commit).succeeded();
    assert_eq!(start(&sandbox, "PAGER=aequo-tui git diff").exit_code(), 0);
    let mut git = start(&sandbox, "PAGER=aequo-tui git log -p");
    git.shows("read as a log")
        .shows("+two")
        .send("/first\r")
        .shows("1 of 1");
    assert_eq!(git.send("q").exit_code(), 0);

    let words = "Each of these words fills the line. ".repeat(9);
    sandbox.write(
        "a.1",
        format!(".TH A 1\n.SH NAME\na \\- b\n.SH DESCRIPTION\n{words}\n"),
    );
    let mut man = start(&sandbox, "PAGER=aequo-tui man -l a.1");
    man.shows("read as a log").send("}}").shows("▸ DESCRIPTION");
    assert!(!man.text().contains("too wide"), "{}", man.text());
    assert_eq!(man.send("q").exit_code(), 0);
}
