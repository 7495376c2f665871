//! Ids for headings, as GitHub makes them.

use foldhash::HashMap;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::events::Spanned;

/// The titles so far, each with the last number that a repeat of it was given.
#[derive(Default)]
pub struct Slugs(HashMap<String, usize>);

impl Slugs {
    pub(super) fn of_heading(&mut self, content: &[Spanned]) -> String {
        let mut title = String::new();
        let mut images = 0;
        for (event, _) in content {
            match event {
                Event::Start(Tag::Image { .. }) => images += 1,
                Event::End(TagEnd::Image) => images -= 1,
                Event::Text(text)
                | Event::Code(text)
                | Event::InlineMath(text)
                | Event::DisplayMath(text)
                    if images == 0 =>
                {
                    title.push_str(text);
                }
                _ => {}
            }
        }
        self.next(&title)
    }

    /// The title in lower case, without punctuation and with dashes for spaces. A repeated one is
    /// numbered from `-1`.
    pub fn next(&mut self, title: &str) -> String {
        let mut slug = title.to_lowercase();
        // Most titles have nothing to drop, and going by characters is slow.
        if !slug.bytes().all(|byte| byte.is_ascii_lowercase() | (byte == b' ')) {
            slug.retain(|c| c.is_alphanumeric() || " -_".contains(c) || is_mark(c));
        }
        let slug = slug.replace(' ', "-");
        if !self.is_taken(&slug) {
            self.0.insert(slug.clone(), 0);
            return slug;
        }
        let mut repeats = self.0.get(&slug).copied().unwrap_or(0);
        loop {
            repeats += 1;
            let numbered = format!("{slug}-{repeats}");
            if !self.0.contains_key(&numbered) {
                self.0.insert(slug, repeats);
                return numbered;
            }
        }
    }

    fn is_taken(&self, slug: &str) -> bool {
        let is_a_repeat = |(title, number): (&str, &str)| {
            let number = number.parse().ok().filter(|_| !number.starts_with('0'));
            number.is_some_and(|number| self.0.get(title).is_some_and(|&last| last >= number))
        };
        self.0.contains_key(slug) || slug.rsplit_once('-').is_some_and(is_a_repeat)
    }
}

/// Combining accents, the vowel and tone signs of South Asian scripts, and variation selectors.
fn is_mark(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{93c}' | '\u{94d}' | '\u{9cd}' | '\u{bcd}' | '\u{e47}'..='\u{e4e}' | '\u{3099}' | '\u{309a}' | '\u{fe00}'..='\u{fe0f}')
}
