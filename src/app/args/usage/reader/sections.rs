//! The layout of a help: which lines are its usage, which are items of its lists, and which are prose.

use super::notes;
use super::options::{Token, tokens};
use crate::app::args::usage::source::Line;

/// The lines of one page, by what they are.
#[derive(Default)]
pub struct Sections<'a> {
    all: Vec<Line<'a>>,
    /// The line with `Usage:`, and then each line that continues it. They are trimmed.
    pub usage: Vec<Line<'a>>,
    pub options: Vec<Item<'a>>,
    pub operands: Vec<Item<'a>>,
    pub subcommands: Vec<Item<'a>>,
    /// The prose before the first heading that starts no list, and that from there on.
    pub about: Vec<Line<'a>>,
    pub epilogue: Vec<Line<'a>>,
}

/// An entry of a list. Its lines are trimmed.
pub struct Item<'a> {
    /// Its names, such as `-e, --env <name>`.
    pub head: Line<'a>,
    pub description: Vec<Line<'a>>,
}

/// What a list holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum List {
    Options,
    Operands,
    Subcommands,
}

/// What the next line belongs to, unless it starts something else.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Prose,
    /// Prose in which a line may start with a dash.
    Examples,
    Usage,
    List(List),
}

/// The columns of the last item, which tell its further lines from the next item.
#[derive(Clone, Copy)]
struct Columns {
    list: List,
    /// The least indent of an item since the heading.
    of_list: usize,
    of_head: usize,
    of_description: Option<usize>,
}

/// Takes the lines of a page one by one.
struct Sorter<'a> {
    sections: Sections<'a>,
    /// The indent of `Usage:`, at which the headings stand.
    margin: usize,
    state: State,
    last_item: Option<Columns>,
}

/// The page of the script, and then one for each later usage line. None, if there is no usage line.
pub fn of_each_page<'a>(help: &[Line<'a>]) -> Vec<Sections<'a>> {
    let Some(first) = help.iter().find(|line| line.after_usage().is_some()) else {
        return Vec::new();
    };
    let margin = first.indent();
    let pages =
        help.chunk_by(|_, line| !starts_usage(*line, margin) || line.number == first.number);
    pages.map(|lines| sort(lines, margin)).collect()
}

fn starts_usage(line: Line, margin: usize) -> bool {
    line.after_usage().is_some() && line.indent() <= margin
}

fn sort<'a>(lines: &[Line<'a>], margin: usize) -> Sections<'a> {
    let mut sorter = Sorter {
        sections: Sections::default(),
        margin,
        state: State::Prose,
        last_item: None,
    };
    for &line in lines {
        sorter.take(line);
        sorter.sections.all.push(line);
    }
    sorter.sections
}

/// The lines, without empty ones at the start and at the end.
pub fn as_written(lines: &[Line]) -> String {
    let first = lines.iter().position(|line| !line.is_blank());
    let last = lines.iter().rposition(|line| !line.is_blank());
    let Some((first, last)) = first.zip(last) else {
        return String::new();
    };
    let lines = lines[first..=last].iter();
    lines.flat_map(|line| [line.text, "\n"]).collect()
}

impl<'a> Sections<'a> {
    pub fn text(&self) -> String {
        as_written(&self.all)
    }

    /// The lines of the usage, without the word `Usage:`.
    pub fn usage_proper(&self) -> impl Iterator<Item = Line<'a>> {
        let lines = self.usage.iter();
        let lines = lines.map(|line| line.after_usage().unwrap_or(*line));
        lines.filter(|line| !line.is_blank())
    }

    pub fn synopsis(&self) -> String {
        let texts: Vec<_> = self.usage_proper().map(|line| line.text).collect();
        texts.join(" ")
    }

    fn items(&mut self, list: List) -> &mut Vec<Item<'a>> {
        match list {
            List::Options => &mut self.options,
            List::Operands => &mut self.operands,
            List::Subcommands => &mut self.subcommands,
        }
    }
}

impl<'a> Sorter<'a> {
    fn take(&mut self, line: Line<'a>) {
        if line.is_blank() {
            if self.state == State::Usage && self.sections.usage_proper().next().is_some() {
                self.state = State::Prose;
            }
            return self.add_prose(line);
        }
        if starts_usage(line, self.margin) || self.continues_usage(line) {
            self.sections.usage.push(line.trimmed());
            self.enter(State::Usage);
        } else if let Some(columns) = &mut self.last_item
            && columns.is_continued_by(line)
            && let Some(item) = self.sections.items(columns.list).last_mut()
        {
            columns.of_description.get_or_insert(line.indent());
            item.description.push(line.trimmed());
        } else if let Some(title) = heading(line) {
            self.take_heading(title, line);
        } else if let Some(list) = self.list_of(line) {
            self.add_item(list, line);
        } else {
            if self.state != State::Examples {
                self.enter(State::Prose);
            }
            self.add_prose(line);
        }
    }

    fn enter(&mut self, state: State) {
        self.state = state;
        self.last_item = None;
    }

    fn continues_usage(&self, line: Line) -> bool {
        if self.state != State::Usage {
            return false;
        }
        let first_line = self.sections.usage_proper().next();
        let Some(name) = first_line.and_then(|line| line.text.split(' ').next()) else {
            return heading(line).is_none();
        };
        let text = line.text.trim();
        let first = text.split(' ').next().unwrap_or_default();
        let is_placeholder = first.len() > 1 && !first.contains(char::is_lowercase);
        let looks_like_usage = text.starts_with(['[', '<', '(', '{'])
            || is_placeholder
            || is_option(line)
            || [name, "or:"].contains(&first);
        let is_item = is_option(line) && gap_in(text).is_some() || self.describes_operand(line);
        line.indent() > self.margin && looks_like_usage && !is_item
    }

    /// Whether a line outside `Arguments:` is an item of that list. It must start with a name from the
    /// usage line, and either follow that line directly or have a note that would else be lost.
    fn describes_operand(&self, line: Line) -> bool {
        let (head, Some(description)) = split_item(line.trimmed()) else {
            return false;
        };
        if self.state != State::Usage && notes::places(&[description]).is_empty() {
            return false;
        }
        let name = head.text.trim_matches(['[', ']', '.', '…']);
        let usage = self.sections.usage_proper();
        let mut tokens = usage.flat_map(|line| tokens(line).unwrap_or_default());
        tokens.any(|(token, piece)| token == Token::Placeholder && piece.text == name)
    }

    fn take_heading(&mut self, title: &str, line: Line<'a>) {
        let title = title.to_lowercase();
        let state = match title.rsplit(' ').next().unwrap_or_default() {
            "options" | "flags" => State::List(List::Options),
            "arguments" | "args" | "operands" => State::List(List::Operands),
            "commands" | "subcommands" => State::List(List::Subcommands),
            "example" | "examples" => State::Examples,
            _ => self.state_below_other_heading(line),
        };
        self.enter(state);
        if !matches!(state, State::List(_)) {
            self.sections.epilogue.push(line);
        }
    }

    fn state_below_other_heading(&self, heading: Line) -> State {
        // An indented heading only groups the items of a list.
        if heading.indent() > self.margin {
            self.state
        } else {
            State::Prose
        }
    }

    /// The list of which a line is an item.
    fn list_of(&self, line: Line) -> Option<List> {
        let previous = self.sections.all.last();
        let is_indented = line.indent() > self.margin;
        // Options are known by their dashes, under any heading. But prose may be wrapped before one.
        let starts_block = previous.is_none_or(|previous| {
            previous.is_blank() || heading(*previous).is_some() || previous.indent() < line.indent()
        });
        let has_description = gap_in(line.text.trim()).is_some();
        match self.state {
            State::Examples => None,
            State::List(_) if is_option(line) => Some(List::Options),
            State::List(list) => (is_indented || has_description).then_some(list),
            State::Prose | State::Usage if self.describes_operand(line) => Some(List::Operands),
            State::Prose | State::Usage => {
                let is_item = has_description || starts_block && is_indented;
                (is_option(line) && is_item).then_some(List::Options)
            }
        }
    }

    fn add_item(&mut self, list: List, line: Line<'a>) {
        if !matches!(self.state, State::List(_)) {
            // The heading was that of this list.
            self.sections
                .epilogue
                .pop_if(|last| heading(*last).is_some());
            self.enter(State::List(list));
        }
        let (head, description) = split_item(line.trimmed());
        let of_list = self.last_item.map_or(usize::MAX, |last| last.of_list);
        self.last_item = Some(Columns {
            list,
            of_list: of_list.min(line.indent()),
            of_head: line.indent(),
            of_description: description.map(|span| line.column_of(span.start - line.start)),
        });
        let description = description.into_iter().collect();
        self.sections.items(list).push(Item { head, description });
    }

    fn add_prose(&mut self, line: Line<'a>) {
        let Sections {
            about, epilogue, ..
        } = &mut self.sections;
        let prose = if epilogue.is_empty() { about } else { epilogue };
        let repeats_a_gap = line.is_blank() && prose.last().is_none_or(|last| last.is_blank());
        if !repeats_a_gap {
            prose.push(line);
        }
    }
}

impl Columns {
    fn is_continued_by(&self, line: Line) -> bool {
        if !is_option(line) {
            return line.indent() > self.of_list;
        }
        // A long option without a short one stands four columns further in.
        line.indent() > self.of_head + 4 && line.indent() >= self.of_description.unwrap_or(0)
    }
}

/// The title in a line such as `Output options:`.
fn heading(line: Line<'_>) -> Option<&str> {
    let title = line.text.trim().strip_suffix(':')?;
    let is_title = title.starts_with(char::is_alphabetic) && title.split(' ').count() <= 3;
    is_title.then_some(title)
}

/// Whether a line starts with a dash that is not a bullet or a rule.
fn is_option(line: Line) -> bool {
    let text = line.text.trim();
    let name = text.trim_start_matches('-');
    name != text && name.starts_with(|c: char| !c.is_whitespace())
}

/// The first byte of the two spaces or the tab that end a column.
fn gap_in(text: &str) -> Option<usize> {
    [text.find("  "), text.find('\t')]
        .into_iter()
        .flatten()
        .min()
}

/// An item's names, and the start of its description.
fn split_item(line: Line<'_>) -> (Line<'_>, Option<Line<'_>>) {
    let mut rest = line;
    while let Some(gap) = gap_in(rest.text) {
        let head = line.piece(0..rest.start - line.start + gap).trimmed();
        rest = rest.piece(gap..rest.text.len()).trimmed();
        // Some give the long names, or the values, a column of their own.
        let column = &rest.text[..gap_in(rest.text).unwrap_or(rest.text.len())];
        let is_name = column.starts_with("--") && column.split(' ').count() <= 2;
        let is_value = column.starts_with('<') && column.trim_end_matches('.').ends_with('>');
        if !is_option(line) || !is_name && !is_value {
            return (head, Some(rest));
        }
    }
    (line, None)
}
