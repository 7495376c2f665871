//! The HTML writer, with CommonMark's layout and Earmark's.

use std::ops::Range;

use super::escape::{Quotes, escape};
use super::sink::{Placement, Sink};
use super::{Options, RawHtml, raw};

/// How a tag is laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Adds no white space.
    Inline,
    /// `code`: inline, and its text is kept as it is.
    Code,
    /// `pre`: a block whose text is kept as it is.
    Pre,
    /// A block of text, such as `p`.
    Leaf,
    /// A block of blocks, such as `ul`.
    Container,
    /// `img`, `input`
    Void,
    /// `br`
    Break,
    /// `hr`
    Rule,
}

/// The sink that writes HTML.
pub struct Writer<'a> {
    options: &'a Options,
    /// The HTML so far.
    pub out: String,
    earmark: bool,
    quotes: Quotes,
    /// The number of open blocks.
    depth: usize,
    /// The number of open `pre` and `code` elements.
    verbatim: usize,
    /// Whether this is a top-level paragraph that `inner_html` leaves without its tags.
    unwrapped: bool,
    /// The number of open elements, and where the outermost of them starts.
    nesting: usize,
    block_start: usize,
    /// Whether that outermost element holds raw HTML.
    is_raw: bool,
    /// The spans of the earlier top-level blocks that hold raw HTML.
    raw: Vec<Range<usize>>,
}

impl<'a> Writer<'a> {
    pub fn new(options: &'a Options, source_length: usize) -> Self {
        Self {
            options,
            out: String::with_capacity(source_length + source_length / 2),
            earmark: options.is_earmark(),
            quotes: if options.is_earmark() {
                Quotes::Both
            } else {
                Quotes::Double
            },
            depth: 0,
            verbatim: 0,
            unwrapped: false,
            nesting: 0,
            block_start: 0,
            is_raw: false,
            raw: Vec::new(),
        }
    }

    pub fn finish(mut self) -> String {
        let piece = self.take_piece();
        // Without raw HTML, every tag is the engine's own and all else is escaped.
        let is_clean = piece.raw.is_empty() || self.options.raw_html == RawHtml::Pass;
        if is_clean {
            piece.html
        } else {
            raw::sanitize_document(&piece.html)
        }
    }

    /// All that has been written, not yet sanitised.
    pub(super) fn take_piece(&mut self) -> raw::Piece {
        self.end_block();
        self.block_start = 0;
        raw::Piece {
            html: std::mem::take(&mut self.out),
            raw: std::mem::take(&mut self.raw),
        }
    }

    fn end_block(&mut self) {
        if std::mem::take(&mut self.is_raw) {
            self.raw.push(self.block_start..self.out.len());
        }
        self.block_start = self.out.len();
    }

    // Inlined here and in `open` and `close`, a constant tag needs no matching at run time.
    #[inline(always)]
    fn shape(&self, tag: &str) -> Shape {
        // Matching bytes makes a decision tree, where strings are compared one after another.
        match tag.as_bytes() {
            b"a" | b"em" | b"strong" | b"del" | b"sub" | b"sup" => Shape::Inline,
            b"code" => Shape::Code,
            b"pre" => Shape::Pre,
            b"p" | b"li" | b"td" | b"th" | [b'h', b'1'..=b'6'] => Shape::Leaf,
            b"br" => Shape::Break,
            b"hr" => Shape::Rule,
            b"img" => Shape::Void,
            b"ul" | b"ol" | b"tr" if self.verbatim == 0 => Shape::Container,
            _ => self.shape_of_rare(tag),
        }
    }

    /// The shape of a tag that [`shape`](Self::shape) does not list, such as one from a processor.
    fn shape_of_rare(&self, tag: &str) -> Shape {
        if raw::is_void(tag) {
            Shape::Void
        } else if self.verbatim == 0 && (self.earmark || raw::is_block(tag)) {
            Shape::Container
        } else {
            Shape::Inline
        }
    }

    fn newline(&mut self) {
        if !self.options.compact_output {
            self.out.push('\n');
        }
    }

    /// Where a block tag may start: Earmark indents it, and CommonMark gives it a fresh line.
    fn make_room(&mut self) {
        if self.earmark && !self.options.compact_output {
            self.out.extend(std::iter::repeat_n("  ", self.depth));
        } else if !self.earmark && !self.out.is_empty() && !self.out.ends_with('\n') {
            self.newline();
        }
    }
}

impl Sink for Writer<'_> {
    #[inline(always)]
    fn open(&mut self, tag: &str, atts: &[(&str, &str)], _at: usize) {
        if self.nesting == 0 {
            self.end_block();
        }
        self.nesting += 1;
        if self.options.inner_html && self.depth == 0 && tag == "p" && !self.unwrapped {
            self.unwrapped = true;
            return;
        }
        let shape = self.shape(tag);
        match shape {
            Shape::Inline | Shape::Code => {}
            Shape::Void | Shape::Break if !self.earmark => {}
            _ => self.make_room(),
        }
        self.out.push('<');
        self.out.push_str(tag);
        for (name, value) in atts {
            self.out.push(' ');
            self.out.push_str(name);
            self.out.push_str("=\"");
            escape(&mut self.out, value, self.quotes);
            self.out.push('"');
        }
        let is_void = matches!(shape, Shape::Void | Shape::Break | Shape::Rule);
        if is_void && !self.earmark {
            self.out.push_str(" /");
        }
        self.out.push('>');
        match shape {
            Shape::Inline => {}
            Shape::Code | Shape::Pre => self.verbatim += 1,
            Shape::Void | Shape::Leaf if !self.earmark => {}
            _ => self.newline(),
        }
        if matches!(shape, Shape::Leaf | Shape::Container) {
            self.depth += 1;
        }
    }

    #[inline(always)]
    fn close(&mut self, tag: &str) {
        self.nesting -= 1;
        if self.unwrapped && self.depth == 0 && tag == "p" {
            self.unwrapped = false;
            // The line end is all that keeps two paragraphs apart, so compact output needs one too.
            self.out.push(if self.options.compact_output {
                ' '
            } else {
                '\n'
            });
            return;
        }
        let shape = self.shape(tag);
        match shape {
            Shape::Void | Shape::Break | Shape::Rule => return,
            Shape::Inline => {}
            Shape::Code | Shape::Pre => self.verbatim -= 1,
            Shape::Leaf | Shape::Container => {
                self.depth -= 1;
                if self.earmark || shape == Shape::Container {
                    self.make_room();
                }
            }
        }
        self.out.push_str("</");
        self.out.push_str(tag);
        self.out.push('>');
        if !matches!(shape, Shape::Inline | Shape::Code) {
            self.newline();
        }
    }

    #[inline]
    fn text(&mut self, text: &str) {
        let joined;
        let mut text = text;
        if self.verbatim == 0 && self.options.compact_output {
            joined = text.replace('\n', " ");
            text = &joined;
        }
        if self.verbatim > 0 || self.options.escapes_text() {
            escape(&mut self.out, text, self.quotes);
        } else {
            self.out.push_str(text);
        }
    }

    fn html(&mut self, html: &str, placement: Placement, _at: usize) {
        if self.nesting == 0 {
            self.end_block();
        }
        self.is_raw = true;
        if placement == Placement::Block {
            self.make_room();
        }
        self.out.push_str(html);
        if placement == Placement::Block {
            self.newline();
        }
    }
}
