//! The sequences that move the cursor, erase, scroll and set modes.

use super::pen::number;
use super::screen::{Before, Cursor, Screen, TAB};
use super::terminal::{Origin, Size};

/// How far the cursor can be sent past a line's end, if the terminal's width is not known.
/// Programs ask for column 999 to mean the last.
const REACH: usize = 256;

impl Screen {
    pub(super) fn escape(&mut self, body: &str) {
        match body {
            "7" => self.saved = self.cursor,
            "8" => self.restore(self.saved),
            "D" => self.feed_line(),
            "E" => {
                self.feed_line();
                self.cursor.column = 0;
            }
            "M" if self.cursor.row == self.region.start => self.page.insert(&self.region),
            "M" => self.cursor.row = self.line_above(1),
            "(0" | "(B" => self.cursor.draws_lines = body == "(0",
            "c" => {
                self.new_page();
                self.cursor = Cursor::default();
                self.saved = Cursor::default();
                self.region = 0..self.height();
                self.wraps = true;
                self.inserts = false;
            }
            _ => {}
        }
    }

    pub(super) fn csi(&mut self, parameters: &str, letter: char) {
        let private = parameters.strip_prefix('?');
        let numbers = private.unwrap_or(parameters);
        if numbers.contains(|c| !matches!(c, '0'..=';')) {
            return;
        }
        let numbers = numbers.split(';').map(|digits| number(digits) as usize);
        if matches!(letter, 'h' | 'l') {
            for mode in numbers {
                let mode = if private.is_some() {
                    Mode::Private(mode)
                } else {
                    Mode::Standard(mode)
                };
                self.set_mode(mode, letter);
            }
            return;
        }
        if private.is_some() {
            return;
        }
        let mut numbers = numbers.map(|number| number.min(1 << 16));
        let first = numbers.next().unwrap_or(0);
        let second = numbers.next().unwrap_or(0);
        let third = numbers.next().unwrap_or(0);
        match letter {
            'J' | 'K' => self.erase(letter, first),
            '@' | 'P' | 'X' | 'b' => self.change_line(letter, first.max(1)),
            'L' | 'M' | 'S' | 'T' => self.move_lines(letter, first.max(1)),
            // Only an end that is left out means the bottom.
            'r' if parameters.ends_with(";0") => {}
            'r' => self.set_region(first.max(1) - 1, second),
            't' if first == 8 => self.resize(third, second),
            's' => self.saved = self.cursor,
            'u' => self.restore(self.saved),
            _ => self.move_cursor(letter, first.max(1), second.max(1)),
        }
    }

    fn go_to_column(&mut self, column: usize) {
        let reach = match self.terminal.size {
            Some(_) => column,
            None => self.length_of_line().max(REACH),
        };
        self.go_in_line(column.min(reach));
    }

    fn go_to_row(&mut self, row: usize) {
        self.cursor.row = if self.cursor.stays_in_region {
            (self.region.start + row).min(self.region.end - 1)
        } else {
            row.min(self.height() - 1)
        };
    }

    fn restore(&mut self, saved: Cursor) {
        self.cursor = saved;
        self.cursor.row = saved.row.min(self.height() - 1);
        self.cursor.column = saved.column.min(self.width() - 1);
    }

    fn move_cursor(&mut self, letter: char, amount: usize, second: usize) {
        let row = self.cursor.row;
        let column = self.column_in_line();
        // The edges of the scroll region stop a cursor that has not passed them.
        let top = if row < self.region.start {
            0
        } else {
            self.region.start
        };
        let end = if row < self.region.end {
            self.region.end
        } else {
            self.height()
        };
        match letter {
            'A' | 'F' => self.cursor.row = self.line_above(amount).max(top),
            'B' | 'E' | 'e' => self.cursor.row = self.line_below(amount).min(end - 1),
            'd' | 'H' | 'f' => self.go_to_row(amount - 1),
            _ => {}
        }
        match letter {
            'A' | 'B' | 'e' => self.go_in_line(column),
            'E' | 'F' => self.go_in_line(0),
            'C' | 'a' => self.go_to_column(column + amount),
            'D' => self.go_in_line(column.saturating_sub(amount)),
            'G' | '`' => self.go_to_column(amount - 1),
            'H' | 'f' => self.go_to_column(second - 1),
            'Z' => {
                let stop = self.cursor.column.min(self.width() - 1).div_ceil(TAB);
                self.cursor.column = stop.saturating_sub(amount) * TAB;
            }
            _ => {}
        }
    }

    /// Starts an empty screen below what has been written.
    fn new_page(&mut self) {
        self.remember_full_screen();
        self.page.retire(self.page.used());
    }

    fn erase(&mut self, letter: char, part: usize) {
        let Cursor { row, column, .. } = self.cursor;
        match (letter, part) {
            ('J', 0) if (row, column) == (0, 0) => return self.new_page(),
            ('J', 0) => self.page.erase(row + 1..usize::MAX),
            ('J', 1) => self.page.erase(0..row),
            ('J', 2) => return self.new_page(),
            _ => {}
        }
        let place = self.column_in_line();
        match part {
            0 if place > 0 => {
                self.line().truncate(column);
                self.drop_later_rows();
            }
            1 if place + 1 < self.length_of_line() => {
                self.blank_earlier_rows();
                self.line().blank(0..column + 1);
            }
            0..=2 => {
                self.keep_first_row();
                self.line().clear();
                if let Some(above) = self.cursor.row.checked_sub(1) {
                    self.page.line(above).is_wrapped = false;
                }
            }
            _ => {}
        }
    }

    fn change_line(&mut self, letter: char, amount: usize) {
        let column = self.cursor.column;
        let margin = self.width();
        let room = margin.saturating_sub(column);
        let most = self.terminal.size.map_or(room.min(REACH), |_| room);
        match (letter, self.before) {
            ('@', _) => self.line().insert(column, amount.min(most), margin),
            ('P', _) => self.line().delete(column, amount),
            ('X', _) => self.line().blank(column..column + amount),
            ('b', Before::Character(last)) => {
                self.write(&last.to_string().repeat(amount.min(most)));
            }
            _ => {}
        }
    }

    fn move_lines(&mut self, letter: char, amount: usize) {
        let row = self.cursor.row;
        let rows = if matches!(letter, 'S' | 'T') {
            self.region.clone()
        } else if self.region.contains(&row) {
            row..self.region.end
        } else {
            row..self.height()
        };
        if let ('L' | 'M', Some(above)) = (letter, row.checked_sub(1)) {
            self.page.line(above).is_wrapped = false;
        }
        for _ in 0..amount.min(rows.len()) {
            match letter {
                'S' => self.page.scroll(&rows),
                'M' => _ = self.page.delete(&rows),
                _ => self.page.insert(&rows),
            }
        }
    }

    /// `end` is 0 for the bottom of the screen.
    fn set_region(&mut self, start: usize, end: usize) {
        let end = if end == 0 {
            self.height()
        } else {
            end.min(self.height())
        };
        if start + 1 >= end {
            return;
        }
        // A program that keeps the last row for itself, as apt does, tells how high its terminal is.
        if self.terminal.size.is_none() {
            let above_the_top = self.cursor.row.saturating_sub(end);
            self.page.retire(above_the_top);
            self.saved.row = self.saved.row.saturating_sub(above_the_top);
        }
        self.region = start..end;
        self.cursor.row = 0;
        self.cursor.column = 0;
    }

    /// A recording says so when its window has changed. The lines keep their breaks.
    fn resize(&mut self, columns: usize, rows: usize) {
        if self.terminal.origin == Origin::Recording
            && let Ok(size) = Size::new(columns as u64, rows as u64)
        {
            let needed = self.page.used().max(self.cursor.row + 1);
            let excess = needed.saturating_sub(rows);
            self.page.retire(excess);
            self.cursor.row = self.cursor.row.saturating_sub(excess);
            self.terminal.size = Some(size);
            self.region = 0..rows;
            self.restore(self.cursor);
        }
    }

    fn set_mode(&mut self, mode: Mode, letter: char) {
        let is_on = letter == 'h';
        match mode {
            Mode::Standard(4) => self.inserts = is_on,
            Mode::Private(6) => {
                self.cursor.stays_in_region = is_on;
                self.move_cursor('H', 1, 1);
            }
            // Without a known margin, text would be cut where no terminal cuts it.
            Mode::Private(7) => self.wraps = is_on || self.terminal.size.is_none(),
            Mode::Private(47 | 1047 | 1049) if is_on && self.hidden.is_none() => {
                let main = std::mem::take(&mut self.page);
                self.hidden = Some((main, self.cursor));
            }
            Mode::Private(47 | 1047 | 1049) if !is_on => {
                self.remember_full_screen();
                if let Some((main, cursor)) = self.hidden.take() {
                    self.page = main;
                    let is_restored = mode == Mode::Private(1049);
                    self.restore(if is_restored { cursor } else { self.cursor });
                }
            }
            _ => {}
        }
    }
}

/// A switch of the terminal, by its number.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Standard(usize),
    /// Written behind a question mark.
    Private(usize),
}
