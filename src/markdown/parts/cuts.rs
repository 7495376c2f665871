//! The places at which a document can be cut.
//!
//! A paragraph or a heading ends every quote, list and footnote if it follows an empty line and is
//! not indented. Only fenced code and some raw HTML can reach across it.

use std::ops::Range;

use memchr::memmem;

/// Which lines a cut may stand before.
#[derive(Clone, Copy)]
pub enum Before {
    /// Those that are sure to start a paragraph or a heading.
    Text,
    /// Also those that may be a definition, a fence or raw HTML.
    AnyBlock,
}

fn is_cut(text: &str, at: usize, kind: Before) -> bool {
    let fits = match (text.as_bytes().get(at), kind) {
        // The last range has the letters of most other scripts, and no byte-order mark.
        (Some(b'a'..=b'z' | b'A'..=b'Z' | b'#' | 0xc3..0xef), _) => true,
        (Some(b'[' | b'!' | b'<' | b'`' | b'|'), Before::AnyBlock) => true,
        _ => false,
    };
    fits && text.as_bytes()[..at].ends_with(b"\n\n")
}

/// The first cut after byte `from`, or the end of the text.
fn after(text: &str, from: usize, kind: Before) -> usize {
    let Some(rest) = text.as_bytes().get(from..) else {
        return text.len();
    };
    let mut starts = memchr::memchr_iter(b'\n', rest).map(|end| from + end + 1);
    starts
        .find(|&start| is_cut(text, start, kind))
        .unwrap_or(text.len())
}

/// The last cut up to byte `until`, or 0.
fn before(text: &str, until: usize, kind: Before) -> usize {
    let mut starts = memchr::memrchr_iter(b'\n', &text.as_bytes()[..until]).map(|end| end + 1);
    starts.find(|&start| is_cut(text, start, kind)).unwrap_or(0)
}

/// The fenced code and the comments that seem to stand at the margin, in order.
///
/// This is a quick look, which raw HTML or an indented fence can mislead.
pub struct Verbatim<'a> {
    pub text: &'a str,
    spans: Vec<Range<usize>>,
}

/// Where the line ends that closes the fence which opens at `start`.
fn end_of_fence(text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let sign = bytes[start];
    let mut searched = line_end(bytes, start);
    let length = run_length(bytes, start);
    if length < 3 || sign == b'`' && bytes[start + length..searched].contains(&b'`') {
        return None;
    }
    while let Some(offset) = memchr::memchr(sign, &bytes[searched..]) {
        let at = searched + offset;
        searched = line_end(bytes, at);
        let indent = bytes[..at]
            .iter()
            .rev()
            .take(3)
            .take_while(|&&byte| byte == b' ')
            .count();
        let signs = run_length(bytes, at);
        let is_alone =
            bytes[at - indent - 1] == b'\n' && bytes[at + signs..searched].trim_ascii().is_empty();
        if is_alone && signs >= length {
            return Some(searched);
        }
    }
    Some(bytes.len())
}

fn line_end(bytes: &[u8], at: usize) -> usize {
    memchr::memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |length| at + length)
}

/// How many times the byte at `at` is repeated from there on.
fn run_length(bytes: &[u8], at: usize) -> usize {
    bytes[at..]
        .iter()
        .take_while(|&&byte| byte == bytes[at])
        .count()
}

impl<'a> Verbatim<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        for opening in ["\n```", "\n~~~", "\n<!--"] {
            starts.extend(memmem::find_iter(bytes, opening).map(|end| end + 1));
        }
        starts.sort();
        let mut spans: Vec<Range<usize>> = Vec::new();
        for start in starts {
            if spans.last().is_some_and(|last| start < last.end) {
                continue;
            }
            let end = match &bytes[start..] {
                [b'`' | b'~', ..] => end_of_fence(text, start),
                rest @ [b'<', b'!', b'-', b'-', ..] => {
                    Some(start + memmem::find(rest, b"-->").unwrap_or(rest.len()))
                }
                _ => None,
            };
            spans.extend(end.map(|end| start..end));
        }
        Self { text, spans }
    }

    pub fn around(&self, at: usize) -> Option<&Range<usize>> {
        self.spans
            .get(self.spans.partition_point(|span| span.end <= at))
            .filter(|span| span.start < at)
    }

    /// The shortest span around a byte that can be parsed alone.
    pub fn blocks_around(&self, at: usize) -> Range<usize> {
        self.cut_before(at, Before::AnyBlock)..self.cut_after(at, Before::AnyBlock)
    }

    pub fn cut_before(&self, until: usize, kind: Before) -> usize {
        let mut start = before(self.text, until, kind);
        while let Some(verbatim) = self.around(start) {
            start = before(self.text, verbatim.start, kind);
        }
        start
    }

    pub fn cut_after(&self, from: usize, kind: Before) -> usize {
        let mut end = after(self.text, from, kind);
        while let Some(verbatim) = self.around(end) {
            end = after(self.text, verbatim.end, kind);
        }
        end
    }

    /// The text in parts of at least `size` bytes.
    pub fn parts(&self, size: usize) -> Vec<Range<usize>> {
        let mut parts = Vec::new();
        let mut start = 0;
        while start < self.text.len() {
            let end = self.cut_after(start + size, Before::Text);
            parts.push(start..end);
            start = end;
        }
        parts
    }
}
