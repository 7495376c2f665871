//! The sections that read-doc would change, or could not fill.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use similar::{DiffTag, TextDiff};

use super::survey::Survey;
use crate::app::markdown::document::read_doc::{fill, may_have_markers};
use crate::app::problem::{Kind, Problem, Repair};

pub fn sections(survey: &Survey, file: &Path) -> Vec<Problem> {
    if !may_have_markers(survey.text) {
        return Vec::new();
    }
    let (rewritten, _) = fill(survey.text, file);
    let mut problems = Vec::new();
    for problem in &rewritten.problems {
        if problem.is_error() {
            let message = problem.kind.to_string();
            problems.push(survey.problem_at_line(problem.line, Kind::StaleDocs, message));
        }
    }
    let diff = TextDiff::from_lines(survey.text, &rewritten.text);
    for (line, (old, new)) in changes_by_section(survey.text, &diff) {
        let message = "this section is out of date".to_owned();
        let mut problem = survey.problem_at_line(line, Kind::StaleDocs, message);
        problem.repair = Some(Repair::new(
            survey.line_start(old.start + 1),
            &diff.old_slices()[old].concat(),
            &diff.new_slices()[new].concat(),
        ));
        problems.push(problem);
    }
    problems
}

/// For the line of each marker, the old and the new lines from its first change to its last.
fn changes_by_section<'a>(
    text: &str,
    diff: &TextDiff<'a, 'a, 'a, str>,
) -> BTreeMap<usize, (Range<usize>, Range<usize>)> {
    let numbered = (1..).zip(text.lines());
    let markers = numbered.filter(|(_, line)| line.contains("begin") && line.contains("@doc"));
    let markers: Vec<usize> = markers.map(|(number, _)| number).collect();
    let mut sections = BTreeMap::new();
    for change in diff.ops() {
        let (tag, old, new) = change.as_tag_tuple();
        if tag == DiffTag::Equal {
            continue;
        }
        let marker = markers[..markers.partition_point(|&marker| marker <= old.start)].last();
        let line = marker.copied().unwrap_or(old.start + 1);
        let section = sections.entry(line).or_insert((old.clone(), new.clone()));
        section.0.end = old.end;
        section.1.end = new.end;
    }
    sections
}
