//! The dead links and wrong words that a pager marks in its text.

use std::collections::{HashMap, HashSet};

use ratatui::style::Modifier;

use crate::app::view::text::{Block, Layer, Link, LinkKind};
use crate::app::view::theme::ERROR;

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '-'
}

fn decoded(target: &str) -> String {
    percent_encoding::percent_decode_str(target)
        .decode_utf8_lossy()
        .into_owned()
}

/// What a check has found wrong in the text of a pager.
#[derive(Default)]
pub struct Marks {
    /// The link targets that lead nowhere.
    dead: HashSet<String>,
    /// For some source lines, the words in them that are wrong.
    wrong_words: HashMap<usize, Vec<String>>,
}

impl Marks {
    /// Says which targets lead nowhere. They are compared without their percent signs' encoding.
    pub fn mark_dead<'a>(&mut self, targets: impl Iterator<Item = &'a str>) {
        self.dead = targets.map(decoded).collect();
    }

    /// Says which words are wrong, each with its source line.
    pub fn mark_wrong<'a>(&mut self, words: impl Iterator<Item = (usize, &'a str)>) {
        self.wrong_words.clear();
        for (line, word) in words {
            self.wrong_words.entry(line).or_default().push(word.into());
        }
    }

    /// The layer that marks a block's wrong words.
    pub(super) fn wrong_layer(&self, block: &Block) -> Layer {
        let style = ERROR.add_modifier(Modifier::BOLD | Modifier::UNDERLINED);
        let mut layer = Layer::new();
        let mut end = 0;
        for word in self.wrong_words.get(&block.line).into_iter().flatten() {
            let rest = &block.text[end..];
            let mut places = rest.match_indices(word).map(|(at, _)| at..at + word.len());
            let whole = places.find(|place| {
                !rest[..place.start].ends_with(is_in_word)
                    && !rest[place.end..].starts_with(is_in_word)
            });
            if let Some(place) = whole {
                layer.push((end + place.start..end + place.end, style));
                end += place.end;
            }
        }
        layer
    }

    pub fn is_dead(&self, link: &Link) -> bool {
        !self.dead.is_empty()
            && link.kind == LinkKind::Url
            && self.dead.contains(&decoded(&link.target))
    }

    /// The layer that strikes out a block's dead links.
    pub(super) fn dead_layer(&self, block: &Block, links: &[Link]) -> Layer {
        let style = ERROR
            .add_modifier(Modifier::CROSSED_OUT)
            .remove_modifier(Modifier::UNDERLINED);
        let mut layer = Layer::new();
        let mut start = 0;
        for run in &block.runs {
            if run.link.is_some_and(|link| self.is_dead(&links[link])) {
                layer.push((start..run.end, style));
            }
            start = run.end;
        }
        layer
    }
}
