//! A list of names in which the closest to a wrong one is found fast, however long the list is.

use crate::choice::closest;

/// How many names on each side of a wrong one are compared with it, in each of the two orders.
const NEIGHBOURS: usize = 8;

/// Names in two orders. A typo leaves the start or the end of a name whole, so in one of the orders
/// the name that was meant stands near the wrong one.
pub struct Names {
    names: Vec<String>,
    /// Each name in lower case with its number, sorted.
    by_start: Vec<(String, usize)>,
    /// Like `by_start`, with each name spelt backwards.
    by_end: Vec<(String, usize)>,
}

fn backwards(name: &str) -> String {
    name.to_lowercase().chars().rev().collect()
}

fn sorted_by(names: &[String], key: fn(&str) -> String) -> Vec<(String, usize)> {
    let mut keys: Vec<_> = names.iter().map(|name| key(name)).zip(0..).collect();
    keys.sort();
    keys
}

/// The numbers of the names around the place that `key` would have.
fn around(keys: &[(String, usize)], key: &str) -> Vec<usize> {
    let place = keys.partition_point(|(other, _)| other.as_str() < key);
    let near = place.saturating_sub(NEIGHBOURS)..keys.len().min(place + NEIGHBOURS);
    keys[near].iter().map(|&(_, number)| number).collect()
}

impl Names {
    pub fn new(mut names: Vec<String>) -> Self {
        names.sort();
        names.dedup();
        Self {
            by_start: sorted_by(&names, str::to_lowercase),
            by_end: sorted_by(&names, backwards),
            names,
        }
    }

    pub fn closest(&self, name: &str) -> Option<String> {
        let mut numbers = around(&self.by_start, &name.to_lowercase());
        numbers.extend(around(&self.by_end, &backwards(name)));
        numbers.sort_unstable();
        numbers.dedup();
        closest(name, numbers.into_iter().map(|number| &self.names[number]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_at_either_end_of_a_name_is_found_in_a_long_list() {
        let others = (0..5000).map(|number| format!("{number:x}-{number}"));
        let names = Names::new(others.chain(["bread-crumbs".to_owned()]).collect());
        for typed in ["xread-crumbs", "bread-crumsb", "Bread-crumbs"] {
            assert_eq!(names.closest(typed).as_deref(), Some("bread-crumbs"));
        }
    }
}
