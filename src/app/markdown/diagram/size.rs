//! How large a drawing may get, told before it is laid out.
//!
//! The layout takes about 170 bytes for each cell of its canvas, blank or not, and cannot be stopped
//! once it runs. So its size is estimated from above, and a test holds the estimate to the layout.

use std::cmp::Reverse;

use super::label::Label;
use super::script::{Part, Slot, Statement};
use crate::app::view::display;

/// With this many cells, a layout stays below 200 MB.
pub const MOST_CELLS: usize = 1_000_000;

/// The columns and the rows that something takes.
#[derive(Debug, Clone, Copy, Default)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    pub fn of_label(label: &Label, slot: Slot, wrap: usize) -> Self {
        let lines = slot.lines(label, wrap);
        let widths = lines.iter().map(|line| display::width(line));
        Self {
            columns: widths.max().unwrap_or(0),
            rows: lines.len(),
        }
    }

    pub fn cells(self) -> usize {
        self.columns.saturating_mul(self.rows)
    }
}

/// The size of each label in `statements`.
pub fn labels(statements: &[Statement], wrap: usize) -> Vec<Size> {
    let mut sizes = Vec::new();
    for part in statements.iter().flat_map(|statement| &statement.0) {
        if let Part::Label(label, slot) = part {
            sizes.push(Size::of_label(label, *slot, wrap));
        }
    }
    sizes
}

fn count_starting_with(keyword: &str, statements: &[Statement]) -> usize {
    let starts = statements
        .iter()
        .filter_map(|statement| statement.0.first());
    starts
        .filter(|part| matches!(part, Part::Syntax(syntax) if syntax.starts_with(keyword)))
        .count()
}

/// Each gap beside a lifeline is as wide as one label needs it to be, and each statement takes rows.
pub fn of_sequence(statements: &[Statement], wrap: usize) -> Size {
    const NARROWEST_GAP: usize = 30;
    const AROUND_LABEL: usize = 18;
    const AROUND_BLOCK: usize = 4;
    const ROWS_PER_STATEMENT: usize = 3;
    let mut labels = labels(statements, wrap);
    labels.sort_by_key(|label| Reverse(label.columns));
    let gaps = count_starting_with("participant", statements) + 1;
    let mut columns = AROUND_BLOCK * count_starting_with("end", statements);
    for index in 0..gaps {
        let label = labels.get(index).copied().unwrap_or_default();
        columns += NARROWEST_GAP.max(label.columns + AROUND_LABEL);
    }
    let label_rows: usize = labels.iter().map(|label| label.rows).sum();
    // The participants' boxes stand both above and below.
    let boxes_below = labels.iter().map(|label| label.rows).max().unwrap_or(0);
    Size {
        columns,
        rows: label_rows + boxes_below + ROWS_PER_STATEMENT * (statements.len() + 1),
    }
}

/// A chart is about as wide as it is asked to be, except that a git graph has a lane for each branch.
pub fn of_chart(statements: &[Statement], width: usize) -> Size {
    const NARROWEST_TEXT: usize = 8;
    const NARROWEST_CHART: usize = 100;
    const AROUND_LABEL: usize = 4;
    const ROWS_PER_STATEMENT: usize = 2;
    let labels = labels(statements, usize::MAX);
    let widest = labels.iter().map(|label| label.columns).max().unwrap_or(0);
    let lanes = count_starting_with("branch", statements) + 2;
    let mut rows = ROWS_PER_STATEMENT * (statements.len() + 2);
    for label in labels {
        rows += 1 + label.columns / NARROWEST_TEXT;
    }
    Size {
        columns: width.max(NARROWEST_CHART) + lanes * (widest + AROUND_LABEL),
        rows,
    }
}
