//! The panel about the selection: how it looks, its numbers, how it reads, and its codes.

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use super::{Colors, Mode, spelt_out};
use crate::app::color_space::Space;
use crate::app::keys::Action;
use crate::app::render::display::{self, clip, padded};
use crate::app::render::theme::{
    ACCENT, AMBER, FAINT, GREEN, MUTED, RED, SELECTED, cell_style, swatch,
};
use crate::app::tui::widgets::{Canvas, Cursor, Emphasis, row, split_bottom, split_top};
use crate::color::{Attribute, Color, Layer, Notation, Rgb, Verdict};

const FACTS: u16 = 9;

/// The swatch, the sample, the facts and the codes. In a low panel the codes come first.
fn layout(area: Rect) -> [Rect; 4] {
    let (patch, rest) = split_top(area, (area.height / 9).min(4));
    let (sample, rest) = split_top(rest, u16::from(area.height > 1));
    let (facts, codes) =
        split_bottom(rest, rest.height.saturating_sub(FACTS + 1).max(rest.height / 3).max(1));
    [patch, sample, facts, codes]
}

fn notation_cursor(pane: &Colors, height: u16) -> Cursor {
    let place = Notation::ALL.iter().position(|&notation| notation == pane.notation).unwrap_or(0);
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
    let color = pane.color();
    let id = color.index().map_or_else(|| color.rgb().to_string(), |index| index.to_string());
    let title = color.name().map_or(id.clone(), |name| format!("{id}  {name}"));
    let emphasis = match pane.mode {
        Mode::EditingSample => Emphasis::Selected,
        _ => Emphasis::Normal,
    };
    let area = canvas.panel_with(panel, &title, emphasis);
    let [patch, sample, facts, codes] = layout(area);

    canvas.buffer.set_style(patch, swatch(color));
    pane.sample.draw_styled(canvas, sample, emphasis, |_| cell_style(pane.style));
    let lines =
        [numbers(color), composition(pane), contrast(pane, canvas), fallback(color)].concat();
    canvas.lines(facts, lines);

    let (list, below) = split_codes(codes);
    let line = |index: usize| {
        let notation = Notation::ALL[index];
        let emphasis = Emphasis::if_equal(notation, pane.notation);
        let room = usize::from(list.width).saturating_sub(2);
        // In a narrow panel, the first place where it works stands for the others.
        let label = if room >= 58 {
            notation.works_in()
        } else {
            notation.works_in().split(',').next().unwrap_or("")
        };
        let code =
            clip(&spelt_out(&pane.code(notation)), room.saturating_sub(label.len().min(11) + 1));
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
    let code = spelt_out(&pane.code(pane.notation));
    if display::width(&code) + 14 > below.width.into() {
        canvas.paragraph(
            if below.height > 2 { split_top(below, 1).1 } else { below },
            &code,
            ACCENT,
        );
    } else {
        canvas
            .line(row(below, 1), Span::styled(format!("for {}", pane.notation.works_in()), MUTED));
    }
    canvas.footnote(panel, pane.snippet.then(|| ("as a snippet".to_owned(), MUTED)));
}

fn label(text: &str) -> Span<'static> {
    Span::styled(format!("{text:9}"), MUTED)
}

fn numbers(color: Color) -> Vec<Line<'static>> {
    let rgb @ Rgb { r, g, b } = color.rgb();
    let nominal = Span::styled(if color.is_themed() { "  nominal" } else { "" }, AMBER);
    let [hue, saturation, lightness] = Space::Hsl.coordinates(rgb);
    let second = if color.is_themed() {
        "The theme sets its real RGB.".to_owned()
    } else {
        format!("hsl({hue:.0} {saturation:.0}% {lightness:.0}%)")
    };
    vec![vec![format!("{rgb}  {r} {g} {b}").into(), nominal].into(), Line::styled(second, MUTED)]
}

fn composition(pane: &Colors) -> Vec<Line<'static>> {
    let mut layers = Line::from(label("layers"));
    for (layer, name) in [(Layer::Foreground, "fg "), (Layer::Background, "bg ")] {
        layers.push_span(Span::styled(name, if layer == pane.layer { SELECTED } else { MUTED }));
        let color = pane.style.color(layer);
        layers.push_span(color.map_or(Span::styled("none", FAINT), short));
        layers.push_span(" ");
    }
    let mut attributes = Line::from(label("style"));
    for &attribute in Attribute::ALL {
        let letter = attribute.name()[..1].to_uppercase();
        attributes.push_span(if pane.style.has(attribute) {
            Span::styled(format!("[{letter}]"), SELECTED)
        } else {
            Span::styled(format!(" {letter} "), MUTED)
        });
    }
    vec![layers, attributes]
}

/// A colour's index or hex, on a patch of it.
fn short(color: Color) -> Span<'static> {
    let text = color.index().map_or_else(|| color.rgb().to_string(), |index| format!(" {index} "));
    Span::styled(text, swatch(color))
}

fn contrast(pane: &Colors, canvas: &Canvas) -> Vec<Line<'static>> {
    let line = |(index, other): (usize, Rgb)| {
        let contrast = pane.color().rgb().contrast(other);
        let style = match contrast.verdict() {
            Verdict::Fail => RED,
            Verdict::AaLarge => AMBER,
            Verdict::Aa | Verdict::Aaa => GREEN,
        };
        let against = match (pane.style.color(pane.layer.other()), other) {
            (Some(_), _) => "",
            (None, Rgb::BLACK) => "black ",
            (None, _) => "white ",
        };
        let verdict = Span::styled(contrast.verdict().to_string(), style);
        Line::from(vec![
            label(if index == 0 { "contrast" } else { "" }),
            format!("{against}{contrast} ").into(),
            verdict,
        ])
    };
    let offer = pane.passing().map(|color| {
        let key = Span::styled(canvas.key(Action::AcceptPassing), ACCENT);
        Line::from(vec![label(""), key, " takes ".into(), short(color), " for AA".into()])
    });
    pane.counterparts().into_iter().enumerate().map(line).chain(offer).collect()
}

fn fallback(color: Color) -> Vec<Line<'static>> {
    let basic = color.rgb().nearest_16();
    let nearest = Color::Indexed(color.rgb().nearest_256());
    vec![
        vec![label("of 256"), short(nearest), format!(" {}", nearest.rgb()).into()].into(),
        vec![label("of 16"), short(Color::Basic(basic)), format!(" {basic}").into()].into(),
    ]
}
