//! What is certainly wrong in a document: dead links and anchors, stale docs, and broken diagrams.
//!
//! A checker that cries wolf is turned off. So where the answer depends on something that cannot
//! be seen here, such as a site's routes, there is no finding.

mod allowances;
mod anchors;
mod finding;
mod links;
mod places;
mod stale;
pub mod survey;

use std::path::Path;

pub use allowances::Allowances;
pub use finding::{Finding, Kind};
pub use places::Places;
use survey::Survey;

use super::diagram;

/// The findings of a document, in no order. One without a `file` has no files to lead to.
pub fn of(survey: &Survey, file: Option<&Path>, places: &Places) -> Vec<Finding> {
    let mut findings = links::dead(survey, file, places);
    for block in survey
        .blocks
        .iter()
        .filter(|block| block.language == "mermaid")
    {
        let Some((line, mistake)) = diagram::mistake_in(&survey.code(block)) else {
            continue;
        };
        let number = survey.place(block.span.start).line + line - 1;
        findings.push(survey.finding_at_line(number, Kind::BadDiagram, mistake.to_string()));
    }
    if let Some(file) = file {
        findings.extend(stale::sections(survey, file));
    }
    findings
}

/// Puts findings in the order of their places, without those that the document allows.
pub fn settle(findings: &mut Vec<Finding>, survey: &Survey) {
    if findings.is_empty() {
        return;
    }
    let allowances = Allowances::in_document(survey);
    findings.retain(|finding| !allowances.covers(finding));
    findings.sort_by_key(|finding| finding.place);
    findings.dedup();
}
