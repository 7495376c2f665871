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
    let setting = |(name, slot): (String, Slot)| {
        let mut keys = ["", " (Dark)"]
            .into_iter()
            .map(|mode| format!("<key>{name} Color{mode}</key>"));
        let start = keys.find_map(|key| text.find(&key))?;
        let dictionary = text[start..].split("</dict>").next()?;
        Some(Setting {
            line: line_of(text, start),
            slot,
            value: color(dictionary).map_or(format!("{name} Color"), |rgb| rgb.to_string()),
        })
    };
    slots.into_iter().filter_map(setting).collect()
}

fn color(dictionary: &str) -> Option<Rgb> {
    let component = |name: &str| {
        let (_, after) = dictionary.split_once(&format!("<key>{name} Component</key>"))?;
        let (_, number) = after.split_once('>')?;
        number.split('<').next()?.trim().parse::<f32>().ok()
    };
    let mut channels = [component("Red")?, component("Green")?, component("Blue")?];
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
