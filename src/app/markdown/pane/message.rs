//! The results of the Markdown pane's background jobs.

use std::path::PathBuf;

use crate::app::editor::{self, CodeColours, DocumentId, KeptCopy, Version};
use crate::app::markdown::document::export::{self, Page};
use crate::app::markdown::document::{links, read_doc};
use crate::app::markdown::findings::Checked;
use crate::app::markdown::layout::Setting;
use crate::app::markdown::layout::views::{Neighbourhood, Rendering, View};
use crate::app::markdown::serve::{self, Server};
use crate::app::markdown::stream::growth::News;
use crate::app::tui::pager;
use crate::app::tui::pane::PaneMessage;
use crate::app::view::text::TextLayout;
use crate::markdown::{Flavor, Options};
use crate::read_doc::Update;

/// The result of a job. Each names what it belongs to.
pub enum Message {
    File(editor::News),
    Piped(DocumentId, News),
    /// What there is to say about the recovery copies.
    Reminder(Option<String>),
    /// The answer to the lookup with this number.
    LookedUp {
        lookup: u64,
        discovery: Discovery,
    },
    /// The start of a long document, ahead of its rendering.
    Start {
        subject: Subject,
        layout: TextLayout,
    },
    Rendered {
        subject: Subject,
        rendering: Box<Rendering>,
        flavor: Flavor,
        /// What the view of the changes compares with.
        baseline: &'static str,
    },
    Pager(pager::News),
    /// For the fenced code in the source.
    CodeColours(CodeColours),
    /// From the pager of the open dialog.
    DialogPager(pager::News),
    /// Whether a page's file exists, ahead of its export.
    PageChecked {
        page: Box<Page>,
        exists: bool,
    },
    Exported(Result<PathBuf, export::Error>),
    Serving(Result<Server, serve::StartError>),
    /// The answer to the check of the document with this number.
    Checked {
        check: u64,
        findings: Checked,
    },
    /// A picture has been written to this file.
    Redrawn(Result<PathBuf, crate::files::Error>),
    /// The answer to the read-doc check with this number.
    DocsChecked {
        check: u64,
        update: Option<Box<Update>>,
    },
    DocsApplied {
        document: DocumentId,
        result: Result<(), read_doc::Error>,
    },
}

impl PaneMessage for Message {}

/// What a look at the disk has found.
pub enum Discovery {
    /// The file to start with.
    Readme(Option<PathBuf>),
    /// The document that a link leads to, or why there is none.
    Linked {
        file: Result<PathBuf, links::Error>,
        anchor: Option<String>,
    },
    Documents {
        files: Vec<PathBuf>,
        copies: Vec<KeptCopy>,
    },
}

/// What a rendering is of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Subject {
    pub version: Version,
    pub view: View,
    /// How often the options had been changed.
    pub option_changes: u64,
    /// The part that is being edited, if only that is rendered.
    pub part: Option<Neighbourhood>,
}

impl Subject {
    pub fn render(self, text: &str, options: &Options, setting: &Setting) -> Rendering {
        match self.part {
            Some(part) => Rendering::near(text, part, options, self.view, setting),
            None => Rendering::new(text, options, self.view, setting),
        }
    }
}
