//! What is certainly wrong in a document: dead links and anchors, stale docs, and broken diagrams.
//!
//! A checker that cries wolf is turned off. So where the answer depends on something that cannot
//! be seen here, such as a site's routes, there is no problem.

mod allowances;
mod anchors;
mod links;
mod places;
mod stale;
pub mod survey;

use std::path::Path;

pub use allowances::Allowances;
pub use places::Places;
use survey::Survey;

use super::diagram;
use crate::app::problem::{Kind, Problem};

/// The problems of a document, in no order. One without a `file` has no files to lead to.
pub fn of(survey: &Survey, file: Option<&Path>, places: &Places) -> Vec<Problem> {
    let mut problems = links::dead(survey, file, places);
    for block in survey
        .blocks
        .iter()
        .filter(|block| block.language == "mermaid")
    {
        let Some((line, mistake)) = diagram::mistake_in(&survey.code(block)) else {
            continue;
        };
        let number = survey.place(block.span.start).line + line - 1;
        problems.push(survey.problem_at_line(number, Kind::BadDiagram, mistake.to_string()));
    }
    if let Some(file) = file {
        problems.extend(stale::sections(survey, file));
    }
    problems
}

/// Puts problems in the order of their places, without those that the document allows.
pub fn settle(problems: &mut Vec<Problem>, survey: &Survey) {
    if problems.is_empty() {
        return;
    }
    let allowances = Allowances::in_document(survey);
    problems.retain(|problem| !allowances.covers(problem));
    problems.sort_by_key(|problem| (problem.place.line, problem.place.column));
    problems.dedup();
}
