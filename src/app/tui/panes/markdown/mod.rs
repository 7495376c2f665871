//! The Markdown pane: read, edit and see the HTML, live.

mod dialogs;
mod editor;
mod input;
mod navigation;
mod output;
pub mod saving;
mod view;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::app::document::{Document, Origin, Saving, Stored};
use crate::app::render::views::{self as rendering};
use crate::app::render::views::{Rendering, View};
use dialogs::{Dialog, Intent};
use editor::Editor;

use crate::app::document::follow::follow;
use crate::app::keys::Motion;
use crate::app::render::markdown::Outline;
use crate::app::render::sheet::{Highlighted, Sheet, Viewer};
use crate::app::tui::event::{Context, Effect, Event, Feed, Lane};
use crate::app::tui::widgets::inside;
use crate::files;
use crate::files::write;
use crate::markdown::{Flavor, Message, Options};
use crate::read_doc::Update;

/// What the pane shows first.
pub enum Opening {
    /// The folder's README, or else the sample.
    Default,
    File(PathBuf),
    Piped(String),
}

pub enum News {
    /// The file that the pane should start with.
    Readme(Option<PathBuf>),
    /// What the document with this number now has on disk.
    Read(u64, Result<Stored, files::Error>),
    /// The start of the long document with this number, ahead of its rendering.
    Glimpse(u64, Sheet),
    Rendered(Version, Box<Rendering>),
    /// For the result and for the source.
    Highlighted([Option<Highlighted>; 2]),
    Saved(Saving),
    /// A worker has found what to do next.
    Next(Intent),
    Files(Vec<PathBuf>),
    /// What read-doc would change in the document with this number, and whether to show that.
    Docs(u64, Option<Arc<Update>>, bool),
}

/// What a rendering is of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Version {
    document: u64,
    view: View,
    /// Grows with each change of the text or the options.
    revision: u64,
}

/// Where to go once the document has been rendered.
#[derive(Clone)]
pub enum Target {
    Line(usize),
    Anchor(String),
}

pub struct Markdown {
    root: PathBuf,
    /// Taken when the pane is first shown.
    opening: Option<Opening>,
    document: Document,
    options: Options,
    editor: Option<Editor>,
    dialog: Option<Dialog>,
    /// The documents and lines from which links were followed.
    history: Vec<(Origin, usize)>,
    /// While a save is under way, what to do after it.
    saving: Option<Option<Intent>>,

    wanted: Version,
    asked: Option<Version>,
    shown: Option<Version>,
    target: Option<Target>,
    viewer: Viewer,
    source: Viewer,
    outline: Outline,
    messages: Vec<Message>,
    refusal: Option<String>,
    docs: Option<Arc<Update>>,
}

impl Markdown {
    pub fn new(opening: Opening, root: PathBuf, flavor: Flavor) -> Self {
        Self {
            document: Document::new(Origin::File(root.join("README.md"))),
            root,
            opening: Some(opening),
            options: Options::new(flavor),
            editor: None,
            dialog: None,
            history: Vec::new(),
            saving: None,
            wanted: Version { document: 0, view: View::Rendered, revision: 0 },
            asked: None,
            shown: None,
            target: None,
            viewer: Viewer::default(),
            source: Viewer::default(),
            outline: Outline::default(),
            messages: Vec::new(),
            refusal: None,
            docs: None,
        }
    }

    /// The name and the text of a document with edits that are not saved.
    pub fn unsaved(&self) -> Option<(&Path, &str)> {
        self.document
            .is_dirty()
            .then(|| (self.document.name(), self.document.buffer.text().as_str()))
    }

    /// Opens a file, after asking about unsaved edits.
    pub fn open(&mut self, path: PathBuf, cx: &mut Context) {
        self.pursue(Intent::Visit(Origin::File(path), None), cx);
    }

    pub fn receive(&mut self, news: News, cx: &mut Context) {
        match news {
            News::Readme(readme) if self.wanted.document == 0 => {
                self.load(readme.map_or(Origin::Sample, Origin::File), cx)
            }
            News::Read(document, read) if document == self.wanted.document => {
                self.wanted.revision += u64::from(self.document.reload(read));
                self.check_docs(false, cx);
            }
            News::Glimpse(document, sheet)
                if document == self.wanted.document && !self.is_rendered() =>
            {
                self.viewer.show(sheet)
            }
            News::Rendered(version, rendering) if version.document == self.wanted.document => {
                self.show(version, *rendering, cx)
            }
            News::Highlighted(both) => {
                let viewers = [&mut self.viewer, &mut self.source].into_iter().zip(both);
                viewers.for_each(|(viewer, highlighted)| {
                    highlighted.into_iter().for_each(|h| viewer.receive(h))
                });
            }
            News::Saved(saving) => self.saved(saving, cx),
            News::Next(intent) => self.pursue(intent, cx),
            News::Files(files) => self.offer_files(files, cx),
            News::Docs(document, update, show) if document == self.wanted.document => {
                self.docs = update;
                if show {
                    self.offer_docs(cx);
                }
            }
            // These were overtaken on their way.
            News::Readme(_)
            | News::Read(..)
            | News::Glimpse(..)
            | News::Rendered(..)
            | News::Docs(..) => {}
        }
    }

    fn start(&mut self, opening: Opening, cx: &mut Context) {
        let root = self.root.clone();
        match opening {
            Opening::File(path) => self.load(Origin::File(path), cx),
            Opening::Piped(text) => self.load(Origin::Piped(Arc::new(text)), cx),
            Opening::Default => cx.work(Lane::Render, move || News::Readme(readme_in(&root))),
        }
    }

    /// Replaces the document, whatever its state.
    fn load(&mut self, origin: Origin, cx: &mut Context) {
        (self.opening, self.editor, self.docs, self.refusal) = (None, None, None, None);
        (self.viewer, self.source, self.outline, self.messages) = Default::default();
        self.document = Document::new(origin);
        self.follow_file(cx);
    }

    /// Starts to follow the document's file. What is still on its way for the last one is ignored.
    fn follow_file(&mut self, cx: &mut Context) {
        self.wanted.document += 1;
        let (number, path) = (self.wanted.document, self.document.path().map(Path::to_owned));
        cx.emit(path.map_or(Effect::Unsubscribe(Feed::Document), |path| {
            let start = move |post: crate::app::tui::event::Post| {
                follow(path, move |read| {
                    _ = post.send(News::Read(number, read.map(Stored::from)).into())
                })
            };
            Effect::Subscribe(Feed::Document, Box::new(start))
        }));
    }

    /// The folder that the document's relative links and new names start from.
    fn folder(&self) -> &Path {
        self.document.path().map_or(&self.root, write::folder_of)
    }

    /// Whether the viewer shows some version of this document.
    fn is_rendered(&self) -> bool {
        self.shown.is_some_and(|shown| shown.document == self.wanted.document)
    }

    fn render_if_stale(&mut self, cx: &mut Context) {
        // A job holds on to the text, and a key would then have to copy it. So one is enough.
        let is_under_way =
            |asked: Version| asked.document == self.wanted.document && self.shown != Some(asked);
        if !self.document.is_loaded() || self.asked.is_some_and(is_under_way) {
            return;
        }
        if self.asked.replace(self.wanted) != Some(self.wanted) {
            let (version, text, options) =
                (self.wanted, Arc::clone(self.document.buffer.text()), self.options.clone());
            let opens_at_the_top = !self.is_rendered() && self.target.is_none();
            if opens_at_the_top && let Some(job) = rendering::glimpse(&text, &options, version.view)
            {
                cx.work(Lane::Glimpse, move || News::Glimpse(version.document, job()));
            }
            cx.work(Lane::Render, move || {
                News::Rendered(version, Box::new(Rendering::new(&text, &options, version.view)))
            });
        }
    }

    fn show(&mut self, version: Version, rendering: Rendering, cx: &mut Context) {
        let before =
            self.shown.replace(version).filter(|before| before.document == version.document);
        let area = inside(view::Layout::new(self, cx.area).result);
        let old = (self.viewer.sheet(), self.source.sheet(), std::mem::take(&mut self.outline));
        // Freeing a long document takes longer than a key may wait.
        cx.work(Lane::Discard, move || {
            drop(old);
            Event::Tick
        });
        if before.is_some_and(|before| before.view == version.view) && self.target.is_none() {
            self.viewer.refresh(rendering.sheet, area);
        } else {
            let place = before.map(|_| Target::Line(self.viewer.line()));
            self.target = self.target.take().or(place);
            self.viewer.show(rendering.sheet);
        }
        self.source.show(rendering.source);
        (self.outline, self.messages, self.refusal) =
            (rendering.outline, rendering.messages, rendering.refusal);
        if let Some(target) = self.target.take() {
            self.go_to(target, cx);
        }
    }

    /// Brings the two sides to the same block, and asks for the highlighting of what they show.
    fn align(&mut self, cx: &mut Context) {
        let layout = view::Layout::new(self, cx.area);
        let (source, result, buffer) =
            (inside(layout.source), inside(layout.result), &self.document.buffer);
        if let Some(editor) = &mut self.editor {
            editor.keep_cursor_in_view(buffer, source);
            let row =
                editor.cursor_row(buffer, source).unwrap_or(0).min(usize::from(result.height / 2));
            self.viewer.go_to_line(buffer.line_number(buffer.cursor()), row as u16, result);
        }
        self.source.go_to_own_line(self.viewer.line());
        // The source is often the longer side, and its last lines must be reached too.
        if self.viewer.has_scrolled_to_end(result) {
            self.source.scroll(Motion::Last, source);
        }
        let jobs = [self.viewer.highlight_job(result), self.source.highlight_job(source)];
        if jobs.iter().any(Option::is_some) {
            cx.work(Lane::Highlight, || News::Highlighted(jobs.map(|job| job.map(|job| job()))));
        }
    }
}

fn readme_in(folder: &Path) -> Option<PathBuf> {
    let is_readme = |path: &PathBuf| {
        let is_text = crate::path::is_markdown(path) || path.extension().is_none();
        crate::path::basename_without_ext(path).eq_ignore_ascii_case("readme")
            && is_text
            && path.is_file()
    };
    let readmes = folder.read_dir().ok()?.flatten().map(|entry| entry.path()).filter(is_readme);
    readmes.min_by_key(|path| (path.extension().is_none(), path.clone()))
}
