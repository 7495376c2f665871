//! The config file that `aequo-tui config` prints.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use super::keys::{Keymap, PaneId};
use super::{Config, listed};
use crate::app::terminal::clipboard::Way;
use crate::app::terminal::graphics::Protocol;
use crate::app::terminal::modes::MouseCapture;
use crate::app::view::encoder::Depth;
use crate::app::view::theme::Theme;
use crate::color::Notation;
use crate::markdown::Flavor;

/// A config file that sets everything to its default, with comments.
pub fn template() -> String {
    let Config {
        pane,
        notation,
        clipboard,
        flavor: _,
        theme,
        color_depth,
        pictures,
        reading_width,
        mouse,
        keys,
    } = Config::default();
    let parts = [
        "# aequo-tui's settings, each at its default. Flags win over this file.\n".to_owned(),
        setting("pane", pane, PaneId::PERMANENT, "The pane to start in"),
        setting(
            "notation",
            notation,
            Notation::ALL,
            "How colours are copied",
        ),
        setting("clipboard", clipboard, Way::ALL, "How to copy text"),
        format!(
            "# The Markdown of the pane and of `md`. While none is named, it is gfm, and a document\n\
             # from a documentation site is shown as docs:\n# {}\n# flavor = \"gfm\"\n",
            listed(Flavor::ALL)
        ),
        setting("theme", theme, Theme::ALL, "The colours of the interface"),
        setting(
            "color_depth",
            color_depth,
            Depth::ALL,
            "How many colours the terminal has",
        ),
        setting("pictures", pictures, Protocol::ALL, "How to show pictures"),
        format!(
            "# The columns that prose keeps to in a wide window, or 0 for all\nreading_width = {}\n",
            reading_width.map_or(0, u16::from)
        ),
        format!(
            "# Without the mouse, the terminal's own selection works as usual.\nmouse = {}\n",
            mouse == MouseCapture::On
        ),
        key_table(&keys),
    ];
    parts.join("\n")
}

fn setting<T: Display>(name: &str, value: T, choices: &[T], about: &str) -> String {
    format!("# {about}:\n# {}\n{name} = \"{value}\"\n", listed(choices))
}

fn key_table(keys: &Keymap) -> String {
    let mut text = String::from(
        "# An action takes one key or a list. A key given here is taken from its default action.\n\
         [keys]\n",
    );
    // An action that two panes share is listed once.
    let mut listed = BTreeSet::new();
    for section in keys.sections() {
        if section.rows.iter().all(|row| row.name.is_none()) {
            continue;
        }
        _ = writeln!(text, "\n## {}", section.title);
        for row in &section.rows {
            if let Some(name) = row.name
                && listed.insert(name)
            {
                let line = format!("{name} = {:?}", row.keys);
                _ = writeln!(text, "# {line:48} # {}", row.help);
            }
        }
    }
    text
}
