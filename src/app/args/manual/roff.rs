//! The language below every manual page: its strings, registers, conditions and macros. What is
//! left when those are worked out is a stream of requests and text.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use super::escapes::take_name;
use super::page::Error;

/// How many bytes a page may be worked out to, and how deep its macros may call one another.
const MOST_WORK: usize = 32 << 20;
const DEEPEST: usize = 32;

/// One line, with its strings filled in and its other escapes still there.
pub enum Line<'a> {
    Request {
        name: &'a str,
        arguments: Vec<String>,
    },
    Text(&'a str),
}

/// A set of macros, which turns lines into paragraphs.
pub trait Macros {
    /// Whether it has its own meaning for this name, which a page then cannot redefine.
    fn knows(name: &str) -> bool;

    fn line(&mut self, line: Line);
}

/// The state of reading one page.
struct Interpreter<'m, M> {
    target: &'m mut M,
    strings: HashMap<String, String>,
    registers: HashMap<String, i64>,
    macros: HashMap<String, Rc<[String]>>,
    /// For each `.ie` that waits for its `.el`, whether its condition held.
    branches: Vec<bool>,
    work: usize,
}

/// The lines that are still to be read.
type Lines<'a, 'b> = &'b mut dyn Iterator<Item = Cow<'a, str>>;

pub fn read(source: &str, target: &mut impl Macros) -> Result<(), Error> {
    let strings = [
        ("lq", "“"),
        ("rq", "”"),
        ("R", "®"),
        ("Tm", "™"),
        ("q", "\""),
        ("Lt", "<"),
    ];
    let mut interpreter = Interpreter {
        target,
        strings: strings
            .iter()
            .map(|(name, text)| (name.to_string(), text.to_string()))
            .collect(),
        // This one tells a page that it is read by groff.
        registers: HashMap::from([(".g".to_owned(), 1)]),
        macros: HashMap::new(),
        branches: Vec::new(),
        work: 0,
    };
    interpreter.run(&mut logical_lines(source), &[], 0)
}

/// The lines without their comments, and joined where one ends with a backslash.
fn logical_lines(source: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let mut lines = source.lines().map(without_comment);
    std::iter::from_fn(move || {
        let mut line = Cow::from(lines.next()?);
        let mut goes_on = is_continued(&line);
        while goes_on {
            let next = lines.next().unwrap_or_default();
            goes_on = is_continued(next);
            line.to_mut().pop();
            line.to_mut().push_str(next);
        }
        Some(line)
    })
}

fn is_continued(line: &str) -> bool {
    let backslashes = line.len() - line.trim_end_matches('\\').len();
    backslashes % 2 == 1
}

fn without_comment(line: &str) -> &str {
    let mut from = 0;
    while let Some(at) = line
        .get(from..)
        .and_then(|rest| rest.find('\\'))
        .map(|at| from + at)
    {
        match line.as_bytes().get(at + 1) {
            // A line that is all comment is not an empty line.
            Some(b'"' | b'#') => return if at == 0 { "." } else { &line[..at] },
            Some(next) if next.is_ascii() => from = at + 2,
            _ => from = at + 1,
        }
    }
    line
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let (word, rest) = text.split_at(text.find([' ', '\t']).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// A request's arguments, which double quotes may hold together.
fn arguments(text: &str) -> Vec<String> {
    let mut arguments = Vec::new();
    let mut characters = text.chars().peekable();
    loop {
        while characters.next_if(|&c| c == ' ' || c == '\t').is_some() {}
        if characters.peek().is_none() {
            return arguments;
        }
        let end = if characters.next_if_eq(&'"').is_some() {
            '"'
        } else {
            ' '
        };
        let mut argument = String::new();
        while let Some(c) = characters.next() {
            let is_doubled_quote = c == '"' && end == '"' && characters.next_if_eq(&'"').is_some();
            if c == end && !is_doubled_quote {
                break;
            }
            argument.push(c);
            if c == '\\' {
                argument.extend(characters.next());
            }
        }
        arguments.push(argument);
    }
}

impl<M: Macros> Interpreter<'_, M> {
    fn run(&mut self, lines: Lines, call: &[String], depth: usize) -> Result<(), Error> {
        while let Some(line) = lines.next() {
            let line = self.fill_in(&line, call, depth)?;
            self.line(&line, lines, depth)?;
        }
        Ok(())
    }

    fn spend(&mut self, bytes: usize, depth: usize) -> Result<(), Error> {
        self.work += bytes + 8;
        if self.work > MOST_WORK || depth > DEEPEST {
            Err(Error::Runaway)
        } else {
            Ok(())
        }
    }

    /// Replaces strings, registers and the arguments of the macro `call`.
    fn fill_in(&mut self, line: &str, call: &[String], depth: usize) -> Result<String, Error> {
        self.spend(line.len(), depth)?;
        let mut filled = String::with_capacity(line.len());
        let mut rest = line;
        while let Some((before, after)) = rest.split_once('\\') {
            filled.push_str(before);
            let letter = after.chars().next().unwrap_or(' ');
            rest = after.get(letter.len_utf8()..).unwrap_or_default();
            let value = match letter {
                '*' => {
                    let text = self
                        .strings
                        .get(take_name(&mut rest))
                        .cloned()
                        .unwrap_or_default();
                    self.fill_in(&text, call, depth + 1)?
                }
                'n' => {
                    rest = rest.trim_start_matches(['+', '-']);
                    match take_name(&mut rest) {
                        ".$" => call.len().to_string(),
                        name => self.registers.get(name).unwrap_or(&0).to_string(),
                    }
                }
                '$' => match take_name(&mut rest).parse::<usize>() {
                    Ok(number) => call
                        .get(number.wrapping_sub(1))
                        .cloned()
                        .unwrap_or_default(),
                    Err(_) => call.join(" "),
                },
                _ => {
                    filled.extend(['\\', letter]);
                    continue;
                }
            };
            self.spend(value.len(), depth)?;
            filled.push_str(&value);
        }
        Ok(filled + rest)
    }

    fn line(&mut self, line: &str, lines: Lines, depth: usize) -> Result<(), Error> {
        let Some(request) = line.strip_prefix(['.', '\'']).map(str::trim_start) else {
            self.target.line(Line::Text(line));
            return Ok(());
        };
        self.spend(line.len(), depth)?;
        let (name, rest) =
            request.split_at(request.find([' ', '\t', '\\']).unwrap_or(request.len()));
        let rest = rest.trim_start();
        match name {
            "" => {}
            "if" | "ie" | "el" | "while" => return self.branch(name, rest, lines, depth),
            "do" | "nop" => {
                let line = if name == "do" {
                    format!(".{rest}")
                } else {
                    rest.to_owned()
                };
                return self.line(&line, lines, depth + 1);
            }
            "de" | "de1" | "am" | "ig" => self.define(name, rest, lines),
            "ds" | "ds1" => {
                let (string, text) = first_word(rest);
                self.strings
                    .insert(string.to_owned(), text.trim_start_matches('"').to_owned());
            }
            "nr" => {
                let (register, value) = first_word(rest);
                self.registers.insert(
                    register.to_owned(),
                    first_word(value).0.parse().unwrap_or(0),
                );
            }
            _ => match self.macros.get(name).cloned() {
                Some(body) => {
                    let mut body = body.iter().map(Cow::from);
                    return self.run(&mut body, &arguments(rest), depth + 1);
                }
                None => self.target.line(Line::Request {
                    name,
                    arguments: arguments(rest),
                }),
            },
        }
        Ok(())
    }

    /// Takes the lines of a macro, or of a stretch that is ignored.
    fn define(&mut self, request: &str, rest: &str, lines: Lines) {
        let (name, end) = if request == "ig" {
            ("", rest)
        } else {
            first_word(rest)
        };
        let end = if end.is_empty() { "." } else { end.trim() };
        let body = lines
            .take_while(|line| {
                line.strip_prefix('.')
                    .is_none_or(|rest| first_word(rest).0 != end)
            })
            .map(|line| line.replace("\\\\", "\\"));
        let body = body.collect();
        if request.starts_with("de") && !M::knows(name) {
            self.macros.insert(name.to_owned(), body);
        }
    }

    fn branch(&mut self, name: &str, rest: &str, lines: Lines, depth: usize) -> Result<(), Error> {
        let (holds, body) = match name {
            "el" => (self.branches.pop() == Some(false), rest),
            _ => self.condition(rest),
        };
        if name == "ie" {
            self.branches.push(holds);
        }
        if holds && name != "while" {
            let body = body.trim_start();
            let body = body.strip_prefix("\\{").unwrap_or(body).trim_start();
            return if body.is_empty() {
                Ok(())
            } else {
                self.line(body, lines, depth + 1)
            };
        }
        let mut open = opened_blocks(body);
        while open > 0
            && let Some(line) = lines.next()
        {
            open += opened_blocks(&line);
        }
        Ok(())
    }

    /// Whether the condition at the start of `text` holds on a terminal, and what follows it.
    fn condition<'t>(&self, text: &'t str) -> (bool, &'t str) {
        let positive = text.trim_start_matches('!');
        let (holds, rest) = match positive.chars().next().unwrap_or(' ') {
            letter @ ('n' | 't' | 'o' | 'e' | 'v') => (matches!(letter, 'n' | 'o'), &positive[1..]),
            'd' | 'r' | 'c' | 'm' | 'F' => {
                let (name, rest) = first_word(&positive[1..]);
                (
                    self.strings.contains_key(name) || self.macros.contains_key(name),
                    rest,
                )
            }
            delimiter @ ('\'' | '"' | '|' | '/' | '@') => {
                let mut pieces = positive[1..].splitn(3, delimiter);
                (
                    pieces.next() == pieces.next(),
                    pieces.next().unwrap_or_default(),
                )
            }
            _ => {
                let end = [" ", "\\{"]
                    .iter()
                    .filter_map(|mark| positive.find(mark))
                    .min();
                let (expression, rest) = positive.split_at(end.unwrap_or(positive.len()));
                (is_true(expression), rest)
            }
        };
        (holds != text.starts_with('!'), rest)
    }
}

/// A number or a comparison of two, or several of those that `&` or `:` join.
fn is_true(expression: &str) -> bool {
    let mut alternatives = expression.split(':');
    alternatives.any(|alternative| alternative.split('&').all(comparison_holds))
}

fn comparison_holds(term: &str) -> bool {
    let Some((left, right)) = term.split_once(['<', '>', '=']) else {
        return number(term) > 0;
    };
    match number(left).cmp(&number(right)) {
        std::cmp::Ordering::Less => term.contains('<'),
        std::cmp::Ordering::Equal => term.contains('='),
        std::cmp::Ordering::Greater => term.contains('>'),
    }
}

fn number(text: &str) -> i64 {
    let digits = text.trim_matches(|c: char| !c.is_ascii_digit());
    digits.parse().unwrap_or(0)
}

/// How many more blocks a line opens than it closes.
fn opened_blocks(line: &str) -> i64 {
    line.matches("\\{").count() as i64 - line.matches("\\}").count() as i64
}
