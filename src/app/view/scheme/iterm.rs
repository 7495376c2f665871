//! iTerm2's presets: a property list with a dictionary of components for each colour.

use super::setting::Setting;
use crate::app::problem::line_of;
use crate::app::terminal::palette::Slot;
use crate::color::{Basic, Rgb};

pub fn settings(text: &str) -> Vec<Setting> {
    let mut slots = vec![
        ("Foreground".to_owned(), Slot::Foreground),
        ("Background".to_owned(), Slot::Background),
    ];
    for &basic in Basic::ALL {
        slots.push((format!("Ansi {}", basic.index()), Slot::Entry(basic)));
    }
    slots
        .into_iter()
        .filter_map(|(name, slot)| setting(text, &name, slot))
        .collect()
}

fn setting(text: &str, name: &str, slot: Slot) -> Option<Setting> {
    let plain = text.find(&format!("<key>{name} Color</key>"));
    let start = plain.or_else(|| text.find(&format!("<key>{name} Color (Dark)</key>")))?;
    let dictionary = text[start..].split("</dict>").next()?;
    Some(Setting {
        line: line_of(text, start),
        slot,
        value: color(dictionary).map_or(format!("{name} Color"), |rgb| rgb.to_string()),
    })
}

fn component(dictionary: &str, name: &str) -> Option<f32> {
    let (_, after) = dictionary.split_once(&format!("<key>{name} Component</key>"))?;
    let (_, number) = after.split_once('>')?;
    number.split('<').next()?.trim().parse().ok()
}

fn color(dictionary: &str) -> Option<Rgb> {
    let mut channels = [
        component(dictionary, "Red")?,
        component(dictionary, "Green")?,
        component(dictionary, "Blue")?,
    ];
    if dictionary.contains("<string>P3</string>") {
        channels = from_display_p3(channels);
    }
    let [r, g, b] = channels.map(|share| (share * 255.0).round() as u8);
    Some(Rgb::new(r, g, b))
}

/// Display P3 has the curve of sRGB, and other primaries.
fn from_display_p3([r, g, b]: [f32; 3]) -> [f32; 3] {
    let (r, g, b) = palette::Srgb::new(r, g, b)
        .into_linear::<f32>()
        .into_components();
    let linear = palette::LinSrgb::new(
        1.2249 * r - 0.2249 * g,
        1.0421 * g - 0.0421 * r,
        1.0983 * b - 0.0196 * r - 0.0787 * g,
    );
    palette::Srgb::<f32>::from_linear(linear).into()
}
