//! A page as plain paragraphs, whatever it was written in.

/// Stands in a text where italics begin, which is how a placeholder differs from an option's name.
pub const ITALIC: char = '\u{1}';

/// The columns by which a page indents a description.
pub const STEP: usize = 4;

/// Why a page cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("it is larger than the limit of 8 MiB")]
    TooLarge,
    #[error("it includes or redirects to other pages without end")]
    Endless,
    #[error("its macros expand without end")]
    Runaway,
    #[error("it is damaged: it is not whole, or not compressed with {0}")]
    Compression(&'static str),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

/// One paragraph, or one line of text that is not filled.
#[derive(Debug, Clone)]
pub struct Paragraph {
    pub role: Role,
    pub indent: usize,
    /// Whether it follows the one before it without an empty line.
    pub is_tight: bool,
    /// The text with its [`ITALIC`] marks.
    pub(super) marked: String,
}

/// What a paragraph is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Section,
    Subsection,
    /// The term of a list's item.
    Tag,
    Text,
    /// A line whose spaces are kept.
    Verbatim,
}

impl Paragraph {
    pub fn text(&self) -> String {
        self.marked.replace(ITALIC, "")
    }

    pub fn is_heading(&self) -> bool {
        matches!(self.role, Role::Section | Role::Subsection)
    }

    /// Its text with one space between each two words.
    pub fn running_text(&self) -> String {
        self.text().split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// The text of some paragraphs, as far as about 16 KiB.
pub fn joined_text(paragraphs: &[Paragraph]) -> String {
    const LONGEST: usize = 16 << 10;
    let mut text = String::new();
    for paragraph in paragraphs {
        if text.len() > LONGEST {
            break;
        }
        if !text.is_empty() {
            text.push_str(if paragraph.is_tight { "\n" } else { "\n\n" });
        }
        match paragraph.role {
            Role::Verbatim => text.push_str(&paragraph.text()),
            _ => text.push_str(&paragraph.running_text()),
        }
    }
    text
}

/// Collects the paragraphs of a page.
#[derive(Default)]
pub struct Writer {
    paragraphs: Vec<Paragraph>,
    /// The indent of the text that comes next.
    pub indent: usize,
    pub is_verbatim: bool,
    flow: Flow,
}

/// How the next text joins what is there.
#[derive(Default, Clone, Copy, PartialEq, Eq)]
enum Flow {
    #[default]
    NewParagraph,
    NewLine,
    AfterSpace,
    Joined,
}

/// Stands at the end of a text that the next one joins without a space.
pub const JOIN: char = '\u{2}';

/// `text` without [`JOIN`], and without anything that a terminal would act on.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .filter(|&c| !c.is_control() || matches!(c, '\t' | ITALIC))
}

impl Writer {
    pub fn end_paragraph(&mut self) {
        self.flow = Flow::NewParagraph;
    }

    pub fn end_line(&mut self) {
        if self.flow != Flow::NewParagraph {
            self.flow = Flow::NewLine;
        }
    }

    pub fn ends_with_heading(&self) -> bool {
        self.paragraphs
            .last()
            .is_some_and(|last| last.role == Role::Section)
    }

    /// Adds a paragraph that is complete.
    pub fn whole(&mut self, role: Role, text: &str) {
        self.end_line();
        self.start(role, text);
        self.flow = Flow::NewLine;
    }

    /// Adds running text.
    pub fn text(&mut self, text: &str) {
        if let Some(last) = self.paragraphs.last_mut()
            && matches!(self.flow, Flow::AfterSpace | Flow::Joined)
        {
            if self.flow == Flow::AfterSpace {
                last.marked.push(' ');
            }
            last.marked.extend(printable(text));
        } else if text.trim_matches([' ', ITALIC, JOIN]).is_empty() {
            return;
        } else if self.is_verbatim {
            self.start(Role::Verbatim, text);
        } else {
            self.start(Role::Text, text);
        }
        self.flow = if text.ends_with(JOIN) {
            Flow::Joined
        } else if self.is_verbatim {
            Flow::NewLine
        } else {
            Flow::AfterSpace
        };
    }

    fn start(&mut self, role: Role, text: &str) {
        const DEEPEST: usize = 10 * STEP;
        let text = if role == Role::Verbatim {
            text.trim_end()
        } else {
            text.trim()
        };
        let mut marked: String = printable(text).collect();
        // Sphinx makes an en dash of the two hyphens that start a long option.
        if let Some(name) = marked.strip_prefix('–')
            && name.starts_with(|c: char| c.is_ascii_lowercase())
        {
            marked = format!("--{name}");
        }
        self.paragraphs.push(Paragraph {
            role,
            indent: self.indent.min(DEEPEST),
            is_tight: self.flow != Flow::NewParagraph,
            marked,
        });
    }

    pub fn finish(self) -> Vec<Paragraph> {
        self.paragraphs
    }
}
