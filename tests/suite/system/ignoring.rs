//! `today` lists what git lists.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::Sandbox;

const FOLDERS: [&str; 7] = ["", "a/", "b/", "a/b/", "a/c/", "b/a/", ".venv/"];
const FILES: [&str; 5] = ["x.txt", "y.log", "z", "{z}", ".env"];
#[rustfmt::skip]
const PATTERNS: [&str; 18] = [
    "*.log", "z", "/z", "a", "a/", "/a", "b/", "a/b", "**/b/z", "a/**", "*", ".*", "*/", "[xy].*", "{z}",
    "b/*", "?", "x.txt ",
];

fn rules(random: &mut Rng) -> String {
    let rule = |_| {
        let negation = if random.u8(..3) == 0 { "!" } else { "" };
        format!("{negation}{}\n", random.choice(PATTERNS).unwrap())
    };
    (0..3).map(rule).collect()
}

fn visible(output: &str) -> BTreeSet<&str> {
    output
        .lines()
        .filter(|path| !path.split('/').any(|name| name.starts_with('.')))
        .collect()
}

#[test]
#[ignore = "needs git"]
fn random_trees_and_rules_give_what_git_ls_files_gives() {
    for seed in 0..150 {
        let (sandbox, random) = (Sandbox::new(), &mut Rng::with_seed(seed));
        let mut script = "git init -q; git config include.path ../../more".to_owned();
        for folder in FOLDERS {
            for file in FILES {
                sandbox.write(format!("{folder}{file}"), "");
                if random.u8(..12) == 0 {
                    script += &format!("; git add -f '{folder}{file}'");
                }
            }
            if random.u8(..3) == 0 {
                sandbox.write(format!("{folder}.gitignore"), rules(random));
            }
        }
        sandbox.sh(&script).succeeded();
        sandbox.write("../more", "[core]\nexcludesFile = ~/excludes");
        for file in [
            "../excludes",
            "../.gitignore",
            ".git/info/exclude",
            ".ignore",
        ] {
            sandbox.write(
                file,
                if random.bool() {
                    rules(random)
                } else {
                    String::new()
                },
            );
        }
        let expected = sandbox
            .sh("git ls-files --cached --others --exclude-standard")
            .succeeded();
        let listed = sandbox.run("today").succeeded();
        assert_eq!(
            listed.lines().collect::<BTreeSet<_>>(),
            visible(&expected),
            "seed {seed}"
        );
    }
}

#[test]
#[ignore = "needs git"]
fn a_repository_inside_another_follows_its_own_rules() {
    let sandbox = Sandbox::new();
    sandbox
        .write(".gitignore", "*.txt")
        .write("inner/.gitignore", "*.log");
    for name in ["a.txt", "a.log", "inner/b.txt", "inner/b.log"] {
        sandbox.write(name, "");
    }
    let listed = sandbox
        .sh("git init -q; git init -q inner; aequo-tui today | sort")
        .succeeded();
    assert_eq!(listed, "a.log\ninner/b.txt\n");
}
