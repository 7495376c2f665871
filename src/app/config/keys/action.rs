//! What a key can stand for.

use super::PaneId;
use crate::app::view::motion::{Direction, Motion};
use crate::color::Attribute;

/// Something that the user can ask for with a key. The table has a sentence on each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    // Everywhere.
    NextPane,
    PreviousPane,
    Show(PaneId),
    Interrupt,
    Suspend,
    Move(Motion),
    Copy,
    CopyAs,
    NextView,
    Find,
    Edit,
    Open,
    Cancel,
    ListProblems,
    Repair,
    RunExamples,
    Help,
    HelpAnywhere,
    Close,
    Quit,

    // In the pager.
    Search,
    NextMatch,
    PreviousMatch,
    Section(Direction),
    Select(Motion),
    SelectLines,
    CopyLines,
    Wrap,
    Follow,
    OpenEditor,

    // In Colors.
    SwitchLayer,
    Combine,
    NextNotation,
    PreviousNotation,
    Snippet,
    Toggle(Attribute),
    AcceptPassing,
    CoarseLeft,
    CoarseRight,
    NextScheme,
    PreviousScheme,
    NextVision,
    AddRole,
    RemoveRole,

    // In Args.
    EditSpec,
    ClearLine,
    NextExample,
    PreviousExample,
    AskProgram,
    RunLine,
    BackToDocument,
    ParagraphUp,
    ParagraphDown,
    UndoRepair,
    UpdateParser,

    // In Today.
    EarlierDay,
    LaterDay,
    ShowAll,
    Diff,
    MarkSeen,
    NextUnseen,
    PreviousUnseen,
    Mine,
    IgnoreWhitespace,
    MoreContext,
    LessContext,
    LastWorkingDay,
    PreviewUp,
    PreviewDown,
    MarkAllSeen,
    Branch,
    SwitchColumns,
    Note,
    EditNote,
    RemoveNote,
    RemoveAllNotes,
    RestoreNotes,

    // In Markdown.
    Outline,
    Changes,
    NextChange,
    PreviousChange,
    Save,
    Undo,
    Redo,
    NextLink,
    PreviousLink,
    Back,
    PickFile,
    Options,
    Export,
    Browser,
    ReadDoc,
    ShowAsText,

    // In the editor.
    Indent,
    Outdent,
    Cut,
    CopyText,
    Paste,
    FindText,
    SwitchField,
    ReplaceAll,

    // In Text.
    ReadOtherwise,
    ShowAsDocument,
    NextProblem,
    PreviousProblem,
    ListSequences,
    LineUp,
    LineDown,
    TakeStyles,
}

impl Action {
    /// Whether it acts on what the pane shows, as opposed to leaving or covering that.
    pub fn uses_content(self) -> bool {
        !matches!(
            self,
            Self::NextPane
                | Self::PreviousPane
                | Self::Show(_)
                | Self::Interrupt
                | Self::Suspend
                | Self::Help
                | Self::HelpAnywhere
                | Self::Quit
        )
    }
}
