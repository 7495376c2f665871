//! The rendered side of the pane, and the work that keeps it equal to the document.

use std::path::Path;
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use ratatui::layout::Rect;

use super::message::{Message, Subject};
use crate::app::config::Config;
use crate::app::editor::{Document, DocumentId, Origin};
use crate::app::markdown::document::committed_text;
use crate::app::markdown::flavor;
use crate::app::markdown::layout::views::{Neighbourhood, Rendering, View, start_of_long};
use crate::app::markdown::layout::{Commands, Heading, Outline, Setting};
use crate::app::markdown::stream::growth::Growth;
use crate::app::os::subscription::Subscription;
use crate::app::terminal::graphics::Protocol;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Context, Effect, Lane};
use crate::app::tui::widgets::stepped;
use crate::app::view::motion::Direction;
use crate::app::view::text::{Extent, TextLayout};
use crate::markdown::slug::Slugs;
use crate::markdown::{self, Flavor, Options, RawHtml, Switch};

const RENDER: Lane = Lane::new("render");
const RENDER_START: Lane = Lane::new("render the start");
const RESULT: Lane = Lane::new("the document");

/// A place in a document.
#[derive(Clone)]
pub enum Target {
    /// A line to show at the top.
    Line(usize),
    /// The line of a problem, which is shown with some of the text above it.
    Problem(usize),
    Anchor(String),
}

/// A change to how the document is read.
#[derive(Clone, Copy)]
pub enum OptionChange {
    NextFlavor,
    NextRawHtml,
    Flip(Switch),
}

/// The latest rendering of the document, and where the reader is in it.
#[derive(Default)]
pub struct Content {
    pub pager: Pager,
    pub outline: Outline,
    pub messages: Vec<markdown::Message>,
    /// Why the engine has refused the document.
    pub refusal: Option<String>,
}

/// How the document is to be shown, and how far that has come.
pub struct Preview {
    pub content: Content,
    view: View,
    options: Options,
    /// The flavour that the user has chosen. Without one, each document brings its own.
    pub named_flavor: Option<Flavor>,
    option_changes: u64,
    /// The document whose pipe is being read.
    piped: Option<DocumentId>,
    /// While the layout is the one that grows with the pipe: how much of it is complete.
    grown: Option<Extent>,
    setting: Setting,
    shows_pictures: bool,
    /// The document's text as it was opened.
    opened: Option<Arc<String>>,
    /// What the view of the changes compares with, in words.
    pub baseline: &'static str,
    /// The rendering that is under way.
    asked: Option<Subject>,
    shown: Option<Subject>,
    /// Where to go once the next rendering is there.
    target: Option<Target>,
}

impl Preview {
    pub fn new(config: &Config) -> Self {
        Self {
            content: Content::default(),
            view: View::Rendered,
            options: Options::new(config.flavor.unwrap_or(Flavor::Gfm)),
            named_flavor: config.flavor,
            piped: None,
            grown: None,
            option_changes: 0,
            setting: Setting {
                reading_width: config.reading_width,
                commands: Commands::Selectable,
                ..Setting::default()
            },
            shows_pictures: config.pictures != Protocol::Off,
            opened: None,
            baseline: "",
            asked: None,
            shown: None,
            target: None,
        }
    }

    pub fn reading_width(&self) -> Option<u16> {
        self.setting.reading_width.map(u16::from)
    }

    pub fn headings(&self) -> &[Heading] {
        &self.content.outline.headings
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The view on the screen, once there is one.
    pub fn shown_view(&self) -> Option<View> {
        self.shown.map(|shown| shown.view)
    }

    pub fn shows_html(&self) -> bool {
        matches!(self.shown_view(), Some(View::Html | View::SplitHtml))
    }

    pub fn next_view(&self) -> View {
        stepped(&View::ALL, self.view, Direction::Forward)
    }

    pub fn show_next_view(&mut self) {
        self.view = self.next_view();
    }

    pub fn show_view(&mut self, view: View) {
        self.view = view;
    }

    pub fn switch_changes(&mut self) {
        self.view = if self.view == View::Changes {
            View::Rendered
        } else {
            View::Changes
        };
    }

    /// Whether the screen shows all that the user has done. Another program may have done more.
    pub fn is_current(&self, document: &Document) -> bool {
        self.shown.is_some_and(|shown| {
            document.has_all_edits_in(shown.version)
                && shown.view == self.view
                && shown.option_changes == self.option_changes
        })
    }

    /// Makes room for another document.
    pub fn reset(&mut self, target: Option<Target>, cx: &mut Context) {
        cx.emit(Effect::Free(Box::new(std::mem::take(&mut self.content))));
        self.asked = None;
        self.shown = None;
        self.opened = None;
        self.grown = None;
        self.target = target;
    }

    pub fn change_options(&mut self, change: OptionChange) {
        let options = &mut self.options;
        match change {
            OptionChange::NextFlavor => {
                let flavor = stepped(Flavor::ALL, options.flavor, Direction::Forward);
                self.named_flavor = Some(flavor);
                *options = Options {
                    raw_html: options.raw_html,
                    ..Options::new(flavor)
                };
            }
            OptionChange::NextRawHtml => {
                options.raw_html = stepped(RawHtml::ALL, options.raw_html, Direction::Forward);
            }
            OptionChange::Flip(switch) => options.set(switch, !options.get(switch)),
        }
        self.option_changes += 1;
        // The text of every block may change, so the place is kept by its line.
        self.target = Some(Target::Line(self.content.pager.line()));
    }

    pub fn shows_a_part(&self) -> bool {
        self.shown.is_some_and(|shown| shown.part.is_some())
    }

    /// Starts to read the document's pipe, if it has one that is not being read.
    fn follow_pipe(&mut self, document: &Document, cx: &mut Context) {
        let id = document.id();
        let Origin::OpenPipe(pipe) = document.origin() else {
            return;
        };
        if self.piped.replace(id) == Some(id) {
            return;
        }
        self.grown = Some(Extent::default());
        let (pipe, flavor, setting) = (pipe.clone(), self.named_flavor, self.setting.clone());
        cx.subscribe(move |sink| {
            Subscription::spawn(move |inbox| {
                pipe.read(flavor, &setting, |news| {
                    sink(Message::Piped(id, news));
                    !inbox.is_stopped()
                });
            })
        });
    }

    /// Shows what has come through the pipe, unless the document is being rendered whole.
    pub fn grow(&mut self, growth: Growth, area: Rect) {
        let Some(extent) = &mut self.grown else {
            return;
        };
        for heading in growth.headings {
            self.content
                .outline
                .push(heading.level, heading.title, heading.line);
        }
        self.content.pager.grow(extent.blocks, area, |layout| {
            layout.truncate(*extent);
            layout.append(growth.complete);
            *extent = layout.extent();
            layout.append(growth.rest);
        });
    }

    /// `cursor` is the byte at which the document is being edited.
    pub fn render_if_stale(
        &mut self,
        document: &Document,
        folder: &Path,
        cursor: Option<usize>,
        cx: &mut Context,
    ) {
        let whole = Subject {
            version: document.version(),
            view: self.view,
            option_changes: self.option_changes,
            part: None,
        };
        if self.shows_pictures {
            self.setting.pictures = Some(folder.to_owned());
        }
        self.follow_pipe(document, cx);
        let is_as_piped = matches!(document.origin(), Origin::OpenPipe(_))
            && (self.view, self.option_changes) == (View::Rendered, 0)
            && !document.is_dirty();
        if self.grown.is_some() && is_as_piped {
            self.shown = Some(whole);
            return;
        }
        let mut subject = whole;
        if self.shown != Some(whole)
            && self.view != View::Changes
            && let Some(cursor) = cursor
        {
            subject.part = Neighbourhood::of(document.text(), cursor);
        }
        // A job holds on to the text, and a key would then have to copy it. So one is enough.
        if !document.is_loaded() || self.asked.is_some() || self.shown == Some(subject) {
            return;
        }
        self.asked = Some(subject);
        self.render(subject, document, cx);
    }

    fn render(&mut self, subject: Subject, document: &Document, cx: &mut Context) {
        self.grown = None;
        // A part of a text does not tell its flavour.
        let named_flavor = match subject.part {
            Some(_) => Some(self.options.flavor),
            None => self.named_flavor,
        };
        let opened = Arc::clone(
            self.opened
                .get_or_insert_with(|| Arc::clone(document.text())),
        );
        let opens_at_the_top = self.shown.is_none() && self.target.is_none();
        if opens_at_the_top && let Some(start) = start_of_long(document.text()) {
            let start = start.to_owned();
            let (mut options, setting) = (self.options.clone(), self.setting.clone());
            cx.read(RENDER_START, move || {
                options.flavor = flavor::for_reading(named_flavor, &start);
                let layout = Rendering::new(&start, &options, subject.view, &setting).layout;
                Message::Start { subject, layout }
            });
        }
        let text = Arc::clone(document.text());
        let (mut options, setting) = (self.options.clone(), self.setting.clone());
        let file = document.path().map(Path::to_owned);
        // All of the user's edits are on the screen, so this version is another program's.
        let is_rewritten = self.is_current(document)
            && file.is_some()
            && subject.view != View::Changes
            && subject.part.is_none()
            && !self.shows_a_part();
        let before = if is_rewritten {
            Some(self.content.pager.source().clone())
        } else {
            None
        };
        cx.read(RENDER, move || {
            options.flavor = flavor::for_reading(named_flavor, &text);
            let mut rendering = Box::new(subject.render(&text, &options, &setting));
            let mut baseline = "";
            if subject.view == View::Changes {
                let committed = file.and_then(|file| committed_text(&file));
                baseline = if committed.is_some() {
                    "the last commit"
                } else {
                    "it was opened"
                };
                let old_text = committed.as_deref().unwrap_or(&opened);
                let old = subject.render(old_text, &options, &setting).layout;
                rendering.layout = rendering.layout.compared_with(&old);
            } else if let Some(before) = before {
                rendering.layout.note_changes(&before);
            }
            Message::Rendered {
                subject,
                rendering,
                flavor: options.flavor,
                baseline,
            }
        });
    }

    /// Takes the flavour that a rendering has found, unless the user has chosen one meanwhile.
    pub fn learn_flavor(&mut self, subject: Subject, flavor: Flavor) {
        if self.asked == Some(subject) && self.named_flavor.is_none() {
            self.options.flavor = flavor;
        }
    }

    pub fn show_start(&mut self, subject: Subject, layout: TextLayout) {
        if self.asked == Some(subject) {
            self.content.pager.show(layout);
        }
    }

    pub fn show(&mut self, subject: Subject, rendering: Rendering, area: Rect, cx: &mut Context) {
        if self.asked != Some(subject) {
            return;
        }
        self.asked = None;
        let before = self.shown.replace(subject);
        let content = &mut self.content;
        let old_outline = std::mem::replace(&mut content.outline, rendering.outline);
        let old = (content.pager.source().clone(), old_outline);

        let keeps_view =
            before.is_some_and(|before| (before.view, before.part) == (subject.view, subject.part));
        if keeps_view && self.target.is_none() {
            content.pager.refresh(rendering.layout, area);
        } else {
            if before.is_some() && self.target.is_none() {
                self.target = Some(Target::Line(content.pager.line()));
            }
            content.pager.show(rendering.layout);
        }
        content.messages = rendering.messages;
        content.refusal = rendering.refusal;
        cx.emit(Effect::Free(Box::new(old)));
        if let Some(target) = self.target.take() {
            self.go_to(target, area, cx);
        }
        let pager = &mut self.content.pager;
        if subject.view == View::Changes && !keeps_view && !pager.view.shows_a_change(area) {
            pager.next_change(Direction::Forward, area);
        }
    }

    pub fn go_to(&mut self, target: Target, area: Rect, cx: &mut Context) {
        let line = match target {
            Target::Line(line) => line,
            Target::Problem(line) => {
                let pager = &mut self.content.pager;
                return pager.show_in_context(pager.source().block_of_line(line), area);
            }
            Target::Anchor(name) if name.is_empty() => 0,
            Target::Anchor(name) => {
                let Some(line) = self.line_of_anchor(&name) else {
                    cx.complain(format!("This document has no #{name}"));
                    return;
                };
                line
            }
        };
        self.content.pager.go_to_line(line, 0, area);
    }

    fn line_of_anchor(&self, name: &str) -> Option<usize> {
        let decoded = percent_decode_str(name).decode_utf8_lossy();
        let spellings = [
            name,
            &decoded,
            &decoded.to_lowercase(),
            &Slugs::default().next(&decoded),
        ];
        spellings
            .iter()
            .find_map(|name| self.content.outline.anchors.get(*name).copied())
    }

    /// Starts the jobs of the pager.
    pub fn settle(&mut self, area: Rect, cx: &mut Context) {
        self.content.pager.settle(area, RESULT, Message::Pager, cx);
    }
}
