//! `ansi --format text` beside a sed that strips SGR.

use crate::measure::{Bench, compare};

/// A compiler's error, a line of `ls`, a match of grep, and a plain line.
pub const LOG: &str = "\x1b[1m\x1b[31merror[E0425]\x1b[0m\x1b[1m: cannot find value `widht` in this scope\x1b[0m\n\
    drwxr-xr-x 2 user user 4096 Mar  2 09:41 \x1b[01;34msrc\x1b[0m\n\
    \x1b[35msrc/main.rs\x1b[m\x1b[36m:\x1b[m\x1b[32m12\x1b[m\x1b[36m:\x1b[m    let \x1b[01;31mwidth\x1b[m = 80;\n\
    2026-03-02T09:41:07Z INFO the request took 12 ms and gave 200 for /api/items?page=3\n";

pub fn run(bench: &Bench) {
    for megabytes in [10, 100] {
        std::fs::write(
            bench.path("a.log"),
            LOG.repeat(megabytes * 1_000_000 / LOG.len()),
        )
        .unwrap();
        let lines = [
            r"sed 's/\x1b\[[0-9;]*m//g' a.log",
            "aequo-tui ansi --format text a.log",
        ];
        compare(
            &format!("A coloured log of {megabytes} MB"),
            bench,
            5,
            &lines,
        );
    }
}
