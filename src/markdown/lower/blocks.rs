//! Headings, quotes, code, rules, tables and raw blocks.

use std::ops::Range;

use pulldown_cmark::{Alignment, BlockQuoteKind, CodeBlockKind, Event, HeadingLevel};

use super::{Lowering, Spanned, content};
use crate::markdown::earmark::is_html_line;
use crate::markdown::sink::{Placement, Sink};
use crate::markdown::{Error, Flavor, Options, RawHtml, Severity, docs};

/// Removes the mark from a heading that is the title of an admonition or a tab. False if it has no mark.
fn take_title_mark(content: &mut Vec<Spanned>) -> bool {
    if !matches!(content.first(), Some((Event::Code(code), _)) if docs::marks_title(code)) {
        return false;
    }
    content.remove(0);
    if let Some((Event::Text(text), _)) = content.first_mut() {
        *text = text.trim_start().to_owned().into();
    }
    true
}

/// Takes the id that the author has given to a heading.
fn take_id(content: &mut Vec<Spanned>) -> Option<String> {
    let Some((Event::Code(code), _)) = content.last() else {
        return None;
    };
    let id = docs::id_in(code)?.to_owned();
    content.pop();
    if let Some((Event::Text(text), _)) = content.last_mut() {
        *text = text.trim_end().to_owned().into();
    }
    Some(id)
}

/// The classes of a code block: the flavour's own, and one for each `code_class_prefix`.
fn code_class(language: &str, options: &Options) -> String {
    let usual_prefix = if options.is_earmark() {
        ""
    } else {
        "language-"
    };
    let mut class = [usual_prefix, language].concat();
    for prefix in &options.code_class_prefix {
        class.extend([" ", prefix, language]);
    }
    class
}

impl<'a, S: Sink> Lowering<'a, '_, S> {
    pub(super) fn heading(
        &mut self,
        level: HeadingLevel,
        at: usize,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<(), Error> {
        let tag = ["h1", "h2", "h3", "h4", "h5", "h6"][level as usize - 1];
        if !self.options.flavor.is_like_github() {
            self.open_block(tag, &[], at);
            return Ok(());
        }
        let mut content: Vec<_> = content(events).collect();
        let is_docs = self.options.flavor == Flavor::Docs;
        if is_docs && take_title_mark(&mut content) {
            self.open_block("p", &[("class", "markdown-alert-title")], at);
        } else {
            let own_id = if is_docs { take_id(&mut content) } else { None };
            let id = own_id.unwrap_or_else(|| self.slugs.of_heading(&content));
            let attribute = Some(("id", id.as_str())).filter(|(_, id)| !id.is_empty());
            self.open_block(tag, attribute.as_slice(), at);
        }
        self.feed(&mut content.into_iter())?;
        self.close();
        Ok(())
    }

    pub(super) fn quote(&mut self, alert: Option<BlockQuoteKind>, at: usize) -> Result<(), Error> {
        let title = match alert {
            None if self.options.flavor == Flavor::Docs
                && let Some(tone) = docs::tone_of_quote(&self.text[at..]) =>
            {
                return self.alert(tone, at);
            }
            None => return self.open_level("blockquote", &[], at),
            Some(BlockQuoteKind::Note) => "Note",
            Some(BlockQuoteKind::Tip) => "Tip",
            Some(BlockQuoteKind::Important) => "Important",
            Some(BlockQuoteKind::Warning) => "Warning",
            Some(BlockQuoteKind::Caution) => "Caution",
        };
        self.alert(&title.to_lowercase(), at)?;
        self.sink
            .leaf("p", &[("class", "markdown-alert-title")], title, at);
        Ok(())
    }

    fn alert(&mut self, tone: &str, at: usize) -> Result<(), Error> {
        let class = format!("markdown-alert markdown-alert-{tone}");
        self.open_level("div", &[("class", &class)], at)
    }

    pub(super) fn code_block(
        &mut self,
        kind: &CodeBlockKind,
        span: Range<usize>,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) {
        let (at, earmark) = (span.start, self.options.is_earmark());
        let info = if let CodeBlockKind::Fenced(info) = kind {
            &**info
        } else {
            ""
        };
        let class = info
            .split_whitespace()
            .next()
            .map(|language| code_class(language, self.options));
        self.open_block("pre", &[], at);
        self.sink.open(
            "code",
            class.as_deref().map(|class| ("class", class)).as_slice(),
            at,
        );

        let mut read_to = self.text[span.clone()]
            .find('\n')
            .map_or(span.end, |length| at + length);
        // Earmark leaves out the last line end, and CommonMark adds it where the source has none.
        // So each line end is held back until it is known whether more code follows.
        let mut has_code = false;
        let mut holds_line_end = false;
        for (event, span) in content(events) {
            let Event::Text(code) = event else { continue };
            if holds_line_end {
                self.sink.text("\n");
            }
            has_code = true;
            holds_line_end = code.ends_with('\n');
            self.sink.text(code.strip_suffix('\n').unwrap_or(&code));
            read_to = span.end;
        }
        if !earmark && has_code {
            self.sink.text("\n");
        }
        self.sink.close("code");
        self.close();

        let after_code = self.text.get(read_to..span.end).unwrap_or_default();
        if kind.is_fenced() && !after_code.contains(['`', '~']) {
            self.report(
                Severity::Error,
                at,
                "this fenced code block is never closed".into(),
            );
        }
    }

    pub(super) fn math_fence(&mut self, at: usize, events: &mut impl Iterator<Item = Spanned<'a>>) {
        let mut tex = String::new();
        for (event, _) in content(events) {
            if let Event::Text(line) = event {
                tex.push_str(&line);
            }
        }
        self.open_block("p", &[], at);
        self.formula("math math-display", tex.trim(), at);
        self.close();
    }

    pub(super) fn rule(&mut self, at: usize) {
        if !self.options.is_earmark() {
            return self.sink.leaf("hr", &[], "", at);
        }
        let class = match self.text[at..].trim_start().as_bytes().first() {
            Some(b'-') => "thin",
            Some(b'_') => "medium",
            _ => "thick",
        };
        self.sink.leaf("hr", &[("class", class)], "", at);
    }

    pub(super) fn table_head(&mut self, at: usize) {
        self.open_block("thead", &[], at);
        self.table.in_head = true;
        self.open_block("tr", &[], at);
    }

    pub(super) fn table_body_row(&mut self, at: usize) {
        if !self.table.has_body {
            self.table.has_body = true;
            self.open_block("tbody", &[], at);
        }
        self.table.in_head = false;
        self.table.column = 0;
        self.open_block("tr", &[], at);
    }

    pub(super) fn table_cell(&mut self, at: usize) {
        let alignment = self
            .table
            .alignments
            .get(self.table.column)
            .unwrap_or(&Alignment::None);
        let attribute = match (self.options.is_earmark(), alignment) {
            (true, Alignment::None | Alignment::Left) => Some(("style", "text-align: left;")),
            (true, Alignment::Center) => Some(("style", "text-align: center;")),
            (true, Alignment::Right) => Some(("style", "text-align: right;")),
            (false, Alignment::None) => None,
            (false, Alignment::Left) => Some(("align", "left")),
            (false, Alignment::Center) => Some(("align", "center")),
            (false, Alignment::Right) => Some(("align", "right")),
        };
        self.table.column += 1;
        self.open_block(
            if self.table.in_head { "th" } else { "td" },
            attribute.as_slice(),
            at,
        );
    }

    pub(super) fn html_block(
        &mut self,
        at: usize,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<(), Error> {
        let mut html = String::new();
        for (event, _) in content(events) {
            if let Event::Html(line) | Event::Text(line) = event {
                html.push_str(&line);
            }
        }
        self.raw_block(html.strip_suffix('\n').unwrap_or(&html), at)
    }

    pub(super) fn raw_block(&mut self, html: &str, at: usize) -> Result<(), Error> {
        if self.options.raw_html != RawHtml::Escape {
            return self.raw_html(html, Placement::Block, at);
        }
        self.sink.leaf("p", &[], html, at);
        Ok(())
    }

    /// Whether a paragraph is one line such as `<a href="x">text</a>`, which Earmark takes as HTML.
    pub(super) fn is_one_raw_element(&self, span: &Range<usize>) -> bool {
        let line = self.text[span.clone()].trim_end();
        self.options.is_earmark() && !line.contains('\n') && is_html_line(line)
    }
}
