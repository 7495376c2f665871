//! Shows a pane as it looks in another colour scheme, or to a person with colour blindness.

use std::path::PathBuf;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color as CellColor, Style};

use super::pane::{Context, Lane, PaneMessage};
use super::widgets::stepped;
use crate::app::config::keys::Action;
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::terminal::palette::Palette;
use crate::app::view::motion::Direction;
use crate::app::view::scheme::{self, Scheme, Side, Vision};
use crate::app::view::theme::{self, Theme, cell_color};
use crate::color::{Color, Rgb};

/// A scheme and a kind of colour vision.
pub struct Simulation {
    /// What the user's terminal has told of its colours.
    pub terminal_palette: Palette,
    pub schemes: Vec<Scheme>,
    /// The place of the scheme that is shown instead of the terminal's own colours.
    chosen: Option<usize>,
    /// The one that the user has started with.
    first: Option<usize>,
    pub vision: Vision,
    user_schemes: UserSchemes,
    /// One for each theme file that could not be read, or only in part.
    pub problems: Vec<Problem>,
}

/// How far the reading of the user's theme files has come.
enum UserSchemes {
    Unread(Option<PathBuf>),
    Reading,
    Read,
}

/// What the job has made of each theme file.
pub struct Schemes(Vec<Result<Scheme, scheme::Error>>);

impl PaneMessage for Schemes {}

impl Simulation {
    /// Starts in the scheme `first`. The user's others are in `folder`.
    pub fn new(first: Option<Scheme>, folder: Option<PathBuf>) -> Self {
        let mut simulation = Self {
            terminal_palette: Palette::default(),
            schemes: scheme::built_in(),
            chosen: None,
            first: None,
            vision: Vision::Typical,
            user_schemes: UserSchemes::Unread(folder),
            problems: Vec::new(),
        };
        simulation.first = first.map(|scheme| simulation.add(scheme));
        simulation.chosen = simulation.first;
        simulation
    }

    /// Asks for the user's theme files, unless that has been done.
    pub fn settle(&mut self, lane: Lane, cx: &mut Context) {
        if let UserSchemes::Unread(folder) = &mut self.user_schemes {
            let folder = folder.take();
            self.user_schemes = UserSchemes::Reading;
            cx.read(lane, move || Schemes(scheme::in_folder(folder.as_deref())));
        }
    }

    pub fn receive(&mut self, Schemes(schemes): Schemes, cx: &mut Context) {
        self.user_schemes = UserSchemes::Read;
        for scheme in schemes {
            match scheme {
                Ok(scheme) => _ = self.add(scheme),
                Err(error) => {
                    cx.complain(&error);
                    let problem =
                        Problem::new(Kind::Unreadable, Place::default(), error.to_string());
                    self.problems.push(problem);
                }
            }
        }
    }

    /// Whether an action depends on theme files that have not been read yet.
    pub fn must_wait(&self, action: Option<Action>) -> bool {
        use Action::*;
        let needs_all = matches!(
            action,
            Some(NextScheme | PreviousScheme | ListProblems | NextProblem | PreviousProblem)
        );
        needs_all && !matches!(self.user_schemes, UserSchemes::Read)
    }

    /// Takes the actions that step through the schemes and the kinds of vision.
    pub fn act(&mut self, action: Action, cx: &mut Context) {
        match action {
            Action::NextScheme => self.step_scheme(Direction::Forward, cx),
            Action::PreviousScheme => self.step_scheme(Direction::Backward, cx),
            Action::NextVision => {
                self.vision = stepped(Vision::ALL, self.vision, Direction::Forward);
                cx.tell(format!("Colour vision: {}", self.vision.label()));
            }
            _ => {}
        }
    }

    /// Whether it shows another scheme than the user has started with.
    pub fn is_in_other_scheme(&self) -> bool {
        self.chosen != self.first
    }

    pub fn restore_scheme(&mut self) {
        self.chosen = self.first;
    }

    /// Adds a scheme, unless it is there already, and returns its place.
    fn add(&mut self, scheme: Scheme) -> usize {
        if let Some(place) = self.schemes.iter().position(|known| known.is_same(&scheme)) {
            return place;
        }
        if let Some(doubt) = &scheme.doubt {
            let problem = Problem::new(Kind::Unreadable, Place::default(), doubt);
            self.problems.push(problem.at_level(Level::Warning));
        }
        self.schemes.push(scheme);
        self.schemes.len() - 1
    }

    pub fn scheme(&self) -> Option<&Scheme> {
        self.chosen.map(|place| &self.schemes[place])
    }

    /// The schemes on offer, and the terminal's own if it has told its colours.
    pub fn known_schemes(&self) -> Vec<Scheme> {
        let mut schemes = self.schemes.clone();
        if self.terminal_palette.background.is_some() {
            schemes.push(Scheme {
                name: "your terminal".to_owned(),
                origin: String::new(),
                palette: self.terminal_palette,
                doubt: None,
            });
        }
        schemes
    }

    /// The scheme to show a side in: the one in view, the terminal's own, or else the first.
    pub fn scheme_for(&self, side: Side) -> Scheme {
        let mut known = self.known_schemes();
        // The terminal's own comes last there.
        known.rotate_right(usize::from(self.terminal_palette.background.is_some()));
        let mut schemes = self.scheme().into_iter().chain(&known);
        let of_side = schemes.find(|scheme| scheme.side() == side);
        of_side.unwrap_or(&known[0]).clone()
    }

    /// Shows the one of them that has this name.
    pub fn show(&mut self, name: &str) {
        self.chosen = self.schemes.iter().position(|scheme| scheme.name == name);
    }

    fn step_scheme(&mut self, direction: Direction, cx: &mut Context) {
        let place = self.chosen.map_or(0, |place| place + 1);
        self.chosen = direction.step(place, self.schemes.len() + 1).checked_sub(1);
        cx.tell(match self.scheme() {
            Some(Scheme {
                doubt: Some(doubt), ..
            }) => doubt.clone(),
            Some(scheme) => format!("{}: {}", scheme.name, scheme.origin),
            None => "Your terminal's own colours".to_owned(),
        });
    }

    pub fn palette(&self) -> &Palette {
        self.scheme()
            .map_or(&self.terminal_palette, |scheme| &scheme.palette)
    }

    /// The style of a label on a patch of `color`, legible on what that really is.
    pub fn swatch(&self, color: Color) -> Style {
        theme::swatch(self.palette().rgb(color).into()).bg(cell_color(color))
    }

    /// What is being simulated, in words.
    pub fn caption(&self) -> String {
        let mut names = Vec::new();
        if let Some(scheme) = self.scheme() {
            names.push(scheme.name.as_str());
        }
        if self.vision != Vision::Typical {
            names.push(self.vision.label());
        }
        names.join(", ")
    }

    /// Turns what has been drawn in `area` into what would be seen.
    pub fn apply(&self, buffer: &mut Buffer, area: Rect) {
        if self.chosen.is_none() && self.vision == Vision::Typical {
            return;
        }
        let palette = self.palette();
        let theme = if palette.background.is_some() {
            Theme::for_palette(palette)
        } else {
            Theme::Auto
        };
        for position in area.positions() {
            let cell = &mut buffer[position];
            cell.fg = self.simulate(cell.fg, palette.foreground(), theme);
            cell.bg = self.simulate(cell.bg, palette.background(), theme);
        }
    }

    /// How a cell's colour would look. `default` stands for the terminal's default colour.
    fn simulate(&self, color: CellColor, default: Rgb, theme: Theme) -> CellColor {
        let rgb = match theme.resolve(color) {
            Some(color) => self.palette().rgb(color),
            None if self.chosen.is_some() => default,
            None => return color,
        };
        cell_color(self.vision.simulate(rgb).into())
    }
}
