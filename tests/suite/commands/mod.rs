mod ansi;
mod args;
mod check;
mod color;
mod config;
mod doctor;
#[cfg(unix)]
mod examples;
mod explain;
#[cfg(unix)]
mod leftovers;
#[cfg(unix)]
mod manual;
mod md;
mod pages;
mod palette;
mod read_doc;
mod serve;
mod sites;
mod styled;
mod styles;
mod today;
mod usage;
#[cfg(unix)]
mod writes;
#[cfg(windows)]
mod writes_on_windows;

use crate::support::Sandbox;

#[test]
fn every_help_ends_with_examples_and_the_manual_has_them_all() {
    let sandbox = Sandbox::new();
    let (help, manual) = (
        sandbox.run("--help").succeeded(),
        sandbox.run("man").succeeded(),
    );
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = listed
        .map_while(|line| line.split_whitespace().next())
        .filter(|c| *c != "help");
    let commands: Vec<_> = commands.collect();
    assert_eq!(commands.len(), 13);
    for command in commands {
        let help = sandbox.run(&format!("{command} --help")).succeeded();
        assert!(
            help.rsplit("\n\n").next().unwrap().starts_with("Examples:"),
            "{help}"
        );
        assert!(
            manual.contains(&format!(".SH {}\n", command.to_uppercase())),
            "{command}"
        );
    }
}

#[test]
#[cfg(unix)]
fn a_closed_pipe_ends_quietly_and_a_full_disk_does_not() {
    let sandbox = Sandbox::new();
    let first = sandbox.sh("aequo-tui ls-colors -l 0..255 0..255 0..255 1 | head -n 1");
    assert_eq!(first.succeeded(), "\x1b[38;2;0;0;0m{0, 0, 0}\x1b[0m\n");
    if cfg!(target_os = "linux") {
        sandbox
            .sh("aequo-tui color red > /dev/full")
            .failed(2, "no space left on device");
    }
}

#[test]
fn a_misspelt_or_misplaced_subcommand_is_explained() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", "").write("colors/b.md", "");
    let cases = [
        ("colour red", "did you mean `color`?"),
        ("todya", "did you mean `today`?"),
        ("readdoc --check a.md", "did you mean `read-doc`?"),
        (
            "a.md b.md",
            "unexpected `b.md`: the explorer takes one PATH",
        ),
        ("--clipboard off color red", "a subcommand comes first"),
        ("today.md", "today.md: cannot read it"),
        ("today --nothing", "unexpected argument '--nothing'"),
        ("colors", "the explorer needs a terminal"),
    ];
    for (line, message) in cases {
        sandbox.run(line).failed(2, message);
    }
}
