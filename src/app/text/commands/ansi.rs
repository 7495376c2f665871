//! `aequo-tui ansi`

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::check::Check;
use super::log::Log;
use crate::app::command::{self, Out, Outcome, Run, Stop, failure, input, warn};
use crate::app::os;
use crate::app::os::capture::{Capture, Surroundings};
use crate::app::problem::{self, Place, Problem};
use crate::app::text::log::source::Source;
use crate::app::text::log::terminal::{Origin, Size, Terminal};
use crate::app::text::log::{Spelling, export};
use crate::app::view::scheme::{self, Scheme, Side};
use crate::files;

/// The runs in which a program should use no colour, each with its error.
const PLAIN_RUNS: [(Surroundings, problem::Kind, &str); 3] = [
    (
        Surroundings::Pipe,
        problem::Kind::ColorInPipe,
        "It writes colour into a pipe",
    ),
    (
        Surroundings::NoColor,
        problem::Kind::ColorWithNoColor,
        "It writes colour although NO_COLOR=1 is set",
    ),
    (
        Surroundings::DumbTerminal,
        problem::Kind::ColorOnDumbTerminal,
        "It writes colour although TERM=dumb is set",
    ),
];

/// What is printed.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Each sequence with its meaning, and then the likely problems
    Explain,
    /// One object per line, for each sequence and each stretch of text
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
  aequo-tui ansi --check --manners --run -- cargo test
  aequo-tui ansi build.log --format svg --scheme nord > build.svg"#)]
pub struct Ansi {
    /// A log, also compressed, or a .cast file [default: -, for standard input]; with --run, a command
    #[arg(value_name = "FILE")]
    words: Vec<OsString>,

    /// Run the command after -- in a pseudo-terminal, and read its output
    #[arg(long, requires = "words")]
    run: bool,

    /// Report text that is unreadable in a colour scheme, and exit 1 if there is any
    #[arg(long)]
    check: bool,

    /// Also check that the output resets the terminal at its end. With --run, run the command three
    /// more times, to check that it has no colour in a pipe, with NO_COLOR=1 and with TERM=dumb
    #[arg(long, requires = "check")]
    manners: bool,

    /// The terminal's size, such as 80x24 [default: lines never wrap; 80x24 with --run]
    #[arg(long, value_name = "COLUMNSxROWS")]
    size: Option<Size>,

    /// What to print
    #[arg(long, value_enum, default_value = "explain")]
    format: Format,

    /// Also accept the escape character written as \e or \033, JSON's \u001b, ^[, or #033
    #[arg(long)]
    escaped: bool,

    /// The colours to export in, and to judge the contrast by. --check takes several, and `dark` or
    /// `light` for all of that kind [default: xterm's, on black; all built-in ones for --check]
    #[arg(long, value_name = "NAME|FILE")]
    scheme: Vec<PathBuf>,
}

impl Ansi {
    pub fn run(self, out: &mut Out) -> Run {
        if self.check && !matches!(self.format, Format::Explain | Format::Json | Format::Text) {
            return Err(failure("--check prints text or JSON"));
        }
        let schemes = self.schemes()?;
        let is_interrupted = Arc::default();
        if !self.run {
            return self.print(self.open()?, schemes, &is_interrupted, out);
        }
        let flag = Arc::clone(&is_interrupted);
        os::owner::take_over_signals(&[], move |_| flag.store(true, Ordering::Relaxed));
        let surroundings = if self.manners {
            Surroundings::Terminal
        } else {
            Surroundings::Usual
        };
        let (capture, log) = self.start(surroundings, &is_interrupted)?;
        let outcome = self.print(log, schemes, &is_interrupted, out)?;
        out.flush()?;
        if let Some(failure) = capture.failure() {
            warn(format_args!("aequo-tui: {failure}"));
        }
        Ok(outcome)
    }

    /// The schemes that `--scheme` names, each once.
    fn schemes(&self) -> Result<Vec<Scheme>, Stop> {
        let mut schemes: Vec<Scheme> = Vec::new();
        for name in &self.scheme {
            let side = name.to_str().and_then(|name| name.parse::<Side>().ok());
            // A theme of the user's may have such a name too.
            let named = match (command::scheme(name), side) {
                (Ok(scheme), _) => vec![scheme],
                (Err(_), Some(side)) => side.schemes(),
                (Err(stop), None) => return Err(stop),
            };
            for scheme in named {
                if !schemes.iter().any(|known| known.is_same(&scheme)) {
                    schemes.push(scheme);
                }
            }
        }
        if schemes.len() > 1 && !self.check {
            return Err(failure("only --check takes more than one scheme"));
        }
        Ok(schemes)
    }

    /// Starts the command of `--run`.
    fn start(
        &self,
        surroundings: Surroundings,
        is_interrupted: &Arc<AtomicBool>,
    ) -> Result<(Capture, Log), Stop> {
        let size = self.size.unwrap_or(Size::USUAL);
        let mut capture = Capture::start(&self.words, (size.columns, size.rows), surroundings)
            .map_err(failure)?;
        capture.is_interrupted = Arc::clone(is_interrupted);
        let terminal = Terminal {
            size: Some(size),
            origin: Origin::Recording,
        };
        let log = self.log(capture.clone(), Path::new(&capture.name), terminal)?;
        Ok((capture, log))
    }

    /// Runs the command wherever it should use no colour, and reports where it does.
    fn unwanted_color(&self, is_interrupted: &Arc<AtomicBool>) -> Result<Vec<Problem>, Stop> {
        let mut problems = Vec::new();
        for (surroundings, kind, what) in PLAIN_RUNS {
            if is_interrupted.load(Ordering::Relaxed) {
                break;
            }
            let (_, log) = self.start(surroundings, is_interrupted)?;
            let (_, manners) = log.review()?;
            if let Some(line) = manners.first_color_in {
                let message = format!("{what}, first in line {line}.");
                problems.push(Problem::new(kind, Place::default(), message));
            }
        }
        if is_interrupted.load(Ordering::Relaxed) {
            warn(
                "aequo-tui: not checked in full: colour in a pipe, with NO_COLOR and with TERM=dumb",
            );
        }
        Ok(problems)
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

    fn check(
        &self,
        log: Log,
        mut schemes: Vec<Scheme>,
        is_interrupted: &Arc<AtomicBool>,
        out: &mut Out,
    ) -> Run {
        if schemes.is_empty() {
            schemes = scheme::built_in();
        }
        let (review, manners) = log.review()?;
        let mut check = Check::new(&review, schemes);
        if self.manners {
            check.bad_manners = manners.left_behind(&review);
        }
        if self.manners && self.run {
            let unwanted = self.unwanted_color(is_interrupted)?;
            check.bad_manners.extend(unwanted);
        }
        if self.format == Format::Json {
            return check.print_json(out);
        }
        let outcome = check.print(out)?;
        if self.manners && !self.run {
            let unchecked = "colour in a pipe, with NO_COLOR and with TERM=dumb";
            writeln!(out, "Only --run checks for {unchecked}.")?;
        }
        Ok(outcome)
    }

    fn print(
        &self,
        log: Log,
        mut schemes: Vec<Scheme>,
        is_interrupted: &Arc<AtomicBool>,
        out: &mut Out,
    ) -> Run {
        if self.check {
            return self.check(log, schemes, is_interrupted, out);
        }
        let palette = schemes
            .pop()
            .map(|scheme| scheme.palette)
            .unwrap_or_default();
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
