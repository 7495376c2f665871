//! From the bytes that a terminal sends to keys, pastes and the terminal's own answers.
//!
//! crossterm's reader is not used for this: it reports an answer as keys, or swallows it.

use std::time::Duration;

use crossterm::event::{
    self as cross, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEventKind,
};
use terminput::{Event, ScrollDirection};

use super::{TerminalEvent, translate};

const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// How the answers to our questions start. A key is none of these.
const ANSWERS: [&[u8]; 6] = [
    b"\x1b]4;",
    b"\x1b]10;",
    b"\x1b]11;",
    b"\x1b_G",
    b"\x1b[?",
    b"\x1b[6;",
];
/// No key, and no reply of the terminal, is longer than this.
const LONGEST: usize = 256;

/// The bytes that have not made an event yet.
#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    /// How many of them are known not to end the paste that they start.
    searched: usize,
    /// Whether the last event was an escape that may have been the start of an answer after all.
    follows_escape: bool,
    /// Whether the terminal has given its last answer.
    has_answered: bool,
    /// Whether the last byte was a return, so that a line feed ends no second line.
    follows_return: bool,
}

/// Whether more bytes may come at once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wait {
    Longer,
    Over,
}

fn may_start_answer(bytes: &[u8]) -> bool {
    ANSWERS
        .iter()
        .any(|start| start.starts_with(bytes) || bytes.starts_with(start))
}

/// The length of the answer that `bytes` start with, if it is whole.
fn answer_length(bytes: &[u8]) -> Option<usize> {
    if bytes[1] == b'[' {
        return bytes[2..]
            .iter()
            .position(|byte| (b'@'..=b'~').contains(byte))
            .map(|end| end + 3);
    }
    let end = bytes
        .windows(2)
        .position(|pair| pair[1] == 0x07 || pair == b"\x1b\\")?;
    Some(end + 2)
}

impl Decoder {
    /// How long to wait for more before [giving up](Self::give_up).
    pub fn timeout(&self) -> Option<Duration> {
        if self.pending.starts_with(PASTE_START) {
            return None;
        }
        let milliseconds = match self.pending[..] {
            [] => return None,
            [0x1b] if self.has_answered => 2,
            [0x1b] => 25,
            [_] | [_, _] => 250,
            _ => 2000,
        };
        Some(Duration::from_millis(milliseconds))
    }

    pub fn push(&mut self, bytes: &[u8]) -> Vec<TerminalEvent> {
        // A slow line may have cut an answer in two, right after its escape.
        if std::mem::take(&mut self.follows_escape)
            && bytes.len() > 3
            && may_start_answer(&[b"\x1b", bytes].concat())
        {
            self.pending.push(0x1b);
        }
        self.pending.extend(bytes);
        self.events(Wait::Longer)
    }

    /// Takes what is there for keys, unless it is an answer that has broken off.
    pub fn give_up(&mut self) -> Vec<TerminalEvent> {
        self.follows_escape = self.pending == b"\x1b" && !self.has_answered;
        self.events(Wait::Over)
    }

    fn events(&mut self, wait: Wait) -> Vec<TerminalEvent> {
        let pending = std::mem::take(&mut self.pending);
        let mut events = Vec::new();
        let mut used = 0;
        while let Some((length, event)) = self.next(&pending[used..], wait) {
            let bytes = &pending[used..used + length];
            if !(self.follows_return && bytes == b"\n") {
                events.extend(event);
            }
            self.follows_return = bytes == b"\r";
            used += length;
        }
        self.pending = pending;
        self.pending.drain(..used);
        events
    }

    /// How many bytes the next event takes, and the event if the explorer has a use for it.
    fn next(&mut self, bytes: &[u8], wait: Wait) -> Option<(usize, Option<TerminalEvent>)> {
        if let Some(text) = bytes.strip_prefix(PASTE_START) {
            let from = std::mem::replace(
                &mut self.searched,
                text.len().saturating_sub(PASTE_END.len()),
            );
            let end = from + memchr::memmem::find(&text[from..], PASTE_END)?;
            self.searched = 0;
            let paste = cross::Event::Paste(String::from_utf8_lossy(&text[..end]).into_owned());
            return Some((PASTE_START.len() + end + PASTE_END.len(), translate(paste)));
        }
        let bytes = &bytes[..bytes.len().min(LONGEST)];
        let is_late = wait == Wait::Over || bytes.len() == LONGEST;
        if ANSWERS.iter().any(|start| bytes.starts_with(start)) {
            match answer_length(bytes) {
                // `ESC [ 6 ; 5 ~` is Ctrl-PgDn.
                Some(length) if bytes[length - 1] == b'~' => {}
                Some(length) => {
                    if bytes.starts_with(b"\x1b[?") {
                        self.has_answered = true;
                    }
                    let answer = String::from_utf8_lossy(&bytes[..length]).into_owned();
                    return Some((length, Some(TerminalEvent::Answer(answer))));
                }
                None if is_late => return Some((bytes.len(), None)),
                None => return None,
            }
        } else if bytes.is_empty() || may_start_answer(bytes) && !is_late {
            return None;
        }
        let shortest = if bytes.len() > 1 && bytes[0] == 0x1b && bytes[1] != 0x1b {
            2
        } else {
            1
        };
        for length in shortest..=bytes.len() {
            match Event::parse_from(&bytes[..length]) {
                Ok(Some(event)) => return Some((length, converted(event).and_then(translate))),
                Ok(None) => {}
                Err(_) => return Some((length, None)),
            }
        }
        // What is still incomplete after the wait is dropped.
        if is_late {
            Some((bytes.len(), None))
        } else {
            None
        }
    }
}

fn converted(event: Event) -> Option<cross::Event> {
    use terminput::{KeyCode as Code, KeyModifiers as Held, MouseEventKind as Kind};
    if let Event::Mouse(mouse) = event {
        let kind = match mouse.kind {
            Kind::Down(terminput::MouseButton::Left) => MouseEventKind::Down(MouseButton::Left),
            Kind::Drag(terminput::MouseButton::Left) => MouseEventKind::Drag(MouseButton::Left),
            Kind::Scroll(ScrollDirection::Up) => MouseEventKind::ScrollUp,
            Kind::Scroll(ScrollDirection::Down) => MouseEventKind::ScrollDown,
            _ => return None,
        };
        let (column, row, modifiers) = (mouse.column, mouse.row, KeyModifiers::NONE);
        return Some(cross::Event::Mouse(cross::MouseEvent {
            kind,
            column,
            row,
            modifiers,
        }));
    }
    let key = event
        .as_key()
        .filter(|key| key.kind != terminput::KeyEventKind::Release)?;
    let code = match key.code {
        Code::Char(c) => KeyCode::Char(c),
        Code::F(number) => KeyCode::F(number),
        Code::Enter => KeyCode::Enter,
        Code::Esc => KeyCode::Esc,
        Code::Tab => KeyCode::Tab,
        Code::Backspace => KeyCode::Backspace,
        Code::Delete => KeyCode::Delete,
        Code::Insert => KeyCode::Insert,
        Code::Home => KeyCode::Home,
        Code::End => KeyCode::End,
        Code::PageUp => KeyCode::PageUp,
        Code::PageDown => KeyCode::PageDown,
        Code::Up => KeyCode::Up,
        Code::Down => KeyCode::Down,
        Code::Left => KeyCode::Left,
        Code::Right => KeyCode::Right,
        _ => return None,
    };
    let pairs = [
        (Held::SHIFT, KeyModifiers::SHIFT),
        (Held::ALT, KeyModifiers::ALT),
        (Held::CTRL, KeyModifiers::CONTROL),
    ];
    let held = pairs
        .into_iter()
        .filter(|(theirs, _)| key.modifiers.contains(*theirs))
        .map(|(_, ours)| ours);
    Some(cross::Event::Key(KeyEvent::new(code, held.collect())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::terminal::input::Input;

    fn described(events: Vec<TerminalEvent>) -> impl Iterator<Item = String> {
        events.into_iter().map(|event| match event {
            TerminalEvent::Input(Input::Key(key)) => key.to_string(),
            TerminalEvent::Input(Input::Paste(text)) => format!("<{text}>"),
            TerminalEvent::Input(Input::Mouse(mouse)) => {
                format!("{:?}@{}", mouse.gesture, mouse.at.x)
            }
            _ => "answer".to_owned(),
        })
    }

    #[test]
    fn the_events_are_the_same_however_the_bytes_are_cut() {
        let bytes = "aÉ\r\n\t\x1b[Z\x7f\x08\x13\x1f\x1bu\x1b[A\x1bOR\x1b[1;2C\x1b[6;5~\x1b]11;rgb:0/0/0\x1b\\\x1b[6;16;8t\
            \x1b[200~x\x1b[Ay\x1b[201~\x1b[<0;5;2M\x1b_Gi=31;OK\x1b\\\x1b[?62;4c]\x1b\x1b";
        let expected = "a É Enter Tab Shift-Tab Backspace Ctrl-H Ctrl-S Ctrl-_ Alt-U Up F3 Shift-Right Ctrl-PgDn \
            answer answer <x\x1b[Ay> Click@4 answer answer ] Esc Esc";
        for piece in [1, 2, 5, 999] {
            let mut decoder = Decoder::default();
            let mut events: Vec<_> = bytes
                .as_bytes()
                .chunks(piece)
                .flat_map(|chunk| described(decoder.push(chunk)))
                .collect();
            events.extend(described(decoder.give_up()));
            assert_eq!(events.join(" "), expected, "{piece}");
        }
    }
}
