//! The pages that the pane writes: the export, and the page for the browser.

use std::path::PathBuf;

use super::dialog::{Answer, Dialog};
use super::message::Message;
use crate::app::document::IfExists;
use crate::app::document::export::Page;
use crate::app::render::display;
use crate::app::tui::pane::{Context, Effect};

/// Queues the writing of pages, and says what came of each.
pub struct Exports {
    cache_folder: Option<PathBuf>,
    is_checking: bool,
}

impl Exports {
    pub fn new(cache_folder: Option<PathBuf>) -> Self {
        Self { cache_folder, is_checking: false }
    }

    /// Whether a question about overwriting may be about to open.
    pub fn is_checking(&self) -> bool {
        self.is_checking
    }

    /// Looks for the page's file, after the writes before it. Keys wait for that alone, and not
    /// for the making of a long page.
    pub fn start(&mut self, page: Page, cx: &mut Context) {
        self.is_checking = true;
        cx.write(move || Message::PageChecked { exists: page.exists(), page: Box::new(page) });
    }

    /// Goes on with an export whose file is not there yet.
    pub fn found_free(&mut self, page: Page, cx: &mut Context) {
        self.is_checking = false;
        export(page, IfExists::Ask, cx);
    }

    /// The question about an export whose file is there.
    pub fn found_taken(&mut self, page: Box<Page>, cx: &mut Context) -> Dialog {
        self.is_checking = false;
        let path = page.path();
        if cx.is_ending() {
            let name = display::file_name(&path);
            cx.report_failed_write(format!("{name} exists, and was left as it is"));
        }
        Dialog::exists(&path, Answer::OverwritePage(page))
    }

    pub fn show_in_browser(&self, page: Page, cx: &mut Context) {
        let Some(cache) = self.cache_folder.clone() else {
            cx.report_failed_write("There is no cache folder to put the page in");
            return;
        };
        cx.tell("Opening the page in the browser");
        cx.write(move || Message::WrittenForBrowser(page.write_for_browser(&cache)));
    }
}

pub fn export(page: Page, if_exists: IfExists, cx: &mut Context) {
    cx.write(move || Message::Exported(page.export(if_exists)));
}

pub fn report_export(result: Result<PathBuf, String>, cx: &mut Context) {
    match result {
        Ok(path) => cx.tell(format!("Exported {}", display::file_name(&path))),
        Err(reason) => cx.report_failed_write(reason),
    }
}

pub fn open_in_browser(result: Result<PathBuf, String>, cx: &mut Context) {
    match result {
        Ok(path) => cx.emit(Effect::Browse(path.into())),
        Err(reason) => cx.report_failed_write(reason),
    }
}
