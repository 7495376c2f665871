//! The one pager, for every text that scrolls: a log, a diff, a manual, a source file, a document.
//!
//! A [`Pager`] shows a [`Source`], which is a list of blocks, and remembers where the reader is. Its
//! owner gives it each action first, and handles only those that it leaves:
//!
//! | the owner calls | when |
//! |---|---|
//! | [`Pager::scopes`], [`Pager::hints`] | the app asks which keys hold |
//! | [`Pager::act`], [`Pager::key`], [`Pager::mouse`] | input arrives |
//! | [`Pager::settle`], [`Pager::receive`] | before a frame, and when a job has ended |
//! | [`Pager::notes`], [`TextWindow`] | it draws |
//!
//! A pager is made of a [`Viewport`], which scrolls and measures the text, and of what the user has
//! singled out in that text: the cursor and the selection, a search, and a link. [`Marks`] show
//! what a check has found wrong.
//!
//! Only the blocks in view are ever laid out, so a frame costs the same for a text of any length.
//! A search counts its matches in steps on a worker, so no key waits for a whole text.

mod changes;
mod columns;
mod draw;
mod figures;
mod keys;
mod marks;
mod search;
mod selection;
mod tally;
mod viewport;

use std::ops::Range;
use std::sync::Arc;

use columns::Columns;
pub use draw::TextWindow;
pub use keys::Outcome;
use marks::Marks;
use ratatui::layout::Rect;
use search::{Prompt, Search};
use selection::Selection;
use tally::Counted;
use viewport::{Place, Viewport};

use super::pane::{Context, Lane, PaneMessage};
use crate::app::view::motion::Motion;
use crate::app::view::text::{Bitmaps, Drawn, Highlighted, Highlights, Source, TextLayout};

/// A text, and where its reader is in it.
#[derive(Default)]
pub struct Pager<S = TextLayout> {
    pub view: Viewport<S>,
    pub marks: Marks,
    /// Whether more of the text is sure to come soon, so that a search must not go round yet.
    pub is_loading: bool,

    is_following: bool,
    /// The area of the last frame.
    area: Rect,

    /// The marked block, which the keys move. Without one, they scroll.
    cursor: Option<usize>,
    /// Whether the cursor stays when a selection ends.
    keeps_cursor: bool,
    selection: Option<Selection>,
    /// The block at which the mouse was pressed, where a drag starts to select.
    pressed: Option<usize>,
    /// The blocks that the owner's keys are about, which get a bar in the margin.
    pub current: Range<usize>,

    prompt: Option<Prompt>,
    search: Option<Search>,

    link: Option<usize>,
    /// The block of the change that was visited last.
    change: Option<usize>,

    highlights: Highlights,
    left_highlights: Highlights,
    bitmaps: Bitmaps,
}

/// The result of one of a pager's jobs.
pub struct News(Answer);

/// What [`News`] holds. Each names what it belongs to.
enum Answer {
    Counted(Counted),
    Highlighted(Highlighted),
    LeftHighlighted(Highlighted),
    Drawn(Drawn),
}

impl<S: Source> Pager<S> {
    pub fn new(source: S) -> Self {
        let mut pager = Self::default();
        pager.view.show(source);
        pager
    }

    /// A pager in which one line is always marked.
    pub fn with_cursor() -> Self {
        Self {
            cursor: Some(0),
            keeps_cursor: true,
            ..Self::default()
        }
    }

    pub fn is_empty(&self) -> bool {
        self.view.length() == 0
    }

    pub fn source(&self) -> &Arc<S> {
        self.view.source()
    }

    /// Shows another text, from its start. A search stays on, and is counted again.
    pub fn show(&mut self, source: S) {
        self.view.show(source);
        self.link = None;
        self.pressed = None;
        self.current = 0..0;
        self.is_following = false;
        self.drop_selection();
        self.cursor = if self.keeps_cursor { Some(0) } else { None };
        self.search_again_from(0);
    }

    /// Puts a second text with as many rows to the left of the first, as in a diff side by side.
    pub fn show_beside(&mut self, left: S) {
        self.view.text.left = if left.length() > 0 {
            Some(Arc::new(left))
        } else {
            None
        };
        self.search_again_from(0);
    }

    pub fn left(&self) -> Option<&S> {
        self.view.text.left.as_deref()
    }

    /// Changes the text from the block `first` on. The reader stays where they are.
    pub fn change_from(&mut self, first: usize, area: Rect, change: impl FnOnce(&mut S)) {
        change(Arc::make_mut(&mut self.view.text.main));
        self.link = self.link.filter(|&link| link < self.source().links().len());
        self.search_again_from(first);
        if self.is_following {
            self.go_to_end(area);
        }
    }

    pub fn wraps(&self) -> bool {
        self.view.wraps
    }

    pub fn stop_following(&mut self) {
        self.is_following = false;
    }

    pub fn is_following(&self) -> bool {
        self.is_following
    }

    /// Starts the jobs that the view calls for. Each pager needs a `lane` of its own, and its owner
    /// passes each `message` on to [`Self::receive`].
    pub fn settle<M: PaneMessage>(
        &mut self,
        area: Rect,
        lane: Lane,
        message: fn(News) -> M,
        cx: &mut Context,
    ) {
        self.keep_place(area);
        self.go_to_sought_match(area);
        if let Some(job) = self.search_job() {
            cx.read(lane.task("search"), move || {
                message(News(Answer::Counted(job())))
            });
        }
        if let Some(job) = figures::job(&self.view, &mut self.bitmaps, area, cx.graphics) {
            cx.read(lane.task("figures"), move || {
                message(News(Answer::Drawn(job())))
            });
        }
        // The next page is highlighted too, so that it is ready when the reader gets there.
        let first = self.view.top(area).block;
        let near = first..first + 2 * usize::from(area.height);
        if let Some(job) = self.highlights.job(&*self.view.text.main, near.clone()) {
            cx.read(lane.task("highlight"), move || {
                message(News(Answer::Highlighted(job())))
            });
        }
        if let Some(left) = &self.view.text.left
            && let Some(job) = self.left_highlights.job(&**left, near)
        {
            cx.read(lane.task("highlight the left"), move || {
                message(News(Answer::LeftHighlighted(job())))
            });
        }
    }

    pub fn receive(&mut self, News(answer): News) {
        match answer {
            Answer::Counted(counted) => self.take_count(counted),
            Answer::Highlighted(pieces) => self.highlights.receive(pieces),
            Answer::LeftHighlighted(pieces) => self.left_highlights.receive(pieces),
            Answer::Drawn(drawn) => self.bitmaps.receive(drawn),
        }
    }

    /// Keeps the user's place when a figure gets its size or the window is resized.
    fn keep_place(&mut self, area: Rect) {
        self.view.keep_place(area);
        if std::mem::replace(&mut self.area, area) == area {
            return;
        }
        if self.is_following {
            self.go_to_end(area);
        } else {
            self.reveal_cursor(area);
        }
    }
}

impl Pager<TextLayout> {
    /// Shows a newer version of the layout at the same paragraph. A reader at the end of text that
    /// has only grown stays at the end.
    pub fn refresh(&mut self, layout: TextLayout, area: Rect) {
        let old = Arc::clone(self.source());
        let top = self.view.top(area);
        let has_grown = layout.blocks.len() > old.blocks.len()
            && layout.common_start(&old) + 2 >= old.blocks.len();
        let stays_at_end = has_grown && !old.is_empty() && self.view.is_at_end(area);

        self.move_selection_by(|block| layout.counterpart(&old, block));
        if top != Place::default() {
            self.view.wanted = Place {
                block: layout.counterpart(&old, top.block),
                ..top
            };
        }
        self.view.text = Columns::one(layout);
        self.view.pin = None;
        self.link = None;
        self.search_again_from(0);
        if stays_at_end || self.is_following {
            self.view.scroll(Motion::Last, area);
        }
    }

    /// Changes the end of the layout, from the block `first` on. A reader at the end stays there.
    pub fn grow(&mut self, first: usize, area: Rect, change: impl FnOnce(&mut TextLayout)) {
        let was_at_end = self.view.is_at_end(area);
        self.change_from(first, area, change);
        if was_at_end {
            self.view.scroll(Motion::Last, area);
        }
    }

    /// The source line at the top of the view.
    pub fn line(&self) -> usize {
        let blocks = &self.source().blocks;
        let mut below = blocks.iter().skip(self.view.wanted.block).take(3);
        below
            .find(|block| !block.text.is_empty())
            .or(blocks.get(self.view.wanted.block))
            .map_or(1, |block| block.line)
    }

    /// Whether the block of a source line is in view.
    pub fn shows_line(&self, line: usize, area: Rect) -> bool {
        self.view
            .blocks_in_view(area)
            .contains(&self.source().block_of_line(line))
    }

    /// Puts the block of a source line this many rows below the top.
    pub fn go_to_line(&mut self, line: usize, row: isize, area: Rect) {
        let block = self.source().block_of_line(line);
        self.drop_selection();
        self.view.pin(Place::of(block), row, area);
    }
}
