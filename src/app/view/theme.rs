//! The few colours of the interface.
//!
//! Drawing code names a tone with one of ratatui's named colours, and the theme says what that
//! looks like when the cell is sent. Swatches use indexed and RGB colours, which pass untouched.

use ratatui::style::{Color, Modifier, Style};

use super::highlight::Token;
use crate::app::terminal::palette::Palette;
use crate::choice::choices;
use crate::color::{self, Attribute, Basic, Code, Rgb};

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const MUTED: Style = Style::new().fg(Color::Gray);
pub const FAINT: Style = Style::new().fg(Color::DarkGray);
pub const ACCENT: Style = Style::new().fg(Color::Blue);
pub const SELECTED: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const GREEN: Style = Style::new().fg(Color::Green);
pub const AMBER: Style = Style::new().fg(Color::Yellow);
pub const RED: Style = Style::new().fg(Color::Red);
pub const VIOLET: Style = Style::new().fg(Color::Magenta);
pub const TEAL: Style = Style::new().fg(Color::Cyan);

/// Behind code. It shows only once the background is known to be dark or light.
pub const PANEL: Style = Style::new().bg(Color::Black);

/// Behind the lines and the words of a diff. Without tints, the underline still marks the words.
pub const ADDED_LINE: Style = Style::new().bg(Color::LightGreen);
pub const REMOVED_LINE: Style = Style::new().bg(Color::LightRed);
pub const ADDED_WORD: Style = Style::new().bg(Color::LightCyan).add_modifier(Modifier::UNDERLINED);
pub const REMOVED_WORD: Style =
    Style::new().bg(Color::LightMagenta).add_modifier(Modifier::UNDERLINED);

/// A line of a unified diff needs no highlighter to have its colour.
pub fn of_diff_line(line: &str) -> Style {
    match line.as_bytes().first() {
        Some(b'+') => GREEN,
        Some(b'-') => RED,
        Some(b'@') => TEAL,
        _ => PLAIN,
    }
}

pub const fn token(token: Token) -> Style {
    match token {
        Token::Comment => MUTED,
        Token::Literal | Token::Inserted => GREEN,
        Token::Constant => AMBER,
        Token::Keyword => VIOLET,
        Token::Function => ACCENT,
        Token::Type => TEAL,
        Token::Deleted => RED,
    }
}

choices! {
    /// The colours of the interface.
    #[derive(Default)]
    pub enum Theme("theme") {
        /// Dark or light once the terminal has told its background. Until then, tones for both.
        #[default]
        Auto = "auto",
        Dark = "dark",
        Light = "light",
        /// The terminal's own sixteen colours.
        Terminal = "terminal",
    }
}

impl Theme {
    pub fn for_palette(palette: &Palette) -> Self {
        if palette.is_light() { Self::Light } else { Self::Dark }
    }

    fn tint(self, color: Color) -> Option<color::Color> {
        let rgb = |r, g, b| color::Color::from(Rgb::new(r, g, b));
        let [dark, light] = match color {
            Color::Black => [235, 254].map(color::Color::Indexed),
            Color::LightGreen => [rgb(0x17, 0x2f, 0x20), rgb(0xdf, 0xf7, 0xe2)],
            Color::LightRed => [rgb(0x38, 0x1b, 0x20), rgb(0xfd, 0xe6, 0xe4)],
            Color::LightCyan => [rgb(0x1c, 0x52, 0x2c), rgb(0xab, 0xec, 0xb8)],
            Color::LightMagenta => [rgb(0x66, 0x24, 0x2a), rgb(0xfc, 0xbd, 0xba)],
            _ => return None,
        };
        match self {
            Self::Dark => Some(dark),
            Self::Light => Some(light),
            Self::Auto | Self::Terminal => None,
        }
    }

    /// What a cell's colour stands for. `None` is the terminal's default.
    pub fn resolve(self, color: Color) -> Option<color::Color> {
        let (basic, [auto, dark, light]) = match color {
            Color::Indexed(index) => return Some(color::Color::Indexed(index)),
            Color::Rgb(r, g, b) => return Some(Rgb::new(r, g, b).into()),
            Color::Gray => (Basic::BrightBlack, [244, 247, 241]),
            Color::DarkGray => (Basic::BrightBlack, [243, 240, 249]),
            Color::Blue => (Basic::BrightBlue, [32, 75, 25]),
            Color::Green => (Basic::Green, [64, 114, 28]),
            Color::Yellow => (Basic::Yellow, [166, 215, 130]),
            Color::Red => (Basic::Red, [167, 203, 160]),
            Color::Magenta => (Basic::Magenta, [133, 177, 91]),
            Color::Cyan => (Basic::Cyan, [30, 80, 23]),
            tint => return self.tint(tint),
        };
        Some(match self {
            Self::Auto => color::Color::Indexed(auto),
            Self::Dark => color::Color::Indexed(dark),
            Self::Light => color::Color::Indexed(light),
            Self::Terminal => color::Color::Basic(basic),
        })
    }
}

pub const ATTRIBUTES: [(Attribute, Modifier); 6] = [
    (Attribute::Bold, Modifier::BOLD),
    (Attribute::Dim, Modifier::DIM),
    (Attribute::Italic, Modifier::ITALIC),
    (Attribute::Underline, Modifier::UNDERLINED),
    (Attribute::Reverse, Modifier::REVERSED),
    (Attribute::Strikethrough, Modifier::CROSSED_OUT),
];

/// A colour of the user's as the colour of a cell. Palette entries are drawn by their index.
pub fn cell_color(color: color::Color) -> Color {
    let Rgb { r, g, b } = color.rgb();
    color.index().map_or(Color::Rgb(r, g, b), Color::Indexed)
}

/// A style of the user's as the style of a cell.
pub fn cell_style(style: color::Style) -> Style {
    let modifiers = ATTRIBUTES.iter().filter(|(attribute, _)| style.has(*attribute));
    Style {
        fg: style.foreground.map(cell_color),
        bg: style.background.map(cell_color),
        ..Style::new().add_modifier(modifiers.map(|(_, modifier)| *modifier).collect())
    }
}

/// Black or white, whichever reads better on `background`.
pub fn legible_on(background: color::Color) -> color::Color {
    let on = |text| background.rgb().contrast(text);
    color::Color::Indexed(if on(Rgb::BLACK) > on(Rgb::WHITE) { 16 } else { 231 })
}

/// The style of a label on a patch of `color`.
pub fn swatch(color: color::Color) -> Style {
    let mut style = color::Style::from(Code::Color(color::Layer::Background, color));
    style.foreground = Some(legible_on(color));
    cell_style(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_tone_reads_on_the_backgrounds_of_its_theme() {
        let (dark, light) = (Rgb::new(0x16, 0x16, 0x1e), Rgb::new(0xfa, 0xfa, 0xfa));
        let cases = [
            (Theme::Auto, dark, 3.5),
            (Theme::Auto, light, 3.5),
            (Theme::Dark, dark, 4.5),
            (Theme::Light, light, 4.5),
        ];
        for (theme, background, least) in cases {
            for tone in [MUTED, ACCENT, GREEN, AMBER, RED, VIOLET, TEAL] {
                let color = theme.resolve(tone.fg.unwrap()).unwrap();
                assert!(
                    color.rgb().contrast(background).ratio() >= least,
                    "{theme}: {color:?} on {background}"
                );
            }
        }
    }
}
