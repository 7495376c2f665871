//! What there is to say about the selection, in words.

use ratatui::text::{Line, Span};

use super::Colors;
use crate::app::colors::space::Space;
use crate::app::config::keys::Action;
use crate::app::terminal::palette::Palette;
use crate::app::tui::widgets::Scene;
use crate::app::view::display;
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, PLAIN, SELECTED, WARNING};
use crate::color::{Attribute, Color, Layer, Rgb, Verdict};

pub fn what_it_is(pane: &Colors, scene: &Scene) -> Vec<Line<'static>> {
    [numbers(pane), style(pane, scene), fallbacks(pane)].concat()
}

fn label(text: &str) -> Span<'static> {
    Span::styled(format!("{text:12}"), MUTED)
}

/// A colour's index or hex, on a patch of it.
fn patch(pane: &Colors, color: Color) -> Span<'static> {
    let text = color
        .index()
        .map_or_else(|| color.rgb().to_string(), |index| format!(" {index} "));
    Span::styled(text, pane.simulation.swatch(color))
}

fn numbers(pane: &Colors) -> Vec<Line<'static>> {
    let color = pane.selection.color();
    let rgb @ Rgb { r, g, b } = pane.simulation.palette().rgb(color);
    let [hue, saturation, lightness] = Space::Hsl.coordinates(rgb);
    let second = match (
        pane.simulation.palette().entry(color),
        pane.simulation.scheme(),
    ) {
        _ if !color.is_themed() => Line::styled(
            format!("hsl({hue:.0} {saturation:.0}% {lightness:.0}%)"),
            MUTED,
        ),
        (None, _) => Line::styled("A guess: each theme sets its own.", WARNING),
        (Some(_), Some(scheme)) => Line::styled(format!("As {} sets it.", scheme.name), MUTED),
        (Some(_), None) => Line::styled("As your terminal sets it.", MUTED),
    };
    vec![format!("{rgb}  rgb({r} {g} {b})").into(), second]
}

fn style(pane: &Colors, scene: &Scene) -> Vec<Line<'static>> {
    let mut layers = Line::default();
    for (layer, name) in [
        (Layer::Foreground, "text "),
        (Layer::Background, "  background "),
    ] {
        layers.push_span(Span::styled(
            name,
            if layer == pane.selection.layer {
                SELECTED
            } else {
                MUTED
            },
        ));
        layers.push_span(
            pane.selection
                .style
                .color(layer)
                .map_or("none".into(), |color| patch(pane, color)),
        );
    }
    let on: Vec<_> = Attribute::ALL
        .iter()
        .filter(|&&attribute| pane.selection.style.has(attribute))
        .map(|attribute| attribute.name())
        .collect();
    let offer = |attribute: Attribute| {
        [
            Span::styled(scene.key(Action::Toggle(attribute)), ACCENT),
            Span::styled(format!(" {attribute}  "), MUTED),
        ]
    };
    let attributes = match on[..] {
        [] => [Attribute::Bold, Attribute::Italic, Attribute::Underline]
            .into_iter()
            .flat_map(offer)
            .collect(),
        _ => on.join(", ").into(),
    };
    vec![layers, attributes]
}

pub fn legibility(pane: &Colors, scene: &Scene) -> Vec<Line<'static>> {
    let own = pane
        .simulation
        .vision
        .simulate(pane.simulation.palette().rgb(pane.selection.color()));
    let line = |(name, other): (&str, Rgb)| {
        let contrast = own.contrast(pane.simulation.vision.simulate(other));
        let (words, style) = match contrast.verdict() {
            Verdict::Fail => ("too faint", ERROR),
            Verdict::AaLarge => ("hard to read", WARNING),
            _ => ("easy to read", GOOD),
        };
        Line::from(vec![
            label(name),
            Span::styled(words, style),
            Span::styled(format!(" {contrast}"), MUTED),
        ])
    };
    let offer = pane.selection.passing(&pane.simulation).map(|color| {
        let key = Span::styled(scene.key(Action::AcceptPassing), ACCENT);
        Line::from(vec![
            key,
            Span::styled(" changes it to a readable ", MUTED),
            patch(pane, color),
        ])
    });
    let schemes = &pane.simulation.schemes;
    let readable = schemes
        .iter()
        .filter(|scheme| is_readable(pane, &scheme.palette))
        .count();
    let tally = Line::styled(
        format!("Readable in {readable} of {} schemes.", schemes.len()),
        PLAIN,
    );
    pane.selection
        .counterparts(&pane.simulation)
        .into_iter()
        .map(line)
        .chain(offer)
        .chain([tally])
        .collect()
}

fn is_readable(pane: &Colors, palette: &Palette) -> bool {
    let text = pane
        .selection
        .style
        .foreground
        .map_or(palette.foreground(), |color| palette.rgb(color));
    let behind = pane
        .selection
        .style
        .background
        .map_or(palette.background(), |color| palette.rgb(color));
    let [text, behind] = [text, behind].map(|rgb| pane.simulation.vision.simulate(rgb));
    text.contrast(behind).verdict() >= Verdict::Aa
}

/// What a terminal with fewer colours would show instead.
fn fallbacks(pane: &Colors) -> Vec<Line<'static>> {
    let color = pane.selection.color();
    let line = |count: u16, color: Color, name: String| {
        let label = Span::styled(display::padded(&format!("with {count} colours"), 17), MUTED);
        Line::from(vec![label, patch(pane, color), format!(" {name}").into()])
    };
    let nearest = Color::Indexed(color.rgb().nearest_256());
    let basic = color.rgb().nearest_16();
    let mut lines = Vec::new();
    if color.index().is_none() {
        lines.push(line(256, nearest, nearest.rgb().to_string()));
    }
    if !color.is_themed() {
        lines.push(line(
            16,
            Color::Basic(basic),
            basic.name().replace('_', " "),
        ));
    }
    lines
}
