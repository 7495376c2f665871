//! Moving about: the outline, the messages, links, the way back, and the other files.

use std::path::{Path, PathBuf};

use super::dialogs::{Dialog, Intent};
use super::view::Layout;
use super::{Markdown, News, Target};
use crate::app::document::{Origin, recovery};
use crate::app::render::display;
use crate::app::tui::event::{Context, Effect, Event, Lane, Notice};
use crate::app::tui::widgets::{Choice, Chooser, Cursor, inside};
use crate::path::is_markdown;

const MOST_FILES: usize = 20_000;

impl Markdown {
    pub(super) fn go_to(&mut self, target: Target, cx: &mut Context) {
        let line = match target {
            Target::Line(line) => line,
            Target::Anchor(name) if name.is_empty() => 0,
            Target::Anchor(name) => {
                let spellings =
                    [name.clone(), percent_decoded(&name), percent_decoded(&name).to_lowercase()];
                let Some(&line) = spellings.iter().find_map(|name| self.outline.anchors.get(name))
                else {
                    return cx.complain(format!("This document has no #{name}"));
                };
                line
            }
        };
        self.viewer.go_to_line(line, 0, inside(Layout::new(self, cx.area).result));
    }

    pub(super) fn offer_outline(&mut self, cx: &mut Context) {
        let headings = &self.outline.headings;
        let Some(top) = headings.iter().map(|heading| heading.level).min() else {
            return cx.complain("This document has no headings");
        };
        let choices = headings.iter().map(|heading| {
            Choice::new(
                &("  ".repeat(heading.level - top) + &heading.title),
                Intent::Jump(Target::Line(heading.line)),
            )
        });
        let mut chooser = Chooser::new("Outline", choices).with_filter();
        let current = headings.iter().rposition(|heading| heading.line <= self.viewer.line());
        chooser.cursor = Cursor::centered(current.unwrap_or(0), cx.area.height);
        self.dialog = Some(Dialog::Choose(chooser));
    }

    pub(super) fn offer_messages(&mut self, cx: &mut Context) {
        if self.messages.is_empty() {
            return cx.tell("The engine has no messages");
        }
        let choices = self.messages.iter().map(|message| {
            let label = format!("line {}: {}: {}", message.line, message.severity, message.text);
            Choice::new(&label, Intent::Jump(Target::Line(message.line)))
        });
        self.dialog = Some(Dialog::Choose(Chooser::new("Messages", choices)));
    }

    pub(super) fn find_files(&mut self, cx: &mut Context) {
        let root = self.root.clone();
        cx.work(Lane::Lookup, move || {
            let files = ignore::Walk::new(root).flatten().map(ignore::DirEntry::into_path);
            let mut files: Vec<_> =
                files.filter(|path| is_markdown(path) && path.is_file()).take(MOST_FILES).collect();
            files.sort_by_cached_key(|path| (path.components().count(), path.clone()));
            News::Files(files.into_iter().chain(recovery::copies()).collect())
        });
    }

    pub(super) fn offer_files(&mut self, files: Vec<PathBuf>, cx: &mut Context) {
        if files.is_empty() {
            return cx.complain("This folder has no Markdown files");
        }
        let choice = |path: PathBuf| {
            let (name, detail) = match path.strip_prefix(&self.root) {
                Ok(below) => (display::path(below), ""),
                Err(_) => {
                    (display::path(path.file_name().unwrap_or_default().as_ref()), "recovery copy")
                }
            };
            Choice::new(&name, Intent::Visit(Origin::File(path), None)).detail(detail)
        };
        let chooser = Chooser::new("Open", files.into_iter().map(choice)).with_filter();
        // The answer comes a moment after the key, and must not replace a question.
        self.dialog.get_or_insert(Dialog::Choose(chooser));
    }

    pub(super) fn go_back(&mut self, cx: &mut Context) {
        match self.history.pop_if(|(origin, _)| *origin == self.document.origin) {
            Some((_, line)) => self.go_to(Target::Line(line), cx),
            None if self.history.is_empty() => cx.tell("There is nowhere to go back to"),
            None => self.pursue(Intent::Return, cx),
        }
    }

    pub(super) fn follow_link(&mut self, cx: &mut Context) {
        let Some(link) = self.viewer.link().map(str::to_owned) else { return };
        let (place, anchor) =
            link.split_once('#').map_or((&*link, None), |(place, anchor)| (place, Some(anchor)));
        let target = anchor.map(|anchor| Target::Anchor(anchor.to_owned()));
        match place
            .split_once(':')
            .map(|(scheme, _)| scheme.to_ascii_lowercase())
            .filter(|scheme| !scheme.contains('/'))
        {
            Some(scheme) if matches!(&*scheme, "http" | "https" | "mailto") => {
                cx.tell(format!("Opening {link}"));
                cx.emit(Effect::Browse(link.into()));
            }
            Some(scheme) => {
                cx.complain(format!("Only http, https and mailto links are opened, not {scheme}"))
            }
            None if place.is_empty() => {
                self.viewer.clear_selection();
                self.pursue(Intent::Visit(self.document.origin.clone(), target), cx);
            }
            None => {
                let place = percent_decoded(place.split('?').next().unwrap_or(place));
                // On GitHub a leading slash means the top of the repository.
                let path = place
                    .strip_prefix('/')
                    .map_or_else(|| self.folder().join(&place), |below| self.root.join(below));
                cx.work(Lane::Lookup, move || match linked_document(&path) {
                    Some(file) => {
                        Event::from(News::Next(Intent::Visit(Origin::File(file), target)))
                    }
                    None if path.exists() => {
                        Notice::Failure(format!("{place} is no Markdown file")).into()
                    }
                    None => Notice::Failure(format!("{place} does not exist")).into(),
                });
            }
        }
    }
}

/// The document that a link means: a folder's README, or a file, whose extension a wiki leaves out.
fn linked_document(path: &Path) -> Option<PathBuf> {
    let is_text = |path: &PathBuf| {
        path.is_file() && (is_markdown(path) || path.extension().is_none_or(|e| e == "txt"))
    };
    let file = [path.to_owned(), path.with_added_extension("md")].into_iter().find(is_text);
    dunce::canonicalize(file.or_else(|| super::readme_in(path))?).ok()
}

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece
            .split_at_checked(2)
            .and_then(|(hex, rest)| Some((u8::from_str_radix(hex, 16).ok()?, rest)))
        {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
