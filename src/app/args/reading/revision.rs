//! git's ways to name a commit, or a range of them.

use super::words::{number, ordinal, sentence, take, take_number};
use crate::app::view::display::count;

/// `None` for a bare name, which may as well be a file or a remote.
pub fn read(text: &str) -> Option<String> {
    let is_special = text.contains(['~', '^']) || text.contains("..") || text.contains("@{");
    if !is_special && text != "HEAD" && text != "@" && !text.starts_with("HEAD:") {
        return None;
    }
    let words = if text.trim_matches('.').is_empty() {
        return None;
    } else if let Some((one, other)) = text.split_once("...") {
        format!(
            "the commits in either {} or {}, but not in both; to `git diff`, the changes in the second since the two parted",
            end_of_range(one)?,
            end_of_range(other)?
        )
    } else if let Some((base, tip)) = text.split_once("..") {
        format!(
            "the commits in {} that are not in {}; to `git diff`, the difference between the two",
            end_of_range(tip)?,
            end_of_range(base)?
        )
    } else if let Some((revision, path)) = text.split_once(':') {
        if path.is_empty() {
            return None;
        }
        format!("`{path}` as it is in {}", commit(revision)?)
    } else {
        commit(text)?
    };
    Some(sentence(&words))
}

/// One end_of_range of a range. If it is left out, git takes `HEAD`.
fn end_of_range(text: &str) -> Option<String> {
    commit(if text.is_empty() { "HEAD" } else { text })
}

fn commit(text: &str) -> Option<String> {
    let end = text.find(['~', '^']).unwrap_or(text.len());
    let (start, mut steps) = text.split_at(end);
    let mut words = reference(start)?;
    while !steps.is_empty() {
        if take(&mut steps, "~") {
            let generations = take_number(&mut steps).unwrap_or(1);
            words = format!(
                "the commit {} before {words}",
                count(generations as usize, "step")
            );
        } else if take(&mut steps, "^") {
            words = match take_number(&mut steps).unwrap_or(1) {
                0 => words,
                1 => format!("the parent of {words}"),
                parent => format!("the {} parent of {words}", ordinal(parent)),
            };
        } else {
            return None;
        }
    }
    Some(words)
}

fn reference(text: &str) -> Option<String> {
    let (name, selector) = match text.split_once("@{") {
        Some((name, rest)) => (name, Some(rest.strip_suffix('}')?)),
        None => (text, None),
    };
    let is_name = name
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-".contains(c))
        && !name.starts_with(['/', '.', '-'])
        && !name.ends_with(['/', '.']);
    let owner = if name.is_empty() {
        "the current branch".to_owned()
    } else {
        format!("`{name}`")
    };
    if selector.is_none() && matches!(name, "HEAD" | "@") {
        return Some("the current commit".to_owned());
    }
    if !is_name {
        return None;
    }
    Some(match (name, selector) {
        ("", None) => return None,
        (_, None) => owner,
        (_, Some("u" | "upstream")) => format!("the upstream branch of {owner}"),
        (_, Some("push")) => format!("the branch that {owner} is pushed to"),
        ("", Some("-1")) => "the branch that was checked out before this one".to_owned(),
        ("stash", Some("0")) => "the newest stash".to_owned(),
        ("stash", Some(place)) => format!("the {} newest stash", ordinal(number(place)? + 1)),
        (_, Some(place)) => format!(
            "where {owner} was {} ago",
            count(number(place)? as usize, "move")
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::super::judge::output;
    use super::*;

    /// A revision, its reading, and the subjects of its commits where `m` merges `s` into `b`.
    const CASES: [(&str, &str, &str); 4] = [
        (
            "HEAD~2",
            "The commit 2 steps before the current commit.",
            "a",
        ),
        ("HEAD^2", "The 2nd parent of the current commit.", "s"),
        ("main@{1}", "Where `main` was 1 move ago.", "b"),
        (
            "side..main",
            "The commits in `main` that are not in `side`;",
            "mb",
        ),
    ];

    #[test]
    fn only_what_is_surely_a_revision_is_read() {
        for (text, reading, _) in CASES {
            assert!(read(text).unwrap().starts_with(reading), "{text}");
        }
        for text in [
            "main",
            "../repo",
            "~/repo",
            "..",
            "a/../b",
            "^fn ",
            "HEAD^{tree}",
            "git@host:repo",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    #[ignore = "needs git"]
    fn git_finds_the_commits_that_the_cases_name() {
        let folder = tempfile::tempdir().unwrap();
        let script = "git init -qb main; git config user.name n; git config user.email n@example.com; \
            c() { git commit -q --allow-empty -m $1; }; c a; git switch -qc side; c s; git switch -q main; c b; git merge -qm m side";
        output(folder.path(), &["sh", "-ec", script], "").unwrap();
        for (text, _, subjects) in CASES {
            let found = output(
                folder.path(),
                &["git", "show", "-s", "--format=%s", text],
                "",
            )
            .unwrap();
            assert_eq!(found.replace('\n', ""), subjects, "{text}");
        }
    }
}
