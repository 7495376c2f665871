//! Text as a literal of another language, so that it stays text there.

/// One word for a POSIX shell, in quotes only where it needs them.
pub(crate) fn shell(text: &str) -> String {
    if !text.is_empty() && text.chars().all(is_plain_in_shell) {
        text.to_owned()
    } else {
        in_single_quotes(text)
    }
}

fn is_plain_in_shell(c: char) -> bool {
    c.is_ascii_alphanumeric() || "-_./:,+@".contains(c)
}

/// One word for a POSIX shell, always in quotes.
pub(crate) fn in_single_quotes(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// A JSON string.
pub(crate) fn json(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// `text` with `escape` in front of each of the `special` characters.
pub(crate) fn escaped(text: &str, special: &str, escape: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if special.contains(c) {
            out.push_str(escape);
        }
        out.push(c);
    }
    out
}
