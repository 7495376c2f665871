//! The examples in the manual and in `--help` do what they say.

use std::path::Path;

use crate::support::{Sandbox, manual_pages, transcripts};

/// The project that the examples speak of, with a day's work in it.
const PROJECT: &str = r#"set -e
export GIT_AUTHOR_NAME=me GIT_COMMITTER_NAME=me
mkdir -p src docs ../core ~/.config/kitty
git init -q -b main && git config user.email me@example.com
seq 20 > src/a.rs; seq 100 120 > src/main.rs; echo '# Demo' | tee README.md > docs/library.md
printf 'foreground #ffffff\nbackground #000000\n' > theme.conf
for n in $(seq 0 15); do echo "color$n #336699" >> theme.conf; done
cp theme.conf ~/.config/kitty; echo log > build.log; echo 'error = "bold 196"' > styles.toml
printf '%s\n' '#!/bin/sh' '# Usage: deploy [options] <app>' '#   --env <name>  Where to' '#   -v...  Say more' > deploy.sh
git add -A; GIT_COMMITTER_DATE=2020-01-01T12:00 git commit -qm start
git mv src/a.rs src/b.rs; sed -i 1s/1/one/ src/b.rs; git commit -qam 'Rename a'
seq 4 > docs/guide.md; git add -A; git commit -qm 'Add a guide'
{ seq 103 120; seq 12; } > src/main.rs
"#;

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.sh(PROJECT).succeeded();
    sandbox
}

#[test]
#[ignore = "needs git and the manuals"]
fn every_transcript_prints_what_it_shows() {
    for transcript in transcripts() {
        transcript.check(&project());
    }
}

/// The lines that start the program, without the words that explain them.
fn command_lines(text: &str) -> Vec<String> {
    let is_command = |line: &&str| line.starts_with("aequo-tui ") || line.contains("| aequo-tui ");
    let lines = text
        .lines()
        .map(str::trim)
        .filter(is_command)
        .filter(|line| !line.starts_with("$ "));
    lines
        .map(|line| line.split("   ").next().unwrap().to_owned())
        .collect()
}

#[test]
#[ignore = "needs git and the manuals"]
fn every_other_command_line_runs() {
    let mut lines = Vec::new();
    for page in manual_pages() {
        for block in page.split("```sh\n").skip(1) {
            lines.extend(command_lines(block.split("```").next().unwrap()));
        }
    }
    let sandbox = project();
    let app = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/app");
    let features = ["colors", "args", "today", "markdown"];
    let folders = features.map(|feature| app.join(feature).join("commands"));
    let folders = folders.into_iter().chain([app.join("cli")]);
    for file in folders.flat_map(|folder| folder.read_dir().unwrap()) {
        let name = file
            .unwrap()
            .path()
            .file_stem()
            .unwrap()
            .to_str()
            .unwrap()
            .replace('_', "-");
        let help = sandbox.run(&format!("{name} --help")).stdout;
        lines.extend(command_lines(
            help.split_once("Examples:").unwrap_or_default().1,
        ));
    }
    lines.extend(command_lines(&sandbox.run("check --help").stdout));
    assert!(lines.len() > 60, "{}", lines.len());
    for line in lines {
        let runs_until_stopped = line.contains("--serve") || line.contains("--watch");
        let limit = if runs_until_stopped {
            "timeout 0.5"
        } else {
            ""
        };
        let script =
            format!("less() {{ cat; }}; fc() {{ echo ls; }}; source() {{ cat; }}; {limit} {line}");
        let ran = crate::support::run(
            sandbox
                .command("setsid")
                .args(["-w", "bash", "-c", &script]),
            "",
        );
        let lacks_a_terminal = ran.stderr.contains("terminal");
        assert!(
            matches!(ran.code, 0 | 1 | 124) || lacks_a_terminal,
            "{line}: {ran:?}"
        );
    }
}
