//! Running the binary and other programs in a sandbox.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use std::sync::LazyLock;

use chrono::{DateTime, Timelike, Utc};

use super::{Sandbox, deadline};

static STARTED: LazyLock<DateTime<Utc>> = LazyLock::new(Utc::now);
pub const BINARY: &str = env!("CARGO_BIN_EXE_aequo-tui");

/// How a command ended.
#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted.
    pub fn names(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().unwrap().flatten();
        let mut names: Vec<_> = entries
            .map(|e| e.file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// A command that knows nothing of the user's environment, and finds the binary by its name.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let beside_binary = std::path::absolute(Path::new(BINARY).parent().unwrap()).unwrap();
        let path = std::env::var_os("PATH").unwrap();
        let folders = std::iter::once(beside_binary).chain(std::env::split_paths(&path));
        let mut command = Command::new(program);
        command
            .current_dir(self.path(""))
            .env_clear()
            .env("HOME", self.home.path());
        command.env("PATH", std::env::join_paths(folders).unwrap());
        command.env("TMPDIR", self.home.path().join("tmp"));
        // Over SSH, a copy goes to the terminal. On a Mac and on Windows, the system's clipboard
        // would come first, and that is the developer's own.
        command.env("SSH_TTY", "sandbox");
        if cfg!(windows) {
            let home = self.home.path();
            command.env("SystemRoot", std::env::var_os("SystemRoot").unwrap());
            command.env("USERPROFILE", home).env("TMP", home);
            command.env("XDG_CONFIG_HOME", home.join(".config"));
            command.env("XDG_CACHE_HOME", home.join(".cache"));
            command.env("XDG_STATE_HOME", home.join(".local/state"));
        }
        // A zone in which it is about noon, so that midnight cannot fall inside a test.
        let zone = format!("ZZZ{}", STARTED.hour() as i32 - 12);
        command.envs([
            ("TZ", &*zone),
            ("TERM", "xterm-256color"),
            ("LANG", "C.UTF-8"),
        ]);
        command
    }

    /// The binary, with the words of `line` as a shell would split them.
    pub fn aequo(&self, line: &str) -> Command {
        let mut command = self.command(BINARY);
        command.args(shlex::split(line).unwrap());
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        run(&mut self.aequo(line), "")
    }
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Ran {
    let output = deadline::output(command, input.as_ref());
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Ran {
        code: output.status.code().unwrap_or(-1),
        stdout,
        stderr,
    }
}

impl Ran {
    /// The output of a command that has succeeded without a word on stderr.
    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (0, ""), "{self:?}");
        self.stdout
    }

    /// The output of a command that has ended with `code`, and with `message` on stderr.
    #[track_caller]
    pub fn failed(self, code: i32, message: &str) -> String {
        assert!(
            self.code == code && self.stderr.contains(message),
            "no {message:?} in {self:?}"
        );
        self.stdout
    }
}
