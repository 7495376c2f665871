//! The strict reader of a help text. What it does not understand is an error, and is never guessed.
//!
//! `sections` sorts the lines of a page into its usage line, its lists and its prose. `options`,
//! `notes` and `synopsis` read those parts, and this module checks that they fit together.

pub mod marks;
mod notes;
mod options;
mod passage;
mod sections;
mod synopsis;

use std::collections::HashMap;

use sections::{Item, Sections};
use synopsis::Synopsis;

use super::model::{Page, Subcommand, Usage};
use super::parameter::{Parameter, Shape};
use super::source::{Line, Source};
use crate::app::problem::{Kind, Place, Problem, Repair};
use crate::choice::closest;

const LONGEST_HELP: usize = 256 << 10;

/// Reads one help, and collects its faults.
#[derive(Default)]
struct UsageParser {
    faults: Vec<Problem>,
}

/// The spellings and the variables that are in use, each with the title of its owner.
#[derive(Default, Clone)]
struct Taken(HashMap<String, String>);

impl Usage {
    /// Reads the help of a source, or gives its faults in reading order.
    pub fn read(source: &Source) -> Result<Self, Vec<Problem>> {
        let size: usize = source.help.iter().map(|line| line.text.len() + 1).sum();
        if size > LONGEST_HELP {
            let message = "the help is longer than the limit of 256 KiB";
            return Err(vec![source.help[0].fault(message)]);
        }
        let pages = sections::of_each_page(&source.help);
        let Some((top, others)) = pages.split_first() else {
            return Err(vec![lacks_usage_line(source)]);
        };
        let mut parser = UsageParser::default();
        let mut usage = Self {
            name: String::new(),
            top: Page::default(),
            subcommands: Vec::new(),
            lists: source.lists(),
        };
        let taken = parser.read_top(top, &mut usage);
        // Without the name of the script, the later usage lines cannot be told from mistakes.
        if !usage.name.is_empty() {
            for sections in others {
                parser.read_page_of_subcommand(sections, taken.clone(), &mut usage);
            }
        }
        parser.faults.sort_by_key(|fault| fault.place.span.start);
        if parser.faults.is_empty() {
            Ok(usage)
        } else {
            Err(parser.faults)
        }
    }
}

fn lacks_usage_line(source: &Source) -> Problem {
    const EXAMPLE: &str = "Usage: NAME [options] <file>";
    let Some(comment) = &source.comment else {
        let message = format!("the help lacks a line such as `{EXAMPLE}`");
        return Problem::new(Kind::Syntax, Place::of_line(1), message);
    };
    if let Some(line) = source.usage_line_in_comments() {
        let message =
            "this usage line is not in the opening comment, which ends at any code or empty line";
        return line.trimmed().fault(message);
    }
    let message = format!("the opening comment lacks a line such as `# {EXAMPLE}`");
    let mut fault = Problem::new(Kind::Syntax, Place::of_line(1), message);
    if source.text[..comment.end].ends_with('\n') {
        let gap = if comment.is_empty() { "" } else { "#\n" };
        let start = format!("{gap}# {EXAMPLE}\n#\n# Options:\n#   -v, --verbose  Say more\n");
        fault.repair = Some(Repair::new(comment.end, "", &start));
    }
    fault
}

impl UsageParser {
    /// Notes the fault of a part that could not be read.
    fn keep<T>(&mut self, part: Result<T, Box<Problem>>) -> Option<T> {
        part.map_err(|fault| self.faults.push(*fault)).ok()
    }

    /// Returns the names that no subcommand may use again.
    fn read_top(&mut self, sections: &Sections, usage: &mut Usage) -> Taken {
        let mut taken = Taken::default();
        usage.top = self.read_options(sections, &mut taken);
        let synopsis = Synopsis::of_script(sections);
        let Some(mut synopsis) = self.keep(synopsis) else {
            return taken;
        };
        usage.name = synopsis.name.to_owned();
        for item in &sections.subcommands {
            let subcommand = read_subcommand(item, usage);
            usage.subcommands.extend(self.keep(subcommand));
        }
        let operands =
            self.read_operands(sections, &mut synopsis, &mut usage.top, &Page::default());
        let place = synopsis.place_of_subcommand.unwrap_or(operands.len());
        let (before, after) = operands.split_at(place.min(operands.len()));
        usage.top.operands = self.claim(before, &mut taken);
        // These are the operands of each subcommand that has no usage line of its own.
        let shared = self.claim(after, &mut taken.clone());
        for subcommand in &mut usage.subcommands {
            subcommand.page.operands = shared.clone();
        }
        taken
    }

    fn read_page_of_subcommand(
        &mut self,
        sections: &Sections,
        mut taken: Taken,
        usage: &mut Usage,
    ) {
        if let Some(item) = sections.subcommands.first() {
            let fault = item.head.fault("a command cannot have commands of its own");
            self.faults.push(fault);
        }
        let synopsis = Synopsis::of_subcommand(sections, usage);
        let Some((index, mut synopsis)) = self.keep(synopsis) else {
            return;
        };
        let mut page = self.read_options(sections, &mut taken);
        let operands = self.read_operands(sections, &mut synopsis, &mut page, &usage.top);
        page.operands = self.claim(&operands, &mut taken);
        usage.subcommands[index].page = page;
    }

    /// A page with all but its operands.
    fn read_options(&mut self, sections: &Sections, taken: &mut Taken) -> Page {
        let mut page = Page {
            text: sections.text(),
            synopsis: sections.synopsis(),
            about: sections::as_written(&sections.about),
            epilogue: sections::as_written(&sections.epilogue),
            ..Page::default()
        };
        for item in &sections.options {
            let Some(mut option) = self.keep(options::read(item.head)) else {
                continue;
            };
            self.keep(notes::read(&item.description, &mut option));
            if !option.is_spelt("--help") {
                page.options
                    .extend(self.claim(&[(item.head, option)], taken));
                continue;
            }
            // Each page may list it, and it sets no variable.
            if option.shape != Shape::Flag || option.negation.is_some() {
                let message = "--help prints the help, and can be nothing but a plain flag";
                self.faults.push(item.head.fault(message));
            }
            for spelling in &option.spellings {
                self.keep(taken.claim(spelling, "--help", item.head));
            }
            page.help_spellings.extend(option.spellings);
        }
        page
    }

    /// The operands in the usage line, with their notes from `Arguments:`.
    fn read_operands<'a>(
        &mut self,
        sections: &Sections,
        synopsis: &mut Synopsis<'a>,
        page: &mut Page,
        top: &Page,
    ) -> Vec<(Line<'a>, Parameter)> {
        // An option whose own line is faulty would be reported once more, as one that is not listed.
        let has_lost_options =
            page.options.len() < sections.options.len() && !self.faults.is_empty();
        let operands = synopsis.operands(page, top);
        if has_lost_options && operands.is_err() {
            return Vec::new();
        }
        let Some(mut operands) = self.keep(operands) else {
            return Vec::new();
        };
        for item in &sections.operands {
            let described = describe_operand(item, &mut operands, synopsis);
            self.keep(described);
        }
        operands
    }

    /// The parameters, once it is noted which names they take.
    fn claim(&mut self, parameters: &[(Line, Parameter)], taken: &mut Taken) -> Vec<Parameter> {
        for (line, parameter) in parameters {
            let claimed = taken.claim_all(parameter, *line);
            self.keep(claimed);
        }
        parameters
            .iter()
            .map(|(_, parameter)| parameter.clone())
            .collect()
    }
}

impl Taken {
    fn claim_all(&mut self, parameter: &Parameter, line: Line) -> Result<(), Box<Problem>> {
        let owner = format!("{} in line {}", parameter.title(), line.number);
        let variable = parameter.variable();
        for name in parameter.all_spellings().chain([variable.as_str()]) {
            if let Some(other) = self.0.insert(name.to_owned(), owner.clone()) {
                return Err(already_taken(name, &other, line));
            }
        }
        Ok(())
    }

    /// Claims a name that its owner may have claimed before.
    fn claim(&mut self, name: &str, owner: &str, line: Line) -> Result<(), Box<Problem>> {
        match self.0.insert(name.to_owned(), owner.to_owned()) {
            Some(other) if other != owner => Err(already_taken(name, &other, line)),
            _ => Ok(()),
        }
    }
}

fn already_taken(name: &str, owner: &str, line: Line) -> Box<Problem> {
    let what = if name.starts_with('-') {
        ""
    } else {
        "the variable "
    };
    line.fault(format!("{what}{name} already belongs to {owner}"))
        .into()
}

fn read_subcommand(item: &Item, usage: &Usage) -> Result<Subcommand, Box<Problem>> {
    let name = item.head.text;
    let has_plain_letters = name
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c));
    if !name.starts_with(|c: char| c.is_ascii_alphanumeric()) || !has_plain_letters {
        let message = if name.contains(['<', '[']) {
            format!(
                "list the command's name alone, and add a line `Usage: {} {name}` at the end",
                usage.name
            )
        } else {
            "a command's line has one name, two spaces, and then its description".to_owned()
        };
        return Err(item.head.fault(message).into());
    }
    if usage.subcommand(name).is_some() {
        return Err(item.head.fault(format!("{name} is listed twice")).into());
    }
    Ok(Subcommand {
        name: name.to_owned(),
        description: passage::Passage::of(&item.description).text,
        page: Page::default(),
    })
}

/// Gives an item of `Arguments:` to the operand that it names.
fn describe_operand(
    item: &Item,
    operands: &mut [(Line, Parameter)],
    synopsis: &Synopsis,
) -> Result<(), Box<Problem>> {
    let name = item.head.text.trim_matches(['[', ']', '<', '>', '.', '…']);
    let names: Vec<_> = operands
        .iter()
        .map(|(_, parameter)| parameter.name.as_str())
        .collect();
    let exact = names.iter().position(|known| *known == name);
    let index = exact.or(names
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name)));
    let Some(index) = index else {
        if synopsis.place_of_subcommand.is_some() && synopsis::is_slot(name) {
            return Ok(());
        }
        let message = format!("the usage line has no operand `{}`", item.head.text);
        let mut fault = item.head.fault(message).about(name, closest(name, names));
        fault.place.span.start += item.head.text.find(name).unwrap_or(0);
        return Err(fault.repaired_by_suggestion().into());
    };
    let (_, operand) = &mut operands[index];
    if !operand.description.is_empty() {
        let message = format!("{} is described twice", operand.title());
        return Err(item.head.fault(message).into());
    }
    notes::read(&item.description, operand)
}
