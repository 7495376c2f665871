//! `aequo-tui prompt`

use std::io::Write;

use ratatui::text::Line;
use serde_json::json;

use crate::app::command::{OneOf, Out, Outcome, Run, encoder_for_stdout, failure, terminal_width};
use crate::app::problem::Problem;
use crate::app::text::player::Replay;
use crate::app::text::prompt::{self, Shell};
use crate::app::text::reading::Reading;
use crate::app::view::display;
use crate::app::view::theme::{ERROR, GOOD};

// The flags of `prompt`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  aequo-tui prompt "$PS1"
  aequo-tui prompt '\e[32m\w\e[0m \$ '
  aequo-tui prompt --shell zsh --json '%F{green}%~ %# '"#)]
pub struct Prompt {
    /// The prompt, or the line that sets it. Nothing in it is run
    #[arg(allow_hyphen_values = true)]
    text: String,

    /// The shell that the prompt is for [default: detected from its escapes]
    #[arg(long, value_parser = OneOf(Shell::ALL))]
    shell: Option<Shell>,

    /// Print the problems and the repaired prompt as JSON
    #[arg(long)]
    json: bool,
}

impl Prompt {
    pub fn run(self, out: &mut Out) -> Run {
        if self.text.len() > prompt::LONGEST {
            return Err(failure("the prompt is longer than the limit of 16 KiB"));
        }
        let shell = self.shell.unwrap_or_else(|| Shell::of(&self.text));
        let checked = prompt::Prompt::new(&self.text, shell);
        let is_ok = checked.problems.is_empty();
        if self.json {
            let mut problems = Vec::new();
            for Problem {
                kind,
                message,
                place,
                ..
            } in &checked.problems
            {
                let span = &place.span;
                problems.push(json!({"kind": kind.name(), "start": span.start, "end": span.end, "message": message}));
            }
            let object = json!({
                "ok": is_ok,
                "fixed": checked.fixed,
            "problems": problems,
                "notes": checked.notes,
                "shell": shell.name(),
            });
            writeln!(out, "{}", display::safe_json(&object))?;
        } else {
            let mut encoder = encoder_for_stdout()?;
            for line in self.report(&checked, shell) {
                writeln!(out, "{}", encoder.line(&line))?;
            }
        }
        Ok(if is_ok {
            Outcome::Success
        } else {
            Outcome::InputErrors
        })
    }

    fn report(&self, checked: &prompt::Prompt, shell: Shell) -> Vec<Line<'static>> {
        let mut rows = Vec::new();
        Replay::new(&self.text, Reading::Prompt(shell)).play(&mut rows);
        let mut lines = vec![format!("In {shell} it looks like this:").into()];
        for row in &rows {
            lines.push(["  ".into()].into_iter().chain(row.spans()).collect());
        }
        for problem in &checked.problems {
            lines.push(Line::default());
            lines.push(Line::styled(format!("error: {}", problem.message), ERROR));
            lines.extend(display::with_caret(
                &self.text,
                &problem.place.span,
                terminal_width().into(),
            ));
        }
        lines.push(Line::default());
        for note in &checked.notes {
            lines.push(format!("note: {}", display::safe(note)).into());
        }
        if checked.problems.is_empty() && !checked.notes.is_empty() {
            lines.push(Line::styled("Nothing is wrong with the rest of it.", GOOD));
        } else if checked.problems.is_empty() {
            lines.push(Line::styled("Nothing is wrong with it.", GOOD));
        } else {
            lines.push("Repaired:".into());
            lines.extend(
                checked
                    .fixed
                    .lines()
                    .map(|line| display::spelt_out(line).into()),
            );
        }
        lines
    }
}
