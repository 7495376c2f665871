//! Where a link leads on GitHub, which has more pages than a repository has files.

use std::path::{Component, Path, PathBuf};

use super::disk::{Disk, Lookup, without_detours};
use super::places::Home;
use crate::files::write::folder_of;

/// The pages of a repository on GitHub, which `../../NAME` leads to from its top.
#[rustfmt::skip]
const FORGE_PAGES: [&str; 19] = [
    "actions", "blob", "commit", "commits", "compare", "discussions", "fork", "graphs", "issues", "labels",
    "milestones", "projects", "pull", "pulls", "raw", "releases", "security", "tree", "wiki",
];

/// What the link `name` in `file` leads to.
pub fn look_up(name: &str, file: &Path, home: &Home, disk: &Disk) -> Lookup {
    let start = home.start_of(name, folder_of(file));
    let components = without_detours(Path::new(name));
    let ups = components.partition_point(|component| *component == Component::ParentDir);
    let down = &components[ups..];
    let leaves = match (&home.repository, start.ancestors().nth(ups)) {
        (Some(top), Some(reached)) => !reached.starts_with(top),
        (Some(_), None) => return Lookup::Unknown,
        (None, _) => false,
    };
    let names_forge_page = down
        .first()
        .is_some_and(|first| FORGE_PAGES.iter().any(|page| first.as_os_str() == *page));
    let may_be_on_forge = down.is_empty() || ups >= 2 && names_forge_page;
    if ups > 0 && may_be_on_forge && (leaves || home.repository.is_none()) {
        return Lookup::Unknown;
    }
    let lookup = disk.look_up(start, Path::new(name));
    if !matches!(lookup, Lookup::Missing(_)) {
        return lookup;
    }
    if ups > 0 && names_forge_page && is_template(file) {
        return Lookup::Unknown;
    }
    if leaves {
        let depth = start.iter().count() - home.top.iter().count();
        if ups > depth + 1 || may_be_on_other_branch(down, home, disk) {
            return Lookup::Unknown;
        }
    }
    lookup
}

/// Whether a file may be the text for a new issue, pull request or comment. That is shown at
/// `/OWNER/REPO/pull/N`, where `../issues` works.
fn is_template(file: &Path) -> bool {
    file.iter().any(|name| {
        let name = name.to_string_lossy().to_lowercase();
        name == ".github"
            || name.starts_with("pull_request_template")
            || name.starts_with("issue_template")
    })
}

/// On GitHub, `../NAME/file` leads from the top of a repository to a file on its branch `NAME`.
/// If the repository has that very path, the link only goes up once too often.
fn may_be_on_other_branch(components: &[Component], home: &Home, disk: &Disk) -> bool {
    let path: PathBuf = components.iter().collect();
    let is_here = matches!(disk.look_up(&home.top, &path), Lookup::Found(_));
    components.len() > 1 && !is_here
}
