//! The mistakes in the value of a prompt, and the edits that repair them.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::pieces::{Piece, Role, Shell};
use super::value::Edit;
use crate::app::problem::{self, Problem};
use crate::app::text::log::meaning::of_pen;
use crate::app::text::log::pen::{Effect, Pen};
use crate::app::text::log::tokens::{Kind, Rest, Spelling, Tokenizer};
use crate::app::view::display::clip;
use crate::args::split::is_in_name;

/// The spellings of the escape character and of the bell, each with the one that bash's prompt reads.
#[rustfmt::skip]
const SPELLINGS: [(&str, &str); 18] = [
    (r"\\033", r"\033"), (r"\\x1b", r"\e"), (r"\\u001b", r"\e"), (r"\\e", r"\e"), (r"\033", r"\033"),
    (r"\33", r"\033"), (r"\x1b", r"\e"), (r"\x1B", r"\e"), (r"\u001b", r"\e"), (r"\u001B", r"\e"),
    (r"\u{1b}", r"\e"), (r"\u{1B}", r"\e"), (r"\e", r"\e"), (r"\E", r"\e"), (r"\007", r"\007"),
    (r"\x07", r"\a"), (r"\u0007", r"\a"), (r"\a", r"\a"),
];

/// In the text of a command: something in brackets, or else a colour, which is the first group.
static IN_COMMAND: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let bracketed = r"(?:\\\[|\\0*1|\\x01|\x01).*?(?:\\\]|\\0*2|\\x02|\x02)";
    let color = r"(?:\\+(?:e|033|x1[bB])|\x1b)\[[0-9;]*m";
    Regex::new(&format!("{bracketed}|({color})")).ok()
});

/// The state of checking a prompt's value.
pub struct Check<'a> {
    text: &'a str,
    shell: Shell,
    pub problems: Vec<Problem>,
    /// What cannot be judged.
    pub notes: Vec<String>,
    pub edits: Vec<Edit>,
}

fn is_unknown(piece: &Piece) -> bool {
    piece.role == Role::Unknown
}

fn starts_with_zsh_escape(text: &str) -> bool {
    let escapes = ["%n", "%m", "%~", "%#", "%F{", "%{"];
    escapes.iter().any(|escape| text.starts_with(escape))
}

/// Whether it sends the cursor elsewhere, as a clock at the right edge does.
fn moves_cursor(piece: &Piece) -> bool {
    let token = Tokenizer::new(Spelling::Raw).next(&piece.sent, Rest::Nothing);
    token.is_some_and(|token| match token.kind {
        Kind::Csi => "ABCDEFGHdfsu".contains(token.csi().1),
        _ => matches!(token.written, "\x1b7" | "\x1b8" | "\r"),
    })
}

impl<'a> Check<'a> {
    fn new(text: &'a str, shell: Shell) -> Self {
        Self {
            text,
            shell,
            problems: Vec::new(),
            notes: Vec::new(),
            edits: Vec::new(),
        }
    }

    pub fn of(text: &'a str, pieces: &[Piece], shell: Shell) -> Self {
        let mut check = Self::new(text, shell);
        let (earlier, last_line) = pieces.split_at(check.start_of_last_line(pieces));
        check.count(last_line);
        let mut above = Self::new(text, shell);
        above.count(earlier);
        if !above.problems.is_empty() {
            check.note("Before the last line, brackets are missing or out of place. That does harm only if such a line nearly fills the window.");
        }
        for piece in pieces.iter().filter(|piece| piece.role == Role::Invisible) {
            check.spelling(&piece.span);
        }
        check.reset(pieces);
        check.name_the_unknown(pieces);
        check.note_zsh_in_bash(pieces);
        check
    }

    /// The shell needs the width of that line alone, since the cursor stands in it.
    fn start_of_last_line(&self, pieces: &[Piece]) -> usize {
        let mut start = 0;
        let mut depth = 0usize;
        for (place, piece) in pieces.iter().enumerate() {
            match piece.role {
                // bash cuts at a line end even inside brackets.
                Role::Open if self.shell == Shell::Zsh => depth += 1,
                Role::Close => depth = depth.saturating_sub(1),
                Role::Visible if piece.sent == "\n" && depth == 0 => start = place + 1,
                _ => {}
            }
        }
        start
    }

    fn report(&mut self, kind: problem::Kind, span: &Range<usize>, message: String) {
        self.problems
            .push(Problem::new(kind, span.clone(), message));
    }

    fn note(&mut self, sentence: &str) {
        if !self.notes.iter().any(|note| note == sentence) {
            self.notes.push(sentence.to_owned());
        }
    }

    fn wrap(&mut self, span: &Range<usize>) {
        let (open, close) = self.shell.markers();
        self.edits.push(Edit::Before(span.start, open.to_owned()));
        self.edits.push(Edit::After(span.end, close.to_owned()));
    }

    /// Removes the bracket at `place`. A variable before it gets braces, so that its name stays.
    fn delete(&mut self, pieces: &[Piece], place: usize) {
        let span = &pieces[place].span;
        self.edits.push(Edit::Delete(span.clone()));
        if let Some(before) = pieces[..place].last().filter(|piece| is_unknown(piece))
            && self.text[..span.start].ends_with(is_in_name)
            && self.text[span.end..].starts_with(is_in_name)
        {
            self.edits
                .push(Edit::After(before.span.start + 1, "{".to_owned()));
            self.edits
                .push(Edit::After(before.span.end, "}".to_owned()));
        }
    }

    /// Checks that the shell counts the visible `pieces`, and no others.
    fn count(&mut self, pieces: &[Piece]) {
        let shell = self.shell;
        let (open, close) = shell.markers();
        let mut place = 0;
        // Whether a variable may have opened a bracket.
        let mut may_be_open = false;
        while let Some(Piece { span, role, .. }) = pieces.get(place) {
            match role {
                Role::Open => place = self.group(pieces, place) - 1,
                Role::Unknown => {
                    may_be_open = true;
                    self.look_into_command(span);
                }
                Role::Close if may_be_open => {
                    self.note(&format!(
                        "A {close} has no {open} before it, unless a variable holds that."
                    ));
                }
                Role::Close => {
                    let message = format!("This {close} has no {open} before it.");
                    self.report(problem::Kind::Unbalanced, span, message);
                    self.delete(pieces, place);
                }
                Role::Invisible => self.report_unwrapped(span),
                _ => {}
            }
            place += 1;
        }
    }

    fn report_unwrapped(&mut self, span: &Range<usize>) {
        let shell = self.shell;
        let (open, close) = shell.markers();
        let message = format!(
            "An escape is outside {open} {close}, so {shell} thinks the prompt is too wide."
        );
        self.report(problem::Kind::UnwrappedEscape, span, message);
        self.wrap(span);
    }

    /// Checks the colours that are written in a command, as in the format for `__git_ps1`. In zsh
    /// they are left alone: its brackets would change the meaning of a format.
    fn look_into_command(&mut self, span: &Range<usize>) {
        let (Some(pattern), Shell::Bash) = (IN_COMMAND.as_ref(), self.shell) else {
            return;
        };
        let found = pattern.captures_iter(&self.text[span.clone()]);
        for color in found.filter_map(|found| found.get(1)) {
            self.report_unwrapped(&(span.start + color.start()..span.start + color.end()));
        }
    }

    /// The place of the piece that closes the group, or else that of the one where it breaks off.
    fn end_of_group(&self, pieces: &[Piece]) -> Result<usize, usize> {
        let next_open = pieces
            .iter()
            .skip(1)
            .position(|piece| piece.role == Role::Open);
        let next_open = next_open.map_or(pieces.len(), |index| index + 1);
        // zsh's groups may be nested, and bash's may not.
        let reach = if self.shell == Shell::Zsh {
            pieces.len()
        } else {
            next_open
        };
        let mut depth = 0;
        for (place, piece) in pieces[..reach].iter().enumerate() {
            match piece.role {
                Role::Open => depth += 1,
                Role::Close => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return Ok(place);
            }
        }
        Err(next_open)
    }

    /// Checks the group that opens at `start`, and returns the place after it.
    fn group(&mut self, pieces: &[Piece], start: usize) -> usize {
        let shell = self.shell;
        let (open, close) = shell.markers();
        let end = self.end_of_group(&pieces[start..]);
        let inside = &pieces[start + 1..start + end.unwrap_or_else(|at| at)];
        let after = start + end.map_or_else(|at| at, |at| at + 1);
        let has_width = shell == Shell::Zsh && pieces[start].span.len() > 2
            || inside.iter().any(|piece| piece.role == Role::Width);
        let first_visible = inside.iter().position(|piece| piece.role == Role::Visible);
        match (end, first_visible) {
            (Ok(_), None) => return after,
            (Ok(_), _) if has_width => return after,
            (Ok(_), Some(_)) if inside.iter().any(moves_cursor) => {
                self.note(&format!(
                    "Inside {open} {close} the cursor is moved. That is right if it comes back."
                ));
                return after;
            }
            (Ok(_), Some(first)) if inside[..first].iter().any(is_unknown) => {
                self.note(&format!(
                    "Inside {open} {close}, text follows a variable. That is right only if the variable ends the brackets or starts a title."
                ));
                return after;
            }
            (Err(_), _) if inside.iter().any(is_unknown) => {
                self.note(&format!(
                    "A {open} has no {close} after it, unless a variable holds that."
                ));
                return after;
            }
            (Ok(_), Some(_)) => self.report_text(inside),
            (Err(_), _) => {
                let message = format!("This {open} has no {close} after it.");
                self.report(problem::Kind::Unbalanced, &pieces[start].span, message);
            }
        }
        for place in start..after {
            match pieces[place].role {
                Role::Open if place == start => self.delete(pieces, place),
                Role::Open | Role::Close => {
                    self.edits.push(Edit::Delete(pieces[place].span.clone()));
                }
                Role::Invisible | Role::Unknown => self.wrap(&pieces[place].span),
                _ => {}
            }
        }
        after
    }

    fn report_text(&mut self, inside: &[Piece]) {
        let shell = self.shell;
        let (open, close) = shell.markers();
        let runs = inside.chunk_by(|one, next| one.role == next.role);
        for run in runs.filter(|run| run[0].role == Role::Visible) {
            let span = run[0].span.start..run[run.len() - 1].span.end;
            let message = format!(
                "Text is inside {open} {close}, so {shell} thinks the prompt is too narrow."
            );
            self.report(problem::Kind::WrappedText, &span, message);
        }
    }

    /// Checks that the shell reads the escapes of a sequence.
    fn spelling(&mut self, span: &Range<usize>) {
        let mut at = span.start;
        while let Some(offset) = self.text[at..span.end].find('\\') {
            at += offset;
            let rest = &self.text[at..span.end];
            let Some((written, in_bash)) = SPELLINGS
                .iter()
                .find(|(spelling, _)| rest.starts_with(spelling))
            else {
                at += 1;
                continue;
            };
            let bytes = at..at + written.len();
            at = bytes.end;
            let (right, message) = match (self.shell, *in_bash) {
                (Shell::Bash, _) if written == in_bash => continue,
                (Shell::Bash, _) => (*in_bash, format!("write {in_bash}")),
                (Shell::Zsh, r"\a" | r"\007") => ("\x07", "put it in $'…'".to_owned()),
                (Shell::Zsh, _) => ("\x1b", "put it in $'…'".to_owned()),
            };
            let message = format!(
                "{} prints {written} as text in a prompt; {message}.",
                self.shell
            );
            self.report(problem::Kind::UnreadEscape, &bytes, message);
            self.edits.push(Edit::Before(bytes.start, right.to_owned()));
            self.edits.push(Edit::Delete(bytes));
        }
    }

    fn reset(&mut self, pieces: &[Piece]) {
        let mut pen = Pen::default();
        let mut last = None;
        let mut tokenizer = Tokenizer::new(Spelling::Raw);
        for piece in pieces {
            let before = pen;
            // A variable may be the reset, and so may a sequence whose numbers one gives.
            if is_unknown(piece) || piece.role == Role::Invisible && piece.sent.is_empty() {
                pen = Pen::default();
            } else if let Some(token) = tokenizer.next(&piece.sent, Rest::Nothing) {
                pen.follow(&token);
            }
            if pen != before {
                last = Some(piece);
            }
        }
        let Some(last) = last else { return };
        if is_unknown(last) {
            let name = &self.text[last.span.clone()];
            self.note(&format!(
                "The style is reset only if {name} or a later variable does that."
            ));
        } else if !pen.is_plain() {
            let message = format!(
                "The style is never reset, so what you type keeps it: {}.",
                of_pen(pen)
            );
            self.report(problem::Kind::MissingReset, &last.span, message);
            self.edits
                .push(Edit::After(self.text.len(), self.reset_for(pen, pieces)));
        }
    }

    /// A reset in the spelling that the prompt already uses.
    fn reset_for(&self, pen: Pen, pieces: &[Piece]) -> String {
        let (open, close) = self.shell.markers();
        let first = pieces.iter().find(|piece| piece.role == Role::Invisible);
        let reset = match (
            self.shell,
            first.map(|piece| &self.text[piece.span.clone()]),
        ) {
            (Shell::Zsh, None) => {
                let ends = [
                    (pen.foreground.is_some(), "%f"),
                    (pen.background.is_some(), "%k"),
                    (pen.has(Effect::Bold), "%b"),
                    (pen.has(Effect::Underline), "%u"),
                    (pen.has(Effect::Reverse), "%s"),
                ];
                return ends
                    .into_iter()
                    .filter(|(is_on, _)| *is_on)
                    .map(|(_, end)| end)
                    .collect();
            }
            (Shell::Zsh, Some(first)) if first.contains("tput") => "$(tput sgr0)",
            (Shell::Zsh, Some(first)) if first.starts_with('$') => "$reset_color",
            (Shell::Zsh, _) => "\x1b[0m",
            (Shell::Bash, Some(first)) if first.starts_with(r"\033") => r"\033[0m",
            (Shell::Bash, _) => r"\e[0m",
        };
        format!("{open}{reset}{close}")
    }

    /// A percent sign may be meant as text, so this is a note and not an error.
    fn note_zsh_in_bash(&mut self, pieces: &[Piece]) {
        let mut visible = pieces.iter().filter(|piece| piece.role == Role::Visible);
        if self.shell == Shell::Bash
            && visible.any(|piece| starts_with_zsh_escape(&self.text[piece.span.start..]))
        {
            self.note("bash prints zsh's escapes, such as %n and %~, as text.");
        }
    }

    fn name_the_unknown(&mut self, pieces: &[Piece]) {
        const MOST: usize = 4;
        let mut names = Vec::new();
        let has_brackets = pieces.iter().any(|piece| piece.role == Role::Open);
        for piece in pieces.iter().filter(|piece| is_unknown(piece)) {
            let name = clip(&self.text[piece.span.clone()], 30);
            // In a prompt without any brackets, a command is there for its text.
            let is_text = !has_brackets && (name.starts_with("$(") || name.starts_with('`'));
            if !is_text && names.len() <= MOST && !names.contains(&name) {
                names.push(name);
            }
        }
        if names.len() > MOST {
            names[MOST] = "…".to_owned();
        }
        if !names.is_empty() {
            self.note(&format!(
                "Nothing is run, so these are not judged: {}",
                names.join(" ")
            ));
        }
    }
}
