//! What there is to say about the selection, in words.

use ratatui::text::{Line, Span};

use super::Colors;
use crate::app::colors::space::Space;
use crate::app::config::keys::Action;
use crate::app::terminal::palette::Palette;
use crate::app::tui::widgets::Scene;
use crate::app::view::display;
use crate::app::view::scheme::Side;
use crate::app::view::scheme::legibility::{Legibility, Rating, faint_in};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, SELECTED, WARNING};
use crate::color::{Attribute, Color, Contrast, Layer, Rgb, Style};

pub fn what_it_is(pane: &Colors, scene: &Scene) -> Vec<Line<'static>> {
    [numbers(pane), style(pane, scene), fallbacks(pane)].concat()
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
    let is_known = pane.simulation.palette().entry(color).is_some();
    let second = if !color.is_themed() {
        Line::styled(
            format!("hsl({hue:.0} {saturation:.0}% {lightness:.0}%)"),
            MUTED,
        )
    } else if !is_known {
        Line::styled("A guess: each theme sets its own.", WARNING)
    } else if let Some(scheme) = pane.simulation.scheme() {
        Line::styled(format!("As {} sets it.", scheme.name), MUTED)
    } else {
        Line::styled("As your terminal sets it.", MUTED)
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
    let mut attributes = Line::from(on.join(", "));
    if on.is_empty() {
        for attribute in [Attribute::Bold, Attribute::Italic, Attribute::Underline] {
            attributes.push_span(Span::styled(scene.key(Action::Toggle(attribute)), ACCENT));
            attributes.push_span(Span::styled(format!(" {attribute}  "), MUTED));
        }
    }
    vec![layers, attributes]
}

/// How well it can be read on each side and in the scheme in view, and what would do better.
pub fn legibility(pane: &Colors, width: u16, scene: &Scene) -> Vec<Line<'static>> {
    let style = pane.selection.style;
    let schemes = pane.schemes();
    let mut lines = Vec::new();
    for &side in Side::ALL {
        let mut of_side = schemes.clone();
        of_side.retain(|scheme| scheme.side() == side);
        if !of_side.is_empty() {
            lines.push(on_side(
                &faint_in(style, &of_side),
                side,
                of_side.len(),
                width,
            ));
        }
    }
    let palette = pane.simulation.palette();
    lines.push(in_view(pane));
    if let Some(color) = pane.selection.readable(&schemes, palette) {
        lines.push(Line::from(vec![
            Span::styled(scene.key(Action::AcceptPassing), ACCENT),
            Span::styled(" goes to a readable colour ", MUTED),
            patch(pane, color),
        ]));
    }
    if let Some(role) = pane.look_alike() {
        lines.push(Line::styled(
            format!("Too close to the role {role}."),
            WARNING,
        ));
    }
    lines
}

/// The contrast in the scheme in view. If the terminal has not reported its colours, it is given
/// on black and on white.
fn in_view(pane: &Colors) -> Line<'static> {
    let style = pane.selection.style;
    let palette = pane.simulation.palette();
    if palette.background.is_none() {
        let [black, white] = [Rgb::BLACK, Rgb::WHITE].map(|rgb| {
            let palette = Palette {
                background: Some(rgb),
                ..*palette
            };
            contrast_in(&palette, style)
        });
        return Line::styled(format!("{black} on black, {white} on white"), MUTED);
    }
    let contrast = contrast_in(palette, style);
    let place = match pane.simulation.scheme() {
        Some(_) => "this scheme",
        None => "your theme",
    };
    rated(
        Legibility::of(contrast.ratio()),
        &format!("{place}, {contrast}"),
    )
}

fn contrast_in(palette: &Palette, style: Style) -> Contrast {
    let (text, behind) = palette.colors_of(style);
    text.contrast(behind)
}

/// The worst rating among the `all` schemes of a side. The schemes are named if there is room.
fn on_side(faint: &[Rating], side: Side, all: usize, width: u16) -> Line<'static> {
    let Some(worst) = faint.first().map(Rating::legibility) else {
        return rated(Legibility::Readable, &format!("all {all} {side} schemes"));
    };
    let as_bad = faint.iter().filter(|rating| rating.legibility() == worst);
    let names: Vec<_> = as_bad.map(|rating| rating.scheme.as_str()).collect();
    let (share, long) = if names.len() == all {
        (format!("all {all} {side}"), format!("all {side} schemes"))
    } else {
        (format!("{} of {all} {side}", names.len()), names.join(", "))
    };
    let line = rated(worst, &long);
    if line.width() <= width.into() {
        line
    } else {
        rated(worst, &share)
    }
}

fn rated(legibility: Legibility, place: &str) -> Line<'static> {
    let style = match legibility {
        Legibility::Unreadable => ERROR,
        Legibility::Hard => WARNING,
        Legibility::Readable => GOOD,
    };
    Line::from(vec![
        Span::styled(legibility.name(), style),
        format!(" in {}", display::safe(place)).into(),
    ])
}

/// What a terminal with fewer colours would show instead.
fn fallbacks(pane: &Colors) -> Vec<Line<'static>> {
    let color = pane.selection.color();
    let nearest = Color::Indexed(color.rgb().nearest_256());
    let basic = color.rgb().nearest_16();
    let mut lines = Vec::new();
    if color.index().is_none() {
        lines.push(fallback(pane, 256, nearest, &nearest.rgb().to_string()));
    }
    if !color.is_themed() {
        let name = basic.name().replace('_', " ");
        lines.push(fallback(pane, 16, Color::Basic(basic), &name));
    }
    lines
}

fn fallback(pane: &Colors, count: u16, color: Color, name: &str) -> Line<'static> {
    let label = Span::styled(display::padded(&format!("{count} colours"), 12), MUTED);
    Line::from(vec![label, patch(pane, color), format!(" {name}").into()])
}
