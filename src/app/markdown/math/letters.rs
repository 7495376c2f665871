//! Letters in the fonts that change their meaning, and with accents.

use pulldown_latex::event::Font;

use crate::app::view::display;

/// A mark above or below a letter.
pub struct Accent {
    name: &'static str,
    combining: char,
}

/// The accent that TeX draws with a sign.
pub fn accent(sign: &str) -> Option<Accent> {
    let (name, combining) = match sign {
        "^" | "ˆ" => ("hat", '\u{302}'),
        "~" | "˜" => ("tilde", '\u{303}'),
        "‾" | "¯" => ("bar", '\u{305}'),
        "_" => ("underline", '\u{332}'),
        "˙" => ("dot", '\u{307}'),
        "¨" => ("ddot", '\u{308}'),
        "˘" => ("breve", '\u{306}'),
        "ˇ" => ("check", '\u{30c}'),
        "→" => ("vec", '\u{20d7}'),
        _ => return None,
    };
    Some(Accent { name, combining })
}

impl Accent {
    /// An accent over several letters is named, since one on each would mean something else.
    pub fn on(&self, text: &str) -> String {
        if display::width(text) == 1 {
            format!("{text}{}", self.combining)
        } else {
            format!("{}({text})", self.name)
        }
    }
}

/// One of Unicode's mathematical alphabets.
struct Alphabet {
    /// Its capital A. The small letters follow the capitals.
    first: u32,
    zero: Option<u32>,
    /// The letters that Unicode had before it had the alphabet, and what they are.
    older: (&'static str, &'static str),
}

pub fn in_font(letter: char, font: Option<Font>) -> char {
    let (first, zero, older) = match font {
        Some(Font::Bold | Font::BoldItalic | Font::BoldSymbol) => {
            (0x1d400, Some(0x1d7ce), ("", ""))
        }
        Some(Font::DoubleStruck) => (0x1d538, Some(0x1d7d8), ("CHNPQRZ", "ℂℍℕℙℚℝℤ")),
        Some(Font::Script | Font::BoldScript) => (0x1d49c, None, ("BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ")),
        Some(Font::Fraktur | Font::BoldFraktur) => (0x1d504, None, ("CHIRZ", "ℭℌℑℜℨ")),
        _ => return letter,
    };
    let alphabet = Alphabet { first, zero, older };
    alphabet.letter(letter).unwrap_or(letter)
}

impl Alphabet {
    fn letter(&self, letter: char) -> Option<char> {
        const BOLD: u32 = 0x1d400;
        let (plain, styled) = self.older;
        if let Some(place) = plain.find(letter) {
            return styled.chars().nth(place);
        }
        // Where the letter's run starts in this alphabet, and in plain text.
        let (start, plain_start) = match letter {
            'A'..='Z' => (self.first, 'A'),
            'a'..='z' => (self.first + 26, 'a'),
            '0'..='9' => (self.zero?, '0'),
            'Α'..='Ω' if self.first == BOLD => (0x1d6a8, 'Α'),
            'α'..='ω' if self.first == BOLD => (0x1d6c2, 'α'),
            _ => return None,
        };
        char::from_u32(start + u32::from(letter) - u32::from(plain_start))
    }
}
