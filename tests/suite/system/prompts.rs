//! Repaired prompts, in the shells themselves.

use fastrand::Rng;
use serde_json::Value;

use crate::support::seeds;
use crate::support::{Sandbox, Terminal, run};

/// Whether a line that wraps is edited in its right place, and has the terminal's own colour.
/// `line` sets a prompt whose last line shows `ab> `.
fn behaves(shell: &str, line: &str) -> bool {
    let sandbox = Sandbox::new();
    sandbox.write("../.bashrc", line).write(
        "../.zshrc",
        format!("unsetopt prompt_sp; setopt prompt_subst; bindkey -e; {line}"),
    );
    let mut terminal = Terminal::start(&sandbox.command(shell));
    terminal.until("the prompt", |terminal| terminal.has_written(">"));
    // Ctrl-A goes to the start of the line, which the shell finds by its count of the prompt.
    terminal.send("x".repeat(90));
    terminal.until("the line", |terminal| {
        terminal.output.iter().filter(|&&byte| byte == b'x').count() >= 90
    });
    terminal
        .send("\x01Y")
        .until("the letter", |terminal| terminal.has_written("Y"));
    while terminal.read(std::time::Duration::from_millis(200)) {}
    let screen = terminal.parser.screen();
    let (row, _) = screen.cursor_position();
    let is_plain = screen.cell(row, 6).unwrap().fgcolor() == vt100::Color::Default;
    let text = terminal.text().replace('\n', "");
    is_plain && text.trim_start_matches("top") == format!("ab> Y{}", "x".repeat(90))
}

fn checked(shell: &str, line: &str) -> Value {
    let sandbox = Sandbox::new();
    let ran = run(
        sandbox.aequo("prompt --json --shell").args([shell, line]),
        "",
    );
    serde_json::from_str(&ran.stdout).unwrap()
}

/// A line that sets a prompt, with at most one kind of mistake, so that none makes up for another.
fn generated(shell: &str, random: &mut Rng) -> String {
    let (open, close) = if shell == "bash" {
        (r"\[", r"\]")
    } else {
        ("%{", "%}")
    };
    let quotes = random
        .choice([("'", "'"), ("\"", "\""), ("$'", "'")])
        .unwrap();
    let escape = random.choice([r"\e", r"\033", r"\x1b"]).unwrap();
    let [green, reset] = ["32", "0"].map(|code| format!("{escape}[{code}m"));
    let value = match random.u8(..11) {
        0 => format!("{green}ab{reset}> "),
        1 => format!("{open}{green}ab{reset}{close}> "),
        2 => format!("{open}{green}{close}ab> "),
        3 => format!("{open}{green}ab{open}{reset}{close}> "),
        4 => format!("{green}top{reset}\nab> "),
        5 => format!(
            "{open}{green}{close}a{}{}b{open}{reset}{close}> ",
            quotes.1, quotes.0
        ),
        6 => "${G}ab${N}> ".to_owned(),
        7 => format!("{open}${{G}}{close}ab{open}$N{close}> "),
        8 => "${WORD}> ".to_owned(),
        9 => format!("{open}{escape}[32{close}ab{open}{reset}{close}> "),
        _ => format!("{open}{green}{close}ab{open}{reset}{close}> "),
    };
    let (start, end) = random.choice([("'", "'"), ("$'", "'")]).unwrap();
    let variables = format!("G={start}{green}{end}; N={start}{reset}{end}; WORD=\"${{G}}ab$N\"");
    format!(
        "{variables}; PS1={}{value}{}; other='a b'",
        quotes.0, quotes.1
    )
}

#[test]
#[ignore = "needs bash and zsh"]
fn a_generated_prompt_has_an_error_only_if_it_misbehaves() {
    for seed in seeds(200) {
        let mut random = Rng::with_seed(seed);
        let shell = random.choice(["bash", "zsh"]).unwrap();
        let line = generated(shell, &mut random);
        let json = checked(shell, &line);
        assert_eq!(json["ok"], behaves(shell, &line), "{shell}: {line}");
        assert!(
            behaves(shell, json["fixed"].as_str().unwrap()),
            "{shell}: {json}"
        );
    }
}

#[test]
#[ignore = "needs bash and zsh"]
fn a_broken_prompt_misbehaves_and_its_repair_does_not() {
    let prompts = [
        ("bash", r"\e[32mab\e[0m> "),
        ("bash", r"\[\e[32mab\e[0m\]> "),
        ("bash", r"\[\e[32mab\[\e[0m\]> "),
        ("bash", r"\[\e[32m\]ab> "),
        ("bash", r#"$(printf "\e[32m%s\e[0m" ab)> "#),
        ("zsh", "\\[\x1b[32m\\]ab\\[\x1b[0m\\]> "),
        ("zsh", "\x1b[32mab\x1b[0m> "),
        ("zsh", "%{\x1b[32mab\x1b[0m%}> "),
        ("zsh", "%{\x1b[32m%}ab> "),
        ("zsh", "%F{green}ab> "),
    ];
    for (shell, broken) in prompts {
        let json = checked(shell, broken);
        let fixed = json["fixed"].as_str().unwrap();
        assert!(!behaves(shell, &format!("PS1='{broken}'")), "{broken:?}");
        assert!(behaves(shell, &format!("PS1='{fixed}'")), "{json}");
    }
}
