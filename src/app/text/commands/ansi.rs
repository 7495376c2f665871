//! `aequo-tui ansi`

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use serde_json::json;

use super::check::Check;
use crate::app::command::warn;
use crate::app::command::{Out, Outcome, Run, Stop, failure, input};
use crate::app::os;
use crate::app::os::capture::Capture;
use crate::app::problem::Place;
use crate::app::terminal::palette::Palette;
use crate::app::text::log::export::{self, Export};
use crate::app::text::log::noise::Noise;
use crate::app::text::log::source::Source;
use crate::app::text::log::terminal::{Origin, Size, Terminal};
use crate::app::text::log::{
    Effect, Kind, Pen, Review, Row, Screen, Spelling, Stopped, Token, meaning, read_tokens,
};
use crate::app::view::display;
use crate::app::view::scheme::{self, Scheme};
use crate::color::Color;
use crate::files;

/// The columns that a sequence takes in the explanation.
const SEQUENCE_WIDTH: usize = 22;
const MOST_PROBLEMS: usize = 20;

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
  aequo-tui ansi --check --run -- cargo test
  aequo-tui ansi build.log --format svg --scheme nord > build.svg"#)]
pub struct Ansi {
    /// A log, also compressed, or a .cast file [default: -, for standard input]; with --run, a command
    #[arg(value_name = "FILE")]
    words: Vec<OsString>,

    /// Run the command after -- on a terminal of its own, and read what it writes
    #[arg(long, requires = "words")]
    run: bool,

    /// Say which text cannot be read in which colour scheme, and exit 1 if there is any
    #[arg(long)]
    check: bool,

    /// The terminal's size, such as 80x24 [default: lines never wrap; 80x24 with --run]
    #[arg(long, value_name = "COLUMNSxROWS")]
    size: Option<Size>,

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
        if self.check && !matches!(self.format, Format::Explain | Format::Json | Format::Text) {
            return Err(failure("--check prints text or JSON"));
        }
        let find = |name: &PathBuf| scheme::find(name, os::schemes_folder().as_deref());
        let scheme = self
            .scheme
            .as_ref()
            .map(find)
            .transpose()
            .map_err(failure)?;
        if !self.run {
            return self.print(self.open()?, scheme, out);
        }
        let size = self.size.unwrap_or(Size::USUAL);
        let capture = Capture::start(&self.words, size.columns, size.rows).map_err(failure)?;
        let is_interrupted = Arc::clone(&capture.is_interrupted);
        os::owner::take_over_signals(&[], move |_| is_interrupted.store(true, Ordering::Relaxed));
        let terminal = Terminal {
            size: Some(size),
            origin: Origin::Recording,
        };
        let log = self.log(capture.clone(), Path::new(&capture.name), terminal)?;
        let outcome = self.print(log, scheme, out)?;
        out.flush()?;
        if let Some(failure) = capture.failure() {
            warn(format_args!("aequo-tui: {failure}"));
        }
        Ok(outcome)
    }

    fn open(&self) -> Result<Log, Stop> {
        let path = match &self.words[..] {
            [] => Path::new("-"),
            [path] => Path::new(path),
            _ => return Err(failure("give one file, or --run -- and a command")),
        };
        let terminal = Terminal {
            size: self.size,
            origin: Origin::Program,
        };
        if path == Path::new("-") {
            return self.log(io::stdin().lock(), input::name(path), terminal);
        }
        let file = File::open(path).map_err(|error| files::Error::Read(path.into(), error))?;
        self.log(file, path, terminal)
    }

    fn log(&self, input: impl Read + 'static, name: &Path, known: Terminal) -> Result<Log, Stop> {
        let source = Source::open(input).map_err(|error| files::Error::Read(name.into(), error))?;
        Ok(Log {
            name: name.to_owned(),
            terminal: source.terminal(known),
            spelling: if self.escaped {
                Spelling::Escaped
            } else {
                Spelling::Raw
            },
            source,
        })
    }

    fn print(&self, log: Log, scheme: Option<Scheme>, out: &mut Out) -> Run {
        if self.check {
            let schemes = scheme.map_or_else(scheme::built_in, |scheme| vec![scheme]);
            let check = Check::new(&log.review()?, schemes);
            return match self.format {
                Format::Json => check.print_json(out),
                _ => check.print(out),
            };
        }
        let palette = scheme.map(|scheme| scheme.palette).unwrap_or_default();
        match self.format {
            Format::Explain => log.explain(&palette, out)?,
            Format::Json => log.json(out)?,
            Format::Text => log.export(export::Format::Text, palette, out)?,
            Format::Html => log.export(export::Format::Html, palette, out)?,
            Format::Svg => log.export(export::Format::Svg, palette, out)?,
        }
        Ok(Outcome::Success)
    }
}

/// The input of `ansi`, ready to be read once.
struct Log {
    name: PathBuf,
    source: Source<'static>,
    terminal: Terminal,
    spelling: Spelling,
}

impl Log {
    fn read(self, visit: impl FnMut(usize, &Token) -> Result<(), Stop>) -> Result<(), Stop> {
        read_tokens(self.source, self.spelling, visit).map_err(|stopped| match stopped {
            Stopped::Read(error) => files::Error::Read(self.name, error).into(),
            Stopped::By(stop) => stop,
        })
    }

    fn review(self) -> Result<Review, Stop> {
        let mut review = Review::default();
        let mut noise = Noise::default();
        let mut line = 1;
        let name = self.name.clone();
        self.read(|_, token| {
            review.follow(token, &Place::of_line(line));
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
        Ok(review)
    }

    fn explain(self, palette: &Palette, out: &mut Out) -> Result<(), Stop> {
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
                    display::safe(token.written)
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

    fn json(self, out: &mut Out) -> Result<(), Stop> {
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

    fn export(self, format: export::Format, palette: Palette, out: &mut Out) -> Result<(), Stop> {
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
            (export::Format::Text, Kind::Sgr) => Ok(()),
            _ => screen.follow(token, &mut take),
        });
        // Of a damaged file, what could be read is still given.
        screen.finish(&mut take)?;
        write(&export.finish())?;
        read
    }
}
