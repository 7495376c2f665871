#[cfg(unix)]
use std::fs;
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, symlink};

use crate::support::Sandbox;
#[cfg(unix)]
use crate::support::as_people_save;

const STALE: &str =
    "Préface à lire\n<!-- begin @doc crate -->\nold\n<!-- end @doc crate -->\nThe end\n";

fn current() -> String {
    STALE.replace("old", "Café crème.")
}

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("src/lib.rs", "//! Café crème.")
        .write("README.md", STALE);
    sandbox
}

#[test]
#[cfg(unix)]
fn a_write_keeps_encoding_line_ends_permissions_and_a_link() {
    for ((form, old), (_, new)) in as_people_save(STALE)
        .into_iter()
        .zip(as_people_save(&current()))
    {
        let sandbox = project();
        sandbox.write("real.md", old).set_mode("real.md", 0o604);
        symlink("real.md", sandbox.path("link.md")).unwrap();
        sandbox.run("read-doc link.md").succeeded();
        assert_eq!(fs::read(sandbox.path("real.md")).unwrap(), new, "{form}");
        assert_eq!(
            sandbox.path("real.md").metadata().unwrap().mode() & 0o777,
            0o604
        );
        assert!(sandbox.path("link.md").is_symlink());
    }
}

#[test]
#[cfg(unix)]
fn copies_are_numbered_and_a_current_file_is_not_touched() {
    let sandbox = project();
    sandbox
        .write("README.md.bup1", "earlier")
        .run("read-doc --keep-copy README.md")
        .succeeded();
    let stamp = || {
        sandbox
            .path("README.md")
            .metadata()
            .map(|s| (s.ino(), s.modified().unwrap()))
            .unwrap()
    };
    let before = stamp();
    sandbox.run("read-doc --keep-copy README.md").succeeded();
    assert_eq!(stamp(), before);
    assert_eq!(
        sandbox.names(""),
        ["README.md", "README.md.bup1", "README.md.bup2", "src"]
    );
    assert_eq!(
        [
            sandbox.read("README.md.bup1"),
            sandbox.read("README.md.bup2")
        ],
        ["earlier", STALE]
    );
}

#[test]
fn check_and_diff_write_nothing() {
    let sandbox = project();
    sandbox
        .run("read-doc --check README.md")
        .failed(1, "README.md: stale");
    assert!(
        sandbox
            .run("read-doc --diff README.md")
            .succeeded()
            .contains("\n-old\n+Café crème.\n")
    );
    assert_eq!(sandbox.read("README.md"), STALE);
    assert_eq!(
        sandbox
            .write("README.md", current())
            .run("read-doc --check --diff README.md")
            .succeeded(),
        ""
    );
}

#[test]
fn one_file_s_problem_is_reported_by_line_and_stops_no_other() {
    let (sandbox, text) = (project(), "text\n<!-- begin @doc crate -->\nmine\n");
    sandbox
        .write("a.md", text)
        .run("read-doc a.md README.md")
        .failed(1, "a.md:2: the block of `crate` has no end");
    assert_eq!(
        [sandbox.read("a.md"), sandbox.read("README.md")],
        [text.to_owned(), current()]
    );
    let silent = sandbox.run("read-doc --silent a.md");
    assert_eq!((silent.code, silent.stderr.as_str()), (1, ""));
}

#[test]
fn a_stray_end_marker_is_dropped_unless_that_is_turned_off() {
    let (sandbox, text) = (project(), "a\n<!-- end @doc x -->\nb\n");
    sandbox
        .write("a.md", text)
        .run("read-doc --no-fix-errors a.md")
        .failed(1, "a.md:2: the end marker");
    assert_eq!(sandbox.read("a.md"), text);
    sandbox.run("read-doc a.md").failed(0, "is dropped");
    assert_eq!(sandbox.read("a.md"), "a\nb\n");
}

#[test]
fn triggers_are_extended_regexes_and_sources_may_lie_elsewhere() {
    let sandbox = Sandbox::new();
    sandbox
        .write("core/lib/a.ex", "defmodule A do\n@moduledoc \"Docs.\"\nend")
        .write("a.txt", "% from A\n% to A\n");
    let triggers =
        r"--begin-trigger '\A % \s from \s (\w+)' --end-trigger '\A % [ ] to [ ] (\w+) # end'";
    sandbox
        .run(&format!("read-doc --source core {triggers} a.txt"))
        .succeeded();
    assert_eq!(sandbox.read("a.txt"), "% from A\nDocs.\n% to A\n");
    sandbox
        .run("read-doc --begin-trigger x a.txt")
        .failed(2, "it needs a group");
}

#[test]
#[cfg(unix)]
fn a_failed_write_leaves_the_old_file_whole() {
    let (sandbox, text) = (project(), STALE.repeat(99));
    sandbox
        .write("README.md", &text)
        .sh("ulimit -f 1; aequo-tui read-doc README.md")
        .failed(2, "file too large");
    assert_eq!(
        (sandbox.read("README.md"), sandbox.names("").len()),
        (text, 2)
    );
}
