//! However the program ends or pauses, the terminal is given back. The panic is a unit test.

use rustix::process::Signal;

use crate::support::{Sandbox, Terminal, eventually};

#[test]
fn q_and_ctrl_c_restore_the_terminal() {
    for key in ["q", "\x03"] {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::start(&sandbox.aequo(""));
        assert!(!terminal.shows("? help").is_restored());
        assert_eq!(terminal.send(key).exit_code(), 0);
        assert!(terminal.is_restored(), "{key:?}");
    }
}

#[test]
fn a_signal_restores_the_terminal_and_shows_in_the_exit_code() {
    for (signal, code) in [(Signal::TERM, 143), (Signal::INT, 130), (Signal::HUP, 129)] {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::start(&sandbox.aequo("."));
        assert_eq!(terminal.shows("? help").signal(signal).exit_code(), code);
        assert!(terminal.is_restored(), "{signal:?}");
    }
}

#[test]
fn a_hang_up_ends_the_process() {
    let sandbox = Sandbox::new();
    assert_eq!(
        Terminal::start(&sandbox.aequo(""))
            .shows("? help")
            .hang_up()
            .exit_code(),
        129
    );
}

#[test]
fn a_hang_up_ends_it_even_if_no_signal_comes() {
    let sandbox = Sandbox::new();
    // The signal goes to the shell alone, which ignores it.
    let script = "trap '' HUP; aequo-tui; exit $?";
    let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", script]));
    assert_eq!(terminal.shows("? help").hang_up().exit_code(), 129);
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_fg() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(sandbox.command("sh").arg("-i").env("PS1", "ready> "));
    terminal
        .shows("ready>")
        .send("aequo-tui\n")
        .shows("? help")
        .send("2\x1a")
        .shows("Stopped");
    assert!(
        !terminal.parser.screen().alternate_screen() && !terminal.parser.screen().hide_cursor()
    );
    terminal
        .send("echo $((6 * 7))\n")
        .shows("42")
        .send("fg\n")
        .shows("Command line");
    terminal.send("1").shows("256 colours").send("q");
    terminal.until("the shell", |terminal| {
        !terminal.parser.screen().alternate_screen()
    });
    assert_eq!(terminal.send("exit\n").exit_code(), 0);
    assert!(terminal.is_restored());
}

#[test]
fn ctrl_z_without_a_shell_says_how_to_go_on() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo(""));
    let advice = format!("kill -CONT -{}", terminal.child.process_id().unwrap());
    assert!(
        terminal
            .shows("? help")
            .send("\x1a")
            .shows(&advice)
            .is_restored()
    );
    eventually("it goes on", || {
        terminal
            .signal(Signal::CONT)
            .read(std::time::Duration::from_millis(100));
        terminal.text().contains("256 colours")
    });
}
