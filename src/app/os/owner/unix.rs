//! Process groups, signals and private folders on Linux, macOS and the BSDs.

use std::ffi::c_int;
use std::fs::{DirBuilder, Metadata, OpenOptions};
use std::io::Write;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, LazyLock, Once, OnceLock};

use rustix::process::{Pid, Signal, WaitOptions, geteuid, kill_process_group, waitpid};
use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
use signal_hook::iterator::{Handle, Signals};

/// The signals from outside that end a program unless it handles them.
const ENDING_SIGNALS: [c_int; 8] = [
    SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU,
];

/// What answers a signal in place of the end of the program.
static HANDLER: OnceLock<Box<dyn Fn(c_int) + Send + Sync>> = OnceLock::new();

/// The way to add signals to the one thread that takes them, which starts when this is first used.
static WATCHER: LazyLock<Option<Handle>> = LazyLock::new(|| {
    let mut signals = Signals::new([0; 0]).ok()?;
    let handle = signals.handle();
    std::thread::spawn(move || {
        for signal in signals.forever() {
            answer(signal);
        }
    });
    Some(handle)
});

/// A [detached](detach) child, and all that it has started.
pub struct Group(Pid);

impl Group {
    pub fn of(leader: &Child) -> Self {
        Self(Pid::from_child(leader))
    }

    pub fn interrupt(&self) {
        _ = kill_process_group(self.0, Signal::INT);
    }

    pub fn kill(&self) {
        _ = kill_process_group(self.0, Signal::KILL);
    }

    /// Waits until a killed group's leader is gone.
    pub fn wait(&self) {
        _ = waitpid(Some(self.0), WaitOptions::empty());
    }
}

/// Gives a child a group of its own, which the terminal's signals do not reach.
pub fn detach(command: &mut Command) {
    command.process_group(0);
}

/// A shell that ends the children if the program dies without a chance to do so.
///
/// Each line of its input lists the present groups. That input ends when the program does.
/// Only a kill in the moment between a child's start and its line lets that child get away.
pub struct Keeper(Option<Child>);

impl Keeper {
    pub const fn new() -> Self {
        Self(None)
    }

    /// Starts it, unless it runs. On a system without a shell, the program does without it.
    pub fn start(&mut self) {
        const SCRIPT: &str = "while read -r line; do groups=$line; done; kill -s KILL -- $groups";
        if self.0.is_some() {
            return;
        }
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", SCRIPT, "aequo-tui-keeper"]);
        shell.env_clear().current_dir("/");
        shell
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        detach(&mut shell);
        self.0 = shell.spawn().ok();
    }

    pub fn tell(&mut self, groups: &[Arc<Group>]) {
        let Some(input) = self.0.as_mut().and_then(|shell| shell.stdin.as_mut()) else {
            return;
        };
        let mut line = String::new();
        for group in groups {
            line += &format!("-{} ", group.0.as_raw_nonzero());
        }
        line.push('\n');
        _ = input.write_all(line.as_bytes());
    }

    pub fn dismiss(&mut self) {
        if let Some(mut shell) = self.0.take() {
            _ = shell.kill();
            _ = shell.wait();
        }
    }
}

/// From now on, a signal ends all that the program owns before it ends the program.
pub fn watch_signals() {
    static WATCH: Once = Once::new();
    if HANDLER.get().is_none() {
        WATCH.call_once(|| listen_to(&heeded_signals()));
    }
}

/// From now on, the ending signals and `others` call `handler` with their number. After an ending
/// signal, the caller must see to it that `main` returns.
pub fn take_over_signals(others: &[c_int], handler: impl Fn(c_int) + Send + Sync + 'static) {
    HANDLER.get_or_init(|| Box::new(handler));
    listen_to(&ENDING_SIGNALS);
    listen_to(others);
}

fn listen_to(signals: &[c_int]) {
    if let Some(watcher) = &*WATCHER {
        for &signal in signals {
            // This fails only for a signal that cannot be caught.
            _ = watcher.add_signal(signal);
        }
    }
}

fn answer(signal: c_int) {
    if let Some(handler) = HANDLER.get() {
        return handler(signal);
    }
    let _ended = super::end_all();
    // A shell stops its script only if the command has died of the signal.
    _ = signal_hook::low_level::emulate_default_handler(signal);
}

/// The ending signals, less those that the program was started to ignore, as under `nohup`.
/// Only Linux tells which those are without unsafe code.
fn heeded_signals() -> Vec<c_int> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok());
    let mut signals = ENDING_SIGNALS.to_vec();
    signals.retain(|signal| ignored.unwrap_or(0) & (1 << (signal - 1)) == 0);
    signals
}

/// Makes folders that only the user can enter.
pub fn private_folder_builder() -> DirBuilder {
    let mut builder = DirBuilder::new();
    builder.mode(0o700);
    builder
}

/// Makes files that only the user can read.
pub fn private_file_options() -> OpenOptions {
    let mut options = OpenOptions::new();
    options.mode(0o600);
    options
}

/// Whether a file is the user's.
pub fn is_own(stat: &Metadata) -> bool {
    stat.uid() == geteuid().as_raw()
}
