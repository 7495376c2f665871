//! The keys that the footer recommends in the Today pane, the most useful first.

use super::{Mode, Today};
use crate::app::config::keys::Action;
use crate::app::today::listing::Grouping;
use crate::app::today::preview::comparison::Aspect;
use crate::app::today::seen::Seen;
use crate::app::today::work::Authors;
use crate::app::tui::widgets::Hint;
use crate::app::view::motion::Direction;

const HUNKS: Hint = Hint::Pair(
    Action::Section(Direction::Backward),
    Action::Section(Direction::Forward),
    "hunks",
);

const FOR_DIFFS: [Hint; 4] = [
    Hint::Action(Action::SwitchColumns, "columns"),
    Hint::Action(Action::Wrap, "wrap"),
    Hint::Pair(Action::MoreContext, Action::LessContext, "context"),
    Hint::Action(Action::IgnoreWhitespace, "white space"),
];

pub fn of(pane: &Today) -> Vec<Hint> {
    if pane.notebook.draft.is_some() {
        return vec![
            Hint::Key("Enter", "keep the note"),
            Hint::Key("Esc", "cancel"),
        ];
    }
    if pane.mode == Mode::Filtering {
        let done = Hint::Key("Enter", "done");
        return vec![done, Hint::Key("Ctrl-U", "clear"), Hint::Key("↑↓", "move")];
    }
    let mut hints = pane.preview.pager.hints();
    if !hints.is_empty() {
        if pane.preview.pager.cursor().is_some() && pane.preview.map.text.is_some() {
            hints.insert(0, Hint::Action(Action::Note, "note"));
        }
        return hints;
    }

    if pane.mode == Mode::FullPreview {
        hints.push(Hint::Action(Action::Search, "search"));
    } else if let Some(fold) = pane.list.selected_fold() {
        let label = if fold.is_open { "fold" } else { "unfold" };
        hints.push(Hint::Action(Action::Open, label));
    } else if pane.list.selected().is_some() {
        hints.push(Hint::Action(Action::Open, "open"));
    }
    hints.extend(for_review(pane));
    if pane.mode == Mode::FullPreview {
        hints.extend(for_the_file(pane));
        hints.extend(FOR_DIFFS);
    } else {
        hints.extend(for_the_list(pane));
    }
    hints
}

fn for_review(pane: &Today) -> Vec<Hint> {
    let mut hints = Vec::new();
    if !pane.preview.map.hunks.is_empty() {
        hints.extend([HUNKS, Hint::Action(Action::Note, "note")]);
    }
    if !pane.notebook.notes.is_empty() {
        hints.push(Hint::Action(Action::CopyAs, "copy notes"));
    }
    if let Some(seen) = pane.list.selected().and_then(|item| pane.list.seen(item)) {
        let label = if seen == Seen::Yes { "unseen" } else { "seen" };
        hints.push(Hint::Action(Action::MarkSeen, label));
        if seen == Seen::Yes || pane.mode == Mode::FullPreview {
            hints.push(Hint::Action(Action::NextUnseen, "next"));
        }
    }
    hints
}

fn for_the_file(pane: &Today) -> Vec<Hint> {
    let mut hints = Vec::from_iter(pane.next_aspect().map(|aspect| match aspect {
        Aspect::File => Hint::Action(Action::Diff, "file"),
        Aspect::Change => Hint::Action(Action::Diff, "diff"),
        Aspect::Uncommitted => Hint::Action(Action::Diff, "uncommitted"),
        Aspect::SinceMark => Hint::Action(Action::Diff, "since mark"),
    }));
    if pane.list.selected().is_some() {
        hints.push(Hint::Action(Action::OpenEditor, "editor"));
        hints.push(Hint::Action(Action::Copy, "copy"));
    }
    hints
}

fn for_the_list(pane: &Today) -> Vec<Hint> {
    let list = &pane.list;
    let is_in_git = list.listing.work.is_in_git();
    let shows_commits_next = list.upcoming_grouping() == Grouping::Commit;
    let mut hints = Vec::new();
    if is_in_git || list.scope.is_branch {
        let label = if list.scope.is_branch {
            "day"
        } else {
            "branch"
        };
        hints.push(Hint::Action(Action::Branch, label));
    }
    if shows_commits_next {
        hints.push(Hint::Action(Action::NextView, "commits"));
    }
    if list.selected().is_some_and(|item| item.change().is_some()) {
        hints.push(Hint::Action(Action::MarkAllSeen, "all seen"));
    }
    hints.extend(for_the_file(pane));
    hints.push(Hint::Action(Action::Find, "filter"));
    if !shows_commits_next {
        hints.push(Hint::Action(Action::NextView, "group"));
    }
    hints.push(Hint::Pair(Action::EarlierDay, Action::LaterDay, "day"));
    if is_in_git {
        let is_mine = list.scope.authors == Authors::Me;
        let label = if is_mine { "everyone" } else { "mine" };
        hints.push(Hint::Action(Action::Mine, label));
        hints.push(Hint::Action(Action::LastWorkingDay, "last working day"));
        hints.extend(FOR_DIFFS);
    }
    hints.push(Hint::Action(Action::ShowAll, "all"));
    if list.selected().is_some() {
        hints.push(Hint::Pair(Action::PreviewDown, Action::PreviewUp, "scroll"));
    }
    hints
}
