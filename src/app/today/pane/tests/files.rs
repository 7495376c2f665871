use std::fs;

use crate::app::cli::tests::{Driver, Request, clock_at, native, snapshot, snapshot_both_sizes};
use crate::app::tui::app::Event;

/// A day's work, and some files that are not part of it.
fn project() -> Driver {
    let mut app = Driver::new();
    app.save(
        "src/main.rs",
        "02 15:12:07",
        "fn main() {\n\tprintln!(\"hi\"); // greet\n}\n",
    )
    .save(
        "docs/guide.md",
        "02 14:40:00",
        "# Guide\n\nRead *this* first.\n",
    )
    .save("src/lib.rs", "02 14:05:30", "//! A library.\n")
    .save("logo.png", "02 09:30:00", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    .save("first.txt", "02 00:00:00", "")
    .save("late.txt", "01 23:59:59", "last night")
    .save(".gitignore", "02 08:00:00", "target/\n")
    .save("target/out", "02 15:20:00", "built");
    app.press("3").shows("Today · 5 files").lacks("scanning");
    app
}

#[test]
fn the_day_is_listed_newest_first_with_a_preview() {
    snapshot_both_sizes("today", &mut project());
}

#[test]
fn an_empty_day_says_what_helps() {
    let mut app = Driver::new();
    snapshot(
        "today_empty",
        app.press("3").shows("Nothing has changed").text(),
    );
}

#[test]
#[cfg_attr(
    all(windows, target_env = "gnu"),
    ignore = "Wine keeps a removed folder in sight for as long as it is watched"
)]
fn a_lost_folder_says_what_helps() {
    let mut app = Driver::new();
    app.press("3").shows("Nothing has changed");
    fs::remove_dir(&app.root).unwrap();
    snapshot("today_gone", app.shows("The folder is gone").text());
}

#[test]
fn files_are_grouped_with_counts_and_sizes() {
    let mut app = project();
    app.resize(60, 15);
    snapshot(
        "today_groups",
        [(); 3].map(|()| app.press("v").text()).join("\n"),
    );
}

#[test]
fn the_selection_follows_the_newest_at_the_top_and_stays_on_its_file_below() {
    let mut app = project();
    app.save("a.txt", "02 15:29:00", "a").shows("6 files");
    assert_eq!(app.copy("y"), "a.txt");
    app.press("j j")
        .save("b.txt", "02 15:29:30", "b")
        .shows("7 files");
    assert_eq!(app.copy("y"), native("docs/guide.md"));
}

#[test]
fn a_changed_row_is_marked_for_a_moment() {
    let mut app = project();
    app.save("a.txt", "02 15:30:00", "a").shows("15:30:00 ●");
    app.clock = clock_at("02 15:30:02");
    app.send(Event::Tick).lacks("●");
}

#[test]
fn the_filter_is_fuzzy_text_or_a_glob() {
    let mut app = project();
    app.press("/")
        .type_in("gde")
        .shows("1 of 5 files")
        .shows("Read this first");
    app.press("Ctrl-U").type_in("src/").shows("2 of 5 files");
    app.press("Ctrl-U")
        .type_in("*.{rs,png}")
        .shows("3 of 5 files");
    assert_eq!(
        app.copy("Enter Y G Enter"),
        native("src/main.rs\nsrc/lib.rs\nlogo.png\n")
    );
    app.press("/")
        .type_in("zz")
        .shows("No file matches")
        .press("Esc Esc")
        .shows("· 5 files");
}

#[test]
fn one_key_shows_the_hidden_and_the_ignored() {
    project()
        .press("a")
        .shows("7 files")
        .shows(&native("target/out"));
}

#[test]
fn days_are_stepped_through_and_turn_over_at_midnight() {
    let mut app = project();
    app.press("[")
        .shows("Yesterday, Sun 1 Mar · 1 file")
        .shows("last night");
    app.press("]").shows("Today · 5 files");
    app.clock = clock_at("03 00:00:00");
    app.send(Event::Tick)
        .shows("Nothing has changed here today");
}

#[test]
fn a_binary_is_described_and_a_growing_file_is_followed() {
    let mut app = project();
    app.click("logo.png").shows("A PNG image, 16B.").press("g");
    let lines = |count| {
        (1..=count)
            .map(|n| format!("line {n}.\n"))
            .collect::<String>()
    };
    app.save("output", "02 15:25:00", lines(50))
        .shows("line 1.");
    app.save("output", "02 15:26:00", lines(90))
        .shows("line 90.");
    app.save("huge.log", "02 15:27:00", lines(99_999))
        .shows("line 99999.")
        .shows("the last 256K");
}

#[test]
fn enter_opens_markdown_in_its_pane_and_other_files_in_full() {
    let mut app = project();
    app.press("Enter")
        .lacks("Today · 5")
        .shows("println")
        .press("e");
    assert_eq!(
        app.requests,
        [Request::Edit(app.root.join("src/main.rs"), Some(1))]
    );
    app.press("Esc j Enter")
        .shows(&native("docs/guide.md · rendered · gfm"))
        .shows("Read this first");
}

#[test]
fn control_characters_in_names_and_contents_become_pictures() {
    let mut app = project();
    // Windows allows no control character below the space in a name.
    let (name, shown) = if cfg!(windows) {
        ("a\x7fb", "a␡b")
    } else {
        ("a\x1b[2J\nb", "a␛[2J␊b")
    };
    app.save(name, "02 15:29:00", "bell\x07 and\r\nreturn\r\n");
    app.shows(shown).shows("1 bell␇ and ").lacks("␍");
}

/// More files than there are rows, from `00.txt`, the newest, on.
fn long_list() -> Driver {
    let mut app = Driver::new();
    for number in 0..40 {
        let time = format!("02 14:{:02}:00", 59 - number);
        app.save(&format!("{number:02}.txt"), &time, "text");
    }
    app.press("3").shows("Today · 40 files").lacks("scanning");
    app
}

#[test]
fn new_work_stays_in_view_when_the_selection_has_moved_but_the_list_has_not() {
    let mut app = long_list();
    app.press("j").save("new.txt", "02 15:30:00", "a");
    assert!(app.shows("41 files").text().contains("new.txt"));
    app.save("03.txt", "02 15:30:01", "b").shows("15:30:01");
    assert!(app.text().contains("03.txt") && !app.text().contains("new change"));
    assert_eq!(app.copy("y"), "01.txt");
}

#[test]
fn a_list_that_is_scrolled_away_from_new_work_says_so_until_that_was_in_view() {
    let mut app = long_list();
    assert!(!app.press("G").text().contains("new change"));
    app.save("new.txt", "02 15:30:00", "a")
        .shows("↑ 1 new change above");
    app.save("37.txt", "02 15:30:01", "b")
        .shows("↑ 2 new changes above");
    snapshot("today_news", app.with_colors());
    assert_eq!(app.copy("y"), "39.txt");
    assert!(app.press("g").text().contains("37.txt"));
    assert!(!app.press("G").text().contains("new change"));
}

#[test]
fn new_work_that_a_selection_in_the_last_row_keeps_out_of_view_is_announced() {
    let mut app = long_list();
    app.press("j j j j j j j j j");
    assert!(app.text().contains("00.txt") && !app.text().contains("10.txt"));
    app.save("new.txt", "02 15:30:00", "a")
        .shows("↑ 1 new change above");
}
