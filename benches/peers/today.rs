//! `today` beside fd, and the pane on a large tree and during a burst.

use std::fs::{self, File};
use std::time::{Duration, Instant, SystemTime};

use crate::measure::{Bench, compare, table};
use crate::pty::Pty;

/// A tree with 50 files to a folder, of which one in every `one_in` is from today.
fn tree(bench: &Bench, name: &str, files: usize, one_in: usize) {
    let last_week = SystemTime::now() - Duration::from_secs(7 * 24 * 3600);
    for number in 0..files {
        let folder = bench.path(&format!("{name}/{}/{}", number / 2500, number / 50));
        if number % 50 == 0 {
            fs::create_dir_all(&folder).unwrap();
        }
        let file = File::create(folder.join(format!("file{number}.txt"))).unwrap();
        if number % one_in > 0 {
            file.set_modified(last_week).unwrap();
        }
    }
}

pub fn run(bench: &Bench) {
    let midnight = chrono::Local::now().format("%F 00:00:00");
    let trees = [
        ("100k", 100_000, 100),
        ("100k-new", 100_000, 1),
        ("1m", 1_000_000, 1000),
    ];
    for (name, files, one_in) in trees {
        tree(bench, name, files, one_in);
        let fd = format!("fd -t f --changed-after '{midnight}' . {name}");
        let title = format!(
            "{files} files in {} folders, {} from today",
            files / 50,
            files / one_in
        );
        compare(
            &title,
            bench,
            11,
            &[&fd, &format!("aequo-tui today {name}")],
        );
    }
    let scans = ["100k", "1m"]
        .into_iter()
        .flat_map(|name| scan(bench, name));
    table("The Today pane, from its launch", scans);
    burst(bench);
}

/// The time from a key to the next hunk on the screen, in a file that has no notes and in one that
/// has 1,000.
pub fn notes(bench: &Bench) {
    const HUNKS: usize = 1000;
    let line = |number: usize, word: &str| format!("{word} {number}\n{}", "-\n".repeat(9));
    let text = |word| String::from_iter((0..HUNKS).map(|number| line(number, word)));
    fs::create_dir(bench.path("noted")).unwrap();
    fs::write(bench.path("noted/a.txt"), text("old")).unwrap();
    let commit = "cd noted && git init -q && git add . && GIT_COMMITTER_DATE=2020-01-01T12:00 \
        git -c user.name=t -c user.email=t@example.com commit -qm start";
    assert!(bench.time(&format!("sh -c '{commit}'")).1);
    fs::write(bench.path("noted/a.txt"), text("new")).unwrap();

    let mut command = bench.command("aequo-tui noted");
    command.env("XDG_STATE_HOME", bench.path("noted-state"));
    let mut pane = Pty::spawn(&command, 100, 30);
    pane.shows("hunk 1 of").send("\r");
    let median = |pane: &mut Pty| {
        pane.send("g").shows("hunk 1 of");
        let mut times = Vec::new();
        for hunk in 2..300 {
            std::thread::sleep(Duration::from_millis(10));
            let started = Instant::now();
            pane.send("}").shows(&format!("hunk {hunk} of"));
            times.push(started.elapsed());
        }
        times.sort();
        (times[times.len() / 2], pane.status("VmHWM"))
    };
    let without = median(&mut pane);
    pane.send("g");
    for number in 1..=HUNKS {
        pane.send("cWhy is this new?\r}");
        pane.shows(&format!("hunk {} of", HUNKS.min(number + 1)));
    }
    pane.send("q").shows("1000 notes").send("\r");
    let with = median(&mut pane);
    let rows = [("no notes", without), ("1,000 notes", with)];
    table(
        "A key in a diff of 1,000 hunks, median",
        rows.map(|(label, (time, peak))| (label.into(), time, peak)),
    );
}

fn scan(bench: &Bench, name: &str) -> [(String, Duration, u64); 2] {
    let started = Instant::now();
    let mut pane = Pty::spawn(&bench.command(&format!("aequo-tui {name}")), 100, 30);
    pane.shows(".txt");
    let first = (
        format!("{name}: the first rows"),
        started.elapsed(),
        pane.status("VmHWM"),
    );
    pane.shows("1000 files")
        .until("the scan's end", |pane| !pane.text().contains("scanning"));
    [
        first,
        (
            format!("{name}: the whole scan"),
            started.elapsed(),
            pane.status("VmHWM"),
        ),
    ]
}

/// The time from `?` to the help and back, at rest and while 20,000 files arrive.
fn burst(bench: &Bench) {
    let mut pane = Pty::spawn(&bench.command("aequo-tui 100k"), 100, 30);
    pane.shows("1000 files")
        .until("the scan's end", |pane| !pane.text().contains("scanning"));
    let key = |pane: &mut Pty| {
        std::thread::sleep(Duration::from_millis(10));
        let started = Instant::now();
        pane.send("?").shows("Esc close");
        pane.send("?")
            .until("the help's end", |pane| !pane.text().contains("Esc close"));
        started.elapsed() / 2
    };
    let mut at_rest: Vec<_> = (0..50).map(|_| key(&mut pane)).collect();
    let mut in_burst = Vec::new();
    std::thread::scope(|scope| {
        let writer = scope.spawn(|| tree(bench, "100k/burst", 20_000, 1));
        while !writer.is_finished() {
            in_burst.push(key(&mut pane));
        }
    });
    pane.shows("21000 files");
    at_rest.sort();
    in_burst.sort();
    let rows = [
        ("at rest, median", at_rest[at_rest.len() / 2]),
        ("in the burst, median", in_burst[in_burst.len() / 2]),
        ("in the burst, slowest", in_burst[in_burst.len() - 1]),
    ];
    let peak = pane.status("VmHWM");
    table(
        "A key during a burst of 20,000 files",
        rows.map(|(label, time)| (label.into(), time, peak)),
    );
}

/// A repository of 100,000 files, with a day of commits, edits, renames and new files.
pub fn changes(bench: &Bench) {
    let text = |number: usize| {
        (0..30)
            .map(|line| format!("line {line} of {number}\n"))
            .collect::<String>()
    };
    let path = |number: usize| {
        bench.path(&format!(
            "repo/{}/{}/{number}.txt",
            number / 2500,
            number / 50
        ))
    };
    let git = |date: &str, line: &str| {
        let mut git = bench.command(&format!(
            "git -C repo -c user.name=t -c user.email=t@example.com -c gc.auto=0 {line}"
        ));
        assert!(
            git.env("GIT_COMMITTER_DATE", date)
                .env("GIT_AUTHOR_DATE", date)
                .status()
                .unwrap()
                .success()
        );
    };
    for number in 0..100_000 {
        fs::create_dir_all(path(number).parent().unwrap()).unwrap();
        fs::write(path(number), text(number)).unwrap();
    }
    for line in [
        "init -q -b main",
        "add .",
        "commit -qm start",
        "repack -adq",
    ] {
        git("2020-01-01T12:00", line);
    }
    let now = chrono::Local::now().to_rfc3339();
    for round in 0..6 {
        for number in (round..100_000).step_by(2000) {
            fs::write(path(number), text(number) + "more\n").unwrap();
        }
        fs::rename(path(100 + round), path(100 + round).with_extension("moved")).unwrap();
        fs::write(path(200 + round).with_extension("new"), text(round)).unwrap();
        if round < 5 {
            git(&now, "add .");
            git(&now, "commit -qm work");
        }
    }
    let both = "sh -c 'git -C repo status && git -C repo diff --numstat'";
    compare(
        "A day's work among 100,000 files",
        bench,
        15,
        &[both, "aequo-tui today repo --changes"],
    );

    std::fs::write(bench.path("history"), history()).unwrap();
    assert!(bench.time("git -C repo fast-import --quiet < history").1);
    let all = "sh -c 'git -C repo status && git -C repo diff --numstat && git -C repo log --branches --since=midnight'";
    let lines = [all, "aequo-tui today repo --changes --report"];
    compare(
        "A report among 100,000 commits and 200 branches",
        bench,
        15,
        &lines,
    );
}

/// For `git fast-import`: 100,000 old commits on 200 branches, of which five have one of today's too.
fn history() -> String {
    let now = chrono::Local::now().timestamp();
    let commit = |branch: i64, time: i64, from: &str| {
        format!(
            "commit refs/heads/topic{branch}\ncommitter t <t@example.com> {time} +0000\ndata 5\nwork\n{from}\
             M 644 inline topic{branch}.txt\ndata 11\n{time}\n\n"
        )
    };
    let mut history = String::new();
    for number in 0..100_000 {
        let from = match number % 500 {
            0 if number > 0 => format!("from refs/heads/topic{}\n", number / 500 - 1),
            _ => String::new(),
        };
        history += &commit(number / 500, 1_600_000_000 + number, &from);
    }
    history
        + &(0..5)
            .map(|branch| commit(branch, now, ""))
            .collect::<String>()
}
