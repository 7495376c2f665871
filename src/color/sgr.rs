//! Reading SGR parameters (ECMA-48, 8.3.117), in the semicolon form and ITU T.416's colon form.

use super::reading::Reading;
use super::{Attribute, Basic, Code, Color, Error, Layer, Rgb, byte};

/// The greatest parameter with a meaning: the bright white background.
const LAST: u16 = 107;

pub(super) fn is_parameters(text: &str) -> bool {
    !text.is_empty()
        && text
            .bytes()
            .all(|b| b.is_ascii_digit() || b == b';' || b == b':')
}

/// Whether these can be parameters, as opposed to the channels of a colour.
pub(super) fn is_plausible(parameters: &[&str]) -> bool {
    let numbers = parameters
        .iter()
        .map(|p| number(p.split(':').next().unwrap_or(p)));
    let numbers: Vec<_> = numbers.map(Result::ok).collect();
    matches!(numbers[..], [Some(38 | 48 | 58), Some(2 | 5), ..]) || !numbers.contains(&None)
}

/// An empty parameter counts as 0.
fn number(text: &str) -> Result<u16, Error> {
    let number = if text.is_empty() {
        Some(0)
    } else {
        text.parse().ok()
    };
    number
        .filter(|&n| n <= LAST)
        .ok_or_else(|| Error::OutOfRange {
            what: "SGR parameter",
            value: text.to_owned(),
            min: 0,
            max: LAST.into(),
        })
}

pub(super) fn read(parameters: &str, reading: &mut Reading) -> Result<(), Error> {
    let mut rest = parameters.split(';');
    while let Some(parameter) = rest.next() {
        let mut parts: Vec<_> = parameter.split(':').collect();
        let first = number(parts.remove(0))?;
        if !matches!(first, 38 | 48 | 58) {
            // `4:3` is a curly underline, and `4:0` is none.
            let is_underline_off = first == 4 && parts == ["0"];
            simple(if is_underline_off { 24 } else { first }, reading);
            continue;
        }
        let color = match parts[..] {
            [] => extended(&mut rest, parameters)?,
            // The colon form may name a colour space before the channels.
            ["2", _, r, g, b, ..] => Rgb::from_channels([r, g, b])?.into(),
            _ => extended(&mut parts.into_iter(), parameters)?,
        };
        match first {
            38 => reading.code(Code::Color(Layer::Foreground, color)),
            48 => reading.code(Code::Color(Layer::Background, color)),
            _ => reading.note(
                "58".into(),
                format!("underline colour {}", color.rgb()),
                |_| {},
            ),
        }
    }
    Ok(())
}

/// Reads the parameters that follow 38, 48 or 58. `whole` is the sequence, for a message.
fn extended<'a>(rest: &mut impl Iterator<Item = &'a str>, whole: &str) -> Result<Color, Error> {
    match rest.next().unwrap_or_default().trim_start_matches('0') {
        "5" if let Some(index) = next_value(rest) => byte("index", index).map(Color::Indexed),
        "2" if let [Some(r), Some(g), Some(b)] =
            [next_value(rest), next_value(rest), next_value(rest)] =>
        {
            Rgb::from_channels([r, g, b]).map(Color::Rgb)
        }
        _ => Err(Error::malformed(whole, "5;INDEX or 2;R;G;B after 38 or 48")),
    }
}

fn next_value<'a>(rest: &mut impl Iterator<Item = &'a str>) -> Option<&'a str> {
    rest.next().filter(|part| !part.is_empty())
}

fn basic(layer: Layer, index: u16) -> Code {
    Code::Color(layer, Color::Basic(Basic::ALL[usize::from(index)]))
}

/// The attribute that this parameter turns on.
fn attribute(parameter: u16) -> Option<Attribute> {
    let mut all = Attribute::ALL.iter().copied();
    all.find(|attribute| attribute.parameter() == parameter)
}

fn simple(parameter: u16, reading: &mut Reading) {
    let code = match parameter {
        0 => Some(Code::Reset),
        30..=37 => Some(basic(Layer::Foreground, parameter - 30)),
        40..=47 => Some(basic(Layer::Background, parameter - 40)),
        90..=97 => Some(basic(Layer::Foreground, parameter - 90 + 8)),
        100..=107 => Some(basic(Layer::Background, parameter - 100 + 8)),
        _ => attribute(parameter).map(Code::Attribute),
    };
    if let Some(code) = code {
        return reading.code(code);
    }
    let turns_off = match parameter {
        21 => None,
        _ => parameter.checked_sub(20).and_then(attribute),
    };
    let meaning = match (parameter, turns_off) {
        (22, _) => "bold and dim off".into(),
        (_, Some(attribute)) => format!("{attribute} off"),
        (39, _) => "default foreground".into(),
        (49, _) => "default background".into(),
        (5 | 6, _) => "blink".into(),
        (8, _) => "hidden".into(),
        (21, _) => "double underline".into(),
        (25, _) => "blink off".into(),
        (28, _) => "hidden off".into(),
        (53, _) => "overline".into(),
        (55, _) => "overline off".into(),
        (59, _) => "default underline colour".into(),
        _ => "ignored by most terminals".into(),
    };
    reading.note(parameter.to_string(), meaning, |style| {
        if let Some(attribute) = turns_off {
            style.set(attribute, false);
        }
        match parameter {
            22 => style.set(Attribute::Bold, false),
            39 => style.foreground = None,
            49 => style.background = None,
            _ => {}
        }
    });
}
