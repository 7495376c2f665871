use chrono::{DateTime, TimeDelta, Utc};

#[cfg(unix)]
use crate::support::Terminal;
#[cfg(unix)]
use crate::support::run;
use crate::support::{Sandbox, native};

fn project() -> Sandbox {
    let sandbox = Sandbox::new();
    let names = ["src/a.rs", "b.md", "src/c.toml", ".hidden", "target/out"];
    for (name, minutes) in names
        .into_iter()
        .zip(1..)
        .chain([("old.rs", 24 * 60), (".gitignore", 9999)])
    {
        sandbox
            .write(name, "target/")
            .set_modified(name, Utc::now() - TimeDelta::minutes(minutes));
    }
    #[cfg(unix)]
    sandbox.sh("mkfifo pipe && mkdir empty").succeeded();
    sandbox
}

#[test]
fn files_are_listed_newest_first_and_relative_to_the_folder() {
    let sandbox = project();
    let cases = [
        ("", "src/a.rs b.md src/c.toml"),
        ("src", "a.rs c.toml"),
        ("--all", "src/a.rs b.md src/c.toml .hidden target/out"),
        ("--glob '*.{rs,md}'", "src/a.rs b.md"),
        ("--glob '**/c.*' --glob ~/work/*.md", "b.md src/c.toml"),
        ("--days-ago 1", "old.rs"),
    ];
    for (flags, names) in cases {
        assert_eq!(
            sandbox.run(&format!("today {flags}")).succeeded(),
            native(names).replace(' ', "\n") + "\n"
        );
    }
    sandbox
        .run("today none")
        .failed(2, "none: cannot read it: no such file or directory");
    sandbox
        .run("today --glob [")
        .failed(2, "`[` is not a valid glob");
}

#[test]
#[cfg(unix)]
fn an_absolute_glob_may_lead_through_a_link() {
    let sandbox = project();
    sandbox.sh("ln -s work ~/link").succeeded();
    assert_eq!(
        sandbox
            .run("today ../link --glob '~/link/src/*.rs'")
            .succeeded(),
        "src/a.rs\n"
    );
}

#[test]
fn json_and_the_long_form_tell_time_and_size() {
    let sandbox = project();
    let json = sandbox.run("today --json --glob b.md").succeeded();
    let file: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!((&file["path"], &file["size"]), (&"b.md".into(), &7.into()));
    let modified = DateTime::parse_from_rfc3339(file["modified"].as_str().unwrap()).unwrap();
    let on_disk =
        DateTime::<Utc>::from(sandbox.path("b.md").metadata().unwrap().modified().unwrap());
    assert_eq!(modified.timestamp(), on_disk.timestamp());
    let long = format!("{}   2m    7B  b.md\n", modified.format("%H:%M:%S"));
    assert_eq!(sandbox.run("today --long --glob b.md").succeeded(), long);
}

#[cfg(target_os = "linux")]
#[test]
fn an_odd_name_is_one_line_and_with_0_its_own_bytes() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let sandbox = Sandbox::new();
    sandbox.write(OsStr::from_bytes(b"a\nb\xff"), "");
    assert_eq!(sandbox.run("today").succeeded(), "a␊b\u{fffd}\n");
    assert_eq!(
        crate::support::deadline::output(&mut sandbox.aequo("today -0"), b"").stdout,
        b"a\nb\xff\0"
    );
}

#[test]
#[cfg(unix)]
fn an_unreadable_folder_is_named_and_does_not_stop_the_others() {
    let sandbox = project();
    sandbox.set_mode("src", 0);
    let ran = run(&mut sandbox.unprivileged("today"), "");
    sandbox.set_mode("src", 0o755);
    assert_eq!(ran.failed(0, "src: cannot read this folder"), "b.md\n");
}

#[test]
#[cfg(unix)]
fn watch_lists_and_then_streams_the_changes() {
    let sandbox = project();
    let mut terminal = Terminal::spawn(&sandbox.aequo("today --watch --json"), 120, 24);
    terminal.shows(r#"{"path":"src/c.toml""#);
    sandbox
        .write("target/ignored", "")
        .write("new/deep/d", "12345");
    terminal.shows(r#""size":5,"event":"changed"}"#);
    std::fs::remove_file(sandbox.path("b.md")).unwrap();
    assert!(
        !terminal
            .shows(r#""size":7,"event":"removed"}"#)
            .has_written("ignored")
    );
}

#[test]
fn a_glob_that_ends_in_a_slash_picks_no_file() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", "");
    assert_eq!(sandbox.run("today --glob '*'").stdout, "a.md\n");
    assert_eq!(sandbox.run("today --glob '*/'").stdout, "");
}
