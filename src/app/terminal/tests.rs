//! No input makes the program panic, so a second copy of this test does, on a terminal of its own.

use std::io::Read;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use super::modes::{self, MouseCapture};
use super::tty::Tty;
use crate::deadline::TimedReader;

const IS_THE_COPY: &str = "AEQUO_TEST_PANIC";

#[test]
fn a_panic_gives_the_terminal_back_before_its_message() {
    if std::env::var_os(IS_THE_COPY).is_some() {
        modes::give_back_on_panic(|| {});
        modes::take(&Tty::open().unwrap(), MouseCapture::On).unwrap();
        panic!("on purpose");
    }

    let pty = native_pty_system().openpty(PtySize::default()).unwrap();
    let modes = pty.master.get_termios();
    let mut copy = CommandBuilder::new(std::env::current_exe().unwrap());
    copy.args(["--nocapture", "a_panic_gives_the_terminal_back"]);
    copy.env(IS_THE_COPY, "1");
    let mut child = pty.slave.spawn_command(copy).unwrap();
    drop(pty.slave);
    let mut output = String::new();
    TimedReader::new(pty.master.try_clone_reader().unwrap())
        .read_to_string(&mut output)
        .unwrap();
    assert!(!child.wait().unwrap().success());

    let (before, _) = output.split_once("on purpose").unwrap();
    assert!(before.contains("\x1b[?1049h"), "the screen was never taken");
    let mut terminal = vt100::Parser::default();
    terminal.process(before.as_bytes());
    let screen = terminal.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_eq!(pty.master.get_termios(), modes);
}
