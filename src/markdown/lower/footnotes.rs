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

/// Writes the link from the text to a footnote.
pub(super) fn reference<'a>(out: &mut Lowering<'a, '_, impl Sink>, label: CowStr<'a>, at: usize) {
    let index = out.footnotes.number(label);
    let (label, citations) = &mut out.footnotes.cited[index];
    *citations += 1;
    if out.options.is_earmark() {
        let (href, id) = (format!("#fn:{label}"), format!("fnref:{label}"));
        let atts = [
            ("href", &*href),
            ("id", &id),
            ("class", "footnote"),
            ("title", "see footnote"),
        ];
        return out.sink.leaf("a", &atts, label, at);
    }
    let name = percent_encoded(label);
    let (href, id) = (
        format!("#fn-{name}"),
        numbered(&format!("fnref-{name}"), *citations),
    );
    out.sink.open("sup", &[("class", "footnote-ref")], at);
    let atts = [("href", &*href), ("id", &id), ("data-footnote-ref", "")];
    out.sink.leaf("a", &atts, &(index + 1).to_string(), at);
    out.sink.close("sup");
}

/// Writes the list of footnotes that ends a document.
pub(super) fn section(out: &mut Lowering<'_, '_, impl Sink>) -> Result<(), Error> {
    let earmark = out.options.is_earmark();
    // GitHub lists the footnotes that are cited, in that order. Earmark lists all as they stand.
    let mut all: Vec<_> = out
        .footnotes
        .definitions
        .values()
        .map(|d| (d.at, d.label.clone()))
        .collect();
    all.sort_by_key(|(at, _)| *at);
    if !earmark && out.footnotes.cited.is_empty() {
        return Ok(());
    }
    let Some(&(at, _)) = all.first() else {
        return Ok(());
    };
    if earmark {
        out.open_block("div", &[("class", "footnotes")], at);
        out.sink.leaf("hr", &[], "", at);
        out.open_block("ol", &[], at);
        for (_, label) in &all {
            earmark_footnote(out, label)?;
        }
    } else {
        out.open_block(
            "section",
            &[("class", "footnotes"), ("data-footnotes", "")],
            at,
        );
        out.open_block("ol", &[], at);
        // One footnote may cite another, so the list can grow on the way.
        let mut index = 0;
        while index < out.footnotes.cited.len() {
            github_footnote(out, index)?;
            index += 1;
        }
    }
    out.close();
    out.close();
    Ok(())
}

fn earmark_footnote(out: &mut Lowering<'_, '_, impl Sink>, label: &str) -> Result<(), Error> {
    let key = label.to_lowercase();
    let Some(Definition { at, content, .. }) = out.footnotes.definitions.remove(&key) else {
        return Ok(());
    };
    let cited_as = out
        .footnotes
        .numbers
        .get(&key)
        .map(|&index| &*out.footnotes.cited[index].0);
    let label = cited_as.unwrap_or(label).to_owned();
    out.open_block("li", &[("id", &format!("fn:{label}"))], at);
    let back = format!("#fnref:{label}");
    let atts = [
        ("class", "reversefootnote"),
        ("href", &back),
        ("title", "return to article"),
    ];
    out.sink.open("a", &atts, at);
    out.sink.html("&#x21A9;", Placement::Inline, at);
    out.sink.close("a");
    out.feed(&mut content.into_iter())?;
    out.close();
    Ok(())
}

fn github_footnote(out: &mut Lowering<'_, '_, impl Sink>, index: usize) -> Result<(), Error> {
    let label = out.footnotes.cited[index].0.clone();
    let definition = out.footnotes.definitions.remove(&label.to_lowercase());
    let Some(Definition {
        at, mut content, ..
    }) = definition
    else {
        return Ok(());
    };
    let name = percent_encoded(&label);
    out.open_block("li", &[("id", &format!("fn-{name}"))], at);
    // The links back to the references go inside the last paragraph.
    let last_end = content.pop_if(|(event, _)| *event == Event::End(TagEnd::Paragraph));
    out.feed(&mut content.into_iter())?;
    for citation in 1..=out.footnotes.cited[index].1 {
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
        out.sink.text(" ");
        out.sink.open("a", &atts, at);
        out.sink.text("↩");
        if citation > 1 {
            out.sink.leaf(
                "sup",
                &[("class", "footnote-ref")],
                &citation.to_string(),
                at,
            );
        }
        out.sink.close("a");
    }
    if last_end.is_some() {
        out.close();
    }
    out.close();
    Ok(())
}
