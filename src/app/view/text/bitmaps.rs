//! The pictures near the view, decoded. Those that have left it are dropped.

use std::sync::Arc;

use super::figure::{Conditions, Figure};
use crate::app::terminal::graphics::Graphics;
use crate::app::view::picture::Bitmap;

/// A figure, and the columns that it has.
#[derive(Clone)]
pub struct Wanted {
    pub figure: Arc<Figure>,
    pub room: usize,
}

/// A figure, and where in its block's rows it starts.
pub struct Placed {
    pub wanted: Wanted,
    pub column: usize,
    pub row: usize,
}

/// A worker's answer.
#[derive(Default)]
pub struct Drawn(Vec<(Arc<Figure>, Arc<Bitmap>)>);

/// The bitmaps at hand.
#[derive(Default)]
pub struct Bitmaps {
    ready: Vec<(Arc<Figure>, Arc<Bitmap>)>,
    is_at_work: bool,
}

impl Bitmaps {
    pub fn of(&self, Wanted { figure, room }: &Wanted) -> Option<&Arc<Bitmap>> {
        let cells = figure.cells(*room)?;
        let found = self
            .ready
            .iter()
            .rfind(|(drawn, bitmap)| Arc::ptr_eq(drawn, figure) && bitmap.cells == cells);
        found.map(|(_, bitmap)| bitmap)
    }

    /// The job for the first of the figures `near` the view that lacks anything. One at a time,
    /// they appear as they are done, and none is worked on after it has been scrolled away.
    pub fn job(
        &mut self,
        near: &[Wanted],
        graphics: Graphics,
    ) -> Option<impl FnOnce() -> Drawn + Send + use<>> {
        if self.is_at_work {
            return None;
        }
        let kept: Vec<_> = near
            .iter()
            .filter_map(|wanted| self.of(wanted))
            .map(|bitmap| bitmap.id)
            .collect();
        self.ready.retain(|(_, bitmap)| kept.contains(&bitmap.id));
        let lacking = near
            .iter()
            .find(|wanted| self.needs_work(wanted, graphics))?;
        let Wanted { figure, room } = lacking.clone();
        self.is_at_work = true;
        Some(move || {
            let conditions = Conditions::new(room, graphics);
            figure.work_out(conditions);
            let Some((pixels, cells)) = figure.pixels(conditions) else {
                return Drawn::default();
            };
            Drawn(vec![(
                figure,
                Arc::new(Bitmap::new(&pixels, cells, graphics)),
            )])
        })
    }

    /// Whether a figure lacks its shape, or is a picture without a bitmap for this terminal.
    fn needs_work(&self, wanted: &Wanted, graphics: Graphics) -> bool {
        if !wanted
            .figure
            .is_worked_out(Conditions::new(wanted.room, graphics))
        {
            return true;
        }
        let is_picture = wanted.figure.cells(wanted.room).is_some();
        is_picture
            && self
                .of(wanted)
                .is_none_or(|bitmap| bitmap.graphics != graphics)
    }

    pub fn receive(&mut self, Drawn(drawn): Drawn) {
        self.is_at_work = false;
        self.ready.extend(drawn);
    }
}
