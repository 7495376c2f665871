//! Reloading, saving, conflicts and recovery in the Markdown pane.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};

use rustix::process::Signal;

use crate::support::{Sandbox, Terminal, as_people_save, eventually};

const SAVE: &str = "\x13";

/// The pane, with `mine ` typed in front of the text of `a.md`.
fn edited(sandbox: &Sandbox) -> Terminal {
    let mut terminal = Terminal::start(&sandbox.aequo("a.md"));
    terminal.shows("old").send("imine ").shows("mine old");
    terminal
}

#[test]
fn a_save_in_place_or_by_rename_is_reloaded() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.write("a.md", "first").aequo("a.md"));
    terminal.shows("first");
    for text in ["second", "third"] {
        fs::rename(
            sandbox.write("swap", text).path("swap"),
            sandbox.path("a.md"),
        )
        .unwrap();
        terminal.shows(text);
    }
    sandbox.write("a.md", "fourth");
    terminal.shows("fourth");
}

#[test]
fn keys_that_come_before_the_document_act_on_it() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.write("README.md", "old").aequo(""));
    terminal
        .shows("? help")
        .send("4iquite \x13")
        .shows("Saved README.md");
    assert_eq!(sandbox.read("README.md"), "quite old");
}

#[test]
fn a_save_keeps_encoding_line_ends_permissions_and_a_link() {
    let before = as_people_save("old café crème\n\nsecond\n");
    let after = as_people_save("mine old café crème\n\nsecond\n");
    for ((form, old), (_, new)) in before.into_iter().zip(after) {
        let sandbox = Sandbox::new();
        sandbox.write("real/b.md", old).set_mode("real/b.md", 0o640);
        symlink("real/b.md", sandbox.path("a.md")).unwrap();
        edited(&sandbox)
            .shows("café crème")
            .send(SAVE)
            .shows("Saved a.md");
        assert_eq!(fs::read(sandbox.path("real/b.md")).unwrap(), new, "{form}");
        assert_eq!(
            sandbox
                .path("a.md")
                .metadata()
                .unwrap()
                .permissions()
                .mode()
                & 0o777,
            0o640
        );
        assert!(sandbox.path("a.md").is_symlink());
        assert_eq!(sandbox.names("real"), ["b.md"]);
    }
}

#[test]
fn in_a_conflict_the_user_chooses() {
    for (answer, shown, on_disk) in [("o", "Saved a.md", "mine old"), ("r", "theirs", "theirs")] {
        let sandbox = Sandbox::new();
        let mut terminal = edited(sandbox.write("a.md", "old"));
        sandbox.write("a.md", "theirs");
        terminal.send(SAVE).shows("a.md has changed on disk");
        assert_eq!(sandbox.read("a.md"), "theirs");
        terminal.send(answer).shows(shown);
        assert_eq!(sandbox.read("a.md"), on_disk);
    }
}

#[test]
fn quitting_asks_about_unsaved_text() {
    for (answer, on_disk) in [("s", "mine old"), ("d", "old")] {
        let sandbox = Sandbox::new();
        let mut terminal = edited(sandbox.write("a.md", "old"));
        terminal
            .escape()
            .send("q")
            .shows("a.md has unsaved changes");
        assert_eq!(terminal.send(answer).exit_code(), 0);
        assert_eq!(sandbox.read("a.md"), on_disk);
        assert!(!sandbox.path("../.local/state/aequo-tui/recovery").exists());
        if answer == "d" {
            let copy = "../.local/state/aequo-tui/discarded/a.discarded-1.md";
            assert_eq!(sandbox.read(copy), "mine old");
        }
    }
}

#[test]
fn a_paste_without_brackets_is_text_with_its_tabs_and_line_ends() {
    let sandbox = Sandbox::new();
    let mut terminal = edited(sandbox.write("a.md", "old"));
    terminal
        .send("a\tb\r\n\t- required\r")
        .send(SAVE)
        .shows("Saved a.md");
    assert_eq!(sandbox.read("a.md"), "mine a\tb\n\t- required\nold");
}

#[test]
fn a_pressed_enter_continues_a_list_and_a_pasted_one_does_not() {
    let sandbox = Sandbox::new();
    let mut terminal = edited(sandbox.write("a.md", "old"));
    terminal.send("\r1. a\rb\r- c").shows("- cold");
    terminal.send("\r").shows("- old");
    terminal.send(SAVE).shows("Saved a.md");
    assert_eq!(sandbox.read("a.md"), "mine \n1. a\nb\n- c\n- old");
}

#[test]
fn a_signal_or_a_hang_up_leaves_a_copy_that_the_next_launch_mentions() {
    let endings: [fn(&mut Terminal) -> &mut Terminal; 2] =
        [|terminal| terminal.signal(Signal::TERM), Terminal::hang_up];
    for end in endings {
        let sandbox = Sandbox::new();
        end(&mut edited(sandbox.write("a.md", "old"))).exit_code();
        assert_eq!(sandbox.read("a.md"), "old");
        let copy = ".local/state/aequo-tui/recovery/a.recovered-1.md";
        assert_eq!(sandbox.read(&format!("../{copy}")), "mine old");
        let mut next = Terminal::start(&sandbox.aequo(""));
        next.shows("a.recovered-1.md")
            .send("4f")
            .shows("recovery copy");
        next.send("recov\r").shows("mine old");
    }
}

const RECOVERY_COPY: &str = "../.local/state/aequo-tui/recovery/a.recovered-1.md";

#[track_caller]
fn await_recovery_copy(terminal: &mut Terminal, sandbox: &Sandbox, text: &str) {
    terminal.until("the text in the recovery copy", |_| {
        fs::read_to_string(sandbox.path(RECOVERY_COPY)).is_ok_and(|copy| copy == text)
    });
}

#[test]
fn text_that_was_typed_outlasts_a_kill_in_a_private_copy() {
    let sandbox = Sandbox::new();
    let mut terminal = edited(sandbox.write("a.md", "old"));
    await_recovery_copy(&mut terminal, &sandbox, "mine old");
    // The copy follows although another pane is in view.
    terminal.send("too \x1bOP").shows("256 colours");
    await_recovery_copy(&mut terminal, &sandbox, "mine too old");
    terminal.signal(Signal::KILL).exit_code();

    let open = sandbox.sh("find ../.local -perm -g+r -o -perm -o+r");
    assert_eq!(open.succeeded(), "");
    Terminal::start(&sandbox.aequo("")).shows("a.recovered-1.md");
    assert_eq!(sandbox.read(RECOVERY_COPY), "mine too old");
}

#[test]
fn the_recovery_copy_goes_when_the_text_is_saved_or_discarded() {
    let sandbox = Sandbox::new();
    let mut terminal = edited(sandbox.write("a.md", "old"));
    await_recovery_copy(&mut terminal, &sandbox, "mine old");
    terminal.send(SAVE).shows("Saved a.md");
    eventually("the copy is gone", || !sandbox.path(RECOVERY_COPY).exists());

    terminal.send("too ");
    await_recovery_copy(&mut terminal, &sandbox, "mine too old");
    assert_eq!(terminal.escape().send("qd").exit_code(), 0);
    assert!(!sandbox.path(RECOVERY_COPY).exists());
}

#[test]
fn ctrl_z_writes_the_recovery_copy_before_the_program_stops() {
    let sandbox = Sandbox::new();
    let mut terminal = edited(sandbox.write("a.md", "old"));
    terminal.escape().send("\x1a").shows("Stopped");
    assert_eq!(sandbox.read(RECOVERY_COPY), "mine old");
    terminal.signal(Signal::KILL).exit_code();
}

#[test]
fn a_write_that_fails_leaves_the_file_whole_and_the_edits_in_the_pane() {
    let (sandbox, text) = (Sandbox::new(), "old\n\n".repeat(1000));
    sandbox.write("a.md", &text);
    let script = "ulimit -f 1; exec aequo-tui a.md";
    let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", script]));
    terminal
        .shows("old")
        .send("imine ")
        .send(SAVE)
        .shows("a.md: cannot write it: file too large");
    terminal.shows("Not saved").shows("[unsaved]");
    assert_eq!(
        (sandbox.read("a.md"), sandbox.names("")),
        (text, vec!["a.md".to_owned()])
    );
}
