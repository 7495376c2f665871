//! Turning a text into rows, piece by piece and in one reading.

use std::convert::Infallible;
use std::ops::Range;

use super::log::export::{Export, Format, TooLarge};
use super::log::terminal::Terminal;
use super::log::tokens::{Kind, Rest, Spelling, Token, Tokenizer};
use super::log::{Pen, Review, Row, Screen};
use super::pieces::Pieces;
use super::plain::{Colors, Splitter};
use super::prompt::{Prompt, Shell};
use super::reading::Reading;
use crate::app::problem::Place;
use crate::app::terminal::palette::Palette;

/// Receives the rows and the sequences that a [`Player`] produces.
pub trait RowSink {
    fn row(&mut self, row: &Row);

    fn sequence(&mut self, _sequence: &Sequence) {}

    /// Whether the rest of the text can be left out.
    fn has_enough(&self) -> bool {
        false
    }
}

/// One escape sequence or control character, just after it has acted.
pub struct Sequence<'a> {
    pub kind: Kind,
    /// Its bytes in the text.
    pub span: Range<usize>,
    pub written: &'a str,
    /// What the terminal gets. That differs for `\e[1m`, and for a prompt's `%F{red}`.
    pub sent: &'a str,
    /// Where the cursor is, and the style there.
    pub row: usize,
    pub column: usize,
    pub pen: Pen,
}

/// A text that has been followed up to some point.
#[derive(Clone)]
pub struct Player {
    reading: Reading,
    spelling: Spelling,
    screen: Screen,
    splitter: Splitter,
    review: Review,
    /// The text whose rows depend on what is still to come, and the byte at which it starts.
    pending: String,
    offset: usize,
}

/// What there is to say once a text has been played to its end.
#[derive(Default)]
pub struct Ending {
    pub review: Review,
    pub prompt: Option<Prompt>,
}

/// A text with all that it takes to play it again.
#[derive(Clone)]
pub struct Replay {
    pub text: Pieces,
    pub reading: Reading,
    pub terminal: Terminal,
}

impl Player {
    pub fn new(reading: Reading, terminal: Terminal) -> Self {
        Self {
            splitter: Splitter::new(match reading {
                Reading::Patch => Colors::OfPatch,
                _ => Colors::None,
            }),
            spelling: match reading {
                Reading::Escaped => Spelling::Escaped,
                _ => Spelling::Raw,
            },
            reading,
            screen: Screen::new(terminal),
            review: Review::default(),
            pending: String::new(),
            offset: 0,
        }
    }

    pub fn reading(&self) -> &Reading {
        &self.reading
    }

    /// Passes on the rows that no more text can change.
    pub fn play(&mut self, text: &str, sink: &mut impl RowSink) {
        self.pending.push_str(text);
        self.read_pending(Rest::ToCome, sink);
    }

    /// Passes on the other rows.
    pub fn finish(mut self, sink: &mut impl RowSink) -> Ending {
        self.read_pending(Rest::Nothing, sink);
        let prompt = match self.reading {
            Reading::Prompt(shell) => Some(self.read_prompt(shell, sink)),
            _ => None,
        };
        self.screen.recall_full_screen();
        let Ok(()) = self.screen.finish(|row| pass_on(row, sink));
        Ending {
            review: self.review,
            prompt,
        }
    }

    fn read_pending(&mut self, rest: Rest, sink: &mut impl RowSink) {
        let mut pending = std::mem::take(&mut self.pending);
        let used = match self.reading {
            // It is judged as a whole.
            Reading::Prompt(_) => 0,
            Reading::Log | Reading::Escaped => self.read_tokens(&pending, rest, sink),
            Reading::Code(_) | Reading::Patch | Reading::Plain => {
                self.splitter.split(&pending, rest, |row| sink.row(row))
            }
        };
        self.offset += used;
        self.pending = pending.split_off(used);
    }

    /// Returns how many bytes it has used.
    fn read_tokens(&mut self, text: &str, rest: Rest, sink: &mut impl RowSink) -> usize {
        let mut tokenizer = Tokenizer::new(self.spelling);
        let mut used = 0;
        while let Some(token) = tokenizer.next(&text[used..], rest) {
            if sink.has_enough() {
                return text.len();
            }
            let start = self.offset + used;
            used += token.written.len();
            let span = start..self.offset + used;
            self.follow(&token, span.clone(), sink);
            let is_line_end = token.bytes == "\r" && text[used..].starts_with('\n');
            if is_sequence(&token) && !is_line_end {
                sink.sequence(&self.sequence(&token, span, token.written));
            }
        }
        self.spelling = tokenizer.spelling();
        used
    }

    fn follow(&mut self, token: &Token, span: Range<usize>, sink: &mut impl RowSink) {
        let (row, _) = self.screen.cursor();
        let place = Place {
            span,
            ..Place::of_line(row + 1)
        };
        self.review.follow(token, &place);
        let Ok(()) = self.screen.follow(token, |row| pass_on(row, sink));
    }

    fn sequence<'a>(&self, token: &'a Token, span: Range<usize>, written: &'a str) -> Sequence<'a> {
        let (row, column) = self.screen.cursor();
        Sequence {
            kind: token.kind,
            span,
            written,
            sent: &token.bytes,
            row,
            column,
            pen: self.screen.pen(),
        }
    }

    fn read_prompt(&mut self, shell: Shell, sink: &mut impl RowSink) -> Prompt {
        let source = std::mem::take(&mut self.pending);
        let prompt = Prompt::new(&source, shell);
        let mut tokenizer = Tokenizer::new(Spelling::Raw);
        for (span, mut sent) in prompt.sent() {
            while let Some(token) = tokenizer.next(sent, Rest::Nothing) {
                sent = &sent[token.written.len()..];
                self.follow(&token, span.clone(), sink);
                if is_sequence(&token) {
                    sink.sequence(&self.sequence(&token, span.clone(), &source[span.clone()]));
                }
            }
        }
        prompt
    }
}

fn is_sequence(token: &Token) -> bool {
    token.kind != Kind::Text && !matches!(&*token.bytes, "\n" | "\t")
}

fn pass_on(row: &Row, sink: &mut impl RowSink) -> Result<(), Infallible> {
    sink.row(row);
    Ok(())
}

impl RowSink for Vec<Row> {
    fn row(&mut self, row: &Row) {
        self.push(row.clone());
    }
}

/// An export, until it has become too large.
impl RowSink for Result<Export, TooLarge> {
    fn row(&mut self, row: &Row) {
        if let Ok(export) = self
            && let Err(error) = export.push(row)
        {
            *self = Err(error);
        }
    }

    fn has_enough(&self) -> bool {
        self.is_err()
    }
}

impl Replay {
    /// For a text that was written for no terminal in particular.
    pub fn new(whole: &str, reading: Reading) -> Self {
        let mut text = Pieces::default();
        text.push(whole.into());
        Self {
            text,
            reading,
            terminal: Terminal::default(),
        }
    }

    pub fn play(&self, sink: &mut impl RowSink) -> Ending {
        let mut player = Player::new(self.reading.clone(), self.terminal);
        for piece in self.text.all() {
            player.play(piece, sink);
        }
        player.finish(sink)
    }

    pub fn export(&self, format: Format, palette: Palette) -> Result<String, TooLarge> {
        let mut export = Ok(Export::new(format, palette));
        self.play(&mut export);
        Ok(export?.finish())
    }
}
