//! Fuzzy matching, as fzf does it.

use nucleo_matcher::pattern::{AtomKind, CaseMatching, Normalization, Pattern};
use nucleo_matcher::{Config, Matcher, Utf32Str};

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
        let pattern =
            Pattern::new(query, CaseMatching::Ignore, Normalization::Smart, AtomKind::Fuzzy);
        Self { pattern, matcher: Matcher::new(Config::DEFAULT.match_paths()), buffer: Vec::new() }
    }

    pub fn score(&mut self, text: &str) -> Option<u32> {
        self.pattern.score(Utf32Str::new(text, &mut self.buffer), &mut self.matcher)
    }

    /// The places of the texts that match, the best and then the shortest first. Without a query,
    /// that is all of them in their order.
    pub fn rank<'a>(mut self, texts: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let by_length = usize::from(!self.pattern.atoms.is_empty());
        let scored = |(at, text): (usize, &str)| {
            Some((std::cmp::Reverse(self.score(text)?), text.len() * by_length, at))
        };
        let mut ranked: Vec<_> = texts.enumerate().filter_map(scored).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., at)| at).collect()
    }
}
