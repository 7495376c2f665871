//! The words of a condition in `test`, `[` and `[[`. What a word is depends on what came before it.

use super::sentences::of_test_operator;

#[rustfmt::skip]
const COMPARISONS: [&str; 15] = [
    "=", "==", "!=", "=~", "<", ">", "-eq", "-ne", "-lt", "-le", "-gt", "-ge", "-nt", "-ot", "-ef",
];

/// What may come next in a condition.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Expecting {
    #[default]
    Condition,
    /// The operand of the operator before it, whatever it looks like.
    Operand,
    /// A first operand has come, which may be compared or stand alone.
    Comparison,
    /// A whole condition has come, which may be joined with another.
    Joint,
}

/// What a word is to its condition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ConditionWord {
    /// An operator, with its meaning.
    Operator(&'static str),
    Operand,
    /// Only an operator could stand here.
    Stray,
}

/// The two ways to write a condition. They join conditions with different words.
#[derive(Clone, Copy)]
pub enum Brackets {
    /// `[` and `test`
    Single,
    /// `[[`
    Double,
}

impl Brackets {
    pub fn joints(self) -> [&'static str; 2] {
        match self {
            Self::Single => ["-a", "-o"],
            Self::Double => ["&&", "||"],
        }
    }
}

pub fn is_comparison(word: &str) -> bool {
    COMPARISONS.contains(&word)
}

/// The operator that a word in the place of a comparison may have been meant as.
pub fn comparison_meant(word: &str) -> Option<String> {
    let named = COMPARISONS.into_iter().filter(|name| name.starts_with('-'));
    crate::app::typo::meant(word, named).map(str::to_owned)
}

impl Expecting {
    /// Says what `word` is, and moves on past it.
    pub fn read(&mut self, word: &str, brackets: Brackets) -> ConditionWord {
        let (meaning, next) = match *self {
            Self::Operand => (None, Self::Joint),
            Self::Condition if matches!(word, "!" | "(") => {
                (of_test_operator(word), Self::Condition)
            }
            Self::Condition => match of_unary(word) {
                Some(meaning) => (Some(meaning), Self::Operand),
                None => (None, Self::Comparison),
            },
            Self::Comparison if is_comparison(word) => (of_test_operator(word), Self::Operand),
            Self::Comparison | Self::Joint => {
                if brackets.joints().contains(&word) {
                    (of_test_operator(word), Self::Condition)
                } else if word == ")" {
                    (of_test_operator(word), Self::Joint)
                } else {
                    // It was most likely meant as an operator, so the next word is read as its operand.
                    *self = Self::Operand;
                    return ConditionWord::Stray;
                }
            }
        };
        *self = next;
        meaning.map_or(ConditionWord::Operand, ConditionWord::Operator)
    }
}

fn of_unary(word: &str) -> Option<&'static str> {
    if word.len() != 2 || !word.starts_with('-') {
        return None;
    }
    match word {
        "-a" => of_test_operator("-e"),
        "-o" => Some("True if this option of the shell is on."),
        "-R" => Some("True if the variable is a reference to another."),
        _ => of_test_operator(word),
    }
}
