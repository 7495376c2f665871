//! Windows' drives under WSL, which take a watch and then send no event.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

/// A mounted file system.
struct Mount {
    folder: PathBuf,
    is_windows_drive: bool,
}

/// Whether `folder` lies on a drive of Windows. On any other system, it does not.
pub fn is_on_windows_drive(folder: &Path) -> bool {
    static MOUNTS: LazyLock<Vec<Mount>> = LazyLock::new(|| {
        let table = std::fs::read("/proc/self/mounts").unwrap_or_default();
        mounts(&String::from_utf8_lossy(&table))
    });
    MOUNTS.iter().any(|mount| mount.is_windows_drive)
        && dunce::canonicalize(folder).is_ok_and(|folder| lies_on_drive(&folder, &MOUNTS))
}

/// Of several mounts at one folder, the last hides the others.
fn lies_on_drive(folder: &Path, mounts: &[Mount]) -> bool {
    let above = mounts
        .iter()
        .filter(|mount| folder.starts_with(&mount.folder));
    let nearest = above.max_by_key(|mount| mount.folder.as_os_str().len());
    nearest.is_some_and(|mount| mount.is_windows_drive)
}

fn mounts(table: &str) -> Vec<Mount> {
    table.lines().filter_map(parse_mount).collect()
}

fn parse_mount(line: &str) -> Option<Mount> {
    let [device, folder, kind, options, ..] = line.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    Some(Mount {
        folder: folder.replace(r"\040", " ").replace(r"\134", r"\").into(),
        // WSL 1 has a file system of that name. WSL 2 serves it over 9p or virtiofs.
        is_windows_drive: kind == "drvfs"
            || device.starts_with("drvfs")
            || options.contains("aname=drvfs"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_mount_decides() {
        let mounts = mounts(
            r"/dev/sdc / ext4 rw,relatime 0 0
C:\134 /mnt/c 9p rw,noatime,aname=drvfs;path=C:\;uid=1000,msize=65536 0 0
D: /mnt/my\040disk drvfs rw,noatime 0 0
drvfsE1 /mnt/e virtiofs rw 0 0
tmpfs /mnt/c/fast tmpfs rw 0 0
host /srv 9p rw,aname=share 0 0",
        );
        for folder in ["/mnt/c", "/mnt/c/code", "/mnt/my disk/a", "/mnt/e"] {
            assert!(lies_on_drive(folder.as_ref(), &mounts), "{folder}");
        }
        for folder in ["/home", "/mnt/code", "/mnt/c/fast/a", "/srv"] {
            assert!(!lies_on_drive(folder.as_ref(), &mounts), "{folder}");
        }
    }
}
