//! The places in a document that a link can name, by GitHub's rules.

use std::collections::HashSet;

use crate::choice::closest;
use crate::markdown::slug::Slugs;

/// With more anchors than this, none is suggested, so that the time stays linear.
const MOST_COMPARED: usize = 2000;

/// The anchors of one document, in lower case: GitHub finds one in any case.
#[derive(Default)]
pub struct Anchors {
    slugs: Slugs,
    names: HashSet<String>,
}

/// The letters and digits of a name. Site generators agree on those, and differ in the rest.
fn letters(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).collect()
}

impl Anchors {
    pub fn add_heading(&mut self, title: &str) {
        self.names.insert(self.slugs.next(title));
        // The sites let a heading name its id, as in `Title {#id}`.
        let Some((words, list)) = title.rsplit_once('{') else {
            return;
        };
        self.names.insert(Slugs::default().next(words.trim()));
        if let Some((_, id)) = list.split_once('#').or(list.split_once("id=")) {
            self.add_id(
                id.trim_start_matches('"')
                    .split([' ', '}', '"'])
                    .next()
                    .unwrap_or(id),
            );
        }
    }

    /// GitHub keeps the white space around the text of a raw heading, and makes dashes of it.
    pub fn add_raw_heading(&mut self, title: &str) {
        self.add_heading(title.trim());
        self.names
            .insert(Slugs::default().next(&title.replace('\n', "")));
    }

    /// A site may give an anchor to a component with a title, such as `<Accordion title="Logs">`.
    pub fn add_component(&mut self, title: &str) {
        self.names.insert(Slugs::default().next(title));
    }

    pub fn add_id(&mut self, id: &str) {
        let id = id.strip_prefix("user-content-").unwrap_or(id);
        self.names.insert(id.to_lowercase());
    }

    pub fn add_footnote(&mut self, label: &str) {
        self.add_id(&format!("fn-{label}"));
        self.add_id(&format!("fnref-{label}"));
    }

    /// Whether the document has an anchor, or GitHub's page around it has.
    pub fn has(&self, anchor: &str) -> bool {
        let anchor = anchor.to_lowercase();
        let anchor = anchor.strip_prefix("user-content-").unwrap_or(&anchor);
        let is_line = anchor.strip_prefix('l').is_some_and(|lines| {
            lines.starts_with(|c: char| c.is_ascii_digit())
                && lines
                    .chars()
                    .all(|c| c.is_ascii_digit() || "-lc".contains(c))
        });
        let is_pages = ["", "readme", "start-of-content", "top"].contains(&anchor)
            || anchor.ends_with("-ov-file")
            || anchor.starts_with(":~:");
        is_line || is_pages || self.names.contains(anchor)
    }

    /// Whether some site generator may make this anchor of one of the headings.
    pub fn has_one_like(&self, anchor: &str) -> bool {
        let wanted = letters(&anchor.to_lowercase());
        let is_like = |name: &String| !name.is_ascii() || letters(name) == wanted;
        self.names.len() > MOST_COMPARED || self.names.iter().any(is_like)
    }

    pub fn closest_to(&self, anchor: &str) -> Option<String> {
        if self.names.len() > MOST_COMPARED {
            return None;
        }
        let mut names: Vec<_> = self.names.iter().collect();
        names.sort();
        let wanted = letters(&anchor.to_lowercase());
        let alike = names.iter().find(|name| letters(name) == wanted);
        alike
            .map(|name| (*name).clone())
            .or_else(|| closest(anchor, &names))
    }
}
