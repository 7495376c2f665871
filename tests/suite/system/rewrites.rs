//! `today --changes` on generated histories that are rewritten, beside `git diff`.
//!
//! Each line says on which day it was written. So whatever has become of its commit, git's diff from
//! the start to a branch tells how many lines each day has added to each file.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Sandbox, seeds};

const TOOLS: &str = r#"set -e
git config --global user.name me; git config --global user.email me@example.com
git init -q -b main --ref-format=$format repo; git init -q --bare origin; cd repo
git remote add origin ../origin; export GIT_EDITOR=true
on() {
    day=$1; step=$2
    export GIT_COMMITTER_DATE="$(date -R -d "00:00 $day days ago + $((step * tick)) seconds")"
    export GIT_AUTHOR_DATE="$GIT_COMMITTER_DATE"
}
write() {
    line="line $step of day $day"
    case $1 in
        shared) sed -i "/^place $step\$/a $line" shared ;;
        own) echo "$line" >"file$step" ;;
        *) echo "$line" >>"$(git diff-tree -r --name-only --no-commit-id HEAD | grep -m1 file || echo "file$step")" ;;
    esac
    git add -A
}
work() { write $1; git commit -qm "work $step"; }
# The last commits, as far as they are no merges and do not reach the start.
has() { [ "$(git rev-list --first-parent --no-merges start..HEAD -$1 | wc -l)" = $1 ] && [ -z "$(git rev-list --merges HEAD~$1..HEAD)" ]; }
amend() { write $1; git commit -q --amend --no-edit --date "$(git log -1 --format=%aD)"; }
rebase() { (unset GIT_AUTHOR_DATE; GIT_SEQUENCE_EDITOR="$1" git rebase -q -i --autosquash "$2") || git rebase --abort; }
go_on() { (unset GIT_AUTHOR_DATE; git rebase --continue) || git rebase --skip; }
for n in $(seq 0 40); do printf 'place %s\na\nb\nc\n' $n; done >shared
on 9 0; git add -A; git commit -qm start; git tag start; git branch one; git branch two
"#;

fn step(random: &mut Rng, number: u32) -> String {
    let branch = random.choice(["main", "one", "two"]).unwrap();
    let place = random.choice(["shared", "own", "same"]).unwrap();
    let apart = random.choice(["shared", "own"]).unwrap();
    match random.u8(..16) {
        0 => format!("if has 1; then amend {place}; fi"),
        1 => format!("if has 2; then write {apart}; git commit -q --fixup HEAD~; fi"),
        2 => {
            format!("if has 1; then write {place}; git commit -q --fixup HEAD; rebase : HEAD~2; fi")
        }
        3 => "if has 3; then rebase : HEAD~3; fi".to_owned(),
        4 => "if has 2; then rebase 'sed -i 2s/^pick/squash/' HEAD~2; fi".to_owned(),
        5 => format!(
            "if has 2; then rebase 'sed -i 1s/^pick/edit/' HEAD~2; write {apart}; go_on; fi"
        ),
        6 => format!("if has 2; then git reset -q --soft HEAD~2; work {place}; fi"),
        7 => format!(
            "git merge -q --squash {branch} && git commit -qm 'squash {number}' || git reset -q --hard"
        ),
        8 => format!("rebase : {branch}"),
        9 => format!("git merge -q --no-edit {branch} || git merge --abort"),
        10 => format!(
            "git switch -qc pushed; work own; git push -q origin pushed:pushed{number}
            git switch -q -; git branch -qD pushed"
        ),
        11 | 12 => format!("git switch -q {branch}; work {place}"),
        _ => format!("work {place}"),
    }
}

/// The state in which a history is left. None of these adds work.
#[derive(Clone, Copy)]
enum Ending {
    Clean,
    Merge,
    SquashMerge,
    CherryPick,
    Rebase,
    Stash,
}

impl Ending {
    const ALL: [Self; 6] = [
        Self::Clean,
        Self::Merge,
        Self::SquashMerge,
        Self::CherryPick,
        Self::Rebase,
        Self::Stash,
    ];

    /// What it brings in is a commit of yesterday. A file with a conflict is listed whole, so the
    /// commands are stopped in other ways.
    fn script(self) -> String {
        let command = match self {
            Self::Clean => return String::new(),
            Self::Merge => "git merge -q --no-ff --no-commit side",
            Self::SquashMerge => "git merge -q --squash side",
            Self::CherryPick => "GIT_EDITOR=false git cherry-pick --edit side || true",
            Self::Rebase => {
                "GIT_EDITOR=false GIT_SEQUENCE_EDITOR='sed -i s/^pick/reword/' \
                git rebase -q -i HEAD side || true"
            }
            Self::Stash => "write shared; git stash -q",
        };
        format!(
            "on 1 30; git switch -qc side start; work shared; amend own; git switch -q -
            on 0 32; {command}\n"
        )
    }

    /// What must be said of it in answer to a question.
    fn warning(self, days_ago: u32, flags: &str) -> Option<&'static str> {
        match self {
            Self::Rebase if flags.is_empty() => Some("a rebase is not finished"),
            Self::Stash if days_ago == 0 => Some("stashed, and not counted: shared"),
            _ => None,
        }
    }
}

fn script(random: &mut Rng) -> String {
    let format = random.choice(["files", "reftable"]).unwrap();
    // Scripts make many commits in one second.
    let tick = random.u8(..2);
    let mut script = format!("format={format}; tick={tick}\n{TOOLS}");
    for number in 0..18 {
        let day = 2 - number / 6;
        script += &format!("on {day} {number}; {}\n", step(random, number));
    }
    script
}

/// How many lines of a day each file has, on any of some branches.
fn judged(sandbox: &Sandbox, days_ago: u32, tips: &str) -> BTreeMap<String, u64> {
    let script = format!(
        "cd repo; for tip in $(git rev-parse {tips}); do git diff start $tip; done |
            awk '/^[+][+][+] / {{ file = substr($2, 3) }} /^[+]line .* day {days_ago}$/ {{ print file, $2 }}' |
            sort -u"
    );
    let mut added = BTreeMap::new();
    for line in sandbox.sh(&script).succeeded().lines() {
        let (file, _) = line.split_once(' ').unwrap();
        *added.entry(file.to_owned()).or_default() += 1;
    }
    added
}

/// How many lines each file of a listing has gained. No history here removes one.
fn added_lines(listed: &str, history: &str) -> BTreeMap<String, u64> {
    let mut added = BTreeMap::new();
    for object in listed.lines() {
        let object: Value = serde_json::from_str(object).unwrap();
        let path = object["path"].as_str().unwrap().to_owned();
        assert!(object["removed"] == 0, "{object} in {history}");
        *added.entry(path).or_default() += object["added"].as_u64().unwrap();
    }
    added
}

#[test]
#[ignore = "needs git 2.45"]
fn commits_of_one_second_and_one_subject_keep_their_work_through_a_rebase() {
    for place in ["own", "shared"] {
        for (day, on_main, on_branch) in [(0, 1, 2), (1, 1, 2), (0, 2, 3), (1, 3, 2)] {
            let script = format!(
                "format=files; tick=1\n{TOOLS}on {day} 0
                twins() {{ for n in $(seq $1); do step=$((step + 1)); write {place}; git commit -qm wip; done; }}
                twins {on_main}; git switch -q one; twins {on_branch}; on 0 30; rebase : main"
            );
            let sandbox = Sandbox::new();
            sandbox.sh(&script).succeeded();
            for days_ago in 0..2 {
                let line = format!("today repo --changes --json --days-ago {days_ago}");
                let added = added_lines(&sandbox.run(&line).succeeded(), &script);
                let expected = judged(&sandbox, days_ago, "HEAD");
                assert_eq!(added, expected, "{line}\n{script}");
            }
        }
    }
}

#[test]
#[ignore = "needs git 2.45"]
fn each_line_counts_once_on_the_day_on_which_it_first_appeared() {
    let questions = [
        ("", "HEAD"),
        ("--all-branches", "HEAD --branches --remotes"),
    ];
    for seed in seeds(48) {
        let sandbox = Sandbox::new();
        let mut random = Rng::with_seed(seed);
        let mut script = script(&mut random);
        let ending = random.choice(Ending::ALL).unwrap();
        script += &ending.script();
        let ran = sandbox.sh(&script);
        assert_eq!(ran.code, 0, "{seed}: {ran:?}\n{script}");
        for (days_ago, (flags, tips)) in (0..3).flat_map(|days| questions.map(|one| (days, one))) {
            let line = format!("today repo --changes --json --days-ago {days_ago} {flags}");
            let ran = sandbox.run(&line);
            let listed = match ending.warning(days_ago, flags) {
                Some(warning) => {
                    assert_eq!(ran.stderr.lines().count(), 1, "{seed}: {ran:?}\n{script}");
                    ran.failed(0, warning)
                }
                None => ran.succeeded(),
            };
            let added = added_lines(&listed, &format!("{seed}: {line}\n{script}"));
            let expected = judged(&sandbox, days_ago, tips);
            assert_eq!(added, expected, "{seed}: {line}\n{script}");
        }
    }
}
