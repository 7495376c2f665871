//! The schemes of base16 and base24, as their templates for terminals apply them.

use super::setting::Setting;
use crate::app::terminal::palette::Slot;
use crate::color::Basic;

/// The name of each of the sixteen colours, and the one that base24 has for it.
#[rustfmt::skip]
const NAMES: [&[&str]; 16] = [
    &["00"], &["08"], &["0b"], &["0a"], &["0d"], &["0e"], &["0c"], &["05"],
    &["03"], &["08", "12"], &["0b", "14"], &["0a", "13"], &["0d", "16"], &["0e", "17"], &["0c", "15"], &["07"],
];

pub fn settings(text: &str) -> Vec<Setting> {
    let entries = Basic::ALL
        .iter()
        .map(|&basic| (Slot::Entry(basic), NAMES[usize::from(basic.index())]));
    let others: [(_, &[_]); 2] = [(Slot::Background, &["00"]), (Slot::Foreground, &["05"])];
    let mut settings = Vec::new();
    for (slot, names) in entries.chain(others) {
        for name in names {
            settings.extend(find(text, name).map(|(line, value)| Setting { line, slot, value }));
        }
    }
    settings
}

/// The line and the value of a colour such as `base0A`.
fn find(text: &str, name: &str) -> Option<(usize, String)> {
    let wanted = format!("base{name}");
    for (line, number) in text.lines().zip(1..) {
        if let Some((key, value)) = line.split_once(':')
            && key.trim_matches([' ', '"']).eq_ignore_ascii_case(&wanted)
        {
            let value = value.split_whitespace().next().unwrap_or("");
            return Some((number, value.to_owned()));
        }
    }
    None
}
