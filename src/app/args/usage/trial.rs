//! A help text tried on a test line: all that the pane shows of the two.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::call::{Binding, Call, Origin, own_environment};
use super::model::Usage;
use super::parameter::Shape;
use super::reader::marks::{self, Mark};
use super::report;
use super::source::Source;
use super::update::State;
use crate::app::args::help::name_of;
use crate::app::args::spec::marked_line::MarkedLine;
use crate::app::problem::{Kind, Problem};
use crate::args::{Role, Word, split};
use crate::quote;

/// What one version of a help makes of one test line.
#[derive(Default)]
pub struct Trial {
    /// What is wrong in the help, or with the markers of the parser.
    pub faults: Vec<Problem>,
    pub marks: Vec<(Range<usize>, Mark)>,
    /// Whether the text is a help and nothing else, as opposed to a script.
    pub is_plain_help: bool,
    /// How many lines of the text it takes to see all of the help.
    pub lines_of_help: usize,
    /// The usage of this help, or else that of the last one that had no faults.
    pub usage: Option<Arc<Usage>>,
    /// None if the help has faults, or is in no script that wants a generated parser.
    pub parser: Option<State>,
    pub line: MarkedLine,
    pub variables: Vec<Variable>,
    /// The help, if the line asks for it.
    pub help: Option<String>,
    /// The result, as `args --usage` prints it.
    pub json: String,
}

/// One variable that the script would get.
pub struct Variable {
    pub name: String,
    /// Each value as a word of the shell, or nothing.
    pub value: String,
    pub origin: Origin,
    /// The words of the line as they were typed, the variable of the environment, or a warning.
    pub source: String,
    pub is_refused: bool,
}

impl Trial {
    /// It looks at the disk for `[rule: path]`.
    pub fn new(text: &str, line: &str, last_good: Option<Arc<Usage>>) -> Self {
        let source = Source::of(text);
        let mut trial = Self {
            is_plain_help: !source.is_script() && source.is_a_help(),
            lines_of_help: source.help.last().map_or(0, |line| line.number),
            ..Self::default()
        };
        match Usage::read(&source) {
            Ok(usage) => {
                trial.compare_parser(&source, &usage);
                trial.usage = Some(Arc::new(usage));
            }
            Err(faults) => {
                trial.faults = faults;
                trial.usage = last_good;
            }
        }
        trial.marks = marks::of(&source, &trial.faults);
        if let Some(usage) = trial.usage.clone() {
            trial.call(&usage, line);
        }
        trial
    }

    fn compare_parser(&mut self, source: &Source, usage: &Usage) {
        if !source.is_shell_script() {
            return;
        }
        match State::of(source, usage) {
            Ok(State::Missing(_)) if source.calls_our_parser() => {}
            Ok(state) => self.parser = Some(state),
            Err(fault) => self.faults.push(*fault),
        }
    }

    fn call(&mut self, usage: &Usage, line: &str) {
        let split = split(line);
        let (assigned, skipped) = before_arguments(&split.words, usage);
        let environment = |name: &str| match assigned.get(name) {
            Some(&value) => Some(value.to_owned()),
            None => own_environment(name),
        };
        let words = &split.words[skipped..];
        let texts: Vec<_> = words.iter().map(|word| word.text.as_str()).collect();
        let mut call = Call::new(usage, &texts, &environment);
        let typed =
            |run: &Range<usize>| &line[words[run.start].span.start..words[run.end - 1].span.end];

        self.help = call.help.map(str::to_owned);
        self.json = report::json(&call).to_string();
        if let Some((subcommand, word)) = call.subcommand.zip(call.word_of_subcommand) {
            let run = word..word + 1;
            self.variables.push(Variable {
                name: "subcommand".to_owned(),
                value: subcommand.name.clone(),
                source: typed(&run).to_owned(),
                origin: Origin::Line(vec![run]),
                is_refused: false,
            });
            call.roles[word] = Role::Key;
        }
        for binding in &call.bindings {
            self.variables.push(Variable::of(binding, &call, typed));
        }
        for error in &mut call.errors {
            error.message = format!("{}: {}", usage.name, error.message);
        }
        self.line = MarkedLine::new(line, split.clone(), skipped, call.roles, &call.errors);
    }

    /// The faults of the help, the notes on the test line, and last a parser that is out of date.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = [&self.faults[..], &self.line.notes].concat();
        if let Some(State::OutOfDate(edit)) = &self.parser {
            let start = edit.span.start;
            let mut problem =
                Problem::new(Kind::StaleParser, start..start, "the parser is out of date");
            problem.repair = Some(edit.clone());
            problems.push(problem);
        }
        problems
    }

    /// Whether the result is that of an earlier help.
    pub fn is_of_earlier_help(&self) -> bool {
        self.usage.is_some() && !self.faults.is_empty()
    }
}

/// A test line may start as a whole command does: with assignments, and then the script's name.
/// Returns the assignments, and the number of words that are not arguments.
fn before_arguments<'a>(words: &'a [Word], usage: &Usage) -> (HashMap<&'a str, &'a str>, usize) {
    let mut assigned = Vec::new();
    for word in words {
        match word.text.split_once('=') {
            Some(pair) if !word.text.starts_with(['-', '=']) => assigned.push(pair),
            _ => break,
        }
    }
    let next = words.get(assigned.len()).map(|word| word.text.as_str());
    let is_script = next.is_some_and(|word| name_of(word) == name_of(&usage.name));
    if !is_script {
        // Then `KEY=VALUE` may be an operand.
        let known: Vec<_> = usage
            .pages()
            .flat_map(|page| page.parameters())
            .filter_map(|parameter| parameter.env.as_deref())
            .collect();
        let count = assigned
            .iter()
            .take_while(|(name, _)| known.contains(name))
            .count();
        assigned.truncate(count);
    }
    let skipped = assigned.len() + usize::from(is_script);
    (assigned.into_iter().collect(), skipped)
}

impl Variable {
    fn of<'a>(binding: &Binding, call: &Call, typed: impl Fn(&Range<usize>) -> &'a str) -> Self {
        let parameter = binding.parameter;
        let values = binding
            .values
            .iter()
            .map(|value| quote::shell(&value.to_string()));
        let mut value = values.collect::<Vec<_>>().join(" ");
        if parameter.shape == Shape::List {
            value = format!("({value})");
        }
        let source = match &binding.origin {
            Origin::Line(runs) => runs.iter().map(typed).collect::<Vec<_>>().join(" "),
            Origin::Environment => parameter.env.clone().unwrap_or_default(),
            Origin::Default => String::new(),
            Origin::NotGiven => parameter.doubt().unwrap_or_default().to_owned(),
        };
        let key = Some(parameter.name.as_str().into());
        Self {
            name: parameter.variable(),
            value,
            origin: binding.origin.clone(),
            source,
            is_refused: call.errors.iter().any(|error| error.key == key),
        }
    }
}
