//! What is certainly wrong in a document: dead links and anchors, stale docs, and broken diagrams.
//!
//! People turn off a checker that gives false alarms. So where the answer depends on something that cannot
//! be seen here, there is no problem, and the [`Tally`] counts that as not checked.
//!
//! [`Places`] tells who shows a document: GitHub, or a `site`. A [`Survey`] reads the document as
//! that host would. `links` then judges each link: `destination` follows it over the `disk`, by the
//! rules of `github` and of its sites, and its anchor must be among the `anchors` of what it reaches.

mod allowances;
mod anchors;
mod destination;
mod dialect;
mod disk;
mod github;
mod links;
mod memo;
mod names;
mod places;
mod site;
mod stale;
pub mod survey;
mod tally;

use std::path::Path;

pub use allowances::Allowances;
pub use disk::{is_foreign, joined};
pub use places::{Home, Places};
use survey::Survey;
pub use tally::Tally;

use super::{diagram, shell_block};
use crate::app::problem::{Kind, Problem};
use crate::markdown::Error;

/// What a check has found, and how much it has looked at.
#[derive(Default)]
pub struct Checked {
    pub problems: Vec<Problem>,
    pub tally: Tally,
}

/// Checks a document. `file` is an absolute path, and a document without one has no files to lead to.
///
/// `check_more` adds what only the user's program can tell.
pub fn of(
    text: &str,
    file: Option<&Path>,
    places: &Places,
    check_more: impl FnOnce(&Survey, &mut Checked),
) -> Result<Checked, Error> {
    let host = places.host(file, text);
    let survey = Survey::new(text, host.dialect())?;
    let mut findings = links::judge(&survey, file, &host, places);
    findings.problems.extend(broken_diagrams(&survey));
    if let Some(file) = file {
        findings.problems.extend(stale::sections(&survey, file));
    }
    check_more(&survey, &mut findings);

    let problems = &mut findings.problems;
    if !problems.is_empty() {
        let allowances = Allowances::in_document(&survey);
        problems.retain(|problem| !allowances.covers(problem));
        problems.sort_by_key(|problem| (problem.place.line, problem.place.column));
        problems.dedup();
    }
    Ok(findings)
}

/// What a check does in place of more, when it knows no program.
pub fn count_command_lines(survey: &Survey, findings: &mut Checked) {
    for block in &survey.blocks {
        let commands = shell_block::commands(&block.language, &survey.code(block));
        findings.tally.command_lines += commands.len();
    }
}

fn broken_diagrams(survey: &Survey) -> Vec<Problem> {
    let mut problems = Vec::new();
    for block in &survey.blocks {
        if block.language == "mermaid"
            && let Some((line, mistake)) = diagram::mistake_in(&survey.code(block))
        {
            let number = survey.place(block.span.start).line + line - 1;
            problems.push(survey.problem_at_line(number, Kind::BadDiagram, mistake.to_string()));
        }
    }
    problems
}
