//! The command lines of a code block, apart from its prompts, its output and its comments.

use std::ops::Range;

const SCRIPTS: [&str; 7] = ["bash", "fish", "ksh", "sh", "shell", "shell-script", "zsh"];
const SESSIONS: [&str; 6] = [
    "bash-session",
    "console",
    "sh-session",
    "shell-session",
    "shellsession",
    "terminal",
];
/// In blocks of these languages, only a prompt shows that a line is a command.
const UNNAMED: [&str; 4] = ["", "plaintext", "text", "txt"];

/// One command, as the byte range that it takes on each of its lines. It has at least one line.
pub struct Command {
    pub lines: Vec<Range<usize>>,
}

impl Command {
    pub fn start(&self) -> usize {
        self.lines[0].start
    }

    pub fn end(&self) -> usize {
        self.lines[self.lines.len() - 1].end
    }

    /// The command on one line, without the backslashes that continue it.
    pub fn text(&self, code: &str) -> String {
        let mut parts = Vec::new();
        for line in &self.lines {
            parts.push(code[line.clone()].trim_end_matches('\\').trim());
        }
        parts.join(" ")
    }
}

/// Which prompts the commands of a block have.
#[derive(Clone, Copy, PartialEq)]
enum Prompts {
    /// Every line is a command.
    None,
    /// Only the lines with a prompt such as `$` are commands. The rest is their output.
    Usual,
    /// Like `Usual`, and `>` is a prompt too.
    WithArrows,
}

impl Prompts {
    /// `None` if the block is not written in a shell's language.
    fn of(language: &str, code: &str) -> Option<Self> {
        let language = language.to_ascii_lowercase();
        if UNNAMED.contains(&language.as_str()) {
            return Some(Self::Usual);
        }
        if !SCRIPTS.contains(&language.as_str()) && !SESSIONS.contains(&language.as_str()) {
            return None;
        }
        // A script cannot start with a redirection, so `>` must be a prompt there.
        if code.trim_start().starts_with("> ") {
            return Some(Self::WithArrows);
        }
        if code.lines().any(|line| after_prompt(line.trim()).is_some()) {
            return Some(Self::Usual);
        }
        Some(Self::None)
    }

    /// The command that starts on `line`. It is empty if the line is output.
    fn first_line(self, line: &str) -> &str {
        match self {
            Self::None => line,
            Self::WithArrows if let Some(typed) = line.strip_prefix("> ") => typed.trim_start(),
            Self::Usual | Self::WithArrows => after_prompt(line).unwrap_or_default().trim_start(),
        }
    }

    /// A later line of a command, without the shell's second prompt.
    fn later_line(self, line: &str) -> &str {
        match self {
            Self::None => line,
            Self::Usual | Self::WithArrows => line.strip_prefix("> ").unwrap_or(line),
        }
    }
}

pub fn commands(language: &str, code: &str) -> Vec<Command> {
    let Some(prompts) = Prompts::of(language, code) else {
        return Vec::new();
    };

    let mut commands: Vec<Command> = Vec::new();
    let mut goes_on = false;
    let mut start = 0;
    for whole in code.split_inclusive('\n') {
        let end = start + whole.trim_end().len();
        start += whole.len();
        let line = whole.trim();
        let text = if goes_on {
            prompts.later_line(line)
        } else {
            prompts.first_line(line)
        };
        if text.is_empty() || text.starts_with('#') {
            goes_on = false;
            continue;
        }
        let span = end - text.len()..end;
        match commands.last_mut() {
            Some(command) if goes_on => command.lines.push(span),
            _ => commands.push(Command { lines: vec![span] }),
        }
        goes_on = text.ends_with(['\\', '|']) || text.ends_with("&&");
    }
    commands
}

/// What follows a prompt such as `$`, `❯` or `(venv) me@host:~/src$`.
pub fn after_prompt(line: &str) -> Option<&str> {
    let environment = line
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(") "));
    let line = environment.map_or(line, |(_, rest)| rest);
    let (prompt, typed) = line.split_once(' ')?;
    let is_bare = ["$", "%", "❯", "➜", "λ", "$>"].contains(&prompt);
    let has_place = prompt.ends_with(['$', '%', '#']) && prompt.contains(['@', '~']);
    if is_bare || has_place {
        Some(typed)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    fn texts(language: &str, code: &str) -> Vec<String> {
        let commands = super::commands(language, code);
        commands.iter().map(|command| command.text(code)).collect()
    }

    #[test]
    fn a_block_with_prompts_has_output_and_one_without_is_a_script() {
        let session = "$ a \\\n> --b\noutput\n(env) me@host:~$ c |\n  d\n";
        assert_eq!(texts("console", session), ["a --b", "c | d"]);
        assert_eq!(texts("", session), ["a --b", "c | d"]);
        assert_eq!(texts("sh", "# note\na \\\n  > b\n\nc\n"), ["a > b", "c"]);
        assert_eq!(texts("", "a\n"), [""; 0]);
        assert_eq!(texts("php", "$ a\n"), [""; 0]);
    }
}
