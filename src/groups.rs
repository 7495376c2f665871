//! Folding runs of neighbouring items into one value each.

/// What a grouping function decides about the group so far and the next item.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step<T> {
    /// The item belongs to the group, which now has this value.
    Continue(T),
    /// The group is complete, and the item opens the next one.
    Stop,
}

/// The order in which groups are returned.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Order {
    /// The last group comes first, which is ex_aequo's default.
    #[default]
    LastFirst,
    /// The groups follow the input: ex_aequo's `reverse: true`.
    FirstFirst,
}

/// Folds each run of items that `step` joins. A group starts as its first item.
///
/// ```
/// use aequo::groups::{Order, Step, grouped_reduce};
///
/// let items = [('a', 1), ('a', 2), ('b', 3), ('b', 4)];
/// let add = |&(x, a): &(char, i32), &(y, b): &(char, i32)| {
///     if x == y { Step::Continue((x, a + b)) } else { Step::Stop }
/// };
/// assert_eq!(grouped_reduce(items, Order::LastFirst, add), [('b', 7), ('a', 3)]);
/// assert_eq!(grouped_reduce(items, Order::FirstFirst, add), [('a', 3), ('b', 7)]);
/// ```
pub fn grouped_reduce<T>(
    items: impl IntoIterator<Item = T>,
    order: Order,
    step: impl FnMut(&T, &T) -> Step<T>,
) -> Vec<T> {
    let mut items = items.into_iter();
    match items.next() {
        Some(first) => grouped_inject(items, first, order, step),
        None => Vec::new(),
    }
}

/// Like [`grouped_reduce`], but the first group starts as `initial`.
///
/// ```
/// use aequo::groups::{Order, Step, grouped_inject};
///
/// let items = [('a', 1), ('b', 2), ('b', 2), ('c', 2), ('c', 1), ('c', 1)];
/// let groups = grouped_inject(items, ('a', 43), Order::FirstFirst, |&(x, a), &(y, b)| {
///     if x == y { Step::Continue((x, a - b)) } else { Step::Stop }
/// });
/// assert_eq!(groups, [('a', 42), ('b', 0), ('c', 0)]);
/// ```
pub fn grouped_inject<T>(
    items: impl IntoIterator<Item = T>,
    initial: T,
    order: Order,
    mut step: impl FnMut(&T, &T) -> Step<T>,
) -> Vec<T> {
    let mut groups = Vec::new();
    let mut group = initial;
    for item in items {
        match step(&group, &item) {
            Step::Continue(grown) => group = grown,
            Step::Stop => groups.push(std::mem::replace(&mut group, item)),
        }
    }
    groups.push(group);
    if order == Order::LastFirst {
        groups.reverse();
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_items_only_an_initial_value_makes_a_group() {
        let stop = |_: &u8, _: &u8| Step::Stop;
        assert!(grouped_reduce([], Order::LastFirst, stop).is_empty());
        assert_eq!(grouped_inject([], 7, Order::LastFirst, stop), [7]);
    }
}
