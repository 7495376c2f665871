//! The ratatui backend, which paints cells and pictures on the terminal.
//!
//! ratatui's own backend for crossterm does not do: it writes even the 16 basic colours as
//! `38;5;N`, wipes bold and reverse under `NO_COLOR`, and asks standard output for the cursor.

mod movement;
mod pictures;

use std::io::{self, Write};

use crossterm::cursor::{Hide, MoveTo, Show};
use crossterm::queue;
use crossterm::terminal::{self, Clear};
pub use movement::Movement;
pub use pictures::reserve_cells;
use ratatui::backend::{Backend, ClearType, WindowSize};
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};

use crate::app::terminal::modes::{self, RESET};
use crate::app::view::display;
use crate::app::view::encoder::StyleEncoder;
use crate::app::view::picture::Placement;
use crate::color::Style;

/// Collects the bytes of a frame, and sends them in one write. A frame like the last sends none.
pub struct Painter<W> {
    pub encoder: StyleEncoder,
    /// The size as of the last event, which is the size that the panes know.
    pub size: Size,
    output: W,
    bytes: Vec<u8>,
    cursor: Position,
    wants_cursor: bool,
    /// Where the terminal shows its cursor, if it does.
    shown_cursor: Option<Position>,
    pictures: Vec<Placement>,
}

impl<W: Write> Painter<W> {
    pub fn new(output: W, encoder: StyleEncoder, size: Size) -> Self {
        Self {
            encoder,
            size,
            output,
            bytes: Vec::new(),
            cursor: Position::ORIGIN,
            wants_cursor: false,
            shown_cursor: None,
            pictures: Vec::new(),
        }
    }

    /// Shows the pictures whose cells the last frame has [reserved](reserve_cells).
    pub fn show_pictures(&mut self, wanted: Vec<Placement>) -> io::Result<()> {
        pictures::remove(&self.pictures, &wanted, &mut self.bytes);
        pictures::add(&self.pictures, &wanted, &mut self.bytes)?;
        self.pictures = wanted;
        self.flush()
    }
}

impl<W: Write> Backend for Painter<W> {
    type Error = io::Error;

    fn draw<'a, I>(&mut self, content: I) -> io::Result<()>
    where
        I: Iterator<Item = (u16, u16, &'a Cell)>,
    {
        let mut position = None;
        let mut current = Style::default();
        for (x, y, cell) in content {
            if position != Some((x, y)) {
                queue!(self.bytes, MoveTo(x, y))?;
            }
            let cell = if pictures::is_reserved(cell) {
                &Cell::EMPTY
            } else {
                cell
            };
            let style = self.encoder.style(cell.style());
            if style != current {
                self.bytes.extend(RESET);
                if style != Style::default() {
                    write!(self.bytes, "\x1b[{}m", style.sgr())?;
                }
                current = style;
            }
            // Whatever a pane has forgotten to make safe stops here.
            let symbol = cell.symbol();
            self.bytes.extend(display::safe(symbol).bytes());
            // Terminals disagree on the width of anything else, so the next cell is placed anew.
            let is_simple = display::width(symbol) == 1 && symbol.chars().count() == 1;
            position = if is_simple { Some((x + 1, y)) } else { None };
        }
        if current != Style::default() {
            self.bytes.extend(RESET);
        }
        Ok(())
    }

    fn hide_cursor(&mut self) -> io::Result<()> {
        self.wants_cursor = false;
        Ok(())
    }

    fn show_cursor(&mut self) -> io::Result<()> {
        self.wants_cursor = true;
        Ok(())
    }

    fn get_cursor_position(&mut self) -> io::Result<Position> {
        Ok(self.cursor)
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> io::Result<()> {
        self.cursor = position.into();
        Ok(())
    }

    fn clear(&mut self) -> io::Result<()> {
        self.pictures.clear();
        modes::clear_pictures(&mut self.bytes);
        queue!(self.bytes, Clear(terminal::ClearType::All))
    }

    fn clear_region(&mut self, region: ClearType) -> io::Result<()> {
        match region {
            ClearType::All => self.clear(),
            _ => Err(io::Error::other("only the whole screen is ever cleared")),
        }
    }

    fn size(&self) -> io::Result<Size> {
        Ok(self.size)
    }

    fn window_size(&mut self) -> io::Result<WindowSize> {
        let cell = modes::cell_size();
        let width = cell.width.saturating_mul(self.size.width);
        let height = cell.height.saturating_mul(self.size.height);
        Ok(WindowSize {
            columns_rows: self.size,
            pixels: Size::new(width, height),
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        let cursor = if self.wants_cursor {
            Some(self.cursor)
        } else {
            None
        };
        if self.bytes.is_empty() && cursor == self.shown_cursor {
            return Ok(());
        }
        let mut frame = Vec::new();
        queue!(frame, Hide)?;
        frame.append(&mut self.bytes);
        if let Some(Position { x, y }) = cursor {
            queue!(frame, MoveTo(x, y), Show)?;
        }
        self.shown_cursor = cursor;
        self.output.write_all(&frame)
    }
}
