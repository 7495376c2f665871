use std::collections::BTreeMap;

use aequo::args::{Getopt, Spec, Value};

use crate::support::{Sandbox, jumble, run};

const LONGS: &str = "all,also,color:,col,depth::";

/// The keywords and positionals in getopt's output, which prints `''` for a value that is left out.
fn read(output: &str) -> (BTreeMap<String, String>, Vec<String>) {
    let (mut words, mut kwds) = (shlex::split(output).unwrap().into_iter(), BTreeMap::new());
    while let Some(option) = words.next().filter(|word| word != "--") {
        let name = option.trim_start_matches('-');
        let takes_value = ["c", "d", "color", "depth"].contains(&name);
        kwds.insert(
            name.to_owned(),
            if takes_value {
                words.next().unwrap()
            } else {
                String::new()
            },
        );
    }
    (kwds, words.collect())
}

#[test]
#[ignore = "needs util-linux's getopt"]
fn random_lines_parse_as_the_real_getopt_parses_them() {
    let starts = [
        "", "-", "-", "--", "--al", "--all", "--co", "--col", "--colo", "--d", "--depth",
    ];
    let tails = ["a", "b", "c", "d", "=", "x", " ", "-", ":"];
    let (sandbox, mut random) = (Sandbox::new(), fastrand::Rng::with_seed(8));
    for _ in 0..3000 {
        let shorts = random.choice(["abc:d::", "+abc:d::"]).unwrap();
        let words: Vec<_> = (0..random.usize(..6))
            .map(|_| random.choice(starts).unwrap().to_owned() + &jumble(&mut random, &tails, 2))
            .collect();
        let real = run(
            sandbox
                .command("getopt")
                .args(["-o", shorts, "-l", LONGS, "--"])
                .args(&words),
            "",
        );
        let ours = Spec::new()
            .gnu(Getopt::new(shorts, LONGS).unwrap())
            .parse(&words);
        let text = |value: &Value| {
            if *value == Value::Bool(true) {
                String::new()
            } else {
                value.to_string()
            }
        };
        let kwds = ours
            .kwds
            .iter()
            .map(|(name, value)| (name.clone(), text(value)))
            .collect();
        assert_eq!(
            (kwds, ours.args.iter().map(text).collect()),
            read(&real.stdout),
            "{shorts} {words:?}"
        );
        assert_eq!(
            ours.errors.len(),
            real.stderr.lines().count(),
            "{shorts} {words:?}"
        );
    }
}
