//! What a text looks like once its sequences have been followed.
//!
//! This is a terminal without a right margin. The cursor reaches the last [`HEIGHT`] lines, and
//! the earlier ones are finished. Erasing the screen keeps them, as a scrollback does.

use std::collections::VecDeque;
use std::sync::Arc;

use unicode_width::UnicodeWidthChar;

use super::pen::{Pen, number};
use super::row::{Row, Run};
use super::tokens::{Kind, Token};

const HEIGHT: usize = 100;
/// A longer line goes on in the next row, so that memory stays bounded.
const WIDTH: usize = 4096;
/// How far the cursor can be sent past a line's end. Programs ask for column 999 to mean the last.
const REACH: usize = 256;
/// Stands in the second cell of a wide character.
const COVERED: char = '\0';
/// Stands in the later cells of a tab.
const TABBED: char = '\u{1}';

/// One column of a line.
#[derive(Clone, Copy)]
struct Cell {
    character: char,
    pen: Pen,
    /// One more than its place among the line's links, or 0.
    link: u16,
}

/// A line that may still change.
#[derive(Default)]
struct Line {
    /// The whole line, for as long as it is unstyled ASCII that was written from left to right.
    /// That spares most lines of a plain export their cells.
    plain: String,
    cells: Vec<Cell>,
    links: Vec<Arc<str>>,
    /// Characters without a width, each with the column of the one that it joins.
    marks: Vec<(usize, char)>,
    is_wrapped: bool,
}

impl Line {
    fn blank() -> Cell {
        Cell {
            character: ' ',
            pen: Pen::default(),
            link: 0,
        }
    }

    fn length(&self) -> usize {
        self.plain.len() + self.cells.len()
    }

    fn erase(&mut self, from: usize, to: usize) {
        self.marks
            .retain(|(column, _)| !(from..to).contains(column));
        match self.cells.get_mut(from..to) {
            Some(cells) if to < WIDTH => cells.fill(Self::blank()),
            _ => self.cells.truncate(from),
        }
    }

    fn put(&mut self, column: usize, cell: Cell) {
        if column >= self.cells.len() {
            self.cells.resize(column, Self::blank());
            return self.cells.push(cell);
        }
        self.marks.retain(|(own, _)| *own != column);
        // Half of a wide character cannot stay.
        if self.cells[column].character == COVERED && cell.character != COVERED && column > 0 {
            self.cells[column - 1].character = ' ';
        }
        if let Some(next) = self
            .cells
            .get_mut(column + 1)
            .filter(|cell| cell.character == COVERED)
        {
            next.character = ' ';
        }
        self.cells[column] = cell;
    }

    fn write_into(&mut self, row: &mut Row) {
        row.text.clear();
        row.runs.clear();
        if !self.plain.is_empty() {
            row.text.push_str(&self.plain);
            row.runs.push(Run {
                end: row.text.len(),
                pen: Pen::default(),
                link: None,
            });
        }
        self.marks.sort_by_key(|(column, _)| *column);
        let mut marks = self.marks.iter().peekable();
        let mut column = 0;
        for cells in self
            .cells
            .chunk_by(|one, next| one.pen == next.pen && one.link == next.link)
        {
            for cell in cells {
                match cell.character {
                    COVERED => {}
                    TABBED if row.text.ends_with('\t') => {}
                    TABBED => row.text.push(' '),
                    character => row.text.push(character),
                }
                while let Some((_, mark)) = marks.next_if(|(own, _)| *own == column) {
                    row.text.push(*mark);
                }
                column += 1;
            }
            let link = cells[0]
                .link
                .checked_sub(1)
                .map(|index| Arc::clone(&self.links[usize::from(index)]));
            row.runs.push(Run {
                end: row.text.len(),
                pen: cells[0].pen,
                link,
            });
        }
    }
}

/// The lines within the cursor's reach, and the state of the terminal.
#[derive(Default)]
pub struct Screen {
    lines: VecDeque<Line>,
    /// How many lines are finished.
    finished: usize,
    /// The first line of the screen since it was last erased, counted like `row` from the start.
    top: usize,
    row: usize,
    column: usize,
    saved: (usize, usize, Pen),
    pen: Pen,
    link: Option<Arc<str>>,
    draws_lines: bool,
    last_character: char,
    /// These two are used again and again, to spare the allocations.
    spare_row: Row,
    spare_line: Line,
}

impl Screen {
    /// The row and the column of the cursor, counted from the start of the text.
    pub fn cursor(&self) -> (usize, usize) {
        (self.row, self.column)
    }

    pub fn pen(&self) -> Pen {
        self.pen
    }

    /// Follows a token, and passes on the rows that it has moved out of the cursor's reach.
    pub fn follow<E>(
        &mut self,
        token: &Token,
        mut take: impl FnMut(&Row) -> Result<(), E>,
    ) -> Result<(), E> {
        self.pen.follow(token);
        match token.kind {
            Kind::Text => {
                let mut rest = token.written;
                while !rest.is_empty() {
                    let (piece, after) = rest.split_at(rest.ceil_char_boundary(WIDTH));
                    self.write(piece);
                    self.pass_on(HEIGHT, &mut take)?;
                    rest = after;
                }
            }
            Kind::Control => self.control(&token.bytes),
            Kind::Csi => self.csi(token.csi().0, token.csi().1),
            Kind::Esc => self.escape(&token.bytes[1..]),
            Kind::Osc => {
                if let Some((_, url)) = token
                    .string()
                    .strip_prefix("8;")
                    .and_then(|rest| rest.split_once(';'))
                {
                    let is_usable = !url.is_empty() && url.len() < WIDTH;
                    self.link = if is_usable { Some(url.into()) } else { None };
                }
            }
            Kind::Sgr | Kind::Dcs | Kind::Broken => {}
        }
        self.pass_on(HEIGHT, &mut take)
    }

    /// Passes on the rest of the rows.
    pub fn finish<E>(mut self, mut take: impl FnMut(&Row) -> Result<(), E>) -> Result<(), E> {
        self.line();
        if self.lines.back().is_some_and(|last| last.length() == 0) {
            self.lines.pop_back();
        } else if let Some(last) = self.lines.back_mut() {
            last.is_wrapped = true;
        }
        self.pass_on(0, &mut take)
    }

    fn pass_on<E>(
        &mut self,
        kept: usize,
        take: &mut impl FnMut(&Row) -> Result<(), E>,
    ) -> Result<(), E> {
        while self.lines.len() > kept
            && let Some(mut line) = self.lines.pop_front()
        {
            line.write_into(&mut self.spare_row);
            self.spare_row.is_ended = !line.is_wrapped;
            take(&self.spare_row)?;
            self.finished += 1;
            self.top = self.top.max(self.finished);
            self.row = self.row.max(self.top);
            line.plain.clear();
            line.cells.clear();
            self.spare_line = Line {
                plain: line.plain,
                cells: line.cells,
                ..Line::default()
            };
        }
        Ok(())
    }

    /// The line that the cursor is in, with a cell for each of its columns.
    fn line(&mut self) -> &mut Line {
        let line = self.line_as_is();
        line.cells
            .extend(line.plain.drain(..).map(|character| Cell {
                character,
                ..Line::blank()
            }));
        line
    }

    fn line_as_is(&mut self) -> &mut Line {
        let index = self.row - self.finished;
        while self.lines.len() <= index {
            self.lines.push_back(std::mem::take(&mut self.spare_line));
        }
        &mut self.lines[index]
    }

    fn cell(&mut self, character: char) -> Cell {
        let pen = self.pen;
        let Some(link) = self.link.clone() else {
            return Cell {
                character,
                pen,
                link: 0,
            };
        };
        let links = &mut self.line().links;
        if links.last() != Some(&link) && links.len() < REACH {
            links.push(link.clone());
        }
        Cell {
            character,
            pen,
            link: if links.last() == Some(&link) {
                links.len() as u16
            } else {
                0
            },
        }
    }

    fn write(&mut self, text: &str) {
        let column = self.column;
        let is_simple = text.is_ascii() && !self.draws_lines && column + text.len() <= WIDTH;
        let is_plain = is_simple && self.pen.is_plain() && self.link.is_none();
        let line = self.line_as_is();
        if is_plain && line.cells.is_empty() && line.plain.len() == column {
            line.plain.push_str(text);
            self.column += text.len();
        } else if is_simple && self.line().cells.len() == column {
            let cell = self.cell(' ');
            self.line().cells.extend(text.bytes().map(|byte| Cell {
                character: byte.into(),
                ..cell
            }));
            self.column += text.len();
        } else {
            for character in text.chars() {
                self.write_character(character);
            }
        }
        self.last_character = text.chars().next_back().unwrap_or(' ');
    }

    fn write_character(&mut self, character: char) {
        const DRAWN: &str = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
        let character = match (character as usize).checked_sub('`' as usize) {
            Some(index) if self.draws_lines => DRAWN.chars().nth(index).unwrap_or(character),
            _ => character,
        };
        let width = character.width().unwrap_or(0);
        let column = self.column;
        if width == 0
            && column > 0
            && self.line().marks.len() < WIDTH
            && column <= self.line().cells.len()
        {
            return self.line().marks.push((column - 1, character));
        }
        if column + width.max(1) > WIDTH {
            self.line().is_wrapped = true;
            self.row += 1;
            self.column = 0;
        }
        let (cell, column) = (self.cell(character), self.column);
        self.line().put(column, cell);
        if width > 1 {
            self.line().put(
                column + 1,
                Cell {
                    character: COVERED,
                    ..cell
                },
            );
        }
        self.column += width.clamp(1, 2);
    }

    fn control(&mut self, character: &str) {
        match character {
            // A file has no terminal driver to add the return.
            "\n" | "\x0b" | "\x0c" => self.go_to(self.row + 1, 0),
            "\r" => self.column = 0,
            "\x08" => self.column = self.column.saturating_sub(1),
            "\t" => {
                if self.column >= WIDTH {
                    self.line().is_wrapped = true;
                    self.go_to(self.row + 1, 0);
                }
                let (column, cell) = (self.column, self.cell('\t'));
                self.column = (column / 8 + 1) * 8;
                let (stop, cells) = (self.column, &mut self.line().cells);
                if cells.len() == column {
                    cells.push(cell);
                    cells.resize(
                        stop,
                        Cell {
                            character: TABBED,
                            ..cell
                        },
                    );
                }
            }
            _ => {}
        }
    }

    fn go_to(&mut self, row: usize, column: usize) {
        self.row = row.clamp(self.top, self.top + HEIGHT);
        self.column = column.min(self.line_as_is().length().max(REACH));
    }

    fn escape(&mut self, body: &str) {
        match body {
            "7" => self.saved = (self.row, self.column, self.pen),
            "8" => {
                self.go_to(self.saved.0, self.saved.1);
                self.pen = self.saved.2;
            }
            "D" => self.go_to(self.row + 1, self.column),
            "E" => self.go_to(self.row + 1, 0),
            "M" => self.go_to(self.row.saturating_sub(1), self.column),
            "(0" | "(B" => self.draws_lines = body == "(0",
            "c" => {
                self.go_to(self.top, 0);
                self.new_page();
            }
            _ => {}
        }
    }

    /// Starts an empty screen below what has been written.
    fn new_page(&mut self) {
        let below_top = self.row - self.top;
        let used = self
            .lines
            .iter()
            .rposition(|line| line.length() > 0)
            .map_or(0, |row| row + 1);
        self.top = self.top.max(self.finished + used);
        self.go_to(self.top + below_top, self.column);
    }

    fn csi(&mut self, parameters: &str, letter: char) {
        if parameters.contains(|c| !matches!(c, '0'..=';')) {
            return;
        }
        let mut numbers = parameters
            .split(';')
            .map(|parameter| (number(parameter) as usize).min(WIDTH));
        let first = numbers.next().unwrap_or(0);
        let amount = first.max(1);
        let (row, column) = (self.row, self.column);
        let index = row - self.finished;
        let length = self.line_as_is().length();
        match (letter, first) {
            ('A', _) => self.go_to(row.saturating_sub(amount), column),
            ('B' | 'e', _) => self.go_to(row + amount, column),
            ('C' | 'a', _) => self.go_to(row, column + amount),
            ('D', _) => self.go_to(row, column.saturating_sub(amount)),
            ('E', _) => self.go_to(row + amount, 0),
            ('F', _) => self.go_to(row.saturating_sub(amount), 0),
            ('G' | '`', _) => self.go_to(row, amount - 1),
            ('d', _) => self.go_to(self.top + amount - 1, column),
            ('H' | 'f', _) => {
                self.go_to(
                    self.top + amount - 1,
                    numbers.next().unwrap_or(0).max(1) - 1,
                );
            }
            ('s', _) => self.saved = (row, column, self.saved.2),
            ('u', _) => self.go_to(self.saved.0, self.saved.1),
            ('K', 0) if column >= length => {}
            ('K', 0) => self.line().erase(column, WIDTH),
            ('K', 1) => self.line().erase(0, column + 1),
            ('K', 2) => self.line().erase(0, WIDTH),
            ('X', _) => self.line().erase(column, column + amount),
            ('J', 0) if (row, column) == (self.top, 0) => self.new_page(),
            ('J', 0) => {
                self.line().erase(column, WIDTH);
                self.lines.truncate(index + 1);
            }
            ('J', 1) => {
                self.line().erase(0, column + 1);
                for line in self.lines.range_mut(self.top - self.finished..index) {
                    *line = Line::default();
                }
            }
            ('J', 2) => self.new_page(),
            ('P', _) if column < length => {
                _ = self.line().cells.drain(column..length.min(column + amount));
            }
            ('@', _) if column < length => {
                let blanks =
                    std::iter::repeat_n(Line::blank(), amount.min(REACH).min(WIDTH - length));
                self.line().cells.splice(column..column, blanks);
            }
            ('L', _) => {
                for _ in 0..amount.min(HEIGHT) {
                    self.lines.insert(index, Line::default());
                }
            }
            ('M', _) => {
                _ = self
                    .lines
                    .drain(index..self.lines.len().min(index + amount))
            }
            ('b', _) => {
                self.write(
                    &self
                        .last_character
                        .max(' ')
                        .to_string()
                        .repeat(amount.min(REACH)),
                );
            }
            _ => {}
        }
    }
}
