//! Other names of actions, which keep each released config file meaning what it meant.

use super::{PaneId, Scope};

/// What a line of the config file does to an action that has the same key by default.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    /// The line wins.
    Takes,
    /// An action of the view's own keeps the key, since the line was not written for this view.
    Yields,
}

/// Within one scope, `name` in the config file also sets the keys of the action called `action`.
pub struct OtherName {
    pub name: &'static str,
    pub within: Scope,
    pub action: &'static str,
    pub claim: Claim,
}

const fn other(name: &'static str, within: Scope, action: &'static str, claim: Claim) -> OtherName {
    OtherName {
        name,
        within,
        action,
        claim,
    }
}

#[rustfmt::skip]
pub const OTHER_NAMES: &[OtherName] = {
    use Claim::{Takes, Yields};
    use PaneId::{Args, Colors, Markdown, Text, Today};
    use Scope::Pane;
    &[
        other("find", Scope::Pager, "search", Takes),
        other("copy", Scope::Selection, "copy_lines", Takes),
        other("open", Scope::Link, "open_link", Takes),
        other("quit", Scope::Cover, "close", Takes),
        other("save", Pane(Colors), "save_styles", Yields),
        other("undo", Scope::Styles, "undo_styles", Yields),
        other("redo", Scope::Styles, "redo_styles", Yields),
        other("editor", Scope::Styles, "edit_styles", Yields),
        other("back", Pane(Args), "back_to_document", Yields),
        other("preview_up", Pane(Args), "paragraph_up", Yields),
        other("preview_down", Pane(Args), "paragraph_down", Yields),
        other("next_match", Pane(Today), "next_unseen", Yields),
        other("previous_match", Pane(Today), "previous_unseen", Yields),
        other("next_match", Pane(Markdown), "next_change", Takes),
        other("previous_match", Pane(Markdown), "previous_change", Takes),
        other("next_notation", Pane(Text), "next_match", Takes),
        other("previous_notation", Pane(Text), "previous_match", Takes),
        other("next_notation", Pane(Text), "next_problem", Takes),
        other("previous_notation", Pane(Text), "previous_problem", Takes),
        other("snippet", Pane(Text), "sequences", Takes),
        other("preview_up", Pane(Text), "line_up", Yields),
        other("preview_down", Pane(Text), "line_down", Yields),
        // These were released for some panes only. They take a key there, and yield elsewhere.
        other("wrap", Pane(Today), "wrap", Takes),
        other("wrap", Pane(Text), "wrap", Takes),
        other("follow", Pane(Text), "follow", Takes),
        other("editor", Pane(Today), "editor", Takes),
        other("editor", Pane(Markdown), "editor", Takes),
    ]
};

/// The claim of a line on the action whose own name it has.
pub fn own_claim(name: &str) -> Claim {
    let mut others = OTHER_NAMES.iter();
    if others.any(|other| other.name == name && other.action == name) {
        Claim::Yields
    } else {
        Claim::Takes
    }
}
