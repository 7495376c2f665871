//! However a run ends, it leaves no process and no temporary file, and what it keeps is private.

use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Once};

use rustix::process::{Pid, Signal, kill_process};

use crate::support::{Pulse, Sandbox, Terminal, deadline, eventually, run};

const SIGNALS: [Signal; 5] = [
    Signal::INT,
    Signal::TERM,
    Signal::HUP,
    Signal::USR1,
    Signal::KILL,
];
const HELP: &str = r"printf 'Usage: tool [OPTIONS]\n\nOptions:\n  -a, --all  Include everything\n'";

/// A script that takes no hint, and has a child of its own. Its pulse starts once it is listened to.
fn stubborn() -> String {
    let hold = Pulse::HOLD;
    format!("trap '' HUP INT TERM; printf %99999s .; {hold}; sleep 300 & wait")
}

fn write_script(sandbox: &Sandbox, name: &str, body: &str) {
    // Another process writes it: a file that any thread here has open cannot be run.
    let script = r#"mkdir -p bin; printf '#!/bin/sh\n%s\n' "$2" >"$1"; chmod +x "$1""#;
    run(
        sandbox.command("sh").args(["-c", script, "sh", name, body]),
        "",
    )
    .succeeded();
}

fn start(command: &mut Command) -> Child {
    // Under `nohup` or `&`, the tests ignore some signals, and a child would too. It inherits no handler.
    static HANDLERS: Once = Once::new();
    HANDLERS.call_once(|| {
        for signal in [Signal::INT, Signal::HUP] {
            let is_deadly = Arc::new(AtomicBool::new(true));
            signal_hook::flag::register_conditional_default(signal.as_raw(), is_deadly).unwrap();
        }
    });
    command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command.spawn().unwrap()
}

/// Sends a signal, and returns the one that the child has died of.
fn end(child: &mut Child, signal: Signal) -> Option<i32> {
    kill_process(Pid::from_child(child), signal).unwrap();
    deadline::wait(child).signal()
}

fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    let stat = sandbox.path(name).metadata().unwrap();
    stat.permissions().mode() & 0o777
}

/// A repository whose git hangs as soon as it is run in a temporary repository.
fn with_hanging_git() -> (Sandbox, Pulse) {
    let sandbox = Sandbox::new();
    sandbox.write("repo/.git/HEAD", "ref: refs/heads/main\n");
    let git = format!(r#"[ -n "$GIT_DIR" ] || exit 0; {}"#, stubborn());
    write_script(&sandbox, "bin/git", &git);
    let pulse = Pulse::new(&sandbox);
    (sandbox, pulse)
}

/// The binary, with the sandbox's `bin` first in its `PATH`.
fn with_own_programs(sandbox: &Sandbox, line: &str) -> Command {
    let script = format!(r#"umask 022; PATH="$PWD/bin:$PATH" exec aequo-tui {line}"#);
    let mut command = sandbox.command("sh");
    command.args(["-c", &script]);
    command
}

#[test]
fn the_temporary_repository_is_private_and_goes_with_its_git_after_a_signal() {
    for signal in SIGNALS {
        let (sandbox, pulse) = with_hanging_git();
        let mut today = start(&mut with_own_programs(&sandbox, "today repo --changes"));
        pulse.starts();
        let [folder] = &sandbox.names("../tmp")[..] else {
            panic!("{:?}", sandbox.names("../tmp"));
        };
        assert_eq!(mode(&sandbox, &format!("../tmp/{folder}")), 0o700);
        assert_eq!(end(&mut today, signal), Some(signal.as_raw()));
        pulse.stops();
        let left = sandbox.names("../tmp").len();
        assert_eq!(left, usize::from(signal == Signal::KILL), "{signal:?}");
    }
}

#[test]
fn the_next_run_removes_the_folder_of_a_killed_run_but_not_that_of_a_living_one() {
    let (sandbox, pulse) = with_hanging_git();
    sandbox.write("../tmp/other/file", "");
    let mut first = start(&mut with_own_programs(&sandbox, "today repo --changes"));
    pulse.starts();
    let before = sandbox.names("../tmp");
    let mut second = start(&mut with_own_programs(&sandbox, "today repo --changes"));
    eventually("a second folder", || sandbox.names("../tmp").len() == 3);
    end(&mut second, Signal::TERM);
    assert_eq!(sandbox.names("../tmp"), before);

    end(&mut first, Signal::KILL);
    pulse.stops();
    let mut third = start(&mut with_own_programs(&sandbox, "today repo --changes"));
    pulse.starts();
    end(&mut third, Signal::TERM);
    assert_eq!(sandbox.names("../tmp"), ["other"]);
}

#[test]
fn quitting_the_explorer_while_git_is_busy_leaves_nothing() {
    let (sandbox, pulse) = with_hanging_git();
    let mut terminal = Terminal::start(&with_own_programs(&sandbox, "repo"));
    terminal.shows("? help");
    pulse.starts();
    assert_eq!(terminal.send("q").exit_code(), 0);
    assert_eq!(sandbox.names("../tmp"), [""; 0]);
    pulse.stops();
}

#[test]
fn a_program_of_the_user_s_ends_with_the_run_that_has_started_it() {
    let lines = [
        "check a.md --program ./tool",
        "explain --ask-program './tool -a'",
        "ansi --run -- ./tool",
    ];
    let sandbox = Sandbox::new();
    let pulse = Pulse::new(sandbox.write("a.md", ""));
    write_script(&sandbox, "tool", &stubborn());
    for line in lines {
        for signal in SIGNALS {
            let mut child = start(&mut sandbox.aequo(line));
            pulse.starts();
            end(&mut child, signal);
            pulse.stops();
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_the_run_was_started_to_ignore_stays_ignored() {
    let sandbox = Sandbox::new();
    let pulse = Pulse::new(sandbox.write("a.md", ""));
    write_script(&sandbox, "tool", &stubborn());
    let script = "trap '' HUP; exec aequo-tui check a.md --program ./tool";
    let mut check = start(sandbox.command("sh").args(["-c", script]));
    pulse.starts();
    kill_process(Pid::from_child(&check), Signal::HUP).unwrap();
    assert_eq!(end(&mut check, Signal::TERM), Some(Signal::TERM.as_raw()));
}

#[test]
fn a_help_counts_although_a_process_in_the_background_keeps_its_pipe_open() {
    let sandbox = Sandbox::new();
    let pulse = Pulse::new(sandbox.write("a.md", "```sh\ntool --alll\n```"));
    write_script(
        &sandbox,
        "tool",
        &format!("{}; sleep 100 & {HELP}", Pulse::HOLD),
    );
    let found = sandbox.run("check a.md --program ./tool").failed(1, "");
    assert!(found.contains("`--all`"), "{found}");
    pulse.stops();
}

#[test]
fn a_remembered_help_can_be_read_by_the_user_alone() {
    let sandbox = Sandbox::new();
    write_script(&sandbox, "bin/tool", HELP);
    let mut explain = with_own_programs(&sandbox, "explain --ask-program 'tool -a'");
    assert!(run(&mut explain, "").stdout.contains("Include everything"));
    let open = sandbox.sh("find ../.cache -perm -g+r -o -perm -o+r");
    assert_eq!(open.succeeded(), "");
    assert_ne!(sandbox.sh("find ../.cache -type f").succeeded(), "");
}

#[test]
fn a_signal_among_many_writes_leaves_no_staged_file() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.aequo("md -o out");
    for number in 0..500 {
        let name = format!("{number}.md");
        sandbox.write(&name, "text");
        command.arg(name);
    }
    let mut md = start(&mut command);
    eventually("the first page", || sandbox.path("out/0.html").exists());
    end(&mut md, Signal::TERM);
    for name in sandbox.names("out") {
        assert_eq!(sandbox.read(&format!("out/{name}")), "<p>text</p>\n");
        assert!(name.ends_with(".html"), "{name}");
    }
}

#[test]
fn a_write_removes_the_staged_file_of_a_killed_run_but_not_that_of_a_living_one() {
    let sandbox = Sandbox::new();
    for name in [
        ".aequo-staged-killed",
        ".aequo-staged-living",
        ".aequo-backup-x",
        "a.md",
    ] {
        sandbox.write(name, "text");
    }
    let living = std::fs::File::open(sandbox.path(".aequo-staged-living")).unwrap();
    living.lock().unwrap();
    sandbox.run("md a.md -o a.html").succeeded();
    let expected = [".aequo-backup-x", ".aequo-staged-living", "a.html", "a.md"];
    assert_eq!(sandbox.names(""), expected);
}
