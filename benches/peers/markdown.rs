//! `md` on real READMEs, and on input that is made to be slow.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use crate::measure::{Bench, compare, medians};

/// The READMEs of the crates that Cargo has unpacked, one after the other, to `size` bytes.
pub fn readmes(size: usize) -> String {
    let cargo = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let cargo = cargo.unwrap_or_else(|| std::env::home_dir().unwrap().join(".cargo"));
    let inside = |folder: PathBuf| {
        folder
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .map(|e| e.path())
    };
    let crates: BTreeSet<_> = inside(cargo.join("registry/src"))
        .flat_map(inside)
        .collect();
    let texts = crates
        .iter()
        .filter_map(|folder| fs::read_to_string(folder.join("README.md")).ok());
    let texts: Vec<_> = texts.collect();
    let mut all = String::new();
    for text in texts.iter().cycle() {
        if all.len() >= size {
            break;
        }
        all.extend([text, "\n\n"]);
    }
    all
}

pub fn run(bench: &Bench) {
    fs::write(bench.path("10mb.md"), readmes(10_000_000)).unwrap();
    fs::write(bench.path("1mb.md"), readmes(1_000_000)).unwrap();
    fs::write(bench.path("20kb.md"), readmes(20_000)).unwrap();
    let commands = [
        "pulldown-cmark -TFSLG 10mb.md",
        "aequo-tui md 10mb.md",
        "aequo-tui md --raw-html pass 10mb.md",
        "cmark-gfm --unsafe -e table -e strikethrough -e autolink -e tasklist -e footnotes 10mb.md",
        "comrak --unsafe --gfm 10mb.md",
        "ferromark --gfm < 10mb.md",
        "aequo-tui earmark 10mb.md",
        "aequo-tui md 1mb.md",
    ];
    compare("Markdown to HTML", bench, 31, &commands);
    let on_one_core = [
        "taskset 1 pulldown-cmark -TFSLG 10mb.md",
        "taskset 1 aequo-tui md 10mb.md",
        "taskset 1 aequo-tui md --raw-html pass 10mb.md",
        "taskset 1 ferromark --gfm < 10mb.md",
    ];
    compare("The same on one core", bench, 31, &on_one_core);
    let one_readme = ["pulldown-cmark -TFSLG 20kb.md", "aequo-tui md 20kb.md"];
    compare("A document of 20 KB", bench, 501, &one_readme);
    streams(bench);
    pathological(bench);
}

/// A block costs the same, however many came before it.
fn streams(bench: &Bench) {
    let section = "## A heading\n\nSome *words* and `code`.\n\n- one\n- two\n\n";
    for sections in [2_000, 20_000] {
        fs::write(
            bench.path(&format!("{sections}.md")),
            section.repeat(sections),
        )
        .unwrap();
    }
    let lines = [
        "aequo-tui md --format ansi --stream < 2000.md",
        "aequo-tui md --format ansi --stream < 20000.md",
    ];
    compare("A stream of sections", bench, 11, &lines);
}

fn pathological(bench: &Bench) {
    #[rustfmt::skip]
    let units = [
        "[", "![", "[a](", "[^a]", "*a **a ", "a_", "`a``", "> ", "<div>", "<p>", "<a b=\"", "<!--", "a <b>",
        "http://a.b/(", "www.a_", "a@b.", "|a", "# a\n", "a\n{: .b}\n", "[a](b){: ",
    ];
    println!("\nGrowth from 0.4 to 4 MB of one repeated text\n");
    println!(
        "| text | `md` at 4 MB | growth | `earmark` at 4 MB | growth |\n|---|--:|--:|--:|--:|"
    );
    for unit in units {
        for (name, size) in [("small.md", 400_000), ("large.md", 4_000_000)] {
            fs::write(bench.path(name), unit.repeat(size / unit.len())).unwrap();
        }
        let cells = ["md", "earmark"].map(|command| {
            let lines = ["small.md", "large.md"].map(|file| format!("aequo-tui {command} {file}"));
            let times = medians(3, &lines, |line| bench.time(line).0);
            let refused = if bench.time(&lines[1]).1 {
                ""
            } else {
                ", refused"
            };
            format!(
                "{} ms{refused} | {:.1}",
                times[1].as_millis(),
                times[1].div_duration_f64(times[0])
            )
        });
        let shown = unit.replace('\n', "⏎").replace('|', "\\|");
        println!("| ``` {shown} ``` | {} |", cells.join(" | "));
    }
}
