//! A program on a pseudo-terminal, and the screen that it has drawn. The benchmark uses it too.

use std::io::{Read, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use filedescriptor::{FileDescriptor, POLLIN, pollfd};
use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

pub const TIMEOUT: Duration = Duration::from_secs(30);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    /// Dropping it hangs up.
    pub master: Option<Box<dyn MasterPty + Send>>,
    pub parser: vt100::Parser,
    /// All that the program has written.
    pub output: Vec<u8>,
}

impl Pty {
    /// Starts `command` with no other variables than those that were set on it.
    pub fn spawn(command: &Command, cols: u16, rows: u16) -> Self {
        let mut builder = CommandBuilder::new(command.get_program());
        builder.args(command.get_args());
        builder.env_clear();
        for (name, value) in command.get_envs() {
            builder.env(name, value.unwrap_or_default());
        }
        if let Some(folder) = command.get_current_dir() {
            builder.cwd(folder);
        }
        let pair = native_pty_system()
            .openpty(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        let child = pair.slave.spawn_command(builder).unwrap();
        let parser = vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0);
        Self {
            child,
            master: Some(pair.master),
            parser,
            output: Vec::new(),
        }
    }

    /// portable-pty's own reader cannot wait with a deadline, and its writer types when dropped.
    fn descriptor(&self) -> Option<FileDescriptor> {
        FileDescriptor::dup(&self.master.as_ref()?.as_raw_fd()?).ok()
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.descriptor().unwrap().write_all(keys.as_ref()).unwrap();
        self
    }

    /// Takes in what the program writes next. False if nothing came within `patience`.
    pub fn read(&mut self, patience: Duration) -> bool {
        let Some(mut master) = self.descriptor() else {
            return false;
        };
        let fd = std::os::fd::AsRawFd::as_raw_fd(&master);
        let ready = filedescriptor::poll(
            &mut [pollfd {
                fd,
                events: POLLIN,
                revents: 0,
            }],
            Some(patience),
        );
        let mut bytes = [0; 1 << 14];
        let length = if ready.is_ok_and(|count| count > 0) {
            master.read(&mut bytes).unwrap_or(0)
        } else {
            0
        };
        self.parser.process(&bytes[..length]);
        self.output.extend(&bytes[..length]);
        length > 0
    }

    pub fn text(&self) -> String {
        let screen = self.parser.screen();
        screen
            .rows(0, screen.size().1.get())
            .map(|row| row + "\n")
            .collect()
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(self) {
            assert!(
                Instant::now() < deadline,
                "never saw {what} in\n{}",
                self.text()
            );
            self.read(Duration::from_millis(20));
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |pty| pty.text().contains(text))
    }

    /// A number from the program's `/proc/PID/status`, such as `VmHWM`, which is in KiB.
    #[cfg(target_os = "linux")]
    pub fn status(&self, field: &str) -> u64 {
        let path = format!("/proc/{}/status", self.child.process_id().unwrap());
        let status = std::fs::read_to_string(path).unwrap();
        let line = status.lines().find(|line| line.starts_with(field)).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            // Its own `kill` waits 50 ms for the program to go.
            self.master = None;
            _ = self.child.kill();
            _ = self.child.wait();
        }
    }
}
