//! Raised and lowered text, where Unicode has characters for it.

const PLAIN_RAISED: &str = "0123456789+-−=()abcdefghijklmnoprstuvwxyzT®™©*†‡°";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ®™©*†‡°";
const PLAIN_LOWERED: &str = "0123456789+-−=()aehijklmnoprstuvx";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";

/// Above or below the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Script {
    Raised,
    Lowered,
}

impl Script {
    /// `text` in small characters, if there is one for each.
    pub fn convert(self, text: &str) -> Option<String> {
        let (plain, small) = match self {
            Self::Raised => (PLAIN_RAISED, RAISED),
            Self::Lowered => (PLAIN_LOWERED, LOWERED),
        };
        let mut converted = String::new();
        for c in text.chars() {
            let index = plain.chars().position(|known| known == c)?;
            converted.push(small.chars().nth(index)?);
        }
        Some(converted)
    }

    /// `text` in small characters, or else as in `x^(q+1)`, so that its end can be seen.
    pub fn spell(self, text: &str) -> String {
        let sign = if self == Self::Raised { '^' } else { '_' };
        match self.convert(text) {
            Some(small) => small,

            None if text.chars().count() == 1 => format!("{sign}{text}"),
            None => format!("{sign}({text})"),
        }
    }
}
