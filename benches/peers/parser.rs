//! A script with a generated parser, beside the same script written with getopt(1).

use std::fs;

use crate::measure::{Bench, compare};

const FLAGS: &str = "abcdefgijk";
const WITH_VALUES: &str = "lmnopqrstu";
const WORDS: &str = "-ab --flag-c -l one --value-m=two -nthree --value-o four";
/// Both scripts end with this, so a parser that gets the words wrong fails the benchmark.
const BODY: &str =
    r#"[ "$opt_flag_b $opt_flag_d $opt_value_m $opt_value_n $1" = 'true false two three 0.txt' ]"#;

fn with_generated_parser(bench: &Bench) {
    let mut script = String::from("#!/bin/sh\n# Usage: tool [options] <file>...\n#\n# Options:\n");
    for letter in FLAGS.chars() {
        script += &format!("#   -{letter}, --flag-{letter}  A flag\n");
    }
    for letter in WITH_VALUES.chars() {
        script += &format!("#   -{letter}, --value-{letter} <text>  A value\n");
    }
    fs::write(bench.path("generated.sh"), format!("{script}{BODY}\n")).unwrap();
    assert!(bench.time("aequo-tui args --update generated.sh").1);
}

fn with_getopt(bench: &Bench) {
    let mut shorts = String::new();
    let mut longs = String::new();
    let mut defaults = String::new();
    let mut arms = String::new();
    for letter in FLAGS.chars() {
        shorts.push(letter);
        longs += &format!("flag-{letter},");
        defaults += &format!("opt_flag_{letter}=false\n");
        arms += &format!("-{letter} | --flag-{letter}) opt_flag_{letter}=true; shift ;;\n");
    }
    for letter in WITH_VALUES.chars() {
        shorts += &format!("{letter}:");
        longs += &format!("value-{letter}:,");
        defaults += &format!("opt_value_{letter}=\n");
        arms += &format!("-{letter} | --value-{letter}) opt_value_{letter}=$2; shift 2 ;;\n");
    }
    let script = format!(
        r#"#!/bin/sh
words=$(getopt -n tool -o {shorts} -l {longs} -- "$@") || exit 2
eval "set -- $words"
{defaults}
while :; do
  case $1 in
    {arms}
    --) shift; break ;;
  esac
done
{BODY}
"#
    );
    fs::write(bench.path("getopt.sh"), script).unwrap();
}

pub fn run(bench: &Bench) {
    with_generated_parser(bench);
    with_getopt(bench);
    let scripts = ["getopt.sh", "generated.sh"];
    let lines = scripts.map(|script| format!("dash {script} {WORDS} 0.txt 1.txt"));
    let lines = lines.each_ref().map(String::as_str);
    compare("A script with 20 options", bench, 1001, &lines);

    for count in [1_000, 10_000] {
        let operands: String = (0..count).map(|number| format!("{number}.txt\n")).collect();
        fs::write(bench.path(&count.to_string()), operands).unwrap();
        for shell in ["dash", "bash"] {
            let lines = scripts.map(|script| format!("xargs -a {count} {shell} {script} {WORDS}"));
            let lines = lines.each_ref().map(String::as_str);
            compare(&format!("{count} operands in {shell}"), bench, 11, &lines);
        }
    }
}
