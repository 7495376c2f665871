//! Headings, lists, quotes, code and tables.

use ratatui::style::{Modifier, Style};

use super::{Builder, Commands, Look, code_of, elements, plain_text, tables};
use crate::app::markdown::{page, shell_block};
use crate::app::view::text::{Block, Gutter, Kind, Link, LinkKind, Listing};
use crate::app::view::theme::{
    ACCENT, BOLD, CODE_BACKGROUND, ERROR, FAINT, GOOD, KEYWORD, MUTED, NAME, PLAIN, SELECTED,
    WARNING,
};
use crate::markdown::{Element, Node, find_att_in_node};

impl Builder {
    pub(super) fn block(&mut self, element: &Element, mut look: Look) {
        let tag = element.tag.as_str();
        let class = find_att_in_node(element, "class").unwrap_or_default();
        // The text of a tight item and the list below it stand together.
        let is_tight = matches!(tag, "li" | "dd")
            || matches!(tag, "ul" | "ol") && look.list_depth > 0 && !self.block.text.is_empty();
        // Earmark puts the way back from a footnote in front of its paragraph.
        let keeps_line = tag == "p" && self.block.text.starts_with('↩');
        if !keeps_line {
            self.end_block();
        }
        if !is_tight && !keeps_line {
            self.out.ask_for_gap();
        }
        self.line = element.line;
        look.centered |= tag == "center" || find_att_in_node(element, "align") == Some("center");
        match tag {
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.heading(element, look),
            "ul" | "ol" => self.list(element, look),
            "pre" => self.code(element),
            "table" => tables::add(self, element, look),
            "hr" => self.rule("─", FAINT),
            "blockquote" => self.within(Gutter::bar("▎ ", FAINT), element, look),
            "div" if let Some(tone) = alert_tone(class) => {
                self.within(Gutter::bar("▎ ", tone), element, look);
            }
            "dd" => self.within(Gutter::bar("    ", PLAIN), element, look),
            "p" if class == "markdown-alert-title" => {
                self.nodes(
                    &element.children,
                    look.with(
                        self.out
                            .innermost()
                            .map_or(BOLD, |bar| bar.style.patch(BOLD)),
                    ),
                );
                self.end_block();
                self.out.at_start = true;
                return;
            }
            "summary" => {
                self.text("▾ ", look.with(MUTED));
                self.nodes(&element.children, look.with(BOLD));
            }
            "dt" => self.nodes(&element.children, look.with(BOLD)),
            _ => {
                if tag == "section" && class == "footnotes" {
                    self.rule("─", FAINT);
                }
                self.nodes(&element.children, look);
            }
        }
        self.end_block();
        if !is_tight && tag != "dt" {
            self.out.ask_for_gap();
        }
    }

    fn rule(&mut self, stroke: &'static str, style: Style) {
        self.out.emit(Block {
            line: self.line,
            kind: Kind::Rule(stroke, style),
            ..Block::default()
        });
    }

    fn heading(&mut self, element: &Element, look: Look) {
        let level = element.tag[1..].parse().unwrap_or(1);
        let title = plain_text(element);
        self.outline
            .anchors
            .entry(self.slugs.next(&title))
            .or_insert(element.line);
        let style = match level {
            1 => KEYWORD.patch(BOLD),
            2 => SELECTED,
            3 => NAME.patch(BOLD),
            4 => BOLD,
            _ => MUTED.add_modifier(Modifier::ITALIC),
        };
        let inner = Look {
            in_heading: true,
            ..look.with(style)
        };
        if level > 2 {
            self.text(&format!("{} ", "#".repeat(level)), look.with(FAINT));
        }
        self.nodes(&element.children, inner);
        let title = if title.trim().is_empty() {
            alt_texts(element)
        } else {
            title
        };
        let words: Vec<_> = title.split_whitespace().collect();
        self.outline.push(level, words.join(" "), element.line);
        self.block.starts_section = true;
        self.end_block();
        match level {
            1 => self.rule("━", KEYWORD),
            2 => self.rule("─", FAINT),
            _ => {}
        }
    }

    fn list(&mut self, list: &Element, look: Look) {
        let first: usize = find_att_in_node(list, "start")
            .and_then(|start| start.parse::<u32>().ok())
            .unwrap_or(1) as usize;
        let digits = (first + elements(list, &["li"]).count().saturating_sub(1))
            .to_string()
            .len();
        let inner = Look {
            list_depth: look.list_depth + 1,
            ..look
        };
        let mut number = first;
        for node in &list.children {
            let Node::Element(item) = node else { continue };
            if item.tag != "li" {
                self.node(node, inner);
                continue;
            }
            let marker = match (list.tag.as_str(), checkbox(item)) {
                ("ol", checkbox) => format!("{number:>digits$}. {}", checkbox.unwrap_or_default()),
                (_, checkbox) => checkbox
                    .unwrap_or(["• ", "◦ ", "▪ "][look.list_depth % 3])
                    .into(),
            };
            self.note_anchor(item);
            self.line = item.line;
            self.within(Gutter::marker(marker, ACCENT), item, inner);
            number += 1;
        }
    }

    fn code(&mut self, pre: &Element) {
        let source = code_of(pre);
        let language = elements(pre, &["code"]).next().and_then(page::language);
        let name = elements(pre, &["code"])
            .next()
            .and_then(page::language_name);
        if name == Some("mermaid") {
            return self.diagram(&source);
        }
        let bar = Gutter::bar("│ ", FAINT.patch(CODE_BACKGROUND));
        if let Some(name) = name {
            let label = Block {
                line: pre.line,
                kind: Kind::Code,
                ..Block::styled(name, MUTED.patch(CODE_BACKGROUND))
            };
            self.out
                .emit(label.behind(Gutter::bar("╭ ", FAINT.patch(CODE_BACKGROUND))));
        }
        self.out.close_gap();
        let start = self.out.layout.blocks.len();
        let commands = match self.setting.commands {
            Commands::Selectable => shell_block::commands(name.unwrap_or_default(), &source),
            Commands::Plain => Vec::new(),
        };
        let mut commands = commands.iter().peekable();
        let mut line_start = 0;
        // An empty block keeps one line.
        let lines = source.strip_suffix('\n').unwrap_or(&source).split('\n');
        for (index, text) in lines.enumerate() {
            let mut block = Block {
                line: pre.line + index + usize::from(language.is_some()),
                kind: Kind::Code,
                ..Block::verbatim(text).tinted(CODE_BACKGROUND)
            };
            let line_end = line_start + text.len();
            while commands
                .next_if(|command| command.end() < line_start)
                .is_some()
            {}
            if let Some(command) = commands
                .peek()
                .filter(|command| command.start() <= line_end)
            {
                if command.start() >= line_start {
                    self.out.layout.links.push(Link {
                        target: command.text(&source),
                        kind: LinkKind::Command,
                        block: usize::MAX,
                    });
                }
                block.runs[0].link = self.out.layout.links.len().checked_sub(1);
            }
            self.out.emit(block.behind(bar.clone()));
            line_start = line_end + 1;
        }
        self.out.layout.listings.push(Listing {
            blocks: start..self.out.layout.blocks.len(),
            language,
            source,
        });
    }
}

/// The labels of the pictures in an element.
fn alt_texts(element: &Element) -> String {
    let mut texts = find_att_in_node(element, "alt")
        .unwrap_or_default()
        .to_owned();
    for node in &element.children {
        if let Node::Element(child) = node {
            texts.push(' ');
            texts.push_str(&alt_texts(child));
        }
    }
    texts
}

/// The box of a task, which stands in the margin as a bullet would.
fn checkbox(item: &Element) -> Option<&'static str> {
    match item.children.first()? {
        Node::Element(paragraph) if paragraph.tag == "p" => checkbox(paragraph),
        Node::Element(input) if input.tag == "input" => {
            Some(if find_att_in_node(input, "checked").is_some() {
                "☑ "
            } else {
                "☐ "
            })
        }
        _ => None,
    }
}

fn alert_tone(class: &str) -> Option<Style> {
    Some(
        match class.strip_prefix("markdown-alert markdown-alert-")? {
            "note" => ACCENT,
            "tip" => GOOD,
            "important" => KEYWORD,
            "warning" => WARNING,
            "tab" => MUTED,
            _ => ERROR,
        },
    )
}
