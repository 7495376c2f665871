//! Logs, strings and prompts that are pasted into Colors.

use crate::app::cli::tests::{Driver, snapshot};
use crate::app::view::encoder::Depth;

#[test]
fn a_pasted_string_has_its_sequences_beside_it_and_the_two_move_together() {
    let mut app = Driver::new();
    app.paste(r"\e[1mone\e[0m\nplain\n\e[4;38;5;45mtwo\e[34m three \e[3");
    snapshot("text_string", app.text());
    app.press("j j")
        .shows("▸ two three")
        .press("K")
        .shows("▸ plain")
        .shows(r"▸ \e[0m");
    app.click("three")
        .shows(r"▸ \e[34m")
        .press("n")
        .shows(r"▸ \e[3 ");
    assert_eq!(app.copy("y"), "one\nplain\ntwo three ");
    assert_eq!(app.click("two").copy("Enter y"), r"\e[4;38;5;45m");
}

#[test]
fn a_long_coloured_line_scrolls_to_its_end_and_back() {
    let mut app = Driver::new();
    app.paste(&format!(r"\e[1mfirst\e[0m {} last", "word ".repeat(12)));
    app.shows("first")
        .shows("›")
        .shows("too wide")
        .lacks("last");
    app.press("l l l l l l")
        .shows("last")
        .shows("‹")
        .lacks("›")
        .lacks("first");
    app.press("j").shows("first");
}

#[test]
fn a_pasted_prompt_is_shown_and_repaired() {
    let mut app = Driver::new();
    snapshot("text_prompt", app.paste(r"PS1='\e[32m\u@\h \w\$ '").text());
    assert_eq!(app.copy("y"), r"PS1='\[\e[32m\]\u@\h \w\$ \[\e[0m\]'");
}

#[test]
fn a_log_has_the_whole_width_and_is_searched_and_wrapped() {
    let mut app = Driver::new();
    let long = format!("{} needle", "word ".repeat(30));
    app.paste(&format!(
        "\x1b[1mC:\\w \\e[1m\x1b[m\n{}{long}\nlast Needle",
        "line\n".repeat(50)
    ));
    app.shows(r"C:\w \e[1m")
        .shows("read as a log")
        .lacks("2 sequences");
    app.press("/")
        .type_in("needle")
        .press("Enter")
        .shows("needle")
        .shows("‹");
    app.press("n")
        .shows("▸ last Needle")
        .press("N W")
        .lacks("‹")
        .shows("needle");
    snapshot("text_log_wrapped", app.with_styles(Depth::None));
    app.press("s")
        .shows("2 sequences")
        .press("r")
        .shows("read as a string")
        .shows("3 sequences");
}

#[test]
fn selecting_a_problem_shows_the_log_in_the_scheme_at_fault() {
    let mut app = Driver::new();
    app.paste("\x1b[33mnote\x1b[m\nparse \x1b[90mskipped\x1b[m");
    assert!(!app.text().contains("cannot be read"));
    app.press("n")
        .shows("▸ parse")
        .shows(" solarized-dark ─")
        .shows("Readable in all");
    snapshot("text_log_problem", app.text());
    app.press("n").shows("▸ note").lacks(" solarized-dark ─");
    snapshot("text_problem_list", app.press("!").text());

    let own = app.press("Esc Esc").lacks("Problem 2 of 2").with_colors();
    assert_ne!(
        app.press("! Enter")
            .shows(" solarized-dark ─")
            .with_colors(),
        own
    );
    assert_eq!(app.press("Esc k").with_colors(), own);
    app.press("Esc").shows("256 colours");
}

#[test]
fn a_prompt_is_repaired_in_place_and_that_is_undone() {
    let mut app = Driver::new();
    app.paste(r"PS1='\e[32m\w\$ '").press("! =");
    app.shows("The shell measures this prompt correctly");
    assert_eq!(app.copy("y"), r"PS1='\[\e[32m\]\w\$ \[\e[0m\]'");
    app.press("u")
        .shows("2 problems")
        .press("=")
        .shows("No problems");
}

#[test]
fn the_tab_is_there_only_while_a_text_is_open() {
    let mut app = Driver::new();
    app.lacks("5 Text").press("5").shows("No text is open");
    app.press("Shift-Tab").shows("the sample").press("1");
    app.paste("one\ntwo")
        .shows("5 Text")
        .shows("read as plain text");
    app.press("Tab")
        .shows("256 colours")
        .press("F5")
        .shows("▸ one");
    app.press("1").click("Text").shows("▸ one");
}

#[test]
fn the_list_of_a_long_log_follows_the_cursor_to_any_of_its_sequences() {
    let log: String = (0..6000)
        .map(|n| format!("\x1b[38;5;{}mline {n}\x1b[m\n", n % 256))
        .collect();
    let mut app = Driver::new();
    app.paste(&log).press("s").shows("12000 sequences");
    app.press("G").shows("▸ line 5999").shows(r"▸ \e[38;5;111m");
    app.press("/")
        .type_in("line 3000")
        .press("Enter")
        .shows(r"▸ \e[38;5;184m");
    app.press("j j")
        .shows("▸ line 3001")
        .shows(r"▸ \e[38;5;185m");
    assert_eq!(app.copy("Enter y"), r"\e[38;5;185m");
}
