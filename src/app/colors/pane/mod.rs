//! The Colors pane. Three views choose a [`Selection`], beside which stands the code that it adds up
//! to. The fourth shows the [`Sheet`]: a program's whole set of styles. To change one of its roles,
//! the user takes that to the first three.

mod card;
mod detail;
mod facts;
mod field;
mod finder;
mod grid;
mod names;
mod picker;
mod selection;
mod selection_view;
mod sheet;
mod sheet_actions;
mod sheet_view;
mod tabs;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use finder::Finder;
use grid::Grid;
use names::Names;
use picker::Picker;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::StatefulWidget;
use selection::Selection;
pub use sheet::Opening;
use sheet::Sheet;
use sheet_actions::Change;
use tabs::View;

use crate::app::colors::styles::{Fixed, Unfixable};
use crate::app::config::Config;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::editor::{self, Copies, Question, Version};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;
use crate::app::text::prompt::is_prompt;
use crate::app::text::reading::has_sequences;
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::{
    AnyMessage, Clip, Context, Effect, Exit, Handover, Lane, Offer, Pane, PaneMessage, Unsaved,
};
use crate::app::tui::simulation::{Schemes, Simulation};
use crate::app::tui::widgets::{Field, Focus, Hint, Panel, Reply, Scene, stepped};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::scheme::Scheme;
use crate::color::{Color, Notation, decode};

const SCHEMES: Lane = Lane::new("read the schemes for Colors");

/// The result of a job for the set of styles.
pub enum Message {
    File(editor::News),
    Fixed(Version, Result<Fixed, Unfixable>),
}

impl PaneMessage for Message {}

/// Which part of the pane has the keys.
enum Mode {
    Browsing,
    Finding(Box<Finder>),
    EditingSample,
    /// The field for the name of a new role.
    Naming(Field),
}

/// The Colors pane.
pub struct Colors {
    selection: Selection,
    view: View,
    mode: Mode,
    names: Option<Names>,
    picker: Picker,
    simulation: Simulation,
    sheet: Sheet,
    change: Option<Change>,
}

impl Colors {
    pub fn new(
        styles: Opening,
        root: PathBuf,
        copies: Copies,
        simulation: Simulation,
        config: &Config,
    ) -> Self {
        Self {
            selection: Selection::new(config.notation),
            view: match styles {
                Opening::Starter => View::Grid,
                Opening::File(_) | Opening::New(_) => View::Styles,
            },
            mode: Mode::Browsing,
            names: None,
            picker: Picker::default(),
            simulation,
            sheet: Sheet::new(styles, root, copies),
            change: None,
        }
    }

    fn show(&mut self, view: View, cx: &mut Context) {
        if view == View::Styles {
            self.accept_change(cx);
        }
        self.view = view;
    }

    /// The schemes that the selection should be readable in: those of its side, if it has one.
    fn schemes(&self) -> Vec<Scheme> {
        let mut schemes = self.simulation.known_schemes();
        if let Some(change) = &self.change {
            schemes.retain(|scheme| scheme.side() == change.side);
        }
        schemes
    }

    fn travel(&mut self, motion: Motion, steps: f32, area: Rect) {
        let color = self.selection.color();
        let moved = match (self.view, &mut self.names) {
            (View::Grid, _) => Some(Grid::moved(color, motion)),
            (View::Names, names) => names
                .as_mut()
                .and_then(|names| names.move_by(motion.rows(area.height), area)),
            (View::Picker, _) => self.picker.travel(color, motion, steps),
            (View::Styles, _) => None,
        };
        self.selection.choose(moved);
    }

    /// The colour beside the selection that the picker's cursor is on, if it is on one.
    fn member(&self) -> Option<Color> {
        match self.view {
            View::Picker => self.picker.member(self.selection.color()),
            _ => None,
        }
    }

    fn open(&mut self, cx: &mut Context) {
        if let Some(member) = self.member() {
            self.selection.choose(Some(member));
        } else if self.change.is_some() {
            self.accept_change(cx);
        } else if self.view == View::Picker {
            self.picker.is_in_field = !self.picker.is_in_field;
        }
    }

    /// Takes over what was picked in the finder: one colour for the layer in view, or a whole style.
    fn adopt(&mut self, pick: finder::Pick) {
        match pick {
            finder::Pick::Color(color) => self.selection.choose(Some(color)),
            finder::Pick::Style(style) => self.selection.adopt(style),
        }
        self.mode = Mode::Browsing;
    }
}

/// A code with its escape byte as `^[`, since many fonts have no picture for it.
fn spelt_out(code: &str) -> String {
    code.replace('\x1b', "^[")
}

/// The view's panel and the detail's: side by side, or stacked in a narrow window.
fn layout(area: Rect) -> [Rect; 2] {
    if area.width < 76 {
        return Layout::vertical([Fill(1), Length((area.height / 3).min(9))]).areas(area);
    }
    let cell = ((area.width - 44) / 18).clamp(2, 7);
    Layout::horizontal([Length(18 * cell + 6), Fill(1)]).areas(area)
}

impl Pane for Colors {
    fn launch(&mut self, cx: &mut Context) {
        if self.sheet.document().path().is_some() {
            self.sheet.keeper.resume(cx);
        }
    }

    fn scopes(&self) -> Vec<Scope> {
        let mut scopes = vec![Scope::Pane(PaneId::Colors), Scope::Browsing];
        if self.view == View::Styles {
            scopes.insert(0, Scope::Styles);
        }
        scopes
    }

    fn focus(&self) -> Focus {
        match (&self.sheet.question, &self.mode) {
            (Some(question), _) => question.focus(),
            (None, Mode::Browsing) => Focus::Browsing,
            (None, _) => Focus::Typing,
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        if self.view == View::Styles && self.act_in_sheet(action, cx) == Outcome::Handled {
            return;
        }
        let area = Panel::inner(layout(cx.area)[0]);
        match action {
            Action::NextScheme | Action::PreviousScheme | Action::NextVision => {
                self.simulation.act(action, cx);
            }
            Action::ListProblems => cx.list_problems(self.simulation.problems.clone()),
            Action::Repair => cx.tell("There is nothing to repair here"),
            Action::Cancel if self.change.is_some() => self.end_change(),
            Action::Cancel => cx.hand_back(),
            Action::AddRole => self.mode = Mode::Naming(Field::default()),
            Action::Save => self.save_sheet(cx),
            Action::Move(motion) => self.travel(motion, 1.0, area),
            Action::CoarseLeft => self.travel(Motion::Left, 10.0, area),
            Action::CoarseRight => self.travel(Motion::Right, 10.0, area),
            Action::Open => self.open(cx),
            Action::NextView => self.show(stepped(View::ALL, self.view, Direction::Forward), cx),
            Action::Find => self.mode = Mode::Finding(Box::new(Finder::new())),
            Action::Edit => self.mode = Mode::EditingSample,
            Action::SwitchLayer => self.selection.switch_layer(),
            Action::Combine => {
                if let Some(layer) = self.selection.combine() {
                    cx.tell(format!("Now choose the {layer}"));
                }
            }
            Action::NextNotation => {
                self.selection.notation =
                    stepped(Notation::ALL, self.selection.notation, Direction::Forward);
            }
            Action::PreviousNotation => {
                self.selection.notation =
                    stepped(Notation::ALL, self.selection.notation, Direction::Backward);
            }
            Action::Snippet => {
                self.selection.snippet = !self.selection.snippet;
                cx.emit(Effect::Copy(self.selection.clips().swap_remove(0)));
            }
            Action::Toggle(attribute) => {
                self.selection
                    .style
                    .set(attribute, !self.selection.style.has(attribute));
            }
            Action::AcceptPassing => match self
                .selection
                .readable(&self.schemes(), self.simulation.palette())
            {
                Some(color) => self.selection.choose(Some(color)),
                None => cx.tell("No colour of this hue is readable in more schemes"),
            },
            _ => {}
        }
    }

    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        if let Some(question) = &mut self.sheet.question {
            let answer = question.key(key, action, cx.area);
            return self.sheet.answer(answer, cx);
        }
        let reply = match &mut self.mode {
            Mode::Finding(finder) => finder.key(key, Panel::inner(layout(cx.area)[0])),
            Mode::Naming(field) => match field.key(key) {
                Reply::Chosen(()) => {
                    let name = field.text().to_owned();
                    return self.add_role(&name, cx);
                }
                other => other.without_choice(),
            },
            _ => self.selection.sample.key(key).without_choice(),
        };
        match reply {
            Reply::Pending => {}
            Reply::Cancelled => self.mode = Mode::Browsing,
            Reply::Chosen(pick) => self.adopt(pick),
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if let Some(question) = &mut self.sheet.question {
            return question.paste(text);
        }
        if matches!(self.mode, Mode::Browsing) {
            let is_other_text = text.trim().contains('\n') && decode(text).is_err();
            if has_sequences(text) || is_prompt(text) || is_other_text {
                return cx.hand_over(PaneId::Text, Handover::Pasted(text.to_owned()));
            }
            self.act(Action::Find, cx);
        }
        match &mut self.mode {
            Mode::Naming(field) => field.paste(text),
            Mode::Finding(finder) => finder.paste(text),
            _ => self.selection.sample.paste(text),
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let [view, detail] = layout(cx.area);
        if let Some(question) = &mut self.sheet.question {
            let answer = question.mouse(mouse, cx.area);
            return self.sheet.answer(answer, cx);
        }
        match (&self.mode, mouse.gesture, View::at(mouse.at, view)) {
            (Mode::Naming(_), ..) => return,
            (Mode::Browsing, Gesture::Click, Some(view)) => return self.show(view, cx),
            _ => {}
        }
        if self.view == View::Styles {
            return self.mouse_in_sheet(mouse, cx.area);
        }
        let (area, color) = (Panel::inner(view), self.selection.color());
        match (mouse.gesture, &mut self.mode) {
            (Gesture::Scroll(rows), _) if detail.contains(mouse.at) => {
                self.selection.notation =
                    stepped(Notation::ALL, self.selection.notation, Direction::of(rows));
            }
            (_, _) if detail.contains(mouse.at) => {
                self.selection.notation = detail::notation_at(self, mouse.at, Panel::inner(detail))
                    .unwrap_or(self.selection.notation);
            }
            (_, Mode::Finding(finder)) => {
                if let Some(pick) = finder.mouse(mouse, area) {
                    self.adopt(pick);
                }
            }
            (Gesture::Scroll(rows), _) => {
                self.travel(if rows < 0 { Motion::Up } else { Motion::Down }, 1.0, area);
            }
            (Gesture::Click | Gesture::Drag, _) => {
                let pointed = match (self.view, &mut self.names) {
                    (View::Grid, _) => Grid::new(area, color, &self.simulation).color_at(mouse.at),
                    (View::Names, names) => {
                        names.as_mut().and_then(|names| names.click(mouse.at, area))
                    }
                    (View::Picker, _) => self.picker.point(color, mouse, area),
                    (View::Styles, _) => None,
                };
                self.selection.choose(pointed);
            }
        }
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        self.simulation.must_wait(action) || self.sheet.must_wait(action)
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        let message = match message.downcast::<Schemes>() {
            Ok(schemes) => return self.simulation.receive(*schemes, cx),
            Err(message) => message,
        };
        match message.downcast().map(|message| *message) {
            Ok(Message::File(news)) => {
                let step = self.sheet.keeper.receive(news, cx);
                self.sheet.keeper.read_if_due(cx);
                self.sheet.take_step(step, cx);
            }
            Ok(Message::Fixed(version, fix)) => self.sheet.take_fix(version, fix),
            Err(_) => {}
        }
    }

    fn learn_palette(&mut self, palette: Palette) {
        self.simulation.terminal_palette = palette;
    }

    fn settle(&mut self, cx: &mut Context) {
        self.simulation.settle(SCHEMES, cx);
        let is_naming = matches!(self.mode, Mode::Naming(_));
        if self.view == View::Styles || self.change.is_some() || is_naming {
            self.sheet.settle(cx);
        }
        if self.view == View::Names {
            let color = self.selection.color();
            self.names
                .get_or_insert_with(Names::all)
                .point_at(color, Panel::inner(layout(cx.area)[0]));
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        match self.view {
            View::Styles => self.sheet.clips(),
            _ => self.selection.clips(),
        }
    }

    fn take_over(&mut self, handover: Handover, cx: &mut Context) {
        match handover {
            Handover::Style(style) => {
                self.adopt(finder::Pick::Style(style));
                self.view = View::Picker;
            }
            Handover::Styles(styles) => {
                self.end_change();
                self.mode = Mode::Browsing;
                self.view = View::Styles;
                self.sheet.settle(cx);
                self.sheet.adopt(styles, cx);
            }
            _ => {}
        }
    }

    fn visit(&mut self, problem: &Problem, _cx: &mut Context) {
        self.go_to_problem(problem);
    }

    fn repair(&mut self, _problem: &Problem, cx: &mut Context) {
        self.sheet.repair(cx);
    }

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        self.sheet.keeper.unsaved().into_iter().collect()
    }

    /// Asked again while its question is open, it ends the program, which keeps a recovery copy.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        if matches!(self.sheet.question, Some(Question::Unsaved(_))) {
            return cx.exit(exit);
        }
        self.mode = Mode::Browsing;
        self.show(View::Styles, cx);
        let step = self.sheet.keeper.leave(exit);
        self.sheet.take_step(step, cx);
    }

    fn offers(&self) -> Vec<Offer> {
        View::ALL
            .iter()
            .map(|view| Offer::new(view.offer(), Action::NextView))
            .collect()
    }

    fn take_offer(&mut self, place: usize, cx: &mut Context) {
        self.show(View::ALL[place], cx);
    }

    fn hints(&self) -> Vec<Hint> {
        if let Some(question) = &self.sheet.question {
            return question.hints();
        }
        match &self.mode {
            Mode::Finding(_) => vec![
                Hint::Key("Enter", "go there"),
                Hint::Key("↑↓", "move"),
                Hint::Key("Esc", "leave"),
            ],
            Mode::EditingSample => vec![Hint::Key("Esc", "done")],
            Mode::Naming(_) => vec![Hint::Key("Enter", "add"), Hint::Key("Esc", "close")],
            Mode::Browsing if self.view == View::Styles => self.sheet_hints(),
            Mode::Browsing => self.selection_hints(),
        }
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        if self.view == View::Styles {
            self.render_sheet(area, buffer, scene);
        } else {
            self.render_selection(area, buffer, scene);
            self.simulation.apply(buffer, area);
        }
        if let Mode::Naming(field) = &self.mode {
            self.render_naming(field, area, buffer, scene);
        }
        if let Some(question) = &self.sheet.question {
            question.render(area, buffer, scene);
        }
    }
}
