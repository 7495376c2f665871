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
