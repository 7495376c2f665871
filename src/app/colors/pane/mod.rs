//! The Colors pane: three views of one selection with the code that it adds up to.

mod detail;
mod facts;
mod field;
mod finder;
mod grid;
mod names;
mod picker;
mod selection;
#[cfg(test)]
mod tests;

use detail::Detail;
use finder::Finder;
use grid::Grid;
use names::Names;
use picker::{Picker, PickerView};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::{StatefulWidget, Widget};
use selection::Selection;

use crate::app::config::Config;
use crate::app::config::keys::{Action, PaneId, Scope};
use crate::app::os::clock::Clock;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;
use crate::app::text::prompt::is_prompt;
use crate::app::text::reading::has_sequences;
use crate::app::tui::pane::{AnyMessage, Clip, Context, Handover, Lane, Offer, Pane};
use crate::app::tui::simulation::{Schemes, Simulation};
use crate::app::tui::widgets::{Emphasis, Focus, Hint, Panel, Reply, Scene, stepped};
use crate::app::view::motion::{Direction, Motion};
use crate::app::view::theme::WARNING;
use crate::color::{Layer, Notation, decode};

const SCHEMES: Lane = Lane::new("read the schemes for Colors");

/// The views in the order in which one key steps through them, each with what the help says of it.
const VIEWS: [(View, &str); 3] = [
    (View::Grid, "Show the grid of 256 colours"),
    (View::Names, "Show the named colours"),
    (View::Picker, "Show the picker for RGB, HSL and OKLCH"),
];

/// A way to choose a colour.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Grid,
    Names,
    Picker,
}

/// Which part of the pane has the keys.
enum Mode {
    Browsing,
    Finding(Box<Finder>),
    EditingSample,
}

/// The Colors pane.
pub struct Colors {
    selection: Selection,
    view: View,
    mode: Mode,
    names: Option<Names>,
    picker: Picker,
    simulation: Simulation,
}

impl Colors {
    pub fn new(simulation: Simulation, config: &Config) -> Self {
        Self {
            selection: Selection::new(config.notation),
            view: View::Grid,
            mode: Mode::Browsing,
            names: None,
            picker: Picker::default(),
            simulation,
        }
    }

    fn travel(&mut self, motion: Motion, steps: f32, area: Rect) {
        let color = self.selection.color();
        let moved = match (self.view, &mut self.names) {
            (View::Grid, _) => Some(Grid::moved(color, motion)),
            (View::Names, names) => names
                .as_mut()
                .and_then(|names| names.move_by(motion.rows(area.height), area)),
            (View::Picker, _) => self.picker.travel(color, motion, steps),
        };
        self.selection.choose(moved);
    }

    /// Takes over what the finder has found: one colour for the layer in view, or a whole style.
    fn adopt(&mut self, found: finder::Found) {
        match found {
            finder::Found::Color(color) => self.selection.choose(Some(color)),
            finder::Found::Style(style) => self.selection.adopt(style),
        }
        self.mode = Mode::Browsing;
    }

    fn render_selection(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let [view, detail] = layout(area);
        let content = Panel::inner(view);
        let color = self.selection.color();
        let layer = self.selection.layer;
        let panel = match (&self.mode, self.view, &self.names) {
            (Mode::Finding(finder), ..) => {
                finder.render(content, buffer, scene);
                Panel::new("Find a colour").emphasis(Emphasis::Selected)
            }
            (_, View::Names, Some(names)) => {
                names
                    .list(Emphasis::Selected, content.width)
                    .render(content, buffer);
                names.scroll(
                    Panel::new(format!("Named colours · {layer}")),
                    content.height,
                )
            }
            (_, View::Picker, _) => {
                PickerView {
                    picker: &self.picker,
                    color,
                }
                .render(content, buffer);
                Panel::new(format!("Picker · {layer}"))
            }
            _ => {
                Grid::new(content, color, &self.simulation).render(content, buffer);
                Panel::new(format!("256 colours · {layer}"))
            }
        };
        panel
            .note(self.simulation.caption(), WARNING)
            .render(view, buffer);
        Detail(self).render(detail, buffer, scene);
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
    fn scopes(&self) -> Vec<Scope> {
        vec![Scope::Pane(PaneId::Colors), Scope::Browsing]
    }

    fn focus(&self) -> Focus {
        if matches!(self.mode, Mode::Browsing) {
            Focus::Browsing
        } else {
            Focus::Typing
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        let area = Panel::inner(layout(cx.area)[0]);
        match action {
            Action::NextScheme | Action::PreviousScheme | Action::NextVision => {
                self.simulation.act(action, cx);
            }
            Action::ListProblems => cx.list_problems(self.simulation.problems.clone()),
            Action::Repair => cx.tell("There is nothing to repair here"),
            Action::Cancel => cx.hand_back(),
            Action::Move(motion) => self.travel(motion, 1.0, area),
            Action::CoarseLeft => self.travel(Motion::Left, 10.0, area),
            Action::CoarseRight => self.travel(Motion::Right, 10.0, area),
            Action::Open if self.view == View::Picker => {
                let member = self.picker.member(self.selection.color());
                self.picker.is_in_field ^= member.is_none();
                self.selection.choose(member);
            }
            Action::NextView => {
                self.view = stepped(&VIEWS.map(|(view, _)| view), self.view, Direction::Forward);
            }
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
            Action::Snippet => self.selection.snippet = !self.selection.snippet,
            Action::Toggle(attribute) => {
                self.selection
                    .style
                    .set(attribute, !self.selection.style.has(attribute));
            }
            Action::AcceptPassing => self
                .selection
                .choose(self.selection.passing(&self.simulation)),
            _ => {}
        }
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
        let reply = match &mut self.mode {
            Mode::Finding(finder) => finder.key(key, Panel::inner(layout(cx.area)[0])),
            _ => self.selection.sample.key(key).without_choice(),
        };
        match reply {
            Reply::Pending => {}
            Reply::Cancelled => self.mode = Mode::Browsing,
            Reply::Chosen(found) => self.adopt(found),
        }
    }

    fn paste(&mut self, text: &str, cx: &mut Context) {
        if matches!(self.mode, Mode::Browsing) {
            let is_other_text = text.trim().contains('\n') && decode(text).is_err();
            if has_sequences(text) || is_prompt(text) || is_other_text {
                return cx.hand_over(PaneId::Text, Handover::Pasted(text.to_owned()));
            }
            self.mode = Mode::Finding(Box::new(Finder::new()));
        }
        match &mut self.mode {
            Mode::Finding(finder) => finder.paste(text),
            _ => self.selection.sample.paste(text),
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let [view, detail] = layout(cx.area);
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
                if let Some(found) = finder.mouse(mouse, area) {
                    self.adopt(found);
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
                };
                self.selection.choose(pointed);
            }
        }
    }

    fn must_wait(&self, action: Option<Action>, _clock: Clock) -> bool {
        self.simulation.must_wait(action)
    }

    fn receive(&mut self, message: AnyMessage, cx: &mut Context) {
        if let Ok(schemes) = message.downcast::<Schemes>() {
            self.simulation.receive(*schemes, cx);
        }
    }

    fn learn_palette(&mut self, palette: Palette) {
        self.simulation.own = palette;
    }

    fn settle(&mut self, cx: &mut Context) {
        self.simulation.settle(SCHEMES, cx);
        if self.view == View::Names {
            let color = self.selection.color();
            self.names
                .get_or_insert_with(Names::all)
                .point_at(color, Panel::inner(layout(cx.area)[0]));
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        self.selection.clips()
    }

    fn take_over(&mut self, handover: Handover, _cx: &mut Context) {
        if let Handover::Style(style) = handover {
            self.adopt(finder::Found::Style(style));
            self.view = View::Picker;
        }
    }

    fn offers(&self) -> Vec<Offer> {
        VIEWS
            .map(|(_, label)| Offer::new(label, Action::NextView))
            .into()
    }

    fn take_offer(&mut self, place: usize, _cx: &mut Context) {
        let (view, _) = VIEWS[place];
        self.view = view;
    }

    fn hints(&self) -> Vec<Hint> {
        let layer = if self.selection.layer == Layer::Foreground {
            "background"
        } else {
            "foreground"
        };
        let view = match self.view {
            View::Grid => "names",
            View::Names => "picker",
            View::Picker => "grid",
        };
        let in_picker = match self.picker.member(self.selection.color()) {
            Some(_) => Hint::Action(Action::Open, "step in"),
            None if self.picker.is_in_field => Hint::Action(Action::Open, "sliders"),
            None => Hint::Action(Action::Open, "field"),
        };
        match self.mode {
            Mode::Finding(_) => vec![
                Hint::Key("Enter", "go there"),
                Hint::Key("↑↓", "move"),
                Hint::Key("Esc", "leave"),
            ],
            Mode::EditingSample => vec![Hint::Key("Esc", "done")],
            Mode::Browsing => {
                let mut hints = vec![Hint::Action(Action::Copy, "copy")];
                if self.view == View::Picker {
                    hints.push(in_picker);
                }
                hints.extend([
                    Hint::Action(Action::NextView, view),
                    Hint::Action(Action::Find, "find"),
                    Hint::Action(Action::NextNotation, "notation"),
                    Hint::Action(Action::SwitchLayer, layer),
                    Hint::Action(Action::NextScheme, "scheme"),
                    Hint::Action(Action::NextVision, "colour blindness"),
                    Hint::Action(Action::Combine, "combine"),
                    Hint::Action(Action::Snippet, "snippet"),
                    Hint::Action(Action::Edit, "sample"),
                    Hint::Action(Action::CopyAs, "copy as"),
                ]);
                hints
            }
        }
    }

    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        self.render_selection(area, buffer, scene);
        self.simulation.apply(buffer, area);
    }
}
