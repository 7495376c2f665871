//! What the running program takes from the machine, as Linux's `/proc` tells it.

use std::fs;
use std::time::Duration;

use crate::support::{Sandbox, Terminal};

fn proc_file(terminal: &Terminal, name: &str) -> std::path::PathBuf {
    format!("/proc/{}/{name}", terminal.child.process_id().unwrap()).into()
}

/// The time that it has computed for, in hundredths of a second.
fn ticks(terminal: &Terminal) -> u64 {
    let stat = fs::read_to_string(proc_file(terminal, "stat")).unwrap();
    stat.split(' ')
        .skip(13)
        .take(2)
        .map(|field| field.parse::<u64>().unwrap())
        .sum()
}

#[test]
fn idle_with_every_pane_started_it_writes_and_computes_nothing() {
    let sandbox = Sandbox::new();
    // An age in hours does not change within the test.
    sandbox.write("README.md", "# Title");
    sandbox.set_modified(
        "README.md",
        chrono::Utc::now() - chrono::TimeDelta::minutes(90),
    );
    let mut terminal = Terminal::start(&sandbox.aequo("--pane markdown"));
    terminal
        .shows("Title")
        .send("23")
        .shows("Today · 1 file")
        .shows("Title");
    while terminal.read(Duration::from_secs(1)) {}
    let before = ticks(&terminal);
    assert!(!terminal.read(Duration::from_secs(3)));
    assert!(ticks(&terminal) - before <= 1);
}

#[test]
fn ignored_folders_take_no_watches() {
    let sandbox = Sandbox::new();
    sandbox.write(".gitignore", "target/").write("src/a", "");
    for number in 0..50 {
        sandbox.write(format!("target/{number}/out"), "");
    }
    let mut terminal = Terminal::start(&sandbox.aequo("."));
    terminal
        .shows("Today · 1 file")
        .until("the scan's end", |t| !t.text().contains("scanning"));
    let infos = proc_file(&terminal, "fdinfo").read_dir().unwrap().flatten();
    let infos: String = infos
        .filter_map(|info| fs::read_to_string(info.path()).ok())
        .collect();
    assert_eq!(infos.matches("inotify wd:").count(), 2);
}

#[test]
#[ignore = "takes long"]
fn under_steady_churn_memory_threads_and_descriptors_stay_flat() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.write("README.md", "start").aequo("README.md"));
    terminal.shows("start").send("3");
    let mut churn = |rounds: std::ops::Range<u32>| {
        for round in rounds {
            for file in 0..200 {
                sandbox.write(format!("{round}/{}/{file}.txt", file % 10), "x");
            }
            _ = fs::remove_dir_all(sandbox.path(round.wrapping_sub(1).to_string()));
            sandbox.write("README.md", format!("round {round}.\n\n").repeat(500));
            // A change of day replaces the watcher and its thread.
            terminal
                .send("[")
                .shows("Yesterday")
                .send("]")
                .shows("Today · 201 files");
            terminal
                .send("4")
                .shows(&format!("round {round}."))
                .send("3");
        }
        while terminal.read(Duration::from_millis(300)) {}
        let descriptors = proc_file(&terminal, "fd").read_dir().unwrap().count();
        (
            terminal.status("VmRSS"),
            terminal.status("Threads"),
            descriptors,
        )
    };
    let (warm, later) = (churn(0..30), churn(30..90));
    // A worker starts when it is first needed, and a replaced watcher takes a moment to end,
    // so the counts vary a little. A leak adds one in each of the 60 rounds.
    assert!(
        later.1 <= warm.1 + 5,
        "{} threads grew to {}",
        warm.1,
        later.1
    );
    assert!(
        later.2 <= warm.2 + 5,
        "{} files grew to {}",
        warm.2,
        later.2
    );
    assert!(
        later.0 < warm.0 + warm.0 / 5,
        "{} KiB grew to {} KiB",
        warm.0,
        later.0
    );
}

#[test]
fn typing_in_a_dense_diagram_takes_little_memory() {
    let sandbox = Sandbox::new();
    let names = |letter| Vec::from_iter((0..22).map(|number| format!("{letter}{number}")));
    let edges = [names('a'), names('b')].map(|names| names.join(" & "));
    sandbox.write(
        "a.md",
        format!("```mermaid\ngraph TD\n{}\n```", edges.join(" --> ")),
    );
    let mut terminal = Terminal::start(&sandbox.aequo("a.md"));
    terminal
        .shows("its drawing would be too")
        .send("i\x1b[B\x1b[B");
    for typed in ["x", "xx", "xxx", "xxxx"] {
        terminal.send("x").shows(&format!("{typed}a0 "));
    }
    terminal.shows("its drawing would be too");
    assert!(terminal.status("VmHWM") < 200 << 10);
}
