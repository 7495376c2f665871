use crate::support::{Sandbox, Terminal};

const COMMIT: &str = "git add . && git -c user.name=t -c user.email=t@example.com commit -qm c";

fn repository() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("sub/same.txt", "same\n").write("sub/-changed.txt", "before\n");
    sandbox.sh(&format!("git init -q -b main && {COMMIT}")).succeeded();
    sandbox.write("sub/-changed.txt", "after\n").write("sub/added.txt", "brand new\n");
    sandbox
}

#[test]
#[ignore = "needs git"]
fn rows_show_their_state_and_the_preview_its_diff_until_a_commit() {
    let sandbox = repository();
    let mut terminal = Terminal::start(&sandbox.aequo("sub"));
    terminal.shows("new      added.txt").shows("modified -changed.txt").shows("clean    same.txt");
    terminal
        .send("d/added")
        .shows("+brand new")
        .send("\x15changed\r")
        .shows("-before")
        .shows("+after");
    sandbox.sh(COMMIT).succeeded();
    terminal.shows("clean    -changed.txt").shows("No changes against HEAD");
}

#[test]
#[ignore = "needs git"]
fn without_git_on_the_path_the_pane_works_as_before() {
    let sandbox = repository();
    let mut terminal = Terminal::start(sandbox.aequo("sub").env("PATH", "/nonexistent"));
    terminal.shows("Today · 3 files").shows("10B  added.txt").send("d").shows("No diff");
}

#[test]
#[ignore = "needs git"]
fn a_nested_repository_has_its_own_marks_and_the_index_is_left_alone() {
    let sandbox = repository();
    sandbox.write("inner/old.txt", "one\n");
    sandbox
        .sh(&format!("touch sub/same.txt; cd inner && git init -q -b main && {COMMIT}"))
        .succeeded();
    sandbox.write("inner/old.txt", "two\n");
    let index = || std::fs::read(sandbox.path(".git/index")).unwrap();
    let before = index();
    let mut terminal = Terminal::start(&sandbox.aequo("."));
    terminal.shows("modified inner/old.txt").send("d/old").shows("-one").shows("+two");
    terminal.send("\x15same").shows("No changes against HEAD");
    assert!(index() == before);
}
