//! The sections that read-doc would change, or could not fill.

use std::path::Path;

use similar::{DiffTag, TextDiff};

use super::survey::Survey;
use crate::app::markdown::document::read_doc::may_have_markers;
use crate::app::problem::{Kind, Problem};
use crate::files::write::folder_of;
use crate::read_doc::{Format, Options, Sources, rewrite};

pub fn sections(survey: &Survey, file: &Path) -> Vec<Problem> {
    if !may_have_markers(survey.text) {
        return Vec::new();
    }
    let mut sources = Sources::new(folder_of(file));
    let rewritten = rewrite(
        survey.text,
        Format::of(file),
        &mut sources,
        &Options::default(),
    );
    let mut problems = Vec::new();
    for problem in rewritten
        .problems
        .iter()
        .filter(|problem| problem.is_error())
    {
        problems.push(survey.problem_at_line(
            problem.line,
            Kind::StaleDocs,
            problem.kind.to_string(),
        ));
    }
    let numbered = (1..).zip(survey.text.lines());
    let markers = numbered.filter(|(_, line)| line.contains("begin") && line.contains("@doc"));
    let markers: Vec<usize> = markers.map(|(number, _)| number).collect();
    let diff = TextDiff::from_lines(survey.text, &rewritten.text);
    for change in diff
        .ops()
        .iter()
        .filter(|change| change.tag() != DiffTag::Equal)
    {
        let lines_before = change.old_range().start;
        let marker = markers[..markers.partition_point(|&marker| marker <= lines_before)].last();
        let message = "this section is out of date; `aequo-tui read-doc` brings it up to date";
        let line = marker.copied().unwrap_or(lines_before + 1);
        problems.push(survey.problem_at_line(line, Kind::StaleDocs, message.to_owned()));
    }
    problems
}
