//! Operands that are keywords, as in `ip route add default via 10.0.0.1 dev eth0`.

use super::entries::Manual;
use super::items::Item;
use super::page::Role;

/// What a page's list says of a keyword.
pub struct Keyword {
    pub text: String,
    /// The name of the word that follows it, in lower case, if one does.
    pub value: Option<String>,
}

impl Manual {
    /// The item `word` or `word VALUE`. Of several, none is sure to be the one that is meant. One
    /// under a title such as `ip link set` holds only for that `command`.
    pub fn keyword(&self, word: &str, command: &str) -> Option<Keyword> {
        let program = format!("{} ", self.name.replace('-', " ")).to_uppercase();
        let command = command.to_uppercase();
        let holds = |item: &Item| {
            let mut titles = item.titles(&self.page);
            let is_around = |outer: &&Item| outer.body.contains(&item.tags.start);
            if let Some(outer) = self.items.iter().find(is_around) {
                titles += &self.text_of(outer.tags.clone()).to_uppercase();
            }
            !item.body.is_empty() && (!titles.contains(&program) || titles.contains(&command))
        };
        let mut found = Vec::new();
        for item in &self.items {
            for tag in &self.page[item.tags.clone()] {
                if tag.role != Role::Tag || !tag.marked.contains(word) {
                    continue;
                }
                let tag = tag.text();
                let mut words = tag.split_whitespace().filter(|word| *word != "(default)");
                if words.next() == Some(word) && holds(item) {
                    found.push((item, words.map(str::to_lowercase).collect::<Vec<_>>()));
                }
            }
        }
        // One that is indented further belongs to another keyword.
        let indent = |item: &Item| self.page[item.tags.start].indent;
        let least = found.iter().map(|(item, _)| indent(item)).min()?;
        found.retain(|(item, _)| indent(item) == least);
        let [(item, rest)] = &found[..] else {
            return None;
        };
        let is_name = |word: &str| word.chars().all(|c| c.is_alphanumeric() || c == '_');
        let value = match &rest[..] {
            [] => None,
            [value] if is_name(value) => Some(value.clone()),
            _ => return None,
        };
        Some(Keyword {
            text: self.text_of(item.body.clone()),
            value,
        })
    }
}
