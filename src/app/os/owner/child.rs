//! The ways to start a process.

use std::io::{self, Write};
use std::process::{self, ChildStdin, ChildStdout, Command, ExitStatus, Output, Stdio};
use std::sync::Arc;

use super::system::{self, Group};
use super::{holdings, holdings_to_add_to};

/// A process in a group of its own. Dropping it ends the process, and all that it has started.
pub struct Child {
    process: process::Child,
    /// `None` once the child has been ended.
    group: Option<ListedGroup>,
}

impl Child {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        Self::start_with(|| start_detached(command))
    }

    /// For a child that needs its own way to start. `spawn` must give it a new group.
    pub fn start_with(spawn: impl FnOnce() -> io::Result<process::Child>) -> io::Result<Self> {
        let (process, group) = ListedGroup::around(spawn)?;
        Ok(Self {
            process,
            group: Some(group),
        })
    }

    /// Its standard input and output, as far as they are pipes.
    pub fn take_pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>) {
        (self.process.stdin.take(), self.process.stdout.take())
    }

    /// Whether the process itself has ended. What it has started may still run.
    pub fn has_exited(&mut self) -> io::Result<bool> {
        Ok(self.process.try_wait()?.is_some())
    }

    /// Does to it what `Ctrl-C` would.
    pub fn interrupt(&self) {
        if let Some(ListedGroup(group)) = &self.group {
            group.interrupt();
        }
    }

    /// Ends the whole group now, and tells how the process has ended.
    pub fn end(&mut self) -> io::Result<ExitStatus> {
        self.group = None;
        // It may have left its group.
        _ = self.process.kill();
        self.process.wait()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        _ = self.end();
    }
}

/// A group that is in the owner's list. Dropping it ends the group.
struct ListedGroup(Arc<Group>);

impl ListedGroup {
    /// The list stays locked during `spawn`, so that no signal finds a child that is not in it.
    fn around(
        spawn: impl FnOnce() -> io::Result<process::Child>,
    ) -> io::Result<(process::Child, Self)> {
        let holdings = &mut *holdings_to_add_to();
        holdings.keeper.start();
        let process = spawn()?;
        let group = Arc::new(Group::of(&process));
        holdings.groups.push(Arc::clone(&group));
        holdings.keeper.tell(&holdings.groups);
        Ok((process, Self(group)))
    }
}

impl Drop for ListedGroup {
    fn drop(&mut self) {
        let holdings = &mut *holdings();
        if let Some(index) = holdings
            .groups
            .iter()
            .position(|group| Arc::ptr_eq(group, &self.0))
        {
            holdings.groups.swap_remove(index).kill();
            holdings.keeper.tell(&holdings.groups);
        }
    }
}

fn start_detached(command: &mut Command) -> io::Result<process::Child> {
    system::detach(command);
    command.spawn()
}

/// Gives `input` to a child, and collects all that it prints.
pub fn output(command: &mut Command, input: &[u8]) -> io::Result<Output> {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let (mut process, _group) = ListedGroup::around(|| start_detached(command))?;
    let stdin = process.stdin.take();
    std::thread::scope(|scope| {
        match stdin {
            // If the child stops reading, its own complaint says why.
            Some(mut stdin) if !input.is_empty() => _ = scope.spawn(move || stdin.write_all(input)),
            unused => drop(unused),
        }
        process.wait_with_output()
    })
}

/// Starts a process that outlives the program: the clipboard's holder, or the browser.
pub fn start_lasting(command: &mut Command) -> io::Result<process::Child> {
    start_detached(command)
}

/// Runs the user's editor, which shares the terminal and its signals with the program. It may hold
/// unsaved text, so it is never ended: the program waits for it, even after a signal.
pub fn run_in_foreground(command: &mut Command) -> io::Result<ExitStatus> {
    command.status()
}
