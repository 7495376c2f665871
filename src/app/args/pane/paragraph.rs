//! The texts that tell more than a row of the list: a part's paragraph, and its whole manual.

use std::ops::Range;

use crate::app::args::explain::complete::Candidate;
use crate::app::args::explain::{Explanation, first_sentence, report};
use crate::app::args::manual::{Manual, Role};
use crate::app::view::display;
use crate::app::view::text::{Block, Gutter, TextLayout};
use crate::app::view::theme::{BOLD, MUTED, PLAIN, SELECTED};

/// What the panel Meaning says.
pub struct Paragraph {
    title: String,
    help: String,
    /// What follows the help, in a quieter tone.
    more: Option<String>,
    pub repeats_its_row: bool,
}

impl Paragraph {
    pub fn of_candidate(candidate: &Candidate) -> Self {
        Self {
            title: candidate.title.clone(),
            help: candidate.help.to_string(),
            more: None,
            repeats_its_row: false,
        }
    }

    /// The paragraph of the part with the number `selected`, which is listed in `row`.
    pub fn of_part(
        text: &str,
        explanation: &Explanation,
        row: &Range<usize>,
        selected: usize,
    ) -> Self {
        let first = &explanation.parts[row.start];
        let part = &explanation.parts[selected];
        let label = explanation.label(text, row);
        let title = first.title.clone().unwrap_or(label.clone());
        let help = first.help.as_deref().unwrap_or_default();
        let mut unchecked = explanation.unchecked.iter();
        let unchecked = unchecked.find(|word| part.span.contains(&word.span.start));
        let more = if let Some(word) = unchecked {
            Some(word.message.clone())
        } else if selected != row.start {
            // The option's help already starts with what its value says.
            let of_value = part.help.as_deref().filter(|text| !help.starts_with(text));
            of_value.map(str::to_owned)
        } else if let Some((manual, _)) = &part.manual
            && part.names_a_command()
        {
            manual.description()
        } else {
            None
        };
        let repeats_its_row = title == label && help.trim() == first.summary() && more.is_none();
        // That nothing describes a part is not news, since its row shows that too.
        let command = part.command.as_ref();
        let is_blank = part.help.is_none() && selected == row.start;
        let more = match command {
            Some(command) if is_blank && more.is_none() => Some(report::blank(part, command)),
            _ => more,
        };
        Self {
            repeats_its_row,
            title,
            help: help.to_owned(),
            more,
        }
    }

    pub fn layout(self) -> TextLayout {
        let mut blocks = vec![Block::styled(&self.title, SELECTED), Block::default()];
        blocks.extend(self.help.lines().map(Block::verbatim));
        if let Some(more) = self.more {
            if !self.help.is_empty() {
                blocks.push(Block::default());
            }
            blocks.extend(more.lines().map(|line| Block::styled(line, MUTED)));
        }
        TextLayout::of(blocks)
    }
}

/// A program's usage, and a row for each of its subcommands and options.
pub fn overview(help: &Manual) -> TextLayout {
    /// A longer name does not push all descriptions aside.
    const WIDEST_NAME: usize = 30;
    let mut rows = Vec::new();
    for name in &help.commands {
        let summary = help.item(name).and_then(|item| item.summary.clone());
        rows.push((name, summary.unwrap_or_default()));
    }
    for option in &help.entries {
        rows.push((&option.title, first_sentence(&option.text).to_owned()));
    }
    let widths = rows.iter().map(|(name, _)| display::width(name));
    let width = widths
        .filter(|&width| width <= WIDEST_NAME)
        .max()
        .unwrap_or(0);

    let synopsis = help.synopsis();
    let usages = synopsis
        .lines()
        .map(str::trim)
        .filter(|text| !text.is_empty());
    let mut blocks: Vec<_> = usages.map(|usage| Block::styled(usage, MUTED)).collect();
    blocks.push(Block::default());
    for (name, meaning) in rows {
        let meaning = Block::styled(&meaning, PLAIN);
        let mut name = display::safe(name).into_owned();
        if display::width(&name) > width {
            blocks.push(Block::styled(&std::mem::take(&mut name), BOLD));
        }
        blocks.push(meaning.behind(Gutter::marker(display::padded(&name, width + 2), BOLD)));
    }
    TextLayout::of(blocks)
}

/// A page as blocks, and the block at which the paragraph `place` starts.
pub fn page(manual: &Manual, place: usize) -> (Vec<Block>, usize) {
    let mut blocks = Vec::new();
    let mut start = 0;
    for (index, paragraph) in manual.page.iter().enumerate() {
        if !paragraph.is_tight && index > 0 {
            blocks.push(Block::default());
        }
        let (mut margin, mut style) = match paragraph.role {
            Role::Section => (0, BOLD),
            Role::Subsection => (1, BOLD),
            Role::Tag => (2, BOLD),
            Role::Text | Role::Verbatim => (2, PLAIN),
        };
        if index == place {
            start = blocks.len();
            margin = 2;
            style = SELECTED;
        }
        let margin = if paragraph.role == Role::Section {
            0
        } else {
            margin + paragraph.indent
        };
        let block = Block {
            starts_section: paragraph.is_heading(),
            ..Block::verbatim(&paragraph.text()).tinted(style)
        };
        blocks.push(block.behind(Gutter::marker(" ".repeat(margin), PLAIN)));
    }
    (blocks, start)
}
