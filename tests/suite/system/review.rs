//! A branch against its base, notes for scripts, and the habits of git that must lose no work.

use serde_json::{Value, json};

use super::changes::{brief, changes, prepared};
use crate::support::{Sandbox, Terminal, as_people_save};

const DAYS: &str = r#"git config --global user.email me@example.com; export GIT_EDITOR=true
ago() { (d=$(date -R -d "$1 days ago"); shift; export GIT_AUTHOR_DATE="$d" GIT_COMMITTER_DATE="$d"; "$@"); }
"#;

fn history(script: &str) -> Sandbox {
    prepared(&format!("{DAYS}{script}"))
}

#[test]
#[ignore = "needs git"]
fn a_branch_is_what_git_diffs_from_its_merge_base() {
    let sandbox = history(
        "start; git switch -qc topic; sed -i 2d b; git mv sub/a moved; ago 9 commit old
        git switch -q main; echo theirs >> b; echo t > theirs; commit main
        git switch -q topic; git merge -q --no-edit main; git switch -q main; echo x >> c; commit later
        git switch -q topic; echo o > other; commit other --author 'other <other@example.com>'
        rm c; echo new > new; touch -d 2020-01-02 new",
    );
    let ours = sandbox
        .run("today --changes --base main --diff")
        .succeeded();
    let gits = sandbox.sh("git add -A; git diff --cached --binary --merge-base main; git reset -q");
    assert_eq!(ours, gits.succeeded());
    assert_eq!(
        changes(&sandbox, "--base main --mine --glob !b"),
        ["deleted c 0 1", "renamed sub/a moved 0 0", "added new 1 0"]
    );
    for (flags, cause) in [
        ("--base=--all", "no commit by the name `--all`"),
        ("--base main --since yesterday", "cannot be used with"),
        ("--since yesterday --until 2020-01-01", "is before"),
        ("--until 2999-01-01", "is in the future"),
    ] {
        sandbox
            .run(&format!("today --changes {flags}"))
            .failed(2, cause);
    }
}

#[test]
#[ignore = "needs git"]
fn a_treeless_clone_says_how_to_get_the_base_that_it_lacks() {
    let sandbox = history(
        "mkdir far; cd far; start; git config uploadpack.allowFilter true
        git switch -qc topic; echo x >> c; commit one
        git clone -q --filter=tree:0 file://$PWD ../near",
    );
    sandbox
        .run("today near --changes --base origin/main")
        .failed(2, "`git diff origin/main...` fetches them");
    sandbox.sh("git -C near diff origin/main...").succeeded();
    assert_eq!(
        changes(&sandbox, "near --base origin/main"),
        ["modified c 1 0"]
    );
}

#[test]
#[ignore = "needs git"]
fn until_alone_is_one_day_and_a_report_names_both_ends() {
    let sandbox = history("start; for n in 3 2 1; do echo $n > $n; ago $n commit $n; done");
    assert_eq!(changes(&sandbox, "--until 2.days.ago"), ["added 2 1 0"]);
    let report = sandbox.run("today --changes --report --since 3.days.ago --until 2.days.ago");
    let report = report.succeeded();
    assert!(report.contains(" to ") && report.contains("2 files, +2 -0, 2 commits"));
}

#[test]
#[ignore = "needs git"]
fn a_rewrite_brings_what_it_adds_or_takes_out_and_a_resolved_conflict() {
    let sandbox = history(
        "start; git switch -qc topic; sed -i 1s/.*/mine/ b; printf '\\0a' > bin; echo oops > oops; ago 2 commit topic
        printf '\\0b' > bin; ago 1 commit fixup --fixup HEAD
        git switch -q main; sed -i 1s/.*/theirs/ b; ago 3 commit main; git switch -q topic
        git rebase -q main >/dev/null 2>&1 || true; seq 101 120 | sed '1i both' > b; git rm -qf oops; git add -A
        git rebase --continue; GIT_SEQUENCE_EDITOR=: git rebase -qi --autosquash main",
    );
    assert_eq!(
        changes(&sandbox, ""),
        ["modified b 1 2", "deleted oops 0 1"]
    );
    assert_eq!(
        changes(&sandbox, "--days-ago 1"),
        ["modified bin null null"]
    );
    assert_eq!(
        changes(&sandbox, "--days-ago 2"),
        ["modified b 1 1", "added bin null null", "added oops 1 0"]
    );
}

#[test]
#[ignore = "needs git"]
fn the_parts_of_a_split_commit_stay_on_its_day() {
    let old = "start; git switch -qc topic; seq 30 > new; echo x >> c; ago 2 commit old; git reset -q HEAD~";
    let split = "seq 10 > new; commit one; seq 20 > new; commit two; seq 30 > new; commit three";
    let edit = "echo 31 >> new; commit three --amend";
    let rebase = "git switch -q main; echo y >> b; ago 3 commit main; git rebase -q main topic";
    for (later, todays) in [
        (":", vec![]),
        (rebase, vec![]),
        (edit, vec!["modified new 1 0"]),
    ] {
        let sandbox = history(&format!("{old}; {split}; {later}"));
        assert_eq!(changes(&sandbox, ""), todays, "{later}");
        assert_eq!(changes(&sandbox, "--days-ago 1"), [""; 0], "{later}");
        for days in ["--days-ago 2", "--since 2.days.ago --until yesterday"] {
            let expected = ["modified c 1 0", "added new 30 0"];
            assert_eq!(changes(&sandbox, days), expected, "{later}");
        }
    }

    // Some of the lines of a commit that was dropped are no part of it.
    let sandbox = history(&format!("{old}; git restore c; seq 10 > new; commit one"));
    assert_eq!(changes(&sandbox, ""), ["added new 10 0"]);
}

#[test]
#[ignore = "needs git"]
fn an_amend_survives_a_rebase_onto_the_commit_as_it_was() {
    let sandbox = history(
        "start; seq 3 > new; ago 2 commit old; git switch -qc topic
        echo x >> c; commit old --amend; git rebase -q main",
    );
    assert_eq!(changes(&sandbox, ""), ["modified c 1 0"]);
    assert_eq!(changes(&sandbox, "--days-ago 2"), ["added new 3 0"]);
}

#[test]
#[ignore = "needs git"]
fn a_rewrite_that_cannot_be_read_is_named() {
    let expired = "start; echo 1 > new; ago 1 commit old; echo 2 >> new; commit old --amend
        git reflog expire --expire=now --all";
    let renamed = "start; git switch -qc topic; echo 21 >> sub/a; ago 1 commit old
        git switch -q main; git mv sub/a d; ago 2 commit move; git rebase -q main topic";
    for script in [expired, renamed] {
        let ran = history(script).run("today --changes --json");
        assert_eq!(
            ran.failed(0, "not known what a rewrite added to commit "),
            ""
        );
    }
}

#[test]
#[ignore = "needs git"]
fn what_a_stopped_command_brings_in_is_no_work_but_what_is_added_to_it_is() {
    for command in [
        "cherry-pick topic",
        "merge topic",
        "merge --squash topic",
        "rebase main topic",
    ] {
        let sandbox = history(&format!(
            "start; git switch -qc topic; echo mine > c; seq 40 > big; sed -i 1d b; ago 3 commit topic
            git switch -q main; echo theirs > c; sed -i '$d' b; ago 2 commit main
            git {command} >/dev/null 2>&1 || true; echo 41 >> big; git add big"
        ));
        let listed = sandbox
            .run("today --changes --json --all-branches")
            .succeeded();
        assert_eq!(
            brief(&listed),
            ["modified big 1 0", "modified c 4 0"],
            "{command}"
        );
        assert!(listed.ends_with("\"may include changes that are not this work\"}\n"));
    }
}

#[test]
#[ignore = "needs git"]
fn a_stash_is_named_and_only_my_commits_count_on_a_remote_branch() {
    let sandbox = history(
        "start; git init -q --bare ../origin; git remote add origin ../origin; git switch -qc pr
        echo 1 > mine; commit mine; echo 2 > theirs; commit theirs --author 'other <other@example.com>'
        git push -q origin pr; git switch -q main; git branch -qD pr
        echo old >> c; ago 2 git stash -q; echo x >> b; echo y > untracked; git stash -qu",
    );
    let report = sandbox.run("today --changes --report");
    let report = report.failed(0, "stashed, and not counted: 2 files in stash@{0}");
    assert!(report.contains("1 file, +1 -0, 1 commit\n"), "{report}");
    assert!(
        report.contains("- Stashed, and not counted: `b`, `untracked`\n\n### work · origin/pr\n")
    );
    assert_eq!(changes(&sandbox, "--glob c"), [""; 0]);
}

#[test]
#[ignore = "needs git"]
fn repositories_that_are_ignored_linked_or_bare_are_found_or_named() {
    let sandbox = history(
        "mkdir outer far links; cd far; start; echo x >> c; git clone -q --bare . ../bare.git
        git -C ../bare.git worktree add -q ../tree main; echo x >> ../tree/b
        cd ../outer; echo /deps/ > .gitignore; ln -s ../far far; start; ln -s ../far ../links/one
        mkdir -p deps/lib; cd deps/lib; start; echo x >> b",
    );
    let ran = sandbox.run("today outer --changes --json");
    assert!(
        ran.stderr
            .contains("left out: deps/lib (an ignored repository)")
    );
    assert_eq!(ran.failed(0, "left out: far (a link to a repository)"), "");
    assert_eq!(
        changes(&sandbox, "outer --all"),
        ["modified deps/lib/b 1 0", "modified far/c 1 0"]
    );
    assert_eq!(changes(&sandbox, "links"), ["modified one/c 1 0"]);
    assert_eq!(changes(&sandbox, "bare.git"), ["modified b 1 0"]);
    let mut terminal = Terminal::start(&sandbox.aequo("outer"));
    terminal
        .shows("left out: deps/lib")
        .send("a")
        .shows("deps/lib/b");
}

#[test]
#[ignore = "needs git"]
fn a_patch_is_moved_onto_one_commit_or_says_that_it_is_not() {
    let script = "start; git config user.email me@example.com; echo mine >> c; commit one
        sed -i 1d b; sed -i 1s/.*/theirs/ c; commit theirs --author 'other <other@example.com>'";
    let sandbox = history(&format!("{script}; echo mine >> b; commit two"));
    let patch = sandbox.run("today --changes --mine --diff").succeeded();
    let commit = sandbox.sh("git rev-parse --short HEAD~3").succeeded();
    assert!(patch.starts_with(&format!(
        "# work · main: the patch applies to commit {commit}"
    )));
    let applied = sandbox.write("../patch", patch);
    let applied =
        applied.sh("git reset -q --hard HEAD~3; git apply ../patch; cat c; sed -n '1p;$p' b");
    assert_eq!(applied.succeeded(), "c\nmine\n100\nmine\n");

    let sandbox = history(&format!("{script}; sed -i 1d b; commit two"));
    let patch = sandbox.run("today --changes --mine --diff").succeeded();
    assert!(
        patch.starts_with("# work · main: the patch may apply to no commit"),
        "{patch}"
    );
}

#[test]
#[ignore = "needs git"]
fn the_patch_of_an_amend_applies_to_the_commit_as_it_was() {
    let sandbox = history("start; seq 3 > new; ago 1 commit old; seq 4 > new; commit old --amend");
    let patch = sandbox.run("today --changes --diff").succeeded();
    let commit = sandbox.sh("git rev-parse --short HEAD@{1}").succeeded();
    assert!(patch.starts_with(&format!(
        "# work · main: the patch applies to commit {commit}"
    )));
    assert!(patch.ends_with(" 3\n+4\n"), "{patch}");
}

#[test]
#[ignore = "needs git"]
fn a_branch_keeps_its_commits_in_a_report_when_their_lines_count_in_its_squash() {
    let sandbox = history(
        "start; git switch -qc topic; seq 3 > new; commit one; seq 5 > new; commit two
        git switch -q main; git merge -q --squash topic >/dev/null; commit squash",
    );
    let report = sandbox.run("today --changes --report").succeeded();
    assert!(
        report.contains("1 file, +5 -0, 3 commits\n") && report.ends_with("` two\n"),
        "{report}"
    );
}

#[test]
#[ignore = "needs git"]
fn running_copies_share_private_notes_and_a_script_gets_them() {
    let sandbox = history("start; printf 'caf\\303\\251\\n\\t```\\n' >> sub/a");
    let [mut one, mut other] = [(); 2].map(|()| Terminal::start(&sandbox.aequo(".")));
    other.shows("21 + café");
    one.shows("21 + café").send("cWhy?\r");
    other
        .shows("┃ Why?")
        .send("c\x1b[200~Two\nlines \x07\x1b[201~\r");
    one.shows("2 notes");
    let readable = sandbox.sh("find ~/.local/state/aequo-tui -perm /077");
    assert_eq!(readable.succeeded(), "");

    assert!(
        sandbox
            .run("today sub --notes")
            .succeeded()
            .starts_with("### `a:21-22`\n\n````\ncafé\n\t```\n````\n\nWhy?\n\n### `a:21-22`")
    );
    assert_eq!(sandbox.run("today --notes --glob !sub").succeeded(), "");
    let expected = json!({
        "path": "sub/a", "line": 22, "end_line": 23, "text": "Why?", "quote": "café\n\t```", "outdated": false
    });
    for (how, bytes) in as_people_save(&format!("new\n{}", sandbox.read("sub/a"))) {
        let notes = sandbox
            .write("sub/a", bytes)
            .run("today --notes --json")
            .succeeded();
        let first: Value = serde_json::from_str(notes.lines().next().unwrap()).unwrap();
        assert_eq!(first, expected, "{how}");
    }
}
