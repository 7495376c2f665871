//! Whole processes beside their peers, taking turns in one run. `benches/run` installs the peers.

#[cfg(target_os = "linux")]
mod ansi;
#[cfg(target_os = "linux")]
mod check;
#[cfg(target_os = "linux")]
mod editor;
#[cfg(target_os = "linux")]
mod markdown;
#[cfg(target_os = "linux")]
mod measure;
#[cfg(target_os = "linux")]
mod pane;
#[cfg(target_os = "linux")]
mod parser;
#[cfg(target_os = "linux")]
#[path = "../../tests/suite/support/pty.rs"]
mod pty;
#[cfg(target_os = "linux")]
mod text;
#[cfg(target_os = "linux")]
mod today;

#[cfg(target_os = "linux")]
fn main() {
    use measure::{Bench, compare};

    let start = |bench: &Bench| {
        let commands = ["pastel format hex '#fa940d'", "aequo-tui color '#fa940d'"];
        compare("Start-up", bench, 1001, &commands);
    };
    let styles = |bench: &Bench| {
        // Between them, they are faint in most schemes, and alike in most kinds of vision.
        let colors = ["196", "220", "46", "244", "33", "51", "201", "208"];
        let role = |color| format!("role{color} = '{color}'\n");
        std::fs::write(bench.path("eight.toml"), colors.map(role).concat()).unwrap();
        let commands = [
            "aequo-tui color '#fa940d'",
            "aequo-tui styles eight.toml --fix",
        ];
        compare("Eight roles repaired", bench, 301, &commands);
    };
    let explain = |bench: &Bench| {
        let ours = "aequo-tui explain 'tar -tzf a.tgz | grep -i foo | sort -u'";
        compare("A pipeline explained", bench, 51, &["man tar", ours]);
        for lines in [1_000, 10_000] {
            let line = |n| {
                format!(
                    "find {n} -type f | grep -E '^a{{{}}}' | sort -k2,2n\n",
                    n % 9
                )
            };
            let script: String = (0..lines).map(line).collect();
            std::fs::write(bench.path(&format!("{lines}.sh")), script).unwrap();
        }
        let scripts = [
            "aequo-tui explain - < 1000.sh",
            "aequo-tui explain - < 10000.sh",
        ];
        compare("A script explained", bench, 21, &scripts);
    };
    let sections: [(_, fn(&Bench)); 13] = [
        ("start", start),
        ("styles", styles),
        ("ansi", ansi::run),
        ("explain", explain),
        ("parser", parser::run),
        ("today", today::run),
        ("changes", today::changes),
        ("notes", today::notes),
        ("md", markdown::run),
        ("check", check::run),
        ("pane", pane::run),
        ("editor", editor::run),
        ("text", text::run),
    ];
    let chosen: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    for (name, run) in sections {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            run(&Bench::new());
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The benchmarks read /proc and use GNU time, so they run on Linux only.");
}
