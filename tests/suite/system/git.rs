use crate::support::{Sandbox, Terminal};

const COMMIT: &str = "git add . && git -c user.name=t -c user.email=t@example.com commit -qm c";

const LONG_AGO: &str = "export GIT_COMMITTER_DATE=2020-01-01T12:00;";

fn repository() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("sub/same.txt", "same\n")
        .write("sub/-changed.txt", "before\n");
    sandbox
        .sh(&format!("{LONG_AGO} git init -q -b main && {COMMIT}"))
        .succeeded();
    sandbox
        .write("sub/-changed.txt", "after\n")
        .write("sub/added.txt", "brand new\n");
    sandbox
}

#[test]
#[ignore = "needs git"]
fn a_change_stays_in_the_list_after_its_commit_and_keeps_its_mark_after_a_restart() {
    let sandbox = repository();
    let mut terminal = Terminal::start(&sandbox.aequo("sub"));
    terminal
        .shows("added      +1       added.txt")
        .shows("modified   +1   -1  -changed.txt");
    terminal
        .shows("1 only touched")
        .send("/changed\r")
        .shows("1 - before")
        .shows("1 + after");
    let mut second = Terminal::start(&sandbox.aequo("sub"));
    terminal.send("m").shows("✓ modified");
    second.shows("✓ modified");
    sandbox.sh(COMMIT).succeeded();
    terminal
        .shows("1 commit")
        .shows("✓ modified")
        .send("d")
        .shows("no uncommitted changes");
    assert_eq!(terminal.send("q").exit_code(), 0);

    let mut again = Terminal::start(&sandbox.aequo("sub"));
    again.shows("✓ modified");
    sandbox.write("sub/-changed.txt", "again\n");
    again.until("the mark's end", |terminal| !terminal.text().contains('✓'));
}

#[test]
#[ignore = "needs git"]
fn without_git_on_the_path_the_pane_works_as_before() {
    let sandbox = repository();
    let mut terminal = Terminal::start(sandbox.aequo("sub").env("PATH", "/nonexistent"));
    terminal
        .shows("Today · 3 files")
        .shows("10B  added.txt")
        .shows("git is not installed");
    terminal.send("d").shows("No diff");
}

#[test]
#[ignore = "needs git"]
fn a_nested_repository_has_its_own_rows_and_the_index_is_left_alone() {
    let sandbox = repository();
    sandbox.write("inner/old.txt", "one\n");
    sandbox
        .sh(&format!(
            "{LONG_AGO} cd inner && git init -q -b main && {COMMIT}"
        ))
        .succeeded();
    sandbox
        .write("inner/old.txt", "two\n")
        .write("sub/same.txt", "same\n");
    let index = || std::fs::read(sandbox.path(".git/index")).unwrap();
    let before = index();
    let mut terminal = Terminal::start(&sandbox.aequo("."));
    terminal
        .shows("inner  1 file · +1 -1")
        .send("/old")
        .shows("- one")
        .shows("+ two");
    terminal
        .send("\x15same\rd")
        .shows("not part of the day's work");
    assert!(index() == before);
}

#[test]
#[ignore = "needs git"]
fn idle_it_runs_no_git_and_a_save_compares_only_its_file() {
    let sandbox = repository();
    let spy = "#!/bin/sh\nlog=${0%/*}/log; echo \"$*\" >> $log; PATH=${PATH#*:}\n\
        case $* in *index-info*) tee -a $log | git \"$@\";; *) exec git \"$@\";; esac\n";
    sandbox
        .write("../spy/git", spy)
        .set_mode("../spy/git", 0o755);
    let path = format!(
        "{}:{}",
        sandbox.path("../spy").display(),
        std::env::var("PATH").unwrap()
    );
    let mut terminal = Terminal::start(sandbox.aequo(".").env("PATH", path));
    terminal.shows("2 files · +2 -1");
    while terminal.read(std::time::Duration::from_secs(2)) {}
    sandbox.write("../spy/log", "");
    while terminal.read(std::time::Duration::from_secs(6)) {}
    assert_eq!(sandbox.read("../spy/log"), "");
    sandbox.write("sub/added.txt", "one\ntwo\n");
    terminal.shows("2 files · +3 -1");
    let log = sandbox.read("../spy/log");
    assert!(
        log.contains("\tsub/added.txt") && !log.contains("changed.txt") && !log.contains("-- .\n")
    );
}
