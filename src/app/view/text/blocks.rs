//! A layout and its blocks, and the ways to make them.

use std::num::NonZeroU16;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Alignment;
use ratatui::style::Style;

use super::diff::Fate;
use super::figure::{Conditions, Figure, Gallery, IfTooFine, Shape, Source};
use super::table::{Edge, Table, TableRow};
use crate::app::view::display;
use crate::app::view::highlight::Language;
use crate::app::view::theme::{FAINT, MUTED, PLAIN, of_diff_line};

/// Longer text is cut into several blocks, so that wrapping one stays cheap.
const LONGEST_BLOCK: usize = 8192;

/// A text that is ready to be shown at any width.
#[derive(Clone, Default)]
pub struct TextLayout {
    pub blocks: Vec<Block>,
    /// In order.
    pub listings: Vec<Listing>,
    /// In order.
    pub links: Vec<Link>,
    /// The blocks that differ from an earlier version, in order.
    pub(super) changed: Vec<usize>,
}

/// Neighbouring blocks that are the lines of one piece of code.
#[derive(Clone)]
pub struct Listing {
    pub blocks: Range<usize>,
    pub language: Option<Language>,
    /// The code as it was written, with its tabs. A layout that is all code does not keep it.
    pub source: String,
}

/// Where a link leads, and the block in which it starts.
#[derive(Clone)]
pub struct Link {
    pub target: String,
    pub kind: LinkKind,
    pub block: usize,
}

/// What the target of a link is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    Url,
    /// The command line that is the link's own text.
    Command,
}

/// A paragraph, a line of code, a row of a table, or a rule. The default is an empty line.
#[derive(Clone, Default)]
pub struct Block {
    /// The source line that it comes from.
    pub line: usize,
    pub gutter: Vec<Gutter>,
    pub kind: Kind,
    /// The columns that it keeps to in a wider window.
    pub reading_width: Option<NonZeroU16>,
    /// Safe to show, but for `\n`, which breaks a line, and `\t`, which ends a cell.
    pub text: String,
    /// Styles for `text`, in order. What lies past the last is plain.
    pub runs: Vec<Run>,
    /// The parts of `text` that are never cut in two, in order.
    pub unbroken: Vec<Range<usize>>,
    /// The line that a copy gets, if `text` has lost its tabs or its end.
    pub original: Option<Box<str>>,
    /// Whether it is a heading, or the first row of a hunk.
    pub starts_section: bool,
}

/// How a block is laid out.
#[derive(Clone, Default)]
pub enum Kind {
    #[default]
    Left,
    Centered,
    Rule(&'static str, Style),
    /// A line of code, whose later rows are marked as such.
    Code,
    /// A line of a diff or a log, which is wrapped only when the reader asks for that.
    Line(Fate),
    /// Its text is the label that stands in for it.
    Figure(Arc<Figure>, Alignment),
    Row(Box<TableRow>),
    Border(Arc<Table>, Edge),
}

/// The style of a block's text up to a byte, and the number of the link that it is in.
#[derive(Clone, Copy, PartialEq)]
pub struct Run {
    pub end: usize,
    pub style: Style,
    pub link: Option<usize>,
}

/// Something to the left of a block.
#[derive(Clone)]
pub struct Gutter {
    pub text: Arc<str>,
    pub style: Style,
    /// A quote's bar stands beside every row, and a list's marker beside the first alone.
    pub repeats: bool,
}

impl Gutter {
    pub fn marker(text: impl Into<Arc<str>>, style: Style) -> Self {
        Self {
            text: text.into(),
            style,
            repeats: false,
        }
    }

    pub fn bar(text: &str, style: Style) -> Self {
        Self {
            text: text.into(),
            style,
            repeats: true,
        }
    }

    /// What is left of it beside the later rows and blocks.
    pub fn continued(&self) -> Self {
        if self.repeats {
            self.clone()
        } else {
            Self::bar(&" ".repeat(display::width(&self.text)), PLAIN)
        }
    }
}

impl Block {
    pub fn styled(text: &str, style: Style) -> Self {
        Self::default().followed_by(text, style)
    }

    pub fn followed_by(mut self, text: &str, style: Style) -> Self {
        self.push(&display::safe(text), style, None);
        self
    }

    pub fn verbatim(line: &str) -> Self {
        Self {
            text: display::safe_line(line),
            original: if line.contains('\t') {
                Some(line.into())
            } else {
                None
            },
            ..Self::default()
        }
    }

    /// A line of a unified diff.
    pub fn of_diff(line: &str) -> Self {
        Self {
            starts_section: line.starts_with("@@"),
            ..Self::verbatim(line).tinted(of_diff_line(line))
        }
    }

    pub fn tinted(mut self, style: Style) -> Self {
        self.runs = vec![Run {
            end: self.text.len(),
            style,
            link: None,
        }];
        self
    }

    pub fn behind(mut self, gutter: Gutter) -> Self {
        self.gutter.push(gutter);
        self
    }

    pub fn push(&mut self, text: &str, style: Style, link: Option<usize>) {
        self.text.push_str(text);
        let end = self.text.len();
        match self.runs.last_mut() {
            Some(last) if (last.style, last.link) == (style, link) => last.end = end,
            _ => self.runs.push(Run { end, style, link }),
        }
    }

    /// Whether it sticks out of a narrow window, as opposed to being wrapped.
    pub fn scrolls_sideways(&self) -> bool {
        matches!(
            self.kind,
            Kind::Row(_) | Kind::Border(..) | Kind::Figure(..) | Kind::Line(_)
        )
    }

    /// The block of `text[span]` alone.
    pub(super) fn part(&self, span: Range<usize>) -> Self {
        let first = self.runs.partition_point(|run| run.end <= span.start);
        let last = self.runs.partition_point(|run| run.end < span.end);
        let runs = self.runs.iter().take(last + 1).skip(first);
        let gutter = match span.start {
            0 => self.gutter.clone(),
            _ => self.gutter.iter().map(Gutter::continued).collect(),
        };
        Self {
            line: self.line,
            gutter,
            kind: self.kind.clone(),
            reading_width: self.reading_width,
            runs: runs
                .map(|run| Run {
                    end: run.end.clamp(span.start, span.end) - span.start,
                    ..*run
                })
                .collect(),
            unbroken: (self.unbroken.iter())
                .filter(|part| span.contains(&part.start))
                .map(|part| part.start - span.start..part.end - span.start)
                .collect(),
            original: None,
            starts_section: self.starts_section && span.start == 0,
            text: self.text[span].to_owned(),
        }
    }
}

impl TextLayout {
    pub fn of(blocks: impl IntoIterator<Item = Block>) -> Self {
        let mut layout = Self::default();
        for block in blocks {
            layout.push(block);
        }
        layout
    }

    /// A picture file on its own, below a line with its size.
    pub fn of_picture(path: PathBuf) -> Self {
        let label = format!("[▣ {}]", display::file_name(&path));
        let figure = Gallery::default().figure(Source::Picture {
            path,
            modified: None,
            width: None,
            height: None,
            if_too_fine: IfTooFine::Show,
        });
        figure.work_out(Conditions::of_text(0));
        let size = match figure.outcome() {
            Some(Ok(Shape::Pixels(width, height))) => format!("{width}×{height} pixels"),
            _ => String::new(),
        };
        let picture = Block {
            kind: Kind::Figure(figure, Alignment::Left),
            ..Block::styled(&label, MUTED)
        };
        Self::of([Block::styled(&size, MUTED), picture])
    }

    /// Code, each line with the source line that it stands for.
    pub fn code<'a>(
        lines: impl Iterator<Item = (usize, &'a str)>,
        language: Option<Language>,
    ) -> Self {
        Self::of(lines.map(|(line, text)| Block {
            line,
            ..Block::verbatim(text)
        }))
        .in_language(language)
    }

    /// A file with its line numbers in the margin.
    pub fn numbered(text: &str, language: Option<Language>) -> Self {
        let digits = text.lines().count().to_string().len();
        let mut layout = Self::default();
        for (line, text) in (1..).zip(text.lines()) {
            let block = Block {
                line,
                ..Block::verbatim(text)
            };
            layout.push(block.behind(Gutter::marker(format!("{line:>digits$} "), FAINT)));
        }
        layout.in_language(language)
    }

    pub(super) fn in_language(self, language: Option<Language>) -> Self {
        Self {
            listings: vec![Listing {
                blocks: 0..self.blocks.len(),
                language,
                source: String::new(),
            }],
            ..self
        }
    }

    pub fn push(&mut self, block: Block) {
        let Block { text, kind, .. } = &block;
        if text.len() <= LONGEST_BLOCK || matches!(kind, Kind::Row(..) | Kind::Figure(..)) {
            return self.add(block);
        }
        let mut start = 0;
        while start < text.len() {
            let limit = text.floor_char_boundary(start + LONGEST_BLOCK);
            let end = match text[start..limit].rfind([' ', '\n']) {
                Some(space) if limit < text.len() => start + space + 1,
                _ => limit,
            };
            self.add(block.part(start..end));
            start = end;
        }
    }

    fn add(&mut self, mut block: Block) {
        // A vector starts with room for four, and most blocks need one.
        block.runs = block.runs.to_vec();
        block.gutter = block.gutter.to_vec();
        block.text.shrink_to_fit();
        for link in block.runs.iter().filter_map(|run| run.link) {
            self.links[link].block = self.links[link].block.min(self.blocks.len());
        }
        self.blocks.push(block);
    }

    /// Puts rows before the blocks at some places, which are in order. They are not part of the code
    /// around them. The layout must have no links, and at most one listing, of all its blocks.
    pub fn insert(&mut self, insertions: Vec<(usize, Vec<Block>)>) {
        let language = self.listings.pop().and_then(|listing| listing.language);
        let mut old = std::mem::take(&mut self.blocks).into_iter();
        let mut taken = 0;
        let end = (old.len(), Vec::new());
        for (index, rows) in insertions.into_iter().chain([end]) {
            let start = self.blocks.len();
            self.blocks.extend(old.by_ref().take(index - taken));
            if index > taken {
                self.listings.push(Listing {
                    blocks: start..self.blocks.len(),
                    language: language.clone(),
                    source: String::new(),
                });
            }
            self.blocks.extend(rows);
            taken = index;
        }
    }

    /// Works out every figure, for output that does not scroll.
    pub fn work_out_figures(&self, width: u16) {
        for block in &self.blocks {
            if let Kind::Figure(figure, _) = &block.kind {
                figure.work_out(Conditions::of_text(block.room(width)));
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }
}
