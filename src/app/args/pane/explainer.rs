//! The pane while it explains a command line: the selected part, its paragraph, and completions.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;

use crate::app::args::explain::complete::{self, Candidate, Completions};
use crate::app::args::explain::{
    self, Asking, Explanation, Machine, ManualCache, Part, Refusal, Session, base_name, report,
};
use crate::app::args::manual::{Manual, Role};
use crate::app::problem::{self, Problem};
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::Clip;
use crate::app::tui::reader::Reader;
use crate::app::tui::widgets::Cursor;
use crate::app::view::motion::Motion;
use crate::app::view::text::{Block, Gutter, TextLayout};
use crate::app::view::theme::{BOLD, MUTED, PLAIN, SELECTED};

/// The explained line, and where the user is in it.
pub struct Explainer {
    session: Session,
    machine: Arc<Machine>,
    pub cache: ManualCache,
    pub line: String,
    /// The cursor, while the line is being edited.
    pub typing_at: Option<usize>,
    pub explanation: Explanation,
    pub refusal: Option<Refusal>,
    pub rows: Vec<Range<usize>>,
    /// The number of the selected part.
    pub selected: usize,
    pub cursor: Cursor,
    pub paragraph: Pager,
    pub offer: Option<Offer>,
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
            line: String::new(),
            typing_at: None,
            explanation: Explanation::default(),
            refusal: None,
            rows: Vec::new(),
            selected: 0,
            cursor: Cursor::default(),
            paragraph: Pager::default(),
            offer: None,
        }
    }

    /// Explains `line` with the manuals at hand.
    pub fn explain(&mut self, line: &str, typing_at: Option<usize>) {
        let explained = explain::explain(line, &self.session, &self.cache);
        self.line = line.to_owned();
        self.typing_at = typing_at;
        self.refusal = explained.as_ref().err().copied();
        self.explanation = explained.unwrap_or_default();
        self.rows = self.explanation.rows(line);
        let completions =
            typing_at.and_then(|cursor| complete::at(line, cursor, &self.explanation));
        self.offer = completions.map(|completions| Offer {
            completions,
            cursor: Cursor::default(),
            is_browsed: false,
        });
        self.select(typing_at.map_or(self.selected, |cursor| self.explanation.part_at(cursor)));
    }

    /// The job that looks up what the line lacks, and gives a fuller cache.
    pub fn job(&self, asking: Asking) -> impl FnOnce() -> ManualCache + Send + use<> {
        let (line, machine) = (self.line.clone(), Arc::clone(&self.machine));
        let mut cache = self.cache.clone();
        let session = self.session.clone();
        move || {
            if let Asking::Only(program) = &asking {
                cache.forget(program);
            }
            _ = explain::explain_fully(&line, &session, &mut cache, &machine, &asking);
            cache
        }
    }

    /// The problems to show. The name that is being typed is not wrong yet.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        let is_being_typed = |problem: &&Problem| {
            let is_name = matches!(
                problem.kind,
                problem::Kind::UnknownCommand | problem::Kind::UnknownSubcommand
            );
            let is_completed = self
                .offer
                .as_ref()
                .is_some_and(|offer| offer.completions.typed.contains(&problem.place.span.start));
            is_name && self.typing_at == Some(problem.place.span.end) || is_completed
        };
        self.explanation
            .problems
            .iter()
            .filter(move |problem| !is_being_typed(problem))
    }

    pub fn is_looking_up(&self) -> bool {
        !self.explanation.wanted.is_empty()
    }

    pub fn part(&self) -> Option<&Part> {
        self.explanation.parts.get(self.selected)
    }

    pub fn select(&mut self, part: usize) {
        self.selected = part.min(self.explanation.parts.len().saturating_sub(1));
        let row = self
            .rows
            .partition_point(|row| row.start <= self.selected)
            .saturating_sub(1);
        self.cursor.selected = row;
        self.paragraph.show(self.paragraph_layout());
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

    pub fn move_in_offer(&mut self, motion: Motion, list: Rect) {
        if let Some(offer) = &mut self.offer {
            offer.cursor.move_by(
                motion.rows(list.height),
                list.height,
                offer.completions.candidates.len(),
            );
            offer.is_browsed = true;
        }
        self.paragraph.show(self.paragraph_layout());
    }

    /// The program to ask for its help: the selected one if it has no manual, or else the first such.
    pub fn askable(&self) -> Option<&str> {
        let selected = self
            .part()
            .and_then(|part| part.command.as_deref()?.split(' ').next());
        let gaps = self.explanation.gaps.iter().filter(|gap| gap.is_installed);
        let gap = gaps.min_by_key(|gap| Some(base_name(&gap.path[0])) != selected)?;
        Some(&gap.path[0])
    }

    fn paragraph_layout(&self) -> TextLayout {
        let section = |title: &str, text: Option<&str>| {
            let text = text.into_iter().flat_map(str::lines).map(Block::verbatim);
            [Block::styled(title, SELECTED), Block::default()]
                .into_iter()
                .chain(text)
                .collect::<Vec<_>>()
        };
        if let Some(offer) = &self.offer {
            return TextLayout::of(section(
                &offer.selected().title,
                Some(&offer.selected().help),
            ));
        }
        let Some((part, row)) = self.part().zip(self.rows.get(self.cursor.selected)) else {
            return TextLayout::default();
        };
        let first = &self.explanation.parts[row.start];
        let label = self.explanation.label(&self.line, row);
        let mut blocks = section(
            first.title.as_deref().unwrap_or(&label),
            first.help.as_deref(),
        );
        let more = match (&part.manual, &part.command) {
            _ if self.selected != row.start => {
                // The option's own help starts with what its value says.
                let is_new =
                    |help: &&str| !first.help.as_ref().is_some_and(|own| own.starts_with(help));
                part.help.as_deref().filter(is_new).map(str::to_owned)
            }
            (Some((manual, _)), _) if part.names_a_command() => manual.description(),
            (_, Some(command)) if part.help.is_none() => Some(report::blank(part, command)),
            _ => None,
        };
        if let Some(more) = more {
            if first.help.is_some() {
                blocks.push(Block::default());
            }
            blocks.extend(more.lines().map(|line| Block::styled(line, MUTED)));
        }
        TextLayout::of(blocks)
    }

    /// The whole manual, open at the selected part.
    pub fn manual(&self) -> Option<Reader> {
        let part = self.part()?;
        let option = self
            .rows
            .get(self.cursor.selected)
            .map(|row| &self.explanation.parts[row.start]);
        let (manual, place) = option.unwrap_or(part).manual.as_ref()?;
        let (blocks, start) = page(manual, *place);
        let title = format!("Manual of {}", part.command.as_deref()?);
        Some(Reader::new(&title, TextLayout::of(blocks)).at(start))
    }

    pub fn clips(&self) -> Vec<Clip> {
        if self.explanation.parts.is_empty() {
            return Vec::new();
        }
        vec![
            Clip::new("the line", &self.line),
            Clip::new(
                "the line with long options",
                report::spelt_long(&self.line, &self.explanation),
            ),
            Clip::new(
                "the explanation as Markdown",
                report::markdown(&self.line, &self.explanation),
            ),
        ]
    }
}

/// A page as blocks, and the block at which the paragraph `place` starts.
fn page(manual: &Manual, place: usize) -> (Vec<Block>, usize) {
    let mut blocks = Vec::new();
    let mut start = 0;
    for (index, paragraph) in manual.page.iter().enumerate() {
        if !paragraph.is_tight && index > 0 {
            blocks.push(Block::default());
        }
        let (margin, style) = match paragraph.role {
            _ if index == place => (2, SELECTED),
            Role::Section => (0, BOLD),
            Role::Subsection => (1, BOLD),
            Role::Tag => (2, BOLD),
            Role::Text | Role::Verbatim => (2, PLAIN),
        };
        if index == place {
            start = blocks.len();
        }
        let margin = if paragraph.role == Role::Section {
            0
        } else {
            margin + paragraph.indent
        };
        let block = Block {
            starts_section: matches!(paragraph.role, Role::Section | Role::Subsection),
            ..Block::verbatim(&paragraph.text()).tinted(style)
        };
        blocks.push(block.behind(Gutter::marker(" ".repeat(margin), PLAIN)));
    }
    (blocks, start)
}
