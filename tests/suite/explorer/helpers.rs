//! The editor and the browser get argument lists, so a name stays a name.

use crate::support::{Sandbox, Terminal, eventually, get};

const NAME: &str = "-x; rm y $(z).md";
const RECORDER: &str = "sh ../record.sh --own 'two words'";

/// A sandbox with a helper that writes its arguments to `../got`, one a line.
fn with_recorder(document: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(
        "../record.sh",
        r#"printf '%s\n' "$@" > ../new; mv ../new ../got"#,
    );
    sandbox.write(NAME, document);
    sandbox
}

fn recorded(sandbox: &Sandbox) -> Vec<String> {
    eventually("the helper has run", || sandbox.path("../got").exists());
    let got = sandbox.read("../got");
    std::fs::remove_file(sandbox.path("../got")).unwrap();
    got.lines().map(str::to_owned).collect()
}

#[test]
fn the_editor_gets_its_own_arguments_the_line_and_the_name() {
    let sandbox = with_recorder("\n\nthird line");
    let path = dunce::canonicalize(sandbox.path(NAME))
        .unwrap()
        .display()
        .to_string();
    let mut terminal = Terminal::start(
        sandbox
            .aequo(".")
            .env("VISUAL", RECORDER)
            .env("EDITOR", "no"),
    );
    terminal.shows("third line").send("e");
    assert_eq!(recorded(&sandbox), ["--own", "two words", &path]);
    terminal.until("the return", |t| {
        String::from_utf8_lossy(&t.output).matches("?1049h").count() == 2
    });
    terminal
        .send("\r")
        .shows("rendered")
        .shows("third line")
        .send("e");
    assert_eq!(recorded(&sandbox), ["--own", "two words", "+3", &path]);
}

#[test]
fn the_editor_has_the_terminal_and_the_keys_to_itself() {
    let sandbox = Sandbox::new();
    let editor = r#"sh -c 'echo editing; read -r line; echo "$line" > "$2"' editor"#;
    let mut terminal = Terminal::start(
        sandbox
            .write("a.md", "old")
            .aequo("a.md")
            .env("EDITOR", editor),
    );
    assert!(
        terminal
            .shows("old")
            .send("e")
            .shows("editing")
            .is_restored()
    );
    terminal
        .send("quite new\n")
        .shows("quite new")
        .shows("1 change");
    assert_eq!(terminal.send("q").exit_code(), 0);
}

#[test]
fn an_editor_that_is_not_there_is_named() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(
        sandbox
            .write("a.md", "old")
            .aequo("a.md")
            .env("EDITOR", "no-such"),
    );
    terminal
        .shows("old")
        .send("e")
        .shows("cannot run no-such: no such file or directory; set $EDITOR");
}

#[test]
fn the_browser_gets_a_link_or_the_page_as_one_argument() {
    let sandbox = with_recorder("[link](https://example.com/?a=$(b);c)");
    let mut terminal = Terminal::start(sandbox.aequo("--").arg(NAME).env("BROWSER", RECORDER));
    terminal.shows("│ link").send("]\r");
    assert_eq!(recorded(&sandbox)[2..], ["https://example.com/?a=$(b);c"]);
    terminal.send("w");
    let page = get(&recorded(&sandbox)[2]).body;
    assert!(page.starts_with("<!DOCTYPE html>") && page.contains(">link</a>"));
}

#[test]
fn an_editor_may_be_named_with_a_tilde_and_the_right_variable_is_blamed() {
    let sandbox = with_recorder("text");
    let start = |editor| Terminal::start(sandbox.aequo("--").arg(NAME).env("VISUAL", editor));
    let mut terminal = start("sh ~/record.sh");
    terminal.shows("│ text").send("e");
    assert!(recorded(&sandbox)[1].ends_with(NAME));
    start("~/none")
        .shows("│ text")
        .send("e")
        .shows("cannot run ~/none")
        .shows("set $VISUAL");
}

#[test]
fn the_first_browser_of_a_list_that_works_gets_the_link_in_place_of_its_placeholder() {
    let sandbox = with_recorder("[link](https://example.com/$(b))");
    let browsers = "no-such:false:sh ../record.sh --url=%s last";
    let mut terminal = Terminal::start(sandbox.aequo("--").arg(NAME).env("BROWSER", browsers));
    terminal.shows("│ link").send("]\r");
    assert_eq!(
        recorded(&sandbox),
        ["--url=https://example.com/$(b)", "last"]
    );
}

#[test]
fn inside_gnu_screen_osc_52_is_wrapped() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.aequo("color red --notation sgr --copy --clipboard osc52");
    let mut terminal = Terminal::start(command.env("STY", "1.pts-0"));
    assert!(
        terminal
            .shows("Sent")
            .has_written("\x1bP\x1b]52;c;MzE=\x07\x1b\\")
    );
}
