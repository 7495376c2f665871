//! What has been read of a pasted text so far.

use super::{Code, Color, Style, names};

/// What a pasted text turned out to mean.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The style that it turns on. Where it ends with a reset, the style before that.
    pub style: Style,
    /// Its instructions, in order.
    pub parts: Vec<Part>,
    /// Sentences on how it was read, where it could have meant something else.
    pub notes: Vec<String>,
    /// The parts of the text that `style` does not hold.
    pub(crate) left_out: Vec<String>,
}

/// One instruction of a decoded text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The instruction as SGR parameters, such as `38;5;208`.
    pub code: String,
    /// What it does, in words.
    pub meaning: String,
}

/// Collects instructions as a terminal would follow them.
#[derive(Default)]
pub(super) struct Reading {
    current: Style,
    decoded: Decoded,
}

impl Reading {
    pub fn code(&mut self, code: Code) {
        let meaning = match code {
            Code::Reset => "reset".to_owned(),
            Code::Attribute(attribute) => attribute.to_string(),
            Code::Color(layer, Color::Basic(basic)) => format!("{layer} {basic}"),
            Code::Color(layer, Color::Indexed(index)) => format!("{layer} colour {index}"),
            Code::Color(layer, Color::Rgb(rgb)) => format!("{layer} {rgb}"),
        };
        self.current = self.current.with(code);
        self.decoded.parts.push(Part {
            code: code.to_string(),
            meaning,
        });
        if code != Code::Reset {
            self.decoded.style = self.current;
        }
    }

    /// Follows the attribute or the reset that `word` names, if it names one.
    pub fn instruction(&mut self, word: &str) {
        if let Some(code) = names::instruction(word) {
            self.code(code);
        }
    }

    /// An instruction that turns something off, or that a [`Style`] has no room for.
    pub fn note(&mut self, code: String, meaning: String, change: impl FnOnce(&mut Style)) {
        change(&mut self.current);
        self.leave_out(&code);
        self.decoded.parts.push(Part { code, meaning });
    }

    /// Says how something was read that has more than one reading.
    pub fn remark(&mut self, sentence: impl Into<String>) {
        self.decoded.notes.push(sentence.into());
    }

    /// Says that a part of a style is left out.
    pub fn skip(&mut self, part: &str) {
        self.remark(format!("`{part}` was not read."));
        self.leave_out(part);
    }

    /// Records that the style lacks a part of the text, without a note for the user.
    pub fn leave_out(&mut self, part: &str) {
        self.decoded.left_out.push(part.to_owned());
    }

    /// Makes `style` the result, for a text that holds many.
    pub fn stand_for(&mut self, style: Style) {
        self.decoded.style = style;
    }

    pub fn style(&self) -> Style {
        self.decoded.style
    }

    /// The meanings of all parts, in one line.
    pub fn summary(&self) -> String {
        let meanings = self.decoded.parts.iter().map(|part| part.meaning.as_str());
        meanings.collect::<Vec<_>>().join(", ")
    }

    pub fn parts(&self) -> &[Part] {
        &self.decoded.parts
    }

    pub fn finish(self) -> Decoded {
        self.decoded
    }

    pub fn is_empty(&self) -> bool {
        self.decoded.parts.is_empty()
    }
}
