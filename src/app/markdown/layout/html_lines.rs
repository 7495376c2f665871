//! HTML that knows the source line behind each of its candidate lines.

use crate::markdown::html::Writer;
use crate::markdown::sink::{Placement, Sink, replay};
use crate::markdown::{Node, Options};

/// The HTML of a tree, and for each of its lines the source line.
pub fn html_with_lines(tree: &[Node], options: &Options) -> (String, Vec<usize>) {
    let mut counter = LineCounter {
        writer: Writer::new(options, 0),
        counted: 0,
        lines: vec![1],
        last_start: 1,
        skipped: 0,
    };
    replay(tree, &mut counter);
    counter.count(0);
    let written = counter.writer.out.clone();
    let html = counter.writer.finish();
    let lines = without_dropped(&counter.lines, &written, &html);
    (html, lines)
}

/// The source lines for the HTML that is `clean`, from those of the HTML as it was `written`. The
/// sanitiser drops whole lines, such as those of a comment, and rewrites others.
fn without_dropped(lines: &[usize], written: &str, clean: &str) -> Vec<usize> {
    const LONGEST_GAP: usize = 500;
    let written: Vec<_> = written.lines().collect();
    let mut dropped = written.len().saturating_sub(clean.lines().count());
    let mut kept = Vec::new();
    let mut next = 0;
    for line in clean.lines() {
        let mut candidates = written.iter().skip(next).take(1 + dropped.min(LONGEST_GAP));
        // An empty line is what a dropped element leaves, and says nothing about the place.
        let gap = candidates.position(|candidate| *candidate == line || line.trim().is_empty());
        let gap = gap.unwrap_or(0);
        kept.extend(lines.get(next + gap).or(lines.last()));
        dropped -= gap;
        next += gap + 1;
    }
    kept
}

/// Passes a document on to the HTML writer, and notes where each line of HTML comes from.
struct LineCounter<'a> {
    writer: Writer<'a>,
    /// How many bytes of the HTML have been accounted for.
    counted: usize,
    /// The last one is for the line that is being written.
    lines: Vec<usize>,
    /// The source line of the last element that has started a line of the HTML.
    last_start: usize,
    /// The source lines that lie before the next line of the HTML, and have none of their candidate.
    skipped: usize,
}

impl LineCounter<'_> {
    fn begin_line(&mut self, step: usize) {
        let last = self.lines.last().copied().unwrap_or(self.last_start);
        self.lines
            .push(last + step + std::mem::take(&mut self.skipped));
    }

    /// Accounts for what has been written. Each new line lies `step` source lines below the last.
    fn count(&mut self, step: usize) {
        let written = &self.writer.out.as_bytes()[self.counted..];
        for _ in 0..memchr::memchr_iter(b'\n', written).count() {
            self.begin_line(step);
        }
        self.counted = self.writer.out.len();
    }

    /// Notes that what has just been written starts in a source line.
    fn place(&mut self, line: usize) {
        if self.writer.out[self.counted..].starts_with('\n') {
            self.begin_line(0);
            self.counted += 1;
        }
        if self.counted > 0 && !self.writer.out[..self.counted].ends_with('\n') {
            return;
        }
        self.last_start = line.max(self.last_start);
        self.lines.pop();
        // The count through a text is a guess, which must not overtake the next element.
        for earlier in self.lines.iter_mut().rev() {
            if *earlier <= self.last_start {
                break;
            }
            *earlier = self.last_start;
        }
        self.lines.push(self.last_start);
    }
}

impl Sink for LineCounter<'_> {
    fn open(&mut self, tag: &str, atts: &[(&str, &str)], at: usize) {
        self.writer.open(tag, atts, at);
        self.place(at);
        self.count(usize::from(tag == "br"));
        // Code is mostly fenced, and its first line of HTML then stands for two of the source.
        if tag == "pre" {
            self.skipped = 1;
        }
    }

    fn close(&mut self, tag: &str) {
        self.writer.close(tag);
        self.count(0);
    }

    fn text(&mut self, text: &str) {
        self.writer.text(text);
        self.count(1);
    }

    fn html(&mut self, html: &str, placement: Placement, at: usize) {
        self.writer.html(html, placement, at);
        self.place(at);
        self.count(1);
    }
}
