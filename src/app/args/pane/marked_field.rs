//! A line in the colours of its words' roles, with carets and notes below it. Both parsers show one.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use crate::app::args::spec::marked_line::MarkedLine;
use crate::app::problem::{Level, Problem};
use crate::app::tui::widgets::{Emphasis, Field, Scene, Wrapped, row};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, KEYWORD, MUTED, NAME, PLAIN, WARNING};
use crate::args::Role;

/// A field, and what a parser has made of its text.
pub struct MarkedField<'a> {
    pub field: &'a Field,
    pub line: &'a MarkedLine,
    pub emphasis: Emphasis,
}

impl StatefulWidget for MarkedField<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Self {
            field,
            line,
            emphasis,
        } = self;
        let styled = field.styled(emphasis, |byte| style_at(line, byte));
        styled.render(area, buffer, scene);

        let mut carets = Line::default();
        for grapheme in field.visible(area.width, emphasis) {
            carets.push_span(caret(line, grapheme.byte, grapheme.width));
        }
        carets.push_span(caret(line, field.text().len(), 1));
        carets.render(row(area, 1), buffer);

        let [_, notes] = Layout::vertical([Length(2), Fill(1)]).areas(area);
        Text::from(note_lines(line, notes)).render(notes, buffer);
    }
}

/// What a role is called, and its colour.
pub const fn look(role: Role) -> (&'static str, Style) {
    match role {
        Role::Flag => ("flag", KEYWORD),
        Role::Key => ("key", ACCENT),
        Role::KeyAndValue(_) => ("key+value", ACCENT),
        Role::Value => ("value", GOOD),
        Role::Separator => ("separator", WARNING),
        Role::Positional | Role::LateOption => ("positional", NAME),
        Role::Invalid => ("refused", ERROR),
    }
}

fn sign(note: &Problem) -> (&'static str, Style) {
    if note.level == Level::Error {
        ("^", ERROR)
    } else {
        ("~", WARNING)
    }
}

/// What stands below the grapheme at `byte`. An error's caret wins over a mere note's.
fn caret(marked: &MarkedLine, byte: usize, width: usize) -> Span<'static> {
    let begun = marked
        .notes
        .iter()
        .take_while(|note| note.place.span.start <= byte);
    let here = begun.filter(|note| note.place.span.contains(&byte));
    let (mark, style) = here
        .max_by_key(|note| note.level == Level::Error)
        .map_or((" ", PLAIN), sign);
    Span::styled(mark.repeat(width), style)
}

/// The errors and then the other notes, as far as they fit in `area`.
pub fn note_lines(marked: &MarkedLine, area: Rect) -> Vec<Line<'static>> {
    let (errors, others): (Vec<_>, Vec<_>) = marked
        .notes
        .iter()
        .partition(|note| note.level == Level::Error);
    let mut lines = Vec::new();
    for (shown, note) in errors.into_iter().chain(others).enumerate() {
        let left = marked.notes.len() - shown;
        let room = usize::from(area.height).saturating_sub(lines.len());
        if room == 0 || room == 1 && left > 1 && shown > 0 {
            lines.push(Span::styled(format!("  … and {left} more"), MUTED).into());
            break;
        }
        let (mut mark, mark_style) = sign(note);
        let style = if note.level == Level::Error {
            ERROR
        } else {
            PLAIN
        };
        for mut line in
            Wrapped::new(&note.sentence(), style, area.width.saturating_sub(2)).into_lines()
        {
            line.spans
                .insert(0, Span::styled(format!("{mark} "), mark_style));
            lines.push(line);
            mark = " ";
        }
    }
    lines
}

fn style_at(marked: &MarkedLine, byte: usize) -> Style {
    let Some((word, role)) = marked.argument_at(byte) else {
        return MUTED;
    };
    let style = match role {
        Role::KeyAndValue(start) if byte - word.span.start >= start => look(Role::Value).1,
        role => look(role).1,
    };
    let is_expanded = word
        .expansions
        .iter()
        .any(|expansion| expansion.span.contains(&byte));
    if is_expanded {
        style.add_modifier(Modifier::UNDERLINED)
    } else {
        style
    }
}
