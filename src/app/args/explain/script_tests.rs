//! Whole scripts, judged with the small pages in `tests/pages`.

use std::path::Path;

use super::is_shell_script;
use super::tests::{explained, problems};

#[test]
fn a_program_that_this_machine_lacks_is_only_a_note_in_a_script() {
    assert_eq!(problems("pakc -x"), ["unknown_command pakc"]);
    for script in ["#!/bin/sh\npakc -x", "true\npakc -x\npakc -v"] {
        let explanation = explained(script);
        assert_eq!(explanation.problems, []);
        let mut notes = explanation.notes();
        notes.retain(|note| note.starts_with("pakc"));
        assert_eq!(notes, ["pakc is not installed here, or is a function."]);
    }
}

#[test]
fn a_problem_has_its_line_and_its_column_in_characters() {
    let found = explained("#!/bin/sh\n\npack é --extrct\n").problems;
    let places: Vec<_> = found
        .iter()
        .map(|problem| (problem.place.line, problem.place.column))
        .collect();
    assert_eq!(places, [(3, 8)]);
}

#[test]
fn a_function_of_the_script_takes_what_words_it_likes() {
    assert_eq!(problems("pack() { :; }\npack --bogus"), [""; 0]);
    assert_eq!(problems("true\npack --bogus"), ["unknown_option --bogus"]);
}

#[test]
fn a_script_that_asks_for_its_system_gets_only_its_typos_named() {
    let script = "case $OSTYPE in darwin*) pack --bogus --extrct;; esac\n:";
    assert_eq!(problems(script), ["unknown_option --extrct --extract"]);
    let note = "pack --bogus was not checked: the script may use it on another system.";
    assert!(explained(script).notes().contains(&note));
}

#[test]
fn a_test_needs_its_bracket_as_a_word() {
    assert_eq!(problems("[ \"$a\" = b ]\n:"), [""; 0]);
    assert_eq!(problems("[ \"$a\" = b]\n:").len(), 1);
}

#[test]
fn the_first_line_names_the_grammar() {
    let loop_of_fish = "for f in a b\n  pack $f\nend\n";
    assert_eq!(
        problems(&format!("#!/usr/bin/env fish\n{loop_of_fish}")),
        [""; 0]
    );
    assert_eq!(problems(&format!("#!/bin/bash\n{loop_of_fish}")).len(), 1);
}

#[test]
fn the_first_line_tells_a_script_and_else_its_name_does() {
    let cases = [
        ("#!/usr/bin/env -S bash -e\n", "run", true),
        ("#!/usr/bin/python3\n", "run.sh", false),
        ("alias a=b\n", ".zshrc", true),
        ("ls\n", "run.sh", true),
        ("ls\n", "user.profile", false),
        ("ls\n", "sh", false),
    ];
    for (start, name, expected) in cases {
        assert_eq!(is_shell_script(start, Path::new(name)), expected, "{name}");
    }
}
