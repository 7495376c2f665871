//! Writing notes in the Today pane, and handing them on.

use std::fs;

use super::changes::{day_in_git, source};
use crate::app::cli::tests::{Driver, clock_at, snapshot, snapshot_both_sizes};
use crate::app::tui::app::Event;

fn write_note<'a>(app: &'a mut Driver, keys: &str, text: &str) -> &'a mut Driver {
    app.press(keys).type_in(text).press("Enter")
}

fn all_notes(app: &mut Driver) -> String {
    app.copy("Y j Enter")
}

#[test]
#[ignore = "needs git"]
fn a_note_stands_below_its_lines_and_all_notes_are_copied() {
    let mut app = day_in_git();
    app.press("c").type_in("Why not *hello*?");
    snapshot("today_note_field", app.text());
    write_note(app.press("Enter"), "} c", "Handle the error.");
    snapshot_both_sizes("today_notes", app.press("{").shows("2 notes"));
    assert_eq!(
        all_notes(&mut app),
        "### `src/main.rs:2`\n\n```rs\n    println!(\"goodbye, world\");\n```\n\nWhy not *hello*?\n\n\
         ### `src/main.rs:12`\n\n```rs\n    finish();\n```\n\nHandle the error.\n"
    );
    snapshot(
        "today_notes_side_by_side",
        app.press("Enter |").resize(100, 20).text(),
    );
}

#[test]
#[ignore = "needs git"]
fn a_note_is_on_the_selected_lines_or_on_removed_ones() {
    for columns in ["| |", "|"] {
        let mut app = day_in_git();
        app.press(columns)
            .press("Ctrl-V j j j c")
            .shows("Note on lines 1-");
        app.type_in("Selected").press("Enter");
        write_note(&mut app, "j j j c", "Still needed").shows("Note on the removed lines");
        let notes = all_notes(&mut app);
        assert!(notes.starts_with("### `notes.txt:1` (on removed lines)\n\n```txt\ngone\n```\n"));
        assert!(notes.contains("```rs\nfn main() {\n    println!(\"goodbye, world\");\n"));
    }
}

#[test]
#[ignore = "needs git"]
fn a_note_follows_its_lines_and_stays_within_reach_on_later_days() {
    let mut app = day_in_git();
    write_note(&mut app, "Enter c", "Too sad");
    let moved = format!("use log;\n{}", source("goodbye", ""));
    app.save("src/main.rs", "02 15:30:00", moved)
        .shows("Note on line 3");
    app.save("src/main.rs", "02 15:31:00", source("hi", ""));
    app.shows("Outdated note on line 2")
        .shows("> println!(\"goodbye");
    fs::remove_file(app.root.join("src/main.rs")).unwrap();
    assert!(all_notes(&mut app).starts_with("### `src/main.rs:1` (outdated"));

    app.save("src/main.rs", "02 15:32:00", source("goodbye", ""));
    app.clock = clock_at("05 09:00:00");
    app.send(Event::Tick)
        .shows("1 other file with notes")
        .lacks("scanning");
    snapshot(
        "today_earlier_notes",
        app.press("Enter j").shows("Too sad").text(),
    );
    app.press("x").shows("Nothing has changed here today");
}

#[test]
#[ignore = "needs git"]
fn a_note_is_edited_and_removed_and_no_typing_is_lost() {
    let mut app = day_in_git();
    app.press("x")
        .shows("There is no note in view; c writes one");
    app.press("c")
        .type_in("First")
        .press("Esc")
        .shows("u brings your text back");
    write_note(&mut app, "u", " draft").shows("┃ First draft");
    write_note(&mut app, "C", ", edited").shows("┃ First draft, edited");
    app.press("x")
        .lacks("First draft")
        .press("u")
        .shows("First draft, edited");
    write_note(&mut app, "} c", "Second");
    app.press("X").shows("Removed 2 notes").lacks("Second");
    app.press("u")
        .shows("Note on line 12")
        .press("C Ctrl-U Enter")
        .shows("1 note");

    app.press("c").type_in("Typed at the exit").press("Ctrl-C");
    assert!(app.has_ended());
    let stored = fs::read_to_string(app.root.with_file_name("review/notes.json")).unwrap();
    assert!(stored.contains("Typed at the exit"));
}

#[test]
#[ignore = "needs git"]
fn a_note_that_cannot_be_stored_goes_back_into_its_field() {
    let mut app = day_in_git();
    let store = app.root.with_file_name("review/notes.json");
    fs::create_dir_all(store.parent().unwrap()).unwrap();
    fs::write(&store, "{").unwrap();
    app.shows("the notes cannot be read");
    write_note(&mut app, "c", "Precious")
        .shows("The notes were not stored")
        .shows("Note on line 2: Precious");
    assert_eq!(fs::read_to_string(&store).unwrap(), "{");
    fs::remove_file(&store).unwrap();
    app.press("Enter").shows("┃ Precious");
}
