//! The colour functions of CSS Color Level 4, and `hsv()`. Where CSS would clamp a value, this refuses it.

use palette::chromatic_adaptation::AdaptIntoUnclamped;
use palette::convert::FromColorUnclamped;
use palette::white_point::{D50, D65};
use palette::{FromColor, Hsl, Hsv, Hwb, Lab, Lch, Oklab, Oklch, Srgb, Xyz};

use super::{Error, Rgb};
use crate::UnknownName;

pub(super) const FUNCTIONS: [&str; 12] = [
    "rgb", "rgba", "hsl", "hsla", "hsv", "hsva", "hsb", "hwb", "lab", "lch", "oklab", "oklch",
];

/// The colour of `name(arguments)`. An alpha is ignored.
pub(super) fn function(name: &str, arguments: &str) -> Result<Rgb, Error> {
    if !FUNCTIONS.contains(&name) {
        return Err(UnknownName::new("colour function", name, FUNCTIONS).into());
    }
    let values: Vec<_> = arguments
        .split([',', ' ', '/'])
        .filter(|v| !v.is_empty())
        .collect();
    let ([a, b, c] | [a, b, c, _]) = values[..] else {
        return Err(Error::malformed(
            arguments,
            "three values, as in rgb(255 135 0)",
        ));
    };
    Ok(Rgb::from_srgb(match name {
        "rgb" | "rgba" => Srgb::new(
            channel("red", a)?,
            channel("green", b)?,
            channel("blue", c)?,
        ),
        "hsl" | "hsla" => Srgb::from_color(Hsl::new(
            hue(a)?,
            share("saturation", b)?,
            share("lightness", c)?,
        )),
        "hsv" | "hsva" | "hsb" => from_hsv(hue(a)?, b, c)?,
        "hwb" => {
            let (white, black) = (share("whiteness", b)?, share("blackness", c)?);
            let total = (white + black).max(1.0);
            Srgb::from_color(Hwb::new(hue(a)?, white / total, black / total))
        }
        "lab" => from_d50(Lab::new(lab_lightness(a)?, lab_axis(b)?, lab_axis(c)?)),
        "lch" => {
            let chroma = value("chroma", b, 150.0, 0, 230)?;
            from_d50(Lab::from_color_unclamped(Lch::new(
                lab_lightness(a)?,
                chroma,
                hue(c)?,
            )))
        }
        "oklab" => Srgb::from_color(Oklab::new(ok_lightness(a)?, ok_axis(b)?, ok_axis(c)?)),
        _ => Srgb::from_color(Oklch::new(
            ok_lightness(a)?,
            value("chroma", b, 0.4, 0, 1)?,
            hue(c)?,
        )),
    }))
}

/// A channel from 0 to 255, as a fraction.
fn channel(what: &'static str, text: &str) -> Result<f32, Error> {
    Ok(value(what, text, 255.0, 0, 255)? / 255.0)
}

/// A percentage, as a fraction.
fn share(what: &'static str, text: &str) -> Result<f32, Error> {
    Ok(value(what, text, 100.0, 0, 100)? / 100.0)
}

fn lab_lightness(text: &str) -> Result<f32, Error> {
    value("lightness", text, 100.0, 0, 100)
}

fn lab_axis(text: &str) -> Result<f32, Error> {
    value("axis", text, 125.0, -160, 160)
}

fn ok_lightness(text: &str) -> Result<f32, Error> {
    value("lightness", text, 1.0, 0, 1)
}

fn ok_axis(text: &str) -> Result<f32, Error> {
    value("axis", text, 0.4, -1, 1)
}

fn is_fraction(text: &str) -> bool {
    number(text).is_ok_and(|number| number <= 1.0)
}

/// No standard says whether saturation and value run to 1 or to 100. If both are at most 1 and have
/// no `%`, they are read as fractions.
fn from_hsv(hue: f32, saturation: &str, brightness: &str) -> Result<Srgb, Error> {
    let full = if is_fraction(saturation) && is_fraction(brightness) {
        1.0
    } else {
        100.0
    };
    let saturation = value("saturation", saturation, 100.0, 0, 100)? / full;
    let brightness = value("value", brightness, 100.0, 0, 100)? / full;
    Ok(Srgb::from_color(Hsv::new(hue, saturation, brightness)))
}

/// CSS measures Lab under the white point D50, but sRGB uses D65.
fn from_d50(lab: Lab<D50>) -> Srgb {
    let adapted: Xyz<D65> = Xyz::<D50>::from_color_unclamped(lab).adapt_into_unclamped();
    Srgb::from_color(adapted)
}

fn number(text: &str) -> Result<f32, Error> {
    let number = if text == "none" {
        Some(0.0)
    } else {
        text.parse::<f32>().ok()
    };
    number
        .filter(|n| n.is_finite())
        .ok_or_else(|| Error::malformed(text, "a number"))
}

/// A number from `min` to `max`, or a percentage of `full`.
fn value(what: &'static str, text: &str, full: f32, min: i16, max: i16) -> Result<f32, Error> {
    let (number, scale) = match text.strip_suffix('%') {
        Some(percent) => (number(percent)?, 100.0 / full),
        None => (number(text)?, 1.0),
    };
    let [min, max] = [min, max].map(|limit| (f32::from(limit) * scale).round());
    if (min..=max).contains(&number) {
        Ok(number / scale)
    } else {
        Err(Error::OutOfRange {
            what,
            value: text.to_owned(),
            min: min as i32,
            max: max as i32,
        })
    }
}

/// An angle in degrees. Any angle is allowed, because hues lie on a circle.
fn hue(text: &str) -> Result<f32, Error> {
    let units = [
        ("deg", 1.0),
        ("°", 1.0),
        ("grad", 0.9),
        ("rad", 1f32.to_degrees()),
        ("turn", 360.0),
    ];
    let with_unit = units
        .iter()
        .find_map(|&(unit, size)| Some((text.strip_suffix(unit)?, size)));
    let (text, size) = with_unit.unwrap_or((text, 1.0));
    Ok((number(text)? % (360.0 / size)) * size)
}
