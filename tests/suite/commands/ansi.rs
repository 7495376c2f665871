//! `ansi` and `prompt`.

#[cfg(unix)]
use crate::support::{Pulse, Terminal, eventually};
use crate::support::{Sandbox, as_people_save, run};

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
        terminal.shows("▸ done").send("s").shows("red text");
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
    let pulse = Pulse::new(&sandbox);
    let script = "trap '' HUP INT; sleep 60 & read line; test -t 1 && echo early";
    let script = format!("{}; {script}", Pulse::HOLD);
    sandbox.write("ends", format!("{script}; exit 3"));
    let ran = sandbox.run("ansi --format text --run -- sh ends");
    assert_eq!(ran.failed(0, "exit code 3"), "early\n");
    pulse.stops();

    sandbox.write("stays", format!("{script}; touch waits; wait"));
    let mut terminal = Terminal::start(&sandbox.aequo("ansi --format text --run -- sh stays"));
    eventually("the command's start", || sandbox.path("waits").exists());
    assert!(pulse.beats());
    terminal
        .send("\x03")
        .shows("early")
        .shows("was interrupted");
    pulse.stops();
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

#[test]
#[cfg(unix)]
fn a_command_that_waits_for_a_key_or_a_line_finds_its_input_ended() {
    let sandbox = Sandbox::new();
    let key = "stty -icanon </dev/tty; sleep 0.2; dd bs=1 count=1 2>/dev/null | od -An -c";
    let line = "read line </dev/tty || echo ended";
    for (script, expected) in [(key, ""), (line, "ended\n")] {
        let ran = sandbox
            .write("ask", script)
            .run("ansi --format text --run -- sh ask");
        assert_eq!(ran.succeeded(), expected);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_silent_command_finds_no_key_waiting_on_its_terminal() {
    let sandbox = Sandbox::new();
    let script = "exec </dev/tty; sleep 0.2; stty -icanon min 0 time 2; od -An -c; echo went on";
    let ran = sandbox
        .write("ask", script)
        .run("ansi --format text --run -- sh ask");
    assert_eq!(ran.succeeded(), "went on\n");
}

#[test]
#[cfg(unix)]
fn a_followed_file_that_holds_another_text_is_read_anew() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.write("a.log", "first\n").aequo("a.log"));
    terminal.shows("first").send("F").shows("following");
    let changes = [
        ("printf 'other\\n' 1<>a.log", "other", "first"),
        (
            "printf 'a longer text\\n' 1<>a.log",
            "▸ a longer text",
            "other",
        ),
        (
            "echo 'replaced by still more' >b; mv b a.log",
            "▸ replaced by still more",
            "longer",
        ),
        (
            "cp a.log b; echo added >>b; mv b a.log",
            "▸ added",
            "longer",
        ),
        (
            "mv a.log a.log.1",
            "was read: no such file or directory",
            "longer",
        ),
        (
            "echo 'rotated, and the longest text so far' >a.log",
            "▸ rotated, and",
            "no such file",
        ),
        ("echo packed | gzip >a.log", "▸ packed", "rotated"),
        (
            "echo 'packed again' | gzip >a.log",
            "▸ packed again",
            "rotated",
        ),
        (": >a.log", "empty", "packed"),
        ("echo late | gzip >>a.log", "▸ late", "empty"),
        (": >a.log", "empty", "late"),
        ("echo last >>a.log", "▸ last", "empty"),
    ];
    for (script, new, old) in changes {
        sandbox.sh(script).succeeded();
        terminal.until(script, |t| {
            t.text().contains(new) && !t.text().contains(old)
        });
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs gzip, bzip2, xz and zstd"]
fn every_part_of_a_compressed_log_is_checked_and_a_cut_one_is_refused() {
    let sandbox = Sandbox::new();
    let plain: String = (0..30_000).map(|line| format!("line {line}\n")).collect();
    sandbox
        .write("plain", &plain)
        .write("faint", "\x1b[30mhidden\x1b[m\n");
    for packer in ["gzip", "bzip2", "xz", "zstd", "pzstd"] {
        let script =
            format!("{{ {packer} -qc <plain; {packer} -qc <faint; }} >log; head -c -9 log >cut");
        sandbox.sh(&script).succeeded();
        let text = sandbox.run("ansi --format text log").succeeded();
        assert!(text == format!("{plain}hidden\n"), "{packer}");
        let found = sandbox.run("ansi --check log").failed(1, "");
        assert!(found.starts_with("line 30001: error"), "{packer}: {found}");
        sandbox.run("ansi --check cut").failed(2, "and damaged");
    }
}

#[test]
fn data_in_an_unknown_format_does_not_pass_the_check() {
    let mut random = fastrand::Rng::with_seed(1);
    let packed: Vec<_> = (0..400).map(|_| random.u8(..)).collect();
    let ran = run(&mut Sandbox::new().aequo("ansi --check"), packed);
    assert_eq!(ran.failed(2, "this is binary data"), "");
    // Prompts, padding and an interrupt are no sign of that.
    piped(
        "ansi --check",
        "\x01\x1b[1m\x02$ \x01\x1b[m\x02\x03\x07\0\0\0\0\n",
    );
}

#[test]
fn a_recording_of_version_1_is_played_and_one_of_an_unknown_version_is_refused() {
    let recording = serde_json::json!({
        "height": 3,
        "stdout": [[0.1, "\x1b[30mcafé"], [1, " déjà\x1b[m\r\n"]],
        "version": 1,
        "width": 4,
    });
    for written in [format!("{recording}"), format!("{recording:#}\n")] {
        for (form, bytes) in as_people_save(&written) {
            assert_eq!(
                piped("ansi --format text", &bytes),
                "café\n déj\nà\n",
                "{form}"
            );
            run(&mut Sandbox::new().aequo("ansi --check"), &bytes).failed(1, "");
        }
        let cut = &written[..written.len() - 5];
        run(&mut Sandbox::new().aequo("ansi --check"), cut).failed(2, "recording is damaged");
    }
    let future = r#"{"version":4,"term":{}}"#;
    run(&mut Sandbox::new().aequo("ansi --check"), future).failed(2, "version 4");
    let other_json = "{\"version\":4,\"stdout\":[]}\n{\n";
    assert_eq!(piped("ansi --format text", other_json), other_json);
}

/// The kind of each finding that a check prints as JSON.
fn kinds(check: &mut std::process::Command, input: &str) -> Vec<String> {
    let kind = |line| {
        let finding: serde_json::Value = serde_json::from_str(line).unwrap();
        finding["kind"].as_str().unwrap().to_owned()
    };
    run(check, input).stdout.lines().map(kind).collect()
}

#[test]
fn manners_name_what_a_program_leaves_behind() {
    let left = |log: &str| {
        let line = "ansi --check --manners --format json";
        kinds(&mut Sandbox::new().aequo(line), log)
    };
    let rude = "\x1b[?1049h\x1b[?25l\x1b[1mmenu";
    assert_eq!(
        left(rude),
        ["style_not_reset", "cursor_hidden", "alternate_screen"]
    );
    for end in ["\x1b[22m\x1b[?25;12h\x1b[?1049l", "\x1bc"] {
        assert_eq!(left(&format!("{rude}{end}")), [""; 0]);
    }
    assert_eq!(piped("ansi --check --format json", rude), "");
}

#[test]
#[cfg(unix)]
fn manners_name_each_place_where_colour_is_unwanted() {
    let sandbox = Sandbox::new();
    let unwanted = |condition: &str| {
        let script = format!(
            r"printf '\033[1mhi\033[m'; {condition} && printf '\033[38;5;32mok\033[m' >&2; read x </dev/tty"
        );
        sandbox.write("tool", script);
        let mut command = sandbox.aequo("ansi --check --manners --format json --run -- sh tool");
        // The user's own wishes must not decide the result.
        kinds(command.env("NO_COLOR", "1").env("FORCE_COLOR", "1"), "")
    };
    assert_eq!(unwanted("false"), [""; 0]);
    assert_eq!(
        unwanted("test -t 2"),
        ["color_with_no_color", "color_on_dumb_terminal"]
    );
    assert_eq!(
        unwanted(r#"test -z "$NO_COLOR" -a $TERM != dumb"#),
        ["color_in_pipe"]
    );
    assert_eq!(unwanted(r#"test -n "$FORCE_COLOR""#), [""; 0]);
}

#[test]
fn a_check_is_short_about_plain_colours_and_silent_about_shapes() {
    let log = "\x1b[32mok \x1b[1;33mskipped\x1b[m \x1b[38;5;16;48;5;232m▄▄ \u{e0b0}\x1b[m";
    assert_eq!(
        piped("ansi --check --scheme light --scheme xterm", log),
        "warning: plain green, yellow: at worst hard to read in xterm (1.70:1), which is the theme's own choice\n\
         0 errors and 2 warnings in 4 schemes.\n"
    );
    let ran = Sandbox::new().run("ansi --scheme dark --format svg");
    ran.failed(2, "only --check takes more than one scheme");
}
