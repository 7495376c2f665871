//! What is known of the terminal that a text was written for.

use std::fmt;
use std::str::FromStr;

/// The columns and the rows of a terminal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub columns: u16,
    pub rows: u16,
}

/// A size that no terminal has.
#[derive(Debug, thiserror::Error)]
#[error("write it as COLUMNSxROWS, such as 80x24, with 2 to 4096 columns and 1 to 1000 rows")]
pub struct BadSize;

impl Size {
    pub const USUAL: Self = Self {
        columns: 80,
        rows: 24,
    };

    pub fn new(columns: u64, rows: u64) -> Result<Self, BadSize> {
        if !(2..=4096).contains(&columns) || !(1..=1000).contains(&rows) {
            return Err(BadSize);
        }
        Ok(Self {
            columns: columns as u16,
            rows: rows as u16,
        })
    }
}

impl FromStr for Size {
    type Err = BadSize;

    fn from_str(text: &str) -> Result<Self, BadSize> {
        let (columns, rows) = text.split_once(['x', 'X', '×']).ok_or(BadSize)?;
        match (columns.parse(), rows.parse()) {
            (Ok(columns), Ok(rows)) => Self::new(columns, rows),
            _ => Err(BadSize),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}×{}", self.columns, self.rows)
    }
}

/// Where a text was taken on its way from a program to a terminal.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Origin {
    /// Before the terminal's driver, which would have added a return to each line feed.
    #[default]
    Program,
    /// Behind the driver.
    Recording,
}

/// The terminal that a text was written for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Terminal {
    /// Without one, lines never wrap.
    pub size: Option<Size>,
    pub origin: Origin,
}
