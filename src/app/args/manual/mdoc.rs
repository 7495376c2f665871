//! The mdoc macros, in which the pages of the BSDs, OpenSSH and tmux are written.

use super::escapes::plain;
use super::page::{ITALIC, JOIN, Paragraph, Role, STEP, Writer};
use super::roff::{Line, Macros};

/// The macros that enclose the rest of their line, with their brackets.
#[rustfmt::skip]
const ENCLOSING: [(&str, &str, &str); 9] = [
    ("Op", "[", "]"), ("Bq", "[", "]"), ("Pq", "(", ")"), ("Brq", "{", "}"), ("Aq", "<", ">"),
    ("Dq", "“", "”"), ("Qq", "\"", "\""), ("Sq", "‘", "’"), ("Ql", "‘", "’"),
];
/// The macros that open a bracket, and those that close it.
#[rustfmt::skip]
const BRACKETS: [(&str, &str, &str, &str); 7] = [
    ("Oo", "[", "Oc", "]"), ("Bo", "[", "Bc", "]"), ("Po", "(", "Pc", ")"), ("Bro", "{", "Brc", "}"),
    ("Ao", "<", "Ac", ">"), ("Do", "“", "Dc", "”"), ("So", "‘", "Sc", "’"),
];
/// The other macros that may stand inside a line.
#[rustfmt::skip]
const INLINE: [&str; 31] = [
    "Fl", "Ar", "Ns", "Nm", "Xr", "Xo", "Xc", "Ap", "Pf", "Cm", "Ic", "Pa", "Em", "Sy", "Li", "No", "Ev",
    "Va", "Dv", "Er", "Sx", "Tn", "An", "Mt", "Lk", "Ta", "Ad", "Fn", "Ux", "Bx", "Ox",
];

/// The state of reading a page in these macros.
#[derive(Default)]
pub struct Mdoc {
    writer: Writer,
    /// The program's name, which a bare `.Nm` repeats.
    name: String,
    /// The indents that the open lists and displays return to.
    margins: Vec<usize>,
    /// A tag that goes on until `.Xc`.
    long_tag: Option<String>,
    is_spacing_off: bool,
    is_in_synopsis: bool,
}

/// The text of one line, while it is put together.
#[derive(Default)]
struct Phrase {
    text: String,
    joins_next: bool,
    is_spacing_off: bool,
}

impl Phrase {
    fn word(&mut self, word: &str) {
        if !self.text.is_empty() && !self.joins_next && !self.is_spacing_off {
            self.text.push(' ');
        }
        self.attach(word);
    }

    fn attach(&mut self, word: &str) {
        self.text.push_str(word);
        self.joins_next = false;
    }

    fn open(&mut self, bracket: &str) {
        self.word(bracket);
        self.joins_next = true;
    }
}

fn is_macro(word: &str) -> bool {
    INLINE.contains(&word)
        || ENCLOSING.iter().any(|(name, ..)| *name == word)
        || BRACKETS
            .iter()
            .any(|(open, _, close, _)| *open == word || *close == word)
}

fn is_closing_mark(word: &str) -> bool {
    matches!(word, "." | "," | ":" | ";" | ")" | "]" | "?" | "!")
}

impl Mdoc {
    pub fn finish(self) -> Vec<Paragraph> {
        self.writer.finish()
    }

    /// The text of macros and their arguments.
    fn phrase(&self, words: &[&str]) -> String {
        let mut phrase = Phrase {
            is_spacing_off: self.is_spacing_off,
            ..Phrase::default()
        };
        let marks = words
            .iter()
            .rev()
            .take_while(|word| is_closing_mark(word))
            .count();
        let (words, marks) = words.split_at(words.len() - marks);
        let mut closers = Vec::new();
        let mut current = "";
        for (index, &word) in words.iter().enumerate() {
            let next = words.get(index + 1).copied();
            let is_bare = next.is_none_or(|next| is_macro(next) || is_closing_mark(next));
            if let Some((_, open, close)) = ENCLOSING.iter().find(|(name, ..)| *name == word) {
                phrase.open(open);
                closers.push(*close);
            } else if let Some((_, open, ..)) = BRACKETS.iter().find(|bracket| bracket.0 == word) {
                phrase.open(open);
            } else if let Some((.., close)) = BRACKETS.iter().find(|bracket| bracket.2 == word) {
                phrase.attach(close);
            }
            match word {
                "Fl" if is_bare && next.is_some_and(is_macro) => phrase.open("-"),
                "Fl" if is_bare => phrase.word("-"),
                "Ar" if is_bare => phrase.word(&format!("{ITALIC}file ...")),
                "Nm" if is_bare => phrase.word(&self.name),
                "Ns" => phrase.joins_next = true,
                "Ap" => {
                    phrase.attach("'");
                    phrase.joins_next = true;
                }
                "Ux" => phrase.word("UNIX"),
                "Bx" => phrase.word("BSD"),
                "Ox" => phrase.word("OpenBSD"),
                word if is_macro(word) => {}
                word if is_closing_mark(word) => phrase.attach(word),
                "(" | "[" => phrase.open(word),
                "|" => phrase.word(word),
                argument => match current {
                    "Fl" => phrase.word(&format!("-{}", plain(argument))),
                    "Ar" => phrase.word(&format!("{ITALIC}{}", plain(argument))),
                    "Pf" => phrase.open(&plain(argument)),
                    // The second argument of `.Xr` is the section.
                    "Xr" if words[index - 1] != "Xr" => phrase.attach(&format!("({argument})")),
                    _ => phrase.word(&plain(argument)),
                },
            }
            if is_macro(word) {
                current = word;
            }
        }
        for mark in closers.into_iter().rev().chain(marks.iter().copied()) {
            phrase.attach(mark);
        }
        if phrase.joins_next || self.is_spacing_off {
            phrase.text.push(JOIN);
        }
        phrase.text
    }

    fn text(&mut self, text: &str) {
        match &mut self.long_tag {
            Some(tag) if tag.ends_with(JOIN) => tag.push_str(text),
            Some(tag) => tag.extend([" ", text]),
            None => self.writer.text(text),
        }
    }

    fn tag(&mut self, text: &str) {
        self.writer.end_paragraph();
        self.writer.indent = self.margins.last().copied().unwrap_or(0);
        if !text.trim().is_empty() {
            self.writer.whole(Role::Tag, text);
        }
        self.writer.indent += STEP;
    }

    fn request(&mut self, words: &[&str]) {
        let arguments = &words[1..];
        match words[0] {
            "Sh" | "Ss" => {
                let title = self.phrase(arguments);
                self.is_in_synopsis = title == "SYNOPSIS";
                self.margins.clear();
                self.writer.indent = 0;
                self.writer.end_paragraph();
                self.writer.whole(
                    if words[0] == "Sh" {
                        Role::Section
                    } else {
                        Role::Subsection
                    },
                    &title,
                );
            }
            "Nd" => self.text(&format!("- {}", plain(&arguments.join(" ")))),
            "Pp" | "Lp" | "sp" => self.writer.end_paragraph(),
            "br" => self.writer.end_line(),
            "Bl" | "Bd" => {
                self.writer.end_paragraph();
                self.margins.push(self.writer.indent);
                self.writer.is_verbatim = arguments.contains(&"-literal");
            }
            "El" | "Ed" => {
                self.writer.end_paragraph();
                self.writer.indent = self.margins.pop().unwrap_or(0);
                self.writer.is_verbatim = false;
            }
            "It" if arguments.contains(&"Xo") => self.long_tag = Some(self.phrase(arguments)),
            // In `-e errexit`, the emphasised word is another name of the option, not a value.
            "It" if let ["Fl", letter, "Em", name] = arguments => {
                self.tag(&format!("-{letter} ({name})"));
            }
            "It" => self.tag(&self.phrase(arguments)),
            "D1" | "Dl" => self.writer.whole(Role::Verbatim, &self.phrase(arguments)),
            "Sm" => {
                self.is_spacing_off = arguments == ["off"];
                if !self.is_spacing_off {
                    self.text("");
                }
            }
            name if is_macro(name) => {
                if name == "Nm" && self.name.is_empty() {
                    self.name = plain(arguments.first().unwrap_or(&""));
                }
                if name == "Nm" && self.is_in_synopsis {
                    self.writer.end_line();
                }
                self.text(&self.phrase(words));
                if words.contains(&"Xc")
                    && let Some(tag) = self.long_tag.take()
                {
                    self.tag(&tag);
                }
            }
            _ => {}
        }
    }
}

impl Macros for Mdoc {
    fn knows(name: &str) -> bool {
        is_macro(name)
    }

    fn line(&mut self, line: Line) {
        match line {
            Line::Request { name, arguments } => {
                let words = [name]
                    .into_iter()
                    .chain(arguments.iter().map(String::as_str));
                self.request(&words.collect::<Vec<_>>());
            }
            Line::Text(text) if text.trim().is_empty() => self.writer.end_paragraph(),
            Line::Text(text) => self.text(&plain(text)),
        }
    }
}
