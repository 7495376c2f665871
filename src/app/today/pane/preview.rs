//! The panel that shows the selected file, or its diff.

use std::path::Path;

use ratatui::layout::Rect;

use super::message::{Message, Subject};
use crate::app::config::Config;
use crate::app::markdown::layout::Setting;
use crate::app::terminal::graphics::Protocol;
use crate::app::today::preview::{End, Preview, Request};
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::{Context, Lane, Requests};
use crate::app::view::motion::Motion;
use crate::markdown::Flavor;

const PREVIEW: Lane = Lane::new("preview a file");

/// What is shown of a file, and what has been asked for.
pub struct PreviewPanel {
    pub subject: Option<Subject>,
    pub pager: Pager,
    /// What stands in place of the content.
    pub sentence: Option<String>,
    /// What part of the file is shown, if not all of it.
    pub extent: &'static str,
    end: Option<End>,
    flavor: Option<Flavor>,
    setting: Setting,
    asked: Option<Subject>,
    requests: Requests,
}

impl PreviewPanel {
    pub fn new(config: &Config, root: &Path) -> Self {
        let pictures = (config.pictures != Protocol::Off).then(|| root.to_owned());
        Self {
            subject: None,
            pager: Pager::default(),
            sentence: None,
            extent: "",
            end: None,
            flavor: config.flavor,
            setting: Setting {
                pictures,
                reading_width: config.reading_width,
                ..Setting::default()
            },
            asked: None,
            requests: Requests::default(),
        }
    }

    /// Whether it still shows another file than the selected one.
    pub fn is_behind(&self) -> bool {
        self.requests.is_unanswered()
    }

    pub fn ask_for(&mut self, subject: Subject, root: &Path, cx: &mut Context) {
        match &self.asked {
            Some(asked) if *asked == subject => return,
            Some(asked) if asked.is_like(&subject) => {}
            _ => self.requests.invalidate(),
        }
        self.asked = Some(subject.clone());
        let is_shown = self
            .subject
            .as_ref()
            .is_some_and(|old| old.item.is_like(&subject.item));
        let job = Request {
            root: root.to_owned(),
            path: subject.item.file.path.clone(),
            diff: subject.diff.clone(),
            before: if is_shown { self.end.clone() } else { None },
            flavor: self.flavor,
            setting: self.setting.clone(),
        };
        let request = self.requests.start();
        cx.read(PREVIEW, move || Message::Preview {
            request,
            subject: Box::new(subject),
            preview: Box::new(job.answer()),
        });
    }

    pub fn show(&mut self, request: u64, subject: Subject, preview: Preview, area: Rect) {
        if !self.requests.accept(request) {
            return;
        }
        let is_same = self
            .subject
            .as_ref()
            .is_some_and(|old| old.is_like(&subject));
        let is_log = |end: &Option<End>| end.as_ref().is_some_and(|end| end.is_log);
        let has_scrolled_back = is_same && is_log(&self.end) && !self.pager.is_at_end(area);

        self.sentence = preview.content.as_ref().err().map(ToString::to_string);
        let layout = preview.content.unwrap_or_default();
        if is_same {
            self.pager.refresh(layout, area);
        } else {
            self.pager.show(layout);
        }
        if is_log(&preview.end) && !has_scrolled_back {
            self.pager.scroll(Motion::Last, area);
        }
        self.pager.show_beside(preview.beside);
        self.subject = Some(subject);
        self.extent = preview.extent;
        self.end = preview.end;
    }

    pub fn settle(&mut self, area: Rect, cx: &mut Context) {
        self.pager.settle(area, PREVIEW, Message::Pager, cx);
    }
}
