//! The pane's dialogs, and the answers that they give.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::StatefulWidget;

use super::preview::{OptionChange, Target};
use crate::app::config::keys::Action;
use crate::app::editor::{self, KeptCopy, Question};
use crate::app::markdown::document::export::Page;
use crate::app::markdown::layout::Heading;
use crate::app::os::clock::Clock;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pane::Context;
use crate::app::tui::text_overlay::TextOverlay;
use crate::app::tui::widgets::{Choice, Chooser, Cursor, Focus, Hint, Reply, Scene};
use crate::app::view::display;
use crate::app::view::text::{Block, TextLayout};
use crate::app::view::theme::ERROR;
use crate::markdown::{Options, Switch};
use crate::read_doc::Update;

/// Something that has the keys until it is answered or closed.
pub enum Dialog {
    Choose(Chooser<Answer>),
    File(Question),
    /// It stays open, and stands aside so that the output can be seen to change.
    Options(Chooser<Answer>),
    /// The keys move in the outline beside the text. Cancelling goes back to this line.
    InOutline {
        from_line: usize,
    },
    ReadDoc {
        overlay: TextOverlay,
        update: Arc<Update>,
    },
}

/// What the user has chosen in a dialog.
#[derive(Clone)]
pub enum Answer {
    Cancel,
    Jump(Target),
    Open(PathBuf),
    File(editor::Answer),
    OverwritePage(Box<Page>),
    ChangeOptions(OptionChange),
    ApplyDocs(Arc<Update>),
}

/// What a switch turns on.
pub fn label_of(switch: Switch) -> &'static str {
    match switch {
        Switch::Gfm => "tables, ~~struck~~",
        Switch::PureLinks => "bare URLs as links",
        Switch::Smartypants => "curly quotes",
        Switch::Escape => "< and & as text",
        Switch::Breaks => "keep line breaks",
        Switch::Footnotes => "footnotes",
        Switch::GfmTables => "tight |a|b| tables",
        Switch::SubSup => "H~2~O and x^2^",
        Switch::Wikilinks => "[[wiki links]]",
        Switch::CompactOutput => "compact HTML",
        Switch::InnerHtml => "no outer <p>",
        Switch::Math => "formulas",
        Switch::Emoji => ":emoji: codes",
    }
}

impl Dialog {
    pub fn exists(path: &Path, overwrite: Answer) -> Self {
        Self::Choose(editor::ask_to_overwrite(path, overwrite, Answer::Cancel))
    }

    pub fn documents(
        files: Vec<PathBuf>,
        copies: Vec<KeptCopy>,
        root: &Path,
        clock: Clock,
    ) -> Self {
        let mut choices = Vec::new();
        for path in files {
            let name = display::path(path.strip_prefix(root).unwrap_or(&path));
            choices.push(Choice::new(&name, Answer::Open(path)));
        }
        for copy in copies {
            let kind = if copy.is_recovered {
                "recovery copy"
            } else {
                "copy"
            };
            let detail = format!(
                "{kind} of {}",
                clock.local(copy.made).format("%-d %b %H:%M")
            );
            let name = display::file_name(&copy.path);
            choices.push(Choice::new(&name, Answer::Open(copy.path)).detail(&detail));
        }
        Self::Choose(Chooser::new("Open", choices).with_filter())
    }

    /// The headings, with the cursor on that of the reader's `line`.
    pub fn outline(headings: &[Heading], line: usize, height: u16) -> Option<Self> {
        if headings.is_empty() {
            return None;
        }
        let choices = headings.iter().map(|heading| {
            let label = "  ".repeat(heading.depth) + &heading.title;
            Choice::new(&label, Answer::Jump(Target::Line(heading.line)))
        });
        let mut chooser = Chooser::new("Outline", choices).with_filter();
        let current = headings.iter().rposition(|heading| heading.line <= line);
        chooser.cursor = Cursor::centered(current.unwrap_or(0), height);
        Some(Self::Choose(chooser))
    }

    pub fn options(options: &Options, cursor: Cursor) -> Self {
        let flavor = Choice::new("flavour", Answer::ChangeOptions(OptionChange::NextFlavor));
        let raw_html = Choice::new("raw HTML", Answer::ChangeOptions(OptionChange::NextRawHtml));
        let mut choices = vec![
            flavor.detail(&format!("{:10}", options.flavor)),
            raw_html.detail(options.raw_html.name()),
        ];
        for &switch in Switch::ALL {
            let state = if options.get(switch) {
                "● on"
            } else {
                "○ off"
            };
            let flip = Answer::ChangeOptions(OptionChange::Flip(switch));
            choices.push(Choice::new(label_of(switch), flip).detail(state));
        }
        let mut chooser = Chooser::new("Options", choices);
        chooser.cursor = cursor;
        Self::Options(chooser)
    }

    pub fn read_doc(update: Arc<Update>) -> Self {
        let mut blocks = Vec::new();
        for problem in &update.rewritten().problems {
            blocks.push(Block::styled(
                &format!("line {}: {}", problem.line, problem.kind),
                ERROR,
            ));
        }
        // The first two lines of the diff only name the file.
        blocks.extend(update.diff().lines().skip(2).map(Block::of_diff));
        Self::ReadDoc {
            overlay: TextOverlay::new("read-doc", TextLayout::of(blocks)),
            update,
        }
    }

    pub fn focus(&self) -> Focus {
        match self {
            Self::Choose(chooser) | Self::Options(chooser) => chooser.focus(),
            Self::File(question) => question.focus(),
            Self::ReadDoc { overlay, .. } => overlay.dialog_focus(),
            Self::InOutline { .. } => Focus::Dialog,
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let close = Hint::Key("Esc", "close");
        match self {
            Self::Choose(chooser) => chooser.hints(),
            Self::Options(_) => vec![Hint::Key("↑↓", "move"), Hint::Key("Enter", "switch"), close],
            Self::InOutline { .. } => vec![
                Hint::Key("↑↓", "go to a section"),
                Hint::Key("Enter", "stay there"),
                Hint::Key("Esc", "go back"),
            ],
            Self::File(question) => question.hints(),
            Self::ReadDoc { overlay, update } => {
                let mut hints = overlay.hints();
                if update.is_stale() && self.focus() == Focus::Dialog {
                    hints.insert(0, Hint::Action(Action::Open, "apply"));
                }
                hints
            }
        }
    }

    /// The part of the pane in whose middle it stands.
    fn area(&self, pane: Rect) -> Rect {
        match self {
            Self::Options(_) => {
                let [_, right] = Layout::horizontal([Fill(1), Length(40)]).areas(pane);
                right
            }
            _ => pane,
        }
    }

    pub fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) -> Reply<Answer> {
        let area = self.area(cx.area);
        match self {
            Self::Choose(chooser) | Self::Options(chooser) => chooser.key(key, action, area),
            Self::File(question) => reply_of(question.key(key, action, area)),
            Self::InOutline { .. } => Reply::Pending,
            Self::ReadDoc { overlay, update } => overlay
                .key(key, action, cx)
                .map(|()| Answer::ApplyDocs(Arc::clone(update))),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, pane: Rect) -> Reply<Answer> {
        let area = self.area(pane);
        match self {
            Self::Choose(chooser) | Self::Options(chooser) => chooser.mouse(mouse, area),
            Self::ReadDoc { overlay, .. } => overlay.mouse(mouse, area).without_choice(),
            Self::File(question) => reply_of(question.mouse(mouse, area)),
            Self::InOutline { .. } => Reply::Pending,
        }
    }

    pub fn paste(&mut self, text: &str, pane: Rect) {
        match self {
            Self::Choose(chooser) => chooser.paste(text),
            Self::File(question) => question.paste(text),
            Self::ReadDoc { overlay, .. } => overlay.paste(text, pane),
            Self::Options(_) | Self::InOutline { .. } => {}
        }
    }
}

fn reply_of(answer: Option<editor::Answer>) -> Reply<Answer> {
    answer.map_or(Reply::Pending, |answer| Reply::Chosen(Answer::File(answer)))
}

impl StatefulWidget for &Dialog {
    type State = Scene;

    fn render(self, pane: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        match self {
            Dialog::Choose(chooser) | Dialog::Options(chooser) => {
                chooser.render(self.area(pane), buffer, scene);
            }
            Dialog::ReadDoc { overlay, .. } => overlay.render(pane, buffer, scene),
            Dialog::InOutline { .. } => {}
            Dialog::File(question) => question.render(pane, buffer, scene),
        }
    }
}
