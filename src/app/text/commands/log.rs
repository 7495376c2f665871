//! The input of `ansi`, and each of the forms in which it is printed.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use serde_json::json;

use crate::app::command::{Out, Stop, failure};
use crate::app::problem::Place;
use crate::app::terminal::palette::Palette;
use crate::app::text::log::export::{self, Export};
use crate::app::text::log::manners::Manners;
use crate::app::text::log::noise::Noise;
use crate::app::text::log::source::Source;
use crate::app::text::log::terminal::Terminal;
use crate::app::text::log::{
    Effect, Kind, Pen, Review, Row, Screen, Spelling, Stopped, Token, meaning, read_tokens,
};
use crate::app::view::display;
use crate::color::Color;
use crate::files;

/// The columns that a sequence takes in the explanation.
const SEQUENCE_WIDTH: usize = 22;
const MOST_PROBLEMS: usize = 20;

/// The input of `ansi`, ready to be read once.
pub struct Log {
    pub name: PathBuf,
    pub source: Source<'static>,
    pub terminal: Terminal,
    pub spelling: Spelling,
}

impl Log {
    fn read(self, visit: impl FnMut(usize, &Token) -> Result<(), Stop>) -> Result<(), Stop> {
        read_tokens(self.source, self.spelling, visit).map_err(|stopped| match stopped {
            Stopped::Read(error) => files::Error::Read(self.name, error).into(),
            Stopped::By(stop) => stop,
        })
    }

    pub fn review(self) -> Result<(Review, Manners), Stop> {
        let mut review = Review::default();
        let mut manners = Manners::default();
        let mut noise = Noise::default();
        let mut line = 1;
        let name = self.name.clone();
        self.read(|_, token| {
            review.follow(token, &Place::of_line(line));
            manners.follow(token, line);
            noise.follow(token);
            line += usize::from(token.bytes == "\n");
            Ok(())
        })?;
        // Whatever is packed in it has not been read, and must not pass.
        if noise.is_binary() {
            return Err(failure(format!(
                "{}: not checked: this is binary data, not a log; if it is an archive, unpack it first",
                name.display()
            )));
        }
        Ok((review, manners))
    }

    pub fn explain(self, palette: &Palette, out: &mut Out) -> Result<(), Stop> {
        let mut review = Review::default();
        let mut line = 1;
        self.read(|_, token| {
            review.follow(token, &Place::of_line(line));
            if token.bytes == "\n" {
                line += 1;
            } else if token.kind == Kind::Text {
                writeln!(
                    out,
                    "{line:>4}  {:SEQUENCE_WIDTH$}  \"{}\"",
                    "",
                    display::safe(&token.bytes)
                )?;
            } else {
                let written = display::padded(&display::spelt_out(token.written), SEQUENCE_WIDTH);
                writeln!(out, "{line:>4}  {written}  {}", meaning(token))?;
            }
            Ok(())
        })?;
        let problems = review.problems().into_iter().chain(review.faint(palette));
        for (index, problem) in problems.take(MOST_PROBLEMS).enumerate() {
            writeln!(
                out,
                "{}line {}: {}",
                if index == 0 { "\n" } else { "" },
                problem.place.line,
                problem.message
            )?;
        }
        Ok(())
    }

    pub fn json(self, out: &mut Out) -> Result<(), Stop> {
        let mut pen = Pen::default();
        self.read(|start, token| {
            pen.follow(token);
            let mut object = json!({"start": start, "end": start + token.written.len(), "kind": token.kind.name(), "text": token.written});
            if token.kind == Kind::Text {
object["foreground"] = json!(pen.foreground.map(color_as_json));
object["background"] = json!(pen.background.map(color_as_json));
                object["attributes"] = pen.effects().map(Effect::name).collect();
            } else {
                object["meaning"] = meaning(token).into();
            }
            Ok(writeln!(out, "{}", display::safe_json(&object))?)
        })
    }

    pub fn export(
        self,
        format: export::Format,
        palette: Palette,
        out: &mut Out,
    ) -> Result<(), Stop> {
        let mut export = Export::new(format, palette);
        let mut printer = Printer {
            out,
            is_terminal: io::stdout().is_terminal(),
        };
        let mut screen = Screen::new(self.terminal);
        let read = self.read(|_, token| match (format, token.kind) {
            (export::Format::Text, Kind::Sgr) => {
                screen.follow_concealing(token);
                Ok(())
            }
            _ => screen.follow(token, |row| printer.row(row, &mut export)),
        });
        // Plain text is for scripts, and stays what the terminal holds at the end.
        if format != export::Format::Text {
            screen.recall_full_screen();
        }
        // If the file is damaged, the part that could be read is still printed.
        screen.finish(|row| printer.row(row, &mut export))?;
        printer.write(&export.finish())?;
        read
    }
}

/// Prints an export row by row.
struct Printer<'a, W> {
    out: &'a mut W,
    /// On a terminal, control characters are made harmless.
    is_terminal: bool,
}

impl<W: Write> Printer<'_, W> {
    fn row(&mut self, row: &Row, export: &mut Export) -> Result<(), Stop> {
        export.push(row).map_err(failure)?;
        export.drain(|text| self.write(text))?;
        Ok(())
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.is_terminal {
            self.out.write_all(display::safe_lines(text).as_bytes())
        } else {
            self.out.write_all(text.as_bytes())
        }
    }
}

/// A palette colour is its index, and any other is `"#rrggbb"`.
fn color_as_json(color: Color) -> serde_json::Value {
    match color.index() {
        Some(index) => json!(index),
        None => json!(color.rgb().to_string()),
    }
}
