//! A help text in the pane: trying it on a line, editing it, and taking its parser away.

use std::fs;

use crate::app::cli::tests::{Driver, snapshot, snapshot_both_sizes};
use crate::app::editor::Origin;

const SCRIPT: &str = "#!/bin/sh
# Usage: greet [options] <name>
#
# Options:
#   -t, --times <n>  How often [default: 1] [rule: 1..9]

echo \"$arg_name\"
";

fn first_example() -> Driver {
    let mut app = Driver::new();
    app.press("2 v");
    app
}

fn opened(script: &str) -> Driver {
    Driver::with(|launch| {
        let path = launch.root.join("greet.sh");
        fs::write(&path, script).unwrap();
        launch.script = Some(Origin::File(path));
    })
}

#[test]
fn one_key_leads_to_a_help_text_with_each_variable_and_its_origin_and_back() {
    let mut app = first_example();
    snapshot_both_sizes("args_help", &mut app);
    app.press("v").shows("find src").lacks("opt_env");
}

#[test]
fn each_key_in_the_test_line_shows_the_errors_that_the_user_would_see() {
    let mut app = first_example();
    app.press("i").type_in(" -j 1").lacks("must be");
    app.type_in("7")
        .shows("deploy: --jobs must be an integer from 1 to 16");
    snapshot("args_help_errors", app.type_in(" --tga").text());
    app.type_in(" -h").lacks("must be").lacks("opt_env");
}

#[test]
fn a_mistake_in_the_help_is_marked_and_the_last_good_result_stays() {
    let mut app = opened(SCRIPT);
    app.press("2 j j j j s Enter").type_in("-l, --loud");
    app.shows("opt_loud");
    app.type_in(" Shout")
        .shows("put two spaces before the description");
    snapshot("args_help_mistake", app.shows("opt_loud").text());
    app.press("Esc =").lacks("put two spaces");
}

#[test]
fn a_script_is_followed_and_one_key_brings_its_parser_up_to_date() {
    let mut app = opened(SCRIPT);
    app.press("2").shows("greet.sh · parser").shows("opt_times");
    app.press("U").shows("Saved greet.sh").lacks("out of date");
    let written = app.read("greet.sh");
    assert!(written.ends_with("# end @parser\n\necho \"$arg_name\"\n"));

    app.save(
        "greet.sh",
        "02 15:00:00",
        written.replacen("times", "count", 1),
    );
    app.shows("opt_count").shows("out of date");
    app.press("U").lacks("out of date");
    assert_eq!(app.read("greet.sh"), written.replace("times", "count"));
    app.press("v").shows("greet.sh · explained");
}

#[test]
fn a_help_with_a_mistake_changes_no_parser() {
    let faulty = SCRIPT.replace("<n>", "n");
    let mut app = opened(&faulty);
    app.press("2 U").shows("Line 5: write a value as <n>");
    assert_eq!(app.read("greet.sh"), faulty);
}

#[test]
fn the_parser_and_a_new_script_are_copied_or_saved() {
    let mut app = first_example();
    let parser = app.copy("Y Enter");
    assert!(parser.starts_with("# begin @parser\n"), "{parser}");
    let script = app.copy("Y Down Enter");
    assert!(script.starts_with("#!/bin/sh\n# Deploy an application.\n"));
    assert!(script.contains(&parser));
    app.press("U").type_in("deploy").press("Enter");
    assert_eq!(app.shows("Saved deploy").read("deploy"), script);
}

#[test]
fn a_script_without_a_usage_line_is_offered_one() {
    let mut app = opened("#!/bin/sh\n# Greets.\necho hi\n");
    app.press("2 v")
        .shows("lacks a line such as")
        .shows("<file>`");
    app.press("=").shows("opt_verbose");
}
