//! A picture, a diagram or a display formula. The first two are worked out only near the view.

use std::collections::HashMap;
use std::error::Error;
use std::hash::{Hash, Hasher};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::SystemTime;

use ratatui::layout::Size;

use crate::app::terminal::graphics::Graphics;
use crate::app::view::picture::{self, Pixels};

/// The pixels that a column and a row stand for, whatever the font.
const CELL: (f64, f64) = (9.0, 18.0);

const THUMBNAIL_ROWS: u16 = 5;

/// What a figure is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Source {
    Picture {
        path: PathBuf,
        modified: Option<SystemTime>,
        width: Option<Length>,
        height: Option<u32>,
        if_too_fine: IfTooFine,
    },
    Drawing(Drawing),
    Lines(Vec<String>),
}

/// What becomes of a picture whose detail half blocks would lose, such as a screenshot of text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum IfTooFine {
    Show,
    Shrink,
}

/// What a figure's outcome may depend on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Conditions {
    /// The columns that it has.
    room: usize,
    has_pixels: bool,
}

impl Conditions {
    pub fn new(room: usize, graphics: Graphics) -> Self {
        Self {
            room,
            has_pixels: graphics.sends_pixels(),
        }
    }

    /// Those of text that is not on a screen.
    pub fn of_text(room: usize) -> Self {
        Self::new(room, Graphics::default())
    }
}

/// An outcome. If it has conditions, it is valid only under those.
struct Known {
    outcome: Outcome,
    under: Option<Conditions>,
}

/// Why a figure cannot be shown.
pub type Cause = Box<dyn Error + Send + Sync>;

/// A source text, and what draws it in lines of characters. Only the text tells two apart.
#[derive(Clone)]
pub struct Drawing {
    pub source: String,
    /// Takes the source, and the columns that there are.
    pub draw: fn(&str, usize) -> Result<Vec<String>, Cause>,
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}

impl Eq for Drawing {}

impl Hash for Drawing {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.source.hash(state);
    }
}

/// The `width` of an `<img>`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Length {
    Pixels(u32),
    Percent(u32),
}

/// What a figure has turned out to be.
#[derive(Clone)]
pub enum Shape {
    Pixels(usize, usize),
    /// A picture of this size that could not be read here, and so is not given the room.
    Thumbnail(usize, usize),
    Lines(Arc<[String]>),
}

/// A figure's shape, or why it cannot be shown.
pub type Outcome = Result<Shape, Arc<Cause>>;

/// A figure. A worker fills in its shape, for every layout that has it.
pub struct Figure {
    pub source: Source,
    known: Mutex<Option<Known>>,
}

/// The figures that are in use, so that an edit elsewhere does not make them anew.
#[derive(Clone, Default)]
pub struct Gallery(Arc<Mutex<HashMap<Source, Weak<Figure>>>>);

impl Gallery {
    pub fn figure(&self, source: Source) -> Arc<Figure> {
        let mut figures = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(figure) = figures.get(&source).and_then(Weak::upgrade) {
            return figure;
        }
        if figures.len() == figures.capacity() {
            figures.retain(|_, figure| figure.strong_count() > 0);
        }
        let figure = Arc::new(Figure {
            source: source.clone(),
            known: Mutex::default(),
        });
        figures.insert(source, Arc::downgrade(&figure));
        figure
    }
}

impl Figure {
    fn known(&self) -> MutexGuard<'_, Option<Known>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// After a change of the width, a drawing keeps its old outcome until it has a new one.
    pub fn outcome(&self) -> Option<Outcome> {
        self.known().as_ref().map(|known| known.outcome.clone())
    }

    pub fn is_worked_out(&self, conditions: Conditions) -> bool {
        match &*self.known() {
            Some(known) => known.under.is_none_or(|under| under == conditions),
            None => false,
        }
    }

    fn settle(&self, shape: Result<Shape, Cause>, under: Option<Conditions>) {
        let outcome = shape.map_err(Arc::new);
        *self.known() = Some(Known { outcome, under });
    }

    /// A picture, decoded, and the cells that it takes. It may fail now, after its size is known.
    pub fn pixels(&self, conditions: Conditions) -> Option<(Pixels, Size)> {
        let Source::Picture {
            path, if_too_fine, ..
        } = &self.source
        else {
            return None;
        };
        let cells = self.cells(conditions.room)?;
        let pixels = match picture::decode(path) {
            Ok(pixels) => pixels,
            Err(cause) => {
                self.settle(Err(cause.into()), None);
                return None;
            }
        };
        let may_shrink = *if_too_fine == IfTooFine::Shrink
            && !conditions.has_pixels
            && cells.height > THUMBNAIL_ROWS;
        if may_shrink && picture::is_too_fine(&pixels, cells) {
            self.settle(
                Ok(Shape::Thumbnail(pixels.width, pixels.height)),
                Some(conditions),
            );
        }
        Some((pixels, self.cells(conditions.room)?))
    }

    /// Finds its shape. This reads a file or lays out a diagram.
    pub fn work_out(&self, conditions: Conditions) {
        if self.is_worked_out(conditions) {
            return;
        }
        let shape = match &self.source {
            Source::Picture { path, .. } => picture::size_of(path)
                .map(|(width, height)| Shape::Pixels(width, height))
                .map_err(Cause::from),
            Source::Drawing(Drawing { source, draw }) => {
                draw(source, conditions.room).map(|lines| Shape::Lines(lines.into()))
            }
            Source::Lines(lines) => Ok(Shape::Lines(lines[..].into())),
        };
        // Only a drawing depends on the room that it has.
        let under = match self.source {
            Source::Drawing(_) => Some(conditions),
            _ => None,
        };
        self.settle(shape, under);
    }

    /// The cells that a picture takes where there are `room` columns.
    pub fn cells(&self, room: usize) -> Option<Size> {
        let Source::Picture { width, height, .. } = &self.source else {
            return None;
        };
        let room = room.clamp(1, 240) as f64;
        let (pixel_width, pixel_height, most_rows) = match self.outcome()?.ok()? {
            // A window is about four times as wide as it is high, and a picture should fit one.
            Shape::Pixels(width, height) => (width, height, (room / 4.0).max(8.0)),
            Shape::Thumbnail(width, height) => (width, height, THUMBNAIL_ROWS.into()),
            Shape::Lines(_) => return None,
        };
        let rows_per_column = pixel_height as f64 / pixel_width as f64 * CELL.0 / CELL.1;
        let wanted = match (width, height) {
            (Some(Length::Pixels(pixels)), _) => f64::from(*pixels) / CELL.0,
            (Some(Length::Percent(percent)), _) => room * f64::from(*percent) / 100.0,
            (None, Some(pixels)) => f64::from(*pixels) / CELL.1 / rows_per_column,
            (None, None) => pixel_width as f64 / CELL.0,
        };

        let columns = wanted
            .min(room)
            .min(most_rows / rows_per_column)
            .round()
            .max(1.0);
        Some(Size::new(
            columns as u16,
            (columns * rows_per_column).round().clamp(1.0, most_rows) as u16,
        ))
    }
}
