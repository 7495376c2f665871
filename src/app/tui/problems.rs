//! The list of a pane's problems and of the project's: `Enter` goes to one, and `=` repairs it.

use std::path::PathBuf;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{StatefulWidget, Widget};

use super::pane::{Inspection, Listing};
use super::widgets::{Cursor, Emphasis, Hint, Panel, Popup, Reply, Scene, SelectList, Wrapped};
use crate::app::config::keys::Action;
use crate::app::problem::{Level, Problem};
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

/// The list while it is open.
pub struct ProblemList {
    problems: Vec<Problem>,
    /// The folder from which files are named.
    root: PathBuf,
    /// What was not checked, as a list for a sentence.
    unchecked: Option<String>,
    has_examples: bool,
    cursor: Cursor,
}

impl ProblemList {
    /// The pane's problems come first, and then the project's in other documents.
    pub fn new(listing: Listing, project: Option<&Inspection>) -> Self {
        let mut list = Self {
            problems: listing.problems,
            root: PathBuf::new(),
            unchecked: listing.unchecked,
            has_examples: false,
            cursor: Cursor::default(),
        };
        if let Some(project) = project {
            for problem in &project.problems {
                // The pane has checked its own document, perhaps with unsaved edits.
                if problem.file.is_none() || problem.file != listing.document {
                    list.problems.push(problem.clone());
                }
            }
            list.root.clone_from(&project.root);
            list.unchecked.clone_from(&project.unchecked);
            list.has_examples = project.has_examples;
        }
        list
    }

    /// Keeps the user's selection when the list is rebuilt.
    pub fn select_like(&mut self, old: &Self) {
        let same = self
            .problems
            .iter()
            .position(|problem| Some(problem) == old.selected());
        let last = self.problems.len().saturating_sub(1);
        self.cursor.selected = same.unwrap_or(old.cursor.selected.min(last));
    }

    fn selected(&self) -> Option<&Problem> {
        self.problems.get(self.cursor.selected)
    }

    pub fn hints(&self) -> Vec<Hint> {
        let mut hints = Vec::new();
        if self.selected().is_some_and(Problem::has_cure) {
            hints.push(Hint::Action(Action::Repair, "repair"));
        }
        if self.selected().is_some() {
            hints.push(Hint::Action(Action::Open, "go there"));
        }
        if self.has_examples {
            hints.push(Hint::Action(Action::RunExamples, "run examples"));
        }
        if self.selected().is_some() {
            hints.push(Hint::Key("↑↓", "move"));
        }
        hints.push(Hint::Action(Action::Cancel, "close"));
        hints
    }

    /// The popup, the list, the detail, and what was not checked.
    fn layout(&self, area: Rect) -> [Rect; 4] {
        let rows = self.problems.len().min(28) as u16;
        let width = area.width.min(110);
        let inner_width = Panel::inner(Rect { width, ..area }).width;
        let unchecked = self.unchecked_lines(inner_width).len() as u16;
        let detail = if rows > 0 { DETAIL } else { 0 };
        let popup = area.centered(Length(width), Length(rows + detail + unchecked + 2));
        let content = Panel::inner(popup);
        let room = content.height.saturating_sub(rows.min(3));
        let detail = detail.min(room);
        let heights = [
            Fill(1),
            Length(detail),
            Length(unchecked.min(room - detail)),
        ];
        let [list, detail, unchecked] = Layout::vertical(heights).areas(content);
        [popup, list, detail, unchecked]
    }

    fn unchecked_lines(&self, width: u16) -> Vec<Line<'static>> {
        let sentence = match &self.unchecked {
            Some(unchecked) => format!("Not checked: {unchecked}."),
            None if self.problems.is_empty() => "All documents were checked.".to_owned(),
            None => return Vec::new(),
        };
        Wrapped::new(&sentence, MUTED, width).into_lines()
    }

    fn move_by(&mut self, rows: isize, list: Rect) {
        self.cursor.move_by(rows, list.height, self.problems.len());
    }

    pub fn act(&mut self, action: Action, area: Rect) -> Reply<Choice> {
        let [_, list, ..] = self.layout(area);
        match action {
            Action::Move(motion) => self.move_by(motion.rows(list.height), list),
            Action::Open if let Some(problem) = self.selected() => {
                return Reply::Chosen(Choice::Visit(problem.clone()));
            }
            Action::Repair
                if let Some(problem) = self.selected().filter(|problem| problem.has_cure()) =>
            {
                return Reply::Chosen(Choice::Repair(problem.clone()));
            }
            Action::Cancel | Action::Quit | Action::ListProblems => return Reply::Cancelled,
            _ => {}
        }
        Reply::Pending
    }

    pub fn mouse(&mut self, mouse: Mouse, area: Rect) -> Reply<Choice> {
        let [popup, list, ..] = self.layout(area);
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
        let number = problem.place.line;
        if let Some(file) = &problem.file {
            let name = display::path(file.strip_prefix(&self.root).unwrap_or(file));
            let name = display::clip_start(&name, usize::from(width / 3));
            line.push_span(Span::styled(format!("{name}:{number}: "), MUTED));
        } else if number > 0 {
            line.push_span(Span::styled(format!("line {number}: "), MUTED));
        }
        // Nearly all that is wrong in a document is an error, and its name needs the room.
        if problem.file.is_none() || problem.level != Level::Error {
            let level = format!("{}: ", problem.level);
            line.push_span(Span::styled(level, of_level(problem.level)));
        }
        let room = usize::from(width).saturating_sub(line.width() + 2);
        line.push_span(Span::styled(
            display::clip(&problem.sentence(), room),
            emphasis.style(),
        ));
        line
    }

    fn detail(&self, width: u16, scene: &Scene) -> Vec<Line<'static>> {
        let Some(problem) = self.selected() else {
            return Vec::new();
        };
        let mut lines = vec![Line::default()];
        // A row that shows all of its problem needs no second copy.
        let whole = self.row(self.cursor.selected, Emphasis::Normal, u16::MAX);
        if whole.width() + 2 > width.into() {
            let sentence = Wrapped::new(&problem.sentence(), PLAIN, width);
            lines.extend(sentence.into_lines().into_iter().take(3));
        }
        let style = if problem.has_cure() { GOOD } else { MUTED };
        let advice = describe_repair(problem, &scene.key(Action::Repair));
        for row in advice.lines().take(DETAIL.into()) {
            lines.extend(Wrapped::new(&display::spelt_out(row), style, width).into_lines());
        }
        lines
    }
}

/// What pressing `key` would do about a problem.
fn describe_repair(problem: &Problem, key: &str) -> String {
    match &problem.repair {
        Some(repair) if repair.new.is_empty() => format!("{key} removes what is out of date"),
        Some(repair) => format!("{key} writes {}", repair.new),
        None if problem.redrawing.is_some() => format!("{key} draws it again"),
        None => "This problem cannot be repaired automatically.".to_owned(),
    }
}

impl StatefulWidget for &ProblemList {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let [popup, list, detail, unchecked] = self.layout(area);
        let length = self.problems.len();
        let window = self.cursor.window(list.height, length);
        let title = match length {
            0 => "No problem was found".to_owned(),
            _ => count(length, "problem"),
        };
        let mut panel = Panel::new(title).scrolled(window.clone(), length);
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
        Text::from(self.unchecked_lines(unchecked.width)).render(unchecked, buffer);
    }
}
