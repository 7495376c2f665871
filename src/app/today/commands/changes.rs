//! `aequo-tui today --changes`

use std::io::{self, IsTerminal, Write};

use ratatui::text::{Line, Span};
use serde_json::json;

use crate::app::command::{Out, Outcome, Run, encoder_for_stdout, failure, warn};
use crate::app::os::git;
use crate::app::today::listing::status_style;
use crate::app::today::scan::{Coverage, Scan};
use crate::app::today::work::{Branches, Change, Patch, Question, Remark, Summary, Tracker, Work};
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

pub fn run(scan: Scan, question: Question, form: Form, out: &mut Out) -> Run {
    let scan = Scan {
        coverage: Coverage::Versioned,
        ..scan
    };
    let track = |top: &std::path::Path| (top.to_owned(), Tracker::new(top, &scan.root, question));
    // The usual case is one repository, which need not wait for the search for others.
    let own = git::work_tree(&scan.root);
    let (tops, first) = git::beside(|| scan.repositories(), || own.map(track));
    let others = tops
        .iter()
        .filter(|top| Some(top.as_path()) != own)
        .map(|top| track(top));
    let trackers: Vec<_> = first.into_iter().chain(others).collect();
    if trackers.is_empty() {
        let folder = display::path(&scan.root);
        return Err(failure(format!(
            "{folder}: there is no git repository here, above or below"
        )));
    }

    let is_wanted = |change: &Change| scan.selects(&change.path);
    let is_tracked = |top: &std::path::Path| tops.contains(top);
    let mut work = Work::default();
    for (top, tracker) in &trackers {
        let mut summary = match tracker {
            Ok(tracker) => tracker.summary(),
            Err(error) => Summary::failed(top, &scan.root, error.clone()),
        };
        summary.changes.retain(|change| is_wanted(change));
        if let Some(warning) = summary.warning() {
            warn(format_args!("aequo-tui: {}", display::safe(&warning)));
        }
        work.repositories.push(summary);
        if let Ok(tracker) = tracker {
            work.branches.extend(tracker.other_summaries(is_tracked));
        }
    }
    for summary in &mut work.branches {
        summary.changes.retain(|change| is_wanted(change));
    }

    match form {
        _ if !work.is_in_git() => {}
        Form::Table => print_table(&work, &mut encoder_for_stdout()?, out)?,
        Form::Json => print_json(&work, question.branches, out)?,
        Form::Report => write!(
            out,
            "{}",
            work.report(question.first.date(), question.last.date())
        )?,
        Form::Patch => {
            let purpose = if io::stdout().is_terminal() {
                Patch::ToRead
            } else {
                Patch::ToApply
            };
            print_remarks(&work, out)?;
            for tracker in trackers.iter().flat_map(|(_, tracker)| tracker) {
                let patch = tracker
                    .patch(purpose, is_wanted, is_tracked)
                    .map_err(failure)?;
                match purpose {
                    Patch::ToApply => out.write_all(&patch)?,
                    Patch::ToRead => print_patch(&patch, &mut encoder_for_stdout()?, out)?,
                }
            }
        }
    }
    let has_failed = trackers.iter().any(|(_, tracker)| tracker.is_err());
    Ok(if has_failed {
        Outcome::Failure
    } else {
        Outcome::Success
    })
}

/// The lines before a patch, which `git apply` passes over. Who sends it to a file is told too.
fn print_remarks(work: &Work, out: &mut Out) -> io::Result<()> {
    let is_unseen = io::stderr().is_terminal() && !io::stdout().is_terminal();
    for change in work.active().flat_map(|summary| &summary.changes) {
        if let Some(remark) = change.remark.filter(|remark| *remark != Remark::OnlyMode) {
            let left_out = if change.is_hidden() { "left out: " } else { "" };
            let sentence = format!(
                "{}: {left_out}{}",
                display::path(&change.path),
                remark.words()
            );
            writeln!(out, "# {sentence}")?;
            if is_unseen {
                warn(format_args!("aequo-tui: {sentence}"));
            }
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
        if change.path.to_str().is_none() {
            object["path_bytes"] = change.path.as_os_str().as_encoded_bytes().into();
        }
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
