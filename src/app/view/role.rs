//! What a colour of the interface is for.

use ratatui::style::{Color, Style};

/// A part that a colour plays. The [theme](super::theme::Theme) gives each its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Text that matters less, such as a hint or a comment.
    Muted,
    /// Borders and rules.
    Faint,
    Accent,
    /// What has worked or was added, and literal text in code.
    Good,
    Warning,
    /// What has failed or was removed.
    Error,
    Keyword,
    /// Types, variables and other names in code.
    Name,
    CodeBackground,
    AddedLine,
    RemovedLine,
    AddedWord,
    RemovedWord,
}

/// A cell of ratatui has room for a colour and for nothing else. Nothing here draws with its named
/// colours, so each role rides in one of them. Which one has no meaning outside this table.
const CARRIERS: [(Role, Color); 13] = [
    (Role::Muted, Color::Gray),
    (Role::Faint, Color::DarkGray),
    (Role::Accent, Color::Blue),
    (Role::Good, Color::Green),
    (Role::Warning, Color::Yellow),
    (Role::Error, Color::Red),
    (Role::Keyword, Color::Magenta),
    (Role::Name, Color::Cyan),
    (Role::CodeBackground, Color::Black),
    (Role::AddedLine, Color::LightGreen),
    (Role::RemovedLine, Color::LightRed),
    (Role::AddedWord, Color::LightCyan),
    (Role::RemovedWord, Color::LightMagenta),
];

impl Role {
    const fn carrier(self) -> Color {
        CARRIERS[self as usize].1
    }

    pub const fn text(self) -> Style {
        Style::new().fg(self.carrier())
    }

    pub const fn background(self) -> Style {
        Style::new().bg(self.carrier())
    }

    /// The role that a cell's colour carries, if it is not a colour of its own.
    pub fn of_cell(color: Color) -> Option<Self> {
        let (role, _) = CARRIERS.iter().find(|(_, carrier)| *carrier == color)?;
        Some(*role)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_role_comes_out_of_a_cell_as_it_went_in() {
        for (role, _) in CARRIERS {
            assert_eq!(Role::of_cell(role.carrier()), Some(role));
        }
    }
}
