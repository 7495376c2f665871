//! The text view: a coloured text or a prompt as it looks, beside the list of its sequences.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use crate::app::colors::log::export::Format;
use crate::app::colors::log::{Finding, Kind, Pen};
use crate::app::colors::transcript::Transcript;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::palette::Palette;
use crate::app::tui::pane::Clip;
use crate::app::tui::widgets::{
    Cursor, Emphasis, Panel, Placeholder, Scene, ScrolledLine, SelectTable, row,
};
use crate::app::view::display::{self, count};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, WARNING};

/// What the view shows until the user gives it a text.
pub const SAMPLE: &str = concat!(
    "\x1b[1;32m   Compiling\x1b[0m demo v0.1.0\n",
    "\x1b[1;31merror\x1b[0m\x1b[1m: no value `widht`\x1b[0m\n",
    " \x1b[1;94m-->\x1b[0m \x1b]8;;https://example.com/main.rs\x1b\\src/main.rs\x1b]8;;\x1b\\:4:13\n",
    "fetching  40%\r\x1b[Kfetched \x1b[38;5;208m12 crates\x1b[39m\n\n",
    "\x1b[3mPaste your own log or prompt here.\n",
);
const MOST_NOTES: usize = 3;

/// A text, and where the user is in it.
pub struct TextView {
    transcript: Arc<Transcript>,
    findings: Vec<Finding>,
    /// In the list of sequences, and among the lines.
    marks: Cursor,
    lines: Cursor,
    /// How far the user has scrolled sideways since selecting a sequence.
    scrolled: Option<usize>,
}

impl TextView {
    pub fn new(transcript: Transcript, palette: &Palette) -> Self {
        let findings = transcript.findings(palette);
        let mut lines = Cursor::default();
        lines.selected = transcript.marks.first().map_or(0, |mark| {
            mark.row.min(transcript.rows.len().saturating_sub(1))
        });
        let transcript = Arc::new(transcript);
        Self {
            transcript,
            findings,
            marks: Cursor::default(),
            lines,
            scrolled: None,
        }
    }

    pub fn judge(&mut self, palette: &Palette) {
        self.findings = self.transcript.findings(palette);
    }

    pub fn is_prompt(&self) -> bool {
        self.transcript.prompt.is_some()
    }

    pub fn has_findings(&self) -> bool {
        !self.findings.is_empty()
    }

    /// The style after the selected sequence.
    pub fn pen(&self) -> Pen {
        self.transcript
            .marks
            .get(self.marks.selected)
            .map(|mark| mark.pen)
            .unwrap_or_default()
    }

    /// The panels of the text, the list and the notes.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let notes = self.notes(area.width).len() as u16;
        let notes = if notes == 0 {
            0
        } else {
            (notes + 2).min(area.height / 2)
        };
        let [upper, notes] = Layout::vertical([Fill(1), Length(notes)]).areas(area);
        let layout = match area.width {
            ..70 => Layout::vertical([Fill(1), Length(upper.height / 2)]),
            width => Layout::horizontal([Fill(1), Length((width * 9 / 20).min(60))]),
        };
        let [text, list] = layout.areas(upper);
        [text, list, notes]
    }

    fn select_mark(&mut self, mark: usize, area: Rect) {
        let [text, list, _] = self.layout(area).map(Panel::inner);
        self.scrolled = None;
        self.marks
            .select(mark, list.height, self.transcript.marks.len());
        if let Some(mark) = self.transcript.marks.get(self.marks.selected) {
            self.lines
                .select(mark.row, text.height, self.transcript.rows.len());
        }
    }

    /// Selects a line, and the sequence that holds at a column of it.
    fn select_place(&mut self, line: usize, column: usize, area: Rect) {
        let [text, list, _] = self.layout(area).map(Panel::inner);
        self.lines
            .select(line, text.height, self.transcript.rows.len());
        let (line, marks) = (self.lines.selected, &self.transcript.marks);
        let after = marks.partition_point(|mark| (mark.row, mark.column) <= (line, column));
        let is_in_line = |index: usize| marks.get(index).is_some_and(|mark| mark.row == line);
        let before = after.saturating_sub(1);
        let mark = if !is_in_line(before) && is_in_line(after) {
            after
        } else {
            before
        };
        self.marks.select(mark, list.height, marks.len());
    }

    pub fn travel(&mut self, motion: Motion, area: Rect) {
        match motion {
            Motion::Up => self.select_mark(self.marks.selected.saturating_sub(1), area),
            Motion::Down => self.select_mark(self.marks.selected + 1, area),
            Motion::Left | Motion::Right => {
                let text = Panel::inner(self.layout(area)[0]);
                let step = usize::from(text.width / 4).max(1);
                let from = self.sideways(text);
                let to = if motion == Motion::Left {
                    from.saturating_sub(step)
                } else {
                    from + step
                };
                self.scrolled = Some(to.min(self.excess(text)));
            }
            Motion::Last => {
                self.select_mark(usize::MAX, area);
                self.lines.select(
                    usize::MAX,
                    Panel::inner(self.layout(area)[0]).height,
                    self.transcript.rows.len(),
                );
            }
            _ => self.move_lines(motion.rows(Panel::inner(self.layout(area)[0]).height), area),
        }
    }

    pub fn move_lines(&mut self, lines: isize, area: Rect) {
        self.select_place(self.lines.selected.saturating_add_signed(lines), 0, area);
    }

    pub fn next_finding(&mut self, direction: Direction, area: Rect) {
        let places = || self.findings.iter().map(|finding| finding.place);
        let next = match direction {
            Direction::Forward => places()
                .filter(|&place| place > self.marks.selected)
                .min()
                .or(places().min()),
            Direction::Backward => places()
                .filter(|&place| place < self.marks.selected)
                .max()
                .or(places().max()),
        };
        self.select_mark(next.unwrap_or(self.marks.selected), area);
    }

    pub fn mouse(&mut self, Mouse { gesture, at }: Mouse, area: Rect) {
        let [text, list, _] = self.layout(area).map(Panel::inner);
        let line = self.lines.row_at(at, text, self.transcript.rows.len());
        match (
            gesture,
            line,
            self.marks.row_at(at, list, self.transcript.marks.len()),
        ) {
            (Gesture::Scroll(rows), _, Some(_)) => {
                self.select_mark(self.marks.selected.saturating_add_signed(rows), area);
            }
            (Gesture::Scroll(rows), ..) => self.move_lines(rows, area),
            (_, Some(line), _) => {
                let column = usize::from((at.x - text.x).saturating_sub(2)) + self.sideways(text);
                self.select_place(line, column, area);
            }
            (_, _, Some(mark)) => self.select_mark(mark, area),
            _ => {}
        }
    }

    pub fn clips(&self, palette: Palette) -> Vec<Clip> {
        let export = |(label, format): (&str, Format)| {
            let transcript = Arc::clone(&self.transcript);
            let preview = count(transcript.rows.len(), "line");
            Clip::lazy(label, preview, move || {
                transcript
                    .export(format, palette)
                    .unwrap_or_else(|error| error.to_string())
                    .into()
            })
        };
        let fixed = self
            .transcript
            .prompt
            .iter()
            .map(|(.., fixed)| Clip::new("the repaired prompt", fixed));
        let formats = [
            ("plain text", Format::Text),
            ("HTML", Format::Html),
            ("SVG", Format::Svg),
        ];
        let formats = formats
            .into_iter()
            .filter(|(_, format)| *format != Format::Svg || self.transcript.fits_svg);
        fixed.chain(formats.map(export)).collect()
    }

    /// The findings, from the selected one on, and for a prompt its repair.
    fn notes(&self, width: u16) -> Vec<(String, Style)> {
        let room = usize::from(width).saturating_sub(4);
        let selected = self
            .findings
            .iter()
            .position(|finding| finding.place == self.marks.selected);
        let first = selected.filter(|&index| index >= MOST_NOTES).unwrap_or(0);
        let shown = self
            .findings
            .iter()
            .cycle()
            .skip(first)
            .take(self.findings.len().min(MOST_NOTES));
        let mut notes: Vec<_> = shown
            .map(|finding| {
                (
                    display::clip(&format!("! {}", finding.message), room),
                    WARNING,
                )
            })
            .collect();
        match &self.transcript.prompt {
            Some((_, problems, _)) if problems.is_empty() => {
                notes.push(("The shell counts this prompt rightly.".to_owned(), GOOD));
            }
            Some((.., fixed)) => notes.push((
                display::clip(&format!("Repaired: {}", display::spelt_out(fixed)), room),
                GOOD,
            )),
            None => {}
        }
        notes
    }

    /// The columns that are scrolled away: by the user, or to show the selected sequence's place.
    fn sideways(&self, text: Rect) -> usize {
        if let Some(columns) = self.scrolled {
            return columns.min(self.excess(text));
        }
        let mark = self.transcript.marks.get(self.marks.selected);
        let column = mark
            .filter(|mark| mark.row == self.lines.selected)
            .map_or(0, |mark| mark.column);
        let room = usize::from(text.width.saturating_sub(2));
        // The last column may hold the sign that the line goes on.
        let least = (column + 2).saturating_sub(room);
        if least == 0 {
            0
        } else {
            (least + room / 4).min(self.excess(text)).max(least)
        }
    }

    /// By how many columns the widest line in view is too wide.
    fn excess(&self, text: Rect) -> usize {
        let window = self.lines.window(text.height, self.transcript.rows.len());
        let widest = window
            .map(|index| self.line(index).width())
            .max()
            .unwrap_or(0);
        widest.saturating_sub(usize::from(text.width.saturating_sub(2)))
    }

    fn line(&self, index: usize) -> Line<'_> {
        self.transcript.rows[index].spans().collect()
    }

    /// The view as a widget. `caption` says what is being simulated.
    pub fn widget(&self, caption: String) -> impl StatefulWidget<State = Scene> {
        Panels {
            view: self,
            caption,
        }
    }

    fn render_text(&self, area: Rect, buffer: &mut Buffer) {
        let [gutter, body] = Layout::horizontal([Length(2), Fill(1)]).areas(area);
        let skipped = self.sideways(area);
        let window = self.lines.window(area.height, self.transcript.rows.len());
        for (y, index) in window.enumerate() {
            Emphasis::if_equal(index, self.lines.selected)
                .marker()
                .render(row(gutter, y), buffer);
            ScrolledLine {
                line: self.line(index),
                skipped,
            }
            .render(row(body, y), buffer);
            if let Some(mark) = self.transcript.marks.get(self.marks.selected)
                && mark.row == index
                && let Some(x) = mark.column.checked_sub(skipped)
                && x < usize::from(body.width)
            {
                let at = Position::new(body.x + x as u16, row(body, y).y);
                buffer[at].modifier.toggle(Modifier::REVERSED);
            }
        }
    }

    fn render_sequences(&self, area: Rect, buffer: &mut Buffer) {
        let marks = &self.transcript.marks;
        let content = Panel::inner(area);
        let window = self.marks.window(content.height, marks.len());
        let panel = Panel::new(count(marks.len(), "sequence"));
        panel
            .scrolled(window.clone(), marks.len())
            .render(area, buffer);
        if marks.is_empty() {
            Placeholder::new("This text has no escape sequences.", MUTED)
                .advice("Many programs need --color=always in a pipe.")
                .render(content, buffer);
        }
        let written = |index: usize| display::spelt_out(self.transcript.describe(&marks[index]).0);
        let widest = window
            .map(|index| display::width(&written(index)))
            .max()
            .unwrap_or(0);
        let column = widest.min(usize::from(content.width) / 3);
        let row = |index: usize, emphasis: Emphasis| {
            let (_, meaning) = self.transcript.describe(&marks[index]);
            let meaning = display::clip(
                &meaning,
                usize::from(content.width).saturating_sub(column + 5),
            );
            let has_finding = self.findings.iter().any(|finding| finding.place == index);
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
                Line::styled(if has_finding { "!" } else { "" }, WARNING),
                Line::styled(meaning, style),
            ]
        };
        let widths = [Length(column as u16), Length(1), Fill(1)];
        SelectTable {
            cursor: self.marks,
            length: marks.len(),
            widths,
            spacing: 1,
            row,
        }
        .render(content, buffer);
    }
}

/// The panels of a [`TextView`].
struct Panels<'a> {
    view: &'a TextView,
    caption: String,
}

impl StatefulWidget for Panels<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let view = self.view;
        let [text, list, notes] = view.layout(area);
        let title = match &view.transcript.prompt {
            Some((shell, ..)) => format!("Prompt in {shell}"),
            None => "Coloured text".to_owned(),
        };
        let mut panel = Panel::new(title).note(self.caption, WARNING);
        if view.excess(Panel::inner(text)) > 0 {
            panel = panel.note(scene.too_wide(), ACCENT);
        }
        panel.render(text, buffer);
        view.render_text(Panel::inner(text), buffer);
        view.render_sequences(list, buffer);

        let title = match view.findings.len() {
            0 => "No problems".to_owned(),
            problems => count(problems, "problem"),
        };
        Panel::new(title).render(notes, buffer);
        let lines = view
            .notes(area.width)
            .into_iter()
            .map(|(text, style)| Line::styled(text, style));
        Text::from_iter(lines).render(Panel::inner(notes), buffer);
    }
}
