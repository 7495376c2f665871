//! Footnotes: references where they stand, and the definitions in a section at the end.

use std::collections::HashMap;

use pulldown_cmark::{CowStr, Event, TagEnd};

use super::inlines::percent_encoded;
use super::{Lowering, Spanned};
use crate::markdown::Error;
use crate::markdown::sink::{Placement, Sink};

/// The footnotes of a document, as far as it has been read.
#[derive(Default)]
pub struct Footnotes<'a> {
    /// The labels in the order in which they are first referred to, with how often they are.
    cited: Vec<(CowStr<'a>, usize)>,
    /// The place in `cited` of each label, in lower case.
    numbers: HashMap<String, usize>,
    /// By label in lower case.
    definitions: HashMap<String, Definition<'a>>,
}

/// The text of a footnote, kept until the end of the document.
struct Definition<'a> {
    label: CowStr<'a>,
    at: usize,
    content: Vec<Spanned<'a>>,
}

impl<'a> Footnotes<'a> {
    /// The place of a footnote in the order of citation, from 0.
    pub fn number(&mut self, label: CowStr<'a>) -> usize {
        *self.numbers.entry(label.to_lowercase()).or_insert_with(|| {
            self.cited.push((label, 0));
            self.cited.len() - 1
        })
    }

    pub fn define(
        &mut self,
        label: CowStr<'a>,
        at: usize,
        content: impl Iterator<Item = Spanned<'a>>,
    ) {
        let definition = Definition {
            label,
            at,
            content: content.collect(),
        };
        self.definitions
            .entry(definition.label.to_lowercase())
            .or_insert(definition);
    }
}

/// `fnref-a` for the first reference to a footnote, and `fnref-a-2` for the second.
fn numbered(name: &str, citation: usize) -> String {
    if citation > 1 {
        format!("{name}-{citation}")
    } else {
        name.to_owned()
    }
}

impl<'a, S: Sink> Lowering<'a, '_, S> {
    pub(super) fn footnote_reference(&mut self, label: CowStr<'a>, at: usize) {
        let index = self.footnotes.number(label);
        let (label, citations) = &mut self.footnotes.cited[index];
        *citations += 1;
        if self.options.is_earmark() {
            let (href, id) = (format!("#fn:{label}"), format!("fnref:{label}"));
            let atts = [
                ("href", &*href),
                ("id", &id),
                ("class", "footnote"),
                ("title", "see footnote"),
            ];
            return self.sink.leaf("a", &atts, label, at);
        }
        let name = percent_encoded(label);
        let (href, id) = (
            format!("#fn-{name}"),
            numbered(&format!("fnref-{name}"), *citations),
        );
        self.sink.open("sup", &[("class", "footnote-ref")], at);
        let atts = [("href", &*href), ("id", &id), ("data-footnote-ref", "")];
        self.sink.leaf("a", &atts, &(index + 1).to_string(), at);
        self.sink.close("sup");
    }

    pub(super) fn footnote_section(&mut self) -> Result<(), Error> {
        let earmark = self.options.is_earmark();
        // GitHub lists the footnotes that are cited, in that order. Earmark lists all as they stand.
        let mut all: Vec<_> = self
            .footnotes
            .definitions
            .values()
            .map(|d| (d.at, d.label.clone()))
            .collect();
        all.sort_by_key(|(at, _)| *at);
        if !earmark && self.footnotes.cited.is_empty() {
            return Ok(());
        }
        let Some(&(at, _)) = all.first() else {
            return Ok(());
        };
        if earmark {
            self.open_block("div", &[("class", "footnotes")], at);
            self.sink.leaf("hr", &[], "", at);
            self.open_block("ol", &[], at);
            for (_, label) in &all {
                self.earmark_footnote(label)?;
            }
        } else {
            self.open_block(
                "section",
                &[("class", "footnotes"), ("data-footnotes", "")],
                at,
            );
            self.open_block("ol", &[], at);
            // One footnote may cite another, so the list can grow on the way.
            let mut index = 0;
            while index < self.footnotes.cited.len() {
                self.github_footnote(index)?;
                index += 1;
            }
        }
        self.close();
        self.close();
        Ok(())
    }

    fn earmark_footnote(&mut self, label: &str) -> Result<(), Error> {
        let key = label.to_lowercase();
        let Some(Definition { at, content, .. }) = self.footnotes.definitions.remove(&key) else {
            return Ok(());
        };
        let cited_as = self
            .footnotes
            .numbers
            .get(&key)
            .map(|&index| &*self.footnotes.cited[index].0);
        let label = cited_as.unwrap_or(label).to_owned();
        self.open_block("li", &[("id", &format!("fn:{label}"))], at);
        let back = format!("#fnref:{label}");
        let atts = [
            ("class", "reversefootnote"),
            ("href", &back),
            ("title", "return to article"),
        ];
        self.sink.open("a", &atts, at);
        self.sink.html("&#x21A9;", Placement::Inline, at);
        self.sink.close("a");
        self.feed(&mut content.into_iter())?;
        self.close();
        Ok(())
    }

    fn github_footnote(&mut self, index: usize) -> Result<(), Error> {
        let label = self.footnotes.cited[index].0.clone();
        let definition = self.footnotes.definitions.remove(&label.to_lowercase());
        let Some(Definition {
            at, mut content, ..
        }) = definition
        else {
            return Ok(());
        };
        let name = percent_encoded(&label);
        self.open_block("li", &[("id", &format!("fn-{name}"))], at);
        // The links back to the references go inside the last paragraph.
        let last_end = content.pop_if(|(event, _)| *event == Event::End(TagEnd::Paragraph));
        self.feed(&mut content.into_iter())?;
        for citation in 1..=self.footnotes.cited[index].1 {
            let href = numbered(&format!("#fnref-{name}"), citation);
            let description = format!(
                "Back to reference {}",
                numbered(&(index + 1).to_string(), citation)
            );
            let atts = [
                ("href", &*href),
                ("class", "footnote-backref"),
                ("data-footnote-backref", ""),
                ("aria-label", &description),
            ];
            self.sink.text(" ");
            self.sink.open("a", &atts, at);
            self.sink.text("↩");
            if citation > 1 {
                self.sink.leaf(
                    "sup",
                    &[("class", "footnote-ref")],
                    &citation.to_string(),
                    at,
                );
            }
            self.sink.close("a");
        }
        if last_end.is_some() {
            self.close();
        }
        self.close();
        Ok(())
    }
}
