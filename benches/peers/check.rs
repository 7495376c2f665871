//! `check` beside lychee, on documents that link to each other.

use std::fs;

use crate::measure::{Bench, compare};

/// Documents of about 5 kB, 50 to a folder, each with 20 links of which half have an anchor.
fn project(bench: &Bench, documents: usize) {
    let prose = "Some words of prose, with `code` and *stress* among them. ".repeat(7);
    let name = |number: usize| format!("{}/{number}.md", number / 50);
    for number in 0..documents {
        let mut text = format!("# Document {number}\n\n");
        for part in 0..10 {
            let near = name((number + part) % documents);
            let far = name((number * 7 + part * 131) % documents);
            text += &format!("## Part {part}\n\n{prose}\n\n");
            text += &format!("See [this](../{near}) and [that](../{far}#part-{part}).\n\n");
        }
        let path = bench.path(&format!("{documents}/{}", name(number)));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}

pub fn run(bench: &Bench) {
    project(bench, 1_000);
    project(bench, 10_000);
    let lines = [
        "lychee --offline --include-fragments --no-progress 1000",
        "aequo-tui check 1000",
    ];
    compare("The links of 1,000 documents", bench, 11, &lines);
    let lines = ["aequo-tui check 1000", "aequo-tui check 10000"];
    compare("Ten times the documents", bench, 11, &lines);
}
