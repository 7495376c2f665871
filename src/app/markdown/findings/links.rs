//! The judge of a document's links and pictures.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::Checked;
use super::anchors::Anchors;
use super::destination::{Destination, Finder, is_address};
use super::disk::{Cause, Missing};
use super::places::{Host, Places};
use super::site::is_file_name;
use super::survey::Survey;
use crate::app::markdown::document::links::{Link, readme_in};
use crate::app::problem::{Kind, Place, Problem, Repair};
use crate::path::is_markdown;

/// A document whose links are judged.
struct Judge<'a> {
    survey: &'a Survey<'a>,
    places: &'a Places,
    host: &'a Host,
    /// A document without a file has none, and its links lead to no known place.
    finder: Option<Finder<'a>>,
}

/// What is known of one link.
enum Verdict {
    Alive,
    Dead(Box<Problem>),
    OnTheWeb,
    /// The answer depends on something that cannot be seen here.
    Unsure,
}

/// Judges each link. `file` is an absolute path.
pub fn judge(survey: &Survey, file: Option<&Path>, host: &Host, places: &Places) -> Checked {
    let judge = Judge {
        survey,
        places,
        host,
        finder: file.map(|file| Finder::new(survey, file, host, places)),
    };
    let mut findings = Checked::default();
    for target in &survey.targets {
        match judge.verdict(&target.url) {
            Verdict::OnTheWeb => findings.tally.web_addresses += 1,
            Verdict::Unsure => findings.tally.unsure_links += 1,
            Verdict::Alive => findings.tally.links += 1,
            Verdict::Dead(mut problem) => {
                findings.tally.links += 1;
                problem.place = survey.place(target.at);
                if let (Some(start), Some(meant)) = (target.url_at, &problem.suggestion) {
                    problem.repair = Some(Repair::new(start, &target.url, &as_written(meant)));
                }
                findings.problems.push(*problem);
            }
        }
    }
    findings
}

/// `url` without the characters that would end a link or an attribute.
fn as_written(url: &str) -> String {
    let mut written = String::new();
    for c in url.chars() {
        if "()<>\"'\\|".contains(c) || c.is_ascii_control() {
            written += &format!("%{:02X}", u32::from(c));
        } else {
            written.push(c);
        }
    }
    written
}

/// Whether a target is left to something else to fill in.
fn is_placeholder(url: &str) -> bool {
    url.starts_with(['{', '$', '@']) || ["{{", "{%", "${"].iter().any(|sign| url.contains(sign))
}

impl Judge<'_> {
    fn verdict(&self, url: &str) -> Verdict {
        if is_placeholder(url) {
            return Verdict::Unsure;
        }
        let verdict = match Link::new(url) {
            Link::Web => Verdict::OnTheWeb,
            Link::Local { .. } if url.starts_with("//") => Verdict::OnTheWeb,
            Link::OtherScheme(_) => Verdict::Unsure,
            Link::Here { anchor: None } => Verdict::Alive,
            Link::Here {
                anchor: Some(anchor),
            } => self.judge_anchor(url, &anchor, &self.survey.anchors, "this document"),
            Link::Local { name, anchor } => match self.destination(&name) {
                Destination::Unknown => Verdict::Unsure,
                Destination::Nowhere(missing) => self.dead_link(url, &name, &missing),
                Destination::Paths(paths) => match anchor {
                    // With `?plain=1`, GitHub shows the source.
                    Some(anchor) if !url.contains("?plain") => {
                        self.judge_anchor_in(&paths, url, &anchor, &name)
                    }
                    _ => Verdict::Alive,
                },
            },
        };
        match verdict {
            Verdict::Dead(_)
                if !url.starts_with('/')
                    && self.finder.as_ref().is_some_and(Finder::is_partial) =>
            {
                Verdict::Unsure
            }
            verdict => verdict,
        }
    }

    fn destination(&self, name: &str) -> Destination {
        match &self.finder {
            Some(finder) => finder.destination(name),
            None => Destination::Unknown,
        }
    }

    /// `missing` is the part of `name` that is not there.
    fn dead_link(&self, url: &str, name: &str, missing: &Missing) -> Verdict {
        let disk = &self.places.disk;
        let (message, correction) = if is_address(name) && !self.host.sites().is_empty() {
            let closest = self
                .finder
                .as_ref()
                .and_then(|finder| finder.closest_on_sites(name));
            (
                format!("{name} matches no page or file of the site"),
                closest,
            )
        } else {
            let (message, meant) = match disk.cause(missing) {
                Cause::Absent => (format!("{name} does not exist"), disk.closest(missing)),
                Cause::Dangling => (format!("{name} is a symbolic link to nothing"), None),
                Cause::OtherCase(meant) => (
                    format!(
                        "{name} exists only in another letter case, which GitHub does not accept"
                    ),
                    Some(meant),
                ),
            };
            (message, meant.map(|meant| (missing.name.clone(), meant)))
        };
        let suggestion = correction.map(|(wrong, meant)| corrected(url, &wrong, &meant));
        let problem = Problem::new(Kind::DeadLink, Place::default(), message);
        Verdict::Dead(Box::new(problem.about(url, suggestion)))
    }

    /// An anchor is alive if any of the documents that its link may lead to has it.
    fn judge_anchor_in(&self, paths: &[PathBuf], url: &str, anchor: &str, name: &str) -> Verdict {
        let mut documents: Vec<_> = paths
            .iter()
            .filter(|path| is_markdown(path))
            .cloned()
            .collect();
        if documents.is_empty() {
            documents.extend(paths.iter().filter_map(|folder| readme_in(folder)));
        }
        // In a picture or a source file, an anchor is an instruction for the viewer, such as `#L10`.
        let mut verdict = match paths {
            [file]
                if matches!(self.host, Host::GitHub) || is_file_name(&file.to_string_lossy()) =>
            {
                Verdict::Alive
            }
            _ => Verdict::Unsure,
        };
        for document in documents.iter().rev() {
            verdict = match &*self.places.anchors(document) {
                Some(anchors) => self.judge_anchor(url, anchor, anchors, name),
                None => Verdict::Unsure,
            };
            if !matches!(verdict, Verdict::Dead(_)) {
                break;
            }
        }
        verdict
    }

    fn judge_anchor(&self, url: &str, anchor: &str, anchors: &Anchors, document: &str) -> Verdict {
        let anchor = percent_decode_str(anchor).decode_utf8_lossy();
        if anchors.has(&anchor) {
            return Verdict::Alive;
        }
        if !matches!(self.host, Host::GitHub) {
            if anchors.has_one_like(&anchor)
                || self.host.sites().iter().any(|site| site.has_label(&anchor))
            {
                return Verdict::Alive;
            }
            // Those of rustdoc have a dot, those of plug-ins a colon, and a vault's blocks a caret.
            if anchor.contains(['.', ':', '^']) {
                return Verdict::Unsure;
            }
        }
        if anchors.may_have_more {
            return Verdict::Unsure;
        }
        let (before, _) = url.split_once('#').unwrap_or_default();
        let message = format!("{document} has no heading or id `{anchor}`");
        let closest = anchors.closest_to(&anchor);
        let suggestion = closest.map(|closest| format!("{before}#{closest}"));
        let problem = Problem::new(Kind::DeadAnchor, Place::default(), message);
        Verdict::Dead(Box::new(problem.about(url, suggestion)))
    }
}

/// `url` with the name `meant` in place of the last one that is `wrong`.
fn corrected(url: &str, wrong: &str, meant: &str) -> String {
    let (path, anchor) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
    let mut parts: Vec<_> = path.split('/').map(str::to_owned).collect();
    if let Some(part) = parts
        .iter_mut()
        .rfind(|part| percent_decode_str(part).decode_utf8_lossy() == wrong)
    {
        *part = meant.replace(' ', "%20");
    }
    parts.join("/") + anchor
}
