//! The style that SGR sequences add up to (ECMA-48, 8.3.117, with the additions of xterm and kitty).

use super::tokens::{Kind, Token};
use crate::choice::choices;
use crate::color::{Attribute, Basic, Code, Color, Layer, Rgb, Style};

choices! {
    /// A way to show text, other than its colours.
    pub enum Effect("effect") {
        Bold = "bold",
        Dim = "dim",
        Italic = "italic",
        Underline = "underline",
        Blink = "blink",
        Reverse = "reverse",
        Hidden = "hidden",
        Strikethrough = "strikethrough",
        Overline = "overline",
    }
}

/// The effects that a [`Style`] has room for.
const ATTRIBUTES: [(Effect, Attribute); 6] = [
    (Effect::Bold, Attribute::Bold),
    (Effect::Dim, Attribute::Dim),
    (Effect::Italic, Attribute::Italic),
    (Effect::Underline, Attribute::Underline),
    (Effect::Reverse, Attribute::Reverse),
    (Effect::Strikethrough, Attribute::Strikethrough),
];

/// How the next text is shown. The default is the terminal's own look.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Pen {
    pub foreground: Option<Color>,
    pub background: Option<Color>,
    effects: u16,
}

/// One instruction of an SGR sequence.
#[derive(Clone, Copy)]
pub enum Instruction {
    Reset,
    On(Effect),
    /// An underline other than the plain one, by its name.
    Underline(&'static str),
    Off(&'static [Effect]),
    Color(Layer, Option<Color>),
    UnderlineColor(Option<Color>),
    /// A colour that lacks its numbers, or has one above 255.
    BadColor,
    /// Any other, which few terminals follow.
    Rare(u32),
}

/// The instructions in the parameters of an SGR sequence.
pub fn instructions(parameters: &str) -> impl Iterator<Item = Instruction> {
    let mut rest = parameters.split(';');
    std::iter::from_fn(move || {
        let parameter = rest.next()?;
        let (first, details) = parameter.split_once(':').unwrap_or((parameter, ""));
        let first = number(first);
        let color = match (first, details.matches(':').count()) {
            (38 | 48 | 58, _) if details.is_empty() => extended(&mut rest),
            // The colon form may name a colour space before the channels.
            (38 | 48 | 58, 4..) => {
                extended(&mut details.split(':').take(1).chain(details.split(':').skip(2)))
            }
            (38 | 48 | 58, _) => extended(&mut details.split(':')),
            _ => return Some(simple(first, details)),
        };
        Some(match (first, color) {
            (_, None) => Instruction::BadColor,
            (38, _) => Instruction::Color(Layer::Foreground, color),
            (48, _) => Instruction::Color(Layer::Background, color),
            _ => Instruction::UnderlineColor(color),
        })
    })
}

/// An empty parameter is 0.
pub fn number(digits: &str) -> u32 {
    let digits = digits.bytes().take_while(u8::is_ascii_digit);
    digits.fold(0u32, |sum, digit| {
        sum.saturating_mul(10).saturating_add((digit - b'0').into())
    })
}

/// Reads the parameters after 38, 48 or 58: `5;INDEX` or `2;RED;GREEN;BLUE`.
fn extended<'a>(rest: &mut impl Iterator<Item = &'a str>) -> Option<Color> {
    match next_byte(rest)? {
        5 => next_byte(rest).map(Color::Indexed),
        2 => {
            // All three are consumed, even if the first is out of range.
            let red = next_byte(rest);
            let green = next_byte(rest);
            let blue = next_byte(rest);
            Some(Rgb::new(red?, green?, blue?).into())
        }
        _ => None,
    }
}

fn next_byte<'a>(parameters: &mut impl Iterator<Item = &'a str>) -> Option<u8> {
    u8::try_from(number(parameters.next()?)).ok()
}

fn basic(layer: Layer, index: u32) -> Instruction {
    Instruction::Color(layer, Basic::from_index(index as u8).map(Color::Basic))
}

fn simple(parameter: u32, details: &str) -> Instruction {
    use Instruction::{Off, On, Underline};
    match (parameter, details) {
        (0, _) => Instruction::Reset,
        (1, _) => On(Effect::Bold),
        (2, _) => On(Effect::Dim),
        (3, _) => On(Effect::Italic),
        (4, "0") | (24, _) => Off(&[Effect::Underline]),
        (4, "2") | (21, _) => Underline("double"),
        (4, "3") => Underline("curly"),
        (4, "4") => Underline("dotted"),
        (4, "5") => Underline("dashed"),
        (4, _) => On(Effect::Underline),
        (5 | 6, _) => On(Effect::Blink),
        (7, _) => On(Effect::Reverse),
        (8, _) => On(Effect::Hidden),
        (9, _) => On(Effect::Strikethrough),
        (22, _) => Off(&[Effect::Bold, Effect::Dim]),
        (23, _) => Off(&[Effect::Italic]),
        (25, _) => Off(&[Effect::Blink]),
        (27, _) => Off(&[Effect::Reverse]),
        (28, _) => Off(&[Effect::Hidden]),
        (29, _) => Off(&[Effect::Strikethrough]),
        (30..=37, _) => basic(Layer::Foreground, parameter - 30),
        (39, _) => Instruction::Color(Layer::Foreground, None),
        (40..=47, _) => basic(Layer::Background, parameter - 40),
        (49, _) => Instruction::Color(Layer::Background, None),
        (53, _) => On(Effect::Overline),
        (55, _) => Off(&[Effect::Overline]),
        (59, _) => Instruction::UnderlineColor(None),
        (90..=97, _) => basic(Layer::Foreground, parameter - 90 + 8),
        (100..=107, _) => basic(Layer::Background, parameter - 100 + 8),
        _ => Instruction::Rare(parameter),
    }
}

impl Pen {
    pub fn has(self, effect: Effect) -> bool {
        self.effects & (1 << effect as u16) != 0
    }

    pub fn effects(self) -> impl Iterator<Item = Effect> {
        Effect::ALL
            .iter()
            .copied()
            .filter(move |&effect| self.has(effect))
    }

    pub fn is_plain(self) -> bool {
        self == Self::default()
    }

    pub fn with(mut self, effect: Effect) -> Self {
        self.apply(Instruction::On(effect));
        self
    }

    fn without(mut self, effect: Effect) -> Self {
        self.effects &= !(1 << effect as u16);
        self
    }

    /// The parameters of the SGR sequence that gives it.
    pub fn sgr(self) -> String {
        const NUMBERS: [u8; 9] = [1, 2, 3, 4, 5, 7, 8, 9, 53];
        let effects = self
            .effects()
            .map(|effect| NUMBERS[effect as usize].to_string());
        let foreground = self
            .foreground
            .map(|color| Code::Color(Layer::Foreground, color));
        let background = self
            .background
            .map(|color| Code::Color(Layer::Background, color));
        let colors = foreground.into_iter().chain(background);
        let all: Vec<_> = effects.chain(colors.map(|code| code.to_string())).collect();
        if all.is_empty() {
            "0".to_owned()
        } else {
            all.join(";")
        }
    }

    /// Follows a token, if that changes the style.
    pub fn follow(&mut self, token: &Token) {
        match token.kind {
            Kind::Sgr => {
                for instruction in instructions(token.csi().0) {
                    self.apply(instruction);
                }
            }
            Kind::Esc | Kind::Csi if matches!(&*token.bytes, "\x1bc" | "\x1b[!p") => {
                *self = Self::default();
            }
            _ => {}
        }
    }

    fn apply(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Reset => *self = Self::default(),
            Instruction::On(effect) => self.effects |= 1 << effect as u16,
            Instruction::Underline(_) => self.apply(Instruction::On(Effect::Underline)),
            Instruction::Off(effects) => {
                for &effect in effects {
                    self.effects &= !(1 << effect as u16);
                }
            }
            Instruction::Color(Layer::Foreground, color) => self.foreground = color,
            Instruction::Color(Layer::Background, color) => self.background = color,
            Instruction::UnderlineColor(_) | Instruction::BadColor | Instruction::Rare(_) => {}
        }
    }

    /// As much of it as a [`Style`] has room for.
    pub fn style(self) -> Style {
        let mut style = Style::default();
        style.foreground = self.foreground;
        style.background = self.background;
        for (effect, attribute) in ATTRIBUTES {
            style.set(attribute, self.has(effect));
        }
        style
    }

    /// This pen with all that a [`Style`] says, and with its other effects.
    pub fn restyled(mut self, style: Style) -> Self {
        self.foreground = style.foreground;
        self.background = style.background;
        for (effect, attribute) in ATTRIBUTES {
            self = if style.has(attribute) {
                self.with(effect)
            } else {
                self.without(effect)
            };
        }
        self
    }
}
