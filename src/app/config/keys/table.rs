//! The one table of keys. Dispatch, the footer, the help screen and the manual all read it.

use super::{Action, PaneId, Scope};
use crate::app::terminal::key::Key;
use crate::app::view::motion::{Direction, Motion};
use crate::color::Attribute;

/// An action with its default keys.
pub struct Binding {
    pub action: Action,
    /// Its name in the config file.
    pub name: &'static str,
    /// The default keys, separated by spaces.
    pub keys: &'static str,
    pub help: &'static str,
}

impl Binding {
    pub fn default_keys(&self) -> Vec<Key> {
        self.keys
            .split(' ')
            .filter_map(|key| key.parse().ok())
            .collect()
    }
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
    }
}

#[rustfmt::skip]
pub const TABLE: &[(Scope, &[Binding])] = {
    use Action::*;
    use PaneId::{Args, Colors, Markdown, Text, Today};
    &[
        (Scope::Pane(Colors), &[
            bind(SwitchLayer, "background", "b", "Switch between foreground and background"),
            bind(Combine, "combine", "c", "Combine a foreground with a background, or stop that"),
            bind(NextNotation, "next_notation", "n", "Next notation"),
            bind(PreviousNotation, "previous_notation", "N", "Previous notation"),
            bind(Snippet, "snippet", "s", "Copy a whole snippet from now on, or the code alone"),
            bind(AcceptPassing, "accept_contrast", "a", "Go to the nearest colour that is readable in all schemes"),
            bind(AddRole, "add_role", "+", "Add the selection to the styles, as a role"),
            bind(Save, "save_styles", "Ctrl-S", "Save the styles"),
            bind(NextScheme, "next_scheme", "t", "Show the pane in the next colour scheme"),
            bind(PreviousScheme, "previous_scheme", "T", "Show the pane in the previous colour scheme"),
            bind(NextVision, "next_vision", "V", "Simulate the next kind of colour blindness"),
            bind(CoarseLeft, "coarse_left", "H Shift-Left", "Move a slider left by ten steps"),
            bind(CoarseRight, "coarse_right", "L Shift-Right", "Move a slider right by ten steps"),
            bind(Toggle(Attribute::Bold), "bold", "B", "Bold"),
            bind(Toggle(Attribute::Dim), "dim", "D", "Dim"),
            bind(Toggle(Attribute::Italic), "italic", "I", "Italic"),
            bind(Toggle(Attribute::Underline), "underline", "U", "Underline"),
            bind(Toggle(Attribute::Reverse), "reverse", "R", "Reverse"),
            bind(Toggle(Attribute::Strikethrough), "strikethrough", "S", "Strikethrough"),
        ]),
        (Scope::Styles, &[
            bind(RemoveRole, "remove_role", "x Delete", "Remove the role"),
            bind(Undo, "undo_styles", "u", "Undo"),
            bind(Redo, "redo_styles", "Ctrl-R", "Redo"),
            bind(OpenEditor, "edit_styles", "e", "Open the styles file in $EDITOR"),
        ]),
        (Scope::Pane(Args), &[
            bind(EditSpec, "edit_spec", "s", "Edit the help text, or the spec"),
            bind(UpdateParser, "update_parser", "U", "Write the parser into the script, and save that"),
            bind(ClearLine, "clear_field", "Ctrl-U", "Clear the field, and type"),
            bind(NextExample, "next_example", "] n", "Next example"),
            bind(PreviousExample, "previous_example", "[ N", "Previous example"),
            bind(AskProgram, "ask_program", "r", "Run a program that has no manual with --help"),
            bind(RunLine, "run_line", "x", "Run the line if it calls the --program; show its output"),
            bind(UndoRepair, "undo_repair", "u", "Undo the last repair"),
            bind(BackToDocument, "back_to_document", "b Backspace", "Close the script, or go back to the line's document"),
            bind(ParagraphUp, "paragraph_up", "K", "Scroll the paragraph or the variables up"),
            bind(ParagraphDown, "paragraph_down", "J", "Scroll the paragraph or the variables down"),
        ]),
        (Scope::Script, &[
            bind(Save, "save", "Ctrl-S", "Save"),
            bind(Undo, "undo", "Ctrl-_ Alt-U u", "Undo"),
            bind(Redo, "redo", "Ctrl-R", "Redo"),
            bind(Move(Motion::HalfPageUp), "previous_half_page", "Ctrl-U", "Half a page back"),
        ]),
        (Scope::Pane(Today), &[
            bind(EarlierDay, "earlier_day", "[", "Go to the day before, such as yesterday"),
            bind(LaterDay, "later_day", "]", "Go to the day after"),
            bind(ShowAll, "show_all", "a .", "Show hidden and ignored files too"),
            bind(LastWorkingDay, "last_working_day", "S", "Go back to the last day with work"),
            bind(Branch, "branch", "B", "Show the whole branch against its base, or the day again"),
            bind(Mine, "mine", "M", "Leave out other authors' commits, or bring them back"),
            bind(PreviewUp, "preview_up", "K", "Scroll the preview up"),
            bind(PreviewDown, "preview_down", "J", "Scroll the preview down"),
        ]),
        (Scope::Diff, &[
            bind(MarkSeen, "mark_seen", "m", "Mark the change as seen, or take the mark back"),
            bind(MarkAllSeen, "mark_all_seen", "A", "Mark all changes as seen"),
            bind(NextUnseen, "next_unseen", "n", "Next unseen change"),
            bind(PreviousUnseen, "previous_unseen", "N", "Previous unseen change"),
            bind(Diff, "diff", "d", "Show the day's diff, another diff, or the file"),
            bind(Note, "note", "c", "Write a note on the selected lines, or the change in view"),
            bind(EditNote, "edit_note", "C", "Edit the note in view"),
            bind(RemoveNote, "remove_note", "x", "Remove the note in view"),
            bind(RemoveAllNotes, "remove_all_notes", "X", "Remove all notes of the folder"),
            bind(RestoreNotes, "restore_notes", "u", "Bring back the notes that were removed last"),
            bind(SwitchColumns, "columns", "|", "Show diffs unified, or side by side"),
            bind(IgnoreWhitespace, "ignore_whitespace", "I", "Ignore changes of white space, or count them"),
            bind(MoreContext, "more_context", "+", "Show more lines around a change"),
            bind(LessContext, "less_context", "-", "Show fewer lines around a change"),
        ]),
        (Scope::Pane(Markdown), &[
            bind(Outline, "outline", "o", "Jump to a heading in the outline"),
            bind(Changes, "changes", "c", "Show the words that have changed"),
            bind(NextChange, "next_change", "n", "Next change"),
            bind(PreviousChange, "previous_change", "N", "Previous change"),
            bind(NextLink, "next_link", "]", "Next link or command line"),
            bind(PreviousLink, "previous_link", "[", "Previous link or command line"),
            bind(Back, "back", "b Backspace", "Go back from a link that you followed"),
            bind(PickFile, "pick_file", "f", "Open another Markdown file of the folder"),
            bind(Save, "save", "Ctrl-S", "Save"),
            bind(Undo, "undo", "Ctrl-_ Alt-U u", "Undo"),
            bind(Redo, "redo", "Ctrl-R", "Redo"),
            bind(Options, "options", "O", "Switch the flavour and its options"),
            bind(ListProblems, "messages", "! m", "List dead links and other problems of the document"),
            bind(Export, "export", "x", "Export a standalone HTML page"),
            bind(Browser, "browser", "w", "Show the page in the web browser, live"),
            bind(ReadDoc, "read_doc", "d", "Show and apply what read-doc would change"),
            bind(ShowAsText, "show_as_text", "r", "Read it line for line, in the Text pane"),
        ]),
        (Scope::Link, &[
            bind(Open, "open_link", "Enter Space", "Follow the link, or explain the command line"),
        ]),
        (Scope::Editor, &[
            bind(Indent, "indent", "Tab", "Indent; in a table, align it and go to the next cell"),
            bind(Outdent, "outdent", "Shift-Tab", "Outdent; in a table, go to the previous cell"),
            bind(Cut, "cut", "Ctrl-X", "Cut the text that Shift and a move, or a drag, selects"),
            bind(Paste, "paste", "Ctrl-V", "Paste"),
            bind(FindText, "find_text", "Ctrl-G", "Find and replace; while finding, the next match"),
        ]),
        (Scope::SelectedText, &[
            bind(CopyText, "copy_text", "Ctrl-C", "Copy the selected text"),
        ]),
        (Scope::Finder, &[
            bind(SwitchField, "replacement", "Tab Shift-Tab", "Go to the replacement, where Enter replaces; or back"),
            bind(ReplaceAll, "replace_all", "Ctrl-R", "Replace all matches"),
        ]),
        (Scope::Pane(Text), &[
            bind(ReadOtherwise, "read_as", "r", "Read it another way: as a log, a string, a prompt, text"),
            bind(ShowAsDocument, "show_as_document", "m", "Show it as a document, in the Markdown pane"),
            bind(NextProblem, "next_problem", "n", "Next problem, such as a colour that is too faint"),
            bind(PreviousProblem, "previous_problem", "N", "Previous problem"),
            bind(UndoRepair, "undo_repair", "u", "Undo the last repair"),
            bind(ListSequences, "sequences", "s", "List the escape sequences, or fold the list"),
            bind(TakeStyles, "take_styles", "+", "Take its styles to Colors, as a set of roles"),
            bind(LineUp, "line_up", "K", "Up a line, also while the sequences are listed"),
            bind(LineDown, "line_down", "J", "Down a line, also while the sequences are listed"),
            bind(NextScheme, "next_scheme", "t", "Show the pane in the next colour scheme"),
            bind(PreviousScheme, "previous_scheme", "T", "Show the pane in the previous colour scheme"),
            bind(NextVision, "next_vision", "V", "Simulate the next kind of colour blindness"),
        ]),
        (Scope::Pager, &[
            bind(Search, "search", "/", "Search for a text or a regular expression"),
            bind(Move(Motion::PageDown), "next_page", "Space Ctrl-F", "A page forward"),
            bind(Move(Motion::PageUp), "previous_page", "Ctrl-B", "A page back"),
            bind(Move(Motion::HalfPageDown), "next_half_page", "Ctrl-D", "Half a page forward"),
            bind(Move(Motion::HalfPageUp), "previous_half_page", "Ctrl-U", "Half a page back"),
            bind(Section(Direction::Forward), "next_section", "}", "Next hunk, heading, section or paragraph"),
            bind(Section(Direction::Backward), "previous_section", "{", "Previous hunk, heading, section or paragraph"),
            bind(Select(Motion::Down), "select_down", "Shift-Down", "Select lines downwards"),
            bind(Select(Motion::Up), "select_up", "Shift-Up", "Select lines upwards"),
            bind(SelectLines, "select", "Ctrl-V", "Select lines with any move, or stop that"),
            bind(Wrap, "wrap", "W", "Wrap long lines and wide tables"),
            bind(Follow, "follow", "F", "Follow the end of a text that grows"),
            bind(OpenEditor, "editor", "e", "Open $EDITOR at this line, or at the file:line in it"),
        ]),
        (Scope::Search, &[
            bind(NextMatch, "next_match", "n", "Next match"),
            bind(PreviousMatch, "previous_match", "N", "Previous match"),
        ]),
        (Scope::Selection, &[
            bind(CopyLines, "copy_lines", "y", "Copy the selected lines"),
        ]),
        (Scope::Cover, &[
            bind(Close, "close", "q", "Close this view"),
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
            bind(NextView, "next_view", "v", "Next view, such as the parser, the commits or the HTML"),
            bind(Find, "find", "/", "Find a colour, or filter the files"),
            bind(Edit, "edit", "i", "Edit the sample text, command line, script or document"),
            bind(Open, "open", "Enter Space", "Open the selected file, manual, link or colour"),
            bind(Cancel, "cancel", "Esc", "End a selection or a search, close, or go back"),
            bind(ListProblems, "problems", "!", "List the problems"),
            bind(Repair, "repair", "=", "Apply the repair that a problem offers"),
            bind(RunExamples, "run_examples", "$", "Run the documents' marked examples of the --program"),
            bind(Help, "help", "?", "Search the keys and the menus, and run one"),
            bind(Quit, "quit", "q", "Quit"),
        ]),
        (Scope::Always, &[
            bind(NextPane, "next_pane", "Tab", "Next pane"),
            bind(PreviousPane, "previous_pane", "Shift-Tab", "Previous pane"),
            bind(Show(Colors), "colors", "1 F1", "Go to the Colors pane"),
            bind(Show(Args), "args", "2 F2", "Go to the Args pane"),
            bind(Show(Today), "today", "3 F3", "Go to the Today pane"),
            bind(Show(Markdown), "markdown", "4 F4", "Go to the Markdown pane"),
            bind(Show(Text), "text", "5 F5", "Go to the Text pane, while something is open in it"),
            bind(HelpAnywhere, "help_anywhere", "F6", "Open the help, also from a field or a dialog"),
            bind(Interrupt, "interrupt", "Ctrl-C", "End a command that is running, or quit"),
            bind(Suspend, "suspend", "Ctrl-Z", "Suspend until fg"),
        ]),
    ]
};

/// The keys of every text field, which are readline's and cannot be changed.
pub const FIELD_KEYS: &[(&str, &str)] = &[
    ("Esc", "Leave the field"),
    ("Ctrl-A Ctrl-E", "To the start or the end of the line"),
    ("Ctrl-B Ctrl-F", "A character back or forward"),
    (
        "Ctrl-← Ctrl-→",
        "A word left or right; also Alt-B, Alt-F, or Option-← →",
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
