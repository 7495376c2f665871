//! Files whose stored form a program makes, as Git LFS and git-crypt do. That program is never run.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use sha2::{Digest, Sha256};

use super::records::Blob;
use super::repository::Scratch;
use crate::app::os::git;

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
