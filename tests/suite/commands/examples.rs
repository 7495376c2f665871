//! `check --run` and `--fix`

use super::check::findings;
use crate::support::{Sandbox, as_people_save};

const RUN: &str = "<!-- aequo-tui check: run -->";
const PROGRAM: &str = r#"#!/bin/sh
case $1 in
--help) printf 'Usage: %s [WORD]...\n\nOptions:\n  --help  Help\n' "$0";;
say) shift; printf '%b\n' "$@";;
mark) : > marked;;
flood) yes;;
esac
"#;

fn project(readme: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("bin/foo", PROGRAM).set_mode("bin/foo", 0o755);
    sandbox.write("README.md", readme);
    sandbox
}

fn kinds(sandbox: &Sandbox, flags: &str) -> Vec<String> {
    let found = findings(sandbox, &format!("--program bin/foo {flags}"));
    let kind = |finding: &String| finding.split(' ').nth(1).unwrap().to_owned();
    found.iter().map(kind).collect()
}

/// Asserts that `--fix` turns one text into the other, and that this one is then right.
fn assert_fixed(old: &str, new: &str) {
    let sandbox = project(old.replace("RUN", RUN));
    assert!(kinds(&sandbox, "--run").contains(&"stale_output".to_owned()));
    assert_eq!(kinds(&sandbox, "--run --fix"), [""; 0]);
    assert_eq!(sandbox.read("README.md"), new.replace("RUN", RUN));
    assert_eq!(kinds(&sandbox, "--run"), [""; 0]);
}

#[test]
fn output_is_rewritten_within_whatever_holds_its_block() {
    assert_fixed(
        "> RUN\n> ~~~\n> ❯ foo say a '' \\\n>   b\n> old\n>\n> ❯ foo\n> old\n> ~~~",
        "> RUN\n> ~~~\n> ❯ foo say a '' \\\n>   b\n> a\n>\n> b\n>\n> ❯ foo\n> ~~~",
    );
    assert_fixed("RUN\n\n    $ foo say a", "RUN\n\n    $ foo say a\n    a");
    assert_fixed("RUN\n```\n$ foo say a\nold", "RUN\n```\n$ foo say a\na");
}

#[test]
fn new_output_can_neither_close_its_block_nor_become_a_command() {
    assert_fixed(
        "- RUN\n  ```console\n  $ foo say '````' '$ foo mark' end\n  ```\n",
        "- RUN\n  `````console\n  $ foo say '````' '$ foo mark' end\n  ````\n  ...\n  end\n  `````\n",
    );
}

#[test]
fn the_program_goes_by_the_name_that_the_line_gives_it() {
    assert_fixed(
        "RUN\n```\n$ ./foo --help\nold\n...\n```\n",
        "RUN\n```\n$ ./foo --help\nUsage: ./foo [WORD]...\n...\n```\n",
    );
}

#[test]
fn a_fix_keeps_the_way_in_which_the_file_is_saved() {
    let text = |output| format!("été\n\n{RUN}\n```\n$ foo say déjà vu\n{output}\n```\n");
    let right = as_people_save(&text("déjà\nvu"));
    for ((form, old), (_, new)) in as_people_save(&text("old")).into_iter().zip(right) {
        let sandbox = project(old);
        assert_eq!(kinds(&sandbox, "--run --fix"), [""; 0], "{form}");
        assert_eq!(
            std::fs::read(sandbox.path("README.md")).unwrap(),
            new,
            "{form}"
        );
    }
}

#[test]
fn after_a_line_that_did_not_run_to_its_end_the_block_is_left_alone() {
    for line in ["cd docs", "foo | cat", "foo flood"] {
        let text = format!("{RUN}\n```\n$ {line}\nkept\n$ foo mark\nkept\n```\n");
        let sandbox = project(&text);
        assert_eq!(kinds(&sandbox, "--run --fix"), ["not_runnable"], "{line}");
        assert_eq!(sandbox.read("README.md"), text);
        assert!(!sandbox.path("marked").exists());
    }
}

#[test]
fn a_mark_counts_only_as_a_comment_right_before_its_block() {
    let block = "```\n$ foo mark\n```\n";
    let sandbox = project(format!("`{RUN}`\n{block}\n{RUN}\nProse.\n{block}"));
    assert_eq!(kinds(&sandbox, "--run"), ["not_runnable"]);
    assert!(!sandbox.path("marked").exists());
}

#[test]
fn a_missing_picture_is_drawn_for_both_themes_and_its_text_stays_text() {
    let mark = r"<!-- aequo-tui check: picture foo say '\033[31m<script>' -->";
    let sandbox = project(format!("{mark}\n<p><img src=\"img/a.svg\"></p>\n"));
    assert_eq!(kinds(&sandbox, "--run"), ["stale_picture"]);
    assert_eq!(kinds(&sandbox, "--run --fix"), [""; 0]);
    let svg = sandbox.read("img/a.svg");
    assert!(svg.contains("&lt;script&gt;"), "{svg}");
    assert!(svg.contains("fill=\"#f38ba8\" class=\"cd20f39\""), "{svg}");
    assert!(
        svg.contains("(prefers-color-scheme:light){.cd20f39{fill:#d20f39}"),
        "{svg}"
    );
    sandbox.write("img/a.svg", svg.replace('\n', "\r\n"));
    assert_eq!(kinds(&sandbox, "--run"), [""; 0]);
}

#[test]
fn a_picture_is_written_only_to_an_svg_in_the_project() {
    for url in ["../outside.svg", "link.svg", "up/outside.svg", "kept.png"] {
        let sandbox = project("");
        let text = format!("<!-- aequo-tui check: picture foo say a -->\n![a]({url})");
        sandbox
            .write("inner/a.md", text)
            .write("inner/kept.png", "kept");
        sandbox.write("outside.svg", "kept");
        sandbox
            .sh("ln -s ../outside.svg inner/link.svg; ln -s .. inner/up")
            .succeeded();
        assert_eq!(
            kinds(&sandbox, "inner --run --fix"),
            ["not_runnable"],
            "{url}"
        );
        assert_eq!(
            sandbox.read("outside.svg") + &sandbox.read("inner/kept.png"),
            "keptkept"
        );
    }
}

#[test]
fn a_link_to_a_dangling_symbolic_link_is_dead() {
    let sandbox = project("[a](a.png) [b](b.png)");
    sandbox
        .sh("ln -s gone a.png; ln -s README.md b.png")
        .succeeded();
    assert_eq!(findings(&sandbox, ""), ["1:1 dead_link a.png -"]);
}
