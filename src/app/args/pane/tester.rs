//! The test line of a help text, and what the script would get from it.

use ratatui::style::Style;

use crate::app::args::usage::{Mark, Origin, Trial, Variable};
use crate::app::tui::pager::Pager;
use crate::app::tui::widgets::Field;
use crate::app::view::display::{self, padded};
use crate::app::view::text::{Block, Gutter, TextLayout};
use crate::app::view::theme::{ACCENT, BOLD, ERROR, GOOD, KEYWORD, MUTED, NAME, PLAIN};
use crate::quote;

/// A test line, and its last result.
#[derive(Default)]
pub struct Tester {
    pub line: Field,
    /// Whether the keys go to the line.
    pub is_typing: bool,
    pub trial: Trial,
    /// The variables, or the help if the line asks for it.
    pub result: Pager,
}

impl Tester {
    pub fn show(&mut self, trial: Trial) {
        // The first test line is a call without arguments, as the script's user would type it.
        if let Some(usage) = &trial.usage
            && self.trial.usage.is_none()
            && self.line.text().is_empty()
        {
            self.line = Field::new(&format!("{} ", quote::shell(&usage.name)));
        }
        self.result.show(match &trial.help {
            Some(help) => TextLayout::of(help.lines().map(Block::verbatim)),
            None => table(&trial.variables),
        });
        self.trial = trial;
    }
}

pub const fn style_of(mark: Mark) -> Style {
    match mark {
        Mark::Usage => BOLD,
        Mark::Option => ACCENT,
        Mark::Operand => NAME,
        Mark::Note => KEYWORD,
        Mark::Code => MUTED,
        Mark::Fault => ERROR,
    }
}

/// A row for each variable: its name, its value, and where that comes from.
fn table(variables: &[Variable]) -> TextLayout {
    const LONGEST_SHOWN: usize = 400;
    let names = widest(variables.iter().map(|variable| &variable.name));
    let values = widest(variables.iter().map(|variable| &variable.value));
    let mut blocks = Vec::new();
    for variable in variables {
        let value_style = if variable.is_refused {
            ERROR
        } else if matches!(variable.origin, Origin::Line(_) | Origin::Environment) {
            GOOD
        } else {
            PLAIN
        };
        let value = display::clip(&variable.value, LONGEST_SHOWN);
        let gap = " ".repeat(values.saturating_sub(display::width(&value)) + 2);
        let mut block = Block::styled(&value, value_style).followed_by(&gap, PLAIN);
        block = block.followed_by(variable.origin.name(), MUTED);
        if !variable.source.is_empty() {
            let source = display::clip(&variable.source, LONGEST_SHOWN);
            block = block.followed_by(": ", MUTED).followed_by(&source, PLAIN);
        }
        let name_style = if variable.is_refused { ERROR } else { PLAIN };
        let name = padded(&variable.name, names.max(variable.name.len())) + "  ";
        blocks.push(block.behind(Gutter::marker(name, name_style)));
    }
    TextLayout::of(blocks)
}

/// The width of a column. One long value must not push every other row's origin off the screen.
fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> usize {
    const WIDEST: usize = 24;
    let widths = texts.map(|text| display::width(text));
    widths.max().unwrap_or(0).min(WIDEST)
}
