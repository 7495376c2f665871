use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use aequo::files::{
    Day, Error, Glob, files, files_with_stat, modified_on, read_text, readlines, today,
};
use chrono::{DateTime, Utc};
use chrono_tz::{America, Europe, Pacific, Tz};

use crate::support::{Sandbox, as_people_save, native};

fn glob(sandbox: &Sandbox, pattern: &str) -> Glob {
    Glob::with_home(pattern, &sandbox.path("")).unwrap()
}

fn relative(sandbox: &Sandbox, paths: impl IntoIterator<Item = PathBuf>) -> String {
    let name = |path: PathBuf| {
        path.strip_prefix(sandbox.path(""))
            .unwrap()
            .display()
            .to_string()
    };
    paths.into_iter().map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn globs_expand_as_in_a_shell() {
    let sandbox = Sandbox::new();
    for name in [
        "a.rs",
        "b.toml",
        ".c.rs",
        "src/d.rs",
        "src/deep/e.rs",
        "tests/f.md",
        ".git/g.rs",
    ] {
        sandbox.write(name, "");
    }
    let cases = [
        ("~/*", "a.rs b.toml src tests"),
        ("~/**/*.rs", "a.rs src/d.rs src/deep/e.rs"),
        ("~/*.{rs,toml}", "a.rs b.toml"),
        ("~/{src,tests}/?.*", "src/d.rs tests/f.md"),
        ("~/.*.rs", ".c.rs"),
        ("~/src/**", "src/d.rs src/deep src/deep/e.rs"),
        ("~/src/d.rs", "src/d.rs"),
        ("~/none/*", ""),
    ];
    for (pattern, expected) in cases {
        assert_eq!(
            relative(&sandbox, files(&glob(&sandbox, pattern))),
            native(expected),
            "{pattern}"
        );
    }
    assert!(matches!(Glob::new("a{b"), Err(Error::BadGlob(..))));
}

#[test]
fn a_day_holds_its_first_instant_and_not_that_of_the_next() {
    let (sandbox, second) = (Sandbox::new(), Duration::from_secs(1));
    let day = Day::new("2026-03-02".parse().unwrap(), &Europe::Paris);
    let times = [
        day.start() - second,
        day.start(),
        day.end() - second,
        day.end(),
    ];
    for (name, time) in ["before", "first", "last", "next"].into_iter().zip(times) {
        sandbox.write(name, name).set_modified(name, time);
    }
    let all = glob(&sandbox, "~/*");
    assert_eq!(
        relative(&sandbox, modified_on(&all, day).into_iter().map(|f| f.0)),
        "first last"
    );
    let sizes: Vec<_> = files_with_stat(&all)
        .iter()
        .map(|(_, stat)| stat.len())
        .collect();
    assert_eq!(sizes, [6, 5, 4, 4]);
}

#[test]
fn today_has_the_files_of_this_day_and_no_folders() {
    let sandbox = Sandbox::new();
    sandbox
        .write("sub/new", "")
        .write("old", "")
        .set_modified("old", SystemTime::UNIX_EPOCH);
    let found = today(&glob(&sandbox, "~/**"))
        .into_iter()
        .map(|(path, _)| path);
    assert_eq!(relative(&sandbox, found), native("sub/new"));
}

#[test]
fn days_on_which_the_clocks_change_have_their_real_length() {
    let cases: [(Tz, _, _, u64); 5] = [
        (Europe::Paris, "2026-03-29", "2026-03-28 23:00:00 UTC", 23),
        (Europe::Paris, "2026-10-25", "2026-10-24 22:00:00 UTC", 25),
        // No 00:00, two of them, and no such day at all.
        (
            America::Sao_Paulo,
            "2018-11-04",
            "2018-11-04 03:00:00 UTC",
            23,
        ),
        (America::Havana, "2023-11-05", "2023-11-05 04:00:00 UTC", 25),
        (Pacific::Apia, "2011-12-30", "2011-12-30 10:00:00 UTC", 0),
    ];
    for (zone, date, start, hours) in cases {
        let day = Day::new(date.parse().unwrap(), &zone);
        assert_eq!(
            DateTime::<Utc>::from(day.start()).to_string(),
            start,
            "{zone}"
        );
        assert_eq!(
            day.end().duration_since(day.start()).unwrap().as_secs(),
            hours * 3600,
            "{zone}"
        );
    }
}

#[test]
fn lines_are_the_same_however_the_file_was_saved() {
    let sandbox = Sandbox::new();
    for (form, bytes) in as_people_save("Line 1\nLine two\n Una terza línea, così\n") {
        let lines = readlines(sandbox.write("a", bytes).path("a")).unwrap();
        assert_eq!(
            lines,
            ["Line 1", "Line two", " Una terza línea, così"],
            "{form}"
        );
    }
    assert!(matches!(
        read_text(sandbox.path("none")),
        Err(Error::Read(..))
    ));
}
