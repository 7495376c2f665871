//! How a program treats the terminal: what it leaves behind, and whether it uses colour at all.

use super::meaning::of_pen;
use super::pen::{Instruction, instructions, number};
use super::review::Review;
use super::tokens::{Kind, Token};
use crate::app::problem::{self, Place, Problem};

/// What a program's output has done so far. Each number is the line in which it was done.
#[derive(Default)]
pub struct Manners {
    cursor_hidden_in: Option<usize>,
    alternate_screen_from: Option<usize>,
    pub first_color_in: Option<usize>,
}

impl Manners {
    pub fn follow(&mut self, token: &Token, line: usize) {
        match token.kind {
            Kind::Sgr if self.first_color_in.is_none() && sets_color(token) => {
                self.first_color_in = Some(line);
            }
            Kind::Csi => self.follow_csi(token, line),
            // A full reset.
            Kind::Esc if token.bytes == "\x1bc" => {
                self.cursor_hidden_in = None;
                self.alternate_screen_from = None;
            }
            _ => {}
        }
    }

    fn follow_csi(&mut self, token: &Token, line: usize) {
        let (parameters, letter) = token.csi();
        // A soft reset.
        if (parameters, letter) == ("!", 'p') {
            self.cursor_hidden_in = None;
        }
        let Some(modes) = parameters.strip_prefix('?') else {
            return;
        };
        for mode in modes.split(';').map(number) {
            match (mode, letter) {
                (25, 'l') => self.cursor_hidden_in = Some(line),
                (25, 'h') => self.cursor_hidden_in = None,
                (47 | 1047 | 1049, 'h') => self.alternate_screen_from = Some(line),
                (47 | 1047 | 1049, 'l') => self.alternate_screen_from = None,
                _ => {}
            }
        }
    }

    /// What the user's shell would inherit if the output ended here. `review` is of the same output.
    pub fn left_behind(&self, review: &Review) -> Vec<Problem> {
        let mut problems = Vec::new();
        if let Some((pen, place)) = review.leak() {
            let style = of_pen(pen);
            let message = format!(r"The last style stays on: {style}. End with \e[0m.");
            problems.push(Problem::new(
                problem::Kind::StyleNotReset,
                Place::of_line(place.line),
                message,
            ));
        }
        if let Some(line) = self.cursor_hidden_in {
            let message = r"The cursor stays hidden. End with \e[?25h.";
            problems.push(Problem::new(
                problem::Kind::CursorHidden,
                Place::of_line(line),
                message,
            ));
        }
        if let Some(line) = self.alternate_screen_from {
            let message = r"The alternate screen is never left. End with \e[?1049l.";
            problems.push(Problem::new(
                problem::Kind::AlternateScreen,
                Place::of_line(line),
                message,
            ));
        }
        problems
    }
}

fn sets_color(sgr: &Token) -> bool {
    instructions(sgr.csi().0).any(|instruction| {
        matches!(
            instruction,
            Instruction::Color(_, Some(_)) | Instruction::UnderlineColor(Some(_))
        )
    })
}
