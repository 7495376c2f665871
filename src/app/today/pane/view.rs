//! How the Today pane looks.

use chrono::Timelike;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::rows::Rows;
use super::{Mode, Today};
use crate::app::keys::Action;
use crate::app::render::display::{self, count};
use crate::app::render::theme::{ACCENT, AMBER, FAINT, MUTED, PLAIN, RED};
use crate::app::today::comparison::Aspect;
use crate::app::today::listing::{Grouping, Tally};
use crate::app::today::seen::Seen;
use crate::app::today::work::{Authors, Summary};
use crate::app::tui::widgets::{
    Canvas, Emphasis, Hint, inside, row, split_bottom, split_left, split_top,
};

/// The parts of the pane.
pub struct Layout {
    list: Rect,
    sparkline: Rect,
    filter: Rect,
    pub rows: Rect,
    pub preview: Rect,
}

impl Layout {
    /// The preview stands beside the list in a wide window, below it in a high one, or not at all.
    pub fn new(pane: &Today, area: Rect) -> Self {
        // A diff needs more room than the start of a file does.
        let is_in_git = pane.list.listing.work.is_in_git();
        let list_width =
            if is_in_git { (area.width / 5 * 2).clamp(58, 70) } else { (area.width / 2).min(80) };
        let preview_height = if is_in_git { area.height / 2 } else { area.height * 2 / 5 };
        let (list, preview) = match pane.mode {
            Mode::FullPreview => split_top(area, 0),
            _ if pane.list.listing.rows.is_empty() => split_bottom(area, 0),
            _ if area.width >= 110 => split_left(area, list_width),
            _ => split_bottom(area, if area.height < 16 { 0 } else { preview_height }),
        };
        let content = inside(list);
        let (sparkline, rest) = split_top(content, if content.height < 8 { 0 } else { 2 });
        let has_filter = pane.mode == Mode::Filtering || !pane.list.filter().text().is_empty();
        let (filter, rows) = split_top(rest, has_filter.into());
        Self { list, sparkline, filter, rows, preview }
    }
}

pub fn draw(pane: &Today, canvas: &mut Canvas, area: Rect) {
    let layout = Layout::new(pane, area);
    canvas.panel_with(layout.list, &title(pane), Emphasis::if_equal(pane.mode, Mode::Filtering));
    canvas.footnote(layout.list, health(pane));
    draw_sparkline(pane, canvas, layout.sparkline);
    if pane.mode == Mode::Filtering {
        pane.list.filter().draw(canvas, layout.filter, "/ ", "fuzzy text, or a glob such as *.rs");
    } else {
        canvas.line(
            layout.filter,
            Span::styled(format!("/ {}", display::clip(pane.list.filter().text(), 200)), ACCENT),
        );
    }

    let listing = &pane.list.listing;
    let rows = Rows { pane, clock: canvas.clock, width: layout.rows.width.into() };
    let window = pane.list.cursor.window(layout.rows.height, listing.rows.len());
    canvas.lines(layout.rows, window.map(|index| rows.line(index)));
    if listing.rows.is_empty() {
        draw_emptiness(pane, canvas, layout.rows);
    }
    draw_preview(pane, canvas, layout.preview);
}

fn title(pane: &Today) -> String {
    let date =
        pane.list.date().map(|date| date.format("%a %-d %b").to_string()).unwrap_or_default();
    let Tally { files, bytes, lines, .. } = pane.list.listing.total;
    let work = &pane.list.listing.work;
    let commits = work.commits().count();
    let parts = [
        Some(match pane.list.scope.days_ago {
            0 => "Today".to_owned(),
            1 => format!("Yesterday, {date}"),
            days => format!("{date}, {days} days ago"),
        }),
        Some(match pane.list.listing.unfiltered {
            all if all == files => count(files, "file"),
            all => format!("{files} of {}", count(all, "file")),
        }),
        (files > 0)
            .then(|| if work.is_in_git() { lines.to_string() } else { display::size(bytes) }),
        (commits > 0).then(|| count(commits, "commit")),
        (pane.list.scope.authors == Authors::Me).then(|| "only mine".to_owned()),
        (pane.list.grouping() != Grouping::None).then(|| pane.list.grouping().title().to_owned()),
        pane.list.scope.all.then(|| "hidden and ignored too".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn health(pane: &Today) -> impl Iterator<Item = (String, ratatui::style::Style)> {
    let health = pane.list.health();
    let listing = &pane.list.listing;
    let touched = listing.total.touched;
    let name = pane.list.root.file_name().unwrap_or_default().to_string_lossy();
    let notes = [
        (!listing.complete).then(|| ("scanning…".to_owned(), AMBER)),
        listing.work.repositories.iter().find_map(Summary::warning).map(|warning| (warning, AMBER)),
        (health.unreadable > 0).then(|| (count(health.unreadable, "unreadable folder"), AMBER)),
        health.polling.as_ref().map(|reason| (format!("polling: {reason}"), AMBER)),
        Some((format!("{name}/"), MUTED)),
        (touched > 0).then(|| (format!("{touched} only touched"), MUTED)),
    ];
    notes.into_iter().flatten()
}

/// The day by hour, above a scale.
fn draw_sparkline(pane: &Today, canvas: &mut Canvas, area: Rect) {
    const BARS: [&str; 8] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
    let (_, area) = split_left(area, 2);
    let (width, hours) = (usize::from(area.width / 24).clamp(1, 4), &pane.list.listing.by_hour);
    let most = hours.iter().copied().max().unwrap_or(0).max(1);
    let selected =
        pane.list.selected().map(|item| canvas.clock.local(item.file.modified).hour() as usize);
    let bar = |(hour, &files): (usize, &usize)| match files {
        0 => Span::styled(format!("{:width$}", "·"), FAINT),
        _ => {
            let bar = BARS[(files * BARS.len()).div_ceil(most) - 1].repeat((width - 1).max(1));
            Span::styled(
                format!("{bar:width$}"),
                if selected == Some(hour) { ACCENT } else { MUTED },
            )
        }
    };
    canvas.line(area, hours.iter().enumerate().map(bar).collect::<Line>());
    let scale: String =
        (0..24).step_by(6).map(|hour| format!("{:1$}", format!("{hour}h"), 6 * width)).collect();
    canvas.line(row(area, 1), Span::styled(scale, FAINT));
}

fn draw_emptiness(pane: &Today, canvas: &mut Canvas, area: Rect) {
    let [earlier, all, cancel] =
        [Action::EarlierDay, Action::ShowAll, Action::Cancel].map(|action| canvas.key(action));
    let elsewhere = format!(
        "Press {earlier} for the day before. Press {all} to include hidden and ignored files."
    );
    let (what, style, advice) = match pane.list.scope.days_ago {
        _ if pane.list.health().root_missing => {
            ("The folder is gone.", RED, "The list picks up when it returns.".into())
        }
        _ if !pane.list.listing.complete => ("Looking…", MUTED, String::new()),
        _ if pane.list.grouping() == Grouping::Commit && pane.list.filter().text().is_empty() => (
            "There are no commits on this day.",
            PLAIN,
            format!("Press {} for the files.", canvas.key(Action::NextView)),
        ),
        _ if !pane.list.filter().text().is_empty() => {
            ("No file matches the filter.", PLAIN, format!("Press {cancel} to clear it."))
        }
        _ if pane.list.scope.authors == Authors::Me => (
            "None of the day's work is yours.",
            PLAIN,
            format!("Press {} for everyone's.", canvas.key(Action::Mine)),
        ),
        0 => (
            "Nothing has changed here today. A file appears as soon as it is saved.",
            PLAIN,
            elsewhere,
        ),
        _ => ("No file was last changed on this day.", PLAIN, elsewhere),
    };
    canvas.message(area, what, style, &advice);
}

fn draw_preview(pane: &Today, canvas: &mut Canvas, panel: Rect) {
    let shown = &pane.preview;
    let Some(subject) = &shown.subject else {
        canvas.panel(panel, "Preview");
        return;
    };
    let suffix = subject.diff_title().map(|title| format!(" · {title}")).unwrap_or_default();
    let room = usize::from(inside(panel).width).saturating_sub(suffix.len() + 1);
    let title = display::clip_start(&subject.item.file.path.to_string_lossy(), room) + &suffix;
    let area = canvas.panel_with(panel, &title, Emphasis::if_equal(pane.mode, Mode::FullPreview));
    match &shown.sentence {
        Some(sentence) => canvas.message(area, sentence, MUTED, ""),
        None => {
            let (left, right) = shown.columns(area);
            canvas.sheet(left, &shown.beside);
            canvas.sheet(right, &shown.viewer);
        }
    }
    let mut notes = vec![(shown.viewer.progress(area), MUTED), (shown.extent.to_owned(), AMBER)];
    if shown.excess(area) > 0 {
        notes.push(canvas.too_wide());
    }
    canvas.footnote(panel, notes);
}

pub fn hints(pane: &Today) -> Vec<Hint> {
    let has_selection = pane.list.selected().is_some();
    let mut hints = match pane.mode {
        Mode::Filtering => {
            let done = Hint::Key("Enter", "done");
            return vec![done, Hint::Key("Ctrl-U", "clear"), Hint::Key("↑↓", "move")];
        }
        Mode::FullPreview => vec![Hint::Action(Action::Cancel, "back")],
        Mode::List if has_selection => vec![Hint::Action(Action::Open, "open")],
        Mode::List => Vec::new(),
    };
    if let Some(seen) = pane.list.selected().and_then(|item| pane.list.seen(item)) {
        hints.push(Hint::Action(
            Action::MarkSeen,
            if seen == Seen::Yes { "unseen" } else { "seen" },
        ));
        hints.push(Hint::Action(Action::NextMatch, "next"));
    }
    hints.extend(pane.next_aspect().map(|aspect| match aspect {
        Aspect::File => Hint::Action(Action::Diff, "file"),
        Aspect::Change => Hint::Action(Action::Diff, "diff"),
        Aspect::Uncommitted => Hint::Action(Action::Diff, "uncommitted"),
    }));
    let shows_commits_next = pane.list.upcoming_grouping() == Grouping::Commit;
    if shows_commits_next && pane.mode == Mode::List {
        hints.push(Hint::Action(Action::NextView, "commits"));
    }
    if has_selection {
        hints.push(Hint::Action(Action::OpenEditor, "editor"));
        hints.push(Hint::Action(Action::Copy, "copy"));
    }
    if pane.mode == Mode::FullPreview {
        return hints;
    }
    hints.push(Hint::Action(Action::Find, "filter"));
    if !shows_commits_next {
        hints.push(Hint::Action(Action::NextView, "group"));
    }
    hints.push(Hint::Pair(Action::EarlierDay, Action::LaterDay, "day"));
    if pane.list.listing.work.is_in_git() {
        let is_mine = pane.list.scope.authors == Authors::Me;
        hints.push(Hint::Action(Action::Mine, if is_mine { "everyone" } else { "mine" }));
    }
    hints.push(Hint::Action(Action::ShowAll, "all"));
    if has_selection {
        hints.push(Hint::Pair(Action::PreviewDown, Action::PreviewUp, "scroll"));
    }
    hints
}
