//! Where a key holds.

use crate::choice::choices;

choices! {
    /// One of the panes, in the order of their tabs.
    pub enum PaneId("pane") {
        Colors = "colors" | "colours",
        Args = "args",
        Today = "today",
        Markdown = "markdown",
        Text = "text",
    }
}

impl PaneId {
    /// Those that are always there. Text has a tab only while something is open in it.
    pub const PERMANENT: &[Self] = &[Self::Colors, Self::Args, Self::Today, Self::Markdown];

    pub fn title(self) -> &'static str {
        match self {
            Self::Colors => "Colors",
            Self::Args => "Args",
            Self::Today => "Today",
            Self::Markdown => "Markdown",
            Self::Text => "Text",
        }
    }
}

/// A set of keys. Each view names the scopes that hold in it, the innermost first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Always,
    /// Outside a text field.
    Browsing,
    /// In a text that scrolls.
    Pager,
    /// While the pager has a search.
    Search,
    /// While it has selected lines.
    Selection,
    /// While it has a selected link.
    Link,
    /// In a view that lies over a pane.
    Cover,
    Pane(PaneId),
    /// In Colors, while it shows the styles.
    Styles,
    /// In Today's diff, below the list or in the whole window.
    Diff,
    /// In Args, while it shows a script.
    Script,
    /// In the editor of a document or a script.
    Editor,
    /// While the editor has a selection.
    SelectedText,
    /// While the editor finds or replaces.
    Finder,
}

impl Scope {
    /// The pane that it belongs to, if it is not shared.
    pub fn pane(self) -> Option<PaneId> {
        match self {
            Self::Pane(pane) => Some(pane),
            Self::Styles => Some(PaneId::Colors),
            Self::Script => Some(PaneId::Args),
            Self::Diff => Some(PaneId::Today),
            Self::Editor | Self::SelectedText | Self::Finder | Self::Link => Some(PaneId::Markdown),
            _ => None,
        }
    }

    /// Whether its keys are there for any view to use, so that a view's own go first.
    pub fn is_general(self) -> bool {
        matches!(self, Self::Always | Self::Browsing | Self::Pager)
    }

    /// Whether it holds only for a while, and then gives some keys another meaning.
    pub fn is_passing(self) -> bool {
        matches!(
            self,
            Self::Search
                | Self::Selection
                | Self::Link
                | Self::Cover
                | Self::SelectedText
                | Self::Finder
        )
    }

    /// Whether one key in both would leave an action without a way to reach it.
    pub fn clashes_with(self, other: Self) -> bool {
        if self == other {
            return true;
        }
        match (self, other) {
            // Its names were released for other panes, so a config file may share their keys with Args.
            (Self::Script, _) | (_, Self::Script) => false,
            (Self::Editor, scope) | (scope, Self::Editor) => scope == Self::Pane(PaneId::Markdown),
            (one, other) if one.is_passing() || other.is_passing() => false,
            // Neither was released with a pager that takes keys.
            (Self::Pager, scope) | (scope, Self::Pager) => {
                !matches!(scope.pane(), Some(PaneId::Colors | PaneId::Args))
            }
            _ => self.is_general() || other.is_general() || self.pane() == other.pane(),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Always => "Everywhere",
            Self::Browsing => "Outside a text field",
            Self::Pager => "In every text that scrolls",
            Self::Search => "During a search",
            Self::Selection => "While lines are selected",
            Self::Link => "While a link is selected",
            Self::Cover => "In a manual, or a diff that has the whole window",
            Self::Pane(pane) => pane.title(),
            Self::Styles => "The styles in Colors",
            Self::Diff => "Today's diff",
            Self::Script => "A script in Args",
            Self::Editor => "In the editor",
            Self::SelectedText => "While the editor has a selection",
            Self::Finder => "While the editor finds or replaces",
        }
    }
}
