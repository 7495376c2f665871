//! A text that may still be arriving, and how far its lines have been made.

use std::sync::Arc;

use super::lines::Tail;
use super::log::source::is_terminal_output;
use super::log::terminal::{Origin, Terminal};
use super::pieces::Pieces;
use super::player::Replay;
use super::prompt;
use super::reading::{Clue, Reading, START};
use super::transcript::{Transcriber, Transcript};

/// How much text the first job plays, so that the first screen comes at once. A prompt fits in it.
const FIRST_BATCH: usize = prompt::LONGEST;
/// How much each later job plays.
const BATCH: usize = 1 << 20;

/// A text, and its transcript.
#[derive(Default)]
pub struct Playback {
    text: Pieces,
    pub clue: Clue,
    terminal: Terminal,
    has_escapes: bool,
    /// Whether there is anything to play. An empty text counts, once it has ended.
    has_begun: bool,
    /// The reading that the user has chosen. Without one, the likeliest is taken.
    chosen: Option<Reading>,
    guess: Reading,
    /// Counts the fresh starts, so that a job of an earlier one is not taken.
    round: u64,
    /// How many bytes have been given to jobs.
    given: usize,
    progress: Progress,
    /// What the transcript is of.
    shown: Option<Version>,
    pub transcript: Transcript,
}

/// One state of the lines: a text in one reading, as far as some byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Version {
    pub round: u64,
    length: usize,
}

/// Where the transcriber is. Only one job at a time can have it.
#[derive(Default)]
enum Progress {
    #[default]
    NotStarted,
    Waiting(Box<Transcriber>),
    AtWork,
}

/// The result of a job.
pub struct Played {
    version: Version,
    /// The likeliest reading, if the job has been the first.
    guess: Option<Reading>,
    transcriber: Box<Transcriber>,
    tail: Tail,
    transcript: Transcript,
}

impl Playback {
    /// Starts on another text.
    pub fn open(&mut self, terminal: Terminal) {
        self.text = Pieces::default();
        self.terminal = terminal;
        self.has_escapes = false;
        self.has_begun = false;
        self.start_over();
    }

    /// Goes back to the likeliest reading.
    pub fn forget_choice(&mut self) {
        self.chosen = None;
    }

    fn start_over(&mut self) {
        self.round += 1;
        self.given = 0;
        self.progress = Progress::NotStarted;
    }

    pub fn add(&mut self, text: Arc<str>) {
        let was_short = self.text.length() <= prompt::LONGEST;
        let has_first_escape = !self.has_escapes && is_terminal_output(text.as_bytes());
        self.has_escapes |= has_first_escape;
        self.has_begun = true;
        self.text.push(text);
        if self.text.length() > prompt::LONGEST {
            self.chosen
                .take_if(|reading| matches!(reading, Reading::Prompt(_)));
        }
        // More text can change what the start looks like, and an escape makes any text a log.
        if self.chosen.is_none() && (was_short || has_first_escape) {
            self.start_over();
        }
    }

    /// Notes that the text is whole for now. An empty one must replace the old lines too.
    pub fn end(&mut self) {
        self.has_begun = true;
    }

    /// Switches to the next way of reading the text.
    pub fn read_otherwise(&mut self) {
        let present = self.chosen.as_ref().unwrap_or(&self.guess);
        self.chosen = Some(present.next(&self.guess, self.text.length()));
        self.start_over();
    }

    /// Puts another text in its place, which is read in the same way.
    pub fn replace(&mut self, text: &str) {
        self.chosen = Some(self.transcript.reading.clone());
        self.open(self.terminal);
        self.add(text.into());
    }

    pub fn text(&self) -> &Pieces {
        &self.text
    }

    pub fn replay(&self) -> Replay {
        Replay {
            text: self.text.clone(),
            reading: self.transcript.reading.clone(),
            terminal: self.terminal,
        }
    }

    /// What the lines are of, if that is the present text and reading, or the start of them.
    pub fn version(&self) -> Option<Version> {
        self.shown.filter(|shown| shown.round == self.round)
    }

    /// Whether some text that has come is not in the lines yet.
    pub fn is_behind(&self) -> bool {
        match self.progress {
            Progress::NotStarted => self.has_begun,
            Progress::Waiting(_) => {
                self.given < self.text.length() && !self.transcript.is_cut_short
            }
            Progress::AtWork => true,
        }
    }

    /// The work that is next, if there is any and none is under way.
    pub fn job(&mut self) -> Option<Box<dyn FnOnce() -> Played + Send>> {
        if !self.is_behind() {
            return None;
        }
        match std::mem::replace(&mut self.progress, Progress::AtWork) {
            Progress::NotStarted => Some(Box::new(self.first_job())),
            Progress::Waiting(transcriber) => {
                let batch = self.next_batch(BATCH);
                Some(Box::new(move || batch.play(transcriber, None)))
            }
            Progress::AtWork => None,
        }
    }

    /// The guess is a part of the job, since it may have to load the grammars.
    fn first_job(&mut self) -> impl FnOnce() -> Played + use<> {
        let batch = self.next_batch(FIRST_BATCH);
        let start = self.text.slice(0..START);
        let clue = self.clue.clone();
        let chosen = self.chosen.clone();
        let terminal = self.terminal;
        let has_escapes = self.has_escapes;
        move || {
            let mut guess = Reading::of(&start, &clue);
            let is_code = matches!(guess, Reading::Code(_));
            if terminal.origin == Origin::Recording || (has_escapes && !is_code) {
                guess = Reading::Log;
            }
            let reading = chosen.unwrap_or_else(|| guess.clone());
            batch.play(Box::new(Transcriber::new(reading, terminal)), Some(guess))
        }
    }

    fn next_batch(&mut self, most: usize) -> Batch {
        let text = self.text.slice(self.given..self.given + most);
        self.given += text.len();
        let version = Version {
            round: self.round,
            length: self.given,
        };
        Batch { text, version }
    }

    /// Takes the result of a job, and returns what it does to the lines.
    pub fn take(&mut self, played: Played) -> Option<Tail> {
        if played.version.round != self.round {
            return None;
        }
        if let Some(guess) = played.guess {
            self.guess = guess;
        }
        self.progress = Progress::Waiting(played.transcriber);
        self.shown = Some(played.version);
        self.transcript = played.transcript;
        Some(played.tail)
    }
}

/// The text for one job, and the version that it leads to.
struct Batch {
    text: String,
    version: Version,
}

impl Batch {
    fn play(self, mut transcriber: Box<Transcriber>, guess: Option<Reading>) -> Played {
        let (tail, transcript) = transcriber.add(&self.text);
        Played {
            version: self.version,
            guess,
            transcriber,
            tail,
            transcript,
        }
    }
}
