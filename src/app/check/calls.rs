//! Checks the calls of the user's programs in code blocks against their help. No call is run here.

use std::sync::{Arc, Mutex, PoisonError};

use super::renames::FormerOptions;
use super::script;
use crate::app::args::explain::{
    Asking, Explanation, Known, Machine, ManualCache, Session, Subject, explain_fully, help_of,
};
use crate::app::args::grammar::{Kind, Shell};
use crate::app::args::help::{AskError, Program};
use crate::app::markdown::findings::survey::Survey;
use crate::app::markdown::findings::{self, Checked};
use crate::app::problem::{self, Problem};

/// How often a block is parsed again, after a line that is not shell code.
const MOST_RESTARTS: usize = 50;

/// A program that has no help to check against.
#[derive(Debug, thiserror::Error)]
#[error("`{command} --help` gave no usable help: {cause}")]
pub struct Error {
    command: String,
    cause: AskError,
}

/// The programs that `--program` names, and the helps that they have given.
pub struct Helps {
    machine: Machine,
    /// All threads share it, so that each help is asked for once.
    cache: Mutex<ManualCache>,
    former_options: FormerOptions,
}

impl Helps {
    /// Asks each program for its help. Those that give none are left out, each with an error.
    pub fn ask(programs: &[Program]) -> (Self, Vec<Error>) {
        let mut helpful = Vec::new();
        let mut errors = Vec::new();
        let mut cache = ManualCache::default();
        for program in programs {
            let path = vec![program.name.clone()];
            match help_of(program, &path) {
                Ok(help) => {
                    cache.put(Subject::Program(path), Known::Answer(Arc::new(help)));
                    helpful.push(program.clone());
                }
                Err(cause) => errors.push(Error {
                    command: program.command(),
                    cause,
                }),
            }
        }
        let helps = Self {
            machine: Machine::of_environment().with_programs(helpful),
            cache: Mutex::new(cache),
            former_options: FormerOptions::default(),
        };
        (helps, errors)
    }

    /// Takes in the helps of an earlier build.
    pub fn remember(&mut self, earlier: &Self) {
        self.former_options = earlier.former_options.clone();
        let cache = earlier.cache.lock().unwrap_or_else(PoisonError::into_inner);
        for help in cache.manuals() {
            self.former_options.remember(help);
        }
    }

    /// The programs that have given a help.
    pub fn programs(&self) -> &[Program] {
        self.machine.programs()
    }

    pub fn check(&self, survey: &Survey, findings: &mut Checked) {
        if self.programs().is_empty() {
            return findings::count_command_lines(survey, findings);
        }
        for block in &survey.blocks {
            let judged = self.judge(&block.language, &survey.code(block));
            findings.tally += judged.tally;
            for mut problem in judged.problems {
                let start = block.span.start;
                problem.place = survey.place(start + problem.place.span.start);
                let repair = problem.repair.map(|repair| repair.moved_by(start));
                problem.repair = repair.filter(|repair| repair.fits(survey.text));
                findings.problems.push(problem);
            }
        }
    }

    /// The places of the problems are bytes of the block.
    fn judge(&self, language: &str, code: &str) -> Checked {
        let mut judged = Checked::default();
        let script = script::of(language, code);
        let session =
            Session::of_examples(language.parse().unwrap_or(Shell::Bash), self.programs());
        // A block may have lines that are not shell code. Parsing starts again below each of them.
        let mut start = 0;
        for _ in 0..MOST_RESTARTS {
            let rest = &script[start..];
            let Some(explanation) = self.explain(rest, &session) else {
                break;
            };
            let fault = explanation.fault_start;
            self.take_in(&explanation, rest, start, &mut judged);
            match fault.and_then(|fault| Some(fault + rest[fault..].find('\n')?)) {
                Some(line_end) => start += line_end + 1,
                None => break,
            }
        }
        judged
    }

    fn explain(&self, script: &str, session: &Session) -> Option<Explanation> {
        if !self
            .programs()
            .iter()
            .any(|program| script.contains(&program.name))
        {
            return None;
        }
        let mut cache = self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        explain_fully(script, session, &mut cache, &self.machine, &Asking::None).ok()
    }

    /// Puts the new name of an option that has been renamed in the place of a guess.
    fn with_new_name(&self, mut problem: Problem, explanation: &Explanation) -> Problem {
        let part = explanation
            .parts
            .get(explanation.part_at(problem.place.span.start));
        if problem.kind == problem::Kind::UnknownOption
            && let Some((help, _)) = part.and_then(|part| part.manual.as_ref())
            && let Some(name) = self.former_options.new_name(&problem.subject, help)
        {
            problem.suggestion = Some(name);
            return problem.repaired_by_suggestion();
        }
        problem
    }

    /// Takes in what lies before the script's first fault. It starts at the byte `start` of its block.
    fn take_in(&self, explanation: &Explanation, script: &str, start: usize, judged: &mut Checked) {
        let end = explanation.fault_start.unwrap_or(script.len());
        for part in explanation
            .parts
            .iter()
            .filter(|part| part.kind == Kind::Command)
        {
            let name = part.command.as_deref().unwrap_or_default();
            let is_users = self.programs().iter().any(|program| program.name == name);
            judged.tally.calls += usize::from(is_users && part.span.end <= end);
        }
        let unchecked = explanation.unchecked.iter();
        judged.tally.open_words += unchecked.filter(|word| word.span.end <= end).count();
        for problem in &explanation.problems {
            let mut problem = self.with_new_name(problem.clone(), explanation);
            let span = problem.place.span.clone();
            let Some(before_fault) = script.get(span.end..end) else {
                break;
            };
            // What the shell cannot read may be the value, as in `--size (bytes)`.
            let is_cut_short = explanation.fault_start.is_some() && !before_fault.contains('\n');
            if problem.kind != problem::Kind::MissingValue || !is_cut_short {
                problem.place.span = start + span.start..start + span.end;
                problem.repair = problem.repair.map(|repair| repair.moved_by(start));
                judged.problems.push(problem);
            }
        }
    }
}
