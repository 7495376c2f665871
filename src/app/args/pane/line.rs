//! What the pane does while it shows one line: it explains that, or parses it against the spec.

use super::draft::{Draft, Input};
use super::{Args, LOOK_UP, Message, Mode};
use crate::app::args::explain::Asking;
use crate::app::args::spec::analysis::Analysis;
use crate::app::tui::pane::{Context, Lane};
use crate::app::tui::widgets::Field;

const CHECK: Lane = Lane::new("check arguments on disk");

impl Args {
    /// The field that is being edited, or else the command line, which then is.
    pub(super) fn field(&mut self) -> &mut Field {
        self.is_stale = true;
        let draft = &mut self.drafts[self.current];
        match self.editing.get_or_insert(Input::Line) {
            Input::Line => &mut draft.line,
            Input::Spec => &mut draft.spec,
        }
    }

    pub(super) fn explain(&mut self, cx: &mut Context) -> Mode {
        let Draft { line, spec, .. } = &self.drafts[self.current];
        if !spec.text().trim().is_empty() || self.editing == Some(Input::Spec) {
            self.explainer.explain("", None);
            return Mode::Parsing;
        }
        let cursor = self.editing.is_some().then(|| line.cursor());
        self.explainer.explain(line.text(), cursor);
        if self.explainer.is_looking_up() {
            let job = self.explainer.job(Asking::None);
            cx.read(LOOK_UP, move || Message::LookedUp(job()));
        }
        // A first word that is still being typed may yet become a program's name.
        let is_begun = self.editing.is_some() && !line.text().contains([' ', ':']);
        let explanation = &self.explainer.explanation;
        if explanation.is_command_line || is_begun || line.text().trim().is_empty() {
            Mode::Explaining
        } else if self.explainer.is_looking_up() {
            if self.mode == Mode::Parsing {
                Mode::Parsing
            } else {
                Mode::Explaining
            }
        } else if self.explainer.refusal.is_some() && line.text().contains(['|', ';', '(']) {
            Mode::Explaining
        } else {
            Mode::Parsing
        }
    }

    pub(super) fn parse(&mut self, cx: &mut Context) {
        let line = self.draft().line.text().to_owned();
        let spec = self.draft().spec.text().to_owned();
        self.parser.show(Analysis::quick(&line, &spec));
        self.is_checking = self.parser.analysis.has_disk_rules();
        let edit = self.edits;
        if self.is_checking {
            cx.read(CHECK, move || Message::Checked {
                edit,
                analysis: Box::new(Analysis::thorough(&line, &spec)),
            });
        }
    }

    /// Puts the cursor after the selected part, so that editing goes on there.
    pub(super) fn follow_selection(&mut self) {
        if let Some(part) = self.explainer.part() {
            self.drafts[self.current].line.move_to(part.span.end);
        }
    }
}
