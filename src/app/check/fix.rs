//! `--fix`: rewrites what has a source of truth. A guess at a typo is never applied.

use std::path::Path;

use crate::app::command::input;
use crate::app::editor;
use crate::app::markdown::document::redraw;
use crate::app::os::owner;
use crate::app::problem::{Kind, Problem};
use crate::files::Error;

pub fn is_fixable(problem: &Problem) -> bool {
    let has_source = matches!(
        problem.kind,
        Kind::StaleDocs | Kind::StaleOutput | Kind::StalePicture
    );
    has_source && problem.has_cure()
}

/// Fixes the problems of the document at `path`, which come in the order of their places. Returns
/// how many it has fixed.
pub fn fix(path: &Path, problems: &[Problem]) -> Result<usize, Error> {
    let mut fixed = 0;
    let old = input::read(path, None)?;
    let mut new = String::new();
    let mut copied = 0;
    let mut last = None;
    for problem in problems.iter().filter(|problem| is_fixable(problem)) {
        if let Some(redrawing) = &problem.redrawing {
            redraw(redrawing)?;
        }
        match &problem.repair {
            // The outputs of one block share a repair.
            repair if repair.as_ref() == last => {}
            // One within another, such as an example in a read-doc section, has to wait.
            Some(repair) if repair.span.start < copied || !repair.fits(&old) => continue,
            Some(repair) => {
                new.extend([&old[copied..repair.span.start], &repair.new]);
                copied = repair.span.end;
                last = Some(repair);
            }
            None => {}
        }
        fixed += 1;
    }
    if last.is_some() {
        new += &old[copied..];
        owner::uninterrupted(path, || editor::rewrite(path, &old, new))?;
    }
    Ok(fixed)
}
