//! The ways in which a text writes its control characters. One of them holds for a whole text, so
//! that `D:\a\tool` stays as it is in a log that writes the escape as `^[`.

use std::sync::LazyLock;

use regex::Regex;

pub const ESC: char = '\x1b';
/// How much of a text may be held back until its spelling is known.
const WINDOW: usize = 1 << 20;
/// So many sequences in one spelling leave no doubt.
const ENOUGH: usize = 8;

/// How control characters are written. A real one counts in every spelling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Raw,
    /// One of the following. The text has yet to tell which.
    Escaped,
    /// `\e`, `\033`, `\n` and so on, as in a string of source code.
    Source,
    /// `\u001b`, with all other escapes of a JSON string.
    Json,
    /// `^[`, as `cat -v` and `gh run view --log` write it. A backslash is text.
    Caret,
    /// `#033`, as rsyslog writes it.
    Syslog,
}

/// Whether more text may follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    ToCome,
    Nothing,
}

/// Where one spelling starts like another, the longer is first.
#[rustfmt::skip]
const IN_SOURCE: [(&str, char); 22] = [
    (r"\\033", ESC), (r"\\x1b", ESC), (r"\\u001b", ESC), (r"\\e", ESC), (r"\033", ESC), (r"\33", ESC), (r"\x1b", ESC),
    (r"\x1B", ESC), (r"\u001b", ESC), (r"\u001B", ESC), (r"\u{1b}", ESC), (r"\u{1B}", ESC), (r"\e", ESC), (r"\E", ESC),
    ("␛", ESC), (r"\007", '\x07'), (r"\x07", '\x07'), (r"\u0007", '\x07'), (r"\a", '\x07'),
    (r"\n", '\n'), (r"\r", '\r'), (r"\t", '\t'),
];
/// PowerShell's `` `e `` is among them, because a backslash is text there too.
const WITH_CARET: [(&str, char); 4] = [("^[", ESC), ("`e", ESC), ("␛", ESC), ("^G", '\x07')];
#[rustfmt::skip]
const IN_SYSLOG: [(&str, char); 6] = [
    ("#033", ESC), ("#007", '\x07'), ("#010", '\x08'), ("#011", '\t'), ("#012", '\n'), ("#015", '\r'),
];

/// The start of a sequence, with one group for each of [`SPELT`].
static SEQUENCE: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let escapes = r"(\\\\u001b|\\(?:[eE]|0?33|x1[bB]|u\{1[bB]\}))|(\\u001[bB])|(\^\[|`e|␛)|(#033)";
    let after = r"\[[0-9;:?>]*[A-Za-z]|[\]P][0-9]|\([0B]";
    Regex::new(&format!("(?:{escapes})(?:{after})")).ok()
});
const SPELT: [Spelling; 4] = [
    Spelling::Source,
    Spelling::Json,
    Spelling::Caret,
    Spelling::Syslog,
];

impl Spelling {
    /// The spelling of most sequences in a text that starts so, unless more of it has to be seen.
    ///
    /// The first sequence alone would mislead: a log of CI quotes the script that it runs.
    pub fn of(start: &str, rest: Rest) -> Option<Self> {
        let window = &start[..start.floor_char_boundary(WINDOW)];
        let mut counts = [0; SPELT.len()];
        for found in SEQUENCE.as_ref()?.captures_iter(window) {
            let place = found.iter().skip(1).position(|group| group.is_some())?;
            counts[place] += 1;
            if counts[place] == ENOUGH {
                return Some(SPELT[place]);
            }
        }
        if rest == Rest::ToCome && start.len() < WINDOW {
            return None;
        }
        let most = counts.iter().max()?;
        let place = counts.iter().position(|count| count == most)?;
        Some(SPELT[place])
    }

    /// Whether a character other than itself may be written with this byte first.
    pub fn may_start_with(self, byte: u8) -> bool {
        const START_OF_SYMBOL: u8 = "␛".as_bytes()[0];
        match self {
            Self::Raw | Self::Escaped => false,
            Self::Source | Self::Json => matches!(byte, b'\\' | START_OF_SYMBOL),
            Self::Caret => matches!(byte, b'^' | b'`' | START_OF_SYMBOL),
            Self::Syslog => byte == b'#',
        }
    }

    /// The first character of `text` as a terminal would receive it, and its length in `text`.
    pub fn first(self, text: &str) -> Option<(char, usize)> {
        let first = text.chars().next()?;
        if !self.may_start_with(text.as_bytes()[0]) {
            return Some((first, first.len_utf8()));
        }
        let spelt = match self {
            Self::Raw | Self::Escaped => None,
            Self::Source => look_up(text, &IN_SOURCE),
            // What JSON does not know, such as `\a`, is from source code that writes `\u001b`.
            Self::Json => json_escape(text).or_else(|| look_up(text, &IN_SOURCE)),
            Self::Caret => look_up(text, &WITH_CARET),
            Self::Syslog => look_up(text, &IN_SYSLOG),
        };
        Some(spelt.unwrap_or((first, first.len_utf8())))
    }

    /// `written` as a terminal would receive it.
    pub fn read(self, written: &str) -> String {
        let mut bytes = String::new();
        let mut rest = written;
        while let Some((c, length)) = self.first(rest) {
            bytes.push(c);
            rest = &rest[length..];
        }
        // Source code doubles the backslash that ends a string sequence.
        if bytes.ends_with("\x1b\\\\") {
            bytes.pop();
        }
        bytes
    }
}

fn look_up(text: &str, spellings: &[(&str, char)]) -> Option<(char, usize)> {
    for &(written, meant) in spellings {
        let Some(after) = text.strip_prefix(written) else {
            continue;
        };
        // `\end` and the regular expression `^[a-z]` hold no escape.
        let is_ambiguous = matches!(written, r"\e" | r"\\e" | r"\E" | "^[" | "`e");
        let goes_on = after.is_empty() || after.starts_with(['[', ']', '(', '\\', 'P', '7', '8']);
        if goes_on || !is_ambiguous {
            return Some((meant, written.len()));
        }
    }
    None
}

fn json_escape(text: &str) -> Option<(char, usize)> {
    // `\n`, `\u00e9`, and a pair of surrogates.
    [2, 6, 12].into_iter().find_map(|length| {
        let quoted = format!("\"{}\"", text.get(..length)?);
        Some((serde_json::from_str(&quoted).ok()?, length))
    })
}
