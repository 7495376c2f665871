//! Shell code as lines, and text as its literals.

/// A statement that fits in this many columns stands on one line.
const WIDTH: usize = 88;

/// Some statements, a line each, without the indent that their place gives them.
#[derive(Default, Clone)]
pub struct Code {
    lines: Vec<String>,
    /// Whether it has a comment or a statement of several lines.
    is_tall: bool,
}

/// One branch of a `case`.
pub struct Arm {
    pub patterns: Vec<String>,
    pub body: Code,
}

impl Code {
    pub fn of(statement: impl Into<String>) -> Self {
        let mut code = Self::default();
        code.push(statement);
        code
    }

    pub fn of_lines(text: &str) -> Self {
        let mut code = Self::default();
        code.push_lines(text);
        code
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn push(&mut self, statement: impl Into<String>) {
        self.lines.push(statement.into());
    }

    /// Adds lines that cannot be joined.
    pub fn push_lines(&mut self, text: &str) {
        self.lines.extend(text.lines().map(str::to_owned));
        self.is_tall = true;
    }

    pub fn append(&mut self, other: Self) {
        self.lines.extend(other.lines);
        self.is_tall |= other.is_tall;
    }

    /// Adds code behind an empty line.
    pub fn append_paragraph(&mut self, other: Self) {
        if !self.is_empty() && !other.is_empty() {
            self.push_lines("\n");
        }
        self.append(other);
    }

    fn append_indented(&mut self, other: Self) {
        for line in other.lines {
            let indent = if line.is_empty() { "" } else { "  " };
            self.push(format!("{indent}{line}"));
        }
        self.is_tall = true;
    }

    /// Adds an indented `body` between two lines.
    pub fn push_block(&mut self, opener: &str, body: Self, closer: &str) {
        self.push(opener);
        self.append_indented(body);
        self.push(closer);
    }

    /// Adds a command with many words, on as many lines as they need.
    pub fn push_wrapped(&mut self, start: &str, words: &[String], separator: &str, end: &str) {
        let mut line = start.to_owned();
        for (index, word) in words.iter().enumerate() {
            if index > 0 {
                line += separator;
            }
            if index > 0 && line.len() + word.len() > WIDTH - 8 {
                self.push_lines(&format!("{line}\\"));
                line = "  ".to_owned();
            }
            line += word;
        }
        self.push(line + end);
    }

    fn in_one_line(&self) -> Option<String> {
        if self.is_tall {
            return None;
        }
        Some(self.lines.join("; "))
    }

    pub fn push_or(&mut self, test: &str, otherwise: &str) {
        if test.len() + otherwise.len() <= WIDTH {
            self.push(format!("{test} || {otherwise}"));
        } else {
            self.push_lines(&format!("{test} ||\n  {otherwise}"));
        }
    }

    pub fn push_if(&mut self, condition: &str, then: Self, otherwise: Self) {
        let opener = format!("if {condition}; then");
        if let Some((then, otherwise)) = then.in_one_line().zip(otherwise.in_one_line()) {
            let line = match otherwise.as_str() {
                "" => format!("{opener} {then}; fi"),
                _ => format!("{opener} {then}; else {otherwise}; fi"),
            };
            if line.len() <= WIDTH {
                return self.push_lines(&line);
            }
        }
        self.push(opener);
        self.append_indented(then);
        if !otherwise.is_empty() {
            self.push("else");
            self.append_indented(otherwise);
        }
        self.push("fi");
    }

    pub fn push_while(&mut self, condition: &str, body: Self) {
        let opener = format!("while {condition}; do");
        match body
            .in_one_line()
            .map(|body| format!("{opener} {body}; done"))
        {
            Some(line) if line.len() <= WIDTH => self.push_lines(&line),
            _ => self.push_block(&opener, body, "done"),
        }
    }

    pub fn push_case(&mut self, word: &str, arms: Vec<Arm>) {
        let mut inner = Self::default();
        for Arm { patterns, body } in arms {
            let head = patterns.join(" | ");
            match body.in_one_line() {
                Some(line) if line.is_empty() => inner.push_wrapped("", &patterns, " | ", ") ;;"),
                Some(line) if head.len() + line.len() <= WIDTH => {
                    inner.push(format!("{head}) {line} ;;"));
                }
                _ => {
                    inner.push_wrapped("", &patterns, " | ", ")");
                    inner.append_indented(body);
                    inner.push("  ;;");
                }
            }
        }
        self.push_block(&format!("case {word} in"), inner, "esac");
    }

    pub fn into_text(self) -> String {
        self.lines.iter().flat_map(|line| [line, "\n"]).collect()
    }
}

impl Arm {
    pub fn new(pattern: impl Into<String>, body: Code) -> Self {
        Self {
            patterns: vec![pattern.into()],
            body,
        }
    }
}

/// Text as one word. shellcheck warns of a `$` or a typographic quote in single quotes, and of a
/// leading tilde in any quotes.
pub fn literal(text: &str) -> String {
    match text.strip_prefix('~') {
        Some("") => r"\~".to_owned(),
        Some(rest) => format!(r"\~{}", literal(rest)),
        None if text.contains(['\'', '$', '`', '\\', '‘', '’']) => {
            format!("\"{}\"", in_double_quotes(text))
        }
        None => format!("'{text}'"),
    }
}

/// Text for the inside of double quotes.
pub fn in_double_quotes(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '"' | '$' | '`' | '\\' => escaped.extend(['\\', character]),
            '“' | '”' | '″' | '‶' => escaped += &format!("\"'{character}'\""),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Text as a pattern of `case` that matches nothing else.
pub fn pattern(text: &str) -> String {
    let is_plain = text
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "-_.:/".contains(c));
    if is_plain && text != "esac" {
        text.to_owned()
    } else {
        literal(text)
    }
}
