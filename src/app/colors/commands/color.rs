//! `aequo-tui color`

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use ratatui::text::{Line, Span};
use serde_json::json;

use crate::app::command::{OneOf, Out, Outcome, Run, Stop, config, failure, warn};
use crate::app::config::Config;
use crate::app::terminal::clipboard::{self, Way};
use crate::app::terminal::tty::Tty;
use crate::app::view::encoder::StyleEncoder;
use crate::app::view::receipt::copied;
use crate::app::view::{display, theme};
use crate::color::{self, Decoded, Notation, Rgb, Style};

// The flags of `color`.
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  aequo-tui color '#fa940d'
  aequo-tui color dark orange --bg --notation ps1
  aequo-tui color '\033[1;38;5;208m' --json")]
pub struct Color {
    /// An index, hex, r,g,b, a name, a CSS function, or an escape sequence in any notation
    #[arg(required = true, allow_negative_numbers = true)]
    color: Vec<String>,

    /// Use it as the background
    #[arg(long)]
    bg: bool,

    /// Print its code in this notation, and nothing else
    #[arg(long, value_name = "NAME", value_parser = OneOf(Notation::ALL))]
    notation: Option<Notation>,

    /// Print everything about it as JSON
    #[arg(long)]
    json: bool,

    /// Copy its code to the clipboard too
    #[arg(long)]
    copy: bool,

    /// How to copy text
    #[arg(long, value_name = "WAY", value_parser = OneOf(Way::ALL))]
    clipboard: Option<Way>,
}

impl Color {
    pub fn run(self, out: &mut Out) -> Run {
        let config = config()?;
        let mut decoded = color::decode(&self.color.join(" ")).map_err(failure)?;
        if self.bg && decoded.style.background.is_none() {
            decoded.style.background = decoded.style.foreground.take();
        }
        let notation = self.notation.unwrap_or(config.notation);
        let code = notation.sequence(decoded.style);
        if self.json {
            writeln!(out, "{}", as_json(&decoded, &code))?;
        } else if self.notation.is_some() {
            writeln!(out, "{code}")?;
            for note in &decoded.notes {
                warn(note);
            }
        } else {
            report(&decoded, notation, &config, out)?;
        }
        if self.copy {
            out.flush()?;
            copy(code, self.clipboard.unwrap_or(config.clipboard))?;
        }
        Ok(Outcome::Success)
    }
}

/// Puts a space before each word of `color` that starts with a dash but cannot be a flag, such as
/// `--accent: red` and `-ForegroundColor`. clap then takes it for the colour.
pub fn shield_pasted(mut words: Vec<OsString>) -> Vec<OsString> {
    if words.get(1).is_some_and(|word| word == "color") {
        for word in &mut words[2..] {
            let text = word.to_string_lossy();
            let name = text.split('=').next().unwrap_or_default();
            let is_parameter = !name.starts_with("--") && name.len() > 3;
            if name.starts_with('-') && (name.contains([' ', ':']) || is_parameter) {
                *word = format!(" {text}").into();
            }
        }
    }
    words
}

fn copy(code: String, way: Way) -> Result<(), Stop> {
    let receipt = clipboard::copy(code, way);
    if let Some(sequence) = receipt.sequence() {
        let sent = Tty::open().and_then(|tty| tty.send(sequence.as_bytes()));
        sent.map_err(|_| not_copied("there is no system clipboard, and no terminal for OSC 52"))?;
    }
    let route = receipt.route.as_ref().map_err(not_copied)?;
    warn(copied(&receipt.text, *route));
    Ok(())
}

fn not_copied(reason: impl Display) -> Stop {
    failure(format!("not copied: {reason}"))
}

/// A contrast ratio with two decimals.
fn rounded_contrast(one: Rgb, other: Rgb) -> f64 {
    (f64::from(one.contrast(other).ratio()) * 100.0).round() / 100.0
}

fn as_json(decoded: &Decoded, code: &str) -> serde_json::Value {
    let Decoded {
        style,
        parts,
        notes,
        ..
    } = decoded;
    let color = style.main_color().map(|(_, color)| color);
    let rgb = color.map(color::Color::rgb);
    let attributes = color::Attribute::ALL
        .iter()
        .filter(|&&attribute| style.has(attribute));
    let codes = Notation::ALL
        .iter()
        .map(|notation| (notation.name().to_owned(), json!(notation.sequence(*style))));
    json!({
        "hex": rgb.map(|rgb| rgb.to_string()),
        "rgb": rgb.map(|Rgb { r, g, b }| [r, g, b]),
        "index": color.and_then(color::Color::index),
        "nearest_256": rgb.map(Rgb::nearest_256),
        "nearest_16": rgb.map(|rgb| rgb.nearest_16().index()),
        "sgr": style.sgr(),
        "name": color.and_then(color::Color::name),
        "nominal": color.is_some_and(color::Color::is_themed),
        "foreground": style.foreground.map(|color| color.rgb().to_string()),
        "background": style.background.map(|color| color.rgb().to_string()),
        "attributes": attributes.map(|attribute| attribute.name()).collect::<Vec<_>>(),
        "contrast": {
            "black": rgb.map(|rgb| rounded_contrast(rgb, Rgb::BLACK)),
            "white": rgb.map(|rgb| rounded_contrast(rgb, Rgb::WHITE)),
        },
        "parts": parts.iter().map(|part| json!({"code": part.code, "meaning": part.meaning})).collect::<Vec<_>>(),
        "notes": notes,
        "code": code,
        "codes": codes.collect::<serde_json::Map<_, _>>(),
    })
}

fn report(decoded: &Decoded, chosen: Notation, config: &Config, out: &mut Out) -> io::Result<()> {
    let Decoded {
        style,
        parts,
        notes,
        ..
    } = decoded;
    if io::stdout().is_terminal() {
        let mut line = Line::default();
        if let Some((_, color)) = style.main_color() {
            line.extend([Span::styled("        ", theme::swatch(color)), "  ".into()]);
        }
        line.push_span(Span::styled("Sample text", theme::cell_style(*style)));
        let mut encoder = StyleEncoder::new(config.theme, config.color_depth);
        writeln!(out, "{}", encoder.line(&line).trim_start())?;
    }
    if parts.len() > 1 || style.main_color().is_none() {
        for part in parts {
            writeln!(
                out,
                "{:18} {}",
                display::safe(&part.code),
                display::safe(&part.meaning)
            )?;
        }
        writeln!(out)?;
    }
    for note in notes {
        writeln!(out, "{}\n", display::safe(note))?;
    }
    facts(*style, out)?;
    let mut codes = Vec::new();
    for &notation in Notation::ALL {
        let code = display::safe(&notation.sequence(*style)).into_owned();
        if !code.is_empty() {
            codes.push((notation, code));
        }
    }
    let width = codes
        .iter()
        .map(|(_, code)| display::width(code))
        .max()
        .unwrap_or(0)
        .min(44);
    for (notation, code) in codes {
        let mark = if notation == chosen { '*' } else { ' ' };
        writeln!(
            out,
            "{mark} {notation:10} {code:width$}  {}",
            notation.works_in()
        )?;
    }
    Ok(())
}

fn facts(style: Style, out: &mut Out) -> io::Result<()> {
    let Some((layer, color)) = style.main_color() else {
        return Ok(());
    };
    let rgb @ Rgb { r, g, b } = color.rgb();
    let name = color
        .name()
        .map(|name| format!("  {name}"))
        .unwrap_or_default();
    let nominal = if color.is_themed() {
        "  (nominal: the terminal's theme decides)"
    } else {
        ""
    };
    writeln!(out, "{rgb}  rgb({r}, {g}, {b}){name}{nominal}")?;
    let basic = rgb.nearest_16();
    writeln!(
        out,
        "nearest: {} of the 256, {} ({basic}) of the 16",
        rgb.nearest_256(),
        basic.index()
    )?;
    let others = style
        .color(layer.other())
        .map_or(vec![Rgb::BLACK, Rgb::WHITE], |other| vec![other.rgb()]);
    let mut contrasts = Vec::new();
    for other in others {
        let contrast = rgb.contrast(other);
        contrasts.push(format!("{contrast} {} with {other}", contrast.verdict()));
    }
    writeln!(out, "contrast: {}\n", contrasts.join(", "))
}
