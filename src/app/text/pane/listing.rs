//! The list of a text's escape sequences, which moves together with the text.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::view::Areas;
use super::{LANE, Message, Text};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::text::log::Kind;
use crate::app::text::playback::Version;
use crate::app::text::reading::Reading;
use crate::app::text::sequences::{Aim, Excerpt, Mark};
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::{Cursor, Emphasis, Panel, Placeholder, SelectTable};
use crate::app::view::display::{self, count};
use crate::app::view::theme::{ERROR, MUTED};

/// The sequences at hand, and the one that is selected.
#[derive(Default)]
pub struct Listing {
    /// Whether the list is shown, once that no longer follows from the reading.
    wish: Option<bool>,
    excerpt: Excerpt,
    /// What the excerpt is of, and what the job under way is of.
    version: Option<Version>,
    asked: Option<Version>,
    /// Within the excerpt.
    cursor: Cursor,
    /// The sequence to select, once the excerpt has it.
    aim: Option<Aim>,
    /// The row of the text that the selection goes with.
    row: Option<usize>,
}

/// The result of the job that plays the text again.
pub struct Listed {
    version: Version,
    excerpt: Excerpt,
}

impl Listing {
    pub fn selected(&self) -> Option<&Mark> {
        self.excerpt.marks.get(self.cursor.selected)
    }

    fn number(&self) -> usize {
        self.excerpt.first + self.cursor.selected
    }

    /// Whether the selection is about to move.
    pub fn is_behind(&self) -> bool {
        self.aim.is_some() && self.asked.is_some()
    }

    /// Selects a sequence that goes with the text's cursor in `row`.
    pub fn aim_at(&mut self, aim: Aim, row: Option<usize>) {
        self.aim = Some(aim);
        self.row = row;
    }

    pub fn step(&mut self, by: isize) {
        self.aim = Some(Aim::Number(self.number().saturating_add_signed(by)));
    }

    pub fn mouse(&mut self, mouse: Mouse, panel: Rect) {
        let clicked = self
            .cursor
            .row_at(mouse.at, Panel::inner(panel), self.excerpt.marks.len());
        match (mouse.gesture, clicked) {
            (Gesture::Scroll(rows), _) => self.step(rows),
            (_, Some(place)) => self.aim = Some(Aim::Number(self.excerpt.first + place)),
            (_, None) => {}
        }
    }

    pub fn receive(&mut self, listed: Listed) {
        if self
            .asked
            .take_if(|asked| *asked == listed.version)
            .is_some()
        {
            let number = self.number();
            self.cursor
                .follow(number.saturating_sub(listed.excerpt.first));
            self.excerpt = listed.excerpt;
            self.version = Some(listed.version);
        }
    }

    /// Whether the excerpt is right for the text. More text changes only one that had reached its end.
    fn is_current(&self, version: Version) -> bool {
        let Some(listed) = self.version else {
            return false;
        };
        listed == version || (listed.round == version.round && !self.excerpt.is_last)
    }
}

impl Text {
    /// A log gets the whole width, unless the user asks for the list.
    pub(super) fn shows_sequences(&self) -> bool {
        let reading = &self.playback.transcript.reading;
        reading.follows_sequences() && self.listing.wish.unwrap_or(*reading != Reading::Log)
    }

    pub(super) fn switch_listing(&mut self, cx: &mut Context) {
        if self.playback.transcript.reading.follows_sequences() {
            self.listing.wish = Some(!self.shows_sequences());
        } else {
            cx.tell(format!(
                "Read as {}, it has no sequences",
                self.playback.transcript.reading
            ));
        }
    }

    /// Brings the list to the text's cursor, or the cursor to the sequence that was aimed at.
    pub(super) fn settle_listing(&mut self, cx: &mut Context) {
        if !self.shows_sequences() {
            self.listing.aim = None;
            self.listing.row = None;
            return self.pager.view.point_out(None);
        }
        let Some(version) = self.playback.version() else {
            return;
        };
        let Areas { content, list, .. } = Areas::new(self, cx.area);
        let listing = &mut self.listing;
        if listing.row != self.pager.cursor()
            && let Some(row) = self.pager.cursor()
        {
            listing.aim_at(Aim::Cell { row, column: 0 }, Some(row));
        }
        let aim = listing.aim.unwrap_or(Aim::Number(listing.number()));
        let place = listing.excerpt.find(aim);
        if listing.asked.is_none() && (place.is_none() || !listing.is_current(version)) {
            listing.asked = Some(version);
            let replay = self.playback.replay();
            cx.read(LANE.task("sequences"), move || {
                let excerpt = Excerpt::around(aim, &replay);
                Message::Listed(Listed { version, excerpt })
            });
        }
        let Some(place) = place else {
            return;
        };
        if listing
            .version
            .is_none_or(|listed| listed.round != version.round)
        {
            return;
        }
        listing.cursor.select(
            place,
            Panel::inner(list).height,
            listing.excerpt.marks.len(),
        );
        let cell = listing.selected().map(|mark| (mark.row, mark.column));
        let cells = cell.map(|(line, column)| (line, column..column + 1));
        self.pager.view.point_out(cells);
        if let Some(Aim::Number(_) | Aim::Byte(_)) = listing.aim.take()
            && let Some((row, column)) = cell
        {
            self.pager.visit(row, column, content);
        }
        listing.row = self.pager.cursor();
    }
}

/// The panel with the list.
pub struct ListingView<'a> {
    pub listing: &'a Listing,
    /// How many sequences the whole text has.
    pub total: usize,
}

impl Widget for ListingView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Listing {
            excerpt, cursor, ..
        } = self.listing;
        let marks = &excerpt.marks;
        let content = Panel::inner(area);
        let window = cursor.window(content.height, marks.len());
        let among_all = excerpt.first + window.start..excerpt.first + window.end;
        Panel::new(count(self.total, "sequence"))
            .scrolled(among_all, self.total)
            .render(area, buffer);
        if self.total == 0 {
            return Placeholder::new("This text has no escape sequences.", MUTED)
                .advice("Many programs leave them out in a pipe. aequo-tui --run -- COMMAND gives them a terminal.")
                .render(content, buffer);
        }
        let widest = marks
            .range(window)
            .map(|mark| display::width(&display::spelt_out(&mark.written)))
            .max();
        let column = widest.unwrap_or(0).min(usize::from(content.width) * 2 / 5);
        let room = usize::from(content.width).saturating_sub(column + 4);
        let table = SelectTable {
            cursor: *cursor,
            length: marks.len(),
            widths: [Length(column as u16), Fill(1)],
            spacing: 2,
            row: |index: usize, emphasis| {
                [
                    written_cell(&marks[index], column, emphasis),
                    meaning_cell(&marks[index], room, emphasis),
                ]
            },
        };
        table.render(content, buffer);
    }
}

fn written_cell(mark: &Mark, width: usize, emphasis: Emphasis) -> Line<'static> {
    let written = display::spelt_out(&mark.written);
    Line::styled(
        display::clip(&written, width),
        MUTED.patch(emphasis.style()),
    )
}

fn meaning_cell(mark: &Mark, width: usize, emphasis: Emphasis) -> Line<'static> {
    let style = if mark.kind == Kind::Broken {
        ERROR
    } else {
        emphasis.style()
    };
    Line::styled(display::clip(&mark.meaning(), width), style)
}
