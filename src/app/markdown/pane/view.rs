//! How the Markdown pane looks.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::widgets::{StatefulWidget, Widget};

use super::Markdown;
use super::outline::{self, OutlinePanel};
use crate::app::config::keys::Action;
use crate::app::editor::{Origin, WindowView};
use crate::app::markdown::layout::views::View;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Focus, Hint, Panel, Placeholder, Scene};
use crate::app::view::display::{self, count};
use crate::app::view::text::LinkKind;
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, PLAIN, WARNING};

/// The pane's panels.
pub struct Areas {
    /// The editor, or the source beside the result. Empty otherwise.
    pub source: Rect,
    pub result: Rect,
    /// Empty unless the window is wider than the text needs.
    pub outline: Rect,
}

impl Areas {
    pub fn new(pane: &Markdown, area: Rect) -> Self {
        let is_editing = pane.editor.is_some();
        let is_split = matches!(
            pane.preview.shown_view(),
            Some(View::Split | View::SplitHtml)
        );
        let is_prose = matches!(
            pane.preview.shown_view(),
            Some(View::Rendered | View::Changes)
        );
        let outline_width = if is_prose && !is_editing {
            outline::width(pane, area.width)
        } else {
            0
        };
        let [area, outline] = Layout::horizontal([Fill(1), Length(outline_width)]).areas(area);
        let [source, result] = if is_editing || is_split && has_room_for_both(area) {
            source_and_result(area)
        } else {
            Layout::horizontal([Length(0), Fill(1)]).areas(area)
        };
        Self {
            source,
            result,
            outline,
        }
    }
}

const SIDE_BY_SIDE: u16 = 70;
const ONE_ABOVE_THE_OTHER: u16 = 12;

fn has_room_for_both(pane: Rect) -> bool {
    pane.width >= SIDE_BY_SIDE || pane.height >= ONE_ABOVE_THE_OTHER
}

/// In a tiny window, the source gets all the room.
fn source_and_result(pane: Rect) -> [Rect; 2] {
    if pane.width >= SIDE_BY_SIDE {
        Layout::horizontal([Length(pane.width / 2), Fill(1)]).areas(pane)
    } else if has_room_for_both(pane) {
        Layout::vertical([Length(pane.height / 2), Fill(1)]).areas(pane)
    } else {
        Layout::vertical([Fill(1), Length(0)]).areas(pane)
    }
}

/// Where the editor is, or will be once it is open.
pub fn editor_area(pane: Rect) -> Rect {
    let [source, _] = source_and_result(pane);
    Panel::inner(source)
}

impl StatefulWidget for &Markdown {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let Areas {
            source,
            result,
            outline,
        } = Areas::new(self, area);
        if !outline.is_empty() {
            OutlinePanel(self).render(outline, buffer);
        }
        let content = Panel::inner(result);
        let notes = notes(self, scene, content);

        let mut source_panel = Panel::new(title(self, source, ""));
        if result.is_empty() {
            source_panel = source_panel.notes(notes.clone());
        }
        let document = self.document();
        let source_view = if let Some(editor) = &self.editor {
            let text = document.buffer();
            let line = format!("line {}", text.line_number(text.cursor()));
            source_panel = source_panel.emphasis(Emphasis::Selected).note(line, MUTED);
            WindowView::of_editor(document, editor)
        } else {
            WindowView::new(document, self.source.window)
        };
        source_panel.render(source, buffer);
        let source_view = source_view.colours(self.source.colours.layers(document));
        source_view.render(Panel::inner(source), buffer, scene);

        let about = about(self);
        let title = if source.is_empty() {
            title(self, result, &format!(" · {about}"))
        } else {
            about
        };
        Panel::new(title)
            .subtitle(section(self))
            .notes(notes)
            .render(result, buffer);
        let pager = &self.preview.content.pager;
        TextWindow(pager).render(content, buffer, scene);
        if pager.is_empty()
            && let Some(placeholder) = placeholder(self, scene)
        {
            placeholder.render(content, buffer);
        }
        if let Some(editor) = &self.editor {
            // Side by side, the finder takes the border of both panels.
            editor.render_finder(
                Rect {
                    width: area.width,
                    ..source
                },
                buffer,
                scene,
            );
        }
        if let Some(dialog) = &self.dialog {
            dialog.render(area, buffer, scene);
        }
    }
}

/// What the result's panel shows.
fn about(pane: &Markdown) -> String {
    let flavor = pane.preview.options().flavor;
    match pane.preview.shown_view() {
        Some(View::Changes) => format!("changes since {}", pane.preview.baseline),
        Some(View::Split) | None => format!("{} · {flavor}", View::Rendered.title()),
        Some(View::SplitHtml) => format!("{} · {flavor}", View::Html.title()),
        Some(view) => format!("{} · {flavor}", view.title()),
    }
}

/// The title of the section that the reader is in.
fn section(pane: &Markdown) -> &str {
    let content = &pane.preview.content;
    let headings = &content.outline.headings;
    let top = content.pager.line();
    let passed = headings.partition_point(|heading| heading.line <= top);
    match &headings[..passed] {
        [] => "",
        // The document's title needs no repeating while it is in view.
        [title] if title.line == top => "",
        [.., heading] => &heading.title,
    }
}

/// The document's name, cut so that `suffix` still fits the panel.
fn title(pane: &Markdown, panel: Rect, suffix: &str) -> String {
    let document = pane.document();
    let name = match document.origin() {
        Origin::File(path) => display::path(
            path.strip_prefix(pane.navigator.keeper.root())
                .unwrap_or(path),
        ),
        Origin::Sample(_) => "the sample".to_owned(),
        Origin::Piped(_) | Origin::OpenPipe(_) => "standard input".to_owned(),
    };
    let suffix = document.status() + suffix;
    let room = usize::from(Panel::inner(panel).width).saturating_sub(display::width(&suffix) + 1);
    display::clip_start(&name, room) + &suffix
}

/// What stands in place of a document that shows nothing. `None` while it is still being read.
fn placeholder(pane: &Markdown, scene: &Scene) -> Option<Placeholder> {
    let edit = scene.key(Action::Edit);
    let files = scene.key(Action::PickFile);
    if let Some(refusal) = &pane.preview.content.refusal {
        let advice = format!("Press {edit} to edit the document.");
        return Some(Placeholder::new(format!("Refused: {refusal}."), ERROR).advice(advice));
    }
    if pane.document().is_new() {
        let name = display::file_name(pane.document().name());
        let advice = format!("Press {edit} to start writing. Saving creates the file.");
        return Some(Placeholder::new(format!("{name} is a new document."), PLAIN).advice(advice));
    }
    if pane.preview.shown_view().is_some() {
        let advice = format!("Press {edit} to start writing, or {files} to open another file.");
        return Some(Placeholder::new("There is nothing to show.", PLAIN).advice(advice));
    }
    let what = pane.document().problem()?.excuse()?;
    Some(Placeholder::new(what, ERROR).advice(format!("Press {files} to open another file.")))
}

/// For the lower border, the most urgent first.
fn notes(pane: &Markdown, scene: &Scene, area: Rect) -> Vec<(String, Style)> {
    let content = &pane.preview.content;
    let pager = &content.pager;
    // In the editor, the keys that the notes would name are text.
    let is_editing = pane.editor.is_some();
    let mut notes = if pane.preview.shows_a_part() {
        Vec::new()
    } else if is_editing {
        vec![(pager.progress(area), MUTED)]
    } else {
        pager.notes(area, scene)
    };
    if matches!(pane.document().origin(), Origin::OpenPipe(_)) {
        notes.push(("more is coming".to_owned(), ACCENT));
    }
    if pane.document().is_loaded()
        && let Some(problem) = pane.document().problem()
    {
        notes.push((problem.note().to_owned(), ERROR));
    }
    if is_editing {
        return notes;
    }
    let changes = pager.change_count();
    if changes == 0 && pane.preview.shown_view() == Some(View::Changes) {
        notes.push(("no changes".to_owned(), GOOD));
    }
    // During a search, the key goes to the next match instead.
    if changes > 0 && !pager.is_searching() {
        let key = scene.key(Action::NextChange);
        notes.push((
            format!("{}: {key} goes there", count(changes, "change")),
            WARNING,
        ));
    }
    match pager.link() {
        Some(link) if pager.marks.is_dead(link) => {
            notes.push((format!("dead: {}", link.target), ERROR));
        }
        Some(link) if link.kind == LinkKind::Url => notes.push((link.target.clone(), ACCENT)),
        _ => {}
    }
    let problems = content.messages.len() + pane.checks.found().len();
    if problems > 0 {
        let problems = count(problems, "problem");
        // The header has the count of the whole project, and names the key.
        let note = if pane.checks.has_project() {
            format!("{problems} in this document")
        } else {
            format!("{problems}: {} lists them", scene.key(Action::ListProblems))
        };
        notes.push((note, WARNING));
    }
    if let Some(update) = pane.doc_blocks.update() {
        let key = scene.key(Action::ReadDoc);
        let problems = update.rewritten().problems.len();
        if update.is_stale() {
            notes.push((format!("docs stale: {key}"), WARNING));
        } else if problems > 0 {
            notes.push((
                format!("docs have {}: {key}", count(problems, "problem")),
                ERROR,
            ));
        } else {
            notes.push(("docs current".to_owned(), GOOD));
        }
    }
    notes
}

pub fn hints(pane: &Markdown) -> Vec<Hint> {
    if let Some(dialog) = &pane.dialog {
        return dialog.hints();
    }
    let save = Hint::Action(Action::Save, "save");
    if let Some(editor) = &pane.editor {
        return editor.hints(pane.document());
    }
    let pager = &pane.preview.content.pager;
    let mut hints = pager.hints();
    if pager.focus() == Focus::Typing {
        return hints;
    }
    match pager.link().map(|link| link.kind) {
        Some(LinkKind::Url) => hints.insert(0, Hint::Action(Action::Open, "follow")),
        Some(LinkKind::Command) => hints.insert(0, Hint::Action(Action::Open, "explain")),
        None => {}
    }
    if pane.checks.found().iter().any(|problem| problem.has_cure()) {
        hints.push(Hint::Action(Action::Repair, "repair"));
    }
    let shows_changes = pane.preview.shown_view() == Some(View::Changes);
    let changes = Hint::Action(
        Action::Changes,
        if shows_changes {
            "hide changes"
        } else {
            "changes"
        },
    );
    if pager.change_count() > 0 || shows_changes {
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
        Hint::Action(Action::Search, "search"),
        Hint::Action(Action::Edit, "edit"),
        Hint::Action(Action::Copy, "copy"),
        Hint::Action(Action::PickFile, "files"),
        Hint::Pair(Action::PreviousLink, Action::NextLink, "links"),
        Hint::Action(Action::Browser, "browser"),
        Hint::Action(Action::Options, "options"),
        Hint::Action(Action::Export, "export"),
    ]);
    if pager.change_count() == 0 && !shows_changes {
        hints.push(changes);
    }
    hints
}
