//! Files whose stored form a program makes, as Git LFS and git-crypt do. That program is never run.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::records::Blob;
use super::repository::Scratch;
use crate::app::os::git::{self, Error};
use crate::app::os::path_from;

/// Those of the paths in `list`, each ended by a zero byte, that have a filter.
pub fn filtered(scratch: &Scratch, list: &[u8]) -> Result<HashSet<PathBuf>, Error> {
    if list.is_empty() {
        return Ok(HashSet::new());
    }
    let output = git::run(
        &mut scratch.writing(&["check-attr", "-z", "--stdin", "filter"]),
        list,
    )?;
    let fields: Vec<_> = output.split(|&byte| byte == 0).collect();
    let has_filter = |fields: &&[&[u8]]| git::is_attribute_set(fields[2]);
    let answers = fields.chunks_exact(3).filter(has_filter);
    Ok(answers.map(|fields| path_from(fields[0])).collect())
}

/// The id that the file at `path` would have without its filter.
pub fn plain_id(scratch: &Scratch, path: &Path) -> Option<String> {
    let id = git::run(
        scratch
            .writing(&["hash-object", "--no-filters", "--"])
            .arg(git::path(path)),
        &[],
    )
    .ok()?;
    Some(String::from_utf8_lossy(&id).trim().to_owned())
}

/// Whether `stored` is the pointer of Git LFS to what the file at `path` holds.
pub fn points_to(scratch: &Scratch, stored: &Blob, path: &Path) -> bool {
    let check = || {
        let pointer = String::from_utf8(scratch.blob(&stored.id).ok()?).ok()?;
        let field = |name| pointer.lines().find_map(|line| line.strip_prefix(name));
        let mut file = File::open(scratch.repository.top.join(path)).ok()?;
        if field("size ")?.parse() != Ok(file.metadata().ok()?.len()) {
            return None;
        }
        let mut hash = Sha256::new();
        let mut chunk = vec![0; 64 << 10];
        while let length @ 1.. = file.read(&mut chunk).ok()? {
            hash.update(&chunk[..length]);
        }
        let digits: Vec<_> = hash
            .finalize()
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Some(field("oid sha256:")? == digits.concat())
    };
    check().unwrap_or(false)
}
