//! A code block with commands and their output, and the same block with other output.

use std::ops::Range;

use crate::app::markdown::findings::survey::{CodeBlock, Survey};
use crate::app::markdown::shell_block::after_prompt;
use crate::app::problem::Repair;

/// The commands of a block. Each starts with the same prompt, at the same column.
pub struct Transcript<'a> {
    survey: &'a Survey<'a>,
    block: &'a CodeBlock,
    /// What stands before the code in each line: the markers of a quote, or a list's indentation.
    margin: &'a str,
    pub prompt: &'a str,
    pub steps: Vec<Step<'a>>,
}

/// One command, and what the block shows below it.
pub struct Step<'a> {
    pub command: String,
    /// The document's line on which the command starts.
    pub line: usize,
    /// Without the empty lines at its end, which only set the next command apart.
    pub shown: Vec<&'a str>,
    /// The document's line on which the output starts, or would start.
    pub output_line: usize,
}

/// The code in each line of a block, without its end.
fn code_lines(block: &CodeBlock, survey: &Survey) -> Vec<Range<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    for piece in &block.pieces {
        let mut start = piece.start;
        for part in survey.text[piece.clone()].split_inclusive('\n') {
            let end = start + part.trim_end_matches('\n').len();
            match lines.last_mut() {
                Some(last) if last.end == start => last.end = end,
                _ => lines.push(start..end),
            }
            start += part.len();
        }
    }
    lines
}

impl<'a> Transcript<'a> {
    /// `None` for a block without a prompt.
    pub fn of(block: &'a CodeBlock, survey: &'a Survey) -> Option<Self> {
        let text = survey.text;
        let mut lines = code_lines(block, survey).into_iter().peekable();
        while lines
            .next_if(|line| prompt_of(&text[line.clone()]).is_none())
            .is_some()
        {}
        let first = lines.peek()?.clone();
        let prompt = prompt_of(&text[first.clone()])?;
        let mut steps = Vec::new();
        while let Some(start) = lines.next() {
            let line = survey.place(start.start).line;
            let mut command = text[start][prompt.len()..].trim().to_owned();
            let mut output_line = line + 1;
            while goes_on(&command)
                && let Some(next) = lines.next()
            {
                let next = &text[next];
                command.extend(["\n", next.strip_prefix("> ").unwrap_or(next)]);
                output_line += 1;
            }
            let mut shown = Vec::new();
            while let Some(next) = lines.next_if(|next| !text[next.clone()].starts_with(prompt)) {
                shown.push(&text[next]);
            }
            while shown.pop_if(|last| last.trim().is_empty()).is_some() {}
            steps.push(Step {
                command,
                line,
                shown,
                output_line,
            });
        }
        Some(Self {
            survey,
            block,
            margin: &text[survey.line_start(steps[0].line)..first.start],
            prompt,
            steps,
        })
    }

    /// The edit that gives some of the steps other output. They come in their order.
    pub fn repair(&self, outputs: &[(&Step, Vec<String>)]) -> Repair {
        let text = self.survey.text;
        let Range { start, end } = self.block.whole;
        let mut new = String::new();
        let mut copied = start;
        for (step, output) in outputs {
            // The line end before the output is replaced with it, since the last line may have none.
            new += &text[copied..self.end_of_line(step.output_line - 1)];
            for line in output {
                new.extend(["\n", format!("{}{line}", self.margin).trim_end()]);
            }
            copied = self.end_of_line(step.output_line - 1 + step.shown.len());
        }
        new += text.get(copied..end).unwrap_or_default();
        let lines = outputs.iter().flat_map(|(_, output)| output);
        let new = self.with_fences_longer_than(lines, new);
        Repair::between(&text[start..end.max(copied)], &new).moved_by(start)
    }

    fn end_of_line(&self, line: usize) -> usize {
        let start = self.survey.line_start(line);
        start
            + self.survey.text[start..]
                .lines()
                .next()
                .unwrap_or_default()
                .len()
    }

    /// The `block`, with fences that none of its new `lines` can close.
    fn with_fences_longer_than<'l>(
        &self,
        lines: impl Iterator<Item = &'l String>,
        mut block: String,
    ) -> String {
        let opening = self.survey.text[self.block.whole.start..self.block.span.start].trim_start();
        let Some(sign) = opening.chars().next().filter(|sign| "`~".contains(*sign)) else {
            return block;
        };
        let needed = lines
            .map(|line| length_of_run(line.trim_start(), sign) + 1)
            .max();
        let needed = needed.unwrap_or(0);
        let closing = self
            .survey
            .text
            .get(self.block.span.end..self.block.whole.end);
        let closing_length = closing.unwrap_or_default().matches(sign).count();
        if closing_length > 0
            && let Some(last) = block.rfind(sign)
        {
            let missing = needed.saturating_sub(closing_length);
            block.insert_str(last, &sign.to_string().repeat(missing));
        }
        if let Some(first) = block.find(sign) {
            let missing = needed.saturating_sub(length_of_run(opening, sign));
            block.insert_str(first, &sign.to_string().repeat(missing));
        }
        block
    }
}

/// The prompt that a line starts with, including its indentation.
fn prompt_of(line: &str) -> Option<&str> {
    let typed = after_prompt(line.trim_start())?;
    Some(&line[..line.len() - typed.len()])
}

/// How often `sign` is repeated at the start of `text`.
fn length_of_run(text: &str, sign: char) -> usize {
    text.len() - text.trim_start_matches(sign).len()
}

/// Whether a command's last line ends in a backslash that is not itself escaped.
fn goes_on(command: &str) -> bool {
    (command.len() - command.trim_end_matches('\\').len()) % 2 == 1
}
