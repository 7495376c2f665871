//! What a text looks like once its sequences have been followed. Where terminals differ, it does
//! what tmux does.
//!
//! Lines that scroll out at the top are finished, and so are those on a screen that is erased.

use std::ops::Range;
use std::sync::Arc;

use unicode_width::UnicodeWidthChar;

use super::line::{COVERED, Line};
use super::page::Page;
use super::pen::{Effect, Pen};
use super::row::Row;
use super::terminal::{Origin, Terminal};
use super::tokens::{Kind, Token};

/// How many lines the cursor reaches in a terminal of unknown size.
const HEIGHT: usize = 100;
/// There, a longer line goes on in the next row, so that memory stays bounded. See `long_lines`.
const WIDTH: usize = 4096;
pub const TAB: usize = 8;

/// The place and the look of the next character.
#[derive(Default, Clone, Copy)]
pub struct Cursor {
    pub row: usize,
    /// After a character in the last column it is one past that, until the next character wraps.
    pub column: usize,
    pub pen: Pen,
    pub draws_lines: bool,
    /// Whether rows are counted from the top of the scroll region.
    pub stays_in_region: bool,
}

/// What came just before the present token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Before {
    Character(char),
    /// A character and one backspace, which is how `man` strikes over it.
    Backspace,
    Other,
}

/// A terminal.
#[derive(Clone)]
pub struct Screen {
    pub(super) terminal: Terminal,
    pub(super) page: Page,
    /// The main page and its cursor, while the alternate screen hides them.
    pub(super) hidden: Option<(Page, Cursor)>,
    /// What the alternate screen last showed before it was erased or left.
    last_full_screen: Option<Page>,
    /// Whether any row that was passed on has had text.
    has_passed_text: bool,
    pub(super) cursor: Cursor,
    pub(super) saved: Cursor,
    /// The rows that scroll.
    pub(super) region: Range<usize>,
    pub(super) wraps: bool,
    pub(super) inserts: bool,
    pub(super) before: Before,
    link: Option<Arc<str>>,
    /// It is used again and again, to spare the allocations.
    spare_row: Row,
}

impl Screen {
    pub fn new(terminal: Terminal) -> Self {
        Self {
            terminal,
            page: Page::default(),
            hidden: None,
            last_full_screen: None,
            has_passed_text: false,
            cursor: Cursor::default(),
            saved: Cursor::default(),
            region: 0..terminal.size.map_or(HEIGHT, |size| size.rows.into()),
            wraps: true,
            inserts: false,
            before: Before::Other,
            link: None,
            spare_row: Row::default(),
        }
    }

    pub(super) fn width(&self) -> usize {
        self.terminal.size.map_or(WIDTH, |size| size.columns.into())
    }

    pub(super) fn height(&self) -> usize {
        self.terminal.size.map_or(HEIGHT, |size| size.rows.into())
    }

    /// The row and the column of the cursor, counted from the start of the text.
    pub fn cursor(&self) -> (usize, usize) {
        let (page, cursor) = match &self.hidden {
            Some((page, cursor)) => (page, cursor),
            None => (&self.page, &self.cursor),
        };
        (page.gone_count + cursor.row, cursor.column)
    }

    pub fn pen(&self) -> Pen {
        self.cursor.pen
    }

    /// Follows a token, and passes on the rows that it has moved out of the cursor's reach.
    pub fn follow<E>(
        &mut self,
        token: &Token,
        mut take: impl FnMut(&Row) -> Result<(), E>,
    ) -> Result<(), E> {
        self.cursor.pen.follow(token);
        match token.kind {
            Kind::Text => {
                let mut rest = &*token.bytes;
                while !rest.is_empty() {
                    let (piece, after) = rest.split_at(rest.ceil_char_boundary(WIDTH));
                    self.write(piece);
                    self.pass_on(&mut take)?;
                    rest = after;
                }
                return Ok(());
            }
            Kind::Control => self.control(&token.bytes),
            Kind::Csi => self.csi(token.csi().0, token.csi().1),
            Kind::Esc => self.escape(&token.bytes[1..]),
            Kind::Osc => self.note_link(token.string()),
            Kind::Sgr | Kind::Dcs | Kind::Broken => {}
        }
        self.before = match self.before {
            Before::Character(_) if token.bytes == "\x08" => Before::Backspace,
            _ => Before::Other,
        };
        self.pass_on(&mut take)
    }

    /// Of an SGR sequence, follows only whether it conceals text. Plain text needs no more, and
    /// lines without a style take much less time.
    pub fn follow_concealing(&mut self, sgr: &Token) {
        let mut pen = self.cursor.pen;
        // Only the parameter 8 conceals text. The 8 in `38;5;1` is part of another number.
        let mut pairs = sgr.bytes.as_bytes().windows(2);
        if pen.is_plain() && !pairs.any(|pair| matches!(pair, [b'[' | b';' | b'0', b'8'])) {
            return;
        }
        pen.follow(sgr);
        self.cursor.pen = Pen::default();
        if pen.has(Effect::Hidden) {
            self.cursor.pen = Pen::default().with(Effect::Hidden);
        }
    }

    /// Keeps the alternate screen, which is about to be erased or left.
    pub(super) fn remember_full_screen(&mut self) {
        if self.hidden.is_some() && !self.has_passed_text && !self.page.is_blank() {
            self.last_full_screen = Some(self.page.clone());
        }
    }

    /// Brings back what a full-screen program last showed, if there would be nothing else to see.
    pub fn recall_full_screen(&mut self) {
        let is_main_blank = self.hidden.as_ref().is_none_or(|(main, _)| main.is_blank());
        let is_all_blank = !self.has_passed_text && is_main_blank && self.page.is_blank();
        if is_all_blank && let Some(page) = self.last_full_screen.take() {
            self.page = page;
            self.cursor.row = 0;
        }
    }

    /// Passes on the rest of the rows. An alternate screen that was never left comes last.
    pub fn finish<E>(mut self, mut take: impl FnMut(&Row) -> Result<(), E>) -> Result<(), E> {
        if let Some((main, _)) = self.hidden.take() {
            let alternate = std::mem::replace(&mut self.page, main);
            self.page.retire(self.page.used());
            self.pass_on(&mut take)?;
            self.page = alternate;
        }
        let used = self.page.used();
        let last = self.cursor.row.max(used.saturating_sub(1));
        self.page.retire(last);
        self.pass_on(&mut take)?;
        if last < used {
            self.page.line(0).write_into(&mut self.spare_row);
            self.spare_row.is_ended = false;
            self.spare_row.is_wrapped = false;
            take(&self.spare_row)?;
        }
        Ok(())
    }

    fn pass_on<E>(&mut self, take: &mut impl FnMut(&Row) -> Result<(), E>) -> Result<(), E> {
        self.page.take_gone(|line| {
            // The alternate screen has no scrollback.
            if self.hidden.is_some() {
                return Ok(());
            }
            self.has_passed_text = self.has_passed_text || !line.is_blank();
            line.write_into(&mut self.spare_row);
            self.spare_row.is_wrapped = line.is_wrapped;
            self.spare_row.is_ended = !line.is_wrapped || self.terminal.size.is_some();
            take(&self.spare_row)
        })
    }

    pub(super) fn line(&mut self) -> &mut Line {
        self.page.line(self.cursor.row)
    }

    fn note_link(&mut self, string: &str) {
        let link = string.strip_prefix("8;");
        if let Some((_, url)) = link.and_then(|rest| rest.split_once(';')) {
            let is_usable = !url.is_empty() && url.len() < WIDTH;
            self.link = if is_usable { Some(url.into()) } else { None };
        }
    }

    pub(super) fn write(&mut self, text: &str) {
        let Cursor { column, pen, .. } = self.cursor;
        let is_simple = text.is_ascii() && !self.cursor.draws_lines;
        let fits = column + text.len() < self.width();
        let line = self.page.line(self.cursor.row);
        if is_simple && fits && line.length() == column {
            let look = line.cell(pen, self.link.as_ref());
            line.append_ascii(text, look);
            self.cursor.column += text.len();
            self.before = Before::Character(text.chars().next_back().unwrap_or(' '));
            return;
        }
        for character in text.chars() {
            self.write_character(character);
            self.before = Before::Character(character);
        }
    }

    fn write_character(&mut self, character: char) {
        const DRAWN: &str = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
        let character = match (character as usize).checked_sub('`' as usize) {
            Some(index) if self.cursor.draws_lines => DRAWN.chars().nth(index).unwrap_or(character),
            _ => character,
        };
        let width = character.width().unwrap_or(0);
        if let (0, Some(column)) = (width, self.cursor.column.checked_sub(1)) {
            return self.line().join(column, character);
        }
        let width = width.clamp(1, 2);
        let pen = match self.before {
            Before::Backspace => self.strike_over(character),
            _ => self.cursor.pen,
        };
        let margin = self.width();
        if self.cursor.column + width > margin {
            if !self.wraps {
                return;
            }
            self.wrap();
        }
        let column = self.cursor.column;
        let line = self.page.line(self.cursor.row);
        if self.inserts {
            line.insert(column, width, margin);
        }
        let cell = line.cell(pen, self.link.as_ref());
        line.put(column, cell.with(character), width);
        self.cursor.column = (column + width).min(margin - usize::from(!self.wraps));
    }

    /// The look of a character after a backspace: on itself it is bold, and on `_` underlined.
    fn strike_over(&mut self, character: char) -> Pen {
        let Cursor { column, pen, .. } = self.cursor;
        let line = self.line();
        let is_wide = line
            .get(column)
            .is_some_and(|cell| cell.character == COVERED);
        let start = column - usize::from(is_wide);
        match line.get(start) {
            Some(old) if old.character == character && character != ' ' => {
                self.cursor.column = start;
                old.pen.with(Effect::Bold)
            }
            Some(old) if old.character == '_' => pen.with(Effect::Underline),
            _ => pen,
        }
    }

    fn wrap(&mut self) {
        self.add_row_to_line();
        self.line().is_wrapped = true;
        self.feed_row();
        self.cursor.column = 0;
    }

    pub(super) fn feed_line(&mut self) {
        self.cursor.row = self.last_row_of(self.cursor.row);
        self.feed_row();
    }

    fn feed_row(&mut self) {
        if self.cursor.row + 1 == self.region.end {
            self.page.scroll(&self.region);
        } else if self.cursor.row + 1 < self.height() {
            self.cursor.row += 1;
        }
    }

    fn control(&mut self, character: &str) {
        match character {
            "\n" | "\x0b" | "\x0c" => {
                self.feed_line();
                if self.terminal.origin == Origin::Program {
                    self.cursor.column = 0;
                }
            }
            "\r" => self.go_in_line(0),
            "\x08" => self.go_back(),
            "\t" => self.tab(),
            _ => {}
        }
    }

    fn go_back(&mut self) {
        if self.cursor.column > 0 {
            self.cursor.column -= 1;
        } else if let Some(above) = self.cursor.row.checked_sub(1)
            && self.page.line(above).is_wrapped
        {
            self.cursor.row = above;
            self.cursor.column = self.width() - 1;
        }
    }

    /// At the end of a line, a tab stays in the text.
    fn tab(&mut self) {
        let has_margin = self.terminal.size.is_some();
        if !has_margin && self.cursor.column >= WIDTH {
            self.wrap();
        }
        let Cursor { column, pen, .. } = self.cursor;
        let stop = (column / TAB + 1) * TAB;
        if has_margin && stop >= self.width() {
            self.cursor.column = column.max(self.width() - 1);
            return;
        }
        let line = self.page.line(self.cursor.row);
        if line.length() == column {
            let look = line.cell(pen, self.link.as_ref());
            line.append_tab(stop, look);
        }
        self.cursor.column = stop;
    }
}
