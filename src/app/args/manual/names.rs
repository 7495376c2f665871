//! The names of an option and the values that they take, from a line such as `-f, --file=NAME`.

use super::page::ITALIC;
use super::synopsis::name_of;

/// One spelling of an option.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Name {
    /// With its dashes.
    pub text: String,
    pub takes: Takes,
    /// What the page calls its value.
    pub placeholder: String,
}

/// Whether an option has a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    /// One in the same word, if there is one.
    Optional,
    /// Like `Optional`, or perhaps the next word, as in `-j [jobs]`.
    OptionalWord,
    /// A short option whose long form has an optional value. The page does not say if it has, too.
    Unclear,
    Required,
    Two,
}

/// How a page writes its placeholders.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placeholders {
    /// In capitals, so that `--style=slash` is one particular value.
    Capitals,
    Any,
}

impl Name {
    pub fn without_value(text: String) -> Self {
        Self {
            text,
            takes: Takes::Nothing,
            placeholder: String::new(),
        }
    }

    /// What the page calls its value, in lower case and without what may be left out.
    pub fn role(&self) -> Option<String> {
        let role = name_of(&self.placeholder);
        let role = role
            .trim_start_matches(['=', ':', '/', '+', '-', ' '])
            .trim_end_matches(['.', '…', ',', ' ']);
        // A list of the values is not a name for them.
        let is_name = role.starts_with(char::is_alphabetic) && !role.contains(['|', '{']);
        is_name.then_some(role.to_owned())
    }

    pub fn is_short(&self) -> bool {
        self.text.chars().count() == 2
    }

    pub fn needs_value(&self) -> bool {
        matches!(self.takes, Takes::Required | Takes::Two)
    }
}

/// The words of a tag. Brackets hold a word together, and a separator is a word of its own.
fn words(tag: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut start = 0;
    let mut open = 0usize;
    for (at, c) in tag.char_indices() {
        let after = tag[at + c.len_utf8()..].trim_start_matches(ITALIC);
        let is_separator = matches!(c, ',' | '|' | '/') && after.starts_with([' ', '-']);
        match c {
            '[' | '<' | '{' | '(' => open += 1,
            ']' | '>' | '}' | ')' => open = open.saturating_sub(1),
            _ => {}
        }
        if open == 0 && (c.is_whitespace() || is_separator) {
            words.push(&tag[start..at]);
            if is_separator {
                words.push(",");
            }
            start = at + c.len_utf8();
        }
    }
    words.push(&tag[start..]);
    words.retain(|word| !word.trim_matches([ITALIC, ' ']).is_empty());
    words
}

/// The options that a tag names. Prose that happens to start with one names none.
pub fn in_tag(tag: &str, placeholders: Placeholders) -> Vec<Name> {
    const MOST_WORDS_AFTER: usize = 5;
    let mut names: Vec<Name> = Vec::new();
    // The names before this one have had their values.
    let mut settled = 0;
    let mut words_after = 0;
    for word in words(tag) {
        let bare = word.trim_start_matches(ITALIC);
        let bare = bare.strip_prefix('(').map_or(bare, |rest| {
            rest.trim_start_matches("or ").trim_end_matches(')')
        });
        let bare = bare.trim_start_matches(ITALIC);
        // In `-perm -mode`, only the italics tell a value from a second name.
        let is_placeholder = settled < names.len()
            && (word.starts_with(ITALIC) && !tag.starts_with(ITALIC) || bare.starts_with("-\u{1}"));
        if matches!(word, "," | "|" | "/" | "or") {
            settled = names.len();
        } else if bare.starts_with('-') && !is_placeholder {
            settled = names.len();
            words_after = 0;
            names.extend(spellings(bare));
        } else {
            words_after += 1;
            if words_after > MOST_WORDS_AFTER {
                return Vec::new();
            }
            for name in &mut names[settled..] {
                take_word(name, word, words_after);
            }
        }
    }
    share_values(&mut names, placeholders);
    names
}

/// Takes in the `number`th word after a name.
fn take_word(name: &mut Name, word: &str, number: usize) {
    let plain = word.replace(ITALIC, "");
    let is_remark = plain.starts_with('(') && !plain.contains('|') || plain.starts_with("...");
    let is_marked = word.starts_with([ITALIC, '<'])
        && plain.ends_with(|c: char| c.is_alphanumeric() || c == '>');
    if is_remark {
        return;
    }
    match (number, name.takes) {
        (1, Takes::Nothing) => {
            let is_optional =
                plain.starts_with('[') && closing_bracket(&plain) == Some(plain.len() - 1);
            // cobra writes `--color string[="auto"]`.
            name.takes = if plain.contains("[=\"") || is_optional && plain.starts_with("[=") {
                Takes::Optional
            } else if is_optional {
                Takes::OptionalWord
            } else {
                Takes::Required
            };
            name.placeholder = plain;
        }
        (2, Takes::Required) if is_marked || is_second_plain_word(name, word) => {
            name.takes = Takes::Two;
        }
        (3, Takes::Two) => name.takes = Takes::Required,
        _ => {}
    }
}

/// Whether `word` is the `value` of `--arg name value`, in a page that marks no placeholders.
fn is_second_plain_word(name: &Name, word: &str) -> bool {
    name.text.starts_with("--") && is_lower_case(&name.placeholder) && is_lower_case(word)
}

/// Whether a word has only small letters and dashes.
fn is_lower_case(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_lowercase() || c == '-')
}

/// Where the bracket closes that `text` starts with.
fn closing_bracket(text: &str) -> Option<usize> {
    let mut open = 0;
    text.find(|c| {
        open += i32::from(c == '[') - i32::from(c == ']');
        open == 0
    })
}

/// The names that one word stands for: `--[no-]color[=WHEN]` has two.
fn spellings(word: &str) -> Vec<Name> {
    let dashes = if word.replace(ITALIC, "").starts_with("--") {
        "--"
    } else {
        "-"
    };
    let mut rest = word.trim_start_matches(['-', ITALIC]);
    let mut texts = vec![dashes.to_owned()];
    loop {
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-_+".contains(c));
        let mut length = end.unwrap_or(rest.len());
        let is_sign =
            length == 0 && texts[0] == "-" && rest.starts_with(['?', '#', '@', ':', '.', '!']);
        // `--tlsv1.2` has a dot in its name.
        let has_dot = rest[length..]
            .strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
        length += usize::from(is_sign || has_dot);
        for text in &mut texts {
            text.push_str(&rest[..length]);
        }
        rest = &rest[length..];
        if has_dot {
            continue;
        }
        // Letters in brackets, as in `--[no-]color`, give each name a second form.
        let Some((letters, after)) = rest.strip_prefix('[').and_then(|rest| rest.split_once(']'))
        else {
            break;
        };
        if dashes != "--" || texts.len() >= 4 || !is_lower_case(letters) {
            break;
        }
        let longer: Vec<_> = texts
            .iter()
            .map(|text| format!("{text}{letters}"))
            .collect();
        texts.extend(longer);
        rest = after;
    }
    let value = rest.replace(ITALIC, "");
    let value = value.trim_end_matches(['.', ':', ';', ',', '*']);
    if texts[0] == "-" && value.starts_with('<') {
        texts[0].push_str(value);
    }
    let takes = match value.chars().next() {
        None => Takes::Nothing,
        Some('[') if closing_bracket(value) == Some(value.len() - 1) || value.starts_with("[=") => {
            Takes::Optional
        }
        Some('=')
            if value.starts_with("=[") && closing_bracket(&value[1..]) == Some(value.len() - 2) =>
        {
            Takes::Optional
        }
        Some(_) => Takes::Required,
    };
    let mut names = Vec::new();
    for text in texts.into_iter().filter(|text| text != dashes) {
        let is_negation = text.starts_with("--no-") && word.contains("[no");
        names.push(Name {
            text,
            takes: if is_negation { Takes::Nothing } else { takes },
            placeholder: value.trim_start_matches('=').to_owned(),
        });
    }
    names
}

/// In `-f, --file=NAME` the value is written once, and holds for both.
fn share_values(names: &mut [Name], placeholders: Placeholders) {
    let givers: Vec<_> = names
        .iter()
        .filter(|name| name.takes != Takes::Nothing)
        .cloned()
        .collect();
    for name in names.iter_mut().filter(|name| name.takes == Takes::Nothing) {
        // In `-c, -C NUM, --context[=NUM]`, the first has none on purpose.
        let has_own_giver = name.is_short() && givers.iter().any(Name::is_short);
        // In a page with placeholders in capitals, `--style=slash` is one particular value.
        let general = givers
            .iter()
            .find(|giver| placeholders == Placeholders::Any || !is_lower_case(&giver.placeholder));
        let Some(giver) = general else {
            continue;
        };
        if has_own_giver
            || name.text.starts_with("--no-")
                && !giver.text.starts_with("--no-")
                && !giver.is_short()
        {
            continue;
        }
        name.takes = if givers.iter().any(|giver| giver.text == name.text) {
            Takes::Optional
        } else if giver.takes == Takes::Optional && name.is_short() {
            Takes::Unclear
        } else {
            giver.takes
        };
        name.placeholder = giver.placeholder.clone();
    }
}

/// The other name that a synopsis gives an option, as in `[-n | --dry-run]`.
pub fn other_name_in<'a>(synopsis: &'a str, name: &str) -> Option<&'a str> {
    let mut groups = synopsis.split(['[', ']', '(', ')', '{', '}']);
    groups.find_map(|group| {
        let (short, long) = group.split_once(['|', ','])?;
        let (short, long) = match (short.trim(), long.trim()) {
            (long, short) if long.starts_with("--") => (short, long),
            pair => pair,
        };
        if short.len() != 2 || !long.starts_with("--") || long.contains([' ', '|']) {
            None
        } else if name == short {
            Some(long)
        } else {
            (name == long).then_some(short)
        }
    })
}

/// The options in a synopsis such as `read [-ers] [-a name]`, each letter of a cluster on its own.
/// A word that the prose speaks of as a whole is not a cluster.
pub fn in_synopsis(synopsis: &str, is_in_prose: impl Fn(&str) -> bool) -> Vec<Name> {
    let mut names = Vec::new();
    for group in synopsis.split(['[', ']', '|', '{', '}', '(', ')']) {
        let words: Vec<_> = group
            .split_whitespace()
            .map(|word| word.trim_start_matches(ITALIC))
            .collect();
        let is_all_pairs = words.chunks(2).all(is_option_with_value);
        for (index, word) in words
            .iter()
            .enumerate()
            .filter(|(_, word)| word.starts_with('-'))
        {
            let value = words
                .get(index + 1)
                .filter(|next| !next.starts_with(['-', '.']));
            // `-h?vV` is a cluster too, and one with a colon is copied from a call of getopt.
            let is_for_getopt = word.rfind('?').is_some_and(|at| at > 1) && !word.contains(ITALIC);
            let word = if is_for_getopt {
                word.replace(['?', ':'], "")
            } else {
                (*word).to_owned()
            };
            for mut name in spellings(&word) {
                let is_cluster = !name.text.starts_with("--")
                    && !name.is_short()
                    && !is_word(&name.text, &is_in_prose);
                if is_cluster && !word.contains(ITALIC) && name.takes == Takes::Nothing {
                    for letter in name.text.chars().skip(1) {
                        names.push(Name {
                            text: format!("-{letter}"),
                            ..name.clone()
                        });
                    }
                    continue;
                }
                // Outside brackets, the next word may as well be an operand, but not in `--size size`.
                if let Some(value) = value
                    && (is_all_pairs || name.text.strip_prefix("--") == Some(value))
                {
                    name.takes = Takes::Required;
                    name.placeholder = value.replace(ITALIC, "");
                }
                names.push(name);
            }
        }
    }
    names
}

fn is_option_with_value(pair: &[&str]) -> bool {
    matches!(pair, [option, value] if option.starts_with('-') && !value.starts_with('-'))
}

/// Whether a spelling with one dash is a word such as `-verbose`. No cluster has a letter twice.
fn is_word(spelling: &str, is_in_prose: impl Fn(&str) -> bool) -> bool {
    let letters = &spelling[1..];
    let is_plain = letters.len() > 2 && letters.bytes().all(|byte| byte.is_ascii_lowercase());
    let has_double = letters.chars().any(|c| letters.matches(c).count() > 1);
    is_plain && (has_double || is_in_prose(spelling))
}
