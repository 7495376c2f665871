//! A write changes a file's content, and nothing else about it.

use crate::support::{Sandbox, run};

#[test]
fn the_access_control_list_and_named_streams_are_kept() {
    const EVERYONE_READS: &str = "*S-1-1-0:R";
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "new")
        .write("a.html", "old")
        .write("a.html:origin", "kept");
    let icacls = |words: &[&str]| run(sandbox.command("icacls").args(words), "").succeeded();
    icacls(&["a.html", "/grant", EVERYONE_READS]);
    let before = icacls(&["a.html"]);
    sandbox.run("md a.md -o a.html").succeeded();
    assert_eq!(sandbox.read("a.html"), "<p>new</p>\n");
    assert_eq!(sandbox.read("a.html:origin"), "kept");
    assert_eq!(icacls(&["a.html"]), before);
}

#[test]
fn hard_links_stay_one_file() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", "new").write("a.html", "old");
    std::fs::hard_link(sandbox.path("a.html"), sandbox.path("twin")).unwrap();
    sandbox.run("md a.md -o a.html").succeeded();
    assert_eq!(sandbox.read("twin"), "<p>new</p>\n");
}
