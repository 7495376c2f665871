//! What leaves the pane: copies, the exported page, and read-doc's changes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ratatui::layout::Rect;

use super::dialogs::{Dialog, Intent};
use super::saving::without_folder;
use super::{Markdown, News};
use crate::app::render::sheet::{Block, Sheet};
use crate::app::render::theme::RED;
use crate::app::render::{display, page};
use crate::app::tui::event::{Clip, Context, Event, Lane, Notice};
use crate::app::tui::terminal;
use crate::app::tui::widgets::Reader;
use crate::files::write;
use crate::markdown::{Options, RawHtml, Switch};
use crate::path::{basename_without_ext, fullname_without_ext};
use crate::read_doc::{Sources, Update};
use crate::{markdown, quote, read_doc};

impl Markdown {
    /// The HTML, the code blocks and a link in view, and the command that makes this HTML.
    pub(super) fn offers(&self, area: Rect) -> Vec<Clip> {
        if !self.document.is_loaded() || self.refusal.is_some() {
            return Vec::new();
        }
        let (text, options) = (Arc::clone(self.document.buffer.text()), self.options.clone());
        let html = move || {
            markdown::as_html(&text, &options).map(|html| html.value).unwrap_or_default().into()
        };
        let code = self.viewer.code_in_view(area).map(|code| Clip::new("a code block", code));
        let link = self.viewer.link_in_view(area).map(|link| Clip::new("the link", link));
        let html = Clip::later("the HTML", format!("as {}", self.options.flavor), html);
        [html]
            .into_iter()
            .chain(code)
            .chain(link)
            .chain([Clip::new("the command", self.command())])
            .collect()
    }

    fn command(&self) -> String {
        let (options, usual) = (&self.options, Options::new(self.options.flavor));
        let mut words = vec!["aequo-tui md --flavor".to_owned(), options.flavor.to_string()];
        words.extend(
            (options.raw_html != RawHtml::Sanitize)
                .then(|| format!("--raw-html {}", options.raw_html)),
        );
        words.extend(
            Switch::ALL.iter().filter(|&&switch| options.get(switch) != usual.get(switch)).map(
                |&switch| {
                    format!(
                        "--{}{}",
                        if options.get(switch) { "" } else { "no-" },
                        switch.name().replace('_', "-")
                    )
                },
            ),
        );
        words.push(
            self.document.path().map_or("-".into(), |path| quote::shell(&path.to_string_lossy())),
        );
        words.join(" ")
    }

    /// The job that writes the standalone page to a path. `head` is added to the page's head.
    fn page_job(&self, head: String) -> impl FnOnce(&Path) -> Result<(), String> + Send + use<> {
        let (text, options) = (Arc::clone(self.document.buffer.text()), self.options.clone());
        let title = basename_without_ext(self.document.name()).to_string_lossy().into_owned();
        move |path| {
            let tree = markdown::as_ast(&text, &options).map_err(|error| error.to_string())?.value;
            write::replace(path, page::standalone(tree, &options, &title, &head).as_bytes())
                .map_err(|e| without_folder(&e))
        }
    }

    pub(super) fn export(&mut self, overwrite: bool, cx: &mut Context) {
        let name = self.folder().join(self.document.name().file_name().unwrap_or_default());
        let path = fullname_without_ext(&name).with_added_extension("html");
        // The source itself may be called `.html`.
        let path = if path == name { path.with_added_extension("html") } else { path };
        let write_page = self.page_job(String::new());
        cx.work(Lane::Export, move || {
            if !overwrite && path.symlink_metadata().is_ok() {
                return Event::from(News::Next(Intent::ConfirmExport(path)));
            }
            let name = display::path(path.file_name().unwrap_or_default().as_ref());
            Notice::of(write_page(&path).map(|()| format!("Exported {name}"))).into()
        });
    }

    /// The page goes into the user's cache folder, and still finds the images beside the document.
    pub(super) fn show_in_browser(&mut self, cx: &mut Context) {
        let write_page = self.page_job(page::base(self.folder()));
        let name =
            PathBuf::from(basename_without_ext(self.document.name())).with_added_extension("html");
        cx.tell("Opening the page in the browser");
        cx.work(Lane::Export, move || {
            let folder =
                terminal::cache_folder().filter(|folder| std::fs::create_dir_all(folder).is_ok());
            let page = folder
                .map(|folder| folder.join(name))
                .ok_or("There is no cache folder to put the page in".to_owned());
            match page.and_then(|page| write_page(&page).map(|()| page)) {
                Ok(page) => Event::from(News::Next(Intent::Browse(page))),
                Err(reason) => Notice::Failure(reason).into(),
            }
        });
    }

    /// Asks whether the file's read-doc blocks are current, and if `show`, for the dialog too.
    pub(super) fn check_docs(&mut self, show: bool, cx: &mut Context) {
        let has_markers = self.document.buffer.text().contains("@doc");
        let Some(path) = self.document.path().filter(|_| has_markers).map(Path::to_owned) else {
            self.docs = None;
            return if show {
                self.offer_docs(cx)
            };
        };
        let document = self.wanted.document;
        cx.work(Lane::ReadDoc, move || News::Docs(document, plan(&path).map(Arc::new), show));
    }

    pub(super) fn offer_docs(&mut self, cx: &mut Context) {
        match &self.docs {
            None => cx.tell("This file has no read-doc markers"),
            Some(_) if self.document.is_dirty() => {
                cx.complain("Save the document first: read-doc works on its file")
            }
            Some(update) if !update.is_stale() && update.rewritten().problems.is_empty() => {
                cx.tell("Every block is current")
            }
            Some(update) => {
                let problems = update.rewritten().problems.iter();
                let problems = problems.map(|problem| {
                    Block::styled(&format!("line {}: {}", problem.line, problem.kind), RED)
                });
                let diff = update.diff();
                let reader = Reader::new(
                    "read-doc",
                    Sheet::of(problems.chain(diff.lines().skip(2).map(Block::of_diff))),
                );
                self.dialog.get_or_insert(Dialog::Docs(reader, Arc::clone(update)));
            }
        }
    }

    /// Applies the change that was shown, unless the file or the sources have changed since.
    pub(super) fn apply_docs(&mut self, shown: Arc<Update>, cx: &mut Context) {
        let (document, path) = (self.wanted.document, self.document.name().to_owned());
        if shown.is_stale() {
            cx.work(Lane::Export, move || match plan(&path) {
                Some(update) if update.diff() == shown.diff() => Notice::of(
                    update
                        .apply()
                        .map(|()| "The blocks are filled in".into())
                        .map_err(|e| without_folder(&e)),
                )
                .into(),
                update => Event::from(News::Docs(document, update.map(Arc::new), true)),
            });
        }
    }
}

fn plan(path: &Path) -> Option<Update> {
    let update = Update::plan(
        path,
        &mut Sources::new(write::folder_of(path)),
        &read_doc::Options::default(),
    );
    update.ok().filter(|update| update.rewritten().blocks > 0 || update.is_stale())
}
