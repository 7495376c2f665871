//! The view Styles: the set on a dark and on a light card, and below them what is wrong with it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};
use ratatui::style::{Modifier, Style as CellStyle};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::sheet::Sheet;
use crate::app::colors::styles::{Role, spelling};
use crate::app::config::keys::Action;
use crate::app::terminal::palette::Palette;
use crate::app::tui::simulation::Simulation;
use crate::app::tui::widgets::{Placeholder, Scene, Wrapped, row};
use crate::app::view::display::{self, clip, count, padded};
use crate::app::view::scheme::{Scheme, Side, Vision};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, PLAIN, WARNING, cell_color, cell_style};
use crate::color::{Color, Rgb, Style};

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
/// The rows below the cards, for which the cards give way.
const FEWEST_VERDICT_ROWS: u16 = 4;

/// How much a card shows for each kind of colour blindness, from the most to the least.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Density {
    /// A heading, and each role's sample in a row of its own.
    Samples,
    /// A heading, and the names of the roles one after another.
    Names,
    /// The names follow their heading in the same row.
    RunIn,
}

impl Density {
    /// For each row of a block, the places of the roles in it. The first row starts with the heading.
    fn rows(self, roles: &[Role], width: u16) -> Vec<Range<usize>> {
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
            if used > width || self == Self::Samples {
                rows.push(start..index);
                start = index;
                used = role.name.len();
            }
        }
        rows.push(start..roles.len());
        rows
    }
}

/// The places of the view's parts. The two cards have the same rows.
pub struct Areas {
    cards: [Rect; 2],
    /// How many roles a card lists at once.
    pub list_height: u16,
    /// The rows of each kind of colour blindness, with its name. It is 0 if there is no room.
    vision_height: u16,
    density: Density,
    verdict: Rect,
}

fn cards(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Fill(1); 2]).spacing(2).areas(area)
}

impl Areas {
    pub fn new(sheet: &Sheet, area: Rect) -> Self {
        let roles = sheet.roles().len() as u16;
        // A card has a title, and an empty row below its list.
        let room = area.height.saturating_sub(FEWEST_VERDICT_ROWS + 2);
        let [card, _] = cards(area);
        let width = card.width.saturating_sub(2);
        let rows = |density: Density| density.rows(sheet.roles(), width).len() as u16;
        let fits = |rows: u16| roles + 3 * rows <= room;
        let density = [Density::Samples, Density::Names]
            .into_iter()
            .find(|&density| fits(rows(density)))
            .unwrap_or(Density::RunIn);
        let vision_height = if fits(rows(density) + 1) {
            rows(density) + 1
        } else if fits(rows(density)) {
            rows(density)
        } else {
            // Both the list and the blocks have to scroll. The list gets half of the room.
            rows(density).min(room / 6)
        };
        let list_height = roles.min(room - 3 * vision_height).max(1);
        let height = list_height + 2 + 3 * vision_height;
        let [both, verdict] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        Self {
            cards: cards(both),
            density,
            list_height,
            vision_height,
            verdict,
        }
    }

    fn list(&self, side: Side) -> Rect {
        let card = self.cards[side as usize].inner(Margin::new(1, 0));
        let [_, list] = Layout::vertical([Length(1), Length(self.list_height)]).areas(card);
        list
    }

    /// The role and the side at a place on the screen.
    pub fn role_at(&self, sheet: &Sheet, at: Position) -> Option<(usize, Side)> {
        Side::ALL.iter().find_map(|&side| {
            let length = sheet.roles().len();
            Some((sheet.cursor.row_at(at, self.list(side), length)?, side))
        })
    }
}

/// The content of the view's panel.
pub struct SheetView<'a> {
    pub sheet: &'a Sheet,
    pub simulation: &'a Simulation,
}

impl StatefulWidget for SheetView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let sheet = self.sheet;
        if let Some(excuse) = sheet.excuse() {
            let advice = format!("{} opens it in your editor.", scene.key(Action::OpenEditor));
            return Placeholder::new(excuse, ERROR)
                .advice(advice)
                .render(area, buffer);
        }
        if !sheet.document().is_loaded() {
            return;
        }
        if sheet.roles().is_empty() {
            let advice = format!(
                "Choose a colour in the grid, and press {}.",
                scene.key(Action::AddRole)
            );
            return Placeholder::new("There is no role yet.", PLAIN)
                .advice(advice)
                .render(area, buffer);
        }
        let areas = Areas::new(sheet, area);
        for &side in Side::ALL {
            let card = Card {
                sheet,
                side,
                scheme: self.simulation.scheme_for(side),
                vision: self.simulation.vision,
            };
            card.render(&areas, buffer);
        }
        let lines = verdict(sheet, areas.verdict, scene);
        Text::from(lines).render(areas.verdict, buffer);
    }
}

/// The set on one side, in one of that side's schemes.
struct Card<'a> {
    sheet: &'a Sheet,
    side: Side,
    scheme: Scheme,
    /// The kind of vision that the list is seen with.
    vision: Vision,
}

impl Card<'_> {
    fn palette(&self) -> &Palette {
        &self.scheme.palette
    }

    /// A style as it is seen here, whatever the user's own theme.
    fn seen(&self, mut style: Style, vision: Vision) -> CellStyle {
        let seen = |color: Option<Color>, default: Rgb| match color {
            Some(color) if !color.is_themed() && vision == Vision::Typical => color,
            Some(color) => vision.simulate(self.palette().rgb(color)).into(),
            None => vision.simulate(default).into(),
        };
        style.foreground = Some(seen(style.foreground, self.palette().foreground()));
        style.background = Some(seen(style.background, self.palette().background()));
        cell_style(style)
    }

    fn quiet(&self) -> CellStyle {
        let (text, behind) = self.palette().colors_of(Style::default());
        PLAIN.fg(cell_color(text.mix(behind, 0.15).into()))
    }

    fn render(&self, areas: &Areas, buffer: &mut Buffer) {
        let card = areas.cards[self.side as usize];
        buffer.set_style(card, self.seen(Style::default(), Vision::Typical));
        let inside = card.inner(Margin::new(1, 0));
        let length = self.sheet.roles().len();
        let window = self.sheet.cursor.window(areas.list_height, length);
        let title = format!("On {}: {}", self.side, self.scheme.name);
        Span::styled(clip(&title, inside.width.into()), self.quiet()).render(inside, buffer);

        let list = areas.list(self.side);
        for (offset, index) in window.clone().enumerate() {
            self.role_line(index, list.width)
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
        let blocks = Layout::vertical([Length(areas.vision_height); 3]).areas::<3>(rest);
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
        let mark = weakness.map_or(String::new(), |own| format!("{} ", own.kind()));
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
            Density::Samples | Density::Names => vision.label().to_owned(),
        };
        let mut lines = vec![Line::default(); rows.len()];
        lines[0].push_span(Span::styled(heading, self.quiet()));
        for (line, row) in lines.iter_mut().zip(rows) {
            for role in &roles[row] {
                let style = self.seen(role.style(self.side), vision);
                line.extend(match density {
                    Density::Samples => ["  ".into(), Span::styled(sample(role), style)],
                    _ => [Span::styled(role.name.clone(), style), " ".into()],
                });
            }
        }
        lines
    }
}

fn sample(role: &Role) -> String {
    let name = role.name.to_lowercase();
    let known = SAMPLES.iter().find(|(word, _)| name.contains(word));
    let text = known.map_or("some text", |(_, text)| text);
    format!("{}: {text}", role.name)
}

/// What is wrong, starting with the selected role, and what helps.
fn verdict(sheet: &Sheet, area: Rect, scene: &Scene) -> Vec<Line<'static>> {
    let wrapped = |text: &str, style| Wrapped::new(text, style, area.width).into_lines();
    let mut lines = vec![Line::default()];
    if sheet.weaknesses.is_empty() {
        let plain = sheet
            .roles()
            .iter()
            .filter(|role| !role.has_color())
            .count();
        let praise = match plain {
            0 => "Nothing is faint or alike, in any built-in scheme.".to_owned(),
            _ => format!(
                "Nothing is faint or alike. Not judged: {} without a colour.",
                count(plain, "role")
            ),
        };
        lines.extend(wrapped(&praise, GOOD));
        let [change, copy, save] =
            [Action::Open, Action::CopyAs, Action::Save].map(|action| scene.key(action));
        let advice = format!(
            "{change} changes the selected colour. {copy} copies the set as code for sh, Python, \
             Rust, Go or JavaScript, and {save} saves it."
        );
        lines.extend(wrapped(&advice, MUTED));
        return lines;
    }
    let problems = count(sheet.weaknesses.len(), "problem");
    let [list, repair] = [Action::ListProblems, Action::Repair].map(|action| scene.key(action));
    lines.extend(match &sheet.fix {
        Some(Err(reason)) => wrapped(&format!("{problems}, and no repair: {reason}."), ERROR),
        _ => wrapped(
            &format!("{problems}: {list} lists them, and {repair} repairs them all."),
            ACCENT,
        ),
    });
    let mut weaknesses: Vec<_> = sheet.weaknesses.iter().collect();
    weaknesses.sort_by_key(|weakness| !weakness.concerns(sheet.cursor.selected, sheet.side));
    for weakness in weaknesses {
        let sentence = wrapped(&weakness.sentence(sheet.roles()), WARNING);
        if lines.len() + sentence.len() > area.height.into() {
            break;
        }
        lines.extend(sentence);
    }
    lines
}
