//! A text that may still be arriving, and its transcript as far as that has been made.

use std::sync::Arc;

use super::log::terminal::Terminal;
use super::player::{Player, Reading};
use super::prompt::{self, Shell};
use super::transcript::Transcript;

/// How much text one job plays. The first plays one piece, so that the first screen comes at once.
const BATCH: usize = 2 << 20;

/// A text in its pieces, and its transcript.
#[derive(Default)]
pub struct Playback {
    pieces: Vec<Arc<str>>,
    length: usize,
    terminal: Terminal,
    reading: Reading,
    /// Whether the user or an escape byte has settled the reading.
    is_settled: bool,
    /// Counts the fresh starts, so that a job of an earlier one is not taken.
    round: u64,
    /// How many pieces have been given to jobs.
    given: usize,
    progress: Progress,
    /// The round that the transcript belongs to.
    shown_round: Option<u64>,
    pub transcript: Arc<Transcript>,
}

/// Who has the player.
#[derive(Default)]
enum Progress {
    #[default]
    Fresh,
    Waiting(Box<Player>),
    AtWork,
}

/// The result of a job.
pub struct Played {
    round: u64,
    player: Box<Player>,
    more: Transcript,
}

/// What the result of a job has done to the transcript.
pub enum Change {
    Nothing,
    Grown,
    /// It has replaced this one.
    Replaced(Arc<Transcript>),
}

impl Playback {
    /// Starts on another text.
    pub fn open(&mut self, terminal: Terminal) {
        self.pieces.clear();
        self.length = 0;
        self.terminal = terminal;
        self.is_settled = false;
        self.start_over(Reading::Log);
    }

    fn start_over(&mut self, reading: Reading) {
        self.reading = reading;
        self.round += 1;
        self.given = 0;
        self.progress = Progress::Fresh;
    }

    pub fn add(&mut self, text: String) {
        self.length += text.len();
        if !self.is_settled {
            self.is_settled = text.contains('\x1b');
            let reading = match self.reading {
                _ if self.length == text.len() || self.is_settled => Reading::of(&text),
                Reading::Prompt(_) => Reading::Log,
                same => same,
            };
            if reading != self.reading {
                self.start_over(reading);
            }
        } else if matches!(self.reading, Reading::Prompt(_)) && self.length > prompt::LONGEST {
            self.start_over(Reading::Log);
        }
        self.pieces.push(text.into());
    }

    /// Notes that the text is whole for now. An empty one must replace the old transcript too.
    pub fn end(&mut self) {
        if self.pieces.is_empty() {
            self.pieces.push("".into());
        }
    }

    pub fn reading(&self) -> Reading {
        self.reading
    }

    /// Takes the text for the next thing that it may be.
    pub fn read_otherwise(&mut self) {
        self.is_settled = true;
        self.start_over(match self.reading {
            Reading::Log => Reading::Escaped,
            Reading::Escaped if self.length <= prompt::LONGEST => Reading::Prompt(Shell::Bash),
            Reading::Prompt(Shell::Bash) => Reading::Prompt(Shell::Zsh),
            _ => Reading::Log,
        });
    }

    /// Whether the transcript is that of the present text and reading, or of the start of them.
    pub fn is_current(&self) -> bool {
        self.shown_round == Some(self.round)
    }

    pub fn is_full(&self) -> bool {
        matches!(&self.progress, Progress::Waiting(player) if player.is_full())
    }

    /// Whether some text that has come is not in the transcript yet.
    pub fn is_behind(&self) -> bool {
        let is_at_work = matches!(self.progress, Progress::AtWork);
        is_at_work || self.given < self.pieces.len() && !self.is_full()
    }

    /// The work that is next, if there is any and none is under way.
    pub fn job(&mut self) -> Option<impl FnOnce() -> Played + use<>> {
        if !self.is_behind() {
            return None;
        }
        let (mut player, most) = match std::mem::replace(&mut self.progress, Progress::AtWork) {
            Progress::Fresh => (Box::new(Player::new(self.reading, self.terminal)), 1),
            Progress::Waiting(player) => (player, BATCH),
            Progress::AtWork => return None,
        };
        let mut batch = Vec::new();
        let mut length = 0;
        while length < most
            && let Some(piece) = self.pieces.get(self.given)
        {
            length += piece.len();
            batch.push(Arc::clone(piece));
            self.given += 1;
        }
        let round = self.round;
        Some(move || {
            let more = player.play(&batch.concat());
            Played {
                round,
                player,
                more,
            }
        })
    }

    pub fn take(&mut self, played: Played) -> Change {
        if played.round != self.round {
            return Change::Nothing;
        }
        self.progress = Progress::Waiting(played.player);
        if self.is_current() {
            Arc::make_mut(&mut self.transcript).append(played.more);
            return Change::Grown;
        }
        self.shown_round = Some(self.round);
        Change::Replaced(std::mem::replace(
            &mut self.transcript,
            Arc::new(played.more),
        ))
    }
}
