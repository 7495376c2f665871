//! The highlighting of the code near the screen: asked for in pieces, and never waited for.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use super::Source;
use crate::app::view::highlight::{Language, Tokens, highlight};

/// The lines in one piece.
const PIECE: usize = 64;
/// The highlighter starts this many lines early, to know whether a piece begins inside a comment.
const RUN_UP: usize = 128;
const MOST_KEPT: usize = 128;

/// A worker's answer. Pieces go by a hash of their text, so they outlast a reload or an edit.
#[derive(Default)]
pub struct Highlighted(Vec<(u64, Vec<Tokens>)>);

/// The pieces that have been highlighted, and those that have been asked for.
#[derive(Default)]
pub struct Highlights {
    done: HashMap<u64, Vec<Tokens>>,
    asked: Vec<u64>,
}

/// Some lines of one piece of code, which are highlighted together.
#[derive(Clone)]
struct Piece {
    key: u64,
    language: Language,
    run_up: usize,
    blocks: Range<usize>,
}

/// The pieces that overlap `blocks`.
fn pieces(source: &impl Source, blocks: Range<usize>) -> Vec<Piece> {
    let first = source
        .listings()
        .partition_point(|listing| listing.blocks.end <= blocks.start);
    let onwards = source.listings()[first..].iter();
    let mut pieces = Vec::new();
    for listing in onwards.take_while(|listing| listing.blocks.start < blocks.end) {
        let Some(language) = &listing.language else {
            continue;
        };
        let all = &listing.blocks;
        let first = all.start + blocks.start.saturating_sub(all.start) / PIECE * PIECE;
        for start in (first..all.end.min(blocks.end)).step_by(PIECE) {
            let run_up = start.saturating_sub(RUN_UP).max(all.start);
            let end = all.end.min(start + PIECE);
            let mut hasher = DefaultHasher::new();
            (language, start - run_up).hash(&mut hasher);
            for index in run_up..end {
                source.block(index).text.hash(&mut hasher);
            }
            let language = language.clone();
            pieces.push(Piece {
                key: hasher.finish(),
                language,
                run_up,
                blocks: start..end,
            });
        }
    }
    pieces
}

/// Highlights each piece from its lines, which include its run-up.
fn highlight_pieces(pieces: Vec<(Piece, Vec<String>)>) -> Highlighted {
    let mut highlighted = Vec::new();
    for (piece, lines) in pieces {
        let mut tokens = highlight(&piece.language, &lines);
        highlighted.push((
            piece.key,
            tokens.split_off(piece.blocks.start - piece.run_up),
        ));
    }
    Highlighted(highlighted)
}

impl Highlights {
    /// The tokens of those of `blocks` that have been highlighted.
    pub fn of<'a>(
        &'a self,
        source: &impl Source,
        blocks: Range<usize>,
    ) -> HashMap<usize, &'a Tokens> {
        let done = pieces(source, blocks)
            .into_iter()
            .filter_map(|piece| Some(piece.blocks.zip(self.done.get(&piece.key)?)));
        done.flatten().collect()
    }

    /// The job that highlights what `blocks` lack, unless that has been asked for already.
    pub fn job<S: Source>(
        &mut self,
        source: &S,
        blocks: Range<usize>,
    ) -> Option<impl FnOnce() -> Highlighted + Send + use<S>> {
        let lacking: Vec<_> = pieces(source, blocks)
            .into_iter()
            .filter(|piece| !self.done.contains_key(&piece.key))
            .collect();
        if lacking.iter().all(|piece| self.asked.contains(&piece.key)) {
            return None;
        }
        self.asked = lacking.iter().map(|piece| piece.key).collect();
        // The job gets copies, so that a layout that grows is not shared while it runs.
        let mut pieces = Vec::new();
        for piece in lacking {
            let blocks = piece.run_up..piece.blocks.end;
            let lines: Vec<_> = blocks
                .map(|index| source.block(index).text.clone())
                .collect();
            pieces.push((piece, lines));
        }
        Some(move || highlight_pieces(pieces))
    }

    pub fn receive(&mut self, Highlighted(pieces): Highlighted) {
        if self.done.len() > MOST_KEPT {
            self.done.clear();
        }
        self.asked
            .retain(|asked| pieces.iter().all(|(key, _)| key != asked));
        self.done.extend(pieces);
    }
}
