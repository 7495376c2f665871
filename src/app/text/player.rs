//! Making a transcript of a text, piece by piece.

use std::convert::Infallible;
use std::fmt;

use super::log::row::Run;
use super::log::terminal::Terminal;
use super::log::tokens::{Kind, Rest, Spelling, Token, Tokenizer};
use super::log::{Review, Row, Screen};
use super::prompt::{self, Prompt, Shell};
use super::transcript::{Mark, Transcript, Verdict};
use crate::app::problem::{Place, Problem};

/// A transcript ends when it takes this much memory. A short text can fill many lines.
const MOST_MEMORY: usize = 640 << 20;

/// What a text is taken for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Reading {
    /// A program's output, in which `\e` is a backslash and a letter.
    #[default]
    Log,
    /// A string of source code, in which it is the escape character.
    Escaped,
    Prompt(Shell),
}

impl Reading {
    /// The likeliest reading of a text. A real escape byte settles it.
    pub fn of(text: &str) -> Self {
        if text.contains('\x1b') {
            Self::Log
        } else if prompt::is_prompt(text) {
            Self::Prompt(Shell::of(text))
        } else if has_sequences(text) {
            Self::Escaped
        } else {
            Self::Log
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Log => write!(f, "a log"),
            Self::Escaped => write!(f, r"a string with \e"),
            Self::Prompt(shell) => write!(f, "a prompt of {shell}"),
        }
    }
}

/// Whether the start of `text` holds escape sequences, in any spelling.
pub fn has_sequences(text: &str) -> bool {
    let mut tokenizer = Tokenizer::new(Spelling::Escaped);
    let mut rest = &text[..text.floor_char_boundary(64 << 10)];
    while let Some(token) = tokenizer.next(rest, Rest::Nothing) {
        if matches!(token.kind, Kind::Sgr | Kind::Csi | Kind::Osc) {
            return true;
        }
        rest = &rest[token.written.len()..];
    }
    false
}

/// A text that has been followed up to some point.
#[derive(Clone)]
pub struct Player {
    reading: Reading,
    screen: Screen,
    review: Review,
    /// The text whose tokens depend on what is still to come.
    pending: String,
    marks: usize,
    memory: usize,
}

impl Player {
    pub fn new(reading: Reading, terminal: Terminal) -> Self {
        Self {
            reading,
            screen: Screen::new(terminal),
            review: Review::default(),
            pending: String::new(),
            marks: 0,
            memory: 0,
        }
    }

    /// Whether the rest of the text is left out, for lack of memory.
    pub fn is_full(&self) -> bool {
        self.memory > MOST_MEMORY
    }

    /// What `text` adds to the transcript, with an end as if no more were to come.
    pub fn play(&mut self, text: &str) -> Transcript {
        let mut transcript = Transcript::default();
        self.pending.push_str(text);
        if !matches!(self.reading, Reading::Prompt(_)) {
            self.read_pending(Rest::ToCome, &mut transcript);
        }
        transcript.settled = transcript.lengths();
        let mut ending = self.clone();
        match self.reading {
            Reading::Prompt(shell) => ending.read_prompt(shell, &mut transcript),
            _ => ending.read_pending(Rest::Nothing, &mut transcript),
        }
        let Ok(()) = ending.screen.finish(|row| keep(row, &mut transcript));
        transcript.review = ending.review;
        transcript
    }

    fn read_pending(&mut self, rest: Rest, transcript: &mut Transcript) {
        let mut tokenizer = Tokenizer::new(match self.reading {
            Reading::Escaped => Spelling::Escaped,
            _ => Spelling::Raw,
        });
        let pending = std::mem::take(&mut self.pending);
        let mut text = pending.as_str();
        while let Some(token) = tokenizer.next(text, rest) {
            if self.is_full() {
                return;
            }
            text = &text[token.written.len()..];
            self.follow(&token, transcript);
            let is_line_end = token.bytes == "\r" && text.starts_with('\n');
            if is_sequence(&token) && !is_line_end {
                self.mark(token.kind, token.written, None, transcript);
            }
        }
        self.pending = text.to_owned();
    }

    fn follow(&mut self, token: &Token, transcript: &mut Transcript) {
        self.review.follow(token, &Place::of_line(self.marks));
        let Ok(()) = self.screen.follow(token, |row| {
            self.memory += size_of::<Row>() + row.text.len() + size_of::<Run>() * row.runs.len();
            keep(row, transcript)
        });
    }

    fn mark(&mut self, kind: Kind, written: &str, sent: Option<&str>, transcript: &mut Transcript) {
        let (row, column) = self.screen.cursor();
        let start = transcript.written.len();
        transcript.written.push_str(written);
        transcript.marks.push(Mark {
            span: start..transcript.written.len(),
            kind,
            row,
            column,
            pen: self.screen.pen(),
            sent: sent.map(Box::from),
        });
        self.marks += 1;
        self.memory += size_of::<Mark>() + written.len();
    }

    fn read_prompt(&mut self, shell: Shell, transcript: &mut Transcript) {
        let source = std::mem::take(&mut self.pending);
        let prompt = Prompt::new(&source, shell);
        let mut tokenizer = Tokenizer::new(Spelling::Raw);
        // Where each mark ends in the source.
        let mut ends = Vec::new();
        for (span, mut sent) in prompt.sent() {
            while let Some(token) = tokenizer.next(sent, Rest::Nothing) {
                sent = &sent[token.written.len()..];
                self.follow(&token, transcript);
                if is_sequence(&token) {
                    self.mark(
                        token.kind,
                        &source[span.clone()],
                        Some(token.written),
                        transcript,
                    );
                    ends.push(span.end);
                }
            }
        }
        let finding = |problem: &Problem| {
            let place = ends.partition_point(|&end| end <= problem.place.span.start);
            Problem {
                place: Place::of_line(place.min(ends.len().saturating_sub(1))),
                ..problem.clone()
            }
        };
        transcript.prompt = Some(Verdict {
            problems: prompt.problems.iter().map(finding).collect(),
            notes: prompt.notes,
            fixed: prompt.fixed,
        });
    }
}

fn is_sequence(token: &Token) -> bool {
    token.kind != Kind::Text && !matches!(&*token.bytes, "\n" | "\t")
}

fn keep(row: &Row, transcript: &mut Transcript) -> Result<(), Infallible> {
    transcript.rows.push(row.clone());
    Ok(())
}

/// The transcript of a whole text.
pub fn transcribe(text: &str, reading: Reading) -> Transcript {
    Player::new(reading, Terminal::default()).play(text)
}
