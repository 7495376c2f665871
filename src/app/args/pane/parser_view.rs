//! How the pane looks while it parses words against a spec.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;
use ratatui::widgets::{StatefulWidget, Widget};

use super::draft::{Fields, Input};
use super::marked_field::{MarkedField, look};
use super::parser::{Format, Parser};
use crate::app::args::spec::analysis::Analysis;
use crate::app::args::spec::report;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Panel, Scene, row};
use crate::app::view::display::{self, count, padded};
use crate::app::view::text::{Block, Gutter, TextLayout};
use crate::app::view::theme::{ACCENT, ERROR, FAINT, GOOD, MUTED, PLAIN, WARNING};
use crate::args::Parsed;

/// The lists are rebuilt at every key, and nobody scrolls further. A copy has everything.
const MOST_ROWS: usize = 2000;

/// The panels of the line, the spec, the words and the result.
pub fn layout(area: Rect) -> [Rect; 4] {
    let line_height = (area.height * 2 / 5).clamp(3, 10);
    let spec_height = if area.height < 18 { 3 } else { 4 };
    let [line, rest] = Layout::vertical([Length(line_height), Fill(1)]).areas(area);
    let [spec, rest] = Layout::vertical([Length(spec_height), Fill(1)]).areas(rest);
    let layout = if area.width < 60 {
        Layout::vertical([Length(rest.height / 2), Fill(1)])
    } else {
        Layout::horizontal([Length(rest.width * 9 / 20), Fill(1)])
    };
    let [words, result] = layout.areas(rest);
    [line, spec, words, result]
}

fn with_remainder(blocks: impl Iterator<Item = Block>, total: usize) -> TextLayout {
    let mut shown: Vec<_> = blocks.take(MOST_ROWS).collect();
    if total > MOST_ROWS {
        shown.push(Block::styled(
            &format!("… and {} more", total - MOST_ROWS),
            MUTED,
        ));
    }
    TextLayout::of(shown)
}

/// The numbered argv, with empty words and spaces made visible.
pub fn words(analysis: &Analysis) -> TextLayout {
    let words = &analysis.line.split.words;
    let digits = words.len().to_string().len();
    let blocks =
        words
            .iter()
            .zip(&analysis.parsed.roles)
            .zip(1..)
            .map(|((word, &role), number)| {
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

pub fn result(parsed: &Parsed, format: Format) -> TextLayout {
    match format {
        Format::Table => {
            let rows: Vec<_> = report::rows(parsed).take(MOST_ROWS).collect();
            let keys = rows
                .iter()
                .map(|[key, ..]| display::width(key))
                .max()
                .unwrap_or(0)
                .min(12);
            let blocks = rows.iter().map(|[key, value, kind]| {
                let key = Gutter::marker(padded(key, keys) + " ", ACCENT);
                let style = if kind == "text" { GOOD } else { WARNING };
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
        Format::Elixir => TextLayout::of([Block::styled(&report::elixir(parsed), PLAIN)]),
    }
}

/// The four panels of a line under a spec.
pub struct ParserView<'a> {
    pub pane: &'a Parser,
    pub fields: Fields<'a>,
}

impl StatefulWidget for ParserView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let pane = self.pane;
        let [line, spec, words, result] = layout(area);
        self.render_line(line, buffer, scene);
        self.render_spec(spec, buffer, scene);

        let Analysis { line, parsed, .. } = &pane.analysis;
        let content = Panel::inner(words);
        Panel::new(format!("argv · {}", count(line.split.words.len(), "word")))
            .note(pane.words.progress(content), MUTED)
            .render(words, buffer);
        TextWindow(&pane.words).render(content, buffer, scene);

        let (verdict, style) = if pane.analysis.flags.is_err() {
            ("without the broken spec".to_owned(), WARNING)
        } else if parsed.is_ok() {
            ("✓ ok".to_owned(), GOOD)
        } else {
            (format!("✗ {}", count(parsed.errors.len(), "error")), ERROR)
        };
        let content = Panel::inner(result);
        Panel::new(format!("Result · {}", pane.format.title()))
            .note(verdict, style)
            .note(pane.result.progress(content), MUTED)
            .render(result, buffer);
        TextWindow(&pane.result).render(content, buffer, scene);
        if pane.result.is_empty() {
            Span::styled("No keywords, no positionals.", MUTED).render(content, buffer);
        }
    }
}

impl ParserView<'_> {
    fn render_line(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let analysis = &self.pane.analysis;
        let field = &self.fields.draft.line;
        let emphasis = Emphasis::if_equal(self.fields.editing, Some(Input::Line));
        let frame = self
            .fields
            .line_panel("Command line · parsed against the spec", scene);
        frame.render(panel, buffer);
        let area = Panel::inner(panel);
        if field.text().is_empty() {
            Span::styled("type the words that follow a program's name", MUTED).render(area, buffer);
        }
        MarkedField {
            field,
            line: &analysis.line,
            emphasis,
        }
        .render(area, buffer, scene);
    }

    fn render_spec(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        const INVITATION: &str =
            "none yet; try --required n:int --needed 1..2, or --gnu vc: --long all";
        let field = &self.fields.draft.spec;
        let flags = &self.pane.analysis.flags;
        let emphasis = Emphasis::if_equal(self.fields.editing, Some(Input::Spec));
        let (dialect, about, syntax) = match flags {
            Ok(flags) if flags.is_gnu() => (
                "GNU",
                "as getopt(1) reads it",
                "-a  -c VALUE  --long=VALUE  -- ends the options",
            ),
            _ => (
                "ex_aequo",
                "an Elixir package's style, without dashes",
                ":flag  key: value  : or the first positional ends the options",
            ),
        };
        let area = Panel::inner(panel);
        let mut frame = Panel::new(format!("Spec · {dialect} dialect")).emphasis(emphasis);
        frame = frame.subtitle(about);
        match flags {
            // The cause comes last, and the row is short.
            Err(fault) if area.height > 1 => {
                let fault = display::clip_start(&fault.to_string(), area.width.into());
                Span::styled(fault, ERROR).render(row(area, 1), buffer);
            }
            Err(fault) => frame = frame.note(fault.to_string(), ERROR),
            Ok(_) => Span::styled(syntax, FAINT).render(row(area, 1), buffer),
        }
        frame.render(panel, buffer);
        if field.text().is_empty() {
            Span::styled(INVITATION, MUTED).render(area, buffer);
        }
        field
            .styled(emphasis, |_| PLAIN)
            .render(area, buffer, scene);
    }
}
