//! What the pane's workers answer, and what each answer does.

use super::Args;
use super::explainer::{ExplainedScript, Manuals};
use crate::app::args::invocation::StartError;
use crate::app::args::spec::analysis::Analysis;
use crate::app::args::usage::Trial;
use crate::app::editor;
use crate::app::os::capture::Capture;
use crate::app::tui::pager::News;
use crate::app::tui::pane::{Context, PaneMessage};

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
            Message::Checked { edit, analysis } if edit == self.edits => {
                self.parser.show(*analysis);
                self.is_checking = false;
            }
            Message::Tried { edit, trial } if edit == self.edits => self.take_trial(*trial, cx),
            Message::Checked { .. } | Message::Tried { .. } => {}
            Message::Explained { edit, script } if edit == self.edits => {
                self.explainer.take_script(*script);
                self.is_checking = false;
            }
            Message::Explained { script, .. } => {
                self.explainer.take_manuals(script.manuals);
            }
            Message::Script(news) => {
                if let Some(script) = self.script_mut() {
                    script.pager.receive(news);
                }
            }
            Message::File(news) => self.take_file_news(news, cx),
            Message::Manual(news) => {
                if let Some(manual) = &mut self.manual {
                    manual.pager.receive(news);
                }
            }
            Message::Started(started) => self.show_output(started, cx),
            Message::LookedUp(manuals) => {
                self.explainer.take_manuals(manuals);
                self.is_stale |= self.explainer.is_looking_up();
            }
            Message::Asked { program, manuals } => {
                cx.tell(format!("Ran {program} --help"));
                self.asked.take_if(|asked| *asked == program);
                self.explainer.take_manuals(manuals);
                self.is_stale = true;
            }
        }
    }
}
