//! The comments with which a document says that something is wrong on purpose.

use std::collections::HashSet;

use super::survey::Survey;
use crate::app::problem::Problem;

const IGNORE: &str = "aequo-tui check: ignore";
const ALLOW: &str = "aequo-tui check: allow ";

/// The problems that are not reported.
#[derive(Default)]
pub struct Allowances {
    /// Options, subcommands and targets.
    words: HashSet<String>,
    lines: HashSet<usize>,
}

impl Allowances {
    pub fn of_words(words: &[String]) -> Self {
        Self {
            words: words.iter().cloned().collect(),
            ..Self::default()
        }
    }

    pub fn in_document(survey: &Survey) -> Self {
        let mut allowances = Self::default();
        for (at, _) in survey.text.match_indices(ALLOW) {
            let rest = survey.text[at + ALLOW.len()..]
                .lines()
                .next()
                .unwrap_or_default();
            let words = rest.split("-->").next().unwrap_or(rest).split_whitespace();
            allowances.words.extend(words.map(str::to_owned));
        }
        let mut is_for_next = false;
        for (number, line) in (1..).zip(survey.text.lines()) {
            let text = line.trim_matches([' ', '\t', '>']);
            if text.is_empty() {
                continue;
            }
            if std::mem::take(&mut is_for_next) {
                allowances.cover_from(number, survey);
            }
            if let Some((before, _)) = text.split_once(IGNORE) {
                is_for_next = ["#", "<!--", "%%"].contains(&before.trim());
                allowances.lines.insert(number);
            }
        }
        allowances
    }

    /// Covers a line, and the code block that it opens, if it does.
    fn cover_from(&mut self, line: usize, survey: &Survey) {
        self.lines.insert(line);
        let blocks = &survey.blocks;
        let next = blocks.partition_point(|block| survey.place(block.whole.start).line < line);
        if let Some(block) = blocks.get(next)
            && !block.span.is_empty()
            && survey.place(block.span.start).line == line + 1
        {
            let last = survey.place(block.span.end - 1).line;
            self.lines.extend(line..=last);
        }
    }

    pub fn covers_line(&self, line: usize) -> bool {
        self.lines.contains(&line)
    }

    pub fn covers(&self, problem: &Problem) -> bool {
        self.covers_line(problem.place.line) || self.words.contains(&problem.subject)
    }
}
