//! The panel that shows the selected file, or its diff.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::message::{Message, Subject};
use crate::app::config::Config;
use crate::app::markdown::layout::Setting;
use crate::app::terminal::graphics::Protocol;
use crate::app::today::preview::notes::{Rows, Shown};
use crate::app::today::preview::{End, Map, Preview, Request};
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Clip, Context, Lane, Requests};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::text::TextLayout;
use crate::markdown::Flavor;

const PREVIEW: Lane = Lane::new("preview a file");

/// What is shown of a file, and what has been asked for.
pub struct PreviewPanel {
    pub subject: Option<Subject>,
    pub pager: Pager,
    /// What stands in place of the content.
    pub sentence: Option<String>,
    /// What part of the file is shown, if not all of it.
    pub extent: &'static str,
    pub map: Map,
    /// The hunk that a key has led to.
    hunk: Option<usize>,
    /// The way in which a key has left the hunks of one file, for those of the next.
    pub arrival: Option<Direction>,
    /// The id of a note that is brought into view once it is shown.
    pub sought_note: Option<String>,
    end: Option<End>,
    flavor: Option<Flavor>,
    setting: Setting,
    asked: Option<Subject>,
    requests: Requests,
}

impl PreviewPanel {
    pub fn new(config: &Config, root: &Path) -> Self {
        let pictures = match config.pictures {
            Protocol::Off => None,
            _ => Some(root.to_owned()),
        };
        Self {
            subject: None,
            pager: Pager::default(),
            sentence: None,
            extent: "",
            map: Map::default(),
            hunk: None,
            arrival: None,
            sought_note: None,
            end: None,
            flavor: config.flavor,
            setting: Setting {
                pictures,
                reading_width: config.reading_width,
                ..Setting::default()
            },
            asked: None,
            requests: Requests::default(),
        }
    }

    /// Shows nothing, and forgets what has been asked for.
    pub fn clear(&mut self) {
        if self.asked.take().is_some() {
            self.requests.abandon();
            self.subject = None;
            self.map = Map::default();
            self.set_hunk(None);
            self.pager.show(TextLayout::default());
        }
    }

    /// Whether it still shows another file than the selected one.
    pub fn is_behind(&self) -> bool {
        self.requests.is_unanswered()
    }

    pub fn ask_for(&mut self, subject: Subject, root: &Path, cx: &mut Context) {
        match &self.asked {
            Some(asked) if *asked == subject => return,
            Some(asked) if asked.is_like(&subject) && asked.has_look_of(&subject) => {}
            _ => self.requests.invalidate(),
        }
        self.asked = Some(subject.clone());
        let is_shown = self
            .subject
            .as_ref()
            .is_some_and(|old| old.item.is_like(&subject.item));
        let job = Request {
            root: root.to_owned(),
            path: subject.item.file.path.clone(),
            diff: subject.diff.clone(),
            notes: subject.notes.clone(),
            before: if is_shown { self.end.clone() } else { None },
            flavor: self.flavor,
            setting: self.setting.clone(),
        };
        let request = self.requests.start();
        cx.read(PREVIEW, move || Message::Preview {
            request,
            subject: Box::new(subject),
            preview: Box::new(job.answer()),
        });
    }

    pub fn show(&mut self, request: u64, subject: Subject, preview: Preview, area: Rect) {
        if !self.requests.accept(request) {
            return;
        }
        let is_same = self
            .subject
            .as_ref()
            .is_some_and(|old| old.is_like(&subject));
        let was_log = self.end.as_ref().is_some_and(|end| end.is_log);
        let is_log = preview.end.as_ref().is_some_and(|end| end.is_log);
        let has_scrolled_back = is_same && was_log && !self.pager.view.is_at_end(area);

        self.sentence = preview.content.as_ref().err().map(ToString::to_string);
        let layout = preview.content.unwrap_or_default();
        if is_same {
            self.pager.refresh(layout, area);
        } else {
            self.pager.show(layout);
        }
        if is_log && !has_scrolled_back {
            self.pager.view.scroll(Motion::Last, area);
        }
        self.pager.show_beside(preview.beside);
        self.subject = Some(subject);
        self.extent = preview.extent;
        self.end = preview.end;
        self.map = preview.map;

        let count = self.map.hunks.len();
        self.set_hunk(self.hunk.filter(|&hunk| is_same && hunk < count));
        match self.arrival.take() {
            Some(Direction::Forward) if count > 0 => self.go_to_hunk(0),
            Some(Direction::Backward) if count > 0 => self.go_to_hunk(count - 1),
            _ => {}
        }
        let mut notes = self.map.notes.iter();
        if let Some(shown) = notes.find(|shown| self.sought_note.as_ref() == Some(&shown.note.id)) {
            self.pager.visit(shown.blocks.end - 1, 0, area);
            self.sought_note = None;
        }
    }

    fn set_hunk(&mut self, hunk: Option<usize>) {
        self.hunk = hunk;
        self.pager.current = hunk.map_or(0..0, |hunk| self.map.hunks[hunk].0.clone());
    }

    fn go_to_hunk(&mut self, hunk: usize) {
        self.set_hunk(Some(hunk));
        self.pager.drop_selection();
        self.pager.stop_following();
        self.pager.view.go_to_block(self.pager.current.start);
    }

    /// The blocks that a key is about: those in view from the marked one on, or else of the hunk
    /// that a key has led to, or else all in view.
    fn focus(&self, area: Rect) -> Range<usize> {
        let in_view = self.pager.view.blocks_in_view(area);
        let current = &self.pager.current;
        match self.pager.marked(area) {
            Some(marked) => marked..in_view.end.max(marked + 1),
            None if current.start < in_view.end && in_view.start < current.end => {
                current.start.max(in_view.start)..in_view.end
            }
            None => in_view,
        }
    }

    /// The place of the hunk in view among the hunks.
    pub fn hunk_in_view(&self, area: Rect) -> Option<usize> {
        let start = self.focus(area).start;
        let hunks = &self.map.hunks;
        let place = hunks.partition_point(|(blocks, _)| blocks.end <= start);
        Some(place.min(hunks.len().checked_sub(1)?))
    }

    /// Goes to the next or the previous hunk. Returns false if this file has none.
    pub fn step_hunk(&mut self, direction: Direction, area: Rect) -> bool {
        let Some(here) = self.hunk_in_view(area) else {
            return false;
        };
        let has_passed_its_start =
            self.map.hunks[here].0.start < self.pager.view.first_in_view(area);
        let next = match direction {
            Direction::Forward => Some(here + 1).filter(|&next| next < self.map.hunks.len()),
            Direction::Backward if has_passed_its_start => Some(here),
            Direction::Backward => here.checked_sub(1),
        };
        if let Some(hunk) = next {
            self.go_to_hunk(hunk);
        }
        next.is_some()
    }

    /// The hunk in view as a patch.
    pub fn hunk_clip(&self, area: Rect) -> Option<Clip> {
        let place = self.hunk_in_view(area)?;
        let originals = Arc::clone(self.map.originals.as_ref()?);
        let hunk = self.map.hunks[place].1.clone();
        // The patch is for the version before, which a renamed file had under its old name.
        let item = &self.subject.as_ref()?.item;
        let former = item.change().and_then(|change| change.from.as_ref());
        let path = former.unwrap_or(&item.file.path).clone();
        let preview = format!(
            "hunk {} of {}, for git apply",
            place + 1,
            self.map.hunks.len()
        );
        Some(Clip::lazy("this hunk as a patch", preview, move || {
            originals.patch(&hunk, &path).into()
        }))
    }

    /// The first note at or below the selected lines, or else the first in view.
    pub fn note_in_view(&self, area: Rect) -> Option<&Shown> {
        let in_view = self.pager.view.blocks_in_view(area);
        let focused = self.first_note_in(self.focus(area).start..in_view.end);
        focused.or_else(|| self.first_note_in(in_view))
    }

    fn first_note_in(&self, blocks: Range<usize>) -> Option<&Shown> {
        let notes = &self.map.notes;
        let place = notes.partition_point(|shown| shown.blocks.end <= blocks.start);
        notes
            .get(place)
            .filter(|shown| shown.blocks.start < blocks.end)
    }

    /// The lines of `text` that a new note is on, and their quote. They are selected from then on.
    pub fn select_for_a_note(&mut self, text: &str, area: Rect) -> Option<(Range<usize>, String)> {
        let rows = Rows {
            main: &self.pager.source().blocks,
            left: self.pager.left().map_or(&[], |left| &left.blocks),
        };
        let at_mark = self.pager.marked(area).map(|block| block..block + 1);
        let blocks = self.pager.selected().or(at_mark);
        let blocks = blocks.or_else(|| rows.first_change(self.focus(area)))?;
        let lines = rows.lines(blocks.clone(), text)?;
        self.pager.select(blocks);
        Some(lines)
    }

    pub fn settle(&mut self, area: Rect, cx: &mut Context) {
        self.pager.settle(area, PREVIEW, Message::Pager, cx);
    }
}
