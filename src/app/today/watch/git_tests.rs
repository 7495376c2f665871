//! The live view of a day's work, against what git reports for the same tree.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use chrono::{FixedOffset, Timelike, Utc};
use fastrand::Rng;

use super::{Update, watch_work};
use crate::app::today::scan::{Coverage, Scan};
use crate::app::today::work::{Period, Question, Span, Work};
use crate::files::Day;

fn sh(root: &Path, script: &str) -> String {
    let mut sh = Command::new("sh");
    sh.args(["-c", script])
        .current_dir(root)
        .env("GIT_CONFIG_GLOBAL", "/dev/null");
    for role in ["AUTHOR", "COMMITTER"] {
        sh.env(format!("GIT_{role}_NAME"), "t")
            .env(format!("GIT_{role}_EMAIL"), "t@example.com");
    }
    String::from_utf8(crate::deadline::output(&mut sh, b"").stdout).unwrap()
}

/// Everything is added to an index of its own, and that is compared with the base.
fn gits_answer(root: &Path) -> Vec<String> {
    let script = "export GIT_INDEX_FILE=../index; rm -f ../index; git add -A; git diff --cached -M --numstat -z base";
    let output = sh(root, script).replace("\t\0", "\t>");
    let mut fields = output.split_terminator('\0');
    let mut lines = Vec::new();
    while let Some(field) = fields.next() {
        let new_name = field.contains('>').then(|| fields.next().unwrap());
        lines.push(new_name.map_or(field.to_owned(), |name| {
            format!("{} → {name}", field.replace('>', ""))
        }));
    }
    lines.sort();
    lines
}

fn our_answer(work: &Work) -> Vec<String> {
    let mut lines = Vec::new();
    for change in work.changes() {
        let counts = change.lines.map_or("-\t-".to_owned(), |lines| {
            format!("{}\t{}", lines.added, lines.removed)
        });
        lines.push(format!("{counts}\t{}", change.title()));
    }
    lines.sort();
    lines
}

fn name(random: &mut Rng) -> String {
    let folder = ["", "src/", "src/deep/", ".github/", "target/"][random.usize(..5)];
    format!("{folder}{}", ["a", "b", "c d", ".e"][random.usize(..4)])
}

/// Many of these fail, as renaming a missing file does.
fn something(random: &mut Rng) -> String {
    let (file, other, number) = (name(random), name(random), random.u32(..));
    let folders = "mkdir -p src/deep .github target";
    match random.usize(..20) {
        0..3 => format!(
            "{folders}; seq {number} {} > '{file}'",
            u64::from(number) + 20
        ),
        3..6 => format!("[ -h '{file}' ] || echo {number} >> '{file}'"),
        6 => format!("sed -i 2d '{file}'"),
        7 | 8 => format!("rm '{file}'"),
        9 | 10 => format!("{folders}; mv -n '{file}' '{other}'"),
        11 => format!("ln -sfn nowhere{number} '{file}.link'"),
        12 => format!("printf '\\0{number}' > '{file}.bin'; touch -c '{other}'"),
        13 => format!("git add '{file}'; chmod +x '{other}'"),
        14 | 15 => "git add -A; git commit -qm work".to_owned(),
        16 => "git diff --quiet base HEAD || git commit -qa --amend -m amended".to_owned(),
        17 => format!("git add -A; git commit -qm work; git switch -q -c b{number} base"),
        18 => {
            "git add -A; git commit -qm work; git rebase -q main || git rebase --abort".to_owned()
        }
        _ => [
            "git reset -q --soft base",
            "rm -r src/deep",
            "git stash -qu",
        ][random.usize(..3)]
        .to_owned(),
    }
}

#[test]
#[ignore = "needs git"]
fn after_any_edits_and_commits_the_live_view_equals_what_git_reports() {
    for seed in 0..12 {
        let mut random = Rng::with_seed(seed);
        let folder = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(&folder).unwrap().join("root");
        fs::create_dir(&root).unwrap();
        let start = "git init -q -b main; mkdir -p src/deep .github; echo target/ > .gitignore; n=0
            for f in a b src/a src/.e src/deep/b .github/a; do n=$((n+100)); seq $n $((n+30)) > $f; done
            git add -A; GIT_COMMITTER_DATE=2020-01-01T12:00 git commit -qm start; git tag base";
        sh(&root, start);

        // A zone in which it is about noon, so that midnight cannot fall inside the test.
        let zone = FixedOffset::east_opt((12 - Utc::now().hour() as i32) * 3600).unwrap();
        let day = Day::containing(&Utc::now().with_timezone(&zone));
        let scan = Scan {
            root: root.clone(),
            day,
            globs: Vec::new(),
            coverage: Coverage::Versioned,
        };
        let question = Question::new(Span::of_day(day, Period::Today));
        let (sender, updates) = mpsc::channel();
        let _watching = watch_work(scan, question, None, move |update| _ = sender.send(update));

        let mut ours = Vec::new();
        for round in 0..25 {
            let steps: Vec<_> = (0..random.usize(1..5))
                .map(|_| something(&mut random))
                .collect();
            sh(&root, &steps.join("\n"));
            let expected = gits_answer(&root);
            let deadline = Instant::now() + Duration::from_secs(20);
            while ours != expected {
                match updates.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                    Ok(Update::Work(work)) => ours = our_answer(&work),
                    Ok(_) => {}
                    Err(_) => assert_eq!(ours, expected, "seed {seed}, round {round}: {steps:?}"),
                }
            }
        }
    }
}
