//! The folders in which `man` looks for pages.

use std::path::{Path, PathBuf};

use crate::app::os;
use crate::files::read_text;

/// The configuration of man-db, of mandoc and of macOS.
const CONFIGS: [&str; 3] = ["/etc/manpath.config", "/etc/man_db.conf", "/etc/man.conf"];
/// The system's own pages, Homebrew's, MacPorts' and Xcode's.
const USUAL: [&str; 9] = [
    "/usr/local/share/man",
    "/usr/share/man",
    "/opt/homebrew/share/man",
    "/home/linuxbrew/.linuxbrew/share/man",
    "/opt/local/share/man",
    "/Library/Developer/CommandLineTools/usr/share/man",
    "/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk/usr/share/man",
    "/Applications/Xcode.app/Contents/Developer/usr/share/man",
    "/Applications/Xcode.app/Contents/Developer/Toolchains/XcodeDefault.xctoolchain/usr/share/man",
];

/// The folders that hold `man1` and its like, each after its translations. `programs` is the `PATH`.
pub fn of_environment(programs: &[PathBuf]) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for entry in std::env::split_paths(&os::variable("MANPATH")) {
        // An empty entry stands for the usual folders, and so does a variable that is not set.
        if entry.as_os_str().is_empty() {
            roots.extend(usual(programs));
        } else {
            roots.push(entry);
        }
    }
    let languages = languages();
    let mut folders = Vec::new();
    for root in roots {
        let translated = languages.iter().map(|language| root.join(language));
        for folder in translated.chain([root.clone()]) {
            if !folders.contains(&folder) && folder.is_dir() {
                folders.push(folder);
            }
        }
    }
    folders
}

fn usual(programs: &[PathBuf]) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    let home = std::env::home_dir();
    if let Some(home) = &home {
        roots.extend(configured(&home.join(".manpath"), programs));
    }
    for folder in programs.iter().filter(|folder| folder.is_absolute()) {
        let prefix = folder.parent().unwrap_or(folder);
        roots.extend([
            prefix.join("share/man"),
            prefix.join("man"),
            folder.join("man"),
        ]);
    }
    for config in CONFIGS {
        roots.extend(configured(config.as_ref(), programs));
    }
    // macOS lists more in files of one folder a line.
    let lists = Path::new("/etc/manpaths.d")
        .read_dir()
        .into_iter()
        .flatten()
        .flatten();
    for list in lists
        .map(|entry| entry.path())
        .chain(["/etc/manpaths".into()])
    {
        roots.extend(
            read_text(&list)
                .unwrap_or_default()
                .lines()
                .map(PathBuf::from),
        );
    }
    roots.extend(home.map(|home| home.join(".local/share/man")));
    roots.extend(USUAL.map(PathBuf::from));
    roots
}

/// The folders that a configuration file of `man` names.
fn configured(config: &Path, programs: &[PathBuf]) -> Vec<PathBuf> {
    let mut roots = Vec::new();
    for line in read_text(config).unwrap_or_default().lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["MANDATORY_MANPATH" | "MANPATH" | "manpath", root] => roots.push(root.into()),
            ["MANPATH_MAP", folder, root] if programs.contains(&folder.into()) => {
                roots.push(root.into());
            }
            _ => {}
        }
    }
    roots
}

/// The folders that may hold translations: `pt_BR` and `pt` for `pt_BR.UTF-8`.
fn languages() -> Vec<String> {
    let mut settings = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .map(os::variable);
    let locale = settings
        .find(|setting| !setting.is_empty())
        .unwrap_or_default();
    let without_encoding = locale.split(['.', '@']).next().unwrap_or_default();
    let language = without_encoding.split('_').next().unwrap_or_default();
    let mut names = vec![
        locale.clone(),
        without_encoding.to_owned(),
        language.to_owned(),
    ];
    names.retain(|name| !matches!(name.as_str(), "" | "C" | "POSIX"));
    names
}
