//! A set of styles on one background: a sample of each role, also as colour-blind people see it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::style::{Modifier, Style as CellStyle};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::sheet::Sheet;
use super::sheet_view::Areas;
use crate::app::colors::styles::{Role, spelling};
use crate::app::terminal::palette::Palette;
use crate::app::tui::widgets::row;
use crate::app::view::display::{self, clip, padded};
use crate::app::view::scheme::{Scheme, Side, Vision};
use crate::app::view::theme::{PLAIN, cell_color, cell_style};
use crate::color::{Color, Style};

/// What a role whose name holds one of these words might print.
const SAMPLES: [(&str, &str); 8] = [
    ("err", "no such file"),
    ("warn", "2 skipped"),
    ("success", "12 passed"),
    ("ok", "12 passed"),
    ("hint", "try --help"),
    ("head", "Options"),
    ("title", "Options"),
    ("path", "src/main.rs"),
];
const SIMULATED: [Vision; 3] = [Vision::Deuteranopia, Vision::Protanopia, Vision::Tritanopia];
const HEADING_WIDTH: usize = "deuteranopia".len();
/// In a wider line, a role's style would be hard to find from its sample.
const WIDEST_ROLE_LINE: u16 = 60;

/// How much a card shows for each kind of colour blindness, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Density {
    /// A heading, and each role's sample in a row of its own. The three stand side by side.
    Columns,
    /// Like `Columns`, one below the other.
    Samples,
    /// A heading, and the names of the roles one after another.
    Names,
    /// The names follow their heading in the same row.
    RunIn,
}

impl Density {
    fn has_samples(self) -> bool {
        matches!(self, Self::Columns | Self::Samples)
    }

    /// How many blocks stand below each other.
    pub fn layers(self) -> u16 {
        if self == Self::Columns { 1 } else { 3 }
    }

    /// The number of rows in a block.
    pub fn height(self, roles: &[Role], width: u16) -> u16 {
        self.rows(roles, width).len() as u16
    }

    /// For each row of a block, the places of the roles in it. The first row starts with the heading.
    pub fn rows(self, roles: &[Role], width: u16) -> Vec<Range<usize>> {
        let width = usize::from(width);
        let mut rows = Vec::new();
        let mut start = 0;
        let mut used = if self == Self::RunIn {
            HEADING_WIDTH
        } else {
            width
        };
        for (index, role) in roles.iter().enumerate() {
            used += 1 + role.name.len();
            if used > width || self.has_samples() {
                rows.push(start..index);
                start = index;
                used = role.name.len();
            }
        }
        rows.push(start..roles.len());
        rows
    }
}

/// The set on one side, in one of that side's schemes.
pub struct Card<'a> {
    pub sheet: &'a Sheet,
    pub side: Side,
    pub scheme: Scheme,
    /// The kind of vision that the list is seen with.
    pub vision: Vision,
}

impl Card<'_> {
    fn palette(&self) -> &Palette {
        &self.scheme.palette
    }

    /// A style as it is seen here, whatever the user's own theme.
    fn seen(&self, mut style: Style, vision: Vision) -> CellStyle {
        let palette = self.palette();
        let foreground = style.foreground.unwrap_or(palette.foreground().into());
        let background = style.background.unwrap_or(palette.background().into());
        style.foreground = Some(self.seen_color(foreground, vision));
        style.background = Some(self.seen_color(background, vision));
        cell_style(style)
    }

    fn seen_color(&self, color: Color, vision: Vision) -> Color {
        // A palette entry stays one, so that it is exact on a terminal with 256 colours.
        if !color.is_themed() && vision == Vision::Typical {
            return color;
        }
        vision.simulate(self.palette().rgb(color)).into()
    }

    fn quiet(&self) -> CellStyle {
        let (text, behind) = self.palette().colors_of(Style::default());
        PLAIN.fg(cell_color(text.mix(behind, 0.15).into()))
    }

    pub fn render(&self, areas: &Areas, buffer: &mut Buffer) {
        let card = areas.cards[self.side as usize];
        buffer.set_style(card, self.seen(Style::default(), Vision::Typical));
        let inside = card.inner(Margin::new(1, 0));
        let length = self.sheet.roles().len();
        let window = self.sheet.cursor.window(areas.list_height, length);
        let title = format!("On {}: {}", self.side, self.scheme.name);
        Span::styled(clip(&title, inside.width.into()), self.quiet()).render(inside, buffer);

        let list = areas.list(self.side);
        for (offset, index) in window.clone().enumerate() {
            self.role_line(index, list.width.min(WIDEST_ROLE_LINE))
                .render(row(list, offset), buffer);
        }
        if window.len() < length {
            let place = format!("{}–{} of {length}", window.start + 1, window.end);
            let below = row(inside, usize::from(areas.list_height) + 1);
            Line::styled(place, self.quiet())
                .right_aligned()
                .render(below, buffer);
        }

        let [_, rest] = Layout::vertical([Length(areas.list_height + 2), Fill(1)]).areas(inside);
        let blocks: [Rect; 3] = match areas.density {
            Density::Columns => Layout::horizontal([Fill(1); 3]).areas(rest),
            _ => Layout::vertical([Length(areas.vision_height); 3]).areas(rest),
        };
        for (vision, block) in SIMULATED.into_iter().zip(blocks) {
            let lines = self.simulated(vision, areas.density, block);
            Text::from(lines).render(block, buffer);
        }
    }

    /// A role's sample, its style in words, and what is wrong with it here.
    fn role_line(&self, index: usize, width: u16) -> Line<'static> {
        let Self { sheet, side, .. } = *self;
        let role = &sheet.roles()[index];
        let mut weaknesses = sheet.weaknesses.iter();
        let weakness = weaknesses.find(|weakness| weakness.concerns(index, side));
        let mark = weakness.map_or(String::new(), |weakness| format!("{} ", weakness.kind()));
        let (marker, emphasis) = if (index, side) == (sheet.cursor.selected, sheet.side) {
            (
                "▸ ",
                PLAIN.add_modifier(Modifier::BOLD | Modifier::REVERSED),
            )
        } else {
            ("  ", self.quiet())
        };
        let room = usize::from(width).saturating_sub(2 + mark.len());
        let words = clip(
            &spelling(role.style(side)),
            room.saturating_sub(role.name.len().min(8) + 1),
        );
        let room = room.saturating_sub(display::width(&words));
        // The sample gives way before the name does.
        let mut text = sample(role);
        if text.len() >= room {
            text = clip(&role.name, room.saturating_sub(1));
        }
        let gap = padded("", room.saturating_sub(display::width(&text)));
        Line::from(vec![
            marker.into(),
            Span::styled(text, self.seen(role.style(side), self.vision)),
            gap.into(),
            Span::styled(mark, PLAIN.add_modifier(Modifier::BOLD)),
            Span::styled(words, emphasis),
        ])
    }

    /// The roles as they are seen with `vision`. If not all fit, the selected one does.
    fn simulated(&self, vision: Vision, density: Density, block: Rect) -> Vec<Line<'static>> {
        let roles = self.sheet.roles();
        let mut rows = density.rows(roles, block.width);
        let selected = self.sheet.cursor.selected;
        let selected_row = rows.iter().position(|row| row.contains(&selected));
        let hidden = (selected_row.unwrap_or(0) + 1).saturating_sub(block.height.into());
        // The first row stays, since it has the heading.
        rows.drain(1..(1 + hidden).min(rows.len()));

        let heading = match density {
            Density::RunIn => format!("{vision:HEADING_WIDTH$} "),
            _ => vision.label().to_owned(),
        };
        let mut lines = vec![Line::default(); rows.len()];
        lines[0].push_span(Span::styled(heading, self.quiet()));
        for (line, row) in lines.iter_mut().zip(rows) {
            for role in &roles[row] {
                let style = self.seen(role.style(self.side), vision);
                line.extend(match density {
                    Density::Columns | Density::Samples => {
                        ["  ".into(), Span::styled(sample(role), style)]
                    }
                    _ => [Span::styled(role.name.clone(), style), " ".into()],
                });
            }
        }
        lines
    }
}

pub fn sample(role: &Role) -> String {
    let name = role.name.to_lowercase();
    let known = SAMPLES.iter().find(|(word, _)| name.contains(word));
    let text = known.map_or("some text", |(_, text)| text);
    format!("{}: {text}", role.name)
}
