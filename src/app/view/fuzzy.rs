//! Fuzzy matching, as fzf does it.

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};

/// A query that texts can be matched against.
pub struct Fuzzy {
    pattern: Pattern,
    matcher: Matcher,
    buffer: Vec<char>,
}

impl Fuzzy {
    /// Each word of `query` must match. Case is ignored.
    pub fn new(query: &str) -> Self {
        const LONGEST: usize = 200;
        let query = &query[..query.floor_char_boundary(LONGEST)];
        let pattern = Pattern::new(
            query,
            CaseMatching::Ignore,
            Normalization::Smart,
            AtomKind::Fuzzy,
        );
        Self {
            pattern,
            matcher: Matcher::new(Config::DEFAULT.match_paths()),
            buffer: Vec::new(),
        }
    }

    pub fn score(&mut self, text: &str) -> Option<u32> {
        self.pattern
            .score(Utf32Str::new(text, &mut self.buffer), &mut self.matcher)
    }

    /// The places of the texts that match, the best and then the shortest first. Without a query,
    /// that is all of them in their order.
    pub fn rank<'a>(mut self, texts: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let has_query = !self.pattern.atoms.is_empty();
        let mut ranked = Vec::new();
        for (place, text) in texts.enumerate() {
            if let Some(score) = self.score(text) {
                let length = if has_query { text.len() } else { 0 };
                ranked.push((std::cmp::Reverse(score), length, place));
            }
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., place)| place).collect()
    }
}
