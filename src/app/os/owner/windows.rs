//! Job objects, the console's events and private folders on Windows.

use std::ffi::c_int;
use std::fs::{DirBuilder, Metadata, OpenOptions};
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command};
use std::ptr::null;
use std::sync::{Arc, Once, OnceLock};

use windows_sys::Win32::System::Console::{
    CTRL_BREAK_EVENT, CTRL_C_EVENT, CTRL_CLOSE_EVENT, SetConsoleCtrlHandler,
};
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION, JobObjectExtendedLimitInformation,
    SetInformationJobObject, TerminateJobObject,
};
use windows_sys::core::BOOL;

/// The number of the signal that stands for a closed window on other systems.
const SIGHUP: c_int = 1;

/// What answers a closed window in place of the end of the program.
static HANDLER: OnceLock<Box<dyn Fn(c_int) + Send + Sync>> = OnceLock::new();

/// A child and all that it has started, as a job that Windows ends when the program is gone.
/// There is no job if Windows has refused one.
pub struct Group(Option<OwnedHandle>);

#[expect(unsafe_code, reason = "the standard library has no job objects")]
impl Group {
    pub fn of(leader: &Child) -> Self {
        // SAFETY: a job may have neither attributes nor a name.
        let raw = unsafe { CreateJobObjectW(null(), null()) };
        if raw.is_null() {
            return Self(None);
        }
        // SAFETY: the handle is open, and nothing else owns it.
        let job = unsafe { OwnedHandle::from_raw_handle(raw) };
        let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
        limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
        let size = size_of_val(&limits) as u32;
        // SAFETY: both handles are open, and `limits` has the type and the size that are named.
        unsafe {
            let limits = (&raw const limits).cast();
            SetInformationJobObject(raw, JobObjectExtendedLimitInformation, limits, size);
            AssignProcessToJobObject(raw, leader.as_raw_handle());
        }
        Self(Some(job))
    }

    pub fn interrupt(&self) {
        self.kill();
    }

    pub fn kill(&self) {
        if let Some(job) = &self.0 {
            // SAFETY: the handle is open while `job` lives.
            unsafe { TerminateJobObject(job.as_raw_handle(), 1) };
        }
    }

    /// Windows lets nobody remove a file that a dying child has open, so the removal waits instead.
    pub fn wait(&self) {}
}

/// Keeps the console's `Ctrl-C` from a child.
pub fn detach(command: &mut Command) {
    const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

/// It has nothing to do: Windows itself ends each [`Group`] when the program dies.
pub struct Keeper;

impl Keeper {
    pub const fn new() -> Self {
        Self
    }

    pub fn start(&mut self) {}

    pub fn tell(&mut self, _groups: &[Arc<Group>]) {}

    pub fn dismiss(&mut self) {}
}

/// From now on, `Ctrl-C` and a closed window end all that the program owns before they end the program.
#[expect(
    unsafe_code,
    reason = "the standard library has no handlers for the console"
)]
pub fn watch_signals() {
    static WATCH: Once = Once::new();
    WATCH.call_once(|| {
        // SAFETY: the handler has the signature that Windows calls, and lives as long as the process.
        unsafe { SetConsoleCtrlHandler(Some(handle_console_event), true.into()) };
    });
}

/// Returns whether the event is dealt with. If not, Windows ends the process.
extern "system" fn handle_console_event(event: u32) -> BOOL {
    let Some(handler) = HANDLER.get() else {
        std::mem::forget(super::end_all());
        return false.into();
    };
    if matches!(event, CTRL_CLOSE_EVENT | CTRL_BREAK_EVENT) {
        handler(SIGHUP);
        // Windows ends the process when this returns, or else after five seconds.
        loop {
            std::thread::park();
        }
    }
    // The keyboard sends Ctrl-C as an event only while an editor has the console.
    (event == CTRL_C_EVENT).into()
}

/// From now on, closing the console's window calls `handler` instead. The caller must then see to
/// it that `main` returns.
pub fn take_over_signals(_others: &[c_int], handler: impl Fn(c_int) + Send + Sync + 'static) {
    HANDLER.get_or_init(|| Box::new(handler));
    watch_signals();
}

/// The temporary folder and the state folder lie in the user's profile, and hand its permissions down.
pub fn private_folder_builder() -> DirBuilder {
    DirBuilder::new()
}

pub fn private_file_options() -> OpenOptions {
    OpenOptions::new()
}

pub fn is_own(_stat: &Metadata) -> bool {
    true
}
