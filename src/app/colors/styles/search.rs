//! Choosing one option for each item, so that no two chosen ones conflict, at the least cost.
//!
//! This is branch and bound. The item with the fewest options left is decided first, its cheapest
//! option first, and each decision strikes the options that conflict with it.

/// An item has no more options than a set of them has bits.
pub const MOST_OPTIONS: usize = Options::BITS as usize;

/// A set of one item's options, as bits.
type Options = u64;

/// An item, and the place of one of its options.
pub type Pick = (usize, usize);

/// The items, their options, and which of those go together.
pub struct Puzzle {
    /// For each item, the costs of its options from the cheapest on.
    costs: Vec<Vec<f32>>,
    /// For each option of each item, and for each other item, its options that go with this one.
    allowed: Vec<Vec<Vec<Options>>>,
}

/// What is asked of a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Cheapest,
    Any,
}

/// What a search has found.
pub struct Solution {
    /// The best choice for the items that it was given, if it has found any.
    pub picks: Option<Vec<Pick>>,
    /// Whether it has run out of steps, so that there may be a better one.
    pub has_given_up: bool,
}

/// An item that is not decided yet.
#[derive(Clone, Copy)]
struct Open {
    item: usize,
    options: Options,
}

/// A search that is under way.
struct Search<'a> {
    puzzle: &'a Puzzle,
    goal: Goal,
    steps_left: usize,
    picks: Vec<Pick>,
    best_cost: f32,
    solution: Solution,
}

impl Puzzle {
    pub fn new(costs: Vec<Vec<f32>>, conflict: impl Fn(Pick, Pick) -> bool) -> Self {
        let mut allowed: Vec<_> = costs
            .iter()
            .map(|options| vec![vec![0; costs.len()]; options.len()])
            .collect();
        let mut picks = Vec::new();
        for (item, options) in costs.iter().enumerate() {
            picks.extend((0..options.len()).map(|option| (item, option)));
        }
        for &(item, option) in &picks {
            for &(other, theirs) in picks.iter().take_while(|(other, _)| *other < item) {
                if !conflict((item, option), (other, theirs)) {
                    allowed[item][option][other] |= 1 << theirs;
                    allowed[other][theirs][item] |= 1 << option;
                }
            }
        }
        Self { costs, allowed }
    }

    /// Decides some of the items, in no more than `steps` steps.
    pub fn solve(&self, items: &[usize], goal: Goal, steps: usize) -> Solution {
        let mut open = Vec::new();
        for &item in items {
            let options = (0..self.costs[item].len()).map(|option| 1 << option).sum();
            open.push(Open { item, options });
        }
        let mut search = Search {
            puzzle: self,
            goal,
            steps_left: steps,
            picks: Vec::new(),
            best_cost: f32::INFINITY,
            solution: Solution {
                picks: None,
                has_given_up: false,
            },
        };
        search.decide(open, 0.0);
        search.solution
    }

    /// What the open items cost at the least. That is infinite if one has no option left.
    fn least_cost(&self, open: &[Open]) -> f32 {
        let mut total = 0.0;
        for Open { item, options } in open {
            let cheapest = options.trailing_zeros() as usize;
            total += self.costs[*item].get(cheapest).unwrap_or(&f32::INFINITY);
        }
        total
    }
}

impl Search<'_> {
    /// Tries the ways to decide the `open` items, after picks that have cost `spent`.
    fn decide(&mut self, mut open: Vec<Open>, spent: f32) {
        if spent + self.puzzle.least_cost(&open) >= self.best_cost {
            return;
        }
        let tightest = (0..open.len()).min_by_key(|&place| open[place].options.count_ones());
        let Some(place) = tightest else {
            self.best_cost = spent;
            self.solution.picks = Some(self.picks.clone());
            return;
        };
        let Open { item, options } = open.remove(place);
        let puzzle = self.puzzle;
        for (option, cost) in puzzle.costs[item].iter().enumerate() {
            if options & (1 << option) == 0 {
                continue;
            }
            if self.goal == Goal::Any && self.solution.picks.is_some() {
                return;
            }
            if self.steps_left == 0 {
                self.solution.has_given_up = true;
                return;
            }
            self.steps_left -= 1;
            let mut rest = open.clone();
            for other in &mut rest {
                other.options &= puzzle.allowed[item][option][other.item];
            }
            self.picks.push((item, option));
            self.decide(rest, spent + cost);
            self.picks.pop();
        }
    }
}
