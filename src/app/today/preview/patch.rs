//! One hunk of a diff as a patch of its own, which `git apply` takes.

use std::path::Path;

use similar::{Algorithm, DiffTag};

use crate::app::os::git;
use crate::app::view::text::Hunk;

/// The lines around a change, whatever the screen shows. `git apply` needs some.
const CONTEXT: usize = 3;

/// Both versions of a file as they are stored, with their line ends. An absent version is `None`.
pub struct Originals {
    pub old: Option<String>,
    pub new: Option<String>,
}

/// A line of a patch: its sign, and its text with its line end.
type Row<'a> = (char, &'a str);

impl Originals {
    /// The patch that makes this one change to the old version, which is at `path`.
    pub fn patch(&self, hunk: &Hunk, path: &Path) -> String {
        let old_text = self.old.as_deref().unwrap_or_default();
        let new_text = with_line_ends_of(old_text, self.new.as_deref().unwrap_or_default());
        let old = Vec::from_iter(old_text.split_inclusive('\n'));
        let new = Vec::from_iter(new_text.split_inclusive('\n'));

        let start = hunk.old.start.saturating_sub(CONTEXT);
        let end = old.len().min(hunk.old.end + CONTEXT);
        let parts = [
            &old[start..hunk.old.start],
            &new[hunk.new.clone()],
            &old[hunk.old.end..end],
        ];
        let mut changed: Vec<_> = parts.concat().into_iter().map(str::to_owned).collect();
        // Only the last line of a file may lack its end.
        for line in changed.iter_mut().rev().skip(1) {
            if !line.ends_with('\n') {
                line.push('\n');
            }
        }
        let changed: Vec<_> = changed.iter().map(String::as_str).collect();
        let rows = rows(&old[start..end], &changed);

        let lead = rows.iter().take_while(|(sign, _)| *sign == ' ').count();
        let trail = rows[lead..]
            .iter()
            .rev()
            .take_while(|(sign, _)| *sign == ' ');
        let first = lead.saturating_sub(CONTEXT);
        let rows = &rows[first..rows.len() - trail.count().saturating_sub(CONTEXT)];
        let [old_range, new_range] = ['+', '-'].map(|other| {
            let length = rows.iter().filter(|(sign, _)| *sign != other).count();
            format!("{},{length}", start + first + usize::from(length > 0))
        });
        let old_name = name("a", path, self.old.as_ref());
        let new_name = name("b", path, self.new.as_ref());
        let mut patch =
            format!("--- {old_name}\n+++ {new_name}\n@@ -{old_range} +{new_range} @@\n");
        for (sign, line) in rows {
            patch += &format!("{sign}{line}");
            if !line.ends_with('\n') {
                patch += "\n\\ No newline at end of file\n";
            }
        }
        patch
    }
}

/// git may store a file with other line ends than it has on disk.
fn with_line_ends_of(model: &str, text: &str) -> String {
    match (model.contains("\r\n"), text.contains("\r\n")) {
        (false, true) if model.contains('\n') => text.replace("\r\n", "\n"),
        (true, false) => text.replace('\n', "\r\n"),
        _ => text.to_owned(),
    }
}

fn rows<'a>(old: &[&'a str], new: &[&'a str]) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    for step in similar::capture_diff_slices(Algorithm::Myers, old, new) {
        let (tag, removed, added) = step.as_tag_tuple();
        if tag == DiffTag::Equal {
            rows.extend(old[removed].iter().map(|line| (' ', *line)));
        } else {
            rows.extend(old[removed].iter().map(|line| ('-', *line)));
            rows.extend(new[added].iter().map(|line| ('+', *line)));
        }
    }
    rows
}

/// How a patch names one version of a file.
fn name(side: &str, path: &Path, version: Option<&String>) -> String {
    if version.is_none() {
        return "/dev/null".to_owned();
    }
    let name = git::path(&Path::new(side).join(path));
    let mut bytes = name.as_encoded_bytes().iter();
    if bytes.all(|byte| byte.is_ascii_graphic() && !b"\"\\".contains(byte)) {
        name.to_string_lossy().into_owned()
    } else {
        git::quoted(&name)
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use fastrand::Rng;

    use super::*;
    use crate::app::view::highlight::Language;
    use crate::app::view::text::{Columns, Diff, DiffOptions};

    /// A text of few different lines, so that a diff has many choices, and an edit of it.
    fn versions(random: &mut Rng) -> [String; 2] {
        let old = Vec::from_iter((0..random.usize(1..40)).map(|_| random.u8(..6).to_string()));
        let mut new = old.clone();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=new.len());
            let end = new.len().min(start + random.usize(..3));
            new.splice(
                start..end,
                (0..random.usize(..3)).map(|_| random.u8(..9).to_string()),
            );
        }
        let line_end = random.choice(["\n", "\r\n"]).unwrap();
        [old, new]
            .map(|lines| lines.join(line_end) + random.choice([line_end, line_end, ""]).unwrap())
    }

    #[test]
    #[ignore = "needs git"]
    fn git_applies_each_hunk_and_changes_only_its_lines() {
        let folder = tempfile::tempdir().unwrap();
        let name = Path::new("a café.txt");
        for seed in crate::rounds::seeds(320) {
            let mut random = Rng::with_seed(seed);
            let [old, new] = versions(&mut random);
            let options = DiffOptions {
                columns: Columns::One,
                context: random.choice([0, 3, 100]).unwrap(),
                ignores_whitespace: false,
            };
            let diff = Diff::new(&old, &new, &Language::of_file(name), options);
            let [old_lines, new_lines] = [&old, &new].map(|text| Vec::from_iter(text.lines()));
            let originals = Originals {
                old: Some(old.clone()),
                new: Some(new.clone()),
            };
            for hunk in diff.into_iter().flat_map(|diff| diff.hunks) {
                let patch = originals.patch(&hunk, name);
                std::fs::write(folder.path().join(name), &old).unwrap();
                let mut git = Command::new("git");
                git.arg("apply").current_dir(folder.path());
                git.env("GIT_CONFIG_GLOBAL", "/dev/null");
                let ran = crate::deadline::output(&mut git, patch.as_bytes());
                assert!(ran.status.success(), "{seed}: {ran:?}\n{patch}");
                let mut expected = old_lines.clone();
                expected.splice(hunk.old, new_lines[hunk.new].iter().copied());
                let applied = std::fs::read_to_string(folder.path().join(name)).unwrap();
                assert_eq!(Vec::from_iter(applied.lines()), expected, "{seed}\n{patch}");
            }
        }
    }
}
