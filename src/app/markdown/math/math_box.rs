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
        match &self.lines[..] {
            [line] => Some(line),
            _ => None,
        }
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
                let part = (index + math_box.baseline)
                    .checked_sub(baseline)
                    .and_then(|index| math_box.lines.get(index));
                line.push_str(part.unwrap_or(&blank));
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
        let mut widths: Vec<usize> = Vec::new();
        for cells in &rows {
            widths.resize(widths.len().max(cells.len()), 0);
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.width().max(*width);
            }
        }
        let has_tall_cells = rows.iter().flatten().any(|cell| cell.height() > 1);
        let main = if rows.len() == 1 { Some(0) } else { None };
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
        if self.height() == 1 {
            return Self::of(&bracket.to_string());
        }
        let [top, side, middle, bottom] = match bracket {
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
        let mut signs = vec![side; self.height()];
        signs[self.baseline] = middle;
        if top != ' ' {
            signs[0] = top;
            signs[self.height() - 1] = bottom;
        }
        Self {
            lines: signs.into_iter().map(String::from).collect(),
            baseline: self.baseline,
        }
    }
}
