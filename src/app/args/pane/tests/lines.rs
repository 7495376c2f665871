//! One line in the pane: explained, completed, or parsed against a spec.

use crate::app::cli::tests::{Driver, snapshot, snapshot_both_sizes};

fn with_line(spec: &str, line: &str) -> Driver {
    let mut app = Driver::new();
    app.press("2 s").paste(spec).press("Up Ctrl-U").paste(line);
    app
}

#[test]
fn it_opens_with_a_real_line_and_the_dialects_follow_the_help_texts() {
    let mut app = Driver::new();
    snapshot_both_sizes("args_explained", app.press("2 l"));
    snapshot_both_sizes("args", app.press("v ] ] ] ] ] ] ] ]"));
}

#[test]
fn the_part_under_the_cursor_is_selected_and_opens_its_manual() {
    let mut app = with_line("", "pack -xf a.tgz");
    app.shows("▸   -f a.tgz")
        .shows("-f, --file=BUNDLE")
        .press("Home")
        .shows("▸ pack");
    snapshot("args_manual", app.press("Esc l Enter").text());
    app.press("Esc l i").type_in("z").shows("pack -xfz a.tgz");
}

#[test]
fn an_option_is_completed_by_its_name_or_by_its_description() {
    let mut app = with_line("", "pack --ver");
    snapshot("args_completion", app.text());
    app.press("Down Enter")
        .type_in("--compress")
        .shows("--squeeze")
        .press("Right")
        .type_in("--fi");
    assert_eq!(app.copy("Right Esc y"), "pack --verify --squeeze --file=");
}

#[test]
fn mistakes_have_carets_and_a_missing_manual_is_mentioned() {
    snapshot(
        "args_mistakes",
        with_line("", "pack --extrct -f | ./mine -a |")
            .press("Esc")
            .with_colors(),
    );
}

#[test]
fn the_line_is_copied_spelt_long_or_with_its_explanation() {
    let mut app = with_line("", "pack -xv *");
    assert_eq!(app.copy("Esc Y Down Enter"), "pack --extract --verbose *");
    let markdown = "```sh\npack -xv *\n```\n\n- `pack`: put files into one\n  - `-x`: Take the files out again.\n  \
        - `-v`: Name each file.\n  - `*`: The shell replaces \\* with the file names that match.\n";
    assert_eq!(app.copy("Y G Enter"), markdown);
}

#[test]
fn typing_waits_for_no_page_and_completing_does() {
    let mut app = Driver::new();
    app.press("2 Ctrl-U")
        .hold()
        .type_in("pack --ext")
        .press("Right");
    assert!(app.text().contains("pack --ext "));
    app.do_all_work().shows("pack --extract");
}

#[test]
fn the_line_is_parsed_at_every_key() {
    let mut app = Driver::new();
    snapshot("args_empty", app.press("2 Ctrl-U").text());
    app.type_in("n:").shows("Missing value for keyword arg n!");
    app.type_in(" 'a b")
        .shows("wait for the closing '")
        .shows("a␣b");
    app.type_in("'").lacks("wait for").shows("✓ ok");
}

#[test]
fn errors_and_notes_point_at_their_words() {
    let mut app = with_line("--required n:1..9 --needed 1", "n: 42 $HOME :late");
    snapshot("args_errors", app.with_colors());
    snapshot("args_broken_spec", app.press("Down").type_in("..0").text());
}

#[test]
fn the_spec_chooses_the_dialect() {
    snapshot(
        "args_gnu",
        with_line("--gnu vc: --long color:", "-vc3 '' --col=red -- -x").text(),
    );
}

#[test]
fn the_result_is_copied_in_the_view_that_is_shown() {
    let mut app = with_line("--required n:int", "n: 7 'a b'");
    assert_eq!(app.copy("Esc y"), "n    7      int\n[0]  \"a b\"  text\n");
    assert_eq!(
        app.copy("v y"),
        r#"{"ok":true,"args":["a b"],"kwds":{"n":7},"errors":[]}"#
    );
    assert_eq!(app.copy("v y"), r#"{:ok, %{args: ["a b"], kwds: %{n: 7}}}"#);
    let command = "aequo-tui args --required n:int --format elixir -- n: 7 'a b'";
    assert_eq!(app.copy("Y G Up Enter"), command);
    let code = "let spec = Spec::new()\n    .required(\"n\", Rule::int());";
    assert_eq!(app.copy("Y G Enter"), code);
}

#[test]
fn a_rule_for_paths_looks_at_the_disk() {
    let mut app = with_line("--optional 0:path", "/no/such/place");
    app.shows("must be a path that exists")
        .press("Ctrl-U")
        .type_in(".")
        .shows("✓ ok");
}

#[test]
fn stepping_through_the_examples_keeps_what_was_typed() {
    let mut app = with_line("", "my own line");
    app.press("Esc ]")
        .shows("example 2 of")
        .press("[")
        .shows("my own line");
}

#[test]
fn a_very_long_line_is_parsed_whole() {
    let mut app = with_line("", &"word ".repeat(20_000));
    app.type_in("end")
        .shows("argv · 20001 words")
        .shows("word end");
}

#[test]
fn the_meaning_gives_up_its_room_when_it_only_repeats_the_row() {
    let mut app = with_line("", "pack -x a | grep b");
    app.press("Esc g j")
        .shows("Meaning")
        .shows("Files that exist are kept.");
    app.press("j j").shows("▸ |").lacks("Meaning");
}

#[test]
fn the_field_says_how_to_type_for_as_long_as_letters_are_keys() {
    let mut app = Driver::new();
    app.press("2").shows("press i to type");
    app.press("]").shows("press i to type");
    app.press("i").lacks("to type");
}
