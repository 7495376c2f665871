//! The list of a pane's problems: `Enter` goes to one, and `=` repairs it.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::widgets::{Cursor, Emphasis, Hint, Panel, Popup, Reply, Scene, SelectList, Wrapped};
use crate::app::config::keys::Action;
use crate::app::problem::Problem;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::view::display::{self, count};
use crate::app::view::theme::{GOOD, MUTED, PLAIN, of_level};

/// The rows below the list: an empty one, the selected problem in full, and its repair.
const DETAIL: u16 = 5;

/// What the user wants done with a problem.
pub enum Choice {
    Visit(Problem),
    Repair(Problem),
}

/// The list while it is open. It is never empty.
pub struct ProblemList {
    problems: Vec<Problem>,
    cursor: Cursor,
}

impl ProblemList {
    pub fn new(problems: Vec<Problem>) -> Option<Self> {
        (!problems.is_empty()).then(|| Self {
            problems,
            cursor: Cursor::default(),
        })
    }

    fn selected(&self) -> &Problem {
        &self.problems[self.cursor.selected]
    }

    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = vec![Hint::Action(Action::Open, "go there")];
        if self.selected().repair.is_some() {
            hints.insert(0, Hint::Action(Action::Repair, "repair"));
        }
        hints.extend([
            Hint::Key("↑↓", "move"),
            Hint::Action(Action::Cancel, "close"),
        ]);
        hints
    }

    /// The popup, the list and the detail.
    fn layout(&self, area: Rect) -> [Rect; 3] {
        let rows = self.problems.len().min(28) as u16;
        let width = area.width.min(110);
        let popup = area.centered(Length(width), Length(rows + DETAIL + 2));
        let content = Panel::inner(popup);
        let detail = DETAIL.min(content.height.saturating_sub(rows.min(3)));
        let [list, detail] = Layout::vertical([Fill(1), Length(detail)]).areas(content);
        [popup, list, detail]
    }

    fn move_by(&mut self, rows: isize, list: Rect) {
        self.cursor.move_by(rows, list.height, self.problems.len());
    }

    pub fn act(&mut self, action: Action, area: Rect) -> Reply<Choice> {
        let [_, list, _] = self.layout(area);
        match action {
            Action::Move(motion) => self.move_by(motion.rows(list.height), list),
            Action::Open => return Reply::Chosen(Choice::Visit(self.selected().clone())),
            Action::Repair if self.selected().repair.is_some() => {
                return Reply::Chosen(Choice::Repair(self.selected().clone()));
            }
            Action::Cancel | Action::Quit | Action::ListProblems => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<Choice> {
        let [popup, list, _] = self.layout(area);
        match (
            mouse.gesture,
            self.cursor.row_at(mouse.at, list, self.problems.len()),
        ) {
            (Gesture::Scroll(rows), _) => self.move_by(rows.signum(), list),
            (Gesture::Click, Some(row)) => {
                return Reply::Chosen(Choice::Visit(self.problems[row].clone()));
            }
            (Gesture::Click, None) if !popup.contains(mouse.at) => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    fn row(&self, index: usize, emphasis: Emphasis, width: u16) -> Line<'static> {
        let problem = &self.problems[index];
        let mut line = Line::default();
        if problem.place.line > 0 {
            line.push_span(Span::styled(
                format!("line {}: ", problem.place.line),
                MUTED,
            ));
        }
        line.push_span(Span::styled(
            format!("{}: ", problem.level),
            of_level(problem.level),
        ));
        let room = usize::from(width).saturating_sub(line.width() + 2);
        line.push_span(Span::styled(
            display::clip(&problem.sentence(), room),
            emphasis.style(),
        ));
        line
    }

    fn detail(&self, width: u16, scene: &Scene) -> Vec<Line<'static>> {
        let problem = self.selected();
        let wrapped = |text: &str, style: Style| Wrapped::new(text, style, width).into_lines();
        let mut lines = vec![Line::default()];
        // A row that shows all of its problem needs no second copy.
        let whole = self.row(self.cursor.selected, Emphasis::Normal, u16::MAX);
        if whole.width() + 2 > width.into() {
            lines.extend(wrapped(&problem.sentence(), PLAIN).into_iter().take(3));
        }
        lines.extend(match &problem.repair {
            Some(repair) => {
                let key = scene.key(Action::Repair);
                let sentence = format!("{key} writes {}", repair.new);
                let rows = sentence.lines().take(DETAIL.into()).map(display::spelt_out);
                rows.flat_map(|row| wrapped(&row, GOOD)).collect()
            }
            None => wrapped("This one has no sure repair.", MUTED),
        });
        lines
    }
}

impl StatefulWidget for &ProblemList {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let [popup, list, detail] = self.layout(area);
        let length = self.problems.len();
        let window = self.cursor.window(list.height, length);
        let mut panel = Panel::new(count(length, "problem")).scrolled(window.clone(), length);
        if window.len() < length {
            panel = panel.note(format!("{} of {length}", self.cursor.selected + 1), MUTED);
        }
        Popup(panel).render(popup, buffer, scene);
        SelectList {
            cursor: self.cursor,
            length,
            emphasis: Emphasis::Selected,
            row: |index, emphasis| self.row(index, emphasis, list.width),
        }
        .render(list, buffer);
        Text::from(self.detail(detail.width, scene)).render(detail, buffer);
    }
}
