//! Lines explained from the small pages in `tests/pages`.

use std::path::Path;

use fastrand::Rng;

use super::*;
use super::{Machine, ManualCache};
use crate::app::args::grammar::Kind;
use crate::app::args::manual::Folders;
use crate::app::problem::Problem;
use crate::rounds::seeds;

pub fn sample_machine() -> Machine {
    Machine::new(Folders::new(
        Vec::new(),
        vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pages")],
    ))
}

pub fn explained(line: &str) -> Explanation {
    explain_fully(
        line,
        &Session::default(),
        &mut ManualCache::default(),
        &sample_machine(),
        &Asking::None,
    )
    .unwrap()
}

/// Each part behind the first letter of its kind, with `!` for an operator and `=` for an assignment.
fn outline(line: &str) -> String {
    let letter = |kind: Kind| match kind {
        Kind::Operator => "!",
        Kind::Assignment => "=",
        Kind::Comment => "#",
        _ => &kind.name()[..1],
    };
    let parts = explained(line).parts;
    let parts = parts
        .iter()
        .map(|part| format!("{}:{}", letter(part.kind), &line[part.span.clone()]));
    parts.collect::<Vec<_>>().join(" ")
}

pub fn help(line: &str, text: &str) -> String {
    let parts = explained(line).parts;
    let part = parts
        .iter()
        .find(|part| &line[part.span.clone()] == text)
        .unwrap();
    part.help.as_deref().unwrap_or_default().to_owned()
}

pub fn problems(line: &str) -> Vec<String> {
    let describe = |problem: &Problem| {
        let suggestion = problem.suggestion.as_deref().unwrap_or_default();
        format!(
            "{} {} {suggestion}",
            problem.kind,
            &line[problem.place.span.clone()]
        )
        .trim_end()
        .to_owned()
    };
    explained(line).problems.iter().map(describe).collect()
}

#[test]
fn options_take_their_values_in_every_spelling() {
    let cases = [
        ("pack -xzf a -Cb c", "c:pack o:-x o:z o:f v:a o:-C v:b a:c"),
        (
            "pack --file=a --fi b --colour c --color=d",
            "c:pack o:--file= v:a o:--fi v:b o:--colour a:c o:--color= v:d",
        ),
        (
            "pack -cv -cnever -p a -i b -i.bak -I c",
            "c:pack o:-c o:v o:-c v:never o:-p a:a o:-i a:b o:-i v:.bak o:-I v:c",
        ),
        (
            "pack -f' ' -f -x - -- -z",
            "c:pack o:-f v:' ' o:-f v:-x a:- o:-- a:-z",
        ),
        ("tar xfC a b c", "c:tar o:x o:f o:C v:a v:b a:c"),
        ("grep -5 x", "c:grep o:-5 a:x"),
        (
            "dial -4qp22 -L a:1 --quiet",
            "c:dial o:-4 o:q o:p v:22 o:-L v:a:1 o:--quiet",
        ),
        (
            "vc -C x save -m a --no-sign --no-amend",
            "c:vc o:-C v:x s:save o:-m v:a o:--no-sign o:--no-amend",
        ),
        ("vc tidy -n", "c:vc s:tidy o:-n"),
        ("read -rp a b", "c:read o:-r o:p v:a a:b"),
        (
            r"find . -not -name a -o \( -perm -1 -newermt b \)",
            r"c:find a:. o:-not o:-name v:a o:-o !:\( o:-perm v:-1 o:-newermt v:b !:\)",
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(
            (outline(line).as_str(), problems(line)),
            (expected, Vec::new())
        );
    }
}

#[test]
fn the_grammar_has_a_part_for_each_piece() {
    let cases = [
        (
            "A=1 a 2>&1 >> f | b && ! c & # d",
            "=:A=1 c:a r:2>&1 r:>> f !:| c:b !:&& k:! c:c !:& #:# d",
        ),
        (
            "a \"x $(b -c) y\" `d` < <(e)",
            "c:a a:\"x  !:$( c:b o:-c !:) a: y\" !:` c:d !:` r:< !:<( c:e !:)",
        ),
        (
            "for i in 1 2; do a; done",
            "k:for a:i k:in a:1 a:2 !:; k:do c:a !:; k:done",
        ),
        (
            "if [[ -f a ]]; then (b); fi",
            "k:if k:[[ !:-f a:a k:]] !:; k:then !:( c:b !:) !:; k:fi",
        ),
        (
            "case a in b|c) d;; esac",
            "k:case a:a k:in a:b !:| a:c !:) c:d !:;; k:esac",
        ),
        ("f() { ((i++)); }", "=:f !:() k:{ k:((i++)) !:; k:}"),
        (
            "a <<E \\\n b\nit's\nE\nc",
            "c:a r:<<E !:\\ a:b r:it's\nE c:c",
        ),
        ("$ a=(1 2) b", "#:$ =:a=(1 2) c:b"),
        ("pack -x | grep 'fo", "c:pack o:-x !:| c:grep a:'fo"),
    ];
    for (line, expected) in cases {
        assert_eq!(outline(line), expected);
    }
}

#[test]
fn a_command_inside_a_command_has_parts_of_its_own() {
    let cases = [
        (
            "sudo -u me env A=1 timeout 5 pack -xz",
            "c:sudo o:-u v:me c:env =:A=1 c:timeout a:5 c:pack o:-x o:z",
        ),
        (
            "xargs -0n1 grep -ie",
            "c:xargs o:-0 o:n v:1 c:grep o:-i o:e",
        ),
        (
            r"find -exec grep -i a {} \; -name b",
            r"c:find o:-exec c:grep o:-i a:a a:{} v:\; o:-name v:b",
        ),
        (
            "bash -c 'pack -xz | grep a' -b",
            "c:bash o:-c a:' c:pack o:-x o:z !:| c:grep a:a a:' a:-b",
        ),
        (
            "watch -n1 \"pack -x\"",
            "c:watch o:-n v:1 a:\" c:pack o:-x a:\"",
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(outline(line), expected);
    }
}

#[test]
fn each_part_says_what_it_does() {
    let cases = [
        ("pack -x", "pack", "put files into one"),
        (
            "pack -x",
            "-x",
            "Take the files out again. They are written to the current folder.\n\nFiles that exist are kept.",
        ),
        ("dial -q", "-q", "Say nothing; see talk(1)."),
        ("read -r", "-r", "With -r, a backslash is a backslash."),
        ("a 2>&1", "2>&1", "Sends the errors where the output goes."),
        ("a 2>/dev/null", "2>/dev/null", "Throws the errors away."),
        (
            "a ${f%.*}",
            "${f%.*}",
            "${f%.*} becomes the value of the variable f, without the shortest end that matches.",
        ),
        (
            "a *.c '*.h'",
            "*.c",
            "The shell replaces *.c with the file names that match.",
        ),
        ("a *.c '*.h'", "'*.h'", ""),
    ];
    for (line, text, expected) in cases {
        assert_eq!(help(line, text), expected);
    }
}

#[test]
fn mistakes_are_named_with_their_place() {
    let cases = [
        ("pack --extrct", "unknown_option --extrct --extract"),
        ("pack -xj", "unknown_option j"),
        ("pack --paper", "unknown_option --paper"),
        ("vc save --amnd", "unknown_option --amnd --amend"),
        ("find -nmae", "unknown_option -nmae -name"),
        ("pack --ver", "ambiguous_option --ver"),
        ("pack -xf", "missing_value f"),
        ("find -exec pack {} ;", "missing_value -exec"),
        ("raed", "unknown_command raed read"),
        ("pack –x", "unknown_option –x -x"),
        ("pack —file a", "unknown_option —file --file"),
        ("pack “a”", "syntax “a” \"a\""),
        ("pack 'a", "syntax '"),
        ("pack |", "syntax |"),
        ("pack >", "syntax >"),
        ("for i in a; do pack", "syntax for"),
        ("pack $(pack", "syntax $("),
        ("find ( -name a )", "syntax ("),
        ("pack &; pack", "syntax ;"),
    ];
    for (line, expected) in cases {
        assert_eq!(problems(line), [expected], "{line}");
    }
}

#[test]
fn what_cannot_be_known_is_not_called_wrong() {
    let lines = [
        "./mine -abc",
        "$EDITOR -x",
        "pack -$a --$b --help",
        "vc alias -z",
        "f() { pack; }; f -q",
        "pack it’s",
    ];
    for line in lines {
        assert_eq!(problems(line), [""; 0], "{line}");
    }
}

#[test]
fn the_line_can_be_spelt_long() {
    let cases = [
        (
            "pack -xzf a -Cb -p | grep -i c",
            "pack --extract --squeeze --file=a -Cb -p | grep --ignore-case c",
        ),
        ("tar xf a", "tar --extract --file=a"),
        ("tar xfC a b", "tar xfC a b"),
        (
            "pack '-xz' -f'a b' -cnever",
            "pack '-xz' --file='a b' --color=never",
        ),
        ("bash -c 'pack -xz'", "bash -c 'pack --extract --squeeze'"),
    ];
    for (line, expected) in cases {
        assert_eq!(report::spelt_long(line, &explained(line)), expected);
    }
}

#[test]
fn a_line_past_a_limit_is_refused() {
    let refusal = |line: String| explain(&line, &Session::default(), &ManualCache::default()).err();
    assert_eq!(refusal("a ".repeat(40_000)), Some(Refusal::LineTooLong(1)));
    assert_eq!(refusal("a\n".repeat(600_000)), Some(Refusal::ScriptTooLong));
    for piece in ["$(", "( ", "if ", "sudo ", "${a:-", "f() { ", "sh -c \"$("] {
        assert_eq!(
            refusal(piece.repeat(2000)),
            Some(Refusal::TooDeep),
            "{piece}"
        );
    }
}

#[test]
fn the_parts_of_any_line_are_in_order_and_cover_it() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        " ", " ", " ", "\n", "pack ", "tar ", "find ", "bash -c ", "watch ", "vc save ", "dd ", "ps ", "kill ", "-x", "-f", "-", "--",
        "=", "é", "“", "–", "'", "\"", "\\", "`", "$", "$(", "${", "$'", "(", ")", "((", "{ ", "}", "[[ ", "]]", "=~", "|", "&", ";", "<",
        ">", "<<", "2", "#", "a", "*", "!", "if ", "then ", "fi", "for ", "in ", "do ", "done", "case ", "esac", "function ", "-exec ",
    ];
    let (machine, mut cache) = (sample_machine(), ManualCache::default());
    let mut random = Rng::with_seed(14);
    for _ in seeds(30_000) {
        let line: String = (0..random.usize(..12))
            .map(|_| *random.choice(PIECES).unwrap())
            .collect();
        let explanation = explain_fully(
            &line,
            &Session::default(),
            &mut cache,
            &machine,
            &Asking::None,
        )
        .unwrap();
        let mut end = 0;
        for part in &explanation.parts {
            assert!(line[end..part.span.start].trim().is_empty(), "{line:?}");
            end = part.span.end;
        }
        assert!(line[end..].trim().is_empty(), "{line:?}");
        report::lines(&line, &explanation, 30);
        report::spelt_long(&line, &explanation);
        complete::at(&line, line.len(), &explanation);
    }
}
