//! How the Today pane looks.

use std::ops::Range;

use chrono::Timelike;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, List, StatefulWidget, Widget};

use super::notes::Draft;
use super::preview::PreviewPanel;
use super::rows::{Rows, fold_name};
use super::{Mode, Today};
use crate::app::config::keys::Action;
use crate::app::today::listing::{Fold, FoldKind, Grouping, Tally};
use crate::app::today::preview::notes::lines_in_words;
use crate::app::today::work::{Authors, Whitespace};
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Panel, Placeholder, Scene, row};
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
        let layout = if pane.mode == Mode::FullPreview {
            Layout::vertical([Length(0), Fill(1)])
        } else if area.width >= 110 && !pane.list.listing.rows.is_empty() {
            Layout::horizontal([Length(list_width), Fill(1)])
        } else if area.height < 16 || pane.list.listing.rows.is_empty() {
            Layout::vertical([Fill(1), Length(0)])
        } else {
            Layout::vertical([Fill(1), Length(preview_height)])
        };
        let [list, preview] = layout.areas(area);
        let content = Panel::inner(list);
        let has_hours = content.height >= 8 && !pane.list.scope.is_branch;
        let hours_height = if has_hours { 2 } else { 0 };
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
        let rows = Rows {
            pane: self,
            clock: scene.clock,
            width: areas.rows.width.into(),
        };
        Panel::new(title(self))
            .emphasis(Emphasis::if_equal(self.mode, Mode::Filtering))
            .note(news(self, &window, scene), SELECTED)
            .note(rows.legend(window.clone()), WARNING)
            .notes(warnings(self, scene))
            .notes(position(self))
            .scrolled(window.clone(), listing.rows.len())
            .render(areas.list, buffer);

        let selected = self
            .list
            .selected()
            .filter(|item| item.is_work())
            .map(|item| scene.clock.local(item.file.modified).hour());
        Hours {
            files: &listing.by_hour,
            selected,
        }
        .render(areas.hours, buffer);

        let filter = self.list.filter();
        if self.mode == Mode::Filtering {
            let field = filter.prompted("/ ", "fuzzy text or a glob; !*.md leaves files out");
            field.render(areas.filter, buffer, scene);
        } else {
            let text = format!("/ {}", display::clip(filter.text(), 200));
            Line::styled(text, ACCENT).render(areas.filter, buffer);
        }

        Widget::render(
            List::new(window.map(|index| rows.line(index))),
            areas.rows,
            buffer,
        );
        if listing.rows.is_empty() {
            placeholder(self, scene).render(areas.rows, buffer);
        }
        let emphasis = Emphasis::if_equal(self.mode, Mode::FullPreview);
        match self.list.selected_fold() {
            Some(fold) => FoldView(fold).render(areas.preview, buffer),
            None => PreviewView {
                shown: &self.preview,
                emphasis,
            }
            .render(areas.preview, buffer, scene),
        }
        if let Some(draft) = &self.notebook.draft {
            DraftView(draft).render(area, buffer, scene);
        }
    }
}

/// The field of a note, in the lower border of the pane.
struct DraftView<'a>(&'a Draft);

impl StatefulWidget for DraftView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let border = row(area, usize::from(area.height.saturating_sub(1)));
        let prompt = format!(" Note on {}: ", self.0.subject);
        Clear.render(border, buffer);
        self.0
            .field
            .prompted(&prompt, "")
            .render(border, buffer, scene);
    }
}

/// The files of a fold, in the place of a preview.
struct FoldView<'a>(&'a Fold);

impl Widget for FoldView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self(fold) = self;
        let content = Panel::inner(area);
        let shown = fold.items.len().min(content.height.into());
        let more = match fold.items.len() - shown {
            0 => String::new(),
            more => format!("and {more} more"),
        };
        let reason = match fold.kind {
            FoldKind::Generated => "written by a program",
            FoldKind::Noted => "not part of this work",
            FoldKind::Touched => "git sees no work in them",
        };
        Panel::new(fold_name(fold))
            .subtitle(reason)
            .note(more, MUTED)
            .render(area, buffer);
        for (y, item) in fold.items[..shown].iter().enumerate() {
            let path = display::clip_start(&item.file.path.to_string_lossy(), content.width.into());
            Line::styled(path, MUTED).render(row(content, y), buffer);
        }
    }
}

/// The day or the branch that is shown.
fn period(pane: &Today) -> String {
    let list = &pane.list;
    if list.scope.is_branch {
        return match list.listing.work.base() {
            Some(base) => format!("Branch since {base}"),
            None => "Branch".to_owned(),
        };
    }
    let date = list
        .date()
        .map(|date| date.format("%a %-d %b").to_string())
        .unwrap_or_default();
    match list.scope.days_ago {
        0 => "Today".to_owned(),
        1 => format!("Yesterday, {date}"),
        days => format!("{date}, {days} days ago"),
    }
}

fn title(pane: &Today) -> String {
    let Tally {
        files,
        bytes,
        lines,
        ..
    } = pane.list.listing.total;
    let work = &pane.list.listing.work;
    let commits = work.commits().count();
    let mut parts = vec![period(pane)];
    parts.push(match pane.list.listing.unfiltered {
        0 if !pane.list.listing.rows.is_empty() => "no changes".to_owned(),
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
    if !pane.notebook.notes.is_empty() {
        parts.push(count(pane.notebook.notes.count(), "note"));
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

/// What the list's lower border warns of, the most urgent first.
fn warnings(pane: &Today, scene: &Scene) -> Vec<(String, Style)> {
    let mut warnings = pane.warnings(&scene.key(Action::ShowAll));
    if !pane.list.listing.complete {
        warnings.insert(0, "scanning…".to_owned());
    }
    warnings
        .into_iter()
        .map(|warning| (warning, WARNING))
        .collect()
}

/// What that border says of where the user is.
fn position(pane: &Today) -> Vec<(String, Style)> {
    let listing = &pane.list.listing;
    let mut notes = Vec::new();
    let name = pane.list.root.file_name().unwrap_or_default().display();
    match &listing.work.repositories[..] {
        [only] if only.failure.is_none() => {
            notes.push((format!("{name}/ on {}", only.branch_name()), MUTED));
        }
        _ => notes.push((format!("{name}/"), MUTED)),
    }
    let files = listing.items().count();
    if files > 1 && pane.list.selected().is_some() {
        let selected = pane.list.cursor.selected;
        let place = listing
            .items()
            .take_while(|(row, _)| *row <= selected)
            .count();
        notes.push((format!("{place} of {files}"), MUTED));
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
    let list = &pane.list;
    if list.health().root_missing {
        return Placeholder::new("The folder is gone.", ERROR)
            .advice("The list is shown again when it is back.");
    }
    if !list.listing.complete {
        return Placeholder::new("Looking…", MUTED);
    }
    if !list.filter().text().is_empty() {
        let advice = format!("Press {} to clear it.", scene.key(Action::Cancel));
        return Placeholder::new("No file matches the filter.", PLAIN).advice(advice);
    }
    if list.scope.is_branch {
        return placeholder_of_a_branch(pane, scene);
    }
    if list.grouping() == Grouping::Commit {
        let advice = format!("Press {} for the files.", scene.key(Action::NextView));
        return Placeholder::new("There are no commits on this day.", PLAIN).advice(advice);
    }
    if list.scope.authors == Authors::Me {
        let advice = format!("Press {} for everyone's.", scene.key(Action::Mine));
        return Placeholder::new("None of the day's work is yours.", PLAIN).advice(advice);
    }
    let what = match list.scope.days_ago {
        0 => "Nothing has changed here today. A file appears as soon as it is saved.",
        _ => "No file was last changed on this day.",
    };
    let earlier = scene.key(Action::EarlierDay);
    let all = scene.key(Action::ShowAll);
    Placeholder::new(what, PLAIN).advice(format!(
        "Press {earlier} for the day before. Press {all} to include hidden and ignored files."
    ))
}

fn placeholder_of_a_branch(pane: &Today, scene: &Scene) -> Placeholder {
    let work = &pane.list.listing.work;
    let placeholder = match (work.base(), work.warnings().first()) {
        (Some(base), _) => Placeholder::new(format!("The branch adds nothing to {base}."), PLAIN),
        (None, Some(cause)) => Placeholder::new(format!("No branch is shown: {cause}."), ERROR),
        (None, None) => Placeholder::new("There is no git repository here.", PLAIN),
    };
    placeholder.advice(format!("Press {} for the day.", scene.key(Action::Branch)))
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
        let hunks = shown.map.hunks.len();
        let hunk = match shown.hunk_in_view(content) {
            Some(place) if hunks > 1 && shown.pager.hints().is_empty() => {
                format!("hunk {} of {hunks}", place + 1)
            }
            _ => String::new(),
        };
        // A search and a selection have more to tell there.
        let mut note_keys = String::new();
        if shown.pager.hints().is_empty()
            && let Some(in_view) = shown.note_in_view(content)
        {
            let [edit, remove] = [Action::EditNote, Action::RemoveNote].map(|one| scene.key(one));
            let lines = lines_in_words(&in_view.note, in_view.position);
            note_keys = format!("{edit} edits, {remove} removes the note on {lines}");
        }
        let panel = Panel::new(title)
            .emphasis(self.emphasis)
            .note(note_keys, ACCENT)
            .note(hunk, MUTED)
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
