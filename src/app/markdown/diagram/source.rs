//! What all kinds of diagram share: front matter, comments, and the word that names the kind.

use super::label::Label;

/// A diagram's text without what is never drawn.
pub struct Source {
    pub kind: String,
    /// From the front matter.
    pub title: Label,
    /// All that follows the kind. What was taken out has left its line ends.
    pub body: String,
    /// The line on which the kind stands, and the body starts.
    pub first_line: usize,
}

impl Source {
    pub fn new(text: &str) -> Option<Self> {
        let mut lines: Vec<&str> = text.lines().collect();
        let title = take_front_matter(&mut lines);
        take_comments(&mut lines);
        let blank_lines = lines.iter().position(|line| !line.trim().is_empty())?;
        let rest = lines[blank_lines..].join("\n");
        let rest = rest.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || c == ';' || c == ':');
        let (kind, body) = rest.split_at(end.unwrap_or(rest.len()));
        Some(Self {
            kind: kind.to_owned(),
            title,
            body: with_single_quotes_in_tags(body),
            first_line: blank_lines + 1,
        })
    }

    /// The lines of the body that are not blank, with their numbers.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let numbered = (self.first_line..).zip(self.body.lines());
        numbered.filter(|(_, line)| !line.trim().is_empty())
    }
}

/// Mermaid does this first, so that the quotes of `<a href="…">` do not end a label.
fn with_single_quotes_in_tags(text: &str) -> String {
    pattern!(TAG, r#"<[a-z]+(?: +[a-z-]+="[^"<>]*")+ */?>"#);
    let requoted = TAG.replace_all(text, |tag: &regex::Captures| tag[0].replace('"', "'"));
    requoted.into_owned()
}

/// Blanks the YAML between two `---`, and returns its title.
fn take_front_matter(lines: &mut [&str]) -> Label {
    let Some(start) = lines.iter().position(|line| !line.trim().is_empty()) else {
        return Label::default();
    };
    if lines[start].trim() != "---" {
        return Label::default();
    }
    let Some(length) = lines[start + 1..]
        .iter()
        .position(|line| line.trim() == "---")
    else {
        return Label::default();
    };
    let matter = &mut lines[start..=start + 1 + length];
    let title = matter.iter().find_map(|line| line.strip_prefix("title:"));
    matter.fill("");
    Label::new(title.unwrap_or_default().trim().trim_matches('\''))
}

/// Blanks comments, directives, and the texts for screen readers.
fn take_comments(lines: &mut [&str]) {
    let mut awaited = None;
    for line in lines {
        let text = line.trim();
        let after_description = text.strip_prefix("accDescr").map(str::trim_start);
        let after_title = text.strip_prefix("accTitle").map(str::trim_start);
        if text.starts_with("%%{") {
            awaited = Some("}%%");
        } else if after_description.is_some_and(|rest| rest.starts_with('{')) {
            awaited = Some("}");
        }
        if let Some(end) = awaited {
            let after = text.split_once(end).map(|(_, after)| after);
            *line = after.unwrap_or_default();
            if after.is_some() {
                awaited = None;
            }
            continue;
        }
        let is_for_readers = after_title
            .or(after_description)
            .is_some_and(|rest| rest.starts_with(':'));
        if text.starts_with("%%") || is_for_readers {
            *line = "";
        }
    }
}

/// A line without the comment at its end, and without the spaces around it.
pub fn statement(line: &str) -> &str {
    for (at, _) in line.match_indices("%%") {
        let is_quoted = line[..at].matches('"').count() % 2 == 1;
        if !is_quoted {
            return line[..at].trim();
        }
    }
    line.trim()
}

/// The first word of a statement, and the rest.
pub fn keyword(statement: &str) -> (&str, &str) {
    let (word, rest) = statement
        .split_once(char::is_whitespace)
        .unwrap_or((statement, ""));
    (word, rest.trim())
}

/// Declares a regular expression that is compiled when it is first used.
macro_rules! pattern {
    ($name:ident, $pattern:expr) => {
        static $name: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($pattern).expect("a valid pattern"));
    };
}
pub(super) use pattern;

/// The text of a group, which is empty if the group took no part in the match.
pub fn group<'a>(found: &regex::Captures<'a>, name: &str) -> &'a str {
    found.name(name).map_or("", |group| group.as_str())
}
