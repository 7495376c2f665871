//! A field of colours, gradient sliders in three colour spaces, and the related colours to step into.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::field;
use crate::app::colors::space::{Family, Space};
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::widgets::{self, Emphasis};
use crate::app::view::motion::Motion;
use crate::app::view::theme::{MUTED, SELECTED, cell_color, swatch};
use crate::color::{Color, Rgb};

const ROWS: usize = 12;
const LABEL_WIDTH: u16 = 10;
const VALUE_WIDTH: u16 = 6;

/// One row of the picker.
#[derive(Clone, Copy)]
enum Row {
    Slider(Space, usize),
    Family(Family),
}

impl Row {
    fn at(index: usize) -> Self {
        match Space::ALL.get(index / 3) {
            Some(&space) => Self::Slider(space, index % 3),
            None => Self::Family(Family::ALL[index % 3]),
        }
    }
}

/// Where the cursor is among the sliders and the related colours.
#[derive(Default)]
pub struct Picker {
    row: usize,
    member: usize,
    /// Whether the keys move in the field, and not among the rows.
    pub is_in_field: bool,
    /// The sliders as they were last set. RGB alone would forget the hue of a grey, and would
    /// round small steps away.
    held: Option<(Space, [f32; 3])>,
}

impl Picker {
    fn coordinates(&self, space: Space, rgb: Rgb) -> [f32; 3] {
        let held = self
            .held
            .filter(|&(held, values)| held == space && space.color(values) == rgb);
        held.map_or_else(|| space.coordinates(rgb), |(_, values)| values)
    }

    fn slide(&mut self, color: Color, space: Space, axis: usize, to: impl Fn(f32) -> f32) -> Color {
        let mut values = self.coordinates(space, color.rgb());
        values[axis] = to(values[axis]);
        self.held = Some((space, values));
        space.color(values).into()
    }

    /// The new colour, if the motion moves a slider.
    pub fn travel(&mut self, color: Color, motion: Motion, steps: f32) -> Option<Color> {
        if self.is_in_field {
            let (axis, steps) = match motion {
                Motion::Left => (0, -6.0 * steps),
                Motion::Right => (0, 6.0 * steps),
                _ => (2, -4.0 * motion.rows(6).clamp(-25, 25) as f32),
            };
            return Some(self.slide(color, Space::Hsl, axis, |value| {
                Space::Hsl.axes()[axis].moved(value, steps)
            }));
        }
        let direction = match motion {
            Motion::Left => -1,
            Motion::Right => 1,
            _ => {
                self.row = self.row.saturating_add_signed(motion.rows(4)).min(ROWS - 1);
                return None;
            }
        };
        let Row::Slider(space, axis) = Row::at(self.row) else {
            self.member = self
                .member
                .saturating_add_signed(direction)
                .min(Family::SIZE - 1);
            return None;
        };
        Some(self.slide(color, space, axis, |value| {
            space.axes()[axis].moved(value, steps * direction as f32)
        }))
    }

    /// The related colour under the cursor.
    pub fn member(&self, color: Color) -> Option<Color> {
        let Row::Family(family) = Row::at(self.row) else {
            return None;
        };
        if self.is_in_field {
            return None;
        }
        let (rgb, _) = family.members(color.rgb())[self.member];
        Some(rgb.into())
    }

    pub fn point(&mut self, color: Color, mouse: Mouse, area: Rect) -> Option<Color> {
        let [plane, _, area] = layout(area);
        if mouse.gesture == Gesture::Click {
            self.is_in_field = plane.contains(mouse.at);
        }
        if self.is_in_field {
            let (hue, lightness) = field::values_at(mouse.at, plane);
            let with_hue = self.slide(color, Space::Hsl, 0, |_| hue);
            return Some(self.slide(with_hue, Space::Hsl, 2, |_| lightness));
        }
        if mouse.gesture == Gesture::Click {
            self.row = (0..ROWS).find(|&row| self.places(row, area)[1].contains(mouse.at))?;
        }
        let [_, bar, _] = self.places(self.row, area);
        let column = mouse
            .at
            .x
            .saturating_sub(bar.x)
            .min(bar.width.checked_sub(1)?);
        match Row::at(self.row) {
            Row::Slider(space, axis) => Some(self.slide(color, space, axis, |_| {
                space.axes()[axis].max * share(column, bar.width)
            })),
            Row::Family(_) => {
                self.member = usize::from(column / patch_width(bar)).min(Family::SIZE - 1);
                if mouse.gesture == Gesture::Click {
                    self.member(color)
                } else {
                    None
                }
            }
        }
    }

    /// A row's label, bar and value. Groups stand apart where there is room.
    fn places(&self, row: usize, area: Rect) -> [Rect; 3] {
        let top = top_of(row, area);
        let scroll = (top_of(self.row, area) + 1).saturating_sub(area.height);
        let Some(y) = top.checked_sub(scroll) else {
            return [Rect::ZERO; 3];
        };
        let widths = [Length(LABEL_WIDTH), Fill(1), Length(VALUE_WIDTH)];
        Layout::horizontal(widths).areas(widgets::row(area, y.into()))
    }
}

/// How far below the first row a row is.
fn top_of(row: usize, area: Rect) -> u16 {
    let gaps = if area.height >= 15 { row / 3 } else { 0 };
    (row + gaps) as u16
}

/// The picker with the colour that it shows.
pub struct PickerView<'a> {
    pub picker: &'a Picker,
    pub color: Color,
}

impl PickerView<'_> {
    fn emphasis(&self, row: usize) -> Emphasis {
        if self.picker.is_in_field {
            Emphasis::Normal
        } else {
            Emphasis::if_equal(row, self.picker.row)
        }
    }

    fn render_row(&self, row: usize, area: Rect, buffer: &mut Buffer) {
        let [label, bar, value] = self.picker.places(row, area);
        let emphasis = self.emphasis(row);
        let style = emphasis.style();
        match Row::at(row) {
            Row::Slider(space, axis) => {
                let values = self.picker.coordinates(space, self.color.rgb());
                let scale = space.axes()[axis];
                let title = if axis == 0 { space.title() } else { "" };
                let title = Span::styled(format!("{title:6}"), MUTED);
                let letter = Span::styled(scale.letter.to_string(), style);
                Line::from(vec![emphasis.marker(), title, letter]).render(label, buffer);
                gradient(space, axis, values, bar.width).render(bar, buffer);
                Line::styled(scale.label(values[axis]), style)
                    .right_aligned()
                    .render(value, buffer);
            }
            Row::Family(family) => {
                let title = Span::styled(family.title(), style);
                Line::from(vec![emphasis.marker(), title]).render(label, buffer);
                self.patches(family, emphasis, patch_width(bar).into())
                    .render(bar.union(value), buffer);
            }
        }
    }

    fn patches(&self, family: Family, emphasis: Emphasis, width: usize) -> Line<'static> {
        let mut line = Line::default();
        for (member, (rgb, _)) in family.members(self.color.rgb()).into_iter().enumerate() {
            let style = swatch(rgb.into());
            if emphasis == Emphasis::Selected && member == self.picker.member {
                line.push_span(Span::styled(format!("{:^width$}", "◆"), style));
            } else {
                let hidden = style.fg(cell_color(rgb.into()));
                line.push_span(Span::styled(format!("{:^width$}", "·"), hidden));
            }
        }
        line
    }
}

impl Widget for PickerView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self { picker, color } = self;
        let [plane, caption, rows] = layout(area);
        field::Plane(picker.coordinates(Space::Hsl, color.rgb())).render(plane, buffer);
        let (emphasis, style) = if picker.is_in_field {
            (Emphasis::Selected, SELECTED)
        } else {
            (Emphasis::Normal, MUTED)
        };
        let words = Span::styled("hue across, lightness down", style);
        Line::from(vec![emphasis.marker(), words]).render(caption, buffer);
        for row in 0..ROWS {
            self.render_row(row, rows, buffer);
        }
        if let Row::Family(family) = Row::at(picker.row) {
            let (rgb, relation) = family.members(color.rgb())[picker.member];
            let [_, last, _] = picker.places(ROWS - 1, rows);
            let below = Rect {
                y: last.y + 1,
                width: last.width + VALUE_WIDTH,
                ..last
            };
            Span::styled(format!("{rgb} {relation}"), MUTED)
                .render(below.intersection(rows), buffer);
        }
    }
}

/// The field, its caption and the rows. A low window has only the rows.
fn layout(area: Rect) -> [Rect; 3] {
    let rows = if area.height < 27 { 13 } else { 16 };
    let heights = if area.height >= rows + 4 {
        [Fill(1), Length(1), Length(rows)]
    } else {
        [Length(0), Length(0), Fill(1)]
    };
    Layout::vertical(heights).areas(area)
}

fn patch_width(bar: Rect) -> u16 {
    ((bar.width + VALUE_WIDTH) / Family::SIZE as u16).max(1)
}

/// How far along a bar one of its columns is, from 0 to 1.
fn share(column: u16, width: u16) -> f32 {
    f32::from(column) / f32::from(width.max(2) - 1)
}

/// What the colour would be at each point of one axis, with a handle where it is now.
fn gradient(space: Space, axis: usize, values: [f32; 3], width: u16) -> Line<'static> {
    let max = space.axes()[axis].max;
    let handle =
        ((values[axis] / max).min(1.0) * f32::from(width.saturating_sub(1))).round() as u16;
    let mut line = Line::default();
    for column in 0..width {
        let mut there = values;
        there[axis] = max * share(column, width);
        let color = space.color(there).into();
        // The track is drawn in its own colour, and so shows only where there are no colours.
        if column == handle {
            line.push_span(Span::styled("┃", swatch(color)));
        } else {
            line.push_span(Span::styled("─", swatch(color).fg(cell_color(color))));
        }
    }
    line
}
