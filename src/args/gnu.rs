//! The GNU dialect, with the spec syntax and the behaviour of getopt(1).

use super::syntax::Syntax;
use super::{Error, ErrorKind, Role, SpecError, Value};
use crate::choice::{DidYouMean, closest};

/// The options that a GNU command line may hold.
///
/// ```
/// use aequo::args::{Getopt, Spec, Value};
///
/// let spec = Spec::new().gnu(Getopt::new("fc:", "all,color:")?);
/// let parsed = spec.parse(["file", "-fc", "3", "--col=red"]);
/// assert_eq!(parsed.kwds["c"], Value::from("3"));
/// assert_eq!(parsed.kwds["color"], Value::from("red"));
/// assert_eq!(parsed.args, [Value::from("file")]);
/// # Ok::<(), aequo::args::SpecError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Getopt {
    shorts: Vec<Switch>,
    longs: Vec<Switch>,
    stops_at_positional: bool,
    /// Whether abbreviations are refused, and an unknown letter ends its cluster.
    is_exact: bool,
}

/// One option of a getopt spec.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Switch {
    name: String,
    takes: Takes,
}

/// Whether an option takes a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Takes {
    Nothing,
    Value,
    /// A value only if it is in the same word.
    AttachedValue,
}

impl Switch {
    fn new(spec: &str) -> Result<Self, SpecError> {
        let name = spec.trim_end_matches(':');
        let takes = match spec.len() - name.len() {
            0 => Takes::Nothing,
            1 => Takes::Value,
            2 => Takes::AttachedValue,
            _ => return Err(SpecError::BadOption(spec.to_owned())),
        };
        if name.is_empty() || name.contains('=') && name.len() > 1 {
            return Err(SpecError::BadOption(spec.to_owned()));
        }
        Ok(Self {
            name: name.to_owned(),
            takes,
        })
    }

    /// Its name with two dashes in front.
    fn as_long(&self) -> String {
        format!("--{}", self.name)
    }
}

impl Getopt {
    /// Reads getopt(1)'s two lists: `shorts` as `abc:d::`, and `longs` as `all,color:,depth::`.
    /// One colon asks for a value, and two allow one. With `+` in front of `shorts`, the first
    /// positional ends the options.
    pub fn new(shorts: &str, longs: &str) -> Result<Self, SpecError> {
        let letters = shorts.strip_prefix(['+', '-']).unwrap_or(shorts);
        // A leading colon silences getopt's own messages, and means nothing here.
        let mut letters = letters.strip_prefix(':').unwrap_or(letters);
        let mut switches = Vec::new();
        while let Some(letter) = letters.chars().next() {
            let rest = letters[letter.len_utf8()..].trim_start_matches(':');
            switches.push(Switch::new(&letters[..letters.len() - rest.len()])?);
            letters = rest;
        }
        let longs = longs
            .split([',', ' ', '\t', '\n'])
            .filter(|long| !long.is_empty());
        Ok(Self {
            shorts: switches,
            longs: longs.map(Switch::new).collect::<Result<_, _>>()?,
            stops_at_positional: shorts.starts_with('+'),
            is_exact: false,
        })
    }

    /// Takes these options only as they are spelt here, each with its dashes, such as `-v` and
    /// `--verbose`. No long option can be abbreviated, and an unknown letter ends its cluster.
    pub fn exact(flags: &[&str], with_values: &[&str]) -> Self {
        let mut getopt = Self {
            shorts: Vec::new(),
            longs: Vec::new(),
            stops_at_positional: false,
            is_exact: true,
        };
        for (spellings, takes) in [(flags, Takes::Nothing), (with_values, Takes::Value)] {
            for spelling in spellings {
                let name = spelling.trim_start_matches('-').to_owned();
                if spelling.starts_with("--") {
                    getopt.longs.push(Switch { name, takes });
                } else {
                    getopt.shorts.push(Switch { name, takes });
                }
            }
        }
        getopt
    }

    /// How the option called `name` is written, if there is one.
    pub(super) fn spelling(&self, name: &str) -> Option<String> {
        if self.shorts.iter().any(|short| short.name == name) {
            Some(format!("-{name}"))
        } else if self.longs.iter().any(|long| long.name == name) {
            Some(format!("--{name}"))
        } else {
            None
        }
    }

    pub(super) fn read(&self, words: &[String]) -> Syntax {
        let mut syntax = Syntax::default();
        while syntax.roles.len() < words.len() {
            self.read_next(words, &mut syntax);
        }
        syntax
    }

    /// Reads the first word that has no role yet, and those that belong to it.
    pub(crate) fn read_next(&self, words: &[String], syntax: &mut Syntax) {
        let word = &words[syntax.roles.len()];
        if word == "--" {
            syntax.separator(words);
        } else if word.starts_with("--") {
            self.long(words, syntax);
        } else if is_option(word) {
            self.cluster(words, syntax);
        } else if self.stops_at_positional {
            syntax.positionals(words, is_option);
        } else {
            syntax.positional(word, Role::Positional);
        }
    }

    fn cluster(&self, words: &[String], syntax: &mut Syntax) {
        let at = syntax.roles.len();
        let word = &words[at];
        let mut role = Role::Flag;
        for (start, letter) in word.char_indices().skip(1) {
            let end = start + letter.len_utf8();
            let name = &word[start..end];
            let short = self.shorts.iter().find(|short| short.name == name);
            // A dash inside the word, as in `-no-color`, shows that it is not a cluster.
            let ends_cluster = short
                .is_none_or(|short| short.takes == Takes::Nothing && word[end..].starts_with('-'));
            if self.is_exact && ends_cluster {
                return self.refuse_rest(&format!("-{}", &word[start..]), word, syntax);
            }
            match short {
                Some(short) if short.takes == Takes::Nothing => {
                    syntax.keyword(name, Value::Bool(true), at);
                }
                Some(short) if end < word.len() => {
                    return take_value(short, Some(end), words, syntax);
                }
                Some(short) => {
                    return take_value(short, None, words, syntax);
                }
                None => {
                    let known: String = self
                        .shorts
                        .iter()
                        .map(|s| format!(" -{}", s.name))
                        .collect();
                    let known = if known.is_empty() { " none" } else { &known };
                    let message = format!("unknown option -{name}; the short options are{known}");
                    let error = Error::new(ErrorKind::UnknownOption, Some(at), message);
                    syntax.errors.push(error.about(name));
                    role = Role::Invalid;
                }
            }
        }
        syntax.roles.push(role);
    }

    /// Refuses the `rest` of a cluster. The whole `word` may be a long option that lacks a dash.
    fn refuse_rest(&self, rest: &str, word: &str, syntax: &mut Syntax) {
        let message = format!("unknown option {rest}");
        let mut error = Error::new(ErrorKind::UnknownOption, Some(syntax.roles.len()), message);
        if word.len() > "-x".len() {
            error.suggestion = self.closest_long(&word[1..]);
        }
        syntax.errors.push(error.about(&rest[1..]));
        syntax.roles.push(Role::Invalid);
    }

    /// The long option that `name`, which has no dashes, may be meant for.
    fn closest_long(&self, name: &str) -> Option<String> {
        let mut names = self.longs.iter().map(|long| long.name.as_str());
        let meant = match names
            .clone()
            .find(|long| !name.is_empty() && long.starts_with(name))
        {
            Some(long) => long.to_owned(),
            None => closest(name, &mut names)?,
        };
        Some(format!("--{meant}"))
    }

    fn long(&self, words: &[String], syntax: &mut Syntax) {
        let at = syntax.roles.len();
        let word = &words[at];
        let equals = word.find('=');
        let name = &word[2..equals.unwrap_or(word.len())];
        let fitting: Vec<_> = match self.longs.iter().find(|long| long.name == name) {
            Some(exact) => vec![exact],
            None if self.is_exact => Vec::new(),
            None => self
                .longs
                .iter()
                .filter(|long| long.name.starts_with(name))
                .collect(),
        };
        let mut suggestion = None;
        let (kind, message) = match fitting[..] {
            [long] if long.takes == Takes::Nothing && equals.is_some() => (
                ErrorKind::UnexpectedValue,
                format!("{} takes no value; drop the =", long.as_long()),
            ),
            [long] => return take_value(long, equals.map(|at| at + 1), words, syntax),
            [] if self.is_exact => {
                suggestion = self.closest_long(name);
                (ErrorKind::UnknownOption, format!("unknown option {word}"))
            }
            [] => {
                suggestion = closest(&format!("--{name}"), self.longs.iter().map(Switch::as_long));
                let message = format!(
                    "unknown option --{name}{}",
                    DidYouMean(suggestion.as_deref())
                );
                (ErrorKind::UnknownOption, message)
            }
            _ => {
                let choices: Vec<_> = fitting.into_iter().map(Switch::as_long).collect();
                let message = format!("--{name} is ambiguous; write {}", choices.join(" or "));
                (ErrorKind::AmbiguousOption, message)
            }
        };
        let error = Error::new(kind, Some(at), message).about(name);
        syntax.errors.push(Error {
            suggestion,
            ..error
        });
        syntax.roles.push(Role::Invalid);
    }
}

fn is_option(word: &str) -> bool {
    word.len() > 1 && word.starts_with('-')
}

/// Finishes the word that names `switch`, whose value may be attached from a given byte on.
fn take_value(switch: &Switch, attached: Option<usize>, words: &[String], syntax: &mut Syntax) {
    let at = syntax.roles.len();
    let name = switch.name.as_str();
    match (attached, switch.takes, words.get(at + 1)) {
        (Some(start), ..) => {
            syntax.keyword(name, words[at][start..].into(), at);
            syntax.roles.push(Role::KeyAndValue(start));
        }
        (None, Takes::Nothing | Takes::AttachedValue, _) => {
            syntax.keyword(name, Value::Bool(true), at);
            syntax.roles.push(Role::Flag);
        }
        (None, Takes::Value, Some(value)) => {
            syntax.keyword(name, value.as_str().into(), at + 1);
            syntax.roles.extend([Role::Key, Role::Value]);
        }
        (None, Takes::Value, None) => {
            syntax.errors.push(Error::missing_value(name, at));
            syntax.roles.push(Role::Key);
        }
    }
}
