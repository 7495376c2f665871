//! How the Markdown pane looks.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Markdown;
use super::dialogs::Dialog;
use crate::app::document::{Origin, Trouble};
use crate::app::keys::Action;
use crate::app::render::display::{self, count};
use crate::app::render::theme::{ACCENT, AMBER, GREEN, MUTED, PLAIN, RED};
use crate::app::render::views::View;
use crate::app::tui::widgets::{Canvas, centered, inside, split_bottom, split_left, split_top};

pub struct Layout {
    /// The editor, or the source beside the result. Empty otherwise.
    pub source: Rect,
    pub result: Rect,
    search: Rect,
}

impl Layout {
    pub fn new(pane: &Markdown, area: Rect) -> Self {
        let (area, search) =
            split_bottom(area, matches!(pane.dialog, Some(Dialog::Search(_))).into());
        let is_split = pane.shown.is_some_and(|shown| shown.view == View::Split);
        let (source, result) = match (area.width, area.height) {
            _ if pane.editor.is_none() && !is_split => split_left(area, 0),
            (70.., _) => split_left(area, area.width / 2),
            (_, 12..) => split_top(area, area.height / 2),
            _ => split_top(area, if pane.editor.is_some() { area.height } else { 0 }),
        };
        Self { source, result, search }
    }
}

pub fn draw(pane: &Markdown, canvas: &mut Canvas, area: Rect) {
    let layout = Layout::new(pane, area);
    let document = &pane.document;
    let name = match &document.origin {
        Origin::File(path) => display::path(path.strip_prefix(&pane.root).unwrap_or(path)),
        Origin::Sample => "the sample".to_owned(),
        Origin::Piped(_) => "standard input".to_owned(),
    };
    let titled = |panel: Rect, suffix: String| {
        let suffix = format!("{}{suffix}", if document.is_dirty() { " [unsaved]" } else { "" });
        display::clip_start(
            &name,
            usize::from(inside(panel).width).saturating_sub(display::width(&suffix) + 1),
        ) + &suffix
    };

    let source =
        canvas.panel(layout.source, &titled(layout.source, String::new()), pane.editor.is_some());
    if let Some(editor) = &pane.editor {
        editor.draw(&document.buffer, canvas, source);
        canvas.footnote(
            layout.source,
            [(format!("line {}", document.buffer.line_number(document.buffer.cursor())), MUTED)],
        );
    } else {
        pane.source.draw(canvas, source);
    }

    let view = pane.shown.map_or(View::Rendered, |shown| shown.view);
    let about = format!(
        "{} · {}",
        if view == View::Split { View::Rendered } else { view }.title(),
        pane.options.flavor
    );
    let title = if layout.source.is_empty() {
        titled(layout.result, format!(" · {about}"))
    } else {
        about
    };
    let result = canvas.panel(layout.result, &title, false);
    pane.viewer.draw(canvas, result);
    draw_emptiness(pane, canvas, result);
    let notes = notes(pane, canvas, result);
    canvas.footnote(if layout.result.is_empty() { layout.source } else { layout.result }, notes);

    match &pane.dialog {
        Some(dialog @ (Dialog::Choose(chooser) | Dialog::Options(chooser))) => {
            chooser.draw(canvas, dialog.area(area))
        }
        Some(Dialog::Docs(reader, _)) => reader.draw(canvas, area),
        Some(Dialog::Search(field)) => field.draw(canvas, layout.search, " / ", "text to find"),
        Some(Dialog::Name(field, _)) => {
            let content = canvas.popup(centered(area, 60, 3), "Save as");
            field.draw(canvas, content, "", "a file name, such as notes.md");
        }
        None => {}
    }
}

fn draw_emptiness(pane: &Markdown, canvas: &mut Canvas, area: Rect) {
    let [edit, files] = [Action::Edit, Action::PickFile].map(|action| canvas.key(action));
    let elsewhere = format!("Press {files} to open another file.");
    match (&pane.refusal, &pane.document.trouble) {
        _ if !pane.viewer.is_empty() => {}
        (Some(refusal), _) => canvas.message(
            area,
            (&format!("Refused: {refusal}."), RED),
            &format!("Press {edit} to edit the document."),
        ),
        _ if pane.is_rendered() => canvas.message(
            area,
            ("There is nothing to show.", PLAIN),
            &format!("Press {edit} to start writing, or {files} to open another file."),
        ),
        (_, Some(Trouble::Unreadable(reason))) => canvas.message(area, (reason, RED), &elsewhere),
        (_, Some(Trouble::Deleted)) => canvas.message(
            area,
            ("The file is gone. It is shown when it returns.", RED),
            &elsewhere,
        ),
        _ => {}
    }
}

/// For the lower border, the most urgent first.
fn notes(pane: &Markdown, canvas: &Canvas, area: Rect) -> Vec<(String, Style)> {
    let trouble =
        pane.document.trouble.as_ref().filter(|_| pane.document.is_loaded()).map(|trouble| {
            match trouble {
                Trouble::Changed => "changed on disk",
                Trouble::Deleted => "deleted on disk; this is its last text",
                Trouble::Unreadable(_) => "unreadable now; this is its last text",
            }
        });
    let docs = pane.docs.as_ref().map(|update| match &update.rewritten().problems[..] {
        _ if update.is_stale() => (format!("docs stale: {}", canvas.key(Action::ReadDoc)), AMBER),
        [] => ("docs current".to_owned(), GREEN),
        problems => (
            format!(
                "docs have {}: {}",
                count(problems.len(), "problem"),
                canvas.key(Action::ReadDoc)
            ),
            RED,
        ),
    });
    let finds_nothing = matches!(pane.dialog, Some(Dialog::Search(_)))
        && pane.viewer.is_searching()
        && !pane.viewer.has_match();
    let messages =
        format!("{}: {}", count(pane.messages.len(), "message"), canvas.key(Action::Messages));
    let notes = [
        Some((pane.viewer.progress(area), MUTED)),
        trouble.map(|text| (text.to_owned(), RED)),
        finds_nothing.then(|| ("no match".to_owned(), RED)),
        pane.viewer.link().map(|link| (link.to_owned(), ACCENT)),
        (!pane.messages.is_empty()).then_some((messages, AMBER)),
        docs,
    ];
    notes.into_iter().flatten().collect()
}
