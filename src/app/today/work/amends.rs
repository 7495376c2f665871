//! The amends that the reflog shows. What one adds is the work of its own day.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::SystemTime;

use super::log::time_of;

/// One `git commit --amend`.
pub struct Amend {
    /// The commit before it, and the one that it has made.
    pub old: String,
    pub new: String,
    pub time: SystemTime,
}

/// Those from `start` on in these files of the reflog, the oldest first.
pub fn since(start: SystemTime, files: &[PathBuf]) -> Vec<Amend> {
    let mut amends = Vec::new();
    let mut known = HashSet::new();
    for file in files {
        let is_recent = file
            .metadata()
            .and_then(|stat| stat.modified())
            .is_ok_and(|time| time >= start);
        let bytes = if is_recent {
            std::fs::read(file).unwrap_or_default()
        } else {
            Vec::new()
        };
        for amend in String::from_utf8_lossy(&bytes).lines().filter_map(amend) {
            if amend.time >= start && known.insert(amend.new.clone()) {
                amends.push(amend);
            }
        }
    }
    amends.sort_by_key(|amend| amend.time);
    amends
}

/// A line is `OLD NEW NAME <ADDRESS> SECONDS ZONE`, a tab, and a message.
fn amend(line: &str) -> Option<Amend> {
    let (fields, _) = line.split_once("\tcommit (amend)")?;
    let mut fields = fields.split(' ');
    Some(Amend {
        old: fields.next()?.to_owned(),
        new: fields.next()?.to_owned(),
        time: time_of(fields.nth_back(1)?),
    })
}
