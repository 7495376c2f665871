//! The panel about the selection: how it looks, its numbers, how it reads, and its codes.

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::{Colors, Mode, facts, spelt_out};
use crate::app::render::display::{self, clip, padded};
use crate::app::render::theme::{ACCENT, MUTED, cell_style, swatch};
use crate::app::tui::widgets::{Canvas, Cursor, Emphasis, row, split_bottom, split_top};
use crate::color::Notation;

const FACTS: u16 = 10;

/// The swatch, the sample, the facts and the codes. In a low panel the codes come first.
fn layout(area: Rect) -> [Rect; 4] {
    let (patch, rest) = split_top(area, (area.height / 9).min(4));
    let (sample, rest) = split_top(rest, u16::from(area.height > 1));
    let (facts, codes) =
        split_bottom(rest, rest.height.saturating_sub(FACTS + 1).max(rest.height / 3).max(1));
    [patch, sample, facts, codes]
}

fn notation_cursor(pane: &Colors, height: u16) -> Cursor {
    let place =
        Notation::ALL.iter().position(|&notation| notation == pane.selection.notation).unwrap_or(0);
    Cursor::centered(place, height)
}

/// The list of notations, and below it the chosen one in full.
fn split_codes(codes: Rect) -> (Rect, Rect) {
    let list = codes.height.saturating_sub(2).min(Notation::ALL.len() as u16);
    split_top(codes, if codes.height < 5 { codes.height } else { list })
}

pub fn notation_at(pane: &Colors, at: Position, area: Rect) -> Option<Notation> {
    let (list, _) = split_codes(layout(area)[3]);
    notation_cursor(pane, list.height)
        .row_at(at, list, Notation::ALL.len())
        .map(|row| Notation::ALL[row])
}

pub fn draw(pane: &Colors, canvas: &mut Canvas, panel: Rect) {
    let color = pane.selection.color();
    let id = color.index().map_or_else(|| color.rgb().to_string(), |index| index.to_string());
    let title = color.name().map_or(id.clone(), |name| format!("{id}  {name}"));
    let emphasis = match pane.mode {
        Mode::EditingSample => Emphasis::Selected,
        _ => Emphasis::Normal,
    };
    let area = canvas.panel_with(panel, &title, emphasis);
    let [patch, sample, facts, codes] = layout(area);

    canvas.buffer.set_style(patch, swatch(color));
    pane.selection
        .sample
        .draw_styled(canvas, sample, emphasis, |_| cell_style(pane.selection.style));
    let lines = facts::lines(pane, canvas);
    canvas.lines(facts, lines);

    let (list, below) = split_codes(codes);
    let line = |index: usize| {
        let notation = Notation::ALL[index];
        let emphasis = Emphasis::if_equal(notation, pane.selection.notation);
        let room = usize::from(list.width).saturating_sub(2);
        // In a narrow panel, the first place where it works stands for the others.
        let label = if room >= 58 {
            notation.works_in()
        } else {
            notation.works_in().split(',').next().unwrap_or("")
        };
        let code = clip(
            &spelt_out(&pane.selection.code(notation)),
            room.saturating_sub(label.len().min(11) + 1),
        );
        let label = clip(label, room.saturating_sub(display::width(&code) + 1));
        let code = padded(&code, room.saturating_sub(display::width(&label)));
        Line::from(vec![
            emphasis.marker(),
            Span::styled(code, emphasis.style()),
            Span::styled(label, MUTED),
        ])
    };
    canvas.lines(
        list,
        notation_cursor(pane, list.height).window(list.height, Notation::ALL.len()).map(line),
    );
    let code = spelt_out(&pane.selection.code(pane.selection.notation));
    if display::width(&code) + 14 > below.width.into() {
        canvas.paragraph(
            if below.height > 2 { split_top(below, 1).1 } else { below },
            &code,
            ACCENT,
        );
    } else {
        canvas.line(
            row(below, 1),
            Span::styled(format!("for {}", pane.selection.notation.works_in()), MUTED),
        );
    }
    canvas.footnote(panel, pane.selection.snippet.then(|| ("as a snippet".to_owned(), MUTED)));
}
