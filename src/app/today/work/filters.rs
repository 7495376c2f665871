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
    let Some((size, hash)) = read_pointer(scratch, stored) else {
        return false;
    };
    let path = scratch.repository.top.join(path);
    // The size is compared first, since hashing reads the whole file.
    path.metadata().is_ok_and(|stat| stat.len() == size)
        && sha256_of(&path).is_ok_and(|actual| actual == hash)
}

/// The size and the hash that a pointer names.
fn read_pointer(scratch: &Scratch, stored: &Blob) -> Option<(u64, String)> {
    let pointer = String::from_utf8(scratch.blob(&stored.id).ok()?).ok()?;
    let size = pointer
        .lines()
        .find_map(|line| line.strip_prefix("size "))?;
    let hash = pointer
        .lines()
        .find_map(|line| line.strip_prefix("oid sha256:"))?;
    Some((size.parse().ok()?, hash.to_owned()))
}

fn sha256_of(path: &Path) -> std::io::Result<String> {
    let mut file = File::open(path)?;
    let mut hash = Sha256::new();
    let mut chunk = vec![0; 64 << 10];
    while let length @ 1.. = file.read(&mut chunk)? {
        hash.update(&chunk[..length]);
    }
    let digits: Vec<_> = hash
        .finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    Ok(digits.concat())
}
