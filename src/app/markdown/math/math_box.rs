//! Rectangles of text, and the ways to put them together.

use crate::app::view::display;

/// Some lines, one of which stands level with the text around them.
#[derive(Clone)]
pub struct MathBox {
    lines: Vec<String>,
    baseline: usize,
}

/// Where a narrow box stands in a wider place.
#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Center,
    Right,
}

impl MathBox {
    pub fn of(text: &str) -> Self {
        Self {
            lines: vec![display::safe(text).into_owned()],
            baseline: 0,
        }
    }

    pub fn width(&self) -> usize {
        display::width(&self.lines[0])
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// Its text, if it is one line.
    pub fn text(&self) -> Option<&str> {
        (self.height() == 1).then(|| self.lines[0].as_str())
    }

    pub fn into_lines(self) -> Vec<String> {
        self.lines
            .iter()
            .map(|line| line.trim_end().to_owned())
            .collect()
    }

    /// The boxes from left to right, with their baselines level.
    pub fn row(boxes: &[Self]) -> Self {
        let baseline = boxes
            .iter()
            .map(|math_box| math_box.baseline)
            .max()
            .unwrap_or(0);
        let below = boxes
            .iter()
            .map(|math_box| math_box.height() - math_box.baseline)
            .max()
            .unwrap_or(1);
        let mut lines = vec![String::new(); baseline + below];
        for math_box in boxes {
            let blank = " ".repeat(math_box.width());
            for (index, line) in lines.iter_mut().enumerate() {
                let own = (index + math_box.baseline)
                    .checked_sub(baseline)
                    .and_then(|index| math_box.lines.get(index));
                line.push_str(own.unwrap_or(&blank));
            }
        }
        Self { lines, baseline }
    }

    pub fn widened(mut self, width: usize, align: Align) -> Self {
        let spare = width.saturating_sub(self.width());
        let left = match align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        for line in &mut self.lines {
            *line = format!("{}{line}{}", " ".repeat(left), " ".repeat(spare - left));
        }
        self
    }

    /// The boxes from top to bottom. The baseline is that of the box `main`, or else the middle.
    pub fn column(boxes: Vec<Self>, align: Align, main: Option<usize>) -> Self {
        let width = boxes.iter().map(Self::width).max().unwrap_or(0);
        let baseline = main.map(|main| {
            boxes[..main].iter().map(Self::height).sum::<usize>() + boxes[main].baseline
        });
        let lines: Vec<_> = boxes
            .into_iter()
            .flat_map(|math_box| math_box.widened(width, align).lines)
            .collect();
        if lines.is_empty() {
            return Self::of("");
        }
        Self {
            baseline: baseline.unwrap_or((lines.len() - 1) / 2),
            lines,
        }
    }

    /// Cells in rows and columns. Where a row is tall, empty lines keep the rows apart.
    pub fn grid(rows: Vec<Vec<Self>>, align: impl Fn(usize) -> Align, gap: &str) -> Self {
        let width = |column| {
            let cells = rows.iter().filter_map(|cells| cells.get(column));
            cells.map(Self::width).max()
        };
        let widths: Vec<_> = (0..).map_while(width).collect();
        let has_tall_cells = rows.iter().flatten().any(|cell| cell.height() > 1);
        let main = (rows.len() == 1).then_some(0);
        let mut lines = Vec::new();
        for cells in rows {
            if has_tall_cells && !lines.is_empty() {
                lines.push(Self::of(""));
            }
            let mut row = Vec::new();
            for (column, cell) in cells.into_iter().enumerate() {
                row.push(Self::of(if column == 0 { "" } else { gap }));
                row.push(cell.widened(widths[column], align(column)));
            }
            lines.push(Self::row(&row));
        }
        Self::column(lines, Align::Left, main)
    }

    /// A bracket as high as this box.
    pub fn bracket(&self, bracket: char) -> Self {
        // The top, the sides, the middle and the bottom.
        let parts = match bracket {
            _ if self.height() == 1 => return Self::of(&bracket.to_string()),
            '(' => ['⎛', '⎜', '⎜', '⎝'],
            ')' => ['⎞', '⎟', '⎟', '⎠'],
            '[' => ['⎡', '⎢', '⎢', '⎣'],
            ']' => ['⎤', '⎥', '⎥', '⎦'],
            '{' => ['⎧', '⎪', '⎨', '⎩'],
            '}' => ['⎫', '⎪', '⎬', '⎭'],
            '|' => ['│'; 4],
            '‖' | '∥' => ['║'; 4],
            other => [' ', ' ', other, ' '],
        };
        let part = |line: usize| match line {
            0 if parts[0] != ' ' => parts[0],
            _ if line + 1 == self.height() && parts[3] != ' ' => parts[3],
            _ if line == self.baseline => parts[2],
            _ => parts[1],
        };
        Self {
            lines: (0..self.height())
                .map(|line| part(line).to_string())
                .collect(),
            baseline: self.baseline,
        }
    }
}
