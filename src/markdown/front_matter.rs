//! The YAML or TOML block that opens a document, and the title in it.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};

use crate::files::lines::lines;

/// The length of the YAML or TOML block that opens a document, or 0.
pub fn front_matter(markdown: &str) -> usize {
    let mut lines = lines(markdown).scan(0, |length, (line, end)| {
        *length += line.len() + end.len();
        Some((line.trim_end(), *length))
    });
    let (closers, separator): (&[&str], _) = match lines.next() {
        Some(("---", _)) => (&["---", "..."], ':'),
        Some(("+++", _)) => (&["+++"], '='),
        _ => return 0,
    };
    // Two rules with prose between them are not front matter: it is empty, or starts with a key.
    let mut has_key = false;
    for (index, (line, length)) in lines.enumerate() {
        if closers.contains(&line) {
            return if has_key || index == 0 { length } else { 0 };
        }
        if !has_key && !line.is_empty() && !line.starts_with(['#', '[']) {
            let key = line.split_once(separator).map(|(key, _)| key.trim());
            if key.is_none_or(|key| key.is_empty() || key.matches(' ').count() > 2) {
                return 0;
            }
            has_key = true;
        }
    }
    0
}

/// The title in a document's front matter, unless the body starts with its own level-1 heading.
pub fn only_title(front_matter: &str, body: &str) -> Option<String> {
    if starts_with_title(body) {
        return None;
    }
    title_in(front_matter)
}

fn title_in(front_matter: &str) -> Option<String> {
    let mut lines = lines(front_matter).map(|(line, _)| line);
    let separator = if lines.next()?.starts_with('+') {
        '='
    } else {
        ':'
    };
    let value = loop {
        let line = lines.next().filter(|line| !line.starts_with('['))?;
        if let Some((key, value)) = line.split_once(separator)
            && key.trim_end().eq_ignore_ascii_case("title")
        {
            break value.trim();
        }
    };
    // In YAML, a value goes on in the indented lines below it.
    let is_block = value.starts_with(['>', '|']);
    let mut pieces = vec![if is_block { "" } else { value }];
    if separator == ':' {
        pieces.extend(
            lines
                .take_while(|line| line.starts_with(' '))
                .map(str::trim),
        );
    }
    let written = pieces.join(" ");
    let title = if is_block {
        written
    } else {
        unquoted(written.trim())
    };
    let title = title.trim();
    if title.is_empty() {
        return None;
    }
    Some(title.to_owned())
}

/// A string's text, without a comment after it.
fn unquoted(value: &str) -> String {
    let mut characters = value.chars().peekable();
    let Some(quote) = characters.next_if(|&c| c == '"' || c == '\'') else {
        return value.split(" #").next().unwrap_or(value).to_owned();
    };
    let mut text = String::new();
    while let Some(c) = characters.next() {
        if c == '\\' && quote == '"' {
            let escaped = characters.next_if(|&next| next == '"' || next == '\\');
            text.push(escaped.unwrap_or(c));
            continue;
        }
        // A doubled quote stands for one quote.
        if c == quote && characters.next_if_eq(&quote).is_none() {
            break;
        }
        text.push(c);
    }
    text
}

/// Whether the first heading is of the first level, in Markdown or in HTML.
fn starts_with_title(body: &str) -> bool {
    /// A title is not looked for further than this.
    const START: usize = 16 << 10;
    for event in Parser::new(&body[..body.floor_char_boundary(START)]) {
        match event {
            Event::Start(Tag::Heading { level, .. }) => return level == HeadingLevel::H1,
            Event::Html(html) | Event::InlineHtml(html) if html.contains("<h1") => return true,
            _ => {}
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_title_is_read_as_yaml_and_toml_write_it() {
        let cases = [
            (
                "---\nid: a\ntitle: C# and F#: a tour # draft\n---",
                "C# and F#: a tour",
            ),
            ("---\r\ntitle: 'It''s \"so\"'\r\n---", "It's \"so\""),
            (
                "---\nmenu:\n  title: No\ntitle: >-\n  Two\n  lines\nx: y\n---",
                "Two lines",
            ),
            ("+++\ntitle = \"A \\\"b\\\"\" # c\n+++", "A \"b\""),
        ];
        for (matter, title) in cases {
            assert_eq!(only_title(matter, "## A\n# B").as_deref(), Some(title));
        }
        assert_eq!(only_title("+++\n[menu]\ntitle = 'No'\n+++", ""), None);
        for body in ["import A\n\n# Own", "Own\n===", "<h1 align=center>Own</h1>"] {
            assert_eq!(only_title(cases[0].0, body), None, "{body}");
        }
    }
}
