//! How one row of the Today pane's list looks.

use std::ops::Range;

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::Today;
use crate::app::os::clock::Clock;
use crate::app::today::listing::{Fold, FoldKind, Item, Row, Standing, Tally, status_style};
use crate::app::today::seen::Seen;
use crate::app::today::work::{Change, Commit, Status, short_id};
use crate::app::tui::widgets::Emphasis;
use crate::app::view::display::{self, count};
use crate::app::view::theme::{ACCENT, BOLD, ERROR, FAINT, GOOD, MUTED, WARNING};

/// From this width on, a row says in a word that its change is not committed. Below it, by a star.
const ROOM_FOR_WORDS: usize = 72;

/// Such as `230 only touched`.
pub fn fold_name(fold: &Fold) -> String {
    let files = fold.items.len();
    match fold.kind {
        FoldKind::Generated => count(files, "generated file"),
        FoldKind::Noted => format!("{} with notes", count(files, "other file")),
        FoldKind::Touched => format!("{files} only touched"),
    }
}

fn is_uncommitted(item: &Item) -> bool {
    item.change().is_some_and(|change| change.is_uncommitted)
}

/// Such as `+12`, in a column of its own. Zero is left blank.
fn line_count(sign: char, lines: u64, style: Style) -> Span<'static> {
    let text = if lines == 0 {
        String::new()
    } else {
        format!("{sign}{lines}")
    };
    Span::styled(format!(" {text:>4}"), style)
}

/// What all rows of one frame share.
pub struct Rows<'a> {
    pub pane: &'a Today,
    pub clock: Clock,
    pub width: usize,
}

impl Rows<'_> {
    pub fn line(&self, index: usize) -> Line<'static> {
        let list = &self.pane.list;
        let emphasis = Emphasis::if_equal(index, list.cursor.selected);
        match &list.listing.rows[index] {
            Row::Heading(tally) => self.heading(tally),
            Row::Commit(commit) => self.commit(commit),
            Row::File(item) => self.file(item, emphasis),
            Row::Fold(fold) => self.fold(fold, emphasis),
        }
    }

    /// What the star in these rows means, if they have one.
    pub fn legend(&self, mut rows: Range<usize>) -> &'static str {
        let listing = &self.pane.list.listing;
        let has_star = self.width < ROOM_FOR_WORDS
            && rows.any(|row| listing.item(row).is_some_and(is_uncommitted));
        if has_star { "* uncommitted" } else { "" }
    }

    /// A closed fold names its first files, as far as there is room.
    fn fold(&self, fold: &Fold, emphasis: Emphasis) -> Line<'static> {
        let sign = if fold.is_open { '−' } else { '+' };
        let mut name = format!("[{sign}] {}", fold_name(fold));
        if fold.kind == FoldKind::Generated {
            name += &format!(" · {}", fold.lines);
        }
        let style = match emphasis {
            Emphasis::Selected => emphasis.style(),
            Emphasis::Normal => MUTED,
        };
        let mut line = Line::from(vec![emphasis.marker(), Span::styled(name, style)]);
        let room = self.width.saturating_sub(line.width());
        if !fold.is_open && room > 8 {
            let items = fold.items.iter().take(room / 2);
            let names = Vec::from_iter(items.map(|item| display::file_name(&item.file.path)));
            let names = display::clip(&format!("  {}", names.join(", ")), room);
            line.push_span(Span::styled(names, FAINT));
        }
        line
    }

    /// The time of day or, in a branch, the date of what is older.
    fn time(&self, item: &Item) -> String {
        let time = self.clock.local(item.file.modified);
        let is_other_day =
            self.pane.list.scope.is_branch && time.date_naive() != self.clock.today();
        let format = if is_other_day {
            "%-d %b"
        } else if self.is_in_git() {
            "%H:%M"
        } else {
            "%H:%M:%S"
        };
        let text = match item.standing {
            Standing::Committed(..) => return String::new(),
            Standing::Noted => String::new(),
            _ => time.format(format).to_string(),
        };
        let width = if self.pane.list.scope.is_branch { 6 } else { 5 };
        format!("{text:>width$}")
    }

    /// What stands at the right end of a row: its problems, its notes, and whether it is committed.
    fn labels(&self, item: &Item) -> Vec<Span<'static>> {
        let mut labels = Vec::new();
        if let Some(&problems) = self.pane.problems_by_file.get(&item.file.path) {
            let text = format!("  {}", count(problems, "problem"));
            labels.push(Span::styled(text, ERROR));
        }
        if let Some(notes) = self.pane.notebook.notes.by_file.get(&item.file.path) {
            labels.push(Span::styled(
                format!("  {}", count(notes.len(), "note")),
                ACCENT,
            ));
        }
        if self.width >= ROOM_FOR_WORDS && is_uncommitted(item) {
            labels.push(Span::styled("  uncommitted", WARNING));
        }
        labels
    }

    fn is_in_git(&self) -> bool {
        self.pane.list.listing.work.is_in_git()
    }

    fn heading(&self, tally: &Tally) -> Line<'static> {
        let mut sum = match tally.files {
            0 => String::new(),
            files if self.is_in_git() => format!("  {} · {}", count(files, "file"), tally.lines),
            files => format!(
                "  {} · {}",
                count(files, "file"),
                display::size(tally.bytes)
            ),
        };
        let mut repositories = self.pane.list.listing.work.repositories.iter();
        if let Some(repository) = repositories.find(|summary| summary.name() == tally.name) {
            sum += &format!(" · on {}", display::safe(repository.branch_name()));
        }
        let name =
            display::clip_start(&tally.name, self.width.saturating_sub(display::width(&sum)));
        vec![Span::styled(name, BOLD), Span::styled(sum, MUTED)].into()
    }

    fn commit(&self, commit: &Commit) -> Line<'static> {
        let is_branch = self.pane.list.scope.is_branch;
        let format = if is_branch { "%e %b " } else { "%H:%M " };
        let time = self.clock.local(commit.time).format(format).to_string();
        let mut line = Line::from(vec![
            Span::styled(time, MUTED),
            Span::styled(format!("{} ", short_id(&commit.id)), WARNING),
        ]);
        let room = self.width.saturating_sub(line.width());
        line.push_span(Span::styled(display::clip(&commit.subject, room), BOLD));
        let room = self.width.saturating_sub(line.width());
        if room > 6 {
            let author = display::clip(&format!("  {}", commit.author), room);
            line.push_span(Span::styled(author, MUTED));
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
        let mut spans = vec![Span::styled(status, status_style(change.status))];
        match change.lines {
            Some(lines) => {
                spans.extend([
                    line_count('+', lines.added, GOOD),
                    line_count('-', lines.removed, ERROR),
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
        let is_dim = !item.is_work();
        let quiet = if is_dim { FAINT } else { MUTED };
        let mut line = Line::from(emphasis.marker());
        let is_fresh = list.is_fresh(file, self.clock);
        let time_style = if is_fresh { GOOD } else { quiet };
        line.push_span(Span::styled(self.time(item), time_style));
        let mark = if list.seen(item) == Some(Seen::Yes) {
            " ✓"
        } else if is_fresh {
            " ●"
        } else {
            "  "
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
            let has_star = self.width < ROOM_FOR_WORDS && is_uncommitted(item);
            line.push_span(Span::styled(if has_star { " *" } else { "  " }, WARNING));
        } else if self.width >= 44 && item.is_work() {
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
        let labels = self.labels(item);
        let width = self
            .width
            .saturating_sub(labels.iter().map(Span::width).sum());
        let room = width.saturating_sub(line.width() + suffix_width);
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
            let room = width.saturating_sub(line.width());
            line.push_span(Span::styled(
                display::clip(&format!("  from {}", from.display()), room),
                MUTED,
            ));
        }
        if let Some(remark) = item.change().and_then(|change| change.remark) {
            let room = width.saturating_sub(line.width());
            line.push_span(Span::styled(
                display::clip(&format!("  {}", remark.words()), room),
                WARNING,
            ));
        }
        if !suffix.is_empty() {
            line.push_span("  ");
            line.extend(suffix);
        }
        if !labels.is_empty() {
            line.push_span(" ".repeat(width.saturating_sub(line.width())));
            line.extend(labels);
        }
        line
    }
}
