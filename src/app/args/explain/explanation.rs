//! A line, taken apart and explained.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::cache::Subject;
use super::question::{About, Question};
use super::receiver::Receiver;
use crate::app::args::grammar::{Kind, Word};
use crate::app::args::manual::Manual;
use crate::app::problem::Problem;

/// All that there is to say about a line.
#[derive(Default)]
pub struct Explanation {
    /// In order, and without overlaps.
    pub parts: Vec<Part>,
    pub problems: Vec<Problem>,
    /// The programs about which nothing can be said.
    pub gaps: Vec<Gap>,
    /// The words that no manual has, and that may be right all the same.
    pub unchecked: Vec<Unchecked>,
    /// The first thing that the shell would refuse starts at this byte.
    pub fault_start: Option<usize>,
    /// The programs and subcommands whose `--help` would tell more.
    pub unasked: Vec<Vec<String>>,
    /// What must be looked up before the explanation is whole.
    pub wanted: Vec<Subject>,
    /// The replacements that spell each short option long.
    pub respellings: Vec<(Range<usize>, String)>,
    /// Whether the line starts with a program or uses the shell's syntax.
    pub is_command_line: bool,
    pub(super) is_too_deep: bool,
    /// What binding has left to the judge.
    pub(super) questions: Vec<Question>,
    /// The last receiver of each command that has a subcommand, by the command's number.
    pub(super) subcommands: HashMap<usize, Receiver>,
}

/// A word on which the judge is not sure, with the reason.
pub struct Unchecked {
    pub span: Range<usize>,
    pub message: String,
}

/// One piece of a line.
#[derive(Clone)]
pub struct Part {
    pub span: Range<usize>,
    pub kind: Kind,
    /// How many commands and constructs it stands in.
    pub depth: usize,
    /// The program that receives it, with its subcommand.
    pub command: Option<Arc<str>>,
    /// The option that it is, or whose value it is.
    pub option: Option<String>,
    /// What the synopsis calls an operand, or what an option calls its value.
    pub role: Option<String>,
    /// How the manual writes the option.
    pub title: Option<String>,
    pub help: Option<Arc<str>>,
    /// The manual of its program, and the paragraph there that describes it.
    pub manual: Option<(Arc<Manual>, usize)>,
}

/// A program without a manual.
#[derive(PartialEq, Eq)]
pub struct Gap {
    /// The program as it was written, and its subcommands.
    pub path: Vec<String>,
    pub message: String,
    pub is_installed: bool,
    /// Whether its `--help` is still to be tried.
    pub can_be_asked: bool,
}

impl Part {
    pub fn new(span: Range<usize>, kind: Kind, depth: usize) -> Self {
        Self {
            span,
            kind,
            depth,
            command: None,
            option: None,
            role: None,
            title: None,
            help: None,
            manual: None,
        }
    }

    pub fn with_help(self, help: Option<impl Into<Arc<str>>>) -> Self {
        Self {
            help: help.map(Into::into),
            ..self
        }
    }

    /// Puts what this very use does before the rest of the help.
    pub fn lead_with(&mut self, sentence: &str) {
        self.help = Some(match &self.help {
            Some(rest) => format!("{sentence}\n\n{rest}").into(),
            None => sentence.into(),
        });
    }

    pub fn names_a_command(&self) -> bool {
        matches!(self.kind, Kind::Command | Kind::Subcommand)
    }

    pub fn summary(&self) -> &str {
        first_sentence(self.help.as_deref().unwrap_or_default())
    }
}

/// The first sentence, or the first two if that says next to nothing.
pub fn first_sentence(text: &str) -> &str {
    const SHORTEST: usize = 12;
    let line = text.lines().next().unwrap_or_default();
    for (at, _) in line.match_indices(". ") {
        let before = &line[..at];
        let is_in_code = before.matches('`').count() % 2 == 1;
        let is_abbreviation = ["e.g", "i.e", ".."]
            .iter()
            .any(|ending| before.ends_with(ending));
        if at >= SHORTEST && !is_in_code && !is_abbreviation {
            return &line[..=at];
        }
    }
    line
}

/// Puts each part that lies inside another one level deeper. `outers` has that other part's index.
fn deepen(parts: &mut [Part], outers: &[Option<usize>]) {
    let mut shallowest = vec![usize::MAX; parts.len()];
    for (part, outer) in parts.iter().zip(outers) {
        if let Some(outer) = *outer {
            shallowest[outer] = shallowest[outer].min(part.depth);
        }
    }
    for (index, outer) in outers.iter().enumerate() {
        if let Some(outer) = *outer {
            parts[index].depth += (parts[outer].depth + 1).saturating_sub(shallowest[outer]);
        }
    }
}

/// Whether `next` is a value of the option that `part` is, or belongs to.
fn is_followed_by_value(part: &Part, next: &Part) -> bool {
    next.kind == Kind::Value
        && next.option == part.option
        && next.command == part.command
        && matches!(part.kind, Kind::Option | Kind::Value)
}

impl Explanation {
    /// Leaves a question on a whole word to the judge.
    pub(super) fn ask(&mut self, receiver: &Receiver, word: &Word, about: About) {
        self.ask_at(receiver, word.span.clone(), &word.text, about);
    }

    pub(super) fn ask_at(
        &mut self,
        receiver: &Receiver,
        span: Range<usize>,
        text: &str,
        about: About,
    ) {
        self.questions.push(Question {
            span,
            text: text.to_owned(),
            about,
            receiver: receiver.clone(),
        });
    }

    /// A sentence on each thing that could not be explained or checked.
    pub fn notes(&self) -> Vec<&str> {
        let gaps = self.gaps.iter().map(|gap| gap.message.as_str());
        let unchecked = self.unchecked.iter().map(|word| word.message.as_str());
        let mut seen = HashSet::new();
        gaps.chain(unchecked)
            .filter(|note| seen.insert(*note))
            .collect()
    }

    /// The [notes](Self::notes) on the programs and words that start in some bytes of `text`.
    pub fn notes_on(&self, text: &str, bytes: Range<usize>) -> Vec<&str> {
        let first = self
            .parts
            .partition_point(|part| part.span.start < bytes.start);
        let last = self
            .parts
            .partition_point(|part| part.span.start < bytes.end);
        let mut notes = Vec::new();
        for gap in &self.gaps {
            let mut commands = self.parts[first..last]
                .iter()
                .filter(|part| part.names_a_command());
            if let Some(name) = gap.path.last()
                && commands.any(|part| *name == text[part.span.clone()])
            {
                notes.push(gap.message.as_str());
            }
        }
        for word in &self.unchecked {
            if bytes.contains(&word.span.start) {
                notes.push(word.message.as_str());
            }
        }
        notes.dedup();
        notes
    }

    /// Sorts the parts and the problems. A part that lies inside another is cut out of the outer one.
    pub(super) fn tidy(&mut self, line: &str) {
        let mut layers = std::mem::take(&mut self.parts);
        layers.sort_by_key(|part| Reverse(part.span.len()));
        let mut owners = vec![None; line.len()];
        let mut outers = Vec::new();
        for (index, part) in layers.iter().enumerate() {
            outers.push(owners.get(part.span.start).copied().flatten());
            owners[part.span.clone()].fill(Some(index));
        }
        deepen(&mut layers, &outers);
        let mut layers: Vec<_> = layers.into_iter().map(Some).collect();
        let mut end = 0;
        for run in owners.chunk_by(|one, next| one == next) {
            let span = end..end + run.len();
            end = span.end;
            let text = &line[span.clone()];
            let Some(index) = run[0] else { continue };
            // Only a part that is cut in pieces needs copies.
            let whole = layers[index].take_if(|part| part.span == span);
            if !text.trim_ascii().is_empty()
                && let Some(mut part) = whole.or_else(|| layers[index].clone())
            {
                part.span = span;
                if part.kind == Kind::Redirect {
                    part.span.end = part.span.start + text.trim_ascii_end().len();
                }
                self.parts.push(part);
            }
        }
        self.problems
            .sort_by_key(|problem| problem.place.span.start);
        let line_starts: Vec<_> = line.match_indices('\n').map(|(at, _)| at + 1).collect();
        for problem in &mut self.problems {
            problem.fit_repair_to(line);
            let place = &mut problem.place;
            let lines_before = line_starts.partition_point(|&start| start <= place.span.start);
            let line_start = line_starts[..lines_before].last().copied().unwrap_or(0);
            place.line = lines_before + 1;
            place.column = line[line_start..place.span.start].chars().count() + 1;
        }
        self.respellings.sort_by_key(|(span, _)| span.start);
    }

    /// The part that a cursor before this byte is on, or else the one before it.
    pub fn part_at(&self, byte: usize) -> usize {
        self.parts
            .partition_point(|part| part.span.start <= byte)
            .saturating_sub(1)
    }

    /// The parts that make each row of a list: one, or an option with its values. The quotes
    /// around an inner command get none.
    pub fn rows(&self, line: &str) -> Vec<Range<usize>> {
        let mut rows = Vec::new();
        let mut start = 0;
        for parts in self.parts.chunk_by(is_followed_by_value) {
            let is_quote = matches!(line[parts[0].span.clone()].trim(), "'" | "\"");
            if !is_quote {
                rows.push(start..start + parts.len());
            }
            start += parts.len();
        }
        rows
    }

    /// How a row is written in a list. A letter of a cluster gets its dash.
    pub fn label(&self, line: &str, row: &Range<usize>) -> String {
        let parts = &self.parts[row.clone()];
        let first = &parts[0];
        let text = &line[first.span.start..parts[parts.len() - 1].span.end];
        let lacks_dash = first.kind == Kind::Option
            && first.span.len() == 1
            && first
                .option
                .as_ref()
                .is_some_and(|name| name.starts_with('-'));
        let text = text.lines().next().unwrap_or_default();
        if lacks_dash && !text.starts_with('-') {
            format!("-{text}")
        } else {
            text.to_owned()
        }
    }
}
