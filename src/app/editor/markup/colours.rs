//! The colours of the Markdown source in view.
//!
//! The parser is quick enough to colour the prose in the frame of each key. The grammars for fenced
//! code are not, so a worker colours that.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::passage::Passage;
use crate::app::editor::document::{Document, Version};
use crate::app::view::highlight::{Language, Token, Tokens, highlight};
use crate::app::view::text::{Layer, token_layer};

/// The most lines of code above the view that are read, to know whether it begins inside a comment.
const RUN_UP: usize = 64;

/// The colours of the bytes in view.
#[derive(Default)]
pub struct Colours {
    /// What they were made for.
    made_for: Option<(Version, Range<usize>)>,
    /// The start of a block above the view. A long document need not be searched for it again.
    cut: usize,
    prose: Layer,
    /// The lines of code in view.
    code_lines: Vec<Range<usize>>,
    /// The code that the worker was last given, and its last answer.
    asked: Vec<Code>,
    highlighted: CodeColours,
}

/// The lines of a fenced block, up to the end of the view.
#[derive(Clone, PartialEq)]
struct Code {
    language: Language,
    lines: Vec<String>,
}

/// Lines of code with their tokens. They go by their text, so they outlast an edit around them.
#[derive(Default)]
pub struct CodeColours(Vec<(String, Tokens)>);

/// The token of each byte in view, while the parser's events paint over each other.
struct Canvas {
    view: Range<usize>,
    tokens: Vec<Option<Token>>,
}

impl Colours {
    /// Colours the prose in `view`, and returns the job for the code if that has changed.
    pub fn update(
        &mut self,
        document: &Document,
        view: Range<usize>,
    ) -> Option<impl FnOnce() -> CodeColours + Send + use<>> {
        let subject = (document.version(), view.clone());
        let before = self.made_for.replace(subject.clone());
        if before == Some(subject) {
            return None;
        }
        let unchanged = before.map_or(0, |(version, _)| document.unchanged_since(version));
        let is_cut_valid = self.cut < unchanged && self.cut <= view.start;
        let known_cut = if is_cut_valid { self.cut } else { 0 };
        let passage = Passage::new(document.text(), view.clone(), known_cut);
        self.cut = passage.cut;
        let code = self.read(&passage, document.text(), view);

        if code == self.asked || code.is_empty() {
            return None;
        }
        self.asked = code.clone();
        Some(move || CodeColours(code.into_iter().flat_map(Code::highlighted).collect()))
    }

    pub fn receive(&mut self, highlighted: CodeColours) {
        self.highlighted = highlighted;
    }

    /// The prose, and the code to lay over it.
    pub fn layers(&self, document: &Document) -> Vec<Layer> {
        // The bytes fit only the text that they were found in.
        if self.made_for.as_ref().map(|(version, _)| *version) != Some(document.version()) {
            return Vec::new();
        }
        let mut code = Tokens::new();
        for line in &self.code_lines {
            for (bytes, token) in self.highlighted.tokens_of(&document.text()[line.clone()]) {
                code.push((line.start + bytes.start..line.start + bytes.end, token));
            }
        }
        vec![self.prose.clone(), token_layer(&code)]
    }

    /// Colours the prose, and returns the fenced blocks in view.
    fn read(&mut self, passage: &Passage, text: &str, view: Range<usize>) -> Vec<Code> {
        let mut canvas = Canvas::new(view.clone());
        canvas.paint(0..passage.front_matter, Some(Token::Comment));
        self.code_lines.clear();
        let mut code = Vec::new();
        let mut fence: Option<(Language, Vec<Range<usize>>)> = None;
        for (event, bytes) in passage.events() {
            match (&event, &mut fence) {
                (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) => {
                    let name = info.split_whitespace().next().unwrap_or_default();
                    fence = Some((Language::new(name), Vec::new()));
                    canvas.paint(bytes, Some(Token::Comment));
                }
                (Event::Text(_), Some((_, lines))) => {
                    lines.extend(lines_in(text, bytes.clone()));
                    canvas.paint(bytes, None);
                }
                (Event::End(TagEnd::CodeBlock), Some(_)) => {
                    if let Some((language, lines)) = fence.take() {
                        code.extend(self.add_code(language, &lines, text, &view));
                    }
                }
                _ => canvas.paint_prose(&event, bytes, text),
            }
        }
        self.prose = token_layer(&canvas.into_tokens());
        code
    }

    /// Notes which lines of a block are in view, and returns what the worker needs to colour them.
    fn add_code(
        &mut self,
        language: Language,
        lines: &[Range<usize>],
        text: &str,
        view: &Range<usize>,
    ) -> Option<Code> {
        let first = lines.partition_point(|line| line.end < view.start);
        let end = lines.partition_point(|line| line.start <= view.end);
        // Without a language, the grammars need not be loaded.
        if first >= end || language.name().is_empty() {
            return None;
        }
        self.code_lines.extend_from_slice(&lines[first..end]);
        let read = lines[first.saturating_sub(RUN_UP)..end].iter();
        Some(Code {
            language,
            lines: read.map(|line| text[line.clone()].to_owned()).collect(),
        })
    }
}

/// The lines within some bytes, without their ends.
fn lines_in(text: &str, bytes: Range<usize>) -> Vec<Range<usize>> {
    let mut lines = Vec::new();
    let mut start = bytes.start;
    for line in text[bytes].split_terminator('\n') {
        lines.push(start..start + line.len());
        start += line.len() + 1;
    }
    lines
}

impl Code {
    fn highlighted(self) -> impl Iterator<Item = (String, Tokens)> {
        let tokens = highlight(&self.language, &self.lines);
        self.lines.into_iter().zip(tokens)
    }
}

impl CodeColours {
    /// A line that has just been typed in keeps its colours up to the change.
    fn tokens_of(&self, line: &str) -> Tokens {
        let best = self.0.iter().max_by_key(|(known, _)| {
            (common_prefix_length(known, line), known.len() == line.len())
        });
        let Some((known, tokens)) = best else {
            return Tokens::new();
        };
        let end = common_prefix_length(known, line);
        let kept = tokens.iter().filter(|(bytes, _)| bytes.start < end);
        kept.map(|(bytes, token)| (bytes.start..bytes.end.min(end), *token))
            .collect()
    }
}

/// The number of bytes that two lines share at their start, in whole characters.
fn common_prefix_length(known: &str, line: &str) -> usize {
    let pairs = known.bytes().zip(line.bytes());
    line.floor_char_boundary(pairs.take_while(|(a, b)| a == b).count())
}

impl Canvas {
    fn new(view: Range<usize>) -> Self {
        Self {
            tokens: vec![None; view.len()],
            view,
        }
    }

    fn paint(&mut self, bytes: Range<usize>, token: Option<Token>) {
        let Range { start, end } = self.view;
        let first = bytes.start.clamp(start, end) - start;
        let last = bytes.end.clamp(start, end) - start;
        self.tokens[first..last].fill(token);
    }

    /// An element comes before those inside it, so the innermost one decides.
    fn paint_prose(&mut self, event: &Event, bytes: Range<usize>, text: &str) {
        let token = match event {
            Event::Start(Tag::Heading { .. }) => Token::Function,
            Event::Start(Tag::BlockQuote(_)) | Event::Rule => Token::Comment,
            Event::Start(Tag::Emphasis | Tag::Strong) => Token::Constant,
            Event::Start(Tag::CodeBlock(_)) | Event::Code(_) | Event::FootnoteReference(_) => {
                Token::Literal
            }
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => Token::Type,
            Event::End(TagEnd::Link | TagEnd::Image) => {
                return self.paint(destination_in(text, bytes), Some(Token::Literal));
            }
            _ => return,
        };
        self.paint(bytes, Some(token));
    }

    fn into_tokens(self) -> Tokens {
        let mut tokens = Tokens::new();
        let mut start = self.view.start;
        for run in self.tokens.chunk_by(|a, b| a == b) {
            if let Some(token) = run[0] {
                tokens.push((start..start + run.len(), token));
            }
            start += run.len();
        }
        tokens
    }
}

/// The address or the label of a link: what stands in its last brackets.
fn destination_in(text: &str, link: Range<usize>) -> Range<usize> {
    let written = &text[link.clone()];
    let opener = if written.ends_with(')') { "](" } else { "][" };
    match written.rfind(opener) {
        Some(at) => link.start + at + opener.len()..link.end - 1,
        None => link,
    }
}
