//! `aequo-tui check`

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::documents;
use super::examples::Examples;
use crate::app::args::help::Program;
use crate::app::command::{Out, Outcome, Run, Stop, failure, input, warn};
use crate::app::markdown::findings::survey::Survey;
use crate::app::markdown::findings::{self, Allowances, Places};
use crate::app::problem::Problem;
use crate::app::view::display::{self, count};
use crate::files::write::folder_of;

// The flags of `check`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui check
  aequo-tui check README.md --program aequo-tui
  aequo-tui check README.md --json")]
pub struct Check {
    /// Markdown files, or folders with those that git does not ignore
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,

    /// Check the lines that call this program against its --help; may be given several times
    #[arg(long = "program", value_name = "COMMAND")]
    programs: Vec<String>,

    /// Accept an option or a subcommand that --help hides, or a link's target. In a document,
    /// <!-- aequo-tui check: allow WORD --> does the same
    #[arg(long = "allow", value_name = "WORD", allow_hyphen_values = true)]
    allowed: Vec<String>,

    /// Print one JSON object for each problem
    #[arg(long)]
    json: bool,
}

/// What one document has given.
#[derive(Default)]
struct Report {
    problems: Vec<Problem>,
    links: usize,
    calls: usize,
    unchecked: usize,
}

/// What all documents are checked against.
struct Checker {
    places: Places,
    examples: Examples,
    allowances: Allowances,
}

impl Check {
    pub fn run(self, out: &mut Out) -> Run {
        let mut outcome = Outcome::Success;
        let (examples, errors) = Examples::of(&self.programs);
        for error in errors {
            outcome = failure(error).report();
        }
        let root = match &self.paths[..] {
            [folder] if folder.is_dir() => folder,
            _ => Path::new("."),
        };
        let checker = Checker {
            places: Places::new(dunce::canonicalize(root).unwrap_or_default()),
            examples,
            allowances: Allowances::of_words(&self.allowed),
        };
        let mut documents = Vec::new();
        for document in documents::of(&self.paths) {
            match document {
                Ok(path) => documents.push((path, Ok(Report::default()))),
                Err(error) => outcome = failure(error).report(),
            }
        }
        crate::cores::share_out(&mut documents, 8, |_, share| {
            for (path, report) in share {
                *report = checker.check(path);
            }
        });

        let mut reports = Vec::new();
        for (path, report) in documents {
            let report = match report {
                Ok(report) => report,
                Err(stop) => {
                    outcome = stop.report();
                    continue;
                }
            };
            for problem in &report.problems {
                outcome = outcome.max(Outcome::InputErrors);
                self.print(input::name(&path), problem, out)?;
            }
            reports.push(report);
        }
        if outcome == Outcome::Success {
            warn(summary(&reports, &checker.examples.programs));
        }
        Ok(outcome)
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

fn summary(reports: &[Report], programs: &[Program]) -> String {
    let links = reports.iter().map(|report| report.links).sum();
    let mut summary = format!(
        "Nothing wrong in {}: {}",
        count(reports.len(), "document"),
        count(links, "local link")
    );
    if !programs.is_empty() {
        let calls = reports.iter().map(|report| report.calls).sum();
        let names: Vec<_> = programs
            .iter()
            .map(|program| program.name.as_str())
            .collect();
        summary += &format!(", {} of {}", count(calls, "call"), names.join(" and "));
    }
    let unchecked = reports.iter().map(|report| report.unchecked).sum();
    if unchecked > 0 {
        summary += &format!("; {} that the help leaves open", count(unchecked, "word"));
    }
    summary + "."
}

impl Checker {
    fn check(&self, path: &Path) -> Result<Report, Stop> {
        let text = input::read(path, None)?;
        let survey =
            Survey::new(&text).map_err(|error| failure(format!("{}: {error}", path.display())))?;
        let folder = dunce::canonicalize(folder_of(path)).unwrap_or_default();
        let file = folder.join(path.file_name().unwrap_or_default());
        let mut report = Report {
            problems: findings::of(&survey, Some(&file), &self.places),
            links: survey
                .targets
                .iter()
                .filter(|target| !target.url.contains(':'))
                .count(),
            ..Report::default()
        };
        if !self.examples.programs.is_empty() {
            check_calls(&self.examples, &survey, &mut report);
        }
        report
            .problems
            .retain(|problem| !self.allowances.covers(problem));
        findings::settle(&mut report.problems, &survey);
        Ok(report)
    }
}

fn check_calls(examples: &Examples, survey: &Survey, report: &mut Report) {
    for block in &survey.blocks {
        let judged = examples.judge(&block.language, &survey.code(block));
        report.calls += judged.calls;
        report.unchecked += judged.unchecked;
        for mut problem in judged.problems {
            problem.place = survey.place(block.span.start + problem.place.span.start);
            report.problems.push(problem);
        }
    }
}
