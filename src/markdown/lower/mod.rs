//! From the parser's events to elements: the one place that knows what each flavour makes of them.

mod autolink;
mod blocks;
mod emoji;
mod footnotes;
mod inlines;
mod text;

use std::ops::Range;

use footnotes::Footnotes;
use pulldown_cmark::{Alignment, CodeBlockKind, Event, Tag, TagEnd};

use super::events::{self, Spanned, content, skip_content};
use super::raw::{Filter, players};
use super::sink::{Placement, Sink};
use super::slug::Slugs;
use super::source::Source;
use super::{Error, MAX_DEPTH, Message, Options, RawHtml, Severity, earmark};

/// The parser's events, from wherever they come.
type Events<'e, 'a> = &'e mut dyn Iterator<Item = Spanned<'a>>;

/// What one part of a document leaves for the next.
pub struct Carried<'a> {
    pub raw: Filter,
    pub footnotes: Footnotes<'a>,
    pub slugs: Slugs,
}

impl Carried<'_> {
    pub fn new(raw: Filter, slugs: Slugs) -> Self {
        Self {
            raw,
            slugs,
            footnotes: Footnotes::default(),
        }
    }
}

/// Sends the document to `sink`, and returns the messages.
pub fn lower(
    source: &Source,
    options: &Options,
    sink: &mut impl Sink,
) -> Result<Vec<Message>, Error> {
    let carried = Carried::new(Filter::new(options), Slugs::default());
    events::with_events(&source.text, options, |events| {
        if source.formulas.is_empty() {
            all(source, options, sink, events, carried)
        } else {
            all(
                source,
                options,
                sink,
                &mut source.formulas.restore(events, &source.text),
                carried,
            )
        }
    })
}

/// Like `lower`, for a document whose events come from elsewhere.
pub fn all<'a>(
    source: &'a Source,
    options: &'a Options,
    sink: &mut impl Sink,
    mut events: Events<'_, 'a>,
    mut carried: Carried<'a>,
) -> Result<Vec<Message>, Error> {
    title(source, sink);
    let mut lowering = Lowering::new(source, source.text.len(), options, sink, &mut carried);
    for (at, text) in &source.marks.complaints {
        lowering.report(Severity::Warning, *at, text.clone());
    }
    lowering.feed_with_tables(&mut events)?;
    footnotes::section(&mut lowering)?;
    lowering.check_time()?;
    lowering.messages.sort_by_key(|message| message.line);
    Ok(lowering.messages)
}

/// Sends what comes before the first part. It has no id, which a heading of the same text would lose.
pub fn title(source: &Source, sink: &mut impl Sink) {
    if let Some(title) = &source.title {
        sink.leaf("h1", &[], title, 0);
    }
}

/// Sends the part of a document that ends at byte `end`.
pub fn part<'a>(
    source: &'a Source,
    end: usize,
    options: &'a Options,
    sink: &mut impl Sink,
    events: &mut impl Iterator<Item = Spanned<'a>>,
    carried: &mut Carried<'a>,
) -> Result<Vec<Message>, Error> {
    let mut lowering = Lowering::new(source, end, options, sink, carried);
    lowering.feed_with_tables(events)?;
    lowering.finish_part()
}

/// Sends what follows the last part.
pub fn footnotes<'a>(
    source: &'a Source,
    options: &'a Options,
    sink: &mut impl Sink,
    carried: &mut Carried<'a>,
) -> Result<Vec<Message>, Error> {
    let mut lowering = Lowering::new(source, source.text.len(), options, sink, carried);
    footnotes::section(&mut lowering)?;
    lowering.finish_part()
}

/// The state of one pass over a document.
struct Lowering<'a, 's, S> {
    source: &'a Source<'a>,
    text: &'a str,
    options: &'a Options,
    sink: &'s mut S,
    messages: Vec<Message>,
    open: Vec<Open>,
    /// How many of the open elements count towards [`MAX_DEPTH`].
    levels: usize,
    raw: &'s mut Filter,
    run: text::Run,
    /// The number of open links, Markdown's and raw ones. A URL inside a link stays text.
    links: usize,
    link_signs: autolink::Signs<'a>,
    table: Table,
    slugs: &'s mut Slugs,
    footnotes: &'s mut Footnotes<'a>,
    events_seen: usize,
}

/// An element whose end has yet to come.
struct Open {
    tag: &'static str,
    nesting: Nesting,
    /// How many raw tags were open before it.
    raw_depth: usize,
}

/// Whether an element counts towards [`MAX_DEPTH`].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Flat,
    Level,
}

/// How far the table that is being written has come.
#[derive(Default)]
struct Table {
    alignments: Vec<Alignment>,
    column: usize,
    in_head: bool,
    has_body: bool,
}

impl<'a, 's, S: Sink> Lowering<'a, 's, S> {
    fn new(
        source: &'a Source,
        end: usize,
        options: &'a Options,
        sink: &'s mut S,
        carried: &'s mut Carried<'a>,
    ) -> Self {
        Self {
            source,
            text: &source.text,
            options,
            sink,
            messages: Vec::new(),
            open: Vec::new(),
            levels: 0,
            raw: &mut carried.raw,
            run: text::Run::default(),
            links: 0,
            link_signs: autolink::Signs::new(&source.text[..end]),
            table: Table::default(),
            slugs: &mut carried.slugs,
            footnotes: &mut carried.footnotes,
            events_seen: 0,
        }
    }

    fn finish_part(self) -> Result<Vec<Message>, Error> {
        self.check_time()?;
        Ok(self.messages)
    }

    /// Feeds `events`, with Earmark's tables found in them where the options ask for those.
    fn feed_with_tables(
        &mut self,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<(), Error> {
        let options = self.options;
        if options.gfm && (options.is_earmark() || !options.gfm_tables) {
            // One copy of this rare path serves every kind of iterator.
            let events: Events = events;
            self.feed(&mut earmark::tables(events, self.text, options))
        } else {
            self.feed(events)
        }
    }

    fn feed(&mut self, events: &mut impl Iterator<Item = Spanned<'a>>) -> Result<(), Error> {
        while let Some((event, span)) = events.next() {
            if self.events_seen.is_multiple_of(1024) {
                self.check_time()?;
            }
            self.events_seen += 1;
            // An event is large, so it is lent and not moved.
            match &event {
                Event::Text(text) => self.push_text(text, span),
                Event::SoftBreak if !self.options.breaks => self.push_line_end(span),
                Event::Start(Tag::Emphasis | Tag::Strong) if self.continues_url(&span) => {
                    skip_content(events);
                    self.push_text(&self.text[span.clone()], span);
                }
                Event::Start(Tag::Strikethrough) if self.is_lone_tilde(&span) => {
                    self.push_text("~", span.start..span.start + 1);
                }
                Event::End(TagEnd::Strikethrough) if self.is_lone_tilde(&span) => {
                    self.push_text("~", span.end - 1..span.end);
                }
                event => {
                    self.flush_text();
                    self.markup(event, span, events)?;
                }
            }
        }
        self.flush_text();
        Ok(())
    }

    fn markup(
        &mut self,
        event: &Event<'a>,
        span: Range<usize>,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<(), Error> {
        let at = span.start;
        match event {
            Event::Start(tag) => return self.start(tag, span, events),
            Event::End(tag) => self.end(*tag),
            Event::Code(code) => self.inline_code(code, span),
            Event::InlineHtml(html) => return self.inline_html(html, at),
            Event::FootnoteReference(label) => footnotes::reference(self, label.clone(), at),
            Event::SoftBreak | Event::HardBreak => {
                self.run.previous = None;
                self.sink.leaf("br", &[], "", at);
            }
            Event::Rule => self.rule(at),
            Event::TaskListMarker(true) => self.checkbox(&[("checked", "")], at),
            Event::TaskListMarker(false) => self.checkbox(&[], at),
            Event::InlineMath(tex) => self.formula("math math-inline", tex, at),
            Event::DisplayMath(tex) => self.formula("math math-display", tex, at),
            // Text is collected, and raw blocks are read whole.
            Event::Text(_) | Event::Html(_) => {}
        }
        Ok(())
    }

    fn start(
        &mut self,
        tag: &Tag<'a>,
        span: Range<usize>,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) -> Result<(), Error> {
        let at = span.start;
        match tag {
            Tag::Paragraph if self.is_one_raw_element(&span) => {
                skip_content(events);
                self.raw_block(self.text[span].trim_end(), at)?;
            }
            Tag::Paragraph => self.open_block("p", &[], at),
            Tag::Heading { level, .. } => self.heading(*level, at, events)?,
            Tag::BlockQuote(kind) => self.quote(*kind, at)?,
            Tag::CodeBlock(CodeBlockKind::Fenced(info))
                if self.options.math && &**info == "math" =>
            {
                self.math_fence(at, events);
            }
            Tag::CodeBlock(kind) => self.code_block(kind, span, events),
            Tag::HtmlBlock => self.html_block(at, events)?,
            Tag::List(None) => self.open_level("ul", &[], at)?,
            Tag::List(Some(1)) => self.open_level("ol", &[], at)?,
            Tag::List(Some(start)) => {
                self.open_level("ol", &[("start", &start.to_string())], at)?;
            }
            Tag::Item => self.open_block("li", &[], at),
            Tag::FootnoteDefinition(label) => {
                self.footnotes.define(label.clone(), at, content(events));
            }
            Tag::Table(alignments) => {
                self.table = Table {
                    alignments: alignments.clone(),
                    ..Table::default()
                };
                self.open_block("table", &[], at);
            }
            Tag::TableHead => self.table_head(at),
            Tag::TableRow => self.table_body_row(at),
            Tag::TableCell => self.table_cell(at),
            Tag::Emphasis => self.open_inline("em", span)?,
            Tag::Strong => self.open_inline("strong", span)?,
            Tag::Strikethrough => self.open_level("del", &[], at)?,
            Tag::Link {
                link_type,
                dest_url,
                title,
                ..
            } => {
                self.link(*link_type, dest_url, title, span)?;
            }
            Tag::Image {
                link_type,
                dest_url,
                title,
                ..
            } => {
                self.image(*link_type, dest_url, title, span, events);
            }
            // The parser is not asked for the others.
            _ => self.open_level("span", &[], at)?,
        }
        Ok(())
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::TableHead => self.close(),
            TagEnd::Table if self.table.has_body => self.close(),
            TagEnd::Link => self.links = self.links.saturating_sub(1),
            TagEnd::Paragraph => self.links = 0,
            _ => {}
        }
        self.close();
    }

    #[inline]
    fn open_element(
        &mut self,
        tag: &'static str,
        atts: &[(&str, &str)],
        nesting: Nesting,
        at: usize,
    ) {
        self.raw.before_opening(tag);
        self.open.push(Open {
            tag,
            nesting,
            raw_depth: self.raw.depth(),
        });
        self.sink.open(tag, atts, at);
    }

    /// Opens a block that cannot hold its own kind, and so adds no level of nesting.
    #[inline]
    fn open_block(&mut self, tag: &'static str, atts: &[(&str, &str)], at: usize) {
        self.run.previous = None;
        self.run.hidden_to = 0;
        self.links = 0;
        self.open_element(tag, atts, Nesting::Flat, at);
    }

    #[inline]
    fn open_level(
        &mut self,
        tag: &'static str,
        atts: &[(&str, &str)],
        at: usize,
    ) -> Result<(), Error> {
        self.open_element(tag, atts, Nesting::Level, at);
        self.levels += 1;
        if self.levels + self.raw.depth() > MAX_DEPTH {
            Err(self.too_deep(at))
        } else {
            Ok(())
        }
    }

    fn close(&mut self) {
        let Some(Open {
            tag,
            nesting,
            raw_depth,
        }) = self.open.pop()
        else {
            return;
        };
        if self.raw.depth() > raw_depth {
            let end_tags = self.raw.leave(tag, raw_depth);
            if !end_tags.is_empty() {
                self.sink.html(&end_tags, Placement::Inline, self.run.end);
            }
        }
        if nesting == Nesting::Level {
            self.levels -= 1;
        }
        self.sink.close(tag);
    }

    /// Writes raw HTML that is to stay HTML.
    fn raw_html(&mut self, html: &str, placement: Placement, at: usize) -> Result<(), Error> {
        let html = if self.options.labels_players {
            players::with_labels(html)
        } else {
            html.into()
        };
        let html = self
            .raw
            .piece(&html, self.levels)
            .ok_or_else(|| self.too_deep(at))?;
        if !html.trim_ascii().is_empty() {
            self.sink.html(&html, placement, at);
        }
        Ok(())
    }

    fn trusts_input(&self) -> bool {
        self.options.raw_html == RawHtml::Pass
    }

    fn too_deep(&self, at: usize) -> Error {
        Error::TooDeep(self.source.line(at))
    }

    fn check_time(&self) -> Result<(), Error> {
        let exceeded = self
            .options
            .timeout
            .filter(|&limit| self.source.started.elapsed() >= limit);
        exceeded.map_or(Ok(()), |limit| Err(Error::Timeout(limit)))
    }

    fn report(&mut self, severity: Severity, at: usize, text: String) {
        let (file, line) = (self.options.file.clone(), self.source.line(at));
        self.messages.push(Message {
            severity,
            file,
            line,
            text,
        });
    }
}
