//! A document that is still coming, converted block by block.
//!
//! Blocks that are complete are converted on their own, and then forgotten but for the links that
//! they define. So a new block costs the same however much has come before it.

mod cuts;
pub mod growth;
pub mod pieces;
#[cfg(test)]
mod tests;

use std::collections::HashMap;

use cuts::Cut;
use pulldown_cmark::Parser;

use super::flavor;
use crate::files::MAX_TEXT_BYTES;
use crate::markdown::parts::definitions::folded;
use crate::markdown::source::Source;
use crate::markdown::{self, Error, Flavor, Node, Options, Output};

/// The tree of some blocks, and the messages about them.
pub type Blocks = Output<Vec<Node>>;

/// The part of a document that has not been converted yet, and what it needs of the rest.
pub struct Stream {
    options: Options,
    named_flavor: Option<Flavor>,
    pending: String,
    /// How many lines have been converted.
    lines: usize,
    /// Whether all that is pending waits for the document's end.
    is_held: bool,
    /// The definitions of links as lines of Markdown, by their folded labels.
    definitions: HashMap<String, String>,
}

impl Stream {
    pub fn new(options: Options, named_flavor: Option<Flavor>) -> Self {
        Self {
            options: flavor::for_terminal(options),
            named_flavor,
            pending: String::new(),
            lines: 0,
            is_held: false,
            definitions: HashMap::new(),
        }
    }

    /// Takes more text, and returns the blocks that are complete with it.
    pub fn push(&mut self, text: &str) -> Result<Blocks, Error> {
        self.pending.push_str(text);
        if self.pending.len() > MAX_TEXT_BYTES {
            return Err(Error::TooLarge);
        }
        if self.is_held || !text.contains('\n') {
            return self.convert("");
        }
        let whole_lines = &self.pending[..self.pending.rfind('\n').map_or(0, |end| end + 1)];
        let lead = self.lead("");
        let surveyed = [&lead, whole_lines].concat();
        let Cut { lines, is_last } = cuts::last(&surveyed, &self.options_for(&surveyed))?;
        self.is_held = is_last;
        let lines = lines.saturating_sub(lead.len());
        let length: usize = whole_lines
            .split_inclusive('\n')
            .take(lines)
            .map(str::len)
            .sum();
        let complete: String = self.pending.drain(..length).collect();
        let blocks = self.convert(&complete)?;
        self.learn_definitions(&complete)?;
        self.lines += lines;
        Ok(blocks)
    }

    /// The blocks that are not complete, as they would be if the document ended here.
    pub fn rest(&self) -> Result<Blocks, Error> {
        self.convert(&self.pending)
    }

    fn options_for(&self, text: &str) -> Options {
        Options {
            flavor: flavor::for_reading(self.named_flavor, text),
            ..self.options.clone()
        }
    }

    /// What goes before `text`: the earlier definitions that it may use, and an empty line, after
    /// which nothing is taken for front matter.
    fn lead(&self, text: &str) -> String {
        if self.lines == 0 {
            return String::new();
        }
        let labels = text
            .split('[')
            .skip(1)
            .filter_map(|rest| rest.split_once(']'));
        let mut used: Vec<&str> = labels
            .filter_map(|(label, _)| self.definitions.get(&*folded(label)))
            .map(String::as_str)
            .collect();
        used.sort_unstable();
        used.dedup();
        used.concat() + "\n"
    }

    fn convert(&self, text: &str) -> Result<Blocks, Error> {
        let lead = self.lead(text);
        let led = [&lead, text].concat();
        let mut options = self.options_for(&led);
        options.line = (options.line + self.lines).saturating_sub(lead.lines().count());
        markdown::as_ast(&led, &options)
    }

    fn learn_definitions(&mut self, text: &str) -> Result<(), Error> {
        if !text.contains("]:") {
            return Ok(());
        }
        let led = self.lead("") + text;
        let options = self.options_for(&led);
        let source = Source::new(&led, &options)?;
        let parser = Parser::new_ext(&source.text, options.parser_options());
        for (label, definition) in parser.reference_definitions().iter() {
            let mut line = format!("[{label}]: <");
            for c in definition.dest.chars() {
                if "<>\\&".contains(c) {
                    line.push('\\');
                }
                line.push(c);
            }
            let known = self.definitions.entry(folded(label).into_owned());
            known.or_insert(line + ">\n");
        }
        Ok(())
    }
}
