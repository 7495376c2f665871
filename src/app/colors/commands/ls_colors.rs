//! `aequo-tui ls-colors`: ex_aequo's `ls_colors`, byte for byte, and two charts.

use std::io::{self, Write};

use crate::app::command::{Out, Outcome, Run, Stop, failure};
use crate::app::view::theme::legible_on;
use crate::color::{self, Code, Color, FormatOptions, Item, Layer, Painter, Rgb, is_number};

const DEFAULT_STEP: usize = 20;

// The flags of `ls-colors`.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("what").required(true))]
#[command(after_help = "Examples:
  aequo-tui ls-colors :red Red :reset 100,20,150 Purple
  aequo-tui ls-colors -l 0..40 100 200..220
  aequo-tui ls-colors --256")]
pub struct LsColors {
    /// :NAME or R,G,B sets a colour, and any other word is printed
    #[arg(value_name = "WORD", group = "what")]
    words: Vec<String>,

    /// List the colours of three ranges, each N or A..B, in steps of 20 or of STEP
    #[arg(short, long, num_args = 3..=4, value_names = ["R", "G", "B", "STEP"], allow_negative_numbers = true, group = "what")]
    list: Vec<String>,

    /// Print a chart of the 256 palette entries
    #[arg(long = "256", group = "what")]
    palette: bool,

    /// Print a chart of the named colours
    #[arg(long, group = "what")]
    names: bool,
}

impl LsColors {
    pub fn run(self, out: &mut Out) -> Run {
        let painter = Painter::from_env();
        if let [red, green, blue, step @ ..] = &self.list[..] {
            list([red, green, blue], step.first(), painter, out)?;
        } else if self.palette {
            palette(painter, out)?;
        } else if self.names {
            for (name, color) in color::names() {
                let patch = painted(painter, Layer::Background, color, "      ");
                let code = Code::Color(Layer::Foreground, color);
                writeln!(out, "{patch} {name:21} {}  {code}", color.rgb())?;
            }
        } else {
            let items = self
                .words
                .iter()
                .map(|word| item(word))
                .collect::<Result<Vec<_>, _>>()
                .map_err(failure)?;
            painter.putc(out, items.into_iter().chain([Code::Reset.into()]))?;
        }
        Ok(Outcome::Success)
    }
}

fn item(word: &str) -> Result<Item<'_>, color::Error> {
    let (layer, channels) = match word.trim_start_matches(':').strip_prefix("bg_") {
        Some(channels) => (Layer::Background, channels),
        None => (Layer::Foreground, word),
    };
    let channels: Vec<_> = channels.split(',').collect();
    if let [r, g, b] = channels[..]
        && is_number(r)
        && is_number(g)
        && is_number(b)
    {
        let rgb = Rgb::from_channels([r, g, b])?;
        return Ok(Code::Color(layer, rgb.into()).into());
    }
    match word.strip_prefix(':') {
        Some(name) if !name.is_empty() => name.parse().map(Item::Code),
        _ => Ok(word.into()),
    }
}

fn painted(painter: Painter, layer: Layer, color: Color, text: &str) -> String {
    painter.format_to_string(
        [Item::Code(Code::Color(layer, color)), text.into()],
        FormatOptions::RESET,
    )
}

fn list(
    ranges: [&String; 3],
    step: Option<&String>,
    painter: Painter,
    out: &mut Out,
) -> Result<(), Stop> {
    let step = step.map_or(Some(DEFAULT_STEP), |step| {
        step.parse().ok().filter(|&step| step > 0)
    });
    let step = step.ok_or_else(|| failure("the step must be a whole number from 1"))?;
    let [red, green, blue] =
        ranges.map(|range| crate::args::rule::range(range, 0, u8::MAX).map_err(failure));
    let red = red?.step_by(step);
    let green = green?.step_by(step);
    let blue = blue?.step_by(step);
    for r in red {
        for g in green.clone() {
            for b in blue.clone() {
                let color = Rgb::new(r, g, b).into();
                let text = format!("{{{r}, {g}, {b}}}");
                writeln!(out, "{}", painted(painter, Layer::Foreground, color, &text))?;
            }
        }
    }
    Ok(())
}

fn palette(painter: Painter, out: &mut Out) -> io::Result<()> {
    writeln!(out, "{}\n", cells(painter, 0, 16))?;
    for faces in [16, 124] {
        for row in 0..6 {
            let parts = [0, 36, 72].map(|face| cells(painter, faces + face + row * 6, 6));
            writeln!(out, "{}", parts.join(" "))?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{}", cells(painter, 232, 12))?;
    writeln!(out, "{}", cells(painter, 244, 12))
}

/// `count` palette entries from `first` on, each as its number on its colour.
fn cells(painter: Painter, first: u8, count: u8) -> String {
    let mut cells = String::new();
    for offset in 0..count {
        let index = first + offset;
        let color = Color::Indexed(index);
        let text_color = painter.code(Code::Color(Layer::Foreground, legible_on(color)));
        cells += &painted(
            painter,
            Layer::Background,
            color,
            &format!("{text_color}{index:>3} "),
        );
    }
    cells
}
