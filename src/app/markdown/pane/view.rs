//! How the Markdown pane looks.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use super::Markdown;
use super::dialog::Dialog;
use crate::app::document::{FileProblem, Origin};
use crate::app::keys::Action;
use crate::app::render::display::{self, count};
use crate::app::render::theme::{ACCENT, AMBER, GREEN, MUTED, PLAIN, RED};
use crate::app::render::views::View;
use crate::app::tui::widgets::{Canvas, Hint, inside, split_bottom, split_left, split_top};

/// The pane's two panels.
pub struct Layout {
    /// The editor, or the source beside the result. Empty otherwise.
    pub source: Rect,
    pub result: Rect,
}

impl Layout {
    pub fn new(pane: &Markdown, area: Rect) -> Self {
        let search_height = u16::from(matches!(pane.dialog, Some(Dialog::Search(_))));
        let (area, _) = split_bottom(area, search_height);
        let is_editing = pane.editor.is_some();
        let is_split = pane.preview.shown_view() == Some(View::Split);
        let (source, result) = if !is_editing && !is_split {
            split_left(area, 0)
        } else if area.width >= 70 {
            split_left(area, area.width / 2)
        } else if area.height >= 12 {
            split_top(area, area.height / 2)
        } else {
            split_top(area, if is_editing { area.height } else { 0 })
        };
        Self { source, result }
    }
}

pub fn draw(pane: &Markdown, canvas: &mut Canvas, area: Rect) {
    let layout = Layout::new(pane, area);
    draw_source(pane, canvas, layout.source);

    let view = pane.preview.shown_view().filter(|&view| view != View::Split);
    let view = view.unwrap_or(View::Rendered);
    let about = match view {
        View::Changes => format!("changes since {}", pane.preview.baseline),
        _ => format!("{} · {}", view.title(), pane.preview.options().flavor),
    };
    let title = if layout.source.is_empty() {
        title(pane, layout.result, &format!(" · {about}"))
    } else {
        about
    };
    let result = canvas.panel(layout.result, &title);
    draw_section(pane, canvas, layout.result, display::width(&title));
    canvas.sheet(result, &pane.preview.content.viewer);
    if pane.preview.content.viewer.is_empty() {
        draw_emptiness(pane, canvas, result);
    }
    let notes = notes(pane, canvas, result);
    canvas.footnote(if layout.result.is_empty() { layout.source } else { layout.result }, notes);

    if let Some(dialog) = &pane.dialog {
        dialog.draw(canvas, area);
    }
}

/// Writes the title of the section that the reader is in into the upper border.
fn draw_section(pane: &Markdown, canvas: &mut Canvas, panel: Rect, title_width: usize) {
    let content = &pane.preview.content;
    let headings = &content.outline.headings;
    let top = content.viewer.line();
    let passed = headings.partition_point(|heading| heading.line <= top);
    let heading = match &headings[..passed] {
        [] => return,
        // The document's title needs no repeating while it is in view.
        [title] if title.line == top => return,
        [.., heading] => heading,
    };
    let area = inside(panel);
    let room = usize::from(area.width).saturating_sub(title_width + 6);
    if room > 8 && area != panel {
        let line = Line::styled(format!(" {} ", display::clip(&heading.title, room)), ACCENT);
        let width = line.width() as u16;
        canvas.line(Rect::new(area.right() - width, panel.y, width, 1), line);
    }
}

/// The document's name, cut so that `suffix` still fits the panel.
fn title(pane: &Markdown, panel: Rect, suffix: &str) -> String {
    let document = pane.document();
    let name = match document.origin() {
        Origin::File(path) => {
            display::path(path.strip_prefix(pane.navigator.root()).unwrap_or(path))
        }
        Origin::Sample => "the sample".to_owned(),
        Origin::Piped(_) => "standard input".to_owned(),
    };
    let suffix = format!("{}{suffix}", if document.is_dirty() { " [unsaved]" } else { "" });
    let room = usize::from(inside(panel).width).saturating_sub(display::width(&suffix) + 1);
    display::clip_start(&name, room) + &suffix
}

fn draw_source(pane: &Markdown, canvas: &mut Canvas, panel: Rect) {
    let title = title(pane, panel, "");
    let Some(editor) = &pane.editor else {
        let area = canvas.panel(panel, &title);
        canvas.sheet(area, &pane.preview.content.source);
        return;
    };
    let buffer = pane.document().buffer();
    let area = canvas.focused_panel(panel, &title);
    editor.draw(buffer, canvas, area);
    canvas.footnote(panel, [(format!("line {}", buffer.line_number(buffer.cursor())), MUTED)]);
}

fn draw_emptiness(pane: &Markdown, canvas: &mut Canvas, area: Rect) {
    let edit = canvas.key(Action::Edit);
    let files = canvas.key(Action::PickFile);
    let open_another = format!("Press {files} to open another file.");
    if let Some(refusal) = &pane.preview.content.refusal {
        let advice = format!("Press {edit} to edit the document.");
        canvas.message(area, &format!("Refused: {refusal}."), RED, &advice);
    } else if pane.preview.shown_view().is_some() {
        let advice = format!("Press {edit} to start writing, or {files} to open another file.");
        canvas.message(area, "There is nothing to show.", PLAIN, &advice);
    } else if let Some(FileProblem::Unreadable(reason)) = pane.document().problem() {
        canvas.message(area, reason, RED, &open_another);
    } else if pane.document().problem() == Some(&FileProblem::Deleted) {
        canvas.message(area, "The file is gone. It is shown when it returns.", RED, &open_another);
    }
}

/// For the lower border, the most urgent first.
fn notes(pane: &Markdown, canvas: &Canvas, area: Rect) -> Vec<(String, Style)> {
    let content = &pane.preview.content;
    let viewer = &content.viewer;
    let progress = if pane.preview.shows_a_part() { String::new() } else { viewer.progress(area) };
    let mut notes = vec![(progress, MUTED)];
    if let Some(problem) = pane.document().problem().filter(|_| pane.document().is_loaded()) {
        let text = match problem {
            FileProblem::Changed => "changed on disk",
            FileProblem::Deleted => "deleted on disk; this is its last text",
            FileProblem::Unreadable(_) => "unreadable now; this is its last text",
        };
        notes.push((text.to_owned(), RED));
    }
    if matches!(pane.dialog, Some(Dialog::Search(_)))
        && viewer.is_searching()
        && !viewer.has_match()
    {
        notes.push(("no match".to_owned(), RED));
    }
    if viewer.excess(area) > 0 {
        notes.push(canvas.too_wide());
    }
    match viewer.change_count() {
        0 if pane.preview.shown_view() == Some(View::Changes) => {
            notes.push(("no changes".to_owned(), GREEN));
        }
        0 => {}
        changes => notes.push((
            format!("{}: {} goes there", count(changes, "change"), canvas.key(Action::NextMatch)),
            AMBER,
        )),
    }
    if let Some(link) = viewer.link() {
        notes.push((link.to_owned(), ACCENT));
    }
    if !content.messages.is_empty() {
        let messages = count(content.messages.len(), "message");
        notes.push((format!("{messages}: {}", canvas.key(Action::Messages)), AMBER));
    }
    if let Some(update) = pane.doc_blocks.update() {
        let key = canvas.key(Action::ReadDoc);
        notes.push(match update.rewritten().problems.len() {
            _ if update.is_stale() => (format!("docs stale: {key}"), AMBER),
            0 => ("docs current".to_owned(), GREEN),
            problems => (format!("docs have {}: {key}", count(problems, "problem")), RED),
        });
    }
    notes
}

pub fn hints(pane: &Markdown) -> Vec<Hint> {
    if let Some(dialog) = &pane.dialog {
        return dialog.hints();
    }
    let save = Hint::Action(Action::Save, "save");
    if pane.editor.is_some() {
        let undo = Hint::Action(Action::Undo, "undo");
        let redo = Hint::Action(Action::Redo, "redo");
        let indent = Hint::Action(Action::Indent, "indent");
        return vec![Hint::Key("Esc", "done"), save, undo, redo, indent];
    }
    let viewer = &pane.preview.content.viewer;
    let mut hints = Vec::new();
    if viewer.link().is_some() {
        hints.push(Hint::Action(Action::Open, "follow"));
    }
    if viewer.is_searching() {
        hints.push(Hint::Pair(Action::NextMatch, Action::PreviousMatch, "matches"));
    }
    let shows_changes = pane.preview.shown_view() == Some(View::Changes);
    let changes =
        Hint::Action(Action::Changes, if shows_changes { "hide changes" } else { "changes" });
    if viewer.change_count() > 0 || shows_changes {
        hints.push(changes);
    }
    if pane.document().is_dirty() {
        hints.push(save);
    }
    if pane.navigator.can_go_back() {
        hints.push(Hint::Action(Action::Back, "back"));
    }
    hints.extend([
        Hint::Action(Action::NextView, pane.preview.next_view().title()),
        Hint::Action(Action::Outline, "outline"),
        Hint::Action(Action::Find, "search"),
        Hint::Action(Action::Edit, "edit"),
        Hint::Action(Action::Copy, "copy"),
        Hint::Action(Action::PickFile, "files"),
        Hint::Pair(Action::PreviousLink, Action::NextLink, "links"),
        Hint::Action(Action::Browser, "browser"),
        Hint::Action(Action::Options, "options"),
        Hint::Action(Action::Export, "export"),
    ]);
    if viewer.change_count() == 0 && !shows_changes {
        hints.push(changes);
    }
    hints
}
