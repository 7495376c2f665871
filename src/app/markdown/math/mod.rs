//! Formulas: as Unicode for the screen, and as MathML for a page. A formula that is not understood
//! gives `None`, and the caller shows its TeX.

mod layout;
mod letters;
pub mod math_box;
#[cfg(test)]
mod read_back;
mod respell;
pub mod scripts;
mod term;

use layout::Layout;
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Event, Parser, RenderConfig, Storage};
use term::Setting;

use crate::app::os::guard::{self, Workplace};
use crate::markdown::raw::tokens::{Attributes, Token, tokens};

const LONGEST: usize = 4 << 10;
const FEW_COMMANDS: usize = 12;
const TIME_LIMIT: std::time::Duration = std::time::Duration::from_secs(5);

/// Where a formula stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Inline,
    Display,
}

fn with_events<T: Send + 'static>(
    tex: &str,
    consume: impl FnOnce(Vec<Event>) -> Option<T> + Send + 'static,
) -> Option<T> {
    static PARSER: Workplace = Workplace::new();
    // A macro can expand without end.
    if tex.len() > LONGEST || tex.split('\\').skip(1).any(is_definition) {
        return None;
    }
    let respelt = respell::respelt(tex);
    let parse = move || {
        let storage = Storage::new();
        let events = Parser::new(&respelt, &storage).collect::<Result<_, _>>();
        consume(events.ok()?)
    };
    // The parser recurses for each command in `\sqrt\sqrt…`, which needs the guard's large stack.
    if tex.matches('\\').count() > FEW_COMMANDS {
        PARSER.run_within(TIME_LIMIT, |_deadline| parse()).ok()?
    } else {
        guard::quietly(parse).ok()?
    }
}

fn is_definition(command: &str) -> bool {
    let name = command
        .split(|c: char| !c.is_ascii_alphabetic())
        .next()
        .unwrap_or_default();
    name.ends_with("def") || name.ends_with("let") && name != "bullet" || name.ends_with("command")
}

/// The lines of a formula. An inline formula has exactly one.
pub fn unicode(tex: &str, mode: Mode) -> Option<Vec<String>> {
    let setting = if mode == Mode::Display {
        Setting::Stacked
    } else {
        Setting::Flat
    };
    with_events(tex, move |events| {
        Some(Layout::new(events).all(setting)?.into_lines())
    })
}

pub fn mathml(tex: &str, mode: Mode) -> Option<String> {
    let display_mode = if mode == Mode::Display {
        DisplayMode::Block
    } else {
        DisplayMode::Inline
    };
    let mathml = with_events(tex, move |events| {
        let mut mathml = String::new();
        let events = events.into_iter().map(Ok::<_, std::fmt::Error>);
        pulldown_latex::push_mathml(
            &mut mathml,
            events,
            RenderConfig {
                display_mode,
                ..RenderConfig::default()
            },
        )
        .ok()?;
        // The crate writes a space that does not break as an entity, and then escapes that.
        Some(mathml.replace("&amp;nbsp;", "&nbsp;"))
    })?;
    // It goes into the page after the sanitiser, so nothing of the text may have become a tag.
    let is_safe = tokens(&mathml).all(is_harmless) && !mathml.contains("<!");
    if is_safe { Some(mathml) } else { None }
}

fn is_harmless(token: Token) -> bool {
    match token {
        Token::Open(tag, attributes) => {
            let mut names = Attributes(attributes).map(|(name, _)| name);
            is_mathml(&tag) && names.all(|name| !name.starts_with("on") && name != "href")
        }
        Token::Close(tag) => is_mathml(&tag),
        Token::Text(_) => true,
    }
}

fn is_mathml(tag: &str) -> bool {
    const TAGS: &str = "math mi mn mo mtext mspace mrow mfrac msqrt mroot msub msup msubsup munder mover munderover \
        mtable mtr mtd mstyle mpadded mphantom menclose";
    TAGS.split(' ').any(|known| known == tag)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choose_is_a_binomial_of_its_group() {
        let binomial = unicode(r"2\binom{n_{1}+1}{k}", Mode::Inline).unwrap();
        assert_eq!(
            unicode(r"2{n_{1}+1 \choose k}", Mode::Inline),
            Some(binomial)
        );
    }

    #[test]
    fn an_inline_formula_is_one_line() {
        let cases = [
            (r"\alpha^2 \leq \beta_1", "α² ≤ β₁"),
            (r"O(n \log n)", "O(n log n)"),
            (r"\frac{a+1}{2} = -\sqrt{x}", "(a + 1)/2 = −√x"),
            (r"e^{i\pi} + x_{max}", "e^(iπ) + xₘₐₓ"),
            (
                r"\forall x \in \mathbb{R}, f'(x) \neq \hat{y}",
                "∀x ∈ ℝ, f′(x) ≠ y\u{302}",
            ),
            (r"\sum_{i=1}^n \text{cost of } i", "∑ᵢ₌₁ⁿ cost of i"),
            (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}", "[1 2; 3 4]"),
            (r"\begin{bmatrix}a&-b+c\end{bmatrix}", "[a, −b + c]"),
            (r"2\frac{1}{2} + 2\frac{a}{b}", "2 ¹⁄₂ + 2(a/b)"),
            (r"\sqrt[n+1]{y} + {10^2}^5", "ⁿ⁺¹√y + (10²)⁵"),
            (r"75\ \text{kg}~\mathrm{cm}^2", "75 kg cm²"),
            (r"\operatorname*{arg\,min}_w g(w)", "arg min_w g(w)"),
            (r"\overline{AB} \neq \bar A \bar B", "bar(AB) ≠ A̅B̅"),
            (r"a \equiv b \mod m \models c", "a ≡ b mod m ⊨ c"),
            (r"\mathbf{x} \neq x^{[1]}", "𝐱 ≠ x^([1])"),
        ];
        for (tex, expected) in cases {
            assert_eq!(unicode(tex, Mode::Inline).unwrap(), [expected]);
        }
    }

    #[test]
    fn a_display_formula_is_laid_out() {
        let cases = [
            (r"x = \frac{a+b}{2c}", "    a + b\nx = ─────\n     2c"),
            (r"\begin{pmatrix}1&20\\3&4\end{pmatrix}", "⎛1  20⎞\n⎝3  4 ⎠"),
            (r"\sum_{i=1}^{n} i", " n\n ∑  i\ni=1"),
            (r"\frac{1}{3}\frac{4}{5}", "1 4\n─ ─\n3 5"),
            (r"\frac{a}{\frac{b}{c}}", " a\n───\n b\n ─\n c"),
            (
                r"\begin{aligned}a+b&=c\\d&=e\end{aligned}",
                "a + b = c\n    d = e",
            ),
        ];
        for (tex, expected) in cases {
            assert_eq!(unicode(tex, Mode::Display).unwrap().join("\n"), expected);
        }
    }

    #[test]
    fn what_is_not_understood_or_not_safe_gives_nothing() {
        for tex in [
            r"\nosuch{x}",
            r"\frac{1}{",
            r"\def\a{\a\a}\a",
            &"{".repeat(2000),
            &r"\sqrt".repeat(LONGEST / 5),
            &r"\'".repeat(LONGEST / 2),
            &r"\bar".repeat(LONGEST / 4),
        ] {
            assert_eq!(unicode(tex, Mode::Display), None, "{tex}");
        }
        assert!(mathml("a<b", Mode::Inline).unwrap().contains("<mi>a</mi>"));
        for tex in [r"\text{<img src=x onerror=y>}", r"\operatorname{<script>}"] {
            assert!(
                mathml(tex, Mode::Inline)
                    .is_none_or(|html| !html.contains("<img") && !html.contains("<script"))
            );
        }
    }
}
