//! What tests ask of a terminal beyond keys and text: signals, modes, sizes and the clipboard.

use std::process::Command;
use std::time::Duration;

use base64::Engine;
use portable_pty::PtySize;
use rustix::process::{Pid, Signal, kill_process};

pub use super::pty::Pty as Terminal;

impl Terminal {
    pub fn start(command: &Command) -> Self {
        Self::spawn(command, 80, 24)
    }

    /// A lone `Esc`, once it has had its effect: with the next key, it would be read as Alt.
    #[track_caller]
    pub fn escape(&mut self) -> &mut Self {
        self.send("\x1b").shows("? help")
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(format!("\x1b[200~{text}\x1b[201~"))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser
            .set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master
            .as_ref()
            .unwrap()
            .resize(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        let pid = Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap();
        kill_process(pid, signal).unwrap();
        self
    }

    pub fn hang_up(&mut self) -> &mut Self {
        self.master = None;
        self
    }

    #[track_caller]
    pub fn exit_code(&mut self) -> u32 {
        eventually("the program ends", || {
            while self.read(Duration::ZERO) {}
            self.child.try_wait().unwrap().is_some()
        });
        while self.read(Duration::ZERO) {}
        self.child.wait().unwrap().exit_code()
    }

    /// Whether the terminal is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let screen = self.parser.screen();
        let modes = format!(
            "{:?}",
            self.master
                .as_ref()
                .unwrap()
                .get_termios()
                .unwrap()
                .local_flags
        );
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
            && ["ECHO ", "ICANON", "ISIG"]
                .iter()
                .all(|mode| modes.contains(mode))
    }

    pub fn has_written(&self, text: &str) -> bool {
        String::from_utf8_lossy(&self.output).contains(text)
    }

    /// The text of the last OSC 52 sequence.
    pub fn clipboard(&self) -> Option<String> {
        let output = String::from_utf8_lossy(&self.output);
        let (encoded, _) = output.rsplit_once("\x1b]52;c;")?.1.split_once('\x07')?;
        String::from_utf8(
            base64::engine::general_purpose::STANDARD
                .decode(encoded)
                .ok()?,
        )
        .ok()
    }
}

/// Waits for something that sends no event.
#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = std::time::Instant::now() + super::pty::TIMEOUT;
    while !holds() {
        assert!(std::time::Instant::now() < deadline, "never true: {what}");
        std::thread::sleep(Duration::from_millis(10));
    }
}
