//! The inside of an attribute list: `.class #id key=value key="two words"`.

use crate::markdown::raw::is_name;

/// Names and their values, in order.
pub type Attributes = Vec<(String, String)>;

/// The attributes in `list`, and the words that are not valid attributes.
pub fn parse(list: &str) -> (Attributes, Vec<&str>) {
    let (mut attributes, mut illegal) = (Vec::new(), Vec::new());
    let mut rest = list.trim_start();
    while !rest.is_empty() {
        let word = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let (attribute, after) = match (word.split_at_checked(1), word.split_once('=')) {
            (Some((".", class)), _) if !class.is_empty() => {
                (Some(("class", class)), &rest[word.len()..])
            }
            (Some(("#", id)), _) if !id.is_empty() => (Some(("id", id)), &rest[word.len()..]),
            (_, Some((name, bare))) if is_name(name) && !bare.is_empty() => {
                let (value, after) =
                    quoted(&rest[name.len() + 1..]).unwrap_or((bare, &rest[word.len()..]));
                (Some((name, value)), after)
            }
            _ => (None, &rest[word.len()..]),
        };
        match attribute {
            Some((name, value)) => attributes.push((name.to_owned(), value.to_owned())),
            None => illegal.push(word),
        }
        rest = after.trim_start();
    }
    (attributes, illegal)
}

/// What stands between the quotes that `text` starts with, and what follows them.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    text[1..].split_once(quote)
}
