//! The Markdown pane beside treemd, on a pseudo-terminal.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use crate::markdown::readmes;
use crate::measure::{Bench, medians, table};
use crate::pty::{Pty, TIMEOUT};

/// The questions that every terminal answers: its kind, its health, and the cursor's place.
const ANSWERS: [(&str, &str); 3] = [
    ("\x1b[c", "\x1b[?62;22c"),
    ("\x1b[5n", "\x1b[0n"),
    ("\x1b[6n", "\x1b[1;1R"),
];

/// Starts a viewer, and waits for the document's first heading. Its questions are answered at once,
/// so that none is timed for waiting.
pub fn open(bench: &Bench, line: &str) -> Pty {
    let mut viewer = Pty::spawn(&bench.command(line), 100, 30);
    let mut answered = [0; ANSWERS.len()];
    while !viewer.text().contains("Opening heading") {
        assert!(viewer.read(TIMEOUT), "{line} shows no heading");
        for ((question, answer), answered) in ANSWERS.iter().zip(&mut answered) {
            let asked = memchr::memmem::find_iter(&viewer.output, question).count();
            viewer.send(answer.repeat(asked - *answered));
            *answered = asked;
        }
    }
    viewer
}

/// Sends a key, and waits until the frame that it brings has begun and the terminal is quiet.
pub fn answer(viewer: &mut Pty, key: &str) -> Duration {
    let started = Instant::now();
    assert!(
        viewer.send(key).read(Duration::from_secs(5)),
        "no answer to {key:?}"
    );
    let time = started.elapsed();
    while viewer.read(Duration::from_millis(5)) {}
    time
}

/// Times `trial` on each command line, and prints the table.
pub fn compare(
    title: &str,
    rounds: usize,
    lines: &[&str],
    trial: impl Fn(&str) -> (Duration, Pty),
) {
    let mut peaks = HashMap::new();
    let times = medians(rounds, lines, |line| {
        let (time, viewer) = trial(line);
        peaks.insert(*line, viewer.status("VmHWM"));
        time
    });
    table(
        title,
        lines
            .iter()
            .zip(times)
            .map(|(line, time)| (format!("`{line}`"), time, peaks[line])),
    );
}

/// Writes real READMEs in three sizes.
pub fn write_documents(bench: &Bench) {
    for (name, size) in [
        ("20kb.md", 20_000),
        ("1mb.md", 1_000_000),
        ("10mb.md", 10_000_000),
    ] {
        let text = format!(
            "# Opening heading\n\n{}\n\nThe very last line.\n",
            readmes(size)
        );
        std::fs::write(bench.path(name), text).unwrap();
    }
}

pub fn run(bench: &Bench) {
    write_documents(bench);
    let lines = [
        "treemd 20kb.md",
        "aequo-tui 20kb.md",
        "aequo-tui 1mb.md",
        "aequo-tui 10mb.md",
    ];
    compare("From launch to the first heading", 11, &lines, |line| {
        let started = Instant::now();
        let viewer = open(bench, line);
        (started.elapsed(), viewer)
    });

    compare("From launch to the last line", 5, &lines[1..], |line| {
        let started = Instant::now();
        let mut viewer = open(bench, line);
        viewer.send("G").shows("The very last line.");
        (started.elapsed(), viewer)
    });

    compare(
        "Scrolling by a line or a page, at the end",
        5,
        &[lines[1], lines[3]],
        |line| {
            let mut viewer = open(bench, line);
            viewer.send("G").shows("The very last line.");
            (
                mean(&mut viewer, &["\x1b[5~", "k", "k", "\x1b[6~", "j"]),
                viewer,
            )
        },
    );
    figures(bench);
}

pub fn mean(viewer: &mut Pty, keys: &[&str]) -> Duration {
    keys.iter()
        .cycle()
        .take(100)
        .map(|key| answer(viewer, key))
        .sum::<Duration>()
        / 100
}

/// One text with 200 pictures and 200 diagrams, and without them.
fn figures(bench: &Bench) {
    let picture = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/screenshots/colors.png");
    let mut plain = "# Opening heading\n\n".to_owned();
    let mut rich = plain.clone();
    for number in 0..200 {
        std::fs::copy(picture, bench.path(&format!("{number}.png"))).unwrap();
        let text = format!(
            "## Part {number}\n\n{}\n\n",
            "Some words of prose. ".repeat(20)
        );
        let diagram =
            format!("graph LR\nA[Read {number}] --> B{{Valid?}} --> C[Save]\nB --> D[Fail]");
        plain += &text;
        rich += &format!("{text}![picture]({number}.png)\n\n```mermaid\n{diagram}\n```\n\n");
    }
    std::fs::write(bench.path("plain.md"), plain).unwrap();
    std::fs::write(bench.path("figures.md"), rich).unwrap();
    let lines = ["aequo-tui plain.md", "aequo-tui figures.md"];
    compare(
        "The first heading, with 200 pictures and 200 diagrams",
        51,
        &lines,
        |line| {
            let started = Instant::now();
            let viewer = open(bench, line);
            (started.elapsed(), viewer)
        },
    );
    compare("Scrolling through them", 5, &lines, |line| {
        let mut viewer = open(bench, line);
        (mean(&mut viewer, &["j", "j", "\x1b[6~"]), viewer)
    });
}
