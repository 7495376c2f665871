//! HTML that knows the source line behind each of its own lines.

use crate::markdown::html::Writer;
use crate::markdown::sink::{Placement, Sink, replay};
use crate::markdown::{Node, Options};

/// The HTML of a tree, and for each of its lines the source line.
pub fn html_with_lines(tree: &[Node], options: &Options) -> (String, Vec<usize>) {
    let writer = Writer::new(options, 0);
    let mut counter = LineCounter {
        writer,
        counted: 0,
        lines: Vec::new(),
    };
    replay(tree, &mut counter);
    (counter.writer.finish(), counter.lines)
}

/// Passes a document on to the HTML writer, and notes where each line of HTML comes from.
struct LineCounter<'a> {
    writer: Writer<'a>,
    /// How many bytes of the HTML have been accounted for.
    counted: usize,
    lines: Vec<usize>,
}

impl LineCounter<'_> {
    /// The lines written since the last call continue the one before; source `line` starts here.
    fn note(&mut self, line: usize) {
        let html = &self.writer.out;
        let last = self.lines.last().copied().unwrap_or(line);
        let line_ends = memchr::memchr_iter(b'\n', &html.as_bytes()[self.counted..]);
        self.lines.extend(line_ends.map(|_| last));
        if html.is_empty() || html.ends_with('\n') {
            self.lines.pop();
            self.lines.push(line.max(last));
        }
        self.counted = html.len();
    }
}

impl Sink for LineCounter<'_> {
    fn open(&mut self, tag: &str, atts: &[(&str, &str)], at: usize) {
        self.note(at);
        self.writer.open(tag, atts, at);
    }

    fn close(&mut self, tag: &str) {
        self.writer.close(tag);
    }

    fn text(&mut self, text: &str) {
        self.writer.text(text);
    }

    fn html(&mut self, html: &str, placement: Placement, at: usize) {
        self.note(at);
        self.writer.html(html, placement, at);
    }
}
