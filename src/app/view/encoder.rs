//! From the style of a cell to the escape sequence that this terminal understands.
//!
//! crossterm's own commands are not used for this: they write even the basic colours as `38;5;N`,
//! which a 16-colour terminal does not know, and under `NO_COLOR` they wipe bold and reverse.

use std::collections::HashMap;

use ratatui::style::{Color as Tone, Style};
use ratatui::text::Line;

use super::theme::{ATTRIBUTES, Theme};
use crate::app::terminal::palette::Palette;
use crate::choice::choices;
use crate::color::{self, Basic, Color, Painter};

choices! {
    /// How many colours the terminal shows.
    #[derive(Default)]
    pub enum Depth("colour depth") {
        #[default]
        Auto = "auto",
        True = "truecolor" | "24bit",
        Palette = "256",
        Basic = "16",
        None = "none",
    }
}

impl Depth {
    /// The depth that `Auto` stands for here.
    pub fn settled(self) -> Self {
        if self == Self::Auto {
            Self::detect(crate::app::os::variable)
        } else {
            self
        }
    }

    /// The depth that the environment's variables announce.
    fn detect(variable: impl Fn(&str) -> String) -> Self {
        let term = variable("TERM");
        let is_modern = ["direct", "kitty", "alacritty", "wezterm", "ghostty", "foot"]
            .iter()
            .any(|name| term.contains(name))
            // xterm takes COLORTERM out of the environment, and sets this instead.
            || term == "xterm-256color" && !variable("XTERM_VERSION").is_empty();
        if Painter::for_no_color(Some(variable("NO_COLOR").as_ref())) == Painter::Plain
            || term == "dumb"
        {
            Self::None
        } else if matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
            || is_modern
            || !variable("WT_SESSION").is_empty()
        {
            Self::True
        } else if term.contains("256") {
            Self::Palette
        } else {
            Self::Basic
        }
    }
}

/// Turns styles into the colours that a terminal of some depth can show.
pub struct StyleEncoder {
    theme: Theme,
    depth: Depth,
    /// Finding the nearest palette entry is too slow to do for each cell of each frame.
    nearest: HashMap<Color, Color>,
}

impl StyleEncoder {
    pub fn new(theme: Theme, depth: Depth) -> Self {
        let depth = depth.settled();
        let theme = if depth == Depth::Basic {
            Theme::Terminal
        } else {
            theme
        };
        Self {
            theme,
            depth,
            nearest: HashMap::new(),
        }
    }

    /// Settles the theme `auto` by the terminal's background. True if the tones have changed.
    pub fn suit(&mut self, palette: &Palette) -> bool {
        let is_settled_now = self.theme == Theme::Auto && palette.background.is_some();
        if is_settled_now {
            self.theme = Theme::for_palette(palette);
        }
        is_settled_now
    }

    /// `color`, or the nearest that the terminal can show.
    pub fn shown(&mut self, color: Color) -> Option<Color> {
        const REMEMBERED: usize = 1 << 16;
        if self.nearest.len() > REMEMBERED {
            self.nearest.clear();
        }
        let nearest = self.nearest.entry(color);
        Some(match (self.depth, color.index()) {
            (Depth::None, _) => return None,
            (Depth::Basic, index) => *nearest.or_insert_with(|| {
                Color::Basic(
                    index
                        .and_then(Basic::from_index)
                        .unwrap_or_else(|| color.rgb().nearest_16()),
                )
            }),
            (Depth::Palette, None) => {
                *nearest.or_insert_with(|| Color::Indexed(color.rgb().nearest_256()))
            }
            _ => color,
        })
    }

    pub fn style(&mut self, cell: Style) -> color::Style {
        let mut style = color::Style::default();
        let theme = self.theme;
        style.foreground = cell.fg.and_then(|color| self.shown(theme.resolve(color)?));
        // Among sixteen colours, none is quiet enough for a tint behind text.
        let background = cell.bg.filter(|color| {
            self.depth != Depth::Basic || matches!(color, Tone::Indexed(_) | Tone::Rgb(..))
        });
        style.background = background.and_then(|color| self.shown(theme.resolve(color)?));
        for (attribute, modifier) in ATTRIBUTES {
            style.set(attribute, cell.add_modifier.contains(modifier));
        }
        let role = cell.fg.and_then(super::role::Role::of_cell);
        if self.depth != Depth::None && role.is_some_and(|role| theme.dims(role)) {
            style.set(color::Attribute::Dim, true);
        }
        style
    }

    /// A line for ordinary output, outside the explorer. Without colours it has no codes at all.
    pub fn line(&mut self, line: &Line) -> String {
        let mut text = String::new();
        for span in &line.spans {
            match self.style(line.style.patch(span.style)) {
                style if self.depth == Depth::None || style == color::Style::default() => {
                    text.push_str(&span.content);
                }
                style => text.push_str(&color::Notation::Raw.snippet(style, &span.content)),
            }
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use ratatui::style::{Color as Cell, Modifier};

    use super::*;

    #[test]
    fn each_depth_gets_codes_that_it_understands() {
        let cell = Style::new()
            .fg(Cell::Rgb(254, 134, 1))
            .bg(Cell::Indexed(1))
            .add_modifier(Modifier::BOLD);
        let sgr = |depth| StyleEncoder::new(Theme::Auto, depth).style(cell).sgr();
        assert_eq!(sgr(Depth::True), "1;38;2;254;134;1;48;5;1");
        assert_eq!(sgr(Depth::Palette), "1;38;5;208;48;5;1");
        assert_eq!(sgr(Depth::Basic), "1;91;41");
        assert_eq!(sgr(Depth::None), "1");
    }

    #[test]
    fn among_sixteen_colours_quiet_text_is_dim_since_bright_black_may_be_invisible() {
        let sgr = StyleEncoder::new(Theme::Auto, Depth::Basic)
            .style(super::super::theme::MUTED)
            .sgr();
        assert_eq!(sgr, "2");
    }

    #[test]
    fn the_environment_announces_the_depth() {
        let depth = |set: &[(&str, &str)]| {
            Depth::detect(|name| {
                set.iter()
                    .find(|(key, _)| *key == name)
                    .map_or("", |(_, value)| value)
                    .into()
            })
        };
        assert_eq!(depth(&[("TERM", "xterm")]), Depth::Basic);
        assert_eq!(
            depth(&[("TERM", "tmux-256color"), ("NO_COLOR", "")]),
            Depth::Palette
        );
        assert_eq!(depth(&[("COLORTERM", "truecolor")]), Depth::True);
        assert_eq!(
            depth(&[("COLORTERM", "truecolor"), ("NO_COLOR", "1")]),
            Depth::None
        );
    }
}
