//! `check` beside lychee, on documents that link to each other.

use std::fs;

use crate::measure::{Bench, compare, medians, table};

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

/// One folder of documents, and an index whose every link has a slip in its name or its anchor.
fn dead_links(bench: &Bench, links: usize) {
    let folder = bench.path(&format!("dead-{links}"));
    fs::create_dir_all(&folder).unwrap();
    let mut index = String::new();
    for number in 0..links / 2 {
        fs::write(folder.join(format!("page-{number}.md")), "# Page\n").unwrap();
        index += &format!("## Part {number}\n\n[a](pgae-{number}.md) [b](#prat-{number})\n\n");
    }
    fs::write(folder.join("README.md"), index).unwrap();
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
    dead_links(bench, 2_000);
    dead_links(bench, 20_000);
    let lines = ["aequo-tui check dead-2000", "aequo-tui check dead-20000"];
    let times = medians(11, &lines, |line| {
        let (time, succeeded) = bench.time(line);
        assert!(!succeeded, "{line} has found nothing");
        time
    });
    let rows = lines.iter().zip(times);
    let rows = rows.map(|(line, time)| (format!("`{line}`"), time, bench.peak(line)));
    table("Ten times the dead links", rows);
}
