//! `aequo-tui shell-init`

/// A shell that has key bindings.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Shell {
    Bash,
    Zsh,
    Fish,
}

// The flags of `shell-init`.
#[derive(clap::Args)]
#[command(
    after_help = "Alt-I explains the line at your prompt, and Alt-K inserts the code of a colour.
Where Alt types a character, as on a Mac, press Ctrl-X and then i or k. In fish, it is Ctrl-O.\n\nExamples:
  eval \"$(aequo-tui shell-init bash)\"    in ~/.bashrc
  eval \"$(aequo-tui shell-init zsh)\"     in ~/.zshrc
  aequo-tui shell-init fish | source     in ~/.config/fish/config.fish"
)]
pub struct ShellInit {
    /// The shell to bind the keys in
    shell: Shell,
}

impl ShellInit {
    pub fn script(&self) -> &'static str {
        match self.shell {
            Shell::Bash => include_str!("../../../assets/shell/init.bash"),
            Shell::Zsh => include_str!("../../../assets/shell/init.zsh"),
            Shell::Fish => include_str!("../../../assets/shell/init.fish"),
        }
    }
}
