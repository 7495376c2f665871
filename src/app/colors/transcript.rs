//! A whole coloured text or a prompt, kept for looking through.

use std::convert::Infallible;
use std::ops::Range;

use super::log::export::{Export, Format, TooLarge};
use super::log::meaning::meaning;
use super::log::pen::Pen;
use super::log::review::{Finding, Review};
use super::log::row::Row;
use super::log::screen::Screen;
use super::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use super::prompt::{self, Prompt, Shell};
use crate::app::terminal::palette::Palette;

/// A text as it looks, and the sequences that make it look so.
#[derive(Default)]
pub struct Transcript {
    source: String,
    pub rows: Vec<Row>,
    pub marks: Vec<Mark>,
    review: Review,
    /// Whether it is short enough to be exported as SVG.
    pub fits_svg: bool,
    /// For a prompt: its shell, what is wrong with it, and the text that is right.
    pub prompt: Option<(Shell, Vec<Finding>, String)>,
}

/// One sequence.
pub struct Mark {
    span: Range<usize>,
    pub kind: Kind,
    /// Where the cursor is after it, and the style there.
    pub row: usize,
    pub column: usize,
    pub pen: Pen,
    /// What a prompt's own escape, such as `%F{red}`, sends.
    sent: Option<Box<str>>,
}

/// Whether `text` holds escape sequences in any spelling, or is a prompt.
pub fn has_sequences(text: &str) -> bool {
    let mut tokenizer = Tokenizer::new(Spelling::Escaped);
    let mut rest = &text[..text.floor_char_boundary(64 << 10)];
    while let Some(token) = tokenizer.next(rest, Rest::Nothing) {
        if matches!(token.kind, Kind::Sgr | Kind::Csi | Kind::Osc) {
            return true;
        }
        rest = &rest[token.written.len()..];
    }
    prompt::is_prompt(text)
}

/// Whether the start of a text is a program's output, as opposed to a document that quotes some.
pub fn is_terminal_output(start: &str) -> bool {
    let has_escapes = start.contains("\x1b[") || start.contains("\x1b]");
    let is_document =
        start.starts_with("# ") || start.starts_with("```") || start.contains("\n```");
    has_escapes && !is_document
}

impl Transcript {
    pub fn new(source: String) -> Self {
        if prompt::is_prompt(&source) {
            let shell = Shell::of(&source);
            return Self::of_prompt(source, shell);
        }
        Self::build(source, |transcript, source, screen| {
            transcript.read(source, None, screen)
        })
    }

    pub fn of_prompt(source: String, shell: Shell) -> Self {
        Self::build(source, |transcript, source, screen| {
            transcript.read_prompt(source, shell, screen);
        })
    }

    fn build(source: String, read: impl FnOnce(&mut Self, &str, &mut Screen)) -> Self {
        let mut transcript = Self::default();
        let mut screen = Screen::default();
        read(&mut transcript, &source, &mut screen);
        let Ok(()) = screen.finish(|row| transcript.keep(row));
        let fits_svg = transcript.export(Format::Svg, Palette::default()).is_ok();
        Self {
            source,
            fits_svg,
            ..transcript
        }
    }

    fn keep(&mut self, row: &Row) -> Result<(), Infallible> {
        self.rows.push(row.clone());
        Ok(())
    }

    /// Reads the source itself, or what is sent for the part of it that is `written`.
    fn read(&mut self, text: &str, written: Option<&Range<usize>>, screen: &mut Screen) {
        // In real output, `\n` is a backslash and a letter.
        let is_raw = written.is_some()
            || text.contains('\x1b') && !text.contains("\\e[") && !text.contains("\\033[");
        let mut tokenizer = Tokenizer::new(if is_raw {
            Spelling::Raw
        } else {
            Spelling::Escaped
        });
        let mut at = 0;
        while let Some(token) = tokenizer.next(&text[at..], Rest::Nothing) {
            let span = at..at + token.written.len();
            at = span.end;
            self.review.follow(&token, self.marks.len());
            let Ok(()) = screen.follow(&token, |row| self.keep(row));
            let is_line_end = token.bytes == "\r" && text[at..].starts_with('\n');
            if token.kind != Kind::Text && !matches!(&*token.bytes, "\n" | "\t") && !is_line_end {
                let (row, column) = screen.cursor();
                let sent = written.map(|_| token.written.into());
                let span = written.cloned().unwrap_or(span);
                self.marks.push(Mark {
                    span,
                    kind: token.kind,
                    row,
                    column,
                    pen: screen.pen(),
                    sent,
                });
            }
        }
    }

    fn read_prompt(&mut self, source: &str, shell: Shell, screen: &mut Screen) {
        let prompt = Prompt::new(source, shell);
        for (span, sent) in prompt.sent() {
            self.read(sent, Some(span), screen);
        }
        let finding = |problem: &prompt::Problem| {
            let place = self
                .marks
                .partition_point(|mark| mark.span.end <= problem.span.start);
            Finding {
                place: place.min(self.marks.len().saturating_sub(1)),
                message: problem.message.clone(),
            }
        };
        self.prompt = Some((
            shell,
            prompt.problems.iter().map(finding).collect(),
            prompt.fixed,
        ));
    }

    /// A sequence as it is written, and what it does.
    pub fn describe(&self, mark: &Mark) -> (&str, String) {
        let written = &self.source[mark.span.clone()];
        let token = Tokenizer::new(Spelling::Escaped)
            .next(mark.sent.as_deref().unwrap_or(written), Rest::Nothing);
        (written, token.as_ref().map(meaning).unwrap_or_default())
    }

    /// What is wrong, each at the number of its mark.
    pub fn findings(&self, palette: &Palette) -> Vec<Finding> {
        let mut findings = match &self.prompt {
            Some((_, problems, _)) => problems.clone(),
            None => self.review.mistakes(),
        };
        findings.extend(self.review.faint(palette));
        findings
    }

    pub fn export(&self, format: Format, palette: Palette) -> Result<String, TooLarge> {
        let mut export = Export::new(format, palette);
        for row in &self.rows {
            export.push(row)?;
        }
        Ok(export.finish())
    }
}
