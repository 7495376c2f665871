//! How the Today pane looks.

use std::ops::Range;

use chrono::Timelike;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, StatefulWidget, Widget};

use super::preview::PreviewPanel;
use super::rows::Rows;
use super::{Mode, Today};
use crate::app::config::keys::Action;
use crate::app::today::listing::{Grouping, Tally};
use crate::app::today::preview::comparison::Aspect;
use crate::app::today::seen::Seen;
use crate::app::today::work::{Authors, Whitespace};
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Hint, Panel, Placeholder, Scene, row};
use crate::app::view::display::{self, count};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::theme::{ACCENT, ERROR, FAINT, MUTED, PLAIN, SELECTED, WARNING};

/// The parts of the pane.
pub struct Areas {
    list: Rect,
    hours: Rect,
    filter: Rect,
    pub rows: Rect,
    pub preview: Rect,
}

impl Areas {
    /// The preview stands beside the list in a wide window, below it in a high one, or not at all.
    pub fn new(pane: &Today, area: Rect) -> Self {
        // A diff needs more room than the start of a file does.
        let is_in_git = pane.list.listing.work.is_in_git();
        let list_width = if is_in_git {
            (area.width / 5 * 2).clamp(58, 70)
        } else {
            (area.width / 2).min(80)
        };
        let preview_height = if is_in_git {
            area.height / 2
        } else {
            area.height * 2 / 5
        };
        let layout = match pane.mode {
            Mode::FullPreview => Layout::vertical([Length(0), Fill(1)]),
            _ if pane.list.listing.rows.is_empty() => Layout::vertical([Fill(1), Length(0)]),
            _ if area.width >= 110 => Layout::horizontal([Length(list_width), Fill(1)]),
            _ if area.height < 16 => Layout::vertical([Fill(1), Length(0)]),
            _ => Layout::vertical([Fill(1), Length(preview_height)]),
        };
        let [list, preview] = layout.areas(area);
        let content = Panel::inner(list);
        let hours_height = if content.height < 8 { 0 } else { 2 };
        let has_filter = pane.mode == Mode::Filtering || !pane.list.filter().text().is_empty();
        let [hours, filter, rows] =
            Layout::vertical([Length(hours_height), Length(has_filter.into()), Fill(1)])
                .areas(content);
        Self {
            list,
            hours,
            filter,
            rows,
            preview,
        }
    }
}

impl StatefulWidget for &Today {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let areas = Areas::new(self, area);
        let listing = &self.list.listing;
        let window = self
            .list
            .cursor
            .window(areas.rows.height, listing.rows.len());
        Panel::new(title(self))
            .emphasis(Emphasis::if_equal(self.mode, Mode::Filtering))
            .note(news(self, &window, scene), SELECTED)
            .notes(health(self))
            .scrolled(window.clone(), listing.rows.len())
            .render(areas.list, buffer);

        let selected = self
            .list
            .selected()
            .map(|item| scene.clock.local(item.file.modified).hour());
        Hours {
            files: &listing.by_hour,
            selected,
        }
        .render(areas.hours, buffer);

        let filter = self.list.filter();
        if self.mode == Mode::Filtering {
            let field = filter.prompted("/ ", "fuzzy text, or a glob such as *.rs");
            field.render(areas.filter, buffer, scene);
        } else {
            let text = format!("/ {}", display::clip(filter.text(), 200));
            Line::styled(text, ACCENT).render(areas.filter, buffer);
        }

        let rows = Rows {
            pane: self,
            clock: scene.clock,
            width: areas.rows.width.into(),
        };
        Widget::render(
            List::new(window.map(|index| rows.line(index))),
            areas.rows,
            buffer,
        );
        if listing.rows.is_empty() {
            placeholder(self, scene).render(areas.rows, buffer);
        }
        let emphasis = Emphasis::if_equal(self.mode, Mode::FullPreview);
        PreviewView {
            shown: &self.preview,
            emphasis,
        }
        .render(areas.preview, buffer, scene);
    }
}

fn title(pane: &Today) -> String {
    let date = pane
        .list
        .date()
        .map(|date| date.format("%a %-d %b").to_string())
        .unwrap_or_default();
    let Tally {
        files,
        bytes,
        lines,
        ..
    } = pane.list.listing.total;
    let work = &pane.list.listing.work;
    let commits = work.commits().count();
    let mut parts = Vec::new();
    parts.push(match pane.list.scope.days_ago {
        0 => "Today".to_owned(),
        1 => format!("Yesterday, {date}"),
        days => format!("{date}, {days} days ago"),
    });
    parts.push(match pane.list.listing.unfiltered {
        all if all == files => count(files, "file"),
        all => format!("{files} of {}", count(all, "file")),
    });
    if files > 0 {
        parts.push(if work.is_in_git() {
            lines.to_string()
        } else {
            display::size(bytes)
        });
    }
    if commits > 0 {
        parts.push(count(commits, "commit"));
    }
    if pane.list.scope.authors == Authors::Me {
        parts.push("only mine".to_owned());
    }
    if pane.list.scope.whitespace == Whitespace::Ignored {
        parts.push("ignoring white space".to_owned());
    }
    if pane.list.grouping() != Grouping::None {
        parts.push(pane.list.grouping().title().to_owned());
    }
    if pane.list.scope.all {
        parts.push("hidden and ignored too".to_owned());
    }
    parts.join(" · ")
}

/// What the list's lower border says of new work that is out of view.
fn news(pane: &Today, window: &Range<usize>, scene: &Scene) -> String {
    let Some((files, direction)) = pane.list.news.outside(window) else {
        return String::new();
    };
    let changes = count(files, "new change");
    match direction {
        Direction::Backward => {
            let top = scene.key(Action::Move(Motion::First));
            format!("↑ {changes} above: press {top}")
        }
        Direction::Forward => format!("↓ {changes} below"),
    }
}

/// The notes for the list's lower border, the most urgent first.
fn health(pane: &Today) -> Vec<(String, Style)> {
    let listing = &pane.list.listing;
    let mut notes = Vec::new();
    if !listing.complete {
        notes.push(("scanning…".to_owned(), WARNING));
    }
    for problem in pane.list.problems() {
        notes.push((problem.message, WARNING));
    }
    let name = pane.list.root.file_name().unwrap_or_default().display();
    match &listing.work.repositories[..] {
        [only] if only.failure.is_none() => {
            notes.push((format!("{name}/ on {}", only.branch_name()), MUTED));
        }
        _ => notes.push((format!("{name}/"), MUTED)),
    }
    let files = listing.items().count();
    if files > 1 {
        let selected = pane.list.cursor.selected;
        let place = listing
            .items()
            .take_while(|(row, _)| *row <= selected)
            .count();
        notes.push((format!("{place} of {files}"), MUTED));
    }
    if listing.total.touched > 0 {
        notes.push((format!("{} only touched", listing.total.touched), MUTED));
    }
    notes
}

/// The day by hour, above a scale.
struct Hours<'a> {
    files: &'a [usize; 24],
    selected: Option<u32>,
}

impl Widget for Hours<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        const BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
        let [_, area] = Layout::horizontal([Length(2), Fill(1)]).areas(area);
        let width = usize::from(area.width / 24).clamp(1, 4);
        let most = self.files.iter().copied().max().unwrap_or(0);
        let mut bars = Line::default();
        for (hour, &files) in (0..).zip(self.files) {
            if files == 0 {
                bars.push_span(Span::styled(format!("{:width$}", "·"), FAINT));
                continue;
            }
            let bar = BARS[(files * BARS.len()).div_ceil(most) - 1].repeat((width - 1).max(1));
            let style = if self.selected == Some(hour) {
                ACCENT
            } else {
                MUTED
            };
            bars.push_span(Span::styled(format!("{bar:width$}"), style));
        }
        bars.render(area, buffer);
        let quarter = 6 * width;
        let scale = ["0h", "6h", "12h", "18h"].map(|label| format!("{label:quarter$}"));
        Line::from(Span::styled(scale.concat(), FAINT)).render(row(area, 1), buffer);
    }
}

fn placeholder(pane: &Today, scene: &Scene) -> Placeholder {
    let [earlier, all, cancel] =
        [Action::EarlierDay, Action::ShowAll, Action::Cancel].map(|action| scene.key(action));
    let elsewhere = format!(
        "Press {earlier} for the day before. Press {all} to include hidden and ignored files."
    );
    let (what, style, advice) = match pane.list.scope.days_ago {
        _ if pane.list.health().root_missing => (
            "The folder is gone.",
            ERROR,
            "The list picks up when it returns.".into(),
        ),
        _ if !pane.list.listing.complete => ("Looking…", MUTED, String::new()),
        _ if pane.list.grouping() == Grouping::Commit && pane.list.filter().text().is_empty() => (
            "There are no commits on this day.",
            PLAIN,
            format!("Press {} for the files.", scene.key(Action::NextView)),
        ),
        _ if !pane.list.filter().text().is_empty() => (
            "No file matches the filter.",
            PLAIN,
            format!("Press {cancel} to clear it."),
        ),
        _ if pane.list.scope.authors == Authors::Me => (
            "None of the day's work is yours.",
            PLAIN,
            format!("Press {} for everyone's.", scene.key(Action::Mine)),
        ),
        0 => (
            "Nothing has changed here today. A file appears as soon as it is saved.",
            PLAIN,
            elsewhere,
        ),
        _ => ("No file was last changed on this day.", PLAIN, elsewhere),
    };
    Placeholder::new(what, style).advice(advice)
}

/// The panel with the selected file, or its diff.
struct PreviewView<'a> {
    shown: &'a PreviewPanel,
    emphasis: Emphasis,
}

impl StatefulWidget for PreviewView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let shown = self.shown;
        let Some(subject) = &shown.subject else {
            Panel::new("Preview").render(area, buffer);
            return;
        };
        let content = Panel::inner(area);
        let suffix = subject
            .diff_title()
            .map(|title| format!(" · {title}"))
            .unwrap_or_default();
        let room = usize::from(content.width).saturating_sub(suffix.len() + 1);
        let title = display::clip_start(&subject.item.file.path.to_string_lossy(), room) + &suffix;
        let panel = Panel::new(title)
            .emphasis(self.emphasis)
            .notes(shown.pager.notes(content, scene))
            .note(shown.extent, WARNING);
        panel.render(area, buffer);
        if let Some(sentence) = &shown.sentence {
            Placeholder::new(sentence, MUTED).render(content, buffer);
            return;
        }
        TextWindow(&shown.pager).render(content, buffer, scene);
    }
}

pub fn hints(pane: &Today) -> Vec<Hint> {
    let has_selection = pane.list.selected().is_some();
    let of_the_pager = pane.preview.pager.hints();
    let mut hints = match pane.mode {
        Mode::Filtering => {
            let done = Hint::Key("Enter", "done");
            return vec![done, Hint::Key("Ctrl-U", "clear"), Hint::Key("↑↓", "move")];
        }
        _ if !of_the_pager.is_empty() => return of_the_pager,
        Mode::FullPreview => vec![Hint::Action(Action::Search, "search")],
        Mode::List if has_selection => vec![Hint::Action(Action::Open, "open")],
        Mode::List => Vec::new(),
    };
    if let Some(seen) = pane.list.selected().and_then(|item| pane.list.seen(item)) {
        hints.push(Hint::Action(
            Action::MarkSeen,
            if seen == Seen::Yes { "unseen" } else { "seen" },
        ));
        hints.push(Hint::Action(Action::NextUnseen, "next"));
    }
    hints.extend(pane.next_aspect().map(|aspect| match aspect {
        Aspect::File => Hint::Action(Action::Diff, "file"),
        Aspect::Change => Hint::Action(Action::Diff, "diff"),
        Aspect::Uncommitted => Hint::Action(Action::Diff, "uncommitted"),
        Aspect::SinceMark => Hint::Action(Action::Diff, "since mark"),
    }));
    let shows_commits_next = pane.list.upcoming_grouping() == Grouping::Commit;
    if shows_commits_next && pane.mode == Mode::List {
        hints.push(Hint::Action(Action::NextView, "commits"));
    }
    if has_selection {
        hints.push(Hint::Action(Action::OpenEditor, "editor"));
        hints.push(Hint::Action(Action::Copy, "copy"));
    }
    let for_diffs = [
        Hint::Action(Action::Wrap, "wrap"),
        Hint::Pair(Action::MoreContext, Action::LessContext, "context"),
        Hint::Action(Action::IgnoreWhitespace, "white space"),
    ];
    if pane.mode == Mode::FullPreview {
        let hunks = [Direction::Backward, Direction::Forward].map(Action::Section);
        hints.insert(1, Hint::Pair(hunks[0], hunks[1], "hunks"));
        hints.extend(for_diffs);
        return hints;
    }
    hints.push(Hint::Action(Action::Find, "filter"));
    if !shows_commits_next {
        hints.push(Hint::Action(Action::NextView, "group"));
    }
    hints.push(Hint::Pair(Action::EarlierDay, Action::LaterDay, "day"));
    if pane.list.listing.work.is_in_git() {
        let is_mine = pane.list.scope.authors == Authors::Me;
        hints.push(Hint::Action(
            Action::Mine,
            if is_mine { "everyone" } else { "mine" },
        ));
    }
    if pane.list.listing.work.is_in_git() {
        hints.push(Hint::Action(Action::LastWorkingDay, "last working day"));
        hints.extend(for_diffs);
    }
    hints.push(Hint::Action(Action::ShowAll, "all"));
    if has_selection {
        hints.push(Hint::Pair(Action::PreviewDown, Action::PreviewUp, "scroll"));
    }
    hints
}
