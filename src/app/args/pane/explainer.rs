//! The pane while it explains a command line: the selected part, its paragraph, and completions.

use std::ops::Range;
use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::explanation_view::ExplanationAreas;
use super::paragraph::{self, Paragraph};
use super::parts::PartList;
use crate::app::args::explain::complete::{self, Candidate, Completions};
use crate::app::args::explain::{
    self, Asking, Explanation, Machine, ManualCache, Part, Refusal, Session, base_name, report,
};
use crate::app::args::help::Program;
use crate::app::args::manual::Manual;
use crate::app::editor::Document;
use crate::app::problem::{self, Problem, Repair};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::Clip;
use crate::app::tui::text_overlay::TextOverlay;
use crate::app::tui::widgets::Cursor;
use crate::app::view::motion::Motion;
use crate::app::view::text::TextLayout;
use crate::app::view::theme::{ERROR, WARNING};

/// The explained line or script, and where the user is in it.
pub struct Explainer {
    session: Session,
    machine: Arc<Machine>,
    pub cache: ManualCache,
    /// Which build of the user's own programs the cached helps come from.
    pub build: u64,
    pub line: String,
    /// The cursor, while the line is being edited.
    pub typing_at: Option<usize>,
    pub explanation: Explanation,
    pub refusal: Option<Refusal>,
    /// The parts of each row of the whole text.
    all_rows: Vec<Range<usize>>,
    /// The rows that are listed: all of a line's, or those at the cursor of a script.
    pub rows: Vec<Range<usize>>,
    /// The cursor of a script, for which the rows were chosen.
    pub pointed: Option<usize>,
    /// What is wrong or unknown in that line of the script.
    pub notes: Vec<(String, Style)>,
    /// The number of the selected part.
    pub selected: usize,
    pub cursor: Cursor,
    pub paragraph: Pager,
    /// Whether the paragraph holds anything that the selected row does not.
    pub has_more_to_say: bool,
    pub offer: Option<Offer>,
}

/// A script that a worker has explained, and the manuals that it has read for that.
pub struct ExplainedScript {
    text: String,
    explained: Result<Explanation, Refusal>,
    pub manuals: Manuals,
}

/// What a worker has looked up, and the build of the user's own programs at its start.
pub struct Manuals {
    cache: ManualCache,
    build: u64,
}

/// What the list of completions has made of a key.
pub enum Completion {
    /// The key is for the text.
    Unrelated,
    Browsed,
    Accepted(Repair),
}

/// The options that the word being typed may become.
pub struct Offer {
    pub completions: Completions,
    pub cursor: Cursor,
    /// Whether the user has moved in the list, so that `Enter` means the option.
    pub is_browsed: bool,
}

impl Offer {
    pub fn selected(&self) -> &Candidate {
        &self.completions.candidates[self.cursor.selected]
    }
}

impl Explainer {
    pub fn new(session: Session, machine: Arc<Machine>) -> Self {
        Self {
            session,
            machine,
            cache: ManualCache::default(),
            build: 0,
            line: String::new(),
            typing_at: None,
            explanation: Explanation::default(),
            refusal: None,
            all_rows: Vec::new(),
            rows: Vec::new(),
            pointed: None,
            notes: Vec::new(),
            has_more_to_say: false,
            selected: 0,
            cursor: Cursor::default(),
            paragraph: Pager::default(),
            offer: None,
        }
    }

    /// Those that `--program` names.
    pub fn programs(&self) -> &[Program] {
        self.session.programs()
    }

    /// Forgets the helps of the user's own programs, which are of an earlier build.
    pub fn learn_build(&mut self, build: u64) {
        self.build = build;
        for program in self.session.programs() {
            self.cache.forget(&program.name);
        }
    }

    /// Merges in what a worker has looked up, except for the helps of an earlier build.
    pub fn take_manuals(&mut self, Manuals { mut cache, build }: Manuals) {
        if build != self.build {
            for program in self.session.programs() {
                cache.forget(&program.name);
            }
        }
        self.cache.merge(cache);
    }

    /// Explains `line` with the manuals at hand.
    pub fn explain(&mut self, line: &str, typing_at: Option<usize>) {
        let explained = explain::explain(line, &self.session, &self.cache);
        self.take(line.to_owned(), explained);
        self.rows = self.all_rows.clone();
        self.offer_at(typing_at);
        self.select(typing_at.map_or(self.selected, |cursor| self.explanation.part_at(cursor)));
    }

    fn take(&mut self, text: String, explained: Result<Explanation, Refusal>) {
        self.refusal = explained.as_ref().err().copied();
        self.explanation = explained.unwrap_or_default();
        self.all_rows = self.explanation.rows(&text);
        self.line = text;
        self.rows.clear();
        self.notes.clear();
        self.pointed = None;
    }

    fn offer_at(&mut self, typing_at: Option<usize>) {
        self.typing_at = typing_at;
        let completions =
            typing_at.and_then(|cursor| complete::at(&self.line, cursor, &self.explanation));
        self.offer = completions.map(|completions| Offer {
            completions,
            cursor: Cursor::default(),
            is_browsed: false,
        });
    }

    /// The job that explains a script, and looks up all that it needs.
    pub fn script_job(&self, script: &Document) -> impl FnOnce() -> ExplainedScript + Send + use<> {
        let text = script.text().to_string();
        let session = self.session.for_file(script.name());
        let machine = Arc::clone(&self.machine);
        let mut cache = self.cache.clone();
        let build = self.build;
        move || ExplainedScript {
            explained: explain::explain_fully(&text, &session, &mut cache, &machine, &Asking::None),
            text,
            manuals: Manuals { cache, build },
        }
    }

    /// Takes a script's explanation. Nothing is listed until it is [pointed at](Self::point_at).
    pub fn take_script(&mut self, script: ExplainedScript) {
        self.take_manuals(script.manuals);
        self.take(script.text, script.explained);
    }

    /// Lists the parts in the bytes of a script's `line`, and selects the one at the cursor.
    pub fn point_at(&mut self, line: Range<usize>, cursor: usize, typing_at: Option<usize>) {
        let parts = &self.explanation.parts;
        let first = self
            .all_rows
            .partition_point(|row| parts[row.end - 1].span.end <= line.start);
        let last = self
            .all_rows
            .partition_point(|row| parts[row.start].span.start < line.end);
        self.rows = self.all_rows[first..last.max(first)].to_vec();
        self.pointed = Some(cursor);
        self.offer_at(typing_at);
        self.notes = self.notes_on(line);
        let first_part = self.rows.first().map_or(0, |row| row.start);
        self.select(self.explanation.part_at(cursor).max(first_part));
    }

    fn notes_on(&self, line: Range<usize>) -> Vec<(String, Style)> {
        let mut notes = Vec::new();
        for problem in self.problems() {
            if (line.start..=line.end).contains(&problem.place.span.start) {
                notes.push((format!("✗ {}", problem.sentence()), ERROR));
            }
        }
        let unchecked = self.explanation.notes_on(&self.line, line).into_iter();
        notes.extend(unchecked.map(|note| (note.to_owned(), WARNING)));
        notes
    }

    /// The start of the part to the left or the right of the selected one, in whatever line.
    pub fn neighbour(&self, motion: Motion) -> Option<usize> {
        let parts = &self.explanation.parts;
        let cursor = self.pointed?;
        let from = self.part().map_or(cursor, |part| part.span.start);
        let mut starts = self
            .all_rows
            .iter()
            .flat_map(Range::clone)
            .map(|part| parts[part].span.start);
        match motion {
            Motion::Left => starts.rfind(|&start| start < from),
            Motion::Right => starts.find(|&start| start > from),
            _ => None,
        }
    }

    /// The job that looks up what the line lacks, and gives a fuller cache.
    pub fn job(&self, asking: Asking) -> impl FnOnce() -> Manuals + Send + use<> {
        let (line, machine) = (self.line.clone(), Arc::clone(&self.machine));
        let mut cache = self.cache.clone();
        let session = self.session.clone();
        let build = self.build;
        move || {
            if let Asking::Only(program) = &asking {
                cache.forget(program);
            }
            _ = explain::explain_fully(&line, &session, &mut cache, &machine, &asking);
            Manuals { cache, build }
        }
    }

    /// The problems to show. The name that is being typed is not wrong yet.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        let problems = self.explanation.problems.iter();
        problems.filter(|problem| !self.is_being_typed(problem))
    }

    fn is_being_typed(&self, problem: &Problem) -> bool {
        let span = &problem.place.span;
        let is_name = matches!(
            problem.kind,
            problem::Kind::UnknownCommand | problem::Kind::UnknownSubcommand
        );
        let is_completed = self
            .offer
            .as_ref()
            .is_some_and(|offer| offer.completions.typed.contains(&span.start));
        is_name && self.typing_at == Some(span.end) || is_completed
    }

    pub fn is_looking_up(&self) -> bool {
        !self.explanation.wanted.is_empty()
    }

    pub fn part(&self) -> Option<&Part> {
        if self.rows.is_empty() {
            return None;
        }
        self.explanation.parts.get(self.selected)
    }

    pub fn select(&mut self, part: usize) {
        self.selected = part.min(self.explanation.parts.len().saturating_sub(1));
        let row = self
            .rows
            .partition_point(|row| row.start <= self.selected)
            .saturating_sub(1);
        self.cursor.selected = row;
        self.show_paragraph();
    }

    pub fn step(&mut self, motion: Motion, list: Rect) {
        let mut listed = self.rows.iter().flat_map(Range::clone);
        let part = match motion {
            Motion::Left => listed.rfind(|&part| part < self.selected),
            Motion::Right => listed.find(|&part| part > self.selected),
            _ => {
                self.cursor
                    .move_by(motion.rows(list.height / 2), list.height, self.rows.len());
                self.rows.get(self.cursor.selected).map(|row| row.start)
            }
        };
        self.select(part.unwrap_or(self.selected));
    }

    /// Gives a key to the list of completions. `→` accepts one only at the end of the line.
    pub fn complete(&mut self, key: Key, rest_of_line: &str, list: Rect) -> Completion {
        let Some(offer) = &mut self.offer else {
            return Completion::Unrelated;
        };
        if let Some(motion) = Motion::while_typing(key) {
            let length = offer.completions.candidates.len();
            offer
                .cursor
                .move_by(motion.rows(list.height), list.height, length);
            offer.is_browsed = true;
            self.show_paragraph();
            return Completion::Browsed;
        }
        let accepts = key.code == KeyCode::Right && rest_of_line.is_empty()
            || key.code == KeyCode::Enter && offer.is_browsed;
        if !accepts {
            return Completion::Unrelated;
        }
        let typed = offer.completions.typed.clone();
        let replacement = &offer.selected().replacement;
        Completion::Accepted(Repair::new(typed.start, &self.line[typed], replacement))
    }

    /// A click selects a part. The wheel moves in the list, or scrolls the paragraph.
    pub fn mouse(&mut self, mouse: Mouse, areas: &ExplanationAreas) {
        match mouse.gesture {
            Gesture::Scroll(rows) if areas.paragraph.contains(mouse.at) => {
                self.paragraph.view.scroll_by(rows, areas.paragraph);
            }
            Gesture::Scroll(..0) => self.step(Motion::Up, areas.list),
            Gesture::Scroll(_) => self.step(Motion::Down, areas.list),
            Gesture::Click => {
                let parts = PartList::new(self, areas.list.width);
                if let Some(row) = parts.row_at(mouse.at, areas.list) {
                    self.select(self.rows[row].start);
                }
            }
            Gesture::Drag => {}
        }
    }

    /// The program to ask for its help: the selected one if it has no manual, or else the first such.
    pub fn askable(&self) -> Option<&str> {
        let selected = self
            .part()
            .and_then(|part| part.command.as_deref()?.split(' ').next());
        let gaps = self.explanation.gaps.iter().filter(|gap| gap.is_installed);
        let paths = gaps.map(|gap| &gap.path).chain(&self.explanation.unasked);
        let path = paths.min_by_key(|path| Some(base_name(&path[0])) != selected)?;
        Some(&path[0])
    }

    /// Whether a part is one of the user's programs, or a subcommand of one.
    fn is_own(&self, part: &Part) -> bool {
        let command = part.command.as_deref().unwrap_or_default();
        let name = command.split(' ').next().unwrap_or_default();
        part.names_a_command() && self.programs().iter().any(|program| program.name == name)
    }

    pub fn calls_own_program(&self) -> bool {
        self.explanation.parts.iter().any(|part| self.is_own(part))
    }

    /// The help of the selected part, if that is the user's own.
    fn own_help(&self) -> Option<&Manual> {
        let part = self.part().filter(|part| self.is_own(part))?;
        let (manual, _) = part.manual.as_ref()?;
        Some(manual)
    }

    fn show_paragraph(&mut self) {
        if let (None, Some(help)) = (&self.offer, self.own_help()) {
            let layout = paragraph::overview(help);
            self.has_more_to_say = true;
            return self.paragraph.show(layout);
        }
        let paragraph = match &self.offer {
            Some(offer) => Some(Paragraph::of_candidate(offer.selected())),
            None => self
                .rows
                .get(self.cursor.selected)
                .map(|row| Paragraph::of_part(&self.line, &self.explanation, row, self.selected)),
        };
        self.has_more_to_say = paragraph
            .as_ref()
            .is_some_and(|paragraph| !paragraph.repeats_its_row);
        self.paragraph
            .show(paragraph.map(Paragraph::layout).unwrap_or_default());
    }

    /// The whole manual, open at the selected part.
    pub fn manual(&self) -> Option<TextOverlay> {
        let part = self.part()?;
        let option = self
            .rows
            .get(self.cursor.selected)
            .map(|row| &self.explanation.parts[row.start]);
        let (manual, place) = option.unwrap_or(part).manual.as_ref()?;
        let (blocks, start) = paragraph::page(manual, *place);
        let title = format!("Manual of {}", part.command.as_deref()?);
        Some(TextOverlay::new(&title, TextLayout::of(blocks)).at(start))
    }

    /// What there is to copy beside the text itself, which the user calls `name`.
    pub fn clips(&self, name: &str) -> Vec<Clip> {
        if self.explanation.parts.is_empty() {
            return Vec::new();
        }
        let long = report::spelt_long(&self.line, &self.explanation);
        let markdown = report::markdown(&self.line, &self.explanation);
        vec![
            Clip::new(format!("{name} with long options"), long),
            Clip::new("the explanation as Markdown", markdown),
        ]
    }
}
