//! The parts of a formula, and the spaces and brackets that keep them apart.
//!
//! On paper, the height of a part shows where it ends. On one line, brackets must do that wherever
//! a reader could take the neighbour for a part of it.

use super::math_box::MathBox;
use super::scripts::Script;

/// How much room a formula may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Several lines.
    Stacked,
    /// One line.
    Flat,
    /// One line without spaces around signs, as in an exponent.
    Tight,
}

/// What a term is to its neighbours, which decides the space between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Ordinary,
    /// `log` and `∑`.
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
    Space,
}

/// What shows where a term starts and ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A number, a symbol, a word, or something in brackets.
    Atom,
    /// `x²`
    Scripted,
    /// `x^λ`, where only a space ends the script.
    OpenScript,
    /// The `¹⁴` of `¹⁴C`.
    LeadingScript,
    /// `√x`
    Root,
    /// `³√x`, whose index looks like an exponent of what stands before it.
    IndexedRoot,
    /// `a/b`
    Fraction,
    /// Its parts stand above one another.
    Tall,
    /// Several terms.
    Several,
}

/// A part of a formula.
pub struct Term {
    pub math_box: MathBox,
    pub class: Class,
    pub form: Form,
}

impl Term {
    pub fn new(math_box: MathBox, form: Form) -> Self {
        Self {
            math_box,
            class: Class::Ordinary,
            form,
        }
    }

    pub fn of(text: &str, class: Class) -> Self {
        Self {
            class,
            ..Self::new(MathBox::of(text), Form::Atom)
        }
    }

    pub fn words(text: &str) -> Self {
        let is_one = text.trim().chars().all(char::is_alphanumeric);
        Self::new(
            MathBox::of(text),
            if is_one { Form::Atom } else { Form::Several },
        )
    }

    fn text(&self) -> &str {
        self.math_box.text().unwrap_or_default()
    }

    pub fn is_one_word(&self) -> bool {
        !self.text().is_empty() && !self.text().contains(' ')
    }

    /// Puts the term between brackets that are as high as it is.
    pub fn between(self, open: Option<char>, close: Option<char>) -> Self {
        let inside = self.math_box;
        let left = open.map_or(MathBox::of(""), |sign| inside.bracket(sign));
        let right = close.map_or(MathBox::of(""), |sign| inside.bracket(sign));
        let row = MathBox::row(&[left, inside, right]);
        let is_closed = open.is_some() && close.is_some();
        Self::new(row, if is_closed { Form::Atom } else { Form::Several })
    }

    fn bracketed(self) -> Self {
        self.between(Some('('), Some(')'))
    }

    /// Makes the term an atom, which can carry a script or stand under a root.
    pub fn grouped(self) -> Self {
        if self.form == Form::Atom {
            self
        } else {
            self.bracketed()
        }
    }

    /// The term as one side of a fraction. A script binds more tightly than the slash.
    pub fn operand(self) -> MathBox {
        if self.form == Form::Scripted {
            self.math_box
        } else {
            self.grouped().math_box
        }
    }

    /// Whether it comes from `\text{…}`, with a space at one end.
    fn is_prose(&self) -> bool {
        self.text().starts_with(' ') || self.text().ends_with(' ')
    }

    /// Whether it ends what stands before it, and what follows starts anew.
    fn separates(&self) -> bool {
        match self.class {
            Class::Relation | Class::Punctuation => true,
            Class::Binary => matches!(self.text(), "+" | "−" | "-" | "±" | "∓"),
            _ => false,
        }
    }

    /// The terms one after the other.
    pub fn joined(mut terms: Vec<Self>, setting: Setting) -> Self {
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let form = if terms.is_empty() || is_in_brackets(&terms) {
            Form::Atom
        } else {
            Form::Several
        };
        let guards: Vec<_> = (0..terms.len()).map(|index| guard(&terms, index)).collect();
        let mut boxes = Vec::new();
        let mut before: Option<(Class, Form)> = None;
        for (term, guard) in terms.into_iter().zip(guards) {
            let mut term = match guard {
                Guard::None => term,
                Guard::Brackets => term.bracketed(),
                Guard::MixedNumber(small) => Self::of(&small, Class::Ordinary),
            };
            let follows_operand = matches!(before, Some((Class::Ordinary | Class::Close, _)));
            if term.class == Class::Binary && !follows_operand {
                term.class = Class::Open;
            }
            if before.is_some_and(|before| is_spaced(before, &term, setting)) {
                boxes.push(MathBox::of(" "));
            }
            before = Some((term.class, term.form));
            boxes.push(term.math_box);
        }
        Self::new(MathBox::row(&boxes), form)
    }
}

/// What keeps a term apart from its neighbours.
enum Guard {
    None,
    Brackets,
    /// It is the fraction of a number such as `2 ¹⁄₂`, which in brackets would be a factor.
    MixedNumber(String),
}

fn guard(terms: &[Term], index: usize) -> Guard {
    let before = terms[..index]
        .iter()
        .rfind(|term| term.class != Class::Space);
    let after = terms[index + 1..]
        .iter()
        .find(|term| term.class != Class::Space);
    let starts_free =
        before.is_none_or(|term| term.separates() || term.class == Class::Open || term.is_prose());
    let ends_free = after.is_none_or(|term| {
        let is_bracket = term.text().starts_with([')', ']', '}', '⟩', '⌉', '⌋']);
        term.separates() || is_bracket || term.is_prose()
    });
    let is_before_sign =
        after.is_some_and(|term| term.class == Class::Binary || term.text() == "/");
    let is_after_sign =
        before.is_some_and(|term| term.class == Class::Binary || term.text() == "/");
    let is_safe = match terms[index].form {
        Form::Fraction => {
            let is_whole_number = before.is_some_and(|term| is_digits(term.text()));
            if is_whole_number && let Some(small) = small_fraction(terms[index].text()) {
                return Guard::MixedNumber(small);
            }
            starts_free && ends_free
        }
        // After an exponent, it would seem to have that as its index.
        Form::Root if before.is_some_and(|term| term.form == Form::Scripted) => false,
        Form::Root => ends_free || is_before_sign,
        Form::IndexedRoot => (starts_free || is_after_sign) && (ends_free || is_before_sign),
        _ => true,
    };
    if is_safe {
        Guard::None
    } else {
        Guard::Brackets
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn small_fraction(fraction: &str) -> Option<String> {
    let (numerator, denominator) = fraction.split_once('/')?;
    if !is_digits(numerator) || !is_digits(denominator) {
        return None;
    }
    let numerator = Script::Raised.convert(numerator)?;
    Some(format!(
        " {numerator}⁄{}",
        Script::Lowered.convert(denominator)?
    ))
}

/// Whether the first term is a round bracket, which the last one closes.
fn is_in_brackets(terms: &[Term]) -> bool {
    let mut depth = 0;
    for (index, term) in terms.iter().enumerate() {
        depth += i32::from(term.text() == "(");
        depth -= i32::from(term.class == Class::Close && term.text().starts_with(')'));
        if depth <= 0 {
            return index > 0 && index + 1 == terms.len() && term.text() == ")";
        }
    }
    false
}

fn is_spaced((class, form): (Class, Form), next: &Term, setting: Setting) -> bool {
    if class == Class::Space || next.class == Class::Space {
        return false;
    }
    let starts_operand = matches!(next.class, Class::Ordinary | Class::Operator | Class::Open);
    let follows_operand = matches!(class, Class::Ordinary | Class::Close);
    let would_run_together = form == Form::OpenScript && starts_operand
        || next.form == Form::LeadingScript && follows_operand
        || form == Form::Tall
        || next.form == Form::Tall;
    let is_roomy = setting != Setting::Tight;
    would_run_together
        || match (class, next.class) {
            (Class::Relation, Class::Relation) => false,
            (Class::Binary | Class::Relation | Class::Punctuation, _)
            | (_, Class::Binary | Class::Relation) => is_roomy,
            (Class::Operator, next) => matches!(next, Class::Ordinary | Class::Operator),
            (_, next) => next == Class::Operator && follows_operand,
        }
}
