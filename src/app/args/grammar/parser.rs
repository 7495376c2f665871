//! Lists, pipelines, simple commands and redirects.

use std::ops::Range;

use super::scanner::{HereDocument, Parser, ends_a_word};
use super::script::{Call, Kind, Script, Shell, Word};
use super::sentences;
use super::words::{Place, assignment_length};

/// How deep constructs may lie in one another.
pub const MAX_NESTING: usize = 64;

/// The reserved words that end a list.
const CLOSERS: [&str; 8] = ["then", "elif", "else", "fi", "do", "done", "esac", "}"];
/// The reserved words that start a compound command.
pub const COMPOUND_OPENERS: [&str; 7] = ["{", "if", "while", "until", "for", "case", "[["];
/// Longest first.
const REDIRECTS: [&str; 12] = [
    "&>>", "<<<", "<<-", "&>", "<<", ">>", "<&", ">&", "<>", ">|", "<", ">",
];
/// The builtins whose arguments may assign arrays.
const DECLARATIONS: [&str; 8] = [
    "alias", "declare", "eval", "export", "let", "local", "readonly", "typeset",
];

pub fn parse(text: &str, shell: Shell) -> Script {
    let mut parser = Parser {
        shell,
        text,
        at: 0,
        depth: 0,
        script: Script::default(),
        here_documents: Vec::new(),
    };
    parser.whole();
    parser.script
}

impl Parser<'_> {
    /// Reads to the end of the text, past anything that closes what was never opened.
    pub fn whole(&mut self) {
        self.list();
        while self.peek().is_some() {
            self.unexpected();
            self.list();
        }
    }

    /// Runs `read` one level deeper.
    pub fn nested<T: Default>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        if self.depth >= MAX_NESTING {
            self.script.is_too_deep = true;
            self.at = self.text.len();
            return T::default();
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// Reports the next token as out of place, and passes it.
    fn unexpected(&mut self) {
        let span = self.next_span();
        let token = &self.text[span.clone()];
        let message = match token {
            ")" => "this `)` closes no `(`; to pass it to a program, write `\\)`".to_owned(),
            ";" | "&" | "|" | "&&" | "||" | "|&" => format!("a command must come before `{token}`"),
            _ => format!("`{token}` is out of place here"),
        };
        self.fail(span.clone(), message);
        let kind = if self.operator().is_some() {
            Kind::Operator
        } else {
            Kind::Keyword
        };
        self.take(span.len(), kind, sentences::of_token(token));
    }

    fn is_at_end_of_list(&self) -> bool {
        self.peek().is_none()
            || matches!(self.operator(), Some(")" | ";;" | ";&" | ";;&"))
            || self.shell != Shell::Fish && CLOSERS.contains(&self.bare_word())
    }

    /// Reads commands up to whatever ends them, and returns how many there were.
    pub fn list(&mut self) -> usize {
        let mut count = 0;
        loop {
            self.skip_lines();
            if self.is_at_end_of_list() {
                return count;
            }
            if self.operator().is_some_and(|operator| operator != "(") {
                self.unexpected();
                continue;
            }
            self.skip_prompt();
            self.chain();
            count += 1;
            match self.operator() {
                Some("&")
                    if self.shell == Shell::Zsh && self.rest()[1..].starts_with(['!', '|']) =>
                {
                    self.take(
                        2,
                        Kind::Operator,
                        "Runs it in the background, and disowns it.",
                    );
                }
                Some(end @ (";" | "&")) => {
                    _ = self.take(1, Kind::Operator, sentences::of_token(end));
                }
                _ if self.peek() == Some('\n') || self.is_at_end_of_list() => {}
                _ => self.fail(
                    self.next_span(),
                    "a `;` or a new line must come before this",
                ),
            }
        }
    }

    /// Passes a prompt that was copied along, such as `$ ` or `me@host:~$ `.
    fn skip_prompt(&mut self) {
        let word = self.bare_word();
        let names_a_host = word.contains('@') && word.ends_with(['$', '#', '%']);
        let is_prompt = matches!(word, "$" | "%" | "❯" | "➜") || names_a_host;
        let before = self.text[..self.at].trim_end_matches([' ', '\t']);
        let starts_a_line = before.is_empty() || before.ends_with('\n');
        if is_prompt && starts_a_line && self.rest()[word.len()..].starts_with(' ') {
            self.take(
                word.len(),
                Kind::Comment,
                "A copied prompt, and no part of the command.",
            );
            self.skip_blanks();
        }
    }

    /// Commands that `|`, `&&` and `||` join.
    fn chain(&mut self) {
        loop {
            self.pipeline_prefix();
            self.zsh_prefix();
            self.command();
            self.skip_blanks();
            let Some(joint @ ("|" | "|&" | "&&" | "||")) = self.operator() else {
                return;
            };
            let span = self.take(joint.len(), Kind::Operator, sentences::of_token(joint));
            self.skip_lines();
            if self.is_at_end_of_list() || self.operator().is_some_and(|next| next != "(") {
                self.fail(span, format!("a command must follow `{joint}`"));
                return;
            }
        }
    }

    fn pipeline_prefix(&mut self) {
        while let word @ ("!" | "time" | "coproc") = self.bare_word() {
            // Only the program of that name has other options than `-p`.
            let after = self.rest()[word.len()..].trim_start_matches(' ');
            if word == "time" && after.starts_with('-') && !after.starts_with("-p ") {
                return;
            }
            self.take(word.len(), Kind::Keyword, sentences::of_token(word));
            self.skip_blanks();
            if word == "time" && self.bare_word() == "-p" {
                self.take(2, Kind::Option, "Print the times in the POSIX format.");
                self.skip_blanks();
            }
            if word == "coproc" {
                self.coprocess_name();
            }
        }
    }

    /// The word after `coproc` is a name only if a compound command follows it.
    fn coprocess_name(&mut self) {
        let name = self.bare_word();
        let after = self.rest()[name.len()..].trim_start_matches([' ', '\t']);
        let next = after.split([' ', '\t', '\n']).next().unwrap_or_default();
        let is_compound = next.starts_with('(') || COMPOUND_OPENERS.contains(&next);
        if is_compound && !name.is_empty() && !COMPOUND_OPENERS.contains(&name) {
            let meaning = "The name of the array that holds the descriptors of its pipes.";
            self.take(name.len(), Kind::Argument, meaning);
            self.skip_blanks();
        }
    }

    pub fn command(&mut self) {
        if self.shell == Shell::Fish {
            return self.fish_command();
        }
        if !self.compound() {
            return self.simple_command();
        }
        self.skip_blanks();
        while self.redirect() {
            self.skip_blanks();
        }
    }

    pub fn simple_command(&mut self) {
        let mut words: Vec<Word> = Vec::new();
        let mut assignments = Vec::new();
        let mut open_parentheses = 0;
        loop {
            self.skip_blanks();
            if self.redirect() {
                continue;
            }
            match self.operator() {
                Some("(") if self.shell == Shell::Fish => words.push(self.word(Place::Argument)),
                Some("(") if words.len() == 1 && self.empty_parentheses().is_some() => {
                    return self.function_body(&words[0]);
                }
                Some("(") if self.shell == Shell::Zsh => words.push(self.word(Place::Argument)),
                Some("(") => {
                    let advice = "to pass it to the program, write `\\(`";
                    self.fail(
                        self.next_span(),
                        format!("`(` is special to the shell; {advice}"),
                    );
                    open_parentheses += 1;
                    words.push(self.one_character());
                }
                Some(")") if open_parentheses > 0 => {
                    open_parentheses -= 1;
                    words.push(self.one_character());
                }
                Some(_) => break,
                None if matches!(self.peek(), None | Some('\n')) => break,
                None if self.shell == Shell::Zsh && self.bare_word() == "}" && self.depth > 0 => {
                    break;
                }
                None if words.is_empty() && assignment_length(self.rest()).is_some() => {
                    assignments.push(self.word(Place::Assignment));
                }
                None => {
                    let declares = words
                        .first()
                        .is_some_and(|first| DECLARATIONS.contains(&&*first.text));
                    let assigns = declares && assignment_length(self.rest()).is_some();
                    words.push(self.word(if assigns {
                        Place::Assignment
                    } else {
                        Place::Argument
                    }));
                }
            }
        }
        for word in assignments {
            let meaning = sentences::of_assignment(&word, words.first());
            self.note(word.span, Kind::Assignment, Some(meaning));
        }
        if !words.is_empty() {
            self.script.calls.push(Call {
                words,
                depth: self.depth,
            });
        }
    }

    fn one_character(&mut self) -> Word {
        let mut word = Word::at(self.at);
        self.copy_character(&mut word);
        word.span.end = self.at;
        word
    }

    /// The length of the `()` that comes next.
    pub fn empty_parentheses(&self) -> Option<usize> {
        let after = self
            .rest()
            .strip_prefix('(')?
            .trim_start_matches(' ')
            .strip_prefix(')')?;
        Some(self.rest().len() - after.len())
    }

    /// Whether a word starts here.
    pub fn is_at_word(&self) -> bool {
        let substitutes = self.rest().starts_with("<(")
            || self.rest().starts_with(">(")
            || self.shell == Shell::Fish && self.peek() == Some('(');
        substitutes || self.peek().is_some_and(|c| !ends_a_word(c))
    }

    /// Reads a redirect with its target, if one comes next.
    fn redirect(&mut self) -> bool {
        let start = self.at;
        let word = self.bare_word();
        let is_descriptor = word.bytes().all(|byte| byte.is_ascii_digit())
            || word.starts_with('{') && word.ends_with('}') && word.len() > 2;
        let descriptor = if is_descriptor { word } else { "" };
        let rest = &self.rest()[descriptor.len()..];
        let Some(operator) = REDIRECTS
            .into_iter()
            .find(|operator| rest.starts_with(operator))
        else {
            return false;
        };
        let is_substitution =
            operator.len() == 1 && rest[1..].starts_with('(') || self.numeric_pattern().is_some();
        if is_substitution || operator.starts_with('&') && !descriptor.is_empty() {
            return false;
        }
        let arrow: Range<usize> = start..start + descriptor.len() + operator.len();
        self.at = arrow.end;
        self.skip_blanks();
        if !self.is_at_word() {
            let wanted = if operator.starts_with("<<") {
                "a word"
            } else {
                "a file name"
            };
            self.fail(arrow.clone(), format!("{wanted} must follow `{operator}`"));
            let meaning = sentences::of_redirect(descriptor, operator, "…");
            self.note(arrow, Kind::Redirect, Some(meaning));
            return true;
        }
        let target = self.word(Place::Argument);
        let mut meaning = sentences::of_redirect(descriptor, operator, &target.text);
        if let Some(more) = target.meaning() {
            meaning = format!("{meaning} {more}");
        }
        self.note(start..self.at, Kind::Redirect, Some(meaning));
        if matches!(operator, "<<" | "<<-") {
            let document = HereDocument {
                delimiter: target.text,
                strips_tabs: operator == "<<-",
            };
            self.here_documents.push(document);
        }
        true
    }
}
