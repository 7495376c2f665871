//! `aequo-tui ansi`

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::app::colors::log::export::{self, Export};
use crate::app::colors::log::{
    Effect, Kind, Pen, Review, Row, Screen, Spelling, Stopped, Token, meaning, read_tokens,
};
use crate::app::colors::scheme;
use crate::app::command::{Out, Outcome, Run, Stop, failure, input};
use crate::app::os;
use crate::app::terminal::palette::Palette;
use crate::app::view::display;
use crate::color::Color;
use crate::files;

/// The columns that a sequence takes in the explanation.
const SEQUENCE_WIDTH: usize = 22;
const MOST_FINDINGS: usize = 20;

/// What is printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Each sequence with its meaning, and what is likely to be wrong
    Explain,
    /// One object a line, for each sequence and each stretch of text
    Json,
    /// The text as it looks, without any sequence
    Text,
    Html,
    Svg,
}

// The flags of `ansi`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  ls --color=always | aequo-tui ansi
  echo '\e[1;31merror\e[0m' | aequo-tui ansi --escaped
  aequo-tui ansi build.log --format svg --scheme nord > build.svg"#)]
pub struct Ansi {
    /// A program's output, or - for standard input
    #[arg(value_name = "FILE", default_value = "-")]
    input: PathBuf,

    /// What to print
    #[arg(long, value_enum, default_value = "explain")]
    format: Format,

    /// Read \e, \033, \x1b, \u001b and ^[ as the escape character, and \n as a line end
    #[arg(long)]
    escaped: bool,

    /// The colours to export in, and to judge the contrast by [default: xterm's, on black]
    #[arg(long, value_name = "NAME|FILE")]
    scheme: Option<PathBuf>,
}

impl Ansi {
    pub fn run(self, out: &mut Out) -> Run {
        let find = |name: &PathBuf| scheme::find(name, os::schemes_folder().as_deref());
        let scheme = self
            .scheme
            .as_ref()
            .map(find)
            .transpose()
            .map_err(failure)?;
        let palette = scheme.map(|scheme| scheme.palette).unwrap_or_default();
        match self.format {
            Format::Explain => self.explain(&palette, out)?,
            Format::Json => self.json(out)?,
            Format::Text => self.export(Export::new(export::Format::Text, palette), out)?,
            Format::Html => self.export(Export::new(export::Format::Html, palette), out)?,
            Format::Svg => self.export(Export::new(export::Format::Svg, palette), out)?,
        }
        Ok(Outcome::Success)
    }

    fn read(&self, visit: impl FnMut(usize, &Token) -> Result<(), Stop>) -> Result<(), Stop> {
        let unreadable = |error| {
            Stop::from(files::Error::Read(
                input::name(&self.input).to_owned(),
                error,
            ))
        };
        let input: Box<dyn Read> = if self.input == Path::new("-") {
            Box::new(io::stdin().lock())
        } else {
            Box::new(File::open(&self.input).map_err(unreadable)?)
        };
        let spelling = if self.escaped {
            Spelling::Escaped
        } else {
            Spelling::Raw
        };
        read_tokens(input, spelling, visit).map_err(|stopped| match stopped {
            Stopped::Read(error) => unreadable(error),
            Stopped::By(stop) => stop,
        })
    }

    fn explain(&self, palette: &Palette, out: &mut Out) -> Result<(), Stop> {
        let mut review = Review::default();
        let mut line = 1;
        self.read(|_, token| {
            review.follow(token, line);
            if token.bytes == "\n" {
                line += 1;
            } else if token.kind == Kind::Text {
                writeln!(
                    out,
                    "{line:>4}  {:SEQUENCE_WIDTH$}  \"{}\"",
                    "",
                    display::safe(token.written)
                )?;
            } else {
                let written = display::padded(&display::spelt_out(token.written), SEQUENCE_WIDTH);
                writeln!(out, "{line:>4}  {written}  {}", meaning(token))?;
            }
            Ok(())
        })?;
        let findings = review.mistakes().into_iter().chain(review.faint(palette));
        for (index, finding) in findings.take(MOST_FINDINGS).enumerate() {
            writeln!(
                out,
                "{}line {}: {}",
                if index == 0 { "\n" } else { "" },
                finding.place,
                finding.message
            )?;
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> Result<(), Stop> {
        let color = |color: Option<Color>| {
            color.map(|color| {
                color
                    .index()
                    .map_or_else(|| json!(color.rgb().to_string()), |index| json!(index))
            })
        };
        let mut pen = Pen::default();
        self.read(|start, token| {
            pen.follow(token);
            let mut object = json!({"start": start, "end": start + token.written.len(), "kind": token.kind.name(), "text": token.written});
            if token.kind == Kind::Text {
                object["foreground"] = json!(color(pen.foreground));
                object["background"] = json!(color(pen.background));
                object["attributes"] = pen.effects().map(Effect::name).collect();
            } else {
                object["meaning"] = meaning(token).into();
            }
            Ok(writeln!(out, "{}", display::safe_json(&object))?)
        })
    }

    fn export(&self, mut export: Export, out: &mut Out) -> Result<(), Stop> {
        let is_terminal = io::stdout().is_terminal();
        let mut write = |text: &str| {
            if is_terminal {
                out.write_all(display::safe_lines(text).as_bytes())
            } else {
                out.write_all(text.as_bytes())
            }
        };
        let mut take = |row: &Row| {
            export.push(row).map_err(failure)?;
            Ok::<_, Stop>(export.drain(&mut write)?)
        };
        let mut screen = Screen::default();
        self.read(|_, token| match (self.format, token.kind) {
            (Format::Text, Kind::Sgr) => Ok(()),
            _ => screen.follow(token, &mut take),
        })?;
        screen.finish(&mut take)?;
        Ok(write(&export.finish())?)
    }
}
