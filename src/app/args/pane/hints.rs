//! The keys that the Args pane offers in the footer.

use super::script::Script;
use super::{Args, Mode};
use crate::app::config::keys::Action;
use crate::app::editor::Editor;
use crate::app::tui::pane::Pane;
use crate::app::tui::widgets::{Focus, Hint};
use crate::app::view::motion::Motion;

const COMPLETING: [Hint; 2] = [Hint::Key("→", "complete"), Hint::Key("↑↓", "choose")];
const PARTS: Hint = Hint::Pair(
    Action::Move(Motion::Left),
    Action::Move(Motion::Right),
    "parts",
);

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
    let mut hints = match pane.script() {
        Some(script) => of_script(pane, script),
        None => of_line(pane),
    };
    let is_searching = pane
        .script()
        .is_some_and(|script| !script.pager.hints().is_empty());
    if pane.focus() == Focus::Browsing && !is_searching {
        let problems = pane.problems();
        if problems.iter().any(|problem| problem.repair.is_some()) {
            hints.insert(0, Hint::Action(Action::Repair, "repair"));
        } else if !problems.is_empty() {
            hints.insert(0, Hint::Action(Action::ListProblems, "problems"));
        }
    }
    hints
}

fn of_script(pane: &Args, script: &Script) -> Vec<Hint> {
    if let Some(question) = &script.question {
        return question.hints();
    }
    if script.editor.is_some() {
        let completing = if pane.explainer.offer.is_some() {
            &COMPLETING[..]
        } else {
            &[]
        };
        return [completing, &Editor::HINTS].concat();
    }
    let mut hints = script.pager.hints();
    if script.focus() == Focus::Typing {
        return hints;
    }
    let save = Hint::Action(Action::Save, "save");
    if script.document().is_dirty() {
        hints.extend([save, Hint::Action(Action::Undo, "undo")]);
    }
    let program = pane
        .explainer
        .part()
        .and_then(|part| part.command.as_deref());
    if program.is_some() && program == pane.explainer.askable() {
        hints.push(Hint::Action(Action::AskProgram, "run its --help"));
    }
    hints.extend([
        PARTS,
        Hint::Action(Action::Open, "manual"),
        Hint::Action(Action::BackToDocument, "close"),
        Hint::Action(Action::Copy, "copy"),
        Hint::Action(Action::Search, "search"),
    ]);
    hints
}

fn of_line(pane: &Args) -> Vec<Hint> {
    let leave = [Hint::Key("Esc", "done"), Hint::Key("Ctrl-U", "clear")];
    let edit = Hint::Action(Action::Edit, "edit");
    let examples = Hint::Pair(Action::PreviousExample, Action::NextExample, "examples");
    let [spec, new_line, copy_as] = [
        (Action::EditSpec, "spec"),
        (Action::ClearLine, "new line"),
        (Action::CopyAs, "copy as"),
    ]
    .map(|(action, label)| Hint::Action(action, label));
    match (pane.focus(), pane.mode) {
        (Focus::Dialog | Focus::Editing, _) => Vec::new(),
        (Focus::Typing, Mode::Parsing) => [&leave[..], &[Hint::Key("↑↓", "line or spec")]].concat(),
        (Focus::Typing, Mode::Explaining) if pane.explainer.offer.is_some() => {
            [COMPLETING, leave].concat()
        }
        (Focus::Typing, Mode::Explaining) => leave.into(),
        (Focus::Browsing, Mode::Explaining) => {
            vec![
                edit,
                Hint::Action(Action::Open, "manual"),
                examples,
                PARTS,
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
    }
}
