//! Whether tmux or GNU screen stands between the program and the terminal.

use crate::app::os::variable;

/// A multiplexer, as far as the environment tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Multiplexer {
    Tmux,
    Screen,
    /// `TERM` says `screen`, which both may call themselves.
    Either,
}

impl Multiplexer {
    /// Their own variables do not come through ssh or sudo, but `TERM` does.
    pub fn current() -> Option<Self> {
        let term = variable("TERM");
        if !variable("TMUX").is_empty() || term.starts_with("tmux") {
            Some(Self::Tmux)
        } else if !variable("STY").is_empty() {
            Some(Self::Screen)
        } else if term.starts_with("screen") {
            Some(Self::Either)
        } else {
            None
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Tmux => "tmux",
            Self::Screen => "GNU screen",
            Self::Either => "tmux or GNU screen",
        }
    }
}
