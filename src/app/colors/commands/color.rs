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
use crate::color::{self, Decoded, Layer, Notation, Rgb, Style};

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

/// Puts a space before each word of `color` that starts with a dash but can be no flag, such as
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
    let not_copied = |reason: &dyn Display| failure(format!("not copied: {reason}"));
    let receipt = clipboard::copy(code, way);
    if let Some(sequence) = receipt.sequence() {
        let sent = Tty::open().and_then(|tty| tty.send(sequence.as_bytes()));
        sent.map_err(|_| not_copied(&"there is no system clipboard, and no terminal for OSC 52"))?;
    }
    let route = receipt.route.as_ref().map_err(|error| not_copied(error))?;
    warn(copied(&receipt.text, *route));
    Ok(())
}

fn as_json(
    Decoded {
        style,
        parts,
        notes,
        ..
    }: &Decoded,
    code: &str,
) -> serde_json::Value {
    let main = style.main_color();
    let (color, rgb) = (
        main.map(|(_, color)| color),
        main.map(|(_, color)| color.rgb()),
    );
    let contrast =
        |other| rgb.map(|rgb| (f64::from(rgb.contrast(other).ratio()) * 100.0).round() / 100.0);
    let hex = |layer| style.color(layer).map(|color| color.rgb().to_string());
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
        "foreground": hex(Layer::Foreground),
        "background": hex(Layer::Background),
        "attributes": attributes.map(|attribute| attribute.name()).collect::<Vec<_>>(),
        "contrast": {"black": contrast(Rgb::BLACK), "white": contrast(Rgb::WHITE)},
        "parts": parts.iter().map(|part| json!({"code": part.code, "meaning": part.meaning})).collect::<Vec<_>>(),
        "notes": notes,
        "code": code,
        "codes": codes.collect::<serde_json::Map<_, _>>(),
    })
}

fn report(
    Decoded {
        style,
        parts,
        notes,
        ..
    }: &Decoded,
    chosen: Notation,
    config: &Config,
    out: &mut Out,
) -> io::Result<()> {
    if io::stdout().is_terminal() {
        let patch = style
            .main_color()
            .map(|(_, color)| [Span::styled("        ", theme::swatch(color)), "  ".into()]);
        let line: Line = patch
            .into_iter()
            .flatten()
            .chain([Span::styled("Sample text", theme::cell_style(*style))])
            .collect();
        writeln!(
            out,
            "{}",
            StyleEncoder::new(config.theme, config.color_depth)
                .line(&line)
                .trim_start()
        )?;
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
    let codes = Notation::ALL.iter().map(|&notation| {
        (
            notation,
            display::safe(&notation.sequence(*style)).into_owned(),
        )
    });
    let codes: Vec<_> = codes.filter(|(_, code)| !code.is_empty()).collect();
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
    let contrast = |other: Rgb| {
        format!(
            "{} {} with {other}",
            rgb.contrast(other),
            rgb.contrast(other).verdict()
        )
    };
    writeln!(
        out,
        "contrast: {}\n",
        others
            .into_iter()
            .map(contrast)
            .collect::<Vec<_>>()
            .join(", ")
    )
}
