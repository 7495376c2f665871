//! Running the line, if it calls the user's own program.

use super::{Args, Message};
use crate::app::args::invocation::{Invocation, NotRunnable, StartError};
use crate::app::config::keys::PaneId;
use crate::app::os::capture::{Capture, Surroundings};
use crate::app::tui::pane::{Context, Handover, Lane};

const START: Lane = Lane::new("start the program");

impl Args {
    pub(super) fn invocation(&self) -> Result<Invocation, NotRunnable> {
        Invocation::of_line(self.draft().line.text(), self.explainer.programs())
    }

    pub(super) fn run_line(&mut self, cx: &mut Context) {
        if self.explainer.programs().is_empty() {
            return cx.complain("Not run: start aequo-tui with --program");
        }
        if self.script().is_some() {
            return cx.complain("Not run: a script needs a shell");
        }
        let invocation = match self.invocation() {
            Ok(invocation) => invocation,
            Err(refusal) => return cx.complain(format_args!("Not run: {refusal}")),
        };
        let line = self.draft().line.text().trim().to_owned();
        self.is_starting = true;
        cx.read(START, move || {
            let started = invocation.start(None, Surroundings::Usual);
            Message::Started(started.map(|capture| capture.called(line)))
        });
    }

    pub(super) fn show_output(&mut self, started: Result<Capture, StartError>, cx: &mut Context) {
        self.is_starting = false;
        match started {
            Ok(capture) => cx.hand_over(PaneId::Text, Handover::Command(capture)),
            Err(error) => cx.complain(format_args!("Not run: {error}")),
        }
    }
}
