//! The keys of `shell-init`, in the shells themselves.

use crate::support::{Sandbox, Terminal};

#[test]
#[ignore = "needs bash, zsh and fish"]
fn one_key_explains_and_edits_the_line_and_one_inserts_a_colour() {
    let shells = [
        (
            "bash",
            ".bashrc",
            r#"PS1='ready> '; eval "$(aequo-tui shell-init bash)""#,
        ),
        (
            "zsh",
            ".zshrc",
            r#"PS1='ready> '; eval "$(aequo-tui shell-init zsh)""#,
        ),
        (
            "fish",
            ".config/fish/config.fish",
            "function fish_prompt; echo 'ready> '; end; aequo-tui shell-init fish | source",
        ),
    ];
    for (shell, file, config) in shells {
        let sandbox = Sandbox::new();
        // With this folder there, fish does not start to parse every manual page.
        sandbox
            .write(format!("../{file}"), config)
            .write("../.local/share/fish/generated_completions/a", "");
        let mut terminal = Terminal::start(&sandbox.command(shell));
        terminal
            .shows("ready>")
            .send("alias ll='ls -l'\rll -a")
            .shows("ready> ll -a")
            .send(if shell == "fish" { "\x0fi" } else { "\x18i" })
            .shows("Your alias for")
            .send("q")
            .shows("ready> ll -a")
            .send(if shell == "fish" { "\x0fk" } else { "\x18k" })
            .shows("Enter pick")
            .send("q")
            .shows("ready> ll -a")
            .send("\x15");
        terminal
            .send("echo 'é $(a)' >one")
            .shows(">one")
            .send("\x1bi");
        terminal
            .shows("Writes the output to one")
            .send("i\x08\x08\x08two\r")
            .shows("Enter pick")
            .send("\r");
        terminal
            .shows("ready> echo 'é $(a)' >two")
            .send("\x1bi")
            .shows("Writes the output")
            .send("q");
        terminal
            .shows("ready> echo 'é $(a)' >two")
            .send("; echo '")
            .shows("; echo '")
            .send("\x1bk");
        terminal
            .shows("Enter pick")
            .send("\r")
            .shows(r"echo '\e[38;5;208m")
            .send("' >three; exit\r");
        assert_eq!(
            (terminal.exit_code(), sandbox.read("two").as_str()),
            (0, "é $(a)\n"),
            "{shell}"
        );
    }
}
