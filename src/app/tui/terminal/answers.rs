//! Telling the terminal's answers about its colours from the user's keys.
//!
//! crossterm knows no OSC, and reports an answer as the keys `Alt-]`, `1`, `1`, `;` and so on. Those
//! are held back here for as long as they look like one, however late they come.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyModifiers};

use super::{TerminalEvent, translate};

/// For this long, an answer is expected that the network may have cut in two after its escape.
const EXPECTED_FOR: Duration = Duration::from_secs(10);

/// The keys that may be the start of an answer.
pub struct Answers {
    started: Instant,
    held: Vec<Event>,
    /// The bytes that the held keys were sent as.
    text: String,
    /// Whether the last key was a lone escape that has been let through.
    follows_escape: bool,
}

/// What some bytes are.
enum Shape<'a> {
    Keys,
    /// Too few to tell.
    Unclear,
    /// The start of an answer.
    Partial,
    Whole(&'a str),
}

fn shape(text: &str) -> Shape<'_> {
    let is_made_of = |text: &str, others: &str| {
        text.chars().all(|c| c.is_ascii_hexdigit() || others.contains(c))
    };
    if let Some(attributes) = text.strip_prefix("\x1b[?") {
        return match attributes.strip_suffix('c') {
            Some(_) => Shape::Whole(""),
            None if is_made_of(attributes, ";") => Shape::Partial,
            None => Shape::Keys,
        };
    }
    let Some(body) = text.strip_prefix("\x1b]") else {
        return if matches!(text, "\x1b" | "\x1b[") { Shape::Unclear } else { Shape::Keys };
    };
    match body.strip_suffix('\x07').or_else(|| body.strip_suffix("\x1b\\")) {
        Some(answer) if answer.contains(';') => Shape::Whole(answer),
        _ if ["4;", "10;", "11;"].iter().any(|it| body.starts_with(it))
            && is_made_of(body, ";:/#?rg\x1b") =>
        {
            Shape::Partial
        }
        _ if matches!(body, "" | "1" | "4" | "10" | "11") => Shape::Unclear,
        _ => Shape::Keys,
    }
}

/// The bytes that a key was sent as, if it can be part of an answer.
fn bytes(event: &Event) -> Option<String> {
    let key = event.as_key_event()?;
    match (key.code, key.modifiers - KeyModifiers::SHIFT) {
        (KeyCode::Esc, _) => Some("\x1b".to_owned()),
        (KeyCode::Char('g'), KeyModifiers::CONTROL) => Some("\x07".to_owned()),
        (KeyCode::Char(c), KeyModifiers::ALT) => Some(format!("\x1b{c}")),
        (KeyCode::Char(c), KeyModifiers::NONE) => Some(c.to_string()),
        _ => None,
    }
}

impl Answers {
    pub fn new() -> Self {
        Self {
            started: Instant::now(),
            held: Vec::new(),
            text: String::new(),
            follows_escape: false,
        }
    }

    /// How long to wait for more before [giving up](Self::give_up).
    pub fn timeout(&self) -> Option<Duration> {
        match shape(&self.text) {
            Shape::Unclear if self.text == "\x1b" => Some(Duration::from_millis(25)),
            Shape::Unclear => Some(Duration::from_millis(250)),
            Shape::Partial => Some(Duration::from_secs(2)),
            Shape::Keys | Shape::Whole(_) => None,
        }
    }

    /// Lets the held keys through, unless they were plainly an answer that has broken off.
    pub fn give_up(&mut self) -> Vec<TerminalEvent> {
        if matches!(shape(&self.text), Shape::Partial) {
            self.held.clear();
        }
        self.follows_escape = self.text == "\x1b";
        self.text.clear();
        self.held.drain(..).filter_map(translate).collect()
    }

    /// What there is to report, now that `event` has come.
    pub fn take(&mut self, event: Event) -> Vec<TerminalEvent> {
        if matches!(event, Event::Resize(..)) {
            return translate(event).into_iter().collect();
        }
        let is_expected = self.started.elapsed() < EXPECTED_FOR;
        let own = bytes(&event).unwrap_or_else(|| "\0".to_owned());
        let escape =
            if std::mem::take(&mut self.follows_escape) && is_expected { "\x1b" } else { "" };
        let text = [escape, &self.text, &own].concat();
        match shape(&text) {
            Shape::Whole(answer) => {
                self.held.clear();
                self.text.clear();
                vec![TerminalEvent::Answer(answer.to_owned())]
            }
            Shape::Unclear | Shape::Partial if is_expected || text != "\x1b" => {
                self.held.push(event);
                self.text = text;
                Vec::new()
            }
            _ if text == own => translate(event).into_iter().collect(),
            _ => {
                let mut events = self.give_up();
                self.follows_escape = false;
                events.extend(self.take(event));
                events
            }
        }
    }
}
