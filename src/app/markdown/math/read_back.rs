//! A test: the line that a random formula becomes is read back, and must have the same value.
//!
//! The parser knows only what a person does. It refuses what a person could take in two ways.

use super::scripts::Script;
use super::{Mode, unicode};

/// Letters with their TeX and their values. Only some have small forms.
const LETTERS: [(char, &str, f64); 5] = [
    ('a', "a", 1.3),
    ('n', "n", 0.7),
    ('q', "q", 1.9),
    ('x', "x", 1.1),
    ('λ', r"\lambda ", 0.9),
];

/// A formula's TeX, and its value.
struct Formula(String, f64);

/// An index has no value of its own, so it gets one that no other operation gives.
fn indexed(base: f64, index: f64) -> f64 {
    base * 1.7 + index.sqrt()
}

fn factor(random: &mut fastrand::Rng, depth: usize) -> Formula {
    if depth == 0 {
        let (_, tex, value) = LETTERS[random.usize(..LETTERS.len())];
        return Formula(tex.to_owned(), value);
    }
    let [Formula(a, x), Formula(b, y)] = [sum(random, depth - 1), sum(random, depth - 1)];
    match random.u8(..7) {
        0 => Formula(format!(r"\frac{{{a}}}{{{b}}}"), x / y),
        1 => Formula(format!(r"\sqrt{{{a}}}"), x.sqrt()),
        2 => Formula(format!(r"\sqrt[{b}]{{{a}}}"), x.powf(1.0 / y)),
        3 => Formula(format!("{{{a}}}^{{{b}}}"), x.powf(y)),
        4 => Formula(format!("{{{a}}}_{{{b}}}"), indexed(x, y)),
        5 => Formula(format!("({a})"), x),
        _ => factor(random, 0),
    }
}

fn product(random: &mut fastrand::Rng, depth: usize) -> Formula {
    let number = f64::from(random.u8(2..5));
    let mut product = match random.u8(..6) {
        0 => return Formula(number.to_string(), number),
        1 => return Formula(format!(r"{number}\frac{{1}}{{2}}"), number + 0.5),
        _ => factor(random, depth),
    };
    if random.bool() {
        let Formula(tex, value) = factor(random, depth);
        product = Formula(product.0 + &tex, product.1 * value);
    }
    product
}

fn sum(random: &mut fastrand::Rng, depth: usize) -> Formula {
    let first = product(random, depth);
    if random.u8(..4) > 0 {
        return first;
    }
    let second = product(random, depth);
    Formula(format!("{}+{}", first.0, second.0), first.1 + second.1)
}

/// The part of a line that is still to be read.
struct LineParser<'a>(&'a str);

fn value_of(line: &str) -> Option<f64> {
    let mut parser = LineParser(line);
    let value = parser.sum()?;
    if parser.0.is_empty() {
        Some(value)
    } else {
        None
    }
}

impl LineParser<'_> {
    fn take(&mut self, text: &str) -> bool {
        let rest = self.0.strip_prefix(text);
        self.0 = rest.unwrap_or(self.0);
        rest.is_some()
    }

    fn is_at_end_of_product(&self) -> bool {
        self.0.is_empty() || self.0.trim_start().starts_with(['+', ')'])
    }

    /// `value`, if no factor follows it.
    fn ending_product(&self, value: f64) -> Option<f64> {
        if self.is_at_end_of_product() {
            Some(value)
        } else {
            None
        }
    }

    fn sum(&mut self) -> Option<f64> {
        let mut sum = self.product()?;
        while self.take(" + ") || self.take("+") {
            sum += self.product()?;
        }
        Some(sum)
    }

    /// A slash or a root's index has no factor beside it, and a root none after it.
    fn product(&mut self) -> Option<f64> {
        let index = self.small(Script::Raised);
        if !index.is_empty() {
            if !self.take("√") {
                return None;
            }
            let value = self.atom()?.powf(1.0 / value_of(&index)?);
            return self.ending_product(value);
        }
        let mut product = self.factor()?;
        if self.take("/") {
            product /= self.factor()?;
            return self.ending_product(product);
        }
        while !self.is_at_end_of_product() {
            self.take(" ");
            product *= self.factor()?;
        }
        Some(product)
    }

    fn factor(&mut self) -> Option<f64> {
        if self.take("√") {
            let value = self.atom()?.sqrt();
            return self.ending_product(value);
        }
        let base = self.atom()?;
        if self.take(" ¹⁄₂") {
            return Some(base + 0.5);
        }
        for (script, sign) in [(Script::Raised, "^"), (Script::Lowered, "_")] {
            let small = self.small(script);
            let value = if !small.is_empty() {
                if self.0.starts_with('√') {
                    return None;
                }
                value_of(&small)?
            } else if self.take(sign) {
                let is_bracketed = self.0.starts_with('(');
                let value = self.atom()?;
                let has_end =
                    is_bracketed || self.0.starts_with(' ') || self.is_at_end_of_product();
                if !has_end {
                    return None;
                }
                value
            } else {
                continue;
            };
            return Some(if sign == "^" {
                base.powf(value)
            } else {
                indexed(base, value)
            });
        }
        Some(base)
    }

    /// The small characters that come next, at their usual size.
    fn small(&mut self, script: Script) -> String {
        let mut text = String::new();
        while let Some(plain) = "0123456789+()anx"
            .chars()
            .find(|plain| self.take(&script.convert(&plain.to_string()).unwrap()))
        {
            text.push(plain);
        }
        text
    }

    fn atom(&mut self) -> Option<f64> {
        if self.take("(") {
            let value = self.sum()?;
            return if self.take(")") { Some(value) } else { None };
        }
        let rest = self.0.trim_start_matches(|c: char| c.is_ascii_digit());
        if let Ok(number) = self.0[..self.0.len() - rest.len()].parse() {
            self.0 = rest;
            return Some(number);
        }
        let letter = LETTERS
            .iter()
            .find(|(letter, ..)| self.take(&letter.to_string()));
        letter.map(|&(_, _, value)| value)
    }
}

#[test]
fn the_line_of_a_formula_reads_back_as_the_same_value() {
    for seed in crate::rounds::seeds(16_000) {
        let mut random = fastrand::Rng::with_seed(seed);
        let depth = random.usize(1..=2);
        let Formula(tex, value) = sum(&mut random, depth);
        let Some(line) = unicode(&tex, Mode::Inline).map(|lines| lines.concat()) else {
            // The parser refuses an index inside an index, and the TeX is shown.
            assert!(tex.matches("sqrt[").count() > 1, "{tex}");
            continue;
        };
        let read = value_of(&line).unwrap_or_else(|| panic!("{tex} is unclear as {line}"));
        let is_same = read == value || !value.is_normal() || (read / value - 1.0).abs() < 1e-6;
        assert!(is_same, "{tex} is {value}, but {line} is {read}");
    }
}
