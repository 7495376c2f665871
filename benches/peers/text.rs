//! The Text pane beside less, on a pseudo-terminal.

use std::time::{Duration, Instant};

use crate::ansi::LOG;
use crate::measure::Bench;
use crate::pane::{answer, compare, open};
use crate::pty::Pty;

const LAST_LINE: &str = "the needle in the haystack";

/// What each kind of text repeats. The last three have the most lines or styles for their size.
const KINDS: [(&str, &str); 6] = [
    ("colours.log", LOG),
    (
        "plain.txt",
        "2026-03-02T09:41:07Z INFO the request took 12 ms and gave 200\n",
    ),
    (
        "source.rs",
        "fn sum(all: &[u8]) -> u8 {\n    all.iter().sum() // of all\n}\n\n",
    ),
    ("short-lines.txt", "y\n"),
    ("one-line.txt", "{\"key\":[1,2,3]},"),
    (
        "dense.log",
        "\x1b[31ma\x1b[32mb\x1b[33mc\x1b[34md\x1b[35me\x1b[mf\n",
    ),
];

fn write(bench: &Bench, name: &str, unit: &str, size: usize) {
    let text = format!(
        "Opening heading\n{}\n{LAST_LINE}\n",
        unit.repeat(size / unit.len())
    );
    std::fs::write(bench.path(name), text).unwrap();
}

/// Opens a text, and waits until all of it has been read.
fn loaded(bench: &Bench, line: &str) -> Pty {
    let mut viewer = open(bench, line);
    viewer.until("the end of the reading", |viewer| {
        !viewer.text().contains("reading…")
    });
    viewer
}

/// From the search's first key to its match in the last line.
fn search(mut viewer: Pty, pattern: &str) -> (Duration, Pty) {
    let started = Instant::now();
    viewer.send(format!("/{pattern}\r")).shows(LAST_LINE);
    (started.elapsed(), viewer)
}

pub fn run(bench: &Bench) {
    for (name, unit) in &KINDS[..3] {
        write(bench, &format!("20kb-{name}"), unit, 20_000);
        write(bench, &format!("50mb-{name}"), unit, 50_000_000);
        assert!(bench.time("sync").1);
        let lines = ["20kb", "50mb"].map(|size| format!("aequo-tui {size}-{name}"));
        compare(
            "The first screen",
            41,
            &lines.each_ref().map(String::as_str),
            |line| {
                let started = Instant::now();
                let viewer = open(bench, line);
                (started.elapsed(), viewer)
            },
        );
    }
    searches(
        bench,
        ["less -R 50mb-colours.log", "aequo-tui 50mb-colours.log"],
    );
    searches(bench, ["less 50mb-plain.txt", "aequo-tui 50mb-plain.txt"]);

    for (name, unit) in KINDS {
        write(bench, name, unit, 60_000_000);
    }
    let mut lines = Vec::from(KINDS.map(|(name, _)| format!("aequo-tui {name}")));
    lines.push(
        "sh -c 'mkfifo pipe; cat colours.log >pipe & exec <pipe; rm pipe; exec aequo-tui'"
            .to_owned(),
    );
    let lines: Vec<_> = lines.iter().map(String::as_str).collect();
    compare(
        "60 MB read, and searched for a frequent letter",
        3,
        &lines,
        |line| {
            let started = Instant::now();
            let mut viewer = loaded(bench, line);
            viewer.send("/e\r").shows(" of ");
            viewer.until("the count", |viewer| !viewer.text().contains("so far"));
            viewer.send("G").shows(LAST_LINE);
            (started.elapsed(), viewer)
        },
    );
}

/// `lines` open one text in less and in the Text pane.
fn searches(bench: &Bench, lines: [&str; 2]) {
    for pattern in ["needle", "ne+dle [a-z]+ the"] {
        let title = format!("A search for `{pattern}`, typed at the first screen");
        compare(&title, 5, &lines, |line| search(open(bench, line), pattern));
    }
    compare(
        "A search for `needle`, once the text has been read",
        5,
        &lines,
        |line| search(loaded(bench, line), "needle"),
    );
    let mut slowest = Duration::ZERO;
    let mut keys = 0;
    let mut viewer = open(bench, lines[1]);
    viewer.send("/\\w+\\s+\\w{9}\\d\r").shows("end search");
    while viewer.text().contains("searching…") {
        let started = Instant::now();
        keys += 1;
        let place = format!("line {} of", keys + 1);
        viewer.send("j").shows(&place);
        slowest = slowest.max(started.elapsed());
    }
    let idle = answer(&mut viewer, "j");
    println!(
        "\nThe slowest of {keys} keys during a search took {slowest:.1?}, and one after it {idle:.1?}."
    );
}
