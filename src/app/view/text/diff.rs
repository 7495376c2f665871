//! Two versions of a text as a diff: in one column, or in two layouts with the same number of rows.

use std::ops::Range;
use std::time::Duration;

use ratatui::style::Style;
use similar::{DiffOp, DiffTag, TextDiff};

use super::{Block, Gutter, Kind, TextLayout};
use crate::app::view::highlight::Language;
use crate::app::view::theme::{self, ERROR, FAINT, GOOD, PLAIN};
use crate::app::view::{display, words};

const TIME_LIMIT: Duration = Duration::from_millis(500);
/// A line is cut here, so that it stays one block.
const LONGEST_LINE: usize = 2000;
/// Past this many pairs of lines, no more words are marked.
const MOST_COMPARED: usize = 2000;

/// How the two versions stand to each other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Columns {
    One,
    Two,
}

/// How a diff is made and laid out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DiffOptions {
    pub columns: Columns,
    /// How many lines are shown around a change.
    pub context: usize,
    pub ignores_whitespace: bool,
}

/// What has become of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    Added,
    Removed,
    /// It stands opposite a line that has no counterpart.
    Filler,
}

impl Fate {
    pub(super) fn tint(self) -> Style {
        match self {
            Self::Added => theme::ADDED_LINE,
            Self::Removed => theme::REMOVED_LINE,
            Self::Kept | Self::Filler => PLAIN,
        }
    }
}

/// A diff that is ready to be shown.
pub struct Diff {
    /// The only column, or the right one.
    pub new: TextLayout,
    /// The left column, or nothing.
    pub old: TextLayout,
    /// In order. The first block of each starts a section.
    pub hunks: Vec<Hunk>,
}

/// The lines of both texts that one hunk shows, counted from 0.
#[derive(Debug, Clone)]
pub struct Hunk {
    pub old: Range<usize>,
    pub new: Range<usize>,
}

/// Collects the rows of a diff.
struct Builder<'a> {
    /// The lines of both texts as they are written. The next two have them as they are shown.
    old_originals: Vec<&'a str>,
    new_originals: Vec<&'a str>,
    old_lines: Vec<String>,
    new_lines: Vec<String>,
    columns: Columns,
    digits: usize,
    compared: usize,
    left: Vec<Block>,
    right: Vec<Block>,
}

fn shown_line(line: &str) -> String {
    let start = &line[..line.floor_char_boundary(LONGEST_LINE)];
    let mut shown = display::safe_line(start);
    shown.truncate(shown.floor_char_boundary(2 * LONGEST_LINE));
    if start.len() < line.len() {
        shown.push('…');
    }
    shown
}

impl DiffOptions {
    /// The lines of a text, as they are compared.
    fn compared_lines(self, text: &str) -> Vec<String> {
        if self.ignores_whitespace {
            text.lines()
                .map(|line| line.split_whitespace().collect())
                .collect()
        } else {
            text.lines().map(str::to_owned).collect()
        }
    }
}

impl Diff {
    /// Returns `None` if the texts have the same lines.
    pub fn new(old: &str, new: &str, language: &Language, options: DiffOptions) -> Option<Self> {
        let old_compared = options.compared_lines(old);
        let new_compared = options.compared_lines(new);
        let old_lines: Vec<_> = old_compared.iter().map(String::as_str).collect();
        let new_lines: Vec<_> = new_compared.iter().map(String::as_str).collect();
        let diff = TextDiff::configure()
            .timeout(TIME_LIMIT)
            .diff_slices(&old_lines, &new_lines);
        let mut builder = Builder {
            old_originals: old.lines().collect(),
            new_originals: new.lines().collect(),
            old_lines: old.lines().map(shown_line).collect(),
            new_lines: new.lines().map(shown_line).collect(),
            columns: match options.columns {
                Columns::Two if old.is_empty() || new.is_empty() => Columns::One,
                columns => columns,
            },
            digits: old_lines.len().max(new_lines.len()).to_string().len(),
            compared: 0,
            left: Vec::new(),
            right: Vec::new(),
        };
        let groups = similar::group_diff_ops(in_order(diff.ops()), options.context);
        for (index, hunk) in groups.iter().enumerate() {
            if index > 0 {
                builder.gap();
            }
            let first = builder.right.len();
            builder.name_function(hunk);
            for step in hunk {
                builder.step(step);
            }
            if let Some(block) = builder.right.get_mut(first) {
                block.starts_section = true;
            }
        }
        if builder.right.is_empty() {
            return None;
        }
        Some(Self {
            new: TextLayout::of(builder.right).in_language(Some(language.clone())),
            old: TextLayout::of(builder.left).in_language(Some(language.clone())),
            hunks: groups.iter().filter_map(|steps| Hunk::of(steps)).collect(),
        })
    }
}

impl Hunk {
    fn of(steps: &[DiffOp]) -> Option<Self> {
        let (first, last) = (steps.first()?, steps.last()?);
        Some(Self {
            old: first.old_range().start..last.old_range().end,
            new: first.new_range().start..last.new_range().end,
        })
    }
}

/// The steps, each starting in both texts where the one before has ended. When `similar` swaps a
/// removal and an addition, it leaves their places in the other text as they were.
pub fn in_order(steps: &[DiffOp]) -> Vec<DiffOp> {
    let mut steps = steps.to_vec();
    let (mut old_end, mut new_end) = (0, 0);
    for step in &mut steps {
        match step {
            DiffOp::Delete { new_index, .. } => *new_index = new_end,
            DiffOp::Insert { old_index, .. } => *old_index = old_end,
            DiffOp::Equal { .. } | DiffOp::Replace { .. } => {}
        }
        old_end = step.old_range().end;
        new_end = step.new_range().end;
    }
    steps
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The nearest line above line `index` that defines what it is in: one with less indent and a word
/// such as `fn`, or else one that starts with a name at the margin.
fn enclosing(lines: &[String], index: usize) -> Option<usize> {
    const DEFINES: [&str; 8] = [
        "fn", "def", "defp", "func", "function", "fun", "sub", "class",
    ];
    let mut depth = indent(
        lines[index.min(lines.len())..]
            .iter()
            .find(|line| !line.trim().is_empty())?,
    );
    for (place, line) in lines[..index].iter().enumerate().rev() {
        let starts_with_name = line
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() || c == '_');
        if starts_with_name && indent(line) < depth && line.trim() != "where" {
            depth = indent(line);
            if depth == 0
                || line
                    .split_whitespace()
                    .take(4)
                    .any(|word| DEFINES.contains(&word))
            {
                return Some(place);
            }
        }
    }
    None
}

impl Builder<'_> {
    /// Names the function that a hunk's first change is in, unless the hunk shows its first line.
    fn name_function(&mut self, hunk: &[DiffOp]) {
        const LONGEST_NAME: usize = 48;
        let Some(change) = hunk.iter().find(|step| step.tag() != DiffTag::Equal) else {
            return;
        };
        let (lines, first, changed) = match change.tag() {
            DiffTag::Delete => (&self.old_lines, hunk[0].old_range(), change.old_range()),
            _ => (&self.new_lines, hunk[0].new_range(), change.new_range()),
        };
        let Some(place) = enclosing(lines, changed.start).filter(|place| *place < first.start)
        else {
            return;
        };
        let name = display::clip(lines[place].trim_matches([' ', '{', ':']), LONGEST_NAME);
        let block = Block {
            line: change.new_range().start + 1,
            kind: Kind::Line(Fate::Filler),
            gutter: vec![Gutter::marker(format!("in {name}"), theme::MUTED)],
            ..Block::default()
        };
        if self.columns == Columns::Two {
            self.left.push(block.clone());
        }
        self.right.push(block);
    }

    /// A line of the new text or, if it was removed, of the old. `line` is where an editor should go.
    fn line(&self, fate: Fate, index: usize, marked: &[Range<usize>], line: usize) -> Block {
        let (lines, sign, tone, words) = match fate {
            Fate::Removed => (&self.old_lines, '-', ERROR, theme::REMOVED_WORD),
            Fate::Added => (&self.new_lines, '+', GOOD, theme::ADDED_WORD),
            Fate::Kept | Fate::Filler => (&self.new_lines, ' ', FAINT, PLAIN),
        };
        let text = &lines[index];
        let original = match fate {
            Fate::Removed => self.old_originals[index],
            _ => self.new_originals[index],
        };
        let mut block = Block {
            original: if original == text {
                None
            } else {
                Some(original.into())
            },
            line,
            kind: Kind::Line(fate),
            ..Block::default()
        };
        let mut start = 0;
        for span in marked {
            block.push(&text[start..span.start], fate.tint(), None);
            block.push(&text[span.clone()], words, None);
            start = span.end;
        }
        block.push(&text[start..], fate.tint(), None);
        block.behind(self.number(index, sign, tone))
    }

    fn number(&self, index: usize, sign: char, tone: Style) -> Gutter {
        Gutter::marker(format!("{:>1$} {sign} ", index + 1, self.digits), tone)
    }

    fn gap(&mut self) {
        let line = self.right.last().map_or(1, |block| block.line);
        let rule = Block {
            line,
            kind: Kind::Rule("┄", FAINT),
            ..Block::default()
        };
        if self.columns == Columns::Two {
            self.left.push(rule.clone());
        }
        self.right.push(rule);
    }

    /// The words that a line has lost, and those that its counterpart has gained.
    fn changed_words(&mut self, old: usize, new: usize) -> (Vec<Range<usize>>, Vec<Range<usize>>) {
        self.compared += 1;
        if self.compared > MOST_COMPARED {
            return (Vec::new(), Vec::new());
        }
        let changes =
            words::compare(&self.old_lines[old], &self.new_lines[new]).unwrap_or_default();
        changes
            .into_iter()
            .filter(|change| !change.is_same)
            .map(|change| (change.old, change.new))
            .unzip()
    }

    fn step(&mut self, step: &DiffOp) {
        let (tag, old, new) = step.as_tag_tuple();
        if tag == DiffTag::Equal {
            for (old, new) in old.zip(new) {
                let block = self.line(Fate::Kept, new, &[], new + 1);
                if self.columns == Columns::Two {
                    let gutter = vec![self.number(old, ' ', FAINT)];
                    self.left.push(Block {
                        gutter,
                        ..block.clone()
                    });
                }
                self.right.push(block);
            }
            return;
        }
        let pairs = old.clone().zip(new.clone());
        let (mut lost, mut gained): (Vec<_>, Vec<_>) =
            pairs.map(|(old, new)| self.changed_words(old, new)).unzip();
        // A line without a counterpart has no marked words.
        lost.resize(old.len(), Vec::new());
        gained.resize(new.len(), Vec::new());
        let first_line = new.start + 1;
        let mut removed = Vec::new();
        for (line, words) in old.zip(&lost) {
            removed.push(self.line(Fate::Removed, line, words, first_line));
        }
        let mut added = Vec::new();
        for (line, words) in new.zip(&gained) {
            added.push(self.line(Fate::Added, line, words, line + 1));
        }
        if self.columns != Columns::Two {
            self.right.append(&mut removed);
        } else {
            let rows = removed.len().max(added.len());
            let filler = Block {
                line: first_line,
                kind: Kind::Line(Fate::Filler),
                ..Block::default()
            };
            removed.resize(rows, filler.clone());
            added.resize(rows, filler);
            self.left.append(&mut removed);
        }
        self.right.append(&mut added);
    }
}
