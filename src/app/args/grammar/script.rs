//! What the parser finds in a line.

use std::ops::Range;
use std::path::Path;

use crate::app::problem::Problem;
use crate::choice::choices;

choices! {
    /// What a part of a line is.
    pub enum Kind("kind of part") {
        Command = "command",
        Subcommand = "subcommand",
        Option = "option",
        Value = "value",
        Argument = "argument",
        Operator = "operator",
        Redirect = "redirect",
        Assignment = "assignment",
        Keyword = "keyword",
        Comment = "comment",
    }
}

choices! {
    /// A shell whose grammar is known.
    pub enum Shell("shell") {
        Bash = "bash",
        Zsh = "zsh",
        Fish = "fish",
    }
}

impl Shell {
    /// The grammar of the program that a script's first line names.
    pub fn of_interpreter(name: &str) -> Option<Self> {
        match name {
            "sh" | "ash" | "dash" => Some(Self::Bash),
            _ => name.parse().ok(),
        }
    }

    /// The grammar of a file such as `build.sh`, or of a shell's own file such as `.zshrc`.
    pub fn of_file_name(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        match name.rsplit_once('.')?.1 {
            "sh" | "bash" | "bashrc" | "bash_profile" | "bash_login" | "bash_logout"
            | "bash_aliases" => Some(Self::Bash),
            "profile" if name == ".profile" => Some(Self::Bash),
            "zsh" | "zshrc" | "zshenv" | "zprofile" | "zlogin" | "zlogout" => Some(Self::Zsh),
            "fish" => Some(Self::Fish),
            _ => None,
        }
    }
}

/// The name of the program in a first line such as `#!/usr/bin/env -S zsh -f`.
pub fn interpreter(script: &str) -> Option<&str> {
    let line = script.strip_prefix("#!")?.lines().next()?;
    let words = line.split_whitespace();
    let programs = words.filter(|word| !word.starts_with('-') && !word.contains('='));
    let mut names = programs.map(|path| path.rsplit('/').next().unwrap_or(path));
    names.find(|name| !["env", "busybox"].contains(name))
}

/// A parsed line. A command inside a word of another lies within that word's span.
#[derive(Default)]
pub struct Script {
    pub tokens: Vec<Token>,
    pub calls: Vec<Call>,
    /// The names of the functions that it defines.
    pub functions: Vec<String>,
    /// The first thing that bash would refuse.
    pub fault: Option<Problem>,
    /// Characters from a web page that look like the shell's own.
    pub lookalikes: Vec<Problem>,
    pub is_too_deep: bool,
    /// Whether it has syntax of zsh or fish that was not understood, so that its commands may be cut wrongly.
    pub is_doubtful: bool,
}

/// A piece of the line that the shell itself reads.
pub struct Token {
    pub span: Range<usize>,
    pub kind: Kind,
    pub meaning: Option<String>,
    /// How many constructs it stands in.
    pub depth: usize,
}

/// A simple command: a name, and the words that it is given.
pub struct Call {
    pub words: Vec<Word>,
    pub depth: usize,
}

/// One word, as it was written and as a program receives it.
#[derive(Default, Clone)]
pub struct Word {
    pub span: Range<usize>,
    /// Without its quotes. An expansion stands in it as it was written.
    pub text: String,
    /// For each byte of `text`, where its character was written.
    sources: Vec<Range<usize>>,
    pub expansions: Vec<Expansion>,
}

/// Something in a word that the shell replaces.
#[derive(Clone)]
pub struct Expansion {
    pub span: Range<usize>,
    pub meaning: String,
    pub holds_commands: bool,
}

impl Word {
    pub(super) fn at(start: usize) -> Self {
        Self {
            span: start..start,
            ..Self::default()
        }
    }

    pub(super) fn push(&mut self, c: char, source: Range<usize>) {
        self.text.push(c);
        self.sources.resize(self.text.len(), source);
    }

    /// Whether the program receives exactly `text`.
    pub fn is_literal(&self) -> bool {
        self.expansions.is_empty()
    }

    /// `text`, if the program receives exactly that.
    pub fn literal_text(&self) -> Option<&str> {
        self.is_literal().then_some(&self.text)
    }

    /// `text` for a second shell to read, without the commands that the first one runs.
    pub fn as_script(&self) -> String {
        let run_first: Vec<_> = self
            .expansions
            .iter()
            .filter(|expansion| expansion.holds_commands)
            .collect();
        let mut script = String::new();
        for (at, c) in self.text.char_indices() {
            let start = self.sources[at].start;
            let next =
                run_first.get(run_first.partition_point(|expansion| expansion.span.end <= start));
            match next {
                Some(expansion) if expansion.span.contains(&start) => {
                    script += &"_".repeat(c.len_utf8());
                }
                _ => script.push(c),
            }
        }
        script
    }

    /// The place in the line at which the first `bytes` of `text` end. A quote that opens there
    /// belongs to the rest.
    pub fn boundary(&self, bytes: usize) -> usize {
        match bytes.checked_sub(1) {
            Some(last) => self.sources[last].end,
            None => self.span.start,
        }
    }

    /// Where a part of `text`, which is not empty, was written.
    pub fn source_of(&self, part: &Range<usize>) -> Range<usize> {
        let last = self.sources.len() - 1;
        self.sources[part.start.min(last)].start..self.sources[(part.end - 1).min(last)].end
    }

    /// What the shell makes of the expansions that start within `span`.
    pub fn meaning_within(&self, span: &Range<usize>) -> Option<String> {
        const MOST: usize = 8;
        let within = self
            .expansions
            .iter()
            .filter(|expansion| span.contains(&expansion.span.start));
        let mut sentences: Vec<_> = within
            .map(|expansion| expansion.meaning.as_str())
            .take(MOST)
            .collect();
        sentences.dedup();
        if sentences.is_empty() {
            return None;
        }
        Some(sentences.join(" "))
    }

    pub fn meaning(&self) -> Option<String> {
        self.meaning_within(&self.span)
    }
}
