//! What a sandbox can do only where there are `sh`, users and file modes.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use super::Sandbox;
use super::commands::{BINARY, Ran, run};

impl Sandbox {
    pub fn set_mode(&self, name: &str, mode: u32) -> &Self {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
        self
    }

    pub fn sh(&self, script: &str) -> Ran {
        run(self.command("sh").args(["-c", script]), "")
    }

    /// [`aequo`](Self::aequo) as a user whom permissions stop, which root is not.
    pub fn unprivileged(&self, line: &str) -> Command {
        const NOBODY: u32 = 65534;
        if !rustix::process::geteuid().is_root() {
            return self.aequo(line);
        }
        // Another process makes the copy: a file that any thread here has open cannot be run.
        self.sh(&format!(
            "cp '{BINARY}' ~/binary && chmod 755 ~ && chmod 777 ~/tmp"
        ))
        .succeeded();
        let mut command = self.command(self.home.path().join("binary"));
        command
            .args(shlex::split(line).unwrap())
            .uid(NOBODY)
            .gid(NOBODY);
        command
    }
}
