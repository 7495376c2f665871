//! Pictures, on terminals that answer as those of each protocol do.

use crate::support::{Sandbox, Terminal, png};

const CELL: &str = "\x1b[6;20;10t";

fn gallery() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "before\n\n![red](red.png)\n\nafter")
        .write("red.png", png(90, 72));
    sandbox
}

fn answering(sandbox: &Sandbox, answer: &str) -> Terminal {
    let mut terminal = Terminal::start(&sandbox.aequo("a.md"));
    terminal.shows("▀▀▀▀▀▀▀▀▀▀").send(answer);
    terminal
}

#[test]
fn kitty_gets_a_picture_and_is_told_when_it_goes() {
    let sandbox = gallery();
    let mut terminal = answering(&sandbox, &format!("{CELL}\x1b_Gi=31;OK\x1b\\\x1b[?62;22c"));
    for leave in ["?", "1"] {
        terminal
            .until("a placement", |t| t.has_written("\x1b_Ga=p"))
            .output
            .clear();
        terminal
            .send(leave)
            .until("a deletion", |t| t.has_written("\x1b_Ga=d"))
            .output
            .clear();
        terminal.send(if leave == "?" { "\x1b" } else { "4" });
    }
    terminal
        .until("a placement", |t| t.has_written("\x1b_Ga=p"))
        .output
        .clear();
    assert_eq!(terminal.send("q").exit_code(), 0);
    assert!(terminal.has_written("\x1b_Ga=d") && terminal.is_restored());
}

#[test]
fn a_terminal_with_sixel_gets_pixels_in_place_of_half_blocks() {
    let sandbox = gallery();
    let mut terminal = answering(&sandbox, &format!("{CELL}\x1b[?63;1;4c"));
    terminal.until("a sixel", |t| {
        t.has_written("\"1;1;100;80#") && !t.text().contains('▀')
    });
}

#[test]
fn iterm_is_known_by_its_name_and_the_setting_has_the_last_word() {
    let sandbox = gallery();
    let start = |line| Terminal::start(sandbox.aequo(line).env("TERM_PROGRAM", "iTerm.app"));
    start("a.md").until("a picture", |t| t.has_written("\x1b]1337;File=inline=1"));
    assert!(
        !start("a.md --pictures blocks")
            .shows("▀▀▀")
            .has_written("1337")
    );
    start("a.md --pictures off").shows("[▣ red]");
}

#[test]
fn iterm_gets_no_pixels_for_each_step_of_scrolling_but_once_at_rest() {
    const ROWS: usize = 4;
    const STEPS: usize = 8;
    let sandbox = gallery();
    let lines: String = (0..40).map(|line| format!("- line {line}.\n")).collect();
    let before = "- before\n".repeat(STEPS + 2);
    sandbox.write("a.md", format!("{before}\n![red](red.png)\n\n{lines}"));
    let mut terminal = Terminal::start(sandbox.aequo("a.md").env("TERM_PROGRAM", "iTerm.app"));
    let sent = |terminal: &Terminal| {
        String::from_utf8_lossy(&terminal.output)
            .matches("1337;File")
            .count()
    };
    terminal.until("the picture", |terminal| sent(terminal) == ROWS);
    for _ in 0..STEPS {
        let screen = terminal.text();
        terminal
            .send("j")
            .until("a step", |terminal| terminal.text() != screen);
    }
    terminal.until("the picture at rest", |terminal| {
        sent(terminal) > ROWS && !terminal.text().contains('▀')
    });
    // A busy machine may make a pause look like a rest.
    assert!(sent(&terminal) <= ROWS * STEPS / 2, "{}", sent(&terminal));
}

#[test]
fn tmux_is_known_by_its_term_alone_as_through_ssh_or_sudo() {
    let sandbox = gallery();
    let mut command = sandbox.aequo("a.md");
    command.envs([("TERM", "tmux-256color"), ("LC_TERMINAL", "iTerm2")]);
    let mut terminal = Terminal::start(&command);
    terminal.until("the question", |t| t.has_written("\x1b[c"));
    // tmux would take kitty's question for a title, and drop iTerm2's picture.
    assert!(!terminal.has_written("\x1b_G"));
    assert!(!terminal.shows("▀▀▀▀▀▀▀▀▀▀").has_written("1337"));
}
