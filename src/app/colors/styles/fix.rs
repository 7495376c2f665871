//! The nearest set that has no weakness.

use super::Role;
use super::judge::{Judge, Look, has_same_colors};
use super::search::{Goal, MOST_OPTIONS, Pick, Puzzle};
use crate::app::view::scheme::Side;
use crate::app::view::scheme::perception::entries_like;
use crate::color::{Color, Style};

/// How many colours the search may try on one side.
const STEPS: usize = 200_000;
/// How many steps are allowed for each attempt to name fewer roles in a clash.
const STEPS_TO_NARROW: usize = 20_000;
/// What any change costs, so that a colour stays rather than become an entry that looks the same.
const COST_OF_A_CHANGE: f32 = 0.001;

/// A set without a weakness.
#[derive(Clone)]
pub struct Fixed {
    pub roles: Vec<Role>,
    /// False if the search has stopped before it could be sure of that.
    pub is_nearest: bool,
}

/// Why there is no such set. Each holds the names of roles, as a list for a sentence.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Unfixable {
    #[error("no colour of the hue of {0} is readable on {1}; give it another, or a background")]
    Unreadable(String, Side),
    #[error(
        "{0} cannot all be readable and told apart on {1}; \
         give one of them another hue, the colour of another, or an attribute such as bold"
    )]
    Clash(String, Side),
    #[error(
        "the search has given up on {1}, though a repair may exist; \
         give some of {0} one colour, or an attribute such as bold"
    )]
    GaveUp(String, Side),
}

/// The roles that have one style on a side. They keep one style.
struct Group {
    style: Style,
    roles: Vec<usize>,
    /// The readable styles that it may get, each with its cost, the cheapest first.
    options: Vec<(Look, f32)>,
    /// Whether there are more of them than the search has room for.
    is_cut_short: bool,
}

impl Group {
    /// How much more an option costs all of its roles than the cheapest does.
    fn extra_cost(&self, option: usize) -> f32 {
        let (_, cheapest) = self.options[0];
        let (_, cost) = self.options[option];
        (cost - cheapest) * self.roles.len() as f32
    }
}

/// Changes colours only: to entries from 16 to 255 of the same hue, and as little as it can.
pub fn fix(roles: &[Role], judge: &Judge) -> Result<Fixed, Unfixable> {
    let mut fixed = Fixed {
        roles: roles.to_vec(),
        is_nearest: true,
    };
    for &side in Side::ALL {
        fix_side(&mut fixed, side, judge)?;
    }
    Ok(fixed)
}

fn fix_side(fixed: &mut Fixed, side: Side, judge: &Judge) -> Result<(), Unfixable> {
    let groups = groups(&fixed.roles, side, judge);
    let puzzle = puzzle(&groups);
    let all: Vec<_> = (0..groups.len()).collect();
    let solution = puzzle.solve(&all, Goal::Cheapest, STEPS);
    if let Some(picks) = solution.picks {
        let spent: f32 = picks
            .iter()
            .map(|&(group, option)| groups[group].extra_cost(option))
            .sum();
        // An option that was left out costs more than its group's last, and can help only below that.
        let lacks_option = groups
            .iter()
            .any(|group| group.is_cut_short && group.extra_cost(MOST_OPTIONS - 1) < spent);
        if solution.has_given_up || lacks_option {
            fixed.is_nearest = false;
        }
        for (group, option) in picks {
            let (look, _) = &groups[group].options[option];
            for &role in &groups[group].roles {
                fixed.roles[role].set_style(side, look.style);
            }
        }
        return Ok(());
    }

    let (clash, is_proven) = narrowed(&puzzle, all);
    let is_proven = is_proven || !solution.has_given_up;
    let is_complete = clash.iter().all(|&group| !groups[group].is_cut_short);
    let roles = clash.iter().flat_map(|&group| &groups[group].roles);
    let names: Vec<_> = roles
        .map(|&role| format!("`{}`", fixed.roles[role].name))
        .collect();
    let names = names.join(", ");
    if clash.len() == 1 {
        Err(Unfixable::Unreadable(names, side))
    } else if is_proven && is_complete {
        Err(Unfixable::Clash(names, side))
    } else {
        Err(Unfixable::GaveUp(names, side))
    }
}

/// Leaves out each group without which the others still have no solution. Also says whether any
/// search has proven that of the groups that remain.
fn narrowed(puzzle: &Puzzle, mut clash: Vec<usize>) -> (Vec<usize>, bool) {
    let mut is_proven = false;
    for group in clash.clone().into_iter().rev() {
        let mut others = clash.clone();
        others.retain(|&other| other != group);
        let solution = puzzle.solve(&others, Goal::Any, STEPS_TO_NARROW);
        if solution.picks.is_none() && !solution.has_given_up {
            clash = others;
            is_proven = true;
        }
    }
    (clash, is_proven)
}

fn groups(roles: &[Role], side: Side, judge: &Judge) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for (index, role) in roles.iter().enumerate() {
        let style = role.style(side);
        if let Some(group) = groups.iter_mut().find(|group| group.style == style) {
            group.roles.push(index);
        } else if style.main_color().is_some() {
            let mut options = variants(style)
                .into_iter()
                .filter(|&(style, _)| judge.faintness(style, side).is_none())
                .filter_map(|(style, cost)| Some((judge.look(style, side)?, cost)));
            groups.push(Group {
                style,
                roles: vec![index],
                options: options.by_ref().take(MOST_OPTIONS).collect(),
                is_cut_short: options.next().is_some(),
            });
        }
    }
    groups
}

/// A style with each of the colours that it may get, and the cost of that, the cheapest first.
fn variants(original: Style) -> Vec<(Style, f32)> {
    let backgrounds = replacements(original.background);
    let mut variants = Vec::new();
    for (foreground, cost) in replacements(original.foreground) {
        for &(background, more_cost) in &backgrounds {
            let mut style = original;
            style.foreground = foreground;
            style.background = background;
            variants.push((style, cost + more_cost));
        }
    }
    variants.sort_by(|one, other| one.1.total_cmp(&other.1));
    variants
}

/// A layer's present colour and the entries of its hue. A layer without a colour gets none.
fn replacements(original: Option<Color>) -> Vec<(Option<Color>, f32)> {
    let mut colors = vec![(original, 0.0)];
    let entries = original
        .map(|original| entries_like(original.rgb()))
        .unwrap_or_default();
    for (entry, distance) in entries {
        if Some(entry) != original {
            colors.push((Some(entry), distance + COST_OF_A_CHANGE));
        }
    }
    colors
}

fn puzzle(groups: &[Group]) -> Puzzle {
    let mut costs = Vec::new();
    for group in groups {
        let options = 0..group.options.len();
        costs.push(options.map(|option| group.extra_cost(option)).collect());
    }
    Puzzle::new(costs, |one, other| is_conflict(groups, one, other))
}

/// Whether two picks look alike, or make two colours one.
fn is_conflict(groups: &[Group], (one, option): Pick, (other, theirs): Pick) -> bool {
    let (look, _) = &groups[one].options[option];
    let (their_look, _) = &groups[other].options[theirs];
    if has_same_colors(look.style, their_look.style) {
        return !has_same_colors(groups[one].style, groups[other].style);
    }
    look.likeness(their_look).is_some()
}
