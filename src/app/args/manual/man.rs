//! The man macros, in which most pages are written.

use super::escapes::plain;
use super::page::{ITALIC, JOIN, Paragraph, Role, STEP, Writer};
use super::roff::{Line, Macros};

/// The state of reading a page in these macros.
#[derive(Default)]
pub struct Man {
    writer: Writer,
    /// The indent of a plain paragraph, and before it those that `.RE` returns to.
    margins: Vec<usize>,
    /// What the next line of text is, and its start if `\c` has joined several.
    awaited: Option<(Role, String)>,
    table: Option<Table>,
}

/// How far a table has come.
struct Table {
    is_in_format: bool,
    separator: char,
}

impl Man {
    pub fn finish(self) -> Vec<Paragraph> {
        self.writer.finish()
    }

    fn margin(&self) -> usize {
        self.margins.last().copied().unwrap_or(0)
    }

    fn paragraph(&mut self, indent: usize) {
        self.writer.end_paragraph();
        self.writer.indent = self.margin() + indent;
        self.awaited = None;
    }

    /// Starts a heading or a tag, whose text is given now or in the next line.
    fn expect(&mut self, role: Role, text: &str) {
        self.paragraph(0);
        self.awaited = Some((role, String::new()));
        if !text.is_empty() {
            self.text(text);
        }
    }

    fn text(&mut self, source: &str) {
        let text = plain(source);
        let Some((role, start)) = self.awaited.take() else {
            return self.writer.text(&text);
        };
        let text = start + &text;
        if text.ends_with(JOIN) {
            self.awaited = Some((role, text));
            return;
        }
        self.writer.whole(role, &text);
        if role == Role::Tag {
            self.writer.indent += STEP;
        }
    }

    fn text_line(&mut self, line: &str) {
        match &mut self.table {
            Some(table) if table.is_in_format => {
                let separator = line
                    .split_once("tab(")
                    .and_then(|(_, rest)| rest.chars().next());
                table.separator = separator.unwrap_or(table.separator);
                table.is_in_format = !line.trim_end().ends_with('.');
            }
            Some(_) if matches!(line, "_" | "=") => {}
            Some(table) => {
                let cells = line
                    .replace("T{", "")
                    .replace("T}", "")
                    .replace(table.separator, "  ");
                self.text(cells.trim());
            }
            None if line.trim().is_empty() && self.awaited.is_none() => self.writer.end_paragraph(),
            None if line.starts_with(' ') && self.awaited.is_none() && !self.writer.is_verbatim => {
                self.writer.end_line();
                self.text(line);
            }
            None => self.text(line),
        }
    }

    fn request(&mut self, name: &str, arguments: &[String]) {
        let first = arguments.first().map_or("", String::as_str);
        match name {
            "SH" | "SS" => {
                self.margins.clear();
                self.writer.is_verbatim = false;
                let role = if name == "SH" {
                    Role::Section
                } else {
                    Role::Subsection
                };
                self.expect(role, &arguments.join(" "));
            }
            "PP" | "LP" | "P" | "HP" | "YS" => self.paragraph(0),
            "TP" | "TQ" => self.expect(Role::Tag, ""),
            "IP" if plain(first).trim_matches([' ', ITALIC]).is_empty() => self.paragraph(STEP),
            "IP" => self.expect(Role::Tag, first),
            "RS" => {
                self.writer.end_line();
                self.margins.push(self.margin() + STEP);
                self.writer.indent = self.margin();
            }
            "RE" => {
                self.writer.end_line();
                self.margins.pop();
                self.writer.indent = self.margin();
            }
            "sp" => self.writer.end_paragraph(),
            "br" | "ti" => self.writer.end_line(),
            "nf" | "EX" | "fi" | "EE" | "TS" | "TE" => {
                self.writer.end_line();
                self.writer.is_verbatim = matches!(name, "nf" | "EX" | "TS");
                self.table = (name == "TS").then_some(Table {
                    is_in_format: true,
                    separator: '\t',
                });
            }
            "SY" => {
                self.paragraph(0);
                self.text(first);
            }
            "OP" => self.text(&format!("[{}]", arguments.join(" \\fI"))),
            "UR" | "MT" => self.text(first),
            "MR" => self.text(&format!(
                "{first}({})",
                arguments.get(1).map_or("", String::as_str)
            )),
            _ => self.text_in_fonts(name, arguments),
        }
    }

    /// Writes the arguments of a macro that sets a font, such as `.B`, or alternates two, such as `.BR`.
    fn text_in_fonts(&mut self, name: &str, arguments: &[String]) {
        if arguments.is_empty() {
            return;
        }
        match name {
            "B" | "SM" | "SB" => self.text(&arguments.join(" ")),
            "I" => self.text(&format!("\\fI{}", arguments.join(" "))),
            "BR" | "RB" | "BI" | "IB" | "IR" | "RI" => {
                let fonts = name.chars().cycle();
                let pieces = fonts
                    .zip(arguments)
                    .map(|(font, text)| format!("\\f{font}{text}"));
                self.text(&pieces.collect::<String>());
            }
            _ => {}
        }
    }
}

impl Macros for Man {
    fn knows(name: &str) -> bool {
        [
            "SH", "SS", "PP", "TP", "TQ", "IP", "RS", "RE", "EX", "EE", "SY", "YS", "OP", "UR",
            "MR",
        ]
        .contains(&name)
    }

    fn line(&mut self, line: Line) {
        match line {
            Line::Request { name, arguments } => self.request(name, &arguments),
            Line::Text(text) => self.text_line(text),
        }
    }
}
