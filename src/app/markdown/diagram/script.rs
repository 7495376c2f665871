//! A diagram in one plain spelling, with its labels kept apart from its syntax.

use super::label::Label;

/// One line of Mermaid.
#[derive(Clone, Default)]
pub struct Statement(pub Vec<Part>);

/// A stretch of a statement.
#[derive(Clone)]
pub enum Part {
    Syntax(String),
    /// Syntax that the drawing shows as it is, such as `loop`.
    Keyword(&'static str),
    Label(Label, Slot),
    /// A text that names something and need not be shown, such as the branch to check out.
    Name(String),
    /// The id and the tags of a commit. The layout has little room for them, so it never sees them.
    Caption(String),
}

/// What the place of a label can hold.
#[derive(Clone, Copy)]
pub enum Slot {
    /// Several lines, of at most this many columns.
    Lines(usize),
    /// One line, which the layout wraps at this many columns.
    Words(usize),
    /// One line, which stays one.
    Line,
    /// The multiplicity at the end of a line, which the layout leaves out where it has no room.
    End,
}

impl Slot {
    /// The lines of a label in this slot, if labels are wrapped at `wrap` columns.
    pub fn lines(self, label: &Label, wrap: usize) -> Vec<String> {
        match self {
            Self::Lines(widest) => label.wrapped(wrap.min(widest), widest),
            Self::Words(widest) => label.wrapped(widest, widest),
            Self::Line | Self::End => vec![label.line()],
        }
    }
}

impl Statement {
    pub fn new(syntax: impl Into<String>) -> Self {
        Self::default().syntax(syntax)
    }

    pub fn syntax(self, syntax: impl Into<String>) -> Self {
        self.with(Part::Syntax(syntax.into()))
    }

    pub fn label(self, label: &Label, slot: Slot) -> Self {
        self.with(Part::Label(label.clone(), slot))
    }

    pub fn quoted(self, label: &Label, slot: Slot) -> Self {
        self.syntax("\"").label(label, slot).syntax("\"")
    }

    pub fn with(mut self, part: Part) -> Self {
        self.0.push(part);
        self
    }
}
