//! A usage line: the script's name, and its operands in their order.

use std::collections::VecDeque;

use super::options::{Token, is_a_name, tokens};
use super::sections::Sections;
use crate::app::args::usage::model::{Page, Usage};
use crate::app::args::usage::parameter::{Parameter, Shape};
use crate::app::args::usage::source::Line;
use crate::app::problem::{Problem, Repair};
use crate::choice::closest;

/// A usage line that is read from left to right.
pub struct Synopsis<'a> {
    pub name: &'a str,
    /// How many operands stand before `<command>`, once that has been read.
    pub place_of_subcommand: Option<usize>,
    /// The first item of `Commands:`.
    first_subcommand: Option<Line<'a>>,
    rest: VecDeque<(Token, Line<'a>)>,
    /// The brackets that are open, the innermost last.
    groups: Vec<Group<'a>>,
    operands: Vec<(Line<'a>, Parameter)>,
    /// The operand that is repeated, as it is written.
    repeated: Option<&'a str>,
}

/// What stands in a pair of brackets.
struct Group<'a> {
    opener: Line<'a>,
    /// Whether it has an operand or an option, beside those in further brackets.
    is_filled: bool,
}

/// Whether the name of a placeholder marks the place of the subcommand.
pub fn is_slot(name: &str) -> bool {
    ["command", "subcommand", "cmd"].contains(&name.to_lowercase().as_str())
}

fn stands_for_options(word: &str) -> bool {
    ["options", "option", "flags"].contains(&word.to_lowercase().as_str())
}

impl<'a> Synopsis<'a> {
    /// Reads the name at the start of a page's usage line.
    pub fn of_script(sections: &Sections<'a>) -> Result<Self, Box<Problem>> {
        let mut lines: Vec<_> = sections.usage_proper().collect();
        let first = lines
            .first()
            .filter(|line| !line.text.starts_with(['[', '<', '-']));
        let Some(&first) = first else {
            return Err(sections.usage[0]
                .fault("the script's name must follow `Usage:`")
                .into());
        };
        let name = first.text.split_whitespace().next().unwrap_or_default();
        lines[0] = first.piece(name.len()..first.text.len());
        let mut rest = VecDeque::new();
        for line in lines {
            if [Some(name), Some("or:")].contains(&line.text.split(' ').next()) {
                return Err(line
                    .fault("a script has one usage line; `Commands:` can list other uses")
                    .into());
            }
            rest.extend(tokens(line)?);
        }
        Ok(Self {
            name: name
                .rsplit('/')
                .find(|part| !part.is_empty())
                .unwrap_or(name),
            place_of_subcommand: None,
            first_subcommand: sections.subcommands.first().map(|item| item.head),
            rest,
            groups: Vec::new(),
            operands: Vec::new(),
            repeated: None,
        })
    }

    /// Reads a later usage line up to the subcommand, and gives the index of that.
    pub fn of_subcommand(
        sections: &Sections<'a>,
        usage: &Usage,
    ) -> Result<(usize, Self), Box<Problem>> {
        let mut synopsis = Self::of_script(sections)?;
        synopsis.first_subcommand = None;
        let names = usage.subcommand_names();
        let mut words = synopsis.rest.iter().map(|(_, piece)| piece.text);
        let place = words.position(|word| names.contains(&word));
        let is_of_this_script = synopsis.name == usage.name;
        let (Some(place), true) = (place, is_of_this_script) else {
            return Err(synopsis.names_no_subcommand(sections.usage[0], usage));
        };
        // What stands before the subcommand can only repeat the first usage line.
        let before: Vec<_> = synopsis.rest.drain(..=place).collect();
        for &(token, piece) in &before[..place] {
            let is_repeated = matches!(token, Token::Open | Token::Close | Token::Repeat)
                || stands_for_options(piece.text)
                || usage
                    .top
                    .options
                    .iter()
                    .any(|option| option.is_spelt(piece.text))
                || usage
                    .top
                    .parameters()
                    .any(|parameter| parameter.placeholder == piece.text);
            if !is_repeated {
                return Err(piece
                    .fault(format!("`{}` belongs after the command", piece.text))
                    .into());
            }
        }
        let (_, name) = before[place];
        let index = names
            .iter()
            .position(|known| *known == name.text)
            .unwrap_or_default();
        if !usage.subcommands[index].page.text.is_empty() {
            return Err(name
                .fault(format!("{} already has a usage line", name.text))
                .into());
        }
        Ok((index, synopsis))
    }

    fn names_no_subcommand(&self, line: Line, usage: &Usage) -> Box<Problem> {
        let name = &usage.name;
        match self.rest.front() {
            Some((Token::Word, word)) if self.name == name => {
                let fault = word.fault(format!("`Commands:` does not list {}", word.text));
                let meant = closest(word.text, usage.subcommand_names());
                fault
                    .about(word.text, meant)
                    .repaired_by_suggestion()
                    .into()
            }
            _ => {
                let message =
                    format!("a later usage line is for a command: `Usage: {name} COMMAND …`");
                line.fault(message).into()
            }
        }
    }

    /// Reads the rest. An option of `page` that stands outside brackets becomes required.
    pub fn operands(
        &mut self,
        page: &mut Page,
        top: &Page,
    ) -> Result<Vec<(Line<'a>, Parameter)>, Box<Problem>> {
        while let Some((token, piece)) = self.rest.pop_front() {
            match token {
                Token::Open => self.groups.push(Group {
                    opener: piece,
                    is_filled: false,
                }),
                Token::Close if self.groups.pop().is_some() => {}
                Token::Placeholder | Token::Word if self.is_for_all_options(piece) => {
                    self.take_repeat();
                }
                Token::Option if piece.text == "--" => {}
                Token::Option => self.read_option(piece, page, top)?,
                Token::Placeholder => self.read_operand(piece)?,
                _ => return Err(stray(token, piece)),
            }
        }
        if let Some(group) = self.groups.first() {
            return Err(group.opener.fault("this `[` has no `]`").into());
        }
        if let (Some(first), None) = (self.first_subcommand, self.place_of_subcommand) {
            return Err(first
                .fault("the usage line must mark the place of the commands with <command>")
                .into());
        }
        Ok(std::mem::take(&mut self.operands))
    }

    fn take(&mut self, wanted: Token) -> Option<Line<'a>> {
        let (_, piece) = self.rest.pop_front_if(|(token, _)| *token == wanted)?;
        Some(piece)
    }

    /// Takes the `...` that repeats what was just read, which may stand after its brackets.
    fn take_repeat(&mut self) -> bool {
        let place = self
            .rest
            .iter()
            .position(|(token, _)| *token != Token::Close);
        let place = place.filter(|&place| self.rest[place].0 == Token::Repeat);
        place.and_then(|place| self.rest.remove(place)).is_some()
    }

    fn is_for_all_options(&self, piece: Line) -> bool {
        !self.groups.is_empty() && stands_for_options(piece.text)
    }

    /// Notes an operand or an option in the innermost brackets. Returns whether it is required.
    fn fill_group(&mut self, piece: Line) -> Result<bool, Box<Problem>> {
        let Some(group) = self.groups.last_mut() else {
            return Ok(true);
        };
        if std::mem::replace(&mut group.is_filled, true) {
            let message = format!(
                "give `{}` brackets of its own; one argument cannot depend on another",
                piece.text
            );
            return Err(piece.fault(message).into());
        }
        Ok(false)
    }

    fn read_option(
        &mut self,
        first: Line<'a>,
        page: &mut Page,
        top: &Page,
    ) -> Result<(), Box<Problem>> {
        let is_required = self.fill_group(first)?;
        let titles = self.read_spelling(first, page, top)?;
        while let Some(bar) = self.take(Token::Or) {
            let other = self
                .take(Token::Option)
                .ok_or_else(|| stray(Token::Or, bar))?;
            if self.read_spelling(other, page, top)? != titles {
                return Err(stray(Token::Or, bar));
            }
        }
        for option in &mut page.options {
            option.is_required |= is_required && titles.iter().any(|title| title == option.title());
        }
        Ok(())
    }

    /// Reads an option or a cluster with its value. Returns the title of each option in it.
    fn read_spelling(
        &mut self,
        piece: Line,
        page: &Page,
        top: &Page,
    ) -> Result<Vec<String>, Box<Problem>> {
        let spellings = if piece.text.starts_with("--") || piece.text == "-" {
            vec![piece.text.replace("[no-]", "")]
        } else {
            piece
                .text
                .chars()
                .skip(1)
                .map(|letter| format!("-{letter}"))
                .collect()
        };
        let mut titles = Vec::new();
        for spelling in spellings {
            let options = page.options.iter().chain(&top.options);
            let Some(option) = options.clone().find(|option| option.is_spelt(&spelling)) else {
                if spelling == "-h"
                    || spelling == "--help"
                    || page.help_spellings.contains(&spelling)
                {
                    titles.push("--help".to_owned());
                    continue;
                }
                let longs = options
                    .flat_map(Parameter::all_spellings)
                    .filter(|spelling| spelling.len() > 2);
                let is_long = spelling.starts_with("--");
                let meant = if is_long {
                    closest(piece.text, longs)
                } else {
                    None
                };
                let fault = piece.fault(format!("{spelling} is not listed among the options"));
                return Err(fault
                    .about(piece.text, meant)
                    .repaired_by_suggestion()
                    .into());
            };
            self.read_value(option, piece)?;
            titles.push(option.title().to_owned());
        }
        self.take_repeat();
        Ok(titles)
    }

    fn read_value(&mut self, option: &Parameter, piece: Line) -> Result<(), Box<Problem>> {
        let has_equals = self.take(Token::Equals).is_some();
        if option.takes_a_value() {
            // In `-o | --output <file>`, the value follows the last spelling.
            let has_more = self
                .rest
                .front()
                .is_some_and(|(token, _)| *token == Token::Or);
            if self
                .take(Token::Placeholder)
                .or_else(|| self.take(Token::Word))
                .is_none()
                && !has_more
            {
                let message = format!(
                    "{} is listed with a value: {}",
                    piece.text, option.placeholder
                );
                return Err(piece.fault(message).into());
            }
        } else if has_equals {
            return Err(piece
                .fault(format!("{} is listed without a value", piece.text))
                .into());
        }
        Ok(())
    }

    fn read_operand(&mut self, piece: Line<'a>) -> Result<(), Box<Problem>> {
        let name = piece.text.trim_matches(['<', '>']);
        if !is_a_name(name) {
            let message = format!(
                "`{name}` is not a valid name for an operand; use letters, digits and dashes"
            );
            return Err(piece.fault(message).into());
        }
        let is_required = self.fill_group(piece)?;
        let shape = if self.take_repeat() {
            Shape::List
        } else {
            Shape::Single
        };
        let mut operand = Parameter::new(name, shape);
        operand.placeholder = piece.text.to_owned();
        operand.is_required = is_required;
        if self.first_subcommand.is_some() && self.place_of_subcommand.is_none() {
            return self.read_up_to_subcommand(piece, operand);
        }
        // `<file> [<file>...]` is another way to write `<file>...`.
        if let Some((_, last)) = self.operands.last_mut()
            && (last.name == name && last.shape == Shape::Single)
            && (shape == Shape::List && !is_required && self.repeated.is_none())
        {
            last.shape = Shape::List;
            self.repeated = Some(piece.text);
            return Ok(());
        }
        if let Some(repeated) = self.repeated
            && (shape == Shape::List || !is_required)
        {
            let message = format!("{repeated}... would leave no word for {}", piece.text);
            return Err(piece.fault(message).into());
        }
        if shape == Shape::List {
            self.repeated = Some(piece.text);
        }
        self.operands.push((piece, operand));
        Ok(())
    }

    /// Takes `<command>`, or an operand before it. Each is one word, so that its place is known.
    fn read_up_to_subcommand(
        &mut self,
        piece: Line<'a>,
        operand: Parameter,
    ) -> Result<(), Box<Problem>> {
        if !operand.is_required || operand.shape == Shape::List {
            let message = if is_slot(&operand.name) {
                "exactly one command must be given; write <command>"
            } else {
                "write <command> first; before it, an operand cannot be optional or repeated"
            };
            return Err(piece.fault(message).into());
        }
        if is_slot(&operand.name) {
            self.place_of_subcommand = Some(self.operands.len());
        } else {
            self.operands.push((piece, operand));
        }
        Ok(())
    }
}

/// The fault of a token that has no meaning where it stands.
fn stray(token: Token, piece: Line) -> Box<Problem> {
    let text = piece.text;
    let mut fault = piece.fault(match token {
        Token::Close => "this `]` has no `[`".to_owned(),
        Token::Or => "a choice is not understood; give each part brackets of its own".to_owned(),
        Token::Word if is_a_name(text) => format!("write an operand as <{text}> or in capitals"),
        _ => format!("`{text}` is not understood here"),
    });
    if token == Token::Word && is_a_name(text) {
        fault.repair = Some(Repair::new(piece.start, text, &format!("<{text}>")));
    }
    fault.into()
}
