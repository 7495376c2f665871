//! Text, and the elements inside it.

use ratatui::style::Modifier;

use super::{Builder, LinkTargets, Look, plain_text};
use crate::app::markdown::math::Mode;
use crate::app::markdown::math::scripts::Script;
use crate::app::view::display;
use crate::app::view::text::{Kind, Link, LinkKind};
use crate::app::view::theme::{ACCENT, MUTED, NAME, WARNING};
use crate::markdown::{Element, find_att_in_node};

const BLANKS: [char; 3] = [' ', '\n', '\t'];

/// The length of the words at the start of `text` that have single spaces between them. Those need
/// no change, so they are added in one piece.
fn length_of_words(text: &str) -> usize {
    let bytes = text.as_bytes();
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'\n' | b'\t' => return at,
            b' ' if bytes.get(at + 1).is_none_or(|next| *next <= b' ') => return at,
            _ => {}
        }
    }
    text.len()
}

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
            let (taken, after) = words.split_at(length_of_words(words));
            rest = after;
            if !taken.is_empty() {
                let taken = display::safe(taken);
                match look.script {
                    // A citation such as `[1]` shows its own ends.
                    Some(script) if !taken.starts_with('[') => {
                        self.word(&script.spell(&taken), look);
                    }
                    _ => self.word(&taken, look),
                }
            }
        }
    }

    pub(super) fn word(&mut self, word: &str, look: Look) {
        if self.block.text.is_empty() {
            self.block.line = self.line;
            self.block.kind = if look.centered {
                Kind::Centered
            } else {
                Kind::Left
            };
        }
        if self.link.is_none()
            && let Some(target) = look.link
        {
            self.link = Some(self.out.layout.links.len());
            self.out.layout.links.push(Link {
                target: target.to_owned(),
                kind: LinkKind::Url,
                block: usize::MAX,
            });
        }
        self.block.push(word, look.style, self.link);
    }

    /// Makes sure that what follows starts a line.
    pub(super) fn start_line(&mut self, look: Look) {
        if !self.block.text.is_empty() && !self.block.text.ends_with(['\n', '\t']) {
            self.word("\n", Look { link: None, ..look });
        }
    }

    pub(super) fn inline(&mut self, element: &Element, look: Look) {
        let class = find_att_in_node(element, "class").unwrap_or_default();
        let children = &element.children;
        match element.tag.as_str() {
            "br" => self.word("\n", Look { link: None, ..look }),
            "img" => self.image(element, look),
            "a" if let Some(target) = find_att_in_node(element, "href") => {
                self.link(element, target, look);
            }
            "em" | "i" | "cite" | "var" => self.nodes(children, look.modified(Modifier::ITALIC)),
            "strong" | "b" => self.nodes(children, look.modified(Modifier::BOLD)),
            "del" | "s" | "strike" => self.nodes(children, look.modified(Modifier::CROSSED_OUT)),
            "u" | "ins" => self.nodes(children, look.modified(Modifier::UNDERLINED)),
            "mark" => self.nodes(children, look.modified(Modifier::REVERSED)),
            "code" | "tt" | "samp" if look.link.is_none() => {
                self.nodes(children, look.with(WARNING));
            }
            "kbd" => self.between("[", element, "]", look.with(NAME)),
            "q" => self.between("“", element, "”", look),
            "sub" => self.script(element, Script::Lowered, look),
            "sup" if class != "footnote-ref" => self.script(element, Script::Raised, look),
            "span" if class == "math math-inline" => self.formula(element, Mode::Inline, look),
            "span" if class == "math math-display" => self.formula(element, Mode::Display, look),
            _ => self.nodes(children, look),
        }
    }

    fn between(&mut self, before: &str, element: &Element, after: &str, look: Look) {
        self.text(before, look);
        self.nodes(&element.children, look);
        self.text(after, look);
    }

    fn link(&mut self, link: &Element, target: &str, look: Look) {
        let class = find_att_in_node(link, "class");
        let is_citation =
            find_att_in_node(link, "data-footnote-ref").is_some() || class == Some("footnote");
        let inner = Look {
            link: Some(target),
            ..look.with(ACCENT.add_modifier(Modifier::UNDERLINED))
        };
        self.link = None;
        if is_citation {
            self.text(&format!("[{}]", plain_text(link)), inner);
        } else {
            self.nodes(&link.children, inner);
        }
        self.link = None;
        if class == Some("reversefootnote") {
            self.text(" ", look);
        }
        if self.setting.targets == LinkTargets::Shown
            && !target.is_empty()
            && !target.starts_with('#')
        {
            self.show_target(target, look);
        }
    }

    /// Adds the target after its link, unless the link's text is the target.
    fn show_target(&mut self, target: &str, look: Look) {
        let target = display::safe(target).replace(' ', "%20");
        let address = target.strip_prefix("mailto:").unwrap_or(&target);
        let length = if self.block.text.ends_with(address) {
            address.len()
        } else {
            self.text(" ", look);
            self.word(&format!("({target})"), look.with(MUTED));
            target.len() + 2
        };
        let end = self.block.text.len();
        self.block.unbroken.push(end - length..end);
    }

    /// `<sub>` and `<sup>` hold an index or an exponent, but in a README as often small print.
    fn script(&mut self, element: &Element, script: Script, look: Look) {
        let text = plain_text(element);
        let follows_a_word = !self.block.text.is_empty() && !self.block.text.ends_with(BLANKS);
        let is_number = text.chars().all(|c| c.is_ascii_digit());
        let is_sentence = text
            .split_whitespace()
            .filter(|word| word.len() > 2)
            .count()
            > 1;
        if is_sentence || !follows_a_word && !is_number {
            self.nodes(&element.children, look.with(MUTED));
        } else {
            self.nodes(
                &element.children,
                Look {
                    script: Some(script),
                    ..look
                },
            );
        }
    }
}
