//! The command line: its definition, the dispatch, and the exit codes.

mod ansi;
mod args;
mod changes;
mod color;
mod convert;
mod earmark;
mod explain;
mod explorer;
mod ls_colors;
mod md;
mod overview;
mod palette;
mod prompt;
mod read_doc;
mod reference;
mod serve;
mod shell_init;
mod switches;
mod today;
mod usage;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::UnknownName;
use crate::app::clipboard;
use crate::app::config::{self, Config};
use crate::app::render::display;
use crate::app::render::ink::{Depth, Ink};

// The whole command line. Here and in the subcommands, clap would show a doc comment as help.
#[derive(Parser)]
#[command(
    name = "aequo-tui",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 100
)]
#[command(
    about = "A workbench for people who write command-line tools: colours, command lines, today's files, Markdown"
)]
#[command(after_help = r#"Examples:
  aequo-tui                     explore, starting with the colours
  aequo-tui src                 watch what changes in src today
  aequo-tui README.md           read a document, live
  c=$(aequo-tui --pick)         choose an escape code for a script"#)]
struct Cli {
    #[command(flatten)]
    explorer: explorer::Explorer,
    #[command(subcommand)]
    command: Option<Command>,
}

// Only the subcommand that is run has its flags built, which shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Explain a colour or an escape sequence, and print its code for any language
    Color(color::Color),
    /// Print words in colours, a range of colours, or a chart
    LsColors(ls_colors::LsColors),
    /// Explain the escape sequences in a program's output, or export it as text, HTML or SVG
    Ansi(ansi::Ansi),
    /// Show a bash or zsh prompt, and repair it if long commands overwrite it
    Prompt(prompt::Prompt),
    /// Print this terminal's colours, or those of a scheme
    Palette(palette::Palette),
    /// Parse and check a script's arguments, by the rules that you give
    Args(args::Args),
    /// Explain each part of a shell command line, from this machine's manuals
    Explain(explain::Explain),
    /// List the files that changed today, or the day's work in git
    Today(today::Today),
    /// Convert Markdown to HTML, to its tree, or to styled text
    Md(md::Md),
    /// Convert Markdown as Earmark's own command does, trusting raw HTML
    Earmark(earmark::Earmark),
    /// Fill the blocks between @doc markers with the doc comments of Rust or Elixir items
    ReadDoc(read_doc::ReadDoc),
    /// Print the default config file, with comments
    #[command(after_help = "Examples:\n  aequo-tui config > \"$(aequo-tui config --path)\"")]
    Config {
        /// Print the path of the config file instead
        #[arg(long)]
        path: bool,
    },
    /// Print all keys, with your own changes, as Markdown
    #[command(after_help = "Examples:\n  aequo-tui keys | aequo-tui md --format ansi")]
    Keys,
    /// Print the completions for a shell
    #[command(after_help = "Examples:\n  source <(aequo-tui completions bash)\n  \
        aequo-tui completions fish > ~/.config/fish/completions/aequo-tui.fish")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print key bindings that explain the line at your prompt, and insert a colour
    ShellInit(shell_init::ShellInit),
    /// Print the manual page
    #[command(after_help = "Examples:\n  aequo-tui man | man -l -")]
    Man,
}

/// How a command that ran to its end came out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Success,
    /// The input has errors, such as an unknown option or outdated docs.
    InputErrors,
    /// Wrong usage, or a failure to read or write.
    Failure,
    /// The exit code of a signal or a panic.
    Code(u8),
}

/// Why a command stopped.
enum Stop {
    /// Whoever was reading the output has had enough.
    ClosedPipe,
    Error(Outcome, String),
}

/// A bare I/O error is one of writing to standard output. The others come with their file's name.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => failure(format!("cannot write the output: {}", crate::files::cause(&error))),
        }
    }
}

impl From<crate::files::Error> for Stop {
    fn from(error: crate::files::Error) -> Self {
        failure(error)
    }
}

/// How a command ended.
type Run = Result<Outcome, Stop>;

/// Standard output, buffered.
type Out = BufWriter<StdoutLock<'static>>;

fn failure(error: impl Display) -> Stop {
    Stop::Error(Outcome::Failure, error.to_string())
}

/// Writes a message to standard error, which may be a terminal, and may be closed.
fn warn(message: impl Display) {
    _ = writeln!(io::stderr(), "{}", display::safe_lines(&message.to_string()));
}

impl Stop {
    fn report(self) -> Outcome {
        let Self::Error(outcome, message) = self else { return Outcome::Success };
        for line in message.lines() {
            warn(format_args!("aequo-tui: {line}"));
        }
        outcome
    }
}

fn terminal_width() -> u16 {
    let from_shell = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let from_terminal = || crossterm::terminal::window_size().ok().map(|size| size.columns);
    from_shell.or_else(from_terminal).filter(|&width| width > 0).unwrap_or(80).min(100)
}

/// The user's colours on a terminal, and none in a pipe.
fn ink_for_stdout() -> Result<Ink, Stop> {
    let config = config()?;
    let depth = if io::stdout().is_terminal() { config.color_depth } else { Depth::None };
    Ok(Ink::new(config.theme, depth))
}

fn config() -> Result<Config, Stop> {
    Config::load().map_err(failure)
}

/// Parses one of a set of choices, which the help and the completions list.
#[derive(Clone)]
struct OneOf<T: 'static>(&'static [T]);

impl<T: FromStr<Err = UnknownName> + Display + Clone + Send + Sync> TypedValueParser for OneOf<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<T, clap::Error> {
        let names = || self.0.iter().map(T::to_string).collect::<Vec<_>>().join(", ");
        value.to_string_lossy().parse().map_err(|error| {
            let flag = arg.map(ToString::to_string).unwrap_or_default();
            let message = format!("{error}\n  {flag} takes {}\n", names());
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, display::safe_lines(&message))
                .with_cmd(command)
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|choice| PossibleValue::new(choice.to_string()))))
    }
}

/// Runs the program on its arguments, the first of which is its own name.
pub fn main(words: impl Iterator<Item = OsString>) -> ExitCode {
    let words = color::shield_pasted(switches::join_values(words.collect()));
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let ran = match Cli::try_parse_from(&words) {
        // It is the program's own business, so neither the help nor the completions know of it.
        _ if words.get(1).is_some_and(|word| word == clipboard::HOLDER) => {
            clipboard::hold(&mut out).map(|()| Outcome::Success).map_err(Stop::from)
        }
        parsed if let Some(mistake) = usage::mistake(&words, parsed.as_ref()) => Err(mistake),
        Ok(cli) => dispatch(cli, &mut out),
        Err(error) if error.use_stderr() => {
            _ = error.print();
            args::stop_script(&words, &mut out).map(|()| Outcome::Failure).map_err(Stop::from)
        }
        Err(help) if help.kind() == ErrorKind::DisplayHelp && words.len() == 2 => {
            overview::print(Cli::command()).map(|()| Outcome::Success).map_err(Stop::from)
        }
        Err(help) => help.print().map(|()| Outcome::Success).map_err(Stop::from),
    };
    let flushed = out.flush().map(|()| Outcome::Success).map_err(Stop::from);
    // A write that has failed fails again in the flush, and is reported once.
    let outcome = ran.map(|outcome| outcome.max(flushed.unwrap_or_else(Stop::report)));
    ExitCode::from(match outcome.unwrap_or_else(Stop::report) {
        Outcome::Success => 0,
        Outcome::InputErrors => 1,
        Outcome::Failure => 2,
        Outcome::Code(code) => code,
    })
}

fn dispatch(cli: Cli, out: &mut Out) -> Run {
    crate::app::platform::survive_size_limit();
    let Some(command) = cli.command else { return cli.explorer.run(out) };
    match command {
        Command::Color(command) => return command.run(out),
        Command::LsColors(command) => return command.run(out),
        Command::Ansi(command) => return command.run(out),
        Command::Prompt(command) => return command.run(out),
        Command::Palette(command) => return command.run(out),
        Command::Args(command) => return command.run(out),
        Command::Explain(command) => return command.run(out),
        Command::ShellInit(command) => write!(out, "{}", command.script())?,
        Command::Today(command) => return command.run(out),
        Command::Md(command) => return command.run(out),
        Command::Earmark(command) => return command.run(out),
        Command::ReadDoc(command) => return command.run(out),
        Command::Config { path: false } => write!(out, "{}", config::template())?,
        Command::Config { path: true } => {
            writeln!(
                out,
                "{}",
                Config::path().ok_or_else(|| failure("there is no home folder"))?.display()
            )?;
        }
        Command::Keys => write!(out, "{}", config()?.keys.markdown())?,
        Command::Completions { shell } => reference::completions(shell, Cli::command(), out)?,
        Command::Man => reference::manual(Cli::command(), out)?,
    }
    Ok(Outcome::Success)
}
