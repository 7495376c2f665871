//! How the Today pane looks.

use chrono::Timelike;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Mode, Today};
use crate::app::clock::Clock;
use crate::app::keys::Action;
use crate::app::render::display::{self, count};
use crate::app::render::theme::{ACCENT, AMBER, BOLD, FAINT, GREEN, MUTED, PLAIN, RED};
use crate::app::today::listing::{Grouping, Row, Tally};
use crate::app::today::scan::Entry;
use crate::app::today::status::State;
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
        let (list, preview) = match pane.mode {
            Mode::FullPreview => split_top(area, 0),
            _ if pane.list.listing.rows.is_empty() => split_bottom(area, 0),
            _ if area.width >= 110 => split_left(area, (area.width / 2).min(80)),
            _ => split_bottom(area, if area.height < 16 { 0 } else { area.height * 2 / 5 }),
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

    let (listing, clock) = (&pane.list.listing, canvas.clock);
    let line = |index: usize| match &listing.rows[index] {
        Row::Heading(tally) => heading(tally, layout.rows.width),
        Row::File(file) => file_row(
            pane,
            file,
            Emphasis::if_equal(index, pane.list.cursor.selected),
            clock,
            layout.rows.width,
        ),
    };
    canvas.lines(
        layout.rows,
        pane.list.cursor.window(layout.rows.height, listing.rows.len()).map(line),
    );
    if listing.rows.is_empty() {
        draw_emptiness(pane, canvas, layout.rows);
    }
    draw_preview(pane, canvas, layout.preview);
}

fn title(pane: &Today) -> String {
    let date =
        pane.list.date().map(|date| date.format("%a %-d %b").to_string()).unwrap_or_default();
    let Tally { files, bytes, .. } = pane.list.listing.total;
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
        (files > 0).then(|| display::size(bytes)),
        (pane.list.grouping() != Grouping::None).then(|| pane.list.grouping().title().to_owned()),
        pane.list.scope.all.then(|| "hidden and ignored too".to_owned()),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn health(pane: &Today) -> impl Iterator<Item = (String, ratatui::style::Style)> {
    let health = pane.list.health();
    let name = pane.list.root.file_name().unwrap_or_default().to_string_lossy();
    let notes = [
        (!health.complete).then(|| ("scanning…".to_owned(), AMBER)),
        (health.unreadable > 0).then(|| (count(health.unreadable, "unreadable folder"), AMBER)),
        health.polling.as_ref().map(|reason| (format!("polling: {reason}"), AMBER)),
        Some((format!("{name}/"), MUTED)),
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
        pane.list.selected().map(|file| canvas.clock.local(file.modified).hour() as usize);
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

fn heading(Tally { name, files, bytes }: &Tally, width: u16) -> Line<'static> {
    let tally = format!("  {} · {}", count(*files, "file"), display::size(*bytes));
    let name = display::clip_start(name, usize::from(width).saturating_sub(display::width(&tally)));
    vec![Span::styled(name, BOLD), Span::styled(tally, MUTED)].into()
}

fn file_row(
    pane: &Today,
    file: &Entry,
    emphasis: Emphasis,
    clock: Clock,
    width: u16,
) -> Line<'static> {
    let mut line = Line::from(emphasis.marker());
    let is_marked = pane.list.is_marked(file, clock);
    line.push_span(Span::styled(
        clock.local(file.modified).format("%H:%M:%S").to_string(),
        if is_marked { GREEN } else { MUTED },
    ));
    line.push_span(Span::styled(if is_marked { " ●" } else { "  " }, GREEN));
    if width >= 44 {
        let age = display::age(clock.now.duration_since(file.modified).unwrap_or_default());
        line.push_span(Span::styled(format!("{age:>4} {:>5}  ", display::size(file.size)), MUTED));
    }
    if pane.git.is_known() {
        let (state, style) = match pane.git.state(&file.path) {
            Ok(State::New) => ("new", GREEN),
            Ok(State::Modified) => ("modified", AMBER),
            Ok(State::Ignored) => ("ignored", FAINT),
            Ok(State::Clean) => ("clean", FAINT),
            Err(_) => (" ", PLAIN),
        };
        let state = if width >= 70 {
            format!("{state:9}")
        } else {
            format!("{} ", state[..1].to_uppercase())
        };
        line.push_span(Span::styled(state, style));
    }
    let path = display::clip_start(
        &file.path.to_string_lossy(),
        usize::from(width).saturating_sub(line.width()),
    );
    let (folder, name) =
        path.split_at(path.rfind(std::path::MAIN_SEPARATOR).map_or(0, |at| at + 1));
    line.push_span(Span::styled(
        folder.to_owned(),
        if emphasis == Emphasis::Selected { ACCENT } else { MUTED },
    ));
    line.push_span(Span::styled(name.to_owned(), emphasis.style()));
    line
}

fn draw_emptiness(pane: &Today, canvas: &mut Canvas, area: Rect) {
    let [earlier, all, cancel] =
        [Action::EarlierDay, Action::ShowAll, Action::Cancel].map(|action| canvas.key(action));
    let elsewhere =
        format!("Press {earlier} for the day before, or {all} for hidden and ignored files.");
    let (what, style, advice) = match pane.list.scope.days_ago {
        _ if pane.list.health().root_missing => {
            ("The folder is gone.", RED, "The list picks up when it returns.".into())
        }
        _ if !pane.list.listing.complete => ("Looking…", MUTED, String::new()),
        _ if pane.list.listing.unfiltered > 0 => {
            ("No file matches the filter.", PLAIN, format!("Press {cancel} to clear it."))
        }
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
    let suffix = if subject.diff.is_some() { " · against HEAD" } else { "" };
    let room = usize::from(inside(panel).width).saturating_sub(suffix.len() + 1);
    let title = display::clip_start(&subject.file.path.to_string_lossy(), room) + suffix;
    let area = canvas.panel_with(panel, &title, Emphasis::if_equal(pane.mode, Mode::FullPreview));
    match &shown.sentence {
        Some(sentence) => canvas.message(area, sentence, MUTED, ""),
        None => canvas.sheet(area, &shown.viewer),
    }
    canvas
        .footnote(panel, [(shown.viewer.progress(area), MUTED), (shown.extent.to_owned(), AMBER)]);
}

pub fn hints(pane: &Today) -> Vec<Hint> {
    let edit = Hint::Action(Action::OpenEditor, "edit");
    let copy = Hint::Action(Action::Copy, "copy");
    let mut hints = match pane.mode {
        Mode::Filtering => {
            let done = Hint::Key("Enter", "done");
            return vec![done, Hint::Key("Ctrl-U", "clear"), Hint::Key("↑↓", "move")];
        }
        Mode::FullPreview => vec![Hint::Action(Action::Cancel, "back"), edit, copy],
        Mode::List => vec![
            Hint::Action(Action::Open, "open"),
            edit,
            copy,
            Hint::Action(Action::Find, "filter"),
            Hint::Action(Action::NextView, "group"),
            Hint::Pair(Action::EarlierDay, Action::LaterDay, "day"),
        ],
    };
    if pane.git.is_known() {
        hints.push(Hint::Action(Action::Diff, if pane.wants_diff { "content" } else { "diff" }));
    }
    if pane.mode == Mode::List {
        hints.push(Hint::Action(Action::ShowAll, "all"));
        hints.push(Hint::Pair(Action::PreviewDown, Action::PreviewUp, "scroll"));
    }
    hints
}
