//! What differs between two versions of a layout: which blocks, and which words.

use std::ops::Range;
use std::time::{Duration, Instant};

use ratatui::style::{Modifier, Style};
use similar::{Algorithm, DiffOp, DiffTag};

use super::blocks::{Block, Kind, Run, TextLayout};
use crate::app::view::theme::{ERROR, GOOD};
use crate::app::view::words;

/// After this, the rest is reported as changed without a closer look.
const TIME_LIMIT: Duration = Duration::from_millis(500);
const ADDED: Style = GOOD.add_modifier(Modifier::UNDERLINED);
const REMOVED: Style = ERROR.add_modifier(Modifier::CROSSED_OUT);

fn differences(old: &TextLayout, new: &TextLayout) -> Vec<DiffOp> {
    fn texts(layout: &TextLayout) -> Vec<&str> {
        layout
            .blocks
            .iter()
            .map(|block| block.text.as_str())
            .collect()
    }
    let deadline = Some(Instant::now() + TIME_LIMIT);
    similar::capture_diff_slices_deadline(Algorithm::Myers, &texts(old), &texts(new), deadline)
}

impl Block {
    /// The block without its links, all in one style.
    fn marked(&self, style: Style) -> Self {
        let runs = self.runs.iter().map(|run| Run {
            link: None,
            style: run.style.patch(style),
            ..*run
        });
        let plain_end = Run {
            end: self.text.len(),
            style,
            link: None,
        };
        Self {
            runs: runs.chain([plain_end]).collect(),
            ..self.clone()
        }
    }

    fn push_marked(&mut self, source: &Self, span: Range<usize>, style: Style) {
        let part = source.part(span).marked(style);
        let mut start = 0;
        for run in &part.runs {
            self.push(&part.text[start..run.end], run.style, None);
            start = run.end;
        }
    }

    /// This block with the words that it has lost and gained since `old`, if the two are alike.
    fn merged(&self, old: &Self) -> Option<Self> {
        let is_prose =
            |block: &Self| matches!(block.kind, Kind::Left | Kind::Centered | Kind::Code);
        if !is_prose(self) || !is_prose(old) {
            return None;
        }
        let changes = words::compare(&old.text, &self.text)?;
        let mut merged = Self {
            text: String::new(),
            runs: Vec::new(),
            unbroken: Vec::new(),
            ..self.clone()
        };
        for change in changes {
            if !change.is_same {
                merged.push_marked(old, change.old, REMOVED);
            }
            merged.push_marked(
                self,
                change.new,
                if change.is_same { Style::new() } else { ADDED },
            );
        }
        Some(merged)
    }
}

impl TextLayout {
    /// Notes the blocks that are not in `old`. Where blocks have only gone, the next one is noted.
    pub fn note_changes(&mut self, old: &Self) {
        let has_text = |layout: &Self, index: &usize| {
            layout
                .blocks
                .get(*index)
                .is_some_and(|block| !block.text.is_empty())
        };
        for difference in differences(old, self)
            .iter()
            .filter(|operation| operation.tag() != DiffTag::Equal)
        {
            let new = difference.new_range();
            let mut added: Vec<_> = new.clone().filter(|index| has_text(self, index)).collect();
            if added.is_empty() && difference.old_range().any(|index| has_text(old, &index)) {
                added.extend(
                    (new.start..new.end + 3)
                        .find(|index| has_text(self, index))
                        .or(self.blocks.len().checked_sub(1)),
                );
            }
            self.changed.extend(added);
        }
        self.changed.sort_unstable();
    }

    /// This layout with what has gone since `old` struck out, and what has come underlined.
    pub fn compared_with(&self, old: &Self) -> Self {
        let mut layout = Self::default();
        for difference in differences(old, self) {
            let (gone, come) = (
                &old.blocks[difference.old_range()],
                &self.blocks[difference.new_range()],
            );
            if difference.tag() == DiffTag::Equal {
                layout
                    .blocks
                    .extend(come.iter().map(|block| block.marked(Style::new())));
                continue;
            }
            let first = layout.blocks.len();
            let line = come
                .first()
                .or(layout.blocks.last())
                .map_or(0, |block| block.line);
            let struck = |block: &Block| Block {
                line,
                ..block.marked(REMOVED)
            };
            let mut gone = gone;
            let mut waiting = Vec::new();
            for block in come {
                let mut candidates = gone.iter().take(4).enumerate();
                match candidates.find_map(|(index, old)| Some((index, block.merged(old)?))) {
                    Some((index, merged)) => {
                        layout.blocks.extend(
                            gone[..index]
                                .iter()
                                .map(struck)
                                .chain(waiting.drain(..))
                                .chain([merged]),
                        );
                        gone = &gone[index + 1..];
                    }
                    None => waiting.push(block.marked(ADDED)),
                }
            }
            layout.blocks.extend(gone.iter().map(struck).chain(waiting));
            layout.changed.extend(
                (first..layout.blocks.len()).filter(|&index| !layout.blocks[index].text.is_empty()),
            );
        }
        layout
    }
}
