//! Repaired prompts, in the shells themselves.

use serde_json::Value;

use crate::support::{Sandbox, Terminal, run};

/// Whether a line that wraps is edited in its right place, and has the terminal's own colour.
fn behaves(shell: &str, prompt: &str) -> bool {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(shell);
    command
        .arg(if shell == "bash" { "--norc" } else { "-f" })
        .env("PS1", prompt);
    let mut terminal = Terminal::start(&command);
    // Ctrl-A goes to the start of the line, which the shell finds by its count of the prompt.
    terminal.shows("ab>").send("x".repeat(90));
    terminal.until("the line", |terminal| {
        terminal.output.iter().filter(|&&byte| byte == b'x').count() >= 90
    });
    terminal
        .send("\x01Y")
        .until("the letter", |terminal| terminal.has_written("Y"));
    while terminal.read(std::time::Duration::from_millis(200)) {}
    let is_plain = terminal.parser.screen().cell(0, 6).unwrap().fgcolor() == vt100::Color::Default;
    is_plain && terminal.text().replace('\n', "") == format!("ab> Y{}", "x".repeat(90))
}

#[test]
#[ignore = "needs bash and zsh"]
fn a_broken_prompt_misbehaves_and_its_repair_does_not() {
    let prompts = [
        ("bash", r"\e[32mab\e[0m> "),
        ("bash", r"\[\e[32mab\e[0m\]> "),
        ("bash", r"\[\e[32mab\[\e[0m\]> "),
        ("bash", r"\[\e[32m\]ab> "),
        ("zsh", "\x1b[32mab\x1b[0m> "),
        ("zsh", "%{\x1b[32mab\x1b[0m%}> "),
        ("zsh", "%{\x1b[32m%}ab> "),
        ("zsh", "%F{green}ab> "),
    ];
    for (shell, broken) in prompts {
        let json = run(
            Sandbox::new()
                .aequo("prompt --json --shell")
                .args([shell, broken])
                .current_dir("/"),
            "",
        )
        .stdout;
        let json: Value = serde_json::from_str(&json).unwrap();
        assert!(!behaves(shell, broken), "{broken:?}");
        assert!(behaves(shell, json["fixed"].as_str().unwrap()), "{json}");
    }
}
