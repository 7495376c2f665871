//! As much of Elixir's lexical grammar as it takes to find attributes, definitions and their ends.

/// A piece of Elixir source, as far as finding docs needs to tell them apart.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name, a reserved word, or a dotted alias such as `My.Module`.
    Word(&'a str),
    /// `name:` in a keyword list.
    Key(&'a str),
    /// `@name`
    Attribute(&'a str),
    /// The value of a string, a heredoc or a sigil.
    Text(String),
    /// A string with `#{…}` in it, whose value only the compiler knows.
    Interpolated,
    /// `\\`, before a default argument.
    Default,
    Open,
    Close,
    Comma,
    LineEnd,
    Other,
}

/// What is wrong, and at which byte.
#[derive(Clone, Copy)]
pub struct SyntaxError {
    pub at: usize,
    pub cause: &'static str,
}

/// Each token with the byte at which it starts.
pub fn tokens(source: &str) -> Result<Vec<(usize, Token<'_>)>, SyntaxError> {
    let mut lexer = Lexer {
        source,
        at: 0,
        depth: 0,
    };
    let mut tokens = Vec::new();
    while let (at, Some(token)) = (lexer.at, lexer.token()?) {
        tokens.push((at, token));
    }
    Ok(tokens)
}

/// A source, and how far it has been read.
struct Lexer<'a> {
    source: &'a str,
    at: usize,
    /// How many interpolations are open.
    depth: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        self.rest()
            .chars()
            .next()
            .inspect(|c| self.at += c.len_utf8())
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    fn take_while(&mut self, takes: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(takes).len()];
        self.at += taken.len();
        taken
    }

    fn name(&mut self) -> &'a str {
        let start = self.at;
        // Dots belong to it, so that the `end` of `range.end` closes nothing.
        self.take_while(|c| c.is_alphanumeric() || c == '_' || c == '.');
        // A name may end with `!` or `?`, but `a!=b` is a comparison.
        if self.rest().starts_with(['!', '?']) && !self.rest().starts_with("!=") {
            self.at += 1;
        }
        &self.source[start..self.at]
    }

    fn token(&mut self) -> Result<Option<Token<'a>>, SyntaxError> {
        self.take_while(|c| c != '\n' && c.is_whitespace());
        if self.rest().starts_with('#') {
            self.take_while(|c| c != '\n');
        }
        let start = self.at;
        let Some(first) = self.next() else {
            return Ok(None);
        };
        if first.is_alphanumeric() || first == '_' || first == '.' {
            self.at = start;
            return Ok(Some(self.word_or_key()));
        }
        Ok(Some(match first {
            '\n' | ';' => Token::LineEnd,
            ',' => Token::Comma,
            '(' | '[' | '{' => Token::Open,
            ')' | ']' | '}' => Token::Close,
            '<' if self.rest().starts_with('<')
                && !self.rest().starts_with("<<")
                && self.eat("<") =>
            {
                Token::Open
            }
            '>' if self.rest().starts_with('>')
                && !self.rest().starts_with(">>")
                && self.eat(">") =>
            {
                Token::Close
            }
            '\\' if self.eat("\\") => Token::Default,
            '"' | '\'' => self.quoted(first, Escapes::Read, start)?,
            '~' if self.rest().starts_with(|c: char| c.is_ascii_alphabetic()) => {
                let name = self.take_while(|c| c.is_ascii_alphanumeric());
                let opener = self.next().ok_or(SyntaxError {
                    at: start,
                    cause: "a sigil has no text",
                })?;
                let escapes = if name.starts_with(char::is_lowercase) {
                    Escapes::Read
                } else {
                    Escapes::Kept
                };
                let text = self.quoted(opener, escapes, start)?;
                self.take_while(|c| c.is_ascii_alphabetic());
                text
            }
            '@' => Token::Attribute(self.name()),
            '?' => {
                self.eat("\\");
                self.next();
                Token::Other
            }
            ':' => {
                // It is `::`, or else an atom, whose name must not be read as a keyword.
                if !self.eat(":") {
                    self.name();
                }
                Token::Other
            }
            _ => Token::Other,
        }))
    }

    fn word_or_key(&mut self) -> Token<'a> {
        let name = self.name();
        let is_key = !self.rest().starts_with("::") && self.eat(":");
        if is_key {
            Token::Key(name)
        } else {
            Token::Word(name)
        }
    }

    /// The rest of a string, a heredoc or a sigil whose `opener` has been read.
    fn quoted(
        &mut self,
        opener: char,
        escapes: Escapes,
        start: usize,
    ) -> Result<Token<'a>, SyntaxError> {
        let closer = "([{<"
            .find(opener)
            .map_or(opener, |at| char::from(b")]}>"[at]));
        let triple = closer.to_string().repeat(3);
        let is_heredoc = matches!(opener, '"' | '\'') && self.eat(&triple[..2]);
        let unclosed = SyntaxError {
            at: start,
            cause: "a string is never closed",
        };
        let mut indent = 0;
        if is_heredoc {
            self.take_while(|c| c != '\n');
            let last = self
                .rest()
                .split('\n')
                .find(|line| line.trim_start().starts_with(&triple));
            indent = last
                .map(|line| line.len() - line.trim_start().len())
                .ok_or(unclosed)?;
        }
        let (mut text, mut interpolated) = (String::new(), false);
        loop {
            let c = self.next().ok_or(unclosed)?;
            if c == closer && !is_heredoc {
                break;
            }
            match c {
                '\\' if !is_heredoc && self.rest().starts_with(closer) => text.extend(self.next()),
                '\\' if is_heredoc && self.eat(&triple) => text.push_str(&triple),
                '\\' if escapes == Escapes::Read => text.extend(self.escape()),
                '\\' if self.eat("\\") => text.push_str(r"\\"),
                '#' if escapes == Escapes::Read && self.eat("{") => {
                    self.skip_interpolation(start)?;
                    interpolated = true;
                }
                _ => text.push(c),
            }
            if is_heredoc && self.source[..self.at].ends_with('\n') {
                let blank = self.take_while(|c| c == ' ' || c == '\t');
                if self.eat(&triple) {
                    break;
                }
                text.push_str(&blank[indent.min(blank.len())..]);
            }
        }
        // A heredoc's text starts on the line after its opener.
        let text = if is_heredoc {
            text.strip_prefix('\n').unwrap_or(&text).to_owned()
        } else {
            text
        };
        Ok(if interpolated {
            Token::Interpolated
        } else {
            Token::Text(text)
        })
    }

    /// What the characters after a backslash stand for. An escaped line end stands for nothing.
    fn escape(&mut self) -> Option<char> {
        let letter = self.next()?;
        let digits = match letter {
            '\n' => return None,
            'u' | 'x' if self.eat("{") => {
                let digits = self.take_while(|c| c.is_ascii_hexdigit());
                self.eat("}");
                digits
            }
            'u' | 'x' => {
                let most = if letter == 'u' { 4 } else { 2 };
                let length = self
                    .rest()
                    .bytes()
                    .take(most)
                    .take_while(u8::is_ascii_hexdigit)
                    .count();
                self.at += length;
                &self.source[self.at - length..self.at]
            }
            _ => {
                let named = "0abdefnrstv"
                    .find(letter)
                    .map(|at| b"\0\x07\x08\x7f\x1b\x0c\n\r \t\x0b"[at]);
                return Some(named.map_or(letter, char::from));
            }
        };
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    }

    fn skip_interpolation(&mut self, start: usize) -> Result<(), SyntaxError> {
        const DEEPEST: usize = 64;
        self.depth += 1;
        let mut open = 1;
        while open > 0 {
            let token = if self.depth > DEEPEST {
                None
            } else {
                self.token()?
            };
            let is_brace = self.source[..self.at].ends_with(['{', '}']);
            match token.ok_or(SyntaxError {
                at: start,
                cause: "an interpolation is never closed",
            })? {
                Token::Open if is_brace => open += 1,
                Token::Close if is_brace => open -= 1,
                _ => {}
            }
        }
        self.depth -= 1;
        Ok(())
    }
}

/// What a string makes of `\n` and `#{…}`. A sigil with a capital letter keeps them as text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Escapes {
    Read,
    Kept,
}
