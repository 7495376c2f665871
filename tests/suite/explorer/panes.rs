//! A user's way through the panes, on terminals of each kind.

use crate::support::{Sandbox, Terminal};

#[test]
fn a_new_user_copies_a_colour_parses_a_line_and_reads_a_file_that_has_just_arrived() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo(""));
    terminal
        .shows("208  dark_orange")
        .send("l\x1b[Bby")
        .shows("to the terminal (OSC 52)");
    assert_eq!(terminal.clipboard().unwrap(), r"\e[48;5;215m");

    terminal
        .send("\t\x15:v n: 'a b'")
        .shows("argv · 3 words")
        .shows("a␣b");

    terminal
        .send("\x1bOR")
        .shows("Nothing has changed here today");
    sandbox.write("new/notes.md", "# Fresh *news*");
    terminal
        .shows("Today · 1 file")
        .shows("Fresh news")
        .send("\r")
        .shows("notes.md · rendered");
    terminal
        .send("v")
        .shows(r#"<h1 id="fresh-news">Fresh <em>news</em></h1>"#);
    assert_eq!(terminal.send("q").exit_code(), 0);
}

#[test]
fn the_path_chooses_the_pane() {
    let sandbox = Sandbox::new();
    sandbox.write("docs/a.md", "# From a file");
    Terminal::start(&sandbox.aequo("docs")).shows("Today · 1 file");
    Terminal::start(&sandbox.aequo("docs/a.md")).shows("From a file");
    Terminal::start(&sandbox.aequo("docs --pane args")).shows("Command line");
    let piped = "echo '# From a pipe' | aequo-tui -";
    let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", piped]));
    assert_eq!(terminal.shows("From a pipe").send("q").exit_code(), 0);
}

#[test]
fn a_missing_path_or_terminal_is_one_message_and_exit_2() {
    let sandbox = Sandbox::new();
    sandbox.run("").failed(
        2,
        "needs a terminal; for scripts there are the subcommands color,",
    );
    let mut terminal = Terminal::start(&sandbox.aequo("nowhere"));
    assert_eq!(terminal.exit_code(), 2);
    assert_eq!(
        terminal.text().trim(),
        "aequo-tui: nowhere: cannot read it: no such file or directory"
    );
}

#[test]
fn pick_prints_the_choice_into_a_pipe_and_leaving_exits_1() {
    let sandbox = Sandbox::new();
    let script = r#"c=$(aequo-tui --pick); printf '%s gave <%s>' $? "$c""#;
    let start = || Terminal::start(sandbox.command("sh").args(["-c", script]));
    start()
        .shows("Enter pick")
        .send("\r")
        .shows(r"0 gave <\e[38;5;208m>");
    start().shows("Enter pick").send("q").shows("1 gave <>");
}

#[test]
fn a_copy_just_before_quitting_still_arrives() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo("--notation ps1"));
    assert_eq!(terminal.shows("? help").send("yq").exit_code(), 0);
    assert_eq!(terminal.clipboard().unwrap(), r"\[\e[38;5;208m\]");
}

#[test]
#[cfg(not(target_os = "macos"))]
fn without_a_display_a_copy_goes_to_the_terminal() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.aequo("").env("SSH_TTY", ""));
    terminal.shows("? help").send("y").shows("OSC 52");
    assert_eq!(terminal.clipboard().unwrap(), r"\e[38;5;208m");
}

#[test]
// A Mac always has its clipboard.
#[cfg(not(target_os = "macos"))]
fn without_a_way_to_the_clipboard_it_says_why_and_shows_the_text() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo("--clipboard system"));
    terminal
        .shows("? help")
        .send("y")
        .shows("there is no display")
        .shows(r"│ \e[38;5;208m");
    assert_eq!(terminal.clipboard(), None);
}

#[test]
fn the_screen_falls_back_to_what_the_terminal_shows_and_the_copy_does_not() {
    let sandbox = Sandbox::new();
    let depths = [
        (("COLORTERM", "truecolor"), [true, true, true]),
        (("TERM", "xterm-256color"), [false, true, true]),
        (("TERM", "xterm"), [false, false, true]),
        (("NO_COLOR", "1"), [false, false, false]),
    ];
    let codes = ["8;2;", "8;5;", r"\[[0-9;]*(3[0-8]|4[0-8]|9[0-7])[0-9;]*m"];
    let codes = codes.map(|code| regex::Regex::new(&format!(r"\x1b(\[[0-9;]*)?{code}")).unwrap());
    for ((name, value), expected) in depths {
        let mut terminal = Terminal::start(sandbox.aequo("").env(name, value));
        terminal
            .shows("? help")
            .paste("#fa940d")
            .send("\ry")
            .shows("OSC 52");
        assert_eq!(terminal.clipboard().unwrap(), r"\e[38;2;250;148;13m");
        let output = String::from_utf8_lossy(&terminal.output);
        assert_eq!(
            codes.each_ref().map(|code| code.is_match(&output)),
            expected,
            "{name}={value}"
        );
        assert!(
            terminal.parser.screen().cell(0, 10).unwrap().inverse(),
            "{name}={value}"
        );
    }
}

#[test]
fn control_characters_of_files_never_reach_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a\x1b]0;name\x07.md",
        "# \x1b]0;text\x07 &#27;]0;entity&#7; \u{9d}0;c1\u{9c} end",
    );
    let mut terminal = Terminal::start(&sandbox.aequo("."));
    terminal.shows("␛]0;text␇").send("\r").shows("rendered");
    for view in ["HTML ·", " 1 # ", "tree ·"] {
        terminal.send("v").shows(view);
    }
    assert!(
        !["\x1b]0", "\x1b]2", "\x1b]5", "\x07", "\u{9d}"]
            .iter()
            .any(|command| terminal.has_written(command))
    );
}

#[test]
fn it_starts_in_one_cell_and_follows_the_window() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::spawn(&sandbox.aequo(""), 1, 1);
    terminal
        .until("a frame", |terminal| terminal.has_written("\x1b[2J"))
        .send("234?");
    terminal
        .resize(120, 40)
        .shows("Jump to a heading")
        .send("q1")
        .shows(" 230 ");
    terminal.resize(40, 10).shows(" 1   2   3   4");
    assert_eq!(terminal.send("q").exit_code(), 0);
}

#[test]
fn the_mouse_switches_panes_unless_it_is_turned_off() {
    let sandbox = Sandbox::new();
    Terminal::start(&sandbox.aequo(""))
        .shows("? help")
        .send("\x1b[<0;23;1M")
        .shows("Command line");
    let mut terminal = Terminal::start(&sandbox.aequo("--no-mouse"));
    let mode = terminal
        .shows("? help")
        .parser
        .screen()
        .mouse_protocol_mode();
    assert_eq!(mode, vt100::MouseProtocolMode::None);
}

#[test]
fn a_pasted_line_of_100_kb_is_parsed_and_can_be_typed_on() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo("--pane args"));
    terminal
        .shows("? help")
        .send("\x15")
        .paste(&"'a b' $x ".repeat(11_200));
    terminal
        .send("end")
        .shows("argv · 22401 words")
        .shows("$x end");
}

#[test]
fn the_config_file_sets_the_start_and_flags_win() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "../.config/aequo-tui/config.toml",
        "pane = 'args'\nnotation = 'tmux'\n[keys]\nquit = 'x'",
    );
    let mut terminal = Terminal::start(&sandbox.aequo(""));
    assert_eq!(terminal.shows("Command line").send("q1yx").exit_code(), 0);
    assert_eq!(terminal.clipboard().unwrap(), "#[fg=colour208]");
    Terminal::start(&sandbox.aequo("--pane colors --notation sgr")).shows("▸ 38;5;208");
}

#[test]
#[cfg(unix)]
fn the_documents_are_checked_again_after_each_build_and_each_save() {
    let sandbox = Sandbox::new();
    let build = |option: &str| {
        let help = format!("Usage: foo [OPTIONS]\\n\\nOptions:\\n  {option}  Use colours\\n");
        sandbox.write("staged", format!("#!/bin/sh\nprintf '{help}'"));
        sandbox
            .sh("chmod +x staged; mkdir -p target; mv staged target/foo")
            .succeeded();
    };
    sandbox.write("README.md", "```sh\nfoo --color\n```\n");
    let mut terminal = Terminal::start(&sandbox.aequo("--program target/foo"));
    terminal
        .shows("1 problem")
        .send("!")
        .shows("build it first")
        .escape();
    build("--color");
    terminal.shows("foo: no problems").shows("Use colours");
    build("--colour");
    terminal
        .shows("1 problem")
        .send("!=")
        .shows("foo: no problems");
    assert_eq!(sandbox.read("README.md"), "```sh\nfoo --colour\n```\n");
    sandbox.write("docs/new.md", "[a](gone.md) [b](lost.md)");
    terminal.shows("2 problems");
    sandbox.write("docs/new.md", "[a](gone.md)");
    terminal.shows("1 problem");
}
