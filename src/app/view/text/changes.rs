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

    fn is_prose(&self) -> bool {
        matches!(self.kind, Kind::Left | Kind::Centered | Kind::Code)
    }

    /// The block as one that was removed, shown at the source line `line` of the new version.
    fn struck_out(&self, line: usize) -> Self {
        Self {
            line,
            ..self.marked(REMOVED)
        }
    }

    /// This block with the words that it has lost and gained since `old`, if the two are alike.
    fn merged(&self, old: &Self) -> Option<Self> {
        if !self.is_prose() || !old.is_prose() {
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
    fn has_text_at(&self, index: usize) -> bool {
        self.blocks
            .get(index)
            .is_some_and(|block| !block.text.is_empty())
    }

    /// Notes the blocks that are not in `old`. Where blocks have only gone, the next one is noted.
    pub fn note_changes(&mut self, old: &Self) {
        for difference in differences(old, self) {
            if difference.tag() == DiffTag::Equal {
                continue;
            }
            let new = difference.new_range();
            let mut added: Vec<_> = new
                .clone()
                .filter(|&index| self.has_text_at(index))
                .collect();
            if added.is_empty() && difference.old_range().any(|index| old.has_text_at(index)) {
                let next = (new.start..new.end + 3).find(|&index| self.has_text_at(index));
                added.extend(next.or(self.blocks.len().checked_sub(1)));
            }
            self.changed.extend(added);
        }
        self.changed.sort_unstable();
    }

    /// This layout with what has gone since `old` struck out, and what has come underlined.
    pub fn compared_with(&self, old: &Self) -> Self {
        let mut layout = Self::default();
        for difference in differences(old, self) {
            let mut gone = &old.blocks[difference.old_range()];
            let come = &self.blocks[difference.new_range()];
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
            let mut waiting = Vec::new();
            for block in come {
                let mut candidates = gone.iter().take(4).enumerate();
                match candidates.find_map(|(index, old)| Some((index, block.merged(old)?))) {
                    Some((index, merged)) => {
                        layout
                            .blocks
                            .extend(gone[..index].iter().map(|block| block.struck_out(line)));
                        layout.blocks.append(&mut waiting);
                        layout.blocks.push(merged);
                        gone = &gone[index + 1..];
                    }
                    None => waiting.push(block.marked(ADDED)),
                }
            }
            layout
                .blocks
                .extend(gone.iter().map(|block| block.struck_out(line)));
            layout.blocks.append(&mut waiting);
            layout.changed.extend(
                (first..layout.blocks.len()).filter(|&index| !layout.blocks[index].text.is_empty()),
            );
        }
        layout
    }
}
