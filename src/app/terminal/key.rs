//! One key press, as the terminal reports it and as people write it.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::UnknownName;

/// A key with its modifiers. Shift is part of a character, and a modifier of other keys only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

const MODIFIERS: [(&str, KeyModifiers); 3] = [
    ("Ctrl", KeyModifiers::CONTROL),
    ("Alt", KeyModifiers::ALT),
    ("Shift", KeyModifiers::SHIFT),
];

const NAMES: [(&str, KeyCode); 15] = [
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Tab", KeyCode::Tab),
    ("Space", KeyCode::Char(' ')),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Insert", KeyCode::Insert),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
];

impl Key {
    pub const TAB: Self = Self {
        code: KeyCode::Tab,
        modifiers: KeyModifiers::NONE,
    };

    pub const ENTER: Self = Self {
        code: KeyCode::Enter,
        modifiers: KeyModifiers::NONE,
    };

    /// How a hint on the screen writes it: as the config file does, but with arrows.
    pub fn label(self) -> String {
        if !self.modifiers.is_empty() {
            return self.to_string();
        }
        match self.code {
            KeyCode::Left => "←".to_owned(),
            KeyCode::Right => "→".to_owned(),
            KeyCode::Up => "↑".to_owned(),
            KeyCode::Down => "↓".to_owned(),
            _ => self.to_string(),
        }
    }

    /// The character that this key types.
    pub fn typed(self) -> Option<char> {
        if self.modifiers.is_empty() {
            self.code.as_char()
        } else {
            None
        }
    }

    /// The same key without Shift, if that was held and has typed no character.
    pub fn without_shift(self) -> Option<Self> {
        if let KeyCode::Char(c) = self.code
            && c.is_ascii_uppercase()
            && !self.modifiers.is_empty()
        {
            let code = KeyCode::Char(c.to_ascii_lowercase());
            return Some(Self { code, ..self });
        }
        if !self.modifiers.contains(KeyModifiers::SHIFT) {
            return None;
        }
        let modifiers = self.modifiers - KeyModifiers::SHIFT;
        Some(Self { modifiers, ..self })
    }

    pub fn is_escape(self) -> bool {
        self.code == KeyCode::Esc
    }

    /// The letter that was pressed together with Ctrl.
    pub fn ctrl(self) -> Option<char> {
        if self.modifiers == KeyModifiers::CONTROL {
            self.code.as_char()
        } else {
            None
        }
    }
}

impl From<KeyEvent> for Key {
    fn from(
        KeyEvent {
            code, modifiers, ..
        }: KeyEvent,
    ) -> Self {
        let (ctrl, alt) = (KeyModifiers::CONTROL, KeyModifiers::ALT);
        let (code, modifiers) = match (code, modifiers & (ctrl | alt)) {
            (KeyCode::BackTab, held) => (KeyCode::Tab, held | KeyModifiers::SHIFT),
            // AltGr arrives as Ctrl and Alt together, with the character that it types.
            (KeyCode::Char(_), held) if held == ctrl | alt => (code, KeyModifiers::NONE),
            // Terminals send one byte for Ctrl-7 and Ctrl-_, and one for Ctrl-J and a line feed.
            (KeyCode::Char('7'), held) if held == ctrl => (KeyCode::Char('_'), ctrl),
            (KeyCode::Char('j'), held) if held == ctrl => (KeyCode::Enter, KeyModifiers::NONE),
            (KeyCode::Char(_), held) => (code, held),
            (_, held) => (code, held | modifiers & KeyModifiers::SHIFT),
        };
        Self { code, modifiers }
    }
}

impl FromStr for Key {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let mut name = text;
        let mut modifiers = KeyModifiers::NONE;
        while let Some((prefix, rest)) = name.split_once(['-', '+'])
            && !prefix.is_empty()
        {
            modifiers |= look_up("modifier", prefix, &MODIFIERS)?;
            name = rest;
        }
        let function = name
            .strip_prefix(['f', 'F'])
            .and_then(|number| number.parse().ok());
        let code = match (name.parse::<char>(), function) {
            (Ok(c), _) if modifiers.contains(KeyModifiers::SHIFT) => {
                KeyCode::Char(c.to_ascii_uppercase())
            }
            (Ok(c), _) if !modifiers.is_empty() => KeyCode::Char(c.to_ascii_lowercase()),
            (Ok(c), _) => KeyCode::Char(c),
            (_, Some(number @ 1..=24)) => KeyCode::F(number),
            _ => look_up("key", name, &NAMES)?,
        };
        Ok(KeyEvent::new(code, modifiers).into())
    }
}

fn look_up<T: Copy>(what: &'static str, name: &str, table: &[(&str, T)]) -> Result<T, UnknownName> {
    match table
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
    {
        Some(&(_, value)) => Ok(value),
        None => Err(UnknownName::new(
            what,
            name,
            table.iter().map(|(known, _)| known),
        )),
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, _) in MODIFIERS
            .iter()
            .filter(|(_, modifier)| self.modifiers.contains(*modifier))
        {
            write!(f, "{name}-")?;
        }
        match (NAMES.iter().find(|(_, code)| *code == self.code), self.code) {
            (Some((name, _)), _) => f.write_str(name),
            (_, KeyCode::Char(c)) if !self.modifiers.is_empty() => {
                write!(f, "{}", c.to_ascii_uppercase())
            }
            (_, code) => write!(f, "{code}"),
        }
    }
}
