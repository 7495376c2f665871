//! The value that a line such as `export PS1='…'` gives a prompt, and where each byte of it is written.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::pieces::{Shell, substitution_length};
use super::variables::{Variable, Variables};

static ASSIGNMENT: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"(?:^|[\s;&|(])(PS[0-4]|R?PROMPT2?|RPS1)(\+?)=").ok());

static ANY_ASSIGNMENT: LazyLock<Option<Regex>> = LazyLock::new(|| {
    Regex::new(r"(?m)(?:^|\s)#.*|(?:^|[\s;&|(])([A-Za-z_][A-Za-z0-9_]*)(\+?)=").ok()
});

/// The quotes around a part of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Quotes {
    /// The text is the value itself.
    NoAssignment,
    None,
    Single,
    Double,
    /// `$'…'`
    Dollar,
}

/// Where a byte of the value comes from.
struct Origin {
    span: Range<usize>,
    quotes: Quotes,
}

/// A variable whose value stands in a [`Value`] in place of its name.
struct Expansion {
    /// Its bytes in the value.
    bytes: Range<usize>,
    /// Where the variable's own value is written.
    word: Range<usize>,
    /// Whether bash prints its backslashes as text. It fills in a name between single quotes each
    /// time that it shows the prompt, but only after it has read the prompt's own backslashes.
    is_unread: bool,
}

/// A change to a value, at its bytes.
#[derive(Clone)]
pub enum Edit {
    /// Text in front of a byte.
    Before(usize, String),
    /// Text behind the byte that ends here.
    After(usize, String),
    Delete(Range<usize>),
}

impl Edit {
    /// Whether it changes these bytes, as opposed to adding something around them.
    fn changes(&self, bytes: &Range<usize>) -> bool {
        match self {
            Self::Before(at, _) | Self::After(at, _) => bytes.start < *at && *at < bytes.end,
            Self::Delete(deleted) => deleted.start < bytes.end && bytes.start < deleted.end,
        }
    }
}

/// A prompt as the shell stores it. Commands stand as they are written, and so do the variables
/// that the source does not set.
pub struct Value<'a> {
    source: &'a str,
    shell: Shell,
    variables: &'a Variables,
    expansions: Vec<Expansion>,
    /// The end of the last command in single quotes. Variables inside a command are not expanded.
    command_end: usize,
    pub text: String,
    origins: Vec<Origin>,
    /// Whether the source sets more prompts than this.
    pub has_others: bool,
}

pub fn is_assignment(text: &str) -> bool {
    ASSIGNMENT
        .as_ref()
        .is_some_and(|pattern| pattern.is_match(text))
}

/// Whether every line of a text sets a variable, or is a comment or empty.
pub fn is_only_assignments(text: &str) -> bool {
    let Some(pattern) = ANY_ASSIGNMENT.as_ref() else {
        return false;
    };
    text.lines()
        .all(|line| line.trim().is_empty() || pattern.is_match(line))
}

/// The variables that `source` sets.
pub fn variables(source: &str, shell: Shell) -> Variables {
    let mut variables = Variables::default();
    let mut at = 0;
    while let Some(found) = ANY_ASSIGNMENT
        .as_ref()
        .and_then(|all| all.captures_at(source, at))
    {
        at = found.get_match().end();
        let Some(name) = found.get(1) else { continue };
        let mut value = Value::empty(source, shell, &variables);
        let word = at..value.read_word(at);
        at = word.end;
        if found[2].is_empty() && !is_assignment(&found[0]) {
            let value = value.text;
            variables.set(name.as_str(), Variable { value, word }, shell);
        } else {
            variables.forget(name.as_str());
        }
    }
    variables
}

impl<'a> Value<'a> {
    fn empty(source: &'a str, shell: Shell, variables: &'a Variables) -> Self {
        Self {
            source,
            shell,
            variables,
            expansions: Vec::new(),
            command_end: 0,
            text: String::new(),
            origins: Vec::new(),
            has_others: false,
        }
    }

    pub fn of(source: &'a str, shell: Shell, variables: &'a Variables) -> Self {
        let mut value = Self::empty(source, shell, variables);
        let mut name = None;
        let mut at = 0;
        while let Some(found) = ASSIGNMENT
            .as_ref()
            .and_then(|all| all.captures_at(source, at))
        {
            let assigned = found.get(1).map(|name| name.as_str());
            if name.is_some() && (name != assigned || found[2].is_empty()) {
                value.has_others = true;
                break;
            }
            name = assigned;
            at = value.read_word(found.get_match().end());
        }
        if name.is_none() {
            value.read_bare();
        }
        value
    }

    fn push(&mut self, text: &str, span: Range<usize>, quotes: Quotes) {
        self.text.push_str(text);
        for _ in 0..text.len() {
            let span = span.clone();
            self.origins.push(Origin { span, quotes });
        }
    }

    /// Takes some bytes of the source as they are, and returns their end.
    fn copy(&mut self, span: Range<usize>, quotes: Quotes) -> usize {
        for (offset, c) in self.source[span.clone()].char_indices() {
            let start = span.start + offset;
            self.push(
                c.encode_utf8(&mut [0; 4]),
                start..start + c.len_utf8(),
                quotes,
            );
        }
        span.end
    }

    /// Like `copy`. Inside a substitution, the quotes around it do not count.
    fn copy_substitution(&mut self, span: Range<usize>, quotes: Quotes) -> usize {
        let first = self.origins.len();
        let end = self.copy(span, Quotes::NoAssignment);
        let last = self.origins.len() - 1;
        self.origins[first].quotes = quotes;
        self.origins[last].quotes = quotes;
        end
    }

    /// Reads the name of a known variable as its value, and returns the name's end.
    fn expand(&mut self, at: usize, quotes: Quotes) -> Option<usize> {
        let rest = &self.source[at..];
        let is_late = matches!(quotes, Quotes::Single | Quotes::Dollar);
        if at < self.command_end || is_late && self.text.ends_with('\\') {
            return None;
        }
        let Some((variable, length)) = self.variables.named_by(rest, self.shell) else {
            if is_late && let Some(length) = substitution_length(rest) {
                self.command_end = at + length;
            }
            return None;
        };
        let is_set_by_now = is_late || variable.word.end <= at;
        if !is_set_by_now || self.text.len() > super::LONGEST {
            return None;
        }
        let start = self.text.len();
        self.push(&variable.value, at..at + length, quotes);
        self.expansions.push(Expansion {
            bytes: start..self.text.len(),
            word: variable.word.clone(),
            is_unread: is_late && self.shell == Shell::Bash && variable.value.contains('\\'),
        });
        Some(at + length)
    }

    fn read_bare(&mut self) {
        let end = self.source.trim_end_matches(['\r', '\n']).len();
        // Doubled backslashes show that it was copied from between double quotes.
        if !self.source.contains(r"\\[") || !self.source.contains(r"\\]") {
            self.copy(0..end, Quotes::NoAssignment);
            return;
        }
        let mut at = 0;
        while at < end {
            at = self.read_unit(at, Quotes::Double);
        }
    }

    /// Reads the word of the shell that starts at `at`, and returns its end.
    fn read_word(&mut self, mut at: usize) -> usize {
        let mut quotes = Quotes::None;
        while let Some(c) = self.source[at..].chars().next() {
            let (next, length) = match (quotes, c) {
                (Quotes::None, ' ' | '\t' | '\r' | '\n' | ';' | '&' | '|' | ')') => break,
                (Quotes::None, '$') if self.source[at..].starts_with("$'") => (Quotes::Dollar, 2),
                (Quotes::None, '\'') => (Quotes::Single, 1),
                (Quotes::None, '"') => (Quotes::Double, 1),
                (Quotes::Single | Quotes::Dollar, '\'') | (Quotes::Double, '"') => {
                    (Quotes::None, 1)
                }
                _ => {
                    at = self.read_unit(at, quotes);
                    continue;
                }
            };
            quotes = next;
            at += length;
        }
        at
    }

    /// Reads one character, escape or expansion, and returns its end.
    fn read_unit(&mut self, at: usize, quotes: Quotes) -> usize {
        if let Some(end) = self.expand(at, quotes) {
            return end;
        }
        let rest = &self.source[at..];
        let escaped = rest.strip_prefix('\\').and_then(|rest| rest.chars().next());
        let (text, length) = match (quotes, escaped) {
            (Quotes::None | Quotes::Double, Some('\n')) => (String::new(), 2),
            (Quotes::None, Some(c)) | (Quotes::Double, Some(c @ ('$' | '`' | '"' | '\\'))) => {
                (c.to_string(), 1 + c.len_utf8())
            }
            (Quotes::Dollar, Some(_)) if let Some((c, length)) = dollar_escape(rest) => {
                (c.to_string(), length)
            }
            (Quotes::None | Quotes::Double, None)
                if let Some(length) = substitution_length(rest) =>
            {
                // The name must not run on into what follows the quote.
                let is_name = rest[1..length]
                    .bytes()
                    .all(|b| b.is_ascii_alphanumeric() || b == b'_');
                if !is_name || !rest[length..].starts_with(['"', '\'', '\\']) {
                    return self.copy_substitution(at..at + length, quotes);
                }
                (format!("${{{}}}", &rest[1..length]), length)
            }
            _ => return self.copy(at..at + rest.ceil_char_boundary(1), quotes),
        };
        self.push(&text, at..at + length, quotes);
        at + length
    }

    /// Where some bytes of the value are written.
    pub fn source_of(&self, span: &Range<usize>) -> Range<usize> {
        self.origins[span.start].span.start..self.origins[span.end - 1].span.end
    }

    /// The bytes of each variable whose backslashes bash prints as text.
    pub fn unread_variables(&self) -> impl Iterator<Item = &Range<usize>> {
        let unread = self
            .expansions
            .iter()
            .filter(|expansion| expansion.is_unread);
        unread.map(|expansion| &expansion.bytes)
    }

    /// Whether the place before `byte` lies inside the value of a variable.
    pub fn is_in_variable(&self, byte: usize) -> bool {
        let mut all = self.expansions.iter();
        all.any(|expansion| expansion.bytes.start < byte && byte < expansion.bytes.end)
    }

    /// The source with those variables changed that are in the way of a repair, if any is.
    ///
    /// One that bash does not read gets double quotes. One that `edits` would change gives way to
    /// its value: the variable itself has to stay, since the script may also print it.
    pub fn with_variables_opened(&self, edits: &[Edit]) -> Option<String> {
        let mut source = self.source.to_owned();
        for expansion in self.expansions.iter().rev() {
            let Origin { span, quotes } = &self.origins[expansion.bytes.start];
            let word = if expansion.is_unread {
                format!("\"{}\"", &self.source[span.clone()])
            } else if edits.iter().any(|edit| edit.changes(&expansion.bytes)) {
                self.source[expansion.word.clone()].to_owned()
            } else {
                continue;
            };
            let (end, start) = match quotes {
                Quotes::NoAssignment | Quotes::None => ("", ""),
                Quotes::Single => ("'", "'"),
                Quotes::Double => ("\"", "\""),
                Quotes::Dollar => ("'", "$'"),
            };
            source.replace_range(span.clone(), &format!("{end}{word}{start}"));
        }
        if source == self.source {
            return None;
        }
        Some(source)
    }

    /// The source with `edits` made, each spelt as the quotes at its place need it.
    pub fn edited(&self, edits: &[Edit]) -> String {
        let mut insertions = Vec::new();
        let mut is_deleted = vec![false; self.source.len()];
        for edit in edits {
            match edit {
                Edit::Before(byte, text) => {
                    let Origin { span, quotes } = &self.origins[*byte];
                    insertions.push((span.start, 1, self.quoted(text, *quotes)));
                }
                Edit::After(end, text) => {
                    let Origin { span, quotes } = &self.origins[end - 1];
                    insertions.push((span.end, 0, self.quoted(text, *quotes)));
                }
                Edit::Delete(bytes) => {
                    for origin in &self.origins[bytes.clone()] {
                        is_deleted[origin.span.clone()].fill(true);
                    }
                }
            }
        }
        // At one place, what ends the text before it goes first.
        insertions.sort_by_key(|(at, side, _)| (*at, *side));
        let mut insertions = insertions.into_iter().peekable();
        let mut edited = String::new();
        for (at, c) in self.source.char_indices() {
            while let Some((.., text)) = insertions.next_if(|(place, ..)| *place == at) {
                edited.push_str(&text);
            }
            if !is_deleted[at] {
                edited.push(c);
            }
        }
        edited.extend(insertions.map(|(.., text)| text));
        edited
    }

    fn quoted(&self, text: &str, quotes: Quotes) -> String {
        let escaped = text
            .replace('\\', r"\\")
            .replace('\x1b', r"\e")
            .replace('\x07', r"\a");
        let has_controls = text.contains(['\x1b', '\x07']) && !self.source.contains('\x1b');
        match quotes {
            Quotes::Dollar => escaped,
            Quotes::None if has_controls => format!("$'{escaped}'"),
            Quotes::None => format!("'{text}'"),
            Quotes::Single if has_controls => format!("'$'{escaped}''"),
            Quotes::Double if has_controls => format!("\"$'{escaped}'\""),
            _ => text.to_owned(),
        }
    }
}

/// The character and the length of the escape that `text` starts with, inside `$'…'`.
fn dollar_escape(text: &str) -> Option<(char, usize)> {
    let simple = match text[1..].chars().next()? {
        '0'..='7' => return numeric_escape(text, 1, 3, 8),
        'x' => return numeric_escape(text, 2, 2, 16),
        'u' => return numeric_escape(text, 2, 4, 16),
        'U' => return numeric_escape(text, 2, 8, 16),
        'e' | 'E' => '\x1b',
        'a' => '\x07',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        c @ ('\\' | '\'' | '"') => c,
        _ => return None,
    };
    Some((simple, 2))
}

/// Reads up to `most` digits from the byte `start`, and returns their character and their end.
fn numeric_escape(text: &str, start: usize, most: usize, radix: u32) -> Option<(char, usize)> {
    let digits = text[start..]
        .chars()
        .take(most)
        .take_while(|c| c.is_digit(radix));
    let end = start + digits.count();
    let code = u32::from_str_radix(&text[start..end], radix).ok()?;
    Some((char::from_u32(code)?, end))
}
