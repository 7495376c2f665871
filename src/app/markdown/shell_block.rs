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
/// In these, only a prompt shows that a line is a command.
const UNNAMED: [&str; 4] = ["", "plaintext", "text", "txt"];

/// One command: the bytes that it has on each of its lines, of which there is at least one.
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

    /// It on one line.
    pub fn text(&self, code: &str) -> String {
        let own = |line: &Range<usize>| code[line.clone()].trim_end_matches('\\').trim();
        self.lines.iter().map(own).collect::<Vec<_>>().join(" ")
    }
}

pub fn commands(language: &str, code: &str) -> Vec<Command> {
    let language = language.to_ascii_lowercase();
    let is_one_of = |names: &[&str]| names.contains(&language.as_str());
    if !is_one_of(&SCRIPTS) && !is_one_of(&SESSIONS) && !is_one_of(&UNNAMED) {
        return Vec::new();
    }
    // A script that starts with `>` would be a redirection, so there it is a prompt too.
    let has_arrows = !is_one_of(&UNNAMED) && code.trim_start().starts_with("> ");
    let after_own_prompt = |line| match str::strip_prefix(line, "> ") {
        Some(typed) if has_arrows => Some(typed),
        _ => after_prompt(line),
    };
    let needs_prompt = is_one_of(&UNNAMED)
        || code
            .lines()
            .any(|line| after_own_prompt(line.trim()).is_some());

    let mut commands: Vec<Command> = Vec::new();
    let mut goes_on = false;
    let mut start = 0;
    for whole in code.split_inclusive('\n') {
        let end = start + whole.trim_end().len();
        start += whole.len();
        let line = whole.trim();
        let text = match after_own_prompt(line) {
            _ if goes_on && needs_prompt => line.strip_prefix("> ").unwrap_or(line),
            _ if goes_on => line,
            Some(typed) => typed.trim_start(),
            None if needs_prompt => "",
            None => line,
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
    (is_bare || has_place).then_some(typed)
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
