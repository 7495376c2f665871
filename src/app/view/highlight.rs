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
#[rustfmt::skip]
const PREFIXES: [(&[&str], Option<Token>); 10] = [
    (&["keyword.operator", "meta.interpolation"], None),
    (&["comment", "markup.quote", "meta.diff.header"], Some(Token::Comment)),
    (&["string", "markup.raw", "markup.underline.link"], Some(Token::Literal)),
    (&["constant", "variable.language", "markup.bold", "markup.italic"], Some(Token::Constant)),
    (&["keyword", "storage"], Some(Token::Keyword)),
    (&["entity.name.function", "entity.name.tag", "entity.name.section", "markup.heading"], Some(Token::Function)),
    (&["support.function", "support.macro", "variable.function"], Some(Token::Function)),
    (&["entity", "support", "meta.diff.range"], Some(Token::Type)),
    (&["markup.inserted"], Some(Token::Inserted)),
    (&["markup.deleted"], Some(Token::Deleted)),
];

/// [`PREFIXES`] as syntect's scopes.
static KINDS: LazyLock<Vec<(Scope, Option<Token>)>> = LazyLock::new(|| {
    let mut kinds = Vec::new();
    for (prefixes, token) in PREFIXES {
        for prefix in prefixes {
            if let Ok(scope) = Scope::new(prefix) {
                kinds.push((scope, token));
            }
        }
    }
    kinds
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
        if ["Plain Text", "Diff", "log"].contains(&syntax.name.as_str()) {
            return None;
        }
        Some(Self(syntax.name.as_str().into()))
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
    let Some(syntax) = language.syntax() else {
        return vec![Tokens::new(); lines.len()];
    };
    let mut state = ParseState::new(syntax);
    let mut scopes = ScopeStack::new();
    let mut all = Vec::new();
    for line in lines {
        all.push(highlight_line(line.as_ref(), &mut state, &mut scopes).unwrap_or_default());
    }
    all
}

/// `state` and `scopes` carry what is still open from one line to the next.
fn highlight_line(line: &str, state: &mut ParseState, scopes: &mut ScopeStack) -> Option<Tokens> {
    if line.len() > LONGEST_LINE {
        return None;
    }
    let changes = state.parse_line(&format!("{line}\n"), &SYNTAXES).ok()?;
    let mut tokens = Tokens::new();
    let mut start = 0;
    for (at, change) in changes {
        let end = at.min(line.len());
        push_token(&mut tokens, start..end, kind(scopes));
        start = start.max(end);
        scopes.apply(&change).ok()?;
    }
    push_token(&mut tokens, start..line.len(), kind(scopes));
    Some(tokens)
}

/// Adds a token, or extends the last one if that is of the same kind and ends here.
fn push_token(tokens: &mut Tokens, bytes: Range<usize>, token: Option<Token>) {
    let Some(token) = token else {
        return;
    };
    if bytes.is_empty() {
        return;
    }
    match tokens.last_mut() {
        Some((last, kind)) if *kind == token && last.end == bytes.start => last.end = bytes.end,
        _ => tokens.push((bytes, token)),
    }
}

/// The innermost scope that has a kind decides.
fn kind(scopes: &ScopeStack) -> Option<Token> {
    for &scope in scopes.as_slice().iter().rev() {
        if let Some((_, token)) = KINDS.iter().find(|(prefix, _)| prefix.is_prefix_of(scope)) {
            return *token;
        }
    }
    None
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
