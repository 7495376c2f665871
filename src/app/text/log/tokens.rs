//! Cutting text into its plain stretches, its control characters and its escape sequences.

use std::borrow::Cow;

use vtparse::{CsiParam, VTActor, VTParser};

use super::spelling::ESC;
pub use super::spelling::{Rest, Spelling};
use crate::choice::choices;

/// A sequence longer than this is taken to have lost its end.
const LONGEST_SEQUENCE: usize = 1 << 20;

choices! {
    /// What a token is.
    pub enum Kind("kind of token") {
        Text = "text",
        Sgr = "sgr",
        Csi = "csi",
        Osc = "osc",
        /// Any of the strings that a terminal passes to a device or an application.
        Dcs = "dcs",
        Esc = "esc",
        Control = "control",
        Broken = "broken",
    }
}

/// One piece of a text.
pub struct Token<'a> {
    pub kind: Kind,
    pub written: &'a str,
    /// What a terminal would receive.
    pub bytes: Cow<'a, str>,
}

impl Token<'_> {
    /// The parameters and the final letter of a CSI sequence.
    pub fn csi(&self) -> (&str, char) {
        let body = &self.bytes[2..];
        (
            &body[..body.len() - 1],
            body.chars().next_back().unwrap_or_default(),
        )
    }

    /// What stands between the start of a string sequence and its end.
    pub fn string(&self) -> &str {
        let body = &self.bytes[2..];
        body.strip_suffix("\x1b\\")
            .unwrap_or_else(|| body.trim_end_matches(['\x07', '\u{9c}']))
    }
}

/// How far a spelling may reach, so that it is never cut at the end of a chunk.
const LOOKAHEAD: usize = 16;

/// Notes whether the state machine has come to the end of a valid sequence.
#[derive(Default)]
struct Outcome {
    is_valid: bool,
}

impl VTActor for Outcome {
    fn print(&mut self, _: char) {}
    fn execute_c0_or_c1(&mut self, _: u8) {}
    fn dcs_hook(&mut self, _: u8, _: &[i64], _: &[u8], _: bool) {}
    fn dcs_put(&mut self, _: u8) {}
    fn dcs_unhook(&mut self) {}
    fn apc_dispatch(&mut self, _: Vec<u8>) {}

    fn esc_dispatch(&mut self, _: &[i64], _: &[u8], _: bool, _: u8) {
        self.is_valid = true;
    }

    fn csi_dispatch(&mut self, _: &[CsiParam], _: bool, _: u8) {
        self.is_valid = true;
    }

    fn osc_dispatch(&mut self, _: &[&[u8]]) {
        self.is_valid = true;
    }
}

/// Finds one token after another.
pub struct Tokenizer {
    machine: VTParser,
    spelling: Spelling,
}

impl Tokenizer {
    pub fn new(spelling: Spelling) -> Self {
        Self {
            machine: VTParser::new(),
            spelling,
        }
    }

    /// The spelling that it reads. Once it has found a token, that is no longer `Escaped`.
    pub fn spelling(&self) -> Spelling {
        self.spelling
    }

    /// The token that `text` starts with. Returns `None` if that depends on text still to come.
    pub fn next<'a>(&mut self, text: &'a str, rest: Rest) -> Option<Token<'a>> {
        if self.spelling == Spelling::Escaped {
            self.spelling = Spelling::of(text, rest)?;
        }
        let (first, length) = self.spelling.first(text)?;
        let (kind, length) = if first == ESC {
            self.sequence(text)
        } else if first.is_control() {
            (Kind::Control, length)
        } else {
            (Kind::Text, self.text_length(text))
        };
        // Whatever lacks its end reaches as far as it may, and is cut back only then.
        let may_go_on = rest == Rest::ToCome && length + LOOKAHEAD > text.len();
        if may_go_on && length < LONGEST_SEQUENCE {
            return None;
        }
        let written = match kind {
            Kind::Broken => text[..length].split('\n').next().unwrap_or_default(),
            _ => &text[..length],
        };
        let is_spelt = match self.spelling {
            Spelling::Raw => false,
            Spelling::Json => written.contains('\\') || kind != Kind::Text,
            _ => kind != Kind::Text,
        };
        Some(Token {
            kind,
            written,
            bytes: if is_spelt {
                self.spelling.read(written).into()
            } else {
                written.into()
            },
        })
    }

    /// Whether a control character may start with this byte. 0xc2 starts the C1 controls.
    fn may_start_control(&self, byte: u8) -> bool {
        matches!(byte, ..b' ' | 0x7f | 0xc2) || self.spelling.may_start_with(byte)
    }

    fn text_length(&self, text: &str) -> usize {
        let mut at = 0;
        while let Some(offset) = text.as_bytes()[at..]
            .iter()
            .position(|&byte| self.may_start_control(byte))
        {
            at += offset;
            match self.spelling.first(&text[at..]) {
                Some((c, length)) if !c.is_control() => at += length,
                _ => return at,
            }
        }
        text.len()
    }

    /// The kind and the length of the sequence that `text` starts with.
    fn sequence(&mut self, text: &str) -> (Kind, usize) {
        // Nearly every sequence is of this shape, and the machine is slow to start.
        if let Some(body) = text.as_bytes().strip_prefix(b"\x1b[")
            && let Some(end) = body
                .iter()
                .take(64)
                .position(|byte| !matches!(byte, b'0'..=b';'))
            && body[end].is_ascii_alphabetic()
        {
            let kind = if body[end] == b'm' {
                Kind::Sgr
            } else {
                Kind::Csi
            };
            return (kind, end + 3);
        }
        let mut outcome = Outcome::default();
        let mut kind = Kind::Esc;
        let mut at = 0;
        let mut is_plain = true;
        // Buildkite's timestamps and screen's titles may end as an OSC does.
        let mut ends_at_bell = false;
        for count in 0.. {
            let Some((c, length)) = self.spelling.first(&text[at..]) else {
                break;
            };
            let is_string = matches!(kind, Kind::Osc | Kind::Dcs);
            if is_string && c == ESC && text[at + length..].starts_with('\\') {
                // In source code the backslash is doubled.
                let is_doubled =
                    text[at..].starts_with('\\') && text[at + length..].starts_with(r"\\");
                self.machine.parse(b"\x1b\\", &mut outcome);
                return (kind, at + length + 1 + usize::from(is_doubled));
            }
            if ends_at_bell && c == '\x07' {
                self.machine = VTParser::new();
                return (kind, at + length);
            }
            // A terminal would swallow lines here. In a log, the sequence has more likely lost its end.
            let is_allowed = match kind {
                Kind::Dcs if ends_at_bell => !c.is_control(),
                Kind::Dcs => !matches!(c, ESC | '\x18' | '\x1a'),
                Kind::Osc => !c.is_control() || matches!(c, '\x07' | '\t' | '\u{9c}'),
                _ => count == 0 || matches!(c, ' '..='~'),
            };
            if !is_allowed || at >= LONGEST_SEQUENCE {
                break;
            }
            at += length;
            kind = match (count, c) {
                (1, '[') => Kind::Csi,
                (1, ']') => Kind::Osc,
                (1, 'P' | '_' | '^' | 'X' | 'k') => Kind::Dcs,
                _ => kind,
            };
            if count == 1 && matches!(c, '_' | 'k') {
                ends_at_bell = true;
            }
            // The machine does not know screen's title, which is a string like any other.
            let c = if (count, c) == (1, 'k') { '_' } else { c };
            // The machine needs no more of a string than its end.
            if !is_string || matches!(c, '\x07' | '\u{9c}') {
                self.machine.parse_byte(c as u8, &mut outcome);
            }
            if self.machine.is_ground() {
                if !outcome.is_valid && !is_string {
                    return (Kind::Broken, at);
                }
                let is_sgr = kind == Kind::Csi && is_plain && c == 'm';
                return (if is_sgr { Kind::Sgr } else { kind }, at);
            }
            if count >= 2 && !matches!(c, '0'..=';') {
                is_plain = false;
            }
        }
        self.machine = VTParser::new();
        (Kind::Broken, at)
    }
}
