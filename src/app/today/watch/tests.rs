use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

use chrono::{FixedOffset, Timelike, Utc};

use super::*;
use crate::app::today::scan::Coverage;
use crate::files::Day;

struct Watched {
    scan: Scan,
    subscription: Subscription,
    snapshots: Receiver<Snapshot>,
    latest: Snapshot,
    /// It is dropped last. Under Wine, removing a folder that is still watched never ends.
    _folder: tempfile::TempDir,
}

impl Watched {
    fn new(prepare: impl FnOnce(&Path)) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(&folder).unwrap().join("root");
        fs::create_dir(&root).unwrap();
        prepare(&root);
        // A zone in which it is about noon, so that midnight cannot fall inside a test.
        let zone = FixedOffset::east_opt((12 - Utc::now().hour() as i32) * 3600).unwrap();
        let day = Day::containing(&Utc::now().with_timezone(&zone));
        let scan = Scan {
            root,
            day,
            globs: Vec::new(),
            coverage: Coverage::Visible,
        };
        let (sender, snapshots) = mpsc::channel();
        let subscription = watch(scan.clone(), move |snapshot| _ = sender.send(snapshot));
        let latest = Snapshot::default();
        let mut watched = Self {
            _folder: folder,
            scan,
            subscription,
            snapshots,
            latest,
        };
        watched.until("the first scan ends", |snapshot| snapshot.health.complete);
        watched
    }

    fn path(&self, name: &str) -> PathBuf {
        self.scan.root.join(name)
    }

    #[track_caller]
    fn until(&mut self, what: &str, holds: impl Fn(&Snapshot) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(20);
        while !holds(&self.latest) {
            let next = self
                .snapshots
                .recv_timeout(deadline.saturating_duration_since(Instant::now()));
            self.latest = next.unwrap_or_else(|_| panic!("never true: {what}\n{:#?}", self.latest));
        }
    }

    #[track_caller]
    fn until_listed(&mut self, names: &[&str]) {
        self.until(&format!("the list is {names:?}"), |snapshot| {
            let mut listed: Vec<_> = snapshot.files.iter().map(|file| &file.path).collect();
            listed.sort();
            listed.into_iter().eq(names.iter().map(Path::new))
        });
    }
}

fn write(path: PathBuf, content: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

/// Many of these fail, as moving a folder into itself does. What counts is the state they leave.
fn change_something(root: &Path, random: &mut fastrand::Rng) -> std::io::Result<()> {
    let mut folder = || -> PathBuf {
        let depth = random.usize(0..3);
        (0..depth).fold(root.to_owned(), |path, _| {
            path.join(["a", "b", "c", ".h"][random.usize(..4)])
        })
    };
    let (here, there) = (folder(), folder());
    let mut name = || ["x.rs", "y.log", "z", "a"][random.usize(..4)];
    let (file, other) = (here.join(name()), there.join(name()));
    match random.usize(..14) {
        0..4 => fs::create_dir_all(&here).and(fs::write(file, "x".repeat(random.usize(..99)))),
        4 => fs::write(here.join(".tmp"), "saved").and(fs::rename(here.join(".tmp"), file)),
        5 => fs::remove_file(file),
        6 => fs::rename(file, other),
        7 | 8 => fs::rename(here.join("b"), there.join("c")),
        9 => fs::remove_dir_all(here.join("a")),
        10 => fs::rename(here.join("c"), root.with_file_name("outside")),
        11 => fs::rename(root.with_file_name("outside"), here.join("b")),
        12 => fs::File::open(file)?.set_modified(SystemTime::UNIX_EPOCH),
        _ if random.usize(..3) > 0 => Ok(()),
        _ => fs::write(
            here.join(".gitignore"),
            ["*.log", "b/", "/z", ""][random.usize(..4)],
        ),
    }
}

#[test]
#[cfg_attr(
    all(windows, target_env = "gnu"),
    ignore = "Wine reports a renamed folder under its old name, and nothing from one that was moved in"
)]
fn after_any_sequence_of_changes_the_list_equals_a_fresh_scan() {
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut watched = Watched::new(|_| {});
        for round in 0..15 {
            for _ in 0..random.usize(1..40) {
                _ = change_something(&watched.scan.root, &mut random);
            }
            let (fresh, _) = watched.scan.run();
            watched.until(
                &format!("seed {seed}, round {round} equals {fresh:#?}"),
                |snapshot| snapshot.files.iter().map(|file| &**file).eq(&fresh),
            );
        }
        assert_eq!(watched.latest.health.polling, None, "seed {seed}");
    }
}

#[test]
fn an_ignored_folder_is_not_followed_until_its_rule_goes() {
    let mut watched = Watched::new(|root| {
        write(root.join(".gitignore"), "target/\n");
        write(root.join("target/deep/out"), "");
        write(root.join("src/a.rs"), "");
    });
    watched.until_listed(&["src/a.rs"]);
    assert_eq!(watched.latest.health.folders, 2);
    write(watched.path(".gitignore"), "src/\n");
    watched.until_listed(&["target/deep/out"]);
}

#[test]
#[cfg_attr(
    all(windows, target_env = "gnu"),
    ignore = "Wine keeps a removed folder in sight for as long as it is watched"
)]
fn a_root_that_disappears_is_reported_and_picked_up_again() {
    let mut watched = Watched::new(|root| write(root.join("old"), ""));
    fs::remove_dir_all(&watched.scan.root).unwrap();
    watched.until("the root is missed", |s| {
        s.health.root_missing && s.files.is_empty()
    });
    write(watched.path("new"), "");
    watched.until("the root is back", |snapshot| !snapshot.health.root_missing);
    write(watched.path("newer"), "");
    watched.until_listed(&["new", "newer"]);
}

#[test]
fn when_watches_run_out_it_says_so_and_polls() {
    let mut watched = Watched::new(|_| {});
    watched
        .subscription
        .inject(Err(notify::Error::new(notify::ErrorKind::MaxFilesWatch)));
    watched.until("it polls", |s| {
        s.health
            .polling
            .as_ref()
            .is_some_and(|why| why.contains("limit"))
    });
    write(watched.path("deep/file"), "");
    watched.until_listed(&["deep/file"]);
}

#[test]
fn an_overflow_brings_a_rescan_and_a_plain_change_does_not() {
    let mut watched = Watched::new(|root| {
        write(root.join("linked"), "");
        fs::hard_link(root.join("linked"), root.with_file_name("twin")).unwrap();
    });
    // A write through the name outside sends no event, so only a rescan can notice it.
    fs::write(watched.scan.root.with_file_name("twin"), "unseen").unwrap();
    write(watched.path("other"), "");
    watched.until_listed(&["linked", "other"]);
    assert!(watched.latest.files.iter().all(|file| file.size == 0));

    let overflow =
        notify::Event::new(notify::EventKind::Other).set_flag(notify::event::Flag::Rescan);
    watched.subscription.inject(Ok(overflow));
    watched.until("the write is noticed", |s| {
        s.files.iter().any(|file| file.size == 6)
    });
}

#[cfg(unix)]
#[test]
fn links_are_neither_listed_nor_followed() {
    let mut watched = Watched::new(|root| write(root.with_file_name("elsewhere").join("f"), ""));
    std::os::unix::fs::symlink("../elsewhere", watched.path("folder")).unwrap();
    std::os::unix::fs::symlink("../elsewhere/f", watched.path("file")).unwrap();
    write(watched.path("real"), "");
    watched.until_listed(&["real"]);
    assert_eq!(watched.latest.health.folders, 1);
}
