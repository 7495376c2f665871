//! `aequo-tui check`

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::calls::Helps;
use super::checker::{Checker, Report, Settings};
use super::{documents, fix};
use crate::app::args::help::Program;
use crate::app::command::{Out, Outcome, Run, failure, input, warn};
use crate::app::markdown::findings::{Checked, Tally};
use crate::app::problem::Problem;
use crate::app::view::display::{self, count};

// The flags of `check`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui check
  aequo-tui check README.md --program aequo-tui
  aequo-tui check --program aequo-tui --run --fix
  aequo-tui check --exclude 'tests/**' --json")]
pub struct Check {
    /// Markdown files, or folders with those that git does not ignore
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    settings: Settings,

    /// Run the examples below <!-- aequo-tui check: run --> and <!-- aequo-tui check: picture
    /// COMMAND --> that call a --program, and compare their output
    #[arg(long)]
    run: bool,

    /// Rewrite stale read-doc sections, and with --run stale output and pictures
    #[arg(long)]
    fix: bool,

    /// Print one JSON object for each problem
    #[arg(long)]
    json: bool,
}

/// What the last line says.
#[derive(Default)]
struct Summary {
    documents: usize,
    problems: usize,
    /// How many of them `--fix` would repair.
    fixable: usize,
    tally: Tally,
}

impl Check {
    pub fn run(self, out: &mut Out) -> Run {
        let mut outcome = Outcome::Success;
        let programs = self.settings.programs();
        let (helps, errors) = Helps::ask(&programs);
        for error in errors {
            outcome = failure(error).report();
        }
        let root = self.root();
        let documents = documents::of(&self.paths, &self.settings.excluded);
        for error in documents.errors {
            outcome = failure(error).report();
        }
        let mut checker = Checker::new(helps, &self.settings);
        if self.run {
            checker.run_examples(&documents.files, &programs, &root);
        }
        let mut reports = checker.check_all(&documents.files, &root);
        if self.fix {
            outcome = outcome.max(fix_all(&reports));
            // A fix moves lines, and may add the heading or the picture that a link has lacked.
            if reports.iter().any(has_fixable) {
                reports = checker.check_all(&documents.files, &root);
            }
        }

        let mut summary = Summary::default();
        for report in reports {
            match report.outcome {
                Ok(findings) => {
                    for problem in &findings.problems {
                        outcome = outcome.max(Outcome::InputErrors);
                        self.print(input::name(&report.path), problem, out)?;
                    }
                    summary.add(&findings);
                }
                Err(error) => outcome = failure(error).report(),
            }
        }
        if outcome != Outcome::Failure {
            out.flush()?;
            warn(summary.text(&programs));
        }
        Ok(outcome)
    }

    /// The top of a project that is in no repository.
    fn root(&self) -> PathBuf {
        let root = match &self.paths[..] {
            [folder] if folder.is_dir() => folder,
            _ => Path::new("."),
        };
        dunce::canonicalize(root).unwrap_or_default()
    }

    fn print(&self, path: &Path, problem: &Problem, out: &mut Out) -> std::io::Result<()> {
        let Problem { place, kind, .. } = problem;
        if !self.json {
            let (path, sentence) = (display::path(path), problem.sentence());
            return writeln!(
                out,
                "{path}:{}:{}: {kind}: {}",
                place.line,
                place.column,
                display::safe(&sentence)
            );
        }
        let object = json!({
            "path": path.to_string_lossy(),
            "line": place.line,
            "column": place.column,
            "kind": kind.name(),
            "text": problem.subject,
            "message": problem.message,
            "suggestion": problem.suggestion,
        });
        writeln!(out, "{}", display::safe_json(&object))
    }
}

fn has_fixable(report: &Report) -> bool {
    let mut problems = report.outcome.iter().flat_map(|checked| &checked.problems);
    report.path.is_file() && problems.any(fix::is_fixable)
}

/// Fixes each document, and says so.
fn fix_all(reports: &[Report]) -> Outcome {
    let mut outcome = Outcome::Success;
    for report in reports.iter().filter(|report| has_fixable(report)) {
        let Ok(findings) = &report.outcome else {
            continue;
        };
        match fix::fix(&report.path, &findings.problems) {
            Ok(fixed) => {
                let (path, fixed) = (display::path(&report.path), count(fixed, "problem"));
                warn(format_args!("{path}: fixed {fixed}"));
            }
            Err(error) => outcome = failure(error).report(),
        }
    }
    outcome
}

impl Summary {
    fn add(&mut self, findings: &Checked) {
        let fixable = findings
            .problems
            .iter()
            .filter(|problem| fix::is_fixable(problem));
        self.documents += 1;
        self.problems += findings.problems.len();
        self.fixable += fixable.count();
        self.tally += findings.tally;
    }

    fn text(&self, programs: &[Program]) -> String {
        let verdict = match self.problems {
            0 => "Nothing wrong".to_owned(),
            problems => count(problems, "problem"),
        };
        let documents = count(self.documents, "document");
        let links = count(self.tally.links, "local link");
        let mut text = format!("{verdict} in {documents}: {links}");
        if !programs.is_empty() {
            let names: Vec<_> = programs
                .iter()
                .map(|program| program.name.as_str())
                .collect();
            let calls = count(self.tally.calls, "call");
            text += &format!(", {calls} of {}", names.join(" and "));
        }
        if self.tally.examples > 0 {
            text += &format!(", {} run", count(self.tally.examples, "example"));
        }
        text.push('.');
        if self.fixable > 0 {
            text += &format!(" --fix repairs {}.", self.fixable);
        }
        if let Some(unchecked) = self.tally.unchecked() {
            text += &format!("\nNot checked: {unchecked}.");
        }
        text
    }
}
