//! Saving, and the questions that keep edits from being lost.

use std::path::{Path, PathBuf};

use super::dialogs::{Dialog, Intent};
use super::{Markdown, News, Target};
use crate::app::document::{Origin, Saving};
use crate::app::render::display;
use crate::app::tui::event::{Clip, Context, Effect, Lane};
use crate::files::Error;

fn short_name(path: &Path) -> String {
    display::path(path.file_name().map_or(path, Path::new))
}

impl Markdown {
    /// Ends the program, after asking about unsaved edits. Asked again while that question is open,
    /// it ends it anyway, and the edits go into a recovery copy.
    pub fn leave(&mut self, picked: Option<Clip>, cx: &mut Context) {
        match &self.dialog {
            Some(Dialog::Choose(question))
                if self.document.is_dirty()
                    && question.offers(|i| matches!(i, Intent::Discard(_))) =>
            {
                cx.emit(Effect::Quit);
            }
            _ => self.pursue(Intent::Leave(picked), cx),
        }
    }

    pub(super) fn ask_about_edits(&mut self, intent: Intent) {
        // A save that is under way may settle the question.
        if let Some(then) = &mut self.saving {
            return *then = Some(intent);
        }
        let question = format!("{} has unsaved changes", short_name(self.document.name()));
        let then = Box::new(intent);
        self.ask(
            &question,
            [
                ('s', "Save them", Intent::Save(Some(then.clone()))),
                ('d', "Discard them", Intent::Discard(then)),
            ],
        );
    }

    pub(super) fn ask_to_overwrite(&mut self, path: &Path, intent: Intent) {
        self.ask(&format!("{} exists", short_name(path)), [('o', "Overwrite it", intent)]);
    }

    pub(super) fn save_as(&mut self, name: &str, then: Option<Box<Intent>>, cx: &mut Context) {
        let in_home =
            name.strip_prefix("~/").and_then(|below| Some(std::env::home_dir()?.join(below)));
        self.save(in_home.unwrap_or_else(|| self.folder().join(name)), false, then, cx);
    }

    pub(super) fn save(
        &mut self,
        path: PathBuf,
        overwrite: bool,
        then: Option<Box<Intent>>,
        cx: &mut Context,
    ) {
        // A second save would take the first one's write for someone else's.
        if let Some(after) = &mut self.saving {
            return *after = Some(Intent::Save(then));
        }
        self.saving = Some(then.map(|then| *then));
        let job = self.document.save_job(path, overwrite);
        cx.work(Lane::Save, || News::Saved(job()));
    }

    pub(super) fn saved(&mut self, saving: Saving, cx: &mut Context) {
        let then = self.saving.take().flatten().map(Box::new);
        let elsewhere = ('n', "Save under a new name", Intent::AskName(then.clone()));
        match saving {
            Saving::Done(path, stored) => {
                cx.tell(format!("Saved {}", short_name(&path)));
                self.document.mark_saved(stored);
                if self.document.path() != Some(&path) {
                    self.document.origin = Origin::File(path);
                    self.target = Some(Target::Line(self.viewer.line()));
                    self.follow_file(cx);
                }
                then.into_iter().for_each(|then| self.pursue(*then, cx));
            }
            Saving::Conflict(theirs) => {
                let path = self.document.name().to_owned();
                let question = format!("{} has changed on disk", short_name(&path));
                let overwrite = ('o', "Overwrite it with my text", Intent::Overwrite(path, then));
                self.ask(
                    &question,
                    [
                        elsewhere,
                        overwrite,
                        ('r', "Reload it, and drop my changes", Intent::Reload(theirs)),
                    ],
                );
            }
            Saving::Exists(path) => {
                self.ask_to_overwrite(&path.clone(), Intent::Overwrite(path, then))
            }
            Saving::Failed(error) => {
                let hint = if matches!(error, Error::Write(..)) {
                    "Not saved"
                } else {
                    "Not saved: a new file would be UTF-8"
                };
                cx.complain(without_folder(&error));
                self.ask(hint, [elsewhere]);
            }
        }
    }
}

/// An error's text from the file's name on, since the status line is short.
pub fn without_folder(error: &Error) -> String {
    let text = error.to_string();
    let path = text.split(": ").next().unwrap_or_default();
    text[path.rfind(std::path::MAIN_SEPARATOR).map_or(0, |at| at + 1)..].to_owned()
}
