#[cfg(unix)]
use std::ffi::OsStr;
#[cfg(unix)]
use std::os::unix::ffi::OsStrExt;

use crate::support::Sandbox;
#[cfg(unix)]
use crate::support::{jumble, run};

#[test]
fn the_examples_of_ex_aequo_give_its_terms() {
    #[rustfmt::skip]
    let cases = [
        ("--", "args: [], kwds: %{}"),
        ("-- alpha beta", r#"args: ["alpha", "beta"], kwds: %{}"#),
        ("-- :verbose :help alpha", r#"args: ["alpha"], kwds: %{help: true, verbose: true}"#),
        ("-- level: 42 :h name: Elixir", r#"args: [], kwds: %{h: true, level: "42", name: "Elixir"}"#),
        ("-- level: 42 : :h name: Elixir", r#"args: [":h", "name:", "Elixir"], kwds: %{level: "42"}"#),
        ("-- level:", r#"args: [], kwds: %{}, error: "Missing value for keyword arg level!""#),
        ("-- level: : high", r#"args: ["high"], kwds: %{}, error: "Missing value for keyword arg level!""#),
        ("--required level --", "args: [], kwds: %{}, errors: [missing_required_kwd: :level]"),
        ("--required value:int -- value: 42", "args: [], kwds: %{value: 42}"),
        ("--required value:int -- value: 42a", r#"args: [], kwds: %{value: "42a"}, errors: [{:bad_constraint_int, :value, "42a"}]"#),
        ("--optional value:int -- value: 42", "args: [], kwds: %{value: 42}"),
        ("--optional value:int --optional 0:int --", "args: [], kwds: %{}"),
        ("--optional value:int -- value: xxx", r#"args: [], kwds: %{value: "xxx"}, errors: [{:bad_constraint_int, :value, "xxx"}]"#),
        ("--optional 0:int -- 10", "args: [10], kwds: %{}"),
        ("--optional 0:int -- ten", r#"args: ["ten"], kwds: %{}, errors: [{:bad_constraint_int, 0, "ten"}]"#),
        ("--optional 0:41..43 -- 42", "args: [42], kwds: %{}"),
        ("--optional 0:41..43 -- 420", r#"args: ["420"], kwds: %{}, errors: [{:not_in_int_range, 0, 420, 41..43}]"#),
        ("--optional 0:41..43 -- a", r#"args: ["a"], kwds: %{}, errors: [{:bad_constraint_int_range, 0, "a"}]"#),
        ("--needed 0..1 --", "args: [], kwds: %{}"),
        ("--needed 0..1 -- :a one", r#"args: ["one"], kwds: %{a: true}"#),
        ("--needed 0..1 -- : :a one", r#"args: [":a", "one"], kwds: %{}, errors: [{:illegal_number_of_args, 0..1, 2}]"#),
        ("--needed 0 -- a", r#"args: ["a"], kwds: %{}, errors: [{:illegal_number_of_args, 0..0, 1}]"#),
    ];
    let sandbox = Sandbox::new();
    for (line, fields) in cases {
        let (code, status) = if fields.contains("error") {
            (1, "error")
        } else {
            (0, "ok")
        };
        let ran = sandbox.run(&format!("args --format elixir {line}"));
        assert_eq!(
            (ran.code, ran.stdout),
            (code, format!("{{:{status}, %{{{fields}}}}}\n"))
        );
    }
}

#[test]
#[cfg(unix)]
fn bad_input_gets_a_clear_error() {
    let sandbox = Sandbox::new();
    let cases = [
        (
            "--required n:int -- n: 99999999999999999999",
            1,
            "to 9223372036854775807, not `99",
        ),
        (
            "--required n:5..1",
            2,
            "the range 5..1 is reversed; write 1..5",
        ),
        ("--required :int", 2, "the name is empty"),
        ("--required n:itn", 2, "`itn` is not a rule"),
        ("--required n:/(/", 2, "unclosed group"),
        ("--gnu a:::", 2, "`a:::` is not an option"),
        ("-- ::", 1, "`::` has no name"),
    ];
    for (line, code, message) in cases {
        sandbox.run(&format!("args {line}")).failed(code, message);
    }
    run(sandbox.aequo("args --").arg(OsStr::from_bytes(b"\xff")), "")
        .failed(1, "word 1 is not valid UTF-8");
}

#[test]
#[cfg(unix)]
fn an_error_makes_the_script_exit() {
    let sandbox = Sandbox::new();
    let script =
        |spec| format!(r#"eval "$(aequo-tui args {spec} --format shell -- n: x)"; echo went on"#);
    assert_eq!(
        sandbox
            .sh(&script("--required n:int"))
            .failed(1, "n must be an integer"),
        ""
    );
    assert_eq!(
        sandbox
            .sh(&script("--required n:itn"))
            .failed(2, "is not a rule"),
        ""
    );
    assert_eq!(sandbox.sh(&script("")).succeeded(), "went on\n");
}

#[test]
#[cfg(unix)]
fn through_sh_every_word_stays_text() {
    #[rustfmt::skip]
    let pieces = [
        "a", "é", " ", "\n", "\t", "'", "\"", "\\", "$(touch ran)", "`touch ran`", "$HOME", "; touch ran",
        "*", "~", "#", "!", "-", "=", "&", "|", "\x1b",
    ];
    let script =
        r#"eval "$(aequo-tui args --format shell -- "$@")"; printf '%s\0' "$kw_a_b" "$kw_v" "$@""#;
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(7));
    for _ in 0..300 {
        let [flag, value, first, second] = [(); 4].map(|()| jumble(&mut random, &pieces, 5));
        let words = [
            &format!(":x{flag}"),
            ":v",
            "a-b:",
            &value,
            ":",
            &first,
            &second,
        ];
        let printed = run(
            sandbox
                .command("sh")
                .args(["-c", script, "script"])
                .args(words),
            "",
        );
        assert_eq!(
            printed.succeeded(),
            format!("{value}\0true\0{first}\0{second}\0")
        );
    }
    assert!(sandbox.names("").is_empty());
}
