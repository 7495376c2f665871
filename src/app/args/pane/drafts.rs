//! All the drafts, and which of them is in view.

use super::draft::Draft;
use super::examples::{self, Side, Spec};
use super::script::{Folders, Script};
use crate::app::args::explain::is_script;
use crate::app::args::help::Program;
use crate::app::editor::{DocumentId, Origin};
use crate::app::tui::pane::{Context, Unsaved};
use crate::app::view::motion::Direction;

/// What the pane shows first.
pub struct Opening {
    /// A line from a shell's prompt, in place of the first example.
    pub line: Option<String>,
    pub script: Option<Origin>,
}

/// One draft for each example.
pub struct Drafts {
    all: Vec<Draft>,
    index: usize,
    /// For each [`Side`], the draft that was last in view.
    last_of_side: [usize; 2],
    visit: Option<Visit>,
    folders: Folders,
    /// The script that came from a shell's prompt. Like a line, it goes back there or is dropped.
    script_of_the_prompt: Option<DocumentId>,
}

/// A draft that is set aside while a text from another pane is shown in its place.
struct Visit {
    index: usize,
    draft: Draft,
}

impl Drafts {
    /// The first draft holds what the pane was opened with, or else a call of the user's `program`.
    pub fn new(opening: Opening, program: Option<&Program>, folders: Folders) -> Self {
        let mut all: Vec<_> = examples::all()
            .map(|example| Draft::of_example(example, &folders))
            .collect();
        if let Some(program) = program {
            all[0] = Draft::new(&format!("{} ", program.name), "");
        }
        let mut script_of_the_prompt = None;
        if let Some(line) = &opening.line {
            all[0] = draft_of(line, &folders);
            script_of_the_prompt = all[0].script.as_ref().map(|script| script.document().id());
        }
        if let Some(origin) = opening.script {
            all[0].script = Some(Box::new(Script::new(origin, folders.clone())));
        }
        Self {
            all,
            index: 0,
            last_of_side: [Side::Explainer, Side::Parser].map(|side| side.examples().start),
            visit: None,
            folders,
            script_of_the_prompt,
        }
    }

    /// The number of the draft in view.
    pub fn index(&self) -> usize {
        self.index
    }

    pub fn current(&self) -> &Draft {
        &self.all[self.index]
    }

    pub fn current_mut(&mut self) -> &mut Draft {
        &mut self.all[self.index]
    }

    pub fn script(&self) -> Option<&Script> {
        self.current().script.as_deref()
    }

    pub fn script_mut(&mut self) -> Option<&mut Script> {
        self.current_mut().script.as_deref_mut()
    }

    /// The script with this document, whether it is in view or not, and the number of its draft.
    pub fn script_with(&mut self, document: DocumentId) -> Option<(usize, &mut Script)> {
        for (index, draft) in self.all.iter_mut().enumerate() {
            if let Some(script) = draft.script.as_deref_mut()
                && script.document().id() == document
            {
                return Some((index, script));
            }
        }
        None
    }

    /// Shows a draft because its script has a question. Its side does not remember that.
    pub fn bring_up(&mut self, index: usize) {
        self.index = index;
    }

    fn go_to(&mut self, index: usize) {
        self.index = index;
        self.last_of_side[Side::of_example(index) as usize] = index;
    }

    pub fn step(&mut self, direction: Direction) {
        self.go_to(direction.step(self.index, self.all.len()));
    }

    /// Goes to the draft that was last in view on a side. If that is the current one, because the
    /// user has changed its kind, it goes to another draft of that side.
    pub fn go_to_side(&mut self, side: Side) {
        let last = self.last_of_side[side as usize];
        match side.examples().find(|&index| index != self.index) {
            Some(other) if last == self.index => self.go_to(other),
            _ => self.go_to(last),
        }
    }

    /// Shows a text from another pane in place of the current draft.
    pub fn begin_visit(&mut self, text: &str, cx: &mut Context) {
        self.end_visit(cx);
        let visitor = draft_of(text, &self.folders);
        self.visit = Some(Visit {
            index: self.index,
            draft: std::mem::replace(self.current_mut(), visitor),
        });
    }

    pub fn has_visitor(&self) -> bool {
        self.visit.is_some()
    }

    /// Whether the draft with this number is from another pane.
    pub fn is_visitor(&self, index: usize) -> bool {
        self.visit
            .as_ref()
            .is_some_and(|visit| visit.index == index)
    }

    /// Puts back what the user had here before a text came from another pane.
    pub fn end_visit(&mut self, cx: &mut Context) {
        let Some(Visit { index, draft }) = self.visit.take() else {
            return;
        };
        let visitor = std::mem::replace(&mut self.all[index], draft);
        if let Some(mut script) = visitor.script {
            script.keeper.discard_edits(cx);
        }
    }

    pub fn open_script(&mut self, text: &str) {
        let script = Script::of_text(text, self.folders.clone());
        self.current_mut().script = Some(Box::new(script));
    }

    /// Closes the script of a draft. If the draft is an example of a help text, that comes back.
    pub fn close_script(&mut self, index: usize) {
        self.all[index].script = None;
        if let Some(example) = examples::all().nth(index)
            && matches!(example.spec, Spec::Help(_))
        {
            self.all[index] = Draft::of_example(example, &self.folders);
        }
    }

    pub fn clear(&mut self, index: usize) {
        self.all[index] = Draft::new("", "");
    }

    /// The scripts whose edits would be lost, each with the number of its draft.
    pub fn unsaved_scripts(&self) -> Vec<(usize, Unsaved<'_>)> {
        let put_aside = self.visit.iter().map(|visit| (visit.index, &visit.draft));
        let mut scripts = Vec::new();
        for (index, draft) in self.all.iter().enumerate().chain(put_aside) {
            if let Some(script) = &draft.script
                && Some(script.document().id()) != self.script_of_the_prompt
                && let Some(unsaved) = script.keeper.unsaved()
            {
                scripts.push((index, unsaved));
            }
        }
        scripts
    }

    /// Which example is in view. It is empty once the user has changed the example.
    pub fn caption(&self) -> String {
        let example = examples::all().nth(self.index);
        let Some(example) = example.filter(|example| self.current().is(example)) else {
            return String::new();
        };
        let all = Side::of_example(self.index).examples();
        let number = self.index - all.start + 1;
        format!("example {number} of {}: {}", all.len(), example.topic)
    }
}

/// The draft of a text from elsewhere, which may have several lines.
fn draft_of(text: &str, folders: &Folders) -> Draft {
    if !is_script(text) {
        return Draft::new(text, "");
    }
    Draft {
        script: Some(Box::new(Script::of_text(text, folders.clone()))),
        ..Draft::new("", "")
    }
}
