//! One pass over a document: its links, its anchors and its code blocks.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Parser, Tag, TagEnd};

use super::anchors::Anchors;
use super::dialect::{self, Dialect};
use crate::app::problem::{Kind, Place, Problem};
use crate::markdown::front_matter::front_matter;
use crate::markdown::raw::allows_tag;
use crate::markdown::raw::tokens::{Attributes, Token, decode_entities, offset_in, tokens};
use crate::markdown::source::Source;
use crate::markdown::{Error, Flavor, Options};

/// A document, and what has been found in it. Places are bytes of its whole text.
pub struct Survey<'a> {
    /// With `\n` line ends.
    pub text: &'a str,
    pub targets: Vec<Target>,
    pub anchors: Anchors,
    pub blocks: Vec<CodeBlock>,
    /// Where each picture starts, and its URL.
    pub pictures: Vec<(usize, String)>,
    /// Its HTML comments.
    pub comments: Vec<Range<usize>>,
    line_starts: Vec<usize>,
    /// The number of characters before each [`STRETCH`], so that a column is found fast in any line.
    totals: std::sync::OnceLock<Vec<usize>>,
}

const STRETCH: usize = 1024;

/// How many characters start in some bytes of UTF-8.
fn count_characters(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .filter(|byte| !matches!(byte, 0x80..0xc0))
        .count()
}

/// Where a link or a picture leads.
pub struct Target {
    pub url: String,
    /// The byte at which the link starts.
    pub at: usize,
    /// The byte at which the URL is written, unless it is written with escapes.
    pub url_at: Option<usize>,
}

/// Where `url` stands in a link or a definition, as the first thing after its `opener`.
fn find_url(text: &str, link: Range<usize>, opener: &str, url: &str) -> Option<usize> {
    let written = &text[link.clone()];
    // The label may hold a picture with the same URL, so the last one is the link's own.
    for (at, _) in written.rmatch_indices(opener) {
        let after = written[at + opener.len()..].trim_start();
        let after = after.strip_prefix('<').unwrap_or(after);
        if after.starts_with(url) {
            return Some(link.end - after.len());
        }
    }
    None
}

fn is_heading(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'h', b'1'..=b'6'])
}

/// A fenced or an indented block of code.
pub struct CodeBlock {
    pub language: String,
    /// All of it, with its fences.
    pub whole: Range<usize>,
    /// From the start of its first line of code to the end of its last.
    pub span: Range<usize>,
    /// The code in that span, without the markers of the quotes and lists around it.
    pub pieces: Vec<Range<usize>>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Result<Self, Error> {
        let options = Options::new(Flavor::Gfm);
        // It has the formulas overwritten, and every byte in its place.
        let source = Source::new(text, &options)?;
        let skipped = front_matter(text);
        let ends = memchr::memchr_iter(b'\n', text.as_bytes());
        let mut survey = Self {
            text,
            targets: Vec::new(),
            anchors: Anchors::default(),
            blocks: Vec::new(),
            pictures: Vec::new(),
            comments: Vec::new(),
            totals: Default::default(),
            line_starts: std::iter::once(0).chain(ends.map(|end| end + 1)).collect(),
        };
        // A byte-order mark or a NUL would shift the places.
        let is_in_place = source.text.len() + skipped == text.len();
        let body = if is_in_place {
            &source.text
        } else {
            &text[skipped..]
        };
        let body = match dialect {
            Dialect::GitHub => Cow::from(body),
            Dialect::Site => dialect::with_admonitions_as_items(body),
        };
        let parser = Parser::new_ext(&body, options.parser_options());
        let definitions = parser.reference_definitions().iter();
        let definitions: Vec<_> = definitions
            .map(|(_, definition)| (definition.dest.to_string(), definition.span.clone()))
            .collect();
        let events = parser.into_offset_iter();
        let used = survey
            .read(events.map(|(event, span)| (event, span.start + skipped..span.end + skipped)));
        for (url, span) in definitions {
            let span = span.start + skipped..span.end + skipped;
            // One that nothing uses may be a comment, such as `[note]: later`.
            if used.contains(&url) || url.trim_end_matches('.').contains(['.', '/', '#']) {
                survey.targets.push(Target {
                    at: span.start,
                    url_at: find_url(text, span, "]:", &url),
                    url,
                });
            }
        }
        if dialect == Dialect::Site {
            dialect::add_anchors(text, &mut survey.anchors);
        }
        survey.anchors.may_have_more = dialect::includes_others(text, |at| survey.is_code(at));
        Ok(survey)
    }

    /// Whether a program makes another text of this one, before anybody reads it.
    pub fn is_template(&self) -> bool {
        dialect::has_template_tags(self.text, |at| self.is_code(at))
    }

    /// Whether a byte lies in a code block, below its opening fence.
    fn is_code(&self, byte: usize) -> bool {
        let next = self.blocks.partition_point(|block| block.whole.end <= byte);
        let block = self.blocks.get(next);
        block.is_some_and(|block| block.span.contains(&byte))
    }

    /// Returns the targets of the references.
    fn read<'e>(
        &mut self,
        events: impl Iterator<Item = (Event<'e>, Range<usize>)>,
    ) -> HashSet<String> {
        let mut used = HashSet::new();
        let mut title: Option<String> = None;
        let mut pictures = 0;
        let mut block: Option<CodeBlock> = None;
        for (event, span) in events {
            if let Event::Start(Tag::Image { dest_url, .. }) = &event {
                pictures += 1;
                self.pictures.push((span.start, dest_url.to_string()));
            }
            match event {
                Event::Start(
                    Tag::Link {
                        link_type,
                        dest_url,
                        ..
                    }
                    | Tag::Image {
                        link_type,
                        dest_url,
                        ..
                    },
                ) => {
                    let url = dest_url.into_string();
                    match link_type {
                        LinkType::Inline | LinkType::Autolink => self.targets.push(Target {
                            at: span.start,
                            url_at: find_url(self.text, span, "](", &url),
                            url,
                        }),
                        _ => _ = used.insert(url),
                    }
                }
                Event::End(TagEnd::Image) => pictures -= 1,
                Event::Start(Tag::Heading { .. }) => title = Some(String::new()),
                Event::End(TagEnd::Heading(_)) => {
                    self.anchors.add_heading(&title.take().unwrap_or_default());
                }
                Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => self.read_html(span),
                Event::Start(Tag::FootnoteDefinition(label)) => self.anchors.add_footnote(&label),
                Event::Start(Tag::CodeBlock(kind)) => block = Some(CodeBlock::new(&kind, span)),
                Event::End(TagEnd::CodeBlock) => self.blocks.extend(block.take()),
                Event::Text(_) if let Some(block) = &mut block => block.add(span),
                Event::Text(text) | Event::Code(text)
                    if let (Some(title), 0) = (&mut title, pictures) =>
                {
                    // A formula has been overwritten with dollar signs.
                    title.push_str(if text.contains('$') {
                        &self.text[span]
                    } else {
                        &text
                    });
                }
                _ => {}
            }
        }
        used
    }

    fn read_html(&mut self, span: Range<usize>) {
        let text = self.text;
        let html = &text[span.clone()];
        let mut searched = 0;
        while let Some(start) = html[searched..].find("<!--").map(|at| searched + at)
            && let Some(length) = html[start..].find("-->")
        {
            searched = start + length + "-->".len();
            let comment = span.start + start..span.start + searched;
            self.comments.push(comment);
        }
        let mut title: Option<String> = None;
        for token in tokens(html) {
            match token {
                // GitHub drops an inline SVG, and with it what that refers to.
                Token::Open(tag, _) if tag == "use" => {}
                Token::Open(tag, attributes) => {
                    if is_heading(&tag) {
                        title = Some(String::new());
                    }
                    for (name, value) in
                        Attributes(attributes).filter(|(_, value)| !value.is_empty())
                    {
                        // The value is a slice of the text.
                        let at = offset_in(text, value);
                        if name == "title" && !allows_tag(&tag) {
                            self.anchors.add_component(&decode_entities(value));
                        }
                        if tag == "img" && name.eq_ignore_ascii_case("src") {
                            self.pictures.push((at, decode_entities(value).into()));
                        }
                        self.read_attribute(
                            &name.to_ascii_lowercase(),
                            &decode_entities(value),
                            at,
                        );
                    }
                }
                Token::Text(text) if let Some(title) = &mut title => {
                    title.push_str(&decode_entities(text));
                }
                Token::Close(tag) if is_heading(&tag) => {
                    self.anchors
                        .add_raw_heading(&title.take().unwrap_or_default());
                }
                Token::Text(_) | Token::Close(_) => {}
            }
        }
    }

    fn read_attribute(&mut self, name: &str, value: &str, at: usize) {
        match name {
            "id" | "name" => self.anchors.add_id(value),
            "href" | "poster" | "src" => self.add_html_target(value, value, at),
            "srcset" if !value.contains(':') => {
                for candidate in value.split(',') {
                    if let Some(url) = candidate.split_whitespace().next() {
                        self.add_html_target(url, value, at);
                    }
                }
            }
            _ => {}
        }
    }

    /// Adds `url`, which is a slice of the decoded `value` of the attribute at the byte `at`.
    fn add_html_target(&mut self, url: &str, value: &str, at: usize) {
        let url = url.trim();
        // An entity before the URL, or in it, makes the decoded value differ from the text.
        let start = at + offset_in(value, url);
        let is_as_written = self.text.get(start..start + url.len()) == Some(url);
        let url_at = if is_as_written { Some(start) } else { None };
        self.targets.push(Target {
            url: url.to_owned(),
            at,
            url_at,
        });
    }

    /// A block's span, with spaces in the place of all that is not code.
    pub fn code(&self, block: &CodeBlock) -> String {
        let mut code = String::with_capacity(block.span.len());
        for piece in &block.pieces {
            let gap = (piece.start - block.span.start).saturating_sub(code.len());
            code.extend(std::iter::repeat_n(' ', gap));
            code.push_str(&self.text[piece.clone()]);
        }
        code
    }

    pub fn place(&self, byte: usize) -> Place {
        let line = self.line_starts.partition_point(|&start| start <= byte);
        let line_start = self.line_starts[line - 1];
        Place {
            span: byte..byte,
            line,
            column: self.characters_before(byte) - self.characters_before(line_start) + 1,
        }
    }

    fn characters_before(&self, byte: usize) -> usize {
        let bytes = self.text.as_bytes();
        let totals = self.totals.get_or_init(|| {
            let mut totals = vec![0];
            for stretch in bytes.chunks(STRETCH) {
                totals.push(totals[totals.len() - 1] + count_characters(stretch));
            }
            totals
        });
        let byte = self.text.floor_char_boundary(byte);
        totals[byte / STRETCH] + count_characters(&bytes[byte - byte % STRETCH..byte])
    }

    /// The byte at which a line starts, counted from 1. Below the last line, that is the text's end.
    pub fn line_start(&self, line: usize) -> usize {
        let start = self.line_starts.get(line.saturating_sub(1));
        start.copied().unwrap_or(self.text.len())
    }

    /// A problem about all of a line.
    pub fn problem_at_line(&self, line: usize, kind: Kind, message: String) -> Problem {
        let start = self.line_start(line);
        let whole = self.text[start..].lines().next().unwrap_or_default();
        let place = self.place(start + whole.len() - whole.trim_start().len());
        Problem::new(kind, place, message).about(whole.trim(), None)
    }
}

impl CodeBlock {
    fn new(kind: &CodeBlockKind, whole: Range<usize>) -> Self {
        let language = match kind {
            CodeBlockKind::Fenced(info) => info.split([' ', ',', '{']).next().unwrap_or_default(),
            CodeBlockKind::Indented => "",
        };
        Self {
            language: language.to_owned(),
            whole,
            span: 0..0,
            pieces: Vec::new(),
        }
    }

    fn add(&mut self, piece: Range<usize>) {
        if self.pieces.is_empty() {
            self.span.start = piece.start;
        }
        self.span.end = piece.end;
        self.pieces.push(piece);
    }
}
