//! Filling the blocks of a text, without touching a byte outside them.

use std::collections::HashMap;

use super::markers::{Format, Line, Marker, scan};
use super::{LookupError, Options, Sources};
use crate::files::MAX_TEXT_BYTES;
use crate::files::lines::lines;

/// How deep docs may include one another.
const LONGEST_CHAIN: usize = 32;

/// A text with its blocks filled.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rewritten {
    /// The new text. A block whose docs were not found is as it was. If a block has no end, the
    /// whole text is as it was.
    pub text: String,
    /// The number of blocks in the text.
    pub blocks: usize,
    /// What was wrong, in the order of its lines.
    pub problems: Vec<Problem>,
}

/// Something wrong at one marker.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The marker's line in the old text, from 1.
    pub line: usize,
    /// What is wrong with it.
    pub kind: ProblemKind,
}

/// The kinds of [`Problem`]. A name in one is that of its marker's item.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemKind {
    /// A block is never closed.
    #[error("the block of `{0}` has no end marker; add one where the block should end")]
    MissingEnd(String),
    /// An end marker closes no block, and was kept.
    #[error("the end marker of `{0}` closes no block; remove it, or add its begin marker")]
    StrayEnd(String),
    /// An end marker closed no block, and was removed. This is not an error.
    #[error("the end marker of `{0}` closes no block, and is dropped")]
    StrayEndRemoved(String),
    /// The docs were copied without these attributes, which only a compiler can work out. This
    /// is not an error.
    #[error("left out of the docs, since only a compiler can work it out: {}", .0.join(", "))]
    LeftOut(Vec<String>),
    /// The docs could not be found or read.
    #[error(transparent)]
    Lookup(#[from] LookupError),
    /// Docs include each other along this path.
    #[error("these docs include each other: {}", .0.join(" -> "))]
    Cycle(Vec<String>),
    /// The docs include others more than 32 deep, or grow past 64 MiB.
    #[error("the docs of `{0}` include others too deeply or too often")]
    TooLarge(String),
    /// Once inserted, the docs would hide a marker, as an unclosed code fence does.
    #[error("the docs of `{0}` would hide their end marker; close the code fence in them")]
    HidesMarker(String),
    /// Filling the blocks would move a later marker into a code block or out of one, so that the
    /// next run would change the text again.
    #[error("the docs above would change how this marker is read; put an empty line before it")]
    Unsettled,
}

impl Problem {
    /// Whether the text needs a person's attention.
    pub fn is_error(&self) -> bool {
        !matches!(
            self.kind,
            ProblemKind::StrayEndRemoved(_) | ProblemKind::LeftOut(_)
        )
    }
}

/// Fills each block of `text` with its item's docs, in the line ends of the block's first line.
/// Markers inside those docs are filled too.
pub fn rewrite(text: &str, format: Format, sources: &mut Sources, options: &Options) -> Rewritten {
    let mut filler = Filler {
        sources,
        options,
        chain: Vec::new(),
        done: HashMap::new(),
        left_out: HashMap::new(),
    };
    let mut result = filler.fill(text, format);
    if result.text == text {
        return result;
    }
    let again = filler.fill(&result.text, format).text;
    if again != result.text {
        // The marker comes after the blocks, so it is found in the old text from the end.
        let settled = lines(&again)
            .zip(lines(&result.text))
            .take_while(|(a, b)| a == b)
            .count();
        let line = lines(text)
            .count()
            .saturating_sub(lines(&result.text).count() - settled)
            + 1;
        result.problems.retain(Problem::is_error);
        result.problems.push(Problem {
            line,
            kind: ProblemKind::Unsettled,
        });
        result.text = text.to_owned();
    }
    result
}

/// The state of the rewriting of one file.
struct Filler<'a> {
    sources: &'a mut Sources,
    options: &'a Options,
    /// The items whose docs are being filled, outermost first.
    chain: Vec<String>,
    done: HashMap<String, Result<String, ProblemKind>>,
    /// The computed attributes that are missing from each item's docs.
    left_out: HashMap<String, Vec<String>>,
}

impl Filler<'_> {
    fn fill(&mut self, text: &str, format: Format) -> Rewritten {
        let lines = scan(text, format, self.options);
        let mut result = Rewritten {
            text: String::new(),
            blocks: 0,
            problems: Vec::new(),
        };
        let mut at = 0;
        while let Some(line) = lines.get(at) {
            let problem = |kind| Problem { line: at + 1, kind };
            let mut last = at;
            match line.marker {
                None => copy(&mut result.text, &lines[at..=at]),
                Some(Marker::End(name)) if self.options.fix_errors => {
                    result
                        .problems
                        .push(problem(ProblemKind::StrayEndRemoved(name.into())));
                }
                Some(Marker::End(name)) => {
                    result
                        .problems
                        .push(problem(ProblemKind::StrayEnd(name.into())));
                    copy(&mut result.text, &lines[at..=at]);
                }
                Some(Marker::Begin(name)) => {
                    result.blocks += 1;
                    let Some(length) = block_length(&lines[at + 1..], name) else {
                        result.problems.retain(Problem::is_error);
                        result
                            .problems
                            .push(problem(ProblemKind::MissingEnd(name.into())));
                        return Rewritten {
                            text: text.to_owned(),
                            ..result
                        };
                    };
                    last = at + 1 + length;
                    let room = MAX_TEXT_BYTES.saturating_sub(result.text.len());
                    match self.block(name, line, &lines[last], format, room) {
                        Ok(block) => {
                            result.text.push_str(&block);
                            let left_out = self
                                .left_out
                                .get(name)
                                .filter(|reasons| !reasons.is_empty());
                            let warning = left_out.cloned().map(ProblemKind::LeftOut);
                            result.problems.extend(warning.map(problem));
                        }
                        Err(kind) => {
                            result.problems.push(problem(kind));
                            copy(&mut result.text, &lines[at..=last]);
                        }
                    }
                }
            }
            at = last + 1;
        }
        result
    }

    /// A whole block with fresh docs, if it fits in `room` bytes and can be found again.
    fn block(
        &mut self,
        name: &str,
        begin: &Line,
        end: &Line,
        format: Format,
        room: usize,
    ) -> Result<String, ProblemKind> {
        let docs = self.docs(name)?;
        if docs.len() > room {
            return Err(ProblemKind::TooLarge(name.into()));
        }
        let alone = [begin.text.trim_start(), &docs, end.text.trim_start()].join("\n");
        let lines = scan(&alone, format, self.options);
        if lines[0].marker.is_some() && block_length(&lines[1..], name) != Some(lines.len() - 2) {
            return Err(ProblemKind::HidesMarker(name.into()));
        }
        let indent = &begin.text[..begin.text.len() - begin.text.trim_start().len()];
        let mut block = [begin.text, begin.end].concat();
        for line in docs.lines() {
            let indent = if begin.in_item && !line.is_empty() {
                indent
            } else {
                ""
            };
            block.extend([indent, line, begin.end]);
        }
        Ok(block + end.text + end.end)
    }

    /// The docs of an item, with their own blocks filled.
    fn docs(&mut self, name: &str) -> Result<String, ProblemKind> {
        if let Some(first) = self.chain.iter().position(|outer| outer == name) {
            return Err(ProblemKind::Cycle(
                [&self.chain[first..], &[name.to_owned()]].concat(),
            ));
        }
        if self.chain.len() >= LONGEST_CHAIN {
            return Err(ProblemKind::TooLarge(name.into()));
        }
        if let Some(done) = self.done.get(name) {
            return done.clone();
        }
        let docs = self
            .sources
            .item_docs(name)
            .map_err(ProblemKind::from)
            .and_then(|docs| {
                self.left_out.insert(name.to_owned(), docs.left_out);
                self.chain.push(name.to_owned());
                let Rewritten { text, problems, .. } = self.fill(&docs.text, Format::Markdown);
                self.chain.pop();
                match problems.into_iter().find(Problem::is_error) {
                    Some(problem) => Err(problem.kind),
                    None => Ok(text),
                }
            });
        self.done.insert(name.to_owned(), docs.clone());
        docs
    }
}

fn copy(to: &mut String, lines: &[Line]) {
    for line in lines {
        to.extend([line.text, line.end]);
    }
}

/// The number of lines before the end marker of `name`. If the same item begins again first, that
/// marker belongs to the later block, and all between the two is the author's own text.
fn block_length(lines: &[Line], name: &str) -> Option<usize> {
    for (length, line) in lines.iter().enumerate() {
        if line.marker == Some(Marker::End(name)) {
            return Some(length);
        }
        if line.marker == Some(Marker::Begin(name)) {
            return None;
        }
    }
    None
}
