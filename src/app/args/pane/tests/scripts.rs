//! A script in the pane: reading it, repairing it, saving it, and never losing it.

use std::fs;

use fastrand::Rng;

use crate::app::cli::tests::{Driver, Request, snapshot, snapshot_both_sizes};
use crate::app::editor::Origin;
use crate::app::tui::app::Purpose;
use crate::rounds::seeds;

const SCRIPT: &str = "#!/bin/sh
# Pack the site.
. ./lib.sh

if [ -d site ]; then
\tpack --extrct -f site.tgz
fi
find site -name '*.html' -mtime +7 -exec pack --squeeze --verify --verbose {} \\; | grep -E 'a|b'
announce done
vc save --amnd
";

fn pasted(script: &str) -> Driver {
    let mut app = Driver::new();
    app.press("2").paste(script);
    app
}

fn opened(name: &str, content: impl AsRef<[u8]>) -> Driver {
    let mut app = Driver::with(|launch| {
        let path = launch.root.join(name);
        fs::write(&path, content).unwrap();
        launch.script = Some(Origin::File(path));
    });
    app.press("2");
    app
}

#[test]
fn a_script_has_numbered_lines_and_the_line_of_the_cursor_is_explained() {
    let mut app = opened("site.sh", SCRIPT);
    snapshot_both_sizes("args_script", app.press("j j j j j"));
    app.press("j j l l")
        .shows("Parts of line 8")
        .shows("▸   -name '*.html'");
    app.press("j").shows("announce is not installed here");
    app.press("h").shows("Parts of line 8").shows("▸   'a|b'");
    app.click("--amnd")
        .shows("Parts of line 10")
        .shows("▸   --amnd");
    app.press("/")
        .type_in("lib")
        .press("Enter")
        .shows("Parts of line 3");
}

#[test]
fn all_problems_are_listed_and_a_repair_is_saved_with_the_file_s_own_line_ends() {
    let mut app = opened("site.sh", SCRIPT.replace('\n', "\r\n"));
    snapshot("args_script_problems", app.press("!").text());
    app.press("Down Enter").shows("Parts of line 10");
    app.press("=").shows("site.sh [unsaved]").shows("1 problem");
    app.press("=").shows("no problem found");
    app.press("u")
        .shows("1 problem")
        .press("Ctrl-S")
        .shows("Saved site.sh");
    let repaired = SCRIPT.replace("--amnd", "--amend");
    assert_eq!(app.read("site.sh"), repaired.replace('\n', "\r\n"));
    assert_eq!(app.copy("y"), repaired);
}

#[test]
fn a_pasted_script_is_saved_under_a_name_and_closed_for_the_line_that_was_there() {
    let mut app = pasted(SCRIPT);
    app.press("Esc = Ctrl-S").shows("such as build.sh");
    app.type_in("new.sh").press("Enter").shows("Saved new.sh");
    assert_eq!(app.read("new.sh"), SCRIPT.replace("extrct", "extract"));
    app.press("]")
        .shows("example 2 of")
        .press("[")
        .shows("╭ new.sh");
    app.press("b").shows("example 1 of");
}

#[test]
fn a_change_on_disk_is_read_and_the_cursor_stays_on_its_line() {
    let mut app = opened("site.sh", SCRIPT);
    app.press("G k").shows("Parts of line 9");
    let changed = SCRIPT.replace(". ./lib.sh\n", ". ./lib.sh\npack --verbos\ntrue\n");
    app.save("site.sh", "02 15:00:00", changed);
    app.shows("Parts of line 11")
        .shows("announce is not installed");
}

#[test]
fn a_change_on_disk_never_replaces_an_edit_unasked() {
    let mut app = opened("site.sh", SCRIPT);
    app.press("=")
        .save("site.sh", "02 15:00:00", "true\nfalse\n");
    app.shows("changed on disk").press("Ctrl-S");
    app.shows("site.sh has changed on disk")
        .press("r")
        .shows("2  false");
    assert_eq!(app.copies(), [SCRIPT.replace("extrct", "extract")]);
}

#[test]
fn typing_in_a_script_is_explained_and_completed() {
    let mut app = pasted("cd site\npack\n");
    app.press("j i").type_in(" --ver");
    snapshot("args_script_editing", app.text());
    app.press("Down Enter")
        .type_in("a")
        .press("Enter")
        .type_in("grep --nope x");
    app.shows("Parts of line 3")
        .shows("grep has no option --nope");
    assert_eq!(
        app.copy("Esc y"),
        "cd site\npack --verify a\ngrep --nope x\n"
    );
}

#[test]
fn keys_in_a_burst_wait_for_the_explanation() {
    let mut app = Driver::new();
    app.press("2")
        .hold()
        .paste(SCRIPT)
        .press("= = y")
        .do_all_work();
    let repaired = SCRIPT.replace("extrct", "extract").replace("amnd", "amend");
    assert_eq!(app.requests, [Request::Copy(repaired.into())]);
}

#[test]
fn each_unsaved_text_is_asked_about_before_the_program_ends() {
    let mut app = opened("site.sh", SCRIPT);
    app.press("= ]").paste("pack --extrct\ntrue\n").press("=");
    app.press("4 i").type_in("x").press("Esc");
    let unsaved = app.end().recovery_copy;
    assert_eq!(unsaved.matches("--extract").count(), 2, "{unsaved}");

    let mut app = opened("site.sh", SCRIPT);
    app.press("= ]").paste("pack --extrct\ntrue\n").press("=");
    app.press("4 i").type_in("x").press("Esc q");
    app.shows("sample.md has unsaved changes").press("d");
    app.shows("site.sh has unsaved changes").press("s");
    app.shows("script.sh has unsaved changes");
    assert!(!app.has_ended());
    assert!(app.press("d").has_ended());
    assert!(app.read("site.sh").contains("--extract"));
    assert!(app.copies().contains(&"pack --extract\ntrue\n".to_owned()));
}

#[test]
fn another_paste_takes_the_place_of_a_script_once_its_edits_are_safe() {
    let mut app = pasted(SCRIPT);
    app.paste("true\nfalse\n").shows("2  false");
    app.press("i").type_in("x").press("Esc").paste("pack -x");
    app.shows("has unsaved changes")
        .press("c")
        .shows("2  false");
    app.paste("pack -x")
        .press("d")
        .shows("Command line")
        .shows("pack -x");
    assert_eq!(app.copies(), ["truex\nfalse\n"]);
}

#[test]
fn several_lines_from_a_prompt_go_back_there_without_a_question() {
    let mut app = Driver::with(|launch| {
        launch.line = Some("pack --extrct \\\n  a".to_owned());
        launch.purpose = Purpose::Pick;
    });
    app.press("2 = Enter");
    assert_eq!(
        app.requests,
        [Request::Pick("pack --extract \\\n  a".into())]
    );
}

#[test]
fn the_name_of_a_file_tells_its_shell() {
    let script = "for f in a b\n  pack $f\nend\n";
    opened("a.fish", script).shows("no problem found");
    opened("a.sh", script).shows("1 problem");
}

#[test]
fn the_editor_opens_at_the_line_and_lines_are_copied_as_they_were_written() {
    let mut app = opened("site.sh", SCRIPT);
    let copied = app.copy("} Shift-Down y");
    assert_eq!(
        copied,
        "if [ -d site ]; then\n\tpack --extrct -f site.tgz\n"
    );
    app.press("e");
    assert_eq!(
        app.requests,
        [Request::Edit(app.root.join("site.sh"), Some(6))]
    );
}

#[test]
fn the_editor_gives_the_same_text_as_that_of_a_document_for_the_same_keys() {
    const KEYS: [&str; 12] = [
        "a",
        "é",
        "Space",
        "Enter",
        "Enter",
        "Backspace",
        "Backspace",
        "Up",
        "Down",
        "Left",
        "Right",
        "Ctrl-End",
    ];
    for seed in seeds(64) {
        let mut random = Rng::with_seed(seed);
        let keys: Vec<_> = (0..40).map(|_step| random.choice(KEYS).unwrap()).collect();
        let keys = format!("i Ctrl-Home x {}", keys.join(" "));
        let mut script = pasted("one\ntwo\n");
        let mut document = Driver::new();
        document.save("README.md", "02 12:00:00", "one\ntwo\n");
        document.press("4").shows("one two").press(&keys);
        let expected = document.end().recovery_copy;
        assert_eq!(script.press(&keys).end().recovery_copy, expected, "{keys}");
    }
}

#[test]
fn esc_leads_back_to_a_document_and_leaves_the_user_s_own_script_open() {
    let mut app = Driver::new();
    app.save("README.md", "02 12:00:00", "```sh\npack -x\n```\n");
    app.press("2 ]").paste("true\nfalse\n").press("[ 4");
    app.shows("pack -x").press("] Enter").shows("Command line");
    app.press("]").shows("2  false").press("Esc");
    app.shows("README.md · rendered");
    assert!(app.press("2").text().contains("2  false"));
}
