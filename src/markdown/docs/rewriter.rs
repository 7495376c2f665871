//! The pass over a text's lines, which keeps track of the containers that each line is in.

use std::collections::HashMap;

use super::components::{self, Side, Tag};
use super::containers::{self, Colons, Title};
use super::directives::{self, Directive};
use super::fence::{Fence, language_and_title};
use super::indentation::{indent_of, outdented, split_quotes, starts_item};
use super::inline::Inline;
use super::{ID, Respelt, TONE};
use crate::markdown::MAX_DEPTH;

/// The name of a container that is opened by colons, where a component has its own name.
const COLONS: &str = ":::";

/// A container whose end has yet to come.
struct Open<'a> {
    /// The component, the signs of a fence, or [`COLONS`]. Without a name, it ends where its indentation does.
    name: Option<&'a str>,
    /// How far its lines are indented. For a named container, its first line decides that.
    indent: Option<usize>,
    /// What replaces that indentation in the new text, such as `> `.
    margin: String,
    line: usize,
}

/// The state of one pass.
#[derive(Default)]
struct Rewriter<'a> {
    /// From the start of the line that is being read.
    rest: &'a str,
    line: usize,
    /// For each name, the last line that closes a container of it.
    last_ends: HashMap<&'a str, usize>,
    open: Vec<Open<'a>>,
    fence: Option<Fence<'a>>,
    /// The line on which an HTML comment has begun that has not ended.
    comment: Option<usize>,
    is_in_list: bool,
    is_in_module_code: bool,
    is_in_raw_html: bool,
    /// How many quotes the last line was in.
    quote_depth: usize,
    inline: Inline,
    /// The empty lines that wait until it is known which containers they are in.
    blanks: Vec<&'a str>,
    text: String,
    lines_written: usize,
    is_after_blank: bool,
    added_lines: Vec<usize>,
    containers: Vec<std::ops::Range<usize>>,
}

pub fn respell(text: &str) -> Respelt {
    if text.contains([TONE, ID]) {
        return respell(&text.replace([TONE, ID], "\u{fffd}"));
    }
    let mut rewriter = Rewriter {
        rest: text,
        last_ends: last_ends(text),
        is_after_blank: true,
        ..Rewriter::default()
    };
    while !rewriter.rest.is_empty() {
        rewriter.take_line();
    }
    rewriter.write_blanks();
    if let Some(outermost) = rewriter.open.first() {
        rewriter.containers.push(outermost.line..usize::MAX);
    }
    rewriter
        .containers
        .extend(rewriter.comment.map(|start| start..usize::MAX));
    let is_changed = rewriter.text.trim_end() != text.trim_end();
    Respelt {
        text: is_changed.then_some(rewriter.text),
        added_lines: rewriter.added_lines,
        containers: rewriter.containers,
    }
}

/// The last line that closes each name. Without a closing line, `<Name>` is a placeholder in prose,
/// and `::: name` is a plug-in's directive.
fn last_ends(text: &str) -> HashMap<&str, usize> {
    let mut ends = HashMap::new();
    for (number, line) in text.lines().enumerate() {
        if containers::is_closing_colons(line) {
            ends.insert(COLONS, number);
        }
        for name in line.split("</").skip(1).filter_map(components::name_at) {
            ends.insert(name, number);
        }
    }
    ends
}

fn is_in_code_span(line: &str, at: usize) -> bool {
    line[..at].matches('`').count() % 2 == 1
}

impl<'a> Rewriter<'a> {
    fn current_line(&self) -> &'a str {
        self.rest.split('\n').next().unwrap_or_default()
    }

    /// Skips ahead to `tail`, which is a suffix of the current line.
    fn skip_to(&mut self, tail: &str) {
        self.rest = &self.rest[self.current_line().len() - tail.len()..];
    }

    fn take_line(&mut self) {
        let line = self.current_line();
        if line.trim().is_empty() {
            self.blanks.push(line);
            self.is_in_module_code = false;
            self.is_in_raw_html = false;
            self.quote_depth = 0;
        } else {
            let content = self.enter(line);
            self.skip_to(content);
            self.take_content();
            // Each line of the old text has one in the new.
            while self.lines_written - self.added_lines.len() <= self.line {
                self.write("");
            }
        }
        self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        self.line += 1;
    }

    /// Takes the containers' indentation from a line, and closes those that it has left.
    fn enter(&mut self, mut line: &'a str) -> &'a str {
        let mut kept = 0;
        for open in &mut self.open {
            let indent = *open.indent.get_or_insert(indent_of(line));
            if open.name.is_none() && indent_of(line) < indent {
                break;
            }
            line = outdented(line, indent);
            kept += 1;
        }
        let has_left = kept < self.open.len();
        if has_left {
            self.close_from(kept, self.line);
            self.fence = None;
            self.comment = None;
        }
        self.write_blanks();
        if has_left {
            self.end_block();
        }
        line
    }

    fn write_blanks(&mut self) {
        let blanks = std::mem::take(&mut self.blanks);
        for (line, blank) in (self.line - blanks.len()..).zip(blanks) {
            self.write_for(line, blank);
        }
    }

    fn take_content(&mut self) {
        let line = self.current_line();
        let (margin, text) = line.split_at(line.len() - line.trim_start().len());
        let (quotes, quoted) = split_quotes(line);
        let depth = quotes.matches('>').count();
        let starts_quote = depth > std::mem::replace(&mut self.quote_depth, depth);
        if let Some(fence) = self.fence {
            if fence.is_closed_by(line) {
                self.fence = None;
            }
            return self.write(line);
        }
        if let Some(start) = self.comment {
            if text.contains("-->") {
                self.containers.push(start..self.line + 1);
                self.comment = None;
            }
            return self.write(line);
        }
        let is_in_component = self.open.last().is_some_and(|open| open.name.is_some());
        if indent_of(line) >= 4 && !self.is_in_list && !is_in_component {
            return self.write(line);
        }
        self.is_in_list = starts_item(text) || self.is_in_list && !margin.is_empty();
        // In a block of raw HTML, a comment ends with that block.
        let may_be_comment = !self.is_in_module_code && !self.is_in_raw_html;
        let tag = text.strip_prefix("</").or(text.strip_prefix('<'));
        self.is_in_raw_html |= tag.is_some_and(|name| name.starts_with(char::is_lowercase));
        if may_be_comment && text.starts_with("<!--") && !text.contains("-->") {
            self.comment = Some(self.line);
            return self.write(line);
        }
        let may_be_module_code = self.open.is_empty() && self.is_after_blank;
        self.is_in_module_code |= may_be_module_code && components::is_module_code(self.rest);
        let is_too_deep = self.open.len() > MAX_DEPTH;
        if self.is_in_module_code || !is_too_deep && self.take_container(margin, text) {
            return;
        }
        if starts_quote && let Some(title) = directives::callout(quoted) {
            self.open_callout(quotes, &title);
        } else if !self.open.is_empty() && directives::is_option(text) {
            // The two spaces keep it apart from the next line.
            self.write(&format!("{margin}`` {text} ``  "));
        } else if let Some(fence) = Fence::opened_by(line) {
            self.fence = Some(fence);
            self.write_fence(line, fence.signs);
        } else if let Some(title) = text.strip_prefix(":   ").and_then(containers::indented) {
            self.is_in_list = false;
            self.open(None, &format!("{margin}    "), Some(title));
        } else if let Some(definition) = text.strip_prefix(":   ") {
            self.skip_to(definition);
            self.take_prose(&format!("{margin}-   "));
        } else {
            self.take_prose("");
        }
    }

    /// Takes the opening or the end of a container. False if `text` starts with neither.
    fn take_container(&mut self, margin: &str, text: &'a str) -> bool {
        if let Some(title) = containers::indented(text) {
            self.open(None, margin, Some(title));
            return true;
        }
        if let Some(fence) = Fence::opened_by(text).filter(|fence| text.starts_with(fence.signs)) {
            return self.take_directive(margin, fence.signs, &text[fence.signs.len()..]);
        }
        if containers::is_closing_colons(text) {
            return self.close(COLONS);
        }
        if let Some(colons) = containers::colons(text) {
            if !self.expect_end(COLONS) {
                return false;
            }
            match colons {
                Colons::Titled(title) => self.open(Some(COLONS), margin, Some(title)),
                Colons::Group => self.open(Some(COLONS), margin, None),
            }
            return true;
        }
        self.take_components(margin, text)
    }

    /// Takes a fence that opens or ends a directive with prose in it. False for a fence of code.
    fn take_directive(&mut self, margin: &str, signs: &'a str, info: &str) -> bool {
        if info.trim().is_empty() {
            let mut names = self.open.iter().rev().filter_map(|open| open.name);
            let ended = names.find(|name| signs.starts_with(name));
            return ended.is_some_and(|name| self.close(name));
        }
        match Directive::of(info) {
            Some(Directive::Prose(title)) => self.open(Some(signs), margin, Some(title)),
            Some(Directive::Group) => self.open(Some(signs), margin, None),
            _ => return false,
        }
        true
    }

    /// Takes the tags at the start of a line, and then the rest of it.
    fn take_components(&mut self, margin: &str, text: &str) -> bool {
        let start = self.rest;
        self.skip_to(text);
        let mut has_taken = false;
        while let Some(tag) = Tag::at(self.rest)
            && self.open.len() <= MAX_DEPTH
            && self.take_tag(&tag, margin)
        {
            has_taken = true;
            let (taken, rest) = self.rest.split_at(tag.length);
            self.line += taken.matches('\n').count();
            self.rest = rest.trim_start_matches([' ', '\t']);
        }
        if !has_taken {
            self.rest = start;
        } else if !self.current_line().is_empty() {
            self.take_prose("");
        }
        has_taken
    }

    fn take_tag(&mut self, tag: &Tag<'a>, margin: &str) -> bool {
        let after = self.rest[tag.length..]
            .split('\n')
            .next()
            .unwrap_or_default();
        let title = tag.title();
        match tag.side {
            Side::End => return self.close(tag.name),
            Side::Both if after.trim().is_empty() => {
                let margin = if self.is_in_list { margin } else { "" };
                self.end_block();
                self.write(&format!("{margin}{}", tag.stand_in()));
                self.end_block();
            }
            Side::Both => return false,
            // It is a part of a sentence.
            Side::Start if title.is_none() && after.contains(&format!("</{}>", tag.name)) => {
                return false;
            }
            Side::Start if !self.expect_end(tag.name) => return false,
            Side::Start => self.open(Some(tag.name), margin, title),
        }
        true
    }

    /// Writes the rest of the line, in which open components may end.
    fn take_prose(&mut self, mut marker: &str) {
        loop {
            let line = self.current_line();
            let end = self.first_end_tag(line);
            let text = &line[..end.as_ref().map_or(line.len(), |(at, _)| *at)];
            let respelt = self.inline.respell(text, self.rest);
            if !respelt.trim().is_empty() {
                self.write(&[std::mem::take(&mut marker), &respelt].concat());
            }
            let Some((at, tag)) = end else {
                return;
            };
            self.close(tag.name);
            self.rest = self.rest[at + tag.length..].trim_start_matches(' ');
        }
    }

    /// The first tag in `line` that ends an open component, with its place.
    fn first_end_tag(&self, line: &'a str) -> Option<(usize, Tag<'a>)> {
        if self.open.is_empty() {
            return None;
        }
        let tags = line
            .match_indices("</")
            .filter_map(|(at, _)| Some((at, Tag::at(&line[at..])?)));
        for (at, tag) in tags.take(MAX_DEPTH) {
            let is_open = self.open.iter().any(|open| open.name == Some(tag.name));
            if is_open && !is_in_code_span(line, at) {
                return Some((at, tag));
            }
        }
        None
    }

    /// Writes the line that opens a code block, below the block's title if it has one.
    fn write_fence(&mut self, line: &str, fence: &str) {
        let (before, info) = line.split_once(fence).unwrap_or((line, ""));
        let (language, title) = language_and_title(info.trim());
        let has_own_language = info.split_whitespace().next().unwrap_or_default() == language;
        if let Some(title) = title
            && before.trim().is_empty()
        {
            self.end_block();
            self.write(&format!("{before}**`{}`**", title.replace('`', "")));
        } else if has_own_language {
            return self.write(line);
        }
        self.write(&format!("{before}{fence}{language}"));
    }

    /// Whether a later line closes `name`. If none does, this records that more text still could.
    fn expect_end(&mut self, name: &str) -> bool {
        let last_end = self.last_ends.get(name);
        let has_end = last_end.is_some_and(|&end| end >= self.line);
        if !has_end {
            self.containers.push(self.line..usize::MAX);
        }
        has_end
    }

    fn open(&mut self, name: Option<&'a str>, margin: &str, title: Option<Title>) {
        self.end_block();
        let own_margin = if self.is_in_list { margin } else { "" };
        let quote = if title.is_some() { "> " } else { "" };
        // A container without a name holds the lines that are indented by four more columns.
        let indent = match name {
            Some(_) => None,
            None => Some(indent_of(margin) + 4),
        };
        self.open.push(Open {
            name,
            indent,
            margin: [own_margin, quote].concat(),
            line: self.line,
        });
        self.is_in_list = false;
        if let Some(title) = title {
            self.write_title("", &title);
        }
    }

    /// A callout is a quote already, so only its first line changes.
    fn open_callout(&mut self, quotes: &str, title: &Title) {
        let (outer, _) = quotes.rsplit_once('>').unwrap_or_default();
        // Raw HTML above it would take the line in.
        if !self.is_after_blank {
            self.write(outer.trim_end());
        }
        self.write_title(&format!("{outer}> "), title);
    }

    fn write_title(&mut self, quotes: &str, title: &Title) {
        let heading = title.heading();
        let heading = Inline::default().respell(&heading, &heading);
        self.write(&[quotes, &heading].concat());
    }

    /// Closes the innermost container with a name. False if there is none.
    fn close(&mut self, name: &str) -> bool {
        let Some(level) = self.open.iter().rposition(|open| open.name == Some(name)) else {
            return false;
        };
        self.close_from(level, self.line + 1);
        self.end_block();
        true
    }

    fn close_from(&mut self, level: usize, end: usize) {
        if level == 0 {
            self.containers.push(self.open[0].line..end);
        }
        // These were opened because of an end that comes later, and so depend on the text up to it.
        for inner in &self.open[level + 1..] {
            let last_end = inner.name.and_then(|name| self.last_ends.get(name));
            self.containers
                .extend(last_end.map(|last| inner.line..last + 1));
        }
        self.is_in_list = self.open[level].margin.starts_with([' ', '\t']);
        self.open.truncate(level);
        self.is_after_blank = false;
    }

    fn end_block(&mut self) {
        if !self.is_after_blank {
            self.write("");
        }
    }

    fn write(&mut self, text: &str) {
        self.write_for(self.line, text);
    }

    /// Writes a line of the new text, which stands for a line of the old.
    fn write_for(&mut self, line: usize, text: &str) {
        if self.lines_written - self.added_lines.len() > line {
            self.added_lines.push(self.lines_written - 1);
        }
        self.text
            .extend(self.open.iter().map(|open| open.margin.as_str()));
        self.text.extend([text, "\n"]);
        self.lines_written += 1;
        self.is_after_blank = text.trim().is_empty();
    }
}
