//! The editor, in documents of three sizes.

use std::time::{Duration, Instant};

use crate::measure::Bench;
use crate::pane::{answer, compare, mean, open, write_documents};
use crate::pty::Pty;

pub fn run(bench: &Bench) {
    write_documents(bench);
    let lines = ["aequo-tui 20kb.md", "aequo-tui 1mb.md", "aequo-tui 10mb.md"];
    compare("From a typed key to its echo", 3, &lines, |line| {
        let mut viewer = open(bench, line);
        viewer.send("i").shows("Esc done");
        (mean(&mut viewer, &["a", "b", " "]), viewer)
    });
    compare(
        "From a typed key to the updated preview",
        3,
        &lines,
        |line| {
            let mut viewer = open(bench, line);
            viewer
                .send("G")
                .shows("The very last line.")
                .send("i")
                .shows("Esc done");
            let time = typing(&mut viewer);
            viewer
                .send("\x1b")
                .shows("? help")
                .send("g")
                .shows("Opening heading");
            (time, viewer)
        },
    );
    replacing(bench);
}

/// Types a word of its own, and waits after each key until both the source and the preview have it.
fn typing(viewer: &mut Pty) -> Duration {
    let mut word = "qx".to_owned();
    viewer.send("\r\r\x1b[A").send(&word);
    let is_twice = |viewer: &Pty, word: &str| viewer.text().matches(word).count() == 2;
    viewer.until("the word", |viewer| is_twice(viewer, &word));
    let mut time = Duration::ZERO;
    for letter in 'a'..='t' {
        while viewer.read(Duration::from_millis(50)) {}
        word.push(letter);
        let started = Instant::now();
        viewer
            .send(letter.to_string())
            .until("the word", |viewer| is_twice(viewer, &word));
        time += started.elapsed();
    }
    time / 20
}

/// Replaces 10,000 matches that are spread over a document, and times the slowest key on the way.
fn replacing(bench: &Bench) {
    const MATCHES: usize = 10_000;
    for name in ["1mb.md", "10mb.md"] {
        let text = std::fs::read_to_string(bench.path(name)).unwrap();
        let mut words: Vec<_> = text.split(' ').collect();
        // Other words may be a part of the markup.
        let mut plain: Vec<_> = words
            .iter_mut()
            .filter(|word| word.chars().all(char::is_alphabetic) && word.len() > 1)
            .collect();
        let step = plain.len() / MATCHES;
        for word in plain.iter_mut().skip(step - 1).step_by(step).take(MATCHES) {
            **word = "oldname";
        }
        std::fs::write(bench.path(name), words.join(" ")).unwrap();
    }
    let lines = ["aequo-tui 1mb.md", "aequo-tui 10mb.md"];
    compare(
        "The slowest key of replacing 10,000 matches, undo and redo",
        3,
        &lines,
        |line| {
            let mut viewer = open(bench, line);
            viewer.send("i").shows("Esc done");
            let mut slowest = Duration::ZERO;
            for key in "\x07oldname\tnew\x12".chars() {
                slowest = slowest.max(answer(&mut viewer, &key.to_string()));
            }
            viewer.shows("Replaced 10000 matches");
            for key in ["\x1f", "\x12", "a"] {
                slowest = slowest.max(answer(&mut viewer, key));
            }
            (slowest, viewer)
        },
    );
}
