//! What a key can stand for.

use super::PaneId;
use crate::app::view::motion::Motion;
use crate::color::Attribute;

/// Something that the user can ask for with a key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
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
    Help,
    Quit,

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
    Follow,
    Wrap,
    ReadOtherwise,

    EditSpec,
    ClearLine,
    NextExample,
    PreviousExample,
    AskProgram,

    OpenEditor,
    EarlierDay,
    LaterDay,
    ShowAll,
    Diff,
    MarkSeen,
    Mine,
    IgnoreWhitespace,
    MoreContext,
    LessContext,
    LastWorkingDay,
    PreviewUp,
    PreviewDown,

    Outline,
    Changes,
    Save,
    Undo,
    Redo,
    Indent,
    Outdent,
    NextMatch,
    PreviousMatch,
    NextLink,
    PreviousLink,
    Back,
    PickFile,
    Options,
    Messages,
    Export,
    Browser,
    ReadDoc,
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
                | Self::Quit
        )
    }
}
