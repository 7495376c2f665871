//! `ansi` and `prompt`.

use crate::support::{Sandbox, as_people_save, run};
#[cfg(unix)]
use crate::support::{Terminal, eventually};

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
#[cfg(unix)]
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
#[cfg(unix)]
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

#[test]
fn a_check_names_the_scheme_and_suggests_a_style_that_passes() {
    let sandbox = Sandbox::new();
    let check = |sgr: &str| {
        let log = format!("plain\n\x1b[{sgr}mone\x1b[m \x1b[{sgr}mtwo\x1b[m");
        run(&mut sandbox.aequo("ansi --check --format json"), log)
    };
    for sgr in ["90", "2;37", "7;30", "34;44", "38;2;250;250;250"] {
        let fault: serde_json::Value = serde_json::from_str(&check(sgr).failed(1, "")).unwrap();
        assert!(
            fault["level"] == "error" && fault["line"] == 2 && fault["count"] == 2,
            "{fault}"
        );
        assert!(fault["sgr"] == sgr && fault["text"] == "one", "{fault}");
        assert_eq!(
            check(fault["suggestion"].as_str().unwrap()).succeeded(),
            "",
            "{fault}"
        );
    }
    let in_one = piped("ansi --check --scheme xterm", "\x1b[90ma");
    assert_eq!(in_one, "0 errors and 0 warnings in 1 scheme.\n");
}

#[test]
fn a_recording_is_played_at_its_size_however_it_was_saved() {
    let cast = "{\"version\":2,\"width\":4,\"height\":3}\n[0.1,\"o\",\"café déjà\\r\\n\"]\n";
    for (form, bytes) in as_people_save(cast) {
        assert_eq!(
            piped("ansi --format text", bytes),
            "café\n déj\nà\n",
            "{form}"
        );
    }
    let ran = run(
        &mut Sandbox::new().aequo("ansi --format text"),
        format!("{cast}[0.2,"),
    );
    assert!(ran.failed(2, "line 3 of the recording").starts_with("café"));
}

#[test]
#[cfg(unix)]
fn a_compressed_log_that_is_cut_off_gives_its_start_and_an_error() {
    let ran = Sandbox::new().sh("seq 99999 | gzip | head -c 9999 | aequo-tui ansi --format text");
    assert!(
        ran.failed(2, "compressed with gzip, and damaged")
            .starts_with("1\n2\n")
    );
}

#[test]
#[cfg(unix)]
fn a_command_is_run_on_a_terminal_and_leaves_no_child() {
    let sandbox = Sandbox::new();
    let script = "trap '' HUP INT; sleep 60 & echo $! >child; read line; test -t 1 && echo early";
    let is_alive = || {
        let stat = format!("/proc/{}/stat", sandbox.read("child").trim());
        std::fs::read_to_string(stat).is_ok_and(|stat| !stat.contains(") Z"))
    };
    sandbox.write("ends", format!("{script}; exit 3"));
    let ran = sandbox.run("ansi --format text --run -- sh ends");
    assert_eq!(ran.failed(0, "exit code 3"), "early\n");
    eventually("the child's end", || !is_alive());

    sandbox.write("stays", format!("{script}; touch waits; wait"));
    let mut terminal = Terminal::start(&sandbox.aequo("ansi --format text --run -- sh stays"));
    eventually("the command's start", || sandbox.path("waits").exists());
    terminal
        .send("\x03")
        .shows("early")
        .shows("was interrupted");
    eventually("the child's end", || !is_alive());
    sandbox.run("ansi -- sh").failed(2, "sh");
}

#[test]
#[cfg(unix)]
fn the_pane_follows_a_file_and_a_pipe_and_ends_a_command() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "# Title\n```\n\x1b[1mfirst\x1b[m \\033[31m\n");
    let mut terminal = Terminal::start(&sandbox.aequo("out"));
    terminal
        .shows("read as a log")
        .shows(r"first \033[31m")
        .send("F")
        .shows("following");
    sandbox.sh("seq 200 >>out").succeeded();
    terminal.shows("▸ 200");
    sandbox.sh("echo anew >out").succeeded();
    terminal.shows("▸ anew");

    let pipe = "{ printf '\\033[1mearly\\033[m\\n'; until test -e go; do sleep 0.05; done; echo late; } | aequo-tui -";
    let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", pipe]));
    terminal.shows("early");
    sandbox.write("go", "");
    assert_eq!(terminal.shows("late").send("q").exit_code(), 0);

    let mut terminal = Terminal::start(&sandbox.aequo("--run -- sh -c 'echo kept; sleep 60'"));
    terminal
        .shows("kept")
        .shows("running")
        .send("\x03")
        .shows("was interrupted")
        .shows("kept");
    assert_eq!(terminal.send("\x03").exit_code(), 0);
}
