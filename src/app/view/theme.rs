//! The few colours of the interface.
//!
//! Drawing code names a [`Role`], through one of the styles here, and the [`Theme`] says what that
//! looks like when the cell is sent. So text that a worker has styled stays right when the terminal
//! turns out to be light. Swatches use indexed and RGB colours, which pass untouched.

use ratatui::style::{Color, Modifier, Style};

use super::highlight::Token;
use super::role::Role;
use crate::app::problem::Level;
use crate::app::terminal::palette::Palette;
use crate::choice::choices;
use crate::color::{self, Attribute, Basic, Code, Rgb};

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const MUTED: Style = Role::Muted.text();
pub const FAINT: Style = Role::Faint.text();
pub const ACCENT: Style = Role::Accent.text();
pub const SELECTED: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const GOOD: Style = Role::Good.text();
pub const WARNING: Style = Role::Warning.text();
pub const ERROR: Style = Role::Error.text();
pub const KEYWORD: Style = Role::Keyword.text();
pub const NAME: Style = Role::Name.text();
/// These three show without colour too.
pub const SELECTED_TEXT: Style = ACCENT.add_modifier(Modifier::REVERSED);
pub const MATCH: Style = WARNING.add_modifier(Modifier::REVERSED);
pub const CURRENT_MATCH: Style = SELECTED
    .add_modifier(Modifier::UNDERLINED)
    .add_modifier(Modifier::REVERSED);
/// Like the other backgrounds, it shows only once the terminal is known to be dark or light.
pub const CODE_BACKGROUND: Style = Role::CodeBackground.background();
pub const ADDED_LINE: Style = Role::AddedLine.background();
pub const REMOVED_LINE: Style = Role::RemovedLine.background();
/// Without backgrounds, the underline still marks the words.
pub const ADDED_WORD: Style = Role::AddedWord
    .background()
    .add_modifier(Modifier::UNDERLINED);
pub const REMOVED_WORD: Style = Role::RemovedWord
    .background()
    .add_modifier(Modifier::UNDERLINED);

/// A line of a unified diff needs no highlighter to have its colour.
pub fn of_diff_line(line: &str) -> Style {
    match line.as_bytes().first() {
        Some(b'+') => GOOD,
        Some(b'-') => ERROR,
        Some(b'@') => NAME,
        _ => PLAIN,
    }
}

pub const fn of_level(level: Level) -> Style {
    match level {
        Level::Error => ERROR,
        Level::Warning => WARNING,
    }
}

pub const fn token(token: Token) -> Style {
    match token {
        Token::Comment => MUTED,
        Token::Literal | Token::Inserted => GOOD,
        Token::Constant => WARNING,
        Token::Keyword => KEYWORD,
        Token::Function => ACCENT,
        Token::Type => NAME,
        Token::Deleted => ERROR,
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
        if palette.is_light() {
            Self::Light
        } else {
            Self::Dark
        }
    }

    /// The colour of a role. `None` is the terminal's default.
    fn color(self, role: Role) -> Option<color::Color> {
        match role {
            Role::Muted => self.tone([244, 247, 241]),
            Role::Faint => self.tone([243, 240, 249]),
            Role::Accent => self.text(Basic::BrightBlue, [32, 75, 25]),
            Role::Good => self.text(Basic::Green, [64, 114, 28]),
            Role::Warning => self.text(Basic::Yellow, [166, 215, 130]),
            Role::Error => self.text(Basic::Red, [167, 203, 160]),
            Role::Keyword => self.text(Basic::Magenta, [133, 177, 91]),
            Role::Name => self.text(Basic::Cyan, [30, 80, 23]),
            Role::CodeBackground => {
                self.background(color::Color::Indexed(235), color::Color::Indexed(254))
            }
            Role::AddedLine => self.background(rgb(0x17, 0x2f, 0x20), rgb(0xdf, 0xf7, 0xe2)),
            Role::RemovedLine => self.background(rgb(0x38, 0x1b, 0x20), rgb(0xfd, 0xe6, 0xe4)),
            Role::AddedWord => self.background(rgb(0x1c, 0x52, 0x2c), rgb(0xab, 0xec, 0xb8)),
            Role::RemovedWord => self.background(rgb(0x66, 0x24, 0x2a), rgb(0xfc, 0xbd, 0xba)),
        }
    }

    /// Whether it shows a role as dim text. In some schemes, bright black is the background's colour.
    pub(super) fn dims(self, role: Role) -> bool {
        self == Self::Terminal && matches!(role, Role::Muted | Role::Faint)
    }

    fn text(self, basic: Basic, indexes: [u8; 3]) -> Option<color::Color> {
        self.tone(indexes).or(Some(color::Color::Basic(basic)))
    }

    fn tone(self, [auto, dark, light]: [u8; 3]) -> Option<color::Color> {
        match self {
            Self::Auto => Some(color::Color::Indexed(auto)),
            Self::Dark => Some(color::Color::Indexed(dark)),
            Self::Light => Some(color::Color::Indexed(light)),
            Self::Terminal => None,
        }
    }

    fn background(self, dark: color::Color, light: color::Color) -> Option<color::Color> {
        match self {
            Self::Dark => Some(dark),
            Self::Light => Some(light),
            Self::Auto | Self::Terminal => None,
        }
    }

    /// What a cell's colour stands for. `None` is the terminal's default.
    pub fn resolve(self, color: Color) -> Option<color::Color> {
        match color {
            Color::Indexed(index) => Some(color::Color::Indexed(index)),
            Color::Rgb(r, g, b) => Some(Rgb::new(r, g, b).into()),
            _ => self.color(Role::of_cell(color)?),
        }
    }
}

fn rgb(r: u8, g: u8, b: u8) -> color::Color {
    Rgb::new(r, g, b).into()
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
    let modifiers = ATTRIBUTES
        .iter()
        .filter(|(attribute, _)| style.has(*attribute));
    Style {
        fg: style.foreground.map(cell_color),
        bg: style.background.map(cell_color),
        ..Style::new().add_modifier(modifiers.map(|(_, modifier)| *modifier).collect())
    }
}

/// Black or white, whichever reads better on `background`.
pub fn legible_on(background: color::Color) -> color::Color {
    const BLACK: u8 = 16;
    const WHITE: u8 = 231;
    let behind = background.rgb();
    let is_black_better = behind.contrast(Rgb::BLACK) > behind.contrast(Rgb::WHITE);
    color::Color::Indexed(if is_black_better { BLACK } else { WHITE })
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
            for tone in [MUTED, ACCENT, GOOD, WARNING, ERROR, KEYWORD, NAME] {
                let color = theme.resolve(tone.fg.unwrap()).unwrap();
                assert!(
                    color.rgb().contrast(background).ratio() >= least,
                    "{theme}: {color:?} on {background}"
                );
            }
        }
    }
}
