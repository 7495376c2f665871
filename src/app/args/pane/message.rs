//! What the pane's workers answer, and what each answer does.

use super::Args;
use super::explainer::{ExplainedScript, Manuals};
use crate::app::args::invocation::StartError;
use crate::app::args::spec::analysis::Analysis;
use crate::app::args::usage::Trial;
use crate::app::config::keys::PaneId;
use crate::app::editor;
use crate::app::os::capture::Capture;
use crate::app::tui::pager::News;
use crate::app::tui::pane::{Context, Handover, PaneMessage};

/// The answers of the pane's jobs.
pub enum Message {
    /// The analysis with the rules that look at the disk, for the edit with this number.
    Checked {
        edit: u64,
        analysis: Box<Analysis>,
    },
    LookedUp(Manuals),
    /// The script as it was at the edit with this number.
    Explained {
        edit: u64,
        script: Box<ExplainedScript>,
    },
    Tried {
        edit: u64,
        trial: Box<Trial>,
    },
    /// From the pager of the manual, and from that of the script.
    Manual(News),
    Script(News),
    File(editor::News),
    Asked {
        program: String,
        manuals: Manuals,
    },
    Started(Result<Capture, StartError>),
}

impl PaneMessage for Message {}

impl Args {
    pub(super) fn take_message(&mut self, message: Message, cx: &mut Context) {
        match message {
            Message::Checked { edit, analysis } if edit == self.state.edits => {
                self.parser.show(*analysis);
                self.state.is_checking = false;
            }
            Message::Tried { edit, trial } if edit == self.state.edits => {
                self.state.is_checking = false;
                if let Some(mut script) = self.script_mode() {
                    script.tester().show(*trial, cx.area);
                }
            }
            Message::Checked { .. } | Message::Tried { .. } => {}
            Message::Explained { edit, script } if edit == self.state.edits => {
                self.explainer.take_script(*script);
                self.state.is_checking = false;
            }
            Message::Explained { script, .. } => {
                self.explainer.take_manuals(script.manuals);
            }
            Message::Script(news) => {
                if let Some(script) = self.drafts.script_mut() {
                    script.pager.receive(news);
                }
            }
            Message::File(news) => self.take_file_news(news, cx),
            Message::Manual(news) => {
                if let Some(manual) = &mut self.manual {
                    manual.pager.receive(news);
                }
            }
            Message::Started(started) => {
                self.is_starting = false;
                match started {
                    Ok(capture) => cx.hand_over(PaneId::Text, Handover::Command(capture)),
                    Err(error) => cx.complain(format_args!("Not run: {error}")),
                }
            }
            Message::LookedUp(manuals) => {
                self.explainer.take_manuals(manuals);
                self.state.is_stale |= self.explainer.is_looking_up();
            }
            Message::Asked { program, manuals } => {
                cx.tell(format!("Ran {program} --help"));
                self.asked.take_if(|asked| *asked == program);
                self.explainer.take_manuals(manuals);
                self.state.is_stale = true;
            }
        }
    }

    /// Gives the result of a job to the script that it belongs to, whether that is in view or not.
    fn take_file_news(&mut self, news: editor::News, cx: &mut Context) {
        let Some((index, script)) = self.drafts.script_with(news.document) else {
            return news.take_late(cx);
        };
        let step = script.keeper.receive(news, cx);
        script.keeper.read_if_due(cx);
        self.take_step(index, step, cx);
    }
}
