//! A write changes a file's content, and nothing else about it.

use std::os::unix::fs::MetadataExt;

use crate::support::{Sandbox, run};

const HTML: &str = "<p>new</p>\n";

fn with_old_output() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "new")
        .write("out/a.html", "old, and longer than the new text\n");
    sandbox
}

#[test]
fn a_descriptor_is_written_as_it_is() {
    for path in ["/dev/stdout", "/dev/fd/1", "link"] {
        let sandbox = with_old_output();
        let script = format!("ln -s /dev/stdout link; aequo-tui md a.md -o {path} >>log");
        sandbox.write("log", "old\n").sh(&script).succeeded();
        assert_eq!(sandbox.read("log"), format!("old\n{HTML}"), "{path}");
    }
}

#[test]
fn hard_links_stay_one_file() {
    let sandbox = with_old_output();
    sandbox
        .sh("ln out/a.html twin && aequo-tui md a.md -o out")
        .succeeded();
    assert_eq!(
        (sandbox.read("twin").as_str(), sandbox.names("out").len()),
        (HTML, 1)
    );
}

#[test]
fn a_write_in_place_that_fails_puts_the_old_text_back() {
    let sandbox = with_old_output();
    sandbox
        .write("a.md", "text ".repeat(9999))
        .write("out/a.html", "old");
    sandbox
        .sh("ln out/a.html twin; ulimit -f 1; aequo-tui md a.md -o out")
        .failed(2, "too large");
    assert_eq!(
        (sandbox.read("twin").as_str(), sandbox.names("out").len()),
        ("old", 1)
    );
}

#[test]
fn a_writable_file_keeps_its_owner_and_is_saved_in_a_read_only_folder_too() {
    for folder_mode in [0o777, 0o555] {
        let sandbox = with_old_output();
        sandbox
            .set_mode("out/a.html", 0o666)
            .set_mode("out", folder_mode);
        let identity = || {
            let stat = sandbox.path("out/a.html").metadata().unwrap();
            (stat.uid(), stat.gid(), stat.mode())
        };
        let before = identity();
        let ran = run(&mut sandbox.unprivileged("md a.md -o out"), "");
        sandbox.set_mode("out", 0o755);
        ran.succeeded();
        assert_eq!(
            (sandbox.read("out/a.html").as_str(), identity()),
            (HTML, before)
        );
    }
}

#[test]
#[ignore = "needs a file system with extended attributes"]
fn extended_attributes_are_kept() {
    let sandbox = with_old_output();
    xattr::set(sandbox.path("out/a.html"), "user.origin", b"kept").unwrap();
    sandbox.run("md a.md -o out").succeeded();
    let value = xattr::get(sandbox.path("out/a.html"), "user.origin").unwrap();
    assert_eq!(
        (sandbox.read("out/a.html").as_str(), value),
        (HTML, Some(b"kept".into()))
    );
}

#[test]
#[cfg(target_os = "macos")]
fn the_access_control_list_and_the_flags_are_kept() {
    let sandbox = with_old_output();
    sandbox
        .sh("chmod +a 'everyone allow read' out/a.html && chflags hidden out/a.html")
        .succeeded();
    sandbox.run("md a.md -o out").succeeded();
    let listing = sandbox.sh("/bin/ls -leO out/a.html").succeeded();
    assert!(
        listing.contains("hidden") && listing.contains("everyone allow read"),
        "{listing}"
    );
    assert_eq!(sandbox.read("out/a.html"), HTML);
}
