//! `LS_COLORS`, `GREP_COLORS` and `GCC_COLORS`, and the lines of the file that dircolors reads.

use crate::color::literal::unwrapped;
use crate::color::reading::Reading;
use crate::color::{Error, Style, sgr};

/// The keys of `LS_COLORS`, their words in a dircolors file, and what they colour.
const KINDS: [(&str, &[&str], &str); 20] = [
    (
        "no",
        &["normal", "norm"],
        "anything without a colour of its own",
    ),
    ("fi", &["file"], "regular file"),
    ("rs", &["reset"], "after each name"),
    ("di", &["dir"], "directory"),
    ("ln", &["link", "lnk", "symlink"], "symbolic link"),
    ("mh", &["multihardlink"], "file with several hard links"),
    ("pi", &["fifo", "pipe"], "named pipe"),
    ("so", &["sock"], "socket"),
    ("do", &["door"], "door"),
    ("bd", &["blk", "block"], "block device"),
    ("cd", &["chr", "char"], "character device"),
    ("or", &["orphan"], "broken symbolic link"),
    ("mi", &["missing"], "missing target of a link"),
    ("su", &["setuid", "suid"], "setuid file"),
    ("sg", &["setgid", "sgid"], "setgid file"),
    ("ca", &["capability"], "file with a capability"),
    (
        "tw",
        &["sticky_other_writable", "owt"],
        "sticky directory that others can write",
    ),
    (
        "ow",
        &["other_writable", "owr"],
        "directory that others can write",
    ),
    ("st", &["sticky"], "sticky directory"),
    ("ex", &["exec"], "executable file"),
];

/// The keys of `GREP_COLORS` and `GCC_COLORS`.
const OTHER_KEYS: [(&str, &str); 14] = [
    ("mt", "match"),
    ("ms", "match in a selected line"),
    ("mc", "match in a context line"),
    ("sl", "selected line"),
    ("cx", "context line"),
    ("fn", "file name"),
    ("bn", "byte offset"),
    ("se", "separator"),
    ("error", "error"),
    ("warning", "warning"),
    ("note", "note"),
    ("caret", "caret"),
    ("locus", "location"),
    ("quote", "quoted text"),
];

/// What the entry with this key colours.
fn subject(key: &str) -> Option<String> {
    let is_extension = key.starts_with('.') && key.contains(char::is_alphabetic);
    if is_extension || key.starts_with('*') {
        return Some(format!("name that ends in {}", key.trim_start_matches('*')));
    }
    for (short, words, subject) in KINDS {
        if short == key || words.contains(&key) {
            return Some(subject.to_owned());
        }
    }
    let (_, subject) = OTHER_KEYS.into_iter().find(|(short, _)| *short == key)?;
    Some(subject.to_owned())
}

/// The key and the value of each entry, of a list or of a file for dircolors.
fn entries(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let list = text.split_once("_colors=").map_or(text, |(_, list)| list);
    let list = list.trim_start_matches(['\'', '"', ' ']);
    let list = list.split(['\'', '"']).next().unwrap_or(list);
    let of_list = list.split([':', '\n']).filter_map(list_entry);
    of_list.chain(text.lines().filter_map(file_entry))
}

/// `di=01;34`, perhaps at the end of a line that goes on.
fn list_entry(entry: &str) -> Option<(&str, &str)> {
    let (key, value) = entry
        .trim_matches([' ', '\t', '\r', '\\'])
        .split_once('=')?;
    (!key.starts_with('#')).then_some((key, value))
}

/// `DIR 01;34 # directory`
fn file_entry(line: &str) -> Option<(&str, &str)> {
    let mut words = line
        .split_whitespace()
        .take_while(|word| !word.starts_with('#'));
    let (key, value) = (words.next()?, words.next()?);
    let is_entry = words.next().is_none() && !key.contains('=') && subject(key).is_some();
    is_entry.then_some((key, value))
}

pub fn is_list(text: &str) -> bool {
    let known =
        entries(text).filter(|(key, value)| subject(key).is_some() && sgr::is_parameters(value));
    known.count() > 1
}

/// Explains each entry. The first one with a style stands for the list.
pub fn read_list(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let is_for_grep = entries(text).any(|(key, _)| matches!(key, "ms" | "mt" | "fn" | "se"));
    let mut first = None;
    for (key, value) in entries(text) {
        let mut entry = Reading::default();
        let look = match value {
            "" => "no style".to_owned(),
            "target" => "the colour of its target".to_owned(),
            _ => describe(value, &mut entry),
        };
        let subject = match key {
            "ln" if is_for_grep => "line number".to_owned(),
            _ => subject(key).unwrap_or_else(|| key.to_owned()),
        };
        reading.note(
            format!("{key}={value}"),
            format!("{subject}: {look}"),
            |_| {},
        );
        if first.is_none() && entry.style() != Style::default() {
            first = Some((key, entry.style()));
        }
    }
    if let Some((key, style)) = first {
        reading.stand_for(style);
        reading.remark(format!(
            "This is a list of styles. The codes are those of `{key}`."
        ));
    }
    Ok(())
}

/// Reads the value of one entry into `entry`, and says what it does.
fn describe(value: &str, entry: &mut Reading) -> String {
    if !sgr::is_parameters(value) {
        return "no SGR parameters".to_owned();
    }
    match sgr::read(value, entry) {
        Ok(()) => entry.summary(),
        Err(error) => error.to_string(),
    }
}

/// One entry, such as `di=01;34`, or one line of dircolors, such as `DIR 01;34 # directory`.
pub fn read_entry(text: &str, reading: &mut Reading) -> Result<(), Error> {
    let text = text.split(" #").next().unwrap_or(text).trim();
    let list = text.split_once("_colors=").map_or(text, |(_, list)| list);
    let Some((key, value)) = list
        .split_once('=')
        .or_else(|| list.split_once([' ', '\t']))
    else {
        return Ok(());
    };
    let key = key.trim_matches(['\'', '"', ' ', ':']);
    let value = unwrapped(value);
    let is_known = subject(key).is_some() || key.ends_with("grep_color");
    // Parameters with a semicolon can be nothing else, whatever their key.
    let is_assigned_list = list.contains('=') && value.contains(';');
    if sgr::is_parameters(value) && (is_known || is_assigned_list) {
        sgr::read(value, reading)?;
    }
    Ok(())
}
