//! The pane's dialogs, and the answers that they give.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::StatefulWidget;

use super::preview::{OptionChange, Target};
use crate::app::config::keys::Action;
use crate::app::markdown::document::copies::KeptCopy;
use crate::app::markdown::document::export::Page;
use crate::app::markdown::document::{Document, Saving};
use crate::app::markdown::layout::Heading;
use crate::app::os::clock::Clock;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::tui::pane::Context;
use crate::app::tui::reader::Reader;
use crate::app::tui::widgets::{
    Choice, Chooser, Cursor, Field, Focus, Hint, Panel, Popup, Reply, Scene,
};
use crate::app::view::display;
use crate::app::view::text::{Block, TextLayout};
use crate::app::view::theme::ERROR;
use crate::files;
use crate::markdown::{Options, Switch};
use crate::read_doc::Update;

/// Something that has the keys until it is answered or closed.
pub enum Dialog {
    Choose(Chooser<Answer>),
    /// The question whether to save the edits before leaving.
    Unsaved(Chooser<Answer>),
    /// It stays open, and stands aside so that the output can be seen to change.
    Options(Chooser<Answer>),
    /// The keys move in the outline beside the text. Cancelling goes back to this line.
    InOutline {
        from_line: usize,
    },
    FileName(Field),
    ReadDoc {
        reader: Reader,
        update: Arc<Update>,
    },
}

/// What the user has chosen in a dialog.
#[derive(Clone)]
pub enum Answer {
    Cancel,
    Jump(Target),
    Open(PathBuf),
    Save,
    Discard,
    AskForName,
    SaveAs(String),
    Overwrite,
    Reload,
    OverwritePage(Box<Page>),
    ChangeOptions(OptionChange),
    ApplyDocs(Arc<Update>),
}

/// A question whose answers each have a key. It can always be cancelled.
fn question(
    title: &str,
    answers: impl IntoIterator<Item = (char, &'static str, Answer)>,
) -> Chooser<Answer> {
    let answers = answers.into_iter().chain([('c', "Cancel", Answer::Cancel)]);
    Chooser::new(
        title,
        answers.map(|(key, label, answer)| Choice::new(label, answer).hotkey(key)),
    )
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
    pub fn unsaved(name: &Path) -> Self {
        let title = format!("{} has unsaved changes", display::file_name(name));
        let answers = [
            ('s', "Save them", Answer::Save),
            ('d', "Discard them", Answer::Discard),
        ];
        Self::Unsaved(question(&title, answers))
    }

    /// The question that lets a save go on, if it has stopped.
    pub fn stopped_save(document: &Document) -> Option<Self> {
        let new_name = ('n', "Save under a new name", Answer::AskForName);
        let chooser = match document.saving() {
            Saving::Idle | Saving::Writing => return None,
            Saving::Conflict(_) => {
                let title = format!(
                    "{} has changed on disk",
                    display::file_name(document.name())
                );
                let overwrite = ('o', "Overwrite it with my text", Answer::Overwrite);
                let reload = ('r', "Reload it, and drop my changes", Answer::Reload);
                question(&title, [new_name, overwrite, reload])
            }
            Saving::NameTaken(path) => return Some(Self::exists(path, Answer::Overwrite)),
            Saving::Failed(files::Error::Unencodable(..) | files::Error::Damaged(..)) => {
                question("Not saved: a new file would be UTF-8", [new_name])
            }
            Saving::Failed(_) => question("Not saved", [new_name]),
        };
        Some(Self::Choose(chooser))
    }

    pub fn exists(path: &Path, overwrite: Answer) -> Self {
        let title = format!("{} exists", display::file_name(path));
        Self::Choose(question(&title, [('o', "Overwrite it", overwrite)]))
    }

    pub fn file_name() -> Self {
        Self::FileName(Field::default())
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
        let top = headings.iter().map(|heading| heading.level).min()?;
        let choices = headings.iter().map(|heading| {
            let label = "  ".repeat(heading.level - top) + &heading.title;
            Choice::new(&label, Answer::Jump(Target::Line(heading.line)))
        });
        let mut chooser = Chooser::new("Outline", choices).with_filter();
        let current = headings.iter().rposition(|heading| heading.line <= line);
        chooser.cursor = Cursor::centered(current.unwrap_or(0), height);
        Some(Self::Choose(chooser))
    }

    pub fn options(options: &Options, cursor: Cursor) -> Self {
        let choice = |label, change| Choice::new(label, Answer::ChangeOptions(change));
        let mut choices = vec![
            choice("flavour", OptionChange::NextFlavor).detail(&format!("{:10}", options.flavor)),
            choice("raw HTML", OptionChange::NextRawHtml).detail(options.raw_html.name()),
        ];
        for &switch in Switch::ALL {
            let state = if options.get(switch) {
                "● on"
            } else {
                "○ off"
            };
            choices.push(choice(label_of(switch), OptionChange::Flip(switch)).detail(state));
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
            reader: Reader::new("read-doc", TextLayout::of(blocks)),
            update,
        }
    }

    pub fn focus(&self) -> Focus {
        match self {
            Self::Choose(chooser) | Self::Unsaved(chooser) | Self::Options(chooser) => {
                chooser.focus()
            }
            Self::FileName(_) => Focus::Typing,
            Self::ReadDoc { reader, .. } => reader.dialog_focus(),
            Self::InOutline { .. } => Focus::Dialog,
        }
    }

    pub fn hints(&self) -> Vec<Hint> {
        let close = Hint::Key("Esc", "close");
        match self {
            Self::Choose(chooser) | Self::Unsaved(chooser) => chooser.hints(),
            Self::Options(_) => vec![Hint::Key("↑↓", "move"), Hint::Key("Enter", "switch"), close],
            Self::InOutline { .. } => vec![
                Hint::Key("↑↓", "go to a section"),
                Hint::Key("Enter", "stay there"),
                Hint::Key("Esc", "go back"),
            ],
            Self::FileName(_) => vec![Hint::Key("Enter", "save"), close],
            Self::ReadDoc { reader, update } => {
                let mut hints = reader.hints();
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
            Self::Choose(chooser) | Self::Unsaved(chooser) | Self::Options(chooser) => {
                chooser.key(key, action, area)
            }
            Self::FileName(field) => field.key(key).map(|()| match field.text().trim() {
                "" => Answer::Cancel,
                name => Answer::SaveAs(name.to_owned()),
            }),
            Self::InOutline { .. } => Reply::Pending,
            Self::ReadDoc { reader, update } => reader
                .key(key, action, cx)
                .map(|()| Answer::ApplyDocs(Arc::clone(update))),
        }
    }

    pub fn mouse(&mut self, mouse: Mouse, pane: Rect) -> Reply<Answer> {
        let area = self.area(pane);
        match self {
            Self::Choose(chooser) | Self::Unsaved(chooser) | Self::Options(chooser) => {
                chooser.mouse(mouse, area)
            }
            Self::ReadDoc { reader, .. } => reader.mouse(mouse, area).without_choice(),
            Self::FileName(_) | Self::InOutline { .. } => Reply::Pending,
        }
    }

    pub fn paste(&mut self, text: &str, pane: Rect) {
        match self {
            Self::Choose(chooser) => chooser.paste(text),
            Self::FileName(field) => field.paste(text),
            Self::ReadDoc { reader, .. } => reader.paste(text, pane),
            Self::Unsaved(_) | Self::Options(_) | Self::InOutline { .. } => {}
        }
    }
}

impl StatefulWidget for &Dialog {
    type State = Scene;

    fn render(self, pane: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        match self {
            Dialog::Choose(chooser) | Dialog::Unsaved(chooser) | Dialog::Options(chooser) => {
                chooser.render(self.area(pane), buffer, scene);
            }
            Dialog::ReadDoc { reader, .. } => reader.render(pane, buffer, scene),
            Dialog::InOutline { .. } => {}
            Dialog::FileName(field) => {
                let popup = pane.centered(Length(60), Length(3));
                Popup(Panel::new("Save as")).render(popup, buffer, scene);
                let field = field.prompted("", "a file name, such as notes.md");
                field.render(Panel::inner(popup), buffer, scene);
            }
        }
    }
}
