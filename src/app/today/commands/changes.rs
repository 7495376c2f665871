//! `aequo-tui today --changes`

use std::collections::BTreeSet;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use ratatui::text::{Line, Span};
use serde_json::json;

use crate::app::command::{Out, Outcome, Run, Stop, encoder_for_stdout, failure, warn};
use crate::app::os::git;
use crate::app::today::json::add_path_bytes;
use crate::app::today::listing::status_style;
use crate::app::today::scan::left_out::{self, Reason};
use crate::app::today::scan::{Coverage, Scan};
use crate::app::today::work::{
    self, BranchPatch, Branches, Patch, Question, Remark, Summary, Tracker, Work, short_id,
};
use crate::app::view::display;
use crate::app::view::encoder::StyleEncoder;
use crate::app::view::theme::{BOLD, ERROR, GOOD, MUTED, PLAIN, of_diff_line};

/// How the work is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Table,
    Json,
    Patch,
    Report,
}

/// The top of a work tree, and what git has said of it.
type Tracked = (PathBuf, Result<Tracker, git::Error>);

pub fn run(scan: &Scan, mut question: Question, form: Form, out: &mut Out) -> Run {
    let mut trackers = track_all(scan, &question);
    if trackers.is_empty() {
        // A bare repository may have all of its work trees elsewhere. The first answers for all.
        let Some(top) = git::work_trees(&scan.root).into_iter().next() else {
            let folder = display::path(&scan.root);
            return Err(failure(format!(
                "{folder}: there is no git repository here, above or below"
            )));
        };
        question.branches = Branches::All;
        trackers.push(track(&top, scan, &question));
    }
    let work = work_of(&trackers, scan);
    for warning in work.warnings() {
        warn(format_args!("aequo-tui: {}", display::safe(&warning)));
    }

    if work.is_in_git() {
        match form {
            Form::Table => print_table(&work, &mut encoder_for_stdout()?, out)?,
            Form::Json => print_json(&work, question.branches, out)?,
            Form::Report => write!(out, "{}", work.report(&question.span))?,
            Form::Patch => print_patches(&work, &trackers, scan, out)?,
        }
    }
    let has_failed = trackers.iter().any(|(_, tracker)| tracker.is_err());
    Ok(if has_failed {
        Outcome::Failure
    } else {
        Outcome::Success
    })
}

fn print_patches(
    work: &Work,
    trackers: &[Tracked],
    scan: &Scan,
    out: &mut Out,
) -> Result<(), Stop> {
    let purpose = if io::stdout().is_terminal() {
        Patch::ToRead
    } else {
        Patch::ToApply
    };
    let mut sentences = remarks(work);
    let mut all = Vec::new();
    for tracker in trackers.iter().flat_map(|(_, tracker)| tracker) {
        let patches = tracker.patches(
            purpose,
            |path| scan.selects(path),
            |top| is_tracked(trackers, top),
        );
        let patches = patches.map_err(failure)?;
        sentences.extend(footings(&patches));
        all.extend(patches);
    }
    print_preface(&sentences, out)?;
    for BranchPatch { text, .. } in all {
        match purpose {
            Patch::ToApply => out.write_all(&text)?,
            Patch::ToRead => print_patch(&text, &mut encoder_for_stdout()?, out)?,
        }
    }
    Ok(())
}

fn track(top: &Path, scan: &Scan, question: &Question) -> Tracked {
    (top.to_owned(), Tracker::new(top, &scan.root, question))
}

fn is_tracked(trackers: &[Tracked], top: &Path) -> bool {
    trackers.iter().any(|(tracked, _)| tracked == top)
}

/// The repository that holds the root, and those below it.
fn track_all(scan: &Scan, question: &Question) -> Vec<Tracked> {
    let outer = git::work_tree(&scan.root);
    // A base is a name in one repository, which its submodules need not know.
    if let (Some(top), work::Span::Branch(_)) = (outer, &question.span) {
        return vec![track(top, scan, question)];
    }
    // The usual case is one repository, which need not wait for the search for others.
    let (tops, first) = git::beside(
        || find_tops(scan),
        || outer.map(|top| track(top, scan, question)),
    );
    let others = tops.iter().filter(|top| Some(top.as_path()) != outer);
    let others = others.map(|top| track(top, scan, question));
    first.into_iter().chain(others).collect()
}

/// The work trees to look at. Those that are left out are named.
fn find_tops(scan: &Scan) -> BTreeSet<PathBuf> {
    let found = scan.repositories();
    let mut tops = found.tops;
    for (reason, paths) in left_out::by_reason(&found.left_out) {
        // Outside a repository, a link is how people gather their projects.
        let is_meant = reason == Reason::Link && git::work_tree(&scan.root).is_none();
        if is_meant || scan.coverage == Coverage::All {
            let mut targets = BTreeSet::new();
            for top in paths.iter().map(|path| scan.root.join(path)) {
                // Two links may lead to one repository.
                if targets.insert(dunce::canonicalize(&top).ok()) {
                    tops.insert(top);
                }
            }
        } else {
            let sentence = left_out::sentence(reason, &paths);
            warn(format_args!("aequo-tui: {sentence}; --all leaves none out"));
        }
    }
    tops
}

fn work_of(trackers: &[Tracked], scan: &Scan) -> Work {
    let mut work = Work::default();
    for (top, tracker) in trackers {
        match tracker {
            Ok(tracker) => {
                work.repositories.push(tracker.summary());
                let others = tracker.other_summaries(|top| is_tracked(trackers, top));
                work.branches.extend(others);
            }
            Err(error) => {
                let failed = Summary::failed(top, &scan.root, error.clone());
                work.repositories.push(failed);
            }
        }
    }
    if !scan.globs.is_empty() {
        for summary in work.repositories.iter_mut().chain(&mut work.branches) {
            summary.keep_files(|path| scan.selects(path));
        }
    }
    work
}

/// What a patch does not tell of its files.
fn remarks(work: &Work) -> Vec<String> {
    let mut sentences = Vec::new();
    for change in work.active().flat_map(|summary| &summary.changes) {
        if let Some(remark) = change.remark.filter(|remark| *remark != Remark::OnlyMode) {
            let left_out = if change.is_hidden() { "left out: " } else { "" };
            let path = display::path(&change.path);
            sentences.push(format!("{path}: {left_out}{}", remark.words()));
        }
    }
    sentences
}

/// What the patches of one repository apply to, unless that is the commit before the work.
fn footings(patches: &[BranchPatch]) -> Vec<String> {
    let mut sentences = Vec::new();
    for BranchPatch { title, footing, .. } in patches {
        let Some(commit) = footing.commit.as_deref().map(short_id) else {
            continue;
        };
        let title = display::safe(title);
        if footing.misfits.is_empty() {
            if footing.is_unexpected || patches.len() > 1 {
                sentences.push(format!("{title}: the patch applies to commit {commit}"));
            }
            continue;
        }
        sentences.push(format!(
            "{title}: the patch may apply to no commit as a whole; it fits {commit} best"
        ));
        for path in &footing.misfits {
            let path = display::path(path);
            sentences.push(format!(
                "{path}: its change starts from another version than {commit} has"
            ));
        }
    }
    sentences
}

/// The lines before a patch, which `git apply` skips. If the patch is redirected, they also go to
/// the terminal.
fn print_preface(sentences: &[String], out: &mut Out) -> io::Result<()> {
    let is_unseen = io::stderr().is_terminal() && !io::stdout().is_terminal();
    for sentence in sentences {
        writeln!(out, "# {sentence}")?;
        if is_unseen {
            warn(format_args!("aequo-tui: {sentence}"));
        }
    }
    Ok(())
}

fn print_json(work: &Work, branches: Branches, out: &mut Out) -> io::Result<()> {
    let changes = work
        .active()
        .flat_map(|summary| summary.changes.iter().map(move |change| (summary, change)));
    for (summary, change) in changes {
        let mut object = json!({
            "path": change.path.to_string_lossy(),
            "status": change.status.name(),
            "from": change.from.as_ref().map(|from| from.to_string_lossy()),
            "added": change.lines.map(|lines| lines.added),
            "removed": change.lines.map(|lines| lines.removed),
        });
        if branches == Branches::All {
            object["branch"] = json!(summary.branch);
        }
        if let Some(remark) = change.remark {
            object["note"] = remark.words().into();
        }
        add_path_bytes(&mut object, &change.path);
        writeln!(out, "{}", display::safe_json(&object))?;
    }
    Ok(())
}

fn print_table(work: &Work, encoder: &mut StyleEncoder, out: &mut Out) -> io::Result<()> {
    for repository in work.active().filter(|summary| !summary.changes.is_empty()) {
        if work.is_spread() {
            let name = display::safe(&repository.title()).into_owned();
            writeln!(out, "{}", encoder.line(&Span::styled(name, BOLD).into()))?;
        }
        for change in &repository.changes {
            let status = format!("{:9}", change.status.name());
            let mut line = Line::from(Span::styled(status, status_style(change.status)));
            match change.lines {
                Some(lines) => line.extend([
                    Span::styled(format!("{:>5}", format!("+{}", lines.added)), GOOD),
                    Span::styled(format!(" {:>5}", format!("-{}", lines.removed)), ERROR),
                ]),
                None if change.is_hidden() => line.push_span(format!("{:>11}", "?")),
                None => line.push_span(Span::styled(format!("{:>11}", "binary"), MUTED)),
            }
            line.push_span(Span::styled(
                format!("  {}", display::safe(&change.title())),
                PLAIN,
            ));
            if let Some(remark) = change.remark {
                line.push_span(Span::styled(format!("  ({})", remark.words()), MUTED));
            }
            writeln!(out, "{}", encoder.line(&line))?;
        }
    }
    writeln!(
        out,
        "{}",
        encoder.line(&Span::styled(work.totals(), MUTED).into())
    )
}

fn print_patch(patch: &[u8], encoder: &mut StyleEncoder, out: &mut Out) -> io::Result<()> {
    for line in String::from_utf8_lossy(patch).lines() {
        let styled = Span::styled(display::safe_line(line), of_diff_line(line));
        writeln!(out, "{}", encoder.line(&styled.into()))?;
    }
    Ok(())
}
