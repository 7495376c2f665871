//! The judge of a document's links and pictures.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use super::anchors::Anchors;
use super::disk::{Cause, Lookup, Missing, joined};
use super::places::{Home, Host, Places};
use super::site::{Fit, Route, Site, is_file_name};
use super::survey::Survey;
use super::{Checked, github};
use crate::app::markdown::document::links::{Link, readme_in};
use crate::app::problem::{Kind, Place, Problem, Repair};
use crate::files::write::{folder_of, link_target};
use crate::path::{basename_without_ext, is_markdown};

/// The folders whose documents a site puts into other pages.
const PARTIALS: [&str; 6] = [
    "_common",
    "_includes",
    "_partials",
    "includes",
    "partials",
    "snippets",
];

/// A document whose links are judged.
struct Judge<'a> {
    survey: &'a Survey<'a>,
    places: &'a Places,
    file: Option<&'a Path>,
    /// That of its folder.
    home: Option<Arc<Home>>,
    host: &'a Host,
    /// For each of its sites, where a relative link may start.
    starts: OnceCell<Vec<Vec<Route>>>,
    is_template: OnceCell<bool>,
}

/// What is known of one link.
enum Verdict {
    Alive,
    Dead(Box<Problem>),
    OnTheWeb,
    /// The answer depends on something that cannot be seen here.
    Unsure,
}

/// What the part of a link before its anchor leads to.
enum Destination {
    /// One of these.
    Paths(Vec<PathBuf>),
    Nowhere(Missing),
    Unknown,
}

/// Judges each link. `file` is an absolute path.
pub fn judge(survey: &Survey, file: Option<&Path>, host: &Host, places: &Places) -> Checked {
    let judge = Judge {
        survey,
        places,
        file,
        home: file.map(|file| places.home(folder_of(file))),
        host,
        starts: OnceCell::new(),
        is_template: OnceCell::new(),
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

/// Whether a link is spelt as an address on a site, and not as the way to a file of its source.
fn is_address(name: &str) -> bool {
    name.starts_with('/') || !is_file_name(name)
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
            Verdict::Dead(_) if !url.starts_with('/') && self.is_partial() => Verdict::Unsure,
            verdict => verdict,
        }
    }

    fn sites(&self) -> &[Arc<Site>] {
        match self.host {
            Host::Sites(sites) => sites,
            Host::GitHub | Host::UnknownSite => &[],
        }
    }

    /// Each site of the document, with the places at which a relative link may start.
    fn sites_with_starts(&self, file: &Path) -> impl Iterator<Item = (&Arc<Site>, &Vec<Route>)> {
        let starts_in = |site: &Arc<Site>| site.starts_of(file, self.survey.text);
        let all = || self.sites().iter().map(starts_in).collect();
        self.sites().iter().zip(self.starts.get_or_init(all))
    }

    fn is_template(&self) -> bool {
        *self.is_template.get_or_init(|| self.survey.is_template())
    }

    /// Whether a site puts the document into other pages, from which its links then start.
    fn is_partial(&self) -> bool {
        let (Some(file), Host::Sites(_) | Host::UnknownSite) = (self.file, self.host) else {
            return false;
        };
        let stem = basename_without_ext(file).to_string_lossy();
        let is_hidden = stem.starts_with('_') && !stem.starts_with("_index");
        let top = &self.places.home(folder_of(file)).top;
        let mut folders = file.strip_prefix(top).unwrap_or(file).iter();
        is_hidden && !self.sites().iter().any(|site| site.finds_by_name())
            || folders.any(|name| PARTIALS.iter().any(|own| name == *own))
    }

    fn destination(&self, name: &str) -> Destination {
        let (Some(file), Some(home)) = (self.file, &self.home) else {
            return Destination::Unknown;
        };
        let disk = &self.places.disk;
        let on_github = github::look_up(name, file, home, disk);
        // On a site, an address may lead to a page that has the name of a folder beside it.
        let on_sites = match &on_github {
            _ if self.sites().is_empty() => Fit::Nothing,
            Lookup::Found(path) if !path.is_dir() => Fit::Nothing,
            _ => self.fit(name, file),
        };
        let missing = match (on_github, on_sites) {
            (Lookup::Missing(missing), Fit::Paths(_)) if self.has_wrong_case(name, &missing) => {
                return Destination::Nowhere(missing);
            }
            (_, Fit::Paths(paths)) => return Destination::Paths(paths),
            (Lookup::Found(path), _) => return Destination::Paths(vec![path]),
            (Lookup::Unknown, _) | (_, Fit::Unknown) => return Destination::Unknown,
            (Lookup::Missing(missing), Fit::Nothing) => missing,
        };
        // A link may also start beside the file that this one is a symbolic link to, or in the
        // folder that a site makes of each page.
        let other_folder = match self.host {
            _ if file.is_symlink() => dunce::canonicalize(folder_of(&link_target(file))).ok(),
            Host::GitHub => None,
            _ => Some(file.with_extension("")),
        };
        if let Some(Lookup::Found(path)) = other_folder.map(|own| disk.look_up(&own, name.as_ref()))
        {
            return Destination::Paths(vec![path]);
        }
        if self.may_be_the_sites(name, file, &missing) || self.may_be_generated(name, file) {
            return Destination::Unknown;
        }
        Destination::Nowhere(missing)
    }

    /// Whether a link that fits nothing may still have a meaning on the document's site.
    fn may_be_the_sites(&self, name: &str, file: &Path, missing: &Missing) -> bool {
        match self.host {
            // A template's links are meant for the pages that are made of it.
            Host::GitHub if name.ends_with(".html") && self.is_template() => true,
            // Beside its source, a site may keep its output or an archive.
            Host::GitHub => {
                let is_beside = self.home.as_ref().is_some_and(|own| own.is_beside_a_source);
                is_beside && name.starts_with('/')
            }
            // A bundler reads such a name from the project's top.
            _ if name.starts_with('~') => true,
            Host::UnknownSite => is_address(name),
            // Another site may be served beside this one, as one book is beside another.
            Host::Sites(sites) => {
                let is_other_page = is_markdown(Path::new(name)) && missing.is_a_folder();
                let leaves = sites
                    .iter()
                    .all(|own| own.is_left_by(name, folder_of(file)));
                leaves && (is_other_page || name.ends_with(".html"))
            }
        }
    }

    /// Whether git ignores the file that a link lacks. A build may write that.
    fn may_be_generated(&self, name: &str, file: &Path) -> bool {
        let folder = folder_of(file);
        let top = &self.places.home(folder).top;
        let start = if name.starts_with('/') { top } else { folder };
        let mut files = vec![joined(start, Path::new(name))];
        for site in self.sites() {
            files.extend(site.files_for(name, folder));
        }
        files
            .iter()
            .any(|own| self.places.disk.is_ignored(own, top))
    }

    /// All that the document's sites make of a link.
    fn fit(&self, name: &str, file: &Path) -> Fit {
        let mut paths = Vec::new();
        let mut otherwise = Fit::Nothing;
        for (site, starts) in self.sites_with_starts(file) {
            match site.fit(name, starts) {
                Fit::Paths(own) => paths.extend(own),
                Fit::Unknown => otherwise = Fit::Unknown,
                Fit::Nothing => {}
            }
        }
        if paths.is_empty() {
            otherwise
        } else {
            Fit::Paths(paths)
        }
    }

    /// A site may change the letter case of an address, but it looks for a file as it is spelt.
    fn has_wrong_case(&self, name: &str, missing: &Missing) -> bool {
        let is_forgiven = self.sites().iter().any(|site| site.finds_by_name());
        let is_other_case = || matches!(self.places.disk.cause(missing), Cause::OtherCase(_));
        !is_address(name) && !is_forgiven && is_other_case()
    }

    /// `missing` is the part of `name` that is not there.
    fn dead_link(&self, url: &str, name: &str, missing: &Missing) -> Verdict {
        let disk = &self.places.disk;
        let in_place_of_missing = |meant| (missing.name.clone(), meant);
        let (message, correction) = match disk.cause(missing) {
            _ if is_address(name) && !self.sites().is_empty() => (
                format!("{name} fits no page or file of the site"),
                self.closest_on_sites(name),
            ),
            Cause::Absent => (
                format!("{name} does not exist"),
                disk.closest(missing).map(in_place_of_missing),
            ),
            Cause::Dangling => (format!("{name} is a symbolic link to nothing"), None),
            Cause::OtherCase(meant) => (
                format!("{name} exists only in another letter case, which GitHub does not accept"),
                Some(in_place_of_missing(meant)),
            ),
        };
        let suggestion = correction.map(|(wrong, meant)| corrected(url, &wrong, &meant));
        let problem = Problem::new(Kind::DeadLink, Place::default(), message);
        Verdict::Dead(Box::new(problem.about(url, suggestion)))
    }

    fn closest_on_sites(&self, name: &str) -> Option<(String, String)> {
        let mut sites = self.sites_with_starts(self.file?);
        sites.find_map(|(site, starts)| site.closest_name(name, starts))
    }

    /// An anchor is alive if one of the documents has it that its link may lead to.
    fn judge_anchor_in(&self, paths: &[PathBuf], url: &str, anchor: &str, name: &str) -> Verdict {
        let mut documents: Vec<_> = paths
            .iter()
            .filter(|own| is_markdown(own))
            .cloned()
            .collect();
        if documents.is_empty() {
            documents.extend(paths.iter().filter_map(|folder| readme_in(folder)));
        }
        // In a picture or a source file, an anchor is an order to whatever shows it.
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
            let is_label = || self.sites().iter().any(|site| site.has_label(&anchor));
            if anchors.has_one_like(&anchor) || is_label() {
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
    let is_wrong = |part: &&mut String| percent_decode_str(part).decode_utf8_lossy() == wrong;
    if let Some(part) = parts.iter_mut().rfind(is_wrong) {
        *part = meant.replace(' ', "%20");
    }
    parts.join("/") + anchor
}
