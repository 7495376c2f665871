//! Whose eyes and whose terminal the pane is seen with.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color as CellColor, Style};

use super::catalog::{Scheme, built_in};
use super::vision::Vision;
use crate::app::terminal::palette::Palette;
use crate::app::view::motion::Direction;
use crate::app::view::theme::{self, Theme, cell_color};
use crate::color::{Color, Rgb};

/// A scheme and a kind of colour vision.
#[derive(Default)]
pub struct Simulation {
    /// What the user's terminal has told of its colours.
    pub own: Palette,
    pub schemes: Vec<Scheme>,
    /// The place of the scheme that is shown instead of the terminal's own colours.
    chosen: Option<usize>,
    pub vision: Vision,
}

impl Simulation {
    pub fn new(first: Option<Scheme>) -> Self {
        let mut simulation = Self {
            schemes: built_in(),
            ..Self::default()
        };
        if let Some(first) = first {
            simulation.chosen = Some(simulation.add(first));
        }
        simulation
    }

    /// Adds a scheme, unless it is there already, and returns its place.
    pub fn add(&mut self, scheme: Scheme) -> usize {
        self.schemes
            .iter()
            .position(|own| own.name == scheme.name && own.palette == scheme.palette)
            .unwrap_or_else(|| {
                self.schemes.push(scheme);
                self.schemes.len() - 1
            })
    }

    pub fn scheme(&self) -> Option<&Scheme> {
        self.chosen.map(|place| &self.schemes[place])
    }

    /// The schemes on offer, and the terminal's own if it has told its colours.
    pub fn known_schemes(&self) -> Vec<Scheme> {
        let mut schemes = self.schemes.clone();
        if self.own.background.is_some() {
            schemes.push(Scheme {
                name: "your terminal".to_owned(),
                origin: String::new(),
                palette: self.own,
            });
        }
        schemes
    }

    /// Shows the one of them that has this name.
    pub fn show(&mut self, name: &str) {
        self.chosen = self.schemes.iter().position(|scheme| scheme.name == name);
    }

    pub fn step_scheme(&mut self, direction: Direction) {
        let place = self.chosen.map_or(0, |place| place + 1);
        self.chosen = direction.step(place, self.schemes.len() + 1).checked_sub(1);
    }

    pub fn palette(&self) -> &Palette {
        self.scheme().map_or(&self.own, |scheme| &scheme.palette)
    }

    /// The style of a label on a patch of `color`, legible on what that really is.
    pub fn swatch(&self, color: Color) -> Style {
        theme::swatch(self.palette().rgb(color).into()).bg(cell_color(color))
    }

    /// What is being simulated, in words.
    pub fn caption(&self) -> String {
        let mut names = Vec::new();
        if let Some(scheme) = self.scheme() {
            names.push(scheme.name.as_str());
        }
        if self.vision != Vision::Typical {
            names.push(self.vision.name());
        }
        names.join(", ")
    }

    /// Turns what has been drawn in `area` into what would be seen.
    pub fn apply(&self, buffer: &mut Buffer, area: Rect) {
        if self.chosen.is_none() && self.vision == Vision::Typical {
            return;
        }
        let palette = self.palette();
        let theme = if palette.background.is_some() {
            Theme::for_palette(palette)
        } else {
            Theme::Auto
        };
        let seen = |color: CellColor, default: Rgb| {
            let rgb = match theme.resolve(color) {
                Some(color) => palette.rgb(color),
                None if self.chosen.is_some() => default,
                None => return color,
            };
            cell_color(self.vision.simulate(rgb).into())
        };
        for position in area.positions() {
            let cell = &mut buffer[position];
            cell.fg = seen(cell.fg, palette.foreground());
            cell.bg = seen(cell.bg, palette.background());
        }
    }
}
