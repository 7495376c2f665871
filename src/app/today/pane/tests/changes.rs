//! Diffs, commits and marks in the Today pane.

use std::process::Command;

use crate::app::cli::tests::{Driver, Request, clock_at, snapshot, snapshot_both_sizes};

pub fn source(greeting: &str, last: &str) -> String {
    let middle: String = (1..=9)
        .map(|number| format!("    step({number});\n"))
        .collect();
    format!("fn main() {{\n    println!(\"{greeting}, world\");\n{middle}{last}}}\n")
}

pub fn commit(app: &Driver, time: &str, author: &str, subject: &str) {
    let date = format!("2026-03-{time}+01:00");
    let script = format!(
        "git -c init.defaultBranch=main init -q && git config user.email me@example.com && git add -A && \
         git -c user.name=me commit -qm '{subject}' --author '{author} <{author}@example.com>'"
    );
    let mut sh = Command::new("sh");
    sh.args(["-c", &script])
        .current_dir(&app.root)
        .env("GIT_CONFIG_GLOBAL", "/dev/null");
    sh.env("GIT_AUTHOR_DATE", &date)
        .env("GIT_COMMITTER_DATE", &date);
    assert!(crate::deadline::output(&mut sh, b"").status.success());
}

pub fn day_in_git() -> Driver {
    let mut app = Driver::new();
    app.save("src/main.rs", "01 10:00:00", source("hello", ""))
        .save("old.txt", "01 10:00:00", "a\nb\n");
    app.save("notes.txt", "01 10:00:00", "gone\n")
        .save("same.txt", "02 15:00:00", "same\n");
    commit(&app, "01 10:00:00", "me", "Start");
    std::fs::rename(app.root.join("old.txt"), app.root.join("new.txt")).unwrap();
    std::fs::remove_file(app.root.join("notes.txt")).unwrap();
    commit(&app, "02 09:10:00", "me", "Tidy up");
    app.save(".github/ci.yml", "02 11:00:00", "on: push\n");
    commit(&app, "02 11:20:00", "bot", "Run the tests on a push");
    app.save(
        "src/main.rs",
        "02 14:05:00",
        source("goodbye", "    finish();\n"),
    );
    app.press("3").shows("2 commits").lacks("scanning");
    app
}

#[test]
#[ignore = "needs git"]
fn the_day_in_git_has_its_diffs_and_its_commits() {
    let mut app = day_in_git();
    snapshot_both_sizes("today_git", &mut app);
    snapshot("today_commits", app.press("v").shows("Tidy up").text());
    app.press("M")
        .shows("only mine")
        .shows("Tidy up")
        .lacks("Run the tests");
    assert!(
        app.copy("Y j j Enter")
            .contains("` Tidy up\n- Not committed: `src/main.rs`\n")
    );
}

#[test]
#[ignore = "needs git"]
fn marks_lead_through_the_changes_and_midnight_starts_anew() {
    let mut app = day_in_git();
    assert_eq!(app.copy("m n y"), ".github/ci.yml");
    assert_eq!(app.copy("m g n y"), "new.txt");
    app.press("m n m n").shows("There is no unseen change");
    app.clock = clock_at("03 00:00:00");
    app.send(crate::app::tui::app::Event::Tick)
        .shows("Nothing has changed here today");
    app.press("[").shows("4 files · +3 -2 · 2 commits");
}

#[test]
fn outside_git_a_change_and_a_deletion_show_against_the_text_before() {
    let mut app = Driver::new();
    app.press("3")
        .save_change("main.rs", &source("hi", ""), &source("hello", ""))
        .shows("hello");
    let long = format!("    finish(\"{}the end\");\n", "and so on, ".repeat(8));
    app.save("main.rs", "02 15:00:00", source("goodbye", &long))
        .shows("+2   -1")
        .shows("15:00:00");
    snapshot(
        "today_diff_narrow",
        app.press("Enter").shows("goodbye").with_colors(),
    );
    snapshot("today_diff_wide", app.resize(120, 20).text());
    app.press("l l l l").shows("the end").press("e");
    assert_eq!(
        app.requests,
        [Request::Edit(app.root.join("main.rs"), Some(2))]
    );
    std::fs::remove_file(app.root.join("main.rs")).unwrap();
    app.press("Esc").shows("deleted").shows("-13");
}

#[test]
#[ignore = "needs git"]
fn after_a_mark_only_the_newer_change_is_shown() {
    let mut app = day_in_git();
    app.press("Enter").shows("goodbye").shows("in fn main()");
    app.press("m").shows("unseen").catch_up();
    let long = format!(
        "    finish();\n    log(\"{}the end\");\n",
        "and so on, ".repeat(8)
    );
    app.save("src/main.rs", "02 15:30:00", source("goodbye", &long));
    app.shows("since your mark")
        .shows("and so on")
        .lacks("goodbye")
        .lacks("the end");
    snapshot("today_since_mark", app.press("W").shows("the end").text());
    app.press("+ +")
        .shows("goodbye")
        .press("d")
        .shows("the day's diff")
        .shows("hello");
}

#[test]
#[ignore = "needs git"]
fn a_file_that_slides_under_the_selection_is_not_marked() {
    let mut app = day_in_git();
    app.save("later.txt", "02 15:30:00", "a\n")
        .shows("later.txt · the day's diff");
    app.press("m").shows("Not marked").lacks("✓");
    app.press("m").shows("✓");
}

#[test]
#[ignore = "needs git"]
fn white_space_can_be_ignored_and_the_last_working_day_is_found() {
    let mut app = day_in_git();
    app.save(
        "src/main.rs",
        "02 15:30:00",
        source("hello", "").replace("    ", "\t"),
    );
    app.shows("+11 -11")
        .press("I")
        .shows("ignoring white space")
        .shows("+1 -1");
    app.clock = clock_at("06 09:00:00");
    app.send(crate::app::tui::app::Event::Tick)
        .shows("Nothing has changed here today");
    app.press("S").shows("4 days ago");
}
