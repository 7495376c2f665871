//! The pages that a toolchain keeps beside its programs, where `man` does not look.

use std::path::{Path, PathBuf};

use toml::de::DeTable;

use crate::app::os;
use crate::files::read_text;

/// The folders that may hold the pages of the program in `file`.
pub fn roots(file: &Path) -> Vec<PathBuf> {
    let Ok(target) = dunce::canonicalize(file) else {
        return Vec::new();
    };
    let mut roots = Vec::new();
    let rustup = file.with_file_name(format!("rustup{}", std::env::consts::EXE_SUFFIX));
    if have_the_same_size(file, &rustup) {
        roots.extend(rust_toolchain().map(|toolchain| toolchain.join("share/man")));
    }
    // A link leads into the package of npm, or into a keg of Homebrew. The system's own prefixes
    // are the business of `MANPATH`.
    if let Some(prefix) = target.ancestors().nth(2)
        && !["/", "/usr", "/usr/local"].map(Path::new).contains(&prefix)
        && file.is_symlink()
    {
        roots.extend([prefix.join("share/man"), prefix.join("man")]);
    }

    roots
}

/// rustup's proxies are links or copies of itself.
fn have_the_same_size(one: &Path, other: &Path) -> bool {
    matches!((one.metadata(), other.metadata()), (Ok(one), Ok(other)) if one.len() == other.len())
}

/// The folder of the toolchain that rustup runs by default.
fn rust_toolchain() -> Option<PathBuf> {
    let home = match os::variable("RUSTUP_HOME") {
        chosen if chosen.is_empty() => std::env::home_dir()?.join(".rustup"),
        chosen => PathBuf::from(chosen),
    };
    let mut name = os::variable("RUSTUP_TOOLCHAIN");
    if name.is_empty() {
        let settings = read_text(home.join("settings.toml")).ok()?;
        let settings = DeTable::parse(&settings).ok()?;
        name = settings
            .get_ref()
            .get("default_toolchain")?
            .get_ref()
            .as_str()?
            .to_owned();
    }
    let toolchains = home.join("toolchains");
    if toolchains.join(&name).is_dir() {
        return Some(toolchains.join(name));
    }
    // `stable` stands for `stable-x86_64-unknown-linux-gnu`.
    let mut installed = toolchains.read_dir().ok()?.flatten();
    let found = installed.find(|entry| {
        entry
            .file_name()
            .to_string_lossy()
            .starts_with(&format!("{name}-"))
    })?;
    Some(found.path())
}
