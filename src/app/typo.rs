//! The one rule for what is a typo.
//!
//! A typo is evidence: a word that no list has is called wrong if it is a typo of a listed one, even
//! where the list may be incomplete. Once a word is known to be wrong, the looser
//! [`closest`](crate::choice::closest) may suggest another.

/// Between shorter words, one letter is too often all that tells two real ones apart: `nm`, `nvm`.
const SHORTEST: usize = 4;
/// Edit distance is quadratic, and nothing this long is a name.
const LONGEST: usize = 256;

/// Whether `typed` is `known` with one letter added, left out, replaced, or swapped with the next.
/// In a short word, only a swap or a doubled letter counts.
pub fn is_typo(typed: &str, known: &str) -> bool {
    let typed_length = typed.chars().count();
    let known_length = known.chars().count();
    if typed_length.abs_diff(known_length) > 1 || typed_length > LONGEST {
        return false;
    }
    let is_short = typed_length.max(known_length) < SHORTEST;
    if is_short && !has_same_letters(typed, known) {
        return false;
    }
    strsim::osa_distance(typed, known) == 1
}

/// The name that `typed` is a typo of. Of several, one with the same letters is the likeliest.
pub fn meant<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typos = known.into_iter().filter(|name| is_typo(typed, name));
    typos.min_by_key(|name| !has_same_letters(typed, name))
}

fn has_same_letters(one: &str, other: &str) -> bool {
    one.chars().all(|c| other.contains(c)) && other.chars().all(|c| one.contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_edit_is_a_typo_unless_it_changes_the_letters_of_a_short_word() {
        for (typed, known) in [("colr", "color"), ("gti", "git"), ("ad", "add")] {
            assert!(is_typo(typed, known), "{typed}");
        }
        for (typed, known) in [("nvm", "nm"), ("max-depth", "min-depth"), ("ls", "ls")] {
            assert!(!is_typo(typed, known), "{typed}");
        }
        assert_eq!(meant("gerp", ["gorp", "grep"]), Some("grep"));
    }
}
