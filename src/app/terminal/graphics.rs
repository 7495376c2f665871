//! What a terminal can do with pictures, as its environment and its answers tell.

use ratatui::layout::Size;

use super::multiplexer::Multiplexer;
use crate::app::os::variable;
use crate::choice::choices;

choices! {
    /// A way to send a picture to the terminal.
    #[derive(Default)]
    pub enum Protocol("way to show pictures") {
        /// The best that the terminal is found to have. Until then, half blocks.
        #[default]
        Auto = "auto",
        Kitty = "kitty",
        Iterm = "iterm2",
        Sixel = "sixel",
        Blocks = "blocks",
        Off = "off",
    }
}

/// The way that pictures take, and the size of a cell in pixels once that is known.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Graphics {
    chosen: Protocol,
    found: Protocol,
    pub cell: Option<Size>,
}

/// A multiplexer answers for itself, and may not pass a picture on.
fn is_in_multiplexer() -> bool {
    Multiplexer::current().is_some()
}

impl Graphics {
    pub fn new(chosen: Protocol) -> Self {
        let names = [variable("TERM_PROGRAM"), variable("LC_TERMINAL")];
        let is_like_iterm = names
            .iter()
            .any(|name| name.starts_with("iTerm") || name == "WezTerm" || name == "mintty");
        let found = if is_like_iterm && !is_in_multiplexer() {
            Protocol::Iterm
        } else {
            Protocol::Auto
        };
        Self {
            chosen,
            found,
            cell: None,
        }
    }

    /// The questions for the size of a cell, and for kitty's protocol. Sixel is part of DA1.
    pub fn question() -> &'static str {
        // Apple's terminal would print the second, and tmux would take it for a title.
        if is_in_multiplexer() || variable("TERM_PROGRAM") == "Apple_Terminal" {
            return "";
        }
        "\x1b[16t\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\"
    }

    /// Takes in a whole answer of the terminal's.
    pub fn learn(&mut self, answer: &str) {
        let attributes = answer
            .strip_prefix("\x1b[?")
            .and_then(|rest| rest.strip_suffix('c'));
        let has_sixel =
            attributes.is_some_and(|all| all.split(';').skip(1).any(|attribute| attribute == "4"));
        let size = answer
            .strip_prefix("\x1b[6;")
            .and_then(|rest| rest.strip_suffix('t')?.split_once(';'));
        if let Some((Ok(height), Ok(width))) =
            size.map(|(height, width)| (height.parse(), width.parse()))
        {
            self.measure(Size::new(width, height));
        }
        match self.found {
            Protocol::Auto if answer.starts_with("\x1b_Gi=31;OK") => self.found = Protocol::Kitty,
            Protocol::Auto if has_sixel && !is_in_multiplexer() => self.found = Protocol::Sixel,
            _ => {}
        }
    }

    pub fn measure(&mut self, cell: Size) {
        if (2..=64).contains(&cell.width) && (2..=128).contains(&cell.height) {
            self.cell = Some(cell);
        }
    }

    /// The protocol in force, which is never `Auto`.
    pub fn protocol(self) -> Protocol {
        let wanted = if self.chosen == Protocol::Auto {
            self.found
        } else {
            self.chosen
        };
        match wanted {
            // Only the other two can fit a picture to cells of an unknown size.
            Protocol::Sixel if self.cell.is_none() => Protocol::Blocks,
            Protocol::Auto => Protocol::Blocks,
            protocol => protocol,
        }
    }

    pub fn sends_pixels(self) -> bool {
        matches!(
            self.protocol(),
            Protocol::Kitty | Protocol::Iterm | Protocol::Sixel
        )
    }
}
