//! How the pane looks while it parses words against a spec.

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};

use super::draft::{Fields, Input};
use super::parser::{Format, Parser};
use crate::app::render::display::{self, count, padded};
use crate::app::render::sheet::{Block, Gutter, Sheet};
use crate::app::render::theme::{ACCENT, AMBER, FAINT, GREEN, MUTED, PLAIN, RED, TEAL, VIOLET};
use crate::app::spec::analysis::{Analysis, Note};
use crate::app::spec::report;
use crate::app::tui::widgets::{Canvas, Emphasis, row, split_left, split_top};
use crate::args::{Parsed, Role};

/// The lists are rebuilt at every key, and nobody scrolls further. A copy has everything.
const MOST_ROWS: usize = 2000;

/// The panels of the line, the spec, the words and the result.
pub fn layout(area: Rect) -> [Rect; 4] {
    let (line, rest) = split_top(area, (area.height * 2 / 5).clamp(3, 10));
    let (spec, rest) = split_top(rest, if area.height < 18 { 3 } else { 4 });
    let (words, result) = if area.width < 60 {
        split_top(rest, rest.height / 2)
    } else {
        split_left(rest, rest.width * 9 / 20)
    };
    [line, spec, words, result]
}

const fn look(role: Role) -> (&'static str, Style) {
    match role {
        Role::Flag => ("flag", VIOLET),
        Role::Key => ("key", ACCENT),
        Role::KeyAndValue(_) => ("key+value", ACCENT),
        Role::Value => ("value", GREEN),
        Role::Separator => ("separator", AMBER),
        Role::Positional | Role::LateOption => ("positional", TEAL),
        Role::Invalid => ("refused", RED),
    }
}

fn with_remainder(blocks: impl Iterator<Item = Block>, total: usize) -> Sheet {
    let more = (total > MOST_ROWS)
        .then(|| Block::styled(&format!("… and {} more", total - MOST_ROWS), MUTED));
    Sheet::of(blocks.take(MOST_ROWS).chain(more))
}

/// The numbered argv, with empty words and spaces made visible.
pub fn words(analysis: &Analysis) -> Sheet {
    let words = &analysis.split.words;
    let digits = words.len().to_string().len();
    let blocks =
        words.iter().zip(&analysis.parsed.roles).zip(1..).map(|((word, &role), number)| {
            let (name, style) = look(role);
            let block = match word.text.as_str() {
                "" => Block::styled("(empty)", MUTED),
                text => Block::verbatim(&display::safe(text).replace(' ', "␣")).tinted(style),
            };
            block
                .behind(Gutter::marker(format!("{number:>digits$} "), FAINT))
                .behind(Gutter::marker(padded(name, 11), MUTED))
        });
    with_remainder(blocks, words.len())
}

pub fn result(parsed: &Parsed, format: Format) -> Sheet {
    match format {
        Format::Table => {
            let rows: Vec<_> = report::rows(parsed).take(MOST_ROWS).collect();
            let keys = rows.iter().map(|[key, ..]| display::width(key)).max().unwrap_or(0).min(12);
            let blocks = rows.iter().map(|[key, value, kind]| {
                let key = Gutter::marker(padded(key, keys) + " ", ACCENT);
                let style = if kind == "text" { GREEN } else { AMBER };
                Block::verbatim(value)
                    .tinted(style)
                    .behind(key)
                    .behind(Gutter::marker(padded(kind, 6), MUTED))
            });
            with_remainder(blocks, parsed.kwds.len() + parsed.args.len())
        }
        Format::Json => {
            let json = format!("{:#}", report::json(parsed));
            with_remainder(json.lines().map(Block::verbatim), json.lines().count())
        }
        Format::Elixir => Sheet::of([Block::styled(&report::elixir(parsed), PLAIN)]),
    }
}

pub fn draw(pane: &Parser, fields: Fields, canvas: &mut Canvas, area: Rect) {
    let [line, spec, words, result] = layout(area);
    draw_line(pane, fields, canvas, line);
    draw_spec(pane, fields, canvas, spec);

    let Analysis { split, parsed, .. } = &pane.analysis;
    let content = canvas.panel(words, &format!("argv · {}", count(split.words.len(), "word")));
    canvas.sheet(content, &pane.words);
    canvas.footnote(words, [(pane.words.progress(content), MUTED)]);

    let content = canvas.panel(result, &format!("Result · {}", pane.format.title()));
    canvas.sheet(content, &pane.result);
    if pane.result.is_empty() {
        canvas.line(content, Span::styled("No keywords, no positionals.", MUTED));
    }
    let verdict = if pane.analysis.flags.is_err() {
        ("without the broken spec".to_owned(), AMBER)
    } else if parsed.is_ok() {
        ("✓ ok".to_owned(), GREEN)
    } else {
        (format!("✗ {}", count(parsed.errors.len(), "error")), RED)
    };
    canvas.footnote(result, [verdict, (pane.result.progress(content), MUTED)]);
}

fn draw_line(pane: &Parser, fields: Fields, canvas: &mut Canvas, panel: Rect) {
    let analysis = &pane.analysis;
    let field = &fields.draft.line;
    let emphasis = Emphasis::if_equal(fields.editing, Some(Input::Line));
    let area = canvas.panel_with(panel, "Command line · parsed against the spec", emphasis);
    canvas.footnote(panel, [(fields.caption.to_owned(), MUTED)]);
    if field.text().is_empty() {
        canvas.line(area, Span::styled("type the words that follow a program's name", MUTED));
    }
    field.draw_styled(canvas, area, emphasis, |byte| style_at(analysis, byte));

    // An error's caret wins over a mere note's.
    let caret = |byte: usize| {
        let here = analysis
            .notes
            .iter()
            .take_while(|note| note.span.start <= byte)
            .filter(|note| note.span.contains(&byte));
        here.max_by_key(|note| note.is_error)
            .map_or((" ", PLAIN), |note| if note.is_error { ("^", RED) } else { ("~", AMBER) })
    };
    let cells = field
        .visible(area.width, emphasis)
        .map(|grapheme| (grapheme.byte, grapheme.width))
        .chain([(field.text().len(), 1)]);
    let carets = cells
        .map(|(byte, width)| (caret(byte), width))
        .map(|((mark, style), width)| Span::styled(mark.repeat(width), style));
    canvas.line(row(area, 1), carets.collect::<Line>());

    let (_, mut rest) = split_top(area, 2);
    let (errors, others): (Vec<_>, Vec<_>) = analysis.notes.iter().partition(|note| note.is_error);
    for (shown, Note { is_error, text, .. }) in errors.into_iter().chain(others).enumerate() {
        let left = analysis.notes.len() - shown;
        if rest.height == 0 || rest.height == 1 && left > 1 && shown > 0 {
            return canvas.line(rest, Span::styled(format!("  … and {left} more"), MUTED));
        }
        let (mark, style) = if *is_error { ("^", RED) } else { ("~", AMBER) };
        canvas.line(rest, Span::styled(mark, style));
        let below =
            canvas.paragraph(split_left(rest, 2).1, text, if *is_error { RED } else { PLAIN });
        rest = Rect { y: below.y, height: below.height, ..rest };
    }
}

fn style_at(analysis: &Analysis, byte: usize) -> Style {
    let Some(index) = analysis.word_at(byte) else { return MUTED };
    let word = &analysis.split.words[index];
    let style = match analysis.parsed.roles[index] {
        Role::KeyAndValue(start) if byte - word.span.start >= start => look(Role::Value).1,
        role => look(role).1,
    };
    let is_expanded = word.expansions.iter().any(|expansion| expansion.span.contains(&byte));
    if is_expanded { style.add_modifier(Modifier::UNDERLINED) } else { style }
}

fn draw_spec(pane: &Parser, fields: Fields, canvas: &mut Canvas, panel: Rect) {
    let field = &fields.draft.spec;
    let emphasis = Emphasis::if_equal(fields.editing, Some(Input::Spec));
    let (dialect, syntax) = match &pane.analysis.flags {
        Ok(flags) if flags.is_gnu() => ("GNU", "-a  -c VALUE  --long=VALUE  -- ends the options"),
        _ => ("ex_aequo", ":flag  key: value  : or the first positional ends the options"),
    };
    let area = canvas.panel_with(panel, &format!("Spec · {dialect} dialect"), emphasis);
    if field.text().is_empty() {
        canvas.line(
            area,
            Span::styled(
                "none yet; try --required n:int --needed 1..2, or --gnu vc: --long all",
                MUTED,
            ),
        );
    }
    field.draw_styled(canvas, area, emphasis, |_| PLAIN);
    match &pane.analysis.flags {
        // The cause comes last, and the row is short.
        Err(fault) if area.height > 1 => {
            canvas.line(
                row(area, 1),
                Span::styled(display::clip_start(fault, area.width.into()), RED),
            );
        }
        Err(fault) => canvas.footnote(panel, [(fault.clone(), RED)]),
        Ok(_) => canvas.line(row(area, 1), Span::styled(syntax, FAINT)),
    }
}
