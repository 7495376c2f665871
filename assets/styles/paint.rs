// The styles of this program, by role.
//
//     println!("{}", paint(Role::@FIRST@, "some text"));

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::sync::OnceLock;

/// What a text is to the user.
#[allow(dead_code)] // A program need not use every role.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
@NAMES@
}

/// The terminal's background.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Background {
    Dark,
    Light,
}

/// `text` in the style of `role`, or plain where styles are not wanted.
pub fn paint(role: Role, text: impl Display) -> String {
    static BACKGROUND: OnceLock<Background> = OnceLock::new();
    paint_on(*BACKGROUND.get_or_init(background), role, text)
}

/// The same, for a background that you know.
pub fn paint_on(background: Background, role: Role, text: impl Display) -> String {
    static ENABLED: OnceLock<bool> = OnceLock::new();
    if !*ENABLED.get_or_init(wants_styles) {
        return text.to_string();
    }
    let (on_dark, on_light) = match role {
@ROLES@
    };
    match background {
        Background::Dark => format!("\x1b[{on_dark}m{text}\x1b[0m"),
        Background::Light => format!("\x1b[{on_light}m{text}\x1b[0m"),
    }
}

fn wants_styles() -> bool {
    let variable = |name| env::var_os(name).unwrap_or_default();
    if !variable("NO_COLOR").is_empty() || variable("TERM") == "dumb" {
        return false;
    }
    !variable("FORCE_COLOR").is_empty() || io::stdout().is_terminal()
}

fn background() -> Background {
    match env::var("COLORFGBG").unwrap_or_default().rsplit(';').next() {
        Some("7" | "15") => Background::Light,
        _ => Background::Dark,
    }
}
