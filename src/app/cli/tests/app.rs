use super::driver::Request;
use super::{Driver, snapshot};
use crate::app::config::Config;
use crate::app::terminal::clipboard::{NotCopied, Obstacle, Receipt, Route};
use crate::app::tui::app::{Event, Purpose};

#[test]
fn tab_digits_function_keys_and_clicks_switch_panes() {
    let mut app = Driver::new();
    app.press("Tab")
        .shows("Command line")
        .press("Shift-Tab Shift-Tab")
        .shows("the sample");
    app.press("1")
        .shows("256 colours")
        .press("F3")
        .shows("Today · 0 files");
    app.click("Args").shows("Command line");
}

#[test]
fn in_a_field_every_printable_key_is_text_and_the_global_keys_still_work() {
    let mut app = Driver::new();
    app.press("2 Ctrl-U").type_in("q1?y").shows("q1?y");
    assert_eq!(app.requests, []);
    app.press("F1").shows("256 colours").press("F2 Ctrl-C");
    assert_eq!(app.requests, [Request::Quit]);
}

#[test]
fn the_help_lists_the_keys_of_the_pane_first() {
    let mut app = Driver::new();
    snapshot("help_80x24", app.press("?").text());
    snapshot("help_120x36", app.resize(120, 36).press("2 ?").text());
    app.press("q").lacks("Keys");
    assert_eq!(app.requests, []);
}

#[test]
fn the_help_is_searched_and_runs_what_is_chosen() {
    let mut app = Driver::new();
    snapshot("help_search", app.press("?").type_in("notation").text());
    assert_eq!(
        app.copy("Ctrl-U n e x t Space n o t Enter y"),
        r"\033[38;5;208m"
    );
    app.press("? /")
        .type_in("markdown")
        .press("Enter")
        .shows("the sample");
    app.press("?")
        .type_in("outline")
        .press("Enter")
        .shows("Outline")
        .lacks("Keys");
}

#[test]
fn a_word_typed_into_the_help_of_an_editor_never_reaches_the_document() {
    let mut app = Driver::new();
    app.press("4 i F6").type_in("quit");
    app.shows("/ quit").press("Esc").lacks("unsaved");
}

#[test]
fn every_key_is_explained_in_full_in_a_small_window() {
    for section in crate::app::config::keys::Keymap::default().sections() {
        for row in section.rows {
            assert!(
                row.help.chars().count() <= 59 && row.keys.join(" ").chars().count() <= 14,
                "{}",
                row.help
            );
        }
    }
}

#[test]
fn help_and_footer_show_the_keys_in_force() {
    let config = Config::parse("[keys]\ncopy = 'Ctrl-Y'\nquit = 'y'", "c".as_ref()).unwrap();
    let mut app = Driver::with(|launch| launch.config = config);
    app.shows("Ctrl-Y copy")
        .resize(80, 60)
        .press("?")
        .shows("Ctrl-Y         Copy");
    assert_eq!(app.copy("Esc Ctrl-Y"), r"\e[38;5;208m");
    assert_eq!(app.press("q y").requests, [Request::Quit]);
}

#[test]
fn the_status_line_tells_the_way_of_a_copy_and_a_failure_shows_the_text() {
    let copied = |route| {
        Event::Copied(Receipt {
            text: r"\e[1m".into(),
            route,
        })
    };
    let mut app = Driver::new();
    app.send(copied(Ok(Route::Terminal)))
        .shows(r"Sent \e[1m to the terminal (OSC 52)");
    app.send(copied(Ok(Route::System)))
        .shows(r"Copied \e[1m to the system clipboard");
    snapshot(
        "not_copied",
        app.send(copied(Err(NotCopied(vec![Obstacle::NoDisplay]))))
            .text(),
    );
}

#[test]
fn with_pick_enter_ends_with_the_selection() {
    let mut app = Driver::with(|launch| launch.purpose = Purpose::Pick);
    app.shows("Enter pick").press("n Right Enter");
    assert_eq!(app.requests, [Request::Pick(r"\033[38;5;209m".into())]);
}

#[test]
fn in_a_small_window_the_panels_stack() {
    let mut app = Driver::new();
    app.save("notes.txt", "02 09:00:00", "one\n")
        .resize(44, 18)
        .press("3")
        .shows("one");
    let frames = ["1", "2", "3", "4"].map(|pane| app.press(pane).text());
    snapshot("small_44x18", frames.join("\n"));
}

#[test]
fn the_help_matches_words_and_finds_what_the_menus_and_the_other_panes_offer() {
    let mut app = Driver::new();
    app.press("3 ?")
        .type_in("report")
        .shows("Copy a report of the day");
    assert!(!app.text().contains("white space"));
    app.press("Enter").shows("A report needs a git repository");
    snapshot("help_other_pane", app.press("?").type_in("rgb").text());
    app.press("Enter").shows("hue across");
    assert_eq!(
        app.press("?").type_in("copy tmux").copy("Enter"),
        "#[fg=colour208]"
    );
    app.press("?")
        .type_in("split view")
        .press("Enter")
        .shows(" 1 # A sample");
}

#[test]
fn the_help_starts_with_the_keys_of_the_view_at_hand() {
    let mut app = Driver::new();
    app.save("a.txt", "02 09:00:00", "a");
    let first_heading = |app: &mut Driver| app.press("?").text().lines().nth(3).unwrap().to_owned();
    assert!(first_heading(app.press("3").shows("1 file")).contains("Today  "));
    assert!(first_heading(app.press("Esc Enter")).contains("Today's diff"));
    assert!(first_heading(app.press("2 Enter")).contains("In a manual"));
    assert!(!app.press("1 ?").text().contains("log"));
    let in_editor = app.press("Esc 4").shows("sample").press("i x F6").text();
    assert!(in_editor.lines().nth(3).unwrap().contains("In the editor"));
    app.shows("In a text field")
        .type_in("undo")
        .press("Enter")
        .lacks("[unsaved]");
    app.press("Esc 1 ?");
    snapshot(
        "help_text",
        app.press("Esc").paste("a\nb").press("?").text(),
    );
}

#[test]
fn esc_and_b_lead_back_from_a_document_that_today_has_opened() {
    let mut app = Driver::new();
    app.save("README.md", "01 09:00:00", "# Old")
        .save("new.md", "02 09:00:00", "# New [a](#new)");
    app.press("4").shows("Old").press("3").shows("1 file");
    app.press("Enter")
        .shows("Esc to Today")
        .press("Esc")
        .shows("Today · 1 file");
    app.press("Enter ] Enter b")
        .shows("new.md · rendered")
        .press("b")
        .shows("Today · 1 file");
    app.press("4 Esc")
        .shows("new.md · rendered")
        .lacks("Esc to Today");
}
