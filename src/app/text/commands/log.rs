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
                "{}: not checked: this is binary data, not a log; if it is packed, unpack it first",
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

    pub fn export(
        self,
        format: export::Format,
        palette: Palette,
        out: &mut Out,
    ) -> Result<(), Stop> {
        let mut export = Export::new(format, palette);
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
        let mut screen = Screen::new(self.terminal);
        let read = self.read(|_, token| match (format, token.kind) {
            (export::Format::Text, Kind::Sgr) => {
                screen.follow_concealing(token);
                Ok(())
            }
            _ => screen.follow(token, &mut take),
        });
        // Plain text is for scripts, and stays what the terminal holds at the end.
        if format != export::Format::Text {
            screen.recall_full_screen();
        }
        // Of a damaged file, what could be read is still given.
        screen.finish(&mut take)?;
        write(&export.finish())?;
        read
    }
}
