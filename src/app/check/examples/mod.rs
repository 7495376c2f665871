//! Compares the examples that a document marks with what their commands print.
//!
//! Running and judging are two steps, so that a document can be judged again without a new run.
//! [`Runs::record`] runs the commands that `marks` finds, and keeps each [`Output`].
//! [`Runs::check`] compares those with a `transcript` or a `picture`, and runs nothing.

mod dots;
mod marks;
mod output;
mod picture;
mod transcript;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use marks::{Example, Picture};
use output::{Failure, Output, TIME_LIMIT, plain};
use transcript::{Step, Transcript};

use crate::app::args::help::Program;
use crate::app::args::invocation::Invocation;
use crate::app::markdown::findings::survey::Survey;
use crate::app::markdown::findings::{Allowances, Checked, Home, Places};
use crate::app::problem::{Kind, Problem, Redrawing};
use crate::app::view::display::clip;
use crate::files::write::folder_of;

/// The result of one command. It is `None` if the command was skipped.
type Run = Option<Result<Output, Failure>>;

/// The runs of one document: for each command, one for each time that it stands there.
type RunsOfDocument = HashMap<String, Vec<Run>>;

/// What the examples of each document have printed.
#[derive(Default)]
pub struct Runs(HashMap<PathBuf, RunsOfDocument>);

/// One document while its examples are judged.
struct Judge<'a> {
    survey: &'a Survey<'a>,
    /// `None` if its examples have not been run.
    runs: Option<&'a RunsOfDocument>,
    /// How often each command has been met so far.
    met: HashMap<String, usize>,
    findings: &'a mut Checked,
}

/// The commands of an example, each with its line.
fn commands_of<'a>(example: &'a Example) -> Vec<(&'a str, usize)> {
    match example {
        Example::Transcript(transcript) => {
            let steps = transcript.steps.iter();
            steps.map(|step| (&*step.command, step.line)).collect()
        }
        Example::Picture(picture) => vec![(picture.command, picture.line)],
        Example::Stray { .. } => Vec::new(),
    }
}

impl Runs {
    /// Runs the examples of a document, one after the other. `file` is an absolute path.
    pub fn record(&mut self, file: &Path, text: &str, programs: &[Program], places: &Places) {
        if !text.contains(marks::PREFIX) {
            return;
        }
        let Ok(survey) = places.survey(file, text) else {
            return;
        };
        let allowances = Allowances::in_document(&survey);
        let runs = self.0.entry(file.to_owned()).or_default();
        for example in marks::examples(&survey) {
            // A command may count on the one before it, and would print nonsense without that.
            let mut has_failed = false;
            for (command, line) in commands_of(&example) {
                let is_ignored = allowances.covers_line(line);
                let run = match Invocation::of_line(command, programs) {
                    Err(refusal) if !is_ignored => Some(Err(refusal.into())),
                    Ok(invocation) if !is_ignored && !has_failed => {
                        Some(Output::of(&invocation, folder_of(file), TIME_LIMIT))
                    }
                    Ok(_) | Err(_) => None,
                };
                has_failed = has_failed || matches!(run, Some(Err(_)));
                runs.entry(command.to_owned()).or_default().push(run);
            }
        }
    }

    pub fn check(&self, survey: &Survey, file: &Path, places: &Places, findings: &mut Checked) {
        let mut judge = Judge {
            survey,
            runs: self.0.get(file),
            met: HashMap::new(),
            findings,
        };
        for example in marks::examples(survey) {
            match example {
                Example::Transcript(transcript) => judge.transcript(&transcript),
                Example::Picture(picture) => {
                    let folder = folder_of(file);
                    judge.picture(&picture, folder, &places.home(folder));
                }
                Example::Stray { line, lack } if judge.runs.is_some() => judge.refuse(line, &lack),
                Example::Stray { .. } => judge.findings.tally.examples_not_run += 1,
            }
        }
    }
}

impl<'a> Judge<'a> {
    fn refuse(&mut self, line: usize, reason: &impl ToString) {
        let kind = Kind::NotRunnable;
        let problem = self.survey.problem_at_line(line, kind, reason.to_string());
        self.findings.problems.push(problem);
    }

    /// What a command has printed. If it has not run to its end, that is counted or reported.
    fn output_of(&mut self, command: &str, line: usize) -> Option<&'a Output> {
        let met = self.met.entry(command.to_owned()).or_default();
        let runs = self.runs.and_then(|runs| runs.get(command));
        let run = runs.and_then(|runs| runs.get(*met)?.as_ref());
        *met += 1;
        match run {
            Some(Ok(output)) => {
                self.findings.tally.examples += 1;
                return Some(output);
            }
            Some(Err(failure)) => self.refuse(line, failure),
            None => self.findings.tally.examples_not_run += 1,
        }
        None
    }

    fn transcript(&mut self, transcript: &Transcript) {
        let mut problems = Vec::new();
        let mut outputs = Vec::new();
        for step in &transcript.steps {
            let Some(output) = self.output_of(&step.command, step.line) else {
                continue;
            };
            let printed = output.lines();
            let shown: Vec<_> = step.shown.iter().map(|line| plain(line)).collect();
            if !dots::fits(&shown, &printed) {
                let renewed = dots::renewed(&shown, &printed, transcript.prompt);
                problems.push(self.stale_output(step, &shown, &renewed));
                outputs.push((step, renewed));
            }
        }
        if outputs.is_empty() {
            return;
        }
        // A longer fence belongs to the whole block, so one repair renews all of its output.
        let repair = transcript.repair(&outputs);
        for mut problem in problems {
            problem.repair = Some(repair.clone());
            self.findings.problems.push(problem);
        }
    }

    /// Names the first line that differs.
    fn stale_output(&self, step: &Step, shown: &[String], renewed: &[String]) -> Problem {
        const LONGEST: usize = 60;
        let pairs = shown.iter().zip(renewed);
        let same = pairs.take_while(|(old, new)| old == new).count();
        let [old, new] = [shown, renewed].map(|lines| Some(clip(lines.get(same)?, LONGEST)));
        let message = match (old, new) {
            (Some(old), Some(new)) => format!("the command prints `{new}`, not `{old}`"),
            (Some(old), None) => format!("the command no longer prints `{old}`"),
            (None, new) => format!("the command also prints `{}`", new.unwrap_or_default()),
        };
        let problem = self
            .survey
            .problem_at_line(step.line, Kind::StaleOutput, message);
        problem.about(&step.command, None)
    }

    fn picture(&mut self, marked: &Picture, folder: &Path, home: &Home) {
        let Some(output) = self.output_of(marked.command, marked.line) else {
            return;
        };
        let file = picture::file_of(marked.url, folder, home);
        let (file, svg) = match (file, picture::draw(output)) {
            (Ok(file), Ok(svg)) => (file, svg),
            (Err(error), _) | (_, Err(error)) => return self.refuse(marked.line, &error),
        };
        if picture::is_current(&file, &svg) {
            return;
        }
        let (url, command) = (marked.url, marked.command);
        let message = if file.exists() {
            format!("{url} does not show what `{command}` prints")
        } else {
            format!("{url} has not been drawn yet")
        };
        let problems = &mut self.findings.problems;
        problems.retain(|problem| problem.kind != Kind::DeadLink || problem.subject != url);
        let mut problem = Problem::new(Kind::StalePicture, self.survey.place(marked.at), message);
        problem.redrawing = Some(Redrawing { file, svg });
        problems.push(problem.about(url, None));
    }
}
