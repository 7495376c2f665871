//! The explorer with `--program`.

use std::fs;
use std::os::unix::fs::symlink;
use std::sync::Arc;

use clap::Parser;

use super::{Driver, snapshot};
use crate::app::args::explain::Machine;
use crate::app::check::{LiveCheck, Settings};

const README: &str = "# foo\n\n```sh\nfoo --color red\n```\n";
const EXAMPLES: &str = "<!-- aequo-tui check: run -->\n```console\n$ foo old\nolder\n```\n\n\
    <!-- aequo-tui check: picture foo new -->\n![New](new.svg)\n";

// The explorer's flags, as far as these tests give them.
#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    settings: Settings,
}

/// The app with the program `foo`, which has not been built yet.
fn app() -> Driver {
    Driver::with(|launch| {
        // A file that a test has just written may be busy, so the shell is what is started.
        let command = format!("sh '{}'", launch.root.join("foo").display());
        let settings = Flags::parse_from(["", "--program", &command]).settings;
        let programs = settings.programs();
        launch.session = launch.session.clone().with_programs(&programs);
        launch.machine = Arc::new(Machine::default().with_programs(programs));
        launch.inspector = Some(Arc::new(LiveCheck::new(launch.root.clone(), settings)));
    })
}

/// Builds `foo` with this option. It notes each call beside the project.
fn build(app: &mut Driver, option: &str) {
    let script = format!(
        "echo \"$*\" >>'{}'\ncase $1 in\n--help) printf 'Usage: foo [OPTIONS] [WORD]\\n\\nOptions:\\n  \
         {option} <WHEN>  Use colours\\n  -h, --help  Print help\\n';;\n*) printf '\\033[32m%s\\033[m\\n' \"$1\";;\nesac\n",
        app.root.with_file_name("calls").display()
    );
    app.save("foo", "02 09:00:00", script).do_all_work();
}

fn started(readme: &str) -> Driver {
    let mut app = app();
    app.save("README.md", "02 10:00:00", readme);
    build(&mut app, "--color");
    app.launch();
    app
}

/// The calls of `foo` that did not ask for its help.
fn runs(app: &Driver) -> Vec<String> {
    let calls = app.read("../calls");
    let runs = calls.lines().filter(|call| *call != "--help");
    runs.map(str::to_owned).collect()
}

#[test]
fn a_renamed_flag_shows_in_the_readme_and_one_key_repairs_it() {
    let mut app = started(README);
    app.press("4").shows("foo: no problems");
    build(&mut app, "--colour");
    app.shows("1 problem in this document");
    snapshot("project_readme_gone_wrong", app.text());
    app.press("=").shows("Wrote --colour; saved");
    assert_eq!(app.read("README.md"), README.replace("color", "colour"));
    app.shows("foo: no problems").press("u Ctrl-S");
    assert_eq!(app.read("README.md"), README);
    app.shows("1 problem, ! lists them");
}

#[test]
fn a_flag_is_known_by_its_description_whatever_its_new_name_is() {
    let mut app = started("```sh\nfoo --color=red\nfoo --other\n```\n");
    build(&mut app, "--hue");
    build(&mut app, "--paint");
    app.press("4 =").shows("Wrote --paint; saved");
    assert_eq!(
        app.read("README.md"),
        "```sh\nfoo --paint=red\nfoo --other\n```\n"
    );
    app.press("=").shows("Nothing here has an automatic repair");
}

#[test]
fn the_list_of_any_pane_leads_to_a_problem_in_any_document() {
    let mut app = started("[a](gone.md)");
    let guide = format!(
        "# Guide\n\n{}```sh\nfoo --colr x\n```\n",
        "Text.\n\n".repeat(40)
    );
    app.save("docs/guide.md", "02 11:00:00", &guide)
        .do_all_work();
    app.press("1 !");
    snapshot("project_problem_list", app.text());
    app.press("Down Enter").shows("foo --colr x").shows("Text.");
    app.press("Esc").shows("256");
    app.press("4 f").paste("README").press("Enter 1 ! Down =");
    app.shows("Wrote --color; saved; u undoes it");
    assert_eq!(app.read("docs/guide.md"), guide.replace("colr", "color"));
    app.press("3").shows("README.md").shows("1 problem ");
}

#[test]
fn a_repair_does_not_save_the_user_s_own_edits() {
    let readme = README.replace("color", "colr");
    let mut app = started(&readme);
    app.press("4 i").paste("More.\n\n").press("Esc ! =");
    app.shows("foo --color red").shows("Ctrl-S saves it");
    assert_eq!(app.read("README.md"), readme);
}

#[test]
fn a_burst_of_repairs_does_what_the_keys_do_one_by_one() {
    let wrong = "```sh\nfoo --colr a\nfoo --colr b\n```\n";
    for seed in 0..5 {
        let mut app = started(wrong);
        app.save("b.md", "02 11:00:00", wrong).do_all_work();
        app.hold().press("! Down Down = = ! = =");
        let mut random = fastrand::Rng::with_seed(seed);
        while app.do_some_work(&mut random) {}
        let right = wrong.replace("colr", "color");
        assert_eq!(app.read("b.md") + &app.read("README.md"), right.repeat(2));
    }
}

#[test]
fn examples_run_only_on_their_key_and_their_output_holds_until_the_next_build() {
    let mut app = started(EXAMPLES);
    app.press("4 !").shows("2 examples (not run)");
    assert_eq!(runs(&app), [""; 0]);
    app.press("$")
        .shows("the command prints `old`, not `older`");
    app.press("= =").shows("Drew new.svg").press("!");
    snapshot("project_without_problems", app.text());
    assert_eq!(app.read("README.md"), EXAMPLES.replace("older", "old"));
    assert!(app.read("new.svg").contains(">new</text>"));
    build(&mut app, "--colour");
    app.shows("2 examples (not run)");
    assert_eq!(runs(&app), ["old", "new"]);
}

#[test]
fn args_shows_the_options_of_the_latest_build_and_runs_only_the_program() {
    let mut app = started("");
    app.press("2");
    snapshot("project_args", app.text());
    build(&mut app, "--paint");
    app.shows("--paint <WHEN>").lacks("--color");
    app.press("i").paste("a | foo").press("Esc x");
    app.shows("Not run: `|` needs a shell");
    app.press("Ctrl-U").paste("touch a").press("Esc x");
    app.shows("Not run: it calls `touch`");
    assert_eq!(runs(&app), [""; 0]);
    app.press("Ctrl-U").paste("foo 'a b'").press("Esc x");
    app.shows("foo 'a b' · read as a log").shows(" a b\n");
    app.shows("t scheme");
    assert_eq!(runs(&app), ["a b"]);
}

#[test]
fn a_line_runs_on_a_terminal_as_wide_as_the_pane_that_shows_its_output() {
    let mut app = started("");
    let script = "[ \"$1\" = --help ] && echo 'Usage: foo' || echo \"size $(stty size <&2)\"\n";
    app.save("foo", "02 09:30:00", script).do_all_work();
    app.press("2 x").shows("size 24 78");
}

#[test]
fn a_program_that_gives_no_help_is_a_problem_until_it_does() {
    let mut app = app();
    symlink("gone", app.root.join("foo")).unwrap();
    app.launch().press("!").shows("--help` gave no usable help");
    fs::remove_file(app.root.join("foo")).unwrap();
    build(&mut app, "--color");
    app.shows("No problem was found");
}

#[test]
fn a_list_that_waits_for_the_program_can_be_given_up() {
    let mut app = started(README);
    app.hold().press("! Esc 2").shows("Command line");
}

#[test]
fn without_a_program_the_pane_says_what_it_has_not_checked() {
    let mut app = Driver::new();
    app.save("README.md", "02 10:00:00", README).press("4 !");
    app.shows("No problem. Not checked: 1 command line (no --program)");
    app.press("$").shows("start aequo-tui with --program");
}

#[test]
fn the_count_and_the_list_fit_any_window() {
    let mut app = started(&format!("[a](gone.md)\n\n{EXAMPLES}"));
    app.press("!");
    for (width, height) in [(1, 1), (7, 3), (20, 6), (58, 9), (200, 60)] {
        app.resize(width, height);
        assert_eq!(app.text().lines().count(), usize::from(height));
    }
    app.resize(40, 12)
        .shows("2 problems (!)")
        .shows("Not checked");
}

#[test]
fn a_marked_line_that_cannot_run_still_counts_as_an_example() {
    let mut app = started("<!-- aequo-tui check: run -->\n```\n$ foo | cat\n```\n");
    app.press("4 $").shows("Checked the marked examples");
    app.press("!")
        .shows("needs a shell")
        .shows("$ run examples");
}

#[test]
fn the_footer_offers_to_repair_a_stale_picture() {
    let mut app = started("<!-- aequo-tui check: picture foo new -->\n![New](new.svg)\n");
    app.press("4 $").shows("Checked the marked examples");
    app.press("j").shows("= repair");
}
