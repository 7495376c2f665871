//! Selecting, finding and replacing, and the keys that know Markdown.

use super::reading::{paragraphs, reading};
use crate::app::cli::tests::{Driver, snapshot};
use crate::app::terminal::clipboard::{NotCopied, Obstacle, Receipt};
use crate::app::terminal::input::{Gesture, Input};
use crate::app::terminal::key::Key;
use crate::app::tui::app::Event;

fn editing(text: &str) -> Driver {
    let mut app = reading(text);
    app.press("i");
    app
}

fn saved(app: &mut Driver) -> String {
    app.press("Ctrl-S").read("README.md")
}

#[test]
fn shift_with_any_move_selects() {
    let cases = [
        ("Shift-Right", "w"),
        ("Shift-Left", "t"),
        ("Shift-Home", "t"),
        ("Shift-End", "wo 日本"),
        ("Shift-Up", "ne\nt"),
        ("Shift-Down", "wo 日本\ne"),
        ("Shift-PgDn", "wo 日本\ne"),
        ("Ctrl-Shift-Right Alt-Shift-F", "wo 日本"),
        ("Ctrl-Shift-Home", "one\nt"),
        ("Ctrl-Shift-End Shift-Left", "wo 日本\nen"),
    ];
    for (keys, selected) in cases {
        let mut app = editing("one\ntwo 日本\nend");
        app.press("Down Right").press(keys);
        assert_eq!(app.copy("Ctrl-C"), selected, "{keys}");
    }
}

#[test]
fn a_move_without_shift_ends_the_selection() {
    let mut app = editing("one\ntwo\nend");
    app.press("Shift-Down Ctrl-End 1 Ctrl-Home 2 Down");
    app.press("Shift-Right Shift-Right Left 3 Shift-Home Right 4");
    assert_eq!(saved(&mut app), "2one\nt34wo\nend1");
}

#[test]
fn a_drag_selects_and_typing_takes_the_place_of_the_selection() {
    let mut app = editing("one two\n\nthree four\n");
    app.click("two").point_at("four", Gesture::Drag);
    snapshot("markdown_selection", app.resize(80, 8).with_colors());
    assert_eq!(app.copy("Ctrl-C"), "two\n\nthree ");
    assert_eq!(saved(app.type_in("new-")), "one new-four\n");
    assert_eq!(saved(app.press("Ctrl-_")), "one two\n\nthree four\n");
}

#[test]
fn ctrl_c_quits_only_without_a_selection_and_esc_ends_that_first() {
    let mut app = editing("text");
    assert!(!app.press("Shift-End Ctrl-C Ctrl-C").has_ended());
    app.press("Esc").shows("Esc done");
    assert!(app.press("Ctrl-C").has_ended());
}

#[test]
fn what_is_cut_can_be_pasted_and_so_can_the_clipboard_of_another_program() {
    let mut app = editing("one two\n");
    app.press("Ctrl-X").shows("Nothing is selected");
    app.press("Ctrl-V").shows("Nothing to paste");
    app.press("Ctrl-Shift-Right Ctrl-X End Ctrl-V");
    assert_eq!(saved(&mut app), " twoone\n");
    app.clipboard = Some("- a\n- b".to_owned());
    assert_eq!(saved(app.press("Shift-Home Ctrl-V")), "- a\n- b\n");
    assert_eq!(saved(app.press("Ctrl-_")), " twoone\n");
}

#[test]
fn without_a_clipboard_a_cut_is_still_pasted() {
    let mut app = editing("one two\n");
    app.press("Ctrl-Shift-Right Ctrl-X");
    app.send(Event::Copied(Receipt {
        text: "one".to_owned(),
        route: Err(NotCopied(vec![Obstacle::TurnedOff])),
    }));
    app.clipboard = Some("older".to_owned());
    assert_eq!(saved(app.press("End Ctrl-V")), " twoone\n");
}

#[test]
fn tab_moves_all_selected_lines_in_one_step() {
    let mut app = editing("- a\n- b\n\n  c\n- d\n");
    app.press("Down Shift-Down Shift-Down Shift-Down Tab");
    assert_eq!(saved(&mut app), "- a\n  - b\n\n    c\n- d\n");
    assert_eq!(saved(app.press("Shift-Tab")), "- a\n- b\n\n  c\n- d\n");
    assert_eq!(saved(app.press("Ctrl-_ Ctrl-_")), "- a\n- b\n\n  c\n- d\n");
}

#[test]
fn the_finder_goes_round_and_leaves_the_cursor_at_the_match() {
    let mut app = editing(&format!("Cat\n\n{}cat [x] x\n", paragraphs(1..=50)));
    app.press("Down Ctrl-G").type_in("cat").shows("2 of 2");
    app.press("Down").shows("1 of 2");
    app.press("Up Enter").type_in("!");
    app.press("Ctrl-G Ctrl-G").shows("find: cat");
    app.press("Ctrl-U").type_in("[x]").shows("1 of 1");
    app.type_in("y").shows("no match");
    assert!(saved(app.press("Esc")).ends_with("\n!cat [x] x\n"));
}

#[test]
fn matches_are_replaced_one_by_one_or_all_in_one_step() {
    let text = "color, Color and COLOR.\n\nA discolored color.\n";
    let mut app = editing(text);
    app.press("Ctrl-G").type_in("color");
    app.press("Tab").type_in("hue").press("Enter Down");
    snapshot("markdown_replacing", app.resize(80, 8).with_colors());
    let one = "hue, Color and COLOR.\n\nA discolored color.\n";
    assert_eq!(saved(&mut app), one);
    app.press("Ctrl-R")
        .shows("Replaced 4 matches; Ctrl-_ undoes it");
    assert_eq!(saved(&mut app), "hue, Hue and HUE.\n\nA dishueed hue.\n");
    assert_eq!(saved(app.press("Ctrl-_")), one);
    assert_eq!(saved(app.press("Ctrl-_")), text);
}

#[test]
fn a_burst_of_keys_works_the_finder_and_continues_no_list() {
    let mut app = editing("- a");
    app.press("End").input(Input::InBurst(Key::ENTER));
    app.type_in("b").press("Ctrl-G a");
    app.input(Input::InBurst(Key::TAB)).type_in("aa");
    assert_eq!(saved(app.press("Ctrl-R")), "- aa\nb");
}

#[test]
fn a_list_and_a_table_are_written_with_enter_and_tab() {
    let mut app = editing("1. a");
    app.press("End Enter Tab b Enter Shift-Tab c Enter Enter");
    app.type_in("|x|y|").press("Enter").type_in("|-|-|");
    app.press("Tab").type_in("日本語").press("Tab z Shift-Tab");
    let list = "1. a\n   1. b\n2. c\n\n";
    let table = "| x      | y   |\n| ------ | --- |\n| 日本語 | z   |";
    assert_eq!(saved(&mut app), [list, table].concat());
}

#[test]
fn a_mark_that_is_typed_out_of_habit_is_not_doubled() {
    let text = "- [x] a\n- [ ] b\n  - c\n- - d\n\n1. e\n2. f\n\n> g\n> h\n\n```\n- i\nj";
    let mut app = editing("x");
    app.press("Delete");
    for line in text.lines() {
        // Below a nested item, the user has to go back out.
        if line == "- - d" {
            app.press("Shift-Tab");
        }
        app.type_in(line).press("Enter");
    }
    assert_eq!(saved(&mut app), format!("{text}\n"));
}

#[test]
fn after_a_search_the_editor_starts_at_the_match() {
    let line = "See [the kiln](kiln.md), and **then** let the kiln cool.";
    let text = format!("{}Intro\n{line}\n", paragraphs(1..=40));
    for view in ["", "v ", "v v ", "v v v ", "v v v v "] {
        let mut app = reading(&text);
        app.press(&format!("{view}/")).type_in("kiln co");
        app.press("Enter i").type_in("hot ");
        assert!(saved(&mut app).ends_with("the hot kiln cool.\n"), "{view}");
    }
}

#[test]
fn the_html_stays_beside_the_cursor_and_follows_each_key() {
    let code: String = (1..=60).map(|number| format!("code {number}\n")).collect();
    let comment = format!("<!--\n{}-->\n\n", "dropped\n".repeat(30));
    let mut app = reading(format!(
        "Top\n\n{comment}```\n{code}```\n\n{}",
        paragraphs(1..=40)
    ));
    app.press("v v v v i");
    for (sought, html) in [
        ("code 40", "*code 40"),
        ("Paragraph 9.", "<p>*Paragraph 9."),
    ] {
        app.press("Ctrl-G").type_in(sought).press("Enter *");
        let screen = app.text();
        let mut rows = screen.lines().filter_map(|row| row.split_once("││ "));
        let (_, beside) = rows
            .find(|(source, _)| source.contains('*') && source.contains(sought))
            .unwrap();
        assert!(beside.starts_with(html), "{screen}");
    }
}

#[test]
fn a_wide_table_stays_aligned_and_scrolls_with_the_cursor() {
    let table = "|key|what it does|since|\n|-|-|-|\n|`v`|Shows the next view, 日本語 too|0.1|\n";
    let mut app = editing(table);
    app.press("Tab Tab Tab").shows("Tab next cell");
    snapshot("markdown_editing_a_table", app.resize(80, 8).text());
    app.click("0.1").type_in("v");
    assert!(saved(&mut app).contains("too | v0.1 "));
    app.press("Home").shows("3 | `v` | Shows");
}
