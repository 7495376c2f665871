//! The user's terminal as a device.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::process::Command;

use crate::app::os::{self, TERMINAL_INPUT, TERMINAL_OUTPUT};

/// The user's terminal, wherever the standard streams lead.
pub struct Tty {
    pub input: File,
    pub output: File,
}

impl Tty {
    pub fn open() -> io::Result<Self> {
        let stdin = Some(io::stdin()).filter(IsTerminal::is_terminal);
        let stdout = Some(io::stdout()).filter(IsTerminal::is_terminal);
        Ok(Self {
            input: os::terminal(stdin, TERMINAL_INPUT)?,
            output: os::terminal(stdout, TERMINAL_OUTPUT)?,
        })
    }

    pub fn send(&self, bytes: &[u8]) -> io::Result<()> {
        os::write(&self.output, bytes)
    }

    /// Makes the terminal the standard input and output of `command`.
    pub fn attach(&self, command: &mut Command) -> io::Result<()> {
        command
            .stdin(self.input.try_clone()?)
            .stdout(self.output.try_clone()?);
        Ok(())
    }
}
