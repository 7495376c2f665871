//! The style that is being put together, and the codes that it adds up to.

use super::spelt_out;
use crate::app::terminal::palette::Palette;
use crate::app::tui::pane::Clip;
use crate::app::tui::widgets::Field;
use crate::app::view::scheme::legibility::{is_readable, nearest_readable};
use crate::app::view::scheme::{Scheme, Side};
use crate::app::view::theme::legible_on;
use crate::color::{Code, Color, Layer, Notation, Style};

const FIRST_COLOR: Color = Color::Indexed(208);

/// What the user has chosen, and how it is to be written.
pub struct Selection {
    pub style: Style,
    /// The layer whose colour the views show and change. It always has one.
    pub layer: Layer,
    pub notation: Notation,
    /// Whether a whole snippet is copied, instead of the sequence alone.
    pub snippet: bool,
    pub sample: Field,
}

impl Selection {
    pub fn new(notation: Notation) -> Self {
        Self {
            style: Code::Color(Layer::Foreground, FIRST_COLOR).into(),
            layer: Layer::Foreground,
            notation,
            snippet: false,
            sample: Field::new("Sample text"),
        }
    }

    pub fn color(&self) -> Color {
        self.style.color(self.layer).unwrap_or(FIRST_COLOR)
    }

    /// Gives the layer in view another colour, if there is one.
    pub fn choose(&mut self, color: Option<Color>) {
        self.style
            .set_color(self.layer, color.or(Some(self.color())));
    }

    /// Takes over a whole style. One without a colour keeps the present one.
    pub fn adopt(&mut self, style: Style) {
        let (layer, color) = style.main_color().unwrap_or((self.layer, self.color()));
        self.style = style.with(Code::Color(layer, color));
        self.layer = layer;
    }

    /// Turns to the other layer. A colour that stands alone moves along.
    pub fn switch_layer(&mut self) {
        if self.style.color(self.layer.other()).is_none() {
            self.style.set_color(self.layer.other(), Some(self.color()));
            self.style.set_color(self.layer, None);
        }
        self.layer = self.layer.other();
    }

    /// Takes the other layer's colour away, or else gives it one and turns to it.
    /// Returns the layer that has gained a colour.
    pub fn combine(&mut self) -> Option<Layer> {
        let other = self.layer.other();
        if self.style.color(other).is_some() {
            self.style.set_color(other, None);
            return None;
        }
        self.style.set_color(other, Some(legible_on(self.color())));
        self.layer = other;
        Some(other)
    }

    pub fn code(&self, notation: Notation) -> String {
        if notation == Notation::Hex {
            // Hex holds one colour, and that should be the one in view.
            self.color().rgb().to_string()
        } else if self.snippet {
            notation.snippet(self.style, self.sample.text())
        } else {
            notation.sequence(self.style)
        }
    }

    /// The code in each notation, the chosen one first.
    pub fn clips(&self) -> Vec<Clip> {
        let others = Notation::ALL
            .iter()
            .filter(|&&other| other != self.notation);
        let mut clips = Vec::new();
        for &notation in [&self.notation].into_iter().chain(others) {
            let code = self.code(notation);
            clips.push(Clip {
                preview: spelt_out(&code),
                ..Clip::new(notation.works_in(), code)
            });
        }
        if !self.snippet {
            let snippet = self.notation.snippet(self.style, self.sample.text());
            clips.push(Clip::new("a snippet with its reset", snippet));
        }
        clips
    }

    /// The nearest colour of the same hue that is readable in all `schemes`. If there is none, it
    /// need only be readable in those on the side of `palette`.
    ///
    /// `None` for a colour that is as readable as it can get. So each step widens the set of
    /// schemes, and the steps come to an end.
    pub fn readable(&self, schemes: &[Scheme], palette: &Palette) -> Option<Color> {
        let mut on_side = schemes.to_vec();
        on_side.retain(|scheme| scheme.side() == Side::of(palette));
        for schemes in [schemes, &on_side] {
            if is_readable(self.style, schemes) {
                return None;
            }
            if let Some(better) = nearest_readable(self.style, self.layer, schemes) {
                return better.color(self.layer);
            }
        }
        None
    }
}
