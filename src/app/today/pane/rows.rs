//! How one row of the Today pane's list looks.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Today;
use crate::app::os::clock::Clock;
use crate::app::today::listing::{Item, Row, Standing, Tally, status_style};
use crate::app::today::seen::Seen;
use crate::app::today::work::{Change, Commit, Status};
use crate::app::tui::widgets::Emphasis;
use crate::app::view::display::{self, count};
use crate::app::view::theme::{ACCENT, BOLD, ERROR, FAINT, GOOD, MUTED, WARNING};

/// What all rows of one frame share.
pub struct Rows<'a> {
    pub pane: &'a Today,
    pub clock: Clock,
    pub width: usize,
}

impl Rows<'_> {
    pub fn line(&self, index: usize) -> Line<'static> {
        let list = &self.pane.list;
        match &list.listing.rows[index] {
            Row::Heading(tally) => self.heading(tally),
            Row::Commit(commit) => self.commit(commit),
            Row::File(item) => self.file(item, Emphasis::if_equal(index, list.cursor.selected)),
        }
    }

    fn is_in_git(&self) -> bool {
        self.pane.list.listing.work.is_in_git()
    }

    fn heading(&self, tally: &Tally) -> Line<'static> {
        let mut sum = match tally.files {
            0 => format!("  {} touched", count(tally.touched, "file")),
            files if self.is_in_git() => format!("  {} · {}", count(files, "file"), tally.lines),
            files => format!(
                "  {} · {}",
                count(files, "file"),
                display::size(tally.bytes)
            ),
        };
        let mut repositories = self.pane.list.listing.work.repositories.iter();
        if let Some(own) = repositories.find(|summary| summary.name() == tally.name) {
            sum += &format!(" · on {}", display::safe(own.branch_name()));
        }
        let name =
            display::clip_start(&tally.name, self.width.saturating_sub(display::width(&sum)));
        vec![Span::styled(name, BOLD), Span::styled(sum, MUTED)].into()
    }

    fn commit(&self, commit: &Commit) -> Line<'static> {
        let time = self.clock.local(commit.time).format("%H:%M ").to_string();
        let mut line = Line::from(vec![
            Span::styled(time, MUTED),
            Span::styled(format!("{} ", commit.short_id()), WARNING),
        ]);
        let room = |line: &Line| self.width.saturating_sub(line.width());
        line.push_span(Span::styled(
            display::clip(&commit.subject, room(&line)),
            BOLD,
        ));
        if room(&line) > 6 {
            line.push_span(Span::styled(
                display::clip(&format!("  {}", commit.author), room(&line)),
                MUTED,
            ));
        }
        line
    }

    /// The status and the counts. A narrow list has the first letter of the status.
    fn change(&self, change: &Change) -> Vec<Span<'static>> {
        let name = change.status.name();
        let status = if self.width >= 52 {
            format!("{name:8}")
        } else {
            name[..1].to_uppercase()
        };
        let number = |sign: char, lines: u64, style: Style| {
            let text = if lines == 0 {
                String::new()
            } else {
                format!("{sign}{lines}")
            };
            Span::styled(format!(" {text:>4}"), style)
        };
        let mut spans = vec![Span::styled(status, status_style(change.status))];
        match change.lines {
            Some(lines) => {
                spans.extend([
                    number('+', lines.added, GOOD),
                    number('-', lines.removed, ERROR),
                ]);
            }
            None if change.is_hidden() => {
                spans.push(Span::styled(format!("{:>10}", "unknown"), MUTED));
            }
            None => spans.push(Span::styled(
                format!("{:>10}", if self.is_in_git() { "binary" } else { "" }),
                MUTED,
            )),
        }
        spans
    }

    fn file(&self, item: &Item, emphasis: Emphasis) -> Line<'static> {
        let (list, file) = (&self.pane.list, &item.file);
        let is_dim = item.standing == Standing::Touched;
        let quiet = if is_dim { FAINT } else { MUTED };
        let mut line = Line::from(emphasis.marker());
        let is_fresh = list.is_fresh(file, self.clock);
        if !matches!(item.standing, Standing::Committed(..)) {
            let time = self.clock.local(file.modified).format(if self.is_in_git() {
                "%H:%M"
            } else {
                "%H:%M:%S"
            });
            line.push_span(Span::styled(
                time.to_string(),
                if is_fresh { GOOD } else { quiet },
            ));
        }
        let mark = match list.seen(item) {
            Some(Seen::Yes) => " ✓",
            _ if is_fresh => " ●",
            _ => "  ",
        };
        line.push_span(Span::styled(mark, GOOD));

        let mut suffix = item
            .change()
            .map(|change| self.change(change))
            .unwrap_or_default();
        if self.is_in_git() {
            let blank = " ".repeat(if self.width >= 52 { 18 } else { 11 });
            line.push_span(" ");
            line.extend(if suffix.is_empty() {
                vec![blank.into()]
            } else {
                std::mem::take(&mut suffix)
            });
            line.push_span("  ");
        } else if self.width >= 44 {
            let age = display::age(
                self.clock
                    .now
                    .duration_since(file.modified)
                    .unwrap_or_default(),
            );
            let size = if item.is_deleted() {
                String::new()
            } else {
                display::size(file.size)
            };
            line.push_span(Span::styled(format!("{age:>4} {size:>5}  "), MUTED));
        }

        let suffix_width: usize = suffix.iter().map(|span| span.width() + 1).sum();
        let room = self.width.saturating_sub(line.width() + suffix_width);
        let path = display::clip_start(&file.path.to_string_lossy(), room);
        let (folder, name) =
            path.split_at(path.rfind(std::path::MAIN_SEPARATOR).map_or(0, |at| at + 1));
        let is_selected = emphasis == Emphasis::Selected;
        let is_quiet = (is_dim || list.seen(item) == Some(Seen::Yes)) && !is_selected;
        line.push_span(Span::styled(
            folder.to_owned(),
            if is_selected { ACCENT } else { quiet },
        ));
        line.push_span(Span::styled(
            name.to_owned(),
            if is_quiet { quiet } else { emphasis.style() },
        ));
        if let Some(from) = item
            .change()
            .filter(|change| change.status == Status::Renamed)
            .and_then(|change| change.from.as_ref())
        {
            let room = self.width.saturating_sub(line.width());
            line.push_span(Span::styled(
                display::clip(&format!("  from {}", from.display()), room),
                MUTED,
            ));
        }
        if let Some(remark) = item.change().and_then(|change| change.remark) {
            let room = self.width.saturating_sub(line.width());
            line.push_span(Span::styled(
                display::clip(&format!("  {}", remark.words()), room),
                WARNING,
            ));
        }
        if !suffix.is_empty() {
            line.push_span("  ");
            line.extend(suffix);
        }
        line
    }
}
