//! `ansi` and `prompt`.

use crate::support::{Sandbox, Terminal, as_people_save, run};

fn piped(line: &str, input: impl AsRef<[u8]>) -> String {
    run(&mut Sandbox::new().aequo(line), input).succeeded()
}

#[test]
fn the_json_has_an_object_for_each_token() {
    let expected = r##"{"start":0,"end":7,"kind":"sgr","text":"\u001b[1;31m","meaning":"bold, red text"}
{"start":7,"end":12,"kind":"text","text":"error","foreground":1,"background":null,"attributes":["bold"]}
{"start":12,"end":25,"kind":"sgr","text":"\u001b[48;2;1;2;3m","meaning":"#010203 background"}
{"start":25,"end":27,"kind":"text","text":"é","foreground":1,"background":"#010203","attributes":["bold"]}
{"start":27,"end":28,"kind":"control","text":"\n","meaning":"new line"}
"##;
    assert_eq!(
        piped("ansi --format json", "\x1b[1;31merror\x1b[48;2;1;2;3mé\n"),
        expected
    );
}

#[test]
fn the_explanation_ends_with_what_is_wrong() {
    let expected = "   1                          \"a\"\n   2  \\e[33m                  yellow text\n   2                          \"b\"\n\n\
        line 2: Never reset, so it leaks into what follows: yellow text.\n\
        line 2: Hard to read: yellow text has a contrast of 1.70:1 on #ffffff.\n";
    assert_eq!(
        piped("ansi --escaped --scheme xterm", r"a\n\e[33mb"),
        expected
    );
}

#[test]
fn a_log_gives_the_same_html_however_it_was_saved() {
    let log = "\x1b[32mCafé “déjà vu”\x1b[0m\nnaïve résumé\n";
    // A lone return is the terminal's own, and goes back to the start of the line.
    for (form, bytes) in as_people_save(log)
        .into_iter()
        .filter(|(form, _)| *form != "CR")
    {
        assert_eq!(
            piped("ansi --format html", bytes),
            piped("ansi --format html", log),
            "{form}"
        );
    }
}

#[test]
fn what_cannot_be_read_or_is_too_long_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox
        .run("ansi none.log")
        .failed(2, "none.log: cannot read it");
    let ran = sandbox.sh("yes | aequo-tui ansi --format svg");
    assert_eq!(ran.failed(2, "limit of 8 MiB"), "");
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "takes long"]
fn a_text_of_any_length_streams_in_little_memory() {
    for filter in ["cat", r"tr -d '\n'"] {
        let line = r"yes $(printf '\033[31m%080d\033[m' 0)";
        let script = format!(
            "{line} | {filter} | head -c 60000000 | (ulimit -d 40000; aequo-tui ansi --format text) | wc -c"
        );
        assert!(
            Sandbox::new()
                .sh(&script)
                .succeeded()
                .trim()
                .parse::<u32>()
                .unwrap()
                > 50_000_000
        );
    }
}

#[test]
fn a_coloured_file_or_pipe_opens_in_the_text_view_and_sends_nothing_through() {
    let sandbox = Sandbox::new();
    sandbox.write("build.log", "\x1b]0;taken\x07\x1b[31m10%\rdone\x1b[m\n");
    for script in ["aequo-tui build.log", "aequo-tui - <build.log"] {
        let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", script]));
        terminal.shows("▸ done").shows("red text");
        assert!(!terminal.has_written("\x1b]0;"));
    }
}

#[test]
fn a_prompt_is_shown_judged_and_repaired_without_running_anything() {
    let sandbox = Sandbox::new();
    let json = sandbox
        .run(r"prompt --json '\e[32m\w\[\e[0m\] '")
        .failed(1, "");
    let start = r#"{"ok":false,"fixed":"\\[\\e[32m\\]\\w\\[\\e[0m\\] ","problems":[{"kind":"unwrapped_escape","start":0,"end":6,"#;
    assert!(json.starts_with(start), "{json}");
    let report = sandbox.run("prompt '-%F{2}%n%f $(touch ran)'").succeeded();
    assert_eq!(
        report,
        "In zsh it looks like this:\n  -user $(touch ran)\n\nNothing is wrong with it.\n"
    );
    assert!(sandbox.names("").is_empty());
}
