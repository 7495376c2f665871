use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::support::deadline::{self, TimedReader};
use crate::support::{Sandbox, Terminal, run};

/// An X server of the test's own. The process that holds its clipboard ends with it.
struct Display(Child, String);

impl Display {
    fn start(sandbox: &Sandbox) -> Self {
        let mut xvfb = sandbox.command("Xvfb");
        xvfb.args(["-displayfd", "1", "-nolisten", "tcp"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut server = xvfb.spawn().unwrap();
        let number = BufReader::new(TimedReader::new(server.stdout.take().unwrap()))
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self(server, format!(":{number}"))
    }

    /// The binary, for a user who sits at this display.
    fn aequo(&self, sandbox: &Sandbox, line: &str) -> Command {
        let mut command = sandbox.aequo(line);
        command.env("DISPLAY", &self.1).env("SSH_TTY", "");
        command
    }

    fn paste(&self, sandbox: &Sandbox) -> String {
        run(
            sandbox
                .command("xclip")
                .args(["-o", "-selection", "clipboard", "-display", &self.1]),
            "",
        )
        .stdout
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // Unlike SIGKILL, this lets it remove its socket.
        let pid = rustix::process::Pid::from_child(&self.0);
        _ = rustix::process::kill_process(pid, rustix::process::Signal::TERM);
        deadline::wait(&mut self.0);
    }
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn what_was_copied_still_pastes_after_the_program_and_its_terminal_have_gone() {
    let sandbox = Sandbox::new();
    let display = Display::start(&sandbox);
    let mut terminal = Terminal::start(&display.aequo(&sandbox, ""));
    terminal
        .shows("? help")
        .send("y")
        .shows(r"Copied \e[38;5;208m to the system clipboard");
    assert_eq!(terminal.send("lyq").exit_code(), 0);
    assert_eq!(terminal.hang_up().clipboard(), None);
    assert_eq!(display.paste(&sandbox), r"\e[38;5;209m");

    let copy = "color red --copy --notation sgr";
    run(&mut display.aequo(&sandbox, copy), "").failed(0, "Copied 31");
    assert_eq!(display.paste(&sandbox), "31");
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Xvfb and xclip"]
fn the_process_that_holds_the_clipboard_ends_when_it_is_replaced_or_the_display_goes() {
    use crate::support::eventually;

    let sandbox = Sandbox::new();
    let display = Display::start(&sandbox);
    let home = format!("HOME={}\0", sandbox.home.path().display());
    let holders = || {
        let processes = std::fs::read_dir("/proc").unwrap().flatten();
        let has = |process: &std::fs::DirEntry, file, text: &str| {
            std::fs::read_to_string(process.path().join(file)).is_ok_and(|all| all.contains(text))
        };
        processes
            .filter(|p| has(p, "cmdline", "hold-clipboard") && has(p, "environ", &home))
            .count()
    };
    for line in ["color 1 --copy", "color 2 --copy"] {
        run(&mut display.aequo(&sandbox, line), "").failed(0, "Copied");
    }
    eventually("one holder is left", || holders() == 1);
    drop(display);
    eventually("none is left", || holders() == 0);
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn over_ssh_the_terminal_gets_it_and_not_the_remote_display() {
    let sandbox = Sandbox::new();
    let display = Display::start(&sandbox);
    // Every sandbox seems to be reached over SSH, which also keeps the tests off a real clipboard.
    let mut terminal = Terminal::start(sandbox.aequo("").env("DISPLAY", &display.1));
    terminal.shows("? help").send("y").shows("OSC 52");
    assert_eq!(terminal.clipboard().unwrap(), r"\e[38;5;208m");
    assert_eq!(display.paste(&sandbox), "");
}

#[test]
#[ignore = "needs tmux"]
fn inside_tmux_it_reaches_the_outer_terminal() {
    let sandbox = Sandbox::new();
    let tmux = [
        "-S",
        "socket",
        "-f",
        "/dev/null",
        "new-session",
        "aequo-tui",
    ];
    let mut terminal = Terminal::start(sandbox.command("tmux").args(tmux).env("SHELL", "/bin/sh"));
    terminal
        .shows("? help")
        .send("y")
        .shows(r"Copied \e[38;5;208m through tmux");
    terminal.until("OSC 52", |terminal| {
        terminal.has_written("XGVbMzg7NTsyMDht")
    });
    assert_eq!(
        sandbox.sh("tmux -S socket show-buffer").succeeded(),
        r"\e[38;5;208m"
    );
    assert_eq!(terminal.send("q").exit_code(), 0);
}

#[test]
#[ignore = "needs Xvfb and xclip"]
fn the_editor_pastes_what_another_process_has_copied_and_what_it_has_cut() {
    let sandbox = Sandbox::new();
    let display = Display::start(&sandbox);
    let copy = "color red --copy --notation sgr";
    run(&mut display.aequo(&sandbox, copy), "").failed(0, "Copied 31");
    sandbox.write("a.md", "old");
    let mut terminal = Terminal::start(&display.aequo(&sandbox, "a.md"));
    terminal.shows("old").send("i").shows("Esc done");
    // In one burst: paste, Shift-End, cut, Home, paste, save.
    terminal
        .send("\x16\x1b[1;2F\x18\x01\x16\x13")
        .shows("Saved a.md");
    assert_eq!(sandbox.read("a.md"), "old31");
    assert_eq!(display.paste(&sandbox), "old");
}
