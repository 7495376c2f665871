//! A program's whole set of styles, by role.
//!
//! - A [`StyleFile`] is the user's TOML text with the [`Role`]s in it. It makes the edited text for a
//!   change, and leaves every other byte as it is.
//! - A [`Judge`] finds each [`Weakness`] of a set: a role that is faint, or two that look alike.
//! - [`fix`] searches for the nearest set that has none, and [`Language`] writes a set as code.
//!
//! For `styles app.toml --fix`, the text is parsed into a file. `fix` asks the judge about the
//! colours that each role could have, one side at a time, and the file writes the chosen ones in.

mod export;
mod file;
mod fix;
mod judge;
mod search;
#[cfg(test)]
mod tests;

pub use export::{Language, example_in};
pub use file::{MOST_ROLES, StyleFile, is_role_name, spelling};
pub use fix::{Fixed, Unfixable, fix};
pub use judge::{Judge, Weakness};

use crate::app::view::scheme::Side;
use crate::color::Style;

/// Five roles without a weakness, to start from.
pub const STARTER: &str = include_str!("../../../../assets/styles/starter.toml");

/// A purpose that text has in a program, such as `error`, with its style on each side.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Role {
    pub name: String,
    /// It also serves where the background is not known.
    pub dark: Style,
    pub light: Style,
}

impl Role {
    /// A role with one style for both sides.
    pub fn new(name: impl Into<String>, style: Style) -> Self {
        Self {
            name: name.into(),
            dark: style,
            light: style,
        }
    }

    pub fn style(&self, side: Side) -> Style {
        match side {
            Side::Dark => self.dark,
            Side::Light => self.light,
        }
    }

    pub fn set_style(&mut self, side: Side, style: Style) {
        match side {
            Side::Dark => self.dark = style,
            Side::Light => self.light = style,
        }
    }

    /// Whether it has a colour on either side. Otherwise there is nothing to judge.
    pub fn has_color(&self) -> bool {
        self.dark.main_color().is_some() || self.light.main_color().is_some()
    }
}

/// A name for a style that a program has used for `text`, which none of `roles` has. It is the
/// text's first word, or else the name of the colour.
pub fn name_after(text: &str, style: Style, roles: &[Role]) -> String {
    const LONGEST: usize = 16;
    let color = style.main_color().and_then(|(_, color)| color.name());
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    let word = words
        .find(|word| word.len() > 1)
        .or(color)
        .unwrap_or("style");
    let word = word[..word.len().min(LONGEST)].to_lowercase();
    let mut name = word.clone();
    let mut number = 1;
    while roles.iter().any(|role| role.name == name) {
        number += 1;
        name = format!("{word}{number}");
    }
    name
}
