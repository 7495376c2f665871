//! What makes a shell miscount a prompt or leak its colour, and the text that does neither.
//!
//! The shell must know how wide its prompt is. It counts every character, except those between
//! `\[` and `\]` in bash, or `%{` and `%}` in zsh.

pub mod pieces;

use std::ops::Range;

pub use pieces::Shell;
use pieces::{Cutter, Piece, Role};

use super::log::meaning::of_pen;
use super::log::pen::{Effect, Pen};
use super::log::tokens::{Rest, Spelling, Tokenizer};
use crate::choice::choices;

/// The longest text that is taken for a prompt.
pub const LONGEST: usize = 16 << 10;

choices! {
    /// A kind of mistake in a prompt.
    pub enum Mistake("kind of problem") {
        UnwrappedEscape = "unwrapped_escape",
        WrappedText = "wrapped_text",
        Unbalanced = "unbalanced",
        MissingReset = "missing_reset",
    }
}

/// A mistake in a prompt.
pub struct Problem {
    pub kind: Mistake,
    pub span: Range<usize>,
    pub message: String,
}

/// A prompt that has been checked.
pub struct Prompt {
    pieces: Vec<Piece>,
    pub problems: Vec<Problem>,
    /// A text that looks the same and has no problem.
    pub fixed: String,
}

impl Shell {
    /// The shell that `text` is written for.
    pub fn of(text: &str) -> Self {
        let is_zsh = ["%{", "%F{", "%K{", "%n", "%~", "%#", "%B", "PROMPT="]
            .iter()
            .any(|sign| text.contains(sign));
        let is_bash = [r"\[", r"\u@", r"\w", r"\W", r"\h"]
            .iter()
            .any(|sign| text.contains(sign));
        if is_zsh && !is_bash {
            Self::Zsh
        } else {
            Self::Bash
        }
    }

    fn markers(self) -> (&'static str, &'static str) {
        match self {
            Self::Bash => (r"\[", r"\]"),
            Self::Zsh => ("%{", "%}"),
        }
    }
}

/// Whether a pasted text is a prompt, as opposed to some other string or one colour.
pub fn is_prompt(text: &str) -> bool {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.contains(mark));
    let is_bash = has(&[r"\[\", r"\[$", r"\u@", r"\w", r"\W", r"\h", r"\$ "]);
    let is_zsh = has(&["%n", "%m", "%~", "%#", "%1~", "%f", "%c"])
        && has(&["%F{", "%K{", "%{", "%B", "%~", "%#"]);
    let is_short = text.len() <= LONGEST && text.lines().count() <= 4;
    is_short && (is_bash || is_zsh || value(text) != (0..text.len()))
}

/// Where the prompt itself is in a line such as `export PS1='…'`.
fn value(text: &str) -> Range<usize> {
    let line = text.trim_start().trim_start_matches("export ");
    let names = ["PS0=", "PS1=", "PS2=", "PROMPT=", "RPROMPT=", "RPS1="];
    let Some(assigned) = names.iter().find_map(|name| line.strip_prefix(name)) else {
        return 0..text.len();
    };
    let start = text.len() - assigned.len();
    let opener = ["$'", "'", "\""]
        .into_iter()
        .find(|opener| assigned.starts_with(opener))
        .unwrap_or_default();
    let inside = &assigned[opener.len()..];
    let length = opener
        .chars()
        .next_back()
        .and_then(|quote| inside.rfind(quote))
        .unwrap_or(inside.len());
    start + opener.len()..start + opener.len() + length
}

impl Prompt {
    pub fn new(text: &str, shell: Shell) -> Self {
        let within = value(text);
        let pieces = Cutter::pieces(text, within.clone(), shell);
        let mut check = Check {
            text,
            shell,
            problems: Vec::new(),
            fixed: text[..within.start].to_owned(),
        };
        let mut rest = &pieces[..];
        while !rest.is_empty() {
            rest = &rest[check.step(rest)..];
        }
        check.reset(&pieces);
        check.problems.sort_by_key(|problem| problem.span.start);
        Self {
            problems: check.problems,
            fixed: check.fixed + &text[within.end..],
            pieces,
        }
    }

    /// What the terminal gets for each piece.
    pub fn sent(&self) -> impl Iterator<Item = (&Range<usize>, &str)> {
        self.pieces
            .iter()
            .map(|piece| (&piece.span, piece.sent.as_str()))
    }
}

/// The state of checking a prompt and of writing it anew.
struct Check<'a> {
    text: &'a str,
    shell: Shell,
    problems: Vec<Problem>,
    fixed: String,
}

impl Check<'_> {
    fn report(&mut self, kind: Mistake, span: &Range<usize>, message: String) {
        self.problems.push(Problem {
            kind,
            span: span.clone(),
            message,
        });
    }

    fn copy(&mut self, span: &Range<usize>) {
        self.fixed.push_str(&self.text[span.clone()]);
    }

    fn wrap(&mut self, span: &Range<usize>) {
        let (open, close) = self.shell.markers();
        self.fixed.extend([open, &self.text[span.clone()], close]);
    }

    /// Handles the first of `pieces`, with its group if it opens one. Returns how many that were.
    fn step(&mut self, pieces: &[Piece]) -> usize {
        let Piece { span, role, .. } = &pieces[0];
        let (shell, (open, close)) = (self.shell, self.shell.markers());
        match role {
            Role::Open => return self.group(pieces),
            Role::Close => self.report(
                Mistake::Unbalanced,
                span,
                format!("This {close} has no {open} before it."),
            ),
            Role::Invisible => {
                let message = format!(
                    "An escape is outside {open} {close}, so {shell} takes the prompt for too wide."
                );
                self.report(Mistake::UnwrappedEscape, span, message);
                self.wrap(span);
            }
            _ => self.copy(span),
        }
        1
    }

    /// The place of the piece that closes the group, or else that of the one where it breaks off.
    fn end_of_group(&self, pieces: &[Piece]) -> Result<usize, usize> {
        let next_open = pieces
            .iter()
            .skip(1)
            .position(|piece| piece.role == Role::Open)
            .map_or(pieces.len(), |index| index + 1);
        let mut depth = 0;
        let is_end = |piece: &Piece| {
            depth += i32::from(piece.role == Role::Open) - i32::from(piece.role == Role::Close);
            depth == 0
        };
        // zsh's groups may lie in one another, and bash's may not.
        let reach = if self.shell == Shell::Zsh {
            pieces.len()
        } else {
            next_open
        };
        pieces[..reach].iter().position(is_end).ok_or(next_open)
    }

    fn group(&mut self, pieces: &[Piece]) -> usize {
        let (shell, (open, close)) = (self.shell, self.shell.markers());
        let end = self.end_of_group(pieces);
        let inside = &pieces[1..end.unwrap_or_else(|at| at)];
        let has_width = shell == Shell::Zsh && pieces[0].span.len() > 2
            || inside.iter().any(|piece| piece.role == Role::Width);
        let visible = inside
            .chunk_by(|one, next| one.role == next.role)
            .filter(|run| run[0].role == Role::Visible);
        let visible: Vec<_> = visible
            .map(|run| run[0].span.start..run[run.len() - 1].span.end)
            .collect();
        match end {
            Ok(end) if visible.is_empty() || has_width => {
                self.copy(&(pieces[0].span.start..pieces[end].span.end));
                return end + 1;
            }
            Ok(_) => {
                for span in &visible {
                    let message = format!(
                        "Text is inside {open} {close}, so {shell} takes the prompt for too narrow."
                    );
                    self.report(Mistake::WrappedText, span, message);
                }
            }
            Err(_) => self.report(
                Mistake::Unbalanced,
                &pieces[0].span,
                format!("This {open} has no {close} after it."),
            ),
        }
        for Piece { span, role, .. } in inside {
            // A variable that comes first in the group is what it was opened for.
            let comes_first = visible.first().is_none_or(|text| span.start < text.start);
            match role {
                Role::Open | Role::Close => {}
                Role::Invisible => self.wrap(span),
                Role::Unknown if comes_first || may_reset(&self.text[span.clone()]) => {
                    self.wrap(span);
                }
                _ => self.copy(span),
            }
        }
        end.map_or_else(|at| at, |at| at + 1)
    }

    fn reset(&mut self, pieces: &[Piece]) {
        let mut pen = Pen::default();
        let mut last = None;
        let mut tokenizer = Tokenizer::new(Spelling::Raw);
        for piece in pieces {
            let before = pen;
            match tokenizer.next(&piece.sent, Rest::Nothing) {
                _ if piece.role == Role::Unknown && may_reset(&self.text[piece.span.clone()]) => {
                    pen = Pen::default();
                }
                Some(token) => pen.follow(&token),
                None => {}
            }
            if pen != before {
                last = Some(piece);
            }
        }
        if pen.is_plain() {
            return;
        }
        let Some(last) = last else { return };
        let message = format!(
            "The style is never reset, so what you type keeps it: {}.",
            of_pen(pen)
        );
        self.report(Mistake::MissingReset, &last.span, message);
        let reset = self.reset_for(pen, pieces);
        self.fixed.push_str(&reset);
    }

    /// A reset in the spelling that the prompt already uses.
    fn reset_for(&self, pen: Pen, pieces: &[Piece]) -> String {
        let (open, close) = self.shell.markers();
        let mut written = pieces
            .iter()
            .filter(|piece| piece.role == Role::Invisible)
            .map(|piece| &self.text[piece.span.clone()]);
        match (self.shell, written.next()) {
            (Shell::Zsh, None) => {
                let ends = [
                    (pen.foreground.is_some(), "%f"),
                    (pen.background.is_some(), "%k"),
                    (pen.has(Effect::Bold), "%b"),
                    (pen.has(Effect::Underline), "%u"),
                    (pen.has(Effect::Reverse), "%s"),
                ];
                ends.into_iter()
                    .filter(|(is_on, _)| *is_on)
                    .map(|(_, end)| end)
                    .collect()
            }
            (Shell::Zsh, Some(first)) if first.contains("tput") => {
                format!("{open}$(tput sgr0){close}")
            }
            (Shell::Zsh, Some(first)) if first.starts_with('$') => {
                format!("{open}$reset_color{close}")
            }
            (Shell::Zsh, Some(_)) if self.text.contains("'$'") => {
                format!(r"{open}'$'\e[0m''{close}")
            }
            (Shell::Zsh, Some(first)) if first.starts_with('\x1b') => {
                format!("{open}\x1b[0m{close}")
            }
            (_, Some(first)) if first.starts_with(r"\033") => format!(r"{open}\033[0m{close}"),
            _ => format!(r"{open}\e[0m{close}"),
        }
    }
}

/// Whether a variable has one of the names that people give to the reset.
fn may_reset(written: &str) -> bool {
    let names = [
        "reset", "rst", "nc", "normal", "norm", "off", "none", "end", "clear", "default",
        "nocolor", "no", "txtrst",
    ];
    let lower = written.to_lowercase();
    lower.contains("reset")
        || lower
            .split(|c: char| !c.is_alphabetic())
            .any(|word| names.contains(&word))
}
