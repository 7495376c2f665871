//! Output as a document shows it, in which a line `...` stands for any number of lines.

use similar::{Algorithm, DiffTag, capture_diff_slices};

const DOTS: &str = "...";

fn is_dots(line: &impl AsRef<str>) -> bool {
    line.as_ref().trim() == DOTS
}

/// Whether `shown` stands for `printed`.
pub fn fits(shown: &[String], printed: &[String]) -> bool {
    let mut stretches: Vec<_> = shown.split(is_dots).collect();
    let (Some(last), [first, middle @ ..]) = (stretches.pop(), &stretches[..]) else {
        return shown == printed;
    };
    let between = printed.strip_prefix(*first);
    let Some(mut rest) = between.and_then(|rest| rest.strip_suffix(last)) else {
        return false;
    };
    for stretch in middle.iter().filter(|stretch| !stretch.is_empty()) {
        match rest
            .windows(stretch.len())
            .position(|window| window == *stretch)
        {
            Some(at) => rest = &rest[at + stretch.len()..],
            None => return false,
        }
    }
    true
}

/// What to show of `printed`. It leaves out what `shown` has left out, as far as that can be told.
///
/// A line that starts with the `prompt` would be taken for a command, so dots stand for it.
pub fn renewed(shown: &[String], printed: &[String], prompt: &str) -> Vec<String> {
    let mut lines = printed.to_vec();
    if shown.iter().any(is_dots) {
        let shortened = with_dots_of(shown, printed);
        if fits(&shortened, printed) {
            lines = shortened;
        }
    }
    for line in lines.iter_mut().filter(|line| line.starts_with(prompt)) {
        *line = DOTS.to_owned();
    }
    lines.dedup_by(|one, other| is_dots(one) && is_dots(other));
    lines
}

fn with_dots_of(shown: &[String], printed: &[String]) -> Vec<String> {
    let mut lines = Vec::new();
    for change in capture_diff_slices(Algorithm::Myers, shown, printed) {
        let (tag, old, new) = change.as_tag_tuple();
        let (old, new) = (&shown[old], &printed[new]);
        let dots = old
            .iter()
            .position(is_dots)
            .zip(old.iter().rposition(is_dots));
        match dots {
            // As many lines are shown on each side of the dots as before.
            Some((first, last)) if tag != DiffTag::Equal => {
                let (before, rest) = new.split_at(first.min(new.len()));
                let after = &rest[rest.len().saturating_sub(old.len() - 1 - last)..];
                lines.extend([before, &old[first..=first], after].concat());
            }
            _ => lines.extend_from_slice(new),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(words: &str) -> Vec<String> {
        words.split_whitespace().map(str::to_owned).collect()
    }

    #[test]
    fn dots_fit_what_a_regular_expression_matches_and_a_renewed_text_always_fits() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut text = |words: &[&str]| -> Vec<String> {
            let length = random.usize(..7);
            let word = |_| words[random.usize(..words.len())].to_owned();
            (0..length).map(word).collect()
        };
        for _ in 0..1000 {
            let (shown, printed) = (text(&["a", "b", DOTS]), text(&["a", "b", "c"]));
            let pattern = format!("^{}$", shown.concat().replace(DOTS, "[a-c]*"));
            let is_match = regex::Regex::new(&pattern)
                .unwrap()
                .is_match(&printed.concat());
            assert_eq!(fits(&shown, &printed), is_match, "{shown:?} {printed:?}");
            assert!(fits(&renewed(&shown, &printed, "c"), &printed));
        }
    }

    #[test]
    fn what_was_left_out_stays_left_out() {
        let renewed = renewed(&lines("v1 ... d e"), &lines("v2 a b c d f"), "$ ");
        assert_eq!(renewed, lines("v2 ... d f"));
    }
}
