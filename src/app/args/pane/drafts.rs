//! How a text gets into a draft: by a paste, or as a visitor from another pane.

use super::Args;
use super::draft::{Draft, Input};
use super::examples::{self, Side, Spec};
use super::script::{Folders, Script};
use crate::app::args::explain::is_script;
use crate::app::tui::pane::{Context, Unsaved};
use crate::app::tui::widgets::Field;

/// The draft whose place a line from another pane has taken.
pub struct Visit {
    index: usize,
    draft: Draft,
}

/// The draft of a text from elsewhere, which may have several lines.
pub fn draft_of(text: &str, folders: &Folders) -> Draft {
    if !is_script(text) {
        return Draft::new(text, "");
    }
    Draft {
        script: Some(Box::new(Script::of_text(text, folders.clone()))),
        ..Draft::new("", "")
    }
}

impl Args {
    pub(super) fn begin_visit(&mut self, text: &str, cx: &mut Context) {
        self.end_visit(cx);
        let visitor = draft_of(text, &self.folders);
        self.visit = Some(Visit {
            index: self.current,
            draft: std::mem::replace(&mut self.drafts[self.current], visitor),
        });
        self.manual = None;
        self.explainer.selected = 0;
        self.edit(None);
    }

    /// Whether the draft with this number is from another pane.
    pub(super) fn is_visitor(&self, draft: usize) -> bool {
        self.visit
            .as_ref()
            .is_some_and(|visit| visit.index == draft)
    }

    /// Puts back what the user had here before a line came from another pane.
    pub(super) fn end_visit(&mut self, cx: &mut Context) {
        if let Some(Visit { index, draft }) = self.visit.take() {
            let visitor = std::mem::replace(&mut self.drafts[index], draft);
            if let Some(mut script) = visitor.script {
                script.keeper.discard_edits(cx);
            }
            self.explainer.selected = 0;
            self.is_stale = true;
        }
    }

    /// Puts pasted text into the field, or opens it as a script.
    pub(super) fn take_paste(&mut self, text: &str) {
        let is_example = !self.caption().is_empty();
        let is_for_a_spec = self.editing == Some(Input::Spec)
            || !is_example && !self.draft().spec.text().is_empty();
        self.explainer.cache.forget_gaps();
        if is_script(text) && !is_for_a_spec {
            // What the user has begun to type is the start of the script.
            let line = &self.draft().line;
            let typed = if self.editing.is_some() && !is_example {
                line.text()
            } else {
                ""
            };
            let (before, after) = typed.split_at(line.cursor().min(typed.len()));
            return self.open_script(&[before, text, after].concat());
        }
        // A whole line that is pasted over an example takes its place.
        if self.editing.is_none() && is_example {
            self.drafts[self.current].line = Field::default();
        }
        self.field().paste(text);
    }

    /// The scripts whose edits would be lost, each with the number of its draft.
    pub(super) fn unsaved_scripts(&self) -> Vec<(usize, Unsaved<'_>)> {
        let put_aside = self.visit.iter().map(|visit| (visit.index, &visit.draft));
        let mut scripts = Vec::new();
        for (index, draft) in self.drafts.iter().enumerate().chain(put_aside) {
            if let Some(script) = &draft.script
                && Some(script.document().id()) != self.script_of_the_prompt
                && let Some(unsaved) = script.keeper.unsaved()
            {
                scripts.push((index, unsaved));
            }
        }
        scripts
    }

    /// Closes the script of a draft. Where an example's help was, that comes back.
    pub(super) fn close_script(&mut self, draft: usize) {
        self.drafts[draft].script = None;
        if let Some(example) = examples::all().nth(draft)
            && matches!(example.spec, Spec::Help(_))
        {
            self.drafts[draft] = Draft::of_example(example, &self.folders);
        }
    }

    pub(super) fn go_to_draft(&mut self, draft: usize) {
        self.current = draft;
        self.last_of_side[Side::of_example(draft) as usize] = draft;
        self.explainer.selected = 0;
        self.is_stale = true;
    }

    /// Goes to the draft that was last in view on a side. If the user has made that one serve the
    /// other side, it goes to the next.
    pub(super) fn go_to_side(&mut self, side: Side) {
        let last = self.last_of_side[side as usize];
        let other = side.examples().find(|&draft| draft != self.current);
        match other {
            Some(other) if last == self.current => self.go_to_draft(other),
            _ => self.go_to_draft(last),
        }
    }

    pub(super) fn caption(&self) -> String {
        let example = examples::all().nth(self.current);
        let Some(example) = example.filter(|example| self.draft().is(example)) else {
            return String::new();
        };
        let all = Side::of_example(self.current).examples();
        let number = self.current - all.start + 1;
        format!("example {number} of {}: {}", all.len(), example.topic)
    }
}
