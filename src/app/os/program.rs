//! Finding the file behind a program's name.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{may_be_run, program_endings};

/// The file that runs for `name` in the first of `folders` that has one.
pub fn find<'a>(name: &str, folders: impl IntoIterator<Item = &'a PathBuf>) -> Option<PathBuf> {
    let endings = program_endings();
    let mut folders = folders.into_iter().filter(|folder| folder.is_absolute());
    folders.find_map(|folder| with_ending(&folder.join(name), &endings))
}

/// The file that runs for a path.
pub fn at(path: &Path) -> Option<PathBuf> {
    with_ending(path, &program_endings())
}

/// A command for a name or a path. By itself, `Command` finds only `.exe` files on Windows.
pub fn command(program: &OsStr) -> Command {
    let Some(name) = program.to_str().filter(|name| !name.is_empty()) else {
        return Command::new(program);
    };
    let found = if program_endings().is_empty() {
        None
    } else if name.contains(std::path::is_separator) {
        at(name.as_ref())
    } else {
        find(name, &search_path())
    };
    Command::new(found.unwrap_or(name.into()))
}

/// The folders that `PATH` names.
pub fn search_path() -> Vec<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()).collect()
}

/// Where there are `endings`, only a file with one of them can be run: beside `code.cmd` stands
/// `code`, which is a script for another shell.
fn with_ending(path: &Path, endings: &[String]) -> Option<PathBuf> {
    let name = path.file_name()?.to_string_lossy();
    let is_whole = endings
        .iter()
        .any(|ending| name.to_lowercase().ends_with(ending));
    let mut files = Vec::new();
    if is_whole || endings.is_empty() {
        files.push(path.to_owned());
    }
    files.extend(
        endings
            .iter()
            .map(|ending| path.with_file_name(format!("{name}{ending}"))),
    );
    files.into_iter().find(|file| is_program(file))
}

fn is_program(file: &Path) -> bool {
    file.metadata()
        .is_ok_and(|stat| stat.is_file() && may_be_run(&stat))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn on_windows_a_name_finds_the_file_with_the_first_ending_that_is_there() {
        let folder = tempfile::tempdir().unwrap();
        let permissions = std::env::current_exe()
            .unwrap()
            .metadata()
            .unwrap()
            .permissions();
        for name in [
            "code",
            "code.cmd",
            "vim.cmd",
            "vim.exe",
            "python3.12.exe",
            "script",
        ] {
            let file = std::fs::File::create(folder.path().join(name)).unwrap();
            file.set_permissions(permissions.clone()).unwrap();
        }
        let endings = [".exe".to_owned(), ".cmd".to_owned()];
        let cases = [
            ("code", Some("code.cmd")),
            ("vim", Some("vim.exe")),
            ("vim.cmd", Some("vim.cmd")),
            ("python3.12", Some("python3.12.exe")),
            ("script", None),
        ];
        for (name, file) in cases {
            let found = with_ending(&folder.path().join(name), &endings);
            assert_eq!(found, file.map(|file| folder.path().join(file)));
        }
    }
}
