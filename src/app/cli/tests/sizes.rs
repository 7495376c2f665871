//! Every view and overlay, in windows of every size.

use ratatui::style::Modifier;
use regex::Regex;

use super::Driver;

/// The keys that lead to a state, the name of its pane, and what shows where the keys go: the
/// selection, the first line of a text, or the title of a dialog.
const STATES: [(&str, &str, &str); 33] = [
    ("1", "Colors", "208"),
    ("1 v", "Colors", "▸"),
    ("1 v v G", "Colors", "▸"),
    ("1 v v t V", "Colors", "▸"),
    ("1 /", "Colors", "/ "),
    ("1 Y", "Colors", "▸ "),
    ("1 ?", "Colors", "Keys"),
    ("2", "Args", "Command"),
    ("2 Enter", "Args", "Manual"),
    ("2 Ctrl-U t a r Space -", "Args", "Command"),
    ("2 s x", "Args", "Spec"),
    ("2 v", "Args", "Test line"),
    ("2 v s", "Args", "Help text"),
    ("2 v n n n n n n n n v", "Args", "Command"),
    ("3", "Today", "▸ 10:00:00"),
    ("3 v /", "Today", "▸ 10:00:00"),
    ("3 Down Enter", "Today", "// 日本語"),
    ("4", "Markdown", "A sample"),
    ("4 v", "Markdown", "<h1"),
    ("4 v v", "Markdown", "A sample"),
    ("4 v v v", "Markdown", "h1"),
    ("4 v v v v", "Markdown", "h1"),
    ("4 i Ctrl-G a Tab b", "Markdown", "A sample"),
    ("4 i", "Markdown", "# A sample"),
    ("4 o", "Markdown", "▸ "),
    ("4 O", "Markdown", "▸ flavour"),
    ("4 / a", "Markdown", "/ a"),
    ("4 i x Ctrl-C", "Markdown", "▸ s Save"),
    ("5", "Text", "▸ faint"),
    ("5 s W t", "Text", "▸"),
    ("5 n", "Text", "▸ faint"),
    ("5 !", "Text", "▸ line 1"),
    ("5 / a", "Text", "/ a"),
];

/// The label of the tab that is marked as the active one.
fn active_tab(app: &Driver) -> String {
    let frame = app.frame();
    let top_row = (0..frame.area.width).map(|x| &frame[(x, 0)]);
    let marked = top_row.filter(|cell| cell.modifier.contains(Modifier::REVERSED));
    marked.map(|cell| cell.symbol()).collect()
}

fn in_state(keys: &str) -> Driver {
    let mut app = Driver::new();
    app.save("日本語.rs", "02 09:00:00", "// 日本語\n")
        .save("b.txt", "02 10:00:00", "b");
    app.paste("\x1b[30mfaint\x1b[m")
        .press("3")
        .shows("2 files")
        .press(keys);
    app
}

#[test]
fn each_footer_shows_how_to_change_the_pane_to_get_help_and_to_leave() {
    let ways_out =
        Regex::new(r"(\? help|F6 help|Esc close)  \S+ pane  \S+ (quit|close)\n$").unwrap();
    for (keys, ..) in STATES {
        // A key without a meaning clears a notice.
        let frame = in_state(keys).press("F9").text();
        assert!(ways_out.is_match(&frame), "after {keys}:\n{frame}");
    }
}

#[test]
fn the_pane_and_the_selection_show_wherever_they_fit_and_no_size_panics() {
    for (keys, name, selection) in STATES {
        let mut app = in_state(keys);
        for width in (1..=12).chain([23, 47, 60, 76, 111, 300]) {
            for height in (1..=9).chain([12, 17, 29, 100]) {
                let frame = app.resize(width, height).text();
                let place = format!("after {keys} at {width}x{height}:\n{frame}");
                if width >= 23 && height >= 5 {
                    let label = if width >= 58 { name } else { &keys[..1] };
                    assert!(active_tab(&app).contains(label), "no tab {label} {place}");
                }
                if width >= 23 && height >= 9 {
                    let (_, below_tabs) = frame.split_once('\n').unwrap();
                    assert!(below_tabs.contains(selection), "no {selection} {place}");
                }
            }
        }
    }
}
