//! The text view: a coloured text or a prompt as it looks, beside the list of its sequences.

use std::sync::Arc;

use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::{Line, Span};

use crate::app::ansi::export::Format;
use crate::app::ansi::{Finding, Kind, Pen, Transcript};
use crate::app::keys::{Direction, Motion};
use crate::app::render::display::{self, count, padded};
use crate::app::render::theme::{AMBER, GREEN, MUTED, RED};
use crate::app::scheme::Palette;
use crate::app::tui::input::{Gesture, Mouse};
use crate::app::tui::pane::Clip;
use crate::app::tui::widgets::{Canvas, Cursor, Emphasis, inside, row, split_bottom, split_left};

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
        lines.selected = transcript
            .marks
            .first()
            .map_or(0, |mark| mark.row.min(transcript.rows.len().saturating_sub(1)));
        let transcript = Arc::new(transcript);
        Self { transcript, findings, marks: Cursor::default(), lines, scrolled: None }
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
        self.transcript.marks.get(self.marks.selected).map(|mark| mark.pen).unwrap_or_default()
    }

    /// The panels of the text, the list and the notes.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let notes = self.notes(area.width).len() as u16;
        let (upper, notes) =
            split_bottom(area, if notes == 0 { 0 } else { (notes + 2).min(area.height / 2) });
        let (text, list) = match area.width {
            ..70 => split_bottom(upper, upper.height / 2),
            width => split_left(upper, width - (width * 9 / 20).min(60)),
        };
        [text, list, notes]
    }

    fn select_mark(&mut self, mark: usize, area: Rect) {
        let [text, list, _] = self.layout(area).map(inside);
        self.scrolled = None;
        self.marks.select(mark, list.height, self.transcript.marks.len());
        if let Some(mark) = self.transcript.marks.get(self.marks.selected) {
            self.lines.select(mark.row, text.height, self.transcript.rows.len());
        }
    }

    /// Selects a line, and the sequence that holds at a column of it.
    fn select_place(&mut self, line: usize, column: usize, area: Rect) {
        let [text, list, _] = self.layout(area).map(inside);
        self.lines.select(line, text.height, self.transcript.rows.len());
        let (line, marks) = (self.lines.selected, &self.transcript.marks);
        let after = marks.partition_point(|mark| (mark.row, mark.column) <= (line, column));
        let is_in_line = |index: usize| marks.get(index).is_some_and(|mark| mark.row == line);
        let before = after.saturating_sub(1);
        let mark = if !is_in_line(before) && is_in_line(after) { after } else { before };
        self.marks.select(mark, list.height, marks.len());
    }

    pub fn travel(&mut self, motion: Motion, area: Rect) {
        match motion {
            Motion::Up => self.select_mark(self.marks.selected.saturating_sub(1), area),
            Motion::Down => self.select_mark(self.marks.selected + 1, area),
            Motion::Left | Motion::Right => {
                let text = inside(self.layout(area)[0]);
                let step = usize::from(text.width / 4).max(1);
                let from = self.sideways(text);
                let to =
                    if motion == Motion::Left { from.saturating_sub(step) } else { from + step };
                self.scrolled = Some(to.min(self.excess(text)));
            }
            Motion::Last => {
                self.select_mark(usize::MAX, area);
                self.lines.select(
                    usize::MAX,
                    inside(self.layout(area)[0]).height,
                    self.transcript.rows.len(),
                );
            }
            _ => self.move_lines(motion.rows(inside(self.layout(area)[0]).height), area),
        }
    }

    pub fn move_lines(&mut self, lines: isize, area: Rect) {
        self.select_place(self.lines.selected.saturating_add_signed(lines), 0, area);
    }

    pub fn next_finding(&mut self, direction: Direction, area: Rect) {
        let places = || self.findings.iter().map(|finding| finding.place);
        let next = match direction {
            Direction::Forward => {
                places().filter(|&it| it > self.marks.selected).min().or(places().min())
            }
            Direction::Backward => {
                places().filter(|&it| it < self.marks.selected).max().or(places().max())
            }
        };
        self.select_mark(next.unwrap_or(self.marks.selected), area);
    }

    pub fn mouse(&mut self, Mouse { gesture, at }: Mouse, area: Rect) {
        let [text, list, _] = self.layout(area).map(inside);
        let line = self.lines.row_at(at, text, self.transcript.rows.len());
        match (gesture, line, self.marks.row_at(at, list, self.transcript.marks.len())) {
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
                transcript.export(format, palette).unwrap_or_else(|it| it.to_string()).into()
            })
        };
        let fixed = self
            .transcript
            .prompt
            .iter()
            .map(|(.., fixed)| Clip::new("the repaired prompt", fixed));
        let formats = [("plain text", Format::Text), ("HTML", Format::Html), ("SVG", Format::Svg)];
        let formats = formats
            .into_iter()
            .filter(|(_, format)| *format != Format::Svg || self.transcript.fits_svg);
        fixed.chain(formats.map(export)).collect()
    }

    /// The findings, from the selected one on, and for a prompt its repair.
    fn notes(&self, width: u16) -> Vec<(String, Style)> {
        let room = usize::from(width).saturating_sub(4);
        let selected = self.findings.iter().position(|it| it.place == self.marks.selected);
        let first = selected.filter(|&it| it >= MOST_NOTES).unwrap_or(0);
        let shown =
            self.findings.iter().cycle().skip(first).take(self.findings.len().min(MOST_NOTES));
        let mut notes: Vec<_> =
            shown.map(|it| (display::clip(&format!("! {}", it.message), room), AMBER)).collect();
        match &self.transcript.prompt {
            Some((_, problems, _)) if problems.is_empty() => {
                notes.push(("The shell counts this prompt rightly.".to_owned(), GREEN));
            }
            Some((.., fixed)) => notes.push((
                display::clip(&format!("Repaired: {}", display::spelt_out(fixed)), room),
                GREEN,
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
        let column = mark.filter(|it| it.row == self.lines.selected).map_or(0, |it| it.column);
        let room = usize::from(text.width.saturating_sub(2));
        // The last column may hold the sign that the line goes on.
        let least = (column + 2).saturating_sub(room);
        if least == 0 { 0 } else { (least + room / 4).min(self.excess(text)).max(least) }
    }

    /// By how many columns the widest line in view is too wide.
    fn excess(&self, text: Rect) -> usize {
        let window = self.lines.window(text.height, self.transcript.rows.len());
        let widest = window.map(|index| self.line(index).width()).max().unwrap_or(0);
        widest.saturating_sub(usize::from(text.width.saturating_sub(2)))
    }

    fn line(&self, index: usize) -> Line<'_> {
        self.transcript.rows[index].spans().collect()
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, caption: &str) {
        let [text, list, notes] = self.layout(area);
        let title = self
            .transcript
            .prompt
            .as_ref()
            .map_or("Coloured text".to_owned(), |(shell, ..)| format!("Prompt in {shell}"));
        let content = canvas.panel(text, &title);
        self.draw_text(canvas, content);
        let too_wide = (self.excess(content) > 0).then(|| canvas.too_wide());
        canvas.footnote(text, [(caption.to_owned(), AMBER)].into_iter().chain(too_wide));

        let marks = &self.transcript.marks;
        let content = canvas.panel(list, &count(marks.len(), "sequence"));
        if marks.is_empty() {
            canvas.message(
                content,
                "This text has no escape sequences.",
                MUTED,
                "Many programs need --color=always in a pipe.",
            );
        }
        let window = self.marks.window(content.height, marks.len());
        let widths = window
            .clone()
            .map(|it| display::width(&display::spelt_out(self.transcript.describe(&marks[it]).0)));
        let column = widths.max().unwrap_or(0).min(usize::from(content.width) / 3);
        canvas.lines(content, window.map(|index| self.mark_line(index, column, content.width)));

        if !notes.is_empty() {
            let content = canvas.panel(
                notes,
                &if self.has_findings() {
                    count(self.findings.len(), "problem")
                } else {
                    "No problems".to_owned()
                },
            );
            canvas.lines(
                content,
                self.notes(area.width).into_iter().map(|(text, style)| Line::styled(text, style)),
            );
        }
    }

    fn draw_text(&self, canvas: &mut Canvas, area: Rect) {
        let (gutter, body) = split_left(area, 2);
        let sideways = self.sideways(area);
        let window = self.lines.window(area.height, self.transcript.rows.len());
        for (y, index) in window.enumerate() {
            canvas.line(row(gutter, y), Emphasis::if_equal(index, self.lines.selected).marker());
            canvas.scrolled_line(row(body, y), &self.line(index), sideways);
            let mark = self.transcript.marks.get(self.marks.selected).filter(|it| it.row == index);
            let x = mark.and_then(|mark| mark.column.checked_sub(sideways));
            if let Some(x) = x.filter(|&x| x < usize::from(body.width)) {
                let at = Position::new(body.x + x as u16, row(body, y).y);
                canvas.buffer[at].modifier.toggle(Modifier::REVERSED);
            }
        }
    }

    fn mark_line(&self, index: usize, column: usize, width: u16) -> Line<'static> {
        let mark = &self.transcript.marks[index];
        let (written, meaning) = self.transcript.describe(mark);
        let emphasis = Emphasis::if_equal(index, self.marks.selected);
        let has_finding = self.findings.iter().any(|finding| finding.place == index);
        let style = if mark.kind == Kind::Broken { RED } else { emphasis.style() };
        Line::from(vec![
            emphasis.marker(),
            Span::styled(
                padded(&display::spelt_out(written), column),
                MUTED.patch(emphasis.style()),
            ),
            Span::styled(if has_finding { " ! " } else { "   " }, AMBER),
            Span::styled(
                display::clip(&meaning, usize::from(width).saturating_sub(column + 5)),
                style,
            ),
        ])
    }
}
