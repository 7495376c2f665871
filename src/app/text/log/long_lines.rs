//! Lines that take several rows although the terminal has no margin.
//!
//! Without a size a line never wraps, but it is folded into rows so that memory stays bounded. For
//! moving the cursor and for erasing, those rows are one line. With a size, each row is a line.

use super::screen::Screen;

impl Screen {
    /// Whether the line in `row` goes on in the next row.
    fn is_folded(&self, row: usize) -> bool {
        self.terminal.size.is_none() && self.page.is_wrapped(row) && row + 1 < self.height()
    }

    fn first_row_of(&self, mut row: usize) -> usize {
        while row > 0 && self.is_folded(row - 1) {
            row -= 1;
        }
        row
    }

    pub(super) fn last_row_of(&self, mut row: usize) -> usize {
        while self.is_folded(row) {
            row += 1;
        }
        row
    }

    /// The first row of the line that is `count` lines above the cursor's.
    pub(super) fn line_above(&self, count: usize) -> usize {
        let mut row = self.first_row_of(self.cursor.row);
        for _ in 0..count.min(row) {
            row = self.first_row_of(row.saturating_sub(1));
        }
        row
    }

    /// The first row of the line that is `count` lines below the cursor's, even beyond the screen.
    pub(super) fn line_below(&self, count: usize) -> usize {
        let mut row = self.cursor.row;
        for _ in 0..count.min(self.height()) {
            row = self.last_row_of(row) + 1;
        }
        row
    }

    /// The cursor's column, counted from the start of its line.
    pub(super) fn column_in_line(&self) -> usize {
        let rows_before = self.cursor.row - self.first_row_of(self.cursor.row);
        rows_before * self.width() + self.cursor.column
    }

    pub(super) fn length_of_line(&mut self) -> usize {
        let last = self.last_row_of(self.cursor.row);
        let rows_before = last - self.first_row_of(last);
        rows_before * self.width() + self.page.line(last).length()
    }

    /// Moves the cursor to a column of its line, as far as that line has rows.
    pub(super) fn go_in_line(&mut self, mut column: usize) {
        let mut row = self.first_row_of(self.cursor.row);
        while column >= self.width() && self.is_folded(row) {
            column -= self.width();
            row += 1;
        }
        self.cursor.row = row;
        self.cursor.column = column.min(self.width() - 1);
    }

    /// Makes room for one more row of the cursor's line, which must not cover the line below.
    pub(super) fn add_row_to_line(&mut self) {
        let next = self.cursor.row + 1;
        let is_last_row = !self.is_folded(self.cursor.row);
        if self.terminal.size.is_some() || !is_last_row || next >= self.page.used() {
            return;
        }
        if self.page.used() == self.height() && self.cursor.row > 0 {
            self.page.retire(1);
            self.cursor.row -= 1;
        }
        self.page.insert(&(self.cursor.row + 1..self.height()));
    }

    /// Removes the rows of the cursor's line that come after the cursor's row.
    pub(super) fn drop_later_rows(&mut self) {
        let row = self.cursor.row;
        for _ in row..self.last_row_of(row) {
            self.page.delete(&(row + 1..self.height()));
            self.page.line(row).is_wrapped = false;
        }
    }

    /// Blanks the rows of the cursor's line that come before the cursor's row.
    pub(super) fn blank_earlier_rows(&mut self) {
        for row in self.first_row_of(self.cursor.row)..self.cursor.row {
            self.page.line(row).blank(0..usize::MAX);
        }
    }

    /// Leaves one row of the cursor's line, which is about to be erased.
    pub(super) fn keep_first_row(&mut self) {
        self.cursor.row = self.first_row_of(self.cursor.row);
        self.drop_later_rows();
    }
}
