//! The view Styles: the set on a dark and on a light card, and below them what is wrong with it.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::card::{Card, Density, sample};
use super::sheet::Sheet;
use crate::app::config::keys::Action;
use crate::app::tui::simulation::Simulation;
use crate::app::tui::widgets::{Placeholder, Scene, Wrapped};
use crate::app::view::display::count;
use crate::app::view::scheme::Side;
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, PLAIN, WARNING};

/// The least for the heading of a kind of colour blindness with what it means.
const COLUMN_WIDTH: usize = 25;
/// The rows below the cards, for which the cards give way.
const FEWEST_VERDICT_ROWS: u16 = 4;

/// The places of the view's parts. The two cards have the same rows.
pub struct Areas {
    pub cards: [Rect; 2],
    /// How many roles a card lists at once.
    pub list_height: u16,
    /// The rows of each kind of colour blindness, with its name. It is 0 if there is no room.
    pub vision_height: u16,
    pub density: Density,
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

        let mut densities = vec![Density::Samples, Density::Names];
        let lengths = sheet.roles().iter().map(|role| sample(role).len() + 3);
        if 3 * lengths.fold(COLUMN_WIDTH, usize::max) <= width.into() {
            densities.insert(0, Density::Columns);
        }
        let density = densities
            .into_iter()
            .find(|density| roles + density.layers() * density.height(sheet.roles(), width) <= room)
            .unwrap_or(Density::RunIn);
        let rows = density.height(sheet.roles(), width);
        let vision_height = if roles + density.layers() * rows <= room {
            // If there is room, an empty row follows each block.
            let most = (room - roles) / density.layers();
            most.min(rows + 1)
        } else {
            // Both the list and the blocks have to scroll. The list gets half of the room.
            rows.min(room / 6)
        };
        let list_height = roles.min(room - density.layers() * vision_height).max(1);
        let height = list_height + 2 + density.layers() * vision_height;
        let [both, verdict] = Layout::vertical([Length(height), Fill(1)]).areas(area);
        Self {
            cards: cards(both),
            density,
            list_height,
            vision_height,
            verdict,
        }
    }

    pub fn list(&self, side: Side) -> Rect {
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

/// What is wrong, starting with the selected role, and what helps.
fn verdict(sheet: &Sheet, area: Rect, scene: &Scene) -> Vec<Line<'static>> {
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
                "Nothing is faint or alike. Not checked: {} without a colour.",
                count(plain, "role")
            ),
        };
        lines.extend(Wrapped::new(&praise, GOOD, area.width).into_lines());
        let [change, copy, save] =
            [Action::Open, Action::CopyAs, Action::Save].map(|action| scene.key(action));
        let advice = format!(
            "{change} changes the selected colour. {copy} copies the set as code for sh, Python, \
             Rust, Go or JavaScript, and {save} saves it."
        );
        lines.extend(Wrapped::new(&advice, MUTED, area.width).into_lines());
        return lines;
    }
    let problems = count(sheet.weaknesses.len(), "problem");
    let [list, repair] = [Action::ListProblems, Action::Repair].map(|action| scene.key(action));
    let (summary, style) = match &sheet.fix {
        Some(Err(reason)) => (format!("{problems}, and no repair: {reason}."), ERROR),
        _ => (
            format!("{problems}: {list} lists them, and {repair} repairs them all."),
            ACCENT,
        ),
    };
    lines.extend(Wrapped::new(&summary, style, area.width).into_lines());
    let mut weaknesses: Vec<_> = sheet.weaknesses.iter().collect();
    weaknesses.sort_by_key(|weakness| !weakness.concerns(sheet.cursor.selected, sheet.side));
    for weakness in weaknesses {
        let sentence = weakness.sentence(sheet.roles());
        let sentence = Wrapped::new(&sentence, WARNING, area.width).into_lines();
        if lines.len() + sentence.len() > area.height.into() {
            break;
        }
        lines.extend(sentence);
    }
    lines
}
