//! Whether each role of a set can be read, and told from the others.

use super::{Role, StyleFile};
use crate::app::problem::{Kind, Problem};
use crate::app::view::scheme::legibility::{Legibility, Rating, faint_in};
use crate::app::view::scheme::perception::Point;
use crate::app::view::scheme::{Scheme, Side, Vision, built_in};
use crate::color::{Attribute, Color, Rgb, Style};

/// Two colours that are closer in Oklab are taken for each other in a line of text.
const LEAST_DISTANCE: f32 = 0.06;

/// What is wrong with a set on one side. Roles are named by their places in the set.
#[derive(Debug, Clone, PartialEq)]
pub enum Weakness {
    Faint {
        role: usize,
        side: Side,
        /// In the worst scheme.
        rating: Rating,
    },
    Alike {
        role: usize,
        other: usize,
        side: Side,
        likeness: Likeness,
    },
}

/// How close two styles come, for the kind of vision with which they are closest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Likeness {
    pub vision: Vision,
    distance: f32,
}

impl Likeness {
    /// With three decimals. They are cut, so that 0.0599 does not look as if it passed.
    pub fn short_distance(self) -> f64 {
        (f64::from(self.distance) * 1000.0).floor() / 1000.0
    }
}

/// A style as it is seen on one side.
pub struct Look {
    pub style: Style,
    /// Its text and what is behind that, for each kind of vision in each scheme.
    points: Vec<(Vision, Point, Point)>,
}

impl Look {
    /// How close it is to `other`, if the two are meant to differ by colour, and do not.
    pub fn likeness(&self, other: &Self) -> Option<Likeness> {
        let mut attributes = Attribute::ALL.iter();
        let differ_in_attributes =
            attributes.any(|&attribute| self.style.has(attribute) != other.style.has(attribute));
        if differ_in_attributes || has_same_colors(self.style, other.style) {
            return None;
        }
        let mut closest: Option<Likeness> = None;
        for (&(vision, text, behind), theirs) in self.points.iter().zip(&other.points) {
            let (_, their_text, their_behind) = *theirs;
            let distance = text.distance(their_text).max(behind.distance(their_behind));
            if distance < closest.map_or(LEAST_DISTANCE, |closest| closest.distance) {
                closest = Some(Likeness { vision, distance });
            }
        }
        closest
    }
}

/// Whether every terminal gives two styles the same colours, as it does `196` and `#ff0000`.
pub fn has_same_colors(one: Style, other: Style) -> bool {
    identity(one.foreground) == identity(other.foreground)
        && identity(one.background) == identity(other.background)
}

/// What decides how a terminal shows a colour.
fn identity(color: Option<Color>) -> Option<(bool, Rgb)> {
    color.map(|color| (color.is_themed(), color.rgb()))
}

/// Judges styles in the built-in schemes.
pub struct Judge {
    dark: Vec<Scheme>,
    light: Vec<Scheme>,
}

impl Judge {
    pub fn new() -> Self {
        let (dark, light) = built_in()
            .into_iter()
            .partition(|scheme| scheme.side() == Side::Dark);
        Self { dark, light }
    }

    fn schemes(&self, side: Side) -> &[Scheme] {
        match side {
            Side::Dark => &self.dark,
            Side::Light => &self.light,
        }
    }

    /// How a style does in the worst scheme, if it is too faint for a side.
    pub fn faintness(&self, style: Style, side: Side) -> Option<Rating> {
        style.main_color()?;
        let mut ratings = faint_in(style, self.schemes(side));
        // The dark style also serves where the background is not known, so it must not vanish.
        if side == Side::Dark {
            let on_light = faint_in(style, &self.light).into_iter();
            ratings.extend(on_light.filter(|rating| rating.legibility() == Legibility::Unreadable));
        }
        ratings
            .into_iter()
            .min_by(|one, other| one.ratio.total_cmp(&other.ratio))
    }

    /// `None` for a style without a colour.
    pub fn look(&self, style: Style, side: Side) -> Option<Look> {
        style.main_color()?;
        // Roles are compared only if they have the same attributes, so those are left out.
        let mut colors = Style::default();
        colors.foreground = style.foreground;
        colors.background = style.background;
        let mut points = Vec::new();
        for scheme in self.schemes(side) {
            let (text, behind) = scheme.palette.colors_of(colors);
            for &vision in Vision::ALL {
                let seen_text = Point::from(vision.simulate(text));
                let seen_behind = Point::from(vision.simulate(behind));
                points.push((vision, seen_text, seen_behind));
            }
        }
        Some(Look { style, points })
    }

    /// At most one for each role or pair and side, in the order of the roles.
    pub fn weaknesses(&self, roles: &[Role]) -> Vec<Weakness> {
        let mut weaknesses = Vec::new();
        for &side in Side::ALL {
            let looks: Vec<_> = roles
                .iter()
                .map(|role| self.look(role.style(side), side))
                .collect();
            for (role, look) in looks.iter().enumerate() {
                let Some(look) = look else { continue };
                if let Some(rating) = self.faintness_of(&roles[role], side) {
                    weaknesses.push(Weakness::Faint { role, side, rating });
                }
                for (other, theirs) in looks.iter().enumerate().skip(role + 1) {
                    if let Some(likeness) = theirs.as_ref().and_then(|theirs| look.likeness(theirs))
                    {
                        weaknesses.push(Weakness::Alike {
                            role,
                            other,
                            side,
                            likeness,
                        });
                    }
                }
            }
        }
        weaknesses.sort_by_key(Weakness::role);
        weaknesses
    }

    /// A role with one style that vanishes on light is faint on that side, and not once more on dark.
    fn faintness_of(&self, role: &Role, side: Side) -> Option<Rating> {
        if role.dark == role.light {
            return faint_in(role.dark, self.schemes(side)).into_iter().next();
        }
        self.faintness(role.style(side), side)
    }
}

impl Weakness {
    /// Of two roles, the first.
    pub fn role(&self) -> usize {
        let (Self::Faint { role, .. } | Self::Alike { role, .. }) = self;
        *role
    }

    pub fn side(&self) -> Side {
        let (Self::Faint { side, .. } | Self::Alike { side, .. }) = self;
        *side
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Faint { .. } => Kind::Faint,
            Self::Alike { .. } => Kind::Alike,
        }
    }

    /// Whether the role at `index` has a part in it on this side.
    pub fn concerns(&self, index: usize, side: Side) -> bool {
        let is_other = matches!(self, Self::Alike { other, .. } if *other == index);
        self.side() == side && (self.role() == index || is_other)
    }

    pub fn sentence(&self, roles: &[Role]) -> String {
        let (name, side) = (&roles[self.role()].name, self.side());
        match self {
            Self::Faint { rating, .. } if rating.side != side => format!(
                "`{name}` is faint where the background is not known: its dark style is {}.",
                rating.phrase()
            ),
            Self::Faint { rating, .. } => {
                format!("`{name}` is faint on {side}: {}.", rating.phrase())
            }
            Self::Alike {
                other, likeness, ..
            } => {
                let other = &roles[*other].name;
                let vision = match likeness.vision {
                    Vision::Typical => "typical vision",
                    vision => vision.name(),
                };
                let distance = likeness.short_distance();
                format!(
                    "`{name}` and `{other}` look alike on {side}, with {vision} \
                     ({distance} apart, of {LEAST_DISTANCE} needed)."
                )
            }
        }
    }

    pub fn problem(&self, file: &StyleFile) -> Problem {
        let place = file.place_of(self.role(), self.side());
        Problem::new(self.kind(), place, self.sentence(file.roles()))
    }
}
