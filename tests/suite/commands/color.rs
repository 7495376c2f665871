use serde_json::{Value, json};

#[cfg(unix)]
use crate::support::Terminal;
use crate::support::{Sandbox, run};

#[test]
fn json_has_the_promised_fields() {
    let sandbox = Sandbox::new();
    let fields = |line: &str| {
        let all: Value = serde_json::from_str(&sandbox.run(line).succeeded()).unwrap();
        json!(["hex", "rgb", "index", "nearest_256", "nearest_16", "sgr"].map(|key| &all[key]))
    };
    assert_eq!(
        fields("color 208 --json"),
        json!(["#ff8700", [255, 135, 0], 208, 208, 9, "38;5;208"])
    );
    let white = json!([
        "#fefefe",
        [254, 254, 254],
        null,
        231,
        15,
        "48;2;254;254;254"
    ]);
    assert_eq!(fields("color fefefe --bg --json"), white);
}

#[test]
fn a_notation_is_printed_alone_and_a_sequence_is_explained() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.run("color dark orange --notation zsh").succeeded(),
        "%F{#ff8700}\n"
    );
    let report = sandbox.run(r"color '\e[1;31m'").succeeded();
    assert!(report.starts_with("1                  bold\n31                 foreground red\n"));
    assert!(report.contains("nominal") && !report.contains('\x1b'));
    sandbox.run("color 256").failed(2, "it runs from 0 to 255");
    sandbox
        .run("color 1 --notation tmx")
        .failed(2, "did you mean `tmux`?");
}

#[test]
#[cfg(unix)]
fn copy_goes_through_the_terminal_when_there_is_no_display() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox.aequo("color 42 --copy --notation 033"));
    assert_eq!(terminal.exit_code(), 0);
    assert_eq!(terminal.clipboard().unwrap(), r"\033[38;5;42m");
}

#[test]
fn ls_colors_writes_the_original_s_bytes() {
    let (sandbox, line) = (
        Sandbox::new(),
        "ls-colors :red Red :reset 100,20,150 Deep Purple",
    );
    let bytes = "\x1b[31mRed\x1b[0m\x1b[38;2;100;20;150mDeepPurple\x1b[0m\n";
    assert_eq!(sandbox.run(line).succeeded(), bytes);
    assert_eq!(
        run(sandbox.aequo(line).env("NO_COLOR", "1"), "").succeeded(),
        "RedDeepPurple\n"
    );
    sandbox
        .run("ls-colors :rde")
        .failed(2, "did you mean `red`?");
}

#[test]
fn a_list_steps_by_20_with_blue_fastest() {
    let sandbox = Sandbox::new();
    let line = |(r, b)| format!("\x1b[38;2;{r};100;{b}m{{{r}, 100, {b}}}\x1b[0m\n");
    let expected = [
        (0, 200),
        (0, 220),
        (20, 200),
        (20, 220),
        (40, 200),
        (40, 220),
    ]
    .map(line);
    assert_eq!(
        sandbox.run("ls-colors -l 0..40 100 200..220").succeeded(),
        expected.concat()
    );
    assert_eq!(
        sandbox.run("ls-colors --list 0..40 100 200 39").succeeded(),
        line((0, 200)) + &line((39, 200))
    );
    sandbox
        .run("ls-colors -l 0 0 0 0")
        .failed(2, "the step must be a whole number from 1");
    sandbox
        .run("ls-colors -l 0..256 0 0")
        .failed(2, "`256` is not a whole number from 0 to 255");
}

#[test]
fn the_charts_hold_every_entry_and_name() {
    let sandbox = Sandbox::new();
    let chart = sandbox.run("ls-colors --256").succeeded();
    assert!((0..=255).all(|index| chart.contains(&format!("\x1b[48;5;{index}m"))));
    let names = sandbox.run("ls-colors --names").succeeded();
    assert!(aequo::color::names().all(|(name, _)| names.contains(&format!(" {name} "))));
}
