use aequo::args::{ErrorKind, ExpansionKind, Getopt, Key, Role, Rule, Spec, Value, parse, split};
use fastrand::Rng;

use crate::support::jumble;

#[test]
fn a_custom_rule_converts_and_is_told_its_key() {
    let spec = Spec::new()
        .optional("value", Rule::custom(|_, _| Ok(Value::Int(42))))
        .optional(
            0,
            Rule::custom(|value, key| Ok(Value::Text(format!("{key} is {value}")))),
        );
    let parsed = spec.parse(["value:", "hello!", "x"]);
    assert_eq!(parsed.kwds["value"], Value::Int(42));
    assert_eq!(parsed.args, ["positional 0 is x".into()]);
}

#[test]
fn each_rule_converts_what_fits_and_refuses_the_rest() {
    let cases = [
        (
            "int",
            "-7",
            Value::Int(-7),
            "9223372036854775808",
            "bad_constraint_int",
        ),
        ("1..3", "3", Value::Int(3), "4", "not_in_int_range"),
        (
            "-3..",
            "-3",
            Value::Int(-3),
            "x",
            "bad_constraint_int_range",
        ),
        (
            "float",
            "1e3",
            Value::Float(1000.0),
            "inf",
            "bad_constraint_float",
        ),
        (
            "bool",
            "No",
            Value::Bool(false),
            "maybe",
            "bad_constraint_bool",
        ),
        ("a|b", "b", "b".into(), "ab", "not_one_of"),
        ("/^a|b$/", "ax", "ax".into(), "xa", "no_match"),
        ("path", "/", "/".into(), "/no/such/place", "no_such_path"),
    ];
    for (rule, good, value, bad, kind) in cases {
        let spec = Spec::new().required("k", rule.parse().unwrap());
        let (accepted, refused) = (spec.parse(["k:", good]), spec.parse(["k:", bad]));
        assert_eq!(
            (accepted.is_ok(), &accepted.kwds["k"]),
            (true, &value),
            "{rule}"
        );
        assert_eq!(
            (refused.errors[0].kind.name(), &refused.kwds["k"]),
            (kind, &bad.into())
        );
    }
}

#[test]
fn all_errors_come_at_once_in_reading_order_with_their_words() {
    let spec = Spec::new()
        .required("z", Rule::any())
        .optional(0, Rule::int())
        .needed(1);
    let parsed = spec
        .optional("b", Rule::int())
        .parse(["::", "b:", "x", "y", "extra"]);
    let found: Vec<_> = parsed
        .errors
        .iter()
        .map(|e| (e.kind.name(), e.word, e.key.clone()))
        .collect();
    let expected = [
        ("empty_key", Some(0), None),
        ("bad_constraint_int", Some(2), Some(Key::from("b"))),
        ("bad_constraint_int", Some(3), Some(Key::from(0))),
        ("illegal_number_of_args", Some(4), None),
        ("missing_required_kwd", None, Some(Key::from("z"))),
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_gnu_dialect_has_getopt_s_corners() {
    let spec = Spec::new().gnu(Getopt::new("fc:d::", "all,color:,config:").unwrap());
    let parsed = spec.parse(["-", "-fc", "-x", "-d", "5", "--col=", "--", "--all"]);
    assert_eq!(parsed.args, ["-", "5", "--all"].map(Value::from));
    let kwds: Vec<_> = parsed
        .kwds
        .iter()
        .map(|(key, value)| format!("{key}={value}"))
        .collect();
    assert_eq!(kwds, ["c=-x", "color=", "d=true", "f=true"]);
    let refused = spec
        .parse(["--all=1", "--co", "-z", "-c"])
        .errors
        .into_iter()
        .map(|e| e.kind);
    let kinds = [
        ErrorKind::UnexpectedValue,
        ErrorKind::AmbiguousOption,
        ErrorKind::UnknownOption,
        ErrorKind::MissingValue,
    ];
    assert_eq!(refused.collect::<Vec<_>>(), kinds);
}

#[test]
fn what_a_shell_would_expand_is_marked_and_left_as_it_is() {
    use ExpansionKind::{Braces, Command, Glob, Home, Variable};
    let line = r#"~/a "$(echo "x y")" '$no' \* ${b}? {c,d}"#;
    let words = split(line).words;
    let marks = words.iter().flat_map(|word| &word.expansions);
    let marks: Vec<_> = marks
        .map(|mark| (mark.kind, &line[mark.span.clone()]))
        .collect();
    let expected = [
        (Home, "~"),
        (Command, r#"$(echo "x y")"#),
        (Variable, "${b}"),
        (Glob, "?"),
        (Braces, "{c,d}"),
    ];
    assert_eq!(marks, expected);
    assert_eq!(words[1].text, r#"$(echo "x y")"#);
}

#[test]
#[cfg(unix)]
fn a_finished_line_splits_as_sh_splits_it() {
    let pieces = [
        "a", "é", " ", " ", "\t", "'", "\"", "\\", "''", "#", "=", ":", "\\\n",
    ];
    let mut random = Rng::with_seed(5);
    let lines = (0..3000).map(|_| jumble(&mut random, &pieces, 9));
    // A line end that is not escaped would end the command.
    let is_one_command =
        |line: &String| !(line.contains("\\\\\n") || line.contains('#') && line.contains('\n'));
    let lines: Vec<_> = lines
        .filter(|line| split(line).unfinished.is_none())
        .filter(is_one_command)
        .collect();
    let script: String = lines
        .iter()
        .map(|line| format!("printf '<%s>' @ {line} \necho %\n"))
        .collect();
    let sandbox = crate::support::Sandbox::new();
    let script = sandbox.write("script", script).path("script");
    let mut sh = std::process::Command::new("sh");
    sh.arg(script).current_dir(sandbox.path(""));
    let output = crate::support::deadline::output(&mut sh, b"");
    assert!(output.status.success() && output.stderr.is_empty());
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.matches("%\n").count(), lines.len());
    for (line, printed) in lines.iter().zip(printed.split("%\n")) {
        let ours: String = split(line)
            .words
            .iter()
            .map(|word| format!("<{}>", word.text))
            .collect();
        assert_eq!(format!("<@>{ours}"), printed, "{line:?}");
    }
}

#[test]
fn any_line_gets_sound_spans_and_a_role_for_each_word() {
    #[rustfmt::skip]
    let pieces = [
        " ", " ", "a", "c", "é", "日", ":", "-", "--", "=", "'", "\"", "\\", "$", "$'", r"\x", r"\u", "7",
        "(", ")", "{", "}", "[", "]", "`", ",", "*", "\n", "#", "col",
    ];
    let gnu = Spec::new()
        .gnu(Getopt::new("aé:c::", "color:,col2").unwrap())
        .optional("é", Rule::int());
    let mut random = Rng::with_seed(6);
    for _ in 0..50_000 {
        let line = jumble(&mut random, &pieces, 14);
        let words = split(&line).words;
        let spans = words
            .iter()
            .flat_map(|w| w.expansions.iter().map(|e| &e.span).chain([&w.span]));
        assert!(
            spans
                .into_iter()
                .all(|span| line.get(span.clone()).is_some()),
            "{line:?}"
        );
        let texts = || words.iter().map(|word| &word.text);
        for parsed in [parse(texts()), gnu.parse(texts())] {
            assert_eq!(parsed.roles.len(), words.len(), "{line:?}");
            let is_positional = |role: &&Role| matches!(role, Role::Positional | Role::LateOption);
            assert_eq!(
                parsed.roles.iter().filter(is_positional).count(),
                parsed.args.len()
            );
            assert!(
                parsed
                    .errors
                    .iter()
                    .all(|error| error.word.is_none_or(|at| at < words.len()))
            );
        }
    }
}
