//! Syntax highlighting, as kinds of token. The screen and the web page choose their colours.

use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet};

/// The grammars are regular expressions, some of which crawl on a very long line.
const LONGEST_LINE: usize = 2000;

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// A kind of thing in source code that has a colour of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    Comment,
    Literal,
    Constant,
    Keyword,
    Function,
    Type,
    Inserted,
    Deleted,
}

impl Token {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Comment => "comment",
            Self::Literal => "literal",
            Self::Constant => "constant",
            Self::Keyword => "keyword",
            Self::Function => "function",
            Self::Type => "type",
            Self::Inserted => "inserted",
            Self::Deleted => "deleted",
        }
    }
}

/// Scope prefixes, the more specific before the less. `None` shows as plain text.
static KINDS: LazyLock<Vec<(Scope, Option<Token>)>> = LazyLock::new(|| {
    let kinds: [(&[&str], _); 9] = [
        (&["keyword.operator", "meta.interpolation"], None),
        (
            &["comment", "markup.quote", "meta.diff.header"],
            Some(Token::Comment),
        ),
        (
            &["string", "markup.raw", "markup.underline.link"],
            Some(Token::Literal),
        ),
        (
            &[
                "constant",
                "variable.language",
                "markup.bold",
                "markup.italic",
            ],
            Some(Token::Constant),
        ),
        (&["keyword", "storage"], Some(Token::Keyword)),
        (
            &[
                "entity.name.function",
                "entity.name.tag",
                "entity.name.section",
                "markup.heading",
            ],
            Some(Token::Function),
        ),
        (
            &["support.function", "support.macro", "variable.function"],
            Some(Token::Function),
        ),
        (&["entity", "support", "meta.diff.range"], Some(Token::Type)),
        (&["markup.inserted"], Some(Token::Inserted)),
    ];
    let all = kinds
        .into_iter()
        .chain([(&["markup.deleted"][..], Some(Token::Deleted))]);
    all.flat_map(|(prefixes, token)| {
        prefixes
            .iter()
            .filter_map(move |prefix| Some((Scope::new(prefix).ok()?, token)))
    })
    .collect()
});

/// What a fence or a file name calls a language. Making one loads nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Language(Arc<str>);

impl Language {
    /// From a fence's first word, such as `rust,no_run`.
    pub fn new(info: &str) -> Self {
        Self(info.split([',', '{']).next().unwrap_or(info).into())
    }

    pub fn of_file(path: &Path) -> Self {
        Self(
            path.extension()
                .or(path.file_name())
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
        )
    }

    /// The language of a source file, by the file's name. This loads the grammars.
    pub fn of_source_name(name: &str) -> Option<Self> {
        let (_, extension) = name.rsplit_once('.').unwrap_or_default();
        let known = SYNTAXES.find_syntax_by_extension(name);
        let syntax = known.or_else(|| SYNTAXES.find_syntax_by_extension(extension))?;
        let is_source = !["Plain Text", "Diff", "log"].contains(&syntax.name.as_str());
        is_source.then(|| Self(syntax.name.as_str().into()))
    }

    /// The language of a script, by its `#!` line. This loads the grammars.
    pub fn of_script(first_line: &str) -> Option<Self> {
        let command = first_line.strip_prefix("#!")?.trim_start();
        // `#![no_std]` starts no script.
        if !command.starts_with('/') {
            return None;
        }
        let syntax = SYNTAXES.find_syntax_by_first_line(first_line);
        Some(Self(syntax.map_or("", |syntax| &syntax.name).into()))
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    fn syntax(&self) -> Option<&'static SyntaxReference> {
        SYNTAXES.find_syntax_by_token(match &*self.0 {
            "shell" | "console" | "shell-session" => "bash",
            "iex" => "elixir",
            "jsonc" | "json5" => "json",
            "jsx" => "js",
            name => name,
        })
    }
}

/// The tokens of one line, in order. The bytes between them are plain.
pub type Tokens = Vec<(Range<usize>, Token)>;

/// The tokens of each of `lines`, which follow each other. An unknown language has none.
pub fn highlight(language: &Language, lines: &[impl AsRef<str>]) -> Vec<Tokens> {
    let mut state = language.syntax().map(ParseState::new);
    let mut scopes = ScopeStack::new();
    let mut tokens_of = |line: &str| {
        if line.len() > LONGEST_LINE {
            return None;
        }
        let state = state.as_mut()?;
        let changes = state.parse_line(&format!("{line}\n"), &SYNTAXES).ok()?;
        let mut tokens = Tokens::new();
        let mut start = 0;
        for (at, change) in changes
            .iter()
            .map(|(at, change)| (*at, Some(change)))
            .chain([(line.len(), None)])
        {
            let end = at.min(line.len());
            match (kind(&scopes), tokens.last_mut()) {
                _ if end <= start => {}
                (Some(token), Some((last, same))) if *same == token && last.end == start => {
                    last.end = end;
                }
                (Some(token), _) => tokens.push((start..end, token)),
                (None, _) => {}
            }
            start = start.max(end);
            change.map(|change| scopes.apply(change)).transpose().ok()?;
        }
        Some(tokens)
    };
    lines
        .iter()
        .map(|line| tokens_of(line.as_ref()).unwrap_or_default())
        .collect()
}

/// The innermost scope that has a kind decides.
fn kind(scopes: &ScopeStack) -> Option<Token> {
    let known = |scope: &Scope| KINDS.iter().find(|(prefix, _)| prefix.is_prefix_of(*scope));
    scopes.as_slice().iter().rev().find_map(known)?.1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_languages_are_known() {
        let cases = [
            ("rust,no_run", "fn main() {}", "fn", Token::Keyword),
            ("elixir", "defmodule A do", "defmodule", Token::Keyword),
            ("shell", "ls # all", "# all", Token::Comment),
            ("toml", "a = \"b\"", "\"b\"", Token::Literal),
            ("diff", "+new", "+new", Token::Inserted),
        ];
        for (name, line, part, token) in cases {
            let tokens = highlight(&Language::new(name), &[line]).remove(0);
            let found = tokens
                .iter()
                .any(|(span, kind)| line[span.clone()].trim() == part && *kind == token);
            assert!(found, "{name}: {tokens:?}");
        }
    }
}
