//! The check of the user's project, which goes on behind all panes.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::style::Style;

use crate::app::tui::pane::{Context, Depth, Inspection, Inspector, Lane, PaneMessage};
use crate::app::view::display::count;
use crate::app::view::theme::{ERROR, MUTED};

const LANE: Lane = Lane::new("check the project");

/// What the project's worker and its watcher say.
pub enum Message {
    Changed,
    Inspected(Box<Inspection>),
}

impl PaneMessage for Message {}

/// The latest inspection, and the ones to come. One runs at a time, so that none is skipped.
pub struct Project {
    inspector: Arc<dyn Inspector>,
    pub latest: Option<Arc<Inspection>>,
    running: Option<Depth>,
    next: Option<Depth>,
    /// Whether the key at the front of the queue has had an inspection started for it.
    has_started_for_key: bool,
}

impl Project {
    pub fn new(inspector: Arc<dyn Inspector>) -> Self {
        Self {
            inspector,
            latest: None,
            running: None,
            next: None,
            has_started_for_key: false,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// Starts an inspection, now or after the one that is running.
    pub fn inspect(&mut self, depth: Depth, cx: &mut Context) {
        if self.is_busy() {
            self.next = self.next.max(Some(depth));
            return;
        }
        self.running = Some(depth);
        let inspector = Arc::clone(&self.inspector);
        cx.read(LANE, move || {
            Message::Inspected(Box::new(inspector.inspect(depth)))
        });
    }

    /// Starts one inspection for the key that waits. False until that has ended.
    pub fn refresh_for_key(&mut self, cx: &mut Context) -> bool {
        if !self.has_started_for_key {
            self.has_started_for_key = true;
            self.inspect(Depth::Help, cx);
        }
        self.running.max(self.next) < Some(Depth::Help)
    }

    pub fn is_key_waiting(&self) -> bool {
        self.has_started_for_key
    }

    /// The key that has waited is handled or given up.
    pub fn forget_key(&mut self) {
        self.has_started_for_key = false;
    }

    /// Returns the inspection that the message brings, if it brings one.
    pub fn receive(&mut self, message: Message, cx: &mut Context) -> Option<Arc<Inspection>> {
        let Message::Inspected(inspection) = message else {
            self.inspect(Depth::Documents, cx);
            return None;
        };
        if self.watched() != inspection.watched {
            cx.follow_project(inspection.watched.clone(), || Message::Changed);
        }
        if self.running.take() == Some(Depth::Examples) {
            cx.tell(if inspection.has_examples {
                "Checked the marked examples"
            } else {
                "No example is marked with <!-- aequo-tui check: run -->"
            });
        }
        if let Some(depth) = self.next.take() {
            self.inspect(depth, cx);
        }
        self.latest = Some(Arc::from(inspection));
        self.latest.clone()
    }

    fn watched(&self) -> &[PathBuf] {
        self.latest.as_ref().map_or(&[], |latest| &latest.watched)
    }

    /// The texts for the header, from the longest to the shortest. `list_key` lists the problems.
    pub fn headlines(&self, list_key: &str) -> (Vec<String>, Style) {
        if self.running.max(self.next) == Some(Depth::Examples) {
            return (self.with_and_without_name("running examples…"), MUTED);
        }
        let Some(latest) = &self.latest else {
            return (self.with_and_without_name("checking…"), MUTED);
        };
        let problems = latest.problems.len();
        if problems == 0 {
            return (self.with_and_without_name("no problems"), MUTED);
        }
        let text = count(problems, "problem");
        let forms = [
            self.with_and_without_name(&format!("{text}, {list_key} lists them")),
            self.with_and_without_name(&format!("{text} ({list_key})")),
            vec![text, format!("{list_key}{problems}")],
        ];
        (forms.concat(), ERROR)
    }

    fn with_and_without_name(&self, text: &str) -> Vec<String> {
        vec![
            format!("{}: {text}", self.inspector.name()),
            text.to_owned(),
        ]
    }
}
