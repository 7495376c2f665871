//! How the pane looks while it tries a help text on a test line.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::draft::how_to_type;
use super::explanation_view::WIDE;
use super::marked_field::{MarkedField, note_lines};
use super::script::Script;
use super::text_panel::{TextAreas, TextPanel, rows_of};
use crate::app::args::usage::update::State;
use crate::app::config::keys::Action;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Emphasis, Focus, Panel, Scene, Wrapped};
use crate::app::view::display::count;
use crate::app::view::theme::{ERROR, GOOD, MUTED, WARNING};

/// From this width on, the lines of a usual help fit beside the test line.
const VERY_WIDE: u16 = 140;

/// The parts of the pane on the screen.
pub struct Areas {
    pub text: TextAreas,
    /// At the bottom of the help's panel.
    fault: Rect,
    /// The other two panels.
    pub line: Rect,
    pub result: Rect,
}

impl Areas {
    pub fn new(script: &Script, area: Rect) -> Self {
        let most = most_rows_of_help(script, area);
        let lines = script.tester.trial.lines_of_help;
        let needed = rows_of(script, lines, area, area.height) + 4;
        let is_beside =
            area.width >= VERY_WIDE || area.width >= WIDE && needed > area.height / 2 + 2;
        let layout = if is_beside {
            Layout::horizontal([Length(area.width * 3 / 5), Fill(1)])
        } else {
            // The first row of a fault is among those that are needed anyway.
            let fault_rows = fault_lines(script, Panel::inner(area).width).len() as u16;
            let height = needed.saturating_add(fault_rows.saturating_sub(1));
            Layout::vertical([Length(height.min(most)), Fill(1)])
        };
        let [panel, rest] = layout.areas(area);

        let inner = Panel::inner(panel);
        let fault_rows = (fault_lines(script, inner.width).len() as u16).min(inner.height / 2);
        let [text, fault] = Layout::vertical([Fill(1), Length(fault_rows)]).areas(inner);
        let room_for_notes = Rect {
            height: (rest.height * 3 / 5).saturating_sub(3).max(1),
            ..Panel::inner(rest)
        };
        let line_height = match note_lines(&script.tester.trial.line, room_for_notes).len() {
            0 => 3,
            rows => 4 + (rows as u16).min(room_for_notes.height),
        };
        let [line, result] = Layout::vertical([Length(line_height), Fill(1)]).areas(rest);
        Self {
            text: TextAreas::new(panel, text),
            fault,
            line,
            result,
        }
    }
}

/// How high the help's panel may be above the others. That never depends on the test line's text, so
/// the line does not move while the user types in it.
fn most_rows_of_help(script: &Script, area: Rect) -> u16 {
    // The two lower panels with one error, but without a variable.
    const BELOW: usize = 7;
    const LEAST: u16 = 5;
    let half = (area.height / 2).max(3);
    let Some(usage) = &script.tester.trial.usage else {
        return half;
    };
    let spare = usize::from(area.height).saturating_sub(BELOW + usage.most_variables()) as u16;
    if script.tester.is_typing {
        spare.max(LEAST.min(half))
    } else {
        spare.max(half)
    }
}

/// What is wrong in the cursor's line of the help, or else in the first line with a fault.
fn fault_lines(script: &Script, width: u16) -> Vec<Line<'static>> {
    let faults = &script.tester.trial.faults;
    let here = faults
        .iter()
        .find(|fault| fault.place.line == script.line() + 1);
    let Some(fault) = here.or(faults.first()) else {
        return Vec::new();
    };
    let text = format!("✗ line {}: {}", fault.place.line, fault.sentence());
    Wrapped::new(&text, ERROR, width).into_lines()
}

/// The help, the test line and the variables.
pub struct TesterView<'a> {
    pub script: &'a Script,
    /// Which example this is, unless it has been changed.
    pub caption: &'a str,
}

impl StatefulWidget for TesterView<'_> {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let script = self.script;
        let areas = Areas::new(script, area);
        self.render_line(areas.line, buffer, scene);
        self.render_result(areas.result, buffer, scene);
        let unnamed = if script.tester.trial.is_plain_help {
            "Help text"
        } else {
            "Script"
        };
        TextPanel {
            script,
            title: format!("{} · parser", script.title(unnamed)),
            invitation: format!("press {} to edit", scene.key(Action::EditSpec)),
            notes: self.notes(scene),
        }
        .render(&areas.text, buffer, scene);
        Text::from(fault_lines(script, areas.fault.width)).render(areas.fault, buffer);
        if let Some(question) = &script.question {
            question.render(area, buffer, scene);
        }
    }
}

impl TesterView<'_> {
    /// For the lower border of the help.
    fn notes(&self, scene: &Scene) -> Vec<(String, Style)> {
        let trial = &self.script.tester.trial;
        let is_own_text = self.caption.is_empty() && self.script.document().path().is_none();
        if !trial.faults.is_empty() {
            return vec![(count(trial.faults.len(), "mistake"), ERROR)];
        }
        let (state, action, style) = match &trial.parser {
            Some(State::UpToDate) => return vec![("the parser is up to date".to_owned(), GOOD)],
            Some(State::OutOfDate(_)) => ("the parser is out of date", "updates it", WARNING),
            Some(State::Missing(_)) => ("no generated parser yet", "adds one", WARNING),
            None if trial.is_plain_help && is_own_text => {
                ("the help has no mistake", "makes a script of it", GOOD)
            }
            None => return vec![(self.caption.to_owned(), MUTED)],
        };
        // While the user types, the key would be a letter.
        if self.script.focus() != Focus::Browsing {
            return vec![(state.to_owned(), style)];
        }
        let key = scene.key(Action::UpdateParser);
        vec![(format!("{state}: {key} {action}"), style)]
    }

    fn render_line(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let tester = &self.script.tester;
        let emphasis = if tester.is_typing {
            Emphasis::Selected
        } else {
            Emphasis::Normal
        };
        let mut frame = Panel::new("Test line").emphasis(emphasis);
        if self.script.focus() == Focus::Browsing {
            frame = frame.subtitle(how_to_type(scene));
        }
        frame.render(panel, buffer);
        let area = Panel::inner(panel);
        if tester.line.text().is_empty() {
            Span::styled("call the script as its user would; nothing is run", MUTED)
                .render(area, buffer);
        }
        MarkedField {
            field: &tester.line,
            line: &tester.trial.line,
            emphasis,
        }
        .render(area, buffer, scene);
    }

    fn render_result(&self, panel: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let tester = &self.script.tester;
        let trial = &tester.trial;
        let area = Panel::inner(panel);
        let errors = trial.line.errors().count();
        let (verdict, style) = if trial.usage.is_none() {
            (String::new(), MUTED)
        } else if trial.is_of_earlier_help() {
            ("by the last help without a mistake".to_owned(), WARNING)
        } else if trial.help.is_some() {
            ("the script prints this, and exits 0".to_owned(), GOOD)
        } else if errors > 0 {
            (
                format!("✗ {}: the script exits 2", count(errors, "error")),
                ERROR,
            )
        } else {
            ("✓ ok".to_owned(), GOOD)
        };
        let title = if trial.help.is_some() {
            "Output"
        } else {
            "Variables that the script gets"
        };
        let mut frame = Panel::new(title).note(verdict, style);
        if !tester.result.view.is_all_in_view(area) {
            let [up, down] =
                [Action::ParagraphUp, Action::ParagraphDown].map(|action| scene.key(action));
            let is_browsing = self.script.focus() == Focus::Browsing;
            let how = if is_browsing {
                format!("{down} {up} scroll")
            } else {
                String::new()
            };
            frame = frame
                .subtitle(how)
                .note(tester.result.progress(area), MUTED);
        }
        frame.render(panel, buffer);
        TextWindow(&tester.result).render(area, buffer, scene);
        let excuse = match &trial.usage {
            None if !trial.faults.is_empty() => "None, until the help has no mistake.",
            Some(_) if tester.result.is_empty() => "None.",
            _ => "",
        };
        Span::styled(excuse, MUTED).render(area, buffer);
    }
}
