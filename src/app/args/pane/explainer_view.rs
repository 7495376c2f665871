//! How the pane looks while it explains a command line.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};

use super::draft::{Fields, Input};
use super::explainer::{Explainer, Offer};
use crate::app::explain::{Mistake, Problem, first_sentence, report};
use crate::app::keys::Action;
use crate::app::render::display::{self, count, padded};
use crate::app::render::theme::{ACCENT, AMBER, MUTED, PLAIN, RED, SELECTED};
use crate::app::tui::widgets::{Canvas, Emphasis, row, split_bottom, split_left, split_top};

/// The panels of the line, the list and the paragraph, with `notes` rows below the line.
pub fn layout(area: Rect, notes: usize) -> [Rect; 3] {
    let (line, rest) = split_top(area, (4 + notes.min(3) as u16).min(area.height / 2).max(3));
    let (list, paragraph) = match area.width {
        ..70 if rest.height < 12 => (rest, Rect::default()),
        ..70 => split_bottom(rest, rest.height * 2 / 5),
        width => split_left(rest, width * 29 / 50),
    };
    [line, list, paragraph]
}

/// The problems to show. The name that is being typed is not wrong yet.
fn problems(pane: &Explainer) -> impl Iterator<Item = &Problem> {
    let typed = pane.offer.as_ref().map(|offer| offer.completions.typed.clone());
    let is_being_typed = move |problem: &&Problem| {
        let is_unfinished_name =
            problem.kind == Mistake::UnknownCommand && pane.typing_at == Some(problem.span.end);
        is_unfinished_name || typed.clone().is_some_and(|it| it.contains(&problem.span.start))
    };
    pane.explanation.problems.iter().filter(move |problem| !is_being_typed(problem))
}

pub fn panels(pane: &Explainer, area: Rect) -> [Rect; 3] {
    layout(area, problems(pane).count() + pane.explanation.gaps.len().min(1))
}

pub fn draw(pane: &Explainer, fields: Fields, canvas: &mut Canvas, area: Rect) {
    let [line, list, paragraph] = panels(pane, area);
    draw_line(pane, fields, canvas, line);
    if pane.rows.is_empty() {
        let content =
            canvas.panel(list.union(if paragraph.is_empty() { list } else { paragraph }), "Parts");
        return match pane.refusal {
            Some(refusal) => canvas.message(
                content,
                &format!("Not explained: {refusal}."),
                RED,
                "Ctrl-U clears it.",
            ),
            None => canvas.message(
                content,
                "Type or paste a command line.",
                PLAIN,
                "Each part is explained from this machine's manuals. Nothing is run.",
            ),
        };
    }
    match &pane.offer {
        Some(offer) => draw_offer(offer, canvas, list),
        None => draw_list(pane, canvas, list),
    }
    if !paragraph.is_empty() {
        let content = canvas.panel(paragraph, "Meaning");
        canvas.sheet(content, &pane.paragraph);
        if !pane.paragraph.progress(content).is_empty() && fields.editing.is_none() {
            let keys = [Action::PreviewDown, Action::PreviewUp].map(|action| canvas.key(action));
            canvas.footnote(paragraph, [(format!("{} scroll", keys.join(" ")), MUTED)]);
        }
    }
}

fn draw_line(pane: &Explainer, fields: Fields, canvas: &mut Canvas, panel: Rect) {
    let emphasis = Emphasis::if_equal(fields.editing, Some(Input::Line));
    let area = canvas.panel_with(panel, "Command line · explained", emphasis);
    canvas.footnote(panel, [(fields.caption.to_owned(), MUTED)]);
    let selected = pane.part().map_or(0..0, |part| part.span.clone());
    // A long line is scrolled to the cursor, or else to the selected part.
    let mut field = fields.draft.line.clone();
    if fields.editing.is_none() {
        field.move_to(field.text().floor_char_boundary(selected.end));
    }
    let style_at = |byte: usize| {
        let part = pane.explanation.parts.get(pane.explanation.part_at(byte));
        part.filter(|part| part.span.contains(&byte)).map_or(PLAIN, |part| report::style(part.kind))
    };
    field.draw_styled(canvas, area, Emphasis::Selected, style_at);
    if fields.editing.is_none() {
        canvas.cursor = None;
    }
    let marks = field.visible(area.width, Emphasis::Selected).map(|grapheme| {
        let (mark, style) = if problems(pane).any(|problem| problem.span.contains(&grapheme.byte)) {
            ("^", RED)
        } else {
            (if selected.contains(&grapheme.byte) { "▔" } else { " " }, SELECTED)
        };
        Span::styled(mark.repeat(grapheme.width), style)
    });
    canvas.line(row(area, 1), marks.collect::<Line>());
    draw_notes(pane, canvas, split_top(area, 2).1);
}

fn draw_notes(pane: &Explainer, canvas: &mut Canvas, area: Rect) {
    let mut problems: Vec<_> = problems(pane).collect();
    // The one that is selected must be among those that fit.
    let is_selected =
        |problem: &Problem| pane.part().is_some_and(|it| it.span.contains(&problem.span.start));
    if let Some(place) =
        problems.iter().position(|it| is_selected(it)).filter(|&it| it >= area.height.into())
    {
        problems.swap(0, place);
    }
    let mut notes: Vec<_> =
        problems.iter().map(|it| (format!("^ {}", it.sentence()), RED)).collect();
    if let Some(gap) = pane.explanation.gaps.first() {
        let advice = format!(" {} runs it with --help.", canvas.key(Action::AskProgram));
        notes.push((gap.message.clone() + if gap.can_be_asked { &advice } else { "" }, AMBER));
    }
    let line = |(text, style): (String, Style)| match style {
        // The cause comes last.
        AMBER => Line::styled(display::clip_start(&text, area.width.into()), style),
        _ => Line::styled(display::clip(&text, area.width.into()), style),
    };
    canvas.lines(area, notes.into_iter().map(line));
}

/// A label and a remark in two columns.
fn columns(
    emphasis: Emphasis,
    label: Span<'static>,
    column: usize,
    remark: &str,
    width: u16,
) -> Line<'static> {
    let room = usize::from(width).saturating_sub(2);
    let label_room = if remark.is_empty() { room } else { column };
    let (label_style, remark_style) = match emphasis {
        Emphasis::Selected => (label.style.add_modifier(Modifier::BOLD), SELECTED),
        Emphasis::Normal => (label.style, PLAIN),
    };
    Line::from(vec![
        emphasis.marker(),
        Span::styled(padded(&label.content, label_room) + "  ", label_style),
        Span::styled(display::clip(remark, room.saturating_sub(column + 2)), remark_style),
    ])
}

fn draw_list(pane: &Explainer, canvas: &mut Canvas, panel: Rect) {
    let area = canvas.panel(panel, "Parts");
    let parts = &pane.explanation.parts;
    let label = |row: &Range<usize>| {
        " ".repeat(report::indent(&parts[row.start])) + &pane.explanation.label(&pane.line, row)
    };
    let window = pane.cursor.window(area.height, pane.rows.len());
    let remarked = pane.rows[window.clone()]
        .iter()
        .filter(|row| !report::remark(&parts[row.start]).is_empty());
    let widest = remarked.map(|row| display::width(&label(row))).max().unwrap_or(0);
    let column = widest.min(usize::from(area.width) * 2 / 5);
    let lines = window.clone().map(|index| {
        let row = &pane.rows[index];
        let part = &parts[row.start];
        let is_wrong = problems(pane).any(|problem| part.span.contains(&problem.span.start));
        let label = Span::styled(label(row), if is_wrong { RED } else { report::style(part.kind) });
        let remark = if pane.is_looking_up() { part.summary() } else { report::remark(part) };
        columns(Emphasis::if_equal(index, pane.cursor.selected), label, column, remark, area.width)
    });
    canvas.lines(area, lines);
    if window.len() < pane.rows.len() {
        canvas.footnote(
            panel,
            [(format!("{}/{}", pane.cursor.selected + 1, pane.rows.len()), MUTED)],
        );
    }
}

fn draw_offer(offer: &Offer, canvas: &mut Canvas, panel: Rect) {
    let candidates = &offer.completions.candidates;
    let area = canvas.panel(panel, &format!("Complete · {}", count(candidates.len(), "option")));
    let window = offer.cursor.window(area.height, candidates.len());
    let widths =
        candidates[window.clone()].iter().map(|it| display::width(it.replacement.trim_end()));
    let column = widths.max().unwrap_or(0).min(usize::from(area.width) / 2);
    let lines = window.map(|index| {
        let candidate = &candidates[index];
        let label = Span::styled(candidate.replacement.trim_end().to_owned(), ACCENT);
        let emphasis = Emphasis::if_equal(index, offer.cursor.selected);
        columns(emphasis, label, column, first_sentence(&candidate.help), area.width)
    });
    canvas.lines(area, lines);
}
