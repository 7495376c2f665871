//! The panels of the text view: the text, its sequences and its problems.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::TextView;
use crate::app::config::keys::Action;
use crate::app::text::feed::Following;
use crate::app::text::log::Kind;
use crate::app::tui::widgets::{Emphasis, Panel, Placeholder, Scene, SelectTable, Wrapped};
use crate::app::view::display::{self, count};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, WARNING};

/// The panels of a [`TextView`]. `caption` says what is being simulated.
pub struct Panels<'a> {
    pub view: &'a TextView,
    pub caption: String,
}

/// The areas of the text, the list, the notes and the field for a search.
pub fn layout(view: &TextView, area: Rect) -> [Rect; 4] {
    let notes = match notes(view, area).len() as u16 {
        0 => 0,
        rows => (rows + 2).min(area.height / 2),
    };
    let field = u16::from(view.search.is_some());
    let [upper, notes, field] =
        Layout::vertical([Fill(1), Length(notes), Length(field)]).areas(area);
    let layout = match area.width {
        _ if !view.shows_list() => Layout::horizontal([Fill(1), Length(0)]),
        ..70 => Layout::vertical([Fill(1), Length(upper.height / 2)]),
        width => Layout::horizontal([Fill(1), Length((width * 9 / 20).min(60))]),
    };
    let [text, list] = layout.areas(upper);
    [text, list, notes, field]
}

/// The rows of the problems, each with its number, and for a prompt its notes and its repair.
pub fn notes(view: &TextView, area: Rect) -> Vec<(Option<usize>, Line<'static>)> {
    let width = Panel::inner(area).width;
    let verdict = view.playback.transcript.prompt.as_ref();
    let most = area.height / if verdict.is_some() { 5 } else { 7 };
    let problems = view.problems.lines(width, usize::from(most).max(2));
    let mut lines: Vec<_> = problems
        .into_iter()
        .map(|(index, line)| (Some(index), line))
        .collect();
    let Some(verdict) = verdict else {
        return lines;
    };
    let mut add = |text: &str, style| {
        let rows = Wrapped::new(text, style, width).into_lines();
        lines.extend(rows.into_iter().map(|line| (None, line)));
    };
    if !verdict.problems.is_empty() {
        add(
            &format!("Repaired: {}", display::spelt_out(&verdict.fixed)),
            GOOD,
        );
    } else if verdict.notes.is_empty() {
        add("The shell counts this prompt rightly.", GOOD);
    }
    for note in &verdict.notes {
        add(&format!("Not sure: {}", display::safe(note)), MUTED);
    }
    lines
}

impl StatefulWidget for Panels<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let view = self.view;
        let [text, list, below, field] = layout(view, area);
        self.render_text(text, buffer, scene);
        if view.shows_list() {
            self.render_sequences(list, buffer);
        }
        let title = match view.problems.count() {
            0 => "No problems".to_owned(),
            problems => count(problems, "problem"),
        };
        Panel::new(title).render(below, buffer);
        let lines = notes(view, area).into_iter().map(|(_, line)| line);
        Text::from_iter(lines).render(Panel::inner(below), buffer);
        if let Some(search) = &view.search {
            search
                .prompted(" / ", "text to find")
                .render(field, buffer, scene);
        }
    }
}

impl Panels<'_> {
    fn render_text(&self, area: Rect, buffer: &mut Buffer, scene: &Scene) {
        let TextView {
            playback, arrival, ..
        } = self.view;
        let content = Panel::inner(area);
        let lines = self.view.lines(content);
        let name = arrival.name.as_deref().unwrap_or("Text");
        let mut panel = Panel::new(format!("{name} · read as {}", playback.reading()))
            .scrolled(lines.in_view(), lines.rows.len())
            .note(&self.caption, WARNING);
        if playback.is_full() {
            panel = panel.note("Stopped: the rest would take too much memory", ERROR);
        } else if let Some(trouble) = &arrival.trouble {
            panel = panel.note(display::safe(trouble), ERROR);
        } else if arrival.is_running() {
            panel = panel.note(
                format!("running, {} ends it", scene.key(Action::Interrupt)),
                ACCENT,
            );
        } else if arrival.is_open || playback.is_behind() {
            panel = panel.note("reading…", MUTED);
        }
        if arrival.following == Following::On {
            panel = panel.note("following", ACCENT);
        }
        if lines.excess() > 0 {
            panel = panel.note(scene.too_wide_unless_wrapped(), ACCENT);
        }
        if lines.in_view().len() < lines.rows.len() {
            panel = panel.note(
                format!("line {} of {}", lines.window.selected + 1, lines.rows.len()),
                MUTED,
            );
        }
        panel.render(area, buffer);
        match &arrival.trouble {
            _ if !lines.rows.is_empty() => lines.render(content, buffer),
            Some(trouble) => {
                Placeholder::new(display::safe(trouble), ERROR).render(content, buffer);
            }
            None if arrival.is_open || playback.is_behind() => {
                Placeholder::new("Waiting for the first line…", MUTED).render(content, buffer);
            }
            None if arrival.is_file => {
                Placeholder::new("The file is empty.", MUTED).render(content, buffer);
            }
            None => Placeholder::new("There is no text.", MUTED)
                .advice("Paste a log or a prompt.")
                .render(content, buffer),
        }
    }

    fn render_sequences(&self, area: Rect, buffer: &mut Buffer) {
        let TextView {
            playback,
            problems,
            marks: cursor,
            ..
        } = self.view;
        let transcript = &playback.transcript;
        let marks = &transcript.marks;
        let content = Panel::inner(area);
        let window = cursor.window(content.height, marks.len());
        let panel = Panel::new(count(marks.len(), "sequence"));
        panel
            .scrolled(window.clone(), marks.len())
            .render(area, buffer);
        if marks.is_empty() {
            Placeholder::new("This text has no escape sequences.", MUTED)
                .advice("Many programs leave them out in a pipe. aequo-tui --run -- COMMAND gives them a terminal.")
                .render(content, buffer);
        }
        let written = |index: usize| display::spelt_out(transcript.describe(&marks[index]).0);
        let widest = window.map(|index| display::width(&written(index))).max();
        let column = widest.unwrap_or(0).min(usize::from(content.width) / 3);
        let row = |index: usize, emphasis: Emphasis| {
            let (_, meaning) = transcript.describe(&marks[index]);
            let room = usize::from(content.width).saturating_sub(column + 5);
            let style = if marks[index].kind == Kind::Broken {
                ERROR
            } else {
                emphasis.style()
            };
            [
                Line::styled(
                    display::clip(&written(index), column),
                    MUTED.patch(emphasis.style()),
                ),
                Line::styled(if problems.is_at(index) { "!" } else { "" }, WARNING),
                Line::styled(display::clip(&meaning, room), style),
            ]
        };
        let table = SelectTable {
            cursor: *cursor,
            length: marks.len(),
            widths: [Length(column as u16), Length(1), Fill(1)],
            spacing: 1,
            row,
        };
        table.render(content, buffer);
    }
}
