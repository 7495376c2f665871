//! File modes, in octal and in letters.

use super::words::{listed, sentence};

const CLASSES: [(char, &str); 3] = [('u', "the owner"), ('g', "the group"), ('o', "others")];
const RIGHTS: [(char, &str); 3] = [('r', "read"), ('w', "write"), ('x', "execute")];
const SPECIAL_BITS: [(u32, &str); 3] = [
    (0o4000, "set-user-ID"),
    (0o2000, "set-group-ID"),
    (0o1000, "sticky"),
];

fn octal(text: &str) -> Option<u32> {
    let is_octal = text.bytes().all(|byte| (b'0'..=b'7').contains(&byte));
    u32::from_str_radix(text, 8)
        .ok()
        .filter(|&bits| is_octal && bits <= 0o7777)
}

/// Each class with the rights that `bits` give it.
fn rights(bits: u32) -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
    CLASSES
        .into_iter()
        .zip([6, 3, 0])
        .map(move |((_, class), shift)| {
            let granted = RIGHTS
                .into_iter()
                .zip([4, 2, 1])
                .filter(|(_, bit)| bits >> shift & bit != 0);
            (class, granted.map(|((_, right), _)| right).collect())
        })
}

/// `rw-r-----`
fn letters(bits: u32) -> String {
    let mut letters = String::new();
    for (index, letter) in "rwxrwxrwx".chars().enumerate() {
        let is_set = bits & (0o400 >> index) != 0;
        letters.push(if is_set { letter } else { '-' });
    }
    letters
}

fn of_bits(bits: u32) -> String {
    let mut phrases = Vec::new();
    for (class, granted) in rights(bits) {
        phrases.push(format!(
            "{class} may {}",
            if granted.is_empty() {
                "do nothing".into()
            } else {
                listed(&granted, "and")
            }
        ));
    }
    for (bit, name) in SPECIAL_BITS {
        if bits & bit != 0 {
            phrases.push(format!("the {name} bit is set"));
        }
    }
    format!("{} ({})", phrases.join("; "), letters(bits))
}

/// A mode as chmod takes it.
pub fn read(text: &str) -> Option<String> {
    if let Some(bits) = octal(text) {
        return Some(sentence(&of_bits(bits)));
    }
    let mut changes = Vec::new();
    for clause in text.split(',') {
        let (who, mut rest) = clause.split_at(clause.find(['+', '-', '='])?);
        let who = of_classes(who)?;
        while !rest.is_empty() {
            let end = rest[1..]
                .find(['+', '-', '='])
                .map_or(rest.len(), |at| at + 1);
            changes.push(of_change(&who, &rest[..1], &rest[1..end])?);
            rest = &rest[end..];
        }
    }
    Some(sentence(&changes.join("; ")))
}

fn of_classes(letters: &str) -> Option<String> {
    if !letters.chars().all(|letter| "ugoa".contains(letter)) {
        return None;
    }
    let named = CLASSES
        .iter()
        .filter(|(letter, _)| letters.contains(*letter));
    let named: Vec<_> = named.map(|(_, class)| *class).collect();
    Some(if letters.is_empty() {
        "everyone (as far as the umask allows)".to_owned()
    } else if letters.contains('a') || named.len() == CLASSES.len() {
        "everyone".to_owned()
    } else {
        listed(&named, "and")
    })
}

fn of_change(who: &str, operator: &str, letters: &str) -> Option<String> {
    let what = match letters {
        "" if operator == "=" => return Some(format!("takes all rights from {who}")),
        "t" if operator == "+" && who.starts_with("everyone") => {
            return Some("sets the sticky bit".to_owned());
        }
        "s" if operator != "=" => {
            let verb = if operator == "+" { "sets" } else { "clears" };
            return match who {
                "the owner" => Some(format!("{verb} the set-user-ID bit")),
                "the group" => Some(format!("{verb} the set-group-ID bit")),
                _ => None,
            };
        }
        _ => of_rights(letters)?,
    };
    Some(match operator {
        "+" => format!("gives {who} {what}"),
        "-" => format!("takes from {who} {what}"),
        _ => format!("gives {who} {what}, and no other"),
    })
}

/// The rights that the letters after an operator name: some of `rwxX`, or those of a class.
fn of_rights(letters: &str) -> Option<String> {
    if let Some((_, class)) = CLASSES
        .iter()
        .find(|(letter, _)| letters == letter.to_string())
    {
        return Some(format!("the rights of {class}"));
    }
    if letters.is_empty() || !letters.chars().all(|letter| "rwxX".contains(letter)) {
        return None;
    }
    let named = RIGHTS
        .iter()
        .filter(|(letter, _)| letters.contains(*letter));
    let mut named: Vec<_> = named.map(|(_, right)| *right).collect();
    if letters.contains('X') && !letters.contains('x') {
        named.push("execute (only a directory, or a file that someone may execute)");
    }
    Some(format!("the right to {}", listed(&named, "and")))
}

pub fn read_umask(text: &str) -> Option<String> {
    let mask = octal(text).filter(|&mask| mask <= 0o777)?;
    Some(format!(
        "New files get at most {}, and new directories {}.",
        letters(0o666 & !mask),
        letters(0o777 & !mask)
    ))
}

/// The bits of a mode in letters, for one that starts from none and only adds.
fn added_bits(text: &str) -> Option<u32> {
    let mut bits = 0;
    for clause in text.split(',') {
        let (who, what) = clause.split_once(['+', '='])?;
        let mut classes = if who.is_empty() { 0o7777 } else { 0 };
        for letter in who.chars() {
            classes |= [0o4700, 0o2070, 0o1007, 0o7777]["ugoa".find(letter)?];
        }
        if clause.contains('=') {
            bits &= !classes;
        }
        for letter in what.chars() {
            bits |= classes & [0o444, 0o222, 0o111, 0o6000, 0o1000]["rwxst".find(letter)?];
        }
    }
    Some(bits)
}

/// The value of find's `-perm`.
pub fn read_test(text: &str) -> Option<String> {
    let mode = text.strip_prefix(['/', '-']).unwrap_or(text);
    let bits = octal(mode).or_else(|| added_bits(mode))?;
    let (quantity, conjunction) = match text.chars().next()? {
        '/' => ("any", "or"),
        '-' => ("all", "and"),
        _ => {
            return Some(format!(
                "True if the mode is exactly this: {}.",
                of_bits(bits)
            ));
        }
    };
    let mut phrases = Vec::new();
    for (class, granted) in rights(bits).filter(|(_, granted)| !granted.is_empty()) {
        phrases.push(format!("{class} may {}", listed(&granted, conjunction)));
    }
    let special = SPECIAL_BITS.iter().filter(|(bit, _)| bits & bit != 0);
    phrases.extend(special.map(|(_, name)| format!("the {name} bit is set")));
    if phrases.is_empty() {
        return None;
    }
    Some(format!(
        "True if {quantity} of this holds: {}.",
        phrases.join("; ")
    ))
}

#[cfg(test)]
mod tests {
    use super::super::judge::{jumble, output};
    use super::*;
    use crate::rounds::seeds;

    #[test]
    fn a_mode_is_read_in_both_notations() {
        assert_eq!(
            read("640").unwrap(),
            "The owner may read and write; the group may read; others may do nothing (rw-r-----)."
        );
        assert_eq!(
            read("u+x,go=").unwrap(),
            "Gives the owner the right to execute; takes all rights from the group and others."
        );
        assert_eq!(
            read_test("/u=w,o=w").unwrap(),
            "True if any of this holds: the owner may write; others may write."
        );
        assert_eq!(
            read_umask("027").unwrap(),
            "New files get at most rw-r-----, and new directories rwxr-x---."
        );
        assert_eq!([read("689"), read("u+z"), read("file")], [None, None, None]);
    }

    #[test]
    #[ignore = "needs GNU coreutils"]
    fn chmod_accepts_whatever_is_read_and_sets_the_same_bits() {
        let folder = tempfile::tempdir().unwrap();
        let script = "umask 0; touch f; chmod 0 f; chmod -- \"$0\" f && stat -c '%a %A' f";
        for mode in seeds(8000).map(|seed| {
            jumble(
                seed,
                &[
                    "u+", "go=", "a+", "o-", "r", "w", "x", "s", ",", "7", "4", "0",
                ],
                5,
            )
        }) {
            let bits = octal(&mode).or_else(|| added_bits(&mode));
            if read(&mode).is_none() && bits.is_none() {
                continue;
            }
            let stat = output(folder.path(), &["sh", "-c", script, &mode], "").expect(&mode);
            if let Some(bits) = bits {
                assert!(stat.starts_with(&format!("{bits:o} ")), "{mode}: {stat}");
                assert!(
                    bits > 0o777 || stat.trim().ends_with(&letters(bits)),
                    "{mode}: {stat}"
                );
            }
        }
    }
}
