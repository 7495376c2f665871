//! Signals, by name and by number.

/// Each name, its number where every Unix has the same, its number on Linux, and what it does.
#[rustfmt::skip]
const SIGNALS: [(&str, Option<u8>, u8, &str); 18] = [
    ("HUP", Some(1), 1, "says that the terminal has gone; many servers take it as a request to reload"),
    ("INT", Some(2), 2, "interrupts a process, as Ctrl-C does"),
    ("QUIT", Some(3), 3, "ends a process with a core dump"),
    ("ILL", Some(4), 4, "reports an illegal instruction"),
    ("TRAP", Some(5), 5, "reports a breakpoint"),
    ("ABRT", Some(6), 6, "aborts a process with a core dump"),
    ("KILL", Some(9), 9, "ends a process at once, and cannot be caught"),
    ("USR1", None, 10, "means what the program makes of it"),
    ("SEGV", Some(11), 11, "reports a bad access to memory"),
    ("USR2", None, 12, "means what the program makes of it"),
    ("PIPE", Some(13), 13, "reports a write to a pipe that nobody reads"),
    ("ALRM", Some(14), 14, "reports that a timer has run out"),
    ("TERM", Some(15), 15, "asks a process to end, and lets it clean up"),
    ("CHLD", None, 17, "reports that a child has stopped or ended"),
    ("CONT", None, 18, "lets a stopped process go on"),
    ("STOP", None, 19, "pauses a process, and cannot be caught"),
    ("TSTP", None, 20, "asks a process to pause, as Ctrl-Z does"),
    ("WINCH", None, 28, "reports that the window's size has changed"),
];

/// Words such as "signal KILL, which ends a process at once".
pub fn read(text: &str) -> Option<String> {
    if text == "0" {
        return Some(
            "signal 0, which does nothing, and only tests whether the process is there".to_owned(),
        );
    }
    let wanted = text.to_uppercase();
    let wanted = wanted.strip_prefix("SIG").unwrap_or(&wanted);
    for (name, everywhere, on_linux, effect) in SIGNALS {
        let number = if crate::app::os::HAS_LINUX_SIGNAL_NUMBERS {
            Some(on_linux)
        } else {
            everywhere
        };
        if name == wanted || number.is_some_and(|number| number.to_string() == text) {
            return Some(format!("signal {name}, which {effect}"));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::super::judge::filtered;
    use super::*;

    #[test]
    fn a_signal_has_three_spellings() {
        assert!(read("9").unwrap().starts_with("signal KILL"));
        assert_eq!(
            [read("SIGKILL"), read("kill"), read("999")],
            [read("9"), read("9"), None]
        );
    }

    #[test]
    #[ignore = "needs bash"]
    fn each_number_is_the_shells() {
        for number in (1..32).map(|number| number.to_string()) {
            let name = filtered(&["bash", "-c", "kill -l $0", &number], "").unwrap();
            assert!(
                read(&number).is_none() || read(&number) == read(name.trim()),
                "{number}"
            );
        }
    }
}
