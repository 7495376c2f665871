//! The keys that the Args pane offers in the footer.

use super::Args;
use super::parser::Format;
use super::read_state::Mode;
use super::script::{Script, View};
use crate::app::args::usage::update::State;
use crate::app::config::keys::Action;
use crate::app::problem::Kind;
use crate::app::tui::pane::Pane;
use crate::app::tui::widgets::{Focus, Hint};
use crate::app::view::motion::Motion;

const COMPLETING: [Hint; 2] = [Hint::Key("→", "complete"), Hint::Key("↑↓", "choose")];
const LEAVE: [Hint; 2] = [Hint::Key("Esc", "done"), Hint::Key("Ctrl-U", "clear")];
const UNSAVED: [Hint; 2] = [
    Hint::Action(Action::Save, "save"),
    Hint::Action(Action::Undo, "undo"),
];
const TO_PARSER: Hint = Hint::Action(Action::NextView, "parser");
const EXAMPLES: Hint = Hint::Pair(Action::PreviousExample, Action::NextExample, "examples");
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
        let mut problems = pane.problems();
        // A stale parser has a key of its own.
        problems.retain(|problem| problem.kind != Kind::StaleParser);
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
    if let Some(editor) = &script.editor {
        let completing = if pane.explainer.offer.is_some() {
            &COMPLETING[..]
        } else {
            &[]
        };
        return [completing, &editor.hints(script.document())].concat();
    }
    if script.tester.is_typing {
        return [&LEAVE[..], &[Hint::Key("↑", "edit the help")]].concat();
    }
    let mut hints = script.pager.hints();
    if script.focus() == Focus::Typing {
        return hints;
    }
    if script.view == View::Parser {
        return [hints, of_tester(script)].concat();
    }
    if script.document().is_dirty() {
        hints.extend(UNSAVED);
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
        TO_PARSER,
        Hint::Action(Action::BackToDocument, "close"),
        Hint::Action(Action::Copy, "copy"),
        Hint::Action(Action::Search, "search"),
    ]);
    hints
}

fn of_tester(script: &Script) -> Vec<Hint> {
    let trial = &script.tester.trial;
    let has_file = script.document().path().is_some();
    let mut hints = vec![Hint::Action(Action::NextView, "explainer")];
    if matches!(trial.parser, Some(State::Missing(_) | State::OutOfDate(_))) {
        hints.insert(0, Hint::Action(Action::UpdateParser, "write the parser"));
    }
    hints.push(Hint::Action(Action::CopyAs, "copy as"));
    if !has_file {
        hints.push(EXAMPLES);
    }
    if script.document().is_dirty() {
        hints.extend(UNSAVED);
    }
    hints.extend([
        Hint::Action(Action::EditSpec, "edit the help"),
        Hint::Action(Action::Edit, "test line"),
    ]);
    hints
}

fn of_line(pane: &Args) -> Vec<Hint> {
    let edit = Hint::Action(Action::Edit, "edit");
    let [spec, new_line, copy_as] = [
        (Action::EditSpec, "spec"),
        (Action::ClearLine, "new line"),
        (Action::CopyAs, "copy as"),
    ]
    .map(|(action, label)| Hint::Action(action, label));
    match (pane.focus(), pane.state.mode) {
        (Focus::Dialog | Focus::Editing, _) | (_, Mode::Trying) => Vec::new(),
        (Focus::Typing, Mode::Parsing) => [&LEAVE[..], &[Hint::Key("↑↓", "line or spec")]].concat(),
        (Focus::Typing, Mode::Explaining) if pane.explainer.offer.is_some() => {
            [COMPLETING, LEAVE].concat()
        }
        (Focus::Typing, Mode::Explaining) => LEAVE.into(),
        (Focus::Browsing, Mode::Explaining) => {
            let mut hints = vec![
                edit,
                TO_PARSER,
                Hint::Action(Action::Open, "manual"),
                EXAMPLES,
                PARTS,
                copy_as,
                new_line,
                spec,
            ];
            if !pane.explainer.programs().is_empty() && pane.invocation().is_ok() {
                hints.insert(1, Hint::Action(Action::RunLine, "run"));
            }
            hints
        }
        (Focus::Browsing, Mode::Parsing) => {
            let view = Hint::Action(
                Action::NextView,
                pane.parser.next_format().map_or("explainer", Format::title),
            );
            vec![
                edit,
                spec,
                EXAMPLES,
                view,
                Hint::Action(Action::Copy, "copy"),
                new_line,
                copy_as,
            ]
        }
    }
}
