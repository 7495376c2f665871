//! Cutting a text without escape sequences into its lines, and colouring those of a patch.

use super::log::row::{Row, Run};
use super::log::tokens::Rest;
use super::log::{Effect, Pen};
use crate::color::{Basic, Color};
use crate::files::lines::lines;

/// A longer line goes on in the next row, as that of a log does, so that a row costs little to draw.
const LONGEST_ROW: usize = 4096;

/// How the lines are coloured.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colors {
    None,
    /// As git colours a patch.
    OfPatch,
}

/// Makes rows of a text that arrives in pieces.
#[derive(Clone)]
pub struct Splitter {
    colors: Colors,
    is_in_hunk: bool,
    /// The last row. It is used again and again, to spare the allocations.
    row: Row,
}

fn colored(basic: Basic) -> Pen {
    let mut pen = Pen::default();
    pen.foreground = Some(Color::Basic(basic));
    pen
}

impl Splitter {
    pub fn new(colors: Colors) -> Self {
        Self {
            colors,
            is_in_hunk: false,
            row: Row {
                is_ended: true,
                ..Row::default()
            },
        }
    }

    /// Passes on the rows that no more text can change, and returns how many bytes they take.
    pub fn split(&mut self, text: &str, rest: Rest, mut take: impl FnMut(&Row)) -> usize {
        let mut used = 0;
        for (mut line, end) in lines(text) {
            while line.len() > LONGEST_ROW {
                let (part, after) = line.split_at(line.floor_char_boundary(LONGEST_ROW));
                self.fill_row(part);
                self.row.is_ended = false;
                take(&self.row);
                used += part.len();
                line = after;
            }
            // A line feed may still follow a return.
            let is_last = used + line.len() + end.len() == text.len();
            if is_last && rest == Rest::ToCome && !end.ends_with('\n') {
                break;
            }
            self.fill_row(line);
            self.row.is_ended = !end.is_empty();
            take(&self.row);
            used += line.len() + end.len();
        }
        used
    }

    fn fill_row(&mut self, text: &str) {
        let pen = match (self.colors, self.row.runs.last()) {
            (Colors::None, _) => Pen::default(),
            (Colors::OfPatch, Some(run)) if !self.row.is_ended => run.pen,
            (Colors::OfPatch, _) => self.pen_in_patch(text),
        };
        self.row.text.clear();
        self.row.text.push_str(text);
        self.row.runs.clear();
        self.row.runs.push(Run {
            end: text.len(),
            pen,
            link: None,
        });
    }

    /// Outside a hunk, a line that starts with `-` is a part of the commit's message.
    fn pen_in_patch(&mut self, line: &str) -> Pen {
        const HEADS: [&str; 4] = ["diff ", "index ", "--- ", "+++ "];
        if line.starts_with("@@") {
            self.is_in_hunk = true;
            return colored(Basic::Cyan);
        }
        // `-- ` is the line before a mail's signature.
        let is_line_of_a_hunk = line.is_empty() || line.starts_with([' ', '+', '-', '\\']);
        if line == "-- " || !is_line_of_a_hunk {
            self.is_in_hunk = false;
        }
        if self.is_in_hunk && line.starts_with('+') {
            colored(Basic::Green)
        } else if self.is_in_hunk && line.starts_with('-') {
            colored(Basic::Red)
        } else if HEADS.iter().any(|head| line.starts_with(head)) {
            Pen::default().with(Effect::Bold)
        } else {
            Pen::default()
        }
    }
}
