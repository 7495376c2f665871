//! `palette`, and the explorer's own question for the terminal's colours.

#[cfg(unix)]
use std::time::Duration;

use serde_json::{Value, json};

#[cfg(unix)]
use crate::support::Terminal;
use crate::support::{Sandbox, as_people_save};

const FILES: [(&str, &str); 8] = [
    (
        "rio.toml",
        "[colors]\nforeground = '#d0d0d0'\nbackground = '#101010'\nred = '#aa0000'\nlight-magenta = '#ff00ff'\ndim-green = '#999999'\n",
    ),
    (
        "older-rio.toml",
        "[colors]\nforeground = '#d0d0d0'\nbackground = '#101010'\nred = '#aa0000'\nlight_magenta = '#ff00ff'\n",
    ),
    (
        "kitty.conf",
        "# Café\nforeground   #d0d0d0\nbackground #101010\nselection_background #999999\ncolor1 #aa0000\ncolor13 #ff00ff\n",
    ),
    (
        "ghostty",
        "foreground = d0d0d0\nbackground = #101010\npalette = 1=#aa0000\npalette = 13=#ff00ff\ncursor-color = #999999\n",
    ),
    (
        "Xresources",
        "! c\n#define fg #d0d0d0\n*.foreground: fg\nURxvt*background: rgb:10/10/10\n*color1:\t#aa0000\n*.color13: magenta\n",
    ),
    (
        "alacritty.toml",
        "[colors]\nprimary = { foreground = '#d0d0d0', background = \"0x101010\" }\n[colors.normal]\nred = '#aa0000' # c\n\
        [colors.bright]\nmagenta = '#ff00ff'\n[colors.dim]\nred = '#999999'\n",
    ),
    (
        "alacritty.yml",
        "colors:\n  primary:\n    foreground: '#d0d0d0'\n    background: '0x101010'\n  normal:\n    red: '#aa0000' # c\n  \
        bright:\n    magenta: '#ff00ff'\n  selection:\n    background: '#999999'\n",
    ),
    (
        "settings.json",
        "// c\n{ \"$schema\": \"https://a.b\", \"schemes\": [{ \"foreground\": \"#D0D0D0\", \"background\": \"#101010\",\n\
        \"red\": \"#AA0000\", /* c */ \"brightPurple\": \"#FF00FF\", }] }\n",
    ),
];

fn some_colors(json: &str) -> Value {
    let all: Value = serde_json::from_str(json).unwrap();
    json!([
        all["foreground"],
        all["background"],
        all["colors"][1],
        all["colors"][13],
        all["colors"][2]
    ])
}

fn expected() -> Value {
    json!(["#d0d0d0", "#101010", "#aa0000", "#ff00ff", null])
}

#[test]
fn each_terminals_theme_file_is_read_however_it_was_saved() {
    let sandbox = Sandbox::new();
    for (name, text) in FILES {
        for (form, bytes) in as_people_save(text) {
            let json = sandbox
                .write(name, bytes)
                .run(&format!("palette --json {name}"))
                .succeeded();
            assert_eq!(some_colors(&json), expected(), "{name}, {form}");
        }
    }
}

#[test]
fn a_theme_that_is_read_in_part_says_so() {
    let unknown: String = (0..16).map(|n| format!("hue{n} #a0b0c0\n")).collect();
    let sandbox = Sandbox::new();
    sandbox.write("a", format!("background #101010\n{unknown}"));
    for line in ["palette a", "ansi --scheme a"] {
        sandbox
            .run(line)
            .failed(0, "a: 0 of the 16 colours were read");
    }
}

#[test]
fn catppuccin_has_bright_colours_of_its_own() {
    let cases = [
        (
            "catppuccin-mocha",
            ["#f38ba8", "#f37799", "#a6adc8", "#bac2de"],
        ),
        (
            "catppuccin-latte",
            ["#d20f39", "#de293e", "#acb0be", "#bcc0cc"],
        ),
    ];
    for (name, reds_and_whites) in cases {
        let json = Sandbox::new()
            .run(&format!("palette --json {name}"))
            .succeeded();
        let scheme: Value = serde_json::from_str(&json).unwrap();
        let colors = [1, 9, 7, 15].map(|entry| scheme["colors"][entry].clone());
        assert_eq!(colors, reds_and_whites, "{name}");
    }
}

#[test]
fn a_file_that_cannot_be_read_gets_its_line_and_cause() {
    let cases = [
        ("color0 #000000\ncolor1 #12", "a:2: `#12` is not a colour"),
        ("[colors.normal]\n\nred = 'x", "a:3: "),
        ("{\n\"red\": \"rde\"}", "a:2: `\"rde\"` is not a colour"),
        ("{\n\n\"red\" 1}", "a:3: expected `:`"),
        ("font_size 12", "a:1: no colours"),
    ];
    for (text, message) in cases {
        Sandbox::new()
            .write("a", text)
            .run("palette a")
            .failed(2, message);
    }
    Sandbox::new()
        .run("palette drakula")
        .failed(2, "did you mean `dracula`?");
}

#[test]
fn the_list_has_whole_schemes_of_both_tones_and_the_users_own() {
    let sandbox = Sandbox::new();
    let all = sandbox.run("palette --list --json").succeeded();
    assert!(all.lines().count() == 10 && !all.contains("null"), "{all}");
    let list = sandbox
        .write("../.config/aequo-tui/schemes/mine.conf", FILES[0].1)
        .run("palette --list")
        .succeeded();
    assert!(
        list.matches(" light ").count() == 4 && list.contains("\nmine "),
        "{list}"
    );
    assert_eq!(
        some_colors(&sandbox.run("palette mine --json").succeeded()),
        expected()
    );
}

#[cfg(unix)]
const ANSWERS: &str = "\x1b]10;rgb:d0d0/d0d0/d0d0\x07\x1b]11;rgb:10/10/10\x1b\\\x1b]4;1;rgb:a/0/0\x07\
    \x1b]4;13;rgb:fff/000/fff\x1b\\\x1b[?62;4c";

#[cfg(unix)]
fn asked(sandbox: &Sandbox, script: &str) -> Terminal {
    let mut terminal = Terminal::start(sandbox.command("sh").args(["-c", script]));
    terminal.until("the question", |terminal| terminal.has_written("\x1b[c"));
    terminal
}

#[test]
#[cfg(unix)]
fn the_terminal_is_asked_through_the_tty_and_silence_is_an_error() {
    let sandbox = Sandbox::new();
    let script = "aequo-tui palette --json >out";
    assert_eq!(asked(&sandbox, script).send(ANSWERS).exit_code(), 0);
    assert_eq!(some_colors(&sandbox.read("out")), expected());
    for answer in ["\x1b[?1c", ""] {
        let mut terminal = asked(&sandbox, script);
        assert_eq!(terminal.send(answer).shows("did not answer").exit_code(), 2);
        assert!(terminal.is_restored());
    }
}

#[test]
#[cfg(unix)]
fn in_the_explorer_a_late_or_slow_answer_is_used_and_never_becomes_keys() {
    for piece in [ANSWERS.len(), 7, 1] {
        let sandbox = Sandbox::new();
        let mut terminal = asked(&sandbox, "aequo-tui --color-depth 256");
        terminal.shows("? help").send("gl").shows("A guess");
        for bytes in ANSWERS.as_bytes().chunks(piece) {
            terminal.send(bytes).read(Duration::from_millis(5));
        }
        terminal
            .shows("#aa0000")
            .shows("your theme")
            .send("y")
            .shows(r"Sent \e[38;5;1m");
        assert!(
            terminal.has_written("38;5;75"),
            "the accent for a dark background"
        );
    }
}

#[test]
fn includes_are_followed_and_a_circle_of_them_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("themes/one", "background #111111\nforeground #222222\n");
    sandbox.write(
        "kitty.conf",
        "include keys.conf\ninclude themes/one\nbackground #333333\n",
    );
    sandbox.write(
        "ghostty",
        "config-file = ?themes/one\nbackground = #333333\n",
    );
    sandbox.write(
        "foot.ini",
        "include=themes/one\n[colors]\nbackground=333333\n[csd]\nforeground=0\n",
    );
    sandbox.write("alacritty.yml", "import:\n  - themes/one\n");
    let files = [
        ("kitty.conf", "#333333"),
        ("ghostty", "#111111"),
        ("foot.ini", "#333333"),
        ("alacritty.yml", "#111111"),
    ];
    for (file, background) in files {
        let json = sandbox.run(&format!("palette --json ./{file}")).succeeded();
        let json: Value = serde_json::from_str(&json).unwrap();
        assert_eq!(
            [&json["background"], &json["foreground"]],
            [background, "#222222"],
            "{file}"
        );
    }
    sandbox.write("themes/one", "\ninclude ../kitty.conf\n");
    sandbox
        .run("palette kitty.conf")
        .failed(2, "one:2: its includes form a loop");
    sandbox.write("lone.conf", "include gone.conf\n");
    sandbox.run("palette lone.conf").failed(2, "gone.conf");
}
