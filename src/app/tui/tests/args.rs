use super::{Driver, snapshot, snapshot_both_sizes};

fn with_line(spec: &str, line: &str) -> Driver {
    let mut app = Driver::new();
    app.press("2 s").paste(spec).press("Up Ctrl-U").paste(line);
    app
}

#[test]
fn it_opens_with_an_example() {
    snapshot_both_sizes("args", Driver::new().press("2"));
}

#[test]
fn the_line_is_parsed_at_every_key() {
    let mut app = Driver::new();
    snapshot("args_empty", app.press("2 Ctrl-U").text());
    app.type_in("n:").shows("Missing value for keyword arg n!");
    app.type_in(" 'a b").shows("wait for the closing '").shows("a␣b");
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
    snapshot("args_gnu", with_line("--gnu vc: --long color:", "-vc3 '' --col=red -- -x").text());
}

#[test]
fn the_result_is_copied_in_the_view_that_is_shown() {
    let mut app = with_line("--required n:int", "n: 7 'a b'");
    assert_eq!(app.copy("Esc y"), "n    7      int\n[0]  \"a b\"  text\n");
    assert_eq!(app.copy("v y"), r#"{"ok":true,"args":["a b"],"kwds":{"n":7},"errors":[]}"#);
    assert_eq!(app.copy("v y"), r#"{:ok, %{args: ["a b"], kwds: %{n: 7}}}"#);
    let command = "aequo-tui args --required n:int --format elixir -- n: 7 'a b'";
    assert_eq!(app.copy("Y G Up Enter"), command);
    let code = "let spec = Spec::new()\n    .required(\"n\", Rule::int());";
    assert_eq!(app.copy("Y G Enter"), code);
}

#[test]
fn a_rule_for_paths_looks_at_the_disk() {
    let mut app = with_line("--optional 0:path", "/no/such/place");
    app.shows("must be a path that exists").press("Ctrl-U").type_in(".").shows("✓ ok");
}

#[test]
fn stepping_through_the_examples_keeps_what_was_typed() {
    let mut app = with_line("", "my own line");
    app.press("Esc ]").shows("example 2 of").press("[").shows("my own line");
}

#[test]
fn a_very_long_line_is_parsed_whole() {
    let mut app = with_line("", &"word ".repeat(20_000));
    app.type_in("end").shows("argv · 20001 words").shows("word end");
}
