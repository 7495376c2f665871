//! The links and pictures of a document that lead nowhere.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::anchors::Anchors;
use super::places::{Home, Lookup, Places, includes_others, without_detours};
use super::survey::Survey;
use crate::app::markdown::document::links::{Link, readme_in};
use crate::app::problem::{Kind, Place, Problem, Repair};
use crate::files::write::{folder_of, link_target};
use crate::markdown::source::front_matter;
use crate::path::is_markdown;

/// The pages of a repository on GitHub, which `../../NAME` leads to from its top.
#[rustfmt::skip]
const FORGE_PAGES: [&str; 19] = [
    "actions", "blob", "commit", "commits", "compare", "discussions", "fork", "graphs", "issues", "labels",
    "milestones", "projects", "pull", "pulls", "raw", "releases", "security", "tree", "wiki",
];

/// A document whose links are judged.
struct Judge<'a> {
    survey: &'a Survey<'a>,
    places: &'a Places,
    /// Its folder, and what that has in common with the others of its project.
    home: Option<(&'a Path, &'a Home)>,
    /// Where else a link may start: beside the file that this one is a symbolic link to, or in the
    /// folder that a site makes of each page.
    other_folder: Option<PathBuf>,
    is_site: bool,
    has_all_anchors: bool,
}

/// `file` is an absolute path.
pub fn dead(survey: &Survey, file: Option<&Path>, places: &Places) -> Vec<Problem> {
    let home = file.map(|file| places.home(folder_of(file)));
    let is_mdx =
        file.is_some_and(|file| file.extension().is_some_and(|extension| extension == "mdx"));
    let is_site =
        is_mdx || has_site_settings(survey.text) || home.as_ref().is_some_and(|home| home.is_site);
    let other_folder = match file {
        Some(file) if file.is_symlink() => dunce::canonicalize(folder_of(&link_target(file))).ok(),
        Some(file) if is_site => Some(file.with_extension("")),
        _ => None,
    };
    let judge = Judge {
        survey,
        places,
        home: file.map(folder_of).zip(home.as_deref()),
        other_folder,
        is_site,
        has_all_anchors: !includes_others(survey.text),
    };
    let mut problems = Vec::new();
    for target in &survey.targets {
        let Some(mut problem) = judge.problem(&target.url) else {
            continue;
        };
        problem.place = survey.place(target.at);
        if let (Some(start), Some(meant)) = (target.url_at, &problem.suggestion) {
            problem.repair = Some(Repair::new(start, &target.url, &as_written(meant)));
        }
        problems.push(problem);
    }
    problems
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

/// Whether a document's front matter tells a site generator where and how to show it.
fn has_site_settings(text: &str) -> bool {
    const KEYS: [&str; 6] = [
        "id:",
        "layout:",
        "permalink:",
        "sidebar",
        "slug:",
        "weight:",
    ];
    let mut lines = text[..front_matter(text)].lines();
    lines.any(|line| KEYS.iter().any(|key| line.starts_with(key)))
}

/// Whether a target is left to something else to fill in or to serve.
fn is_not_ours(url: &str) -> bool {
    url.starts_with("//")
        || url.starts_with(['{', '$', '@'])
        || ["{{", "{%", "${"].iter().any(|sign| url.contains(sign))
}

/// Whether a site gives a name its meaning: it starts at the site's root, or is no file's name.
fn is_route(name: &str) -> bool {
    const FILES: [&str; 7] = ["gif", "jpeg", "jpg", "pdf", "png", "svg", "webp"];
    let path = Path::new(name);
    let is_file = is_markdown(path)
        || path
            .extension()
            .is_some_and(|own| FILES.iter().any(|known| own == *known));
    name.starts_with(['/', '~']) || !is_file
}

impl Judge<'_> {
    fn problem(&self, url: &str) -> Option<Problem> {
        if is_not_ours(url) {
            return None;
        }
        match Link::new(url) {
            Link::Web | Link::OtherScheme(_) => None,
            Link::Here { anchor } if self.has_all_anchors => {
                self.dead_anchor(url, &anchor?, &self.survey.anchors, "this document")
            }
            Link::Here { .. } => None,
            Link::Local { name, .. } if self.is_site && is_route(&name) => None,
            Link::Local { name, anchor } => match self.look_up(&name)? {
                Lookup::Unknown => None,
                Lookup::Missing {
                    name: missing,
                    closest,
                } => Some(dead_link(url, &name, &missing, closest)),
                // With `?plain=1`, GitHub shows the source.
                Lookup::Found(_) if url.contains("?plain") => None,
                Lookup::Found(path) => {
                    let anchor = anchor?;
                    let document = if is_markdown(&path) {
                        path
                    } else {
                        readme_in(&path)?
                    };
                    let anchors = self.places.anchors(&document);
                    self.dead_anchor(url, &anchor, anchors.as_ref().as_ref()?, &name)
                }
            },
        }
    }

    /// There is no answer for a name that leaves the repository, since GitHub has more pages there.
    fn look_up(&self, name: &str) -> Option<Lookup> {
        let (folder, home) = self.home?;
        let start = if name.starts_with('/') {
            &home.top
        } else {
            folder
        };
        let components = without_detours(Path::new(name));
        let ups = components
            .iter()
            .take_while(|own| **own == Component::ParentDir)
            .count();
        let is_forge_page =
            |first: &Component| FORGE_PAGES.iter().any(|page| first.as_os_str() == *page);
        let leaves = match &home.repository {
            Some(top) => !start.ancestors().nth(ups)?.starts_with(top),
            None => false,
        };
        let may_be_on_forge = match components.get(ups) {
            Some(first) => ups >= 2 && is_forge_page(first),
            None => true,
        };
        if may_be_on_forge && (leaves || home.repository.is_none()) {
            return None;
        }
        let lookup = self.places.look_up(start, Path::new(name));
        if !matches!(lookup, Lookup::Missing { .. }) {
            return Some(lookup);
        }
        if let Some(other) = &self.other_folder
            && let found @ Lookup::Found(_) = self.places.look_up(other, Path::new(name))
        {
            return Some(found);
        }
        if leaves {
            let depth = start.strip_prefix(&home.top).ok()?.iter().count();
            if ups > depth + 1 || self.may_be_on_other_branch(&components[ups..], home) {
                return None;
            }
        }
        Some(lookup)
    }

    /// On GitHub, `../NAME/file` leads from the top of a repository to a file on its branch `NAME`.
    /// If the repository has that very path, the link only goes up once too often.
    fn may_be_on_other_branch(&self, components: &[Component], home: &Home) -> bool {
        let path: PathBuf = components.iter().collect();
        let is_here = matches!(self.places.look_up(&home.top, &path), Lookup::Found(_));
        components.len() > 1 && !is_here
    }

    fn dead_anchor(
        &self,
        url: &str,
        anchor: &str,
        anchors: &Anchors,
        document: &str,
    ) -> Option<Problem> {
        let anchor = percent_decode_str(anchor).decode_utf8_lossy();
        // Those of rustdoc have a dot, and those of plug-ins a colon.
        let may_be_the_sites = anchor.contains(['.', ':']) || anchors.has_one_like(&anchor);
        if anchors.has(&anchor) || self.is_site && may_be_the_sites {
            return None;
        }
        let (before, _) = url.split_once('#')?;
        let message = format!("{document} has no heading or id `{anchor}`");
        let closest = anchors.closest_to(&anchor);
        let suggestion = closest.map(|closest| format!("{before}#{closest}"));
        Some(Problem::new(Kind::DeadAnchor, Place::default(), message).about(url, suggestion))
    }
}

/// `missing` is the part of `name` that is not there.
fn dead_link(url: &str, name: &str, missing: &str, closest: Option<String>) -> Problem {
    let is_other_case = closest
        .as_deref()
        .is_some_and(|closest| unicase::eq(closest, missing));
    let message = if is_other_case {
        format!("{name} exists only in another letter case, which GitHub does not accept")
    } else {
        format!("{name} does not exist")
    };
    let suggestion = closest.map(|closest| {
        let (path, anchor) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
        let mut parts: Vec<_> = path.split('/').map(str::to_owned).collect();
        let is_missing =
            |part: &&mut String| percent_decode_str(part).decode_utf8_lossy() == missing;
        if let Some(part) = parts.iter_mut().rfind(is_missing) {
            *part = closest.replace(' ', "%20");
        }
        parts.join("/") + anchor
    });
    Problem::new(Kind::DeadLink, Place::default(), message).about(url, suggestion)
}
