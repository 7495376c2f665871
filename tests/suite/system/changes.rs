//! `today --changes`, in repositories of every kind.

use serde_json::Value;

use crate::support::{Sandbox, as_people_save, run};

const TOOLS: &str = r#"set -e
export GIT_AUTHOR_NAME=me GIT_COMMITTER_NAME=me EMAIL=me@example.com
commit() { git add -A; git commit -qm "$@"; }
long_ago() { GIT_COMMITTER_DATE=2020-01-01T12:00 commit start; }
start() { git init -q -b main; mkdir sub; seq 20 > sub/a; seq 100 120 > b; echo c > c; long_ago; }
"#;

pub fn prepared(script: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let ran = sandbox.sh(&format!("{TOOLS}{script}"));
    assert_eq!(ran.code, 0, "{ran:?}");
    sandbox
}

pub fn brief(json: &str) -> Vec<String> {
    let line = |line| {
        let object: Value = serde_json::from_str(line).unwrap();
        let fields =
            ["status", "from", "path", "added", "removed"].map(|field| object[field].to_string());
        fields.join(" ").replace('"', "").replacen(
            " null",
            "",
            usize::from(object["from"].is_null()),
        )
    };
    json.lines().map(line).collect()
}

pub fn changes(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    brief(
        &sandbox
            .run(&format!("today --changes --json {arguments}"))
            .succeeded(),
    )
}

const A_DAY: &str = "start; echo 21 >> sub/a; commit first; git mv sub/a sub/d; rm c; mv b e
    printf '\\0' > f.bin; ln -s e link; mkdir .github; echo x > .github/ci
    echo old > stale; touch -d 2020-01-02 stale e";
const ITS_CHANGES: [&str; 6] = [
    "added .github/ci 1 0",
    "deleted c 0 1",
    "renamed b e 0 0",
    "added f.bin null null",
    "added link 1 0",
    "renamed sub/a sub/d 1 0",
];

#[test]
#[ignore = "needs git"]
fn every_kind_of_change_is_listed_and_the_patch_applies() {
    let sandbox = prepared(A_DAY);
    assert_eq!(changes(&sandbox, ""), ITS_CHANGES);
    assert_eq!(changes(&sandbox, "sub"), ["renamed a d 1 0"]);
    assert!(
        sandbox
            .run("today --changes")
            .succeeded()
            .ends_with("6 files, +3 -1, 1 commit\n")
    );
    assert!(
        sandbox
            .run("today --changes --report")
            .succeeded()
            .contains("` first\n")
    );
    assert!(
        sandbox
            .run("today sub --changes --diff")
            .succeeded()
            .starts_with("diff --git a/a b/d\n")
    );
    let apply = "aequo-tui today --changes --diff > ../patch; git clone -q . ../copy; cd ../copy
        git reset -q --hard HEAD~; git apply ../patch; diff -r -x .git . ../work";
    assert_eq!(sandbox.sh(apply).stdout, "Only in ../work: stale\n");
}

#[test]
#[ignore = "needs git"]
fn no_config_changes_the_answer_or_runs_a_program_and_nothing_is_written() {
    let settings = "for key in diff.external diff.x.textconv filter.x.clean filter.x.process core.fsmonitor \
            core.pager gpg.program; do git config $key ~/spy; done
        printf '#!/bin/sh\\ntouch ~/ran\\n' > ~/spy; chmod +x ~/spy; cp ~/spy .git/hooks/post-index-change
        echo '* diff=x filter=x' > .git/info/attributes; echo '* -diff' > ~/attributes
        for pair in diff.renames=false diff.algorithm=patience diff.noprefix=true color.ui=always \
            log.showSignature=true status.showUntrackedFiles=no core.bigFileThreshold=1 \
            core.attributesFile=~/attributes; do git config --global ${pair%=*} ${pair#*=}; done";
    let sandbox = prepared(&format!(
        "{A_DAY}; git update-index --split-index; {settings}"
    ));
    let state = || {
        sandbox
            .sh("find .git -printf '%p %T@ %s\\n' | grep -v sharedindex")
            .succeeded()
    };
    let before = state();
    assert_eq!(changes(&sandbox, ""), ITS_CHANGES);
    assert!(
        sandbox
            .run("today --changes --diff")
            .succeeded()
            .contains("\n--- a/c\n")
    );
    assert_eq!(state(), before);
    assert!(!sandbox.path("../ran").exists());
}

#[test]
#[ignore = "needs git"]
fn an_earlier_day_and_my_own_work_are_picked_out() {
    let sandbox = prepared(
        "start; echo y >> c; GIT_COMMITTER_DATE=$(date -R -d yesterday) commit yesterday
        echo theirs >> b; echo theirs >> c; commit theirs --author 'other <other@example.com>'
        echo mine >> b; commit mine; echo new > new",
    );
    assert_eq!(changes(&sandbox, "--days-ago 1"), ["modified c 1 0"]);
    assert_eq!(
        changes(&sandbox, ""),
        ["modified b 2 0", "modified c 1 0", "added new 1 0"]
    );
    sandbox
        .run("today --changes --mine")
        .failed(2, "set user.email");
    sandbox
        .sh("git config user.email ME@example.com")
        .succeeded();
    assert_eq!(
        changes(&sandbox, "--mine"),
        ["modified b 1 0", "added new 1 0"]
    );
}

#[test]
#[ignore = "needs git"]
fn linked_work_trees_submodules_and_new_repositories_are_all_found() {
    let sandbox = prepared(
        "mkdir main ../lib; (cd ../lib; start); cd main; start
        git -c protocol.file.allow=always submodule -q add ../../lib lib; long_ago
        git worktree add -q ../linked; echo x >> ../linked/c
        (cd lib; echo x >> b; commit inner); mkdir ../new; cd ../new
        git init -q --object-format=sha256; echo x > f; echo loose > ../loose",
    );
    let expected = [
        "modified linked/c 1 0",
        "modified main/lib 1 1",
        "modified main/lib/b 1 0",
        "added new/f 1 0",
    ];
    assert_eq!(changes(&sandbox, ""), expected);
    assert!(
        sandbox
            .run("today --changes --diff")
            .succeeded()
            .contains("+++ b/main/lib/b\n")
    );
}

#[test]
#[ignore = "needs git"]
fn what_cannot_be_known_is_said() {
    let sandbox = prepared(
        "mkdir full plain; cd full; start; echo x >> c; commit today; cd ..
        git clone -q --depth 1 file://$PWD/full shallow; echo y >> shallow/b",
    );
    let listed = sandbox
        .run("today shallow --changes --json")
        .failed(0, "this clone is shallow");
    assert_eq!(brief(&listed), ["modified b 1 0"]);
    sandbox
        .run("today plain --changes")
        .failed(2, "there is no git repository");
    let mut without_git = sandbox.aequo("today full --changes");
    run(without_git.env("PATH", "/nonexistent"), "").failed(2, "git is not installed");
}

#[test]
#[ignore = "needs git"]
fn the_diff_of_a_file_is_the_same_however_it_is_saved() {
    let saved = as_people_save("one\ncafé au lait\n")
        .into_iter()
        .zip(as_people_save("one\ncafé noir\n"));
    for ((_, old), (_, new)) in saved {
        let sandbox = Sandbox::new();
        sandbox
            .write("a.txt", old)
            .sh(&format!("{TOOLS}git init -q -b main; long_ago"))
            .succeeded();
        let mut terminal = crate::support::Terminal::start(&sandbox.write("a.txt", new).aequo("."));
        terminal
            .shows("modified")
            .shows("2 - café au lait")
            .shows("2 + café noir");
    }
}

#[test]
#[ignore = "needs git"]
fn an_amend_a_merge_and_a_move_bring_only_what_is_new() {
    let sandbox = prepared(
        "start; on() { export GIT_COMMITTER_DATE=\"$(date -R -d \"$1\")\"; }
        on yesterday; export GIT_AUTHOR_DATE=\"$GIT_COMMITTER_DATE\"; git switch -qc topic; sed -i 1d sub/a; commit topic
        git switch -q main; sed -i '$d' sub/a; echo x >> c; commit main
        on now; unset GIT_AUTHOR_DATE; echo y >> c; commit main --amend
        git merge -q --no-commit topic 2>/dev/null; echo own >> b; commit merge
        echo old > ../old; touch -d 2020-01-02 ../old; sleep 0.05; mv ../old sub/moved",
    );
    assert_eq!(
        changes(&sandbox, ""),
        ["modified b 1 0", "modified c 1 0", "added sub/moved 1 0"]
    );
    assert_eq!(
        changes(&sandbox, "--days-ago 1"),
        ["modified c 1 0", "modified sub/a 0 2"]
    );
}

#[test]
#[ignore = "needs git"]
fn the_patch_of_my_work_leaves_out_what_lies_between_or_says_so() {
    let sandbox = prepared(
        "start; git config author.email me@example.com; echo mine >> sub/a; echo 1 > c; commit one
        sed -i 1d sub/a; echo 2 > c; commit theirs --author 'other <other@example.com>'
        echo more >> sub/a; echo 3 > c; commit two",
    );
    assert_eq!(
        changes(&sandbox, "--mine"),
        ["modified c 1 1", "modified sub/a 2 0"]
    );
    let patch = sandbox.run("today --changes --mine --diff").succeeded();
    assert!(patch.starts_with("# c: may include changes"), "{patch}");
    sandbox.write("../patch", patch);
    let applied =
        sandbox.sh("git reset -q --hard HEAD~3; git apply ../patch; sed -n '1p;$p' sub/a");
    assert_eq!(applied.succeeded(), "1\nmore\n");
}

#[test]
#[ignore = "needs git"]
fn a_linked_work_tree_has_the_shared_excludes() {
    let sandbox = prepared(
        "mkdir main; cd main; start; echo '*.tmp' > .git/info/exclude
        git worktree add -q ../linked; echo x | tee ../linked/a.tmp > ../linked/new",
    );
    assert_eq!(changes(&sandbox, "linked"), ["added new 1 0"]);
    assert!(!sandbox.run("today linked").succeeded().contains("a.tmp"));
}
