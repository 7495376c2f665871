//! One word, with its quotes, its expansions and the commands inside it.

use super::scanner::{Parser, ends_a_word};
use super::script::{Expansion, Kind, Shell, Word};
use super::sentences;
use crate::app::problem::{self, Problem};
use crate::args::quoting::{Piece, Quoting, closing_backquote};

/// Where a word stands, which decides what is special in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Wildcards and braces are expanded.
    Argument,
    /// It may hold an array.
    Assignment,
    /// Inside `[[ ]]`, where `@(a|b)` is a pattern.
    Condition,
    /// After `=~`, where parentheses and bars are the expression's own.
    Regex,
    Plain,
}

/// The length of the `name=`, `name+=` or `name[index]=` that `text` starts with.
pub fn assignment_length(text: &str) -> Option<usize> {
    let name = name_length(text);
    let mut rest = &text[name..];
    if rest.starts_with('[') {
        let end = rest.find([']', ' ', '\n'])?;
        rest = rest[end..].strip_prefix(']')?;
    }
    let value = rest.strip_prefix('+').unwrap_or(rest).strip_prefix('=')?;
    (name > 0).then(|| text.len() - value.len())
}

fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .unwrap_or(text.len())
}

impl Parser<'_> {
    pub fn word(&mut self, place: Place) -> Word {
        let mut word = Word::at(self.at);
        let value_start = assignment_length(self.rest()).map(|length| self.at + length);
        // The characters that no quote protects.
        let mut bare = String::new();
        while let Some(c) = self.peek() {
            let start = self.at;
            match c {
                '<' | '>' if self.rest()[1..].starts_with('(') => {
                    self.substitution(&mut word, &self.rest()[..2]);
                }
                '<' if let Some(length) = self.numeric_pattern() => {
                    self.at += length;
                    self.expanded(&mut word, start, "zsh matches a number in this range.");
                }
                '=' if self.shell == Shell::Zsh
                    && start == word.span.start
                    && self.rest().starts_with("=(") =>
                {
                    self.substitution(&mut word, "=(");
                }
                '(' if self.shell == Shell::Fish => self.substitution(&mut word, "("),
                '(' if place == Place::Assignment && value_start == Some(start) => {
                    self.array(&mut word);
                }
                '(' if self.shell == Shell::Zsh
                    && place == Place::Argument
                    && self.empty_parentheses().is_none() =>
                {
                    self.at += 1;
                    self.nested(|parser| parser.skip_to(")"));
                    self.close(start, "(", ")");
                    let meaning = "In zsh, the parentheses hold alternatives, or at a pattern's end, conditions on the files.";
                    self.expanded(&mut word, start, meaning);
                }
                '(' if place == Place::Regex || bare.ends_with(['!', '@', '*', '+', '?']) => {
                    self.pattern_group(&mut word, place);
                }
                '|' if place == Place::Regex => self.copy_character(&mut word),
                _ if ends_a_word(c) => break,
                '\\' | '\'' | '"' | '`' | '$' => self.special(&mut word),
                _ => {
                    bare.push(c);
                    self.copy_character(&mut word);
                    continue;
                }
            }
            bare.push('"');
        }
        word.span.end = self.at;
        if place == Place::Argument {
            let meanings = sentences::of_wildcards(&bare, &word.text);
            let expansion = |meaning| Expansion {
                span: word.span.clone(),
                meaning,
                holds_commands: false,
            };
            word.expansions.extend(meanings.into_iter().map(expansion));
        }
        self.note_lookalikes(&word, &bare);
        word
    }

    fn note_lookalikes(&mut self, word: &Word, bare: &str) {
        const QUOTES: [char; 5] = ['“', '”', '„', '‘', '’'];
        // `it’s` is only an apostrophe.
        let is_quoted = bare.split('=').any(|piece| piece.starts_with(QUOTES));
        let message = match bare.contains('\u{a0}') {
            _ if is_quoted => "these are typographic quotes, and the shell takes them for letters",
            true => "this holds a no-break space, which does not part words for the shell",
            false => return,
        };
        let written = &self.text[word.span.clone()];
        let plain = written
            .replace(['“', '”', '„'], "\"")
            .replace(['‘', '’'], "'");
        let suggestion = Some(plain.replace('\u{a0}', " "));
        let fault = Problem::new(problem::Kind::Syntax, word.span.clone(), message)
            .about(written, suggestion)
            .repaired_by_suggestion();
        self.script.lookalikes.push(fault);
    }

    pub fn copy_character(&mut self, word: &mut Word) {
        if let Some(c) = self.peek() {
            word.push(c, self.at..self.at + c.len_utf8());
            self.at += c.len_utf8();
        }
    }

    /// Reads the escape, the quoted text or the expansion that starts here.
    fn special(&mut self, word: &mut Word) {
        let mut quoting = Quoting {
            escapes_in_single_quotes: self.shell == Shell::Fish,
            open: None,
        };
        loop {
            let start = self.at;
            match quoting.next(self.text, &mut self.at) {
                None => break,
                Some(Piece::Substitution('$')) => self.dollar(word),
                Some(Piece::Substitution(_)) if self.shell != Shell::Fish => self.backticks(word),
                Some(Piece::Substitution(_) | Piece::Bare(_)) => self.copy_character(word),
                Some(Piece::Quoted(c)) => word.push(c, start..self.at),
                Some(Piece::Decoded(_)) => self.c_quoted(word, start),
                Some(Piece::Mark) => {}
            }
            if quoting.open.is_none() {
                return;
            }
        }
        let Some(open) = quoting.open else { return };
        match open.closer {
            Some(quote) => {
                let has_dollar = self.text[open.start..].starts_with('$');
                let opener = &self.text[open.start..=open.start + usize::from(has_dollar)];
                self.close(open.start, opener, &quote.to_string());
            }
            None => word.push('\\', open.start..self.at),
        }
    }

    /// Passes `closer`, which must come next for what was opened at `start`.
    fn close(&mut self, start: usize, opener: &str, closer: &str) {
        if self.rest().starts_with(closer) {
            self.at += closer.len();
        } else {
            let message = format!("this {opener} has no closing {closer}");
            // Only at the very end of the text is it certain that no shell finds the closer.
            if self.peek().is_none() && !self.script.is_doubtful && self.depth == 0 {
                self.fail_in_any_shell(start..start + opener.len(), message);
            } else {
                self.fail(start..start + opener.len(), message);
            }
        }
    }

    /// Adds the `$'…'` that has been passed. Its escapes stay as they were written, so that each
    /// character of the word has a place of its own in the line.
    fn c_quoted(&mut self, word: &mut Word, start: usize) {
        let inside = &self.text[start + 2..self.at];
        for (offset, c) in inside.strip_suffix('\'').unwrap_or(inside).char_indices() {
            let at = start + 2 + offset;
            word.push(c, at..at + c.len_utf8());
        }
        let meaning = "In $'…', escapes such as \\n and \\t become the characters themselves.";
        word.expansions.push(Expansion {
            span: start..self.at,
            meaning: meaning.to_owned(),
            holds_commands: false,
        });
    }

    /// Adds what has been passed since `start` to the word, as an expansion.
    fn expanded(&mut self, word: &mut Word, start: usize, meaning: impl Into<String>) {
        for (offset, c) in self.text[start..self.at].char_indices() {
            word.push(c, start + offset..start + offset + c.len_utf8());
        }
        let holds_commands = self
            .script
            .calls
            .last()
            .is_some_and(|call| call.words[0].span.start > start);
        word.expansions.push(Expansion {
            span: start..self.at,
            meaning: meaning.into(),
            holds_commands,
        });
    }

    fn dollar(&mut self, word: &mut Word) {
        let start = self.at;
        let after = &self.rest()[1..];
        match after.chars().next() {
            Some('(') if is_arithmetic(after) => {
                self.at += 1;
                self.arithmetic(start);
                self.expanded(
                    word,
                    start,
                    "$((…)) becomes the result of this calculation.",
                );
            }
            Some('(') => self.substitution(word, "$("),
            Some(open @ ('{' | '[')) => {
                self.at += 2;
                let closer = if open == '{' { "}" } else { "]" };
                self.nested(|parser| parser.skip_to(closer));
                self.close(start, &self.text[start..start + 2], closer);
                self.expanded(
                    word,
                    start,
                    match &self.text[start..self.at] {
                        written if self.shell == Shell::Zsh && written.contains('(') => {
                            "zsh expands a variable here, with flags.".to_owned()
                        }
                        written => sentences::of_parameter(written),
                    },
                );
            }
            Some(c) if c.is_ascii_alphanumeric() || "_@*#?-$!".contains(c) => {
                self.at += 1 + name_length(after).max(1);
                self.expanded(
                    word,
                    start,
                    sentences::of_parameter(&self.text[start..self.at]),
                );
            }
            _ => self.copy_character(word),
        }
    }

    /// Passes text up to `closer`, with the quotes and the expansions in it.
    fn skip_to(&mut self, closer: &str) {
        let mut ignored = Word::default();
        let mut open = 0;
        while let Some(c) = self.peek()
            && (open > 0 || !self.rest().starts_with(closer))
        {
            match (closer, c) {
                (")", '(') | ("]", '[') => open += 1,
                (")", ')') | ("]", ']') => open -= 1,
                _ => {}
            }
            self.special(&mut ignored);
        }
    }

    pub fn is_at_arithmetic(&self) -> bool {
        is_arithmetic(self.rest())
    }

    /// Passes `(( … ))`. With its dollar, if it has one, it starts at `start`.
    pub fn arithmetic(&mut self, start: usize) {
        self.at += 2;
        let opener = &self.text[start..self.at];
        self.nested(|parser| parser.skip_to(")"));
        self.close(start, opener, "))");
    }

    /// `$(…)`, `<(…)` or `>(…)`.
    fn substitution(&mut self, word: &mut Word, opener: &str) {
        let start = self.at;
        let like = match opener {
            "(" => "$(",
            "=(" => "<(",
            _ => opener,
        };
        let meaning = sentences::of_token(like);
        self.nested(|parser| {
            parser.take(opener.len(), Kind::Operator, meaning);
            parser.list();
            if parser.operator() == Some(")") {
                parser.take(1, Kind::Operator, "Ends the inner command.");
            } else {
                parser.close(start, opener, ")");
            }
        });
        self.expanded(
            word,
            start,
            sentences::of_substitution(like).replace(like, opener),
        );
    }

    fn backticks(&mut self, word: &mut Word) {
        let start = self.at;
        let whole = self.text;
        let end = closing_backquote(&self.rest()[1..]).map(|length| start + 1 + length);
        self.nested(|parser| {
            parser.take(1, Kind::Operator, sentences::of_token("$("));
            // bash reads this text only after it has taken backslashes out, so we judge nothing.
            let fault = parser.script.fault.take();
            parser.text = &whole[..end.unwrap_or(whole.len())];
            parser.whole();
            parser.text = whole;
            parser.script.fault = fault;
            match end {
                Some(_) => _ = parser.take(1, Kind::Operator, "Ends the inner command."),
                None => parser.close(start, "`", "`"),
            }
        });
        self.expanded(word, start, sentences::of_substitution("`"));
    }

    fn array(&mut self, word: &mut Word) {
        let start = self.at;
        self.at += 1;
        self.nested(|parser| {
            parser.skip_lines();
            while parser.is_at_word() {
                parser.word(Place::Argument);
                parser.skip_lines();
            }
        });
        self.close(start, "(", ")");
        self.expanded(word, start, "The words in parentheses become an array.");
    }

    /// The parentheses of `!(a|b)`, or of a regular expression.
    fn pattern_group(&mut self, word: &mut Word, place: Place) {
        let start = self.at;
        self.at += 1;
        self.nested(|parser| parser.skip_to(")"));
        self.close(start, "(", ")");
        let earlier_lines = &self.text[..self.text[..start].rfind('\n').unwrap_or(0)];
        if !matches!(place, Place::Condition | Place::Regex) && !earlier_lines.contains("extglob") {
            let message = "this pattern needs `shopt -s extglob` on an earlier line";
            self.fail(start - 1..self.at, message);
        }
        self.expanded(
            word,
            start,
            "The parentheses group alternatives of a pattern.",
        );
    }
}

/// Whether `text` starts with `(( … ))`, as opposed to a subshell in a subshell.
fn is_arithmetic(text: &str) -> bool {
    let Some(inside) = text.strip_prefix("((") else {
        return false;
    };
    let mut open = 0;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'(' => open += 1,
            b')' if open == 0 => return inside[at..].starts_with("))"),
            b')' => open -= 1,
            _ => {}
        }
    }
    true
}
