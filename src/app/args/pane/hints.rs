//! The keys that the Args pane offers in the footer.

use super::{Args, Mode};
use crate::app::config::keys::Action;
use crate::app::tui::pane::Pane;
use crate::app::tui::widgets::{Focus, Hint};
use crate::app::view::motion::Motion;

pub fn of(pane: &Args) -> Vec<Hint> {
    if let Some(manual) = &pane.manual {
        let mut hints = manual.hints();
        if !hints.iter().any(|hint| hint.is_for(Action::Cancel))
            && manual.pager.focus() == Focus::Browsing
        {
            hints.push(Hint::Action(Action::Cancel, "close"));
        }
        return hints;
    }
    let leave = [Hint::Key("Esc", "done"), Hint::Key("Ctrl-U", "clear")];
    let edit = Hint::Action(Action::Edit, "edit");
    let examples = Hint::Pair(Action::PreviousExample, Action::NextExample, "examples");
    let [spec, new_line, copy_as] = [
        (Action::EditSpec, "spec"),
        (Action::ClearLine, "new line"),
        (Action::CopyAs, "copy as"),
    ]
    .map(|(action, label)| Hint::Action(action, label));
    let mut hints: Vec<Hint> = match (pane.focus(), pane.mode) {
        (Focus::Dialog | Focus::Editing, _) => Vec::new(),
        (Focus::Typing, Mode::Parsing) => [&leave[..], &[Hint::Key("↑↓", "line or spec")]].concat(),
        (Focus::Typing, Mode::Explaining) if pane.explainer.offer.is_some() => [
            &[Hint::Key("→", "complete"), Hint::Key("↑↓", "choose")],
            &leave[..],
        ]
        .concat(),
        (Focus::Typing, Mode::Explaining) => leave.into(),
        (Focus::Browsing, Mode::Explaining) => {
            let parts = Hint::Pair(
                Action::Move(Motion::Left),
                Action::Move(Motion::Right),
                "parts",
            );
            vec![
                edit,
                Hint::Action(Action::Open, "manual"),
                examples,
                parts,
                copy_as,
                new_line,
                spec,
            ]
        }
        (Focus::Browsing, Mode::Parsing) => {
            let view = Hint::Action(Action::NextView, pane.parser.next_format().title());
            vec![
                edit,
                spec,
                examples,
                view,
                Hint::Action(Action::Copy, "copy"),
                new_line,
                copy_as,
            ]
        }
    };
    if pane.focus() == Focus::Browsing {
        let problems = pane.problems();
        if problems.iter().any(|problem| problem.repair.is_some()) {
            hints.insert(0, Hint::Action(Action::Repair, "repair"));
        } else if !problems.is_empty() {
            hints.insert(0, Hint::Action(Action::ListProblems, "problems"));
        }
    }
    hints
}
