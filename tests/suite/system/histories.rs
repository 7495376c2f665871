//! `today --changes` on generated histories, beside `git log` by author date and `git status`.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::Value;

use crate::support::{Sandbox, seeds};

/// Each commit adds a line of its own, to a new file or to a place of its own in a shared one.
const TOOLS: &str = r#"set -e
git config --global user.name me; git config --global user.email me@example.com
git init -q -b main repo; cd repo
on() { export GIT_COMMITTER_DATE="$(date -R -d "12:00 $1 days ago")"; }
save() { git add -A; git commit -qm "$1" --date "$GIT_COMMITTER_DATE" --author "$2 <$2@example.com>"; }
work() { if [ "$3" = shared ]; then sed -i "/^place $1\$/a line $1" shared; else echo "$1" >"file$1"; fi; save "$1" "$2"; }
for n in $(seq 0 40); do printf 'place %s\na\nb\nc\n' $n; done >shared
on 9; save start me; git branch one; git branch two
"#;

fn script(random: &mut Rng) -> String {
    let mut script = TOOLS.to_owned();
    for step in 0..15 {
        let branch = random.choice(["main", "one", "two"]).unwrap();
        let author = random.choice(["me", "other"]).unwrap();
        let place = random.choice(["shared", "own"]).unwrap();
        script += &format!("on {}; ", 2 - step / 5);
        script += &match random.u8(..10) {
            0 => format!("git switch -q {branch}"),
            1 => format!("git merge -q --no-edit {branch}"),
            2 => format!("git rebase -q {branch}"),
            3 => format!("git cherry-pick {branch} || git cherry-pick --abort || true"),
            4 => format!("work {step} {author} {place}; git commit -q --amend -m 'new {step}'"),
            5 => format!("git switch -q {branch}; work {step} {author} {place}"),
            _ => format!("work {step} {author} {place}"),
        };
        script.push('\n');
    }
    script
        + "git switch -q main; git worktree add -q ../linked two; echo a >here; echo b >../linked/there"
}

/// The lines that were added to each file, by git's own account.
fn judged(sandbox: &Sandbox, days_ago: u32, tips: &str, author: &str) -> BTreeMap<String, u64> {
    let script = format!(
        "cd repo; day=$(date -d '12:00 {days_ago} days ago' +%F)
        git log {tips} --no-merges --author={author} --date=short --format='%ad %H %s' |
            awk -v day=$day '$1 == day && !seen[$NF]++ {{ print $2 }}' |
            while read -r id; do git show --numstat --format= $id; done"
    );
    let mut added = BTreeMap::new();
    for line in sandbox.sh(&script).succeeded().lines() {
        let fields: Vec<_> = line.split('\t').collect();
        *added.entry(fields[2].to_owned()).or_default() += fields[0].parse::<u64>().unwrap();
    }
    let folders: &[_] = match (days_ago, tips) {
        (0, "HEAD") => &["repo"],
        (0, _) => &["repo", "linked"],
        _ => &[],
    };
    for folder in folders {
        let status = sandbox
            .sh(&format!("git -C {folder} status --porcelain"))
            .succeeded();
        added.extend(status.lines().map(|line| (line[3..].to_owned(), 1)));
    }
    added
}

#[test]
#[ignore = "needs git"]
fn each_day_has_what_was_authored_on_it() {
    let questions = [
        ("", "HEAD", "@"),
        ("--mine", "HEAD", "me@"),
        ("--all-branches", "--branches", "@"),
    ];
    for seed in seeds(48) {
        let sandbox = Sandbox::new();
        let script = script(&mut Rng::with_seed(seed));
        let ran = sandbox.sh(&script);
        assert_eq!(ran.code, 0, "{seed}: {ran:?}");
        for (days_ago, (flags, tips, author)) in
            (0..3).flat_map(|days| questions.map(|one| (days, one)))
        {
            let line = format!("today repo --changes --json --days-ago {days_ago} {flags}");
            let mut added = BTreeMap::new();
            for object in sandbox.run(&line).succeeded().lines() {
                let object: Value = serde_json::from_str(object).unwrap();
                assert!(
                    object["removed"] == 0 && object["note"].is_null(),
                    "{seed}: {line}: {object}"
                );
                let path = object["path"].as_str().unwrap().to_owned();
                *added.entry(path).or_default() += object["added"].as_u64().unwrap();
            }
            assert_eq!(
                added,
                judged(&sandbox, days_ago, tips, author),
                "{seed}: {line}\n{script}"
            );
        }
    }
}
