//! The document as a web page: exported to a file, or served to a browser.

use std::path::PathBuf;

use super::dialog::{Answer, Dialog};
use super::message::Message;
use crate::app::editor::IfExists;
use crate::app::markdown::document::export::{self, Page};
use crate::app::markdown::serve::{Server, StartError};
use crate::app::tui::pane::{Context, Effect};
use crate::app::view::display;

/// Queues the writing of pages, and says what came of each.
#[derive(Default)]
pub struct Exports {
    serving: Serving,
    is_checking: bool,
}

/// Whether the document is served to a browser.
#[derive(Default)]
enum Serving {
    #[default]
    No,
    /// The browser has been asked for this many times meanwhile.
    Starting {
        requests: usize,
    },
    Yes(Server),
}

impl Exports {
    /// Whether a question about overwriting may be about to open.
    pub fn is_checking(&self) -> bool {
        self.is_checking
    }

    /// Looks for the page's file, after the writes before it. Keys wait for that alone, and not
    /// for the making of a long page.
    pub fn start(&mut self, page: Page, cx: &mut Context) {
        self.is_checking = true;
        cx.write(move || Message::PageChecked {
            exists: page.exists(),
            page: Box::new(page),
        });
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

    pub fn show_in_browser(&mut self, page: Page, cx: &mut Context) {
        match &mut self.serving {
            Serving::No => {
                self.serving = Serving::Starting { requests: 1 };
                cx.write(move || Message::Serving(Server::start(0, page)));
            }
            Serving::Starting { requests } => *requests += 1,
            Serving::Yes(server) => open(server, cx),
        }
    }

    pub fn started(&mut self, server: Result<Server, StartError>, cx: &mut Context) {
        let Serving::Starting { requests } = std::mem::take(&mut self.serving) else {
            return;
        };
        match server {
            Ok(server) => {
                for _ in 0..requests {
                    open(&server, cx);
                }
                self.serving = Serving::Yes(server);
            }
            Err(reason) => cx.report_failed_write(reason),
        }
    }

    pub fn server(&self) -> Option<&Server> {
        if let Serving::Yes(server) = &self.serving {
            Some(server)
        } else {
            None
        }
    }
}

fn open(server: &Server, cx: &mut Context) {
    cx.tell(format!("Live at {}", server.url));
    cx.emit(Effect::Browse(server.url.clone().into()));
}

pub fn export(page: Page, if_exists: IfExists, cx: &mut Context) {
    cx.write(move || Message::Exported(page.export(if_exists)));
}

pub fn report_export(result: Result<PathBuf, export::Error>, cx: &mut Context) {
    match result {
        Ok(path) => cx.tell(format!("Exported {}", display::file_name(&path))),
        Err(reason) => cx.report_failed_write(reason),
    }
}
