//! Keyword parameters: defaults merged with what a caller gave, and values taken from the result.
//!
//! Parameters are any iterator of pairs, so arrays, vectors and maps mix freely.

use std::collections::BTreeMap;
use std::fmt::Display;

/// A key that neither the defaults nor the actual parameters hold.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("no value for the parameter `{0}`")]
pub struct MissingKey<K: Display>(pub K);

/// The actual parameters that have no default, in the order given.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown parameters: {}", .0.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>().join(", "))]
pub struct UnknownKeys<K: Display, V>(pub Vec<(K, V)>);

/// The defaults, overridden and extended by the actual parameters.
///
/// ```
/// use aequo::params::merge_params;
/// use std::collections::BTreeMap;
///
/// assert!(merge_params::<&str, u8>([], []).is_empty());
/// let merged = merge_params([("a", 1)], BTreeMap::from([("b", 2)]));
/// assert_eq!(merged, BTreeMap::from([("a", 1), ("b", 2)]));
/// let merged = merge_params(BTreeMap::from([("a", 1)]), [("a", 2), ("b", 2)]);
/// assert_eq!(merged, BTreeMap::from([("a", 2), ("b", 2)]));
/// ```
pub fn merge_params<K: Ord, V>(
    defaults: impl IntoIterator<Item = (K, V)>,
    actuals: impl IntoIterator<Item = (K, V)>,
) -> BTreeMap<K, V> {
    let mut merged = BTreeMap::new();
    merged.extend(defaults.into_iter().chain(actuals));
    merged
}

/// Like [`merge_params`], but every actual parameter must have a default.
///
/// ```
/// use aequo::params::merge_params_strict;
///
/// assert_eq!(merge_params_strict([("a", 1)], [("a", 2)]).unwrap()["a"], 2);
/// let error = merge_params_strict([("a", 1)], [("z", 2), ("a", 3), ("b", 4)]).unwrap_err();
/// assert_eq!(error.to_string(), "unknown parameters: z, b");
/// ```
pub fn merge_params_strict<K: Ord + Display, V>(
    defaults: impl IntoIterator<Item = (K, V)>,
    actuals: impl IntoIterator<Item = (K, V)>,
) -> Result<BTreeMap<K, V>, UnknownKeys<K, V>> {
    let defaults = merge_params(defaults, []);
    let (known, unknown): (Vec<_>, Vec<_>) = actuals
        .into_iter()
        .partition(|(key, _)| defaults.contains_key(key));
    if unknown.is_empty() {
        Ok(merge_params(defaults, known))
    } else {
        Err(UnknownKeys(unknown))
    }
}

/// The merged values of `keys`, in their order, ready to be destructured.
///
/// ```
/// use aequo::params::{MissingKey, tuple_from_params};
///
/// let defaults = [("foo", "false"), ("depth", "3")];
/// assert_eq!(tuple_from_params(defaults, [("foo", "true")], ["foo", "depth"]), Ok(["true", "3"]));
/// assert_eq!(tuple_from_params([], [("a", 1), ("b", 2)], ["b", "a"]), Ok([2, 1]));
/// assert_eq!(tuple_from_params([], [("foo", 1)], ["bar"]), Err(MissingKey("bar")));
/// ```
pub fn tuple_from_params<K: Ord + Display + Clone, V: Clone, const N: usize>(
    defaults: impl IntoIterator<Item = (K, V)>,
    actuals: impl IntoIterator<Item = (K, V)>,
    keys: [K; N],
) -> Result<[V; N], MissingKey<K>> {
    let taken = map_from_params(defaults, actuals, keys.clone())?;
    Ok(keys.map(|key| taken[&key].clone()))
}

/// The merged parameters, cut down to `keys`.
///
/// ```
/// use aequo::params::map_from_params;
/// use std::collections::BTreeMap;
///
/// let taken = map_from_params([], [("hello", "world")], ["hello"]);
/// assert_eq!(taken, Ok(BTreeMap::from([("hello", "world")])));
/// assert_eq!(map_from_params([], [("a", 1), ("b", 2)], ["a"]), Ok(BTreeMap::from([("a", 1)])));
/// ```
pub fn map_from_params<K: Ord + Display, V>(
    defaults: impl IntoIterator<Item = (K, V)>,
    actuals: impl IntoIterator<Item = (K, V)>,
    keys: impl IntoIterator<Item = K>,
) -> Result<BTreeMap<K, V>, MissingKey<K>> {
    let mut merged = merge_params(defaults, actuals);
    let mut taken = BTreeMap::new();
    for key in keys {
        if let Some(value) = merged.remove(&key) {
            taken.insert(key, value);
        } else if !taken.contains_key(&key) {
            return Err(MissingKey(key));
        }
    }
    Ok(taken)
}
