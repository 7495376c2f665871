//! The subcommands that the user has defined in the configuration of git or cargo.

use std::path::{Path, PathBuf};

use crate::app::os;
use crate::files::read_text;

/// How many files of configuration are read, with those that they include.
const MOST_FILES: usize = 64;

/// The names of the aliases of `program`. Both programs list them in a section `[alias]`.
pub fn of(program: &str) -> Vec<String> {
    let home = std::env::home_dir().unwrap_or_default();
    let here = std::env::current_dir().unwrap_or_default();
    let mut files = Vec::new();
    match program {
        "git" => {
            files.extend([
                home.join(".gitconfig"),
                home.join(".config/git/config"),
                "/etc/gitconfig".into(),
            ]);
            files.push(os::variable("GIT_CONFIG_GLOBAL").into());
            files.push(Path::new(&os::variable("XDG_CONFIG_HOME")).join("git/config"));
            files.extend(here.ancestors().map(|folder| folder.join(".git/config")));
        }
        "cargo" => {
            files.push(Path::new(&os::variable("CARGO_HOME")).join("config.toml"));
            for folder in here.ancestors().chain([home.as_path()]) {
                files.extend([
                    folder.join(".cargo/config.toml"),
                    folder.join(".cargo/config"),
                ]);
            }
        }
        _ => {}
    }
    files.retain(|file| file.is_file());
    let mut names = Vec::new();
    for _ in 0..MOST_FILES {
        let Some(file) = files.pop() else { break };
        read(&file, &home, &mut names, &mut files);
    }
    names
}

fn read(file: &Path, home: &Path, names: &mut Vec<String>, included: &mut Vec<PathBuf>) {
    let mut section = String::new();
    for line in read_text(file).unwrap_or_default().lines().map(str::trim) {
        if let Some(title) = line.strip_prefix('[') {
            section = title.to_lowercase();
        }
        let Some((key, value)) = line.split_once('=') else {
            continue;
        };
        if section.starts_with("alias]") {
            names.push(key.trim().trim_matches('"').to_owned());
        } else if section.starts_with("include") && key.trim() == "path" {
            let path = value.trim().trim_matches('"');
            let path = path
                .strip_prefix("~/")
                .map_or_else(|| file.with_file_name(path), |below| home.join(below));
            if path.is_file() {
                included.push(path);
            }
        }
    }
}
