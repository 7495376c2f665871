//! Asking the terminal for its colours, and for its ways to show pictures.

use std::io::{self, Read};
use std::time::{Duration, Instant};

use super::graphics::{Graphics, Protocol};
use super::palette::{Palette, Slot, parse_rgb};
use super::tty::Tty;
use crate::app::os;
use crate::color::Basic;

/// A terminal that has not even said what it is by now never will.
const TIMEOUT: Duration = Duration::from_secs(2);

/// The question, unless this terminal would print it. It ends with DA1, which every terminal answers.
pub fn question() -> Option<String> {
    if !os::GETS_ANSWERS || matches!(&*os::variable("TERM"), "linux" | "dumb") {
        return None;
    }
    let entries: String = (0..16)
        .map(|index| format!("\x1b]4;{index};?\x1b\\"))
        .collect();
    Some(format!("\x1b]10;?\x1b\\\x1b]11;?\x1b\\{entries}\x1b[c"))
}

/// Takes in one answer, such as `ESC ] 11;rgb:1010/1010/1010 BEL`.
pub fn take_answer(sequence: &str, palette: &mut Palette) {
    let answer = sequence
        .trim_start_matches("\x1b]")
        .split(['\x07', '\x1b'])
        .next()
        .unwrap_or_default();
    let slot = match answer.split(';').collect::<Vec<_>>()[..] {
        ["10", _] => Some(Slot::Foreground),
        ["11", _] => Some(Slot::Background),
        ["4", index, _] => index
            .parse()
            .ok()
            .and_then(Basic::from_index)
            .map(Slot::Entry),
        _ => None,
    };
    if let Some((slot, rgb)) = slot.zip(answer.rsplit(';').next().and_then(parse_rgb)) {
        palette.set(slot, rgb);
    }
}

/// What the terminal has told of itself.
pub struct Answers {
    pub palette: Palette,
    pub graphics: Graphics,
}

/// Asks, and waits for the answers. This is for a command: the explorer waits for nothing.
pub fn ask(tty: &Tty, pictures: Protocol) -> io::Result<Answers> {
    let mut answers = Answers {
        palette: Palette::default(),
        graphics: Graphics::new(pictures),
    };
    let Some(mut question) = question() else {
        return Ok(answers);
    };
    if pictures != Protocol::Off {
        question.insert_str(0, Graphics::question());
    }
    crossterm::terminal::enable_raw_mode()?;
    let text = tty
        .send(question.as_bytes())
        .and_then(|()| read_answers(tty));
    crossterm::terminal::disable_raw_mode()?;
    for sequence in text?.split('\x1b') {
        let answer = format!("\x1b{sequence}");
        take_answer(&answer, &mut answers.palette);
        answers.graphics.learn(&answer);
    }
    Ok(answers)
}

/// Whether the answers include the one to DA1, which is asked last.
fn has_ended(answers: &str) -> bool {
    answers
        .split_once("\x1b[?")
        .is_some_and(|(_, rest)| rest.contains('c'))
}

fn read_answers(tty: &Tty) -> io::Result<String> {
    let deadline = Instant::now() + TIMEOUT;
    let mut answers = String::new();
    while !has_ended(&answers)
        && os::has_input(
            &tty.input,
            deadline.saturating_duration_since(Instant::now()),
        )
    {
        let mut bytes = [0; 1024];
        match (&tty.input).read(&mut bytes)? {
            0 => break,
            length => answers.push_str(&String::from_utf8_lossy(&bytes[..length])),
        }
    }
    Ok(answers)
}
