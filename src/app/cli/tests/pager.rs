//! The pager's keys, which do the same in every text that scrolls.

use regex::Regex;

use super::{Driver, Request, snapshot};
use crate::app::terminal::input::Gesture;

/// Lines from `n001` on. Each twentieth has a word to find.
fn lines(count: usize) -> Vec<String> {
    let line = |n: usize| {
        format!(
            "n{n:03}{}",
            if n.is_multiple_of(20) {
                " a[0] needle"
            } else {
                ""
            }
        )
    };
    (1..=count).map(line).collect()
}

/// Opens the diff of two texts in the whole window.
fn show_diff(app: &mut Driver, old: &str, new: &str) {
    app.press("3").save_change("a.txt", old, new).press("Enter");
}

/// The same hundred lines as a log, a source file, a diff and a document.
fn each_view() -> [(&'static str, Driver); 4] {
    let text = lines(100).join("\n") + "\n";
    let [mut log, mut file, mut diff, mut document] = [(); 4].map(|()| Driver::new());
    log.paste(&format!("\x1b[m{text}"));
    file.save("a.txt", "02 09:00:00", &text)
        .press("3")
        .shows("n001")
        .press("Enter");
    show_diff(&mut diff, "old\n", &text);
    document
        .save("README.md", "02 09:00:00", format!("```\n{text}```\n"))
        .press("4")
        .shows("n001");
    [
        ("log", log),
        ("file", file),
        ("diff", diff),
        ("document", document),
    ]
}

/// The number of the first line in view.
fn top(app: &Driver) -> usize {
    let numbered = Regex::new(r" n(\d{3})").unwrap();
    numbered.captures(&app.text()).unwrap()[1].parse().unwrap()
}

#[test]
fn space_and_the_control_keys_move_the_text_by_pages() {
    for (view, mut app) in each_view() {
        let first = top(app.press("Space"));
        assert!((19..=20).contains(&first), "{view}: {first}");
        let tops = ["Ctrl-F", "Ctrl-B", "Ctrl-D", "Ctrl-U"].map(|key| top(app.press(key)) - first);
        assert_eq!(tops, [19, 0, 10, 0], "{view}");
    }
}

#[test]
fn a_search_runs_as_it_is_typed_and_counts_its_matches() {
    for (view, mut app) in each_view() {
        app.press("Space Space /")
            .type_in("need")
            .shows("2 of 5")
            .shows("n040");
        assert_eq!(top(app.press("Esc").lacks("2 of 5")) / 2, 19, "{view}");
        app.press("g /")
            .type_in("a[0]")
            .press("Enter")
            .shows("1 of 5");
        app.press("N")
            .shows("5 of 5")
            .shows("n100")
            .press("n n")
            .shows("2 of 5");
        app.press("/")
            .type_in("n0[7-9]0$")
            .shows("1 of 2")
            .shows("n070");
        app.type_in("x").shows("no match").press("Ctrl-U");
        app.type_in(r"(\w{999}){999}")
            .press("Enter")
            .shows("too large");
        app.press("Esc").lacks("too large");
        assert_eq!(app.requests, [], "{view}");
    }
}

#[test]
fn lines_are_selected_with_shift_with_any_move_or_with_the_mouse() {
    let expected = |range: std::ops::RangeInclusive<usize>| {
        lines(100)[range.start() - 1..*range.end()].join("\n") + "\n"
    };
    for (view, mut app) in each_view() {
        app.press("/").type_in("n004").press("Enter");
        assert_eq!(
            app.copy("Shift-Down Shift-Down y"),
            expected(4..=6),
            "{view}"
        );
        app.press("/")
            .type_in("n099")
            .press("Enter Ctrl-V k k")
            .shows("3 lines selected");
        assert_eq!(app.copy("y"), expected(97..=99), "{view}");
        app.press("Esc g")
            .click("n007")
            .point_at("n003", Gesture::Drag);
        assert_eq!(app.copy("y"), expected(3..=7), "{view}");
        // A plain move ends the selection, and the next one starts at the cursor.
        app.click("n002").point_at("n003", Gesture::Drag);
        assert_eq!(app.copy("j j Shift-Up y"), expected(4..=5), "{view}");
    }
}

#[test]
fn esc_ends_a_selection_then_a_search_and_then_leaves_the_view() {
    let [(_, mut log), _, (_, mut diff), _] = each_view();
    for (app, behind) in [(&mut log, "256 colours"), (&mut diff, "Today · 1 file")] {
        app.press("/")
            .type_in("needle")
            .press("Enter Shift-Down")
            .shows("2 lines selected");
        app.press("Esc").lacks("selected").shows("1 of 5");
        app.press("Esc").lacks("1 of 5").lacks(behind);
        app.press("Esc").shows(behind);
    }
}

#[test]
fn q_closes_a_view_that_lies_over_a_pane_and_otherwise_quits() {
    let [_, _, (_, mut app), _] = each_view();
    app.shows("q close").press("q").shows("Today · 1 file");
    app.press("2 Enter")
        .shows("Manual of")
        .press("q")
        .lacks("Manual of");
    assert_eq!(app.requests, []);
    assert_eq!(app.press("q").requests, [Request::Quit]);
}

#[test]
fn a_manual_is_searched_and_stepped_through_by_its_sections() {
    let mut app = Driver::new();
    app.resize(80, 12)
        .press("2 Ctrl-U")
        .type_in("pack -v")
        .press("Esc Enter g }");
    assert!(
        app.text().lines().nth(2).unwrap().contains("SYNOPSIS"),
        "{}",
        app.text()
    );
    snapshot(
        "args_manual_search",
        app.resize(80, 24).press("/").type_in("file").text(),
    );
}

#[test]
fn braces_go_to_the_headings_and_past_the_last_to_the_paragraphs() {
    let filler = "Words.\n\n".repeat(20);
    let mut app = Driver::new();
    app.save(
        "README.md",
        "02 09:00:00",
        format!("# One\n\n{filler}### Two\n\nFirst.\n\n{filler}"),
    );
    let top_row = |app: &mut Driver| app.text().lines().nth(2).unwrap().to_owned();
    assert!(top_row(app.press("4").shows("One").press("}")).contains("### Two"));
    assert!(top_row(app.press("}")).contains("First."));
    assert!(top_row(app.press("{ {")).contains("One"));
}

#[test]
fn a_diff_side_by_side_is_searched_in_both_columns_and_copied_with_its_tabs() {
    let mut app = Driver::new();
    show_diff(
        app.resize(130, 20),
        "all: word\n\tgone word\n",
        "all: word\n\tcome word\n",
    );
    app.press("/")
        .type_in("word")
        .press("Enter n")
        .shows("2 of 3");
    snapshot("today_diff_search", app.with_colors());
    assert_eq!(app.copy("Shift-Up y"), "all: word\n\tcome word\n");
}

#[test]
fn w_wraps_a_long_line_and_stacks_a_wide_table() {
    let wide = "x".repeat(50);
    let mut app = Driver::new();
    app.save(
        "README.md",
        "02 09:00:00",
        format!("|a|b|\n|-|-|\n|{wide}|{wide}end|\n"),
    );
    app.press("4")
        .shows("W wraps")
        .lacks("xend")
        .press("W")
        .shows("xend");
    app.press("1")
        .paste(&format!("\x1b[m{wide} {wide}end"))
        .lacks("xend");
    app.press("W").shows("xend").lacks("too wide");
}

#[test]
fn f_keeps_a_document_at_its_end_until_the_reader_moves_up() {
    let text = |last: &str| format!("{last} at the start\n\n{}{last}", "Words.\n\n".repeat(40));
    let mut app = Driver::new();
    app.save("README.md", "02 09:00:00", text("one"))
        .press("4 F")
        .shows("following");
    app.save("README.md", "02 09:01:00", text("two\n\nthree\n\nfour"))
        .shows("four");
    app.press("k").lacks("following");
}

#[test]
fn in_a_long_text_a_move_does_not_wait_for_the_search_and_the_next_match_does() {
    let mut app = Driver::new();
    app.paste(&format!(
        "{}needle\nneedle\n",
        "some words in a line\n".repeat(20_000)
    ));
    app.hold()
        .press("/")
        .type_in("needle")
        .press("Enter j")
        .shows("searching…");
    assert!(app.text().contains("line 2 of"));
    assert!(app.press("n").text().contains("line 2 of"));
    app.do_all_work().shows("2 of 2").shows("line 20002 of");
}

#[test]
fn e_opens_the_marked_line_or_the_file_that_it_names() {
    let mut app = Driver::new();
    app.save(
        "README.md",
        "02 09:00:00",
        "# Title\n\nWords.\n\nSee `a.rs:7`.\n",
    )
    .save("a.rs", "01 09:00:00", "");
    app.press("4")
        .shows("Words")
        .press("e /")
        .type_in("words")
        .press("Enter e /")
        .type_in("see")
        .press("Enter e");
    let expected = [("README.md", 1), ("README.md", 3), ("a.rs", 7)];
    assert_eq!(
        app.requests,
        expected.map(|(name, line)| Request::Edit(app.root.join(name), Some(line)))
    );
}
