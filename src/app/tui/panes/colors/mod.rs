//! The Colors pane: three views of one selection, and the code that it adds up to.

mod detail;
mod finder;
mod grid;
mod names;
mod picker;

use finder::Finder;
use grid::Grid;
use names::Names;
use picker::Picker;
use ratatui::layout::Rect;

use crate::app::keys::{Action, Direction, Key, Motion};
use crate::app::render::theme::legible_on;
use crate::app::tui::input::{Gesture, Mouse};
use crate::app::tui::launch::Launch;
use crate::app::tui::pane::{Clip, Context, Pane};
use crate::app::tui::widgets::{
    Canvas, Emphasis, Field, Focus, Hint, Reply, inside, split_bottom, split_left, stepped,
};
use crate::color::{Code, Color, Layer, Notation, Rgb, Style, Verdict};

const FIRST_COLOR: Color = Color::Indexed(208);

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
    style: Style,
    /// The layer whose colour the views show and change. It always has one.
    layer: Layer,
    notation: Notation,
    /// Whether a whole snippet is copied, instead of the sequence alone.
    snippet: bool,
    sample: Field,
    view: View,
    mode: Mode,
    names: Option<Names>,
    picker: Picker,
}

impl Colors {
    pub fn new(launch: &Launch) -> Self {
        Self {
            style: Code::Color(Layer::Foreground, FIRST_COLOR).into(),
            layer: Layer::Foreground,
            notation: launch.config.notation,
            snippet: false,
            sample: Field::new("Sample text"),
            view: View::Grid,
            mode: Mode::Browsing,
            names: None,
            picker: Picker::default(),
        }
    }

    fn color(&self) -> Color {
        self.style.color(self.layer).unwrap_or(FIRST_COLOR)
    }

    fn choose(&mut self, color: Option<Color>) {
        self.style.set_color(self.layer, color.or(Some(self.color())));
    }

    fn code(&self, notation: Notation) -> String {
        match notation {
            // Hex holds one colour, and that should be the one in view.
            Notation::Hex => self.color().rgb().to_string(),
            _ if self.snippet => notation.snippet(self.style, self.sample.text()),
            _ => notation.sequence(self.style),
        }
    }

    /// What the colour is read against. The terminal's own colour is unknown, so both extremes
    /// stand in for it.
    fn counterparts(&self) -> Vec<Rgb> {
        self.style
            .color(self.layer.other())
            .map_or(vec![Rgb::BLACK, Rgb::WHITE], |other| vec![other.rgb()])
    }

    /// The nearest colour that reaches AA where this one does not.
    fn passing(&self) -> Option<Color> {
        let color = self.color();
        let failed = self
            .counterparts()
            .into_iter()
            .find(|&other| color.rgb().contrast(other).verdict() < Verdict::Aa);
        color.nearest_passing(failed?, Verdict::Aa)
    }

    fn switch_layer(&mut self) {
        if self.style.color(self.layer.other()).is_none() {
            self.style.set_color(self.layer.other(), Some(self.color()));
            self.style.set_color(self.layer, None);
        }
        self.layer = self.layer.other();
    }

    fn combine(&mut self, cx: &mut Context) {
        let other = self.layer.other();
        if self.style.color(other).is_some() {
            return self.style.set_color(other, None);
        }
        self.style.set_color(other, Some(legible_on(self.color())));
        self.layer = other;
        cx.tell(format!("Now choose the {other}"));
    }

    fn travel(&mut self, motion: Motion, steps: f32, area: Rect) {
        let color = self.color();
        let moved = match (self.view, &mut self.names) {
            (View::Grid, _) => Some(Grid::moved(color, motion)),
            (View::Names, names) => {
                names.as_mut().and_then(|names| names.move_by(motion.rows(area.height), area))
            }
            (View::Picker, _) => self.picker.travel(color, motion, steps),
        };
        self.choose(moved);
    }

    /// Takes over what the finder has found: one colour for the layer in view, or a whole style.
    fn adopt(&mut self, found: finder::Found) {
        match found {
            finder::Found::Color(color) => self.choose(Some(color)),
            finder::Found::Style(style) => {
                let (layer, color) = style.main_color().unwrap_or((self.layer, self.color()));
                self.style = style.with(Code::Color(layer, color));
                self.layer = layer;
            }
        }
        self.mode = Mode::Browsing;
    }
}

/// A code with its escape byte as `^[`, since many fonts have no picture for it.
fn spelt_out(code: &str) -> String {
    code.replace('\x1b', "^[")
}

/// The view's panel and the detail's: side by side, or stacked in a narrow window.
fn layout(area: Rect) -> (Rect, Rect) {
    if area.width < 76 {
        return split_bottom(area, (area.height / 3).min(9));
    }
    let cell = ((area.width - 44) / 18).clamp(2, 7);
    split_left(area, 18 * cell + 6)
}

impl Pane for Colors {
    fn focus(&self) -> Focus {
        if matches!(self.mode, Mode::Browsing) { Focus::Browsing } else { Focus::Typing }
    }

    fn act(&mut self, action: Action, cx: &mut Context) {
        let area = inside(layout(cx.area).0);
        match action {
            Action::Move(motion) => self.travel(motion, 1.0, area),
            Action::CoarseLeft => self.travel(Motion::Left, 10.0, area),
            Action::CoarseRight => self.travel(Motion::Right, 10.0, area),
            Action::Open if self.view == View::Picker => {
                self.choose(self.picker.member(self.color()));
            }
            Action::NextView => {
                self.view = stepped(
                    &[View::Grid, View::Names, View::Picker],
                    self.view,
                    Direction::Forward,
                );
            }
            Action::Find => self.mode = Mode::Finding(Box::new(Finder::new())),
            Action::Edit => self.mode = Mode::EditingSample,
            Action::SwitchLayer => self.switch_layer(),
            Action::Combine => self.combine(cx),
            Action::NextNotation => {
                self.notation = stepped(Notation::ALL, self.notation, Direction::Forward);
            }
            Action::PreviousNotation => {
                self.notation = stepped(Notation::ALL, self.notation, Direction::Backward);
            }
            Action::Snippet => self.snippet = !self.snippet,
            Action::Toggle(attribute) => self.style.set(attribute, !self.style.has(attribute)),
            Action::AcceptPassing => self.choose(self.passing()),
            _ => {}
        }
    }

    fn key(&mut self, key: Key, _action: Option<Action>, cx: &mut Context) {
        let reply = match &mut self.mode {
            Mode::Finding(finder) => finder.key(key, inside(layout(cx.area).0)),
            _ => self.sample.key(key).without_choice(),
        };
        match reply {
            Reply::Pending => {}
            Reply::Cancelled => self.mode = Mode::Browsing,
            Reply::Chosen(found) => self.adopt(found),
        }
    }

    fn paste(&mut self, text: &str, _cx: &mut Context) {
        if matches!(self.mode, Mode::Browsing) {
            self.mode = Mode::Finding(Box::new(Finder::new()));
        }
        match &mut self.mode {
            Mode::Finding(finder) => finder.paste(text),
            _ => self.sample.paste(text),
        }
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let (view, detail) = layout(cx.area);
        let (area, color) = (inside(view), self.color());
        match (mouse.gesture, &mut self.mode) {
            (Gesture::Scroll(rows), _) if detail.contains(mouse.at) => {
                self.notation = stepped(Notation::ALL, self.notation, Direction::of(rows));
            }
            (_, _) if detail.contains(mouse.at) => {
                self.notation =
                    detail::notation_at(self, mouse.at, inside(detail)).unwrap_or(self.notation);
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
                    (View::Grid, _) => Grid::new(area, color).color_at(mouse.at),
                    (View::Names, names) => {
                        names.as_mut().and_then(|names| names.click(mouse.at, area))
                    }
                    (View::Picker, _) => self.picker.point(color, mouse, area),
                };
                self.choose(pointed);
            }
        }
    }

    fn settle(&mut self, cx: &mut Context) {
        if self.view == View::Names {
            let color = self.color();
            self.names.get_or_insert_with(Names::all).point_at(color, inside(layout(cx.area).0));
        }
    }

    fn clips(&self, _area: Rect) -> Vec<Clip> {
        let others = Notation::ALL.iter().filter(|&&other| other != self.notation);
        let mut clips: Vec<_> = [&self.notation]
            .into_iter()
            .chain(others)
            .map(|&notation| {
                let code = self.code(notation);
                Clip { preview: spelt_out(&code), ..Clip::new(notation.works_in(), code) }
            })
            .collect();
        if !self.snippet {
            clips.push(Clip::new(
                "a snippet with its reset",
                self.notation.snippet(self.style, self.sample.text()),
            ));
        }
        clips
    }

    fn hints(&self) -> Vec<Hint> {
        let layer = if self.layer == Layer::Foreground { "background" } else { "foreground" };
        let view = match self.view {
            View::Grid => "names",
            View::Names => "picker",
            View::Picker => "grid",
        };
        let in_picker = match self.picker.member(self.color()) {
            Some(_) => Hint::Action(Action::Open, "step in"),
            None => Hint::Pair(Action::CoarseLeft, Action::CoarseRight, "coarse"),
        };
        match self.mode {
            Mode::Finding(_) => vec![
                Hint::Key("Enter", "go there"),
                Hint::Key("↑↓", "move"),
                Hint::Key("Esc", "leave"),
            ],
            Mode::EditingSample => vec![Hint::Key("Esc", "done")],
            Mode::Browsing => [Hint::Action(Action::Copy, "copy")]
                .into_iter()
                .chain((self.view == View::Picker).then_some(in_picker))
                .chain([
                    Hint::Action(Action::SwitchLayer, layer),
                    Hint::Action(Action::NextNotation, "notation"),
                    Hint::Action(Action::Find, "find"),
                    Hint::Action(Action::NextView, view),
                    Hint::Action(Action::Combine, "combine"),
                    Hint::Action(Action::Snippet, "snippet"),
                    Hint::Action(Action::Edit, "sample"),
                    Hint::Action(Action::CopyAs, "copy as"),
                ])
                .collect(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (view, detail) = layout(area);
        let color = self.color();
        let mut panel = |title: &str| canvas.panel(view, &format!("{title} · {}", self.layer));
        match (&self.mode, self.view, &self.names) {
            (Mode::Finding(finder), ..) => finder.draw(canvas, view),
            (_, View::Names, Some(names)) => {
                let area = panel("Named colours");
                names.draw(canvas, area, Emphasis::Selected);
            }
            (_, View::Picker, _) => {
                let area = panel("Picker");
                self.picker.draw(canvas, area, color);
            }
            _ => Grid::new(panel("256 colours"), color).draw(canvas),
        }
        detail::draw(self, canvas, detail);
    }
}
