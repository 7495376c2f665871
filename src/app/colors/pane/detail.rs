//! The panel about the selection: what it is, its code, and whether it can be read.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders, StatefulWidget, Widget};

use super::{Colors, Mode, facts, spelt_out};
use crate::app::tui::widgets::{Cursor, Emphasis, Panel, Scene, SelectList, Wrapped, row};
use crate::app::view::display::{self, clip, padded};
use crate::app::view::theme::{ACCENT, BOLD, FAINT, MUTED, cell_style, swatch};
use crate::color::Notation;

/// The rows of the first and of the last group, with their headings.
const WHAT: u16 = 7;
const LEGIBILITY: u16 = 5;
const FEWEST_CODES: u16 = 4;

/// The places of the panel's parts. A group's first row is its heading.
struct Areas {
    patch: Rect,
    sample: Rect,
    what: Rect,
    code: Rect,
    legibility: Rect,
}

/// In a low panel the code comes first, and whether it can be read comes next.
fn layout(area: Rect) -> Areas {
    let patch = (area.height / 11).min(4);
    let sample = u16::from(area.height > 2);
    let room = (area.height - patch - sample).saturating_sub(FEWEST_CODES);
    let legibility = room.min(LEGIBILITY);
    let what = (room - legibility).min(WHAT + area.height / 30);
    let heights = [
        Length(patch),
        Length(sample),
        Length(what),
        Fill(1),
        Length(legibility),
    ];
    let [patch, sample, what, code, legibility] = Layout::vertical(heights).areas(area);
    Areas {
        patch,
        sample,
        what,
        code,
        legibility,
    }
}

fn below_heading(group: Rect) -> Rect {
    let heading = u16::from(group.height > 1);
    Layout::vertical([Length(heading), Fill(1)]).areas::<2>(group)[1]
}

fn render_heading(title: &str, group: Rect, buffer: &mut Buffer) {
    if group.height > 1 {
        let title = Line::from(vec![Span::styled(title, MUTED.patch(BOLD)), " ".into()]);
        let rule = Block::new().borders(Borders::TOP).border_style(FAINT);
        rule.title(title).render(group, buffer);
    }
}

fn notation_cursor(pane: &Colors, height: u16) -> Cursor {
    let place = Notation::ALL
        .iter()
        .position(|&notation| notation == pane.selection.notation)
        .unwrap_or(0);
    Cursor::centered(place, height)
}

/// The list of notations, and below it the chosen one in full.
fn split_codes(codes: Rect) -> [Rect; 2] {
    let list = match codes.height {
        ..5 => codes.height,
        height => (height - 2).min(Notation::ALL.len() as u16),
    };
    Layout::vertical([Length(list), Fill(1)]).areas(codes)
}

pub fn notation_at(pane: &Colors, at: Position, area: Rect) -> Option<Notation> {
    let [list, _] = split_codes(below_heading(layout(area).code));
    notation_cursor(pane, list.height)
        .row_at(at, list, Notation::ALL.len())
        .map(|row| Notation::ALL[row])
}

/// The panel about the selection.
pub struct Detail<'a>(pub &'a Colors);

impl StatefulWidget for Detail<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self(pane) = self;
        let selection = &pane.selection;
        let color = selection.color();
        let id = color
            .index()
            .map_or_else(|| color.rgb().to_string(), |index| index.to_string());
        let title = color
            .name()
            .map_or(id.clone(), |name| format!("{id}  {name}"));
        let emphasis = match pane.mode {
            Mode::EditingSample => Emphasis::Selected,
            _ => Emphasis::Normal,
        };
        let note = if selection.snippet {
            "as a snippet"
        } else {
            ""
        };
        Panel::new(title)
            .emphasis(emphasis)
            .note(note, MUTED)
            .render(area, buffer);

        let Areas {
            patch,
            sample,
            what,
            code,
            legibility,
        } = layout(Panel::inner(area));
        buffer.set_style(patch, swatch(color));
        let style = cell_style(selection.style);
        selection
            .sample
            .styled(emphasis, |_| style)
            .render(sample, buffer, scene);
        render_heading("What it is", what, buffer);
        Text::from(facts::what_it_is(pane, scene)).render(below_heading(what), buffer);
        render_heading("Can it be read?", legibility, buffer);
        Text::from(facts::legibility(pane, legibility.width, scene))
            .render(below_heading(legibility), buffer);

        render_heading("Its code", code, buffer);
        let [list, below] = split_codes(below_heading(code));
        let notations = SelectList {
            cursor: notation_cursor(pane, list.height),
            length: Notation::ALL.len(),
            emphasis: Emphasis::Selected,
            row: |index: usize, emphasis| {
                notation_line(pane, Notation::ALL[index], emphasis, list.width)
            },
        };
        notations.render(list, buffer);

        let code = spelt_out(&selection.code(selection.notation));
        if display::width(&code) + 14 > below.width.into() {
            let gap = Length(u16::from(below.height > 2));
            let [_, place] = Layout::vertical([gap, Fill(1)]).areas(below);
            Wrapped::new(&code, ACCENT, place.width).render(place, buffer);
        } else {
            let places = format!("for {}", selection.notation.works_in());
            Line::styled(places, MUTED).render(row(below, 1), buffer);
        }
    }
}

/// The selection's code in one notation, and where that works.
fn notation_line(
    pane: &Colors,
    notation: Notation,
    emphasis: Emphasis,
    width: u16,
) -> Line<'static> {
    let room = usize::from(width).saturating_sub(2);
    // In a narrow panel, the first place where it works stands for the others.
    let label = match notation.works_in().split_once(',') {
        Some((first, _)) if room < 58 => first,
        _ => notation.works_in(),
    };
    let code = spelt_out(&pane.selection.code(notation));
    let code = clip(&code, room.saturating_sub(label.len().min(11) + 1));
    let label = clip(label, room.saturating_sub(display::width(&code) + 1));
    let code = padded(&code, room.saturating_sub(display::width(&label)));
    Line::from(vec![
        Span::styled(code, emphasis.style()),
        Span::styled(label, MUTED),
    ])
}
