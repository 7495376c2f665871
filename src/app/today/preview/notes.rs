//! The notes of a file among the rows of its preview, and the lines that a new note would be on.

use std::ops::Range;
use std::sync::Arc;

use super::Preview;
use crate::app::today::notes::{Finder, Note, Position, Store};
use crate::app::view::display;
use crate::app::view::text::{Block, Fate, Gutter, Kind, TextLayout, wrap};
use crate::app::view::theme::{ACCENT, BOLD, MUTED, PLAIN, WARNING};

/// What stands to the left of a note.
const BAR: &str = "  ┃ ";

/// The notes that a preview is to show.
#[derive(Clone, PartialEq)]
pub struct Wanted {
    pub store: Store,
    pub notes: Arc<Vec<Note>>,
    /// The columns of the preview. Notes are wrapped here, since two columns must stay side by side.
    pub width: u16,
}

/// A note in a preview.
pub struct Shown {
    pub note: Note,
    pub position: Position,
    pub blocks: Range<usize>,
}

/// Whether a block shows a line of the file as it is, or as a change has left it.
fn is_present(block: &Block) -> bool {
    block.line > 0
        && matches!(
            block.kind,
            Kind::Left | Kind::Line(Fate::Kept | Fate::Added)
        )
}

fn is_removed(block: &&Block) -> bool {
    matches!(block.kind, Kind::Line(Fate::Removed))
}

/// The blocks of a diff, in one column or two.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub main: &'a [Block],
    /// Empty, if there is one column.
    pub left: &'a [Block],
}

impl Rows<'_> {
    fn removed(&self, index: usize) -> Option<&Block> {
        self.left
            .get(index)
            .or(self.main.get(index))
            .filter(is_removed)
    }

    fn is_changed(&self, index: usize) -> bool {
        matches!(self.main[index].kind, Kind::Line(Fate::Added)) || self.removed(index).is_some()
    }

    /// The first run of changed rows among `blocks`. A note between two of them does not end it.
    pub fn first_change(&self, mut blocks: Range<usize>) -> Option<Range<usize>> {
        let start = blocks.find(|&index| self.is_changed(index))?;
        let rest = blocks.take_while(|&index| {
            self.is_changed(index) || matches!(self.main[index].kind, Kind::Line(Fate::Filler))
        });
        Some(start..start + 1 + rest.count())
    }

    /// The lines of `text` in some rows, counted from 0, and a quote of them. If the rows have only
    /// removed lines, those are quoted, and the range is the empty place where they were.
    pub fn lines(&self, blocks: Range<usize>, text: &str) -> Option<(Range<usize>, String)> {
        let mut present = self.main[blocks.clone()]
            .iter()
            .filter(|block| is_present(block));
        if let Some(first) = present.next() {
            let lines = first.line - 1..present.next_back().unwrap_or(first).line;
            let quoted = text.lines().skip(lines.start).take(lines.len());
            return Some((lines, quoted.collect::<Vec<_>>().join("\n")));
        }
        let removed: Vec<_> = blocks.filter_map(|index| self.removed(index)).collect();
        let gap = removed.first()?.line - 1;
        let quoted = removed
            .iter()
            .map(|block| block.original.as_deref().unwrap_or(&block.text));
        Some((gap..gap, quoted.collect::<Vec<_>>().join("\n")))
    }
}

impl Wanted {
    /// Puts each note below its lines. `text` is the version of the file that the preview shows.
    pub fn add_to(&self, preview: &mut Preview, text: &str) {
        let mut layout = match &mut preview.content {
            Ok(layout) => std::mem::take(layout),
            Err(reason) => TextLayout::of([Block::styled(&reason.to_string(), MUTED)]),
        };
        let places = Places::of(Rows {
            main: &layout.blocks,
            left: &preview.beside.blocks,
        });
        let mut finder = Finder::new(&self.store, text);
        let mut placed = Vec::new();
        for note in self.notes.iter() {
            let position = finder.find(note);
            placed.push((places.of_note(note, position), position, note));
        }
        placed.sort_by_key(|(place, position, _)| (place.index, position.line));

        let has_two_columns = !preview.beside.is_empty();
        let width = usize::from(self.width) / if has_two_columns { 2 } else { 1 };
        let room = width.saturating_sub(display::width(BAR)).max(1);
        let mut insertions: Vec<(usize, Vec<Block>)> = Vec::new();
        let mut added = 0;
        for (place, position, note) in placed {
            let rows = rows_of(note, position, place, room);
            let start = place.index + added;
            added += rows.len();
            preview.map.notes.push(Shown {
                note: note.clone(),
                position,
                blocks: start..start + rows.len(),
            });
            insertions.push((place.index, rows));
        }
        if has_two_columns {
            let blanks = insertions
                .iter()
                .map(|(index, rows)| (*index, vec![filler(0); rows.len()]));
            preview.beside.insert(blanks.collect());
        }
        layout.insert(insertions);
        preview.content = Ok(layout);
    }
}

/// The lines that a preview shows, each with its block, in order.
struct Places {
    present: Vec<(usize, usize)>,
    /// Removed lines have the number of the line that follows them.
    removed: Vec<(usize, usize)>,
    length: usize,
}

/// Where a note goes.
#[derive(Clone, Copy)]
struct Place {
    /// The block before which it stands.
    index: usize,
    is_below_its_lines: bool,
}

impl Places {
    fn of(rows: Rows) -> Self {
        let mut places = Self {
            present: Vec::new(),
            removed: Vec::new(),
            length: rows.main.len(),
        };
        for (index, block) in rows.main.iter().enumerate() {
            if is_present(block) {
                places.present.push((block.line, index));
            }
            if let Some(removed) = rows.removed(index) {
                places.removed.push((removed.line, index));
            }
        }
        places
    }

    fn of_note(&self, note: &Note, position: Position) -> Place {
        let last_row = if note.is_on_removed_lines() {
            // At the end of a file no line follows, and the note has the number of the last one.
            let mut lines = [position.line, position.line + 1].into_iter();
            lines.find_map(|line| last_up_to(&self.removed, line).filter(|row| row.0 == line))
        } else {
            last_up_to(&self.present, position.end_line).filter(|row| row.0 == position.end_line)
        };
        let index = match last_row.or(last_up_to(&self.present, position.end_line)) {
            Some((_, index)) => index + 1,
            None if self.present.is_empty() => self.length,
            None => 0,
        };
        Place {
            index,
            is_below_its_lines: last_row.is_some() && !position.is_outdated,
        }
    }
}

/// The last of some lines, each with its block, that is not below `line`.
fn last_up_to(rows: &[(usize, usize)], line: usize) -> Option<(usize, usize)> {
    let count = rows.partition_point(|(number, _)| *number <= line);
    rows[..count].last().copied()
}

fn filler(line: usize) -> Block {
    Block {
        line,
        kind: Kind::Line(Fate::Filler),
        ..Block::default()
    }
}

/// Such as `line 12` or `lines 12-14`.
pub fn lines_in_words(note: &Note, position: Position) -> String {
    if note.is_on_removed_lines() {
        "the removed lines".to_owned()
    } else if position.line == position.end_line {
        format!("line {}", position.line)
    } else {
        format!("lines {}", position.numbers())
    }
}

/// A heading, the start of the quote unless its lines stand right above, and the text.
fn rows_of(note: &Note, position: Position, place: Place, room: usize) -> Vec<Block> {
    let (kind, tone) = if position.is_outdated {
        ("Outdated note", WARNING)
    } else {
        ("Note", ACCENT)
    };
    let row = filler(position.line).behind(Gutter::bar(BAR, tone));
    let heading = format!("{kind} on {}", lines_in_words(note, position));
    let mut rows = vec![
        row.clone()
            .followed_by(&display::clip(&heading, room), tone.patch(BOLD)),
    ];
    if !place.is_below_its_lines {
        let mut quoted = note.quote.lines().map(str::trim);
        let first = quoted.find(|line| !line.is_empty()).unwrap_or_default();
        let more = if quoted.next().is_some() { " …" } else { "" };
        let quote = display::safe_line(&format!("> {first}{more}"));
        rows.push(row.clone().followed_by(&display::clip(&quote, room), MUTED));
    }
    for line in note.text.lines().map(display::safe_line) {
        for span in wrap(&line, room) {
            rows.push(row.clone().followed_by(line[span].trim_end(), PLAIN));
        }
    }
    rows
}
