//! Going through the hunks, the folds, and the branch in the Today pane.

use std::process::Command;

use super::changes::{commit, day_in_git, source};
use crate::app::cli::tests::{Driver, native, snapshot};

#[test]
#[ignore = "needs git"]
fn one_key_goes_through_the_hunks_of_all_files_and_back() {
    for view in ["g", "Enter"] {
        let mut app = day_in_git();
        app.press(view).shows("hunk 1 of 2");
        app.press("}").shows("hunk 2 of 2");
        assert_eq!(app.copy("} y"), ".github/ci.yml");
        assert_eq!(app.copy("} } y"), "notes.txt");
        app.press("}").shows("This is the last hunk");
        app.press("{ { {").shows("hunk 2 of 2");
        app.press("{ {").shows("This is the first hunk");
    }
}

#[test]
#[ignore = "needs git"]
fn a_hunk_is_copied_as_a_patch() {
    assert_eq!(
        day_in_git().copy("} Y j j j Enter"),
        "--- a/src/main.rs\n+++ b/src/main.rs\n@@ -9,4 +9,5 @@\n     \
         step(7);\n     step(8);\n     step(9);\n+    finish();\n }\n"
    );
}

#[test]
#[ignore = "needs git"]
fn after_all_is_marked_only_what_is_new_shows() {
    let mut app = day_in_git();
    app.save("Cargo.lock", "02 12:00:00", "a\n")
        .shows("1 generated file");
    app.press("A")
        .shows("Marked 5 changes")
        .press("n")
        .shows("There is no unseen change");
    app.catch_up();
    app.save(
        "src/main.rs",
        "02 15:30:00",
        source("goodbye", "    finish();\n    log();\n"),
    );
    app.shows("since your mark").shows("log()").lacks("goodbye");
    app.press("A").shows("Marked 1 change as");
}

#[test]
#[ignore = "needs git"]
fn generated_and_touched_files_fold_until_they_are_asked_for() {
    let mut app = day_in_git();
    let attributes = "*.pb.go linguist-generated\nyarn.lock -linguist-generated\n";
    app.save(".gitattributes", "01 12:00:00", attributes);
    for name in ["Cargo.lock", "api.pb.go", "yarn.lock"] {
        app.save(name, "02 12:00:00", "x\ny\n");
    }
    app.shows("2 generated files · +4 -0").resize(80, 30);
    snapshot("today_folds", app.press("G k").text());
    assert_eq!(app.copy("Enter j y"), "Cargo.lock");
    app.press("k Enter /").type_in("cargo");
    assert_eq!(app.copy("Enter y"), "Cargo.lock");
}

#[test]
#[ignore = "needs git"]
fn a_fresh_clone_has_no_changes_and_one_row() {
    let mut app = Driver::new();
    app.save("a.txt", "02 15:00:00", "a")
        .save("b.txt", "02 15:00:00", "b");
    commit(&app, "01 10:00:00", "me", "Start");
    app.press("3")
        .shows("Today · no changes")
        .shows("[+] 2 only touched");
}

#[test]
fn the_filter_leaves_files_out_and_puts_the_very_name_first() {
    let mut app = Driver::new();
    app.save("main.rs.orig", "02 15:00:00", "")
        .save("tests/a.rs", "02 14:30:00", "")
        .save("src/main.rs", "02 14:00:00", "");
    app.press("3").shows("3 files").lacks("scanning");
    for (filter, paths) in [
        ("main.rs", "src/main.rs\nmain.rs.orig\n"),
        ("!*.orig", "tests/a.rs\nsrc/main.rs\n"),
        ("*.rs !Tests", "src/main.rs\n"),
        ("!", "main.rs.orig\ntests/a.rs\nsrc/main.rs\n"),
    ] {
        app.press("/ Ctrl-U").type_in(filter);
        assert_eq!(app.copy("Enter Y G Enter"), native(paths), "{filter}");
    }
}

#[test]
#[ignore = "needs git"]
fn the_branch_shows_all_since_its_base_whatever_the_day() {
    let mut app = Driver::new();
    let git = |app: &Driver, line: &str| {
        let mut git = Command::new("git");
        git.args(line.split(' ')).current_dir(&app.root);
        assert!(crate::deadline::output(&mut git, b"").status.success());
    };
    app.save("src/main.rs", "01 09:00:00", source("hello", ""));
    commit(&app, "01 09:00:00", "me", "Start");
    git(&app, "switch -qc topic");
    app.save("parser.rs", "01 10:00:00", "fn parse() {}\n");
    commit(&app, "01 10:00:00", "me", "Add a parser");
    app.save("src/main.rs", "02 14:00:00", source("goodbye", ""));
    app.press("3")
        .shows("Today · 1 file")
        .press("B")
        .shows("2 files");
    snapshot("today_branch", app.lacks("scanning").text());
    app.press("B").shows("Today · 1 file");

    git(&app, "branch -qm main trunk");
    app.press("B")
        .shows("No branch is shown: there is no origin/HEAD, main or master");
}
