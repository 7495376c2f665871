//! Text, and the elements inside it.

use ratatui::style::Modifier;

use super::{Builder, Look, plain_text};
use crate::app::render::display;
use crate::app::render::sheet::{Kind, Link};
use crate::app::render::theme::{ACCENT, AMBER, MUTED, PLAIN, TEAL};
use crate::markdown::raw::is_block;
use crate::markdown::{Element, find_att_in_node};

const BLANKS: [char; 3] = [' ', '\n', '\t'];

impl Builder {
    /// Adds text as a browser would: each run of white space is one space.
    pub(super) fn text(&mut self, text: &str, look: Look) {
        let mut rest = text;
        while !rest.is_empty() {
            let words = rest.trim_start_matches(BLANKS);
            let has_text = !self.block.text.is_empty() && !self.block.text.ends_with(BLANKS);
            if words.len() < rest.len() && has_text {
                self.block.push(" ", look.style, self.link);
            }
            // Words with single spaces between them can be taken together.
            let bytes = words.as_bytes();
            let ends_them = |at: &usize| {
                bytes[*at] != b' ' || bytes.get(at + 1).is_none_or(|next| *next <= b' ')
            };
            let end = (0..bytes.len())
                .filter(|&at| matches!(bytes[at], b' ' | b'\n' | b'\t'))
                .find(ends_them);
            let (taken, after) = words.split_at(end.unwrap_or(words.len()));
            rest = after;
            if !taken.is_empty() {
                self.word(&display::safe(taken), look);
            }
        }
    }

    fn word(&mut self, word: &str, look: Look) {
        if self.block.text.is_empty() {
            self.block.line = self.line;
            self.block.kind = if look.centered { Kind::Centered } else { Kind::Left };
        }
        if let Some(target) = look.link.filter(|_| self.link.is_none()) {
            self.link = Some(self.sheet.links.len());
            self.sheet.links.push(Link { target: target.to_owned(), block: usize::MAX });
        }
        self.block.push(word, look.style, self.link);
    }

    pub(super) fn inline(&mut self, element: &Element, look: Look) {
        let modified = |modifier| look.with(PLAIN.add_modifier(modifier));
        let attribute = |name| find_att_in_node(element, name);
        let (before, inner, after) = match element.tag.as_str() {
            "br" => return self.word("\n", Look { link: None, ..look }),
            "img" => {
                let alt = attribute("alt").filter(|alt| !alt.trim().is_empty()).unwrap_or("image");
                return self.text(
                    &format!("[▣ {}]", alt.trim()),
                    if look.link.is_some() { look } else { look.with(MUTED) },
                );
            }
            "a" if let Some(target) = attribute("href") => {
                let is_citation = attribute("data-footnote-ref").is_some()
                    || attribute("class") == Some("footnote");
                let link = Look {
                    link: Some(target),
                    ..look.with(ACCENT.add_modifier(Modifier::UNDERLINED))
                };
                self.link = None;
                if is_citation {
                    self.text(&format!("[{}]", plain_text(element)), link);
                } else {
                    self.nodes(&element.children, link);
                }
                self.link = None;
                return self.text(
                    if attribute("class") == Some("reversefootnote") { " " } else { "" },
                    look,
                );
            }
            "em" | "i" | "cite" | "var" => ("", modified(Modifier::ITALIC), ""),
            "strong" | "b" => ("", modified(Modifier::BOLD), ""),
            "del" | "s" | "strike" => ("", modified(Modifier::CROSSED_OUT), ""),
            "u" | "ins" => ("", modified(Modifier::UNDERLINED), ""),
            "mark" => ("", modified(Modifier::REVERSED), ""),
            "code" | "tt" | "samp" if look.link.is_none() => ("", look.with(AMBER), ""),
            "kbd" => ("[", look.with(TEAL), "]"),
            "q" => ("“", look, "”"),
            "sub" => ("_", look, ""),
            "sup" if attribute("class") != Some("footnote-ref") => ("^", look, ""),
            tag if is_block(tag) => (" ", look, " "),
            _ => ("", look, ""),
        };
        self.text(before, inner);
        self.nodes(&element.children, inner);
        self.text(after, inner);
    }
}
