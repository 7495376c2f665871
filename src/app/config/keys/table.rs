//! The one table of keys. Dispatch, the footer, the help screen and the manual all read it.

use super::Action;
use crate::app::view::motion::Motion;
use crate::choice::choices;
use crate::color::Attribute;

choices! {
    /// One of the panes, in the order of their tabs.
    pub enum PaneId("pane") {
        Colors = "colors" | "colours",
        Args = "args",
        Today = "today",
        Markdown = "markdown",
    }
}

impl PaneId {
    /// Its name with a capital letter.
    pub fn title(self) -> String {
        let (first, rest) = self.name().split_at(1);
        first.to_uppercase() + rest
    }
}

/// Where a binding holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Always,
    /// Outside a text field.
    Browsing,
    Pane(PaneId),
    /// In the Markdown pane's editor, where it goes before the keys that hold everywhere.
    Editor,
}

impl Scope {
    /// Whether there is a place where both hold.
    pub fn overlaps(self, other: Self) -> bool {
        match (self, other) {
            (Self::Pane(one), Self::Pane(another)) => one == another,
            (Self::Editor, other) | (other, Self::Editor) => {
                matches!(
                    other,
                    Self::Editor | Self::Always | Self::Pane(PaneId::Markdown)
                )
            }
            _ => true,
        }
    }

    /// Whether a key of its own hides the same key in `other`, and so need not take it from there.
    pub fn hides(self, other: Self) -> bool {
        self == Self::Editor && other == Self::Always
    }

    pub fn title(self) -> String {
        match self {
            Self::Always => "Everywhere".to_owned(),
            Self::Browsing => "Outside a text field".to_owned(),
            Self::Pane(pane) => pane.title(),
            Self::Editor => "In the Markdown editor".to_owned(),
        }
    }
}

/// An action with its default keys.
pub struct Binding {
    pub action: Action,
    /// Its name in the config file.
    pub name: &'static str,
    /// The default keys, separated by spaces.
    pub keys: &'static str,
    pub help: &'static str,
    /// Whether another pane owns its name. It follows that pane's keys, but takes none from an
    /// action here: a config file that never thought of this pane must go on meaning the same.
    pub is_borrowed: bool,
}

const fn bind(
    action: Action,
    name: &'static str,
    keys: &'static str,
    help: &'static str,
) -> Binding {
    Binding {
        action,
        name,
        keys,
        help,
        is_borrowed: false,
    }
}

impl Binding {
    const fn borrowed(self) -> Self {
        Self {
            is_borrowed: true,
            ..self
        }
    }
}

#[rustfmt::skip]
pub const TABLE: &[(Scope, &[Binding])] = {
    use Action::*;
    use PaneId::{Args, Colors, Markdown, Today};
    &[
        (Scope::Pane(Colors), &[
            bind(SwitchLayer, "background", "b", "Switch between foreground and background"),
            bind(Combine, "combine", "c", "Combine a foreground with a background, or stop that"),
            bind(NextNotation, "next_notation", "n", "Next notation; in a log, next match or problem"),
            bind(PreviousNotation, "previous_notation", "N", "Previous notation, match or problem"),
            bind(Snippet, "snippet", "s", "Copy a whole snippet; in a log, list the sequences"),
            bind(Follow, "follow", "F", "Follow a log that is still growing"),
            bind(Wrap, "wrap", "W", "Wrap the long lines of a log"),
            bind(ReadOtherwise, "read_as", "r", "Read the text as a log, a string or a prompt"),
            bind(AcceptPassing, "accept_contrast", "a", "Go to the nearest colour that is easy to read"),
            bind(NextScheme, "next_scheme", "t", "Show the pane in the next colour scheme"),
            bind(PreviousScheme, "previous_scheme", "T", "Show the pane in the previous colour scheme"),
            bind(NextVision, "next_vision", "V", "Simulate the next kind of colour blindness"),
            bind(PreviewUp, "preview_up", "K", "Move up a line in the coloured text").borrowed(),
            bind(PreviewDown, "preview_down", "J", "Move down a line in the coloured text").borrowed(),
            bind(CoarseLeft, "coarse_left", "H Shift-Left", "Move a slider left by ten steps"),
            bind(CoarseRight, "coarse_right", "L Shift-Right", "Move a slider right by ten steps"),
            bind(Toggle(Attribute::Bold), "bold", "B", "Bold"),
            bind(Toggle(Attribute::Dim), "dim", "D", "Dim"),
            bind(Toggle(Attribute::Italic), "italic", "I", "Italic"),
            bind(Toggle(Attribute::Underline), "underline", "U", "Underline"),
            bind(Toggle(Attribute::Reverse), "reverse", "R", "Reverse"),
            bind(Toggle(Attribute::Strikethrough), "strikethrough", "S", "Strikethrough"),
        ]),
        (Scope::Pane(Args), &[
            bind(EditSpec, "edit_spec", "s", "Edit the spec"),
            bind(ClearLine, "clear_field", "Ctrl-U", "Clear the field, and type"),
            bind(NextExample, "next_example", "] n", "Next example"),
            bind(PreviousExample, "previous_example", "[ N", "Previous example"),
            bind(AskProgram, "ask_program", "r", "Run a program that has no manual with --help"),
            bind(Back, "back", "b Backspace", "Go back to the document that the line is from").borrowed(),
            bind(PreviewUp, "preview_up", "K", "Scroll the paragraph up").borrowed(),
            bind(PreviewDown, "preview_down", "J", "Scroll the paragraph down").borrowed(),
        ]),
        (Scope::Pane(Today), &[
            bind(OpenEditor, "editor", "e", "Open $VISUAL or $EDITOR at the change in view"),
            bind(EarlierDay, "earlier_day", "[", "Go to the day before, such as yesterday"),
            bind(LaterDay, "later_day", "]", "Go to the day after"),
            bind(ShowAll, "show_all", "a .", "Show hidden and ignored files too"),
            bind(Diff, "diff", "d", "Show the day's diff, another diff, or the file"),
            bind(Wrap, "wrap", "W", "Wrap the long lines of a diff"),
            bind(IgnoreWhitespace, "ignore_whitespace", "I", "Ignore changes of white space, or count them"),
            bind(MoreContext, "more_context", "+", "Show more lines around a change"),
            bind(LessContext, "less_context", "-", "Show fewer lines around a change"),
            bind(LastWorkingDay, "last_working_day", "S", "Go back to the last day with work"),
            bind(MarkSeen, "mark_seen", "m", "Mark the change as seen, or take the mark back"),
            bind(NextMatch, "next_match", "n", "Next unseen change").borrowed(),
            bind(PreviousMatch, "previous_match", "N", "Previous unseen change").borrowed(),
            bind(Mine, "mine", "M", "Leave out other authors' commits, or bring them back"),
            bind(PreviewUp, "preview_up", "K", "Scroll the preview up"),
            bind(PreviewDown, "preview_down", "J", "Scroll the preview down"),
        ]),
        (Scope::Pane(Markdown), &[
            bind(Outline, "outline", "o", "Jump to a heading in the outline"),
            bind(Changes, "changes", "c", "Show the words that have changed"),
            bind(NextMatch, "next_match", "n", "Next match, or next change"),
            bind(PreviousMatch, "previous_match", "N", "Previous match, or previous change"),
            bind(NextLink, "next_link", "]", "Next link or command line"),
            bind(PreviousLink, "previous_link", "[", "Previous link or command line"),
            bind(Back, "back", "b Backspace", "Go back from a link that you followed"),
            bind(PickFile, "pick_file", "f", "Open another Markdown file of the folder"),
            bind(OpenEditor, "editor", "e", "Open $VISUAL or $EDITOR at this line"),
            bind(Save, "save", "Ctrl-S", "Save"),
            bind(Undo, "undo", "Ctrl-_ Alt-U u", "Undo"),
            bind(Redo, "redo", "Ctrl-R", "Redo"),
            bind(Options, "options", "O", "Switch the flavour and its options"),
            bind(Messages, "messages", "m", "List dead links and other problems of the document"),
            bind(Export, "export", "x", "Export a standalone HTML page"),
            bind(Browser, "browser", "w", "Show the page in the web browser, live"),
            bind(ReadDoc, "read_doc", "d", "Show and apply what read-doc would change"),
        ]),
        (Scope::Editor, &[
            bind(Indent, "indent", "Tab", "Indent the line"),
            bind(Outdent, "outdent", "Shift-Tab", "Outdent the line"),
        ]),
        (Scope::Browsing, &[
            bind(Move(Motion::Up), "up", "Up k", "Up"),
            bind(Move(Motion::Down), "down", "Down j", "Down"),
            bind(Move(Motion::Left), "left", "Left h", "Left"),
            bind(Move(Motion::Right), "right", "Right l", "Right"),
            bind(Move(Motion::PageUp), "page_up", "PgUp", "A page up"),
            bind(Move(Motion::PageDown), "page_down", "PgDn", "A page down"),
            bind(Move(Motion::First), "first", "g Home", "To the start"),
            bind(Move(Motion::Last), "last", "G End", "To the end"),
            bind(Copy, "copy", "y", "Copy"),
            bind(CopyAs, "copy_as", "Y", "Choose what to copy"),
            bind(NextView, "next_view", "v", "Next view, such as the commits or the HTML"),
            bind(Find, "find", "/", "Find a colour, filter the files, or search the text"),
            bind(Edit, "edit", "i", "Edit the sample text, the command line, the document"),
            bind(Open, "open", "Enter Space", "Open the selected file, manual, link or colour"),
            bind(Cancel, "cancel", "Esc", "Close, or clear the filter or the search"),
            bind(Help, "help", "?", "Search these keys, and run one"),
            bind(Quit, "quit", "q", "Quit"),
        ]),
        (Scope::Always, &[
            bind(NextPane, "next_pane", "Tab", "Next pane"),
            bind(PreviousPane, "previous_pane", "Shift-Tab", "Previous pane"),
            bind(Show(Colors), "colors", "1 F1", "Go to the Colors pane"),
            bind(Show(Args), "args", "2 F2", "Go to the Args pane"),
            bind(Show(Today), "today", "3 F3", "Go to the Today pane"),
            bind(Show(Markdown), "markdown", "4 F4", "Go to the Markdown pane"),
            bind(Interrupt, "interrupt", "Ctrl-C", "End a command that is running, or quit"),
            bind(Suspend, "suspend", "Ctrl-Z", "Suspend until fg"),
        ]),
    ]
};

/// The keys of every text field, which are readline's and cannot be changed.
pub const FIELD_KEYS: &[(&str, &str)] = &[
    ("Esc", "Leave the field"),
    ("Ctrl-A Ctrl-E", "To the start or the end of the line"),
    ("Ctrl-B Ctrl-F", "A character back or on"),
    (
        "Ctrl-← Ctrl-→",
        "A word back or on; also Alt-B, Alt-F, or a Mac's Option-← →",
    ),
    ("Ctrl-W", "Cut the word before the cursor"),
    ("Ctrl-Delete", "Cut the word after the cursor; also Alt-D"),
    (
        "Ctrl-U",
        "Clear the field; in a document, cut to the line's start",
    ),
    ("Ctrl-K", "Cut to the end of the line"),
    ("Ctrl-Y", "Put back what was cut"),
];
